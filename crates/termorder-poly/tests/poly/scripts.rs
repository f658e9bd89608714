//! A script gives back the problem that it was written from, and the systems themselves read it alike.

use std::io::Write;
use std::process::{Command, Stdio};

use fastrand::Rng;
use termorder_poly::{Polynomial, ReadError, ReadOptions, StatedOrder, System, TermOrder, read};

use crate::writers::{ALL, MACAULAY2, Problem, SINGULAR, SYMPY, Syntax};

fn system(script: &str) -> System {
    read(script, &ReadOptions::default()).unwrap_or_else(|error| panic!("{error} in\n{script}"))
}

#[test]
fn statements_of_no_bearing_change_nothing() {
    let mut random = Rng::with_seed(1);
    for syntax in ALL.into_iter().cycle().take(900) {
        let Problem { ring, order, polynomials, script, .. } = syntax.problem(&mut random);
        let found = system(&script);
        assert_eq!((found.ring, found.polynomials), (ring, polynomials), "{script}");
        assert!(matches!(found.order, StatedOrder::Term { order: found, .. } if found == order), "{script}");
    }
}

#[test]
fn an_unknown_statement_that_touches_the_input_is_refused() {
    let mut random = Rng::with_seed(2);
    for syntax in ALL.into_iter().cycle().take(900) {
        let script = syntax.problem(&mut random).disturbed;
        let result = read(&script, &ReadOptions::default());
        assert!(
            matches!(result, Err(ReadError::Refused { way_out: Some(_), .. })),
            "{result:?} for\n{script}"
        );
    }
}

/// Runs each script in a peer, followed by a `report`. That prints a line of `@`, the characteristic, the
/// variables, the monomials of `(1 + the variables)^3` in descending order, and the polynomials, with `;`
/// between these parts. Each part must be what the reader finds.
fn agree(peer: &[&str], syntax: &Syntax, others: &[String], report: &str) {
    let mut random = Rng::with_seed(3);
    let scripts: Vec<String> =
        (0..30).map(|_| syntax.problem(&mut random).script).chain(others.to_vec()).collect();
    let mut command = Command::new(peer[0]);
    let mut child = command.args(&peer[1..]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let input: String = scripts.iter().map(|script| format!("{script}\n{report}\n")).collect();
    let mut pipe = child.stdin.take().unwrap();
    let writer = std::thread::spawn(move || pipe.write_all(input.as_bytes()));
    let output = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    writer.join().unwrap().unwrap();
    let reports: Vec<&str> = output.lines().filter_map(|line| line.strip_prefix('@')).collect();
    assert_eq!(reports.len(), scripts.len(), "{output}");
    for (script, report) in scripts.iter().zip(reports) {
        let System { ring, mut polynomials, order, notes, .. } = system(script);
        let parts: Vec<&str> = report.split(';').collect();
        let list =
            |part: &str| -> Vec<Polynomial> { part.split(',').map(|f| ring.parse(f).unwrap()).collect() };
        assert_eq!(parts[0].parse(), Ok(ring.field().characteristic()), "{script}");
        assert_eq!(parts[1].split(',').collect::<Vec<_>>(), ring.names(), "{script}");
        let order = if let StatedOrder::Term { order, .. } = order { order } else { TermOrder::grevlex() };
        let is_descending =
            |a: &Polynomial, b: &Polynomial| order.compare(a.exponents(0), b.exponents(0)).is_gt();
        assert!(list(parts[2]).is_sorted_by(is_descending), "{} in\n{script}", parts[2]);
        let mut theirs = list(parts[3]);
        if notes.iter().any(|note| note.contains("another sequence")) {
            for list in [&mut polynomials, &mut theirs] {
                *list = list.iter().map(|f| f.monic(&order)).collect();
                list.sort_by_key(|f| ring.display(f).to_string());
            }
        }
        assert_eq!(polynomials, theirs, "{script}");
    }
}

#[test]
#[ignore = "needs Macaulay2"]
fn macaulay2_agrees() {
    let rings = [
        "Degrees => {1,3,2,1}",
        "Degrees => {{1,0},{2,1},{1,5},{3,0}}",
        "Degrees => {2,1,3,1}, MonomialOrder => {1,3}",
        "Degrees => {2,1,3,1}, MonomialOrder => GLex",
        "MonomialOrder => Eliminate 2",
        "MonomialOrder => ProductOrder {2,2}",
        "MonomialOrder => {Lex => 1, Weights => {1,2}, GRevLex => {2,1}}",
        "MonomialOrder => {Weights => {1,2,1,1}, RevLex}",
        "Weights => {{1,0,2,0},{0,1,1,2}}",
    ];
    let builders = [
        "minors(2, genericMatrix(R, 3, 4))",
        "minors(3, genericSymmetricMatrix(R, b, 4))",
        "minors(2, matrix {{a,b,0},{a,b,c},{0,0,c}})",
        "ideal exteriorPower(2, genericMatrix(R, 3, 4))",
        "pfaffians(4, genericSkewMatrix(R, 6))",
        "ideal(genericMatrix(R, 2, 3) * transpose genericMatrix(R, g, 2, 3))",
        "ideal((genericMatrix(R, 3, 3))_{2,0}^{1,2} | submatrix'(genericSkewMatrix(R, 3), {0}, {1}))",
    ];
    let rings = rings.map(|options| format!("R = QQ[a..d, {options}]; F = {{a}};"));
    let builders = builders.map(|ideal| format!("R = QQ[a..o]; F = first entries gens {ideal};"));
    let report = r#"print("@" | demark(";", apply({{char R}, gens R, terms (1 + sum gens R)^3, F},
        L -> demark(",", apply(L, toString)))))"#;
    agree(
        &["M2", "--silent", "--no-prompts", "--stop", "-q"],
        &MACAULAY2,
        &[&rings[..], &builders].concat(),
        report,
    );
}

#[test]
#[ignore = "needs Singular"]
fn singular_agrees() {
    let orders =
        ["rp", "wp(2,1,3,1)", "Wp(2,1,3,1)", "(dp(2),Dp(2))", "(lp(1),a(1,2),wp(3,1,1))", "(a(1,1,2,1),ls)"];
    let mut others =
        orders.map(|order| format!("ring R = 0,(a,b,c,d),{order}; ideal F = 3/2a2b - c;")).to_vec();
    for ideal in ["minor(genericmat(3,4), 2)", "minor(skewmat(4), 3)", "symmat(3)*transpose(genericmat(2,3))"]
    {
        others.push(format!("LIB \"matrix.lib\"; ring R = 0,(x(1..12)),dp; ideal F = {ideal};"));
    }
    let report = r#"short = 0; poly cube = 1; for (int k = 1; k <= nvars(R); k++) { cube = cube + var(k); }
        cube = cube^3; ideal monomials = cube[1..size(cube)]; kill k;
        "@" + string(char(R)) + ";" + varstr(R) + ";" + string(monomials) + ";" + string(F);"#;
    agree(&["Singular", "-q", "--no-warn"], &SINGULAR, &others, report);
}

#[test]
#[ignore = "needs Python with SymPy"]
fn sympy_agrees() {
    let report = "cube = [prod(g**e for g, e in zip(G.gens, m)) for m in Poly((1 + sum(G.gens))**3, *G.gens).monoms(G.order)]
print('@' + ';'.join(','.join(map(str, L)) for L in [[G.domain.characteristic()], G.gens, cube, F]))";
    agree(&["python3", "-"], &SYMPY, &[], report);
}
