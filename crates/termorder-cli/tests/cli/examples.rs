//! `example`, and the examples in each command's help.

use std::process::Command;

use termorder_poly::{ReadOptions, families};

use crate::support::{case_files, example, run, run_on, system};

#[test]
fn the_families_give_the_case_files() {
    let mut compared = 0;
    for path in ["paper", "scale", "large"].into_iter().flat_map(|folder| case_files(folder, "txt")) {
        let label = path.file_stem().unwrap().to_str().unwrap();
        if families::find_member(label).is_ok() {
            assert_eq!(example(label), std::fs::read_to_string(&path).unwrap(), "{label}");
            compared += 1;
        }
    }
    assert!(compared >= 36);
    assert_eq!(example("minors 2 3 4"), example("minors-2-of-3x4"));
}

#[test]
fn the_families_without_a_case_file_are_the_usual_ones() {
    for (label, text) in [
        ("cyclic 3", "x0 + x1 + x2, x0*x1 + x1*x2 + x2*x0, x0*x1*x2 - 1"),
        ("katsura 2", "x0 + 2*x1 + 2*x2 - 1, x0^2 + 2*x1^2 + 2*x2^2 - x0, 2*x0*x1 + 2*x1*x2 - x1"),
        ("eco 4", "(x1 + x1*x2 + x2*x3)*x4 - 1, (x2 + x1*x3)*x4 - 2, x3*x4 - 3, x1 + x2 + x3 + 1"),
        ("symmetric-minors 1 2", "s11, s12, s22"),
        ("symmetric-minors 2 2", "s11*s22 - s12^2"),
    ] {
        assert_eq!(system(&example(label)), system(text), "{label}");
    }
    assert_eq!(system(&example("symmetric-minors 2 4")).polynomials.len(), 21);
}

#[test]
fn every_small_member_is_read_back_or_refused() {
    for family in families::all() {
        let (sizes, count) = ([0, 1, 2, 4, 11, 1000], family.parameters().len() as u32);
        for choice in 0..sizes.len().pow(count) {
            let parameters: Vec<usize> =
                (0..count).map(|i| sizes[choice / sizes.len().pow(i) % sizes.len()]).collect();
            // Members near the limits take long to print.
            if parameters.contains(&1000) && parameters.contains(&1)
                || parameters == [4, 11, 11]
                || parameters == [4, 11]
            {
                continue;
            }
            let words: Vec<String> = parameters.iter().map(usize::to_string).collect();
            let outcome = run(&format!("example {} {}", family.name(), words.join(" ")));
            match family.build(&parameters, &Default::default()) {
                Ok(built) if family.is_valued() => {
                    let read =
                        termorder::read(outcome.expect(0).output, &Default::default(), &Default::default());
                    let cleared = read.unwrap().extension().unwrap().cleared(&Default::default()).unwrap();
                    assert_eq!(cleared, built.polynomials);
                }
                Ok(built) => {
                    let mut options = ReadOptions::default();
                    options.blocks = !built.blocks.is_empty();
                    assert_eq!(termorder_poly::read(&outcome.expect(0).output, &options).unwrap(), built);
                }
                Err(error) => assert!(outcome.expect(2).messages.contains(&error.to_string())),
            }
        }
    }
}

/// The command lines of the program and all its subcommands, such as `check gb`.
pub fn command_paths(path: &str) -> Vec<String> {
    let help = run(&format!("{path} --help")).expect(0).output;
    let listed =
        help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let names =
        listed.filter_map(|line| line[2..].split(' ').next()).filter(|name| !["", "help"].contains(name));
    std::iter::once(path.to_owned())
        .chain(names.flat_map(|name| command_paths(&format!("{path} {name}"))))
        .collect()
}

/// The commands that have no subcommand.
pub fn leaf_commands() -> Vec<String> {
    let paths = command_paths("");
    let is_leaf = |path: &&String| !paths.iter().any(|other| other.starts_with(&format!("{path} ")));
    paths.iter().filter(is_leaf).map(|path| path.trim().into()).collect()
}

#[cfg(unix)]
#[test]
fn each_help_has_examples_that_run() {
    let programs = std::path::Path::new(env!("CARGO_BIN_EXE_termorder")).parent().unwrap();
    let path = format!("{}:{}", programs.display(), std::env::var("PATH").unwrap());
    for command in command_paths("") {
        let help = run(&format!("{command} --help")).output;
        let section = help.lines().skip_while(|line| !line.starts_with("Example")).skip(1);
        let script: Vec<&str> = section.take_while(|line| !line.is_empty()).collect();
        assert!(
            script
                .iter()
                .any(|line| line.contains(&format!("termorder{command} ")) || line.ends_with(&command)),
            "{help}"
        );
        let script = format!("set -e\n{}", script.join("\n"));
        let folder = tempfile::tempdir().unwrap();
        let ran = Command::new("sh")
            .args(["-c", &script])
            .env("PATH", &path)
            .current_dir(&folder)
            .output()
            .unwrap();
        assert!(ran.status.success(), "{script}\n{}", String::from_utf8_lossy(&ran.stderr));
    }
}

#[test]
fn the_man_page_and_the_completions_know_every_command() {
    let page = run("man").expect(0).output;
    let scripts =
        ["bash", "zsh", "fish"].map(|shell| run_on(&format!("completions {shell}"), "").expect(0).output);
    for command in command_paths("").into_iter().skip(1) {
        assert!(page.contains(&format!(".SH \"TERMORDER{}\"", command.to_uppercase())), "{command}");
        assert!(scripts.iter().all(|script| script.contains(command.rsplit(' ').next().unwrap())));
    }
}

#[test]
fn the_reference_has_every_command_and_flag() {
    let path = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/reference.md");
    let page = std::fs::read_to_string(path).unwrap();
    let is_named = |name: &str| [' ', '`'].iter().any(|end| page.contains(&format!("`{name}{end}")));
    for command in command_paths("") {
        assert!(command.is_empty() || is_named(command.trim()), "reference.md lacks{command}");
        let help = run(&format!("{command} -h")).expect(0).output;
        let options = help.lines().filter(|line| line.trim_start().starts_with('-'));
        for flag in options.filter_map(|line| line.split_whitespace().find(|word| word.starts_with("--"))) {
            assert!(is_named(flag), "reference.md lacks {flag} of{command}");
        }
    }
}

#[test]
fn the_library_has_every_command() {
    let mut ours = leaf_commands();
    let mut theirs: Vec<&str> = termorder::command_names().chain(["completions", "man"]).collect();
    ours.sort_unstable();
    theirs.sort_unstable();
    assert_eq!(ours, theirs);
}
