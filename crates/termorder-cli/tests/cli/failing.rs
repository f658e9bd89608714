//! `--failing`, `--scalings`, and the advice when no class passes.

use serde_json::{Value, json};

use crate::support::{example, run, run_on};

fn leads(line: &str, input: &str) -> Vec<String> {
    let answer = run_on(&format!("{line} - --json"), input).expect(0).json();
    let mut leads: Vec<String> = answer["orders"]
        .as_array()
        .unwrap()
        .iter()
        .map(|order| order["leading_monomials"].to_string())
        .collect();
    assert_eq!(answer["count"], leads.len());
    leads.sort();
    leads
}

#[test]
fn the_failing_classes_are_all_but_those_that_pass() {
    for label in ["minors 2 3 3", "conic", "gr-2-4", "no-finite-sagbi"] {
        let input = example(label);
        for command in ["gb", "sagbi"] {
            let mut both = [leads(command, &input), leads(&format!("{command} --failing"), &input)].concat();
            both.sort();
            assert_eq!(both, leads("classes", &input), "{command} on {label}");
            for flag in ["", "--first"] {
                let proof =
                    run_on(&format!("{command} - --failing {flag} --certificate -"), &input).expect(0);
                run_on("verify -", proof.output).expect(0);
            }
        }
    }
    let text = run_on("sagbi - --failing --count", example("minors 2 3 3")).expect(0).output;
    assert_eq!(text, "The input is not a SAGBI basis for 96 of 102 classes of term orders.\n");
}

#[test]
fn a_stop_gives_the_number_of_refuted_classes() {
    let stopped = run_on("sagbi - --count --json --time-limit 0.3", example("gr-4-9")).expect(3).json();
    assert!(stopped["refuted"].is_number() || stopped.get("count").is_none(), "{stopped}");
    assert_eq!(run_on("sagbi - --json", example("conic")).json().get("refuted"), None);
}

#[test]
fn scalings_give_the_orbits_of_a_larger_group() {
    let group = |flag: &str| -> Value {
        let answer =
            run(&format!("classes -e 'x^2 + 2*y^2 + x*y' --up-to-symmetry --json {flag}")).expect(0).json();
        json!([answer["count"], answer["orbits"], answer["group_order"]])
    };
    assert_eq!((group(""), group("--scalings")), (json!([2, 2, 1]), json!([2, 1, 2])));
}

#[test]
fn the_advice_names_the_measure_that_fits_the_degrees() {
    let alternating = "-e 'x + y + z, x*y + x*z + y*z, x*y*z, x^2*y + y^2*z + z^2*x, x^2 + y^2 + z^2'";
    assert!(run(&format!("sagbi {alternating}")).expect(0).output.contains("rank --by preferable"));
    assert!(run(&format!("rank {alternating}")).expect(0).output.contains("--by preferable"));
    let equal = example("principal-minors 3");
    assert!(run_on("sagbi -", &equal).expect(0).output.contains("rank --by nice"));
    assert!(!run_on("rank -", &equal).expect(0).output.contains("preferable"));
}

#[test]
fn after_no_order_the_element_is_shown_that_is_missing_most_often() {
    let text = run_on("gb -", example("circle-hyperbola")).expect(0).output;
    assert!(
        text.contains("commonest failure") && text.contains("S-polynomial of generators 1 and 2"),
        "{text}"
    );
    assert!(!run_on("gb - --count", example("circle-hyperbola")).output.contains("commonest"));
    for label in ["principal-minors 3", "no-finite-sagbi", "truncation-1-3"] {
        let (input, context) = (example(label), termorder::Context::new());
        let read = termorder::read(&input, &Default::default(), &context).unwrap();
        let missing = termorder::missing_from_sagbi(&read, &context).unwrap().unwrap();
        let ask = |line: String| run_on(&format!("{line} --json"), &input).expect(0).json();
        assert_eq!(ask(format!("member - --poly '{}'", missing.element))["is_member"], true);
        // Subduction leaves the leading monomial of the element alone just where it is missing.
        let orders = ask("classes - --no-symmetry".into());
        let is_missing = |order: &&Value| {
            let weight = order["weight"].to_string().replace(['[', ']'], "");
            let lead = |line: String| ask(format!("{line} --weight {weight}"));
            let basis = run(&format!(
                "groebner -e '{}' --vars {} --weight {weight} --json",
                missing.element,
                read.ring().names().join(",")
            ))
            .json();
            let monomial = basis["basis"][0].as_str().unwrap().split(' ').next().unwrap().to_owned();
            lead(format!("subduce - --poly '{monomial}'"))["quotient"] == "0"
        };
        let orders = orders["orders"].as_array().unwrap();
        assert_eq!(
            (missing.failing, missing.classes),
            (orders.iter().filter(is_missing).count(), orders.len())
        );
    }
}
