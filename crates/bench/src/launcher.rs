//! Runs one command from a fresh, small copy of this program.
//!
//! The peak memory that Unix reports for a child is never below what its parent had reached when
//! it started the child. Started from the runner itself, every small program would seem to be as
//! large as the runner.

use std::ffi::OsString;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail, ensure};
use wait4::Wait4;

const FLAG: &str = "--launch";

/// What one run of a command printed and used.
pub struct Usage {
    pub output: String,
    pub wall: Duration,
    pub cpu: Duration,
    pub peak_bytes: u64,
}

/// Runs a command, given as its program and arguments, to its end. Failing is an error.
pub fn launch(command: &[OsString]) -> Result<Usage> {
    let ended = Command::new(std::env::current_exe()?)
        .arg(FLAG)
        .args(command)
        .stdin(Stdio::null())
        .output()
        .context("cannot start the launcher")?;
    let errors = String::from_utf8_lossy(&ended.stderr);
    ensure!(ended.status.success(), "`{}` failed:\n{}", show(command), errors.trim_end());
    let figures = errors.lines().last().unwrap_or_default().split(' ').map(str::parse);
    let Ok(&[wall, cpu, peak_bytes]) = figures.collect::<Result<Vec<u64>, _>>().as_deref() else {
        bail!("the launcher gave no figures for `{}`", show(command));
    };
    Ok(Usage {
        output: String::from_utf8_lossy(&ended.stdout).replace("\r\n", "\n"),
        wall: Duration::from_nanos(wall),
        cpu: Duration::from_nanos(cpu),
        peak_bytes,
    })
}

/// The least peak memory that any command can show: that of one which does nothing.
pub fn floor_bytes() -> Option<u64> {
    launch(&["true".into()]).ok().map(|usage| usage.peak_bytes)
}

/// Acts as the launcher, if this process was started as one.
pub fn serve() -> Option<Result<()>> {
    let mut arguments = std::env::args_os().skip(1);
    if arguments.next()? != FLAG {
        return None;
    }
    Some(run_and_report(Command::new(arguments.next()?).args(arguments)))
}

/// The command as one line, for messages.
pub fn show(command: &[OsString]) -> String {
    command.join(" ".as_ref()).to_string_lossy().into_owned()
}

fn run_and_report(command: &mut Command) -> Result<()> {
    // Asking for a group makes the standard library fork. Otherwise the child would borrow this
    // process's memory until it starts, and be charged with even the launcher's few MiB.
    #[cfg(unix)]
    std::os::unix::process::CommandExt::gid(command, rustix::process::getegid().as_raw());
    let start = Instant::now();
    let ended = command.spawn()?.wait4()?;
    let wall = start.elapsed();
    ensure!(ended.status.success(), "{}", ended.status);
    let cpu = ended.rusage.utime + ended.rusage.stime;
    eprintln!("\n{} {} {}", wall.as_nanos(), cpu.as_nanos(), ended.rusage.maxrss);
    Ok(())
}
