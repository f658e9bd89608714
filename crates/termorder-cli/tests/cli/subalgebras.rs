//! The commands on subalgebras, beyond the cases of `cases/commands/`.

use serde_json::{Value, json};

use crate::support::{example, run, run_interrupted, run_on, strings};

#[test]
fn the_table_of_principal_minors_is_reproduced() {
    let input = example("principal-minors-3");
    let answer = |line: &str| run_on(&format!("{line} - --json"), &input).json();
    let rows = [
        ((6, 3), 1, [1, 8, 36, 119, 322], "1,2,4,4,2,4,2", None),
        ((6, 2), 3, [1, 8, 35, 112, 294], "1,2,3,5,2,3,2", Some(9)),
        ((5, 3), 6, [1, 8, 33, 98, 238], "1,4,2,5,4,4,2", Some(11)),
        ((4, 4), 3, [1, 8, 30, 80, 175], "1,4,3,5,7,3,4", Some(14)),
        ((3, 6), 1, [1, 8, 27, 64, 125], "1,7,4,4,7,4,7", Some(25)),
    ];
    let first_values = |value: &Value| json!(value["hilbert_function"].as_array().unwrap()[..5]);
    let ranked = answer("rank --by nice");
    let mut classes = ranked["orders"].as_array().unwrap().iter();
    let orbits = answer("rank --by preferable --up-to-symmetry");
    assert_eq!((&ranked["count"], &orbits["orbits"]), (&json!(14), &json!(5)));
    for (position, ((dimension, degree), count, values, weight, size)) in rows.into_iter().enumerate() {
        let orbit = &orbits["orders"][position];
        assert_eq!((&orbit["orbit_size"], first_values(orbit)), (&json!(count), json!(values)));
        let mut weights = vec![weight.to_owned()];
        for class in classes.by_ref().take(count) {
            assert_eq!((&class["dimension"], &class["degree"]), (&json!(dimension), &json!(degree)));
            weights.push(class["weight"].to_string());
        }
        for weight in weights {
            assert_eq!(
                first_values(&answer(&format!("hilbert initial-algebra --weight {weight}"))),
                json!(values)
            );
            let completion = answer(&format!("complete --degree-limit 12 --weight {weight}"));
            let found = (completion["complete"] == true).then(|| strings(&completion["basis"]).len());
            assert_eq!(found, size, "{weight}");
        }
    }
    let variety = answer("hilbert algebra");
    assert_eq!((&variety["dimension"], &variety["degree"]), (&json!(7), &json!("4")));
}

#[test]
fn each_criterion_gives_the_verdict_and_an_obstruction() {
    for criterion in ["auto", "subduction", "initial-ideal", "hilbert"] {
        let check = |weight| {
            let line = format!(
                "check sagbi -e 'x^2 + y^2, x*y, y^2' --json --criterion {criterion} --weight {weight}"
            );
            run(&line).expect(0).json()
        };
        assert_eq!((&check("2,1")["is_basis"], &check("2,1")["obstruction"]), (&json!(true), &Value::Null));
        assert_eq!(check("1,2")["obstruction"], json!({"relation": "y1 - y3", "remainder": "x^2"}));
    }
    assert!(run("check sagbi -e 'x^2 + x, x^3' --criterion hilbert").expect(2).messages.contains("grading"));
}

#[test]
fn a_completion_states_its_default_limit_and_survives_an_interruption() {
    let outcome = run("complete -e 'x + y, x*y, x*y^2' --cones --json").expect(3);
    assert!(outcome.messages.contains("default degree limit 20"));
    let answer = outcome.json();
    assert_eq!((strings(&answer["basis"]).len(), &answer["degree_limit"]), (20, &json!(20)));
    assert!(answer.get("facets").is_none());
    assert_eq!(run_interrupted("complete - --json", "x + y, x*y^2").expect(130).json()["complete"], false);
}

#[test]
fn the_cone_of_a_completion_is_that_of_its_initial_algebra() {
    let answer = run("complete -e 'x + y, x^2 + y^2' --order lex --cones --json").expect(0).json();
    assert_eq!(answer["facets"], json!([[1, -1], [0, 1]]));
}

#[test]
fn the_grading_rules_are_followed() {
    let series = |arguments: &str| {
        let answer = run(&format!("hilbert {arguments} --json")).expect(0).json();
        json!([answer["grading"], answer["numerator"], answer["denominator_degrees"], answer["dimension"]])
    };
    assert_eq!(series("algebra -e 't*x, t*x^3'"), json!([[1, 0], [1], [1, 1], 2]));
    assert_eq!(series("algebra -e 't*x, t*x^3' --grading 1,1"), json!([[1, 1], [1], [1, 2], 2]));
    assert_eq!(series("algebra -e 't*x, t^2*x^4'"), json!([[1, 1], [1], [1, 3], 2]));
    assert_eq!(series("algebra -e 't*x + t, t^2*x'"), json!([[1, 0], [1], [1, 2], 2]));
    assert_eq!(series("algebra -e 'x^2 + y, x*y'"), json!([[1, 2], [1], [2, 3], 2]));
    assert_eq!(series("initial-algebra -e 'x^2 + x, x^3 + 1'"), json!([[1], [1, 0, 0, 1], [2], 1]));
    assert_eq!(series("ideal -e 'x, x + 1'"), json!([[1], [0], [], -1]));
    assert_eq!(series("ideal -e 'x^2000000000'"), json!([[1], null, [1], 0]));
    for refused in
        ["algebra -e 'x^2 + x'", "algebra -e 'x + y' --grading 1,2", "ideal -e 'x + y' --grading 1,0"]
    {
        assert!(run(&format!("hilbert {refused}")).expect(2).messages.contains("grading"), "{refused}");
    }
}

#[test]
fn a_bad_polynomial_is_blamed_on_its_flag() {
    for command in ["subduce", "member"] {
        assert!(run(&format!("{command} -e 'x, y' --poly 'x + z'")).expect(2).messages.contains("--poly"));
    }
}

#[test]
fn the_algebra_of_the_leading_monomials_is_not_called_the_initial_algebra() {
    let series =
        |subject: &str| run(&format!("hilbert {subject} -e 'x + y, x^2 + y^2' --order lex --json")).expect(0);
    let (leading, old) = (series("leading-algebra"), series("initial-algebra"));
    assert_eq!((&leading.json()["denominator_degrees"], &leading.messages[..]), (&json!([1]), ""));
    assert!(old.output == leading.output && old.messages.contains("old name of 'leading-algebra'"));
    assert_eq!(series("algebra").json()["denominator_degrees"], json!([1, 2]));
}

#[test]
fn a_remainder_that_takes_long_is_shown_by_one_monomial() {
    let line = "check sagbi -e 'x^999 + y^2 + y*z + z + 1, x^1000 + y + z^2' --order lex --json";
    let found = &run(line).expect(0).json()["obstruction"];
    assert_eq!((&found["relation"], &found["remainder"]), (&json!("y1^1000 - y2^999"), &Value::Null));
    assert!(found["monomial"].as_str().unwrap().starts_with("x^998001*"));
}

#[test]
fn a_coefficient_with_a_billion_bits_is_refused_at_once() {
    assert!(run("tropical -e '3*x, x^1000000000'").expect(2).messages.contains("too large"));
}
