//! Well-known families of polynomials at any size, and the named examples of the paper.
//!
//! ```
//! use termorder_poly::{Control, families};
//!
//! let system = families::find("grassmannian")?.build(&[2, 4], &Control::new())?;
//! assert_eq!(system.polynomials.len(), 6);
//! assert_eq!(system.ring.display(&system.polynomials[0]).to_string(), "-x12*x21 + x11*x22");
//! assert_eq!(system, families::example("gr-2-4")?);
//! # Ok::<(), families::FamilyError>(())
//! ```

mod builder;
mod catalogue;
mod cox_nagata;
mod determinantal;
mod systems;

pub use builder::{MAX_ENTRIES, MAX_TERMS, MAX_VARIABLES};
pub use catalogue::{Family, FamilyError, all, example, find, find_member};
