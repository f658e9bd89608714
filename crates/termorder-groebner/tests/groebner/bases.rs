//! F4, the changes of order and normal forms, against Buchberger's algorithm and plain division.

use std::time::Duration;

use fastrand::Rng;
use termorder_groebner::{
    Error, Obstruction, buchberger, change_order, divide, eliminate, f4, groebner_basis, ideal_contains,
    normal_form, normal_forms, obstruction, s_pair_test,
};
use termorder_poly::{Control, Natural, Polynomial, PrimeField, Stopped, TermOrder};

use crate::common::{self, example, modulo, parse};

/// More seeds than usual can be asked for in the environment.
fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("TERMORDER_SEEDS").map_or(usual, |count| count.parse().unwrap())
}

#[test]
fn every_way_gives_the_basis_of_buchberger() {
    let control = Control::new();
    for seed in seeds(400) {
        let rng = &mut Rng::with_seed(seed);
        let variables = rng.usize(1..=3) + usize::from(seed % 2 == 0);
        let ring = common::ring(rng, variables);
        let generators = common::generators(rng, &ring, seed % 2 == 0);
        let (order, other) = (common::order(rng, variables), common::order(rng, variables));
        let expected = buchberger(&ring, &generators, &order, &control).unwrap();
        assert_eq!(s_pair_test(&ring, &expected, &order, &control).unwrap(), None, "seed {seed}");
        assert_eq!(f4(&ring, &generators, &order, &control).unwrap(), expected, "seed {seed}");
        assert_eq!(groebner_basis(&ring, &generators, &order, &control).unwrap(), expected, "seed {seed}");
        let mut start = f4(&ring, &generators, &other, &control).unwrap();
        start.extend(generators.first().cloned());
        assert_eq!(change_order(&ring, &start, &other, &order, &control).unwrap(), expected, "seed {seed}");
    }
}

#[test]
fn division_gives_the_dividend_back_and_matrices_give_its_remainder() {
    let control = Control::new();
    for seed in seeds(150) {
        let rng = &mut Rng::with_seed(seed);
        let (ring, order) = (common::ring(rng, 3), common::order(rng, 3));
        let generators = common::generators(rng, &ring, seed % 2 == 0);
        let dividends: Vec<Polynomial> =
            (0..18).map(|i| common::polynomial(rng, &ring, i % 6, 4, false)).collect();
        let division = divide(&ring, &dividends[5], &generators, &order, &control).unwrap();
        let products = division.quotients.iter().zip(&generators).map(|(q, f)| q.mul(f).unwrap());
        let multiple = products.fold(ring.zero(), |sum, product| sum.add(&product).unwrap());
        assert_eq!(multiple.add(&division.remainder).unwrap(), dividends[5], "seed {seed}");
        assert!(ideal_contains(&ring, &generators, &multiple, &control).unwrap(), "seed {seed}");

        let basis = groebner_basis(&ring, &generators, &order, &control).unwrap();
        let plain: Vec<_> =
            dividends.iter().map(|f| normal_form(&ring, f, &basis, &order, &control).unwrap()).collect();
        assert_eq!(normal_forms(&ring, &dividends, &basis, &order, &control).unwrap(), plain, "seed {seed}");
        assert_eq!(ideal_contains(&ring, &generators, &dividends[4], &control).unwrap(), plain[4].is_zero());
    }
}

#[test]
fn larger_systems_agree_with_buchberger_and_across_fields_and_threads() {
    let control = Control::new();
    let pool = |threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    let (one, three) = (pool(1), pool(3));
    for (name, order, size) in [
        ("cyclic-5", TermOrder::lex(), 11),
        ("cyclic-6", TermOrder::grevlex(), 45),
        ("katsura-4", TermOrder::lex(), 5),
        ("katsura-7", TermOrder::grevlex(), 74),
        ("eco-8", TermOrder::grevlex(), 59),
    ] {
        let (ring, generators) = example(name);
        let basis = three.install(|| groebner_basis(&ring, &generators, &order, &control)).unwrap();
        assert_eq!(basis.len(), size, "{name}");
        for prime in [1_000_003, 9_223_372_036_854_775_783] {
            let (field_ring, generators) = modulo(prime, example(name));
            let image = modulo(prime, (ring.clone(), basis.clone())).1;
            for pool in [&one, &three] {
                assert_eq!(
                    pool.install(|| groebner_basis(&field_ring, &generators, &order, &control)).unwrap(),
                    image
                );
            }
            if size < 60 && order == TermOrder::grevlex() && prime == 1_000_003 {
                assert_eq!(buchberger(&field_ring, &generators, &order, &control).unwrap(), image, "{name}");
            }
        }
    }
}

#[test]
fn matrices_find_an_obstruction_exactly_when_a_large_basis_is_spoilt() {
    let (control, order, rng) = (Control::new(), TermOrder::grevlex(), &mut Rng::with_seed(3));
    for prime in [0, 32_003] {
        let (ring, generators) = modulo(prime, example("cyclic-5"));
        let mut basis = groebner_basis(&ring, &generators, &order, &control).unwrap();
        basis.insert(0, ring.zero());
        assert_eq!(obstruction(&ring, &basis, &order, &control).unwrap(), None);
        for spoilt in 1..basis.len() {
            let mut basis = basis.clone();
            let error = ring.one().scale(&(2_147_483_647u64 * 2_147_483_629).into()).unwrap();
            basis[spoilt] = if rng.bool() { ring.zero() } else { basis[spoilt].add(&error).unwrap() };
            let found = obstruction(&ring, &basis, &order, &control).unwrap();
            assert_eq!(found.is_some(), s_pair_test(&ring, &basis, &order, &control).unwrap().is_some());
            if let Some(Obstruction { pair: (first, second), remainder, .. }) = found {
                assert!(!remainder.is_zero() && !basis[first].is_zero() && !basis[second].is_zero());
                assert_eq!(normal_form(&ring, &remainder, &basis, &order, &control).unwrap(), remainder);
            }
        }
    }
}

#[test]
fn our_own_first_primes_change_no_answer() {
    let control = Control::new();
    let primes = (0..1 << 31).rev().filter(|&n| PrimeField::new(n).is_ok()).map(Natural::from);
    for (skipped, count) in [(0, 1), (0, 3), (1, 2), (0, 40), (2, 40)] {
        let n: Natural = primes.clone().skip(skipped).take(count).product();
        for text in [
            format!("x + y, x^2 + (2 + {n})*x*y + y^2"),
            format!("x^2 + {n}*y + 1, x*y + z + 1"),
            format!("{n}*x^2 + y, x*y - 1"),
            format!("x*y - 1, x*y - 1 - {n}"),
            format!("x^2 + y/{n} + 1, y^2 + (1 + {n})*x"),
            format!("x^2 + x*y + z^2, x^2 + (1 + {n})*x*y + y*z"),
            format!("x^2 - 1 - {n}*y, y^2 - (1 + {n})*x"),
            format!("x^2 - y, y^2 - {n}*x - 1"),
        ] {
            let (ring, generators) = parse(&text);
            let (lex, grevlex) = (TermOrder::lex(), TermOrder::grevlex());
            let basis = f4(&ring, &generators, &grevlex, &control).unwrap();
            assert_eq!(basis, buchberger(&ring, &generators, &grevlex, &control).unwrap(), "{text}");
            let changed = change_order(&ring, &basis, &grevlex, &lex, &control).unwrap();
            assert_eq!(changed, buchberger(&ring, &generators, &lex, &control).unwrap(), "{text}");
        }
    }
}

#[test]
fn exponents_widen_and_never_wrap() {
    let (control, lex) = (Control::new(), TermOrder::lex());
    for power in [100, 30_000, 1_000_000_000] {
        let (ring, generators) = parse(&format!("x - y^{power}, x^2 - z"));
        let expected =
            [format!("y^{} - z", 2 * power), format!("x - y^{power}")].map(|f| ring.parse(&f).unwrap());
        assert_eq!(f4(&ring, &generators, &lex, &control).unwrap(), expected);
    }
    let (ring, generators) = parse("x - y^1000000000, x^3 - z");
    let overflow = Err(Error::Polynomial(termorder_poly::Error::ExponentOverflow));
    assert_eq!(groebner_basis(&ring, &generators, &lex, &control), overflow);
}

#[test]
fn long_chains_of_reductions_go_back_to_division() {
    let (control, order) = (Control::new(), TermOrder::grevlex());
    let (ring, generators) = parse("x^2 - 1, x^50001 - 1");
    assert!(matches!(f4(&ring, &generators, &order, &control), Err(Error::TooLarge(_))));
    assert_eq!(groebner_basis(&ring, &generators, &order, &control).unwrap(), [ring.parse("x - 1").unwrap()]);
    let forms = normal_forms(&ring, &generators[1..], &generators[..1], &order, &control).unwrap();
    assert_eq!(forms, [ring.parse("x - 1").unwrap()]);
}

#[test]
fn elimination_finds_the_pluecker_relations() {
    let control = Control::new();
    let pairs: Vec<(usize, usize)> = (1..=5).flat_map(|j| (1..j).map(move |i| (i, j))).collect();
    let graph: Vec<String> = pairs.iter().map(|(i, j)| format!("p{i}{j} - a{i}*b{j} + a{j}*b{i}")).collect();
    let (ring, generators) = parse(&graph.join(", "));
    let relations =
        eliminate(&ring, &generators, &Vec::from_iter(0..10), &TermOrder::grevlex(), &control).unwrap();
    assert_eq!(relations.len(), 5);
    assert!(relations.contains(&ring.parse("p14*p23 - p13*p24 + p12*p34").unwrap()));
    assert_eq!(
        eliminate(&ring, &generators, &[20], &TermOrder::lex(), &control),
        Err(Error::IndexOutOfRange(20))
    );
}

#[test]
fn the_zero_ideal_the_whole_ring_and_no_variables() {
    let (control, order) = (Control::new(), TermOrder::lex());
    for variables in [0, 2] {
        let ring = termorder_poly::Ring::numbered(termorder_poly::Field::RATIONALS, "x", variables);
        let three = ring.one().scale(&3.into()).unwrap();
        for (generators, expected) in
            [(vec![], vec![]), (vec![ring.zero()], vec![]), (vec![three], vec![ring.one()])]
        {
            assert_eq!(groebner_basis(&ring, &generators, &order, &control).unwrap(), expected);
            assert_eq!(f4(&ring, &generators, &order, &control).unwrap(), expected);
            assert_eq!(
                change_order(&ring, &generators, &TermOrder::grevlex(), &order, &control).unwrap(),
                expected
            );
        }
    }
}

#[test]
fn a_limit_is_an_error_and_no_answer() {
    let (ring, generators) = example("cyclic-9");
    let control = Control::new().with_time_limit(Duration::from_millis(30));
    let stopped = groebner_basis(&ring, &generators, &TermOrder::grevlex(), &control);
    assert_eq!(stopped, Err(Error::Stopped(Stopped::TimeLimit)));
}

#[test]
fn many_variables_and_long_coefficients_stay_with_plain_division() {
    use termorder_poly::{Field, Ring};
    let (order, control) = (TermOrder::grevlex(), Control::new());
    let ring = Ring::numbered(Field::RATIONALS, "x", 1000);
    let variables: Vec<_> = (0..1000).rev().map(|i| ring.variable(i)).collect();
    assert_eq!(termorder_groebner::groebner_basis(&ring, &variables, &order, &control).unwrap(), variables);

    let ring = Ring::numbered(Field::RATIONALS, "x", 2);
    let generators = ["7^90000*x1^2 + 3^90000*x2^2", "x1*x2", "x2^2"].map(|text| ring.parse(text).unwrap());
    assert_eq!(termorder_groebner::obstruction(&ring, &generators, &order, &control), Ok(None));
}
