//! What a search is asked, and what it answers.

use malachite::{Integer, Natural};
use serde::{Deserialize, Serialize};
use termorder_control::Stopped;
use termorder_groebner::GroebnerCriterion;
use termorder_subduction::SagbiCriterion;

use crate::tuning::Tuning;

/// Which classes pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Question {
    /// All of them.
    Classes,
    /// Those for which the generators are a Gröbner basis of their ideal.
    Groebner(GroebnerCriterion),
    /// Those for which the generators are a SAGBI basis of their algebra.
    Sagbi(SagbiCriterion),
    /// Those for which the generators are a Gröbner basis, and the initial ideal is squarefree.
    SquarefreeGroebner(GroebnerCriterion),
    /// None. This is for a question that is known to have that answer, as under a valuation.
    #[doc(hidden)]
    Nothing,
}

/// When the search ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Goal {
    /// After the last class.
    #[default]
    All,
    /// At the first class that passes.
    First,
    /// At the first class that fails, which becomes [`Summary::counterexample`].
    Universal,
}

/// What is done with the permutations of the variables that map the generators to multiples of each other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Symmetry {
    /// They are not looked for.
    Off,
    /// One class of each orbit is tested, and the whole orbit is reported.
    #[default]
    Expand,
    /// One class of each orbit is tested and reported, with the size of the orbit.
    Orbits,
}

/// How to search. Start from `Options::default()` and set fields.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Options {
    /// When the search ends.
    pub goal: Goal,
    /// Only count: the callback is never called.
    pub count_only: bool,
    /// The use of symmetry.
    pub symmetry: Symmetry,
    /// Fill [`Class::facets`].
    pub cones: bool,
    /// Let a refutation cut off whole branches. It is on by default, and changes no answer.
    pub pruning: bool,
    /// Let symmetries also scale the variables. Under [`Symmetry::Orbits`] that gives the orbits of the larger
    /// group. Otherwise it changes no class and no count of classes, and any group that is sound may be used.
    #[serde(default)]
    pub scalings: bool,
    /// Report the classes that fail, in place of those that pass. It has no effect under [`Goal::Universal`].
    #[serde(default)]
    pub failing: bool,
    #[doc(hidden)]
    #[serde(skip)]
    pub tuning: Tuning,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            goal: Goal::All,
            count_only: false,
            symmetry: Symmetry::Expand,
            cones: false,
            pruning: true,
            scalings: false,
            failing: false,
            tuning: Tuning::default(),
        }
    }
}

impl Options {
    /// Whether a refutation speaks for other classes too. A counterexample is the first class that fails, so under
    /// [`Goal::Universal`] none may be passed over.
    pub(crate) fn cuts_branches(&self) -> bool {
        self.pruning && self.goal != Goal::Universal
    }

    /// Whether a class that is found is reported alone, and not for its orbit.
    pub(crate) fn reports_single_classes(&self) -> bool {
        self.goal == Goal::First && self.symmetry != Symmetry::Orbits
    }
}

/// A class of term orders: all those that give the generators the same leading terms.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Class {
    /// A small positive weight under which each nonzero generator has one heaviest term.
    pub weight: Vec<Natural>,
    /// For each generator, the index of its leading term; `None` for a zero generator.
    pub leading_terms: Vec<Option<usize>>,
    /// The number of classes that this one stands for: 1, except under [`Symmetry::Orbits`].
    pub orbit_size: Natural,
    /// With [`Options::cones`], the irredundant rows `a` with `a.w > 0` on the class, sorted.
    pub facets: Option<Vec<Vec<Integer>>>,
}

/// What a search found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// The number of passing classes that were found, whole orbits included; with [`Options::failing`], of failing ones.
    pub count: Natural,
    /// The number of orbits that they lie in.
    pub orbits: u64,
    /// Whether every class passes; `None` while that is unknown.
    pub universal: Option<bool>,
    /// Whether the [`Goal`] was reached. It was not if the control or the callback ended the search.
    pub complete: bool,
    /// Why the control ended the search, if it did.
    pub stopped: Option<Stopped>,
    /// Under [`Goal::Universal`], the first class that fails.
    pub counterexample: Option<Class>,
    /// The order of the symmetry group that was used.
    pub group_order: Natural,
    /// After a stop, the number of classes that are known to fail. Those in branches that were cut are not counted.
    pub refuted: Option<Natural>,
}
