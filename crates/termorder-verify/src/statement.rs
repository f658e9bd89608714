//! What a certificate proves.

use std::fmt::{self, Display, Formatter};

use termorder_poly::extension::ExtendedSystem;
use termorder_poly::{Polynomial, Ring, TermOrder};

use crate::error::{Error, rejected};
use crate::format::{Class, Number, Question};
use crate::{Certificate, Input};

/// What has been proved. It prints as a few sentences.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statement {
    /// The ring.
    pub ring: Ring,
    /// The polynomials that the statement is about, unless `extended` has them.
    pub generators: Vec<Polynomial>,
    /// The field and the polynomials, if that field is an extension.
    pub extended: Option<ExtendedSystem>,
    /// Which classes pass.
    pub question: Question,
    /// Whether the classes are all that there are.
    pub exhaustive: bool,
    /// The number of classes in the listed orbits.
    pub classes: u64,
    /// The number of those that pass.
    pub count: u64,
    /// For each orbit, a weight as in [`Class::weight`] and whether it passes.
    pub orbits: Vec<(Vec<Number>, bool)>,
    /// Those weights as they are printed, with no entry rounded.
    printed_weights: Vec<String>,
}

impl Statement {
    pub(crate) fn new(certificate: &Certificate, input: &Input) -> Result<Self, Error> {
        let Certificate { question, exhaustive, .. } = *certificate;
        let (generators, extended) = input.stated()?;
        Ok(Self {
            ring: input.ring.clone(),
            generators,
            extended,
            question,
            exhaustive,
            classes: 0,
            count: 0,
            orbits: Vec::new(),
            printed_weights: Vec::new(),
        })
    }

    pub(crate) fn add(&mut self, class: &Class, passes: bool) -> Result<(), Error> {
        self.classes =
            self.classes.checked_add(class.orbit_size).ok_or_else(|| rejected("an orbit is too large"))?;
        self.count += if passes { class.orbit_size } else { 0 };
        self.orbits.push((class.weight.clone(), passes));
        self.printed_weights.push(class.exact_weight().join(","));
        Ok(())
    }

    /// Whether every class passes, if that is proved either way.
    pub fn universal(&self) -> Option<bool> {
        if self.count < self.classes { Some(false) } else { self.exhaustive.then_some(true) }
    }
}

/// The start of each statement: the ring and the polynomials.
pub(crate) fn write_subject(
    out: &mut Formatter<'_>,
    ring: &Ring,
    generators: &[Polynomial],
    extended: Option<&ExtendedSystem>,
) -> fmt::Result {
    let Some(system) = extended else {
        writeln!(out, "In {ring}, the polynomials")?;
        return generators.iter().try_for_each(|f| writeln!(out, "  {}", ring.display(f)));
    };
    writeln!(out, "In {}[{}], the polynomials", system.field(), ring.names().join(", "))?;
    system
        .polynomials()
        .iter()
        .try_for_each(|f| writeln!(out, "  {}", system.field().display(ring, f, &TermOrder::grevlex())))
}

impl Display for Statement {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write_subject(out, &self.ring, &self.generators, self.extended.as_ref())?;
        let classes = format!(
            "{} {} of term orders",
            self.classes,
            if self.classes == 1 { "class" } else { "classes" }
        );
        match (self.question.basis(), self.exhaustive) {
            (None, true) => write!(out, "have exactly {classes}."),
            (None, false) => write!(out, "have at least {classes}."),
            (Some(basis), true) => write!(out, "are {basis} for exactly {} of their {classes}.", self.count),
            (Some(basis), false) => {
                for ((_, passes), weight) in self.orbits.iter().zip(&self.printed_weights) {
                    writeln!(
                        out,
                        "are {}{basis} for the weight {weight}.",
                        if *passes { "" } else { "not " }
                    )?;
                }
                write!(out, "Nothing is proved about other term orders.")
            }
        }
    }
}
