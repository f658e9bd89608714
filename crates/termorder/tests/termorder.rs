//! The crate as a program with no other dependency sees it. The tests of the command line cover the answers.

use std::sync::Mutex;
use std::time::Duration;

use serde_json::{Value, json};
use termorder::{
    Context, DetectOptions, Error, ErrorKind, ExampleOptions, Input, InputOptions, RankBy, RankOptions,
    Request, Run, Search,
};

const CONIC: &str = "x^2 + y^2, x*y, y^2";
const TRIANGLE: &str = "V-representation begin 3 3 integer  1 0 0  1 2 0  1 0 1 end";

fn dispatched(command: &str, options: Value, source: &str, context: &Context) -> (String, termorder::Result) {
    let copies = if command == "polytope equivalent" { 2 } else { 1 };
    let (mut out, options, sources) = (Vec::new(), options.to_string(), vec![source.as_bytes(); copies]);
    let outcome = termorder::dispatch(Request::new(command, &options, &sources), &mut out, context);
    (String::from_utf8(out).unwrap(), outcome)
}

fn answer(command: &str, options: Value, source: &str) -> Value {
    let (text, outcome) = dispatched(command, options, source, &Context::new());
    outcome.unwrap_or_else(|error| panic!("{command}: {error}"));
    serde_json::from_str(&text).unwrap()
}

fn refusal(command: &str, options: Value, source: &str) -> Error {
    let (text, outcome) = dispatched(command, options, source, &Context::new());
    assert_eq!(text, "");
    outcome.unwrap_err()
}

fn example(name: &str) -> Input {
    termorder::example(&ExampleOptions::new(name, &[]), &Context::new()).unwrap().input.clone()
}

#[test]
fn every_command_is_reached_by_its_name() {
    let (mut certificate, sources) = (std::io::Cursor::new(Vec::new()), [CONIC.as_bytes()]);
    let mut request = Request::new("gb", "{}", &sources);
    request.certificate = Some(&mut certificate);
    termorder::dispatch(request, &mut Vec::new(), &Context::new()).unwrap();
    for command in termorder::command_names() {
        let (options, source) = match command {
            "subduce" | "member" => (json!({"polynomial": "x^4"}), CONIC),
            "verify" => (json!({}), str::from_utf8(certificate.get_ref()).unwrap()),
            "invariants" => (json!({}), "(1,2)"),
            _ if command.starts_with("polytope") => (json!({}), TRIANGLE),
            _ => (json!({}), CONIC),
        };
        let found = answer(command, options, source);
        assert_eq!((&found["format"], &found["complete"]), (&json!(1), &json!(true)), "{command}");
    }
}

#[test]
fn keywords_are_flat_and_exact() {
    let options =
        json!({"weight": ["1/3", 1], "order": "deglex", "field": "GF(7)", "cones": true, "matrix": null});
    let found = answer("groebner", options, "x^2 + 8*y");
    assert_eq!(found["basis"], json!(["y + x^2"]));
    assert_eq!(found["term_order"], json!({"matrix": [[1, 3]], "order": "grlex"}));
    assert_eq!(answer("groebner", found["term_order"].clone(), "x^2 + y")["basis"], found["basis"]);
    let named = answer("groebner", json!({"order": "lp"}), "x + y^2");
    assert_eq!(answer("groebner", named["term_order"].clone(), "x + y^2"), named);

    for (command, options, cause) in [
        ("groebner", json!({"wieght": [1, 2]}), "unknown field `wieght`"),
        ("rank", json!({"first": true}), "unknown field `first`"),
        ("groebner", json!({"weight": [0.1, 2]}), "weight: expected a list of integers"),
        ("groebner", json!({"field": "GF(6)"}), "field: 6 is not prime"),
        ("groebner", json!({"weight": [1, 2], "matrix": [[1, 2]]}), "`weight` cannot be used with `matrix`"),
        ("gb", json!({"criterion": "subduction"}), "`criterion`: for an ideal"),
        ("member", json!({}), "`polynomial`"),
        ("gr", json!({}), "no command"),
    ] {
        let error = refusal(command, options, CONIC);
        assert!(error.kind() == ErrorKind::Input && error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn a_client_spells_the_options_of_errors_and_notes() {
    let (text, outcome) =
        dispatched("complete", json!({"degree_limit": 4}), "x + y, x*y, x*y^2", &Context::new());
    let error = outcome.unwrap_err();
    assert!(text.ends_with("\"complete\": false}\n") && error.kind() == ErrorKind::Limit);
    assert!(error.message().spelled(|option, _| option.to_uppercase()).contains("; DEGREE_LIMIT raises it"));

    let notes = Mutex::new(Vec::new());
    let context = Context::new().with_notes(|note| notes.lock().unwrap().push(note.to_string()));
    dispatched("hilbert", json!({"of": "initial-algebra"}), CONIC, &context).1.unwrap();
    assert!(notes.lock().unwrap()[0].contains("leading-algebra"));
}

#[test]
fn a_stop_leaves_one_incomplete_object() {
    let context = Context::new().with_time_limit(Duration::ZERO);
    for (command, source) in [("sagbi", CONIC), ("groebner", CONIC), ("polytope points", TRIANGLE)] {
        let (text, outcome) = dispatched(command, json!({}), source, &context);
        assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Stopped);
        assert_eq!(serde_json::from_str::<Value>(&text).unwrap()["complete"], false);
    }
}

#[test]
fn large_integers_are_exact_in_the_json() {
    let large = "123456789012345678901234567890123456789012345";
    let (text, _) = dispatched("groebner", json!({"weight": [large, 1]}), CONIC, &Context::new());
    assert!(text.contains(&format!("\"matrix\": [[{large}, 1]]")), "{text}");
    let segment = format!("V-representation begin 2 2 integer  1 0  1 {large} end");
    let (text, _) = dispatched("polytope hull", json!({}), &segment, &Context::new());
    assert!(text.contains(&format!("[{large}, -1]")), "{text}");
    assert_eq!(dispatched("polytope hull", json!({}), &text, &Context::new()).0, text);
}

#[test]
fn a_streamed_list_is_the_serialised_one_on_any_number_of_threads() {
    let mut lightest = InputOptions::default();
    lightest.lightest = true;
    let odd = termorder::read("x^2 + y + z, 0, x*y - z^3, 2", &lightest, &Context::new()).unwrap();
    // The second input has enough classes for the second thread.
    for (input, cones) in [(odd, true), (example("minors-2-of-3x4"), false), (example("gr-2-7"), true)] {
        let (mut detect, mut rank) = (DetectOptions::default(), RankOptions::default());
        (detect.search.cones, rank.search.cones) = (cones, cones);
        rank.by = if cones { RankBy::Nice } else { RankBy::Preferable };
        let printed = [1, 2].map(|threads| {
            let context = Context::new().with_threads(threads).unwrap();
            [Search::classes(&input, &detect, &context), Search::rank(&input, &rank, &context)].map(
                |search| {
                    let (search, mut text) = (search.unwrap(), Vec::new());
                    assert!(search.write_json(Run::default(), &mut text).unwrap().is_complete());
                    let plain = serde_json::to_value(search.collect().unwrap()).unwrap();
                    assert!(serde_json::from_slice::<Value>(&text).unwrap() == plain);
                    text
                },
            )
        });
        assert!(printed[0] == printed[1]);
    }
}

/// With that feature, serde cannot read a float into an untagged enum, in any crate of the program.
#[test]
fn no_library_turns_on_arbitrary_precision() {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let crates = std::fs::read_dir(root.join("crates")).unwrap().map(|entry| entry.unwrap().path());
    for folder in crates.chain([root.clone()]) {
        let manifest = std::fs::read_to_string(folder.join("Cargo.toml")).unwrap();
        let for_users = manifest.split("[dev-dependencies]").next().unwrap();
        assert!(!for_users.contains("\"arbitrary_precision\""), "{}", folder.display());
    }
}

#[test]
fn the_example_of_the_readme_holds() -> termorder::Result {
    let context = termorder::Context::new();
    let input = termorder::read("x, x*y - y^2, x^2*y", &Default::default(), &context)?;
    let found = termorder::sagbi(&input, &Default::default(), &context)?;
    assert_eq!(found.orders[0].leading_monomials, ["x", "y^2", "x^2*y"]);

    let readme = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../../README.md")).unwrap();
    let example = readme.split("```rust\n").nth(1).unwrap().split("```").next().unwrap();
    assert!(example.lines().all(|line| include_str!("termorder.rs").contains(line)));
    Ok(())
}
