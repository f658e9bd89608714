//! Generators over an extension, and the stand-in over a prime field by which a search sees them.
//!
//! The stand-in has the same supports, and so the same classes. As a rule it is a *reduction*: the image under a ring
//! homomorphism to GF(p) that keeps every term. Then the whole search runs on the stand-in, by these two facts.
//!
//! 1. A class that passes over the extension passes for the reduction, since each step of its proof can be reduced.
//! 2. If some class passes over the extension, all classes have the same verdict on both sides. For then the ideal or
//!    algebra of the reduction is the reduction of the ideal or algebra, and both have the same dimension below each
//!    weight. The leading monomials of a class fill those dimensions on one side exactly if they do on the other.
//!
//! So classes that pass are tested again exactly until one of them is confirmed. In characteristic `p` there may be no
//! reduction. Then the coefficients of the stand-in only guide the search for symmetries, and every test is exact.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::{FxHashMap, FxHashSet};
use termorder_control::Control;
use termorder_extension::{Calculation, Conditions};
use termorder_groebner::Verdict;
use termorder_poly::extension::{
    AnySystem, Arithmetic, ExtendedPolynomial, ExtendedSystem, Reduction, Scalar,
};
use termorder_poly::{Exponent, Field, Natural, Polynomial, ReadOptions, Ring, System, TermOrder, read_any};

use crate::error::Error;
use crate::options::Question;
use crate::split::Part;

/// The true generators behind a stand-in.
#[derive(Debug)]
pub(crate) struct ExactInput {
    pub(crate) system: ExtendedSystem,
    /// Whether the stand-in is a reduction.
    pub(crate) is_reduced: bool,
    question: Question,
    /// The generators, monic for grevlex.
    monic: FxHashSet<ExtendedPolynomial>,
    is_confirmed: AtomicBool,
    /// Where the conditions of each exact test go, if they are wanted.
    conditions: Option<Arc<Mutex<Conditions>>>,
}

impl ExactInput {
    /// The ring and the generators of a stand-in for `system`, and what is behind them. If the `conditions` of all tests
    /// are wanted, it is no reduction.
    pub(crate) fn with_stand_in(
        system: &ExtendedSystem,
        question: Question,
        conditions: Option<Arc<Mutex<Conditions>>>,
        control: &Control,
    ) -> Result<(Ring, Vec<Polynomial>, Arc<Self>), Error> {
        let (field, generators) = (system.field(), system.polynomials());
        let reduction =
            if conditions.is_none() { Reduction::keeping(field, generators, control)? } else { None };
        let (prime_field, stand_in) = match &reduction {
            Some(map) => {
                (map.target(), generators.iter().map(|f| map.polynomial(f).expect("it keeps them")).collect())
            }
            None => (Field::RATIONALS, coloured(field.arithmetic(control), generators)?),
        };
        let exact = Self::new(system.clone(), reduction.is_some(), question, conditions, control)?;
        Ok((Ring::new(prime_field, system.ring().names())?, stand_in, exact))
    }

    fn new(
        system: ExtendedSystem,
        is_reduced: bool,
        question: Question,
        conditions: Option<Arc<Mutex<Conditions>>>,
        control: &Control,
    ) -> Result<Arc<Self>, Error> {
        let calculation = Calculation::new(system.field(), system.ring().variable_count(), control);
        let monic = system.polynomials().iter().map(|f| calculation.monic(f, &TermOrder::grevlex()));
        let (monic, is_confirmed) = (monic.collect::<Result<_, _>>()?, AtomicBool::new(!is_reduced));
        Ok(Arc::new(Self { system, is_reduced, question, monic, is_confirmed, conditions }))
    }

    /// The generators of one part, in its variables.
    pub(crate) fn restrict(&self, part: &Part, control: &Control) -> Result<Arc<Self>, Error> {
        let (field, names) = (self.system.field(), self.system.ring().names());
        let ring = Ring::new(field.base(), part.variables.iter().map(|&variable| &names[variable]))?;
        let monomial =
            |exponents: &[Exponent]| part.variables.iter().map(|&v| exponents[v]).collect::<Vec<_>>();
        let restricted = part.generators.iter().map(|&generator| {
            let terms = self.system.polynomials()[generator].terms().map(|(e, c)| (monomial(e), c.clone()));
            field.arithmetic(control).polynomial(part.variables.len(), terms)
        });
        let generators = restricted.collect::<Result<_, _>>()?;
        let system = ExtendedSystem::new(field.clone(), generators, System::new(ring, Vec::new()))?;
        Self::new(system, self.is_reduced, self.question, self.conditions.clone(), control)
    }

    pub(crate) fn calculation<'a>(&'a self, control: &'a Control) -> Calculation<'a> {
        Calculation::new(self.system.field(), self.system.ring().variable_count(), control)
    }

    /// The exact verdict on the class of a weight.
    pub(crate) fn verdict(&self, weight: &[Natural], control: &Control) -> Result<Verdict, Error> {
        let (calculation, generators) = (self.calculation(control), self.system.polynomials());
        let verdict = match self.question {
            Question::Groebner(_) | Question::SquarefreeGroebner(_) => {
                calculation.groebner_verdict(generators, weight)?
            }
            Question::Sagbi(_) => calculation.sagbi_verdict(generators, weight)?,
            Question::Classes => Verdict::Basis,
            Question::Nothing => Verdict::NotBasis { witness: None },
        };
        if let Some(conditions) = &self.conditions {
            conditions.lock().unwrap_or_else(PoisonError::into_inner).join(&calculation.into_conditions());
        }
        Ok(verdict)
    }

    /// Whether a class that has passed for the stand-in passes over the extension.
    pub(crate) fn confirms<'w>(
        &self,
        weight: impl FnOnce() -> &'w [Natural],
        control: &Control,
    ) -> Result<bool, Error> {
        let passes = self.is_confirmed.load(Ordering::Relaxed) || self.verdict(weight(), control)?.is_basis();
        self.is_confirmed.fetch_or(passes, Ordering::Relaxed);
        Ok(passes)
    }

    /// Whether the permutation that gives each variable its image maps each generator to a multiple of a generator.
    pub(crate) fn has_symmetry(&self, images: &[usize], control: &Control) -> Result<bool, Error> {
        let (calculation, arithmetic) = (self.calculation(control), self.system.field().arithmetic(control));
        let permuted = |exponents: &[Exponent]| {
            let mut image = vec![0; exponents.len()];
            exponents.iter().zip(images).for_each(|(&exponent, &variable)| image[variable] = exponent);
            image
        };
        for f in &self.monic {
            let image =
                arithmetic.polynomial(images.len(), f.terms().map(|(e, c)| (permuted(e), c.clone())))?;
            if !self.monic.contains(&calculation.monic(&image, &TermOrder::grevlex())?) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The generators in the plain format, which is how checkpoints state them and clusters are sent them.
    pub(crate) fn text(&self) -> String {
        let (field, ring) = (self.system.field(), self.system.ring());
        let texts = self.system.polynomials().iter().map(|f| field.display(ring, f, &TermOrder::grevlex()));
        format!("ring {field}[{}]\n{{{}}}", ring.names().join(", "), texts.collect::<Vec<_>>().join(", "))
    }
}

/// The system of an [`ExactInput::text`].
pub(crate) fn sent_system(text: &[u8]) -> Result<ExtendedSystem, Error> {
    match read_any(&String::from_utf8_lossy(text), &ReadOptions::default()) {
        Ok(AnySystem::Extended(system)) => Ok(system),
        _ => Err(Error::Damaged("its polynomials cannot be read")),
    }
}

/// The generators with a positive integer for each coefficient, which no symmetry and no scalar factor changes.
///
/// It stands for how often the coefficient occurs in its generator, and for its power to the number of terms over the
/// product of all. With parameters, that is taken of a number that is as multiplicative: the ratio of the first
/// coefficients of its numerator and its denominator.
fn coloured(arithmetic: Arithmetic, generators: &[ExtendedPolynomial]) -> Result<Vec<Polynomial>, Error> {
    let (field, mut colours, mut all) = (arithmetic.field, FxHashMap::default(), Vec::new());
    let number = |c: &Scalar| match field.has_parameters() {
        true => field.constant(field.fraction(c)[0].coefficient(0) / field.fraction(c)[1].coefficient(0)),
        false => Ok(c.clone()),
    };
    for f in generators {
        let numbers = f.coefficients().iter().map(number).collect::<Result<Vec<_>, _>>()?;
        let scale =
            arithmetic.inverse(&numbers.iter().try_fold(Scalar::ONE, |a, b| arithmetic.mul(&a, b))?)?;
        let (mut repeats, mut terms) = (FxHashMap::<&Scalar, usize>::default(), Vec::new());
        f.coefficients().iter().for_each(|c| *repeats.entry(c).or_default() += 1);
        for ((monomial, c), number) in f.terms().zip(&numbers) {
            let ratio = arithmetic.mul(&arithmetic.pow(number, numbers.len() as u32)?, &scale)?;
            let next = colours.len() + 1;
            terms.push((monomial, (*colours.entry((repeats[c], ratio)).or_insert(next)).into()));
        }
        all.push(Polynomial::from_terms(Field::RATIONALS, f.support().variable_count(), terms)?);
    }
    Ok(all)
}
