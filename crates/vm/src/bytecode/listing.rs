//! Bytecode as text, for `--dump bytecode`.

use std::fmt::Write;

use super::{Capture, Declared, Failure, Ip, Op, Proto, ProtoKind, ProtoRef, Register, Role, note};

/// A function, and then those inside it.
pub fn listing(top_level: ProtoRef) -> String {
    let mut text = String::new();
    let mut pending = vec![top_level];
    while let Some(body) = pending.pop() {
        write_function(&mut text, body).expect("writing to a string cannot fail");
        pending.extend(body.code.constants.iter().rev().filter_map(|constant| {
            constant.as_function().map(Proto::of).or_else(|| constant.as_internal())
        }));
    }
    text
}

fn write_function(text: &mut String, body: ProtoRef) -> std::fmt::Result {
    let proto = &body.code;
    let title = match proto.kind {
        ProtoKind::TopLevel => "top level".to_owned(),
        ProtoKind::Function => format!("\nfunction {}", name_of(body)),
        ProtoKind::Method => format!("\nmethod {}", name_of(body)),
    };
    writeln!(text, "{title}: {} parameters, {} registers", proto.parameters, proto.registers())?;
    for ip in proto.code.instructions() {
        let line = proto.site(ip).position().line;
        let (pc, name) = (proto.code.pc_of(ip), ip.op().name());
        let row = format!("{pc:5}  [{line}]\t{name:17}{}", operands(proto, ip).join(" "));
        writeln!(text, "{}", row.trim_end())?;
    }
    for handler in &proto.handlers {
        let (range, register) = (&handler.range, handler.register.0);
        writeln!(text, "  errors in {range:?} go to {} in r{register}", handler.target)?;
    }
    Ok(())
}

fn name_of(body: ProtoRef) -> String {
    if body.name.is_empty() { "(no name)".to_owned() } else { body.name.to_string() }
}

fn operands(proto: &Proto, ip: Ip) -> Vec<String> {
    let op = ip.op();
    let register = |operand: u32| format!("r{}", Register::from_operand(operand).0);
    let mut parts = Vec::new();
    for (role, operand) in op.roles().into_iter().zip([ip.a(), ip.b(), ip.c()]) {
        parts.extend(match role {
            Role::In | Role::Out | Role::InOut => Some(register(operand)),
            Role::Window => Some(register(operand) + ".."),
            Role::Number if !matches!(op, Op::Admit | Op::Fail) => {
                Some((operand as i32).to_string())
            }
            Role::Constant => Some(format!("{:?}", proto.constants[operand as usize])),
            _ => None,
        });
    }
    parts.extend(detail(ip));
    if op.is_jump() {
        let is_test = op.name().starts_with("If");
        let arrow = if is_test && !ip.has(note::FLAG) { "else ->" } else { "->" };
        parts.push(format!("{arrow} {}", proto.code.pc_of(ip.target())));
    }
    parts
}

fn detail(ip: Ip) -> Option<String> {
    Some(match ip.op() {
        Op::Load => match (ip.value().as_builtin(), ip.value().as_function()) {
            (Some(builtin), _) => builtin.name().to_owned(),
            (_, Some(function)) => format!("function {}", function.name()),
            _ => match ip.value().as_internal::<soplang_runtime::Variable>() {
                Some(variable) => format!("variable {}", variable.name),
                None => format!("{:?}", ip.value()),
            },
        },
        Op::GetGlobal | Op::SetGlobal | Op::Outermost => ip.variable().name.to_string(),
        Op::OrBuiltin | Op::CallBuiltin => ip.builtin().name().to_owned(),
        Op::Admit => Declared((ip.c() >> 8) as u8).basic()?.name().to_owned(),
        Op::DeclareVariable | Op::DeclareField => Declared(ip.notes()).basic()?.name().to_owned(),
        Op::Fail => format!("{:?}", Failure::ALL[ip.a() as usize]),
        Op::NewObject => {
            let shape = ip.shape();
            let keys: Vec<_> = shape.fields().iter().map(|field| field.key.as_str()).collect();
            format!("{keys:?}")
        }
        Op::Closure => {
            let body = ip.body();
            let captures = body.code.captures.iter().map(|capture| match capture {
                Capture::Register(register) => format!(" r{}", register.0),
                Capture::Captured(index) => format!(" capture {index}"),
            });
            name_of(body) + &captures.collect::<String>()
        }
        op if op.operator().is_some() && op.words() == 2 => format!("{:?}", ip.constant()),
        _ => return None,
    })
}
