//! `hilbert`: the Hilbert series of an ideal, an algebra, or the algebra of the leading monomials.

use serde::{Deserialize, Serialize};
use termorder_detect::grading::algebra_grading;
use termorder_groebner::{HilbertSeries, groebner_basis};
use termorder_poly::{Exponent, Integer, Polynomial, Rational};
use termorder_subduction::{algebra_series, generator_degrees, initial_algebra_series, without_repeats};

use super::body::not_graded;
use super::multigraded::{Multigraded, Presentation};
use super::series;
use crate::answer::Answer;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::exact::Exact;
use crate::input::{
    ChosenOrder, Graded, Input, Multigrading, Numbers, OrderOptions, from_order, stated_degrees,
};
use crate::json::{exact, minus_one_for_none};

/// A series has a factor for each generator, which takes long to cancel. With more than this, repeats go first.
const MOST_REPEATED: usize = 200;

/// How many values of the Hilbert function are given.
const VALUES: usize = 8;

/// What a Hilbert series counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum SeriesOf {
    /// The ring modulo the initial ideal.
    #[default]
    Ideal,
    /// The algebra of the input, which has the series of each of its initial algebras.
    Algebra,
    /// The algebra of the input's leading monomials. That is the initial algebra only for a SAGBI basis.
    LeadingAlgebra,
    /// The old name of [`SeriesOf::LeadingAlgebra`], which gets a note.
    #[doc(hidden)]
    InitialAlgebra,
}

/// The options of [`hilbert`].
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct HilbertOptions {
    /// The term order.
    #[serde(flatten)]
    pub order: OrderOptions,
    /// What the series counts.
    pub of: SeriesOf,
    /// The degree of each variable. The default is what the text states. Without that, an ideal has the standard
    /// grading, and an algebra one that is found from the input. Several rows are a multigrading, and so are the blocks of
    /// an algebra.
    pub grading: Option<Numbers>,
    /// Also give the value of the Hilbert function at this multidegree.
    pub multidegree: Option<Numbers>,
}
from_order!(HilbertOptions);

/// A Hilbert series, with what can be read from it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Hilbert {
    /// The order that was taken.
    pub term_order: ChosenOrder,
    /// The series, in which common factors are cancelled unless its numerator has a very high degree.
    #[serde(flatten, serialize_with = "series::fields")]
    pub series: HilbertSeries,
    /// The Krull dimension. The zero ring has none, which is -1 in the JSON.
    #[serde(serialize_with = "minus_one_for_none")]
    pub dimension: Option<usize>,
    /// The value of `(1 - T)^dimension` times the series at 1. It is a weighted degree unless all of
    /// `generator_degrees` are 1.
    #[serde(serialize_with = "exact")]
    pub degree: Rational,
    /// The first values of the Hilbert function, from degree 0.
    #[serde(serialize_with = "exact")]
    pub hilbert_function: Vec<Integer>,
    /// The degrees of the variables.
    pub grading: Vec<u64>,
    /// The series for a multigrading. All other fields are then for `grading`, a positive combination of its rows.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub multigraded: Option<Multigraded>,
    /// The degrees in which the series counts the generators of the algebra, or for an ideal the variables.
    #[serde(skip)]
    pub generator_degrees: Vec<u64>,
}

impl Hilbert {
    /// The series as text, such as `(1 + 3*T + T^2) / ((1 - T)^2*(1 - T^3))`.
    pub fn fraction(&self) -> String {
        series::fraction(&self.series)
    }
}

/// A Hilbert series, with its dimension and degree.
///
/// # Errors
/// If an option does not fit the input, if an algebra has no grading, and when stopped.
pub fn hilbert(input: &Input, options: &HilbertOptions, context: &Context) -> Result<Answer<Hilbert>> {
    if options.of == SeriesOf::InitialAlgebra {
        context.note(
            "'initial-algebra' is the old name of 'leading-algebra', the algebra of the input's leading monomials; \
             the initial algebra may be larger, and has the series of 'algebra'",
        );
    }
    context.run(|control| {
        let (ring, supports) = (input.ring(), input.supports());
        let choose = |subject| Multigrading::choose(input, options.grading.as_ref(), subject, context);
        let mut multigrading = match options.of {
            SeriesOf::Ideal => choose(Graded::Ring)?,
            SeriesOf::Algebra => choose(Graded::Algebra)?,
            _ => choose(Graded::Algebra).or_else(|_| choose(Graded::Ring))?,
        };
        let grading = match &multigrading {
            Some(multigrading) => multigrading.degrees.clone(),
            None => grading(input, options, context)?,
        };
        if multigrading.is_none() && options.multidegree.is_some() {
            multigrading = Some(Multigrading::of_degrees(&grading, input, context)?);
        }
        let fits = |f| {
            is_homogeneous(f, &grading) && multigrading.as_ref().is_none_or(|rows| rows.is_homogeneous(f))
        };
        let order_matters = match options.of {
            SeriesOf::Ideal => !supports.iter().all(fits),
            SeriesOf::Algebra => false,
            SeriesOf::LeadingAlgebra | SeriesOf::InitialAlgebra => true,
        };
        let order = options.order.choose_if(order_matters, input, context)?;
        let exact = Exact::of(input, control);
        if options.of != SeriesOf::Ideal && options.grading.is_none() {
            exact.iter().for_each(Exact::require_every_term);
        }
        let mut initial_ideal = Vec::new();
        let mut of_leads = |basis: &[Polynomial]| {
            initial_ideal.extend(basis.iter().filter_map(|f| f.leading_exponents(&order)).map(<[_]>::to_vec));
            HilbertSeries::of_monomial_ideal(&initial_ideal, &grading, control)
        };
        let series = match (options.of, &exact) {
            (SeriesOf::Ideal, None) => {
                of_leads(&groebner_basis(ring, input.generators()?, &order, control)?)?
            }
            (SeriesOf::Ideal, Some(exact)) => of_leads(
                exact.list(ring, &order, exact.groebner_basis(exact.generators, &order)?).supports(),
            )?,
            (SeriesOf::Algebra, None) if supports.len() > MOST_REPEATED => {
                algebra_series(ring, &without_repeats(input.generators()?, control)?, &grading, control)?
            }
            (SeriesOf::Algebra, None) => algebra_series(ring, input.generators()?, &grading, control)?,
            (SeriesOf::Algebra, Some(exact)) => exact.algebra_series(exact.generators, &grading)?,
            (SeriesOf::LeadingAlgebra | SeriesOf::InitialAlgebra, _) => {
                exact.iter().try_for_each(|exact| exact.require_leads(exact.generators, &order))?;
                initial_algebra_series(ring, supports, &order, &grading, control)?
            }
        };
        let multigraded = multigrading.map(|multigrading| {
            let presentation = match options.of {
                SeriesOf::Ideal => Presentation { monomials: None, ideal: initial_ideal },
                SeriesOf::Algebra => {
                    Presentation::of_algebra(input, exact.as_ref(), &order, &grading, control)?
                }
                _ => Presentation::of_leads(input, &order, control)?,
            };
            Multigraded::new(&presentation, multigrading, options.multidegree.as_ref(), control)
        });
        let multigraded = multigraded.transpose()?;
        let generator_degrees = series.denominator_degrees().to_vec();
        let series = series::cancelled(series)?;
        let (dimension, degree, hilbert_function) =
            (series.dimension(), series.degree(), series.values(VALUES));
        let found = Hilbert {
            term_order: order,
            series,
            dimension,
            degree,
            hilbert_function,
            grading,
            multigraded,
            generator_degrees,
        };
        Ok(Answer::new(input, found).under(exact.map(Exact::into_conditions), context))
    })
}

fn grading(input: &Input, options: &HilbertOptions, context: &Context) -> Result<Vec<u64>> {
    let (ring, generators) = (input.ring(), input.supports());
    if let Some(given) = &options.grading {
        let degrees = given.to_degrees(ring)?;
        if options.of == SeriesOf::Ideal && degrees.contains(&0) {
            return Err(Error::option("grading", "for an ideal, every variable needs a positive degree"));
        }
        return Ok(degrees);
    }
    // Monomials are homogeneous in any case, so only the series of an algebra asks that of the input.
    let fits = |degrees: &[u64]| {
        options.of != SeriesOf::Algebra && !degrees.contains(&0)
            || options.of != SeriesOf::Ideal && generator_degrees(ring, generators, degrees).is_ok()
    };
    if let Some(stated) = stated_degrees(input, context, fits) {
        return Ok(stated);
    }
    let total = vec![1; ring.variable_count()];
    match options.of {
        SeriesOf::Ideal => Ok(total),
        SeriesOf::Algebra => algebra_grading(ring, generators, context.control())?.ok_or_else(not_graded),
        SeriesOf::LeadingAlgebra | SeriesOf::InitialAlgebra => {
            Ok(algebra_grading(ring, generators, context.control())?.unwrap_or(total))
        }
    }
}

fn is_homogeneous(f: &Polynomial, grading: &[u64]) -> bool {
    let degree = |exponents: &[Exponent]| -> u128 {
        exponents.iter().zip(grading).map(|(&power, &degree)| u128::from(power) * u128::from(degree)).sum()
    };
    let mut degrees = f.terms().map(|(exponents, _)| degree(exponents));
    degrees.next().is_none_or(|first| degrees.all(|degree| degree == first))
}
