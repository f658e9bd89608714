//! `classes`, `gb` and `sagbi` on the cases with known answers.

use std::path::Path;

use serde_json::Value;
use sha2::{Digest, Sha256};
use termorder_poly::{Integer, System};

use crate::support::{case_files, example, read_json, run_on, strings, system};

const QUESTIONS: [(&str, &[&str]); 3] = [
    ("classes", &[]),
    ("gb", &["s-pairs", "hilbert"]),
    ("sagbi", &["subduction", "initial-ideal", "hilbert"]),
];

struct Job {
    name: String,
    input: String,
    question: &'static str,
    criteria: &'static [&'static str],
    /// All the answers of the case.
    answers: Value,
}

fn jobs(folder: &str) -> Vec<Job> {
    let of_case = |path: &Path| {
        let (answers, input) =
            (read_json(path), std::fs::read_to_string(path.with_extension("txt")).unwrap());
        let answered = QUESTIONS.into_iter().filter(|(question, _)| answers.get(question).is_some());
        let job = |(question, criteria)| {
            let name = format!("{folder}/{} {question}", path.file_stem().unwrap().display());
            Job { name, input: input.clone(), question, criteria, answers: answers.clone() }
        };
        answered.map(job).collect::<Vec<_>>()
    };
    case_files(folder, "json").iter().flat_map(|path| of_case(path)).collect()
}

fn number(value: &Value) -> u64 {
    value.as_u64().unwrap()
}

/// Checks the weight and the leading monomials of one order, and gives the sum of the leading exponents.
fn vertex(system: &System, order: &Value) -> Vec<u64> {
    let weight: Vec<Integer> =
        order["weight"].as_array().unwrap().iter().map(|w| w.to_string().parse().unwrap()).collect();
    assert!(weight.len() == system.ring.variable_count() && weight.iter().all(|w| *w > 0), "{order}");
    let leads = strings(&order["leading_monomials"]);
    assert_eq!(leads.len(), system.polynomials.len());
    let mut sum = vec![0; weight.len()];
    for (f, lead) in system.polynomials.iter().zip(leads).filter(|(f, _)| !f.is_zero()) {
        let weigh = |exponents: &[u32]| -> Integer {
            exponents.iter().zip(&weight).filter(|(e, _)| **e > 0).map(|(&e, w)| Integer::from(e) * w).sum()
        };
        let mut terms: Vec<_> = f.terms().map(|(exponents, _)| (weigh(exponents), exponents)).collect();
        terms.sort();
        let (heaviest, exponents) = terms.pop().unwrap();
        assert!(terms.last().is_none_or(|(next, _)| *next < heaviest), "a tie under {order}");
        assert_eq!(system.ring.display_monomial(exponents).to_string(), lead);
        sum.iter_mut().zip(exponents).for_each(|(sum, &e)| *sum += u64::from(e));
    }
    sum
}

fn digest(system: &System, orders: &Value) -> String {
    let mut vertices: Vec<_> = orders.as_array().unwrap().iter().map(|order| vertex(system, order)).collect();
    vertices.sort();
    let line = |vertex: &Vec<u64>| vertex.iter().map(u64::to_string).collect::<Vec<_>>().join(",") + "\n";
    format!("{:x}", Sha256::digest(vertices.iter().map(line).collect::<String>()))[..16].into()
}

impl Job {
    fn known(&self) -> &Value {
        &self.answers[self.question]
    }

    /// Runs the job and checks its count and verdict. Gives the output, or `None` for a Hilbert criterion on
    /// a case without a grading, which must be refused.
    fn run(&self, flags: &str) -> Option<(String, Value)> {
        // Shown if an assertion fails.
        println!("{} {flags}", self.name);
        let outcome = run_on(&format!("{} - --json {flags}", self.question), &self.input);
        if flags.contains("hilbert") && self.answers["graded"] == false {
            assert!(outcome.expect(2).messages.contains("grading"));
            return None;
        }
        let outcome = outcome.expect(0);
        let answer = outcome.json();
        assert_eq!((&answer["count"], &answer["complete"]), (&self.known()["count"], &Value::Bool(true)));
        if let Some(classes) = self.answers.get("classes") {
            assert_eq!(answer["universal"], classes["count"] == answer["count"]);
        }
        Some((outcome.output, answer))
    }

    fn check_list(&self, flags: &str) -> Option<String> {
        let (output, answer) = self.run(flags)?;
        assert_eq!(digest(&system(&self.input), &answer["orders"]), self.known()["digest"]);
        Some(output)
    }

    fn check_orbits(&self) {
        let (_, answer) = self.run("--up-to-symmetry").unwrap();
        let orders = answer["orders"].as_array().unwrap();
        assert_eq!(
            orders.iter().map(|order| number(&order["orbit_size"])).sum::<u64>(),
            number(&answer["count"])
        );
        if let (Some(group), Some(orbits)) = (self.answers.get("group_order"), self.known().get("orbits")) {
            assert!(number(&answer["group_order"]).is_multiple_of(number(group)));
            let is_larger = answer["group_order"] != *group;
            assert!(
                orders.len() as u64 == number(orbits) || is_larger && (orders.len() as u64) < number(orbits)
            );
        }
    }

    fn check_early_stops(&self) {
        let ask = |flag| run_on(&format!("{} - --json {flag}", self.question), &self.input).expect(0).json();
        let (first, universal) = (ask("--first"), ask("--universal"));
        assert_eq!(first["orders"].as_array().unwrap().len() as u64, number(&self.known()["count"]).min(1));
        assert_eq!(universal["universal"], self.answers["classes"]["count"] == self.known()["count"]);
        assert!(first["complete"] == true && universal["complete"] == true);
        let (system, (_, all)) = (system(&self.input), self.run("").unwrap());
        let passing: Vec<_> =
            all["orders"].as_array().unwrap().iter().map(|order| vertex(&system, order)).collect();
        assert!(first["orders"].get(0).is_none_or(|order| passing.contains(&vertex(&system, order))));
        if universal["universal"] == false {
            assert!(!passing.contains(&vertex(&system, &universal["counterexample"])));
        }
    }

    fn check_in_every_way(&self) {
        assert_eq!(self.check_list("--threads 1"), self.check_list("--threads 2"));
        assert!(self.run("--count").unwrap().1.get("orders").is_none());
        self.check_list("--no-symmetry");
        self.check_orbits();
        self.check_early_stops();
        for criterion in self.criteria {
            let on = |threads| self.check_list(&format!("--criterion {criterion} --threads {threads}"));
            assert_eq!(on(1), on(2));
        }
    }

    /// Whether the search has few classes to visit.
    fn is_quick(&self) -> bool {
        let classes = self.answers.get("classes").unwrap_or(self.known());
        self.answers.get("classes").is_some()
            && number(classes.get("orbits").unwrap_or(&classes["count"])) <= 1000
    }

    fn check_at_scale(&self, longest_list: u64) {
        if self.known().get("digest").is_some() && number(&self.known()["count"]) <= longest_list {
            self.check_list("");
        }
        self.check_orbits();
    }
}

#[test]
fn the_examples_of_the_paper() {
    jobs("paper").iter().for_each(Job::check_in_every_way);
}

#[test]
fn the_edge_cases() {
    jobs("edge").iter().for_each(Job::check_in_every_way);
}

#[test]
fn the_quick_cases_at_scale() {
    jobs("scale").iter().filter(|job| job.is_quick()).for_each(|job| job.check_at_scale(5000));
}

#[test]
#[ignore = "long; `cargo xtask ci scale` runs it"]
fn all_cases_at_scale() {
    jobs("scale").iter().chain(&jobs("large")).for_each(|job| job.check_at_scale(300_000));
}

/// No other program has found these counts, so they guard against a change and prove nothing.
#[test]
#[ignore = "long; `cargo xtask ci scale` runs it"]
fn the_largest_counts_at_scale() {
    for (question, label, count, orbits) in [
        ("classes", "gr-3-8", 5_421_427_200, 22_475),
        ("sagbi", "gr-3-8", 3_408_894_720, 14_107),
        ("sagbi", "chart-4-8", 751_104, 692),
    ] {
        let answer =
            run_on(&format!("{question} - --count --up-to-symmetry --json"), example(label)).expect(0).json();
        assert_eq!(
            (number(&answer["count"]), number(&answer["orbits"])),
            (count, orbits),
            "{question} {label}"
        );
    }
}
