//! What a search is asked, and where it runs.

use std::io;

use serde::Deserialize;
use termorder_detect::{Cluster, Goal, GroebnerCriterion, Options, RankBy, SagbiCriterion, Symmetry};

use crate::error::{Error, Result};
use crate::input::Numbers;

/// How one term order is tested. All criteria give the same verdict.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Criterion {
    /// The one that promises to be fastest.
    #[default]
    Auto,
    /// For an ideal: each S-pair reduces to zero.
    SPairs,
    /// For an algebra: each relation of the leading terms subduces to zero.
    Subduction,
    /// For an algebra: the initial ideal of its relations is the toric ideal of the leading terms.
    InitialIdeal,
    /// For graded input: the leading monomials have its Hilbert series.
    Hilbert,
}

impl Criterion {
    pub(crate) fn for_ideal(self) -> Result<GroebnerCriterion> {
        match self {
            Self::Auto => Ok(GroebnerCriterion::Auto),
            Self::SPairs => Ok(GroebnerCriterion::SPairs),
            Self::Hilbert => Ok(GroebnerCriterion::Hilbert),
            _ => Err(Error::option("criterion", "for an ideal, expected auto, s-pairs or hilbert")),
        }
    }

    pub(crate) fn for_algebra(self) -> Result<SagbiCriterion> {
        match self {
            Self::Auto => Ok(SagbiCriterion::Auto),
            Self::Subduction => Ok(SagbiCriterion::Subduction),
            Self::InitialIdeal => Ok(SagbiCriterion::InitialIdeal),
            Self::Hilbert => Ok(SagbiCriterion::Hilbert),
            Self::SPairs => Err(Error::option(
                "criterion",
                "for an algebra, expected auto, subduction, initial-ideal or hilbert",
            )),
        }
    }
}

/// The options that detection and ranking share.
#[derive(Clone, Debug, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct SearchOptions {
    /// List one class of each orbit of the input's symmetries.
    pub up_to_symmetry: bool,
    /// With `up_to_symmetry`, take the orbits of the larger group in which variables may also be scaled.
    pub scalings: bool,
    /// Look for symmetries, as is the default. The classes are the same without them.
    pub symmetry: bool,
    /// Give the inequalities that cut out each class.
    pub cones: bool,
}

impl Default for SearchOptions {
    fn default() -> Self {
        Self { up_to_symmetry: false, scalings: false, symmetry: true, cones: false }
    }
}

impl SearchOptions {
    pub(crate) fn resolve(&self) -> Result<Options> {
        let mut options = Options::default();
        options.cones = self.cones;
        // Unless orbits are listed, the larger group only saves work.
        options.scalings = self.scalings || !self.up_to_symmetry;
        options.symmetry = match (self.up_to_symmetry, self.symmetry) {
            (true, true) => Symmetry::Orbits,
            (true, false) => return Err(Error::option("up_to_symmetry", "symmetries are switched off")),
            (false, true) => Symmetry::Expand,
            (false, false) => Symmetry::Off,
        };
        Ok(options)
    }
}

/// The options of [`classes`](crate::classes), [`gb`](crate::gb) and [`sagbi`](crate::sagbi).
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct DetectOptions {
    /// Symmetry and cones.
    #[serde(flatten)]
    pub search: SearchOptions,
    /// Only count the classes, which is much faster than listing them.
    pub count: bool,
    /// Stop at one class that passes.
    pub first: bool,
    /// Stop at the first class that fails.
    pub universal: bool,
    /// List or count the classes that fail, in place of those that pass.
    pub failing: bool,
    /// How one class is tested.
    pub criterion: Option<Criterion>,
    /// For a Gröbner basis, let only the classes pass whose initial ideal is squarefree.
    pub squarefree: bool,
    /// Compare terms first by the order of their coefficient where this parameter is 0.
    pub valuation: Option<String>,
}

impl DetectOptions {
    pub(super) fn refuse_squarefree(&self) -> Result {
        if self.squarefree { Err(Error::option("squarefree", "it is for Gröbner bases")) } else { Ok(()) }
    }

    pub(super) fn resolve(&self) -> Result<Options> {
        let mut options = self.search.resolve()?;
        if self.failing && self.universal {
            return Err(Error::conflict("failing", "universal"));
        }
        (options.count_only, options.failing) = (self.count, self.failing);
        options.goal = match (self.first, self.universal) {
            (true, true) => return Err(Error::conflict("first", "universal")),
            (true, false) => Goal::First,
            (false, true) => Goal::Universal,
            (false, false) => Goal::All,
        };
        Ok(options)
    }
}

/// The options of [`rank`](crate::rank).
#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct RankOptions {
    /// Symmetry and cones.
    #[serde(flatten)]
    pub search: SearchOptions,
    /// What makes a class better. The default is [`RankBy::Nice`].
    #[serde(with = "MeasureName")]
    pub by: RankBy,
    /// The degree of each variable, for the measures that are Hilbert functions.
    pub grading: Option<Numbers>,
    /// How many values of each Hilbert function are given, from 1 to 1,000. The default is 10.
    pub values: Option<usize>,
    /// Compare terms first by the order of their coefficient where this parameter is 0.
    pub valuation: Option<String>,
}

#[derive(Deserialize)]
#[serde(remote = "RankBy", rename_all = "lowercase")]
enum MeasureName {
    Nice,
    Preferable,
    Groebner,
}

impl Default for RankOptions {
    fn default() -> Self {
        Self {
            search: SearchOptions::default(),
            by: RankBy::Nice,
            grading: None,
            values: None,
            valuation: None,
        }
    }
}

type Save<'a> = &'a mut (dyn FnMut(&[u8]) -> io::Result<()> + Send);

/// Where a search runs and how it is kept. Start from `Run::default()` and set fields.
#[derive(Default)]
#[non_exhaustive]
pub struct Run<'a> {
    /// A checkpoint to go on from. Its classes are listed again, so the result is that of an unbroken run.
    pub resume: Option<&'a [u8]>,
    /// Is given a checkpoint at the start, every few seconds and at the end. It should replace the last one in
    /// one step.
    pub save: Option<Save<'a>>,
    /// Does the search, in place of the threads of this machine.
    pub cluster: Option<&'a mut (dyn Cluster + Send)>,
    /// Write each row of a list at once, so that a slow list can be read as it grows.
    pub unbuffered: bool,
}

impl<'a> Run<'a> {
    /// The same for the engines.
    pub(crate) fn into_inner(self) -> termorder_detect::Run<'a> {
        let mut inner = termorder_detect::Run::default();
        inner.resume = self.resume;
        inner.save = self.save.map(|save| save as _);
        inner.cluster = self.cluster.map(|cluster| cluster as _);
        inner
    }
}
