//! Gröbner fans beside `gfan _bases`, and the degenerations of Grassmannians.

use std::fs;
use std::process::Command;

use anyhow::{Context, Result};
use serde_json::{Value, json};

use super::detection::renamed;
use super::job::{Bench, Job, Peer, Target, example};
use crate::root;

/// Entries of `cases/commands/fans.json`: toric, determinantal and random ideals.
const IDEALS: [&str; 4] =
    ["normal-curve-6", "minors-2-of-3x4", "random-4v3g-cubics-gf32003", "three-surfaces"];

pub fn jobs() -> Result<Vec<Job>> {
    let entries: Vec<Value> = serde_json::from_slice(&fs::read(root().join("cases/commands/fans.json"))?)?;
    let mut jobs = Vec::new();
    for name in IDEALS {
        let entry = entries.iter().find(|entry| entry["name"] == format!("fan-gb/{name}")).context(name)?;
        let input = entry["input"].as_str().context("no input")?.to_owned();
        jobs.push(
            Job::new(format!("fans/{name}"), "fan gb --count --no-symmetry", move || Ok(input.clone()))
                .expect(json!({"count": entry["expect"]["count"]}))
                .peer(Peer::new("gfan", "gfan", bases))
                .equal_threads()
                .target(Target::Ratio { must: 100.0, aim: Some(1000.0), from_seconds: 5.0 }),
        );
    }
    let degenerations = |label: &str, units: f64| {
        Job::new(format!("fans/degenerations-{label}"), "degenerations", example(label))
            .target(Target::Units { must: units, aim: units / 10.0 })
    };
    jobs.push(degenerations("gr-3-7", 1.0).expect(json!({"count": 104_370, "orbits": 40})));
    jobs.push(degenerations("gr-3-8", 40.0).large(true));
    Ok(jobs)
}

/// gfan prints a list of bases, each between braces.
fn bases(bench: &mut Bench) -> Result<Value> {
    let system = bench.system()?;
    let (variables, polynomials) = renamed(&system)?;
    let field = match system.ring.field().characteristic() {
        0 => "Q".to_owned(),
        prime => format!("Z/{prime}Z"),
    };
    let input = format!("{field}[{variables}]{{{}}}\n", polynomials.replace(' ', ""));
    let run = bench.run(Command::new("gfan").arg("_bases"), &input)?;
    Ok(json!({"count": run.stdout.matches('{').count().saturating_sub(1)}))
}
