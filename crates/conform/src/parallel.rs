//! Spreads work over threads.

use std::io::IsTerminal;
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::Result;

/// Applies `work` to every item on `jobs` threads, and keeps the order. Stops at a problem.
/// On a terminal it shows how far it has come.
pub fn try_map<'a, T: Sync, R: Send>(
    items: &'a [T],
    jobs: NonZeroUsize,
    work: impl Fn(&'a T) -> Result<R> + Sync,
) -> Result<Vec<R>> {
    let shows_progress = std::io::stderr().is_terminal();
    let next = AtomicUsize::new(0);
    let take_turn = |index: usize| {
        let item = items.get(index)?;
        if shows_progress {
            eprint!("\r{index}/{}", items.len());
        }
        Some((index, work(item).inspect_err(|_| next.store(items.len(), Ordering::Relaxed))))
    };
    let take_turns = || {
        let indexes = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        indexes.map_while(take_turn).collect::<Vec<_>>()
    };
    let mut results: Vec<(usize, Result<R>)> = std::thread::scope(|scope| {
        let threads: Vec<_> =
            (0..jobs.get().min(items.len())).map(|_| scope.spawn(take_turns)).collect();
        let joined = threads.into_iter().map(|thread| thread.join());
        joined
            .flat_map(|done| done.unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
            .collect()
    });
    if shows_progress {
        eprint!("\r{:20}\r", "");
    }
    results.sort_by_key(|(index, _)| *index);
    results.into_iter().map(|(_, result)| result).collect()
}
