//! The syntax tree.
//!
//! Nodes live in the vectors of an [`Ast`] and name each other by index. That keeps parsing fast,
//! lets later passes keep tables beside the tree, and drops a tree of any depth without recursion.
//! Parentheses leave no node, and do not widen the span of what they hold.

use std::marker::PhantomData;
use std::ops::Index;
use std::sync::Arc;

use crate::{Site, SourceFile, Span};

/// One parsed file.
#[derive(Debug)]
pub struct Ast {
    pub file: Arc<SourceFile>,
    pub top_level: Block,
    /// The text of each [`Symbol`]. Equal texts share one symbol.
    pub symbols: Vec<Arc<str>>,
    pub exprs: Vec<Expr>,
    /// The items of every `List<ExprId>`.
    pub expr_lists: Vec<ExprId>,
    /// The items of every `List<Stmt>`.
    pub stmts: Vec<Stmt>,
    pub functions: Vec<Function>,
}

impl Ast {
    pub fn site(&self, span: Span) -> Site {
        Site::new(&self.file, span)
    }
}

/// A name or the value of a string literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Symbol(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ExprId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FunctionId(pub u32);

/// A run of neighbours in one of the tree's vectors.
#[derive(Debug)]
pub struct List<T> {
    pub start: u32,
    pub len: u32,
    item: PhantomData<fn() -> T>,
}

impl<T> List<T> {
    pub fn new(start: u32, len: u32) -> List<T> {
        List { start, len, item: PhantomData }
    }

    #[inline]
    fn range(self) -> std::ops::Range<usize> {
        self.start as usize..(self.start + self.len) as usize
    }
}

impl<T> Clone for List<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for List<T> {}

#[derive(Clone, Copy, Debug)]
pub struct Name {
    pub symbol: Symbol,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub struct Block {
    pub stmts: List<Stmt>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum StmtKind {
    Expr(ExprId),
    /// `qor e`, which always means the builtin. `qor(e)` with nothing after it is a call.
    Print {
        keyword: Span,
        value: ExprId,
    },
    /// `x++` or `x--`, with `op` being `Add` or `Subtract`.
    Increment {
        target: ExprId,
        op: BinaryOp,
        op_span: Span,
    },
    Declare(Declaration),
    Function(FunctionId),
    Class(Box<Class>),
    Block(Block),
    If {
        branches: Box<[Branch]>,
        otherwise: Option<Block>,
    },
    Switch(Box<Switch>),
    Loop(Box<Loop>),
    /// `jooji` or `soco`. `count` is at least 1.
    Jump {
        kind: JumpKind,
        keyword: Span,
        count: u32,
    },
    Return {
        keyword: Span,
        value: Option<ExprId>,
    },
    Throw {
        keyword: Span,
        value: ExprId,
    },
    Try(Box<Try>),
    Import(Box<Import>),
    Export(Box<[Name]>),
}

#[derive(Clone, Copy, Debug)]
pub struct Declaration {
    pub mutability: Mutability,
    pub ty: Option<Type>,
    pub name: Name,
    pub value: ExprId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mutability {
    Variable,
    Constant,
}

#[derive(Clone, Copy, Debug)]
pub enum Type {
    Basic(BasicType, Span),
    /// A class, named by an [`ExprKind::Variable`].
    Class(ExprId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BasicType {
    Int,
    Float,
    String,
    Bool,
    List,
    Object,
}

impl BasicType {
    pub const ALL: [BasicType; 6] =
        [Self::Int, Self::Float, Self::String, Self::Bool, Self::List, Self::Object];

    pub fn name(self) -> &'static str {
        match self {
            Self::Int => "abn",
            Self::Float => "jajab",
            Self::String => "qoraal",
            Self::Bool => "bool",
            Self::List => "teed",
            Self::Object => "walax",
        }
    }
}

#[derive(Debug)]
pub struct Function {
    pub name: Option<Name>,
    /// Parameters with a default come last.
    pub parameters: Box<[Parameter]>,
    pub result: Option<Type>,
    pub body: Block,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub struct Parameter {
    pub ty: Option<Type>,
    pub name: Name,
    pub default: Option<ExprId>,
}

#[derive(Debug)]
pub struct Class {
    pub name: Name,
    /// A variable, or fields of one, as in `m.Qof`.
    pub parent: Option<ExprId>,
    pub fields: Box<[Declaration]>,
    pub methods: Box<[FunctionId]>,
}

/// A condition, or the value of a `xaalad`, and the block that it guards.
#[derive(Clone, Copy, Debug)]
pub struct Branch {
    pub test: ExprId,
    pub body: Block,
}

#[derive(Debug)]
pub struct Switch {
    pub subject: ExprId,
    pub cases: Box<[Branch]>,
    pub otherwise: Option<Block>,
}

#[derive(Debug)]
pub struct Loop {
    pub keyword: Span,
    pub header: LoopHeader,
    pub body: Block,
}

#[derive(Debug)]
pub enum LoopHeader {
    /// `intay (condition)`
    While { condition: ExprId },
    /// `kuceli (counter start ilaa end :: step)`
    Count { counter: Name, start: ExprId, end: ExprId, step: Option<ExprId> },
    /// `kuceli (names ku source)`. More than one name unpacks each item.
    Each { names: Box<[Name]>, source: ExprId },
    /// `kuceli (init; condition; update)`. `init` is a `Declare`; `update` an `Expr` or `Increment`.
    Stepped { init: Stmt, condition: ExprId, update: Stmt },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum JumpKind {
    Break,
    Continue,
}

impl JumpKind {
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Break => "jooji",
            Self::Continue => "soco",
        }
    }
}

#[derive(Debug)]
pub struct Try {
    pub body: Block,
    pub catch: Option<Catch>,
    pub finally: Option<Block>,
}

#[derive(Clone, Copy, Debug)]
pub struct Catch {
    pub error: Name,
    pub details: Option<Name>,
    pub body: Block,
}

#[derive(Debug)]
pub struct Import {
    /// The path's text, and the span of its literal.
    pub path: Name,
    pub binding: ImportBinding,
}

#[derive(Debug)]
pub enum ImportBinding {
    All,
    Namespace(Name),
    Chosen(Box<[ImportedName]>),
}

#[derive(Clone, Copy, Debug)]
pub struct ImportedName {
    pub name: Name,
    pub alias: Option<Name>,
}

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub key: Name,
    pub value: ExprId,
}

#[derive(Clone, Copy, Debug)]
pub enum TemplatePart {
    Text(Symbol),
    Value { value: ExprId, format: Option<Symbol> },
}

#[derive(Debug)]
pub enum ExprKind {
    Null,
    Bool(bool),
    Int(i64),
    /// The decimal digits of an integer past `i64::MAX`.
    BigInt(Symbol),
    Float(f64),
    String(Symbol),
    Template(Box<[TemplatePart]>),
    List(List<ExprId>),
    Object(Box<[Entry]>),
    Function(FunctionId),
    /// A name behind `outward` times `waalid::`. `maran`, `true` and `false` are names too.
    Variable {
        name: Name,
        outward: u32,
    },
    /// `nafta`
    Receiver,
    Unary {
        op: UnaryOp,
        op_span: Span,
        operand: ExprId,
    },
    Binary {
        op: BinaryOp,
        op_span: Span,
        left: ExprId,
        right: ExprId,
    },
    Logical {
        op: LogicalOp,
        left: ExprId,
        right: ExprId,
    },
    Conditional {
        condition: ExprId,
        then: ExprId,
        otherwise: ExprId,
    },
    /// `target` is a `Variable`, `Index` or `Field`. `op` is set for `+=` and its like.
    Assign {
        op: Option<BinaryOp>,
        op_span: Span,
        target: ExprId,
        value: ExprId,
    },
    /// `brackets` runs from `[` to `]`.
    Index {
        object: ExprId,
        index: ExprId,
        brackets: Span,
    },
    Field {
        object: ExprId,
        name: Name,
    },
    /// `position` is the callee's name if it is a `Variable`, else the `(`.
    Call {
        callee: ExprId,
        arguments: List<ExprId>,
        position: Span,
    },
    MethodCall {
        object: ExprId,
        name: Name,
        arguments: List<ExprId>,
    },
    /// `waalid.name(…)`, inside a class that has a parent.
    ParentCall {
        name: Name,
        arguments: List<ExprId>,
    },
    /// `class` is a variable, or fields of one.
    New {
        class: ExprId,
        arguments: List<ExprId>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum UnaryOp {
    Not,
    Negate,
    Plus,
}

impl UnaryOp {
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Not => "!",
            Self::Negate => "-",
            Self::Plus => "+",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BinaryOp {
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    Power,
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
}

impl BinaryOp {
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide => "/",
            Self::Modulo => "%",
            Self::Power => "^",
            Self::Equal => "==",
            Self::NotEqual => "!=",
            Self::Less => "<",
            Self::LessEqual => "<=",
            Self::Greater => ">",
            Self::GreaterEqual => ">=",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum LogicalOp {
    And,
    Or,
}

macro_rules! index_ast {
    ($($key:ty => $output:ty, |$ast:ident, $id:ident| $lookup:expr;)*) => {$(
        impl Index<$key> for Ast {
            type Output = $output;

            #[inline]
            fn index(&self, $id: $key) -> &$output {
                let $ast = self;
                &$lookup
            }
        }
    )*};
}

index_ast! {
    ExprId => Expr, |ast, id| ast.exprs[id.0 as usize];
    FunctionId => Function, |ast, id| ast.functions[id.0 as usize];
    Symbol => str, |ast, id| ast.symbols[id.0 as usize];
    Name => str, |ast, name| ast.symbols[name.symbol.0 as usize];
    List<ExprId> => [ExprId], |ast, list| ast.expr_lists[list.range()];
    List<Stmt> => [Stmt], |ast, list| ast.stmts[list.range()];
}
