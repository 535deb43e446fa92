//! A line on the terminal that says what is taking long.

use std::io::{IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

const QUIET: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);
const ERASE_LINE: &str = "\r\x1b[K";

/// Runs `work`, which must print nothing. Once it has taken a second, a terminal shows `task` and the time.
pub fn during<T>(task: &str, work: impl FnOnce() -> T) -> T {
    if !std::io::stderr().is_terminal() || std::env::var_os("TERM").is_some_and(|term| term == "dumb") {
        return work();
    }
    let (running, stopped) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let (start, mut wait) = (Instant::now(), QUIET);
            while stopped.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                let _ = write!(std::io::stderr(), "{ERASE_LINE}{task}… {:.1} s", start.elapsed().as_secs_f64());
                wait = TICK;
            }
            if wait == TICK {
                let _ = write!(std::io::stderr(), "{ERASE_LINE}");
            }
        });
        let _running = running;
        work()
    })
}
