//! The results as Markdown: one table for each group of jobs, with a verdict on each target.

use std::fmt::Write;

use super::job::{Peer, Target};
use super::results::{Outcome, Row};

/// What U is taken to be, in seconds, where Macaulay2 did not run.
const USUAL_UNIT: f64 = 9.0;
/// Further targets of the jobs that are measured in U: memory, and the gain from two threads on jobs that
/// take over a second.
const MOST_BYTES: u64 = 500_000_000;
const LEAST_GAIN: f64 = 1.7;

pub fn markdown(rows: &[Row], unit: Option<f64>, threads: usize) -> String {
    let mut text = format!(
        "Times are those of the whole process on {threads} threads, the median where a run is short. The gain \
         is against one thread. A ratio is the peer's time over ours.\n"
    );
    if rows.iter().any(|row| matches!(row.job.target, Some(Target::Units { .. }))) {
        let source = if unit.is_some() { "" } else { " (assumed, since Macaulay2 did not run)" };
        let _ = writeln!(text, "U is {}{source}.", time(unit.unwrap_or(USUAL_UNIT)));
    }
    let mut groups: Vec<&str> = Vec::new();
    for row in rows {
        if !groups.contains(&split_name(row).0) {
            groups.push(split_name(row).0);
        }
    }
    for group in groups {
        let _ = writeln!(text, "\n### {group}\n");
        text += "| Job | Count | Time | Memory | Gain | Peers | Ratio | Must, aim | Verdict |\n";
        text += "|---|--:|--:|--:|--:|---|--:|---|---|\n";
        let rows: Vec<&Row> = rows.iter().filter(|row| split_name(row).0 == group).collect();
        for row in &rows {
            let _ = writeln!(text, "| {} |", cells(row, unit.unwrap_or(USUAL_UNIT), threads).join(" | "));
        }
        let ratios: Option<Vec<Ratio>> = rows.iter().map(|row| ratio(row)).collect();
        if let Some(ratios) = ratios.filter(|ratios| ratios.len() > 1) {
            let mean = ratios.iter().map(|ratio| ratio.value.ln()).sum::<f64>() / ratios.len() as f64;
            let bound = if ratios.iter().any(|ratio| ratio.is_bound) { "over " } else { "" };
            let _ = writeln!(text, "\nThe geometric mean of the ratios is {bound}{}.", figure(mean.exp()));
        }
    }
    text
}

fn split_name(row: &Row) -> (&str, &str) {
    row.job.name.split_once('/').unwrap_or(("other", &row.job.name))
}

fn cells(row: &Row, unit: f64, threads: usize) -> [String; 9] {
    let memory = |outcome: &Outcome| match outcome {
        Outcome::Done(timing) => Some(format!("{} MB", timing.peak_bytes.div_ceil(1_000_000))),
        _ => None,
    };
    let peer = |(peer, result): (&Peer, &Outcome)| {
        let memory = memory(result).map(|memory| format!(", {memory}")).unwrap_or_default();
        format!("{} {}{memory}", peer.name, outcome(result))
    };
    let mut count = row.answer["count"].as_number().map(|n| grouped(&n.to_string())).unwrap_or_default();
    if let Some(orbits) = row.answer["orbits"].as_number() {
        let _ = write!(count, " ({} orbits)", grouped(&orbits.to_string()));
    }
    let mut ours = outcome(&row.ours);
    if let Some(seconds) = row.one_thread.seconds().filter(|_| row.job.equal_threads) {
        let _ = write!(ours, " ({} on one)", time(seconds));
    }
    match (&row.baseline, row.ours.seconds()) {
        (Outcome::NotRun, _) => {}
        (Outcome::Done(baseline), Some(seconds)) => {
            let _ = write!(ours, " ({:.2} of the baseline)", seconds / baseline.seconds);
        }
        (other, _) => ours += &format!(" (the baseline: {})", outcome(other)),
    }
    [
        split_name(row).1.into(),
        count,
        ours,
        memory(&row.ours).unwrap_or_default(),
        match (&row.one_thread, gain(row)) {
            (_, Some(gain)) => format!("{gain:.2}"),
            (Outcome::NotRun, _) => String::new(),
            (other, _) => outcome(other),
        },
        row.job.peers.iter().zip(&row.peers).map(peer).collect::<Vec<_>>().join("; "),
        ratio(row)
            .map(|r| format!("{}{}", if r.is_bound { "over " } else { "" }, figure(r.value)))
            .unwrap_or_default(),
        match row.job.target {
            None => String::new(),
            Some(Target::Units { must, aim }) if must.is_infinite() => format!("finishes, {aim} U"),
            Some(Target::Units { must, aim }) => format!("{must} U, {aim} U"),
            Some(Target::Ratio { must, aim: None, .. }) => figure(must),
            Some(Target::Ratio { must, aim: Some(aim), .. }) => format!("{}, {}", figure(must), figure(aim)),
        },
        verdict(row, unit, threads),
    ]
}

fn gain(row: &Row) -> Option<f64> {
    Some(row.one_thread.seconds()? / row.ours.seconds()?)
}

#[derive(Clone, Copy)]
struct Ratio {
    value: f64,
    peer_seconds: f64,
    /// The peer passed its limit, so the true ratio is larger.
    is_bound: bool,
}

/// The ratio to the peer that does best.
fn ratio(row: &Row) -> Option<Ratio> {
    let each = row.job.peers.iter().zip(&row.peers).filter_map(|(peer, outcome)| {
        let (peer_seconds, is_bound) = match outcome {
            Outcome::Done(timing) => (timing.seconds, false),
            Outcome::TimedOut(limit) => (*limit, true),
            _ => return None,
        };
        let alone = row.job.equal_threads && !peer.parallel && !matches!(row.one_thread, Outcome::NotRun);
        let ours = if alone { &row.one_thread } else { &row.ours };
        Some(Ratio { value: peer_seconds / ours.seconds()?, peer_seconds, is_bound })
    });
    each.min_by(|a, b| a.value.total_cmp(&b.value))
}

fn verdict(row: &Row, unit: f64, threads: usize) -> String {
    let Some(target) = row.job.target else { return String::new() };
    let Outcome::Done(ours) = row.ours else { return "**missed**".into() };
    let grade = |must, aim| match (must, aim) {
        (false, _) => "**missed**",
        (true, false) => "must met",
        (true, true) => "aim met",
    };
    match (target, ratio(row)) {
        (Target::Units { must, aim }, _) => {
            let units = ours.seconds / unit;
            let mut verdict = format!("{} U: {}", figure(units), grade(units <= must, units <= aim));
            if ours.peak_bytes > MOST_BYTES {
                verdict += "; **memory missed**";
            }
            if threads == 2 && ours.seconds > 1.0 && gain(row).is_some_and(|gain| gain < LEAST_GAIN) {
                verdict += "; **gain missed**";
            }
            verdict
        }
        (Target::Ratio { .. }, None) => "no peer ran".into(),
        (Target::Ratio { must, .. }, Some(ratio)) if ratio.is_bound && ratio.value < must => {
            "undecided".into()
        }
        (Target::Ratio { from_seconds, .. }, Some(ratio))
            if !ratio.is_bound && ratio.peer_seconds < from_seconds =>
        {
            format!("peer under {from_seconds} s")
        }
        (Target::Ratio { must, aim, .. }, Some(ratio)) => {
            grade(ratio.value >= must, aim.is_some_and(|aim| ratio.value >= aim)).into()
        }
    }
}

pub fn outcome(outcome: &Outcome) -> String {
    match outcome {
        Outcome::Done(timing) => time(timing.seconds),
        Outcome::TimedOut(limit) => format!("stopped at {limit} s"),
        Outcome::Failed(reason) => format!("**failed**: {}", reason.replace(['\n', '|'], " ")),
        Outcome::Missing => "not installed".into(),
        Outcome::NotRun => "not run".into(),
    }
}

pub fn time(seconds: f64) -> String {
    if seconds < 1.0 { format!("{} ms", figure(seconds * 1e3)) } else { format!("{} s", figure(seconds)) }
}

/// Two significant digits, or the whole part if that is longer.
fn figure(value: f64) -> String {
    let places = (1.0 - value.log10().floor()).clamp(0.0, 6.0) as usize;
    if places == 0 { grouped(&format!("{value:.0}")) } else { format!("{value:.places$}") }
}

fn grouped(digits: &str) -> String {
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(",")
}

#[cfg(test)]
mod tests {
    use super::super::job::Job;
    use super::super::results::Timing;
    use super::*;

    fn done(seconds: f64) -> Outcome {
        Outcome::Done(Timing { seconds, peak_bytes: 1 })
    }

    fn judged(target: Target, ours: Outcome, peer: Outcome) -> String {
        let job = Job::new("group/job", "", || Ok(String::new())).target(target);
        let job = job.peer(Peer::new("peer", "peer", |_| unreachable!()));
        let row = Row {
            job,
            ours,
            one_thread: done(3.0),
            baseline: Outcome::NotRun,
            peers: vec![peer],
            answer: Default::default(),
        };
        verdict(&row, 10.0, 2)
    }

    #[test]
    fn verdicts_claim_no_more_than_was_measured() {
        let ratio = Target::Ratio { must: 100.0, aim: Some(1000.0), from_seconds: 5.0 };
        assert_eq!(judged(ratio, done(0.1), done(20.0)), "must met");
        assert_eq!(judged(ratio, done(1.0), done(20.0)), "**missed**");
        assert_eq!(judged(ratio, done(1.0), done(2.0)), "peer under 5 s");
        assert_eq!(judged(ratio, done(1.0), Outcome::TimedOut(60.0)), "undecided");
        assert_eq!(judged(ratio, done(0.01), Outcome::TimedOut(60.0)), "aim met");
        assert_eq!(judged(ratio, done(0.01), Outcome::Missing), "no peer ran");
        let units = Target::Units { must: 2.0, aim: 0.1 };
        assert_eq!(judged(units, done(2.0), Outcome::Missing), "0.20 U: must met; **gain missed**");
        assert_eq!(judged(units, Outcome::TimedOut(1.0), Outcome::Missing), "**missed**");
    }
}
