//! The entries of `cases/commands/`: a command line, its input, and what its JSON must say.

use serde_json::Value;
use termorder_poly::{Control, Field, Polynomial, Rational, Ring, System};

use crate::support::{case_files, read_json, run_with, strings, system};

/// The polynomial `text` in `y1..ys`, with the generators put in.
fn evaluate(system: &System, text: &Value) -> Polynomial {
    let ring = Ring::numbered(system.ring.field(), "y", system.polynomials.len());
    ring.parse(text.as_str().unwrap()).unwrap().substitute(&system.polynomials, &Control::new()).unwrap()
}

/// The numerator of `series` times the denominator of `other`.
fn cleared(series: &Value, other: &Value) -> Polynomial {
    let ring = Ring::numbered(Field::RATIONALS, "T", 1);
    let coefficients = series["numerator"].as_array().unwrap().iter();
    let terms = (0..).zip(coefficients).map(|(i, c)| ([i], c.to_string().parse::<Rational>().unwrap()));
    let factors = other["denominator_degrees"].as_array().unwrap().iter();
    let times = |product: Polynomial, d| product.mul(&ring.parse(&format!("1 - T1^{d}")).unwrap()).unwrap();
    factors.fold(ring.polynomial(terms).unwrap(), times)
}

fn holds(key: &str, wanted: &Value, answer: &Value, input: &str) -> bool {
    let read = |text: &Value| system(input).ring.parse(text.as_str().unwrap()).unwrap();
    let list = |value: &Value| value.as_array().unwrap().clone();
    match key {
        "exit" => true,
        "basis" => {
            let ring = system(input).ring;
            let sorted = |basis| {
                let normal = |text: &&str| ring.display(&ring.parse(text).unwrap()).to_string();
                let mut basis: Vec<String> = strings(basis).iter().map(normal).collect();
                basis.sort();
                basis
            };
            sorted(wanted) == sorted(&answer["basis"])
        }
        "remainder" => read(wanted) == read(&answer["remainder"]),
        "subduces" => {
            read(wanted)
                == evaluate(&system(input), &answer["quotient"]).add(&read(&answer["remainder"])).unwrap()
        }
        "expresses" => read(wanted) == evaluate(&system(input), &answer["expression"]),
        "relations_vanish" => {
            let system = system(input);
            list(&answer["relations"]).iter().all(|relation| evaluate(&system, relation).is_zero())
        }
        "series" => cleared(wanted, answer) == cleared(answer, wanted),
        "lengths" => wanted.as_object().unwrap().iter().all(|(field, n)| *n == list(&answer[field]).len()),
        "ranking" => {
            let agrees = |(wanted, order): (&Value, Value)| {
                wanted.as_object().unwrap().iter().all(|(k, v)| order[k] == *v)
            };
            list(wanted).len() == list(&answer["orders"]).len()
                && list(wanted).iter().zip(list(&answer["orders"])).all(agrees)
        }
        _ => answer[key] == *wanted,
    }
}

#[test]
fn every_entry_has_its_answer() {
    let mut faults = Vec::new();
    for path in case_files("commands", "json") {
        for entry in read_json(&path).as_array().unwrap() {
            let (name, input) = (&entry["name"], entry["input"].as_str().unwrap());
            println!("{name}");
            let arguments = strings(&entry["args"]).into_iter().chain(["-", "--json"]).map(String::from);
            let outcome = run_with(arguments.collect(), |host| host.with_input(input));
            if entry["expect"]["exit"].as_u64().unwrap_or(0) != u64::from(outcome.status) {
                faults.push(format!("{name}: exit code {}, {}", outcome.status, outcome.messages));
                continue;
            }
            if outcome.status == 2 {
                continue;
            }
            let (answer, expected) = (outcome.json(), entry["expect"].as_object().unwrap());
            let wrong = expected.iter().filter(|(key, wanted)| !holds(key, wanted, &answer, input));
            faults.extend(wrong.map(|(key, _)| format!("{name}: wrong {key}")));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
