//! Limits, interruptions, pipes and threads.

use std::io::{self, Read, Write};
use std::process::{Child, Stdio};

use serde_json::{Value, json};
use termorder_cli::Host;

use crate::support::{binary, example, run_interrupted, run_on};

/// Starts the binary and feeds it `input`.
pub fn start(line: &str, input: &str) -> Child {
    let mut child = binary(line).stdin(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    child
}

#[test]
fn a_stop_before_any_work_gives_an_incomplete_object() {
    let input = example("gr-3-6");
    for command in
        ["classes", "gb", "sagbi --count", "sagbi --first", "gb --universal", "groebner", "check gb"]
    {
        let line = format!("{command} - --json");
        for outcome in [
            run_on(&format!("{line} --time-limit 0"), &input).expect(3),
            run_interrupted(&line, &input).expect(130),
        ] {
            let answer = outcome.json();
            assert!(answer["complete"] == false && answer["is_basis"].is_null(), "{command}: {answer}");
            assert!(outcome.messages.starts_with("incomplete: "));
        }
    }
}

#[test]
fn a_time_limit_keeps_what_was_found_and_never_says_no() {
    let input = example("gr-4-8");
    let answer = run_on("classes - --json --no-symmetry --time-limit 0.3", &input).expect(3).json();
    assert_eq!(
        (&answer["complete"], &answer["count"]),
        (&json!(false), &json!(answer["orders"].as_array().unwrap().len()))
    );
    for limit in [0.0, 0.05] {
        let text = run_on(&format!("sagbi - --count --time-limit {limit}"), &input).expect(3).output;
        assert!(!text.contains("not a SAGBI basis for any") && !text.contains("every"), "{text}");
    }
}

#[test]
fn the_time_limit_holds_while_input_is_awaited() {
    let mut child = binary("gb - --json --time-limit 0.05").stdin(Stdio::piped()).spawn().unwrap();
    let _open = child.stdin.take();
    let ended = child.wait_with_output().unwrap();
    assert_eq!(ended.status.code(), Some(3));
    assert_eq!(serde_json::from_slice::<Value>(&ended.stdout).unwrap()["complete"], false);
}

#[cfg(unix)]
fn send(signal: &str, child: &Child) {
    assert!(shell(&format!("kill -{signal} {}", child.id()), ".").status().unwrap().success());
}

/// A shell in `folder`, in which `"$termorder"` is the binary.
#[cfg(unix)]
pub fn shell(script: &str, folder: impl AsRef<std::path::Path>) -> std::process::Command {
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", script]).env("termorder", env!("CARGO_BIN_EXE_termorder")).current_dir(folder);
    shell
}

#[cfg(unix)]
#[test]
fn each_signal_to_end_closes_the_json_and_saves_the_checkpoint() {
    for signal in ["INT", "TERM", "HUP"] {
        // The tests may themselves run under `nohup`.
        if signal == "HUP" && shell("kill -HUP $$", ".").status().unwrap().success() {
            continue;
        }
        let folder = tempfile::tempdir().unwrap();
        let saved = folder.path().join("saved");
        let line = format!("classes - --json --no-symmetry --checkpoint '{}'", saved.display());
        let mut child = start(&line, &example("gr-3-8"));
        let (mut pipe, mut output) = (child.stdout.take().unwrap(), vec![0; 1 << 17]);
        pipe.read_exact(&mut output).unwrap();
        let _ = std::fs::remove_file(&saved);
        send(signal, &child);
        pipe.read_to_end(&mut output).unwrap();
        assert_eq!((child.wait().unwrap().code(), saved.exists()), (Some(130), true), "{signal}");
        let answer: Value = serde_json::from_slice(&output).unwrap();
        assert_eq!(answer["complete"], false);
        assert_eq!(answer["count"], answer["orders"].as_array().unwrap().len());
    }
}

#[cfg(unix)]
#[test]
fn a_job_under_nohup_outlasts_its_terminal() {
    let script = format!("trap '' HUP; exec \"$termorder\" classes --json -e '{}'", example("gr-2-7"));
    let mut child = shell(&script, ".").stdout(Stdio::piped()).spawn().unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    send("HUP", &child);
    assert!(child.wait_with_output().unwrap().status.success());
}

#[test]
fn a_closed_pipe_ends_an_endless_list_quietly() {
    for format in ["--json", "--format csv", ""] {
        let mut child = start(&format!("classes - {format}"), &example("gr-3-8"));
        child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
        let ended = child.wait_with_output().unwrap();
        assert_eq!((ended.status.code(), &ended.stderr[..]), (Some(0), &b""[..]), "{format}");
    }
}

#[test]
fn a_full_disk_is_reported() {
    struct Full;
    impl Write for Full {
        fn write(&mut self, _: &[u8]) -> io::Result<usize> {
            Err(io::ErrorKind::StorageFull.into())
        }
        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    let mut messages = Vec::new();
    assert_eq!(termorder_cli::run(["classes", "-e", "x + y"], Host::new(&mut Full, &mut messages)), 1);
    assert!(messages.starts_with(b"error: cannot write the output"));
}

#[test]
fn the_bytes_do_not_depend_on_the_threads() {
    for (line, label) in [
        ("classes --no-symmetry --json", "gr-3-5"),
        ("gb --cones", "normal-curve-6"),
        ("sagbi --format csv", "chart-3-7"),
        ("sagbi --first --json", "chart-3-7"),
        ("gb --universal --no-symmetry --json", "minors-2-of-3x4"),
    ] {
        let on = |threads| run_on(&format!("{line} - --threads {threads}"), example(label)).expect(0);
        let alone = on(1);
        assert!(alone == on(2) && alone == on(5), "{line} on {label}");
    }
}
