//! `homotopy` and `polytope mixed-volume`. Their counts are among the entries of `cases/commands/`.

use std::process::Command;

use serde_json::json;
use termorder_poly::{Control, Ring};

use crate::support::{case_path, example, read_json, run, run_on, strings, system};

fn case(name: &str) -> String {
    let entries = read_json(&case_path("commands/homotopy.json"));
    let entry = entries.as_array().unwrap().iter().find(|entry| entry["name"] == format!("homotopy/{name}"));
    entry.unwrap()["input"].as_str().unwrap().into()
}

#[test]
fn the_deformation_joins_the_input_to_its_leading_terms() {
    // The weight leaves ties, and the name `t` is taken.
    let text = "ring QQ[t, y]\n1, 2*t + 3*y + 1, 0, t^2*y - y^3 + t";
    let (input, found) = (system(text), run_on("homotopy - --weight 1,1 --json", text).expect(0).json());
    assert_eq!(found["leading_monomials"], json!([["1", "t", "0", "t^2*y"]]));
    let ring = Ring::new(input.ring.field(), ["t", "y", found["parameter"].as_str().unwrap()]).unwrap();
    let at = |value: &str| {
        let point = ["t", "y", value].map(|text| input.ring.parse(text).unwrap());
        let value = |f: &str| ring.parse(f).unwrap().substitute(&point, &Control::new()).unwrap();
        strings(&found["deformation"][0]).into_iter().map(value).collect::<Vec<_>>()
    };
    assert_eq!(at("1"), input.polynomials);
    assert_eq!(at("0"), system("ring QQ[t, y]\n1, 2*t, 0, t^2*y").polynomials);
}

#[test]
fn the_class_that_loses_least_is_chosen_and_the_loss_is_told() {
    for variables in ["x,y", "y,x"] {
        let text = run(&format!("homotopy -e '1, x + y^2, x*y' --vars {variables}")).expect(0).output;
        assert!(text.starts_with("3 solutions outside the base locus, along 2 paths, against 3"), "{text}");
        assert!(text.contains("miss 1 of them") && !text.contains("not proved"));
    }
}

#[test]
fn the_supports_of_a_fibre_prove_its_size_without_the_clock() {
    let blocks = termorder::libraries::homotopy::Blocks::new(&system("1, x + y, x^3 + y^2"), None).unwrap();
    let found = blocks.map_degree(std::time::Duration::ZERO, &Control::new()).unwrap();
    assert_eq!((found.degree, found.is_proved), (Some(3u32.into()), true));
}

#[test]
fn the_oscillators_are_those_of_the_cases() {
    for (n, m) in [(1, 1), (1, 2), (2, 1), (2, 2)] {
        let body = |text: String| text.split_once('\n').unwrap().1.to_owned();
        assert_eq!(body(example(&format!("oscillators {n} {m}"))), body(case(&format!("duffing-{n}-{m}"))));
    }
    let found = run_on("homotopy - --json", example("unpaired-oscillators 1 1")).expect(0).json();
    assert_eq!((&found["equations"], &found["bernstein_bound"]), (&json!([1, 1]), &json!(9)));
}

#[test]
fn the_bernstein_bound_can_be_left_out() {
    let found = run("homotopy -e '1, x^2, y' --no-bernstein --json").expect(0).json();
    assert_eq!((&found["solutions"], &found["bernstein_bound"]), (&json!(2), &json!(null)));
}

#[test]
fn what_does_not_fit_is_refused() {
    for (flags, text, cause) in [
        ("--field GF(7)", "1, x", "characteristic 0"),
        ("", "[[1, x, y], [1, z]]", "--equations"),
        ("--equations 3,0", "[[1, x, y], [1, z]]", "--equations"),
        ("", "[[1, x, y], [0]]", "block 2"),
        ("--weight 1,1,1", "1, x, y", "--weight"),
        ("--format phc", "1, x + y, x*y, x*y^2", "no order"),
        ("--format julia", "1, x*y", "no path"),
        ("--format phc", "1, 10^400*x", "floating-point"),
    ] {
        let messages = run_on(&format!("homotopy - {flags}"), text).expect(2).messages;
        assert!(messages.contains(cause), "{messages}");
    }
}

#[test]
fn mixed_volumes_of_files() {
    let square = "H-representation begin 4 3 rational  0 1 0  0 0 1  1/2 -1 0  3 0 -1 end";
    let found = run_on("polytope mixed-volume - --cells --json", square).expect(0).json();
    assert_eq!((&found["mixed_volume"], &found["cells"][1]["volume"]), (&json!(3), &json!("3/2")));
    run_on("polytope mixed-volume - --multiplicities 1", square).expect(2);
    run_on("polytope mixed-volume -", "H-representation begin 1 2 integer  0 1 end").expect(2);
}

/// Runs the manual's script, and puts the ends of the paths into the target system.
#[cfg(unix)]
#[test]
#[ignore = "needs phc"]
fn phc_tracks_the_export_to_all_solutions() {
    let page = std::fs::read_to_string(case_path("../docs/homotopy.md")).unwrap();
    let script = page.split("```sh\n").nth(1).unwrap().split("```").next().unwrap();
    let programs = std::path::Path::new(env!("CARGO_BIN_EXE_termorder")).parent().unwrap();
    let path = format!("{}:{}", programs.display(), std::env::var("PATH").unwrap());
    for (name, equations, count) in
        [("grassmannian-2-5", "6", 5), ("grassmannian-3-6", "9", 42), ("duffing-2-1", "2,2", 25)]
    {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("blocks.txt"), case(name)).unwrap();
        let mut shell = Command::new("sh");
        shell.args(["-ec", script, "track", "blocks.txt", "--equations", equations]);
        let ran = shell.env("PATH", &path).current_dir(&folder).output().unwrap();
        assert!(ran.status.success(), "{ran:?}");
        let ends = points(&std::fs::read_to_string(folder.path().join("solutions.txt")).unwrap());
        let target =
            run_on(&format!("homotopy - --equations {equations} --format phc-target"), case(name)).output;
        assert_eq!(ends.len(), count, "{name}");
        for (index, end) in ends.iter().enumerate() {
            let equations = target.split_once('\n').unwrap().1.split(';').filter(|text| text.contains('('));
            assert!(equations.into_iter().all(|equation| relative_residual(equation, end) < 1e-8), "{name}");
            let differs =
                |other: &Point| end.iter().any(|(x, a)| (a.0 - other[x].0).hypot(a.1 - other[x].1) > 1e-5);
            assert!(ends[..index].iter().all(differs), "{name}");
        }
    }
}

type Point = std::collections::BTreeMap<String, (f64, f64)>;

/// The points in a list of PHCpack.
fn points(text: &str) -> Vec<Point> {
    let coordinate = |line: &str| match line.split_whitespace().collect::<Vec<_>>()[..] {
        [name, ":", real, imaginary] => Some((name.into(), (real.parse().ok()?, imaginary.parse().ok()?))),
        _ => None,
    };
    text.split("the solution for t :\n")
        .skip(1)
        .map(|rest| rest.lines().map_while(coordinate).collect())
        .collect()
}

/// The size of an exported equation at a point, over the sum of the sizes of its terms.
fn relative_residual(equation: &str, point: &Point) -> f64 {
    let (mut sum, mut size) = ((0.0, 0.0), 0.0);
    for term in equation.split('(').skip(1) {
        let (coefficient, monomial) = term.split_once("*i)").unwrap();
        let (real, imaginary) = coefficient.split_once(' ').unwrap();
        let mut value: (f64, f64) = (real.parse().unwrap(), imaginary.replace(' ', "").parse().unwrap());
        for power in monomial.trim_end_matches([' ', '+', '\n']).split('*').skip(1) {
            let (name, exponent) = power.split_once('^').unwrap_or((power, "1"));
            let (a, b) = point[name];
            (0..exponent.parse().unwrap())
                .for_each(|_: u32| value = (value.0 * a - value.1 * b, value.0 * b + value.1 * a));
        }
        (sum, size) = ((sum.0 + value.0, sum.1 + value.1), size + value.0.hypot(value.1));
    }
    f64::hypot(sum.0, sum.1) / size
}
