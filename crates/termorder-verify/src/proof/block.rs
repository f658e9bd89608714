//! A block whose description has been checked: its generators, their choices, its group and its gradings.

use std::collections::BTreeSet;

use termorder_poly::{Control, Exponent, Integer, Polynomial, Ring};

use super::format::{self, Row};
use super::group::Group;
use super::pieces::Grading;
use super::symmetry;
use crate::error::{Error, rejected, require};
use crate::format::Question;
use crate::input::{Input, natural};

pub(super) struct Block {
    pub question: Question,
    /// The ring of the variables that occur, and the generators in the order of their levels.
    pub input: Input,
    /// The indices of those variables in the whole ring.
    pub variables: Vec<usize>,
    /// For each level, the terms that may lead.
    pub choices: Vec<Vec<usize>>,
    /// For each level, the point of the group that its first choice is.
    pub first_points: Vec<usize>,
    pub group: Group,
    pub grading: Option<Grading>,
}

impl Block {
    pub(super) fn new(
        whole: &Input,
        question: Question,
        block: &format::Block,
        control: &Control,
    ) -> Result<Self, Error> {
        let chosen = block.levels.iter().map(|level| whole.generators.get(level.generator));
        let chosen: Vec<&Polynomial> =
            chosen.collect::<Option<_>>().ok_or_else(|| rejected("there is no such generator"))?;
        require(
            !chosen.is_empty() && !chosen.iter().any(|f| f.is_constant()),
            "a block is empty or has a constant",
        )?;
        let occurs =
            |&i: &usize| chosen.iter().flat_map(|f| f.terms()).any(|(exponents, _)| exponents[i] > 0);
        let variables: Vec<usize> = (0..whole.ring.variable_count()).filter(occurs).collect();
        let ring = Ring::new(whole.ring.field(), variables.iter().map(|&i| &whole.ring.names()[i]))?;
        let restricted = |exponents: &[Exponent]| variables.iter().map(|&i| exponents[i]).collect::<Vec<_>>();
        let generators =
            chosen.iter().map(|f| ring.polynomial(f.terms().map(|(e, c)| (restricted(e), c.clone()))));
        let generators = generators.collect::<Result<Vec<_>, _>>()?;

        let (mut first_points, mut points) = (Vec::new(), variables.len());
        for (index, (level, f)) in block.levels.iter().zip(&generators).enumerate() {
            let listed: BTreeSet<usize> =
                level.choices.iter().copied().filter(|&term| term < f.len()).collect();
            require(listed.len() == level.choices.len(), "a choice is repeated or is no term")?;
            require(listed.len() + level.never_leading.len() == f.len(), "a term is not accounted for")?;
            for (term, rows) in (0..f.len()).filter(|term| !listed.contains(term)).zip(&level.never_leading) {
                control.check()?;
                check_empty(&generators, rows, |other| (other == index).then_some(term))?;
            }
            first_points.push(points);
            points += listed.len();
        }
        let choices: Vec<Vec<usize>> = block.levels.iter().map(|level| level.choices.clone()).collect();
        let mut elements = Vec::new();
        for given in &block.symmetries {
            symmetry::check(&generators, given, question != Question::Classes, control)?;
            elements.push(symmetry::action(&generators, &choices, &given.0)?);
        }
        let group = Group::new(variables.len(), points, elements, control)?;
        let input = Input { ring, exact: None, distinct: (0..generators.len()).collect(), generators };
        let grading = block.grading.as_ref().map(|grading| Grading::new(&input, grading)).transpose()?;
        Ok(Self { question, input, variables, choices, first_points, group, grading })
    }

    pub(super) fn grading(&self) -> Result<&Grading, Error> {
        self.grading.as_ref().ok_or_else(|| rejected("a lemma needs a grading"))
    }

    /// The leading monomial of each level of a path.
    pub(super) fn leads(&self, path: &[u32]) -> Vec<&[Exponent]> {
        let levels = self.input.generators.iter().zip(&self.choices).zip(path);
        levels.map(|((f, choices), &place)| f.exponents(choices[place as usize])).collect()
    }
}

/// Checks that no positive weight makes the terms lead that `leading_term` gives for some levels. Each row would be
/// positive at such a weight, and their sum is not.
pub(super) fn check_empty(
    generators: &[Polynomial],
    rows: &[Row],
    leading_term: impl Fn(usize) -> Option<usize>,
) -> Result<(), Error> {
    let mut sum = vec![Integer::from(0); generators[0].variable_count()];
    for (level, term, multiplier) in rows {
        let lead =
            leading_term(*level).ok_or_else(|| rejected("a row is from a level that has not chosen"))?;
        let (f, multiplier) = (&generators[*level], Integer::from(natural(multiplier)?));
        require(*term < f.len() && *term != lead && multiplier > 0, "a row is not a positive one")?;
        for (sum, (&a, &b)) in sum.iter_mut().zip(f.exponents(lead).iter().zip(f.exponents(*term))) {
            if a != b {
                *sum += &multiplier * Integer::from(i64::from(a) - i64::from(b));
            }
        }
    }
    require(
        !rows.is_empty() && sum.iter().all(|entry| *entry <= 0),
        "the rows do not show that a cone is empty",
    )
}
