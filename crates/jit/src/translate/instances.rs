//! `cusub`, for a class that is known.

use soplang_runtime::heap::Shape;
use soplang_runtime::{Class, Function, Gc, Value};
use soplang_vm::bytecode::{Proto, note};

use super::calls::{Call, Callee};
use super::state::Val;
use super::{Site, Step, Translator};
use crate::native::Reason;

impl Translator<'_> {
    pub(super) fn new_instance(&mut self) -> Step {
        let ip = self.site.ip;
        let known = self.known(self.get(ip.b())).and_then(Value::as_class);
        if known.is_none() && (ip.has(note::VARIED) || self.strikes() > 0) {
            return Err(self.exit(Reason::NeedsVm));
        }
        let Some(class) = ip.class_cache().get().map(|cached| known.unwrap_or(cached)) else {
            return Err(self.exit(Reason::NewCode));
        };
        self.expect_value(self.get(ip.b()), class.into())?;
        let shape = Shape::empty(&self.vm.runtime.heap, Some(class));
        let (instance, none) =
            (self.object(shape, &[], class.expected_fields())?, self.constant(Value::int(0)));
        self.set_nth(ip.b(), 1, none);
        self.set_nth(ip.b(), 2, instance);
        Ok(())
    }

    /// Runs all the initializers. If native code leaves in one, `Construct` comes back for the rest.
    pub(super) fn initialize_fields(&mut self) -> Step {
        let ip = self.site.ip;
        for (done, &initializer) in (1..).zip(&self.class_in_making()?.field_initializers) {
            self.site = Site::at(ip);
            self.exit_block();
            let done = self.constant(Value::int(done));
            self.set_nth(ip.b(), 1, done);
            self.call_on_instance(initializer, self.place(ip.a()), vec![self.nth(ip.b(), 2)])?;
        }
        Ok(())
    }

    pub(super) fn construct(&mut self) -> Step {
        let (ip, class) = (self.site.ip, self.class_in_making()?);
        if class.constructor.is_none() && ip.c() > 0 {
            return Err(self.exit(Reason::Error));
        }
        self.exit_block();
        let arguments = self.row(ip.b(), ip.c() + 3).split_off(2);
        self.set_nth(ip.b(), 0, arguments[0]);
        class
            .constructor
            .map_or(Ok(()), |it| self.call_on_instance(it, self.place(ip.a()), arguments))
    }

    fn class_in_making(&mut self) -> Step<Gc<Class>> {
        let class = self.known(self.get(self.site.ip.b())).and_then(Value::as_class);
        class.ok_or_else(|| self.exit(Reason::NeedsVm))
    }

    fn call_on_instance(&mut self, method: Function, window: usize, arguments: Vec<Val>) -> Step {
        let (function, callee) = (self.constant(method.into()), Callee::Known(Proto::of(method)));
        self.call_function(Call { callee, function, arguments, window })
    }
}
