//! Checks a claim about one term order, or about one polynomial. Its evidence is a few lists of expressions.

use std::io::Read;

use rayon::prelude::*;
use termorder_control::Progress;
use termorder_poly::extension::Scalar;
use termorder_poly::{Control, Exponent, Integer, Polynomial, Ring, TermOrder};

use super::format::{Argument, BATCH_BYTES, Frame, NAMED_ORDERS, Order, terms};
use super::pieces::{Grading, Span};
use super::theorem::Claim;
use super::top;
use crate::class::CheckedClass;
use crate::error::{Error, fits, rejected, require};
use crate::extension::Exact;
use crate::format::{Question, Term};
use crate::input::{Input, integer};
use crate::verdict::{check_basis, check_witness, is_generated, leading_pair};

/// The rest of the file, and what it is about.
pub(super) struct Evidence<'a> {
    pub input: &'a Input,
    pub question: Question,
    pub file: &'a mut dyn Read,
    pub control: &'a Control,
}

fn term_order((rows, ties): &Order, input: &Input) -> Result<TermOrder, Error> {
    let named = NAMED_ORDERS.get(*ties).and_then(|name| TermOrder::named(name));
    let rows = rows.iter().map(|row| row.iter().map(|entry| integer(entry)).collect());
    let order =
        named.ok_or_else(|| rejected("there is no such order"))?.refining(rows.collect::<Result<_, _>>()?)?;
    order.check(input.ring.variable_count())?;
    Ok(order)
}

/// The order that first compares the total degrees in some of `count` variables.
fn eliminating(
    order: &TermOrder,
    count: usize,
    is_eliminated: impl Fn(usize) -> bool,
) -> Result<TermOrder, Error> {
    Ok(order.refining(vec![(0..count).map(|variable| Integer::from(is_eliminated(variable))).collect()])?)
}

/// The claim about the one generator of `f`.
fn membership(mut f: Input, holds: bool) -> Claim {
    match f.exact {
        Some(mut exact) => Claim::IsExtendedMember(exact.polynomials.remove(0), holds),
        None => Claim::IsMember(f.generators.remove(0), holds),
    }
}

/// The generators in a `ring` with more variables. For a `graph`, each is subtracted from a new variable of its own.
fn embedded(input: &Input, ring: &Ring, graph: bool, control: &Control) -> Result<Input, Error> {
    let (old, all) = (input.ring.variable_count(), ring.variable_count());
    let mut image = Input { ring: ring.clone(), generators: Vec::new(), exact: None, distinct: Vec::new() };
    if let Some(exact) = &input.exact {
        let field =
            exact.field.renamed(Ring::numbered(ring.field(), "a", exact.field.names().len()).names())?;
        let polynomials = exact.embedded(all, graph, control)?;
        image.generators = polynomials.iter().map(|f| f.support().clone()).collect();
        return Ok(Input { exact: Some(Exact { field, polynomials }), ..image });
    }
    for (f, new) in input.generators.iter().zip(old..) {
        let f = ring.polynomial(f.terms().map(|(e, c)| ([e, &vec![0; all - old]].concat(), c.clone())))?;
        image.generators.push(if graph { ring.variable(new).sub(&f)? } else { f });
    }
    Ok(image)
}

impl Evidence<'_> {
    pub(super) fn check(mut self, order: &Order, argument: &Argument) -> Result<Claim, Error> {
        let (input, question, control) = (self.input, self.question, self.control);
        require(question != Question::Classes, "the claim is about neither an ideal nor an algebra")?;
        let order = term_order(order, input)?;
        let class = CheckedClass::in_order(input, order.clone());
        let polynomial = |text: &String| input.others(std::slice::from_ref(text), control);
        let needs_prime_field = matches!(argument, Argument::Top(_) | Argument::Piece(..));
        require(input.exact.is_none() || !needs_prime_field, "the argument is only for QQ and GF(p)")?;
        let claim = match argument {
            Argument::Relations => self.check_relations(&class).map(|()| Claim::IsBasis(order, true))?,
            Argument::Witness => {
                check_witness(&class, question, &self.one_expression()?, control)?;
                Claim::IsBasis(order, false)
            }
            Argument::Top(top) => {
                require(question == Question::Sagbi, "the argument is only for algebras")?;
                require(top::check(input, top, control)? == class.leads, "the weight is of another class")?;
                Claim::IsBasis(order, false)
            }
            Argument::ReducedBasis(eliminated, texts) => {
                self.check_reduced_basis(order, eliminated, texts)?
            }
            Argument::Derivation(text) => {
                let f = polynomial(text)?;
                self.check_derivation(&f)?;
                membership(f, true)
            }
            Argument::Remainder(text, texts) => {
                let (f, basis) = (polynomial(text)?, input.others(texts, control)?);
                self.check_outside(&f, input, &CheckedClass::in_order(&basis, order))?;
                membership(f, false)
            }
            Argument::Elimination(text, texts) => {
                require(question == Question::Sagbi, "the argument is only for algebras")?;
                let f = polynomial(text)?;
                self.check_outside_graph(&f, texts)?;
                membership(f, false)
            }
            Argument::Piece(text, grading, term) => {
                require(question == Question::Sagbi, "the argument is only for algebras")?;
                let (f, grading) = (polynomial(text)?.generators.remove(0), Grading::new(input, grading)?);
                require(*term < f.len(), "there is no such term")?;
                let degree = grading.of(f.exponents(*term));
                let part = f.terms().filter(|term| grading.of(term.0) == degree).map(|(e, c)| (e, c.clone()));
                let span =
                    Span::new(input, question, &grading.products(question, degree, control)?, control)?;
                require(
                    !span.remainder(input.ring.polynomial(part)?, control)?.is_zero(),
                    "the part is in the piece",
                )?;
                Claim::IsMember(f, false)
            }
        };
        require(Frame::read(self.file)?.is_none(), "there is a frame after the last list")?;
        Ok(claim)
    }

    /// Hands the expressions of the next list to `take`, some at a time.
    fn list(&mut self, mut take: impl FnMut(Vec<Vec<Term>>) -> Result<(), Error>) -> Result<(), Error> {
        let (mut batch, mut bytes) = (Vec::new(), 0);
        for count in 1usize.. {
            match Frame::read(self.file)? {
                Some((Frame::Expression(expression), length)) => {
                    batch.push(terms(&expression));
                    bytes += length + 16;
                }
                Some((Frame::End, _)) => break,
                _ => return Err(rejected("a list has no end")),
            }
            if bytes >= BATCH_BYTES {
                (bytes, ()) = (0, take(std::mem::take(&mut batch))?);
                self.control.report(|| Progress::new(format!("{count} expressions checked")));
            }
        }
        take(batch)
    }

    fn one_expression(&mut self) -> Result<Vec<Term>, Error> {
        match Frame::read(self.file)? {
            Some((Frame::Expression(expression), _)) => Ok(terms(&expression)),
            _ => Err(rejected("an expression is missing")),
        }
    }

    /// Checks by a list of relations that the polynomials of `class` are a basis.
    fn check_relations(&mut self, class: &CheckedClass<'_>) -> Result<(), Error> {
        let (question, control, mut pairs) = (self.question, self.control, Vec::new());
        self.list(|relations| {
            let pair = |relation: &Vec<Term>| {
                let value = class.input.value(relation, question, control)?;
                require(value.is_zero(), "the terms of a relation do not add up to zero")?;
                Ok(leading_pair(class, relation, control)?.map(Term::clone))
            };
            pairs.append(&mut relations.par_iter().map(pair).collect::<Result<_, Error>>()?);
            fits(pairs.len(), 32, "the list of relations")
        })?;
        check_basis(class, question, &pairs.iter().map(|pair| &pair[..]).collect::<Vec<_>>(), control)
    }

    /// Checks that `members` are in the ideal or algebra. Each expression of a list may use the values of those before it.
    fn check_derivation(&mut self, members: &Input) -> Result<(), Error> {
        let (question, control, mut known, mut size) = (self.question, self.control, self.input.clone(), 0);
        self.list(|expressions| {
            for expression in expressions {
                size += 8 + known.append(&expression, question, control)?;
                fits(size / 4, 1, "a derivation")?;
            }
            Ok(())
        })?;
        let mut exact = known.exact.iter().zip(&members.exact);
        require(
            known.generators.ends_with(&members.generators)
                && exact.all(|(all, last)| all.polynomials.ends_with(&last.polynomials)),
            "the derivation ends in other polynomials",
        )
    }

    /// Checks that the polynomials of `class` are a basis of something that holds all of `members`.
    fn check_encloses(&mut self, class: &CheckedClass<'_>, members: &Input) -> Result<(), Error> {
        for index in 0..members.generators.len() {
            let rest = class.input.difference(
                (members, index),
                &self.one_expression()?,
                self.question,
                self.control,
            )?;
            require(rest.is_zero(), "the basis does not give a generator")?;
        }
        self.check_relations(class)
    }

    fn check_reduced_basis(
        &mut self,
        order: TermOrder,
        eliminated: &[usize],
        texts: &[String],
    ) -> Result<Claim, Error> {
        let (input, question, control) = (self.input, self.question, self.control);
        let variables = input.ring.variable_count();
        let may_eliminate = |&variable: &usize| variable < variables && question == Question::Gb;
        require(eliminated.iter().all(may_eliminate), "a variable cannot be eliminated")?;
        let basis = input.others(texts, control)?;
        let class =
            CheckedClass::in_order(&basis, eliminating(&order, variables, |v| eliminated.contains(&v))?);
        let leads: Vec<&[Exponent]> = class.leads.iter().flatten().copied().collect();
        let is_monic = |f: &Polynomial| !f.is_zero() && *f == f.monic(&class.order);
        require(basis.generators.iter().all(is_monic), "an element is not monic")?;
        for f in basis.exact.iter().flat_map(|exact| &exact.polynomials) {
            let lead = f.support().leading_term(&class.order).map(|term| &f.coefficients()[term]);
            require(lead == Some(&Scalar::ONE), "an element is not monic")?;
        }
        for (index, f) in basis.generators.iter().enumerate() {
            let others = [&leads[..index], &leads[index + 1..]].concat();
            for (monomial, _) in f.terms() {
                let divisors = if monomial == leads[index] { &others } else { &leads };
                require(!is_generated(monomial, divisors, question, control)?, "the basis is not reduced")?;
            }
        }
        self.check_derivation(&basis)?;
        self.check_encloses(&class, input)?;
        let is_kept =
            |f: &&Polynomial| f.terms().all(|(monomial, _)| eliminated.iter().all(|&v| monomial[v] == 0));
        if let Some(exact) = &basis.exact {
            let kept = exact.polynomials.iter().filter(|f| is_kept(&f.support()));
            return Ok(Claim::ExtendedBasis(order, eliminated.to_vec(), kept.cloned().collect()));
        }
        Ok(Claim::ReducedBasis(
            order,
            eliminated.to_vec(),
            basis.generators.iter().filter(is_kept).cloned().collect(),
        ))
    }

    /// Checks that `class` has a basis of something that holds `members` but not `f`. Gives the monomial that shows it.
    fn check_outside(
        &mut self,
        f: &Input,
        members: &Input,
        class: &CheckedClass<'_>,
    ) -> Result<Vec<Exponent>, Error> {
        self.check_encloses(class, members)?;
        let remainder =
            class.input.difference((f, 0), &self.one_expression()?, self.question, self.control)?;
        let lead =
            remainder.leading_exponents(&class.order).ok_or_else(|| rejected("the remainder is zero"))?;
        let leads: Vec<&[Exponent]> = class.leads.iter().flatten().copied().collect();
        require(!is_generated(lead, &leads, self.question, self.control)?, "the remainder can be reduced")?;
        Ok(lead.to_vec())
    }

    /// A member of the algebra is congruent, modulo all `y_i - f_i`, to a polynomial in the new variables `y_i`. In an
    /// elimination order, its remainder then has none of the old ones.
    fn check_outside_graph(&mut self, f: &Input, texts: &[String]) -> Result<(), Error> {
        let (old, generators) = (self.input.ring.variable_count(), &self.input.generators);
        let all = old + generators.len();
        fits(generators.iter().chain(&f.generators).map(|f| f.len() + 1).sum(), all + 8, "the graph")?;
        let ring = Ring::numbered(self.input.ring.field(), "z", all);
        let graph = embedded(self.input, &ring, true, self.control)?;
        let basis = graph.others(texts, self.control)?;
        let class = CheckedClass::in_order(&basis, eliminating(&TermOrder::grevlex(), all, |v| v < old)?);
        self.question = Question::Gb;
        let lead = self.check_outside(&embedded(f, &ring, false, self.control)?, &graph, &class)?;
        require(lead[..old].iter().any(|&e| e > 0), "the remainder has none of the old variables")
    }
}
