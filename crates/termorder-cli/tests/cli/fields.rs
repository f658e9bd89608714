//! Every command over parameters, number fields and finite fields.

use serde_json::Value;
use termorder_poly::extension::{Extension, Reduction};
use termorder_verify::proof::format::{Argument, Frame, MAGIC};

use crate::formats::said_by;
use crate::support::{run, run_on, strings};

const FIELDS: [&str; 5] = ["QQ(a, b)", "GF(2)(a)", "GF(101)(a)", "QQ(a | a^2 + a + 1)", "GF(3)(a | a^2 + 1)"];

/// The commands, each with the fields of its JSON that no choice of an engine affects.
const COMMANDS: [(&str, &[&str]); 16] = [
    ("classes", &["orders"]),
    ("gb", &["orders", "universal"]),
    ("sagbi", &["orders", "universal"]),
    ("sagbi --failing --count", &["count"]),
    ("gb --universal", &["universal"]),
    ("rank --by groebner", &["orders"]),
    ("degenerations", &["count"]),
    ("fan gb --count", &["count", "smallest", "largest"]),
    ("check gb", &["is_basis"]),
    ("check sagbi --order lex", &["is_basis"]),
    ("hilbert ideal", &["numerator"]),
    ("hilbert algebra", &["hilbert_function", "degree"]),
    ("body --degree-limit 6", &["vertices", "complete"]),
    ("tropical", &["is_basis", "rays"]),
    ("member --poly x^2*y^2", &["is_member"]),
    ("homotopy --weight 7,5,2 --prove --no-bernstein", &["is_basis", "paths", "solutions"]),
];

/// Short forms in `x, y, z`, with coefficients from a list.
fn forms(random: &mut fastrand::Rng, coefficients: &[&str]) -> String {
    let form = |_| {
        let (degree, length) = (random.usize(1..3), random.usize(1..4));
        let term = |_| {
            let factors: String =
                (0..degree).map(|_| ["*x", "*y", "*x", "*y", "*z"][random.usize(..5)]).collect();
            format!("({}){factors}", coefficients[random.usize(..coefficients.len())])
        };
        (0..length).map(term).collect::<Vec<_>>().join(" + ")
    };
    (0..3).map(form).collect::<Vec<_>>().join(",\n")
}

/// The JSON of a command, unless it is refused. Of a list of classes only the sorted leading monomials are kept.
fn answer(command: &str, field: &str, polynomials: &str) -> Option<Value> {
    let outcome = run_on(&format!("{command} - --json"), format!("ring {field}[x, y, z]\n{polynomials}"));
    assert!(matches!(outcome.status, 0 | 2 | 3), "{command} over {field} on {polynomials}: {outcome:?}");
    let mut answer = (outcome.status != 2).then(|| outcome.json())?;
    if let Some(orders) = answer.get_mut("orders").and_then(Value::as_array_mut) {
        orders
            .iter_mut()
            .for_each(|order| *order = format!("{} {}", order["rank"], order["leading_monomials"]).into());
        orders.sort_by_key(ToString::to_string);
    }
    Some(answer)
}

#[test]
fn an_answer_with_parameters_holds_at_all_values_that_meet_its_conditions() {
    let (mut random, field): (_, Extension) = (fastrand::Rng::with_seed(18), FIELDS[0].parse().unwrap());
    let coefficients = ["1", "1", "-1", "2", "a", "b", "a + b", "a - 1", "a*b", "1/(a + 1)"];
    let special =
        ["x + y, (a + b)*x^2 + 2*x*y + y^2", "x^2 - a*y*z, y^2 - a*x*z, z^2 - a*x*y"].map(String::from);
    let (mut agreements, mut exceptions) = (0, 0);
    for (round, polynomials) in
        special.into_iter().chain((0..14).map(|_| forms(&mut random, &coefficients))).enumerate()
    {
        for (command, keys) in COMMANDS.iter().skip(round % 2).step_by(2).chain(&COMMANDS[1..3]) {
            let Some(general) = answer(command, FIELDS[0], &polynomials) else { continue };
            let conditions: Vec<_> =
                strings(&general["conditions"]).iter().map(|f| field.ring().parse(f).unwrap()).collect();
            for (a, b) in [-1, 0, 1, 2].into_iter().flat_map(|a| [-1, 0, 1].map(|b| (a, b))) {
                let point = Reduction::at(&field, field.base(), &[a.into(), b.into()]).unwrap();
                let given = polynomials.replace('a', &format!("({a})")).replace('b', &format!("({b})"));
                let agrees = answer(command, "QQ", &given)
                    .is_some_and(|own| keys.iter().all(|key| own[key] == general[key]));
                let is_met = conditions.iter().all(|f| point.value(f).unwrap() != 0u32);
                assert!(agrees || !is_met, "{command} at {a}, {b}: {general}");
                agreements += usize::from(is_met);
                exceptions += usize::from(!agrees);
            }
        }
    }
    assert!(agreements > 400 && exceptions > 400, "{agreements} agreements and {exceptions} exceptions");
}

/// A generator times an element of the field has coefficients outside the prime field, and so takes the exact engines.
#[test]
fn rational_coefficients_give_the_same_answer_over_each_extension() {
    let mut random = fastrand::Rng::with_seed(19);
    for round in 0..20 {
        let (field, polynomials) = (FIELDS[round % 5], forms(&mut random, &["1", "1", "-1", "2", "3"]));
        let base = field.parse::<Extension>().unwrap().base().to_string();
        let scaled = format!("a*({})", polynomials.replace(",\n", "),\n(a + 1)*("));
        let bases: [(&str, &[&str]); 4] = [
            ("groebner --order lex", &["basis"]),
            ("complete --degree-limit 6", &["basis", "complete"]),
            ("fan gb --union", &["basis"]),
            ("sagbi --up-to-symmetry --count", &["orbits", "group_order"]),
        ];
        for (command, keys) in COMMANDS.iter().chain(&bases) {
            let values = |answer: Value| keys.iter().map(|key| answer[key].clone()).collect::<Vec<_>>();
            let expected = answer(command, &base, &polynomials).map(values);
            for given in [&polynomials, &scaled] {
                assert_eq!(
                    answer(command, field, given).map(values),
                    expected,
                    "{command} over {field} on {given}"
                );
            }
        }
    }
}

#[test]
fn a_search_agrees_with_the_test_of_each_class() {
    let mut random = fastrand::Rng::with_seed(20);
    for round in 0..40 {
        let text = format!(
            "ring {}[x, y, z]\n{}",
            FIELDS[round % 5],
            forms(&mut random, &["1", "-1", "a", "a + 1", "a^2"])
        );
        let classes = run_on("classes - --json", &text).expect(0).json();
        for kind in ["gb", "sagbi"] {
            let passes = |order: &&Value| {
                let weight = order["weight"].to_string().replace(['[', ']'], "");
                run_on(&format!("check {kind} - --json --weight {weight}"), &text).expect(0).json()["is_basis"]
                    == true
            };
            let expected = classes["orders"].as_array().unwrap().iter().filter(passes).count();
            for flags in ["", "--no-symmetry", "--up-to-symmetry"] {
                assert_eq!(
                    run_on(&format!("{kind} - --json {flags}"), &text).expect(0).json()["count"],
                    expected,
                    "{text}"
                );
            }
        }
    }
}

/// At each value in GF(3) the two lines are one, which is a basis and has a symmetry.
#[test]
fn a_special_reduction_changes_no_answer() {
    for kind in ["gb", "sagbi"] {
        let found = run_on(
            &format!("{kind} - --json --up-to-symmetry"),
            "ring GF(3)(a)[x, y]\nx + y, x + (a^3 - a + 1)*y",
        )
        .json();
        assert_eq!([&found["count"], &found["group_order"]], [0, 1]);
        assert_eq!(strings(&found["conditions"]), ["a", "a^2 - 1", "a^3 - a + 1"]);
    }
}

#[test]
fn a_root_of_unity_may_be_the_factor_of_a_symmetry() {
    for field in ["QQ(a | a^2 + a + 1)", "GF(4)"] {
        let found =
            run_on("classes - --json --up-to-symmetry", format!("ring {field}[x, y, z]\nx + a*y + a^2*z"))
                .json();
        assert_eq!([&found["orbits"], &found["group_order"]], [1, 3]);
    }
}

#[test]
fn what_is_printed_is_read_again() {
    for field in FIELDS {
        let input = format!("ring {field}[x, y]\nx^2 + a*y/(a + 1), (a + 1)*x*y - 1");
        let expected = run_on("groebner - --json", &input).expect(0).json();
        for flags in ["", "--json", "--format m2", "--format singular", "--format oscar"] {
            let printed = run_on(&format!("groebner - {flags}"), &input).expect(0).output;
            let again = run_on("groebner - --json", &printed).expect(0).json();
            assert_eq!(
                [&again["field"], &again["basis"]],
                [&expected["field"], &expected["basis"]],
                "{printed}"
            );
        }
    }
    let latex = run("groebner -e '(a - 1)*x - 2*a*y' --field QQ(a) --format latex").expect(0);
    assert!(
        latex.output.contains("x - \\frac{2 a}{a - 1} y") && latex.messages.contains("a - 1 != 0"),
        "{latex:?}"
    );
}

#[test]
fn new_names_avoid_those_of_the_field() {
    let input = "ring QQ(t, y1)[x, y]\nx^2 + t*y^2, x*y, y1*y^2";
    let family = run_on("tropical - --json --order lex", input).expect(0).json();
    assert_eq!(strings(&family["family"]), ["yy1*yy3 - y1*yy2^2 - t/y1*yy3^2*t0^2"]);
    assert_eq!(strings(&run_on("classes - --json --times-t", input).json()["variables"]), ["t0", "x", "y"]);
}

#[test]
fn a_checkpoint_belongs_to_its_field() {
    let folder = tempfile::tempdir().unwrap();
    for (index, command) in ["sagbi", "gb --failing", "fan gb"].into_iter().enumerate() {
        let line =
            format!("{command} - --json --checkpoint '{}'", folder.path().join(index.to_string()).display());
        let over =
            |field: &str| run_on(&line, format!("ring {field}[x, y, z]\nx + a*y, x^2 - y*z, y*z + a*z^2"));
        let unbroken = over("GF(3)(a | a^2 + 1)").expect(0).output;
        assert_eq!(over("GF(3)(a | a^2 + 1)").expect(0).output, unbroken);
        assert!(over("GF(3)(a | a^2 + a - 1)").expect(2).messages.contains("another input"));
    }
}

#[test]
#[ignore = "needs Singular"]
fn bases_agree_with_those_of_singular() {
    let (mut random, mut script) =
        (fastrand::Rng::with_seed(21), "option(redSB); int i; int agreed;\n".to_owned());
    for round in 0..100 {
        let last = if round % 5 == 0 { "b" } else { "a^2" };
        let (forms, order) =
            (forms(&mut random, &["1", "-1", "a", "a + 1", last, "1/a"]), ["lex", "grevlex"][round % 2]);
        let input =
            format!("ring {}[x, y, z]\n{}", FIELDS[round % 5], forms.replacen(',', " - 1,", round % 3));
        script += &run_on(&format!("groebner - --order {order} --format singular"), &input).expect(0).output;
        script += &format!("ideal G = simplify(std(ideal({})), 3);\n", input.split_once('\n').unwrap().1);
        script += "if (size(F) == size(G) && size(simplify(F + G, 6)) == size(G)) { agreed++; }\nkill R;\n";
    }
    // Both programs give a finite field its Conway polynomial.
    for size in [4, 8, 9, 25, 27, 49, 64, 81, 121, 243, 256, 729, 1024, 4096, 15625] {
        let field: Extension = format!("GF({size})").parse().unwrap();
        let minimal = field.ring().display(&field.minimal_polynomial().unwrap()).to_string();
        script += &format!("ring R = ({size}, a), (x), dp; if ({minimal} == 0) {{ agreed++; }} kill R;\n");
    }
    assert_eq!(said_by("Singular", "-q", &(script + "agreed; quit;\n")), "115");
}

#[test]
#[ignore = "needs Macaulay2"]
fn macaulay2_loads_each_field() {
    let mut script = String::new();
    for field in FIELDS {
        let input = format!("ring {field}[x, y]\nx^2 + a*y/(a + 1), (a + 1)*x*y - 1");
        script += &run_on("groebner - --format m2", input).expect(0).output;
        script += "assert(ideal leadTerm ideal F == ideal apply(F, leadTerm) and ((a + 1)*x*y - 1) % ideal F == 0);\n";
    }
    for size in [4, 9, 27, 64, 125, 256, 729, 4096] {
        let field: Extension = format!("GF({size})").parse().unwrap();
        script += &format!(
            "GF {size}; assert({} == 0);\n",
            field.ring().display(&field.minimal_polynomial().unwrap())
        );
    }
    assert_eq!(said_by("M2", "--script", &(script + "print \"loaded\"\n")), "loaded");
}

/// The certificate of a command, which the checker has accepted before it is written.
fn certificate(command: &str, field: &str, polynomials: &str) -> Option<Vec<u8>> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("proof");
    let line = format!("{command} - --certificate {}", path.display());
    let outcome = run_on(&line, format!("ring {field}[x, y, z]\n{polynomials}"));
    let is_cut_off = outcome.status == 3 && command.starts_with("complete");
    assert!(outcome.status == 0 || is_cut_off, "{command} over {field} on {polynomials}: {outcome:?}");
    std::fs::read(path).ok()
}

#[test]
fn each_answer_has_a_certificate_that_names_its_field() {
    let mut random = fastrand::Rng::with_seed(21);
    let commands = [
        "classes",
        "gb",
        "sagbi",
        "sagbi --first",
        "gb --universal",
        "check gb",
        "check sagbi --order lex",
        "groebner --order lex",
        "groebner --eliminate x",
        "complete --degree-limit 6",
        "member --poly a*x^2*y^2",
    ];
    for field in FIELDS.iter().cycle().take(10) {
        let polynomials = format!(
            "a*x^2 + x*y,\n{}",
            forms(&mut random, &["1", "1", "-1", "a", "1/(a + 1)"]).split_once('\n').unwrap().1
        );
        for proof in commands.iter().filter_map(|command| certificate(command, field, &polynomials)) {
            assert!(run_on("verify -", proof).expect(0).output.contains(&format!("In {field}[x, y, z]")));
        }
    }
    // This algebra has no finite SAGBI basis, and the parameter is named like a variable of its graph.
    let by_elimination = certificate("member --poly y", "QQ(z1)", "x + z1*y, x*y, x*y^2").unwrap();
    assert!(run_on("verify -", by_elimination).expect(0).output.contains("not a member"));
}

#[test]
fn a_certificate_is_rejected_if_its_field_or_a_coefficient_is_changed() {
    let (field, square) = ("QQ(a | a^2 + 1)", "x + a*y, x^2 + 2*a*x*y - y^2");
    let in_field = [
        ("a^2 + 1", "a^2 + 2", ""),
        ("a^2 + 1", "a^2 - 1", "the field is none"),
        ("QQ(a |", "QQ(a| ", "the field is none"),
    ];
    let in_generator = [("2*a*x*y", "3*a*x*y", ""), ("2*a*x*y", "a*2*x*y", "not written as")];
    for command in ["sagbi", "check sagbi", "groebner", "complete", "member --poly y"] {
        let proof = certificate(command, field, square).unwrap();
        for (old, new, cause) in in_field.iter().chain(&in_generator) {
            let mut changed = proof.clone();
            let place = proof.windows(old.len()).position(|bytes| bytes == old.as_bytes()).unwrap();
            changed[place..place + old.len()].copy_from_slice(new.as_bytes());
            let outcome = run_on("verify -", changed);
            assert!(outcome.status == 1 && outcome.messages.contains(cause), "{command}, {new}: {outcome:?}");
        }
    }
    // The supports have this symmetry, but the generators do not.
    let mut listed: Value =
        serde_json::from_slice(&certificate("classes", "QQ(a)", "x + a*y").unwrap()).unwrap();
    listed["symmetries"] = serde_json::json!([[1, 0, 2]]);
    assert!(
        run_on("verify -", listed.to_string()).expect(1).messages.contains("does not permute the generators")
    );
}

#[test]
fn a_damaged_claim_over_a_field_is_rejected_with_its_reason() {
    let proof = certificate("groebner", "QQ(a)", "x + a*y").unwrap();
    for cause in
        ["another characteristic", "no proper name", "only for QQ", "not monic", "is zero", "does not exist"]
    {
        let (mut rest, mut changed) = (&proof[MAGIC.len()..], MAGIC.to_vec());
        while let Some((mut frame, _)) = Frame::read(&mut rest).unwrap() {
            match (&mut frame, cause) {
                (Frame::Header(_, characteristic, ..), "another characteristic") => *characteristic = 7,
                (Frame::Field(field), "no proper name") => *field = "QQ(a, _b)".into(),
                (Frame::Claim(_, argument), "only for QQ") => {
                    *argument = Argument::Piece("x".into(), Vec::new(), 0)
                }
                (Frame::Claim(_, Argument::ReducedBasis(_, basis)), "not monic") => {
                    basis[0] = "a*x + a^2*y".into()
                }
                (Frame::Expression(terms), "is zero") => terms[0].0 = "0".into(),
                (Frame::Expression(terms), "does not exist") => terms[0].2 = vec![(9, 1)],
                _ => {}
            }
            frame.write(&mut changed).unwrap();
        }
        let outcome = run_on("verify -", changed).expect(1);
        assert!(outcome.messages.contains(cause), "{cause}: {outcome:?}");
    }
}

#[test]
fn a_grading_that_is_found_has_its_conditions() {
    for command in ["hilbert algebra", "hilbert leading-algebra", "body", "rank --by preferable"] {
        let found = run(&format!("{command} --json --field QQ(a) -e 'x^2, x*y^2 + a*x*y*z'")).json();
        assert_eq!(strings(&found["conditions"]), ["a"], "{command}");
    }
    let found = run("relations --json --field QQ(a) -e 'x^2, x + a'").json();
    assert_eq!(strings(&found["conditions"]), ["a"]);
}
