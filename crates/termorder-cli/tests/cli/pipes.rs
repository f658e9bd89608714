//! What one command prints, the next reads.

use serde_json::{Value, json};

use crate::support::{example, run, run_on};

/// The ring and the polynomials that a command finds in `text`.
fn read_back(text: &str) -> [Value; 3] {
    let answer = run_on("classes - --first --json", text).expect(0).json();
    ["variables", "characteristic", "generators"].map(|key| answer[key].clone())
}

#[test]
fn bases_and_relations_are_input_as_text_and_as_json() {
    let inputs =
        ["ring GF(7)[z, x_(1,2), unused]\n3*z^2 - x_(1,2)\nz*x_(1,2) - 1/2\n-z", "x + y, x^2 + y^2, x*y, 2"];
    for (command, key) in [
        ("groebner --order lex --cones", "basis"),
        ("complete --cones", "basis"),
        ("relations", "relations"),
        ("relations --toric", "relations"),
    ] {
        for input in inputs {
            let json = run_on(&format!("{command} - --json"), input).expect(0);
            let (answer, text) = (json.json(), run_on(&format!("{command} -"), input).expect(0).output);
            let variables = answer.get("relation_variables").unwrap_or(&answer["variables"]);
            let [names, characteristic, generators] = read_back(&text);
            assert_eq!((&names, &characteristic), (variables, &answer["characteristic"]), "{text}");
            assert_eq!(generators.as_array().unwrap().len(), answer[key].as_array().unwrap().len(), "{text}");
            assert_eq!(read_back(&json.output), [names, characteristic, generators], "{text}");
        }
    }
    assert_eq!(read_back(&run("relations -e 'x, y'").output), [json!(["y1", "y2"]), json!(0), json!(["0"])]);
}

#[test]
fn an_order_that_needs_completion_still_gives_a_degeneration() {
    let refusal = run_on("tropical - --order lex", example("minors 2 3 3")).expect(0).output;
    assert!(
        refusal.contains("termorder complete") && !refusal.contains("no toric degeneration"),
        "{refusal}"
    );
    let completed = run_on("complete - --order lex", example("minors 2 3 3")).expect(0).output;
    let found = run_on("tropical - --order lex --json", completed).expect(0).json();
    assert_eq!((&found["is_basis"], found["generators"].as_array().unwrap().len()), (&json!(true), 11));
}

#[test]
fn polytope_reads_the_json_of_bodies_cones_and_polytopes() {
    let piped = |first: &str, input: &str, second: &str| {
        let printed = run_on(&format!("{first} - --json"), input).output;
        run_on(&format!("polytope {second} - --json"), printed)
    };
    let body = piped("body", "x + y + z, x*y + x*z + y*z, x*y*z", "volume").expect(0).json();
    assert_eq!((&body["lattice_volume"], &body["vertices"].as_array().unwrap().len()), (&json!("1/6"), &3));
    let cone = piped("tropical --weight 2,1", "x^2 + y^2, x*y, y^2", "hull").expect(0).json();
    assert_eq!(
        (&cone["vertices"], &cone["rays"]),
        (&json!([["0", "0", "0"]]), &json!([[1, 1, 1], [2, 1, 0]]))
    );
    for file in [
        "begin 2 3 integer 0 1 0 3 -2 0 end",
        "begin 2 3 integer -1 1 0 0 -1 0 end",
        "begin 1 3 integer 0 1 1 end",
    ] {
        assert_eq!(piped("polytope hull", file, "hull").expect(0), run_on("polytope hull - --json", file));
    }
    assert!(
        piped("body --degree-limit 4", "x + y, x*y, x*y^2", "hull")
            .expect(0)
            .messages
            .contains("inner bound")
    );
    assert!(piped("groebner --cones", "x + y", "hull").expect(2).messages.contains("no polyhedron"));
    piped("polytope hull --count", "begin 1 3 integer 0 1 1 end", "hull").expect(2);
    for text in [r#"{"vertices": [[1], [1, 2]]}"#, r#"{"vertices": [[1e9]]}"#, r#"{"vertices": [["1/0"]]}"#] {
        run_on("polytope hull -", text).expect(2);
    }
}
