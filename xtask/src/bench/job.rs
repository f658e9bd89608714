//! What a benchmark job is: our command, the peers that do the same, and the targets.
//!
//! Answers are compared as *facts*: JSON objects such as `{"count": 24}`. Our facts are the fields of our
//! `--json` output and whatever [`Job::facts`] derives from it. Each fact that is expected, or that a peer
//! reports, must equal ours.

use std::path::Path;
use std::process::Command;

use anyhow::Result;
use serde_json::{Value, json};
use termorder_poly::{ReadOptions, System, families};

use super::measure::{Run, measure};

type Derive = dyn Fn(&str, &Value) -> Result<Value>;
type Recipe = dyn Fn(&mut Bench) -> Result<Value>;

/// Parts the input of a command that takes several files.
pub const NEXT_FILE: &str = "\u{c}";

/// One command of termorder on one input.
pub struct Job {
    pub(super) name: String,
    pub(super) arguments: Vec<String>,
    pub(super) input: Box<dyn Fn() -> Result<String>>,
    pub(super) facts: Option<Box<Derive>>,
    pub(super) expected: Value,
    pub(super) status: i32,
    pub(super) peers: Vec<Peer>,
    pub(super) target: Option<Target>,
    pub(super) large: bool,
    pub(super) equal_threads: bool,
    pub(super) long_output: bool,
}

/// What a job must reach, and what it aims for.
#[derive(Clone, Copy)]
pub enum Target {
    /// At most so many times the unit U. An infinite bound asks only that the job finishes.
    Units { must: f64, aim: f64 },
    /// At least so many times as fast as the fastest peer, if that takes `from_seconds` or more.
    Ratio { must: f64, aim: Option<f64>, from_seconds: f64 },
}

impl Job {
    /// The job `termorder ARGUMENTS FILE --json`, where the file holds `input`. The name is `group/rest`.
    pub fn new(
        name: impl Into<String>,
        arguments: &str,
        input: impl Fn() -> Result<String> + 'static,
    ) -> Self {
        Self {
            name: name.into(),
            arguments: arguments.split_whitespace().map(String::from).collect(),
            input: Box::new(input),
            facts: None,
            expected: json!({}),
            status: 0,
            peers: Vec::new(),
            target: None,
            large: false,
            equal_threads: false,
            long_output: false,
        }
    }

    /// Derives more facts, as an object, from the text of the input and our JSON.
    pub fn facts(self, derive: impl Fn(&str, &Value) -> Result<Value> + 'static) -> Self {
        Self { facts: Some(Box::new(derive)), ..self }
    }

    /// The facts that are known beforehand.
    pub fn expect(self, expected: Value) -> Self {
        Self { expected, ..self }
    }

    /// The exit code, if it is not 0.
    pub fn status(self, status: i32) -> Self {
        Self { status, ..self }
    }

    pub fn peer(mut self, peer: Peer) -> Self {
        self.peers.push(peer);
        self
    }

    pub fn target(self, target: Target) -> Self {
        Self { target: Some(target), ..self }
    }

    /// Whether the job is left to `--large`.
    pub fn large(self, large: bool) -> Self {
        Self { large, ..self }
    }

    /// Compares a peer that has one thread with our time on one thread.
    pub fn equal_threads(self) -> Self {
        Self { equal_threads: true, ..self }
    }

    /// The list of orders is too long to keep; only the fields from `count` on are read.
    pub fn long_output(self) -> Self {
        Self { long_output: true, ..self }
    }
}

/// Another program that does a job.
pub struct Peer {
    pub(super) name: &'static str,
    pub(super) program: &'static str,
    pub(super) run: Box<Recipe>,
    pub(super) parallel: bool,
    pub(super) large: bool,
}

impl Peer {
    /// A peer that is installed if `program` is on the PATH. `run` calls [`Bench::run`] and returns facts.
    pub fn new(
        name: &'static str,
        program: &'static str,
        run: impl Fn(&mut Bench) -> Result<Value> + 'static,
    ) -> Self {
        Self { name, program, run: Box::new(run), parallel: false, large: false }
    }

    /// The peer uses [`Bench::threads`] threads.
    pub fn parallel(self) -> Self {
        Self { parallel: true, ..self }
    }

    /// Whether the peer is so slow on this job that it is left to `--large`.
    pub fn large(self, large: bool) -> Self {
        Self { large, ..self }
    }
}

/// Where a peer runs.
pub struct Bench<'a> {
    /// The text of the job's input.
    pub input: &'a str,
    /// An empty folder for the peer's files, in which it starts.
    pub folder: &'a Path,
    /// The number of threads for a parallel peer.
    pub threads: usize,
    /// The peer's time. [`Bench::run`] adds to it; set it to leave out a slow start-up.
    pub seconds: f64,
    pub(super) peak_bytes: u64,
    pub(super) limit: f64,
}

impl Bench<'_> {
    /// Runs and times a program, with `input` on its standard input. Fails at the limit or a bad exit code.
    pub fn run(&mut self, command: &Command, input: &str) -> Result<Run> {
        let run = measure(command, self.folder, input, self.limit, false)?.exited_with(0)?;
        self.seconds += run.seconds;
        self.peak_bytes = self.peak_bytes.max(run.peak_bytes);
        Ok(run)
    }

    /// The job's input, read as polynomials.
    pub fn system(&self) -> Result<System> {
        Ok(termorder_poly::read(self.input, &ReadOptions::default())?)
    }
}

/// A system in the plain format.
pub fn plain(system: &System) -> String {
    let lines = system.polynomials.iter().map(|f| format!("{}\n", system.ring.display(f)));
    format!("ring {}\n{}", system.ring, lines.collect::<String>())
}

/// The input with a label such as `gr-3-8` or `cyclic-7`.
pub fn example(label: &str) -> impl Fn() -> Result<String> + use<> {
    let label = label.to_owned();
    move || Ok(plain(&families::example(&label)?))
}
