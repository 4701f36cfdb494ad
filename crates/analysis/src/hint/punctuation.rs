//! Syntax errors in what stands between words: operators, commas, and the shape of a statement.

use soplang_syntax::ast::BasicType;
use soplang_syntax::{ErrorCode, Span, TokenKind};

use super::cursor::Cursor;
use super::foreign::Translation;
use super::keywords::with_form;
use super::{Edit, Hint, phrases, slice};

/// Operators of other languages, which the lexer reads as two of ours.
const OPERATORS: &[(&str, &str)] = &[
    ("===", "=="),
    ("!==", "!="),
    ("<>", "!="),
    ("=<", "<="),
    ("=>", ">="),
    ("**", "^"),
    (":=", "="),
    ("= =", "=="),
    ("< =", "<="),
    ("> =", ">="),
];

pub(super) fn hint(cursor: &Cursor) -> Option<Hint> {
    let rules = [operator, comparison, declaration, header, member, literal, side_by_side];
    rules.into_iter().find_map(|rule| rule(cursor))
}

/// The edit for an operator of another language that starts at a token.
pub(super) fn foreign_operator(cursor: &Cursor, at: isize) -> Option<Edit> {
    let span = cursor.span(at).to(cursor.span(at + 1));
    let &(_, ours) = OPERATORS.iter().find(|&&(theirs, _)| theirs == slice(cursor.text, span))?;
    Some(Edit::replace(span, ours))
}

fn operator(cursor: &Cursor) -> Option<Hint> {
    let edit = [-1, 0].into_iter().find_map(|at| foreign_operator(cursor, at))?;
    let written = slice(cursor.text, edit.span);
    if written == "=>" && !is_in_condition(cursor) {
        return Some(Hint::new(phrases::ARROW, &[]).example("hawl(x) { celi x * 2 }"));
    }
    let on_line: Vec<Edit> = cursor.line().filter_map(|at| foreign_operator(cursor, at)).collect();
    Some(cursor.offer(Hint::new(phrases::FOREIGN_WORD, &[&written, &edit.text]), on_line))
}

fn is_in_condition(cursor: &Cursor) -> bool {
    use TokenKind::{Haddii, HaddiiKale, Intay};
    cursor
        .opener_around(0)
        .is_some_and(|at| matches!(cursor.kind(at - 1), Haddii | HaddiiKale | Intay))
}

/// `=` for `==`, and the other way round.
fn comparison(cursor: &Cursor) -> Option<Hint> {
    let in_parentheses = cursor.opener_around(0).is_some_and(|at| cursor.word(at) == "(");
    let is_test = cursor.is(ErrorCode::ASSIGNMENT_IN_CONDITION)
        || cursor.is(ErrorCode::INVALID_TARGET) && in_parentheses;
    let meant = match cursor.kind(0) {
        TokenKind::Equal if is_test => "==",
        TokenKind::EqualEqual if cursor.wanted("=") => "=",
        _ => return None,
    };
    Some(cursor.offer(Hint::new(phrases::COMPARE, &[]), [Edit::replace(cursor.span(0), meant)]))
}

fn declaration(cursor: &Cursor) -> Option<Hint> {
    use TokenKind::*;
    let name = cursor.word(-1);
    let type_first = || Hint::new(phrases::TYPE_FIRST, &[]).example("abn x = 1");
    if cursor.is(ErrorCode::EXPECTED_NAME) && cursor.kind(0) == Int {
        return (cursor.kind(1) == Name).then(|| Hint::new(phrases::DIGIT_FIRST, &[]));
    }
    if cursor.is(ErrorCode::STRAY_EXPRESSION) && is_type(cursor.word(0)) && cursor.kind(1) == Name {
        let edit = Edit::insert(cursor.span(1).end, format!(" = {}", first_value(cursor.word(0))));
        return cursor.prove(Hint::new(phrases::NEEDS_TYPED_VALUE, &[]), [edit]);
    }
    if cursor.kind(0) == Colon && is_in_parameters(cursor) {
        return Some(type_first().example("hawl labanlaab(abn x): abn { … }"));
    }
    let ends_early =
        cursor.is(ErrorCode::UNEXPECTED_END) && matches!(cursor.kind(-2), Door | Madoor);
    if !cursor.wanted("=") && !ends_early {
        return None;
    }
    let join_to = |at: isize| {
        let gap = Span::new(cursor.span(-1).end, cursor.span(at).start);
        cursor.prove(Hint::new(phrases::ONE_WORD, &[]), [Edit::replace(gap, "_")])
    };
    match cursor.kind(0) {
        _ if cursor.token(0).starts_line || matches!(cursor.kind(0), Semicolon | CloseBrace) => {
            let edit = Edit::insert(cursor.span(-1).end, " = maran");
            Some(Hint::new(phrases::NEEDS_VALUE, &[]).fix(cursor.text, [edit]))
        }
        Colon => Some(type_first()),
        Name if is_type(name) => {
            let door = Span::new(cursor.span(-2).start, cursor.span(-1).start);
            Some(cursor.offer(type_first(), [Edit::replace(door, "")]))
        }
        Name if let Some(old) = Translation::of(name).filter(|word| is_type(word.ours)) => {
            let edit = Edit::replace(cursor.span(-2).to(cursor.span(-1)), old.ours);
            Some(cursor.offer(old.hint(name), [edit]))
        }
        Name => join_to(0),
        Minus => join_to(1),
        _ => None,
    }
    .or_else(|| Some(form_of("door")))
}

fn is_in_parameters(cursor: &Cursor) -> bool {
    let follows_hawl = |at: isize| (at - 2..at).any(|at| cursor.kind(at) == TokenKind::Hawl);
    cursor.wanted(",") && cursor.opener_around(0).is_some_and(follows_hawl)
}

fn is_type(word: &str) -> bool {
    BasicType::ALL.iter().any(|basic| basic.name() == word)
}

fn first_value(type_name: &str) -> &'static str {
    match type_name {
        "qoraal" => "\"\"",
        "bool" => "been",
        "teed" => "[]",
        "walax" => "{}",
        _ => "0",
    }
}

fn form_of(keyword: &str) -> Hint {
    with_form(Hint::new(phrases::FORM, &[&keyword]), keyword)
}

/// The part of a branch, a loop or a function that comes before its block.
fn header(cursor: &Cursor) -> Option<Hint> {
    use TokenKind::*;
    let swap_branch = |meant| {
        let edit = Edit::replace(cursor.span(-1), meant);
        Some(cursor.offer(Hint::new(phrases::LAST_BRANCH, &[]), [edit]))
    };
    let in_loop_header = cursor.opener_around(0).is_some_and(|at| cursor.kind(at - 1) == Kuceli);
    match (cursor.kind(-1), cursor.kind(0)) {
        (HaddiiKale, OpenBrace) => swap_branch("ugudambeyn"),
        (Ugudambeyn, OpenParen) => swap_branch("haddii_kale"),
        (Haddii | HaddiiKale | Intay | Dooro | Kuceli | Qabo, _) if cursor.wanted("(") => {
            Some(add_parentheses(cursor, -1))
        }
        (Name, _) if cursor.wanted("(") && cursor.kind(-2) == Hawl => Some(form_of("hawl")),
        (Name, _) if cursor.wanted("(") && cursor.kind(-2) == Cusub => {
            let hint = Hint::new(phrases::FORM, &[&"cusub"]).example("cusub Qof()");
            Some(cursor.offer(hint, [Edit::insert(cursor.span(-1).end, "()")]))
        }
        (_, Colon) if cursor.wanted("{") => {
            let hint = Hint::new(phrases::COLON_BLOCK, &[]);
            Some(with_form(hint, cursor.word(cursor.line().start)))
        }

        (CloseParen, AndAnd | OrOr) if cursor.wanted("{") => {
            Some(add_parentheses(cursor, cursor.opener_around(-1)? - 1))
        }
        (_, OpenParen) if cursor.wanted("{") && cursor.kind(-2) == Fasalka => {
            Some(form_of("fasalka"))
        }
        (CloseParen | Ugudambeyn, next) if cursor.wanted("{") && !next.is_closer() => {
            Some(Hint::new(phrases::NEEDS_BRACES, &[]))
        }
        _ if cursor.wanted("xaalad") => Some(form_of("dooro")),
        _ if cursor.is(ErrorCode::MISSING_HANDLER) => Some(form_of("isku_day")),
        _ if in_loop_header && !cursor.is(ErrorCode::RESERVED_WORD) => {
            let opener = cursor.span(cursor.opener_around(0)?);
            let declared = [Edit::insert(opener.end, "door ")];
            cursor.prove(Hint::new(phrases::NEEDS_DOOR, &[]), declared).or(Some(form_of("kuceli")))
        }
        _ => None,
    }
}

/// Puts all between the keyword at `keyword` and its block into parentheses.
fn add_parentheses(cursor: &Cursor, keyword: isize) -> Hint {
    let word = cursor.word(keyword);
    let hint = with_form(Hint::new(phrases::NEEDS_PARENTHESES, &[&word]), word);
    match (keyword + 2..cursor.line().end).find(|&at| cursor.kind(at) == TokenKind::OpenBrace) {
        Some(brace) => {
            let (start, end) = (cursor.span(keyword + 1).start, cursor.span(brace - 1).end);
            cursor.offer(hint, [Edit::insert(start, "("), Edit::insert(end, ")")])
        }
        None => hint,
    }
}

/// A method or a field written without its keyword.
fn member(cursor: &Cursor) -> Option<Hint> {
    if !cursor.is(ErrorCode::EXPECTED_MEMBER) {
        return None;
    }
    let (word, start) = (cursor.word(0), cursor.span(0).start);
    match (cursor.kind(1), Translation::of(word).filter(|word| word.ours == "dhis")) {
        (TokenKind::OpenParen, Some(constructor)) => {
            Some(cursor.offer(constructor.hint(word), [Edit::replace(cursor.span(0), "hawl dhis")]))
        }
        (TokenKind::OpenParen, None) => {
            cursor.prove(Hint::new(phrases::METHOD_KEYWORD, &[]), [Edit::insert(start, "hawl ")])
        }
        _ => cursor.prove(Hint::new(phrases::NEEDS_DOOR, &[]), [Edit::insert(start, "door ")]),
    }
}

fn literal(cursor: &Cursor) -> Option<Hint> {
    use TokenKind::*;
    let span = cursor.span(0);
    match cursor.kind(0) {
        Colon if cursor.opener_around(0).is_some_and(|at| cursor.kind(at) == OpenBracket) => {
            Some(Hint::new(phrases::SLICE, &[]).example("x.jar(1, 3)"))
        }
        Equal if cursor.wanted(":") => {
            let edit = Edit::replace(Span::new(cursor.span(-1).end, span.end), ":");
            Some(cursor.offer(Hint::new(phrases::KEY_COLON, &[]), [edit]))
        }
        // In `[[1, 2] [3, 4]]` the second list is read as an index.
        Comma if cursor.wanted("]") => {
            let opener = cursor.opener_around(0).filter(|&at| !cursor.touches_previous(at))?;
            let edit = Edit::insert(cursor.span(opener - 1).end, ",");
            cursor.prove(Hint::new(phrases::MISSING_COMMA, &[]), [edit])
        }
        Comma
            if cursor.word(cursor.line().start) == "qor"
                && cursor.opener_around(0).is_none_or(|at| at < cursor.line().start) =>
        {
            let line = cursor.line();
            let gap = Span::new(cursor.span(line.start).end, cursor.span(line.start + 1).start);
            let edits = [Edit::replace(gap, "("), Edit::insert(cursor.span(line.end - 1).end, ")")];
            cursor.prove(Hint::new(phrases::NEEDS_PARENTHESES, &[&"qor"]), edits)
        }
        Dot if cursor.kind(1) == Int => {
            cursor.prove(Hint::new(phrases::LEADING_ZERO, &[]), [Edit::insert(span.start, "0")])
        }
        _ => None,
    }
}

/// Two values with no `+` or `,` between them.
fn side_by_side(cursor: &Cursor) -> Option<Hint> {
    let is_stray = cursor.is(ErrorCode::STRAY_EXPRESSION);
    if !is_stray && ![",", ")", "]", "}"].into_iter().any(|token| cursor.wanted(token)) {
        return None;
    }
    let is_gap = |at: isize| {
        let next = cursor.token(at);
        cursor.kind(at - 1).ends_expression()
            && next.kind.starts_expression()
            && !(is_stray && (next.starts_line || cursor.kind(at - 1) == TokenKind::CloseBrace))
    };
    let at =
        [0, cursor.after_error()].into_iter().find(|&at| is_gap(at) && (at == 0 || is_stray))?;
    let in_call = cursor.opener_around(at).is_some_and(|opener| cursor.word(opener) == "(");
    let has_text = cursor.kind(at - 1).is_text() != cursor.kind(at).is_text();
    let is_product = matches!(cursor.kind(at - 1), TokenKind::Int | TokenKind::Float)
        && cursor.kind(at) == TokenKind::Name
        && cursor.touches_previous(at);
    let (phrase, sign) = match cursor.wanted(",") {
        _ if is_in_parameters(cursor) => (phrases::PARAMETER_COMMA, ","),
        _ if is_product => (phrases::MISSING_TIMES, " *"),
        true if in_call && has_text => (phrases::MISSING_COMMA, " +"),
        true => (phrases::MISSING_COMMA, ","),
        false => (phrases::MISSING_PLUS, " +"),
    };
    let space = if cursor.touches_previous(at) { " " } else { "" };
    let edit = Edit::insert(cursor.span(at - 1).end, format!("{sign}{space}"));
    Some(cursor.offer(Hint::new(phrase, &[]), [edit]))
}
