//! Mixed cells and mixed volumes, by tropical regeneration.
//!
//! Give each point `a` of each support `j` a general height. Then `y_j >= a.x + height(a)` defines a simple
//! polyhedron, and the mixed cells of type `(k_1, ..., k_m)` are its vertices with `k_j + 1` tight points in
//! support `j`. Their determinants sum to the mixed volume.
//!
//! We add the standard simplex as support 0, and start from the one cell of type `(n, 0, ..., 0)`. Each stage
//! trades one of its multiples for one of a support `f`. The edges whose type lacks both form a tropical curve.
//! Let `d` times the simplex contain `f`, and take the objective `y_f - d y_0`. It rises along no unbounded edge,
//! and along some edge at each vertex of the new type. So going uphill from a new cell ends at an old one, and a
//! reverse search downhill from the old cells meets each new one once. Each step is a pivot of the simplex method.
//!
//! This is the idea of A. Jensen's tropical homotopy continuation, here for repeated supports.

mod arithmetic;
mod cells;
mod layout;
mod walk;

pub use cells::{MixedCell, Support, mixed_cells, mixed_volume};
