//! SAGBI homotopies: deformations of polynomial systems, and the numbers of their paths and solutions.
//!
//! Each equation of a system is a general linear combination of one of the [`Blocks`]. Multiply each block by a
//! variable of its own. If that gives a SAGBI basis, a weight deforms the system to that of the leading terms, and
//! the solutions outside the base locus number `paths / monomial_map_degree * map_degree`. This is the method of
//! Betti and Borovik's SagbiHomotopy.jl.
//!
//! ```
//! use termorder_homotopy::Blocks;
//! use termorder_poly::{Control, ReadOptions, read};
//!
//! let control = Control::new();
//! let oscillator = read("1, u, v, u*(u^2 + v^2), v*(u^2 + v^2)", &ReadOptions::default())?;
//! let blocks = Blocks::new(&oscillator, None)?;
//! let class = blocks.first_sagbi_class(&control)?.expect("some order makes it a SAGBI basis");
//! assert_eq!(blocks.paths(&class, &control)?, 5u32);
//! assert_eq!(blocks.bernstein_bound(&control)?, 9u32);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod blocks;
mod classes;
mod counts;
mod deformation;
mod map_degree;

pub use blocks::{Blocks, Unfit};
pub use classes::Class;
pub use deformation::Deformation;
pub use map_degree::MapDegree;
pub use termorder_detect::Error;
