//! The lemmas of a block: how each is checked, and what it then says about a node.

use std::collections::{HashMap, HashSet};

use termorder_poly::{Control, Exponent, Integer, Polynomial};

use super::block::Block;
use super::format::{COLOUR_MODULUS, Lemma, terms};
use super::group::is_permutation;
use crate::class::CheckedClass;
use crate::error::{Error, fits, rejected, require};
use crate::format::{Question, Term};
use crate::input::monic;
use crate::toric::echelon;
use crate::verdict::{check_basis, is_generated};

/// The most products of one degree that are looked at, and the most in one piece.
const MAX_PRODUCTS: usize = 1 << 22;
const MAX_PIECE: usize = 1 << 12;

/// The factors of a product, the least factor that it may still take, and its degree and colour.
type Growing = (Vec<usize>, usize, u128, u128);

pub(super) enum Fact {
    Relation(Vec<Term>),
    /// A nonzero element of the ideal or algebra.
    Witness(Polynomial),
    /// Products that span a graded piece of the ideal or algebra, and its dimension.
    Piece(Vec<Term>, usize),
    /// A weight, the relations that show it to give a SAGBI basis, and its leading monomials.
    Model(Vec<String>, Vec<usize>, Vec<Vec<Exponent>>),
}

impl Fact {
    /// Checks a lemma, but for the relations of a model, which [`Fact::check_model`] checks once they are known.
    pub(super) fn new(block: &Block, lemma: &Lemma, control: &Control) -> Result<Self, Error> {
        require(block.question != Question::Classes, "a count of classes has a lemma")?;
        Ok(match lemma {
            Lemma::Relation(expression) => {
                let relation = terms(expression);
                let value = block.input.value(&relation, block.question, control)?;
                require(value.is_zero(), "the terms of a relation do not add up to zero")?;
                Self::Relation(relation)
            }
            Lemma::Witness(expression) => {
                let value = block.input.value(&terms(expression), block.question, control)?;
                require(!value.is_zero(), "the witness is zero")?;
                Self::Witness(value)
            }
            Lemma::Piece(degree, colour) => {
                let products = products(block, ((*degree).into(), (*colour).into()), control)?;
                let dimension = rank(block, &products, control)?;
                Self::Piece(products, dimension)
            }
            Lemma::Model(weight, relations) => {
                require(
                    block.question == Question::Sagbi && !block.degrees.is_empty(),
                    "a model needs a graded algebra",
                )?;
                let class = CheckedClass::at_weight(&block.input, weight, control)?;
                Self::Model(
                    weight.clone(),
                    relations.clone(),
                    class.leads.iter().flatten().map(|l| l.to_vec()).collect(),
                )
            }
        })
    }

    pub(super) fn check_model(&self, block: &Block, facts: &[Self], control: &Control) -> Result<(), Error> {
        let Self::Model(weight, relations, _) = self else { return Ok(()) };
        check_passes(
            block,
            &CheckedClass::at_weight(&block.input, weight, control)?,
            relations,
            facts,
            control,
        )
    }

    /// The machine words that the fact takes, roughly.
    pub(super) fn words(&self) -> usize {
        match self {
            Self::Relation(terms) | Self::Piece(terms, _) => 16 * terms.len(),
            Self::Witness(f) => f.len() * (f.variable_count() / 2 + 8),
            Self::Model(weight, relations, leads) => relations.len() + leads.len() * (weight.len() / 2 + 4),
        }
    }

    /// Checks that no class which begins with `path` passes.
    pub(super) fn check_refutes(&self, block: &Block, path: &[u32], control: &Control) -> Result<(), Error> {
        let mut leads = block.leads(path);
        match self {
            // Whichever monomial of the witness leads, the leading monomials of the class do not generate it.
            Self::Witness(element) => {
                for (f, choices) in block.input.generators.iter().zip(&block.choices).skip(path.len()) {
                    leads.extend(choices.iter().map(|&term| f.exponents(term)));
                }
                for (monomial, _) in element.terms() {
                    let is_generated = is_generated(monomial, &leads, block.question, control)?;
                    require(!is_generated, "a monomial of the witness may be generated")?;
                }
                Ok(())
            }
            // For a basis the products have as many different leading monomials as the piece has dimensions.
            Self::Piece(products, dimension) => {
                let leads = (0..block.choices.len()).map(|level| leads.get(level).copied()).collect();
                let known = CheckedClass::with_leads(&block.input, leads);
                let (mut monomials, mut open) = (HashSet::new(), 0);
                for product in products {
                    if product.generators.iter().all(|&(level, _)| level < path.len()) {
                        monomials.insert(known.lead(product)?);
                    } else {
                        open += 1;
                    }
                }
                require(monomials.len() + open < *dimension, "the piece may have enough leading monomials")
            }
            _ => Err(rejected("the lemma refutes nothing")),
        }
    }

    /// Checks that the leading monomials `leads` have no relation that those of this model lack, if generator `i` is
    /// taken for generator `like[i]` there. Their algebra then has at least the model's Hilbert function.
    pub(super) fn check_like(
        &self,
        block: &Block,
        leads: &[&[Exponent]],
        like: &[usize],
        control: &Control,
    ) -> Result<(), Error> {
        let Self::Model(_, _, model) = self else { return Err(rejected("the lemma is no model")) };
        let (variables, count) = (block.variables.len(), leads.len());
        let degree = |generator: usize| block.degrees[variables + generator].0;
        let keeps_degrees = is_permutation(like, count) && (0..count).all(|i| degree(i) == degree(like[i]));
        require(keeps_degrees, "the generators are not matched with others of their degree")?;
        let own = (0..variables).map(|v| leads.iter().map(|lead| Integer::from(lead[v])).collect());
        let mut rows: Vec<Vec<Integer>> = own.collect();
        let rank = echelon(&mut rows, count, control)?;
        rows.truncate(rank);
        rows.extend(
            (0..variables).map(|v| like.iter().map(|&other| Integer::from(model[other][v])).collect()),
        );
        require(echelon(&mut rows, count, control)? == rank, "the class has relations that its model lacks")
    }
}

/// Checks that the relations with these numbers show a class to pass.
pub(super) fn check_passes(
    block: &Block,
    class: &CheckedClass<'_>,
    numbers: &[usize],
    facts: &[Fact],
    control: &Control,
) -> Result<(), Error> {
    let relation = |&number: &usize| match facts.get(number) {
        Some(Fact::Relation(relation)) => Ok(relation.as_slice()),
        _ => Err(rejected("there is no such relation")),
    };
    check_basis(class, block.question, &numbers.iter().map(relation).collect::<Result<Vec<_>, _>>()?, control)
}

/// All products of this degree and colour: of generators for an algebra, and of a monomial and a generator for an ideal.
fn products(block: &Block, (degree, colour): (u128, u128), control: &Control) -> Result<Vec<Term>, Error> {
    let (variables, degrees) = (block.variables.len(), &block.degrees);
    require(!degrees.is_empty(), "a piece needs a grading")?;
    // A factor is a variable or, numbered after those, a generator. Each product grows by factors in ascending order.
    let (factors, mut pending): (_, Vec<Growing>) = match block.question {
        Question::Sagbi => (variables..degrees.len(), vec![(Vec::new(), variables, 0, 0)]),
        _ => (
            0..variables,
            (variables..degrees.len()).map(|g| (vec![g], 0, degrees[g].0, degrees[g].1)).collect(),
        ),
    };
    require(degrees[factors.clone()].iter().all(|(degree, _)| *degree > 0), "a variable has degree zero")?;
    let (mut products, mut seen) = (Vec::new(), 0);
    while let Some((product, from, own_degree, own_colour)) = pending.pop() {
        control.check()?;
        seen += 1 + product.len() / 8;
        if seen + pending.len() > MAX_PRODUCTS || products.len() > MAX_PIECE {
            return Err(Error::TooLarge("a graded piece"));
        }
        if (own_degree, own_colour % u128::from(COLOUR_MODULUS)) == (degree, colour) {
            let of_variables = product.iter().filter(|&&f| f < variables).map(|&f| (f, 1)).collect();
            let of_generators =
                product.iter().filter(|&&f| f >= variables).map(|&f| (f - variables, 1)).collect();
            products.push(Term::new("1".into(), of_variables, of_generators));
        }
        for factor in (from..factors.end).filter(|&factor| own_degree + degrees[factor].0 <= degree) {
            let (more_degree, more_colour) = degrees[factor];
            pending.push((
                [&product[..], &[factor]].concat(),
                factor,
                own_degree + more_degree,
                own_colour + more_colour,
            ));
        }
    }
    Ok(products)
}

/// The dimension of the span of some products, by Gaussian elimination on their first terms.
fn rank(block: &Block, products: &[Term], control: &Control) -> Result<usize, Error> {
    let (mut pivots, mut terms) = (HashMap::<Vec<Exponent>, Polynomial>::new(), 0);
    for product in products {
        let mut f = block.input.value(std::slice::from_ref(product), block.question, control)?;
        while !f.is_zero()
            && let Some(pivot) = pivots.get(f.exponents(0))
        {
            control.check()?;
            f = f.sub(&pivot.scale(f.coefficient(0))?)?;
        }
        terms += f.len();
        fits(terms, f.variable_count() / 2 + 8, "a graded piece")?;
        if !f.is_zero() {
            pivots.insert(f.exponents(0).to_vec(), monic(&f));
        }
    }
    Ok(pivots.len())
}
