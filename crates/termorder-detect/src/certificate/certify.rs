//! A certificate for the answer of a detection.
//!
//! A certificate is made apart from the search that gives the answer. The classes are listed again, one of each
//! orbit, and each is judged again by plain division or subduction, whose records are the evidence.

use std::ops::ControlFlow;
use std::time::Duration;

use rayon::prelude::*;
use termorder_poly::extension::ExtendedSystem;
use termorder_poly::{Polynomial, Ring, TermOrder};
use termorder_verify::format::{self, Certificate};

use super::evidence::Evidence;
use super::exact::texts;
use super::walls::walls;
use crate::{Class, Control, Detector, Error, Goal, Options, Progress, Question, Symmetry};

/// The most that the number of orbits times that of terms times that of variables may be.
const MAX_ENTRIES: usize = 1 << 26;

/// A certificate for the answer of a [`Detector`] with the same arguments.
///
/// It covers all classes, unless [`Goal::First`] finds a class that passes or [`Goal::Universal`] one that
/// fails. Then it covers that class, which is all that the answer claims.
///
/// # Errors
/// [`Error::CertificateTooLarge`] if there are too many orbits, as for [`Detector::run`], and when stopped.
pub fn certify(
    ring: &Ring,
    generators: &[Polynomial],
    question: Question,
    options: &Options,
    control: &Control,
) -> Result<Certificate, Error> {
    listed(&Search { ring, generators, exact: None, patience: None, control }, question, options)
}

/// The same, unless the evidence for one class takes longer than `patience`, or that for all ten times as long.
///
/// # Errors
/// As for [`certify`], and [`Error::CertificateTooLarge`] in that case.
pub fn certify_unless_hard(
    ring: &Ring,
    generators: &[Polynomial],
    question: Question,
    options: &Options,
    patience: Duration,
    control: &Control,
) -> Result<Certificate, Error> {
    let limited = &control.clone().with_time_limit(patience.saturating_mul(10));
    listed(
        &Search { ring, generators, exact: None, patience: Some(patience), control: limited },
        question,
        options,
    )
    .map_err(|error| {
        if error.stopped().is_some() && control.check().is_ok() { Error::CertificateTooLarge } else { error }
    })
}

/// As [`certify`], for generators over an extension.
///
/// # Errors
/// As there.
pub fn certify_over(
    system: &ExtendedSystem,
    question: Question,
    options: &Options,
    control: &Control,
) -> Result<Certificate, Error> {
    let (ring, generators) = (system.ring(), &system.supports().polynomials[..]);
    let certificate =
        listed(&Search { ring, generators, exact: Some(system), patience: None, control }, question, options);
    certificate.map(|mut certificate| {
        (certificate.field, certificate.generators) = (Some(system.field().to_string()), texts(system));
        certificate
    })
}

fn listed(search: &Search, question: Question, options: &Options) -> Result<Certificate, Error> {
    let Search { ring, generators, control, .. } = *search;
    let mut certificate = Certificate::default();
    certificate.question = stated(question)?;
    let mut options =
        Options { count_only: false, cones: false, scalings: false, failing: false, ..options.clone() };
    let (mut classes, mut symmetries) = (Vec::new(), Vec::new());
    if options.goal != Goal::All {
        (classes, symmetries) = search.classes(question, &options)?;
        symmetries.retain(|_| options.symmetry == Symmetry::Orbits);
    }
    certificate.exhaustive = classes.is_empty();
    if certificate.exhaustive {
        options.goal = Goal::All;
        options.symmetry = if options.symmetry == Symmetry::Off { Symmetry::Off } else { Symmetry::Orbits };
        (classes, symmetries) = search.classes(Question::Classes, &options)?;
    }
    control.report(|| Progress::new(format!("writing the evidence for {} orbits", classes.len())));
    let entries = classes.par_iter().map(|class| search.entry(class, &certificate, !symmetries.is_empty()));
    certificate.classes = entries.collect::<Result<_, _>>()?;
    let mut passing = certificate.classes.iter().filter(|class| class.is_basis != Some(false));
    certificate.count = passing
        .try_fold(0u64, |sum, class| sum.checked_add(class.orbit_size))
        .ok_or(Error::CertificateTooLarge)?;
    certificate.format = format::VERSION;
    certificate.variables = ring.names().to_vec();
    certificate.characteristic = ring.field().characteristic();
    certificate.generators = generators.iter().map(|f| ring.display(f).to_string()).collect();
    certificate.symmetries = symmetries;
    Ok(certificate)
}

/// A question as certificates state it. The criterion plays no part there.
pub(super) fn stated(question: Question) -> Result<format::Question, Error> {
    match question {
        Question::Classes => Ok(format::Question::Classes),
        Question::Groebner(_) => Ok(format::Question::Gb),
        Question::Sagbi(_) => Ok(format::Question::Sagbi),
        _ => Err(Error::NoCertificate),
    }
}

struct Search<'a> {
    ring: &'a Ring,
    generators: &'a [Polynomial],
    /// The true generators over an extension. Those above are then their supports.
    exact: Option<&'a ExtendedSystem>,
    patience: Option<Duration>,
    control: &'a Control,
}

impl Search<'_> {
    /// The classes that answer the goal, and the generators of the group.
    fn classes(&self, question: Question, options: &Options) -> Result<(Vec<Class>, Vec<Vec<usize>>), Error> {
        let options = Options { count_only: options.goal == Goal::Universal, ..options.clone() };
        let detector = match self.exact {
            Some(system) => Detector::over(system, question, &options, self.control)?,
            None => Detector::new(self.ring, self.generators, question, &options, self.control)?,
        };
        let each =
            self.generators.iter().map(Polynomial::len).sum::<usize>() * (self.ring.variable_count() + 8);
        let mut classes = Vec::new();
        let summary = detector.run(self.control, |class| {
            classes.push(class.clone());
            if classes.len() * each > MAX_ENTRIES {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        })?;
        if !summary.complete {
            return Err(summary.stopped.map_or(Error::CertificateTooLarge, Error::Stopped));
        }
        classes.extend(summary.counterexample);
        Ok((classes, detector.symmetries().to_vec()))
    }

    fn entry(
        &self,
        class: &Class,
        certificate: &Certificate,
        has_group: bool,
    ) -> Result<format::Class, Error> {
        let leads: Vec<_> = self
            .generators
            .iter()
            .zip(&class.leading_terms)
            .map(|(f, term)| Some(f.exponents((*term)?)))
            .collect();
        let mut entry = format::Class::default();
        entry.set_weight(class.weight.iter().map(ToString::to_string));
        entry.leading_monomials =
            leads.iter().map(|lead| Some(self.ring.display_monomial((*lead)?).to_string())).collect();
        entry.orbit_size = if has_group {
            u64::try_from(&class.orbit_size).map_err(|_| Error::CertificateTooLarge)?
        } else {
            1
        };
        if certificate.exhaustive {
            (entry.walls, entry.implied) = walls(self.generators, &leads, self.control)?;
        }
        let control = self.patience.into_iter().fold(self.control.clone(), Control::with_time_limit);
        let order = TermOrder::weight(class.weight.iter().cloned());
        let evidence = match self.exact {
            Some(system) => Evidence::over(system, certificate.question, order, &control),
            None => Evidence::new(self.ring, self.generators, certificate.question, order, &control),
        };
        entry.is_basis = (certificate.question != format::Question::Classes).then_some(true);
        for pair in evidence.pairs(self.generators.len())? {
            let (expression, remainder) = evidence.reduce(&pair)?;
            if !remainder.is_zero() {
                (entry.is_basis, entry.relations, entry.witness) = (Some(false), Vec::new(), expression);
                break;
            }
            entry.relations.push(expression);
        }
        Ok(entry)
    }
}
