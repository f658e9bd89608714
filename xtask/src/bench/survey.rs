//! `cargo xtask bench survey`: the times of detection on many seeded random inputs.
//!
//! Random inputs are nearly all "no", so some kinds are made from completed bases. Each count is compared with that
//! of a search without symmetry and by the plain criterion, if that ends within a short limit.

use std::fmt::Write;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use anyhow::{Result, ensure};
use serde_json::Value;
use termorder_machine::hash::Stream;
use termorder_poly::{Control, Exponent, Field, Polynomial, Rational, Ring, TermOrder};
use termorder_subduction::{CompletionOptions, complete};

use super::measure::{TimedOut, measure};
use super::report::time;

/// The time limits of a run and of the plain search that checks it, in seconds.
const LIMIT: f64 = 10.0;
const CHECK_LIMIT: f64 = 0.05;

/// The most variables, generators, terms and degree of a random input.
#[derive(Clone, Copy)]
struct Size([u64; 4]);

const SMALL: Size = Size([6, 9, 5, 5]);
/// It has twice as many terms in all.
const DOUBLE: Size = Size([8, 12, 7, 5]);
/// Inputs of this size are completed.
const TINY: Size = Size([3, 4, 3, 3]);

type Maker = fn(&mut Stream) -> Result<Option<(Ring, Vec<Polynomial>)>>;

/// The name of each kind of input, its number of inputs, whether each is a SAGBI basis, and its maker.
const KINDS: [(&str, u64, bool, Maker); 6] = [
    ("inhomogeneous", 667, false, |stream| random(stream, SMALL, 0).map(Some)),
    ("homogeneous", 667, false, |stream| random(stream, SMALL, 1).map(Some)),
    ("times t", 666, false, |stream| random(stream, SMALL, 2).map(Some)),
    ("twice the size", 500, false, |stream| {
        let shape = stream.below(3);
        random(stream, DOUBLE, shape).map(Some)
    }),
    ("a basis, disguised", 250, true, |stream| completed(stream, false)),
    ("a basis less one element", 250, false, |stream| completed(stream, true)),
];

fn between(stream: &mut Stream, least: u64, most: u64) -> usize {
    (least + stream.below(most - least + 1)) as usize
}

/// The shapes are 0 for inhomogeneous polynomials, 1 for forms, and 2 for polynomials times the first variable.
fn random(
    stream: &mut Stream,
    Size([variables, generators, terms, degree]): Size,
    shape: u64,
) -> Result<(Ring, Vec<Polynomial>)> {
    let scaled = usize::from(shape == 2);
    let variables = between(stream, 2, variables - scaled as u64);
    let ring = Ring::numbered(Field::RATIONALS, "x", variables + scaled);
    let mut list = Vec::new();
    for _ in 0..between(stream, 2, generators) {
        let (degree, mut all) = (between(stream, 1, degree), Vec::new());
        for _ in 0..between(stream, 1, terms) {
            let mut exponents: Vec<Exponent> = vec![0; variables + scaled];
            exponents[0] = scaled as Exponent;
            for _ in 0..if shape == 1 { degree } else { between(stream, 1, degree as u64) } {
                exponents[scaled + stream.below(variables as u64) as usize] += 1;
            }
            all.push((exponents, Rational::from([-3, -2, -1, 1, 2, 3][stream.below(6) as usize])));
        }
        list.push(ring.polynomial(all)?);
    }
    Ok((ring, list))
}

/// The SAGBI basis of a random input, with smaller elements added to larger ones, or with one dropped. Returns `None`
/// if the completion is not small.
fn completed(stream: &mut Stream, drops: bool) -> Result<Option<(Ring, Vec<Polynomial>)>> {
    let shape = stream.below(3);
    let (ring, generators) = random(stream, TINY, shape)?;
    let order = TermOrder::weight((0..ring.variable_count()).map(|_| 1 + stream.below(9)));
    let mut options = CompletionOptions::default();
    options.degree_limit = Some(10);
    let control = Control::new().with_time_limit(Duration::from_secs(2));
    let Ok(completion) = complete(&ring, &generators, &order, &options, &control) else { return Ok(None) };
    let mut basis = completion.basis;
    if !completion.complete || !(3..=9).contains(&basis.len()) || basis.iter().any(|f| f.len() > 40) {
        return Ok(None);
    }
    if drops {
        basis.remove(stream.below(basis.len() as u64) as usize);
        return Ok(Some((ring, basis)));
    }
    for _ in 0..basis.len() {
        let [a, b] = [(); 2].map(|()| stream.below(basis.len() as u64) as usize);
        let [first, second] = [a, b].map(|i| basis[i].leading_exponents(&order));
        if first.zip(second).is_some_and(|(first, second)| order.compare(first, second).is_gt()) {
            basis[a] = basis[a].sub(&basis[b])?;
        }
    }
    Ok(Some((ring, basis)))
}

/// The time and the count of one search, or `None` past the limit.
fn count(binary: &Path, arguments: &str, input: &str, limit: f64) -> Result<Option<(f64, Value)>> {
    let mut command = Command::new(binary);
    command.args(arguments.split(' ')).args(["-", "--count", "--json"]);
    match measure(&command, tempfile::tempdir()?.path(), input, limit, false) {
        Err(error) if error.is::<TimedOut>() => Ok(None),
        run => {
            let run =
                run?.exited_with(0).map_err(|error| error.context(format!("{arguments} on\n{input}")))?;
            Ok(Some((run.seconds, serde_json::from_str::<Value>(&run.stdout)?["count"].take())))
        }
    }
}

/// Runs the survey on one in `thinning` of its inputs, and returns its table.
pub fn run(binary: &Path, threads: usize, first_seed: u64, thinning: u64) -> Result<String> {
    let mut table = String::from("\n### survey\n\n");
    table += "| Inputs | Question | Number | With a basis | Checked | Median | 99% | Worst | Its seed |\n";
    table += "|---|---|--:|--:|--:|--:|--:|--:|--:|\n";
    for (kind, (name, number, is_basis, make)) in (0..).zip(KINDS) {
        let mut inputs = Vec::new();
        for seed in first_seed.. {
            if let Some((ring, generators)) =
                make(&mut Stream::starting_at(seed * KINDS.len() as u64 + kind))?
            {
                let lines: String = generators.iter().map(|f| format!("{}\n", ring.display(f))).collect();
                inputs.push((seed, format!("ring {ring}\n{lines}")));
            }
            if inputs.len() as u64 == number.div_ceil(thinning) {
                break;
            }
        }
        for (question, criterion) in [("sagbi", "subduction"), ("gb", "s-pairs")] {
            eprintln!("survey: {name}, {question}");
            let (mut times, mut positive, mut checked) = (Vec::new(), 0, 0);
            for (seed, input) in &inputs {
                let found = count(binary, &format!("{question} --threads {threads}"), input, LIMIT)?;
                let seconds = found.as_ref().map_or(f64::INFINITY, |(seconds, _)| *seconds);
                times.push((seconds, seed));
                if seconds > 1.0 {
                    eprintln!("{question} is slow on the input of seed {seed}:\n{input}");
                }
                let Some((_, found)) = found else { continue };
                ensure!(
                    found != 0 || !is_basis || question == "gb",
                    "no order is found for a basis:\n{input}"
                );
                positive += usize::from(found != 0);
                let plain = format!("{question} --no-symmetry --criterion {criterion}");
                if let Some((_, plain)) = count(binary, &plain, input, CHECK_LIMIT)? {
                    ensure!(
                        plain == found,
                        "{question} counts {found} classes, and plainly {plain}, on\n{input}"
                    );
                    checked += 1;
                }
            }
            times.sort_by(|a, b| a.0.total_cmp(&b.0));
            let at = |percent: usize| match times[(times.len() * percent).div_ceil(100) - 1].0 {
                f64::INFINITY => format!("over {LIMIT} s"),
                seconds => time(seconds),
            };
            let (number, worst) = (times.len(), times[times.len() - 1].1);
            let (median, high, highest) = (at(50), at(99), at(100));
            writeln!(
                table,
                "| {name} | `{question}` | {number} | {positive} | {checked} | {median} | {high} | {highest} | {worst} |"
            )?;
        }
    }
    Ok(table)
}
