//! Turns Ctrl-C into a request to stop the running program.

use signal_hook::consts::SIGINT;
use signal_hook::{SigId, flag, low_level};
use soplang::Interrupt;

use crate::report::Status;

/// Listens until it is dropped. If the system refuses a handler, Ctrl-C ends the process as usual.
pub struct CtrlC(Option<SigId>);

impl CtrlC {
    pub fn requests(interrupt: &Interrupt) -> CtrlC {
        CtrlC(flag::register(SIGINT, interrupt.flag().clone()).ok())
    }

    /// Ends the process if a request is still unanswered. Install it before [`Self::requests`].
    pub fn exits_if_pending(interrupt: &Interrupt) -> CtrlC {
        let status = Status::Interrupted as i32;
        CtrlC(flag::register_conditional_shutdown(SIGINT, status, interrupt.flag().clone()).ok())
    }
}

impl Drop for CtrlC {
    fn drop(&mut self) {
        self.0.map(low_level::unregister);
    }
}
