//! The commands `groebner` and `check gb`.

use serde_json::json;

use crate::support::{example, run, run_on};

#[test]
fn a_basis_is_printed_with_its_cone() {
    let line = "groebner -e 'x^2 + y^2 - 1, 2*x*y - 1' --order lex --cones";
    let answer = run(&format!("{line} --json")).expect(0).json();
    assert_eq!(answer["basis"], json!(["y^4 - y^2 + 1/4", "x + 2*y^3 - 2*y"]));
    assert_eq!(answer["facets"], json!([[1, -3], [0, 1]]));
    let text = run(line).expect(0).output;
    assert!(
        text.contains("has 2 elements.\nring QQ[x, y]\ny^4 - y^2 + 1/4  # added\n")
            && text.contains("w1 > 3 w2"),
        "{text}"
    );
}

#[test]
fn variables_are_eliminated_by_name() {
    let answer = run("groebner -e 'x - t[1,2]^2, y - t[1,2]^3' --eliminate t[1,2] --json").expect(0).json();
    assert_eq!(answer["basis"], json!(["x^3 - y^2"]));
    assert!(run("groebner -e 'x - t, y - s' --eliminate s,t").expect(0).output.contains("has 0 elements"));
    assert!(run("groebner -e 'x - t' --eliminate u").expect(2).messages.contains("'u' is not a variable"));
}

#[test]
fn a_time_limit_gives_no_basis() {
    let answer = run_on("groebner - --json --time-limit 0.05", example("cyclic-9")).expect(3).json();
    assert_eq!((&answer["complete"], answer.get("basis")), (&json!(false), None));
}

#[test]
fn every_criterion_shows_the_pair_at_fault() {
    for criterion in ["auto", "s-pairs", "hilbert"] {
        let check = |weight| {
            let line =
                format!("check gb -e '0, x^2 + y^2, x*y' --json --weight {weight} --criterion {criterion}");
            run(&line).expect(0).json()["obstruction"].clone()
        };
        assert_eq!(check("2,1"), json!({"pair": [2, 3], "remainder": "y^3"}));
        assert_eq!(check("1,2"), json!({"pair": [2, 3], "remainder": "x^3"}));
        let passed = run(&format!("check gb -e 'x^2 + y^2, x*y, y^3' --criterion {criterion}")).expect(0);
        assert!(passed.output.starts_with("The input is a Gröbner basis"));
    }
    assert!(run("check gb -e 'x^2 + x, y' --criterion hilbert").expect(2).messages.contains("grading"));
}
