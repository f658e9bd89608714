//! How good the estimates are: `--estimate`, and the time left after a fifth of a run, beside what the run then takes.

use std::fmt::Write;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};
use serde_json::Value;

use super::measure::measure;

/// Each search is a command and the arguments of `termorder example`. They take 5 to 60 seconds on one thread.
const SEARCHES: [(&str, &str); 10] = [
    ("classes --no-symmetry", "grassmannian 2 11"),
    ("classes", "minors 2 3 8"),
    ("classes", "grassmannian 3 9"),
    ("classes", "chart 4 9"),
    ("gb", "minors 2 3 8"),
    ("gb", "normal-curve 18"),
    ("gb --no-symmetry", "minors 2 3 6"),
    ("sagbi --no-symmetry", "chart 3 8"),
    ("sagbi", "chart 3 9"),
    ("sagbi --no-symmetry", "grassmannian 2 10"),
];

/// The seconds that have passed and those that are left, in a line such as `progress: 2 s, about 9% done, an estimated 20 s left`.
fn times(line: &str) -> Option<(f64, f64)> {
    let passed = line.strip_prefix("progress: ")?.split(' ').next()?.parse().ok()?;
    let mut left = line.split_once("an estimated ")?.1.split(' ');
    let (number, unit) = (left.next()?.parse::<f64>().ok()?, left.next()?);
    Some((
        passed,
        number
            * [("s", 1.0), ("min", 60.0)]
                .iter()
                .find(|known| known.0 == unit)
                .map_or(3600.0, |known| known.1),
    ))
}

/// Runs the searches on one thread, and gives a table.
pub fn run(binary: &Path) -> Result<String> {
    let folder = tempfile::tempdir()?;
    let termorder = |line: &str, input: &str| {
        measure(Command::new(binary).args(line.split(' ')), folder.path(), input, 600.0, false)?
            .exited_with(0)
    };
    let mut table = String::from(
        "| Search | Classes | Estimated | Time | Estimated | Left after a fifth | Estimated |\n|---|--:|--:|--:|--:|--:|--:|\n",
    );
    for (command, example) in SEARCHES {
        let input = termorder(&format!("example {example}"), "")?.stdout;
        let estimate: Value =
            serde_json::from_str(&termorder(&format!("{command} - --estimate --json"), &input)?.stdout)?;
        let value = |key: &str| estimate[key]["value"].as_f64().context("there is no estimate");
        let run = termorder(&format!("{command} - --count --json --threads 1 --progress"), &input)?;
        let count =
            serde_json::from_str::<Value>(&run.stdout)?["count"].as_f64().context("there is no count")?;
        let lines = run.stderr.lines().filter_map(times);
        let nearest =
            lines.min_by(|a, b| (a.0 - run.seconds / 5.0).abs().total_cmp(&(b.0 - run.seconds / 5.0).abs()));
        let (passed, left) = nearest.unwrap_or((run.seconds / 5.0, f64::NAN));
        writeln!(
            table,
            "| `{command}` on `{example}` | {count:.1e} | {:.1e} | {:.0} s | {:.0} s | {:.0} s | {left:.0} s |",
            value("estimated_count")?,
            run.seconds,
            3600.0 * value("core_hours")?,
            run.seconds - passed,
        )?;
    }
    Ok(table)
}
