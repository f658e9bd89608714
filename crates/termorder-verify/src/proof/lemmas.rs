//! The lemmas of a block: how each is checked, and what it then says about a node.

use std::collections::HashSet;

use bincode::config::standard;
use bincode::{decode_from_slice, encode_to_vec};
use termorder_poly::{Control, Exponent, Integer};

use super::block::Block;
use super::format::{Lemma, terms};
use super::group::is_permutation;
use super::jacobian::jacobian_rank;
use super::pieces::Span;
use super::top;
use crate::class::CheckedClass;
use crate::error::{Error, rejected, require};
use crate::format::{Question, Term};
use crate::lattice::{echelon, integers};
use crate::verdict::{check_basis, is_generated};

pub(super) enum Fact {
    Relation(Vec<Term>),
    /// The exponents of a nonzero element of the ideal or algebra. They are many, so they are kept in bincode's short form.
    Witness(Box<[u8]>),
    /// Products that span a graded piece of the ideal or algebra, and its dimension.
    Piece(Vec<Term>, usize),
    /// A weight, the relations that show it to give a SAGBI basis, and its leading monomials.
    Model(Vec<String>, Vec<usize>, Vec<Vec<Exponent>>),
    /// The leading monomials of a class that fails.
    Failure(Vec<Vec<Exponent>>),
    /// A lower bound for the transcendence degree.
    Rank(usize),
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
                let exponents: Vec<Exponent> =
                    value.terms().flat_map(|(monomial, _)| monomial).copied().collect();
                Self::Witness(encode_to_vec(exponents, standard()).expect("numbers can be encoded").into())
            }
            Lemma::Piece(degree, colour) => {
                let degree = ((*degree).into(), (*colour).into());
                let products = block.grading()?.products(block.question, degree, control)?;
                let dimension = Span::new(&block.input, block.question, &products, control)?.dimension();
                Self::Piece(products, dimension)
            }
            Lemma::Top(top) => {
                require(block.question == Question::Sagbi, "the lemma is only for algebras")?;
                Self::Failure(
                    top::check(&block.input, top, control)?.into_iter().flatten().map(Vec::from).collect(),
                )
            }
            Lemma::Jacobian(point) => {
                require(block.question == Question::Sagbi, "the lemma is only for algebras")?;
                Self::Rank(jacobian_rank(&block.input.generators, point, control)?)
            }
            Lemma::Model(weight, relations) => {
                require(block.question == Question::Sagbi, "the lemma is only for algebras")?;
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
            Self::Witness(bytes) => bytes.len() / 8 + 8,
            Self::Model(weight, relations, leads) => relations.len() + leads.len() * (weight.len() / 2 + 4),
            Self::Failure(leads) => leads.iter().map(|lead| lead.len() / 2 + 4).sum(),
            Self::Rank(_) => 1,
        }
    }

    /// Checks that no class which begins with `path` passes.
    pub(super) fn check_refutes(&self, block: &Block, path: &[u32], control: &Control) -> Result<(), Error> {
        let mut leads = block.leads(path);
        match self {
            // Whichever monomial of the witness leads, the leading monomials of the class do not generate it.
            Self::Witness(bytes) => {
                let (exponents, _): (Vec<Exponent>, _) =
                    decode_from_slice(bytes, standard()).expect("they were encoded");
                for (f, choices) in block.input.generators.iter().zip(&block.choices).skip(path.len()) {
                    leads.extend(choices.iter().map(|&term| f.exponents(term)));
                }
                for monomial in exponents.chunks(block.variables.len()) {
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
            Self::Failure(failing) => require(*failing == leads, "the lemma is about another class"),
            Self::Rank(least) => {
                let mut rows: Vec<_> = leads.iter().map(|lead| integers(lead)).collect();
                let most =
                    echelon(&mut rows, block.variables.len(), control)? + block.choices.len() - path.len();
                require(most < *least, "the leading exponents may have enough rank")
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
        let degrees = &block.grading()?.generators;
        let degree = |generator: usize| degrees[generator].0;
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
