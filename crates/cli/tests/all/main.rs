//! The `soplang` program, from the outside.

mod command_line;
mod file_forms;
mod limits;
mod piped_shell;
mod sandbox;
#[cfg(unix)]
mod terminal;
mod tools;
