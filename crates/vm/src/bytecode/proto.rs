//! A compiled function.

use std::cell::{Cell, OnceCell, RefCell};
use std::ops::Range;
use std::ptr::NonNull;
use std::rc::Rc;
use std::sync::Arc;

use bumpalo::Bump;
use soplang_runtime::builtins::Arity;
use soplang_runtime::modules::Scope;
use soplang_runtime::{Body, Function, Gc, Str, Trace, Tracer, Value};
use soplang_syntax::ast::Ast;
use soplang_syntax::{Site, Span};

use super::{Ip, Op, Register, WORD_SIZE, Word};

pub type ProtoRef = Gc<Body<Proto>>;

pub struct Proto {
    /// Where a call starts: after the `Head`, or at it once there is native code.
    pub entry: Cell<Ip>,
    pub frame_bytes: usize,
    /// The registers that a call fills, counting a method's receiver.
    pub parameters: u32,
    /// Not counting a method's receiver.
    pub arity: Arity,
    pub kind: ProtoKind,
    pub code: Code,
    /// All that the code points to, and the names that it indexes.
    pub constants: Box<[Value]>,
    pub captures: Box<[Capture]>,
    /// Inner ones first.
    pub handlers: Box<[Handler]>,
    pub top_level_registers: Box<[TopLevelRegister]>,
    /// The places of the file's imports among the tree's statements.
    pub imports: Box<[u32]>,
    pub ast: Rc<Ast>,
    pub scope: Gc<Scope>,
    /// Where native code calls it, or 0.
    pub native_entry: Cell<usize>,
    /// What its native code points to. A JIT holds this weakly, to learn when the function is gone.
    pub native_values: OnceCell<Rc<RefCell<Vec<Value>>>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProtoKind {
    TopLevel,
    Function,
    /// Register 0 is `nafta`.
    Method,
}

/// Where the function that makes a closure has a value for it.
#[derive(Clone, Copy, Debug)]
pub enum Capture {
    Register(Register),
    Captured(u32),
}

/// An error in `range` is stored in `register`, and the function goes on at `target`.
#[derive(Clone, Debug)]
pub struct Handler {
    pub range: Range<usize>,
    pub target: usize,
    pub register: Register,
}

/// A top-level variable that lives in a register. A callback given as a string may still name it.
pub struct TopLevelRegister {
    pub name: Arc<str>,
    pub register: Register,
    /// The first word that runs after its declaration.
    pub from: usize,
}

/// Words that change as they run, and a span for each.
pub struct Code {
    words: NonNull<[Word]>,
    spans: NonNull<[Span]>,
    /// Holds both, for all the functions of a file.
    _arena: Rc<Bump>,
}

impl Code {
    pub(crate) fn new(arena: &Rc<Bump>, words: &[Word], spans: &[Span]) -> Code {
        assert_eq!(words.len(), spans.len());
        let (words, spans) =
            (arena.alloc_slice_copy(words).into(), arena.alloc_slice_copy(spans).into());
        Code { words, spans, _arena: Rc::clone(arena) }
    }

    pub fn span(&self, ip: Ip) -> Span {
        // SAFETY: the arena lives, and spans never change.
        unsafe { self.spans.as_ref()[self.pc_of(ip)] }
    }

    pub fn words(&self) -> usize {
        self.words.len()
    }

    /// The instruction that starts at word `pc`.
    #[inline(always)]
    pub fn at(&self, pc: usize) -> Ip {
        Ip(self.words.as_ptr().cast::<Word>().wrapping_add(pc))
    }

    #[inline]
    pub fn pc_of(&self, ip: Ip) -> usize {
        (ip.address() - self.at(0).address()) / WORD_SIZE
    }

    pub fn instructions(&self) -> impl Iterator<Item = Ip> {
        self.instructions_from(self.at(0))
    }

    pub fn instructions_from(&self, first: Ip) -> impl Iterator<Item = Ip> {
        let end = self.at(self.words());
        std::iter::successors(Some(first), move |ip| Some(ip.next()).filter(|&next| next < end))
    }
}

impl Proto {
    /// The code of a function that this VM made.
    #[inline(always)]
    pub fn of(function: Function) -> ProtoRef {
        debug_assert!(function.body::<Proto>().is_some());
        // SAFETY: one backend makes all the functions of a heap.
        unsafe { Gc::from_address(function.erased_body().address()) }
    }

    pub fn registers(&self) -> usize {
        self.frame_bytes / size_of::<Value>()
    }

    pub fn site(&self, ip: Ip) -> Site {
        self.ast.site(self.code.span(ip))
    }

    /// The source text at an instruction's position, which is the name that its error needs.
    pub fn text_at(&self, ip: Ip) -> &str {
        let span = self.code.span(ip);
        &self.ast.file.text()[span.start as usize..span.end as usize]
    }

    /// The string that the operand `c` indexes.
    #[inline]
    pub fn name_at(&self, ip: Ip) -> Str {
        self.constants[ip.c() as usize].as_string().expect("the compiler stored a string")
    }

    pub fn handler_at(&self, pc: usize) -> Option<&Handler> {
        // Ranges are listed in the order of their ends.
        let first = self.handlers.partition_point(|handler| handler.range.end <= pc);
        self.handlers[first..].iter().find(|handler| handler.range.contains(&pc))
    }

    /// Makes calls, or the turns of a loop, run `head` or skip it.
    pub fn route_through(&self, head: Ip, runs_head: bool) {
        debug_assert!(head.op() == Op::Head);
        let start = head.skip(usize::from(!runs_head));
        if head == self.code.at(0) {
            return self.entry.set(start);
        }
        for ip in self.code.instructions_from(head) {
            if ip.op().is_jump() && ip.jumps_back() && ip.target().head() == head {
                ip.set_target(start);
            }
        }
    }
}

impl Trace for Proto {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.values(&self.constants);
        tracer.managed(self.scope);
        self.native_values.get().into_iter().for_each(|values| tracer.values(&values.borrow()));
        self.code.instructions().for_each(|ip| ip.trace_cache(tracer));
    }

    fn owned_bytes(&self) -> usize {
        self.code.words() * (WORD_SIZE + size_of::<Span>()) + size_of_val(&*self.constants)
    }
}
