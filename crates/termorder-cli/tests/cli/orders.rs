//! Orders and degrees that a text states, other systems' names for orders, `--lightest` and `--blocks`.

use serde_json::{Value, json};

use crate::examples::command_paths;
use crate::support::{Outcome, example, run, run_on};

const CONIC: &str = "x^2 + y^2, x*y, y^2";

/// A Gröbner basis for lex and for the weight 3,1, and not for grevlex.
fn singular(order: &str) -> String {
    format!("ring r = 0, (p, q), {order};\nideal I = p - q2, q3 - 1;")
}

fn json_of(line: &str, input: &str) -> (Value, String) {
    let outcome = run_on(&format!("{line} - --json"), input).expect(0);
    (outcome.json(), outcome.messages)
}

const ONE_ORDER: [&str; 12] = [
    "check gb",
    "check sagbi",
    "groebner",
    "complete",
    "subduce --poly p",
    "member --poly p",
    "relations",
    "relations --toric",
    "hilbert ideal",
    "hilbert leading-algebra",
    "body",
    "tropical",
];

#[test]
fn each_command_about_one_order_takes_the_stated_one_and_says_so() {
    let script = "ring r = 0, (p, q), wp(1, 3);\nideal I = p2 + q2, pq, p2;";
    for command in ONE_ORDER {
        let (stated, note) = json_of(command, script);
        assert!(note.contains("wp(1") && note.contains("--order grevlex"), "{command}: {note}");
        assert_eq!(stated["term_order"]["matrix"][0], json!([1, 3]), "{command}");
        let (given, _) = json_of(&format!("{command} --order grevlex"), script);
        assert_eq!(given["term_order"], json!({"matrix": [], "order": "grevlex"}));
    }
    for (order, flags, is_basis) in
        [("lp", "", true), ("wp(3, 1)", "", true), ("dp", "", false), ("lp", "--order dp", false)]
    {
        assert_eq!(
            json_of(&format!("check gb {flags}"), &singular(order)).0["is_basis"],
            is_basis,
            "{order}"
        );
    }
    assert_eq!(json_of("check gb", &singular("dp")).1, "");
}

#[test]
fn a_local_order_is_refused_only_where_the_answer_needs_an_order() {
    for command in ["groebner", "check sagbi", "relations --toric", "hilbert ideal"] {
        let refusal = run_on(&format!("{command} -"), singular("ds")).expect(2).messages;
        assert!(refusal.contains("ds") && refusal.contains("--order"), "{refusal}");
        json_of(&format!("{command} --order lex"), &singular("ds"));
    }
    for command in ["gb", "sagbi", "rank", "relations", "member --poly p"] {
        json_of(command, &singular("ds"));
    }
    let homogeneous = "ring r = 0, (p, q), ds;\nideal I = p2 - q2, pq;";
    assert_eq!(json_of("hilbert ideal", homogeneous).0["degree"], "4");
    json_of("hilbert algebra", homogeneous);
}

#[test]
fn variables_or_a_weight_set_the_stated_order_aside() {
    for flags in ["--vars p,q", "--weight 0,0"] {
        let (answer, note) = json_of(&format!("check gb {flags}"), &singular("lp"));
        assert_eq!((&answer["is_basis"], &answer["term_order"]["order"]), (&json!(false), &json!("grevlex")));
        assert!(note.contains("sets aside") && note.contains("lp"), "{note}");
    }
    let sympy = "from sympy import *\np, q = symbols('p q')\ngroebner([p - q**2, q**3 - 1], p, q)";
    let (answer, note) = json_of("check gb", sympy);
    assert!(answer["is_basis"] == false && note.contains("SymPy") && note.contains("--order lex"), "{note}");
}

#[test]
fn new_variables_are_compared_before_the_stated_order() {
    let (answer, _) = json_of("groebner --times-t", &singular("Dp"));
    assert_eq!(answer["term_order"], json!({"matrix": [[1, 0, 0]], "order": "grlex"}));
}

#[test]
fn stated_degrees_are_taken_where_they_fit() {
    let script = |polynomials: &str| format!("R = QQ[p, q, Degrees => {{1, 2}}]\nI = ideal({polynomials})");
    for command in ["hilbert ideal", "hilbert algebra", "hilbert leading-algebra", "body"] {
        let (answer, note) = json_of(command, &script("p^2 + q, p*q"));
        assert!(answer["grading"] == json!([1, 2]) && note.contains("degrees 1,2"), "{command}: {note}");
        assert_eq!(json_of(&format!("{command} --grading 1,1"), &script("p, q")).0["grading"], json!([1, 1]));
    }
    for command in ["hilbert algebra", "body"] {
        let (answer, note) = json_of(command, &script("p + q, p*q"));
        assert!(answer["grading"] == json!([1, 1]) && note.contains("not used"), "{command}: {note}");
    }
}

#[test]
fn orders_go_by_the_names_of_other_systems() {
    for (names, order) in
        [("lp Lex LEX", "lex"), ("deglex Dp GLex", "grlex"), ("degrevlex dp GRevLex", "grevlex")]
    {
        for name in names.split(' ') {
            assert_eq!(json_of(&format!("groebner --order {name}"), CONIC).0["term_order"]["order"], order);
        }
    }
    assert!(run("groebner -e x --order DP").expect(2).messages.contains("dp (grevlex) or its Dp (grlex)"));
    assert!(run("groebner -e x --order ds").expect(2).messages.contains("lex, grlex, grevlex"));
}

/// The JSON with each number under these keys negated.
fn negated(value: &Value, is_weight: bool) -> Value {
    let keys = ["weight", "generator_weights", "facets", "rays", "matrix"];
    match value {
        Value::Number(number) if is_weight => json!(-number.as_i64().unwrap()),
        Value::Array(items) => items.iter().map(|item| negated(item, is_weight)).collect(),
        Value::Object(fields) => {
            let kept = fields.iter().filter(|(key, _)| *key != "lightest");
            kept.map(|(key, item)| (key.clone(), negated(item, keys.contains(&key.as_str())))).collect()
        }
        other => other.clone(),
    }
}

#[test]
fn lightest_negates_every_weight_ray_and_inequality_and_nothing_else() {
    for (command, heavy, light) in [
        ("classes --cones", "", ""),
        ("gb --universal --cones", "", ""),
        ("rank --by preferable --cones --up-to-symmetry", "", ""),
        ("groebner --cones", "--weight 1,2", "--weight -1,-2"),
        ("complete --cones", "--matrix '1,1; -1,0'", "--matrix '-1,-1; 1,0'"),
        ("tropical", "--weight 2,1", "--weight -2,-1"),
        ("body --grading 1,1", "--weight 2,1", "--weight -2,-1"),
        ("hilbert ideal", "--order lex", "--order lex"),
    ] {
        let (heaviest, _) = json_of(&format!("{command} {heavy}"), CONIC);
        let (lightest, _) = json_of(&format!("{command} {light} --lightest"), CONIC);
        assert_eq!(negated(&lightest, false), heaviest, "{command}");
        assert_eq!(lightest["lightest"], true);
    }
    let printed = |line: &str| run_on(line, CONIC).expect(0).output;
    for (line, part) in [
        ("gb - --cones", "-2,-1   x^2, x*y, y^2\n        cone: w2 > w1, 0 > w2\n"),
        ("gb - --universal", "--weight -1,-2 --lightest"),
        ("gb - --cones --format csv", "\n-2,-1,\"x^2\",\"x*y\",\"y^2\",1,\"(0 -1) (-1 1)\""),
        ("gb - --format latex", "$(-2, -1)$"),
        ("groebner - --weight -1,-2 --cones", "#   0 > w1\n#   0 > w2\n"),
        ("tropical - --weight -2,-1", "(-2, -1, 0)"),
        ("plot gb - -o -", ">-2, -1<"),
    ] {
        let text = printed(&format!("{line} --lightest"));
        assert!(text.contains(part), "{text}");
    }
    // A script keeps the convention of its own system.
    assert_eq!(printed("gb - --cones --format m2 --lightest"), printed("gb - --cones --format m2"));
    let body = |text: String| text.split_once('\n').unwrap().1.to_owned();
    assert_eq!(
        body(printed("tropical - --weight -2,-1 --format singular --lightest")),
        body(printed("tropical - --weight 2,1 --format singular"))
    );
    assert!(run_on("groebner - --weight 2,1 --lightest", CONIC).expect(2).messages.contains("positive"));
    assert!(run_on("groebner - --weight -2,-1", CONIC).expect(2).messages.contains("--lightest"));

    let fan = |flag: &str| {
        json_of(&format!("polytope fan {flag}"), "V-representation begin 2 2 integer 1 0 1 3 end").0
    };
    assert_eq!(negated(&fan("--lightest")["fan"], false), fan("")["fan"]);
}

#[test]
fn blocks_are_multiplied_by_variables_of_their_own() {
    for text in ["[[1, x], [1, y, x*y]]", "1\nx\n---\n1\ny\nx*y"] {
        let (answer, _) = json_of("sagbi --blocks", text);
        assert_eq!(answer["variables"], json!(["t1", "t2", "x", "y"]));
        assert_eq!(answer["generators"], json!(["t1", "t1*x", "t2", "t2*y", "t2*x*y"]));
    }
    for command in command_paths("") {
        let Outcome { output: help, .. } = run(&format!("{command} --help"));
        assert!(
            !help.contains("Multiply each generator")
                || help.contains("--blocks") && help.contains("--lightest")
        );
    }
    assert_eq!(
        json_of("classes --blocks", &example("conic")).0,
        json_of("classes --times-t", &example("conic")).0
    );
}
