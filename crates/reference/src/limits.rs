//! The limits that a backend keeps. The runtime keeps those on data.

use soplang_runtime::{Outcome, Raise};
use soplang_syntax::{ErrorCode, with_stack};

use crate::Reference;

/// About how much native stack a statement or an expression takes until it ends.
const NODE_BYTES: usize = 512;

impl Reference {
    /// Goes one level down the tree. The native stack grows as needed, on the heap's account.
    pub(crate) fn descend<T>(&mut self, walk: impl FnOnce(&mut Reference) -> T) -> T {
        self.open_nodes += 1;
        let result = with_stack(|| walk(self));
        self.open_nodes -= 1;
        result
    }

    /// `limit.steps`. A program cannot run long without steps, so this is also where it is stopped
    /// from outside (`error.fatal`) and where its memory is measured (`limit.memory`).
    pub(crate) fn count_step(&mut self) -> Outcome<()> {
        let rt = &mut self.runtime;
        let limit = rt.limits().max_steps.unwrap_or(u64::MAX);
        let left = rt.steps_left.checked_sub(1);
        rt.steps_left = left.ok_or_else(|| Raise::new(ErrorCode::STEP_LIMIT, &[&limit]))?;
        rt.check_interrupt()?;
        rt.heap.check_limit()?;
        rt.heap.reserve(self.open_nodes.saturating_mul(NODE_BYTES))
    }

    /// `limit.depth`, before one more call.
    pub(crate) fn check_depth(&self) -> Outcome<()> {
        let limit = self.runtime.limits().max_depth;
        if self.depth < limit { Ok(()) } else { Err(Raise::new(ErrorCode::DEPTH_LIMIT, &[&limit])) }
    }

    /// `limit.tail`, before one more tail call.
    pub(crate) fn check_tail_calls(&self, earlier: u64) -> Outcome<()> {
        let limit = self.runtime.limits().max_tail_calls;
        if earlier < limit {
            Ok(())
        } else {
            Err(Raise::new(ErrorCode::TAIL_CALL_LIMIT, &[&limit]))
        }
    }
}
