//! Top-level and captured variables, and declared types.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{self, InstBuilder};
use soplang_runtime::heap::layout::{
    CELL_VALUE, FUNCTION_CAPTURES, MANAGED_CONTENTS, OBJECT_SHAPE, SHAPE_CLASS, VALUE_SIZE,
};
use soplang_runtime::{Gc, Tag, Value, Variable};
use soplang_syntax::ast::Mutability;
use soplang_vm::bytecode::note;

use super::guards::Otherwise;
use super::memory::Kind;
use super::state::Val;
use super::{Step, Translator};

const VALUE: usize = MANAGED_CONTENTS + Variable::VALUE_OFFSET;
const WRITABLE: usize = MANAGED_CONTENTS + Variable::WRITABLE_OFFSET;
const IMPORTED: usize = MANAGED_CONTENTS + Variable::IMPORTED_OFFSET;

impl Translator<'_> {
    pub(super) fn get_global(&mut self) -> Step {
        let variable = self.site.ip.variable();
        self.try_first(self.otherwise(0), |this| {
            let holder = this.follow_import(variable)?;
            let present = holder.peek();
            let value = if holder.constraint().mutability == Mutability::Constant {
                this.constant(present)
            } else {
                let value = this.global(holder);
                let is_seldom_replaced =
                    matches!(present.tag(), Tag::Function | Tag::Class | Tag::Builtin);
                if is_seldom_replaced && this.strikes() == 0 {
                    this.expect_value(value, present)?
                } else {
                    this.expect_defined(value)?
                }
            };
            this.give(value)
        })
    }

    pub(super) fn set_global(&mut self) -> Step {
        let (variable, value) = (self.site.ip.variable(), self.get(self.site.ip.a()));
        self.try_first(self.otherwise(0), |this| {
            let address = this.word(variable.address());
            let writable = this.read_count(Kind::Binding(WRITABLE), address, WRITABLE);
            let is_writable = this.is_among(value, writable);
            this.guard(is_writable)?;
            this.write(Kind::Global(variable.address()).of(address), value, address, VALUE);
            Ok(())
        })
    }

    /// The variable that holds the value: this one, or the one that it is imported from.
    fn follow_import(&mut self, variable: Gc<Variable>) -> Step<Gc<Variable>> {
        let Some(origin) = variable.imported().filter(|_| variable.is_only_imported()) else {
            return Ok(variable);
        };
        self.keep(Value::internal(origin));
        let (own, address) = (self.global(variable), self.word(variable.address()));
        self.expect(own, Tag::Undefined)?;
        let found = self.read_word(Kind::Binding(IMPORTED), address, IMPORTED);
        self.expect_word(found, origin.address()).map(|()| origin)
    }

    pub(super) fn global(&mut self, variable: Gc<Variable>) -> Val {
        let address = self.word(variable.address());
        self.read(Kind::Global(variable.address()).of(address), |this| {
            this.load_value(address, VALUE)
        })
    }

    fn expect_defined(&mut self, value: Val) -> Step<Val> {
        self.guard_that(value.tag, IntCC::NotEqual, Tag::Undefined as i64).map(|()| value)
    }

    pub(super) fn capture(&mut self, index: u32) -> Val {
        let function = self.state.registers[self.frame().window];
        if let Some(known) = self.known(function).and_then(Value::as_function) {
            return self.constant(known.captures()[index as usize]);
        }
        let offset = capture_offset(index as usize);
        self.read(Kind::Fixed(offset).of(function.payload), |this| {
            this.load_value(function.payload, offset)
        })
    }

    pub(super) fn get_cell(&mut self, cell: Val) -> Step {
        let cell = self.cell_address(cell);
        let value = self.read(Kind::Cell.of(cell), |this| this.load_value(cell, CELL_VALUE));
        let value = self.expect_defined(value)?;
        self.give(value)
    }

    pub(super) fn set_cell(&mut self, cell: Val, value: Val) -> Step {
        let cell = self.cell_address(cell);
        self.write(Kind::Cell.of(cell), value, cell, CELL_VALUE);
        Ok(())
    }

    fn cell_address(&mut self, cell: Val) -> ir::Value {
        self.assume(cell, Tag::Cell)
    }

    pub(super) fn or_builtin(&mut self) -> Step {
        let value = self.get(self.site.ip.a());
        let (builtin, is_callable) =
            (self.constant(Value::builtin(self.site.ip.builtin())), self.is_callable(value));
        let chosen = match self.known_bits(is_callable) {
            Some(0) => builtin,
            Some(_) => value,
            None => Val {
                tag: self.ins().select(is_callable, value.tag, builtin.tag),
                payload: self.ins().select(is_callable, value.payload, builtin.payload),
            },
        };
        self.give(chosen)
    }

    /// Checks a value for a basic type.
    pub(super) fn admit(&mut self) -> Step {
        let ip = self.site.ip;
        let usual = Tag::ALL[usize::from(ip.c() as u8)];
        let cases =
            [(true, usual), (ip.has(note::INT_FLOAT), Tag::Int), (ip.saw_floats(), Tag::Float)];
        self.specialise(cases, self.otherwise(0), |this, tag| {
            let payload = this.expect(this.get(ip.b()), tag)?;
            let admitted = match (tag, usual) {
                (Tag::Int, Tag::Float) => this.widen(payload),
                (Tag::Float, Tag::Int) => this.expect_whole(payload)?,
                _ => payload,
            };
            this.give_typed(usual, admitted)
        })
    }

    /// The fast path is for an instance of that very class.
    pub(super) fn admit_instance(&mut self) -> Step {
        let ip = self.site.ip;
        self.try_first(self.otherwise(0), |this| {
            let object = this.expect(this.get(ip.b()), Tag::Object)?;
            let wanted = this.expect(this.get(ip.c()), Tag::Class)?;
            let shape = this.read_word(Kind::Shape, object, OBJECT_SHAPE).payload;
            let class = this.read_word(Kind::Fixed(SHAPE_CLASS), shape, SHAPE_CLASS).payload;
            let fits = this.ins().icmp(IntCC::Equal, class, wanted);
            this.guard(fits)?;
            this.give_typed(Tag::Object, object)
        })
    }

    pub(super) fn text_part(&mut self) -> Step {
        let (ip, parts) = (self.site.ip, [(true, Tag::Int), (true, Tag::String)]);
        self.specialise(parts, Otherwise::GeneralPath, |this, tag| {
            this.expect(this.get(ip.b()), tag)?;
            this.give(this.get(ip.b()))
        })
    }
}

pub(super) fn capture_offset(index: usize) -> usize {
    FUNCTION_CAPTURES + index * VALUE_SIZE
}
