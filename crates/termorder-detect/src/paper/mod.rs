//! The two algorithms of Borovik, Duff and Shehu, *SAGBI and Gröbner Bases Detection* (arXiv:2404.16796), step by
//! step as the paper states them.
//!
//! They are the plain counterparts of [`Detector`](crate::Detector), which finds the same classes without forming
//! the Newton polyhedron, and is much faster.
//!
//! ```
//! use termorder_detect::{Control, Field, Ring, paper};
//!
//! let ring = Ring::new(Field::RATIONALS, ["x", "y"])?;
//! let conic = [ring.parse("x^2 + y^2")?, ring.parse("x*y")?, ring.parse("y^2")?];
//! let weights = paper::sagbi_detection(&ring, &conic, &Control::new())?;
//! assert!(weights.len() == 1 && weights[0][0] > weights[0][1]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod algorithm_1;
mod algorithm_2;
mod newton_polyhedron;

pub use algorithm_1::groebner_detection;
pub use algorithm_2::sagbi_detection;
pub use newton_polyhedron::class_weights;
