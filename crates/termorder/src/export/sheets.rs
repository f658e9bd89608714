//! The lists that each result about polynomials gives to other systems.

use termorder_poly::{Exponent, Polynomial, Rational, Ring, TermOrder};

use super::latex;
use super::sheet::{List, Sheet};
use crate::answer::Answer;
use crate::commands::{
    Basis, Body, Check, Degenerations, Example, FailingPair, FailingRelation, Hilbert, Homotopy, Invariants,
    Membership, Relations, Subduction, Tropical,
};
use crate::error::{Error, Result};
use crate::input::Input;
use crate::text::joined;
use crate::values::{Polynomials, Weight};

const SYMBOLS: &str = "in y1, y2, ..., which stand for the generators";

impl Sheet<'_> {
    /// The input as `F`, which gives a script its ring.
    fn of_input(input: Option<&Input>, order: &TermOrder) -> Self {
        let Some(input) = input else { return Self::default() };
        let title = if input.valuation().is_some() {
            "The initial forms of the generators"
        } else {
            "The generators"
        };
        Self::default().with("F", title, List::Input(input.listed(order)))
    }
}

impl<'a> From<&'a Basis> for Sheet<'a> {
    fn from(found: &'a Basis) -> Self {
        Self::of(&found.basis)
    }
}

impl<'a> From<&'a Relations> for Sheet<'a> {
    fn from(found: &'a Relations) -> Self {
        Self::of(&found.relations)
    }
}

impl<'a> From<&'a Body> for Sheet<'a> {
    fn from(body: &'a Body) -> Self {
        let basis = if body.is_inner_bound { "The unfinished basis" } else { "The SAGBI basis" };
        Self::default().with("V", "The vertices", List::Points(&body.basis.ring, &body.vertices)).with(
            "F",
            basis,
            &body.basis,
        )
    }
}

/// There is no list unless the input is a SAGBI basis.
impl<'a> From<&'a Tropical> for Sheet<'a> {
    fn from(found: &'a Tropical) -> Self {
        let Some(found) = &found.degeneration else { return Self::default() };
        Self::default()
            .with("F", "The flat family", &found.family)
            .with("T", "The initial ideal, which is its fibre at t = 0", &found.initial_ideal)
            .with("C", "The rays of the cone in the tropical variety", List::Weights(found.rays.clone()))
    }
}

impl From<&Answer<Check<FailingPair>>> for Sheet<'_> {
    fn from(found: &Answer<Check<FailingPair>>) -> Self {
        let sheet = Self::of_input(found.input(), &found.term_order);
        let Some(FailingPair { pair: [first, second], remainder }) = &found.obstruction else { return sheet };
        let caption =
            format!("The remainder of the S-polynomial of generators {} and {}", first + 1, second + 1);
        sheet.with("G", &caption, remainder)
    }
}

impl From<&Answer<Check<FailingRelation>>> for Sheet<'_> {
    fn from(found: &Answer<Check<FailingRelation>>) -> Self {
        let sheet = Self::of_input(found.input(), &found.term_order);
        let Some(FailingRelation { relation, remainder, monomial }) = &found.obstruction else {
            return sheet;
        };
        let sheet =
            remainder.iter().fold(sheet, |sheet, f| sheet.with("G", "The remainder of the relation", f));
        let sheet = monomial.iter().fold(sheet, |sheet, f| sheet.with("M", "A monomial of the remainder", f));
        sheet.with("Q", &format!("The relation among the leading terms, {SYMBOLS}"), relation)
    }
}

impl From<&Answer<Subduction>> for Sheet<'_> {
    fn from(found: &Answer<Subduction>) -> Self {
        Self::of_input(found.input(), &found.term_order).with("G", "The remainder", &found.remainder).with(
            "Q",
            &format!("The quotient, {SYMBOLS}"),
            &found.quotient,
        )
    }
}

impl From<&Answer<Membership>> for Sheet<'_> {
    fn from(found: &Answer<Membership>) -> Self {
        let sheet = Self::of_input(found.input(), &found.term_order);
        let sheet = found.remainder.iter().fold(sheet, |sheet, f| sheet.with("G", "The normal form", f));
        found
            .expression
            .iter()
            .fold(sheet, |sheet, f| sheet.with("Q", &format!("The polynomial, {SYMBOLS}"), f))
    }
}

/// Lists `B1`, `B2`, ... with a block each.
fn blocks<'a>(lists: impl Iterator<Item = List<'a>>, caption: impl Fn(usize) -> String) -> Sheet<'a> {
    (1..)
        .zip(lists)
        .fold(Sheet::default(), |sheet, (i, list)| sheet.with(&format!("B{i}"), &caption(i), list))
}

impl From<&Answer<Invariants>> for Sheet<'_> {
    fn from(found: &Answer<Invariants>) -> Self {
        let input = &found.value.input;
        Self::default().with("F", "", input.listed(&TermOrder::lex()))
    }
}

impl From<&Example> for Sheet<'_> {
    fn from(Example { input, blocks: sizes, .. }: &Example) -> Self {
        let mut rest = input.listed(&TermOrder::grevlex());
        let mut next = |size| List::from(rest.take_first(size));
        match &sizes[..] {
            [] => Self::default().with("F", "", next(usize::MAX)),
            _ => blocks(sizes.iter().copied().map(next), |number| format!("Block {number}")),
        }
    }
}

/// There is no list unless a weight was given or found.
impl<'a> From<&'a Homotopy> for Sheet<'a> {
    fn from(found: &'a Homotopy) -> Self {
        let caption =
            |number: usize| format!("Block {number}, deformed; equations: {}", found.equations[number - 1]);
        blocks(found.deformation.iter().flatten().map(List::from), caption)
    }
}

impl From<&Answer<Degenerations>> for Sheet<'_> {
    fn from(found: &Answer<Degenerations>) -> Self {
        let headings = [
            "weight",
            "orbit size",
            "classes",
            "dimension",
            "degree",
            "f-vector",
            "normal",
            "equivalence class",
        ];
        let rows = found.degenerations.iter().map(|orbit| {
            let numbers =
                [&orbit.orbit_size as &dyn ToString, &orbit.classes, &orbit.dimension, &orbit.degree];
            let faces = orbit.f_vector.iter().map(|faces| joined(faces, ","));
            let rest = faces.chain(orbit.is_normal.map(|is_normal| is_normal.to_string()));
            let rest = rest.chain(orbit.equivalence_class.map(|class| class.to_string()));
            [orbit.weight.to_string()]
                .into_iter()
                .chain(numbers.map(ToString::to_string))
                .chain(rest)
                .collect()
        });
        let width = if found.f_vectors.is_some() { headings.len() } else { headings.len() - 3 };
        let weights: Vec<Weight> = found.degenerations.iter().map(|orbit| orbit.weight.clone()).collect();
        let order =
            weights.first().and_then(|weight| TermOrder::grevlex().refining(vec![weight.to_vec()]).ok());
        Self::of_input(found.input(), &order.unwrap_or_else(TermOrder::grevlex))
            .with("W", "A weight for each orbit; the first one orders the ring", List::Weights(weights))
            .shown_as(List::Records(headings[..width].into(), rows.collect()))
    }
}

impl TryFrom<&Hilbert> for Sheet<'_> {
    type Error = Error;

    /// The numerator and the factors of the denominator. Their degrees must be within the limit on exponents.
    fn try_from(Hilbert { series, multigraded, .. }: &Hilbert) -> Result<Self> {
        let (field, order) = (crate::Field::RATIONALS, TermOrder::grevlex());
        let (ring, terms, mut degrees): (_, Vec<(Vec<i128>, _)>, Vec<Vec<i128>>) = match multigraded {
            None => (
                Ring::new(field, ["T"])?,
                series.numerator().iter().map(|(power, c)| (vec![power.cast_signed()], c)).collect(),
                series.denominator_degrees().iter().map(|&degree| vec![degree.into()]).collect(),
            ),
            Some(series) => {
                let wide = |degree: &Vec<i64>| degree.iter().map(|&entry| entry.into()).collect();
                let terms = series.numerator.iter().map(|term| (wide(&term.degree), &term.coefficient));
                (
                    Ring::numbered(field, "T", series.grading.len()),
                    terms.collect(),
                    series.denominator_degrees.iter().map(wide).collect(),
                )
            }
        };
        degrees.sort();
        let term = |(degree, coefficient): (&Vec<i128>, Rational)| -> Result<(Vec<Exponent>, _)> {
            let powers: Option<_> = degree.iter().map(|&power| power.try_into().ok()).collect();
            Ok((
                powers.ok_or_else(|| {
                    Error::option("format", "a degree of the series is negative or too high")
                })?,
                coefficient,
            ))
        };
        let terms = terms.iter().map(|(degree, coefficient)| term((degree, (*coefficient).into())));
        let numerator = ring.polynomial(terms.collect::<Result<Vec<_>>>()?)?;
        let factor = |degree| Ok(ring.one().sub(&ring.polynomial([term((degree, 1.into()))?])?)?);
        let factors: Vec<Polynomial> = degrees.iter().map(factor).collect::<Result<_>>()?;
        let set = |f: &Polynomial| latex::in_ascending_degree(&ring, f);
        let powers = factors.chunk_by(|a, b| a == b).map(|run| match run.len() {
            1 => format!("({})", set(&run[0])),
            count => format!("({})^{{{count}}}", set(&run[0])),
        });
        let formula = match factors.is_empty() {
            true => set(&numerator),
            false => format!("\\frac{{{}}}{{{}}}", set(&numerator), joined(powers, " ")),
        };
        Ok(Self::default()
            .with("N", "The numerator", Polynomials::new(&ring, &order, vec![numerator]))
            .with("D", "The factors of the denominator", Polynomials::new(&ring, &order, factors))
            .shown_as(List::Formula(formula)))
    }
}
