//! The orders, degrees and blocks that a text states.

use std::cmp::Ordering;

use termorder_poly::{Integer, ReadOptions, StatedOrder, System, TermOrder, read};

fn rows(text: &str) -> Vec<Vec<Integer>> {
    text.split_terminator(", ")
        .map(|row| row.split(' ').map(|entry| entry.parse().unwrap()).collect())
        .collect()
}

/// Whether `order` compares all small monomials in three variables as the `rows` do, which leave no ties.
fn is_given_by(order: &TermOrder, rows: &[Vec<Integer>]) -> bool {
    let monomials = || (0..125u32).map(|i| [i % 5, i / 5 % 5, i / 25]);
    let weights = |monomial: [u32; 3]| -> Vec<Integer> {
        rows.iter().map(|row| row.iter().zip(monomial).map(|(w, e)| w * Integer::from(e)).sum()).collect()
    };
    let mut sorted: Vec<_> = monomials().collect();
    sorted.sort_by(|a, b| order.compare(a, b));
    sorted.windows(2).all(|pair| weights(pair[0]).cmp(&weights(pair[1])) == Ordering::Less)
}

#[test]
fn each_way_to_state_an_order_or_degrees_is_read() {
    let fault = |case: &str| {
        let (text, expected) = case.rsplit_once(" >> ").unwrap();
        let (expected, grading) = expected.split_once(" | ").unwrap_or((expected, ""));
        let system = match read(&text.replace('⏎', "\n"), &ReadOptions::default()) {
            Ok(system) => system,
            Err(error) => return Some(format!("{case}: {error}")),
        };
        let agrees = match &system.order {
            StatedOrder::Term { order, .. } if expected.contains(',') => is_given_by(order, &rows(expected)),
            StatedOrder::Term { order, .. } => {
                TermOrder::named(expected).is_some_and(|named| is_given_by(order, &named.to_matrix(3)))
            }
            StatedOrder::Unusable { cause, .. } => cause == expected,
            StatedOrder::OtherDefault { system, default: "lex" } => {
                expected == format!("default of {system}")
            }
            other => *other == StatedOrder::Unstated && expected == "unstated",
        };
        (!agrees || system.grading != rows(grading))
            .then(|| format!("{case}: {:?}, {:?}", system.order, system.grading))
    };
    let faults: Vec<String> = include_str!("orders.txt").lines().filter_map(fault).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn other_variables_set_the_order_aside_and_keep_their_degrees() {
    let mut options = ReadOptions::default();
    options.variables = Some(vec!["y, x".into()]);
    let system = read("R = QQ[x,y, Degrees => {1,2}, MonomialOrder => Lex]; {x}", &options).unwrap();
    assert_eq!(system.order, StatedOrder::SetAside { wording: "MonomialOrder => Lex".into() });
    assert_eq!(system.degrees(), Some(vec![2, 1]));
}

fn with_blocks(text: &str) -> Result<System, termorder_poly::ReadError> {
    let mut options = ReadOptions::default();
    options.blocks = true;
    read(text, &options)
}

#[test]
fn blocks_are_inner_lists_or_are_parted_by_lines() {
    let expected = read("1, x, -y, x*y, -x", &ReadOptions::default()).unwrap().polynomials;
    for text in [
        "[[1, x], [-y, x*y, -x]]",
        "1\nx\n---\n-y\nx*y\n-x\n---\n",
        "ring QQ[x, y]\n---\n1,\nx\n---\n-y,\nx*y,\n-x",
        "R = QQ[x,y]; A = {1, x}; B = {-y, x*y, -x}; {A, B}",
    ] {
        let system = with_blocks(text).unwrap_or_else(|error| panic!("{error} in {text}"));
        assert_eq!((system.blocks, system.polynomials), (vec![2, 3], expected.clone()), "{text}");
    }
    assert_eq!(with_blocks("[x, y]").unwrap().blocks, [2]);
    assert_eq!(with_blocks("[[x], [y]]").unwrap().blocks, [1, 1]);
    assert!(with_blocks("[[x, y], x]").is_err());
    let system = read("x\n---\ny", &ReadOptions::default()).unwrap();
    assert!(
        system.blocks.is_empty() && system.polynomials.len() == 2 && system.notes[0].contains("--blocks")
    );
}
