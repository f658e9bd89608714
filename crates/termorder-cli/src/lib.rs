//! The `termorder` command, as a library.
//!
//! It is a thin client of the crate `termorder`, and adds the arguments, the files and the text.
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
mod commands;
mod error;
mod host;
mod missing;
mod polynomials;
mod process;
mod program;
mod search;
mod session;
mod signals;
mod table;
mod terminal;
mod usage;

pub use host::Host;
pub use process::{run_process, with_process_host};
pub use program::run;
pub use terminal::Window;
pub use termorder::{Cluster, Control};
