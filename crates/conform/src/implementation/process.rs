//! Runs an outside command under a time-out and a cap, and leaves nothing of it behind.

use std::collections::BTreeMap;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError, SyncSender};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use crate::Ending;

pub const MOST_STDERR: usize = 64 << 10;
const POLL_INTERVAL: Duration = Duration::from_millis(20);
const INTERRUPTED_STATUS: i32 = 130;

/// The process groups that are running, and their scratch folders.
static RUNNING: Mutex<BTreeMap<u32, PathBuf>> = Mutex::new(BTreeMap::new());

pub struct Captured {
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
    /// The status, or why the harness stopped the command.
    pub exit: Result<ExitStatus, Ending>,
}

#[derive(Clone, Copy)]
enum Stream {
    Stdout,
    Stderr,
}

struct Group(Child);

pub fn capture(
    command: &mut Command,
    scratch: &Path,
    stdin: Vec<u8>,
    timeout: Duration,
    max_output: usize,
) -> io::Result<Captured> {
    let started = Instant::now();
    let mut group = Group::start(command, scratch)?;
    let (sender, chunks) = mpsc::sync_channel(16);
    forward(group.0.stdout.take(), Stream::Stdout, sender.clone());
    forward(group.0.stderr.take(), Stream::Stderr, sender);
    if let Some(mut pipe) = group.0.stdin.take().filter(|_| !stdin.is_empty()) {
        thread::spawn(move || pipe.write_all(&stdin));
    }
    let (mut stdout, mut stderr, mut stderr_size) = (Vec::new(), Vec::new(), 0);
    let mut status = None;
    let exit = loop {
        match (chunks.recv_timeout(POLL_INTERVAL), status) {
            (Ok((Stream::Stdout, chunk)), _) => stdout.extend(chunk),
            (Ok((Stream::Stderr, chunk)), _) => {
                stderr_size += chunk.len();
                stderr.extend(chunk.iter().take(MOST_STDERR - stderr.len()));
            }
            (Err(RecvTimeoutError::Disconnected), Some(status)) => break Ok(status),
            (Err(RecvTimeoutError::Disconnected), None) => thread::sleep(Duration::from_millis(1)),
            (Err(RecvTimeoutError::Timeout), _) => {}
        }
        if status.is_none() {
            // What it left running would hold the pipes open.
            status = group.0.try_wait()?.inspect(|_| group.end());
        }
        if stdout.len().max(stderr_size) > max_output {
            break Err(Ending::TooMuchOutput);
        } else if started.elapsed() >= timeout {
            break Err(Ending::Timeout);
        }
    };
    Ok(Captured { stdout, stderr, exit })
}

/// An exit that is no Soplang error.
pub fn crash(status: ExitStatus, stderr: &[u8]) -> Ending {
    Ending::Crash(format!("{status}\n{}", String::from_utf8_lossy(stderr).trim()).trim_end().into())
}

/// A group of its own is out of reach of the terminal's Ctrl-C, so the harness passes it on.
pub fn end_groups_when_interrupted() {
    // This fails only where the program has a handler already.
    let _ = ctrlc::set_handler(|| {
        let running = running();
        for (group, scratch) in running.iter() {
            end_group(*group);
            let _ = std::fs::remove_dir_all(scratch);
        }
        std::process::exit(INTERRUPTED_STATUS);
    });
}

impl Group {
    fn start(command: &mut Command, scratch: &Path) -> io::Result<Group> {
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut running = running();
        let child = command.spawn()?;
        running.insert(child.id(), scratch.into());
        Ok(Group(child))
    }

    /// Acts once only, since the number may then be given to another process.
    fn end(&self) {
        if running().remove(&self.0.id()).is_some() {
            end_group(self.0.id());
        }
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        self.end();
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

fn running() -> MutexGuard<'static, BTreeMap<u32, PathBuf>> {
    RUNNING.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(unix)]
fn end_group(leader: u32) {
    use rustix::process::{Pid, Signal, kill_process_group};
    if let Some(group) = i32::try_from(leader).ok().and_then(Pid::from_raw) {
        let _ = kill_process_group(group, Signal::KILL);
    }
}

#[cfg(not(unix))]
fn end_group(leader: u32) {
    let _ = Command::new("taskkill").args(["/F", "/T", "/PID", &leader.to_string()]).output();
}

fn forward(
    pipe: Option<impl Read + Send + 'static>,
    stream: Stream,
    sender: SyncSender<(Stream, Vec<u8>)>,
) {
    let Some(mut pipe) = pipe else { return };
    thread::spawn(move || {
        let mut buffer = vec![0; 64 << 10];
        while let Ok(size @ 1..) = pipe.read(&mut buffer)
            && sender.send((stream, buffer[..size].to_vec())).is_ok()
        {}
    });
}
