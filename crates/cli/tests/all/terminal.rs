//! The program on a real pseudo-terminal. Each step waits for text, never for time to pass.

use std::io::{Read, Write};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};
use soplang::Backend;

use crate::sandbox::{PROGRAM, Sandbox, VARIABLES};

const PATIENCE: Duration = Duration::from_secs(120);
const CTRL_A: &str = "\x01";
const CTRL_C: &str = "\x03";
const CTRL_D: &str = "\x04";
const UP: &str = "\x1b[A";
const LEFT: &str = "\x1b[D";
const BACKSPACE: &str = "\x7f";
/// The editor turns bracketed paste on once the terminal is ready for keys.
const READY: &str = "\x1b[?2004h";

struct Terminal {
    child: Box<dyn Child + Send + Sync>,
    keys: Box<dyn Write + Send>,
    screen: Receiver<Vec<u8>>,
    /// What has appeared since the last text that was waited for.
    unseen: Vec<u8>,
    _master: Box<dyn MasterPty + Send>,
}

impl Terminal {
    fn start(sandbox: &Sandbox, arguments: &[&str], environment: &[(&str, &str)]) -> Terminal {
        let pty = native_pty_system().openpty(PtySize { cols: 200, ..PtySize::default() }).unwrap();
        let mut command = CommandBuilder::new(PROGRAM);
        command.args(arguments);
        command.cwd(sandbox.path(""));
        command.env("HOME", sandbox.path(""));
        command.env("TERM", "xterm");
        VARIABLES.iter().for_each(|name| command.env_remove(name));
        environment.iter().for_each(|(name, value)| command.env(name, value));
        let child = pty.slave.spawn_command(command).unwrap();

        let (sender, screen) = mpsc::channel();
        let mut reader = pty.master.try_clone_reader().unwrap();
        thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(length @ 1..) = reader.read(&mut buffer) {
                let _ = sender.send(buffer[..length].to_vec());
            }
        });
        let keys = pty.master.take_writer().unwrap();
        Terminal { child, keys, screen, unseen: Vec::new(), _master: pty.master }
    }

    fn shell(sandbox: &Sandbox) -> Terminal {
        Terminal::start(sandbox, &[], &[("NO_COLOR", "1")])
    }

    /// Waits for `text`, and gives what came before it.
    #[track_caller]
    fn see(&mut self, text: &str) -> String {
        loop {
            let found = self.unseen.windows(text.len()).position(|part| part == text.as_bytes());
            if let Some(at) = found {
                let before = String::from_utf8_lossy(&self.unseen[..at]).into_owned();
                self.unseen.drain(..at + text.len());
                return before;
            }
            match self.screen.recv_timeout(PATIENCE) {
                Ok(bytes) => self.unseen.extend(bytes),
                Err(_) => panic!("no {text:?} in {:?}", String::from_utf8_lossy(&self.unseen)),
            }
        }
    }

    fn press(&mut self, keys: &str) -> &mut Terminal {
        self.keys.write_all(keys.as_bytes()).unwrap();
        self
    }

    /// Waits for the next prompt, then types.
    #[track_caller]
    fn answer(&mut self, keys: &str) -> &mut Terminal {
        self.see(READY);
        self.press(keys)
    }

    fn status(&mut self) -> u32 {
        while self.screen.recv_timeout(PATIENCE).is_ok() {}
        self.child.wait().unwrap().exit_code()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        if let Ok(None) = self.child.try_wait() {
            let _ = self.child.kill();
        }
    }
}

#[test]
fn a_line_can_be_edited() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::shell(&sandbox);
    terminal.see("help");
    terminal.answer(&format!("1 * 79{BACKSPACE}{LEFT}1{CTRL_A}2\r")).see("\n357\r\n");
    assert_eq!(terminal.answer(CTRL_D).status(), 0);
}

#[test]
fn an_unfinished_statement_continues_and_ctrl_c_drops_it() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::shell(&sandbox);
    terminal.answer("hawl f(x) {\r").answer("celi x * 3\r").see("... ");
    terminal.answer("}\r").answer("f(111)\r").see("\n333\r\n");
    terminal.answer("hawl f(x) {\r").answer("celi 0").see("celi 0");
    terminal.press(CTRL_C).answer("f(222)\r").see("\n666\r\n");
}

#[test]
fn lines_that_arrive_together_all_run() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::shell(&sandbox);
    terminal.answer("door x = 11\rx *= 11\rx * 11\r").see("\n1331\r\n");
}

#[test]
fn history_lasts_from_one_shell_to_the_next() {
    let sandbox = Sandbox::new();
    let mut first = Terminal::shell(&sandbox);
    first.answer("(12 *\r").answer("12)\r").see("\n144\r\n");
    first.answer(&format!("{UP}\r")).see("\n144\r\n");
    assert_eq!(first.answer("exit\r").status(), 0);
    assert!(sandbox.read(".soplang_history").contains("12 *"));
    Terminal::shell(&sandbox).answer(&format!("{UP}{UP}\r")).see("\n144\r\n");
}

#[test]
fn the_shell_works_with_no_home_folder() {
    let sandbox = Sandbox::new();
    let missing = sandbox.path("maqan");
    let mut terminal = Terminal::start(&sandbox, &[], &[("HOME", missing.to_str().unwrap())]);
    terminal.answer("6 * 7\r").see("\n42\r\n");
    terminal.answer(&format!("{UP}\r")).see("\n42\r\n");
    assert_eq!(terminal.answer(CTRL_D).status(), 0);
}

#[test]
fn tab_completes_variables_builtins_methods_and_files() {
    let sandbox = Sandbox::new().with("casharka.sop", "qor(7 * 11)");
    let mut terminal = Terminal::shell(&sandbox);
    terminal.answer("door magaalo = ' Xamar '\r");
    terminal.answer("dhere\t(magaa\t.masa\t())\r").see("\n5\r\n");
    terminal.answer("run cash\t\r").see("\n77\r\n");
}

#[test]
fn ctrl_c_stops_the_running_code_but_not_the_shell() {
    for backend in Backend::ALL {
        let sandbox = Sandbox::new();
        let mut terminal = Terminal::start(&sandbox, &["--backend", backend.name()], &[]);
        terminal.answer("door x = 6\r");
        for endless in ["intay (run) {}", "gelin()"] {
            terminal.answer(&format!("qor(x * 7); {endless}\r")).see("\n42\r\n");
            terminal.press(CTRL_C).see("waa la joojiyay");
        }
        terminal.answer("kuceli (i 1 ilaa 3) { x *= 2 }; x\r").see("\n48\r\n");
        assert_eq!(terminal.answer(CTRL_D).status(), 0);
    }
}

#[test]
fn gelin_reads_from_the_terminal_and_a_prompt_wipes_out_no_output() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::shell(&sandbox);
    terminal.answer("daabac(gelin(7 * 11).weyn())\r").see("77");
    terminal.press("asha\r").see("ASHA\r\n");
}

#[test]
fn a_program_shows_each_line_at_once_and_ends_on_ctrl_c() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::start(&sandbox, &["-c", "qor(1); intay (run) {}"], &[]);
    terminal.see("1\r\n");
    terminal.press(CTRL_C).see("waa la joojiyay");
    assert_eq!(terminal.status(), 130);
}

#[test]
fn colour_obeys_no_color() {
    let sandbox = Sandbox::new();
    let mut coloured = Terminal::start(&sandbox, &[], &[]);
    coloured.answer("door x = y\r").see("\x1b[35mdoor\x1b[0m");
    coloured.see("qeexin");
    assert!(coloured.see(READY).contains("\x1b[0m"));

    let mut plain = Terminal::shell(&sandbox);
    let echo = plain.answer("door x = y\r").see("qeexin");
    assert!(!(echo + &plain.see(READY)).contains("\x1b[0m"));
}
