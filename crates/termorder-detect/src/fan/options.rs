//! What the traversal of a fan is asked, and what it answers.

use serde::{Deserialize, Serialize};
use termorder_control::Stopped;
use termorder_poly::{Integer, Natural, Polynomial};

use crate::Symmetry;

/// Which fan is meant.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum FanKind {
    /// One cone for each initial ideal.
    #[default]
    Groebner,
    /// One cone for each initial algebra, with the degree limit of each completion.
    Sagbi(u64),
}

/// Which cones are handed out. Unfinished cones always are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum FanGoal {
    /// All of them.
    #[default]
    List,
    /// None.
    Count,
    /// One whose basis has the fewest elements, after all others have been seen.
    Smallest,
}

/// How to traverse a fan. Start from `FanOptions::default()` and set fields.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FanOptions {
    /// Which fan is meant.
    pub kind: FanKind,
    /// Which cones are handed out.
    pub goal: FanGoal,
    /// The use of symmetry. Under [`Symmetry::Expand`] it only serves a Gröbner fan that is not listed.
    pub symmetry: Symmetry,
    /// Under [`Symmetry::Orbits`], take the larger group in which variables may also be scaled.
    pub scalings: bool,
    /// Fill [`FanCone::facets`].
    pub cones: bool,
    /// Count and hand out only the cones whose leading monomials are squarefree.
    pub squarefree: bool,
    /// Compute each basis from the generators, and each wall by linear programming. Tests compare with this.
    #[doc(hidden)]
    #[serde(skip)]
    pub is_plain: bool,
}

/// A cone of full dimension: all positive weights with one initial ideal or algebra.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FanCone {
    /// A small positive weight inside the cone.
    pub weight: Vec<Natural>,
    /// The reduced basis, monic and by ascending leading monomial. It is `None` if the cone is *unfinished*, which
    /// means that the completion there does not end within the degree limit.
    pub basis: Option<Vec<Polynomial>>,
    /// The number of cones that this one stands for, which is 1 except under [`Symmetry::Orbits`].
    pub orbit_size: u64,
    /// With [`FanOptions::cones`], the irredundant rows `a` with `a.w > 0` inside the cone, sorted.
    pub facets: Option<Vec<Vec<Integer>>>,
}

/// What the traversal of a fan found. Unfinished cones play no part, except where they are named.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FanSummary {
    /// The number of cones, whole orbits included.
    pub count: u64,
    /// The number of orbits that they lie in.
    pub orbits: u64,
    /// The number of unfinished cones, whole orbits included.
    pub unfinished: u64,
    /// The fewest and the most elements of a basis.
    pub sizes: Option<(usize, usize)>,
    /// For a list, the number of polynomials in the union of the bases, up to scalars and with whole orbits.
    pub universal_size: Option<usize>,
    /// The order of the group that was used.
    pub group_order: Natural,
    /// Whether that is all of the group that was found. Of a very large one only a subgroup is used.
    pub is_whole_group: bool,
    /// Whether the traversal came to its end. It did not if the control or the callback ended it.
    pub complete: bool,
    /// Why the control ended it, if it did.
    pub stopped: Option<Stopped>,
}
