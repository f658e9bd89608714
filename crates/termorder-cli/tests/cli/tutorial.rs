//! Keeps the `console` blocks of the manual true. With `TERMORDER_UPDATE_DOCS=1` it rewrites their output.

#![cfg(unix)]

use std::fs;
use std::path::Path;
use std::process::Command;

/// The page with the real output of each `$` line. Its commands run in turn, in one empty folder.
fn with_real_output(page: &str) -> String {
    let programs = Path::new(env!("CARGO_BIN_EXE_termorder")).parent().unwrap();
    let path = format!("{}:{}", programs.display(), std::env::var("PATH").unwrap());
    let folder = tempfile::tempdir().unwrap();
    let (mut result, mut in_block) = (String::new(), false);
    for line in page.lines() {
        let command = line.strip_prefix("$ ").filter(|_| in_block);
        if !in_block || command.is_some() || line == "```" {
            result += &format!("{line}\n");
        }
        if line.starts_with("```") {
            in_block = line == "```console";
        }
        if let Some(command) = command {
            let ran = Command::new("sh")
                .args(["-c", command])
                .env("PATH", &path)
                .current_dir(&folder)
                .output()
                .unwrap();
            let messages = String::from_utf8_lossy(&ran.stderr);
            assert!(
                matches!(ran.status.code(), Some(0 | 3)) && !messages.contains("error"),
                "{command}: {messages}"
            );
            result.extend(
                String::from_utf8(ran.stdout).unwrap().lines().map(|line| format!("{}\n", line.trim_end())),
            );
        }
    }
    result
}

#[test]
fn the_manual_shows_the_real_output() {
    for name in [
        "tutorial.md",
        "groebner.md",
        "toric.md",
        "fans.md",
        "fields.md",
        "gradings.md",
        "projects.md",
        "degenerations.md",
        "homotopy.md",
        "subalgebras.md",
        "reference.md",
        "certificates.md",
        "julia.md",
        "../README.md",
    ] {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs").join(name);
        let page = fs::read_to_string(&path).unwrap();
        assert!(page.contains("```console\n$ termorder"));
        let real = with_real_output(&page);
        if std::env::var_os("TERMORDER_UPDATE_DOCS").is_some() {
            fs::write(&path, &real).unwrap();
            continue;
        }
        let difference = page.lines().zip(real.lines()).find(|(shown, real)| shown != real);
        assert!(
            page == real,
            "docs/{name} is out of date at {difference:?}; TERMORDER_UPDATE_DOCS=1 updates it"
        );
    }
}
