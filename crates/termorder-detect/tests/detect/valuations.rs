//! Khovanskii bases, against the ranks of products over `K(t)`; and squarefree initial ideals.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use termorder_detect::{
    Control, FanOptions, GroebnerCriterion, Question, Run, SagbiCriterion, TermOrder, ValuedGenerators, fan,
};
use termorder_groebner::toric::markov_basis;
use termorder_poly::{Exponent, Field, Polynomial, Rational, Ring, System};

use crate::{GB, SAGBI, detect, example, options, random, show, system};

/// The last variable is `t`.
fn valued(system: &System) -> (ValuedGenerators, System) {
    let last = system.ring.variable_count() - 1;
    let valued = ValuedGenerators::new(&system.ring, &system.polynomials, last, &Control::new()).unwrap();
    let forms = System::new(valued.ring().clone(), valued.initial_forms().to_vec());
    (valued, forms)
}

/// Forms of degree 1 and 2 with small polynomials in `t` as coefficients. Some are products, perhaps perturbed.
fn random_forms(seed: u64) -> System {
    let random = &mut Rng::with_seed(seed);
    let variables = random.usize(2..=3);
    let ring = Ring::numbered(Field::new([0, 0, 2, 3][random.usize(..4)]).unwrap(), "x", variables + 1);
    let form = |random: &mut Rng, degree: usize, lowest: Exponent| {
        let terms = (0..random.usize(1..=3)).map(|_| {
            let mut exponents = vec![0; variables + 1];
            (0..degree).for_each(|_| exponents[random.usize(..variables)] += 1);
            exponents[variables] = lowest + random.u32(..3);
            (exponents, Rational::from([1, -1][random.usize(..2)]))
        });
        ring.polynomial(terms).unwrap()
    };
    let mut list = vec![form(random, 1, 0), form(random, 1, 0)];
    for _ in 0..random.usize(1..=2) {
        let product = list[0].mul(&list[random.usize(..2)]).unwrap();
        list.push(match random.usize(..4) {
            0 => product.add(&form(random, 2, 1)).unwrap(),
            1 => form(random, 1, 0),
            _ => form(random, 2, 0),
        });
    }
    list.retain(|f| !f.is_zero());
    System::new(ring, list)
}

/// The rank over `K(t)`, by elimination without division.
fn rank(ring: &Ring, mut rows: Vec<Polynomial>) -> usize {
    let (t, mut rank) = (ring.variable_count() - 1, 0);
    let coefficient = |f: &Polynomial, monomial: &[Exponent]| {
        let terms = f.terms().filter(|(e, _)| e[..t] == *monomial);
        ring.polynomial(terms.map(|(e, c)| ([&vec![0; t], &e[t..]].concat(), c.clone()))).unwrap()
    };
    loop {
        rows.retain(|row| !row.is_zero());
        rows.sort_by_key(|row| std::cmp::Reverse(row.len()));
        let Some(pivot) = rows.pop() else { return rank };
        let monomial = &pivot.exponents(0)[..t];
        for row in rows.iter_mut().filter(|row| !coefficient(row, monomial).is_zero()) {
            let scaled = row.mul(&coefficient(&pivot, monomial)).unwrap();
            *row = scaled.sub(&pivot.mul(&coefficient(row, monomial)).unwrap()).unwrap();
        }
        rank += 1;
    }
}

/// Whether the products span no more than they have leading monomials, in each degree of the toric ideal. It is `None`
/// if one of those is too high for this.
fn passes_by_ranks(system: &System, leads: &[&[Exponent]]) -> Option<bool> {
    let degree = |monomial: &[Exponent]| monomial.iter().sum::<Exponent>();
    let relations = markov_basis(leads, &Control::new()).unwrap();
    let top =
        relations.iter().map(|relation| relation.positive().iter().map(|&(i, e)| e * degree(leads[i])).sum());
    let top = top.max().or(Some(0)).filter(|&top| top <= 2)?;
    let mut products = vec![(vec![0; system.ring.variable_count() - 1], system.ring.one())];
    for (f, lead) in system.polynomials.iter().zip(leads) {
        let mut next = 0;
        while let Some((monomial, product)) = products.get(next).cloned() {
            let monomial: Vec<Exponent> = monomial.iter().zip(*lead).map(|(a, b)| a + b).collect();
            if degree(&monomial) <= top {
                products.push((monomial, product.mul(f).unwrap()));
            }
            next += 1;
        }
    }
    let mut by_degree = BTreeMap::<Exponent, (BTreeSet<_>, Vec<_>)>::new();
    for (monomial, product) in products {
        let (monomials, rows) = by_degree.entry(degree(&monomial)).or_default();
        monomials.insert(monomial);
        rows.push(product);
    }
    Some(by_degree.into_values().all(|(monomials, rows)| rank(&system.ring, rows) == monomials.len()))
}

#[test]
fn a_class_passes_if_the_ranks_of_the_products_say_so() {
    let (control, mut seen) = (Control::new(), BTreeMap::<(bool, bool), usize>::new());
    for seed in 0..400 {
        let system = random_forms(seed);
        let (valued, forms) = valued(&system);
        let question = valued.question(SagbiCriterion::Auto, &control).unwrap();
        let [all, plain, passing] =
            [Question::Classes, SAGBI, question].map(|q| detect(&forms, q, &options(|_| ())).0);
        for class in &all {
            let terms = forms.polynomials.iter().zip(&class.leading_terms);
            let leads: Vec<_> = terms.map(|(f, term)| f.exponents(term.unwrap())).collect();
            let passes = passing.iter().any(|other| other.leading_terms == class.leading_terms);
            let order = TermOrder::weight(class.weight.iter().cloned());
            assert_eq!(valued.obstruction(&order, &control).unwrap().is_none(), passes, "{}", show(&system));
            let Some(by_ranks) = passes_by_ranks(&system, &leads) else { continue };
            assert_eq!(by_ranks, passes, "{}", show(&system));
            *seen
                .entry((plain.iter().any(|other| other.leading_terms == class.leading_terms), passes))
                .or_default() += 1;
        }
    }
    assert!(seen.len() == 3 && seen.values().all(|&count| count > 10), "{seen:?}");
}

#[test]
fn a_valuation_changes_nothing_without_t() {
    let control = Control::new();
    for system in (0..200).map(random::system) {
        let ring = Ring::numbered(system.ring.field(), "x", system.ring.variable_count() + 1);
        let widened = |f: &Polynomial| {
            ring.polynomial(f.terms().map(|(e, c)| ([e, &[0]].concat(), c.clone()))).unwrap()
        };
        let generators: Vec<_> = system.polynomials.iter().map(widened).collect();
        let Ok(valued) = ValuedGenerators::new(&ring, &generators, ring.variable_count() - 1, &control)
        else {
            continue;
        };
        assert_eq!(valued.initial_forms(), system.polynomials);
        let question = valued.question(SagbiCriterion::Auto, &control).unwrap();
        for options in [options(|_| ()), options(|o| o.failing = true)] {
            assert_eq!(
                detect(&system, question, &options).0,
                detect(&system, SAGBI, &options).0,
                "{}",
                show(&system)
            );
        }
    }
}

#[test]
fn subduction_that_never_ends_still_passes() {
    // The third is a combination of the others, with coefficients whose series in t never end.
    let system = system("ring QQ[x, y, t]\n(1 - t)*x, (1 - t^3)*y, x + t^40*y");
    assert!(valued(&system).0.obstruction(&TermOrder::lex(), &Control::new()).unwrap().is_none());
    let hidden = crate::system("ring QQ[x, y, z, t]\n(1 - t)*x + t^50*z, y, x + t^50*z");
    let found = valued(&hidden).0.obstruction(&TermOrder::lex(), &Control::new()).unwrap().unwrap();
    assert_eq!(found.initial_form.exponents(0), [0, 0, 1]);
}

#[test]
fn a_completion_under_the_valuation_keeps_the_dimensions() {
    for seed in 0..100 {
        let system = random_forms(seed);
        let found = valued(&system).0.complete(&TermOrder::grevlex(), 2, &Control::new()).unwrap();
        let in_degree_2 = |list: &[Polynomial], variables: usize| -> Vec<Polynomial> {
            let of_degree =
                |d| list.iter().filter(move |f| f.exponents(0)[..variables].iter().sum::<Exponent>() == d);
            let products = of_degree(1)
                .enumerate()
                .flat_map(|(i, f)| of_degree(1).take(i + 1).map(|g| f.mul(g).unwrap()));
            products.chain(of_degree(2).cloned()).collect()
        };
        let variables = system.ring.variable_count() - 1;
        let monomials: BTreeSet<_> =
            in_degree_2(&found.monomials, variables).iter().map(|f| f.exponents(0).to_vec()).collect();
        assert_eq!(
            monomials.len(),
            rank(&system.ring, in_degree_2(&system.polynomials, variables)),
            "{}",
            show(&system)
        );
    }
}

#[test]
fn squarefree_classes_and_cones_are_those_with_a_squarefree_initial_ideal() {
    let (control, mut seen) = (Control::new(), [0, 0]);
    let is_squarefree = |basis: &[Polynomial], order: &TermOrder| {
        basis.iter().flat_map(|f| f.leading_exponents(order).unwrap()).all(|&exponent| exponent <= 1)
    };
    let systems = (0..150).map(random::system).chain((0..60).filter_map(random::symmetric));
    for system in systems.chain([example("normal-curve-4")]) {
        let (ring, generators) = (&system.ring, &system.polynomials);
        let mut expected = detect(&system, GB, &options(|_| ())).0;
        expected.retain(|class| {
            let order = TermOrder::weight(class.weight.iter().cloned());
            let basis = termorder_groebner::groebner_basis(ring, generators, &order, &control).unwrap();
            seen[usize::from(is_squarefree(&basis, &order))] += 1;
            is_squarefree(&basis, &order)
        });
        let question = Question::SquarefreeGroebner(GroebnerCriterion::Auto);
        assert_eq!(detect(&system, question, &options(|_| ())).0, expected, "{}", show(&system));
        if ring.variable_count() > 3 {
            continue;
        }
        let cones = |squarefree| {
            let (mut options, mut cones) = (FanOptions::default(), Vec::new());
            options.squarefree = squarefree;
            let visit = |cone| {
                cones.push(cone);
                std::ops::ControlFlow::Continue(())
            };
            fan(ring, generators, &options, Run::default(), &control, visit).unwrap();
            cones
        };
        let mut expected = cones(false);
        expected.retain(|cone| {
            is_squarefree(cone.basis.as_ref().unwrap(), &TermOrder::weight(cone.weight.iter().cloned()))
        });
        assert_eq!(cones(true), expected, "{}", show(&system));
    }
    assert!(seen.iter().all(|&count| count > 20), "{seen:?}");
}
