//! A sign of life during long work.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use sectio::text::printable;

/// Work that is over sooner needs no bar.
const DELAY: Duration = Duration::from_secs(1);
/// The time for the bar to move by one character.
const STEP: Duration = Duration::from_millis(80);
const BAR_WIDTH: u64 = 30;

/// Runs `work`, with a moving bar on a terminal once it has taken a second.
pub fn with_progress<T>(doing: &str, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    let (running, finished) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || show_bar(doing, &finished));
        let _running = running;
        work()
    })
}

/// Until the sender of `finished` is dropped. The length of the work is not known beforehand, so the bar sweeps.
fn show_bar(doing: &str, finished: &Receiver<()>) {
    let outlasts = |time| finished.recv_timeout(time) == Err(RecvTimeoutError::Timeout);
    if !outlasts(DELAY) {
        return;
    }
    let style = ProgressStyle::with_template(&format!("{{msg}} [{{bar:{BAR_WIDTH}}}] {{elapsed}}"));
    let style = style.map_or(ProgressStyle::default_bar(), |style| style.progress_chars("=> "));
    let bar = ProgressBar::new(BAR_WIDTH).with_style(style).with_message(printable(doing).into_owned());
    let bar = bar.with_elapsed(DELAY);
    (0..BAR_WIDTH).cycle().take_while(|_| outlasts(STEP)).for_each(|position| bar.set_position(position));
    bar.finish_and_clear();
}
