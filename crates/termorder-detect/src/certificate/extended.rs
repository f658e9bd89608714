//! Certificates for answers about one term order or one polynomial, over an extension.

use rustc_hash::FxHashSet;
use termorder_control::Control;
use termorder_extension::Calculation;
use termorder_poly::extension::{ExtendedPolynomial, ExtendedSystem, Scalar};
use termorder_poly::{Ring, System, TermOrder};
use termorder_verify::format::Question as Stated;
use termorder_verify::proof::Claim;
use termorder_verify::proof::format::{Argument, Frame};

use super::certify::stated;
use super::draft::{Draft, Output};
use super::evidence::Evidence;
use super::exact::{ExactEvidence, texts};
use super::one_order::{Writer, eliminating};
use crate::grading::algebra_grading;
use crate::{Error, Question};

/// As [`prove_claim`](crate::prove_claim), for generators over an extension.
///
/// # Errors
/// As there.
pub fn prove_claim_over(
    system: &ExtendedSystem,
    question: Question,
    claim: &Claim,
    file: &mut dyn Draft,
    control: &Control,
) -> Result<(), Error> {
    let (ring, question) = (system.ring(), stated(question)?);
    let header = Frame::Header(ring.names().to_vec(), ring.field().characteristic(), texts(system), question);
    let mut output = Output::new(file, &header, false)?;
    output.write(&Frame::Field(system.field().to_string()))?;
    let writer = Writer { ring, generators: &system.supports().polynomials, question, output, control };
    let mut exact = ExactWriter { system, writer };
    match claim {
        Claim::IsBasis(order, true) => {
            exact.writer.claim(order, Argument::Relations)?;
            exact.writer.relations(&Evidence::over(system, question, order.clone(), control))
        }
        Claim::IsBasis(order, false) => {
            exact.writer.refutation(&Evidence::over(system, question, order.clone(), control), order)
        }
        Claim::ExtendedBasis(order, eliminated, elements) => exact.reduced_basis(order, eliminated, elements),
        Claim::IsExtendedMember(f, true) => exact.membership(f),
        Claim::IsExtendedMember(f, false) => exact.exclusion(f),
        _ => Err(Error::Unproved),
    }?;
    exact.writer.output.flush()
}

/// Other polynomials of the same ring.
fn beside(system: &ExtendedSystem, list: Vec<ExtendedPolynomial>) -> Result<ExtendedSystem, Error> {
    Ok(ExtendedSystem::new(system.field().clone(), list, System::new(system.ring().clone(), Vec::new()))?)
}

struct ExactWriter<'a, 'file> {
    system: &'a ExtendedSystem,
    writer: Writer<'a, 'file>,
}

impl<'a> ExactWriter<'a, '_> {
    fn calculation(&self) -> Calculation<'a> {
        Calculation::new(self.system.field(), self.system.ring().variable_count(), self.writer.control)
    }

    fn evidence<'b>(&self, system: &'b ExtendedSystem, order: &'b TermOrder) -> ExactEvidence<'b>
    where
        'a: 'b,
    {
        ExactEvidence { system, question: self.writer.question, order, control: self.writer.control }
    }

    fn text(&self, f: &ExtendedPolynomial) -> String {
        self.system.field().display(self.system.ring(), f, &TermOrder::grevlex())
    }

    fn reduced_basis(
        &mut self,
        order: &TermOrder,
        eliminated: &[usize],
        elements: &[ExtendedPolynomial],
    ) -> Result<(), Error> {
        let generators = self.system.polynomials();
        let whole = eliminating(order, self.system.ring().variable_count(), |variable| {
            eliminated.contains(&variable)
        })?;
        let basis = if eliminated.is_empty() {
            elements.to_vec()
        } else {
            self.calculation().groebner_basis(generators, &whole)?
        };
        let basis = beside(self.system, basis)?;
        self.writer.claim(order, Argument::ReducedBasis(eliminated.to_vec(), texts(&basis)))?;
        let cheapest = if self.writer.question == Stated::Gb { TermOrder::grevlex() } else { order.clone() };
        self.derivation(basis.polynomials(), &cheapest)?;
        self.enclosure(&basis, &whole, generators)
    }

    fn membership(&mut self, f: &ExtendedPolynomial) -> Result<(), Error> {
        let (system, order) = (self.system, &TermOrder::grevlex());
        self.writer.claim(order, Argument::Derivation(self.text(f)))?;
        if self.writer.question == Stated::Gb {
            return self.derivation(std::slice::from_ref(f), order);
        }
        let grading = algebra_grading(system.ring(), self.writer.generators, self.writer.control)?;
        let found = self.calculation().member(system.polynomials(), f, order, grading.as_deref())?;
        self.writer
            .expression(&self.evidence(system, order).in_generators(&found.ok_or(Error::Unproved)?)?)?;
        self.writer.output.write(&Frame::End)
    }

    /// The list that derives `members` from the generators. These are completed, the lowest pairs first, until each
    /// member reduces to zero.
    fn derivation(&mut self, members: &[ExtendedPolynomial], order: &TermOrder) -> Result<(), Error> {
        let (mut known, mut done, mut expressions) = (self.system.clone(), FxHashSet::default(), Vec::new());
        loop {
            for f in &members[expressions.len()..] {
                match self.evidence(&known, order).divide(f)? {
                    (expression, remainder) if remainder.is_zero() => expressions.push(expression),
                    _ => break,
                }
            }
            if expressions.len() == members.len() {
                expressions.iter().try_for_each(|expression| self.writer.expression(expression))?;
                return self.writer.output.write(&Frame::End);
            }
            let leads = Evidence::over(&known, self.writer.question, order.clone(), self.writer.control);
            let mut pairs = leads.needed_pairs(known.polynomials().len())?;
            pairs.retain(|pair| !done.contains(pair));
            let lowest = pairs.iter().map(|pair| leads.degree(pair)).min().ok_or(Error::Unproved)?;
            pairs.retain(|pair| leads.degree(pair) == lowest);
            for pair in pairs {
                let (expression, remainder) = self.evidence(&known, order).reduce(&pair)?;
                done.insert(pair);
                if !remainder.is_zero() {
                    self.writer.expression(&expression)?;
                    known = beside(&known, [known.polynomials(), &[remainder]].concat())?;
                }
            }
        }
    }

    /// Expresses each of `members` by `basis`, and shows that this is a basis.
    fn enclosure(
        &mut self,
        basis: &ExtendedSystem,
        order: &TermOrder,
        members: &[ExtendedPolynomial],
    ) -> Result<(), Error> {
        members.iter().try_for_each(|f| self.writer.expression(&self.evidence(basis, order).divide(f)?.0))?;
        self.writer.relations(&Evidence::over(
            basis,
            self.writer.question,
            order.clone(),
            self.writer.control,
        ))
    }

    /// Shows that `f` is no member: by a finite basis, or else by elimination.
    fn exclusion(&mut self, f: &ExtendedPolynomial) -> Result<(), Error> {
        let (system, order) = (self.system, &TermOrder::grevlex());
        let basis = if self.writer.question == Stated::Gb {
            self.calculation().groebner_basis(system.polynomials(), order)?
        } else {
            let brief = self.writer.control.clone().with_time_limit(std::time::Duration::from_secs(1));
            let calculation = Calculation::new(system.field(), system.ring().variable_count(), &brief);
            match calculation.complete(system.polynomials(), order, u64::MAX) {
                Ok(completion) if completion.complete => completion.basis,
                _ => return self.exclusion_from_graph(f),
            }
        };
        let basis = beside(system, basis)?;
        self.writer.claim(order, Argument::Remainder(self.text(f), texts(&basis)))?;
        self.enclosure(&basis, order, system.polynomials())?;
        self.writer.expression(&self.evidence(&basis, order).divide(f)?.0)
    }

    fn exclusion_from_graph(&mut self, f: &ExtendedPolynomial) -> Result<(), Error> {
        let (field, generators, control) =
            (self.system.field(), self.system.polynomials(), self.writer.control);
        let old = self.system.ring().variable_count();
        let (all, arithmetic) = (old + generators.len(), field.arithmetic(control));
        let padded = |f: &ExtendedPolynomial| {
            arithmetic.polynomial(all, f.terms().map(|(e, c)| ([e, &vec![0; all - old]].concat(), c.clone())))
        };
        let (ring, minus) = (Ring::numbered(field.base(), "z", all), arithmetic.neg(&Scalar::ONE));
        let graph = generators
            .iter()
            .zip(old..)
            .map(|(f, new)| arithmetic.add_multiple(&(&ring.variable(new)).into(), &minus, &padded(f)?));
        let graph = graph.collect::<Result<Vec<_>, _>>()?;
        let order = eliminating(&TermOrder::grevlex(), all, |variable| variable < old)?;
        let basis = Calculation::new(field, all, control).groebner_basis(&graph, &order)?;
        let renamed = field.renamed(Ring::numbered(field.base(), "a", field.names().len()).names())?;
        let basis = ExtendedSystem::new(renamed, basis, System::new(ring, Vec::new()))?;
        self.writer.claim(&TermOrder::grevlex(), Argument::Elimination(self.text(f), texts(&basis)))?;
        self.writer.question = Stated::Gb;
        self.enclosure(&basis, &order, &graph)?;
        self.writer.expression(&self.evidence(&basis, &order).divide(&padded(f)?)?.0)
    }
}
