//! Detection on `cases/`, beside Macaulay2's SagbiGbDetection, gfan and TOPCOM.

use std::collections::BTreeSet;
use std::fs;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};
use termorder_poly::{Polynomial, ReadOptions, Ring, System};

use super::job::{Bench, Job, Peer, Target, example};
use crate::root;

/// Macaulay2's time on this job is the unit U.
pub const UNIT_JOB: &str = "paper/gr-2-4 sagbi";

const QUESTIONS: [&str; 3] = ["classes", "gb", "sagbi"];

pub fn jobs() -> Result<Vec<Job>> {
    let mut jobs = Vec::new();
    for folder in ["paper", "scale", "large"] {
        let entries = fs::read_dir(root().join("cases").join(folder))?;
        for path in entries.map(|entry| Ok(entry?.path())).collect::<Result<BTreeSet<_>>>()? {
            let name = path.file_name().and_then(|name| name.to_str()?.strip_suffix(".json"));
            let Some(name) = name else { continue };
            let answers: Value = serde_json::from_slice(&fs::read(&path)?)?;
            for question in QUESTIONS.into_iter().filter(|question| answers.get(question).is_some()) {
                let case = format!("{folder}/{name}");
                let known = &answers[question];
                jobs.extend(if folder == "paper" {
                    listed(&case, question, known)
                } else {
                    counted(&case, question, known)
                });
            }
        }
    }
    jobs.extend(special_jobs());
    Ok(jobs)
}

/// A job on `cases/CASE.txt`.
fn on_case(case: &str, arguments: &str) -> Job {
    let path = root().join("cases").join(case).with_extension("txt");
    Job::new(format!("{case} {arguments}"), arguments, move || Ok(fs::read_to_string(&path)?))
}

/// The weight of each class in our JSON.
pub fn weights(ours: &Value) -> Result<Vec<Vec<i64>>> {
    let weights = ours["orders"].as_array().context("no orders")?.iter().map(|order| order["weight"].clone());
    Ok(serde_json::from_value(weights.collect())?)
}

fn with_digest(job: Job) -> Job {
    job.facts(|input, ours| {
        Ok(json!({"digest": digest(&termorder_poly::read(input, &ReadOptions::default())?, &weights(ours)?)?}))
    })
}

/// An example of the paper, with all its classes listed.
fn listed(case: &str, question: &'static str, known: &Value) -> Option<Job> {
    let headline = (case, question) == ("paper/minors-2-of-3x3", "sagbi");
    let quick =
        question == "gb" && case == "paper/sullivant-talaska-4" || format!("{case} {question}") == UNIT_JOB;
    let job = with_digest(on_case(case, question))
        .expect(json!({"count": known["count"], "digest": known["digest"], "complete": true}))
        .peer(macaulay2(question).large(!quick))
        .target(Target::Ratio { must: 1e3, aim: headline.then_some(1e5), from_seconds: 5.0 });
    (question != "classes").then_some(job)
}

fn counted(case: &str, question: &str, known: &Value) -> Option<Job> {
    let (must, aim) = match (case, question) {
        ("scale/sullivant-talaska-5", "classes") => (1.0, 0.1),
        _ if case.starts_with("scale/") => (0.1, 0.01),
        _ => (2.0, 0.1),
    };
    let job = on_case(case, &format!("{question} --count"));
    Some(job.expect(json!({"count": known["count"], "complete": true})).target(Target::Units { must, aim }))
}

fn special_jobs() -> Vec<Job> {
    let units = |must, aim| Target::Units { must, aim };
    let count = |count: u64| json!({"count": count, "complete": true});
    let triangulations = |k: usize, n: usize, classes: u64, orbits: u64| {
        let name = format!("triangulations/chart-{k}-{n} classes --up-to-symmetry");
        Job::new(name, "classes --up-to-symmetry --count", example(&format!("chart-{k}-{n}")))
            .expect(json!({"count": classes, "orbits": orbits, "complete": true}))
            .peer(topcom(k, n - k).large(n > 7))
    };
    vec![
        with_digest(on_case("scale/elementary-5", "sagbi"))
            .expect(count(120))
            .peer(macaulay2("sagbi").large(true)),
        on_case("scale/gr-2-5", "classes --no-symmetry").expect(count(120)).peer(gfan()),
        on_case("scale/gr-2-6", "classes --no-symmetry")
            .expect(count(720))
            .peer(gfan().large(true))
            .target(Target::Ratio { must: 1e3, aim: Some(1e4), from_seconds: 0.0 }),
        on_case("scale/gr-3-6", "classes --no-symmetry --count")
            .expect(count(213_120))
            .target(units(0.5, 0.05)),
        on_case("scale/gr-3-6", "sagbi --no-symmetry --count").expect(count(207_360)).target(units(2.0, 0.2)),
        on_case("large/minors-2-of-4x4", "classes").expect(count(2_000_976)).long_output(),
        on_case("large/coupled-cluster-4-9", "sagbi --first").expect(count(1)).target(units(2.0, 0.2)),
        on_case("large/chart-4-8", "sagbi --up-to-symmetry --count").large(true),
        on_case("large/gr-3-8", "classes --up-to-symmetry --count").target(units(50.0, 5.0)).large(true),
        on_case("large/gr-3-8", "sagbi --up-to-symmetry --count")
            .target(units(f64::INFINITY, 100.0))
            .large(true),
        on_case("scale/gr-3-6", "rank --by nice --up-to-symmetry").expect(count(213_120)),
        on_case("scale/gr-3-6", "rank --by preferable --up-to-symmetry").expect(count(213_120)),
        triangulations(3, 7, 4488, 35),
        triangulations(3, 8, 376_200, 530),
        triangulations(4, 8, 4_494_288, 4219),
    ]
}

/// Names a set of classes as `cases/README.md` describes.
pub fn digest(system: &System, weights: &[Vec<i64>]) -> Result<String> {
    let vertex = |weight: &Vec<i64>| {
        let mut sum = vec![0; weight.len()];
        for f in system.polynomials.iter().filter(|f| !f.is_zero()) {
            let weigh =
                |term| f.exponents(term).iter().zip(weight).map(|(&e, w)| i64::from(e) * w).sum::<i64>();
            let heaviest = (0..f.len()).map(weigh).max();
            let leads: Vec<usize> = (0..f.len()).filter(|&term| Some(weigh(term)) == heaviest).collect();
            ensure!(leads.len() == 1, "the weight {weight:?} leaves a tie");
            sum.iter_mut().zip(f.exponents(leads[0])).for_each(|(sum, &e)| *sum += u64::from(e));
        }
        Ok(sum)
    };
    let mut vertices = weights.iter().map(vertex).collect::<Result<Vec<_>>>()?;
    vertices.sort();
    let line = |vertex: &Vec<u64>| vertex.iter().map(u64::to_string).collect::<Vec<_>>().join(",") + "\n";
    Ok(format!("{:x}", Sha256::digest(vertices.iter().map(line).collect::<String>()))[..16].into())
}

/// The variables and the polynomials as comma lists, in names of equal length that every peer reads.
pub fn renamed(system: &System) -> Result<(String, String)> {
    let ring = Ring::new(system.ring.field(), (0..system.ring.variable_count()).map(|i| format!("v{i:03}")))?;
    let print = |f: &Polynomial| ring.display(f).to_string();
    Ok((ring.names().join(","), system.polynomials.iter().map(print).collect::<Vec<_>>().join(",")))
}

fn macaulay2(question: &'static str) -> Peer {
    Peer::new("Macaulay2", "M2", move |bench: &mut Bench| {
        let system = bench.system()?;
        let (variables, polynomials) = renamed(&system)?;
        run_macaulay2(bench, question, [&format!("QQ[{variables}]"), &polynomials], &system)
    })
}

/// The time is that of the one call, without Macaulay2's start-up.
pub fn run_macaulay2(
    bench: &mut Bench,
    question: &str,
    [ring, polynomials]: [&str; 2],
    supports: &System,
) -> Result<Value> {
    let function = if question == "gb" { "weightVectorsRealizingGB" } else { "weightVectorsRealizingSAGBI" };
    let script = format!(
        "needsPackage \"SagbiGbDetection\";\nR = {ring};\nF = {{{polynomials}}};\n\
         T = elapsedTiming {function} F;\nprint(\"seconds \" | toString(T#0));\n\
         scan(T#1, w -> print(\"weight \" | toString w));\n"
    );
    fs::write(bench.folder.join("job.m2"), script)?;
    let run = bench.run(Command::new("M2").args(["--script", "job.m2"]), "")?;
    let after = |word| run.stdout.lines().filter_map(move |line| line.strip_prefix(word));
    bench.seconds = after("seconds ").next().context("no time was printed")?.parse()?;
    let entries = |list: &str| list.trim_matches(['{', '}']).split(',').map(|w| w.trim().parse()).collect();
    let weights = after("weight ").map(entries).collect::<Result<Vec<Vec<i64>>, _>>()?;
    Ok(json!({"count": weights.len(), "digest": digest(supports, &weights)?}))
}

/// For homogeneous input, the classes are the maximal cones of the normal fan of the Minkowski sum.
fn gfan() -> Peer {
    Peer::new("gfan", "gfan", |bench| {
        let (variables, polynomials) = renamed(&bench.system()?)?;
        let input = format!("Q[{variables}]{{{}}}\n", polynomials.replace(' ', ""));
        let run = bench.run(Command::new("gfan").arg("_minkowskisum"), &input)?;
        let cones = run.stdout.lines().skip_while(|line| *line != "MAXIMAL_CONES").skip(1);
        Ok(json!({"count": cones.take_while(|line| line.starts_with('{')).count()}))
    })
}

/// The classes of all minors of a `rows` x `columns` matrix are the regular triangulations of a product of
/// two simplices with that many vertices.
fn topcom(rows: usize, columns: usize) -> Peer {
    Peer::new("TOPCOM", "topcom-points2ntriangs", move |bench| {
        let cells = || (0..rows).flat_map(|i| (0..columns).map(move |j| (i, j)));
        // The last coordinate is left out, since it depends on the others.
        let point = |(i, j)| (0..rows + columns - 1).map(|c| u8::from(c == i || c == rows + j)).collect();
        let points: Vec<Vec<u8>> = cells().map(point).collect();
        let swap = |i: usize| if i < 2 { 1 - i } else { i };
        let permutation = |image: &dyn Fn(usize, usize) -> (usize, usize)| -> Vec<usize> {
            cells().map(|(i, j)| image(i, j)).map(|(i, j)| i * columns + j).collect()
        };
        let mut symmetries = vec![
            permutation(&|i, j| (swap(i), j)),
            permutation(&|i, j| ((i + 1) % rows, j)),
            permutation(&|i, j| (i, swap(j))),
            permutation(&|i, j| (i, (j + 1) % columns)),
        ];
        symmetries.extend((rows == columns).then(|| permutation(&|i, j| (j, i))));
        let input = format!("{}\n{}\n", json!(points), json!(symmetries));
        let run = bench.run(Command::new("topcom-points2ntriangs").args(["--regular", "-v"]), &input)?;
        // The last such line reads "35 symmetry classes --- 4488 triangulations in total."
        let totals = run.stderr.lines().rev().find_map(|line| line.split_once(" symmetry classes --- "));
        let classes = totals.and_then(|(_, rest)| rest.split(' ').next()).context("no total was printed")?;
        Ok(json!({"count": classes.parse::<u64>()?, "orbits": run.stdout.trim().parse::<u64>()?}))
    })
}
