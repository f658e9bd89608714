//! Generators over `K(t)`, and whether they are a Khovanskii basis.
//!
//! The algebra of the leading monomials lies in the initial algebra of the algebra of the initial forms, and that
//! algebra lies in the one of all initial forms. So generators are a Khovanskii basis for an order exactly if their
//! initial forms are a SAGBI basis for it, and also generate all initial forms. The last condition names no order. One
//! SAGBI class of the initial forms settles it, and detection on them does the rest.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;
use termorder_control::{Control, Stopped};
use termorder_groebner::toric::markov_basis;
use termorder_poly::{Exponent, Polynomial, Rational, Ring, TermOrder};
use termorder_subduction::{Monoid, SagbiCriterion};

use super::subduction::Subducer;
use crate::degeneration::{ToricOrbits, orbits_that_pass};
use crate::grading::algebra_grading;
use crate::{Detector, Error, Goal, Options, Question, Run};

/// Homogeneous polynomials over `K(t)`, with the valuation at `t = 0`.
///
/// ```
/// use termorder_detect::{Control, Field, Ring, TermOrder, ValuedGenerators};
///
/// let (ring, control) = (Ring::new(Field::RATIONALS, ["t", "x", "y"])?, Control::new());
/// let valued = ValuedGenerators::new(&ring, &[ring.parse("x")?, ring.parse("t*y + x")?], 0, &control)?;
/// assert_eq!(valued.initial_forms()[1], valued.ring().parse("x")?);
/// let found = valued.obstruction(&TermOrder::lex(), &control)?.unwrap();
/// assert_eq!(found.initial_form.exponents(0), [0, 1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct ValuedGenerators {
    ring: Ring,
    /// The generators over their lowest powers of `t`, which is the last variable here.
    generators: Vec<Polynomial>,
    initial_forms: Vec<Polynomial>,
    /// For each generator, the sum of its monomials without `t`.
    supports: Vec<Polynomial>,
    grading: Vec<u64>,
}

/// Why generators are no Khovanskii basis for an order.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ValuedObstruction {
    /// A binomial, in one variable for each generator, that vanishes at the leading terms of the initial forms.
    pub relation: Polynomial,
    /// The initial form of what it subduces to at the generators. Its leading monomial is no product of theirs.
    pub initial_form: Polynomial,
}

/// The result of [`ValuedGenerators::complete`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LeadingMonomials {
    /// Those of the generators that are not constant, and then those of the elements that were added.
    pub monomials: Vec<Polynomial>,
    /// Whether they are proved to generate the initial algebra.
    pub complete: bool,
    /// Why the work was cut short, if it was.
    pub stopped: Option<Stopped>,
}

/// The generators that are not constant, made monic for one order.
#[derive(Default)]
struct Marked {
    generators: Vec<Polynomial>,
    leads: Vec<Vec<Exponent>>,
}

type Relation = [Vec<Exponent>; 2];

impl ValuedGenerators {
    /// Takes the variable `parameter` of `ring` for `t`. The generators stand for their multiples over `K(t)`.
    ///
    /// # Errors
    /// If the generators are not in `ring`, no grading of the other variables makes them homogeneous, or when stopped.
    ///
    /// # Panics
    /// If `ring` has no such variable.
    pub fn new(
        ring: &Ring,
        generators: &[Polynomial],
        parameter: usize,
        control: &Control,
    ) -> Result<Self, Error> {
        ring.check(generators)?;
        let mut names = ring.names().to_vec();
        names.remove(parameter);
        let (field, variables) = (ring.field(), ring.variable_count());
        let ring = Ring::new(field, names)?;
        let mut valued =
            Self { ring, generators: vec![], initial_forms: vec![], supports: vec![], grading: vec![] };
        for f in generators {
            control.check()?;
            let lowest = f.terms().map(|(exponents, _)| exponents[parameter]).min().unwrap_or(0);
            let moved =
                |e: &[Exponent]| [&e[..parameter], &e[parameter + 1..], &[e[parameter] - lowest]].concat();
            let f = Polynomial::from_terms(field, variables, f.terms().map(|(e, c)| (moved(e), c.clone())))?;
            let support: BTreeSet<_> = f.terms().map(|(exponents, _)| &exponents[..variables - 1]).collect();
            valued
                .supports
                .push(valued.ring.polynomial(support.into_iter().map(|e| (e, Rational::from(1))))?);
            valued.initial_forms.push(valued.initial_form(&f)?);
            valued.generators.push(f);
        }
        valued.grading = algebra_grading(&valued.ring, &valued.supports, control)?.ok_or(Error::NotGraded)?;
        Ok(valued)
    }

    /// The ring over `K`, without `t`.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The initial form of each generator.
    pub fn initial_forms(&self) -> &[Polynomial] {
        &self.initial_forms
    }

    /// For each generator the sum of its monomials. A grading fits the generators if it fits these.
    pub fn supports(&self) -> &[Polynomial] {
        &self.supports
    }

    /// The degrees of the variables that [`algebra_grading`] finds.
    pub fn grading(&self) -> &[u64] {
        &self.grading
    }

    /// The question to ask about the initial forms, for the classes that make the generators a Khovanskii basis. It takes
    /// a search for one SAGBI class of the initial forms.
    ///
    /// # Errors
    /// If an exponent passes its limit, and when stopped.
    pub fn question(&self, criterion: SagbiCriterion, control: &Control) -> Result<Question, Error> {
        let (question, options) =
            (Question::Sagbi(criterion), Options { goal: Goal::First, ..Options::default() });
        let detector = Detector::new(&self.ring, &self.initial_forms, question, &options, control)?;
        let (classes, summary) = detector.collect(control)?;
        summary.stopped.map_or(Ok(()), Err)?;
        let Some(class) = classes.first() else { return Ok(Question::Nothing) };
        let obstruction = self.obstruction(&TermOrder::weight(class.weight.iter().cloned()), control)?;
        Ok(if obstruction.is_none() { question } else { Question::Nothing })
    }

    /// [`toric_orbits`](crate::toric_orbits) for those classes, under the symmetries of the initial forms.
    ///
    /// # Errors
    /// As there.
    pub fn toric_orbits(&self, run: Run<'_>, control: &Control) -> Result<ToricOrbits, Error> {
        let question = self.question(SagbiCriterion::Auto, control)?;
        orbits_that_pass(&self.ring, &self.initial_forms, question, run, control)
    }

    /// The reason why the generators are no Khovanskii basis for `order`, or `None` if they are one.
    ///
    /// They are one exactly if each generator of the toric ideal of their leading monomials subduces to zero in the limit.
    ///
    /// # Errors
    /// If `order` does not fit the ring, an exponent passes its limit, and when stopped.
    pub fn obstruction(
        &self,
        order: &TermOrder,
        control: &Control,
    ) -> Result<Option<ValuedObstruction>, Error> {
        let marked = self.marked(order)?;
        let monoid = Monoid::new(self.ring.variable_count(), &marked.leads)?;
        let subducer = Subducer { generators: &marked.generators, monoid: &monoid, order, control };
        for (_, relation) in self.relations(&marked, control)? {
            if let Some(remainder) = subducer.remainder(&value(&subducer, &relation)?)? {
                let (relation, scale) = self.as_given(&relation, order)?;
                return Ok(Some(ValuedObstruction {
                    relation,
                    initial_form: self.initial_form(&remainder)?.scale(&scale)?,
                }));
            }
        }
        Ok(None)
    }

    /// Adds elements of the algebra whose leading monomials have at most the total degree `limit`, until they are a
    /// Khovanskii basis. When `control` stops, the result has what was found.
    ///
    /// # Errors
    /// If `order` does not fit the ring, or an exponent passes its limit.
    pub fn complete(
        &self,
        order: &TermOrder,
        limit: u64,
        control: &Control,
    ) -> Result<LeadingMonomials, Error> {
        let mut marked = self.marked(order)?;
        let (complete, stopped) = match self.add_remainders(&mut marked, order, limit, control) {
            Err(Error::Stopped(stopped)) => (false, Some(stopped)),
            complete => (complete?, None),
        };
        let monomials = marked.leads.iter().map(|lead| self.ring.polynomial([(lead, Rational::from(1))]));
        Ok(LeadingMonomials { monomials: monomials.collect::<Result<_, _>>()?, complete, stopped })
    }

    /// Each round ends with the lowest degree in which it has added an element.
    fn add_remainders(
        &self,
        marked: &mut Marked,
        order: &TermOrder,
        limit: u64,
        control: &Control,
    ) -> Result<bool, Error> {
        let mut settled = FxHashSet::default();
        loop {
            let (mut added_in, mut is_complete) = (None, true);
            for (degree, relation) in self.relations(marked, control)? {
                if added_in.is_some_and(|lowest| lowest < degree) {
                    break;
                }
                let factors = |powers: &Vec<Exponent>| -> Vec<(usize, Exponent)> {
                    powers.iter().copied().enumerate().filter(|(_, power)| *power > 0).collect()
                };
                let key = relation.each_ref().map(factors);
                if settled.contains(&key) {
                    continue;
                }
                let monoid = Monoid::new(self.ring.variable_count(), &marked.leads)?;
                let subducer = Subducer { generators: &marked.generators, monoid: &monoid, order, control };
                let Some(remainder) = subducer.remainder(&value(&subducer, &relation)?)? else {
                    settled.insert(key);
                    continue;
                };
                let (lead, monic) = self.mark(&remainder, order)?.expect("a constant is in the monoid");
                if lead.iter().map(|&exponent| u64::from(exponent)).sum::<u64>() > limit {
                    is_complete = false;
                    break;
                }
                marked.leads.push(lead);
                marked.generators.push(monic);
                added_in = Some(degree);
            }
            if added_in.is_none() {
                return Ok(is_complete);
            }
        }
    }

    fn initial_form(&self, f: &Polynomial) -> Result<Polynomial, Error> {
        let variables = self.ring.variable_count();
        let terms = f.terms().filter(|(exponents, _)| exponents[variables] == 0);
        Ok(self.ring.polynomial(terms.map(|(exponents, c)| (&exponents[..variables], c.clone())))?)
    }

    /// The leading monomial of `f` and its monic multiple, unless it is constant.
    fn mark(&self, f: &Polynomial, order: &TermOrder) -> Result<Option<(Vec<Exponent>, Polynomial)>, Error> {
        let form = self.initial_form(f)?;
        let Some(lead) = form.leading_term(order).filter(|_| !form.is_constant()) else { return Ok(None) };
        let inverse = f.field().inverse(form.coefficient(lead)).expect("a coefficient is not zero");
        Ok(Some((form.exponents(lead).to_vec(), f.scale(&inverse)?)))
    }

    fn marked(&self, order: &TermOrder) -> Result<Marked, Error> {
        order.check(self.ring.variable_count())?;
        let mut marked = Marked::default();
        for f in &self.generators {
            if let Some((lead, monic)) = self.mark(f, order)? {
                marked.leads.push(lead);
                marked.generators.push(monic);
            }
        }
        Ok(marked)
    }

    /// Generators of the toric ideal of the leading monomials, by ascending degree.
    fn relations(&self, marked: &Marked, control: &Control) -> Result<Vec<(u128, Relation)>, Error> {
        let weigh = |lead: &Vec<Exponent>| -> u128 {
            lead.iter().zip(&self.grading).map(|(&e, &degree)| u128::from(e) * u128::from(degree)).sum()
        };
        let degrees: Vec<u128> = marked.leads.iter().map(weigh).collect();
        let mut relations = Vec::new();
        for binomial in markov_basis(&marked.leads, control)? {
            let parts = binomial.positive().iter().map(|&(i, power)| degrees[i].saturating_mul(power.into()));
            relations.push((parts.fold(0, u128::saturating_add), binomial.exponents()));
        }
        relations.sort_by_key(|(degree, _)| *degree);
        Ok(relations)
    }

    /// A relation among the monic generators as one among all as given, and the factor by which its value grows.
    fn as_given(&self, relation: &Relation, order: &TermOrder) -> Result<(Polynomial, Rational), Error> {
        let (field, count) = (self.ring.field(), self.initial_forms.len());
        let term = |powers: &Vec<Exponent>| {
            let (mut exponents, mut coefficient) = (vec![0; count], Rational::from(1));
            let varying = self.initial_forms.iter().enumerate().filter(|(_, form)| !form.is_constant());
            for ((place, form), &power) in varying.zip(powers) {
                let lead = form.coefficient(form.leading_term(order).expect("it is not constant"));
                (exponents[place], coefficient) = (power, field.mul(&coefficient, &field.pow(lead, power)));
            }
            (exponents, coefficient)
        };
        let [(first, a), (second, b)] = relation.each_ref().map(term);
        let ratio = field.neg(&field.mul(&a, &field.inverse(&b).expect("a coefficient is not zero")));
        Ok((Polynomial::from_terms(field, count, [(first, Rational::from(1)), (second, ratio)])?, a))
    }
}

/// The binomial at the generators.
fn value(subducer: &Subducer, [first, second]: &Relation) -> Result<Polynomial, Error> {
    Ok(subducer.product(first)?.sub(&subducer.product(second)?)?)
}
