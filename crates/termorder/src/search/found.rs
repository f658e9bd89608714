//! What a search has found.

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};
use termorder_detect::{Class, Measure, Place};
use termorder_poly::{Integer, Natural, Polynomial};

use crate::input::{Input, OrderOptions};
use crate::json::{Exact, exact};
use crate::no_finite_basis::NoFiniteBasis;
use crate::values::Weight;

/// A class of term orders: all those that give the generators the same leading terms.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Order {
    /// A small positive weight in the class, which leaves no tie.
    pub weight: Weight,
    /// The leading monomial of each generator, and `0` for a zero generator.
    pub leading_monomials: Vec<String>,
    /// The index of the leading term of each nonzero generator.
    #[serde(skip)]
    pub leading_terms: Vec<Option<usize>>,
    /// The number of classes that this one stands for, which is 1 unless orbits were asked for.
    #[serde(serialize_with = "exact")]
    pub orbit_size: Natural,
    /// Its place in a ranking.
    #[serde(flatten)]
    pub standing: Option<Standing>,
    /// If cones were asked for, the irredundant rows `a` such that the class has all `a.w > 0`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub facets: Option<Vec<Weight>>,
}

impl Order {
    pub(crate) fn new(input: &Input, class: &Class, standing: Option<&Standing>) -> Self {
        let lead = |(f, term): (&Polynomial, &Option<usize>)| {
            term.map_or_else(
                || "0".into(),
                |term| input.ring().display_monomial(f.exponents(term)).to_string(),
            )
        };
        Self {
            weight: Weight::new(&class.weight, input.is_lightest()),
            leading_monomials: input.supports().iter().zip(&class.leading_terms).map(lead).collect(),
            leading_terms: class.leading_terms.clone(),
            orbit_size: class.orbit_size.clone(),
            standing: standing.cloned(),
            facets: class.facets.clone().map(|rows| Weight::rows(rows, input.is_lightest())),
        }
    }
}

impl From<&Order> for OrderOptions {
    fn from(order: &Order) -> Self {
        Self::weight(order.weight.printed())
    }
}

/// The place of a class in a ranking.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Standing {
    /// 1 for the best. Ties share a rank, and the next rank is one more.
    pub rank: usize,
    /// What the rank goes by.
    pub measure: Measure,
    figures: Vec<Vec<Integer>>,
}

impl Standing {
    /// The JSON keys of the figures of a toric variety, and of those of a series.
    pub(crate) const TORIC_KEYS: &[&str] = &["rank", "dimension", "degree"];
    pub(crate) const SERIES_KEYS: &[&str] = &["rank", Self::LIST_KEY];
    /// The one figure that is a list.
    pub(crate) const LIST_KEY: &str = "hilbert_function";

    pub(super) fn new(place: &Place, values: usize) -> Self {
        let mut figures = vec![vec![place.rank.into()]];
        match &place.measure {
            Measure::Toric { dimension, degree, .. } => {
                figures.extend([vec![(*dimension).into()], vec![degree.into()]])
            }
            Measure::Series(series) => figures.push(series.values(values)),
            _ => {}
        }
        Self { rank: place.rank, measure: place.measure.clone(), figures }
    }

    /// The numbers that a list shows, for each of [`Columns::figures`](crate::listing::Columns::figures).
    pub fn figures(&self) -> &[Vec<Integer>] {
        &self.figures
    }
}

impl Serialize for Standing {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let keys =
            if matches!(self.measure, Measure::Series(_)) { Self::SERIES_KEYS } else { Self::TORIC_KEYS };
        let mut fields = serializer.serialize_map(None)?;
        for (&key, figure) in keys.iter().zip(&self.figures) {
            match key {
                Self::LIST_KEY => fields.serialize_entry(key, &Exact(figure))?,
                _ => fields.serialize_entry(key, &Exact(&figure[0]))?,
            }
        }
        fields.end()
    }
}

/// The result of detection or of a ranking.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Detection {
    /// The classes that were asked for. The list is empty if they were only counted, or handed out as they came.
    pub orders: Vec<Order>,
    /// The number of those classes that were found, whole orbits included.
    pub count: Natural,
    /// Whether they are the classes that fail, and not those that pass.
    pub failing: bool,
    /// After a stop of `gb` or `sagbi`, the number of classes that are known to fail.
    pub refuted: Option<Natural>,
    /// The number of orbits that they lie in.
    pub orbits: u64,
    /// The order of the group of symmetries, unless the search ended before that was known.
    pub group_order: Option<Natural>,
    /// Whether every class passes, if that is known.
    pub universal: Option<bool>,
    /// The class that fails, at which a search for one has stopped.
    pub counterexample: Option<Order>,
    /// The degrees of the variables, for a ranking by a Hilbert function.
    pub grading: Option<Vec<u64>>,
    /// If no class makes the input a SAGBI basis, the proof that nothing else is a finite one, if that was found.
    pub no_finite_basis: Option<NoFiniteBasis>,
    pub(super) shown: Shown,
}

/// Which fields the JSON has, as that depends on what was asked.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Shown {
    pub orders: bool,
    pub orbits: bool,
    pub universal: bool,
    pub counterexample: bool,
}

impl Serialize for Detection {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_map(None)?;
        if self.shown.orders {
            fields.serialize_entry("orders", &self.orders)?;
        }
        fields.serialize_entry("count", &Exact(&self.count))?;
        if self.failing {
            fields.serialize_entry("failing", &true)?;
        }
        if let Some(refuted) = &self.refuted {
            fields.serialize_entry("refuted", &Exact(refuted))?;
        }
        if self.shown.orbits {
            fields.serialize_entry("orbits", &self.orbits)?;
            fields.serialize_entry("group_order", &Exact(&self.group_order))?;
        }
        if self.shown.universal {
            fields.serialize_entry("universal", &self.universal)?;
        }
        if self.shown.counterexample {
            fields.serialize_entry("counterexample", &self.counterexample)?;
        }
        if let Some(grading) = &self.grading {
            fields.serialize_entry("grading", grading)?;
        }
        if let Some(proof) = &self.no_finite_basis {
            fields.serialize_entry("has_finite_sagbi_basis", &false)?;
            fields.serialize_entry("invariant_group_order", &Exact(&proof.group_order))?;
        }
        fields.end()
    }
}
