//! What a task sends to the Python thread that waits for it.

use std::io::{self, Write};
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::time::{Duration, Instant};

use crate::entries::Output;

/// A task waits while this many of its letters are unread. So a list that is read slowly takes little memory.
const CAPACITY: usize = 1024;

/// How a task has ended: a word that `_call.py` knows, and a message.
pub(crate) type Ending = (&'static str, String);

pub(crate) enum Letter {
    Output(Vec<u8>),
    Note(String),
    End(Ending),
}

/// The task's end of the channel. What is written to it is the task's output.
pub(crate) struct Outbox(SyncSender<Letter>);

impl Outbox {
    /// Fails if the task has been dropped.
    pub(crate) fn send(&self, letter: Letter) -> io::Result<()> {
        self.0.send(letter).map_err(|_| io::ErrorKind::BrokenPipe.into())
    }
}

impl Write for &Outbox {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.send(Letter::Output(bytes.to_vec())).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Python's end of the channel, with all that has been read from it.
pub(crate) struct Inbox {
    letters: Receiver<Letter>,
    pub(crate) output: Output,
    pub(crate) notes: Vec<String>,
    pub(crate) ending: Option<Ending>,
}

pub(crate) fn channel(output: Output) -> (Outbox, Inbox) {
    let (sender, letters) = sync_channel(CAPACITY);
    (Outbox(sender), Inbox { letters, output, notes: Vec::new(), ending: None })
}

impl Inbox {
    /// Reads until the task ends or `timeout` has passed. If `eager`, it waits for no more once it has an entry.
    pub(crate) fn read(&mut self, timeout: Duration, eager: bool) {
        let started = Instant::now();
        while self.ending.is_none()
            && let Some(left) = timeout.checked_sub(started.elapsed())
            && !(eager && self.output.entries.len() >= CAPACITY)
        {
            let has_enough = eager && !self.output.entries.is_empty();
            match self.letters.recv_timeout(if has_enough { Duration::ZERO } else { left }) {
                Ok(Letter::Output(bytes)) => self.output.push(&bytes),
                Ok(Letter::Note(note)) => self.notes.push(note),
                Ok(Letter::End(ending)) => self.ending = Some(ending),
                Err(_) => return,
            }
        }
    }
}
