//! The values by which classes are ranked, and the form in which they travel in a record.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};
use termorder_control::Control;
use termorder_groebner::HilbertSeries;
use termorder_poly::{Exponent, Integer, Natural, Ring};

use super::nicer::toric_dimension_and_degree;
use super::preferable::leading_algebra_series;
use crate::Error;
use crate::tree::{ChoiceTree, Literal};
use crate::wire::Number;

/// What makes one class better than another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum RankBy {
    /// The larger dimension, then degree, of the projective toric variety of the leading exponents.
    Nice,
    /// The larger Hilbert function of the algebra of the leading monomials, at the first degree that differs.
    Preferable,
    /// The smaller Hilbert function of the ring modulo the leading monomials, at the first degree that differs.
    Groebner,
}

/// The value that a class is ranked by.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Measure {
    /// For [`RankBy::Nice`].
    #[non_exhaustive]
    Toric {
        /// The dimension of the variety.
        dimension: usize,
        /// Its degree.
        degree: Natural,
    },
    /// For the others.
    Series(HilbertSeries),
}

/// How a worker measures a class. Its layout is part of format 1 of checkpoints.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct ClassMeasure {
    pub(super) by: RankBy,
    /// The degrees of the variables, which symmetries have to keep; none for `Nice`.
    pub(super) degrees: Option<Vec<u64>>,
}

impl ClassMeasure {
    pub(crate) fn degrees(&self) -> Option<&[u64]> {
        self.degrees.as_deref()
    }

    /// The line that states this measure in a checkpoint.
    pub(crate) fn statement(&self) -> String {
        let name = match self.by {
            RankBy::Nice => "nice",
            RankBy::Preferable => "preferable",
            RankBy::Groebner => "groebner",
        };
        self.degrees
            .iter()
            .flatten()
            .fold(format!("rank by {name}"), |line, degree| format!("{line} {degree}"))
    }

    /// The measure as a list: the dimension and the degree; or the number of denominator degrees, those,
    /// and then the power and coefficient of each term of the numerator.
    pub(crate) fn of_class(
        &self,
        ring: &Ring,
        tree: &ChoiceTree,
        path: &[Literal],
        control: &Control,
    ) -> Result<Vec<Integer>, Error> {
        let leads: Vec<&[Exponent]> = tree.leading_monomials(path).collect();
        let degrees = self.degrees().unwrap_or_default();
        let series = match self.by {
            RankBy::Nice => {
                let (dimension, degree) = toric_dimension_and_degree(&leads, control)?;
                return Ok(vec![dimension.into(), degree.into()]);
            }
            RankBy::Preferable => leading_algebra_series(ring, &tree.generators, &leads, degrees, control)?,
            RankBy::Groebner => HilbertSeries::of_monomial_ideal(&leads, degrees, control)?,
        };
        let mut list = vec![series.denominator_degrees().len().into()];
        list.extend(series.denominator_degrees().iter().map(|&degree| Integer::from(degree)));
        list.extend(series.numerator().iter().flat_map(|(power, c)| [(*power).into(), c.clone()]));
        Ok(list)
    }

    /// Reads a list from [`ClassMeasure::of_class`].
    pub(super) fn decode(&self, list: &[Number]) -> Option<Measure> {
        let list: Vec<Integer> = list.iter().map(Into::into).collect();
        let (first, rest) = list.split_first()?;
        let first = usize::try_from(first).ok()?;
        if self.by == RankBy::Nice {
            return Some(Measure::Toric { dimension: first, degree: Natural::try_from(rest.first()?).ok()? });
        }
        let (degrees, terms) = rest.split_at_checked(first)?;
        let degrees = degrees.iter().map(|degree| u64::try_from(degree).ok()).collect::<Option<Vec<_>>>()?;
        let terms = terms.chunks_exact(2).map(|term| Some((u128::try_from(&term[0]).ok()?, term[1].clone())));
        HilbertSeries::new(terms.collect::<Option<Vec<_>>>()?, degrees).ok().map(Measure::Series)
    }

    pub(super) fn best_first(&self, a: &Measure, b: &Measure) -> Ordering {
        if self.by == RankBy::Groebner { a.cmp(b) } else { b.cmp(a) }
    }
}
