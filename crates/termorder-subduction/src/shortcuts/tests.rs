//! Each shortcut against the criterion without it, also on inputs that just miss its hypothesis.

use std::sync::Arc;

use fastrand::Rng;
use termorder_poly::{
    Control, Field, Natural, Polynomial, Rational, ReadOptions, Ring, System, TermOrder, read,
};

use super::segre::Factored;
use super::top_down::{Terms, TopDown};
use super::{ClassTest, Generators};
use crate::meter::Meter;
use crate::relation::markov_relations;
use crate::subducer::Subducer;
use crate::thresholds::CACHE;
use crate::{CompletionOptions, complete, obstruction, refutation};

fn random_polynomial(ring: &Ring, terms: usize, degree: u32, random: &mut Rng) -> Polynomial {
    let mut term = |_| {
        let mut exponents = vec![0; ring.variable_count()];
        (0..random.u32(1..=degree)).for_each(|_| exponents[random.usize(..ring.variable_count())] += 1);
        (exponents, Rational::from(random.choice([1, 1, -1, 2, 3]).unwrap()))
    };
    ring.polynomial((0..terms).map(&mut term)).unwrap()
}

fn random_ring(variables: usize, random: &mut Rng) -> Ring {
    Ring::numbered(Field::new(random.choice([0, 0, 2, 3, 101]).unwrap()).unwrap(), "x", variables)
}

/// Compares the two tests in some random classes, and counts the verdicts no and yes.
fn compare(
    ring: &Ring,
    given: &[Polynomial],
    grading: Option<&[u64]>,
    random: &mut Rng,
    counts: &mut [usize; 2],
) {
    let (generators, control) = (Arc::new(Generators::new(ring, given, grading)), Control::new());
    let mut tests =
        [(); 2].map(|()| ClassTest::new(Arc::clone(&generators), &TermOrder::lex(), 2000, &control).unwrap());
    for _ in 0..8 {
        let weight: Vec<Natural> =
            (0..ring.variable_count()).map(|_| random.u32(1..1 << 30).into()).collect();
        let order = TermOrder::weight(weight.clone());
        let leads: Vec<usize> =
            generators.polynomials.iter().map(|f| f.leading_term(&order).unwrap()).collect();
        for test in &mut tests {
            test.subducer.engine.set_weight(&weight);
            test.set_leads(&leads);
        }
        let meter = &mut Meter::new(&control);
        let Some(expected) = meter.attempt(1 << 18, |meter| tests[0].plainly(meter)).unwrap() else {
            continue;
        };
        let found = tests[1].with_shortcuts(&weight, meter).unwrap();
        assert_eq!(found.is_none(), expected.is_none(), "{given:?} {weight:?}");
        if let Some((_, evidence)) = found {
            assert!(!tests[1].subducer.leads.monoid().contains(&evidence.into_monomial(), &control).unwrap());
        }
        counts[usize::from(expected.is_none())] += 1;
    }
}

#[test]
fn subduction_from_the_top_finds_the_leading_monomial_of_the_remainder() {
    let (mut random, control, mut counts) = (Rng::with_seed(1), Control::new(), [0; 2]);
    for _ in 0..400 {
        let ring = random_ring(random.usize(2..=3), &mut random);
        let mut generators: Vec<Polynomial> =
            (0..4).map(|_| random_polynomial(&ring, random.usize(1..=3), 3, &mut random)).collect();
        generators.push(generators[0].mul(&generators[1]).unwrap().add(&generators[2]).unwrap());
        generators.retain(|f| !f.is_constant());
        let weight: Vec<Natural> =
            (0..ring.variable_count()).map(|_| random.u32(1..1 << 30).into()).collect();
        let order = TermOrder::weight(weight.clone());
        let leads: Vec<u32> = generators.iter().map(|f| f.leading_term(&order).unwrap() as u32).collect();
        let mut subducer = Subducer::new(&ring, &generators, &order, &control).unwrap();
        let (terms, mut top_down) =
            (Terms::new(&ring, &generators, &control).unwrap().unwrap(), TopDown::default());
        top_down.enter(&terms, &weight, &leads, 0).unwrap();
        for relation in markov_relations(subducer.leads.monoid(), &control).unwrap() {
            let both = |meter: &mut Meter| {
                subducer.lift(&relation, meter)?;
                Ok((
                    subducer.engine.first_kept(),
                    top_down.subduce(&terms, &relation, &mut subducer.leads, meter)?,
                ))
            };
            if let Some((expected, found)) = Meter::new(&control).attempt(1 << 17, both).unwrap() {
                assert_eq!(found, expected, "{generators:?} {relation:?}");
                counts[usize::from(found.is_none())] += 1;
            }
        }
    }
    assert!(counts.iter().all(|&count| count > 200), "{counts:?}");
}

#[test]
fn shortcuts_change_no_verdict_on_bases_and_on_what_just_is_none() {
    let (mut random, control, mut counts) = (Rng::with_seed(2), Control::new(), [0; 2]);
    for _ in 0..150 {
        let ring = random_ring(random.usize(2..=3), &mut random);
        let generators: Vec<Polynomial> =
            (0..3).map(|_| random_polynomial(&ring, random.usize(1..=2), 3, &mut random)).collect();
        compare(&ring, &generators, None, &mut random, &mut counts);
        let mut basis =
            complete(&ring, &generators, &TermOrder::grevlex(), &CompletionOptions::up_to(6), &control)
                .unwrap()
                .basis;
        compare(&ring, &basis, None, &mut random, &mut counts);
        if let Some(last) = basis.pop() {
            compare(&ring, &basis, None, &mut random, &mut counts);
            basis.push(last.add(&random_polynomial(&ring, 1, 1, &mut random)).unwrap());
            compare(&ring, &basis, None, &mut random, &mut counts);
        }
    }
    assert!(counts.iter().all(|&count| count > 500), "{counts:?}");
}

#[test]
fn tables_change_no_verdict_whether_or_not_an_entry_is_spoiled() {
    let (mut random, control, mut counts, mut tables) = (Rng::with_seed(3), Control::new(), [0; 2], 0);
    for _ in 0..200 {
        let (ring, grading) = (random_ring(4, &mut random), [1, 0, 0, 0]);
        let without_first = |f: Polynomial| {
            ring.polynomial(f.terms().map(|(e, c)| ([0, e[1], e[2], e[3]], c.clone()))).unwrap()
        };
        let mut factors = |terms| {
            (0..3)
                .map(|_| without_first(random_polynomial(&ring, random.usize(1..=terms), 2, &mut random)))
                .collect::<Vec<_>>()
        };
        let (rows, columns, extra) = (factors(2), factors(1), factors(1));
        let mut generators: Vec<Polynomial> =
            rows.iter().flat_map(|g| columns.iter().map(|h| g.mul(h).unwrap())).collect();
        match random.u32(..4) {
            0 => generators[0] = generators[0].add(&extra[0]).unwrap(),
            1 => generators.truncate(8),
            2 => generators.extend(extra),
            _ => {}
        }
        generators.retain(|f| !f.is_zero());
        generators.iter_mut().for_each(|f| *f = f.mul(&ring.variable(0)).unwrap());
        tables += usize::from(Factored::new(&ring, &generators, &grading, &control).unwrap().is_some());
        compare(&ring, &generators, Some(&grading), &mut random, &mut counts);
    }
    assert!(tables > 100 && counts.iter().all(|&count| count > 200), "{tables} {counts:?}");
}

#[test]
fn a_remainder_that_vanishes_modulo_the_prime_still_refutes() {
    let System { ring, polynomials, .. } =
        read("x + y, x^2 + 2*x*y + y^2 + y*(2^61 - 1)", &ReadOptions::default()).unwrap();
    let spoiled = [polynomials[0].clone(), ring.parse("(x + y)^2 + (2^61 - 1)*y^2").unwrap()];
    for generators in [&polynomials[..], &spoiled] {
        assert!(obstruction(&ring, generators, &TermOrder::lex(), &Control::new()).unwrap().is_some());
    }
}

#[test]
fn relations_with_huge_products_are_refuted_at_any_number_of_generators() {
    for variables in [3, 40] {
        let (ring, control) = (Ring::numbered(Field::RATIONALS, "x", variables), Control::new());
        let mut generators = ["x1^999 + x2^2 + x2*x3 + x3 + 1", "2*x1^1000 + x2 + x3^2"]
            .map(|f| ring.parse(f).unwrap())
            .to_vec();
        generators.extend((3..variables).map(|i| ring.variable(i)));
        let found = refutation(&ring, &generators, &TermOrder::lex(), &control).unwrap().unwrap();
        assert_eq!((found.relation.total_degree(), found.remainder), (Some(1000), None));
    }
}

#[test]
fn a_relation_of_degree_443_takes_little_work() {
    let text = "ring QQ[a, b, c, d, e]
        -3*a^3*c^2 + 3*b^2*c*d*e - 2*c^3*d*e + 2*d^2*e^3
        -2*a*c*d + 3*b^2*c + 3*b*c*d
        -a^2*c - 3*a^2*d + a*b^2
        -2*a^4*e + a^2*b^2*d - 3*a^2*c*d^2 + a*b*c*d*e - 3*d^3*e^2
        2*a*c*d*e - b*c^2*e
        -a^3*b*e - a^2*b*d*e - 2*a*b*e^3 + 2*b^3*d*e";
    let (System { ring, polynomials, .. }, control) =
        (read(text, &ReadOptions::default()).unwrap(), Control::new());
    let (weight, order) = ([2u32, 5, 11, 3, 13].map(Natural::from), TermOrder::weight([2u32, 5, 11, 3, 13]));
    let mut test =
        ClassTest::new(Arc::new(Generators::new(&ring, &polynomials, None)), &order, CACHE, &control)
            .unwrap();
    test.set_leads(&polynomials.iter().map(|f| f.leading_term(&order).unwrap()).collect::<Vec<_>>());
    let found = Meter::new(&control).attempt(1 << 22, |meter| test.with_shortcuts(&weight, meter));
    assert!(matches!(found, Ok(Some(Some(_)))), "{found:?}");
}

#[test]
fn a_stopped_test_can_be_used_again() {
    let System { ring, polynomials, .. } = termorder_poly::families::example("minors-2-of-3x3").unwrap();
    let (generators, control) = (Arc::new(Generators::new(&ring, &polynomials, None)), Control::new());
    let (weight, leads) =
        crate::weight::class_of_order(&TermOrder::lex(), 9, &polynomials, &control).unwrap();
    let mut test = ClassTest::new(generators, &TermOrder::lex(), CACHE, &control).unwrap();
    let attempt = |work| {
        test.set_leads(&leads);
        Meter::new(&control).attempt(work, |meter| test.with_shortcuts(&weight, meter)).unwrap()
    };
    let verdicts: Vec<bool> =
        (0..5000).step_by(7).filter_map(attempt).map(|failure| failure.is_none()).collect();
    assert!((1..700).contains(&verdicts.len()) && !verdicts.contains(&true), "{verdicts:?}");
}
