//! Results to paste into other systems: scripts for Macaulay2, Singular and Oscar, and tables for LaTeX and CSV.
//!
//! ```
//! use termorder::export::{Format, Sheet};
//!
//! let context = termorder::Context::new();
//! let input = termorder::read("x^2 - y, x*y - 1", &Default::default(), &context)?;
//! let basis = termorder::groebner(&input, &Default::default(), &context)?.into_whole()?;
//! let mut script = Vec::new();
//! Sheet::from(&basis).write(Format::Singular, "The basis", &mut script, &context)?;
//! assert!(script.starts_with(b"// The basis.\nring R = 0, (x, y), (dp);"));
//! # Ok::<(), termorder::Error>(())
//! ```

mod format;
pub(crate) mod latex;
mod lists;
mod names;
mod script;
mod sheet;
mod sheets;
mod tables;
mod tracking;

pub use format::Format;
pub use lists::listing;
pub use sheet::Sheet;
pub use tables::Tables;
pub use tracking::{Tracker, Tracking};
