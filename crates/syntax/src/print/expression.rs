//! Expressions, with the parentheses that their shape needs.

use super::Printer;
use crate::ast::{BinaryOp, ExprId, ExprKind, List, LogicalOp, Symbol, TemplatePart, UnaryOp};
use crate::{is_word, with_stack};

/// How tightly an expression binds, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    Assignment,
    Conditional,
    Or,
    And,
    Equality,
    Comparison,
    Sum,
    Product,
    Unary,
    Power,
    Postfix,
}

/// The first token of a printed expression.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Start<'a> {
    Word(&'a str),
    Sign,
    Brace,
    Other,
}

/// The level of an operator, and the least that its left and right operands may have.
fn binary_levels(op: BinaryOp) -> [Level; 3] {
    use {BinaryOp::*, Level::*};
    match op {
        Equal | NotEqual => [Equality, Equality, Comparison],
        Less | LessEqual | Greater | GreaterEqual => [Comparison, Comparison, Sum],
        Add | Subtract => [Sum, Sum, Product],
        Multiply | Divide | Modulo => [Product, Product, Unary],
        BinaryOp::Power => [Level::Power, Postfix, Unary],
    }
}

fn logical_levels(op: LogicalOp) -> [Level; 3] {
    match op {
        LogicalOp::Or => [Level::Or, Level::Or, Level::And],
        LogicalOp::And => [Level::And, Level::And, Level::Equality],
    }
}

impl<'a> Printer<'a> {
    fn level(&self, id: ExprId) -> Level {
        match self.ast[id].kind {
            ExprKind::Assign { .. } => Level::Assignment,
            ExprKind::Conditional { .. } => Level::Conditional,
            ExprKind::Logical { op, .. } => logical_levels(op)[0],
            ExprKind::Binary { op, .. } => binary_levels(op)[0],
            ExprKind::Unary { .. } => Level::Unary,
            _ => Level::Postfix,
        }
    }

    /// The operand that an expression begins with, and whether it needs parentheses.
    fn first_operand(&self, id: ExprId) -> Option<(ExprId, bool)> {
        let (first, least) = match self.ast[id].kind {
            ExprKind::Conditional { condition, .. } => (condition, Level::Or),
            ExprKind::Logical { op, left, .. } => (left, logical_levels(op)[1]),
            ExprKind::Binary { op, left, .. } => (left, binary_levels(op)[1]),
            ExprKind::Call { callee, .. }
                if matches!(self.ast[callee].kind, ExprKind::Field { .. }) =>
            {
                return Some((callee, true));
            }
            ExprKind::MethodCall { object, .. }
                if matches!(self.ast[object].kind, ExprKind::Variable { name, outward: 0 }
                    if &self.ast[name] == "waalid") =>
            {
                return Some((object, true));
            }
            ExprKind::Assign { target: first, .. }
            | ExprKind::Index { object: first, .. }
            | ExprKind::Field { object: first, .. }
            | ExprKind::Call { callee: first, .. }
            | ExprKind::MethodCall { object: first, .. } => (first, Level::Postfix),
            _ => return None,
        };
        Some((first, self.level(first) < least))
    }

    pub(super) fn start(&self, mut id: ExprId) -> Start<'a> {
        while let Some((first, is_wrapped)) = self.first_operand(id) {
            if is_wrapped {
                return Start::Other;
            }
            id = first;
        }
        match self.ast[id].kind {
            ExprKind::Variable { name, outward: 0 } => Start::Word(&self.ast[name]),
            ExprKind::Unary { op: UnaryOp::Negate | UnaryOp::Plus, .. } => Start::Sign,
            ExprKind::Object(_) => Start::Brace,
            _ => Start::Other,
        }
    }

    /// An expression that `::` follows, which would belong to a last `waalid`.
    pub(super) fn before_colons(&mut self, id: ExprId) -> &mut Self {
        let mut last = id;
        loop {
            last = match self.ast[last].kind {
                ExprKind::Assign { value: right, .. }
                | ExprKind::Conditional { otherwise: right, .. }
                | ExprKind::Logical { right, .. }
                | ExprKind::Binary { right, .. }
                | ExprKind::Unary { operand: right, .. } => right,
                ExprKind::Variable { name, .. } => {
                    return self.wrapped_if(&self.ast[name] == "waalid", id);
                }
                _ => return self.expression(id),
            };
        }
    }

    pub(super) fn wrapped_if(&mut self, needed: bool, id: ExprId) -> &mut Self {
        if needed { self.text("(").expression(id).text(")") } else { self.expression(id) }
    }

    pub(super) fn operand(&mut self, id: ExprId, least: Level) -> &mut Self {
        self.wrapped_if(self.level(id) < least, id)
    }

    pub(super) fn expression(&mut self, id: ExprId) -> &mut Self {
        with_stack(|| {
            if let Some((first, is_wrapped)) = self.first_operand(id) {
                self.wrapped_if(is_wrapped, first);
            }
            self.after_first_operand(id);
        });
        self
    }

    fn after_first_operand(&mut self, id: ExprId) -> &mut Self {
        let ast = self.ast;
        match ast[id].kind {
            ExprKind::Null => self.text("null"),
            ExprKind::Bool(value) => self.text(if value { "run" } else { "been" }),
            ExprKind::Int(value) => self.text(&value.to_string()),
            ExprKind::BigInt(digits) => self.text(&ast[digits]),
            ExprKind::Float(f64::INFINITY) => self.text("1e999"),
            ExprKind::Float(value) => self.text(&format!("{value:?}")),
            ExprKind::String(text) => self.string(text),
            ExprKind::Template(ref parts) => self.template(parts),
            ExprKind::List(items) => self.text("[").commas(&ast[items], Self::expression).text("]"),
            ExprKind::Object(ref entries) => {
                self.text("{").commas(entries, |printer, entry| {
                    match is_word(&ast[entry.key]) {
                        true => printer.name(entry.key),
                        false => printer.string(entry.key.symbol),
                    };
                    printer.text(": ").expression(entry.value)
                });
                self.text("}")
            }
            ExprKind::Function(function) => self.function(function),
            ExprKind::Variable { name, outward } => {
                self.text(&"waalid::".repeat(outward as usize)).name(name)
            }
            ExprKind::Receiver => self.text("nafta"),
            ExprKind::Unary { op, operand, .. } => {
                let doubles = matches!(ast[operand].kind, ExprKind::Unary { op: inner, .. }
                    if inner == op && op != UnaryOp::Not);
                self.text(op.symbol()).text(if doubles { " " } else { "" });
                self.operand(operand, Level::Unary)
            }
            ExprKind::Binary { op, right, .. } => {
                self.text(" ").text(op.symbol()).text(" ").operand(right, binary_levels(op)[2])
            }
            ExprKind::Logical { op, right, .. } => {
                self.text(if op == LogicalOp::And { " && " } else { " || " });
                self.operand(right, logical_levels(op)[2])
            }
            ExprKind::Conditional { then, otherwise, .. } => {
                self.text(" ? ").expression(then).text(" : ").operand(otherwise, Level::Conditional)
            }
            ExprKind::Assign { op, value, .. } => {
                self.text(" ").text(op.map_or("", BinaryOp::symbol)).text("= ").expression(value)
            }
            ExprKind::Index { index, .. } => self.text("[").expression(index).text("]"),
            ExprKind::Field { name, .. } => self.text(".").name(name),
            ExprKind::Call { arguments, .. } => self.arguments(arguments),
            ExprKind::MethodCall { name, arguments, .. } => {
                self.text(".").name(name).arguments(arguments)
            }
            ExprKind::ParentCall { name, arguments } => {
                self.text("waalid.").name(name).arguments(arguments)
            }
            ExprKind::New { class, arguments } => {
                self.text("cusub ").expression(class).arguments(arguments)
            }
        }
    }

    fn arguments(&mut self, arguments: List<ExprId>) -> &mut Self {
        let ast = self.ast;
        self.text("(").commas(&ast[arguments], Self::expression).text(")")
    }

    pub(super) fn string(&mut self, symbol: Symbol) -> &mut Self {
        let ast = self.ast;
        self.text("\"").text(&escape(&ast[symbol], '"')).text("\"")
    }

    fn template(&mut self, parts: &[TemplatePart]) -> &mut Self {
        let ast = self.ast;
        // A format has no escapes, so it cannot hold the quote of its string.
        let holds_double_quote = parts.iter().any(|part| {
            matches!(*part, TemplatePart::Value { format: Some(f), .. } if ast[f].contains('"'))
        });
        let quote = if holds_double_quote { '\'' } else { '"' };
        self.text(&format!("f{quote}"));
        for &part in parts {
            match part {
                TemplatePart::Text(text) => {
                    let doubled = ast[text].replace('{', "{{").replace('}', "}}");
                    self.text(&escape(&doubled, quote))
                }
                TemplatePart::Value { value, format } => {
                    self.text(if self.start(value) == Start::Brace { "{ " } else { "{" });
                    match format {
                        Some(format) => self.before_colons(value).text(":").text(&ast[format]),
                        None => self.expression(value),
                    };
                    self.text("}")
                }
            };
        }
        self.text(&quote.to_string())
    }
}

fn escape(text: &str, quote: char) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        if character == quote || character == '\\' || character.is_control() {
            escaped.extend(character.escape_default());
        } else {
            escaped.push(character);
        }
    }
    escaped
}
