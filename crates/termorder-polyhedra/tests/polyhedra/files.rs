//! The format of cdd and lrs.

use fastrand::Rng;
use termorder_polyhedra::cdd::{self, ReadError, Representation};
use termorder_polyhedra::*;

use crate::samples::{self, SHIFTS};

fn read(text: &str) -> Polyhedron {
    cdd::read(text, &Control::new()).unwrap().description.polyhedron(&Control::new()).unwrap()
}

/// The triangle with the corners (0, 0), (1/10, 0) and (0, 25), in many hands.
const TRIANGLES: [&str; 9] = [
    "V-representation\nbegin\n3 3 rational\n1 0 0\n1 1/10 0\n1 0 25\nend\n",
    "\u{feff}* comment\r\na name\r\nV-representation\r\nbegin\r\n 3 3 real\r\n1 -0. +0\r\n1  1.000000000E-01 0\r\n1 .0 2.5e+1\r\nend",
    "name\n*lrs\nV-representation\nbegin\n***** 3 rational\nV#1 R#0 B#1 h=0 facets 1 2\n 1 0 0 \n*overflow\nname\n 1 0.1 0\n 1 0 25\nend\n*Totals",
    "hull\rbegin\r* 3 corners\r3 3 integer\r1 0 0 10 1 0 * over ten\r1 0\r25\rend\rvolume",
    "begin\n3 3 integer\n0 1 0\n0 0 1\n25 -250 -1\nend\nincidence\n",
    "H-representation\nnonnegative\nbegin\n1 3 rational\n1 \u{2212}10 -1/25\nend\n",
    "H-representation\nlinearity 1 2\nbegin\n4 3 integer\n0 1 0\n0 0 0\n0 0 1\n25 -250 -1\nend\nmaximize\n0 1 1\n",
    "V-representation begin 3 3 rational 1 0 0 1 1/10 0 1 0 25 end",
    "V-representation\nbegin\n***** 3 rational\n1 0 0\n*lrs:overflow possible\n\nV-representation\nbegin\n***** 3 rational\n1 1/10 0\n1 0 25\nend",
];

#[test]
fn many_spellings_give_one_triangle() {
    let expected =
        Polyhedron::from_inequalities(&[[0, 1, 0], [0, 0, 1], [25, -250, -1]], &Control::new()).unwrap();
    for text in TRIANGLES {
        assert_eq!(read(text), expected, "{text}");
    }
    assert_eq!(cdd::read(TRIANGLES[6], &Control::new()).unwrap().ignored_options, ["maximize"]);
}

#[test]
fn the_conventions_for_cones_equations_and_the_empty_set() {
    let quadrant = Polyhedron::from_rays(&[[1, 0], [0, 1]], &Control::new()).unwrap();
    assert_eq!(read("V-representation\nbegin\n2 3 rational\n0 1 0\n0 0 1\nend"), quadrant);
    assert_eq!(read("begin\n2 3 rational\n0 1 0\n0 0 1\nend\nlinearity 1 2").dimension(), Some(1));
    assert!(
        read("V-representation\nlinearity 1  1\nbegin\n***** 3 rational\nend\nNo feasible solution")
            .is_empty()
    );
    assert_eq!(read("H-representation\nbegin\n0 3 rational\nend").lineality().len(), 2);
}

#[test]
fn what_is_written_is_read_back() {
    let mut random = Rng::with_seed(11);
    for round in 0..400 {
        let polyhedron = samples::polyhedron(&mut random, round % 5, SHIFTS[round % 8]);
        for representation in [Representation::Generators, Representation::Constraints] {
            assert_eq!(read(&cdd::write(&polyhedron, representation)), polyhedron);
        }
    }
}

#[test]
fn refusals_give_place_and_cause() {
    let powers = format!("begin\n***** 1 real\n{}end", "1e9999\n".repeat(9000));
    for (text, place, cause) in [
        ("", (1, 1), "expected `begin`"),
        ("begin\r\n2 2 rational\r\n1 1\r\n1 é\r\nend", (4, 3), "found `é`"),
        ("begin\n1 2 rational\n1 1/0\nend", (3, 3), "division by zero"),
        ("begin\n1 2 rational\n1 1e99999999999999999999\nend", (3, 3), "exponent"),
        ("begin\n1 2 rational\n1 .\nend", (3, 3), "expected a number"),
        ("begin\n9 2 rational\n1 1\nend", (4, 1), "after 1 of"),
        ("begin\n999999999 2 rational\n1 1\nend", (2, 11), "may have 2097152 rows"),
        ("begin\n1 2 rational\n1 1\n1 2\nend", (4, 1), "expected `end`"),
        ("begin\n1 2 rational\n1 1\n", (3, 4), "expected `end`"),
        ("begin\n2 3 rational\n1 1\n1 2 3 4\nend", (3, 1), "does not have 3"),
        ("begin\n2 3 rational\n1 2 3 4\n1 1\nend", (3, 7), "lacks some"),
        ("begin\n0 99999999 rational\nend", (2, 3), "columns"),
        ("begin\n1 2\n1 1\nend", (3, 1), "`integer`"),
        ("linearity 1 2\nbegin\n1 2 integer\n1 1\nend", (1, 13), "from 1 to 1"),
        ("linearity 1 1 2\nbegin\n2 1 integer\n1 1\nend", (1, 15), "more than the 1"),
        ("V-representation\nbegin\n1 2 integer\n-1 1\nend", (4, 1), "starts with 1"),
        ("begin\n0 2 integer\nend\nV-representation", (4, 1), "second table"),
        (&powers, (4104, 1), "too long"),
    ] {
        let Err(ReadError::Refused { line, column, cause: found, .. }) = cdd::read(text, &Control::new())
        else {
            panic!("{text}")
        };
        assert!((line, column) == place && found.contains(cause), "{text:.80}: {line}, {column}: {found}");
    }
}

#[test]
fn damaged_files_are_refused_or_read_but_never_panic() {
    let (mut random, mut accepted) = (Rng::with_seed(13), 0);
    let pieces = ["", " ", "\n", "-", "0", "7", "/", ".", "e", "*", "end", "begin", "linearity 1 1\n", "é"];
    for round in 0..20_000 {
        let mut parts: Vec<String> = TRIANGLES[round % TRIANGLES.len()].chars().map(String::from).collect();
        for _ in 0..random.usize(1..4) {
            let place = random.usize(..parts.len());
            parts[place] = pieces[random.usize(..pieces.len())].into();
        }
        if let Ok(file) = cdd::read(&parts.concat(), &Control::new()) {
            accepted += usize::from(file.description.polyhedron(&Control::new()).is_ok());
        }
    }
    assert!(accepted > 1000);
}

#[test]
fn options_that_have_no_effect_are_named() {
    let table = "begin\n1 2 integer\n1 -1\nend\n";
    for (text, option) in [
        (format!("{table}nonnegative"), "nonnegative"),
        (format!("{table}redund 0 0"), "redund"),
        (format!("redund 0 0\n{table}"), "redund"),
    ] {
        assert_eq!(cdd::read(&text, &Control::new()).unwrap().ignored_options, [option]);
        assert_eq!(read(&text), read(table));
    }
}

#[test]
fn a_point_in_the_linearity_is_an_apex_as_in_cdd() {
    let text = "V-representation\nlinearity 2 1 2\nbegin\n3 3 rational\n1 1 0\n1 1/2 1/2\n1 3 3\nend";
    assert_eq!(read(text), Polyhedron::from_inequalities(&[[-1, 1, 1]], &Control::new()).unwrap());
}

#[test]
fn the_lineality_is_a_basis_of_the_whole_lattice() {
    let control = Control::new();
    let plane = read("linearity 1 1\nbegin\n1 4 integer\n0 2 1 1\nend");
    let line = read("V-representation\nlinearity 1 1\nbegin\n1 4 integer\n0 2 1 1\nend");
    for basis in [plane.lineality(), line.normal_fan(&control).unwrap().lineality] {
        assert_eq!(
            lattice::hermite_form(&basis, &control).unwrap(),
            lattice::matrix(&[[1, 0, -2], [0, 1, -1]])
        );
    }
}
