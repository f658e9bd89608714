//! One list of generators under many term orders.

use std::sync::Arc;

use termorder_groebner::Verdict;
use termorder_poly::{Control, Natural, Polynomial, Ring, TermOrder};

use crate::criteria::hilbert::HilbertCriterion;
use crate::criteria::initial_ideal::degenerates_to_toric;
use crate::grading::degree;
use crate::meter::Meter;
use crate::shortcuts::{ClassTest, Evidence, Generators};
use crate::thresholds::TESTER_CACHE;
use crate::weight::{class_of_order, is_heaviest, weigh};
use crate::{Error, generator_degrees, relations};

/// How to decide whether generators are a SAGBI basis. The verdict is the same for each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SagbiCriterion {
    /// The cheapest, which is subduction with shortcuts. It needs no set-up, and a refusal has a witness.
    #[default]
    Auto,
    /// Each generator of the toric ideal of the leading monomials subduces to zero. No shortcut is taken.
    Subduction,
    /// That toric ideal is the initial ideal of the relations, for the weights of the leading monomials.
    InitialIdeal,
    /// The algebra of the leading monomials has the Hilbert series of the algebra. This needs a grading.
    Hilbert,
}

/// A criterion, with what it works out once about the nonconstant generators.
#[derive(Debug)]
enum Method {
    Shortcuts,
    Subduction,
    InitialIdeal(Vec<Polynomial>),
    Hilbert(HilbertCriterion),
}

/// What all clones have in common.
#[derive(Debug)]
struct Shared {
    generators: Arc<Generators>,
    method: Method,
}

/// Tests one list of generators under many term orders. Give each thread a clone.
///
/// Constant generators, zero among them, are ignored. Products of generators, and proofs that hold in
/// other classes too, are kept from call to call, so a test is fastest where only the last generators have
/// changed their leading terms. A tester that was stopped can be used again.
#[derive(Clone, Debug)]
pub struct SagbiTester {
    shared: Arc<Shared>,
    test: ClassTest,
    /// The leading term of each nonconstant generator.
    leads: Vec<usize>,
}

impl SagbiTester {
    /// A tester for `generators`. `degrees` grades the variables, perhaps some by zero, so that each
    /// nonconstant generator is homogeneous of positive degree.
    ///
    /// [`SagbiCriterion::InitialIdeal`] and [`SagbiCriterion::Hilbert`] can take long here: they find the
    /// relations or the Hilbert series of the algebra.
    ///
    /// # Errors
    /// If the rings do not fit, `degrees` is not as described or is missing for `Hilbert`, and when stopped.
    pub fn new(
        ring: &Ring,
        generators: &[Polynomial],
        criterion: SagbiCriterion,
        degrees: Option<&[u64]>,
        control: &Control,
    ) -> Result<Self, Error> {
        ring.check(generators)?;
        degrees.map(|grading| generator_degrees(ring, generators, grading)).transpose()?;
        let generators = Arc::new(Generators::new(ring, generators, degrees));
        let nonconstant = &generators.polynomials;
        let method = match criterion {
            SagbiCriterion::Auto => Method::Shortcuts,
            SagbiCriterion::Subduction => Method::Subduction,
            SagbiCriterion::InitialIdeal => {
                Method::InitialIdeal(relations(ring, nonconstant, degrees, control)?)
            }
            SagbiCriterion::Hilbert => Method::Hilbert(HilbertCriterion::new(
                ring,
                nonconstant,
                degrees.ok_or(Error::NotGraded)?,
                control,
            )?),
        };
        let test = ClassTest::new(Arc::clone(&generators), &TermOrder::grevlex(), TESTER_CACHE, control)?;
        Ok(Self { shared: Arc::new(Shared { generators, method }), test, leads: Vec::new() })
    }

    /// The verdict for the class in which term `leads[i]` leads generator `i` (any index will do for a
    /// constant). `weight` is a positive weight under which each of these terms is the one heaviest.
    ///
    /// A witness is a whole remainder, which may have millions of terms. [`SagbiTester::test_briefly`] does without.
    ///
    /// # Errors
    /// If a length is wrong, `leads` does not go with `weight`, a product is too large, and when stopped.
    pub fn test(&mut self, weight: &[Natural], leads: &[usize], control: &Control) -> Result<Verdict, Error> {
        match self.test_briefly(weight, leads, control)? {
            Verdict::NotBasis { witness: None } if matches!(self.shared.method, Method::Shortcuts) => {
                Ok(verdict(self.test.plainly(&mut Meter::new(control))?))
            }
            verdict => Ok(verdict),
        }
    }

    /// The verdict of [`SagbiTester::test`], with a witness only if one comes cheaply. Under
    /// [`SagbiCriterion::Auto`] a refusal then costs what the first few terms of a remainder cost.
    ///
    /// # Errors
    /// As for [`SagbiTester::test`].
    pub fn test_briefly(
        &mut self,
        weight: &[Natural],
        leads: &[usize],
        control: &Control,
    ) -> Result<Verdict, Error> {
        self.enter(weight, leads)?;
        let (Shared { generators, method }, meter) = (&*self.shared, &mut Meter::new(control));
        let is_basis = match method {
            Method::Shortcuts => return Ok(verdict(self.test.with_shortcuts(weight, meter)?)),
            Method::Subduction => return Ok(verdict(self.test.plainly(meter)?)),
            Method::InitialIdeal(relations) => {
                let class = (weight, &self.leads[..], self.test.subducer.leads.monoid());
                degenerates_to_toric((&generators.ring, &generators.polynomials), relations, class, control)?
            }
            Method::Hilbert(criterion) => criterion.holds(self.test.subducer.leads.monoid(), control)?,
        };
        Ok(if is_basis { Verdict::Basis } else { Verdict::NotBasis { witness: None } })
    }

    /// The verdict for one term order.
    ///
    /// # Errors
    /// If the order does not fit the ring, a product is too large, and when stopped.
    pub fn test_order(&mut self, order: &TermOrder, control: &Control) -> Result<Verdict, Error> {
        let Generators { ring, given, polynomials, positions, .. } = &*self.shared.generators;
        order.check(ring.variable_count())?;
        let (weight, own) = class_of_order(order, ring.variable_count(), polynomials, control)?;
        let mut leads = vec![0; *given];
        positions.iter().zip(own).for_each(|(&position, lead)| leads[position] = lead);
        self.test(&weight, &leads, control)
    }

    /// Checks that `leads` goes with `weight`, and makes that the current class.
    fn enter(&mut self, weight: &[Natural], leads: &[usize]) -> Result<(), Error> {
        let Generators { ring, given, polynomials, positions, .. } = &*self.shared.generators;
        Error::check_length(ring.variable_count(), weight.len())?;
        Error::check_length(*given, leads.len())?;
        let small: Option<Vec<u64>> = weight.iter().map(|w| u64::try_from(w).ok()).collect();
        self.leads.clear();
        for (f, &position) in polynomials.iter().zip(positions) {
            let is_leading = match &small {
                Some(small) => is_heaviest(f, leads[position], |monomial| degree(small, monomial)),
                None => is_heaviest(f, leads[position], |monomial| weigh(weight, monomial)),
            };
            if !is_leading {
                return Err(Error::NotLeading(position));
            }
            self.leads.push(leads[position]);
        }
        self.test.subducer.engine.set_weight(weight);
        self.test.set_leads(&self.leads);
        Ok(())
    }
}

fn verdict<R>(failure: Option<(R, Evidence)>) -> Verdict {
    match failure {
        None => Verdict::Basis,
        Some((_, Evidence::Remainder(monomials))) => Verdict::NotBasis { witness: Some(monomials) },
        Some((_, Evidence::Monomial(_))) => Verdict::NotBasis { witness: None },
    }
}
