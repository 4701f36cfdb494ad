//! The opcodes, and what their operands mean.

use soplang_syntax::ast::BinaryOp;

/// What one of the operands `a`, `b` and `c` holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Unused,
    In,
    Out,
    InOut,
    /// The first of several registers. [`super::Ip::accesses`] says which are read and written.
    Window,
    /// A signed integer, a count or an index.
    Number,
    /// An index into the function's constants.
    Constant,
    Jump,
    /// With `c`, eight bytes.
    Payload,
}

macro_rules! opcodes {
    ($($(#[$doc:meta])* $name:ident($a:ident, $b:ident, $c:ident) $words:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[repr(u8)]
        pub enum Op {
            $($(#[$doc])* $name,)*
        }

        impl Op {
            pub const NAMES: &[&str] = &[$(stringify!($name)),*];

            #[inline]
            pub fn roles(self) -> [Role; 3] {
                const ROLES: &[[Role; 3]] = &[$([Role::$a, Role::$b, Role::$c]),*];
                ROLES[self as usize]
            }

            /// Its length, with its data words.
            #[inline]
            pub fn words(self) -> usize {
                const WORDS: &[u8] = &[$($words),*];
                usize::from(WORDS[self as usize])
            }
        }
    };
}

opcodes! {
    /// Stands before a function's code and before each loop's body, and is skipped until a JIT
    /// has native code for that place. The payload is the JIT's. For a loop, no register from `a`
    /// on is read after it has ended.
    Head(Unused, Unused, Unused) 1;
    /// Ends the dispatch loop, when a function that Rust called has returned.
    Leave(Unused, Unused, Unused) 1;

    Move(Out, In, Unused) 1;
    Load(Out, Payload, Unused) 1;

    /// The payload is a top-level `Variable`.
    GetGlobal(Out, Payload, Unused) 1;
    SetGlobal(In, Payload, Unused) 1;
    /// Gives the `Variable` that a name means when the top level is skipped.
    Outermost(Out, Payload, Unused) 1;
    /// A `Variable` for a local whose type is known only at run time.
    NewVariable(Out, Unused, Unused) 1;
    ReadVariable(Out, In, Unused) 1;
    WriteVariable(In, In, Unused) 1;
    DeclareVariable(In, Window, Unused) 1;
    NewCell(Out, In, Unused) 1;
    GetCell(Out, In, Unused) 1;
    SetCell(In, In, Unused) 1;
    /// Copies the running function's capture number `b`.
    GetCaptured(Out, Number, Unused) 1;
    /// Reads the cell in capture number `b`.
    GetShared(Out, Number, Unused) 1;
    SetShared(In, Number, Unused) 1;
    /// Replaces a value that is no function by the builtin in the payload.
    OrBuiltin(InOut, Payload, Unused) 1;

    /// Checks and converts a value for a basic type: `c` is its usual tag, plus 256 times its
    /// number. With the flag, the value is a function's result.
    Admit(Out, In, Number) 1;
    AdmitInstance(Out, In, In) 1;
    /// Checks that the name of a type holds a class.
    ExpectType(Out, In, Unused) 1;

    /// In `…Int` and `…Float`, the right operand is a constant; with the flag, it was the left.
    Add(Out, In, In) 1;
    AddInt(Out, In, Number) 1;
    AddFloat(Out, In, Unused) 2;
    Subtract(Out, In, In) 1;
    SubtractInt(Out, In, Number) 1;
    SubtractFloat(Out, In, Unused) 2;
    FloatSubtract(Out, In, Unused) 2;
    Multiply(Out, In, In) 1;
    MultiplyInt(Out, In, Number) 1;
    MultiplyFloat(Out, In, Unused) 2;
    Divide(Out, In, In) 1;
    DivideInt(Out, In, Number) 1;
    DivideFloat(Out, In, Unused) 2;
    FloatDivide(Out, In, Unused) 2;
    Modulo(Out, In, In) 1;
    /// The constant is above zero.
    ModuloInt(Out, In, Number) 1;
    Power(Out, In, In) 1;
    Negate(Out, In, Unused) 1;
    Plus(Out, In, Unused) 1;

    Jump(Unused, Unused, Jump) 1;
    /// Each test jumps if its answer equals the flag.
    IfTrue(In, Unused, Jump) 1;
    IfDefined(In, Unused, Jump) 1;
    IfEqual(In, In, Jump) 1;
    IfEqualInt(In, Number, Jump) 1;
    /// The constant is null, a bool or a string.
    IfEqualConstant(In, Unused, Jump) 2;
    IfLess(In, In, Jump) 1;
    IfLessInt(In, Number, Jump) 1;
    IfLessFloat(In, Unused, Jump) 2;
    IfAtMost(In, In, Jump) 1;
    IfAtMostInt(In, Number, Jump) 1;
    IfAtMostFloat(In, Unused, Jump) 2;
    IfGreater(In, In, Jump) 1;
    IfGreaterInt(In, Number, Jump) 1;
    IfGreaterFloat(In, Unused, Jump) 2;
    IfAtLeast(In, In, Jump) 1;
    IfAtLeastInt(In, Number, Jump) 1;
    IfAtLeastFloat(In, Unused, Jump) 2;

    /// Checks the start, end and step at `a`. Jumps if there is no turn, and else begins one with
    /// the count in `b`. Its words carry the three positions. Unless the loop counts in small
    /// integers, the end is replaced by the loop's state.
    CountStart(Window, Out, Jump) 3;
    /// The next turn of a loop whose step is 1.
    CountUp(Window, Out, Jump) 1;
    CountBy(Window, Out, Jump) 1;
    /// Turns the source at `a` into what is walked, an index and a first length.
    EachStart(Window, Unused, Unused) 1;
    EachNext(Window, Out, Jump) 1;
    Unpack(Window, In, Number) 1;

    NewList(Out, Window, Number) 1;
    ExtendList(In, Window, Number) 1;
    /// The data word holds the shape.
    NewObject(Out, Window, Number) 2;
    GetIndex(Out, In, In) 1;
    GetItem(Out, In, Number) 1;
    SetIndex(In, In, In) 1;
    SetItem(In, Number, In) 1;
    GetField(Out, In, Constant) 3;
    SetField(In, In, Constant) 4;
    DeclareField(In, Window, Constant) 4;

    /// The printed form, except that a small integer stays as it is, for `Join`.
    ToText(Out, In, Unused) 1;
    Format(Out, In, Constant) 1;
    Join(Out, Window, Number) 1;
    Print(In, Unused, Unused) 1;

    /// The payload is the function's body, which lists what to capture.
    Closure(Out, Payload, Unused) 1;
    /// Calls the value at `b` with the `c` values after it. They become the callee's first
    /// registers. Every instruction that pushes a frame has two words and its result in `a`.
    Call(Out, Window, Number) 2;
    /// Writes a method and its receiver at `a`; or an undefined value and a plain function.
    /// With the flag, the call is a whole statement.
    FindMethod(Window, In, Constant) 3;
    FindParentMethod(Out, In, Constant) 3;
    /// `c` counts the receiver.
    CallMethod(Out, Window, Number) 2;
    /// Calls as usual unless the callee is a Soplang function, so a `Return` follows.
    TailCall(Out, Window, Number) 2;
    TailCallMethod(Out, Window, Number) 2;
    /// Calls the builtin in the data word, which takes the `c` values at `b` and never calls back.
    CallBuiltin(Out, Window, Number) 2;
    Length(Out, In, Unused) 2;
    SquareRoot(Out, In, Unused) 2;
    FloorDivide(Out, In, In) 2;
    Return(In, Unused, Unused) 1;
    ReturnNull(Unused, Unused, Unused) 1;

    ExpectClass(In, Unused, Unused) 1;
    /// From a parent, a field initializer (each may be null) and methods.
    NewClass(Out, Window, Number) 1;
    /// `b` holds a class, a count of the initializers run, the instance, and `c` arguments.
    /// `New`, `InitFields` and `Construct` always stand together.
    New(Unused, Window, Number) 2;
    /// Calls the next field initializer, in a window at `a`.
    InitFields(Out, Window, Number) 2;
    /// Goes back if an initializer is left. Else moves the instance to `b`, and calls the
    /// constructor.
    Construct(Out, Window, Number) 2;

    Throw(In, Unused, Unused) 1;
    /// Raises the [`Failure`] in `a`.
    Fail(Number, Number, Unused) 1;
    /// These three take the pending error that a handler was given.
    Rethrow(In, Unused, Unused) 1;
    CaughtValue(Out, In, Unused) 1;
    CaughtDetails(Out, In, Unused) 1;
    /// Runs the file's import number `a`.
    Import(Number, Unused, Unused) 1;
}

/// An error that the compiler knows to be certain, if its place is reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    ConstantWrite,
    JumpOutsideLoop,
    ReturnOutsideFunction,
    SelfOutsideClass,
}

impl Failure {
    pub const ALL: [Failure; 4] = [
        Self::ConstantWrite,
        Self::JumpOutsideLoop,
        Self::ReturnOutsideFunction,
        Self::SelfOutsideClass,
    ];
}

impl Op {
    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    pub fn is_jump(self) -> bool {
        self.roles()[2] == Role::Jump
    }

    pub fn falls_through(self) -> bool {
        use Op::*;
        !matches!(self, Jump | Return | ReturnNull | Throw | Fail | Rethrow | Leave)
    }

    /// The operator of an arithmetic instruction or of a comparison.
    #[inline]
    pub fn operator(self) -> Option<BinaryOp> {
        use Op::*;
        Some(match self {
            Add | AddInt | AddFloat => BinaryOp::Add,
            Subtract | SubtractInt | SubtractFloat | FloatSubtract => BinaryOp::Subtract,
            Multiply | MultiplyInt | MultiplyFloat => BinaryOp::Multiply,
            Divide | DivideInt | DivideFloat | FloatDivide => BinaryOp::Divide,
            Modulo | ModuloInt => BinaryOp::Modulo,
            Power => BinaryOp::Power,
            IfEqual | IfEqualInt | IfEqualConstant => BinaryOp::Equal,
            IfLess | IfLessInt | IfLessFloat => BinaryOp::Less,
            IfAtMost | IfAtMostInt | IfAtMostFloat => BinaryOp::LessEqual,
            IfGreater | IfGreaterInt | IfGreaterFloat => BinaryOp::Greater,
            IfAtLeast | IfAtLeastInt | IfAtLeastFloat => BinaryOp::GreaterEqual,
            _ => return None,
        })
    }
}
