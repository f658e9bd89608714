//! What a proof costs: the search alone, the search with its certificate, and the checker.

use std::fmt::Write;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::measure::measure;
use crate::root;

/// Each is a command, and the arguments of `termorder example` or the name of an entry of `cases/stalls.json`.
const SEARCHES: [(&str, &str); 5] = [
    ("sagbi", "grassmannian 3 8"),
    ("sagbi", "grassmannian 4 7"),
    ("sagbi", "minors 2 5 5"),
    ("gb", "normal-curve 11"),
    ("gb", "signs/pluecker-ideal-7"),
];

/// Runs the searches, and gives a table. The time for writing includes the search and a run of the checker.
pub fn run(binary: &Path, threads: usize) -> Result<String> {
    let (folder, threads) = (tempfile::tempdir()?, threads.to_string());
    let termorder = |line: &str, input: &str| {
        let mut command = Command::new(binary);
        command.args(line.split(' ')).args(["--threads", &threads]);
        measure(&command, folder.path(), input, 3600.0, false)?.exited_with(0)
    };
    let stalls: Vec<Value> = serde_json::from_slice(&std::fs::read(root().join("cases/stalls.json"))?)?;
    let mut table = String::from(
        "| Search | Alone | With its proof | Memory | File | `verify` | Memory |\n|---|--:|--:|--:|--:|--:|--:|\n",
    );
    for (command, name) in SEARCHES {
        let input = match stalls.iter().find(|entry| entry["name"] == name) {
            Some(entry) => entry["input"].as_str().context("the entry has no input")?.to_owned(),
            None => termorder(&format!("example {name}"), "")?.stdout,
        };
        let alone = termorder(&format!("{command} - --count --json"), &input)?;
        let written = termorder(
            &format!("{command} - --count --json --certificate proof --certificate-format 2"),
            &input,
        )?;
        let checked = termorder("verify proof --json", "")?;
        let count =
            |output: &str| serde_json::from_str::<Value>(output).map(|answer| answer["count"].to_string());
        ensure!(count(&alone.stdout)? == count(&checked.stdout)?, "the proof for {name} has another count");
        let megabytes =
            [written.peak_bytes, std::fs::metadata(folder.path().join("proof"))?.len(), checked.peak_bytes];
        let [writing, file, checking] = megabytes.map(|bytes| bytes as f64 / 1e6);
        writeln!(
            table,
            "| `{command}` on `{name}` | {:.2} s | {:.2} s | {writing:.0} MB | {file:.2} MB | {:.2} s | {checking:.0} MB |",
            alone.seconds, written.seconds, checked.seconds,
        )?;
    }
    Ok(table)
}
