//! Runs the chosen jobs, with termorder and with each peer, and checks their answers.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::job::{Bench, Job, NEXT_FILE, Peer, Target};
use super::measure::{Run, measure};
use super::results::{Outcome, Row, Timing};
use super::{
    certificates, completion, detection, estimates, fans, fields, groebner, mixed_volumes, polytopes, report,
    stalls, survey, toric,
};
use crate::{command, execute, root};

fn all_jobs() -> Result<Vec<Job>> {
    let mut jobs = Vec::new();
    jobs.extend(detection::jobs()?);
    jobs.extend(stalls::jobs()?);
    jobs.extend(completion::jobs());
    jobs.extend(fans::jobs()?);
    jobs.extend(fields::jobs()?);
    jobs.extend(groebner::jobs());
    jobs.extend(mixed_volumes::jobs());
    jobs.extend(polytopes::jobs()?);
    jobs.extend(toric::jobs());
    Ok(jobs)
}

#[derive(clap::Args)]
pub struct Args {
    /// Run only the jobs whose name contains one of these; `survey`, `estimates` and `certificates` name tables of their own
    filters: Vec<String>,
    /// Add the long jobs and the slow peers
    #[arg(long)]
    large: bool,
    /// List the jobs and run nothing
    #[arg(long)]
    list: bool,
    /// Run no peers
    #[arg(long)]
    no_peers: bool,
    /// The number of threads
    #[arg(long, default_value_t = 2)]
    threads: usize,
    /// The time limit of one run of termorder [default: 120, or 3600 with --large]
    #[arg(long, value_name = "SECONDS")]
    limit: Option<f64>,
    /// The time limit of one run of a peer [default: 60, or 600 with --large]
    #[arg(long, value_name = "SECONDS")]
    peer_limit: Option<f64>,
    /// Take this for the unit U, and do not measure it
    #[arg(long, value_name = "SECONDS")]
    unit: Option<f64>,
    /// Time this binary, and do not build one
    #[arg(long, value_name = "FILE")]
    binary: Option<PathBuf>,
    /// Also time this binary, such as that of the last release, and give the ratio
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// The first seed of the survey
    #[arg(long, default_value_t = 0)]
    seed: u64,
}

/// Short runs are repeated, until they have taken this many seconds or there are `MOST_RUNS` of them.
const REPEAT_SECONDS: f64 = 1.0;
const MOST_RUNS: usize = 21;
/// A job that takes longer than this many seconds is not run again on one thread.
const LONGEST_FOR_ONE_THREAD: f64 = 300.0;

pub fn run(args: &Args) -> Result<()> {
    let binary = || args.binary.as_ref().map_or_else(build, |path| Ok(path.canonicalize()?));
    let table = match args.filters.join(" ").as_str() {
        "certificates" => Some(certificates::run(&binary()?, args.threads)?),
        "estimates" => Some(estimates::run(&binary()?)?),
        _ => None,
    };
    if let Some(table) = table {
        print!("{table}");
        return Ok(());
    }
    let matches =
        |job: &Job| args.filters.is_empty() || args.filters.iter().any(|part| job.name.contains(part));
    let mut jobs = all_jobs()?;
    let chosen = |job: &Job| matches(job) && (args.large || !job.large);
    let counts_units = |job: &Job| chosen(job) && matches!(job.target, Some(Target::Units { .. }));
    let measure_unit = args.unit.is_none() && !args.no_peers && jobs.iter().any(counts_units);
    jobs.retain(|job| chosen(job) || (measure_unit && job.name == detection::UNIT_JOB));
    let is_survey_named = args.filters.iter().any(|filter| filter == "survey");
    ensure!(!jobs.is_empty() || is_survey_named, "no job matches; the long ones need --large");
    if args.list {
        jobs.iter().for_each(|job| println!("{}", job.name));
        return Ok(());
    }
    let binary = binary()?;
    let rows = jobs.into_iter().map(|job| run_job(job, &binary, args)).collect::<Result<Vec<Row>>>()?;
    let unit =
        rows.iter().find(|row| row.job.name == detection::UNIT_JOB).and_then(|row| row.peers[0].seconds());
    print!("{}", report::markdown(&rows, args.unit.or(unit), args.threads));
    if is_survey_named || args.filters.is_empty() {
        // A short run of all jobs takes a tenth of the survey.
        let thinning = if is_survey_named || args.large { 1 } else { 10 };
        print!("{}", survey::run(&binary, args.threads, args.seed, thinning)?);
    }
    let outcomes = rows.iter().flat_map(|row| [&row.ours, &row.one_thread].into_iter().chain(&row.peers));
    let failures = outcomes.filter(|outcome| matches!(outcome, Outcome::Failed(_))).count();
    ensure!(failures == 0, "{failures} runs failed or gave a different answer");
    Ok(())
}

fn build() -> Result<PathBuf> {
    execute(&mut command("cargo", &["build", "--release", "--package", "termorder-cli"]))?;
    let target = std::env::var_os("CARGO_TARGET_DIR").unwrap_or_else(|| "target".into());
    Ok(root().join(target).join("release/termorder"))
}

fn run_job(job: Job, binary: &Path, args: &Args) -> Result<Row> {
    eprint!("{}: ", job.name);
    let input = (job.input)().with_context(|| format!("the input of {}", job.name))?;
    let mut answer = Value::Null;
    let ours = Outcome::of(run_ours(&job, binary, &input, args.threads, args).map(|(timing, facts)| {
        answer = facts;
        timing
    }));
    eprint!("{}", report::outcome(&ours));
    let wanted = |seconds: f64| job.equal_threads || (0.05..LONGEST_FOR_ONE_THREAD).contains(&seconds);
    let one_thread = if args.threads > 1 && ours.seconds().is_some_and(wanted) {
        Outcome::of(run_ours(&job, binary, &input, 1, args).and_then(|(timing, facts)| {
            ensure!(facts == answer, "the answer on one thread is another");
            Ok(timing)
        }))
    } else {
        Outcome::NotRun
    };
    let baseline = args.baseline.as_ref().map_or(Outcome::NotRun, |baseline| {
        let run = |baseline: PathBuf| Ok(run_ours(&job, &baseline, &input, args.threads, args)?.0);
        Outcome::of(baseline.canonicalize().map_err(Into::into).and_then(run))
    });
    let mut peers = Vec::new();
    for peer in &job.peers {
        let outcome = if !is_installed(peer.program) {
            Outcome::Missing
        } else if args.no_peers || (peer.large && !args.large) || answer.is_null() {
            Outcome::NotRun
        } else {
            Outcome::of(run_peer(peer, &input, &answer, args))
        };
        eprint!("; {} {}", peer.name, report::outcome(&outcome));
        peers.push(outcome);
    }
    eprintln!();
    answer.as_object_mut().into_iter().for_each(|fields| fields.retain(|_, value| !value.is_array()));
    Ok(Row { job, ours, one_thread, baseline, peers, answer })
}

/// Our median time, and our facts.
fn run_ours(job: &Job, binary: &Path, input: &str, threads: usize, args: &Args) -> Result<(Timing, Value)> {
    let folder = tempfile::tempdir()?;
    let mut command = Command::new(binary);
    command.args(&job.arguments);
    for (index, text) in input.split(NEXT_FILE).enumerate() {
        let name = format!("input-{index}");
        std::fs::write(folder.path().join(&name), text)?;
        command.arg(name);
    }
    command.args(["--json", "--threads", &threads.to_string()]);
    let limit = args.limit.unwrap_or(if args.large { 3600.0 } else { 120.0 });
    let mut first: Option<String> = None;
    let timing = median(|| {
        let Run { stdout, seconds, peak_bytes, .. } =
            measure(&command, folder.path(), "", limit, job.long_output)?.exited_with(job.status)?;
        ensure!(*first.get_or_insert_with(|| stdout.clone()) == stdout, "two runs printed different bytes");
        Ok(Timing { seconds, peak_bytes })
    })?;
    let mut output = first.unwrap_or_default();
    if job.long_output {
        output = format!("{{{}", &output[output.rfind("\"count\"").context("no count was printed")?..]);
    }
    let mut facts: Value = serde_json::from_str(&output)?;
    if let Some(derive) = &job.facts {
        for (key, value) in derive(input, &facts)?.as_object().context("facts are an object")? {
            facts[key] = value.clone();
        }
    }
    agree(&job.expected, &facts)?;
    Ok((timing, facts))
}

fn run_peer(peer: &Peer, input: &str, ours: &Value, args: &Args) -> Result<Timing> {
    let limit = args.peer_limit.unwrap_or(if args.large { 600.0 } else { 60.0 });
    let threads = if peer.parallel { args.threads } else { 1 };
    median(|| {
        let folder = tempfile::tempdir()?;
        let mut bench = Bench { input, folder: folder.path(), threads, seconds: 0.0, peak_bytes: 0, limit };
        let facts = (peer.run)(&mut bench)?;
        ensure!(facts.as_object().is_some_and(|facts| !facts.is_empty()), "the peer gave no answer to check");
        agree(&facts, ours)?;
        Ok(Timing { seconds: bench.seconds, peak_bytes: bench.peak_bytes })
    })
}

fn median(mut run: impl FnMut() -> Result<Timing>) -> Result<Timing> {
    let start = std::time::Instant::now();
    let mut timings = vec![run()?];
    while timings.len() < MOST_RUNS && start.elapsed().as_secs_f64() < REPEAT_SECONDS {
        timings.push(run()?);
    }
    timings.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
    Ok(timings[timings.len() / 2])
}

/// Checks that each of the facts `claimed` is one of ours.
fn agree(claimed: &Value, ours: &Value) -> Result<()> {
    for (key, value) in claimed.as_object().context("facts are an object")? {
        let (theirs, ours) = (value.to_string(), ours[key].to_string());
        ensure!(theirs == ours, "{key} is {theirs:.80}, but termorder has {ours:.80}");
    }
    Ok(())
}

fn is_installed(program: &str) -> bool {
    let path = std::env::var_os("PATH").unwrap_or_default();
    std::env::split_paths(&path).any(|folder| folder.join(program).is_file())
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn a_wrong_or_absent_fact_is_a_disagreement() {
        let ours = json!({"count": 24, "complete": true});
        assert!(agree(&json!({"count": 24}), &ours).is_ok());
        assert!(agree(&json!({"count": 23}), &ours).is_err());
        assert!(agree(&json!({"orbits": 1}), &ours).is_err());
    }

    #[test]
    fn jobs_have_different_names_and_one_gives_the_unit() {
        let jobs = all_jobs().unwrap();
        let names: std::collections::BTreeSet<&str> = jobs.iter().map(|job| job.name.as_str()).collect();
        assert_eq!(names.len(), jobs.len());
        assert!(names.contains(detection::UNIT_JOB));
    }
}
