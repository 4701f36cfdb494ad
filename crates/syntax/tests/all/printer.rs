use crate::{printed, tree};

#[test]
fn needless_parentheses_and_other_spellings_go() {
    assert_eq!(printed("x=((a*b)+(c))// d\n;;'e'"), "x = a * b + c\n\"e\"\n");
    assert_eq!(printed("qaab B dhaxal A {}"), "fasalka B ka_dhaxal A {}\n");
}

#[test]
fn what_the_parser_would_read_otherwise_is_kept_apart() {
    let texts = [
        "(a + b) * (c - (d - e)) / (-f) ^ (g ^ h) ^ -i",
        "(a ? b : c) ? d = 1 : (e = 2)",
        "(a.b)(c)",
        "(-1).a",
        "a - - -b + + +c",
        "({a: 1}.a)++",
        "(qor(1) + 2)",
        "(qor[0] = 1)",
        "(tuur(1))",
        "qor (a + b) * 2",
        "a;\n-b",
        "tijaabi;\n{}",
        "(waalid).m()",
        "kuceli (i (ku) ilaa (1 + waalid) :: n) {}",
        "kuceli (i (a = 1) ilaa 2) {}",
        "kuceli (x ku (ilaa[0])) {}",
        r#"x = {run: 1, "a b": 2, "": "\"\\\n\r\u{0}'"}"#,
        r#"f'{ {a: 1}}}}\\{(waalid)::b}{c:">3}\'\u{1}{{'"#,
        "[1e999, 1e21, 1e-7, 1.0, 99999999999999999999]",
    ];
    for text in texts {
        assert_eq!(printed(text), format!("{text}\n"));
        assert_eq!(tree(&printed(text)), tree(text));
    }
}
