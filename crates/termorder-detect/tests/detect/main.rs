//! Tests of detection through its public interface.

mod claims;
mod degenerations;
mod estimates;
mod fans;
mod gradings;
mod plain;
mod proofs;
mod properties;
mod random;
mod ranking;
mod runs;
mod scalings;
mod shortcuts;
mod symmetry;
mod valuations;

use termorder_detect::{
    Class, Control, Detector, GroebnerCriterion, Options, Question, SagbiCriterion, Summary, Symmetry,
};
use termorder_poly::{Polynomial, ReadOptions, System, TermOrder, families, read};

const GB: Question = Question::Groebner(GroebnerCriterion::Auto);
const SAGBI: Question = Question::Sagbi(SagbiCriterion::Auto);
const QUESTIONS: [Question; 3] = [Question::Classes, GB, SAGBI];

fn system(text: &str) -> System {
    read(text, &ReadOptions::default()).unwrap()
}

fn example(name: &str) -> System {
    families::example(name).unwrap()
}

fn options(change: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    change(&mut options);
    options
}

fn orbits() -> Options {
    options(|o| o.symmetry = Symmetry::Orbits)
}

fn detector(system: &System, question: Question, options: &Options) -> Detector {
    Detector::new(&system.ring, &system.polynomials, question, options, &Control::new()).unwrap()
}

fn detect(system: &System, question: Question, options: &Options) -> (Vec<Class>, Summary) {
    detector(system, question, options).collect(&Control::new()).unwrap()
}

/// The system as text, for a failure message.
fn show(system: &System) -> String {
    let lines = system.polynomials.iter().map(|f| format!("\n{}", system.ring.display(f)));
    format!("ring {}{}", system.ring, lines.collect::<String>())
}
