//! What a search is asked, and the forms in which that is stored and sent.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use termorder_control::Control;
use termorder_groebner::GroebnerCriterion;
use termorder_poly::extension::ExtendedSystem;
use termorder_poly::{Exponent, Field, Integer, Polynomial, Rational, Ring};
use termorder_subduction::SagbiCriterion;

use crate::extension::{ExactInput, sent_system};
use crate::ranking::class_measure::ClassMeasure;
use crate::symmetry::SymmetryKind;
use crate::wire::{self, Number};
use crate::{Error, Goal, Options, Question, Symmetry};

/// A question is stored as its place in this list, so new ones go at the end.
const QUESTIONS: [Question; 12] = [
    Question::Classes,
    Question::Groebner(GroebnerCriterion::Auto),
    Question::Groebner(GroebnerCriterion::SPairs),
    Question::Groebner(GroebnerCriterion::Hilbert),
    Question::Sagbi(SagbiCriterion::Auto),
    Question::Sagbi(SagbiCriterion::Subduction),
    Question::Sagbi(SagbiCriterion::InitialIdeal),
    Question::Sagbi(SagbiCriterion::Hilbert),
    Question::SquarefreeGroebner(GroebnerCriterion::Auto),
    Question::SquarefreeGroebner(GroebnerCriterion::SPairs),
    Question::SquarefreeGroebner(GroebnerCriterion::Hilbert),
    Question::Nothing,
];

pub(crate) struct Problem {
    pub(crate) ring: Ring,
    pub(crate) generators: Vec<Polynomial>,
    pub(crate) question: Question,
    pub(crate) options: Options,
    /// What each class is measured by, in a ranking.
    pub(crate) measure: Option<ClassMeasure>,
    /// The true input, if the ring and the generators are only a stand-in for one over an extension.
    pub(crate) extension: Option<Arc<ExactInput>>,
}

/// A ring and polynomials. This layout is part of every format of checkpoint.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct StoredInput {
    characteristic: u64,
    names: Vec<Vec<u8>>,
    /// The exponents, numerator and denominator of each term.
    generators: Vec<Vec<(Vec<Exponent>, Number, Number)>>,
}

impl StoredInput {
    pub(crate) fn new(ring: &Ring, generators: &[Polynomial]) -> Self {
        let term = |(exponents, c): (&[Exponent], &Rational)| {
            let numerator = Integer::from_sign_and_abs_ref(*c >= 0u32, c.numerator_ref());
            (exponents.to_vec(), (&numerator).into(), c.denominator_ref().into())
        };
        Self {
            characteristic: ring.field().characteristic(),
            names: ring.names().iter().map(|name| name.as_bytes().to_vec()).collect(),
            generators: generators.iter().map(|f| f.terms().map(term).collect()).collect(),
        }
    }

    pub(crate) fn restore(&self) -> Result<(Ring, Vec<Polynomial>), Error> {
        let names = self.names.iter().map(|name| String::from_utf8_lossy(name));
        let ring = Ring::new(Field::new(self.characteristic)?, names)?;
        let mut generators = Vec::new();
        for terms in &self.generators {
            if terms.iter().any(|(_, _, denominator)| Integer::from(denominator) == 0) {
                return Err(termorder_poly::Error::DivisionByZero.into());
            }
            let terms = terms
                .iter()
                .map(|(exponents, n, d)| (exponents, Rational::from_integers(n.into(), d.into())));
            generators.push(ring.polynomial(terms)?);
        }
        Ok((ring, generators))
    }
}

/// A problem as the workers of a cluster get it. Only this release reads it.
pub(crate) type SentProblem = (StoredInput, usize, Options, Option<ClassMeasure>, Option<Vec<u8>>);

impl Problem {
    pub(crate) fn new(
        ring: &Ring,
        generators: &[Polynomial],
        question: Question,
        options: &Options,
        measure: Option<ClassMeasure>,
    ) -> Result<Self, Error> {
        ring.check(generators)?;
        let options =
            Options { failing: options.failing && options.goal != Goal::Universal, ..options.clone() };
        Ok(Self {
            ring: ring.clone(),
            generators: generators.to_vec(),
            question,
            options,
            measure,
            extension: None,
        })
    }

    /// The same problem for the generators of `system`.
    pub(crate) fn over(
        system: &ExtendedSystem,
        question: Question,
        options: &Options,
        measure: Option<ClassMeasure>,
        control: &Control,
    ) -> Result<Self, Error> {
        let (ring, generators, exact) = ExactInput::with_stand_in(system, question, None, control)?;
        let problem =
            Self { extension: Some(exact), ..Self::new(&ring, &generators, question, options, measure)? };
        if problem.asks_for_scalings() { Err(Error::ScalingsOverExtension) } else { Ok(problem) }
    }

    /// The widest kind of symmetry that may be used when variables may be scaled, or may not be.
    pub(crate) fn symmetry_kind(&self, scalings: bool) -> SymmetryKind {
        match (scalings, self.question, self.options.symmetry) {
            (false, ..) => SymmetryKind::Permutations,
            (true, Question::Classes, Symmetry::Expand) => SymmetryKind::Supports,
            (true, ..) if self.extension.as_ref().is_some_and(|exact| !exact.is_reduced) => {
                SymmetryKind::Permutations
            }
            (true, ..) => SymmetryKind::Scalings,
        }
    }

    /// Whether the answer is about the orbits of the group with scalings.
    pub(crate) fn asks_for_scalings(&self) -> bool {
        self.options.scalings && self.options.symmetry == Symmetry::Orbits
    }

    pub(crate) fn stored_input(&self) -> StoredInput {
        StoredInput::new(&self.ring, &self.generators)
    }

    pub(crate) fn question_number(&self) -> usize {
        QUESTIONS
            .iter()
            .position(|question| *question == self.question)
            .expect("each question is in the list")
    }

    /// The question as checkpoints of format 2 state it: the input, and then a line for each setting that is not
    /// at its default. So a later release can add settings, and still arrive at these bytes.
    pub(crate) fn statement(&self) -> Vec<u8> {
        let options = &self.options;
        let switches = [
            (options.goal == Goal::First, "first"),
            (options.goal == Goal::Universal, "universal"),
            (options.count_only, "count"),
            (options.symmetry == Symmetry::Off, "no symmetry"),
            (options.symmetry == Symmetry::Orbits, "orbits"),
            (self.asks_for_scalings(), "scalings"),
            (options.cones, "cones"),
            (!options.pruning, "no pruning"),
            (options.failing, "failing"),
        ];
        let mut lines = vec![format!("question {}", self.question_number())];
        lines.extend(switches.into_iter().filter(|(is_set, _)| *is_set).map(|(_, name)| name.to_owned()));
        lines.extend(self.measure.iter().map(ClassMeasure::statement));
        lines.extend(self.extension.iter().map(|exact| exact.text()));
        wire::encode(&(self.stored_input(), lines.join("\n").into_bytes()))
    }

    pub(crate) fn to_sent(&self) -> SentProblem {
        let exact = self.extension.as_ref().map(|exact| exact.text().into_bytes());
        (self.stored_input(), self.question_number(), self.options.clone(), self.measure.clone(), exact)
    }

    pub(crate) fn from_sent(
        (input, question, options, measure, exact): SentProblem,
        control: &Control,
    ) -> Result<Self, Error> {
        let (ring, generators) = input.restore()?;
        let question = *QUESTIONS.get(question).ok_or(Error::Damaged("its question is unknown"))?;
        match exact {
            Some(text) => Self::over(&sent_system(&text)?, question, &options, measure, control),
            None => Self::new(&ring, &generators, question, &options, measure),
        }
    }
}
