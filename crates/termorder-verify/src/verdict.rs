//! The evidence for "yes" and for "no".
//!
//! "No" is an element of the ideal or algebra whose leading monomial the generators' do not generate. "Yes" is
//! Buchberger's criterion, or that of Robbiano and Sweedler: each S-pair, or each binomial of a generating set of
//! the toric ideal, equals a sum of terms that are smaller than its own two.

use std::collections::HashSet;

use termorder_poly::{Control, Exponent};

use crate::class::CheckedClass;
use crate::error::{Error, fits, rejected, require};
use crate::format::{Class, Question, Term};
use crate::monoid::{divides, is_in_monoid};
use crate::toric;

/// Whether the class passes.
pub(crate) fn check(
    checked: &CheckedClass<'_>,
    question: Question,
    class: &Class,
    control: &Control,
) -> Result<bool, Error> {
    require(class.is_basis.is_some() == question.basis().is_some(), "the verdict does not fit the question")?;
    require(
        class.is_basis == Some(true) || class.relations.is_empty(),
        "there are relations but no \"yes\"",
    )?;
    require(class.is_basis == Some(false) || class.witness.is_empty(), "there is a witness but no \"no\"")?;
    match class.is_basis {
        None => {}
        Some(false) => check_witness(checked, question, &class.witness, control)?,
        Some(true) => {
            for (index, relation) in class.relations.iter().enumerate() {
                let is_zero = checked.input.value(relation, question, control).map(|value| value.is_zero());
                let holds = is_zero.and_then(|is_zero| require(is_zero, "the terms do not add up to zero"));
                holds.map_err(|error| error.about(format!("relation {index}")))?;
            }
            check_basis(
                checked,
                question,
                &class.relations.iter().map(Vec::as_slice).collect::<Vec<_>>(),
                control,
            )?;
        }
    }
    Ok(class.is_basis != Some(false))
}

/// Checks that relations, which are known to be zero and of the right form, show the class to pass.
pub(crate) fn check_basis(
    checked: &CheckedClass<'_>,
    question: Question,
    relations: &[&[Term]],
    control: &Control,
) -> Result<(), Error> {
    let mut pairs = Vec::new();
    for (index, relation) in relations.iter().enumerate() {
        pairs.push(
            leading_pair(checked, relation, control)
                .map_err(|error| error.about(format!("relation {index}")))?,
        );
    }
    match question {
        Question::Classes => Ok(()),
        Question::Gb => check_s_pairs(checked, &pairs, control),
        Question::Sagbi => check_toric_ideal(checked, &pairs, control),
    }
}

/// Whether a monomial is a product of `leads`, for an algebra, or a multiple of one, for an ideal.
pub(crate) fn is_generated(
    monomial: &[Exponent],
    leads: &[&[Exponent]],
    question: Question,
    control: &Control,
) -> Result<bool, Error> {
    let divisors: Vec<&[Exponent]> = leads.iter().copied().filter(|lead| divides(lead, monomial)).collect();
    if question == Question::Sagbi {
        is_in_monoid(monomial, &divisors, control)
    } else {
        Ok(!divisors.is_empty())
    }
}

pub(crate) fn check_witness(
    checked: &CheckedClass<'_>,
    question: Question,
    witness: &[Term],
    control: &Control,
) -> Result<(), Error> {
    let element = checked.input.value(witness, question, control)?;
    let lead = element.leading_exponents(&checked.order).ok_or_else(|| rejected("the witness is zero"))?;
    let leads: Vec<&[Exponent]> = checked.leads.iter().flatten().copied().collect();
    require(
        !is_generated(lead, &leads, question, control)?,
        "the leading monomial of the witness is generated",
    )
}

/// Checks that the first two terms of a relation lead, and gives those two.
pub(crate) fn leading_pair<'a>(
    checked: &CheckedClass<'_>,
    relation: &'a [Term],
    control: &Control,
) -> Result<[&'a Term; 2], Error> {
    let [first, second, others @ ..] = relation else { return Err(rejected("there are not two terms")) };
    let top = checked.lead(first)?;
    require(checked.lead(second)? == top, "the first two terms have different leading monomials")?;
    for term in others {
        control.check()?;
        require(checked.order.compare(&checked.lead(term)?, &top).is_lt(), "a later term is too large")?;
    }
    Ok([first, second])
}

fn lcm(a: &[Exponent], b: &[Exponent]) -> Vec<Exponent> {
    a.iter().zip(b).map(|(&a, &b)| a.max(b)).collect()
}

fn check_s_pairs(checked: &CheckedClass<'_>, pairs: &[[&Term; 2]], control: &Control) -> Result<(), Error> {
    let mut covered = HashSet::new();
    for [first, second] in pairs {
        let (i, j) = (first.generators[0].0, second.generators[0].0);
        covered.insert((i.min(j), i.max(j), checked.lead(first)?));
    }
    let leads: Vec<_> =
        checked.leads.iter().enumerate().filter_map(|(i, lead)| Some((i, (*lead)?))).collect();
    for (position, &(j, b)) in leads.iter().enumerate() {
        for &(i, a) in &leads[..position] {
            control.check()?;
            let are_coprime = a.iter().zip(b).all(|(&a, &b)| a == 0 || b == 0);
            let top = lcm(a, b);
            // Buchberger's chain criterion: by induction on the least common multiple, two smaller pairs stand for this one.
            let is_link =
                |&(_, c): &(usize, &[Exponent])| divides(c, &top) && lcm(a, c) != top && lcm(b, c) != top;
            if !are_coprime && !covered.contains(&(i, j, top.clone())) && !leads.iter().any(is_link) {
                return Err(Error::Rejected(format!("the S-pair of generators {i} and {j} has no relation")));
            }
        }
    }
    Ok(())
}

fn check_toric_ideal(
    checked: &CheckedClass<'_>,
    pairs: &[[&Term; 2]],
    control: &Control,
) -> Result<(), Error> {
    let is_nonconstant = |&i: &usize| !checked.input.generators[i].is_constant();
    let indices: Vec<usize> = (0..checked.leads.len()).filter(is_nonconstant).collect();
    let columns: Vec<&[Exponent]> = indices.iter().filter_map(|&i| checked.leads[i]).collect();
    fits(
        pairs.len() + indices.len(),
        4 * (indices.len() + checked.input.ring.variable_count()),
        "the toric ideal",
    )?;
    let exponents = |term: &Term| {
        let mut exponents = vec![0; indices.len()];
        for (generator, power) in &term.generators {
            let column =
                indices.binary_search(generator).map_err(|_| rejected("a relation uses a constant"))?;
            exponents[column] += u64::from(*power);
        }
        Ok::<_, Error>(exponents)
    };
    let binomials = pairs.iter().map(|[first, second]| Ok([exponents(first)?, exponents(second)?]));
    toric::check_generators(&columns, &binomials.collect::<Result<Vec<_>, Error>>()?, control)
}
