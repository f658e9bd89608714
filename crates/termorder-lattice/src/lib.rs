//! Integer lattices: Hermite and Smith forms, kernels and reduced bases.
//!
//! A matrix is a slice of rows, and its lattice is the one that the rows span. Every answer is exact: a
//! routine runs on checked 64-bit integers, and starts again on wider ones if a number does not fit.
//!
//! ```
//! use termorder_lattice::{Control, kernel, matrix, smith_form};
//!
//! let control = Control::new();
//! let conic = matrix(&[[2, 1, 0], [0, 1, 2]]);
//! assert_eq!(kernel(&conic, 3, &control)?, matrix(&[[1, -2, 1]]));
//! assert_eq!(smith_form(&conic, &control)?.invariants, [1, 2]);
//! # Ok::<(), termorder_lattice::Error>(())
//! ```

#[doc(hidden)]
#[macro_use]
pub mod machine;

mod echelon;
mod error;
mod hermite;
mod kernel;
mod reduce;
mod smith;

pub use echelon::{determinant, rank};
pub use error::Error;
pub use hermite::hermite_form;
pub use kernel::{kernel, saturation, saturation_index, unreduced_kernel};
pub use malachite::{Integer, Natural};
pub use reduce::reduce;
pub use smith::{SmithForm, smith_form};
pub use termorder_control::{Control, Stopped};

/// The matrix with these rows of plain integers.
pub fn matrix<S: Clone + Into<Integer>>(rows: &[impl AsRef<[S]>]) -> Vec<Vec<Integer>> {
    rows.iter().map(|row| row.as_ref().iter().cloned().map(Into::into).collect()).collect()
}
