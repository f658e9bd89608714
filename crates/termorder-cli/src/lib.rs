//! The `termorder` command, as a library.
//!
//! [`run`] executes one command line against a [`Host`], which supplies the streams and a [`Control`]. So
//! another program can embed every command. [`run_process`] does so with the streams of the process.
//!
//! ```
//! use termorder_cli::{Host, run};
//!
//! let (mut output, mut messages) = (Vec::new(), Vec::new());
//! let status = run(["--version"], Host::new(&mut output, &mut messages));
//! assert_eq!(status, 0);
//! assert!(output.starts_with(b"termorder"));
//! ```

mod arguments;
mod checkpoint;
mod commands;
mod cone;
mod error;
mod export;
mod files;
mod json;
mod listing;
mod picture;
mod process;
mod search;
mod session;
mod signals;
mod symbols;
mod text;
mod usage;

use std::ffi::OsString;
use std::io::{self, Read, Write};

use clap::Parser;
pub use process::{run_process, with_process_host};
pub use termorder_control::Control;
pub use termorder_detect::Cluster;

use crate::arguments::CommonArgs;
use crate::commands::Command;
use crate::error::{Error, Result};
use crate::session::Session;

/// Finds every term order for which polynomials are a Gröbner basis or a SAGBI basis.
#[derive(Parser)]
#[command(
    name = "termorder",
    version,
    arg_required_else_help = true,
    after_help = "\
Examples:
  termorder gb -e 'x^2 + y^2, x*y, y^2'
  termorder example grassmannian 2 5 | termorder sagbi - --up-to-symmetry

Exit codes: 0 answered, 1 certificate rejected or I/O error, 2 bad input, 3 limit reached, 130 interrupted"
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    common: CommonArgs,
}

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
    /// Whether a person reads `output` on a terminal, where long tables are cut short.
    pub terminal: bool,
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

/// Runs a command line, given without the program's name, and returns its exit code.
///
/// The work is done on the ambient rayon pool, or with `--threads` on a pool that lasts for this call.
pub fn run<A: Into<OsString>>(arguments: impl IntoIterator<Item = A>, mut host: Host<'_>) -> u8 {
    let cli = match usage::parse::<Cli>(arguments.into_iter().map(Into::into), &mut host) {
        Ok(cli) => cli,
        Err(status) => return status,
    };
    let mut session = Session::new(host, &cli.common);
    let outcome = on_threads(cli.common.threads, || cli.command.run(&mut session));
    session.finish(outcome)
}

fn on_threads(threads: Option<u16>, work: impl FnOnce() -> Result + Send) -> Result {
    let Some(threads) = threads else { return work() };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into()).stack_size(8 << 20).build();
    pool.map_err(|error| Error::Failed(format!("cannot start {threads} threads: {error}")))?.install(work)
}
