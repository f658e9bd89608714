//! What a command runs in: its limits, its threads, and who hears of its notes.

use std::fmt::{self, Debug, Formatter};
use std::sync::Arc;
use std::time::Duration;

use rayon::{ThreadPool, ThreadPoolBuilder};
use termorder_control::Control;

use crate::error::{Error, Result};
use crate::message::Message;

/// The engines recurse, so their threads get as much stack as a main thread has.
const STACK_BYTES: usize = 8 << 20;

type Listener<'a> = dyn Fn(&Message) + Send + Sync + 'a;

/// How commands run. The default has no limit, uses the current rayon pool, and drops all notes.
#[derive(Clone, Default)]
pub struct Context<'a> {
    control: Control,
    pool: Option<Arc<ThreadPool>>,
    listener: Option<Arc<Listener<'a>>>,
}

impl<'a> Context<'a> {
    /// The default context.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the control, which cancels the work and hears of its progress. It replaces any limit so far.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// Stops all work once `limit` has passed from now.
    #[must_use]
    pub fn with_time_limit(self, limit: Duration) -> Self {
        Self { control: self.control.with_time_limit(limit), ..self }
    }

    /// Stops all work once the process holds this many bytes, or with `None` most of what the machine has free.
    #[must_use]
    pub fn with_memory_limit(self, bytes: Option<u64>) -> Self {
        Self { control: self.control.with_memory_watch(bytes), ..self }
    }

    /// Runs the commands on threads of their own; 0 gives one for each core. No answer depends on the number.
    ///
    /// # Errors
    /// If the system does not start the threads.
    pub fn with_threads(self, threads: usize) -> Result<Self> {
        let pool = ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES).build();
        let pool = pool.map_err(|error| Error::Failed(format!("cannot start {threads} threads: {error}")))?;
        Ok(Self { pool: Some(Arc::new(pool)), ..self })
    }

    /// Sends each note to `listener`. A note tells how the input was understood, such as which order was taken.
    #[must_use]
    pub fn with_notes(self, listener: impl Fn(&Message) + Send + Sync + 'a) -> Self {
        Self { listener: Some(Arc::new(listener)), ..self }
    }

    /// The control, to hand to the [`libraries`](crate::libraries).
    pub fn control(&self) -> &Control {
        &self.control
    }

    /// Tells the listener something that is not part of the answer.
    pub fn note(&self, message: impl Into<Message>) {
        if let Some(listener) = &self.listener {
            listener(&message.into());
        }
    }

    /// Runs `work` on the threads of this context.
    pub fn install<T: Send>(&self, work: impl FnOnce() -> T + Send) -> T {
        match &self.pool {
            Some(pool) => pool.install(work),
            None => work(),
        }
    }

    /// Runs the work of a command. An engine that gives up after a stop counts as stopped.
    pub(crate) fn run<T: Send>(&self, work: impl FnOnce(&Control) -> Result<T> + Send) -> Result<T> {
        self.install(|| work(&self.control)).map_err(|error| match (&error, self.control.check()) {
            (Error::Engine(_), Err(stopped)) => stopped.into(),
            _ => error,
        })
    }
}

impl Debug for Context<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.debug_struct("Context").field("control", &self.control).finish_non_exhaustive()
    }
}
