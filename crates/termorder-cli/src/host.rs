//! What a command line runs on.

use std::io::{self, Read, Write};

use termorder::{Cluster, Control};

use crate::terminal::Window;

/// What a command reads from and writes to.
#[non_exhaustive]
pub struct Host<'a> {
    /// What the file name `-` stands for. It is read on a thread of its own, so that a stop need not wait.
    pub input: Box<dyn Read + Send>,
    /// Whether `input` is a pipe or a file, which a command then reads if it is given no other.
    pub piped: bool,
    /// Receives the results.
    pub output: &'a mut (dyn Write + Send),
    /// Receives notes and errors.
    pub messages: &'a mut (dyn Write + Send),
    /// Stops the command and hears of its progress.
    pub control: Control,
    /// Whether a person reads `output` on a terminal, where text is made to fit the window.
    pub terminal: bool,
    /// The same for `messages`.
    pub terminal_messages: bool,
    /// The size of that terminal, and whether it takes colour.
    pub window: Window,
    /// Whether `output` is given each piece at once, so that a slow list can be read as it grows.
    pub unbuffered: bool,
    /// Does the search of `classes`, `gb`, `sagbi` or `rank`, in place of the threads of this machine.
    pub cluster: Option<&'a mut (dyn Cluster + Send)>,
}

impl<'a> Host<'a> {
    /// A host with empty input, no limit and no terminal.
    pub fn new(output: &'a mut (dyn Write + Send), messages: &'a mut (dyn Write + Send)) -> Self {
        Self {
            input: Box::new(io::empty()),
            piped: false,
            output,
            messages,
            control: Control::new(),
            terminal: false,
            terminal_messages: false,
            window: Window::default(),
            unbuffered: false,
            cluster: None,
        }
    }

    /// Sets what the file name `-` stands for.
    #[must_use]
    pub fn with_input(self, bytes: impl Into<Vec<u8>>) -> Self {
        let bytes = bytes.into();
        Self { piped: !bytes.is_empty(), input: Box::new(io::Cursor::new(bytes)), ..self }
    }

    /// Sets the control.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }
}
