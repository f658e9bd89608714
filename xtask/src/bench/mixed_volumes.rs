//! Mixed volumes, beside gfan's tropical homotopy and the two fastest methods of `phc -m`.

use std::fs;
use std::process::Command;

use anyhow::{Context, Result};
use serde_json::{Value, json};
use termorder_poly::{Polynomial, families};

use super::job::{Bench, Job, NEXT_FILE, Peer, Target};

pub fn jobs() -> Vec<Job> {
    let job = |(label, volume, is_slow): (&'static str, u64, bool)| {
        Job::new(format!("mixed-volume/{label}"), "polytope mixed-volume", move || files(label))
            .expect(json!({"mixed_volume": volume}))
            .peer(Peer::new("gfan", "gfan", gfan))
            .peer(Peer::new("phc MixedVol", "phc", |bench| phc(bench, "4\n0\nn\nn\n")).large(is_slow))
            .peer(Peer::new("phc DEMiCs", "phc", |bench| phc(bench, "5\nn\nn\nn\nn\n")).large(is_slow))
            .equal_threads()
            .target(Target::Ratio { must: 1.0, aim: Some(10.0), from_seconds: 0.0 })
    };
    [
        ("cyclic-10", 35_940, false),
        ("cyclic-11", 184_756, false),
        ("cyclic-12", 500_352, true),
        ("katsura-12", 4020, true),
        ("oscillators-2-2", 6561, false),
        ("oscillators-2-3", 531_441, true),
    ]
    .map(job)
    .into()
}

/// The support of each equation as a file. Each block of a family that has blocks gives two equations.
fn files(label: &str) -> Result<String> {
    let system = families::example(label)?;
    let (size, equations) = system.blocks.first().map_or((1, 1), |&size| (size, 2));
    let file = |block: &[Polynomial]| {
        let row = |(exponents, _): (&[u32], _)| {
            exponents.iter().fold("1".into(), |row: String, e| format!("{row} {e}"))
        };
        let rows: Vec<String> = block.iter().flat_map(Polynomial::terms).map(row).collect();
        let width = system.ring.variable_count() + 1;
        vec![
            format!("V-representation\nbegin\n{} {width} integer\n{}\nend\n", rows.len(), rows.join("\n"));
            equations
        ]
    };
    Ok(system.polynomials.chunks(size).flat_map(file).collect::<Vec<_>>().join(NEXT_FILE))
}

/// A polynomial for each of the files. The names have one length, since gfan reads `x1` in `x10`.
fn polynomials(input: &str) -> Vec<String> {
    let monomial = |row: &str| {
        let powers = row.split(' ').skip(1).enumerate().filter(|(_, exponent)| *exponent != "0");
        powers.fold("1".to_owned(), |product, (i, exponent)| format!("{product}*x{i:02}^{exponent}"))
    };
    let sum = |file: &str| {
        file.lines().skip(3).take_while(|row| *row != "end").map(monomial).collect::<Vec<_>>().join("+")
    };
    input.split(NEXT_FILE).map(sum).collect()
}

fn gfan(bench: &mut Bench) -> Result<Value> {
    let system = polynomials(bench.input);
    let names: Vec<String> = (0..system.len()).map(|i| format!("x{i:02}")).collect();
    let input = format!("Q[{}]{{{}}}", names.join(","), system.join(","));
    let run = bench.run(Command::new("gfan").arg("_mixedvolume"), &input)?;
    Ok(json!({"mixed_volume": run.stdout.trim().parse::<u64>()?}))
}

/// `answers` are those to the menus: the method, no start system, no stable mixed volume, no file of cells.
fn phc(bench: &mut Bench, answers: &str) -> Result<Value> {
    let system = polynomials(bench.input);
    fs::write(bench.folder.join("system"), format!("{}\n{};\n", system.len(), system.join(";\n")))?;
    bench.run(Command::new("phc").args(["-m", "system", "report"]), answers)?;
    let report = fs::read_to_string(bench.folder.join("report"))?;
    let number = |line: &str| line.rsplit_once(':')?.1.trim().trim_end_matches('.').parse::<u64>().ok();
    let volume = report.lines().filter(|line| line.contains("mixed volume")).find_map(number);
    Ok(json!({"mixed_volume": volume.context("phc reported no mixed volume")?}))
}
