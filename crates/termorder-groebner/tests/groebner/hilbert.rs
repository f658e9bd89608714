//! Hilbert series against counting monomials.

use fastrand::Rng;
use termorder_groebner::{Error, HilbertSeries, MultigradedSeries};
use termorder_poly::{Control, Exponent, Integer, Rational};

use crate::common;

fn series(monomials: &[Vec<Exponent>], degrees: &[u64]) -> HilbertSeries {
    HilbertSeries::of_monomial_ideal(monomials, degrees, &Control::new()).unwrap()
}

/// The number of monomials outside the ideal in each degree below `count`.
fn count_plainly(generators: &[Vec<Exponent>], degrees: &[u64], count: usize) -> Vec<Integer> {
    let (mut values, mut stack) = (vec![Integer::from(0); count], vec![(vec![0; degrees.len()], 0, 0)]);
    while let Some((monomial, degree, first)) = stack.pop() {
        if degree < count && !generators.iter().any(|g| g.iter().zip(&monomial).all(|(a, b)| a <= b)) {
            values[degree] += Integer::from(1);
            for variable in first..degrees.len() {
                let mut next = monomial.clone();
                next[variable] += 1;
                stack.push((next, degree + degrees[variable] as usize, variable));
            }
        }
    }
    values
}

fn random_ideal(rng: &mut Rng, variables: usize) -> Vec<Vec<Exponent>> {
    let degrees: Vec<u32> =
        (0..rng.usize(..14)).map(|_| if rng.u32(..90) == 0 { 0 } else { rng.u32(2..6) }).collect();
    degrees.into_iter().map(|degree| common::monomial(rng, variables, degree)).collect()
}

#[test]
fn values_and_comparisons_are_those_of_counting() {
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let [(a, a_values), (b, b_values)] = [(); 2].map(|()| {
            let degrees: Vec<u64> = (0..rng.usize(1..7)).map(|_| rng.u64(1..4)).collect();
            let ideal = random_ideal(rng, degrees.len());
            (series(&ideal, &degrees), count_plainly(&ideal, &degrees, 13))
        });
        assert_eq!(a.values(13), a_values, "seed {seed}");
        assert!(a_values == b_values || a.cmp(&b) == a_values.cmp(&b_values), "seed {seed}");
    }
}

/// Raising every variable to a power stretches the numerator, and takes the work away from the masks.
#[test]
fn pivots_on_large_exponents_agree_with_masks() {
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let degrees: Vec<u64> = (0..rng.usize(1..9)).map(|_| rng.u64(1..3)).collect();
        let (ideal, power) = (random_ideal(rng, degrees.len()), rng.choice([4, 7, 100_000_000]).unwrap());
        let raised: Vec<Vec<Exponent>> =
            ideal.iter().map(|m| m.iter().map(|e| e * power).collect()).collect();
        let small = series(&ideal, &degrees);
        let stretched: Vec<_> =
            small.numerator().iter().map(|(e, c)| (e * u128::from(power), c.clone())).collect();
        let large = series(&raised, &degrees);
        assert_eq!(large.numerator(), stretched, "seed {seed}");
        assert_eq!(large.dimension(), small.dimension(), "seed {seed}");
    }
}

#[test]
fn dimension_and_degree() {
    let unit = |variables: usize, places: &[usize], e| {
        (0..variables).map(|i| e * u32::from(places.contains(&i))).collect()
    };
    let powers: Vec<_> = (0..6).map(|i| unit(6, &[i], 10_923)).collect();
    let finite = series(&powers, &[1; 6]);
    assert_eq!(
        (finite.dimension(), finite.degree().to_string()),
        (Some(0), "1698445446050870083018089".into())
    );

    let free = series(&[], &[1, 2, 3]);
    assert_eq!((free.dimension(), free.degree()), (Some(3), Rational::from_signeds(1, 6)));
    assert_eq!(series(&[vec![0, 0]], &[1, 1]).dimension(), None);

    // A path on 2n vertices has n + 1 largest independent sets, of size n.
    for n in [32, 40, 150] {
        let edges: Vec<_> = (1..2 * n).map(|i| unit(2 * n, &[i - 1, i], 1)).collect();
        let path = series(&edges, &vec![1; 2 * n]);
        assert_eq!((path.dimension(), path.degree()), (Some(n), Rational::from(n + 1)));
    }
}

#[test]
fn equality_is_that_of_rational_functions() {
    let one_plus_t = vec![(1, Integer::from(1)), (0, Integer::from(1))];
    assert_eq!(HilbertSeries::new(one_plus_t, vec![2]).unwrap(), series(&[], &[1]));
    let late = series(&[vec![2_000_000_000]], &[1]);
    assert_eq!(late.first_difference(&series(&[], &[1])), Some((2_000_000_000, Integer::from(-1))));
    assert_eq!(HilbertSeries::new(vec![], vec![0]), Err(Error::ZeroDegree));
}

#[test]
fn multigraded_series_count_the_monomials_of_each_multidegree() {
    let (rng, control) = (&mut Rng::with_seed(19), Control::new());
    for _ in 0..60 {
        let variables = rng.usize(1..=4);
        let generators = random_ideal(rng, variables);
        let degrees: Vec<Vec<i64>> =
            (0..variables).map(|_| vec![rng.i64(1..3), rng.i64(-2..3), rng.i64(0..2)]).collect();
        let series = MultigradedSeries::of_monomial_ideal(&generators, &degrees, 3, &control).unwrap();
        let mut counts = std::collections::BTreeMap::<Vec<i64>, u32>::new();
        for code in 0..6u32.pow(variables as u32) {
            let monomial: Vec<Exponent> = (0..variables as u32).map(|i| code / 6u32.pow(i) % 6).collect();
            let entry = |i: usize| monomial.iter().zip(&degrees).map(|(&e, d)| i64::from(e) * d[i]).sum();
            let is_outside = !generators.iter().any(|g| g.iter().zip(&monomial).all(|(a, b)| a <= b));
            *counts.entry((0..3).map(entry).collect()).or_default() += u32::from(is_outside);
        }
        for (degree, count) in counts.into_iter().filter(|(degree, _)| degree[0] < 6) {
            assert_eq!(
                series.value(&degree, &[1, 0, 0], &control).unwrap(),
                count,
                "{generators:?} {degrees:?}"
            );
        }
    }
}
