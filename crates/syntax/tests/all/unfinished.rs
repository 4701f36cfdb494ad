use soplang_syntax::is_unfinished;

#[test]
fn a_shell_reads_on_when_more_text_could_mend_it() {
    let texts = [
        "hawl f() {",
        "hawl f() {\n  qor(1)\n",
        "qor(1,",
        "x = [\n1",
        "x = {a:",
        "door x =",
        "1 + // a",
        "a.",
        "a ? b",
        "haddii (a)",
        "haddii (a) {} ugudambeyn",
        "isku_day {}",
        "qor(\"a",
        "qor(f\"{a",
        "/* a",
    ];
    for text in texts {
        assert!(is_unfinished(text), "{text}");
    }
}

#[test]
fn it_stops_at_whole_text_and_at_an_error() {
    let texts = [
        "",
        "// a",
        "haddii (a) {}",
        "celi",
        r#"qor("\")"#,
        "qor(1]",
        "qor(1 2",
        "}",
        "{ door = ",
        "isku_day {} qor(1)",
        "qor(@",
        "x = y++",
    ];
    for text in texts {
        assert!(!is_unfinished(text), "{text}");
    }
}
