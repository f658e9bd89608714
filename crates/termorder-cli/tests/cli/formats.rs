//! The text and the `--format` outputs of detection and ranking.

use std::process::Command;

use serde_json::json;

use crate::support::{example, run, run_on};

const CONIC: &str = "-e 'x^2 + y^2, x*y, y^2'";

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
pub fn said_by(program: &str, flag: &str, script: &str) -> String {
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

const TRIANGLE: &str = "V-representation begin 3 3 rational  1 0 0  1 2 0  1 0 1/2 end";

/// Commands whose result is not a basis, each with what a peer must find in its script.
const SHEETS: &[(&str, &str, &str)] = &[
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
    ("check gb -e 'x^2 + y^2, x*y'", "#F == 2 and G == {y^3}", "size(F) == 2 && G[1] == y^3"),
    (
        "check sagbi -e 'Q + y1, Q^2 + y1^2' --order lex",
        "(map(R, S, F)) Q0#0 == G#0",
        "Q0[1] == y1^2 - y2 && nvars(R) == 2",
    ),
    (
        "subduce -e 'x + y, x*y' --poly 'x^2 + y^2 + y'",
        "G == {y} and Q == {y1^2 - 2*y2}",
        "Q[1] == y1^2 - 2*y2",
    ),
    ("member -e 'x + y, x*y' --poly 'x^2 + y^2'", "(map(R, S, F)) Q#0 == x^2 + y^2", "Q[1] == y1^2 - 2*y2"),
    ("hilbert ideal -e 'x^2, x*y^2'", "N#0 * (1 - T) == (1 + T - T^3) * product D", "N[1] == 1 + T - T^3"),
    ("example conic", "F == {x^2 + y^2, x*y, y^2}", "F[3] == y^2"),
    ("example oscillators 2 1", "#B1 == 7 and #B2 == 7", "size(B2) == 7"),
    ("homotopy -e '1, x + y, y^2' --weight 2,1", "B1 == {1_R, x + t*y, y^2}", "B1[2] == x + t*y"),
    ("degenerations -e 'x^2 + y^2, x*y, y^2'", "W == {{2, 1}} and leadTerm F#0 == x^2", "W[1, 1] == 2"),
    (
        "polytope hull -",
        "P == convexHull matrix {{0, 2, 0}, {0, 0, 1/2}} and #H == 3",
        "nrows(V) == 3 && size(E) == 0",
    ),
    ("polytope volume -", "N == {{1/2, 1}}", "N[1, 1] == 2 && N[1, 2] == 1"),
    ("polytope fan -", "sort M == {{0, 1}, {0, 2}, {1, 2}} and #C == 3", "size(M) == 3 && M[1][2] > 1"),
    ("polytope points -", "sort X == {{0, 0}, {1, 0}, {2, 0}}", "nrows(X) == 3"),
    ("polytope mixed-volume - --cells", "N == {{1}} and #M == 3", "nrows(M) == 3"),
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
fn the_peers_load_each_kind_of_result() {
    for (line, macaulay2, singular) in SHEETS {
        let script = |format| run_on(&format!("{line} --format {format}"), TRIANGLE).expect(0).output;
        let check = format!("if {macaulay2} then print \"loaded\"\n");
        assert_eq!(said_by("M2", "--script", &(script("m2") + &check)), "loaded", "{line}");
        let check = format!("if ({singular}) {{ \"loaded\"; }}\nquit;\n");
        assert_eq!(said_by("Singular", "-q", &(script("singular") + &check)), "loaded", "{line}");
    }
}

#[test]
fn each_kind_of_result_is_a_table_with_even_rows() {
    for (line, ..) in SHEETS {
        let table = run_on(&format!("{line} --format csv"), TRIANGLE).expect(0).output;
        let cells =
            |row: &str| row.split('"').step_by(2).map(|part| part.matches(',').count()).sum::<usize>();
        let widths: Vec<usize> = table.lines().map(cells).collect();
        assert!(widths.len() > 1 && widths.iter().all(|&width| width == widths[0]), "{line}\n{table}");
    }
    let series = run("hilbert ideal -e 'x^2*y' --vars x,y,z --format latex").expect(0).output;
    assert!(series.contains("\\frac{1 + T + T^{2}}{(1 - T)^{2}}"), "{series}");
}

#[test]
#[ignore = "needs pdflatex and TikZ"]
fn latex_compiles_each_picture_and_each_kind_of_result() {
    let mut body = String::new();
    for (line, ..) in SHEETS {
        body += &run_on(&format!("{line} --format latex"), TRIANGLE).expect(0).output;
    }
    for (line, input) in [
        ("plot gb", example("three-surfaces")),
        ("plot gb --bare --lightest", example("conic")),
        ("plot sagbi", example("gr-2-4")),
        ("plot sagbi --up-to-symmetry", example("minors 2 3 3")),
        ("plot fan gb", "ring QQ[α, a_(1,2), x_hat, z']\nα^2 - a_(1,2), α^3 - x_hat*z'".into()),
        ("plot classes", "ring QQ[x(1), y[2], Θ]\nx(1)^12 + y[2] + Θ".into()),
        ("plot body --times-t --order lex", "1, x, y, z, x*y*z".into()),
    ] {
        body += &(run_on(&format!("{line} - -o - --format tikz"), input).expect(0).output + "\n");
    }
    let folder = tempfile::tempdir().unwrap();
    let document =
        format!("\\documentclass{{article}}\\usepackage{{tikz}}\\begin{{document}}\n{body}\\end{{document}}");
    std::fs::write(folder.path().join("all.tex"), document).unwrap();
    let mut latex = Command::new("pdflatex");
    let ran = latex
        .args(["-halt-on-error", "-interaction=nonstopmode", "all.tex"])
        .current_dir(&folder)
        .output()
        .unwrap();
    assert!(ran.status.success(), "{}", String::from_utf8_lossy(&ran.stdout));
}
