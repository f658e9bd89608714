//! The inputs of `cases/stalls.json`. They are small or have a structure, and yet a plain search stalls on them.

use anyhow::{Context, Result};
use serde_json::Value;

use super::job::{Job, Target};
use crate::root;

pub fn jobs() -> Result<Vec<Job>> {
    let entries: Vec<Value> = serde_json::from_slice(&std::fs::read(root().join("cases/stalls.json"))?)?;
    entries.iter().map(|entry| job(entry).context("an entry of stalls.json lacks a field")).collect()
}

fn job(entry: &Value) -> Option<Job> {
    let arguments =
        entry["args"].as_array()?.iter().map(Value::as_str).collect::<Option<Vec<_>>>()?.join(" ");
    let (input, must) = (entry["input"].as_str()?.to_owned(), entry["within"].as_f64()?);
    let name = format!("stalls/{} {arguments}", entry["name"].as_str()?);
    let job = Job::new(name, &arguments, move || Ok(input.clone())).expect(entry["expect"].clone());
    Some(job.target(Target::Units { must, aim: must / 10.0 }).large(must > 1.0))
}
