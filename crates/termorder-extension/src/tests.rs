//! Seeded comparisons with the engines over QQ and GF(p), at every small value of the parameters.

use termorder_groebner::{groebner_basis, obstruction};
use termorder_poly::extension::Reduction;
use termorder_poly::{Field, Rational};
use termorder_subduction::{CompletionOptions, algebra_series, complete, member, relations};

use super::*;

/// Few monomials with coefficients that are often equal or zero at small values, and mostly homogeneous.
fn generators(field: &Extension, ring: &Ring, random: &mut fastrand::Rng) -> Vec<ExtendedPolynomial> {
    let last = field.names().last().unwrap();
    let (ratio, sum) = (format!("1/({last}^3 + a + 3)"), format!("(a - {last} + 1)"));
    let coefficients = ["1", "1", "-1", "2", "a", last, "(a + 1)", "a^2", &sum, &ratio];
    let is_graded = random.u8(..4) > 0;
    let polynomial = |_| {
        let (degree, mut text) = (random.u32(1..4), "0".to_owned());
        for _ in 0..random.usize(1..4) {
            let own = if is_graded { degree } else { random.u32(0..=degree.min(2)) };
            let (c, power) = (random.choice(coefficients).unwrap(), random.u32(0..=own));
            text += &format!(" + ({c})*x^{power}*y^{}", own - power);
        }
        field.parse(ring, &text, &Control::new()).ok()
    };
    (0..3).filter_map(polynomial).collect()
}

/// All maps to a prime field with small values: to QQ or GF(p) for parameters, and to some GF(p) for a root.
fn reductions(field: &Extension) -> Vec<Reduction> {
    let (targets, values) = match field.has_parameters() {
        true => (vec![field.base()], -2..3),
        false => ([10_007, 10_009].map(|p| Field::new(p).unwrap()).to_vec(), 0..10_009),
    };
    let points: Vec<Vec<Rational>> = match field.names().len() {
        1 => values.map(|a| vec![a.into()]).collect(),
        _ => values.clone().flat_map(|a| values.clone().map(move |b| vec![a.into(), b.into()])).collect(),
    };
    targets
        .iter()
        .flat_map(|&target| points.iter().filter_map(move |p| Reduction::at(field, target, p)))
        .collect()
}

/// Gives `compare` each result of `compute`, with each map that meets its conditions and the images of the generators.
fn at_each_value<T>(
    compute: impl Fn(&Calculation, &[ExtendedPolynomial]) -> Result<T, Error>,
    compare: impl Fn(&T, &dyn Fn(&[ExtendedPolynomial]) -> Vec<Polynomial>, &Ring, &[Polynomial]),
) {
    let (control, mut random, mut counts) = (Control::new(), fastrand::Rng::with_seed(18), [0; 2]);
    for name in ["QQ(a)", "QQ(a, b)", "GF(3)(a, b)", "QQ(a | a^3 - 2)"] {
        let field: Extension = name.parse().unwrap();
        let reductions = reductions(&field);
        for _ in 0..25 {
            let generators = generators(&field, &Ring::new(field.base(), ["x", "y"]).unwrap(), &mut random);
            let calculation = Calculation::new(&field, 2, &control);
            let found = compute(&calculation, &generators).unwrap();
            let conditions = calculation.into_conditions().factors(&control).unwrap();
            for reduction in &reductions {
                let is_met = conditions.iter().all(|f| reduction.value(f).unwrap() != 0u32);
                counts[usize::from(is_met)] += 1;
                let images =
                    |list: &[_]| list.iter().map(|f| reduction.polynomial(f).unwrap()).collect::<Vec<_>>();
                if is_met {
                    compare(
                        &found,
                        &images,
                        &Ring::new(reduction.target(), ["x", "y"]).unwrap(),
                        &images(&generators),
                    );
                }
            }
        }
    }
    assert!(counts[0] > 100 && counts[1] > 100, "both kinds of values are common: {counts:?}");
}

fn is_graded(generators: &[ExtendedPolynomial]) -> bool {
    generators
        .iter()
        .all(|f| f.terms().all(|(e, _)| Some(u64::from(e[0] + e[1])) == f.support().total_degree()))
}

#[test]
fn groebner_bases_specialise() {
    let (lex, control) = (TermOrder::lex(), Control::new());
    at_each_value(
        |calculation, generators| calculation.groebner_basis(generators, &lex),
        |basis, images, ring, given| {
            assert_eq!(images(basis), groebner_basis(ring, given, &lex, &control).unwrap())
        },
    );
}

#[test]
fn verdicts_specialise() {
    let (weight, control) = ([7u32, 5].map(Natural::from), Control::new());
    let order = TermOrder::weight(weight.clone());
    at_each_value(
        |calculation, generators| {
            let is_sagbi = calculation.sagbi_verdict(generators, &weight)?.is_basis();
            assert_eq!(is_sagbi, calculation.failing_relation(generators, &order)?.is_none());
            Ok([calculation.groebner_verdict(generators, &weight)?.is_basis(), is_sagbi])
        },
        |verdicts, _, ring, given| {
            let is_sagbi = termorder_subduction::refutation(ring, given, &order, &control).unwrap().is_none();
            assert_eq!(*verdicts, [obstruction(ring, given, &order, &control).unwrap().is_none(), is_sagbi]);
        },
    );
}

#[test]
fn completions_specialise() {
    let (order, control) = (TermOrder::grevlex(), Control::new());
    at_each_value(
        |calculation, generators| Ok((calculation.complete(generators, &order, 6)?, is_graded(generators))),
        |(found, is_graded), images, ring, given| {
            let expected = complete(ring, given, &order, &CompletionOptions::up_to(6), &control).unwrap();
            if *is_graded || found.complete && expected.complete {
                assert_eq!((images(&found.basis), found.complete), (expected.basis, expected.complete));
            }
        },
    );
}

#[test]
fn relations_and_series_specialise() {
    let control = Control::new();
    at_each_value(
        |calculation, generators| {
            let grading = is_graded(generators).then_some(&[1, 1][..]);
            let series =
                grading.map(|grading| calculation.algebra_series(generators, grading)).transpose()?;
            Ok((calculation.relations(generators, grading)?, series))
        },
        |(found, series), images, ring, given| {
            let symbols = Ring::numbered(ring.field(), "y", given.len());
            let both = [images(found), relations(ring, given, None, &control).unwrap()];
            let [own, other] =
                both.each_ref().map(|list| groebner_basis(&symbols, list, &TermOrder::grevlex(), &control));
            assert_eq!(own, other);
            if let Some(series) = series {
                assert_eq!(
                    (series, both[0].len()),
                    (&algebra_series(ring, given, &[1, 1], &control).unwrap(), both[1].len())
                );
            }
        },
    );
}

#[test]
fn membership_specialises() {
    let (order, control) = (TermOrder::lex(), Control::new());
    let asked = |field: Field| Polynomial::from_terms(field, 2, [([2, 2], 1.into())]).unwrap();
    at_each_value(
        |calculation, generators| {
            let f = (&asked(calculation.arithmetic.field.base())).into();
            calculation.member(generators, &f, &order, is_graded(generators).then_some(&[1, 1]))
        },
        |found, images, ring, given| {
            let f = asked(ring.field());
            assert_eq!(found.is_some(), member(ring, given, &f, &order, None, &control).unwrap().is_some());
            for expression in images(found.as_slice()) {
                assert_eq!(expression.substitute(given, &control).unwrap(), f);
            }
        },
    );
}

#[test]
fn the_first_terms_of_a_huge_product_refute() {
    let (field, control): (Extension, _) = ("QQ(a)".parse().unwrap(), Control::new());
    let ring = Ring::new(field.base(), ["x", "y", "z"]).unwrap();
    let generators =
        ["x^40 + a*y^2 + y*z + z + 1", "x^41 + y + z^2"].map(|f| field.parse(&ring, f, &control).unwrap());
    let calculation = Calculation::new(&field, 3, &control);
    let verdict = calculation.sagbi_verdict(&generators, &[1u32, 2, 1].map(Natural::from)).unwrap();
    assert_eq!(verdict, Verdict::NotBasis { witness: None });
    assert_eq!(calculation.into_conditions().factors(&control).unwrap(), []);
}
