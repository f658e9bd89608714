//! The commands about polynomials. Each file has the options of a command, its result and its function.
//!
//! All that is public here stands at the root of the crate.

mod basis;
mod body;
mod check;
mod degenerations;
mod detect;
mod example;
mod hilbert;
mod homotopy;
mod invariants;
mod missing;
mod multigraded;
mod relations;
mod series;
mod subduce;
mod tropical;
pub(crate) mod verify;

pub use basis::{Basis, CompleteOptions, GroebnerOptions, complete, groebner};
pub use body::{Body, BodyOptions, body};
pub use check::{Check, CheckOptions, FailingPair, FailingRelation, check_gb, check_sagbi};
pub use degenerations::{
    DegenerationOrbit, Degenerations, DegenerationsOptions, degenerations, degenerations_with,
};
pub use detect::{classes, fitting_measure, gb, rank, sagbi};
pub use example::{Example, ExampleOptions, Families, Family, example, families};
pub use hilbert::{Hilbert, HilbertOptions, SeriesOf, hilbert};
pub use homotopy::{Homotopy, HomotopyOptions, homotopy};
pub use invariants::{Invariants, invariants};
pub use missing::{MissingElement, Origin, missing_from_gb, missing_from_sagbi};
pub use multigraded::{Multigraded, MultigradedTerm};
pub use relations::{Relations, RelationsOptions, relations};
pub use subduce::{Membership, SubduceOptions, Subduction, member, subduce};
pub use tropical::{Degeneration, Tropical, tropical};
pub use verify::{Proved, Verification, verify};
