use soplang_syntax::format;

use crate::{file, formatted, summary, tree};

#[track_caller]
fn check(text: &str, expected: &str) {
    assert_eq!(formatted(text), expected);
    assert_eq!(formatted(expected), expected);
    assert_eq!(tree(expected), tree(text));
}

#[test]
fn spaces() {
    check("door  x=- a*( b+c )[ 0 ] . d ( 1,! e )", "door x = -a * (b + c)[0].d(1, !e)\n");
    check("x={ a :c?1:2 , 'b':[ ] }", "x = {a: c ? 1 : 2, 'b': []}\n");
    check("hawl f (abn a,b=1) :bool{}", "hawl f(abn a, b = 1): bool {}\n");
    check("kuceli(i(1)ilaa waalid :: n::-1){}", "kuceli (i (1) ilaa waalid::n :: -1) {}\n");
    check("kuceli(door i=0 ;i<9;i ++){}", "kuceli (door i = 0; i < 9; i++) {}\n");
    check("x=5--3++4- --y", "x = 5 - -3 + +4 - - -y\n");
}

#[test]
fn the_space_after_qor_shows_how_it_is_read() {
    check("qor (a) qor(a)*2", "qor(a)\nqor (a) * 2\n");
}

#[test]
fn each_statement_has_a_line_and_braces_follow_their_header() {
    check(
        "haddii(a)\n{b();c()}\nkale\n{\n}\ndooro(a){xaalad 1{d()}ugudambeyn{}}",
        "haddii (a) {\n    b()\n    c()\n} kale {}\n\
         dooro (a) {\n    xaalad 1 {\n        d()\n    }\n    ugudambeyn {}\n}\n",
    );
    check("qaab A{abn x=1 hawl m(){}}", "qaab A {\n    abn x = 1\n    hawl m() {}\n}\n");
}

#[test]
fn a_short_function_value_stays_on_its_line() {
    check("f(hawl(x){celi {a:x};})", "f(hawl(x) { celi {a: x} })\n");
    check("f(hawl(x){a() b()})", "f(hawl(x) {\n    a()\n    b()\n})\n");
    check("f(hawl(){intay(a){b()}})", "f(hawl() {\n    intay (a) {\n        b()\n    }\n})\n");
}

#[test]
fn breaks_inside_an_expression_stay_and_are_indented() {
    check("x=a\n.b()\n        +c", "x = a\n    .b()\n    + c\n");
    check(
        "x=[\n{\na:1+\n2,\n},3\n,4\n]",
        "x = [\n    {\n        a: 1 +\n            2,\n    }, 3, 4\n]\n",
    );
    check("haddii(a&&\nb){c()}", "haddii (a &&\n    b) {\n    c()\n}\n");
    check("l\n.m(hawl(){\na()\n})", "l\n    .m(hawl() {\n        a()\n    })\n");
}

#[test]
fn blank_lines_group_statements() {
    check("\n\na()\n\n\n\n{\n\nb()\n \t\nc()\n\n}\n\n", "a()\n\n{\n    b()\n\n    c()\n}\n");
    check("a()\n\n;b()", "a()\n\nb()\n");
    check(" \n;\n", "");
}

#[test]
fn comments_stay_in_their_places() {
    check(
        "  // a  \n{// b\n// c\nf(/* d */1/* e */,// f\n2);   // g\n\n// h\n}\n/* i\n  j */",
        "// a  \n{ // b\n    // c\n    f(/* d */ 1 /* e */, // f\n        2) // g\n\n    // h\n}\n/* i\n  j */\n",
    );
    check(
        "haddii(a){/* b */}\n// c\nkale// d\n{}",
        "haddii (a) { /* b */ }\n// c\nkale // d\n{}\n",
    );
}

#[test]
fn literals_and_spellings_stay_as_written() {
    let text = "keen 'a'\nx = [007, 1.50E+3, e'\\u{41}', r\"\\\", f\"{ a+b :.2f}\", \"c  \n\n\n d\", ((1)),]\n";
    check(text, text);
}

#[test]
fn a_semicolon_stays_where_a_line_end_would_not_do() {
    check("a;;-b", "a;\n-b\n");
    check("tijaabi;{}", "tijaabi;\n{}\n");
    check("haddii(a){};kale{}", "haddii (a) {};\nkale\n{}\n");
    check("soosaar a,;b", "soosaar a,;\nb\n");
}

#[test]
fn a_shebang_stays_first() {
    check("#!/usr/bin/env soplang\r\n  qor 1", "#!/usr/bin/env soplang\nqor 1\n");
}

#[test]
fn a_file_of_raw_strings_stays_one() {
    check(r#"qor( "\" );qor('\n')"#, "qor(\"\\\")\nqor('\\n')\n");
}

#[test]
fn a_file_of_raw_strings_is_left_alone_if_its_meaning_would_change() {
    // With escapes, the comment hides the `}`. On a line of its own, it would close the block.
    let text = r#"{ a = "\" + "// " }"#;
    assert_eq!(formatted(text), text);
}

#[test]
fn a_file_that_does_not_parse_gives_its_error() {
    assert_eq!(summary(&format(&file("a()\nqor(")).unwrap_err()), "unclosed_bracket 2:4");
}
