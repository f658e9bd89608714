//! The `polytope` commands: hulls, Minkowski sums, volumes, normal fans, faces, integer points and equivalence.
//!
//! ```
//! use termorder::{Context, polytope};
//!
//! let context = Context::new();
//! let file = "V-representation begin 4 3 integer  1 0 0  1 2 0  1 0 1  1 1 0 end";
//! let triangle = [polytope::read(file, &context)?];
//! let found = polytope::volume(&triangle, &Default::default(), &context)?;
//! assert_eq!((found.shape.polyhedron.vertex_count(), &found.volume), (3, &1.into()));
//! # Ok::<(), termorder::Error>(())
//! ```

mod commands;
mod equivalent;
mod mixed;
mod reading;
mod shape;

pub use commands::{
    Faces, Fan, FanOptions, PointCount, PolytopeOptions, Volume, count_points, faces, fan, hull, sum, volume,
    write_points,
};
pub use equivalent::{Equivalence, EquivalenceOptions, equivalent};
pub use mixed::{MixedCell, MixedVolume, MixedVolumeOptions, mixed_volume};
pub use reading::{check_same_space, read};
pub use shape::Shape;
pub use termorder_polyhedra::cdd::{Description, Representation};
