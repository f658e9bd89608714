//! Certificates for answers about one term order or one polynomial.
//!
//! The fast engines say what is true, and which basis to aim for. The evidence comes from plain division and subduction.

use rayon::prelude::*;
use rustc_hash::FxHashSet;
use termorder_control::{Control, Progress};
use termorder_groebner::groebner_basis;
use termorder_poly::{Integer, Polynomial, Ring, TermOrder};
use termorder_subduction::{CompletionOptions, complete, member};
use termorder_verify::format::{Question as Stated, Term};
use termorder_verify::proof::Claim;
use termorder_verify::proof::format::{Argument, Frame, NAMED_ORDERS};

use super::certify::stated;
use super::draft::{Draft, Output};
use super::evidence::{Evidence, Finding, in_generators};
use super::lemmas::summands;
use super::proof_block::{header, with_colours};
use crate::grading::algebra_grading;
use crate::tree::ChoiceTree;
use crate::{Error, Question};

/// This many relations are found at a time, on all threads.
const BATCH: usize = 64;

/// A graded piece is used only if at most this many products of generators have its degree or a lower one.
const MOST_PRODUCTS: f64 = 4e3;

/// Writes to `file` a proof of `claim` about the ideal or the algebra of `generators`, in format 2.
///
/// ```
/// use std::io::Cursor;
/// use termorder_detect::{Control, Field, GroebnerCriterion, Question, Ring, prove_claim};
/// use termorder_verify::proof::{Claim, verify};
///
/// let ring = Ring::new(Field::RATIONALS, ["x", "y"])?;
/// let (ideal, claim) = ([ring.parse("x*y - 1")?, ring.parse("x - y")?], Claim::IsMember(ring.parse("x - 1")?, false));
/// let (question, mut file) = (Question::Groebner(GroebnerCriterion::Auto), Cursor::new(Vec::new()));
/// prove_claim(&ring, &ideal, question, &claim, &mut file, &Control::new())?;
/// assert_eq!(verify(&mut &file.get_ref()[..], &Control::new())?.claim, claim);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As for [`prove`](crate::prove), which is for counts. A false claim gives [`Error::Unproved`], or a file that the
/// checker rejects.
pub fn prove_claim(
    ring: &Ring,
    generators: &[Polynomial],
    question: Question,
    claim: &Claim,
    file: &mut dyn Draft,
    control: &Control,
) -> Result<(), Error> {
    ring.check(generators)?;
    let output = Output::new(file, &header(ring, generators, question)?, false)?;
    let mut writer = Writer { ring, generators, question: stated(question)?, output, control };
    match claim {
        Claim::IsBasis(order, true) => {
            writer.claim(order, Argument::Relations)?;
            writer.relations(&writer.evidence(generators, order))
        }
        Claim::IsBasis(order, false) => writer.refutation(&writer.evidence(generators, order), order),
        Claim::ReducedBasis(order, eliminated, elements) => writer.reduced_basis(order, eliminated, elements),
        Claim::IsMember(f, true) => {
            writer.claim(&TermOrder::grevlex(), Argument::Derivation(ring.display(f).to_string()))?;
            writer.membership(f)
        }
        Claim::IsMember(f, false) => writer.exclusion(f),
        _ => Err(Error::Unproved),
    }?;
    writer.output.flush()
}

pub(super) struct Writer<'a, 'file> {
    pub ring: &'a Ring,
    pub generators: &'a [Polynomial],
    pub question: Stated,
    pub output: Output<'file>,
    pub control: &'a Control,
}

fn texts(ring: &Ring, polynomials: &[Polynomial]) -> Vec<String> {
    polynomials.iter().map(|f| ring.display(f).to_string()).collect()
}

pub(super) fn eliminating(
    order: &TermOrder,
    count: usize,
    is_eliminated: impl Fn(usize) -> bool,
) -> Result<TermOrder, Error> {
    Ok(order.refining(vec![(0..count).map(|variable| Integer::from(is_eliminated(variable))).collect()])?)
}

impl<'a> Writer<'a, '_> {
    fn evidence<'b>(&self, polynomials: &'b [Polynomial], order: &TermOrder) -> Evidence<'b>
    where
        'a: 'b,
    {
        Evidence::new(self.ring, polynomials, self.question, order.clone(), self.control)
    }

    pub(super) fn claim(&mut self, order: &TermOrder, argument: Argument) -> Result<(), Error> {
        let rows = order.weight_rows().iter().map(|row| row.iter().map(Integer::to_string).collect());
        let ties = NAMED_ORDERS.iter().position(|name| TermOrder::named(name) == Some(order.tie_break()));
        self.output.write(&Frame::Claim((rows.collect(), ties.ok_or(Error::Unproved)?), argument))
    }

    pub(super) fn expression(&mut self, expression: &[Term]) -> Result<(), Error> {
        self.output.write(&Frame::Expression(summands(expression)))
    }

    /// The list of relations which shows that the polynomials of `evidence` are a basis.
    pub(super) fn relations(&mut self, evidence: &Evidence) -> Result<(), Error> {
        let pairs = evidence.needed_pairs(evidence.generators.len())?;
        for (done, batch) in pairs.chunks(BATCH).enumerate() {
            let share = (done * BATCH) as f64 / pairs.len() as f64;
            self.control.report(|| Progress::new("writing relations").with_fraction(share));
            let reduced: Vec<_> =
                batch.par_iter().map(|pair| evidence.reduce(pair)).collect::<Result<_, _>>()?;
            reduced.iter().try_for_each(|(relation, _)| self.expression(relation))?;
        }
        self.output.write(&Frame::End)
    }

    pub(super) fn refutation(&mut self, evidence: &Evidence, order: &TermOrder) -> Result<(), Error> {
        let witness = |evidence: &Evidence| {
            let pairs = evidence.needed_pairs(self.generators.len())?;
            let mut reduced = pairs.iter().map(|pair| evidence.reduce(pair));
            let found = reduced.find(|found| !found.as_ref().is_ok_and(|(_, remainder)| remainder.is_zero()));
            Ok(found.ok_or(Error::Unproved)??.0)
        };
        match evidence.plainly_or_from_top(true, witness)? {
            Finding::Plain(witness) => {
                self.claim(order, Argument::Witness).and_then(|()| self.expression(&witness))
            }
            Finding::Top(top) => self.claim(order, Argument::Top(top)),
        }
    }

    fn reduced_basis(
        &mut self,
        order: &TermOrder,
        eliminated: &[usize],
        elements: &[Polynomial],
    ) -> Result<(), Error> {
        let (ring, generators, control) = (self.ring, self.generators, self.control);
        let (whole_order, basis) = match eliminated {
            [] => (order.clone(), elements.to_vec()),
            _ => {
                let whole =
                    eliminating(order, ring.variable_count(), |variable| eliminated.contains(&variable))?;
                let basis = groebner_basis(ring, generators, &whole, control)?;
                (whole, basis)
            }
        };
        self.claim(order, Argument::ReducedBasis(eliminated.to_vec(), texts(ring, &basis)))?;
        // Any Gröbner basis gives the elements of the ideal, and that for grevlex is the cheapest.
        self.derivation(
            &basis,
            &if self.question == Stated::Gb { TermOrder::grevlex() } else { order.clone() },
        )?;
        self.enclosure(&self.evidence(&basis, &whole_order), generators)
    }

    fn membership(&mut self, f: &Polynomial) -> Result<(), Error> {
        let (ring, generators, order) = (self.ring, self.generators, &TermOrder::grevlex());
        if self.question == Stated::Gb {
            return self.derivation(std::slice::from_ref(f), order);
        }
        let grading = algebra_grading(ring, generators, self.control)?;
        let found = member(ring, generators, f, order, grading.as_deref(), self.control)?;
        self.expression(&in_generators(&found.ok_or(Error::Unproved)?))?;
        self.output.write(&Frame::End)
    }

    /// The list that derives `members` from the generators. These are completed, the lowest pairs first, until each
    /// member reduces to zero.
    fn derivation(&mut self, members: &[Polynomial], order: &TermOrder) -> Result<(), Error> {
        let (mut known, mut done, mut expressions) =
            (self.generators.to_vec(), FxHashSet::default(), Vec::new());
        loop {
            let evidence = self.evidence(&known, order);
            for f in &members[expressions.len()..] {
                let (expression, remainder) = evidence.divide(f)?;
                if !remainder.is_zero() {
                    break;
                }
                expressions.push(expression);
            }
            if expressions.len() == members.len() {
                expressions.iter().try_for_each(|expression| self.expression(expression))?;
                return self.output.write(&Frame::End);
            }
            let mut pairs = evidence.needed_pairs(known.len())?;
            pairs.retain(|pair| !done.contains(pair));
            let lowest = pairs.iter().map(|pair| evidence.degree(pair)).min().ok_or(Error::Unproved)?;
            pairs.retain(|pair| evidence.degree(pair) == lowest);
            self.control.report(|| Progress::new(format!("deriving the elements of degree {lowest}")));
            for pair in pairs {
                let (expression, remainder) = self.evidence(&known, order).reduce(&pair)?;
                done.insert(pair);
                if !remainder.is_zero() {
                    let (field, lead) =
                        (self.ring.field(), remainder.leading_term(order).expect("it is not zero"));
                    let unit = field.inverse(remainder.coefficient(lead)).expect("it is not zero");
                    self.expression(&super::evidence::scaled(expression, &unit, field))?;
                    known.push(remainder.monic(order));
                }
            }
        }
    }

    /// Expresses each of `members` by the basis of `evidence`, and shows that this is a basis.
    fn enclosure(&mut self, evidence: &Evidence, members: &[Polynomial]) -> Result<(), Error> {
        members.iter().try_for_each(|f| self.expression(&evidence.divide(f)?.0))?;
        self.relations(evidence)
    }

    /// Shows that `f` is no member: by a small graded piece, by a finite basis, or else by elimination.
    fn exclusion(&mut self, f: &Polynomial) -> Result<(), Error> {
        let (ring, generators, order, control) =
            (self.ring, self.generators, &TermOrder::grevlex(), self.control);
        let text = ring.display(f).to_string();
        let basis = if self.question == Stated::Gb {
            groebner_basis(ring, generators, order, control)?
        } else {
            let mut options = CompletionOptions::default();
            options.grading = algebra_grading(ring, generators, control)?;
            if let Some(argument) =
                options.grading.as_ref().map_or(Ok(None), |grading| self.piece(f, grading))?
            {
                return self.claim(order, argument);
            }
            let brief = control.clone().with_time_limit(std::time::Duration::from_secs(2));
            match complete(ring, generators, order, &options, &brief) {
                Ok(completion) if completion.complete => completion.basis,
                _ => return self.exclusion_from_graph(f, text),
            }
        };
        self.claim(order, Argument::Remainder(text, texts(ring, &basis)))?;
        let evidence = self.evidence(&basis, order);
        self.enclosure(&evidence, generators)?;
        self.expression(&evidence.divide(f)?.0)
    }

    /// The argument by a homogeneous part of `f` that is no member, if its graded piece is small.
    fn piece(&self, f: &Polynomial, degrees: &[u64]) -> Result<Option<Argument>, Error> {
        let (ring, generators, control) = (self.ring, self.generators, self.control);
        let grading =
            with_colours(&ChoiceTree::new(ring.variable_count(), generators, control)?, degrees, control)?;
        let degree = |monomial: &[u32]| {
            let modulus = u128::from(termorder_verify::proof::format::COLOUR_MODULUS);
            let terms = monomial
                .iter()
                .zip(&grading)
                .map(|(&e, &(d, c))| [d, c].map(|w| u128::from(w) * u128::from(e)));
            terms.fold((0, 0), |sum, [d, c]| (sum.0 + d, (sum.1 + c) % modulus))
        };
        let own: Vec<u128> =
            generators.iter().filter(|g| !g.is_constant()).map(|g| degree(g.exponents(0)).0).collect();
        let mut terms: Vec<_> = (0..f.len()).map(|term| (degree(f.exponents(term)), term)).collect();
        terms.sort_unstable();
        for part in terms.chunk_by(|a, b| a.0 == b.0) {
            let ((top, _), first) = part[0];
            // This is the number of the monomials of a degree up to `factors` in so many variables.
            let factors = top.checked_div(own.iter().copied().min().unwrap_or(0)).unwrap_or(0) as f64;
            let products: f64 = (1..=own.len()).map(|i| 1.0 + factors / i as f64).product();
            let part = ring
                .polynomial(part.iter().map(|&(_, term)| (f.exponents(term), f.coefficient(term).clone())))?;
            let is_varied = grading.iter().any(|&(d, c)| d == 0 || c != grading[0].1);
            if products <= MOST_PRODUCTS * if is_varied { 50.0 } else { 1.0 }
                && member(ring, generators, &part, &TermOrder::grevlex(), Some(degrees), control)?.is_none()
            {
                return Ok(Some(Argument::Piece(ring.display(f).to_string(), grading, first)));
            }
        }
        Ok(None)
    }

    fn exclusion_from_graph(&mut self, f: &Polynomial, text: String) -> Result<(), Error> {
        let (old, new) = (self.ring.variable_count(), self.generators.len());
        let ring = Ring::numbered(self.ring.field(), "z", old + new);
        let padded = |f: &Polynomial| {
            ring.polynomial(f.terms().map(|(e, c)| ([e, &vec![0; new]].concat(), c.clone())))
        };
        let graph =
            self.generators.iter().zip(old..).map(|(f, variable)| ring.variable(variable).sub(&padded(f)?));
        let graph = graph.collect::<Result<Vec<_>, _>>()?;
        let order = eliminating(&TermOrder::grevlex(), old + new, |variable| variable < old)?;
        let basis = groebner_basis(&ring, &graph, &order, self.control)?;
        self.claim(&TermOrder::grevlex(), Argument::Elimination(text, texts(&ring, &basis)))?;
        let evidence = Evidence::new(&ring, &basis, Stated::Gb, order, self.control);
        self.enclosure(&evidence, &graph)?;
        self.expression(&evidence.divide(&padded(f)?)?.0)
    }
}
