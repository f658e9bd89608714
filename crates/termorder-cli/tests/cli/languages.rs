//! Every command is in each language, under the name that the manual gives it.

use std::fs;

use crate::examples::leaf_commands;
use crate::support::case_path;

/// The text of all files of a folder that have this extension.
fn source(folder: &str, extension: &str) -> String {
    let paths = fs::read_dir(case_path(&format!("../{folder}"))).unwrap().map(|entry| entry.unwrap().path());
    let paths = paths.filter(|path| path.extension().is_some_and(|own| own == extension));
    paths.map(|path| fs::read_to_string(path).unwrap()).collect()
}

fn has_word(text: &str, word: &str) -> bool {
    text.split(|letter: char| !letter.is_alphanumeric() && letter != '_').any(|other| other == word)
}

#[test]
fn every_command_is_in_the_crate_python_macaulay2_julia_and_the_manual() {
    let file = |path: &str| fs::read_to_string(case_path(&format!("../{path}"))).unwrap();
    let (page, python, julia) = (
        file("docs/reference.md"),
        source("crates/termorder-py/python/termorder", "py"),
        source("julia/src", "jl"),
    );
    let rust = ["commands", "fan", "picture", "polytope"]
        .map(|part| source(&format!("crates/termorder/src/{part}"), "rs"));
    let (rust, macaulay2) = (rust.concat(), source("macaulay2/Termorder", "m2"));
    let table = page.split("## In each language").nth(1).unwrap().split("\n## ").next().unwrap();
    let rows = table.lines().filter(|line| line.starts_with("| `"));
    let rows: Vec<Vec<&str>> = rows.map(|line| line.split('`').skip(1).step_by(2).collect()).collect();
    for command in leaf_commands().iter().filter(|name| !["completions", "man"].contains(&name.as_str())) {
        assert!(termorder::command_names().any(|name| name == command), "dispatch lacks {command}");
        let row = rows.iter().find(|row| row[0] == command).map(Vec::as_slice);
        let Some(&[_, in_rust, shared, in_macaulay2]) = row else {
            panic!("'In each language' of docs/reference.md lacks a row for {command}")
        };
        let name = in_rust.rsplit(':').next().unwrap();
        assert!(rust.contains(&format!("pub fn {name}(")), "the crate lacks {in_rust}");

        let name = shared.rsplit('.').next().unwrap();
        let is_defined =
            python.contains(&format!("\ndef {name}(")) && python.contains(&format!("    \"{name}\",\n"));
        assert!(is_defined, "Python does not export {shared}");
        let is_defined = ["\n", "\nfunction "].iter().any(|start| julia.contains(&format!("{start}{name}(")));
        let is_exported = name != shared || has_word(&file("julia/src/Termorder.jl"), name);
        assert!(is_defined && is_exported, "Julia does not export {shared}");

        assert!(
            macaulay2.contains(&format!("\"{in_macaulay2}\"")),
            "Macaulay2 does not export {in_macaulay2}"
        );
        for path in
            ["macaulay2/Termorder/documentation.m2", "macaulay2/Termorder/tests.m2", "docs/macaulay2.md"]
        {
            assert!(has_word(&file(path), in_macaulay2), "{path} lacks {in_macaulay2}");
        }
    }
}
