//! `--memory-limit`, and the limit that `ulimit` sets.

use serde_json::Value;

use crate::process::start;
use crate::support::{example, run};

#[track_caller]
fn assert_stopped_for_memory(ended: &std::process::Output) -> Value {
    let messages = String::from_utf8_lossy(&ended.stderr);
    assert_eq!(ended.status.code(), Some(3), "{messages}");
    assert!(messages.contains("incomplete: the memory limit was reached"), "{messages}");
    let answer: Value = serde_json::from_slice(&ended.stdout).unwrap();
    assert_eq!(answer["complete"], false);
    answer
}

#[test]
fn the_limit_stops_a_search_with_its_count_and_its_checkpoint() {
    let folder = tempfile::tempdir().unwrap();
    let saved = folder.path().join("saved");
    // With a checkpoint, all classes that are listed are kept in memory.
    let line = format!("classes - --json --no-symmetry --checkpoint '{}'", saved.display());
    let ended =
        start(&format!("{line} --threads 1 --memory-limit 3M"), &example("gr-2-10")).wait_with_output();
    let answer = assert_stopped_for_memory(&ended.unwrap());
    assert!(answer["count"] != 0 && answer["count"] == answer["orders"].as_array().unwrap().len());
    assert!(saved.metadata().unwrap().len() > 1000);
}

#[cfg(target_os = "linux")]
#[test]
fn work_that_outgrows_ulimit_ends_as_at_a_limit() {
    for limit in ["-v 400000", "-d 100000"] {
        let script = format!(
            "\"$termorder\" example katsura 30 | (ulimit {limit}; \"$termorder\" groebner --json --threads 2 --field 'GF(101)')"
        );
        assert_stopped_for_memory(&crate::process::shell(&script, ".").output().unwrap());
    }
}

#[test]
fn a_size_needs_its_unit() {
    assert!(run("gb -e x+y --memory-limit 4096").expect(2).messages.contains("500M"));
    run("gb -e x+y --memory-limit 100G").expect(0);
    assert_eq!(run("gb -e x+y --memory-limit 0 --json").expect(3).json()["complete"], false);
}
