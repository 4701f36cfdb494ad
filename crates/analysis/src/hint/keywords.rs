//! Syntax errors that come from a foreign or misspelt keyword on the error's line.

use soplang_runtime::builtins;
use soplang_syntax::{CONTEXTUAL_WORDS, ErrorCode, KEYWORDS, Span, TokenKind};

use super::cursor::Cursor;
use super::foreign::{self, Translation};
use super::{Edit, Hint, phrases, punctuation, slice, spelling};

/// How many misspellings are tried out on one line. Each try parses the file.
const TRIES: usize = 3;

pub(super) fn hint(cursor: &Cursor) -> Option<Hint> {
    let rules = [split_keyword, foreign_word, misspelt_keyword, after_try, before_bracket];
    rules.into_iter().find_map(|rule| rule(cursor))
}

/// The hint, showing how the statement of `keyword` is written.
pub(super) fn with_form(hint: Hint, keyword: &str) -> Hint {
    match foreign::form(keyword) {
        Some(form) => hint.example(form),
        None => hint,
    }
}

/// One keyword written as two words: `isku day`, `ku celi`, `kale haddii`.
fn split_keyword(cursor: &Cursor) -> Option<Hint> {
    (cursor.line().start..=0).find_map(|at| {
        let words = [cursor.word(at), cursor.word(at + 1)];
        let meant = match words {
            _ if cursor.token(at + 1).starts_line => return None,
            ["door", "o"] => return None,
            ["kale" | "ugudambeyn" | "haddii_kale", "haddii"] => "haddii_kale",
            _ => {
                KEYWORDS.iter().find(|&&ours| ours == words.join("_") || ours == words.concat())?
            }
        };
        let edit = Edit::replace(cursor.span(at).to(cursor.span(at + 1)), meant);
        Some(cursor.offer(Hint::new(phrases::MISSPELT, &[&meant]), [edit]))
    })
}

fn foreign_word(cursor: &Cursor) -> Option<Hint> {
    let mut words: Vec<(Span, Translation)> = Vec::new();
    for at in cursor.line().filter(|&at| is_free_word(cursor, at)) {
        let pair = cursor.span(at).to(cursor.span(at + 1));
        let translate = |span| Some((span, Translation::of(slice(cursor.text, span))?));
        let is_taken = words.last().is_some_and(|(span, _)| span.end > pair.start);
        if let Some((span, translation)) = translate(pair).or_else(|| translate(cursor.span(at)))
            && !is_taken
            && (translation.is_grammar() || at == 0 && heads_statement(cursor))
            && !cursor.declares(cursor.word(at))
        {
            words.push((span, translation));
        }
    }
    let &(span, translation) =
        words.first().filter(|(span, _)| span.start <= cursor.span(0).start)?;
    // `print("a" b)` has a foreign word, but it is not what stopped the parser.
    let is_call = cursor.text[span.end as usize..].starts_with('(');
    if translation.ours == "qor" && is_call {
        return None;
    }
    let hint = with_form(translation.hint(slice(cursor.text, span)), translation.ours);
    // A block in Python's way takes more than this line to mend, and the form shows how.
    if cursor.kind(cursor.line().end - 1) == TokenKind::Colon {
        return Some(hint);
    }
    let mut edits: Vec<Edit> =
        words.iter().map(|&(span, word)| word.edit(cursor.text, span)).collect();
    edits.extend(cursor.line().filter_map(|at| punctuation::foreign_operator(cursor, at)));
    edits.sort_by_key(|edit| edit.span.start);
    Some(cursor.offer(hint, edits))
}

fn misspelt_keyword(cursor: &Cursor) -> Option<Hint> {
    let guess = |at: isize| {
        let word = cursor.word(at);
        let is_known = CONTEXTUAL_WORDS.contains(&word) || builtins::predeclared(word).is_some();
        let meant = spelling::nearest(word, KEYWORDS.iter().chain(CONTEXTUAL_WORDS).copied())?;
        (!is_known && !cursor.declares(word)).then_some((at, word, meant))
    };
    let words = (cursor.line().start..=0).filter(|&at| is_free_word(cursor, at));
    words.filter_map(guess).take(TRIES).find_map(|(at, word, meant)| {
        let edit = [Edit::replace(cursor.span(at), meant)];
        let hint = with_form(spelling::suggest(word, meant), meant);
        if at == 0 && heads_statement(cursor) {
            Some(cursor.offer(hint, edit))
        } else {
            cursor.prove(hint, edit)
        }
    })
}

/// The error is at `isku_day`, but the slip is the word after its block.
fn after_try(cursor: &Cursor) -> Option<Hint> {
    let mut depth = 0;
    let block_end = (1..cursor.file().end).find(|&at| {
        depth += i32::from(cursor.kind(at).is_opener()) - i32::from(cursor.kind(at).is_closer());
        depth == 0
    });
    let at = block_end.filter(|_| cursor.is(ErrorCode::MISSING_HANDLER))? + 1;
    mistaken_for(cursor, at, &["qabo", "dhammee"])
}

/// Without its `celi`, a list is read as an index and an object as a block, and fails further down.
fn before_bracket(cursor: &Cursor) -> Option<Hint> {
    mistaken_for(cursor, cursor.opener_around(0)? - 1, &["celi"])
}

/// The hint, if the word at a token stands for one of `keywords`.
fn mistaken_for(cursor: &Cursor, at: isize, keywords: &[&'static str]) -> Option<Hint> {
    let word =
        Some(cursor.word(at)).filter(|word| is_free_word(cursor, at) && !cursor.declares(word))?;
    let (hint, meant) = match Translation::of(word).filter(|found| keywords.contains(&found.ours)) {
        Some(translation) => (translation.hint(word), translation.ours),
        None => {
            let meant = spelling::nearest(word, keywords.iter().copied())?;
            (spelling::suggest(word, meant), meant)
        }
    };
    cursor.prove(hint, [Edit::replace(cursor.span(at), meant)])
}

/// Whether the parser gave up on the first word of a statement or of a class's member.
fn heads_statement(cursor: &Cursor) -> bool {
    use TokenKind::{CloseBrace, OpenBrace, Semicolon};
    let is_first = cursor.token(0).starts_line
        || matches!(cursor.kind(-1), OpenBrace | CloseBrace | Semicolon);
    is_first && cursor.is(ErrorCode::STRAY_EXPRESSION) && cursor.after_error() == 1
}

/// A name that is neither a method nor a key, where any word is allowed.
fn is_free_word(cursor: &Cursor, at: isize) -> bool {
    use TokenKind::{Colon, Comma, Dot, Name, OpenBrace};
    let in_object = matches!(cursor.kind(at - 1), OpenBrace | Comma) || cursor.wanted(",");
    let is_key = in_object && cursor.kind(at + 1) == Colon;
    cursor.kind(at) == Name && cursor.kind(at - 1) != Dot && !is_key
}
