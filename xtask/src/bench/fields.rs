//! Detection over each kind of extension, beside Macaulay2's SagbiGbDetection.

use std::fs;

use anyhow::{Result, bail};
use serde_json::{Value, json};
use termorder_poly::extension::{AnySystem, ExtendedSystem};
use termorder_poly::{ReadOptions, TermOrder, read_any};

use super::detection::{digest, run_macaulay2, weights};
use super::job::{Bench, Job, Peer, Target};
use crate::root;

/// A name, the field, and how Macaulay2 declares it.
const FIELDS: [[&str; 3]; 4] = [
    ["parameter", "QQ(a)", "frac(QQ[a])"],
    ["parameter-mod-7", "GF(7)(a)", "frac(ZZ/7[a])"],
    ["number-field", "QQ(a | a^2 + a + 1)", "toField(QQ[a]/(a^2 + a + 1))"],
    ["finite-field", "GF(9)", "GF(9, Variable => a)"],
];

/// A case of the paper, the question, and a text in it that gets the factor `a`. Scaling a variable keeps the answer, and
/// scaling one term leaves no class that passes. The peer cannot answer `gb` over most of these fields, for want of `lcm`.
const INPUTS: [[&str; 4]; 3] = [
    ["scaled", "gr-2-4", "sagbi", "x11"],
    ["scaled", "sullivant-talaska-4", "sagbi", "s12"],
    ["twisted", "gr-2-4", "sagbi", "x11*x22"],
];

pub fn jobs() -> Result<Vec<Job>> {
    let mut jobs = Vec::new();
    for [change, case, question, part] in INPUTS {
        let path = root().join("cases/paper").join(case);
        let known: Value = serde_json::from_slice(&fs::read(path.with_extension("json"))?)?;
        let text = fs::read_to_string(path.with_extension("txt"))?;
        let Some((ring, polynomials)) = text.split_once("]\n") else { bail!("{case} has no ring") };
        let count = if change == "scaled" { known[question]["count"].clone() } else { json!(0) };
        for [name, field, declared] in FIELDS {
            let polynomials = polynomials.replace(part, &format!("a*{part}"));
            let input = format!("{}]\n{polynomials}", ring.replace("QQ", field));
            let job = Job::new(format!("fields/{name} {change} {case} {question}"), question, move || {
                Ok(input.clone())
            })
            .facts(|input, ours| Ok(json!({"digest": digest(system(input)?.supports(), &weights(ours)?)?})))
            .expect(json!({"count": count, "complete": true}))
            .peer(macaulay2(question, declared).large(true))
            .target(Target::Ratio { must: 1e3, aim: None, from_seconds: 10.0 });
            jobs.push(job);
        }
    }
    Ok(jobs)
}

fn system(input: &str) -> Result<ExtendedSystem> {
    match read_any(input, &ReadOptions::default())? {
        AnySystem::Extended(system) => Ok(system),
        AnySystem::Prime(_) => bail!("the field is no extension"),
    }
}

fn macaulay2(question: &'static str, field: &'static str) -> Peer {
    Peer::new("Macaulay2", "M2", move |bench: &mut Bench| {
        let system = system(bench.input)?;
        let print = |f| system.field().display(system.ring(), f, &TermOrder::grevlex());
        let polynomials: Vec<String> = system.polynomials().iter().map(print).collect();
        let ring = format!("({field})[{}]", system.ring().names().join(","));
        run_macaulay2(bench, question, [&ring, &polynomials.join(",")], system.supports())
    })
}
