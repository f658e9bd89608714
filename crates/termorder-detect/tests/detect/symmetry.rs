//! The group that is found, and the orbits that are reported.

use malachite::base::num::arithmetic::traits::Factorial;
use termorder_poly::{Natural, Polynomial, TermOrder};

use crate::properties::agrees_with_plain;
use crate::*;

pub fn permutations(length: usize) -> Vec<Vec<usize>> {
    let Some(last) = length.checked_sub(1) else { return vec![Vec::new()] };
    let insertions =
        |shorter: Vec<usize>| (0..length).map(move |at| [&shorter[..at], &[last], &shorter[at..]].concat());
    permutations(last).into_iter().flat_map(insertions).collect()
}

fn is_symmetry(system: &System, images: &[usize]) -> bool {
    let monic = |f: &Polynomial| f.monic(&TermOrder::lex());
    let list: Vec<Polynomial> = system.polynomials.iter().map(monic).collect();
    list.iter().all(|f| list.contains(&monic(&random::permuted(f, images))))
}

#[test]
fn symmetric_inputs_and_near_misses_get_the_plain_group_and_answers() {
    let mut with_symmetry = 0;
    for (seed, system) in (0..200).filter_map(|seed| Some((seed, random::symmetric(seed)?))) {
        for system in [random::near_miss(&system, seed), system] {
            let detector = detector(&system, Question::Classes, &orbits());
            let all = permutations(system.ring.variable_count());
            let order = all.iter().filter(|images| is_symmetry(&system, images)).count();
            assert_eq!(*detector.group_order(), order, "{}", show(&system));
            assert!(detector.symmetries().iter().all(|images| is_symmetry(&system, images)));
            with_symmetry += usize::from(order > 1);
            agrees_with_plain(&system);
        }
    }
    assert!(with_symmetry > 100, "{with_symmetry}");
}

#[test]
fn families_and_their_near_misses_get_the_same_classes_without_symmetry() {
    for name in ["gr-2-5", "minors-2-of-3x3", "chart-3-6", "flag-4", "elementary-4", "normal-curve-5"] {
        let family = example(name);
        for system in (0..3).map(|seed| random::near_miss(&family, seed)).chain([family.clone()]) {
            for question in QUESTIONS {
                let plain = options(|o| (o.symmetry, o.pruning) = (Symmetry::Off, false));
                let [fast, plain] =
                    [Options::default(), plain].map(|options| detect(&system, question, &options).0);
                assert_eq!(
                    plain::checked_leads(&system, &fast),
                    plain::checked_leads(&system, &plain),
                    "{name}"
                );
            }
        }
    }
}

#[test]
fn large_groups_and_stabilisers_are_not_listed() {
    let summary = detect(&example("elementary-11"), Question::Classes, &orbits()).1;
    assert_eq!((summary.count, summary.orbits), (Natural::factorial(11), 1));

    let pairs: Vec<String> = (0..24).map(|i| format!("x{i}^2 + y{i}")).collect();
    let (classes, summary) = detect(&system(&pairs.join(", ")), GB, &orbits());
    assert_eq!((summary.count, summary.group_order), (Natural::from(1u32 << 24), Natural::factorial(24)));
    assert_eq!(classes.len(), 25);

    let summary = detect(&system("ring QQ[a, b, c, d, e]\nb + d"), SAGBI, &orbits()).1;
    assert_eq!((summary.count, summary.group_order), (Natural::from(2u32), Natural::from(12u32)));
}
