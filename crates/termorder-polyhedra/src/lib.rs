//! Exact polytopes, cones, linear programs and normal fans.
//!
//! ```
//! use termorder_polyhedra::{Control, Polyhedron};
//!
//! let hull = Polyhedron::from_points(&[[0, 0], [2, 0], [0, 2], [2, 2], [1, 1]], &Control::new())?;
//! assert_eq!((hull.vertex_count(), hull.facets().len()), (4, 4));
//! assert_eq!(hull.volume(&Control::new())?, 4);
//! # Ok::<(), termorder_polyhedra::Error>(())
//! ```
//!
//! A [`Polyhedron`] is built from [`Generators`] or from [`Constraints`], and knows both descriptions. It
//! may be empty, unbounded, of lower dimension, or contain lines. Linear programs run on [`Constraints`]
//! and need no hull; a [`ConeStack`] serves a search that solves millions of them.
//! Input is any exact number (see [`Scalar`]). The work is done on checked machine
//! integers, and again on wider ones if a number does not fit, so every answer is exact. Whatever can take
//! long polls a [`Control`].
//!
//! The feature `rayon` shares large hulls out over the ambient thread pool, with the same results. The
//! feature `serde` makes the values serialisable, with numbers as decimal strings such as `"-3/4"`.

mod affine_map;
mod bits;
pub mod cdd;
mod cone_stack;
mod description;
mod equivalence;
mod error;
mod face_lattice;
mod faces;
mod fan;
mod hull;
mod lattice_frame;
mod lattice_points;
mod lp;
mod mixed;
mod operations;
mod parallel;
mod polyhedron;
mod scalar;
#[cfg(feature = "serde")]
mod serialize;
mod triangulation;
mod volume;
mod walls;

pub use affine_map::AffineMap;
pub use cone_stack::ConeStack;
pub use description::{Constraints, Generators};
pub use equivalence::LatticePolytope;
pub use error::Error;
pub use faces::Face;
pub use fan::NormalFan;
pub use lp::{Solution, irredundant_cone_rows};
pub use malachite::{Integer, Natural, Rational};
pub use mixed::{MixedCell, Support, mixed_cells, mixed_volume};
pub use polyhedron::Polyhedron;
pub use scalar::Scalar;
pub use termorder_control::{Control, Progress, Stopped};
pub use termorder_lattice as lattice;
pub use volume::Volumes;
