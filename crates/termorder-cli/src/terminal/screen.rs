//! Holds the text of a command back, and then shows as much of it as the window has room for.

use std::collections::VecDeque;
use std::io::{self, Write};
use std::time::{Duration, Instant};

use termorder::text::counted;

use super::folding::fold;
use super::window::{Tone, Window};

/// The advice that goes with each cut.
pub(crate) const SEE_ALL: &str = "For all, add --all, '| less' or '> FILE'.";

/// A result that took longer than this would be costly to ask for again, so it may have `MOST_LINES` lines.
const COSTLY: Duration = Duration::from_secs(10);
const MOST_LINES: usize = 2000;
/// A text that is cut keeps this many of its last lines, where a conclusion stands.
const LAST_LINES: usize = 5;

pub(crate) struct Screen {
    pub window: Window,
    /// That of the first line, which has the verdict.
    pub tone: Tone,
    start: Instant,
    unfinished: Vec<u8>,
    first: Vec<String>,
    /// The number of lines between `first` and `last`.
    dropped: usize,
    last: VecDeque<String>,
}

impl Screen {
    pub(crate) fn new(window: Window) -> Self {
        Self {
            window,
            tone: Tone::Heading,
            start: Instant::now(),
            unfinished: Vec::new(),
            first: Vec::new(),
            dropped: 0,
            last: VecDeque::new(),
        }
    }

    pub(crate) fn hold(&mut self, bytes: &[u8]) {
        for part in bytes.split_inclusive(|&byte| byte == b'\n') {
            self.unfinished.extend_from_slice(part.strip_suffix(b"\n").unwrap_or(part));
            if part.ends_with(b"\n") {
                self.end_line();
            }
        }
    }

    fn end_line(&mut self) {
        let line = String::from_utf8_lossy(&self.unfinished).into_owned();
        self.unfinished.clear();
        if self.first.len() < MOST_LINES {
            return self.first.push(line);
        }
        self.last.push_back(line);
        if self.last.len() > LAST_LINES {
            self.last.pop_front();
            self.dropped += 1;
        }
    }

    /// Writes what is held.
    pub(crate) fn show(&mut self, out: &mut dyn Write) -> io::Result<()> {
        if !self.unfinished.is_empty() {
            self.end_line();
        }
        let (window, dropped) = (self.window, std::mem::take(&mut self.dropped));
        let mut lines = Vec::new();
        for line in self.first.drain(..).chain(self.last.drain(..)) {
            let is_verdict = lines.is_empty() && line.ends_with('.');
            let painted = |part: String| if is_verdict { window.paint(self.tone, &part) } else { part };
            lines.extend(fold(&line, window.width()).into_iter().map(painted));
        }
        let height = if self.start.elapsed() > COSTLY { MOST_LINES } else { window.height().min(MOST_LINES) };
        if lines.len() > height {
            let notice = |count: usize| {
                let text = format!("[{} left out. {SEE_ALL}]", counted(count + dropped, "line", "lines"));
                fold(&text, window.width()).into_iter().map(move |line| window.paint(Tone::Aside, &line))
            };
            let kept = height.saturating_sub(LAST_LINES + notice(lines.len()).count()).max(1);
            let cut = kept..lines.len() - LAST_LINES;
            lines.splice(cut.clone(), notice(cut.len()));
        }
        lines.iter().try_for_each(|line| writeln!(out, "{line}"))
    }
}
