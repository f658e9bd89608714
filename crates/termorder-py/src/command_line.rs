//! The command line, for the console script and for `termorder.run`.

use std::ffi::OsString;
use std::io::{self, Write};

use pyo3::prelude::*;
use termorder_cli::Host;

use crate::cluster::PythonCluster;
use crate::entries::Output;
use crate::mailbox::{Letter, Outbox};
use crate::task::{Limits, Task};

/// Runs a command line as the binary does, on the streams of the process, and returns its exit code.
#[pyfunction]
pub(crate) fn main(py: Python<'_>, arguments: Vec<OsString>, cluster: Option<Py<PyAny>>) -> u8 {
    let mut cluster = cluster.map(PythonCluster);
    py.detach(|| {
        termorder_cli::with_process_host(|host| {
            // A new binding, whose lifetime can be as short as the loan of the cluster.
            let mut local = Host::new(host.output, host.messages).with_control(host.control);
            (local.input, local.piped, local.terminal) = (host.input, host.piped, host.terminal);
            (local.terminal_messages, local.window) = (host.terminal_messages, host.window);
            local.cluster = cluster.as_mut().map(|cluster| cluster as _);
            termorder_cli::run(arguments, local)
        })
    })
}

/// Starts a command line, for which the file `-` stands for `input`.
#[pyfunction]
pub(crate) fn start_command_line(arguments: Vec<OsString>, input: Vec<u8>, limits: Limits) -> PyResult<Task> {
    Task::start(&limits, Output::new(None), move |control, mut outbox| {
        let mut messages = Messages { outbox, complaint: String::new() };
        let host = Host::new(&mut outbox, &mut messages).with_input(input).with_control(control);
        let kind = match termorder_cli::run(arguments, host) {
            0 => "done",
            1 => "failed",
            2 => "input",
            _ => "stopped",
        };
        (kind, messages.complaint)
    })
}

/// Passes the notes on, and keeps the error. The command line writes each message in one piece.
struct Messages<'a> {
    outbox: &'a Outbox,
    complaint: String,
}

impl Write for Messages<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let text = String::from_utf8_lossy(bytes);
        match text.trim_end().split_once(": ") {
            Some(("note", note)) => self.outbox.send(Letter::Note(note.into()))?,
            Some(("error" | "incomplete", complaint)) => self.complaint = complaint.into(),
            _ => self.complaint = text.trim_end().into(),
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
