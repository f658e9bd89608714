//! `--checkpoint`: resuming after a kill or a limit, and the files that are refused.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Stdio;
use std::time::{Duration, Instant};

use crate::support::{binary, case_path, example, run, run_on};

fn with_checkpoint(line: &str, path: &Path) -> String {
    format!("{line} --checkpoint '{}'", path.display())
}

/// Each victim has a time limit, at which it saves, and is killed at a moment before, during or after that.
/// A short run in between moves the search on, however early the kills come.
#[test]
fn twenty_kills_change_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let (input, saved) = (folder.path().join("input"), folder.path().join("saved"));
    fs::write(&input, example("normal-curve-8")).unwrap();
    let line = format!("classes '{}' --format csv", input.display());
    let start = Instant::now();
    let unbroken = run(&format!("{line} --threads 2")).expect(0).output;
    let slice = start.elapsed().as_secs_f64() / 10.0;

    let line = with_checkpoint(&line, &saved);
    let mut random = fastrand::Rng::with_seed(20);
    for _ in 0..20 {
        let limit = slice * (0.5 + random.f64());
        let limited = format!("{line} --time-limit {limit} --threads {}", random.u8(1..4));
        assert!(matches!(run(&limited).status, 0 | 3));
        let mut child = binary(&limited).stdout(Stdio::null()).spawn().unwrap();
        std::thread::sleep(Duration::from_secs_f64(2.0 * limit * random.f64()));
        child.kill().unwrap();
        let ended = child.wait_with_output().unwrap();
        assert!(matches!(ended.status.code(), None | Some(0 | 3)), "{ended:?}");
    }
    assert!(run(&line).expect(0).output == unbroken);
}

#[test]
fn a_run_without_a_limit_saves_as_it_goes() {
    let folder = tempfile::tempdir().unwrap();
    let (input, saved) = (folder.path().join("input"), folder.path().join("saved"));
    fs::write(&input, example("gr-3-8")).unwrap();
    let line = format!("classes '{}' --count --no-symmetry --threads 1", input.display());
    let line = with_checkpoint(&line, &saved);
    let mut child = binary(&line).stdout(Stdio::null()).spawn().unwrap();
    let mut versions = BTreeSet::new();
    for _ in 0..1200 {
        versions.extend(fs::read(&saved));
        if versions.len() == 3 {
            break;
        }
        std::thread::sleep(Duration::from_millis(50));
    }
    child.kill().unwrap();
    assert_eq!((child.wait().unwrap().success(), versions.len()), (false, 3));
    run(&format!("{line} --time-limit 0.3")).expect(3);
}

#[test]
fn a_list_that_is_resumed_after_each_limit_is_the_unbroken_one() {
    for (line, label) in [
        ("classes - --json --no-symmetry", "gr-3-5"),
        ("sagbi - --cones --up-to-symmetry --json", "chart-3-7"),
        ("gb - --format csv", "minors-2-of-3x4"),
        ("rank - --by nice --json", "principal-minors-4"),
    ] {
        let (folder, input) = (tempfile::tempdir().unwrap(), example(label));
        let unbroken = run_on(line, &input).expect(0).output;
        let line = with_checkpoint(line, &folder.path().join("saved"));
        let attempt = |step: i32| {
            run_on(
                &format!("{line} --time-limit {} --threads {}", 0.002 * 1.5f64.powi(step), 1 + step % 3),
                &input,
            )
        };
        let last = (0..).map(attempt).find(|outcome| outcome.status != 3).unwrap();
        assert_eq!(last.expect(0).output, unbroken, "{line}");
        assert_eq!(run_on(&line, &input).expect(0).output, unbroken, "{line}, once finished");
    }
}

#[test]
fn a_damaged_or_foreign_file_is_refused_and_left_untouched() {
    let folder = tempfile::tempdir().unwrap();
    let (path, input) = (folder.path().join("saved"), example("twisted-cubic"));
    run_on(&with_checkpoint("gb -", &path), &input).expect(0);
    let good = fs::read(&path).unwrap();
    let refused = |bytes: &[u8], line: &str, input: &str| {
        fs::write(&path, bytes).unwrap();
        let outcome = run_on(&with_checkpoint(line, &path), input).expect(2);
        assert!(outcome.output.is_empty() && outcome.messages.contains("checkpoint"), "{outcome:?}");
        assert_eq!(fs::read(&path).unwrap(), bytes);
    };
    for position in 0..good.len() {
        refused(&good[..position], "gb - --json", &input);
        let mut flipped = good.clone();
        flipped[position] ^= 1 << (position % 8);
        refused(&flipped, "gb - --json", &input);
    }
    refused(input.as_bytes(), "gb -", &input);
    refused(&good, "gb -", &input.replace("- z^2", "+ z^2"));
    for other in
        ["sagbi -", "gb - --first", "gb - --up-to-symmetry", "gb - --field 'GF(2)'", "rank - --by nice"]
    {
        refused(&good, other, &input);
    }
    run_on(&with_checkpoint("gb -", folder.path()), &input).expect(2);
}

#[test]
fn a_place_that_cannot_be_written_is_reported_before_the_search() {
    let folder = tempfile::tempdir().unwrap();
    let outcome = run(&with_checkpoint("gb -e x+y", &folder.path().join("absent/saved"))).expect(1);
    assert!(outcome.output.is_empty() && outcome.messages.contains("cannot write the checkpoint"));
}

#[cfg(unix)]
#[test]
fn a_failed_save_is_reported_and_the_last_good_file_stays() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("saved");
    let line = with_checkpoint("gb -e 'x^2 + y^2, x*y, y^2'", &path);
    let answer = run(&line).expect(0).output;
    let good = fs::read(&path).unwrap();
    let script = format!("trap '' XFSZ; ulimit -f 0; exec \"$0\" {line}");
    let mut shell = std::process::Command::new("sh");
    let ended = shell.args(["-c", &script, env!("CARGO_BIN_EXE_termorder")]).output().unwrap();
    assert_eq!((ended.status.code(), &ended.stdout[..]), (Some(1), answer.as_bytes()), "{ended:?}");
    assert!(String::from_utf8_lossy(&ended.stderr).contains("cannot write the checkpoint"));
    assert_eq!(fs::read(&path).unwrap(), good);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

/// The files were saved by the first release, most in mid-run, and are kept for good. Weights are left out of the
/// comparison, since a later release may choose other ones.
#[test]
fn checkpoints_of_format_1_resume() {
    for (name, line, label) in [
        ("classes-count", "classes - --count --no-symmetry", "gr-3-5"),
        ("gb-list", "gb -", "normal-curve-9"),
        ("sagbi-cones", "sagbi - --cones --up-to-symmetry", "chart-3-7"),
        ("sagbi-first", "sagbi - --first", "gr-3-7"),
        ("rank", "rank - --by preferable --up-to-symmetry", "gr-3-6"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("saved");
        fs::copy(case_path(&format!("checkpoints/format-1/{name}.checkpoint")), &path).unwrap();
        let line = format!("{line} --json");
        let [resumed, unbroken] = [with_checkpoint(&line, &path), line].map(|line| {
            let output = run_on(&line, example(label)).expect(0).output;
            let mut answer: serde_json::Value = serde_json::from_str(&output).unwrap();
            let orders = answer.get_mut("orders").and_then(|orders| orders.as_array_mut());
            orders.into_iter().flatten().for_each(|order| drop(order["weight"].take()));
            answer
        });
        assert_eq!(resumed, unbroken, "{name}");
    }
}

/// These were saved in mid-run too. The first has three blocks, and the second a group with scalings.
#[test]
fn checkpoints_of_format_2_resume() {
    for (name, line, count) in
        [("blocks", "classes --count --no-symmetry", "15344640"), ("scalings", "gb --count", "20700")]
    {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("saved");
        fs::copy(case_path(&format!("checkpoints/format-2/{name}.checkpoint")), &path).unwrap();
        let input = fs::read(case_path(&format!("checkpoints/format-2/{name}.txt"))).unwrap();
        let answer = run_on(&with_checkpoint(&format!("{line} - --json"), &path), input).expect(0).json();
        assert_eq!(answer["count"].to_string(), count, "{name}");
    }
}
