//! Output, input and formatting.

use soplang_syntax::ErrorCode;

use super::arguments::Args;
use super::{format_value, work};
use crate::{Machine, Outcome, Raise, Runtime, Value, ops};

table! { "Output and input", "builtins", None;
    "qor" ("…") Plain(print_line)
        "Wuxuu qoraa qiimayaasha, kadibna sadar cusub."
        "Writes the values with spaces between them, then a line end.";
    "daabac" ("…") Plain(print_inline)
        "Wuxuu qoraa qiimayaasha, sadar cusub la'aan."
        "Writes the values with no line end.";
    "gelin" ("su_aal?") Calling(input)
        "Wuxuu qoraa su'aasha, kadibna akhriyaa hal sadar."
        "Shows the prompt, and reads one line of input.";
    "qaabee" ("x, qaab") Plain(format)
        "Wuxuu x u qoraa qaab sida \".2f\" ama \">8\"."
        "Gives x as text in a format such as \".2f\" or \">8\".";
}

fn print_line(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    print(rt, args.values, "\n")
}

fn print_inline(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    print(rt, args.values, "")
}

fn print(rt: &mut Runtime, values: &[Value], ending: &str) -> Outcome<Value> {
    work::with_scratch(rt, |rt, out| {
        for (index, &value) in values.iter().enumerate() {
            if index > 0 {
                out.push(' ');
            }
            ops::display(rt, value, out)?;
        }
        // The result is made first: a failure after writing would have the text written twice.
        let text = match values {
            [only] if only.as_string().is_some() => *only,
            _ => work::new_text(rt, out)?,
        };
        out.push_str(ending);
        ops::write_output(rt, out)?;
        Ok(text)
    })
}

/// Not a `Plain` body, as it must not run again once it has taken a line.
fn input(machine: &mut dyn Machine, args: Args) -> Outcome<Value> {
    let rt = machine.runtime();
    if args.has(0) {
        print(rt, args.values, "")?;
    }
    let line = rt.host.read_line();
    rt.check_interrupt()?;
    match line {
        Ok(Some(line)) => work::new_text(rt, &line),
        Err(error) => Err(match error.kind() {
            std::io::ErrorKind::BrokenPipe => Raise::new(ErrorCode::OUTPUT_CLOSED, &[]),
            std::io::ErrorKind::Interrupted => Raise::new(ErrorCode::INTERRUPTED, &[]),
            std::io::ErrorKind::OutOfMemory => rt.heap.limit_error(),
            _ => Raise::new(ErrorCode::END_OF_INPUT, &[]),
        }),
        Ok(None) => Err(Raise::new(ErrorCode::END_OF_INPUT, &[])),
    }
}

fn format(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    format_value(rt, args.value(0), args.string(1)?.as_str()).map(Value::from)
}
