//! Writes a certificate of format 2, which follows the pruned search with symmetry, on all threads.

use std::sync::Mutex;
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};
use termorder_control::Control;
use termorder_poly::{Polynomial, Ring};
use termorder_verify::proof::format::{Frame, Step};

use super::draft::{Draft, Output};
use super::proof_block::{ProofBlock, header};
use super::prover::Prover;
use crate::run::{Budget, Outcome, Report, Tally, Unit, Work, drive_on_threads, lock};
use crate::split::independent_parts;
use crate::{Error, GroebnerCriterion, Question, SagbiCriterion, Symmetry};

/// Writes to `file` a proof of the number of classes that pass, for [`termorder_verify::proof::verify`].
///
/// The proof streams out as it is found, so a file that an error or a kill has ended early proves nothing. But if `file`
/// holds such a start of the same proof, the writing goes on from there; anything else in it is replaced. With several
/// threads the bytes differ from run to run. Symmetry is used unless `symmetry` is [`Symmetry::Off`].
///
/// ```
/// use termorder_detect::{Control, Field, Question, Ring, SagbiCriterion, Symmetry, prove};
///
/// let ring = Ring::new(Field::RATIONALS, ["x", "y"])?;
/// let conic = [ring.parse("x^2 + y^2")?, ring.parse("x*y")?, ring.parse("y^2")?];
/// let (question, mut file) = (Question::Sagbi(SagbiCriterion::Auto), std::io::Cursor::new(Vec::new()));
/// prove(&ring, &conic, question, Symmetry::Expand, &mut file, &Control::new())?;
/// let theorem = termorder_verify::proof::verify(&mut &file.get_ref()[..], &Control::new())?;
/// assert!(theorem.to_string().ends_with("for exactly 1 class of term orders."));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the generators are not in `ring`, one piece of evidence is too large, `file` fails, and when stopped.
pub fn prove(
    ring: &Ring,
    generators: &[Polynomial],
    question: Question,
    symmetry: Symmetry,
    file: &mut dyn Draft,
    control: &Control,
) -> Result<(), Error> {
    ring.check(generators)?;
    let output = Mutex::new(Output::new(file, &header(ring, generators, question)?, true)?);
    let question = match question {
        Question::Groebner(_) if generators.iter().any(|f| f.is_constant() && !f.is_zero()) => {
            Question::Classes
        }
        Question::Groebner(_) => Question::Groebner(GroebnerCriterion::Auto),
        Question::Sagbi(_) => Question::Sagbi(SagbiCriterion::Auto),
        Question::Classes => Question::Classes,
        _ => return Err(Error::NoCertificate),
    };
    for mut part in independent_parts(ring, generators) {
        part.generators.retain(|&generator| !generators[generator].is_constant());
        let block = ProofBlock::new((ring, generators), &part, question, symmetry, &output, control)?;
        let description = block.description(control)?;
        let open = lock(&output).begin(description, control)?;
        drive_on_threads(&block, open.iter().map(|node| block.unit(node)).collect(), control)?;
    }
    lock(&output).flush()
}

/// The number of passing orbits that have been written.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct Orbits(u64);

impl Tally for Orbits {
    fn add(&mut self, later: &Self) {
        self.0 += later.0;
    }

    fn is_empty(&self) -> bool {
        self.0 == 0
    }

    fn is_last(&self) -> bool {
        false
    }
}

impl ProofBlock<'_, '_> {
    fn unit(&self, node: &[u32]) -> Unit {
        let places = node.iter().skip(self.tree.fixed.len()).enumerate();
        places.map(|(level, place)| self.tree.literals(level).start + place).collect()
    }

    /// The frame for a unit. The file has a level with one choice for each fixed generator, which the tree leaves out.
    fn frame(&self, unit: &[u32], mut steps: Vec<Step>) -> Frame {
        let fixed = self.tree.fixed.len();
        if unit.is_empty() {
            steps.splice(..0, vec![Step::Split; fixed]);
            return Frame::Subtree(Vec::new(), steps);
        }
        let places =
            unit.iter().enumerate().map(|(level, literal)| literal - self.tree.literals(level).start);
        Frame::Subtree(std::iter::repeat_n(0, fixed).chain(places).collect(), steps)
    }
}

/// A unit is a node of the tree with all that is below it.
impl Work for ProofBlock<'_, '_> {
    type Tally = Orbits;
    type Record = ();
    type Worker = Prover;

    fn root(&self) -> Unit {
        Unit::new()
    }

    fn worker(&self) -> Prover {
        Prover::new(self)
    }

    fn run(&self, prover: &mut Prover, unit: &[u32], budget: Budget, control: &Control) -> Report<Orbits> {
        // Each subtree repeats its path, so they are made longer than the units of a search.
        let time = if let Budget::Time(time) = budget { 4 * time } else { Duration::ZERO };
        let written = prover.run(self, unit, Instant::now() + time, control).and_then(|subtree| {
            let mut output = lock(self.output);
            output.write(&self.frame(unit, subtree.steps)).and_then(|()| output.flush())?;
            let outcome = Outcome { records: Vec::new(), tally: Orbits(subtree.passing_orbits) };
            Ok(Report { outcome, rest: subtree.later.into_iter().rev().collect(), ..Report::default() })
        });
        written.unwrap_or_else(|error| Report {
            rest: vec![unit.to_vec()],
            error: Some(error),
            ..Report::default()
        })
    }

    fn is_ordered(&self) -> bool {
        false
    }

    fn settles_the_run(&self, _: &Orbits) -> bool {
        false
    }

    fn describe(&self, total: &Orbits) -> String {
        format!("the certificate has {} orbits so far", total.0)
    }

    fn accepts_unit(&self, unit: &[u32]) -> bool {
        self.tree.is_prefix(unit)
    }

    fn accepts_record(&self, (): &()) -> bool {
        false
    }

    fn accepts_tally(&self, _: &Orbits) -> bool {
        true
    }
}
