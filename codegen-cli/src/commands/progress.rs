//! A line on the terminal that says what is taking long.

use std::io::{IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

const QUIET: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

/// Runs `work`, which must print nothing. Once it has taken a second, a terminal shows `task` and
/// the time.
pub fn during<T>(task: &str, work: impl FnOnce() -> T) -> T {
    if !std::io::stderr().is_terminal()
        || std::env::var_os("TERM").is_some_and(|term| term == "dumb")
    {
        return work();
    }
    let (running, stopped) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let start = Instant::now();
            let mut wait = QUIET;
            let mut line = String::new();
            while stopped.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                line = format!("{task}… {:.1} s", start.elapsed().as_secs_f64());
                let _ = write!(std::io::stderr(), "\r{line}");
                wait = TICK;
            }
            if !line.is_empty() {
                let _ = write!(
                    std::io::stderr(),
                    "\r{}\r",
                    " ".repeat(line.chars().count())
                );
            }
        });
        // Dropping the sender stops the thread, even if `work` panics.
        let _running = running;
        work()
    })
}
