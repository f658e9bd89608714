//! The text and the `--format` outputs of detection and ranking.

use std::process::Command;

use serde_json::json;

use crate::support::{example, run, run_on, run_with, words};

const CONIC: &str = "-e 'x^2 + y^2, x*y, y^2'";

fn on_terminal(line: &str, input: &str) -> String {
    let outcome = run_with(words(line), |mut host| {
        host.terminal = true;
        host.with_input(input)
    });
    outcome.expect(0).output
}

#[test]
fn the_verdict_comes_first() {
    for (line, label, verdict) in [
        ("sagbi", "minors-2-of-3x3", "The input is a SAGBI basis for 6 of 102 classes of term orders."),
        (
            "gb --count",
            "gr-2-4",
            "The input is a Gröbner basis for 24 of 24 classes of term orders: it is universal.",
        ),
        ("classes --count", "gr-3-5", "There are 3,240 classes of term orders."),
        ("gb --universal", "conic", "The input is not a universal Gröbner basis."),
        ("sagbi --first", "no-finite-sagbi", "The input is not a SAGBI basis for any term order."),
    ] {
        assert_eq!(
            run_on(&format!("{line} -"), example(label)).expect(0).output.lines().next(),
            Some(verdict)
        );
    }
}

#[test]
fn a_table_has_weights_leading_monomials_and_cones() {
    let expected = "\
The input is a Gröbner basis for 1 of 2 classes of term orders.
The weights w1 to w2 are those of x, y.

weight  leading monomials
2,1     x^2, x*y, y^2
        cone: w1 > w2, w2 > 0
";
    assert_eq!(run(&format!("gb {CONIC} --cones")).output, expected);
    let order = json!({"weight": [2, 1], "leading_monomials": ["x^2", "x*y", "y^2"], "orbit_size": 1, "facets": [[0, 1], [1, -1]]});
    assert_eq!(run(&format!("gb {CONIC} --cones --json")).json()["orders"], json!([order]));
}

#[test]
fn when_nothing_passes_the_text_points_onward() {
    for command in ["gb", "sagbi"] {
        let text = run_on(&format!("{command} -"), example("no-finite-sagbi")).expect(0).output;
        assert!(
            text.contains("0 of 2 classes")
                && text.contains("termorder rank")
                && text.contains("termorder complete")
        );
    }
}

#[test]
fn only_a_terminal_cuts_the_table_short() {
    let input = example("gr-2-5");
    for command in ["sagbi -", "rank -"] {
        let (piped, shown) = (run_on(command, &input).output, on_terminal(command, &input));
        let rows = |text: &str| text.lines().filter(|line| line.contains('*')).count();
        assert_eq!((rows(&piped), rows(&shown)), (120, 30));
        assert_eq!(piped.lines().next(), shown.lines().next());
        assert!(shown.contains("| less"));
    }
    assert_eq!(on_terminal("sagbi - --json", &input), run_on("sagbi - --json", &input).output);
}

#[test]
fn a_table_too_long_to_hold_has_its_total_below() {
    let text = run_on("classes -", example("gr-3-6")).expect(0).output;
    assert!(text.starts_with("There are more than "));
    assert!(text.ends_with("\n\nThere are 213,120 classes of term orders.\n"));
    assert_eq!(text.lines().filter(|line| line.starts_with(char::is_numeric)).count(), 213_120);
}

#[test]
fn a_ranking_gives_the_hilbert_functions_of_the_principal_minors() {
    let answer =
        run_on("rank - --by preferable --up-to-symmetry --values 5 --json", example("principal-minors-3"));
    let answer = answer.expect(0).json();
    let row =
        |order: &serde_json::Value| json!([order["rank"], order["orbit_size"], order["hilbert_function"]]);
    let expected = json!([
        [1, 1, [1, 8, 36, 119, 322]],
        [2, 3, [1, 8, 35, 112, 294]],
        [3, 6, [1, 8, 33, 98, 238]],
        [4, 3, [1, 8, 30, 80, 175]],
        [5, 1, [1, 8, 27, 64, 125]],
    ]);
    assert_eq!(answer["orders"].as_array().unwrap().iter().map(row).collect::<serde_json::Value>(), expected);
    assert_eq!(answer["grading"], json!([1, 0, 0, 0, 0, 0, 0]));
    assert!(run("rank -e 'x^2 + y' --by groebner").expect(2).messages.contains("homogeneous"));
}

#[test]
fn each_format_has_the_weight_and_keeps_names_as_text() {
    let input = "ring QQ[a_(1,2), R]\na_(1,2)^2 + 3/4*R^2\na_(1,2)*R\nR^2";
    let printed = |format| run_on(&format!("gb - --format {format}"), input).expect(0).output;
    for (format, parts) in [
        (
            "m2",
            ["W = {\n  {2, 1}\n};", "R0 = QQ[a_(1,2), R, MonomialOrder => {Weights => W#0, GRevLex => 2}];"],
        ),
        ("singular", ["list W = list(\n  intvec(2, 1)\n);", "ring R0 = 0, (a_1_2, R), (a(W[1]), dp);"]),
        ("oscar", ["R0, (a_1_2, R,) = polynomial_ring(QQ, [\"a_(1,2)\", \"R\"])", "a_1_2^2 + 3//4*R^2,"]),
        ("latex", ["$(2, 1)$ & $a_{1,2}^{2},\\ a_{1,2} R,\\ R^{2}$ \\\\", "\\end{tabular}"]),
        ("csv", ["\"weight a_(1,2)\",\"weight R\",", "\n2,1,\"a_(1,2)^2\",\"a_(1,2)*R\",\"R^2\",1\n"]),
    ] {
        let text = printed(format);
        assert!(parts.iter().all(|part| text.contains(part)), "{text}");
    }
}

/// Inputs that are a Gröbner basis for some but not all orders, with names that need care.
fn awkward_inputs() -> Vec<String> {
    let cubic = |field: &str, [a, b, c, d]: [&str; 4]| {
        format!(
            "ring {field}[{a}, {b}, {c}, {d}]\n{a}*{c} - 4/9*{b}^2\n{a}*{d} - 4/9*{b}*{c}\n{b}*{d} - {c}^2\n0\n"
        )
    };
    vec![
        example("sullivant-talaska-4"),
        example("three-surfaces"),
        "x^40000 - y^3, x*y^3 - z, 2/3".into(),
        cubic("QQ", ["R", "W", "F", "o1"]),
        cubic("GF(101)", ["x", "x_1", "x_01", "x1"]),
        cubic("GF(2147483647)", ["pi", "ring", "gcd", "dp"]),
        cubic("QQ", ["x(1)", "x(2)(3)", "a_(1,2)", "y[1,2]"]),
        cubic("QQ", ["α", "alpha", "x2", "x"]),
        cubic("QQ", ["ideal_1", "to_2", "W_1", "res(1)"]),
    ]
}

/// All that a peer prints when it runs `script`.
fn said_by(program: &str, flag: &str, script: &str) -> String {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, script).unwrap();
    let ran = Command::new(program).arg(flag).arg(file.path()).output().expect("the peer is on the PATH");
    String::from_utf8_lossy(&[ran.stdout, ran.stderr].concat()).trim().into()
}

/// Runs a peer on our script and a check that prints `verdict: basis` for the order of the ring.
fn peer_agrees(format: &str, program: &str, flag: &str, check: impl Fn(&str) -> String) {
    for input in awkward_inputs() {
        for line in ["gb -", "groebner - --order grlex"] {
            let script = run_on(&format!("{line} --format {format}"), &input).expect(0).output;
            let list = if script.contains("F0 =") { "F0" } else { "F" };
            assert_eq!(
                said_by(program, flag, &(script.clone() + &check(list))),
                "verdict: basis",
                "{script}"
            );
        }
    }
}

#[test]
#[ignore = "needs Macaulay2"]
fn macaulay2_loads_the_script_and_agrees() {
    peer_agrees("m2", "M2", "--script", |list| {
        format!(
            "if ideal leadTerm ideal {list} == ideal apply({list}, leadTerm) then print \"verdict: basis\"\n"
        )
    });
}

#[test]
#[ignore = "needs Singular"]
fn singular_loads_the_script_and_agrees() {
    peer_agrees("singular", "Singular", "-q", |list| {
        format!(
            "if (size(reduce(lead(std({list})), std(lead({list})))) == 0) {{ \"verdict: basis\"; }}\nquit;\n"
        )
    });
}

#[test]
fn macaulay2_is_warned_of_when_a_weight_times_an_exponent_overflows() {
    let warns = |line: &str| {
        let outcome = run(line).expect(0);
        assert_eq!(outcome.output.contains("Warning"), outcome.messages.contains("2^31"), "{outcome:?}");
        outcome.output.contains("Warning")
    };
    let heavy = "groebner -e 'x^3 - y^2, x*y^5 - 1' --weight 1000000000,700000000";
    assert!(warns(&format!("{heavy} --format m2")) && !warns(&format!("{heavy} --format singular")));
    assert!(!warns("groebner -e 'x^3 - y^2, x*y^5 - 1' --weight 10000000,7000000 --format m2"));
    assert!(warns("classes -e 'x^70000 + y^69999, x^69999 + y^69998' --format m2"));
    assert!(warns("groebner -e 'x + y' --weight 2147483648,1 --format oscar"));
}

#[test]
fn an_oscar_script_has_no_long_sum_and_shadows_no_function() {
    let script = run("groebner -e '(a - b + c - d + 1)^19' --format oscar").expect(0).output;
    assert!(script.lines().all(|line| line.matches(" + ").count() + line.matches(" - ").count() < 100));
    let script = run("gb -e 'lex + sum*Int' --vars lex,sum,Int --format oscar").expect(0).output;
    assert!(script.contains("R, (lex_, sum_, Int_,) = "), "{script}");
}

/// Commands whose result is not a basis, each with what a peer must find in its script.
const SHEETS: [(&str, &str, &str); 3] = [
    ("relations -e 'x^2 + y^2, x*y, y^2'", "F == {y2^2 - y1*y3 + y3^2}", "F[1] == y2^2 - y1*y3 + y3^2"),
    (
        "body -e 'x + y, x*y' --order lex --field 'GF(2)'",
        "sort V == {{1/2, 1/2}, {1, 0}} and #F == 2",
        "V[2, 1] == 2 && V[2, 3] == 1 && size(F) == 2",
    ),
    (
        "tropical -e 'x^2 + y^2, x*y, y^2' --weight 2,1",
        "T == apply(F, f -> sub(f, t => 0)) and C == {{1, 1, 1}, {2, 1, 0}}",
        "T[1] == subst(F[1], t, 0) && C[2, 1] == 2",
    ),
];

#[test]
fn bodies_degenerations_and_relations_have_every_format() {
    for (format, parts) in [
        (
            "m2",
            ["F = {\n  y2^2 - y1*y3 + y3^2\n};", "V = {\n  {1, 0},\n  {1/2, 1/2}\n};", "C = {\n  {1, 1, 1},"],
        ),
        (
            "singular",
            ["ring R = 0, (y1, y2, y3)", "bigintmat V[2][3] =\n  1, 1, 0,\n  2, 1, 1;", "ideal T ="],
        ),
        ("oscar", ["F = [\n  y2^2", "[1//2, 1//2]", "C = [\n  [1, 1, 1],"]),
        ("latex", ["y_{2}^{2}", "(1/2, 1/2)", "y_{3}^{2} t^{2}"]),
        ("csv", ["\"y2^2\",", "\"x\",\"y\"\n1,0\n1/2,1/2\n", "y3^2*t^2\""]),
    ] {
        for ((line, ..), part) in SHEETS.iter().zip(parts) {
            let text = run(&format!("{line} --format {format}")).expect(0).output;
            assert!(text.contains(part), "{text}");
        }
    }
    let no_basis = run(&format!("tropical {CONIC} --weight 1,2 --format m2")).expect(0).output;
    assert!(no_basis.starts_with("-- The input is not a SAGBI basis") && no_basis.lines().count() == 1);
}

#[test]
#[ignore = "needs Macaulay2 and Singular"]
fn the_peers_load_bodies_degenerations_and_relations() {
    for (line, macaulay2, singular) in SHEETS {
        let script = |format| run(&format!("{line} --format {format}")).expect(0).output;
        let check = format!("if {macaulay2} then print \"loaded\"\n");
        assert_eq!(said_by("M2", "--script", &(script("m2") + &check)), "loaded", "{line}");
        let check = format!("if ({singular}) {{ \"loaded\"; }}\nquit;\n");
        assert_eq!(said_by("Singular", "-q", &(script("singular") + &check)), "loaded", "{line}");
    }
}
