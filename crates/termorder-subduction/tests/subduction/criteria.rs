//! The SAGBI criteria and the obstruction.

use termorder_poly::{Control, Natural, Polynomial, TermOrder};
use termorder_subduction::{Error, SagbiCriterion, SagbiTester, Verdict, member, obstruction};

use crate::random::Problem;
use crate::{evaluate, example, plain, system};

pub const CRITERIA: [SagbiCriterion; 4] =
    [SagbiCriterion::Auto, SagbiCriterion::Subduction, SagbiCriterion::InitialIdeal, SagbiCriterion::Hilbert];

#[test]
fn the_criteria_agree_with_plain_subduction_under_changing_orders() {
    let control = Control::new();
    let mut counts = [0; 2];
    for seed in 0..200 {
        let Problem { ring, generators, grading, order, mut random, .. } = Problem::new(seed);
        let mut testers = Vec::new();
        for criterion in CRITERIA {
            match SagbiTester::new(&ring, &generators, criterion, grading.as_deref(), &control) {
                Ok(tester) => testers.push(tester),
                Err(error) => {
                    assert_eq!((error, criterion, &grading), (Error::NotGraded, CRITERIA[3], &None))
                }
            }
        }
        let mut weight = || TermOrder::weight((0..ring.variable_count()).map(|_| random.u32(1..9)));
        for order in [order, weight(), weight(), weight(), weight()] {
            let expected = plain::failures(&ring, &generators, &order, u64::MAX).is_empty();
            counts[usize::from(expected)] += 1;
            for tester in &mut testers {
                let verdict = tester.test_order(&order, &control).unwrap();
                assert_eq!(verdict.is_basis(), expected, "seed {seed}");
                if let Verdict::NotBasis { witness: Some(witness) } = verdict {
                    let leads = plain::leads(&generators, &order);
                    assert!(
                        !witness.is_empty() && witness.iter().all(|m| plain::factor(&leads, m).is_none())
                    );
                }
            }
        }
    }
    assert!(counts.iter().all(|&count| count > 150), "{counts:?}");
}

#[test]
fn an_obstruction_is_a_relation_of_leading_terms_and_an_element_of_the_algebra() {
    let control = Control::new();
    for seed in 0..200 {
        let Problem { ring, generators, grading, order, .. } = Problem::new(seed);
        let found = obstruction(&ring, &generators, &order, &control).unwrap();
        assert_eq!(found.is_none(), plain::failures(&ring, &generators, &order, u64::MAX).is_empty());
        let Some(found) = found else { continue };
        let term = |f: &Polynomial| {
            ring.polynomial(f.leading_term(&order).map(|i| (f.exponents(i), f.coefficient(i).clone())))
                .unwrap()
        };
        assert_eq!(found.relation.len(), 2);
        assert!(evaluate(&found.relation, &generators.iter().map(term).collect::<Vec<_>>()).is_zero());
        let leads = plain::leads(&generators, &order);
        assert!(found.remainder.terms().all(|(m, _)| plain::factor(&leads, m).is_none()), "seed {seed}");
        let inside = member(&ring, &generators, &found.remainder, &order, grading.as_deref(), &control);
        assert!(!found.remainder.is_zero() && inside.unwrap().is_some(), "seed {seed}");
    }
}

#[test]
fn the_obstruction_is_in_the_generators_as_given() {
    let (ring, generators) = system("ring QQ[x, y]\n0\n2*x + 2*y\n1/3*x^2");
    let found = obstruction(&ring, &generators, &TermOrder::lex(), &Control::new()).unwrap().unwrap();
    assert_eq!(evaluate(&found.relation, &generators), found.remainder);
    assert_eq!(found.remainder, ring.parse("8*x*y + 4*y^2").unwrap());
}

#[test]
fn relations_with_more_than_two_factors_are_tried() {
    for (text, expected) in [("x^4, x^6 + x", false), ("x^3 + 3*x^2 + 3*x, x^2 + 2*x", true)] {
        let (ring, generators) = system(text);
        let found = obstruction(&ring, &generators, &TermOrder::lex(), &Control::new()).unwrap();
        assert_eq!(found.is_none(), expected, "{text}");
    }
}

#[test]
fn maximal_minors_are_a_basis_for_a_diagonal_order_and_smaller_ones_are_not() {
    for (name, expected) in [("gr-3-7", true), ("minors-2-of-3x3", false), ("minors-3-of-4x4", false)] {
        let (ring, generators) = example(name);
        let found = obstruction(&ring, &generators, &TermOrder::lex(), &Control::new()).unwrap();
        assert_eq!(found.is_none(), expected, "{name}");
    }
}

#[test]
fn proofs_from_other_classes_change_no_verdict() {
    let (control, mut random) = (Control::new(), fastrand::Rng::with_seed(3));
    for name in ["gr-3-6", "minors-2-of-3x3"] {
        let (ring, generators) = example(name);
        let total = vec![1; ring.variable_count()];
        let new = |grading| SagbiTester::new(&ring, &generators, SagbiCriterion::Auto, grading, &control);
        let mut testers = [new(None).unwrap(), new(Some(&total)).unwrap()];
        let (mut weight, mut counts) = (vec![0; total.len()], [0; 2]);
        for _ in 0..600 {
            weight[random.usize(..total.len())] = random.u32(..1000);
            let order = TermOrder::weight(weight.clone());
            let expected = obstruction(&ring, &generators, &order, &control).unwrap().is_none();
            counts[usize::from(expected)] += 1;
            for tester in &mut testers {
                assert_eq!(tester.test_order(&order, &control).unwrap().is_basis(), expected, "{weight:?}");
            }
        }
        assert!(counts.iter().all(|&count| count > 0), "{name}: {counts:?}");
    }
}

#[test]
fn a_tester_refuses_what_does_not_fit() {
    let control = Control::new();
    let (ring, generators) = system("ring QQ[x, y]\nx^2 + y\nx*y");
    let new = |grading| SagbiTester::new(&ring, &generators, SagbiCriterion::Auto, grading, &control);
    assert_eq!(new(Some(&[1, 1])).unwrap_err(), Error::NotHomogeneous(0));
    assert_eq!(new(Some(&[0, 0])).unwrap_err(), Error::NotHomogeneous(0));
    let mut tester = new(Some(&[1, 2])).unwrap();
    let weight = [1u32, 1].map(Natural::from);
    assert_eq!(tester.test(&weight, &[0, 0], &control), Ok(Verdict::Basis));
    assert_eq!(tester.test(&weight, &[1, 0], &control), Err(Error::NotLeading(0)));
    assert_eq!(tester.test(&weight, &[0, 9], &control), Err(Error::NotLeading(1)));
    assert!(tester.test(&weight, &[0], &control).is_err());
}

#[test]
fn blocks_that_share_their_factors_need_no_large_toric_ideal() {
    // Two coupled oscillators with three frequencies.
    let mut generators = Vec::new();
    for (own, k) in (0..2).flat_map(|own| (0..3).map(move |k| (own, k))) {
        let block = format!("s{own}_{k}");
        generators.push(block.clone());
        for w in ["u", "v"] {
            generators.extend((0..2).map(|other| format!("{block}*{w}{k}_{other}")));
            generators.extend((0..3).map(|j| format!("{block}*{w}{k}_{own}*(u{j}_{own}^2 + v{j}_{own}^2)")));
        }
    }
    let (ring, generators) = system(&generators.join(", "));
    let grading: Vec<u64> = ring.names().iter().map(|name| name.starts_with('s').into()).collect();
    let control = Control::new();
    let mut tester =
        SagbiTester::new(&ring, &generators, SagbiCriterion::Auto, Some(&grading), &control).unwrap();
    assert_eq!(tester.test_order(&TermOrder::lex(), &control), Ok(Verdict::Basis));
    assert_eq!(obstruction(&ring, &generators, &TermOrder::grevlex(), &control), Ok(None));
}
