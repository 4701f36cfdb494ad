//! Checks, evaluation, the clock and the command line.

use std::rc::Rc;

use soplang_syntax::ast::{Ast, Expr, ExprId, ExprKind, Stmt, StmtKind};
use soplang_syntax::{ErrorCode, MAX_SOURCE_BYTES, SourceFile, parse_expression};

use super::arguments::{Args, brief, shorten};
use super::work;
use crate::modules::Scope;
use crate::{Machine, Outcome, Raise, RunMode, Runtime, Value, ops};

table! { "The program", "builtins", None;
    "hubi" ("a, b?") Plain(assert)
        "Khalad ayuu tuuraa haddii a been yahay, ama haddii a iyo b kala duwan yihiin."
        "Raises an error unless a is true, or unless a equals b.";
    "qiimee" ("qoraal") Calling(evaluate)
        "Wuxuu xisaabiyaa tibaaxda ku qoran qoraalka."
        "Gives the value of the expression in a string.";
    "wakhtiga" | "waqti" ("") Plain(time)
        "Wuxuu celiyaa ilbiriqsiyada laga soo bilaabo 1970."
        "Gives the seconds since the start of 1970.";
    "amarro" ("") Plain(arguments)
        "Wuxuu celiyaa erayada lagu daray amarka barnaamijka."
        "Gives the program's command-line arguments.";
}

/// Roughly what the tokens, tree and code for one byte of source take up.
const BYTES_PER_SOURCE_BYTE: usize = 32;

fn assert(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    let first = args.value(0);
    let failure = match args.values.get(1) {
        None if first.is_truthy() => return Ok(Value::NULL),
        None => shown(rt, first)?,
        Some(&second) if ops::equal(rt, first, second)? => return Ok(Value::NULL),
        Some(&second) => format!("{} != {}", shown(rt, first)?, shown(rt, second)?),
    };
    Err(Raise::new(ErrorCode::ASSERTION_FAILED, &[&failure]))
}

/// A string gets quotes, so that `"1" != 1` makes sense. What cannot be printed goes by its type.
fn shown(rt: &Runtime, value: Value) -> Outcome<String> {
    let mut text = String::new();
    if value.as_string().is_none() && ops::display(rt, value, &mut text).is_ok() {
        return Ok(shorten(&text));
    }
    rt.check_interrupt().map(|()| brief(value))
}

fn evaluate(machine: &mut dyn Machine, args: Args) -> Outcome<Value> {
    let text = args.string(0)?;
    machine.runtime().enter_callback()?;
    let result = run_expression(machine, text.as_str());
    machine.runtime().callbacks -= 1;
    // With no place of its own, the error takes that of this call (`error.evaluate`).
    result.map_err(|mut raise| {
        raise.error.site = None;
        raise.error.trace.clear();
        raise
    })
}

fn run_expression(machine: &mut dyn Machine, text: &str) -> Outcome<Value> {
    let rt = machine.runtime();
    if text.len() > MAX_SOURCE_BYTES {
        return Err(rt.heap.limit_error());
    }
    rt.heap.reserve(text.len().saturating_mul(BYTES_PER_SOURCE_BYTE))?;
    let file = SourceFile::new("<qiimee>", text.replace("\r\n", "\n").replace('\r', "\n"));
    let ast = as_value(parse_expression(&file, rt.limits().max_nesting)?);
    let scope = Scope::new(&mut rt.heap, "qiimee");
    machine.run(Rc::new(ast), scope, RunMode::Module)
}

/// Turns the tree's one statement `e` into `run ? e : maran`, since a call of `kudar` that is a
/// whole statement means something else (`list.append.join`).
fn as_value(mut ast: Ast) -> Ast {
    if let Some(Stmt { kind: StmtKind::Expr(root), span }) = ast.stmts.last_mut() {
        let mut add = |kind| {
            ast.exprs.push(Expr { kind, span: *span });
            ExprId(ast.exprs.len() as u32 - 1)
        };
        let (condition, otherwise) = (add(ExprKind::Bool(true)), add(ExprKind::Null));
        *root = add(ExprKind::Conditional { condition, then: *root, otherwise });
    }
    ast
}

fn time(rt: &mut Runtime, _: Args) -> Outcome<Value> {
    Ok(Value::float(rt.host.now()))
}

fn arguments(rt: &mut Runtime, _: Args) -> Outcome<Value> {
    work::build_list(rt, rt.arguments.len(), |rt, index| {
        crate::Str::new(&mut rt.heap, &rt.arguments[index]).map(Value::from)
    })
}
