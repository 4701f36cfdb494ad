//! A lasting process that runs programs on the built-in backends, and both ends of its pipe.
//!
//! A request names a program and its columns. Each column's outcome is sent as soon as it is
//! known, so a crash or a hang is laid at the right one.

use std::borrow::Cow;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::process::{MOST_STDERR, crash};
use crate::{Column, Ending, Outcome, Problem, Program, Result, RunOptions};

/// Starts a message. No UTF-8 text holds it, so a backend's stray `println!` is passed over.
const MARK: u8 = 0xFF;
const WATCH_INTERVAL: Duration = Duration::from_millis(50);
/// A fresh process now and then keeps a backend's small leak from adding up.
const MOST_REQUESTS: u32 = 20_000;

#[derive(Serialize, Deserialize)]
struct Request<'a> {
    program: Cow<'a, Program>,
    columns: Vec<Cow<'a, str>>,
    options: RunOptions,
}

pub struct Worker {
    process: Arc<Mutex<Watched>>,
    requests: ChildStdin,
    replies: BufReader<ChildStdout>,
    /// Taken when the process has died.
    stderr: Option<JoinHandle<Vec<u8>>>,
    served: u32,
}

/// Another thread keeps the time, which leaves a plain blocking read as the only cost of a reply.
struct Watched {
    child: Child,
    deadline: Option<Instant>,
    timed_out: bool,
}

impl Worker {
    pub fn start(harness: &Path) -> Result<Worker> {
        let failed = |error| Problem::in_file(harness, format!("cannot start a worker: {error}"));
        let (errors, errors_end) = io::pipe().map_err(failed)?;
        let mut child = Command::new(harness)
            .arg("worker")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(errors_end)
            .spawn()
            .map_err(failed)?;
        let (requests, replies) = child.stdin.take().zip(child.stdout.take()).expect("both piped");
        let process = Arc::new(Mutex::new(Watched { child, deadline: None, timed_out: false }));
        let watched = Arc::downgrade(&process);
        thread::spawn(move || watch(&watched));
        let stderr = Some(thread::spawn(move || keep_start(errors)));
        Ok(Worker { process, requests, replies: BufReader::new(replies), stderr, served: 0 })
    }

    /// An outcome for each column, up to and including the one that ended the process.
    pub fn run(
        &mut self,
        program: &Program,
        columns: &[Column],
        options: RunOptions,
        timeout: Duration,
    ) -> Vec<Outcome> {
        self.served += 1;
        let names = columns.iter().map(|column| column.name().into()).collect();
        let request = Request { program: Cow::Borrowed(program), columns: names, options };
        drop(self.set_deadline(Some(timeout)));
        if send(&mut self.requests, &request).is_err() {
            return vec![self.last_outcome()];
        }
        let mut outcomes = Vec::with_capacity(columns.len());
        while outcomes.len() < columns.len() {
            let Some(outcome) = receive(&mut self.replies) else {
                outcomes.push(self.last_outcome());
                break;
            };
            outcomes.push(outcome);
            // An answer in the last moment stands, but the next column needs another process.
            if self.set_deadline((outcomes.len() < columns.len()).then_some(timeout)).timed_out {
                self.stderr = None;
                break;
            }
        }
        outcomes
    }

    /// Whether it should be given another program.
    pub fn is_fit(&self) -> bool {
        self.stderr.is_some() && self.served < MOST_REQUESTS
    }

    fn set_deadline(&self, timeout: Option<Duration>) -> MutexGuard<'_, Watched> {
        let mut process = lock(&self.process);
        process.deadline = timeout.and_then(|timeout| Instant::now().checked_add(timeout));
        process
    }

    fn last_outcome(&mut self) -> Outcome {
        let (status, timed_out) = {
            let mut process = self.set_deadline(None);
            (process.end(), process.timed_out)
        };
        let stderr = self.stderr.take().and_then(|reader| reader.join().ok()).unwrap_or_default();
        Outcome::ended(match status {
            _ if timed_out => Ending::Timeout,
            Ok(status) => crash(status, &stderr),
            Err(error) => Ending::Crash(error.to_string()),
        })
    }
}

impl Watched {
    fn end(&mut self) -> io::Result<std::process::ExitStatus> {
        self.child.kill()?;
        self.child.wait()
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        let _ = lock(&self.process).end();
    }
}

fn lock(process: &Mutex<Watched>) -> MutexGuard<'_, Watched> {
    process.lock().unwrap_or_else(PoisonError::into_inner)
}

fn watch(watched: &Weak<Mutex<Watched>>) {
    loop {
        thread::sleep(WATCH_INTERVAL);
        let Some(process) = watched.upgrade() else { return };
        let mut process = lock(&process);
        if process.deadline.is_some_and(|deadline| deadline <= Instant::now()) {
            process.timed_out = true;
            let _ = process.end();
            return;
        }
    }
}

fn keep_start(mut stream: impl Read) -> Vec<u8> {
    let mut start = Vec::new();
    let _ = stream.by_ref().take(MOST_STDERR as u64).read_to_end(&mut start);
    let _ = io::copy(&mut stream, &mut io::sink());
    start
}

/// The worker's side: answers requests until its input ends.
pub fn serve() -> Result<()> {
    // The usual message names the thread by a number, which would differ from run to run.
    std::panic::set_hook(Box::new(|panic| eprintln!("{panic}")));
    #[cfg(unix)]
    end_with_parent();
    let (mut requests, mut replies) = (io::stdin().lock(), unbuffered_stdout()?);
    while let Some(Request { program, columns, options }) = receive(&mut requests) {
        for name in columns {
            let column = Column::named(&name);
            let column = column.ok_or_else(|| Problem::new(format!("no column `{name}`")))?;
            if send(&mut replies, &column.run_here(&program, options)).is_err() {
                return Ok(());
            }
        }
    }
    Ok(())
}

/// The usual stdout would cut each reply in two at its last line end.
fn unbuffered_stdout() -> Result<std::fs::File> {
    #[cfg(unix)]
    let stdout = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned();
    #[cfg(windows)]
    let stdout = std::os::windows::io::AsHandle::as_handle(&io::stdout()).try_clone_to_owned();
    stdout.map(Into::into).map_err(|error| Problem::new(format!("no stdout: {error}")))
}

/// An endless program must not outlive a harness that was killed.
#[cfg(unix)]
fn end_with_parent() {
    use std::os::unix::process::parent_id;
    let parent = parent_id();
    thread::spawn(move || {
        while parent_id() == parent {
            thread::sleep(Duration::from_secs(1));
        }
        std::process::exit(1);
    });
}

fn send(pipe: &mut impl Write, message: &impl Serialize) -> io::Result<()> {
    const HEAD: usize = 1 + size_of::<u64>();
    let mut frame = postcard::to_extend(message, vec![MARK; HEAD]).map_err(io::Error::other)?;
    let length = (frame.len() - HEAD) as u64;
    frame[1..HEAD].copy_from_slice(&length.to_le_bytes());
    pipe.write_all(&frame)
}

fn receive<T: DeserializeOwned>(pipe: &mut impl BufRead) -> Option<T> {
    let (mut length, mut body) = ([0; size_of::<u64>()], Vec::new());
    pipe.skip_until(MARK).ok()?;
    pipe.read_exact(&mut length).ok()?;
    pipe.take(u64::from_le_bytes(length)).read_to_end(&mut body).ok()?;
    postcard::from_bytes(&body).ok()
}
