//! The shared flags, and bad input and usage.

use serde_json::json;

use crate::examples::command_paths;
use crate::process::start;
use crate::support::{binary, example, run, run_on};

#[test]
fn the_input_flags_override_the_text() {
    let answer =
        run_on("classes - --json --vars y,x,z --field 'GF(3)' --times-t", "ring QQ[x, y]\n4*x + 3*y");
    let answer = answer.expect(0).json();
    assert_eq!(answer["variables"], json!(["t", "y", "x", "z"]));
    assert_eq!((&answer["characteristic"], &answer["generators"]), (&json!(3), &json!(["t*x"])));
}

#[test]
fn an_expression_may_start_with_a_minus() {
    assert_eq!(run("classes -e -x+y --json").expect(0).json()["generators"], json!(["-x + y"]));
}

#[test]
fn each_way_to_give_an_order_picks_its_leading_term() {
    for (flags, lead) in [
        ("", "y^3"),
        ("--order lex", "x^2"),
        ("--order grlex", "x*z^2"),
        ("--weight 1/2,0.25,0", "x^2"),
        ("--weight '(0, 0, 1)'", "x*z^2"),
        ("--weight 0,0,0 --order lex", "x^2"),
        ("--weight 100000000000000000000001,0,50000000000000000000001", "x*z^2"),
        ("--matrix '1,1,1; 0,-1,0'", "x*z^2"),
    ] {
        let answer = run(&format!("groebner -e 'x^2 + y^3 + x*z^2' --json {flags}")).expect(0).json();
        assert!(answer["basis"][0].as_str().unwrap().starts_with(lead), "{flags}: {answer}");
    }
}

#[test]
fn a_refusal_names_its_cause_and_prints_no_result() {
    for (line, cause) in [
        ("", "Usage"),
        ("gb", "FILE"),
        ("gb file -e x", "cannot be used with"),
        ("gb -e 'x + * y' --json", "line 1, column 5"),
        ("gb -e x --field 'GF(6)'", "not prime"),
        ("gb -e x --field RR", "GF(p)"),
        ("gb -e x+y --vars x", "y"),
        ("gb -e x --vars x,x", "twice"),
        ("gb -e x --threads 0", "--threads"),
        ("gb -e x --time-limit -1", "seconds"),
        ("gb -e x --time-limit nan", "seconds"),
        ("gb -e x --criterion subduction", "s-pairs"),
        ("gb -e x --first --universal", "cannot be used with"),
        ("gb -e x --up-to-symmetry --no-symmetry", "cannot be used with"),
        ("gb -e x --format csv --json", "together"),
        ("--json gb -e x --format csv", "together"),
        ("gb -e x --format csv --count", "cannot be used with"),
        ("gb -e 'x^2 - x, x*y - 1' --criterion hilbert", "grading"),
        ("check gb -e x+y --weight 1", "expected one entry for each variable"),
        ("check gb -e x+y --weight -1,2", "negative"),
        ("check gb -e x+y --weight 1/0,2", "not an integer or a fraction"),
        ("check gb -e x+y --weight 1,,2", "not an integer or a fraction"),
        ("check gb -e x+y --matrix '1,-1'", "not a term order"),
        ("sagbi -e x --order lex", "'termorder check sagbi' with --order"),
        ("gb -e x --weight=1", "'termorder check gb' with --weight"),
        ("rank -e x --matrix 1", "termorder check"),
        ("check file", "one of: gb, sagbi"),
        ("check -e x", "one of: gb, sagbi"),
        ("plot file", "one of: gb, sagbi, classes, fan, body"),
        ("polytope file", "hull"),
        ("hilbert file", "algebra"),
        ("file.txt", "one of: gb, sagbi"),
        ("gb -e x --format json", "--json"),
        ("body -e x --format JSON", "--json"),
        ("gb -e x + y", "quotes"),
        ("gb -e x^2, y^2, x*y", "quotes"),
        ("example grassmanian 2 4", "nearest is 'grassmannian'"),
        ("example Katsura-3", "nearest is 'katsura'"),
        ("example nothing", "lists them"),
        ("example grassmannian 3", "grassmannian K N"),
        ("example grassmannian 4 3", "K <= N"),
        ("example grassmannian 15 30", "too large"),
    ] {
        let outcome = run(line).expect(2);
        assert!(outcome.output.is_empty() && outcome.messages.contains(cause), "{line}: {outcome:?}");
    }
}

#[test]
fn a_file_is_named_in_its_errors() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("input.txt");
    let line = format!("gb '{}'", path.display());
    assert!(run(&line).expect(1).messages.contains("cannot read"));
    std::fs::write(&path, "x\ny ^ ^\n").unwrap();
    assert!(run(&line).expect(2).messages.contains("input.txt: line 2, column"));
    assert!(run(&format!("gb '{}'", folder.path().display())).expect(1).messages.contains("cannot read"));
}

#[test]
fn polynomials_and_a_file_in_each_others_place_are_pointed_out() {
    for command in ["sagbi", "check gb", "plot gb -o -"] {
        assert!(run(&format!("{command} 'x^2+y^2, x*y'")).expect(1).messages.contains("-e 'x^2+y^2, x*y'"));
        assert!(run(&format!("{command} -e Cargo.toml")).messages.contains("to read the file Cargo.toml"));
    }
    for line in ["gb a+b.txt", "verify a+b"] {
        assert!(!run(line).expect(1).messages.contains("-e"));
    }
}

#[test]
fn a_pipe_is_read_when_no_file_is_named() {
    let conic = example("conic");
    let certificate = run_on("gb - --certificate -", &conic).expect(0).output;
    let point = "V-representation begin 1 2 integer 1 0 end";
    for (line, input) in
        [("check gb --weight 2,1", &*conic), ("verify", &certificate), ("polytope hull", point)]
    {
        assert_eq!(run_on(line, input).expect(0), run_on(&format!("{line} -"), input));
    }
    let piped = start("sagbi", &conic).wait_with_output().unwrap();
    assert_eq!(String::from_utf8(piped.stdout).unwrap(), run_on("sagbi -", &conic).output);
    assert!(String::from_utf8(binary("sagbi").output().unwrap().stderr).unwrap().contains("<FILE>"));
}

#[test]
fn help_is_wrapped() {
    for command in command_paths("") {
        let help = run(&format!("{command} --help")).output;
        assert!(help.lines().all(|line| line.chars().count() <= 100), "{help}");
    }
}
