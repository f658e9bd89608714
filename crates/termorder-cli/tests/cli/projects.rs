//! Multigradings, equivalence, invariants, valuations and the questions about ideals, from the command line.

use std::process::Command;

use fastrand::Rng;
use serde_json::{Value, json};

use crate::support::{example, run, run_on, strings};

const FLAG: &str = "ring QQ[a, b, c, d, e, f]\na, b, c\n---\na*e - b*d, a*f - c*d, b*f - c*e";

fn answer(line: &str, input: &str) -> Value {
    run_on(&format!("{line} - --json"), input).expect(0).json()
}

#[test]
fn the_multigraded_series_of_a_flag_variety_follows_weyls_formula() {
    for (a, b) in [(0, 0), (1, 0), (1, 1), (3, 2), (0, 7)] {
        for subject in ["algebra", "leading-algebra"] {
            let found = answer(&format!("hilbert {subject} --blocks --multidegree {a},{b}"), FLAG);
            assert_eq!(found["multigraded"]["value"], (a + 1) * (b + 1) * (a + b + 2) / 2);
        }
    }
    // These are no SAGBI basis, so the series comes from their relations.
    let found =
        answer("hilbert algebra --grading '1,1,0; 0,0,1' --vars x,y,z", "z*(x + y), x*y, z*x*y^2, x^3*y^3");
    assert_eq!(found["multigraded"]["denominator_degrees"], json!([[1, 1], [2, 0], [3, 1], [6, 0]]));
    let value =
        |of| answer(&format!("hilbert {of} --grading '1,1; 2,2' --multidegree 4,8"), "x + y, x*y, x*y^2");
    assert_eq!(
        [value("algebra"), value("leading-algebra")].map(|found| found["multigraded"]["value"].clone()),
        [4, 3]
    );
    let found = answer("hilbert ideal --grading '1,-1; 0,1' --multidegree -1,3", "x^2*y^4");
    assert_eq!((&found["multigraded"]["value"], &found["grading"]), (&json!(1), &json!([1, 1])));
    let twisted = answer(
        "hilbert algebra --blocks --multidegree 1,1",
        &FLAG.replace("QQ", "QQ(s)").replace("a, b, c\n", "s*a, b, c\n"),
    );
    assert_eq!(twisted["multigraded"]["value"], 8);
    for wrong in ["ideal --grading '1,-1; -1,1'", "algebra --grading '1,0; 0,1'", "ideal --multidegree 1,1"] {
        run_on(&format!("hilbert {wrong} -"), "x + y").expect(2);
    }
}

#[test]
fn the_degree_of_a_multidegree_is_the_growth_of_its_hilbert_function() {
    let random = &mut Rng::with_seed(19);
    for _ in 0..40 {
        // Each block has degree 1, so the Hilbert function is a polynomial from some point on.
        let mut monomial = || format!("x^{}*y^{}", random.u32(..4), random.u32(..3));
        let input = format!(
            "ring QQ[x, y]\n{}, {}, {}\n---\n{}, {}",
            monomial(),
            monomial(),
            monomial(),
            monomial(),
            monomial()
        );
        let [a, b] = [[1, 1], [2, 1], [1, 0], [0, 3]][random.usize(..4)];
        let body = answer(&format!("body --blocks --multidegree {a},{b}"), &input);
        let value = |k: u32| {
            let found =
                answer(&format!("hilbert algebra --blocks --multidegree {},{}", k * a, k * b), &input);
            found["multigraded"]["value"].as_i64().unwrap()
        };
        let mut values: Vec<i64> =
            (12..=12 + body["dimension"].as_u64().unwrap() as u32).map(value).collect();
        while values.len() > 1 {
            values = values.windows(2).map(|pair| pair[1] - pair[0]).collect();
        }
        assert_eq!(body["degree"], values[0].to_string(), "{a},{b} on {input}");
    }
    run_on("body --blocks --multidegree 1,-1 -", FLAG).expect(2);
    run_on("body --blocks --multidegree 0,0 -", FLAG).expect(2);
}

#[test]
fn equivalence_is_in_the_lattices_that_are_asked_for() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("segment.ext");
    std::fs::write(&file, "V-representation begin 2 2 integer  1 0  1 1 end").unwrap();
    let ask = |flags: &str, other: &str| {
        answer(&format!("polytope equivalent {flags} '{}'", file.display()), other)
    };
    let long = "V-representation begin 2 3 integer  1 1 1  1 3 5 end";
    assert_eq!(
        (&ask("", long)["matrix"], &ask("", long)["translation"]),
        (&json!([["2"], ["4"]]), &json!(["1", "1"]))
    );
    assert_eq!(ask("--unimodular", long)["equivalent"], false);
    assert_eq!(ask("", "V-representation begin 3 2 integer  1 0  1 1  1 2 end")["equivalent"], false);
    assert_eq!(ask("", "H-representation begin 2 2 integer  -4 1  5 -1 end")["equivalent"], true);
    run_on(
        &format!("polytope equivalent - '{}'", file.display()),
        "V-representation begin 1 2 integer 0 1 end",
    )
    .expect(2);
}

/// The degrees of minimal generators, for groups and characteristics that the seeds give.
fn random_invariants() -> impl Iterator<Item = (Vec<Vec<usize>>, u32, Value)> {
    (0..30).map(|seed| {
        let random = &mut Rng::with_seed(seed);
        let (points, characteristic) = (random.usize(3..=5), [0, 0, 2, 3][random.usize(..4)]);
        let points = if characteristic > 0 { points.min(4) } else { points };
        let (mut permutations, mut text) = (Vec::new(), String::new());
        for _ in 0..random.usize(1..=2) {
            let (mut sequence, mut images): (Vec<usize>, _) = ((0..points).collect(), vec![0; points]);
            random.shuffle(&mut sequence);
            for cycle in sequence.chunks(random.usize(2..=points)) {
                (0..cycle.len()).for_each(|i| images[cycle[i]] = cycle[(i + 1) % cycle.len()]);
                text += &format!(
                    "({})",
                    cycle.iter().map(|point| (point + 1).to_string()).collect::<Vec<_>>().join(",")
                );
            }
            permutations.push(images);
            text += "\n";
        }
        let field = if characteristic == 0 { "QQ".into() } else { format!("GF({characteristic})") };
        (permutations, characteristic, answer(&format!("invariants --field {field}"), &text))
    })
}

#[test]
fn the_theorem_is_applied_to_all_generators_and_to_no_fewer() {
    for (_, characteristic, found) in random_invariants() {
        let field = if characteristic == 0 { "QQ".into() } else { format!("GF({characteristic})") };
        let (generators, is_finite) =
            (strings(&found["generators"]), found["has_finite_sagbi_basis"] == true);
        let sagbi = |list: &[&str]| answer(&format!("sagbi --count --field {field}"), &list.join(",\n"));
        let whole = sagbi(&generators);
        assert_eq!((whole["universal"] == true, whole["count"] == 0), (is_finite, !is_finite), "{found}");
        assert_eq!(
            whole["has_finite_sagbi_basis"],
            if is_finite { Value::Null } else { json!(false) },
            "{found}"
        );
        let fewer = sagbi(&generators[..generators.len() - 1]);
        assert_eq!(fewer["has_finite_sagbi_basis"], Value::Null, "{found}");
    }
    let rotations = "x + y + z + 1, x^2 + y^2 + z^2 - x - y - z, x*y*z, x^2*y + y^2*z + z^2*x";
    for command in ["complete", "fan sagbi"] {
        let outcome = run_on(&format!("{command} --degree-limit 6 --json -"), rotations).expect(3);
        assert!(outcome.messages.contains("no term order has a finite SAGBI basis"), "{outcome:?}");
        assert_eq!(outcome.json()["invariant_group_order"], 3);
    }
}

#[test]
#[ignore = "needs Singular"]
fn the_degrees_of_invariants_are_those_of_finvar() {
    let (mut script, mut expected) =
        (String::from("LIB \"finvar.lib\"; option(noredefine);\n"), String::new());
    for (permutations, characteristic, found) in random_invariants() {
        // Singular's method is for characteristics that do not divide the order.
        if characteristic > 0 && found["group_order"].as_u64().unwrap() % u64::from(characteristic) == 0 {
            continue;
        }
        let points = permutations[0].len();
        let cycles = |images: &Vec<usize>| {
            let orbit = |start: usize| {
                std::iter::successors(Some(start), move |&p| Some(images[p]).filter(|&q| q != start))
            };
            let leaders =
                (0..points).filter(|&start| orbit(start).min() == Some(start) && images[start] != start);
            let cycle = |start| {
                format!("list({})", orbit(start).map(|p| (p + 1).to_string()).collect::<Vec<_>>().join(","))
            };
            format!("list({})", leaders.map(cycle).collect::<Vec<_>>().join(","))
        };
        let group: Vec<String> = permutations.iter().map(cycles).collect();
        script += &format!(
            "ring r = {characteristic}, (x(1..{points})), dp; matrix G = invariant_algebra_perm(list({}));\n\
             for (int i = 1; i <= ncols(G); i++) {{ deg(G[1, i]); }} \"end\"; kill r;\n",
            group.join(",")
        );
        expected.extend(found["degrees"].as_array().unwrap().iter().map(|degree| format!("{degree}\n")));
        expected += "end\n";
    }
    let ran = Command::new("Singular").args(["-q", "--no-rc", "-c", &(script + "quit;")]).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&ran.stdout), expected);
}

#[test]
fn permutations_are_read_or_refused() {
    for text in [
        "(1,2,3)\r\n(1 2)",
        "Group([ (1,2,3), (1,2) ]);",
        "# S3\n(1,2)(3); (2,3) # two",
        "()\n(1,3) (2)\n(3,2,1)",
    ] {
        assert_eq!(answer("invariants", text)["group_order"], 6, "{text}");
    }
    for text in
        ["", "(123)", "(1,2)(2,3)", "(0,1)", "(1,,2)", "(1,2", "2 3 1", "(1,2)*(3,4)", "(1,999)", "(a,b)"]
    {
        run_on("invariants -", text).expect(2);
    }
    run("invariants -e (1,3) --vars a,b").expect(2);
    // In characteristic 2, three copies of a transposition need a cubic, which Noether's bound would miss.
    assert_eq!(
        answer("invariants --field GF(2)", "(1,2)(3,4)(5,6)")["degrees"],
        json!([1, 1, 1, 2, 2, 2, 2, 2, 2, 3])
    );
    let cut = run("invariants --json -e '(1,2,3,4,5,6,7,8,9,10,11,12,13)' --time-limit 0.2").expect(3).json();
    assert_eq!((&cut["group_order"], &cut["complete"]), (&json!(13), &json!(false)));
}

#[test]
fn the_del_pezzo_surfaces_have_their_anticanonical_degrees() {
    for (degree, curves) in [(6, 6), (5, 10), (4, 16), (3, 27)] {
        let (surface, points) = (example(&format!("del-pezzo-{degree}")), 9 - degree);
        let first = answer("sagbi --valuation t --first", &surface);
        assert_eq!(strings(&first["generators"]).len(), curves);
        // The rows give the degree of a plane curve, and that less its multiplicity at each point.
        let row = |k: usize| {
            (0..2 * points)
                .map(move |v| u8::from(if k == points { v >= points } else { v % points == k }).to_string())
        };
        let grading: Vec<String> = (0..=points).map(|k| row(k).collect::<Vec<_>>().join(",")).collect();
        let line = format!(
            "body --valuation t --grading '{}' --multidegree {}3",
            grading.join(";"),
            "2,".repeat(points)
        );
        let body = answer(&format!("{line} --weight '{}'", first["orders"][0]["weight"]), &surface);
        assert_eq!((&body["dimension"], &body["degree"]), (&json!(2), &json!(degree.to_string())));
    }
}

#[test]
fn a_valuation_reaches_each_command() {
    let hidden = "x + t*z, y, x*y + t*z^2";
    assert_eq!(answer("sagbi --valuation t --failing", hidden)["count"], 1);
    assert_eq!(answer("sagbi --valuation t --universal", hidden)["universal"], false);
    assert_eq!(
        answer("rank --valuation t --by preferable", hidden)["initial_forms"],
        json!(["x", "y", "x*y"])
    );
    assert_eq!(answer("check sagbi --valuation t", hidden)["obstruction"]["remainder"], "-y*z + z^2");
    assert_eq!(answer("degenerations --valuation t", hidden)["count"], 0);
    assert_eq!(answer("body --valuation t", hidden)["leading_monomials"], json!(["y", "x", "y*z"]));
    let fractions = "ring GF(5)(t)[x, y, z]\nx/t + z, y/(1 - t), (x*y + t*y*z)/(t^2 + t^3)";
    assert_eq!(answer("sagbi --valuation t", fractions)["count"], 1);
    run_on("sagbi --valuation t -", "ring QQ(s, t)[x, y]\ns*x + t*y").expect(2);
    run_on("sagbi --valuation t -", "x + t*y^2 + y").expect(2);
    run_on("sagbi --valuation t --certificate - -", hidden).expect(2);
}

#[test]
fn ideals_have_members_saturations_and_marks() {
    assert_eq!(answer("member --ideal --poly 'y^3 - 1'", "x^2 - y, x*y - 1")["is_member"], true);
    assert_eq!(answer("member --ideal --order lex --poly x", "x^2 - y, x*y - 1")["remainder"], "y^2");
    let cubic = answer("groebner --saturate x*y*z*w", "ring QQ[x, y, z, w]\nx*z - y^2, y*w - z^2");
    assert_eq!(
        (&cubic["basis"], &cubic["added"]),
        (&json!(["z^2 - y*w", "y*z - x*w", "y^2 - x*z"]), &json!([false, true, false]))
    );
    assert_eq!(answer("groebner --saturate 0", "x")["basis"], json!(["1"]));
    let general = answer("groebner --field QQ(a) --saturate 'x - a'", "(x - a)*(a*x - y)");
    assert_eq!(strings(&general["basis"]).len(), 1);
    assert_eq!(
        answer("member --ideal --field QQ(a) --poly 'a*x - y'", &general.to_string())["is_member"],
        true
    );
    assert_eq!(answer("gb --squarefree --field QQ(a)", "x*z - a*y^2")["count"], 1);
    let proof = run("member --ideal --poly 'y^3 - 1' -e 'x^2 - y, x*y - 1' --certificate -").expect(0);
    assert!(run_on("verify -", proof.output).expect(0).output.contains("ideal"));
    let marked = run("groebner -e 'x^2 - y, x*y - 1'").expect(0).output;
    assert!(marked.contains("y^2 - x  # added\nx*y - 1\n"), "{marked}");
    assert_eq!(answer("check gb", &marked)["is_basis"], true);
}

#[test]
fn a_matrix_of_4ti2_gives_monomials() {
    assert_eq!(
        answer("relations", "2 3\r\n2 1 0\r\n0 1 2\r\n")["generators"],
        json!(["x1^2", "x1*x2", "x2^2"])
    );
    for wrong in ["2 3\n1 1 1\n0 1\n", "1 2\n1 -1\n", "1 1\n4294967296", "99999999999 99999999999\n1"] {
        run_on("relations -", wrong).expect(2);
    }
}

#[test]
fn bodies_are_compared_in_the_lattices_of_their_generators() {
    let folder = tempfile::tempdir().unwrap();
    let [line, conic, other] = [("line", "x, y"), ("conic", "x^2, x*y, y^2"), ("other", "x^4, x^2*y^2, y^4")]
        .map(|(name, text)| {
            let path = folder.path().join(name);
            std::fs::write(&path, answer("body", text).to_string()).unwrap();
            format!("'{}'", path.display())
        });
    let verdict =
        |first| run(&format!("polytope equivalent {first} {conic} --json")).json()["equivalent"].clone();
    assert_eq!([verdict(&line), verdict(&other)], [false, true]);
}

#[test]
fn a_large_group_is_not_listed_for_degenerations() {
    // Term orders give the 10! / 8 caterpillars among the trees with ten labelled leaves.
    let found = answer("degenerations", &example("grassmannian 2 10"));
    assert_eq!([&found["count"], &found["orbits"]], [453_600, 1]);
}

#[test]
fn a_fan_without_finite_bases_stays_at_the_degree_of_its_input() {
    let invariants = run("invariants -e '(1,2,3), (2,3,4)'").output;
    let found = run_on("fan sagbi - --count --json", invariants).expect(3).json();
    assert_eq!([&found["has_finite_sagbi_basis"], &found["degree_limit"]], [&json!(false), &json!(6)]);
}
