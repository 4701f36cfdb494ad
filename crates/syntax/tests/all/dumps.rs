use insta::assert_snapshot;
use soplang_syntax::{DEFAULT_MAX_NESTING, KEYWORDS, dump_tokens, parse, tokenize};

use crate::{file, tree};

#[test]
fn tokens() {
    let text = r#"#!soplang
door é = [1, 2.5e-3, 'a', "b\n", r"\"] /* c
*/ x.run += waalid::y-- >= !z // d
f"a{{{x ? {k: 1} : 2:.2f}}" @ "e"#;
    assert_snapshot!(dump_tokens(&file(text)));
}

#[test]
fn tokens_of_a_raw_file_are_those_that_the_parser_reads() {
    assert_eq!(dump_tokens(&file(r#""\""#)), "1:1     String        \"\\\"\n");
}

#[test]
fn exactly_the_listed_words_are_reserved() {
    for word in KEYWORDS {
        assert!(tokenize(word)[0].kind.is_keyword(), "{word}");
    }
    for word in soplang_syntax::CONTEXTUAL_WORDS {
        assert!(!tokenize(word)[0].kind.is_keyword(), "{word}");
    }
}

#[test]
fn expressions() {
    assert_snapshot!(tree(
        r#"
        a = b += c ? d : e || f && g == h < i + j * -k ^ l
        [null, run, 1, 99999999999999999999, 1.0, 1e999, "a\n", nafta, waalid::x]
        x = {a: 1, "b c": f"{y:.2f}!"}
        a.b[0](1).c(2, 3)
        cusub m.A(hawl(x) { celi x })
        "#
    ));
}

#[test]
fn statements() {
    assert_snapshot!(tree(
        r#"
        ka_keen "a" keen "b" sida m ka_keen "c" ka x, y sida z
        soosaar f, B
        door a = 1 madoor abn b = 2 A c = null
        hawl f(a, A b = 1): qoraal { celi }
        fasalka B ka_dhaxal A { door x = 1 hawl m() { waalid.m(1) } }
        haddii (a) { qor a } kale (b) { qor(b) } kale { tuur c }
        dooro (a) { xaalad 1 { a++ } ugudambeyn { {} } }
        intay (a) { jooji 2 }
        kuceli (i 1 ilaa 9 :: 2) { soco }
        kuceli (k, v ku o) {}
        kuceli (door i = 0; i < 9; i--) {}
        isku_day { a } qabo (e, xog) { b } dhammee { c }
        "#
    ));
}

#[test]
fn a_span_leaves_out_the_parentheses_around_the_whole() {
    let text = "((a + 1) * f(b)).c";
    let ast = parse(&file(text), DEFAULT_MAX_NESTING).unwrap().ast;
    let texts = ast.exprs.iter().map(|e| &text[e.span.start as usize..e.span.end as usize]);
    let expected = ["a", "1", "a + 1", "f", "b", "f(b)", "(a + 1) * f(b)", text];
    assert_eq!(texts.collect::<Vec<_>>(), expected);
}
