//! Gröbner fans beside `gfan _bases`, the degenerations of Grassmannians, and the Cox ring of a cubic surface.

use std::fs;
use std::process::Command;

use anyhow::{Context, Result};
use serde_json::{Value, json};

use super::detection::renamed;
use super::job::{Bench, Job, Peer, Target, example};
use crate::root;

/// Entries of `cases/commands/fans.json`: toric, determinantal and random ideals. Where generators of the symmetries are
/// given, as gfan reads them, both programs use that group.
const IDEALS: [(&str, Option<&str>); 6] = [
    ("normal-curve-6", None),
    ("minors-2-of-3x4", None),
    ("random-4v3g-cubics-gf32003", None),
    ("three-surfaces", None),
    ("symmetric-minors-2-4", Some("{(4,1,5,6,0,2,3,7,8,9),(4,5,6,1,7,8,2,9,3,0)}")),
    (
        "minors-3-of-4x4",
        Some(
            "{(0,4,8,12,1,5,9,13,2,6,10,14,3,7,11,15),(4,5,6,7,0,1,2,3,8,9,10,11,12,13,14,15),\
             (4,5,6,7,8,9,10,11,12,13,14,15,0,1,2,3)}",
        ),
    ),
];

/// Random polynomials that are not homogeneous, so that the coefficients grow.
const RANDOM_OVER_QQ: &str = "ring QQ[x, y, z]\n3*x^2*y^2*z - x*y^2*z^2 + 2*x*z\n-3*x*z - 2*y*z - y + 3*z\n3*x^3*y^2 + y^3*z^2 - 2*x*y^2*z + 3*y^2*z";

pub fn jobs() -> Result<Vec<Job>> {
    let entries: Vec<Value> = serde_json::from_slice(&fs::read(root().join("cases/commands/fans.json"))?)?;
    let fan = |name: &str, input: String, count: &Value, group: Option<&'static str>| {
        let symmetry = if group.is_some() { "--up-to-symmetry" } else { "--no-symmetry" };
        Job::new(format!("fans/{name}"), &format!("fan gb --count {symmetry}"), move || Ok(input.clone()))
            .expect(json!({"count": count}))
            .peer(Peer::new("gfan", "gfan", move |bench| bases(bench, group)))
            .equal_threads()
            .target(Target::Ratio { must: 100.0, aim: Some(1000.0), from_seconds: 5.0 })
    };
    let mut jobs = vec![fan("random-over-qq", RANDOM_OVER_QQ.into(), &json!(316), None)];
    for (name, group) in IDEALS {
        let entry = entries.iter().find(|entry| entry["name"] == format!("fan-gb/{name}")).context(name)?;
        let input = entry["input"].as_str().context("no input")?.to_owned();
        jobs.push(fan(name, input, &entry["expect"]["count"], group));
    }
    let degenerations = |label: &str, units: f64| {
        Job::new(format!("fans/degenerations-{label}"), "degenerations", example(label))
            .target(Target::Units { must: units, aim: units / 10.0 })
    };
    jobs.push(degenerations("gr-3-7", 1.0).expect(json!({"count": 104_370, "orbits": 40})));
    jobs.push(degenerations("gr-3-8", 40.0).expect(json!({"count": 16_107_840, "orbits": 601})));
    let cubic_surface = Job::new("fans/cubic-surface", "sagbi --count --valuation t", example("del-pezzo-3"));
    jobs.push(cubic_surface.expect(json!({"count": 80})));
    Ok(jobs)
}

/// gfan prints a list of bases, each between braces. Given generators of the symmetries, it prints one of each orbit.
fn bases(bench: &mut Bench, group: Option<&str>) -> Result<Value> {
    let system = bench.system()?;
    let (variables, polynomials) = renamed(&system)?;
    let field = match system.ring.field().characteristic() {
        0 => "Q".to_owned(),
        prime => format!("Z/{prime}Z"),
    };
    let input =
        format!("{field}[{variables}]{{{}}}\n{}\n", polynomials.replace(' ', ""), group.unwrap_or(""));
    let run = bench.run(Command::new("gfan").arg("_bases").args(group.map(|_| "--symmetry")), &input)?;
    let fact = if group.is_some() { "orbits" } else { "count" };
    Ok(json!({fact: run.stdout.matches('{').count().saturating_sub(1)}))
}
