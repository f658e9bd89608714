//! One class: its leading terms, its cone, and the classes next to it.
//!
//! The cones of the classes tile the positive orthant, and any two are joined by a path through facets. So a
//! nonempty set of classes is all of them if it holds the neighbour across each facet of each member.
//!
//! A class is named by its *vertex*, the sum of its leading exponents. That is a vertex of the Minkowski sum of
//! the Newton polytopes, and so is a sum of exponents of the generators in only one way.

use std::collections::{BTreeSet, HashSet};

use termorder_poly::{Control, Exponent, Natural, Polynomial, Rational, TermOrder};

use crate::error::{Error, fits, rejected, require};
use crate::format::{Class, Implied};
use crate::input::{Input, natural, rational};

pub(crate) type Vertex = Vec<u64>;

pub(crate) struct CheckedClass<'a> {
    pub input: &'a Input,
    /// The weight, with grevlex for ties: one term order of the class.
    pub order: TermOrder,
    /// `None` for a zero generator.
    pub leads: Vec<Option<&'a [Exponent]>>,
}

fn difference(a: &[Exponent], b: &[Exponent]) -> Vec<i64> {
    a.iter().zip(b).map(|(&a, &b)| i64::from(a) - i64::from(b)).collect()
}

fn dot(a: &[i64], b: &[i64]) -> i128 {
    a.iter().zip(b).map(|(&a, &b)| i128::from(a) * i128::from(b)).sum()
}

impl<'a> CheckedClass<'a> {
    pub(crate) fn new(input: &'a Input, class: &Class, control: &Control) -> Result<Self, Error> {
        let checked = Self::at_weight(input, &class.exact_weight(), control)?;
        require(class.leading_monomials.len() == input.generators.len(), "a leading monomial is missing")?;
        for (lead, claimed) in checked.leads.iter().zip(&class.leading_monomials) {
            let printed = lead.map(|lead| input.ring.display_monomial(lead).to_string());
            require(printed == *claimed, "the weight gives other leading monomials")?;
        }
        Ok(checked)
    }

    /// The class of a positive weight under which no generator has two heaviest terms.
    pub(crate) fn at_weight(input: &'a Input, weight: &[String], control: &Control) -> Result<Self, Error> {
        let weight = weight.iter().map(|w| natural(w)).collect::<Result<Vec<_>, _>>()?;
        require(weight.len() == input.ring.variable_count(), "the weight has the wrong length")?;
        require(weight.iter().all(|w| *w > 0u32), "the weight is not positive")?;
        let leads =
            input.generators.iter().map(|f| heaviest(f, &weight, control)).collect::<Result<_, _>>()?;
        Ok(Self { input, order: TermOrder::weight(weight), leads })
    }

    /// The class of a term order.
    pub(crate) fn in_order(input: &'a Input, order: TermOrder) -> Self {
        Self { input, leads: input.generators.iter().map(|f| f.leading_exponents(&order)).collect(), order }
    }

    /// Some leading monomials, to find those of products. Its order means nothing.
    pub(crate) fn with_leads(input: &'a Input, leads: Vec<Option<&'a [Exponent]>>) -> Self {
        Self { input, order: TermOrder::grevlex(), leads }
    }

    fn distinct(&self) -> impl Iterator<Item = (&'a Polynomial, &'a [Exponent])> {
        self.input.distinct.iter().filter_map(|&i| Some((&self.input.generators[i], self.leads[i]?)))
    }

    fn sum(&self, exponents: impl Iterator<Item = &'a [Exponent]>) -> Vertex {
        let mut sum = vec![0; self.input.ring.variable_count()];
        exponents.for_each(|row| sum.iter_mut().zip(row).for_each(|(sum, &e)| *sum += u64::from(e)));
        sum
    }

    pub(crate) fn vertex(&self) -> Vertex {
        self.sum(self.distinct().map(|(_, lead)| lead))
    }

    /// Checks that the walls and `w > 0` cut out the cone, so that every inner facet lies on a wall. Gives the
    /// vertex of the class across each wall.
    pub(crate) fn neighbours(&self, class: &Class, control: &Control) -> Result<Vec<Vertex>, Error> {
        let rows =
            self.distinct().flat_map(|(f, lead)| f.terms().map(move |(term, _)| difference(lead, term)));
        let rows: BTreeSet<Vec<i64>> = rows.filter(|row| row.iter().any(|&entry| entry < 0)).collect();
        require(class.walls.iter().all(|wall| rows.contains(wall)), "a wall is not a row of the class")?;
        let mut settled: HashSet<&Vec<i64>> = class.walls.iter().collect();
        for implied in &class.implied {
            control.check()?;
            require(rows.contains(&implied.row), "an implied row is not a row of the class")?;
            check_implied(implied, &class.walls)?;
            settled.insert(&implied.row);
        }
        require(settled.len() == rows.len(), "a row is neither a wall nor implied by the walls")?;
        fits(class.walls.len(), self.input.ring.variable_count(), "the list of walls")?;
        class.walls.iter().map(|wall| Ok(control.check().map(|()| self.across(wall))?)).collect()
    }

    /// Inside a facet, the terms that tie with a leading term lie on a line along the wall's row. Past the
    /// facet, the farthest of them leads.
    fn across(&self, wall: &[i64]) -> Vertex {
        let pivot = wall.iter().position(|&entry| entry != 0).unwrap_or(0);
        let farthest = |(f, lead): (&'a Polynomial, &'a [Exponent])| {
            let distance = |term| {
                let row = difference(lead, term);
                let is_parallel = row.iter().zip(wall).all(|(r, w)| r * wall[pivot] == w * row[pivot]);
                is_parallel.then(|| dot(&row, wall))
            };
            f.terms().map(|(term, _)| term).max_by_key(|term| distance(term)).unwrap_or(lead)
        };
        self.sum(self.distinct().map(farthest))
    }
}

fn heaviest<'a>(
    f: &'a Polynomial,
    weight: &[Natural],
    control: &Control,
) -> Result<Option<&'a [Exponent]>, Error> {
    let (mut best, mut is_tied): (Option<(Natural, _)>, _) = (None, false);
    for (term, _) in f.terms() {
        control.check()?;
        let value: Natural = term.iter().zip(weight).map(|(&e, w)| Natural::from(e) * w).sum();
        match &best {
            Some((most, _)) if value <= *most => is_tied |= value == *most,
            _ => (best, is_tied) = (Some((value, term)), false),
        }
    }
    require(!is_tied, "a generator has two heaviest terms")?;
    Ok(best.map(|(_, term)| term))
}

fn check_implied(implied: &Implied, walls: &[Vec<i64>]) -> Result<(), Error> {
    let mut rest: Vec<Rational> = implied.row.iter().map(|&entry| entry.into()).collect();
    fits(
        implied.multipliers.iter().map(|(_, text)| text.len()).sum(),
        8 * rest.len(),
        "a combination of walls",
    )?;
    for (wall, multiplier) in &implied.multipliers {
        let wall = walls.get(*wall).ok_or_else(|| rejected("a multiplier has no wall"))?;
        let multiplier = rational(multiplier)?;
        require(multiplier >= 0u32, "a multiplier is negative")?;
        for (rest, &entry) in rest.iter_mut().zip(wall).filter(|(_, entry)| **entry != 0) {
            *rest -= &multiplier * Rational::from(entry);
        }
    }
    require(rest.iter().all(|entry| *entry >= 0u32), "the multipliers do not imply their row")
}
