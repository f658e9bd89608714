//! The text format of cdd and lrs: `.ext` files of generators and `.ine` files of constraints.
//!
//! ```
//! use termorder_polyhedra::Control;
//! use termorder_polyhedra::cdd::{self, Representation};
//!
//! let control = Control::new();
//! let file = cdd::read("V-representation\nbegin\n2 2 real\n1 0.5\n1 2\nend\n", &control)?;
//! let segment = file.description.polyhedron(&control)?;
//! let text = cdd::write(&segment, Representation::Constraints);
//! assert_eq!(text, "H-representation\nbegin\n2 2 rational\n-1 2\n2 -1\nend\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod file;
mod number;
mod read;
mod words;
mod write;

pub use self::file::{Description, File, ReadError, Representation};
pub use self::number::{MAX_DIGITS, MAX_EXPONENT};
pub use self::read::{MAX_COLUMNS, read};
pub use self::write::write;
