//! Which part of the translator takes which opcode.

use soplang_runtime::{Tag, Value};
use soplang_vm::bytecode::Op;

use super::{Step, Translator};
use crate::native::Reason;

impl Translator<'_> {
    pub(super) fn instruction(&mut self) -> Step {
        use Op::*;
        let ip = self.site.ip;
        self.weight += 1;
        match ip.op() {
            Move => self.give(self.get(ip.b())),
            Load => {
                let value = self.constant(ip.value());
                self.give(value)
            }

            GetGlobal => self.get_global(),
            SetGlobal => self.set_global(),
            NewCell => self.new_cell(),
            GetCell => self.get_cell(self.get(ip.b())),
            SetCell => self.set_cell(self.get(ip.a()), self.get(ip.b())),
            GetCaptured => {
                let value = self.capture(ip.b());
                self.give(value)
            }
            GetShared => {
                let cell = self.capture(ip.b());
                self.get_cell(cell)
            }
            SetShared => {
                let cell = self.capture(ip.b());
                self.set_cell(cell, self.get(ip.a()))
            }
            OrBuiltin => self.or_builtin(),
            Admit => self.admit(),
            AdmitInstance => self.admit_instance(),
            ExpectType => {
                let class = self.expect(self.get(ip.b()), Tag::Class)?;
                self.give_typed(Tag::Class, class)
            }

            Add | AddInt | AddFloat | Subtract | SubtractInt | SubtractFloat | FloatSubtract
            | Multiply | MultiplyInt | MultiplyFloat | Divide | DivideInt | DivideFloat
            | FloatDivide | Modulo | ModuloInt => self.arithmetic(),
            Power => self.square(),
            Negate => self.negate(),

            Jump => Err(self.plain_jump()),
            IfTrue => self.if_true(),
            IfDefined => self.if_defined(),
            IfEqualConstant => self.if_equal_constant(),
            IfEqual | IfEqualInt | IfLess | IfLessInt | IfLessFloat | IfAtMost | IfAtMostInt
            | IfAtMostFloat | IfGreater | IfGreaterInt | IfGreaterFloat | IfAtLeast
            | IfAtLeastInt | IfAtLeastFloat => self.comparison(),

            CountStart => self.count_start(),
            CountUp | CountBy => self.count_on(),
            EachStart => self.each_start(),
            EachNext => self.each_next(),
            Unpack => self.unpack(),

            NewList => self.new_list(),
            NewObject => self.new_object(),
            GetIndex | GetItem => self.get_index(),
            SetIndex | SetItem => self.set_index(),
            GetField => self.get_field(),
            SetField | DeclareField => self.store_field(),
            ToText => self.text_part(),

            Closure => self.closure(),
            Call | CallMethod | TailCall | TailCallMethod => self.call(),
            FindMethod => self.find_method(),
            FindParentMethod => self.find_parent_method(),
            CallBuiltin => self.call_fixed_builtin(),
            Length => self.length(),
            SquareRoot => self.square_root(),
            FloorDivide => self.floor_divide(),
            Return => Err(self.return_value(self.get(ip.a()))),
            ReturnNull => {
                let null = self.constant(Value::NULL);
                Err(self.return_value(null))
            }

            New => self.new_instance(),
            InitFields => self.initialize_fields(),
            Construct => self.construct(),

            Outermost | NewVariable | ReadVariable | WriteVariable | DeclareVariable | Plus
            | ExtendList | Format | Join | Print | ExpectClass | NewClass => self.general(),
            Throw | Fail | Rethrow => Err(self.exit(Reason::Error)),
            Head | Leave | CaughtValue | CaughtDetails | Import => Err(self.exit(Reason::NeedsVm)),
        }
    }
}
