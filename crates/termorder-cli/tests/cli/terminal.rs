//! Output on a terminal: it fits the window, loses nothing in silence, and has colour only where that is allowed.

use crate::examples::leaf_commands;
use crate::support::{Outcome, example, run_on, run_with, system, words};

fn in_window(line: &str, input: &str, (columns, rows): (usize, usize), colour: bool) -> Outcome {
    run_with(words(line), |mut host| {
        (host.terminal, host.terminal_messages) = (true, true);
        (host.window.columns, host.window.rows, host.window.colour) = (columns, rows, colour);
        host.with_input(input)
    })
}

fn widest(text: &str) -> usize {
    text.lines().map(|line| line.chars().count()).max().unwrap_or(0)
}

/// Command lines whose output in a pipe is far too wide or too long, each with its input.
fn wordy_commands(folder: &std::path::Path) -> Vec<(String, String)> {
    let rows: String =
        (0..12).map(|i: u64| format!(" 1 {} {} {}", i * 1_000_003, i * i, i * i * i)).collect();
    let polytope = format!("V-representation begin 12 4 integer{rows} end");
    let certificate = run_on("gb - --certificate -", example("minors 2 3 3")).output;
    let picture = folder.join("a-picture-with-a-long-name.svg");
    let mut commands: Vec<(String, String)> = [
        ("classes - --cones", "gr-2-5"),
        ("classes - --up-to-symmetry", "gr-3-6"),
        ("gb -", "minors 2 3 3"),
        ("gb -", "katsura 3"),
        ("sagbi - --estimate", "gr-2-5"),
        ("gb - --universal", "gr-3-6"),
        ("sagbi -", "gr-2-6"),
        ("sagbi - --first", "gr-3-8"),
        ("sagbi -", "principal-minors 3"),
        ("rank - --by preferable --up-to-symmetry", "truncation-1-3"),
        ("rank -", "principal-minors 3"),
        ("check gb -", "katsura 5"),
        ("check sagbi - --order lex", "minors 2 3 3"),
        ("fan gb - --cones", "minors 2 3 3"),
        ("fan sagbi - --up-to-symmetry --degree-limit 8", "principal-minors 3"),
        ("degenerations - --polytopes", "gr-2-6"),
        ("groebner - --cones", "katsura 4"),
        ("complete - --order lex", "minors 2 3 4"),
        ("subduce - --poly (x11+x22)^12", "minors 2 3 3"),
        ("member - --poly (x^2+x*y+y^2)^9", "conic"),
        ("relations -", "principal-minors 3"),
        ("hilbert algebra -", "gr-3-7"),
        ("body - --order lex", "gr-3-6"),
        ("tropical - --order lex", "gr-2-6"),
        ("homotopy - --equations 2,2,2,2", "oscillators 2 2"),
        ("example grassmannian 4 8", "conic"),
        ("check gb - --weight 1", "gr-4-8"),
    ]
    .map(|(line, label)| (line.into(), example(label)))
    .into();
    for subject in ["classes", "gb", "sagbi", "body", "fan gb", "fan sagbi"] {
        commands.push((format!("plot {subject} - -o '{}'", picture.display()), example("elementary 3")));
    }
    for task in ["hull", "sum", "volume", "mixed-volume --cells", "fan", "faces"] {
        commands.push((format!("polytope {task} -"), polytope.clone()));
    }
    commands.push(("polytope points -".into(), "V-representation begin 2 2 integer 1 0 1 3000 end".into()));
    let other = folder.join("other.ext");
    std::fs::write(&other, &polytope).unwrap();
    commands.push((format!("polytope equivalent - '{}'", other.display()), polytope));
    commands.push(("invariants -".into(), "(1,2,3,4,5,6)".into()));
    commands.push(("verify -".into(), certificate));
    commands
}

#[test]
fn every_command_fits_a_window_of_80_by_24() {
    let folder = tempfile::tempdir().unwrap();
    let commands = wordy_commands(folder.path());
    for name in leaf_commands().iter().filter(|name| !["completions", "man"].contains(&name.as_str())) {
        assert!(commands.iter().any(|(line, _)| line.starts_with(name)), "add '{name}' to wordy_commands");
    }
    for (line, input) in commands {
        let shown = in_window(&line, &input, (80, 24), false);
        assert!(shown.status != 2 || line.ends_with("--weight 1"), "{line}: {shown:?}");
        let text = shown.output + &shown.messages;
        assert!(widest(&text) <= 80 && text.lines().count() < 24 && !text.contains('\x1b'), "{line}\n{text}");
    }
}

#[test]
fn help_and_the_list_of_examples_are_as_wide_as_the_window() {
    let helps = leaf_commands().into_iter().map(|name| format!("{name} --help"));
    for line in helps.chain(["--help".into(), "example".into(), "gb -e x --order lex".into()]) {
        let shown = in_window(&line, "", (80, 24), false);
        let text = shown.output + &shown.messages;
        assert!(widest(&text) <= 80 && !text.contains("left out."), "{text}");
    }
}

#[test]
fn a_cut_is_announced_and_all_shows_what_a_pipe_gets() {
    for (line, label) in [("sagbi -", "gr-2-5"), ("rank -", "gr-2-5"), ("groebner -", "katsura 4")] {
        let (input, size) = (example(label), (80, 24));
        assert!(in_window(line, &input, size, false).output.contains("--all, '| less'"), "{line}");
        for flag in ["--all", "--json", "--format m2"] {
            let line = format!("{line} {flag}");
            assert_eq!(in_window(&line, &input, size, true).output, run_on(&line, &input).output);
        }
    }
    let conic = example("conic");
    assert_eq!(in_window("gb - --cones", &conic, (80, 24), false), run_on("gb - --cones", &conic));
}

#[test]
fn a_folded_basis_is_read_back_as_it_was() {
    // The line of the ring is long too, and is broken after commas.
    let input = example("katsura 4").replace('x', "amplitude");
    let whole = system(&run_on("groebner - --cones", &input).output);
    for columns in [40, 41, 57, 80] {
        let shown = in_window("groebner - --cones", &input, (columns, 1500), false).output;
        assert!(widest(&shown) <= columns, "{shown}");
        assert_eq!(system(&shown).polynomials, whole.polynomials);
    }
}

#[test]
fn colour_marks_the_verdict_and_changes_no_word() {
    let conic = example("conic");
    for (line, code) in [("gb -", "32"), ("check gb - --weight 1,2", "31"), ("gb - --time-limit 0", "33")] {
        let (painted, plain) =
            (in_window(line, &conic, (80, 24), true), in_window(line, &conic, (80, 24), false));
        assert!(format!("{}{}", painted.output, painted.messages).contains(&format!("\x1b[1;{code}m")));
        assert_eq!(console::strip_ansi_codes(&painted.output), plain.output);
        assert_eq!(console::strip_ansi_codes(&painted.messages), plain.messages);
    }
}

/// The program `script` of util-linux lends the binary a terminal.
#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs script"]
fn the_binary_asks_the_terminal_for_its_size_and_obeys_no_color() {
    let shown = |setting: &str| {
        let program = env!("CARGO_BIN_EXE_termorder");
        let line = format!("stty cols 50 rows 20; {setting} '{program}' classes -e 'a+b+c+d+e, f+g+h+i+j'");
        let mut script = std::process::Command::new("script");
        script.args(["-qec", &line, "/dev/null"]).env("TERM", "xterm").env_remove("NO_COLOR");
        String::from_utf8(script.output().unwrap().stdout).unwrap()
    };
    let plain = shown("NO_COLOR=1");
    assert!(
        plain.starts_with("There are 25") && widest(&plain) <= 50 && plain.lines().count() < 20,
        "{plain}"
    );
    assert!(shown("").contains('\x1b') && !plain.contains('\x1b') && shown("TERM=dumb") == plain);
}
