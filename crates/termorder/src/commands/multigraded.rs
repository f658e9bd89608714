//! The Hilbert series of `hilbert` for a multigrading.

use serde::Serialize;
use termorder_control::Control;
use termorder_groebner::{MultigradedSeries, groebner_basis, toric};
use termorder_poly::{Exponent, Integer, Ring, TermOrder};
use termorder_subduction::{refutation, relations};

use crate::error::Result;
use crate::exact::Exact;
use crate::input::{Input, Multigrading, Numbers};
use crate::json::exact;

/// A Laurent polynomial in `T1, ..., Tk` over a product of factors `1 - T^d`. No common factor is cancelled.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Multigraded {
    /// One row for each `Ti`, with an entry for each variable.
    pub grading: Vec<Vec<i64>>,
    /// The terms of the numerator, in lexicographic order.
    pub numerator: Vec<MultigradedTerm>,
    /// The multidegree `d` of each variable, or for an algebra of each generator that is not constant.
    pub denominator_degrees: Vec<Vec<i64>>,
    /// The multidegree that was asked about, if any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub multidegree: Option<Vec<i64>>,
    /// The value of the Hilbert function there.
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "exact")]
    pub value: Option<Integer>,
}

/// A term of the numerator of a [`Multigraded`] series.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct MultigradedTerm {
    /// The power of each `Ti`.
    pub degree: Vec<i64>,
    /// The coefficient, which is not zero.
    #[serde(serialize_with = "exact")]
    pub coefficient: Integer,
}

/// A monomial ideal, in variables that stand for `monomials`, and whose quotient has the series in question.
pub(super) struct Presentation<'a> {
    pub(super) monomials: Option<Vec<&'a [Exponent]>>,
    pub(super) ideal: Vec<Vec<Exponent>>,
}

impl<'a> Presentation<'a> {
    /// An initial ideal of the relations among the leading monomials.
    pub(super) fn of_leads(input: &'a Input, order: &TermOrder, control: &Control) -> Result<Self> {
        let (leads, grevlex) = (leads(input, order), TermOrder::grevlex());
        let larger = |binomial: &toric::Binomial| {
            let [a, b] = binomial.exponents();
            std::cmp::max_by(a, b, |a, b| grevlex.compare(a, b))
        };
        let ideal = toric::groebner_basis(&leads, &grevlex, control)?.iter().map(larger).collect();
        Ok(Self { monomials: Some(leads), ideal })
    }

    /// An initial ideal of the relations among the generators, which are homogeneous for `degrees`.
    pub(super) fn of_algebra(
        input: &'a Input,
        exact: Option<&Exact>,
        order: &TermOrder,
        degrees: &[u64],
        control: &Control,
    ) -> Result<Self> {
        let (ring, leads, grevlex) = (input.ring(), leads(input, order), TermOrder::grevlex());
        let basis = match exact {
            Some(exact) => {
                let varying: Vec<_> =
                    exact.generators.iter().filter(|f| !f.support().is_constant()).cloned().collect();
                let relations = exact.relations(&varying, Some(degrees))?;
                let basis = exact
                    .in_ring(leads.len(), |symbols| Ok(symbols.groebner_basis(&relations, &grevlex)?))?;
                basis.iter().map(|f| f.support().clone()).collect()
            }
            None if refutation(ring, input.generators()?, order, control)?.is_none() => {
                return Self::of_leads(input, order, control);
            }
            None => {
                let varying: Vec<_> =
                    input.generators()?.iter().filter(|f| !f.is_constant()).cloned().collect();
                let relations = relations(ring, &varying, Some(degrees), control)?;
                groebner_basis(
                    &Ring::numbered(ring.field(), "y", leads.len()),
                    &relations,
                    &grevlex,
                    control,
                )?
            }
        };
        Ok(Self { monomials: Some(leads), ideal: basis.iter().map(|f| f.exponents(0).to_vec()).collect() })
    }
}

/// The leading monomials of the generators that are not constant.
fn leads<'a>(input: &'a Input, order: &TermOrder) -> Vec<&'a [Exponent]> {
    input.supports().iter().filter(|f| !f.is_constant()).filter_map(|f| f.leading_exponents(order)).collect()
}

impl Multigraded {
    pub(super) fn new(
        presentation: &Presentation,
        grading: Multigrading,
        multidegree: Option<&Numbers>,
        control: &Control,
    ) -> Result<Self> {
        let multidegree = multidegree.map(|given| grading.multidegree(given)).transpose()?;
        let degrees = match &presentation.monomials {
            Some(monomials) => {
                monomials.iter().map(|monomial| grading.degree(monomial)).collect::<Result<_>>()?
            }
            None => grading.columns(),
        };
        let series =
            MultigradedSeries::of_monomial_ideal(&presentation.ideal, &degrees, grading.rows.len(), control)?;
        let value =
            multidegree.as_ref().map(|degree| series.value(degree, &grading.height, control)).transpose()?;
        let terms =
            series.numerator.into_iter().map(|(degree, coefficient)| MultigradedTerm { degree, coefficient });
        Ok(Self {
            grading: grading.rows,
            numerator: terms.collect(),
            denominator_degrees: degrees,
            multidegree,
            value,
        })
    }

    /// The series as text, such as `(1 - T1*T2) / ((1 - T1)^3*(1 - T2)^3)`.
    pub fn fraction(&self) -> String {
        let power = |base: String, power: i64| match power {
            1 => base,
            ..=0 => format!("{base}^({power})"),
            _ => format!("{base}^{power}"),
        };
        let monomial = |degree: &[i64]| -> Vec<String> {
            (1..).zip(degree).filter(|(_, e)| **e != 0).map(|(i, &e)| power(format!("T{i}"), e)).collect()
        };
        let mut terms: Vec<_> = self.numerator.iter().collect();
        terms.sort_by_key(|term| {
            (
                term.degree.iter().map(|e| e.unsigned_abs()).fold(0, u64::saturating_add),
                std::cmp::Reverse(&term.degree),
            )
        });
        let mut numerator = String::new();
        for MultigradedTerm { degree, coefficient } in &terms {
            let (mut factors, size) = (monomial(degree), coefficient.unsigned_abs_ref());
            if *size != 1u32 || factors.is_empty() {
                factors.insert(0, size.to_string());
            }
            numerator += [["", "-"], [" + ", " - "]][usize::from(!numerator.is_empty())]
                [usize::from(*coefficient < 0)];
            numerator += &factors.join("*");
        }
        let mut degrees: Vec<_> = self.denominator_degrees.iter().collect();
        degrees.sort_unstable_by(|a, b| b.cmp(a));
        let factor =
            |run: &[&Vec<i64>]| power(format!("(1 - {})", monomial(run[0]).join("*")), run.len() as i64);
        super::series::quotient(
            numerator,
            terms.len(),
            &degrees.chunk_by(|a, b| a == b).map(factor).collect::<Vec<_>>(),
        )
    }
}
