//! Certificates: those that are written verify, and those that are tampered with do not.

use serde_json::{Value, json};

use crate::support::{case_files, case_path, read_json, run, run_on};

const CONIC: &str = "x^2 + y^2, x*y, y^2";
const CUBIC: &str = "a*c - b^2, b*d - c^2, a*d - b*c";
/// The leading monomials of its two classes have the twisted cubic as their toric ideal.
const VERONESE: &str = "(x + y)^3, (x + y)^2*z, (x + y)*z^2, z^3";

fn certificate(command: &str, input: &str) -> Value {
    serde_json::from_str(&run_on(&format!("{command} - --certificate -"), input).expect(0).output).unwrap()
}

fn proved(certificate: &Value) -> Value {
    run_on("verify - --json", certificate.to_string()).expect(0).json()
}

fn assert_rejected(certificate: &Value, cause: &str) {
    let outcome = run_on("verify -", certificate.to_string()).expect(1);
    assert!(outcome.output.is_empty() && outcome.messages.contains(cause), "{}", outcome.messages);
}

fn changed(certificate: &Value, change: impl FnOnce(&mut Value)) -> Value {
    let mut copy = certificate.clone();
    change(&mut copy);
    copy
}

fn list(value: &mut Value) -> &mut Vec<Value> {
    value.as_array_mut().unwrap()
}

fn class_that(certificate: &Value, is_basis: bool) -> usize {
    certificate["classes"].as_array().unwrap().iter().position(|class| class["is_basis"] == is_basis).unwrap()
}

#[test]
fn every_known_answer_has_a_certificate() {
    let mut files = [case_files("paper", "json"), case_files("edge", "json")].concat();
    files.push(case_path("scale/gr-3-6.json"));
    for file in files {
        let (answers, input) =
            (read_json(&file), std::fs::read_to_string(file.with_extension("txt")).unwrap());
        for question in
            ["classes", "gb", "sagbi"].into_iter().filter(|&question| answers.get(question).is_some())
        {
            let statement = proved(&certificate(question, &input));
            assert_eq!(statement["count"], answers[question]["count"], "{} {question}", file.display());
            assert_eq!(statement["exhaustive"], true);
        }
    }
}

/// The command itself fails unless the checker accepts the evidence and finds the search's answer in it.
#[test]
fn random_input_has_certificates() {
    let mut random = fastrand::Rng::with_seed(6);
    for round in 0..60 {
        let mut term = || {
            format!("+{}*x^{}*y^{}*z^{}", random.u8(1..3), random.u8(0..3), random.u8(0..2), random.u8(0..2))
        };
        let generators: Vec<String> =
            (0..3).map(|i| (0..1 + (round + i) % 3).map(|_| term()).collect()).collect();
        let input =
            format!("ring {}[x, y, z]\n{}", ["QQ", "GF(2)", "GF(5)"][round % 3], generators.join(","));
        for question in ["gb", "sagbi"] {
            let counts = ["", "--no-symmetry"]
                .map(|flag| certificate(&format!("{question} {flag}"), &input)["count"].clone());
            assert_eq!(counts[0], counts[1]);
        }
    }
}

#[test]
fn a_certificate_claims_what_was_printed() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("proof.json");
    for flags in ["", "--count", "--first", "--universal", "--up-to-symmetry", "--first --up-to-symmetry"] {
        let line = format!("gb - --json {flags} --certificate '{}'", file.display());
        let answer = run_on(&line, CUBIC).expect(0).json();
        assert_eq!(answer, run_on(&format!("gb - --json {flags}"), CUBIC).json());
        let (written, statement) = (read_json(&file), proved(&read_json(&file)));
        match flags {
            "--universal" => assert_eq!(written["classes"][0]["weight"], answer["counterexample"]["weight"]),
            "--first" => assert_eq!(written["classes"][0]["weight"], answer["orders"][0]["weight"]),
            _ => assert_eq!(statement["count"], answer["count"]),
        }
        assert_eq!(statement["exhaustive"], !flags.contains("--first") && flags != "--universal");
    }
    std::fs::remove_file(&file).unwrap();
    run_on(&format!("gb - --time-limit 0.000000001 --certificate '{}'", file.display()), CUBIC).expect(3);
    assert!(!file.exists());
    assert_eq!(proved(&certificate("sagbi --first", "x + y, x*y, x*y^2"))["exhaustive"], true);
}

#[test]
fn a_dropped_or_repeated_class_is_rejected() {
    for command in ["classes", "classes --no-symmetry"] {
        let good = certificate(command, CUBIC);
        for (index, class) in good["classes"].as_array().unwrap().iter().enumerate() {
            let (count, size) = (good["count"].as_u64().unwrap(), class["orbit_size"].as_u64().unwrap());
            let recounted = |count: u64| changed(&good, |c| c["count"] = count.into());
            assert_rejected(
                &changed(&recounted(count - size), |c| drop(list(&mut c["classes"]).remove(index))),
                "missing",
            );
            assert_rejected(
                &changed(&recounted(count + size), |c| list(&mut c["classes"]).push(class.clone())),
                "twice",
            );
            assert_rejected(
                &changed(&recounted(count + 1), |c| c["classes"][index]["orbit_size"] = (size + 1).into()),
                "orbit",
            );
            assert_rejected(&changed(&good, |c| drop(list(&mut c["classes"][index]["walls"]).pop())), "wall");
        }
    }
}

#[test]
fn a_false_cone_or_symmetry_is_rejected() {
    let good = certificate("classes --no-symmetry", "x + y");
    let alone = changed(&good, |c| {
        list(&mut c["classes"]).pop();
        c["count"] = 1.into();
    });
    let hidden = |multipliers: Value, wall: Value| {
        changed(&alone, |c| {
            c["classes"][0]["implied"] =
                json!([{"row": c["classes"][0]["walls"][0], "multipliers": multipliers}]);
            c["classes"][0]["walls"] = wall;
        })
    };
    assert_rejected(&hidden(json!([]), json!([])), "do not imply");
    assert_rejected(&hidden(json!([[0, "1"]]), json!([[-1, -1]])), "not a row");
    assert_rejected(&hidden(json!([[0, "-1"]]), good["classes"][0]["walls"].clone()), "negative");
    let symmetric = certificate("gb", "x + y + z");
    assert_rejected(&changed(&symmetric, |c| c["generators"][0] = "x + y + 2*z".into()), "does not permute");
    assert_rejected(&changed(&symmetric, |c| c["symmetries"][0] = json!([0, 0, 1])), "not a permutation");
}

#[test]
fn a_changed_verdict_weight_coefficient_or_generator_is_rejected() {
    for question in ["gb", "sagbi"] {
        let good = certificate(question, CONIC);
        let (yes, no) = (class_that(&good, true), class_that(&good, false));
        let flipped = |index: usize, verdict: bool, evidence: Value| {
            changed(&good, |c| {
                c["count"] = (2 * u64::from(verdict)).into();
                let class = &mut c["classes"][index];
                (class["is_basis"], class["relations"], class["witness"]) =
                    (verdict.into(), json!([]), json!([]));
                class[if verdict { "relations" } else { "witness" }] = evidence;
            })
        };
        let (relations, witness) = (&good["classes"][yes]["relations"], &good["classes"][no]["witness"]);
        assert_rejected(&flipped(no, true, json!([])), "relation");
        assert_rejected(&flipped(no, true, json!([witness])), "relation 0");
        assert_rejected(&flipped(no, true, relations.clone()), "relation");
        assert_rejected(&flipped(yes, false, json!([])), "witness is zero");
        assert_rejected(&flipped(yes, false, witness.clone()), "is generated");
        let outside = json!([{"coefficient": "1", "variables": [[0, 1]]}]);
        assert_rejected(&flipped(yes, false, outside), "a term is not");
        for weight in
            [json!([1, 2]), json!([1, 1]), json!([1, 0]), json!([2, -1]), json!([2]), json!([2.5, 1])]
        {
            assert_rejected(&changed(&good, |c| c["classes"][yes]["weight"] = weight), "class");
        }
        assert_rejected(
            &changed(&good, |c| c["classes"][yes]["relations"][0][0]["coefficient"] = "7".into()),
            "add up",
        );
        assert_rejected(&changed(&good, |c| c["generators"][2] = "y^2 + x".into()), "class");
        assert_rejected(&changed(&good, |c| c["count"] = 2.into()), "count");
        assert_rejected(&changed(&good, |c| c["universal"] = true.into()), "unknown field");
    }
}

#[test]
fn each_field_of_format_1_that_does_not_fit_is_rejected() {
    let good = certificate("gb", CONIC);
    let (yes, no) = (class_that(&good, true), class_that(&good, false));
    let term = |coefficient: &str| json!({"coefficient": coefficient, "variables": [[0, 9]], "generators": [[0, 1]]});
    let with = |more: &[Value]| {
        Value::from([good["classes"][yes]["relations"][0].as_array().unwrap(), more].concat())
    };
    for (class, field, value, cause) in [
        (yes, "leading_monomials", json!(["x^2"]), "monomial is missing"),
        (yes, "leading_monomials", json!(["y^2", "x*y", "y^2"]), "other leading monomials"),
        (yes, "implied", json!([{"row": [5, 5], "multipliers": []}]), "implied row is not"),
        (yes, "walls", json!([]), "neither a wall"),
        (yes, "is_basis", json!(null), "does not fit the question"),
        (yes, "witness", json!([term("1")]), "there is a witness"),
        (no, "relations", json!([[term("1")]]), "there are relations"),
        (yes, "relations", json!([with(&[term("0")])]), "coefficient is zero"),
        (yes, "relations", json!([with(&[term("1/0")])]), "denominator is zero"),
        (yes, "relations", json!([with(&[term("1"), term("-1")])]), "too large"),
    ] {
        assert_rejected(&changed(&good, |c| c["classes"][class][field] = value), cause);
    }
    assert_rejected(&changed(&good, |c| c["variables"][0] = "x + 1".into()), "proper name");
    assert_rejected(&changed(&good, |c| c["classes"] = json!([])), "no class is listed");
}

#[test]
fn relations_must_generate_the_toric_ideal() {
    // Any two of the three quadrics span the lattice, so only the test for zero divisors can tell.
    let good = certificate("sagbi", VERONESE);
    for index in 0..3 {
        assert_rejected(
            &changed(&good, |c| drop(list(&mut c["classes"][0]["relations"]).remove(index))),
            "do not generate",
        );
    }
    // The squares of a relation span a lattice of index two.
    let squared = json!([[{"coefficient": "1", "generators": [[0, 6]]}, {"coefficient": "-1", "generators": [[1, 4]]}]]);
    assert_rejected(
        &changed(&certificate("sagbi", "x^2, x^3"), |c| c["classes"][0]["relations"] = squared),
        "do not generate",
    );
}

#[test]
fn format_1_stays_readable() {
    for (name, statement) in [
        ("gb", "Gröbner basis of their ideal for exactly 1 of their 2 classes"),
        ("sagbi", "SAGBI basis of their algebra for exactly 6 of their 6 classes"),
    ] {
        let file = case_path(&format!("certificates/format-1-{name}.json"));
        assert!(run(&format!("verify '{}'", file.display())).expect(0).output.contains(statement));
        assert_rejected(&changed(&read_json(&file), |c| c["format"] = 2.into()), "format 2");
    }
    assert_eq!(run_on("verify - --json", "x + y").expect(1).json()["verified"], false);
}

#[test]
fn a_large_answer_gets_format_2() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("proof");
    let input = crate::support::example("gr-2-11");
    run_on(&format!("sagbi - --count --certificate '{}'", file.display()), &input).expect(0);
    let mut bytes = std::fs::read(&file).unwrap();
    assert!(bytes.starts_with(b"termorder certificate 2\n"));
    let proved = run_on("verify - --json", &bytes).expect(0).json();
    assert_eq!([&proved["count"], &proved["classes"]], [39_916_800; 2].map(Value::from).each_ref());
    bytes.pop();
    assert!(run_on("verify -", &bytes).expect(1).messages.contains("cut short"));
    run(&format!("gb -e x+y --first --certificate '{}' --certificate-format 2", file.display())).expect(2);
}

#[test]
fn format_2_stays_readable() {
    for (name, statement) in [
        ("gb", "ideal for exactly 1 class of"),
        ("sagbi", "algebra for exactly 6 classes of"),
        ("basis", "basis for lex:\n  y^3 - 1\n  x - y^2"),
        ("jacobian", "algebra for exactly 1 class of"),
        ("field", "In QQ(a)[x, y]"),
        ("top", "not a SAGBI basis of their algebra for lex"),
    ] {
        let file = case_path(&format!("certificates/format-2-{name}.proof"));
        assert!(run(&format!("verify '{}'", file.display())).expect(0).output.contains(statement));
    }
}

#[test]
fn answers_about_one_order_have_certificates() {
    for (line, statement) in [
        ("check gb --weight 2,1", "are a Gröbner basis of their ideal for the weight 2,1, then grevlex."),
        (
            "check sagbi --weight 1,2 --order lex",
            "are not a SAGBI basis of their algebra for the weight 1,2, then lex.",
        ),
        (
            "groebner --order lex",
            "an ideal which has this reduced Gröbner basis for lex:\n  y^2\n  x*y\n  x^2\n",
        ),
        (
            "groebner --eliminate x",
            "whose part without x has this reduced Gröbner basis for grevlex:\n  y^2\n",
        ),
        ("complete --weight 1,2", "an algebra which has this reduced SAGBI basis"),
        ("member --poly x^2", "an algebra of which this is a member:\n  x^2\n"),
        ("member --poly x^3", "an algebra of which this is not a member:\n  x^3\n"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("proof");
        let answer = run_on(&format!("{line} - --certificate '{}'", file.display()), CONIC).expect(0).output;
        assert_eq!(answer, run_on(&format!("{line} -"), CONIC).output);
        let verified = run(&format!("verify '{}'", file.display())).expect(0).output;
        assert!(verified.contains(statement), "{verified}");
    }
    let unfinished = run("complete -e 'x + y, x*y, x*y^2' --certificate -").expect(3);
    assert!(unfinished.output.is_empty() && unfinished.messages.contains("no certificate was written"));
}

#[test]
fn a_draft_beside_the_checkpoint_is_taken_up_or_replaced() {
    let folder = tempfile::tempdir().unwrap();
    let [proof, saved, draft] = ["proof", "saved", "saved.draft"].map(|name| folder.path().join(name));
    let line = format!(
        "gb - --count --certificate '{}' --certificate-format 2 --checkpoint '{}'",
        proof.display(),
        saved.display()
    );
    run_on(&line, CUBIC).expect(0);
    let whole = std::fs::read(&proof).unwrap();
    let mut damaged = whole.clone();
    *damaged.last_mut().unwrap() ^= 1;
    for start in [&whole[..whole.len() / 2], &whole, &damaged] {
        std::fs::write(&draft, start).unwrap();
        run_on(&line, CUBIC).expect(0);
        assert!(!draft.exists());
        assert_eq!(run(&format!("verify '{}' --json", proof.display())).expect(0).json()["count"], 4);
    }
    std::fs::write(&draft, "my thesis").unwrap();
    assert!(run_on(&line, CUBIC).expect(2).messages.contains("would replace another file"));
    assert_eq!(std::fs::read(&draft).unwrap(), b"my thesis");
}
