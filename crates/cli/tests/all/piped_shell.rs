use soplang::Backend;

use crate::sandbox::{Ran, Sandbox};

fn shell(input: &str) -> Ran {
    Sandbox::new().feed(&[], input)
}

#[test]
fn the_value_of_an_expression_is_printed_once() {
    let input = "1 + 2\ndoor x = maran\nx\nx = 5\nqor(x)\nhawl f() {}\nf()\n'a'.weyn()\n{a: x}\n";
    for flags in [&[][..], &["--shell"], &["-i"]] {
        Sandbox::new().feed(flags, input).prints("3\nmaran\n5\nA\n{'a': 5}\n");
    }
}

#[test]
fn an_unfinished_statement_continues() {
    shell("hawl f(x) {\n\n  celi x +\n 1\n}\nf(\n1)\n'a\nexit\nb'\n").prints("2\na\nexit\nb\n");
    assert_eq!(shell("qor(1)\nqor(2,").fails(0, "lama xirin").stdout, "1\n");
}

#[test]
fn a_branch_may_start_on_the_next_line() {
    let branches = "haddii (been) { qor(1) }\nkale (been) { qor(2) }\nugudambeyn { qor(3) }\n";
    let guarded = "isku_day { qor(4) }\nqabo (e) {}\ndhammee { qor(5) }\n";
    let reading = "haddii (run) { qor(gelin()) }\nAsha\n6\n";
    shell(&[branches, guarded, reading].concat()).prints("3\n4\n5\nAsha\n6\n");
}

#[test]
fn state_survives_an_error_and_a_failed_declaration_leaves_nothing() {
    let input = "door a = 1\nmadoor b = 1 / 0\nabn a = 'x'\n)\nvars\ndoor b = 2\na = 'x'\na + b\n";
    for backend in Backend::ALL {
        let ran = Sandbox::new().feed(&["--backend", backend.name()], input);
        assert_eq!((ran.status, &*ran.stdout), (Some(0), "  a: abn  = 1\nx2\n"));
        assert_eq!(ran.stderr.lines().filter(|line| line.starts_with("Khalad")).count(), 3);
    }
}

#[test]
fn a_hint_knows_the_variables_of_earlier_entries() {
    shell("door magaalo = 1\nmagalo\n").fails(0, "'magaalo'");
}

#[test]
fn a_function_sees_what_is_declared_later() {
    let input = "hawl f() { celi g() }\nhawl g() { celi 1 }\nf()\nhawl g() { celi 2 }\nf()\n";
    for backend in Backend::ALL {
        Sandbox::new().feed(&["--backend", backend.name()], input).prints("1\n2\n");
    }
}

#[test]
fn code_that_starts_like_a_command_is_code() {
    let input = "run && been\nrun\nrun ? 1 : 2\ndoor vars = [7]\nvars\nvars.dherer()\nvars [0]\n";
    shell(&format!("{input}:vars\n")).prints("been\nrun\n1\n[7]\n1\n7\n  vars: teed  = [7]\n");
}

#[test]
fn exit_and_quit_end_the_shell() {
    for command in ["exit", "quit", "exit()", ":exit", " :QUIT "] {
        shell(&format!("1\r\nclear\r\n{command}\r\n2\r\n")).prints("1\n");
    }
}

#[test]
fn load_keeps_variables_and_run_does_not() {
    let sandbox =
        Sandbox::new().with("a b.sop", "madoor x = 1; qor('socday')").with("c.sop", "qor(2)");
    let input = format!("run a b.sop\nrun {}\nvars\n", sandbox.path("c.sop").display());
    sandbox.feed(&[], &input).prints("socday\n2\nDoorsame ma jiro.\n");
    let input = "load \"a b.sop\"\nx\nreset\n:load a b.sop\nx\n";
    sandbox.feed(&[], input).prints("socday\n1\nsocday\n1\n");
    assert_eq!(shell("load maqan.sop\n1\n").fails(0, "'maqan.sop'").stdout, "1\n");
}

#[test]
fn the_shell_follows_a_program_even_one_that_fails() {
    let sandbox = Sandbox::new().with("a.sop", "door x = 41\nqor(y)");
    assert_eq!(sandbox.feed(&["-i", "a.sop"], "x + 1\n").fails(0, "'y'").stdout, "42\n");
    sandbox.feed(&["-c", "door x = 1", "--interactive"], "x\n").prints("1\n");
}

#[test]
fn multiline_waits_until_it_is_told() {
    let input = "multiline\nf()\nhawl f() {\n\nqor(1) }\n\n:multiline\n1\n+ 2\n:end\n4\n";
    shell(input).prints("1\n3\n4\n");
}

#[test]
fn help_covers_commands_builtins_keywords_and_errors() {
    let overview = shell("help\n").stdout;
    for command in "help exit quit clear load run examples example reset vars multiline".split(' ')
    {
        assert!(overview.contains(command), "{command}");
    }
    assert!(shell("help dherer\n").stdout.contains("teed.dherer()"));
    assert!(shell(":help zero_step\n").stdout.contains("kuceli"));
    let keywords = soplang_syntax::KEYWORDS.iter().chain(soplang_syntax::CONTEXTUAL_WORDS);
    let ran = shell(&keywords.map(|word| format!("help {word}\n")).collect::<String>());
    assert_eq!(ran.stderr, "");
    shell("help nope\n").fails(0, "'nope'");
}

#[test]
fn the_forms_that_help_shows_parse() {
    for word in soplang_syntax::KEYWORDS {
        let form = shell(&format!(":help {word}\n")).stdout.lines().next().unwrap().to_owned();
        let ran = Sandbox::new().run(&["--dump", "ast", "-c", &form]);
        assert_eq!(ran.stderr, "", "{form}");
    }
}

#[test]
fn examples_are_listed_shown_and_run() {
    let ran = shell("examples\nexample 1\nvars\n");
    assert!(ran.stdout.contains("8  Khaladaad\ndoor magac"), "{ran:?}");
    assert!(ran.stdout.ends_with("20 sano.\nDoorsame ma jiro.\n"), "{ran:?}");
}

#[test]
fn a_wrong_command_gets_a_message() {
    let ran = Sandbox::new().feed(&["--lang", "en"], ":nope\nexample 99\nload\n:reset all\n");
    ran.fails(0, "Unknown command: 'nope'").fails(0, "1 to 8").fails(0, "load FILE");
    ran.fails(0, "like this: reset");
}
