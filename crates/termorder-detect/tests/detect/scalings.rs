//! Symmetries that also scale the variables.

use fastrand::Rng;
use termorder_poly::{Exponent, Field, Natural, Polynomial, Rational, Ring, TermOrder};

use crate::shortcuts::shortcuts_change_nothing;
use crate::symmetry::permutations;
use crate::*;

fn with_scalings() -> Options {
    options(|o| (o.symmetry, o.scalings) = (Symmetry::Orbits, true))
}

fn scaled(f: &Polynomial, factors: &[Rational]) -> Polynomial {
    let field = f.field();
    let term = |(exponents, c): (&[Exponent], &Rational)| {
        let powers = exponents.iter().zip(factors).map(|(&e, factor)| field.pow(factor, e));
        (exponents.to_vec(), powers.fold(c.clone(), |c, power| field.mul(&c, &power)))
    };
    Polynomial::from_terms(field, factors.len(), f.terms().map(term)).unwrap()
}

fn group_order(system: &System, options: &Options) -> Natural {
    detector(system, Question::Classes, options).group_order().clone()
}

/// The 4-Pfaffians of a generic skew matrix.
pub fn pfaffians(size: usize) -> System {
    let mut lines = Vec::new();
    for [a, b, c, d] in (0..size.pow(4)).map(|n| [0, 1, 2, 3].map(|i| n / size.pow(i) % size)) {
        if a < b && b < c && c < d {
            lines.push(format!("p{a}_{b}*p{c}_{d} - p{a}_{c}*p{b}_{d} + p{a}_{d}*p{b}_{c}"));
        }
    }
    system(&lines.join("\n"))
}

#[test]
fn signs_do_not_hide_the_symmetry_of_pfaffians() {
    assert_eq!(group_order(&pfaffians(7), &orbits()), 14u32);
    assert_eq!(group_order(&pfaffians(7), &with_scalings()), 5040u32);
    let counts = [orbits(), with_scalings()].map(|options| detect(&pfaffians(6), GB, &options).1);
    assert!(counts[0].count == counts[1].count && counts[1].orbits < counts[0].orbits);
}

#[test]
fn scalars_may_be_roots_but_must_respect_every_relation() {
    for (text, order) in [
        ("x^2 + 2*y^2 + 3*z^2", 6u32),
        ("ring GF(7)[x, y, z]\nx^2 + y^2 + z^2, x^2 + 2*y^2 + 4*z^2", 6),
        ("x^2 + y^2 + z^2, x^2 + 2*y^2 + 4*z^2", 2),
        ("x^2 + y^2 + z^2, x^2 + 2*y^2 + 5*z^2", 1),
        ("x^2 + y^2 + z^2, x^2 + 2*y^2 + 4*z^2, x + y + z", 1),
        ("x + y, x^2 + 2*y^2", 1),
        ("x + y, x^2 - y^2, x^3 + y^3", 2),
        ("x^1000000000 + y^1000000000, x^999999999 - y^999999999", 2),
    ] {
        assert_eq!(group_order(&system(text), &with_scalings()), order, "{text}");
    }
}

#[test]
fn scaling_the_input_keeps_its_group_and_its_answers() {
    let mut hidden = 0;
    for (seed, mut system) in (300..420).filter_map(|seed| Some((seed, random::symmetric(seed)?))) {
        let (random, field) = (&mut Rng::with_seed(seed), system.ring.field());
        let (plain, before) = (group_order(&system, &orbits()), group_order(&system, &with_scalings()));
        let factor = |_| field.element([1, -1, 7, 11][random.usize(..4)].into()).unwrap();
        let factors: Vec<Rational> = (0..system.ring.variable_count()).map(factor).collect();
        system.polynomials = system.polynomials.iter().map(|f| scaled(f, &factors)).collect();
        assert!(group_order(&system, &with_scalings()) == before && before >= plain, "{}", show(&system));
        if group_order(&system, &orbits()) < before {
            hidden += 1;
            shortcuts_change_nothing(&system);
            shortcuts_change_nothing(&random::near_miss(&system, seed));
        }
    }
    assert!(hidden > 10, "{hidden}");
}

/// With signs for coefficients and these supports, the scalars can be taken among the eighth roots of unity in GF(73).
#[test]
fn the_group_is_the_one_that_trying_all_scalars_gives() {
    let ring = Ring::numbered(Field::new(73).unwrap(), "x", 3);
    let roots: Vec<Rational> = (1u64..73).filter(|r| r.pow(8) % 73 == 1).map(Into::into).collect();
    let mut larger = 0;
    for seed in 0..40 {
        let random = &mut Rng::with_seed(seed);
        let support = [[[1, 1, 0], [0, 1, 1], [1, 0, 1]], [[1, 0, 0], [0, 1, 0], [0, 0, 1]]];
        let generator = |_| {
            let chosen = support.iter().skip(random.usize(..2)).take(random.usize(1..=2)).flatten();
            ring.polynomial(chosen.map(|term| (term, Rational::from([1, 72][random.usize(..2)])))).unwrap()
        };
        let mut input = system("0");
        (input.polynomials, input.ring) = ((0..2 + seed % 2).map(generator).collect(), ring.clone());
        let monic = |f: &Polynomial| f.monic(&TermOrder::lex());
        let list: Vec<Polynomial> = input.polynomials.iter().map(monic).collect();
        let is_symmetry = |images: &&Vec<usize>| {
            (0..512).any(|n: usize| {
                let factors = [n % 8, n / 8 % 8, n / 64].map(|i| roots[i].clone());
                list.iter().all(|f| list.contains(&monic(&random::permuted(&scaled(f, &factors), images))))
            })
        };
        let order = permutations(3).iter().filter(is_symmetry).count();
        assert_eq!(group_order(&input, &with_scalings()), order, "{}", show(&input));
        larger += usize::from(group_order(&input, &orbits()) < order);
    }
    assert!(larger > 5, "{larger}");
}
