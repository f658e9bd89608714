//! The binomial code against its plain counterparts: elimination in the general engine, and fibres listed
//! in full.

use std::collections::BTreeSet;

use fastrand::Rng;
use termorder_poly::{Field, Integer, MAX_EXPONENT, Polynomial, Ring, Stopped};

use super::columns::Columns;
use super::easy_columns::Core;
use super::lift::Want;
use super::*;
use crate::{Control, Error, Exponent, TermOrder};

type Matrix = Vec<Vec<Exponent>>;

fn ring(variables: usize) -> Ring {
    Ring::numbered(Field::new(32003).unwrap(), "y", variables)
}

fn polynomials(binomials: &[Binomial], variables: usize) -> Vec<Polynomial> {
    binomials.iter().map(|binomial| binomial.to_polynomial(&ring(variables)).unwrap()).collect()
}

/// Generators of `I_A`, by eliminating `x` from the `y_j - x^a_j`.
fn plain_generators(columns: &Matrix) -> Vec<Polynomial> {
    let (count, rows) = (columns.len(), columns[0].len());
    let both = ring(count + rows);
    let monomial =
        |column: &Vec<Exponent>| both.polynomial([([vec![0; count], column.clone()].concat(), 1.into())]);
    let graph: Vec<_> =
        (0..count).map(|j| both.variable(j).sub(&monomial(&columns[j]).unwrap()).unwrap()).collect();
    let hidden: Vec<usize> = (count..count + rows).collect();
    let relations = crate::eliminate(&both, &graph, &hidden, &TermOrder::grevlex(), &Control::new()).unwrap();
    let restrict =
        |f: &Polynomial| ring(count).polynomial(f.terms().map(|(e, c)| (&e[..count], c.clone()))).unwrap();
    relations.iter().map(restrict).collect()
}

fn reduced(generators: &[Polynomial], variables: usize, order: &TermOrder) -> Vec<Polynomial> {
    let mut basis = crate::groebner_basis(&ring(variables), generators, order, &Control::new()).unwrap();
    basis.sort_by(|f, g| {
        order.compare(f.leading_exponents(order).unwrap(), g.leading_exponents(order).unwrap())
    });
    basis
}

fn image(columns: &Matrix, factors: &[(usize, Exponent)]) -> Vec<u128> {
    let row = |row: usize| factors.iter().map(|&(j, e)| u128::from(columns[j][row]) * u128::from(e)).sum();
    (0..columns[0].len()).map(row).collect()
}

/// Whether the moves other than `basis[skipped]` join its two monomials.
fn is_redundant(basis: &[Binomial], skipped: usize) -> bool {
    let [start, goal] = basis[skipped].exponents();
    let others = basis.iter().enumerate().filter(|&(i, b)| i != skipped && !b.negative().is_empty());
    let moves: Vec<_> =
        others.map(|(_, b)| b.exponents()).flat_map(|[u, v]| [[u.clone(), v.clone()], [v, u]]).collect();
    let (mut seen, mut stack) = (BTreeSet::from([start.clone()]), vec![start]);
    while let Some(point) = stack.pop() {
        for [from, to] in moves.iter().filter(|[from, _]| from.iter().zip(&point).all(|(a, b)| a <= b)) {
            let next: Vec<_> = (0..point.len()).map(|j| point[j] - from[j] + to[j]).collect();
            if seen.insert(next.clone()) {
                stack.push(next);
            }
        }
    }
    seen.contains(&goal)
}

/// A small matrix: of any kind, of one degree, or of one degree with a hidden grading.
fn random_matrix(rng: &mut Rng) -> Matrix {
    let (rows, largest, count) = match rng.u8(..4) {
        0 => (1, 25, rng.usize(1..6)),
        1 => (2, 5, rng.usize(1..7)),
        2 => (3, 2, rng.usize(1..8)),
        _ => (5, 1, rng.usize(4..11)),
    };
    let kind = rng.u8(..3);
    let mut column = || {
        let mut column: Vec<Exponent> = (0..rows).map(|_| rng.u32(..=largest)).collect();
        match kind {
            0 => {}
            1 => column.push(1),
            _ => column.push(2 * largest + 1 - 2 * column[0]),
        }
        column
    };
    (0..count).map(|_| column()).collect()
}

/// The leading exponents of the maximal minors of a generic matrix, under a random weight.
fn matching_field(rng: &mut Rng, width: usize) -> Matrix {
    let weight: Vec<u64> = (0..3 * width).map(|_| rng.u64(..1 << 40)).collect();
    let mut columns = Vec::new();
    for subset in (0..1_u32 << width).filter(|subset| subset.count_ones() == 3) {
        let chosen: Vec<usize> = (0..width).filter(|j| subset >> j & 1 == 1).collect();
        let terms = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]]
            .map(|places| [0, 1, 2].map(|row| row * width + chosen[places[row]]));
        let lead = terms.iter().max_by_key(|term| term.iter().map(|&i| weight[i]).sum::<u64>()).unwrap();
        columns.push((0..3 * width).map(|i| lead.contains(&i).into()).collect());
    }
    columns
}

fn assert_minimal_relations(columns: &Matrix, basis: &[Binomial]) {
    for (index, binomial) in basis.iter().enumerate() {
        assert_eq!(image(columns, binomial.positive()), image(columns, binomial.negative()), "{columns:?}");
        assert!(!is_redundant(basis, index), "{binomial:?} for {columns:?}");
    }
}

#[test]
fn bases_agree_with_elimination() {
    let (mut rng, control) = (Rng::with_seed(1), Control::new());
    for _ in 0..300 {
        let columns = random_matrix(&mut rng);
        let count = columns.len();
        let order = match rng.u8(..3) {
            0 => TermOrder::lex(),
            1 => TermOrder::grevlex(),
            _ => TermOrder::weight((0..count).map(|_| rng.u32(..5))),
        };
        let expected = reduced(&plain_generators(&columns), count, &order);
        let basis = markov_basis(&columns, &control).unwrap();
        assert_minimal_relations(&columns, &basis);
        assert_eq!(reduced(&polynomials(&basis, count), count, &order), expected, "{columns:?}");
        let basis = groebner_basis(&columns, &order, &control).unwrap();
        assert_eq!(polynomials(&basis, count), expected, "{columns:?}");
    }
}

#[test]
fn lifting_agrees_with_saturation_on_larger_matrices() {
    let (mut rng, control) = (Rng::with_seed(2), Control::new());
    for round in 0..150 {
        let (rows, largest) = [(6, 1), (3, 4), (2, 12)][round % 3];
        let column =
            |rng: &mut Rng| (0..rows).map(|_| rng.u32(..=largest)).chain([(round % 2) as u32]).collect();
        let columns: Matrix = match round % 5 {
            0 => matching_field(&mut rng, 6),
            _ => (0..rng.usize(rows + 3..rows + 9)).map(|_| column(&mut rng)).collect(),
        };
        let core = Core::new(&Columns::new(&columns).unwrap(), &control).unwrap();
        let expected = lift::saturate::<1>(&core, Want::Generators, &control).unwrap();
        let basis = markov_basis(&columns, &control).unwrap();
        // Minimal generators have unique degrees, so a minimal set with the right number has none missing
        // in any degree.
        let others = core.relations.iter().map(|r| Binomial::new(r, columns.len(), |j| j).unwrap());
        let expected = expected.iter().map(|r| Binomial::new(r, columns.len(), |j| core.origin[j]).unwrap());
        let degrees = |basis: Vec<Binomial>| {
            let mut degrees: Vec<_> = basis.iter().map(|b| image(&columns, b.positive())).collect();
            degrees.sort();
            degrees
        };
        assert_minimal_relations(&columns, &basis);
        assert_eq!(degrees(basis), degrees(others.chain(expected).collect()), "{columns:?}");
    }
}

#[test]
fn the_hilbert_series_counts_sums_of_columns() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..200 {
        let columns = random_matrix(&mut rng);
        let degrees = Columns::new(&columns).unwrap().sums();
        let mut levels = vec![BTreeSet::from([vec![0; columns[0].len()]])];
        for degree in 1..14 {
            let mut level = BTreeSet::new();
            for (column, &own) in columns.iter().zip(&degrees).filter(|&(_, own)| (1..=degree).contains(own))
            {
                let below = levels[(degree - own) as usize].iter();
                level.extend(below.map(|sum| sum.iter().zip(column).map(|(a, b)| a + b).collect::<Vec<_>>()));
            }
            levels.push(level);
        }
        let expected: Vec<Integer> = levels.iter().map(|level| level.len().into()).collect();
        assert_eq!(
            hilbert_series(&columns, &degrees, &Control::new()).unwrap().values(14),
            expected,
            "{columns:?}"
        );
    }
}

#[test]
fn every_mask_width_gives_the_minors_of_a_matrix() {
    for (rows, width) in [(2, 3), (5, 13), (3, 50), (2, 130)] {
        let column =
            |j: usize| (0..rows + width).map(|i| (i == j / width || i == rows + j % width).into()).collect();
        let columns: Matrix = (0..rows * width).map(column).collect();
        let basis = markov_basis(&columns, &Control::new()).unwrap();
        assert_eq!(basis.len(), rows * (rows - 1) * width * (width - 1) / 4);
    }
}

#[test]
fn large_exponents_are_exact_or_refused() {
    let control = Control::new();
    let sides = |columns: &Matrix| {
        let mut sides = markov_basis(columns, &control)?[0].exponents();
        sides.sort();
        Ok(sides)
    };
    let top = MAX_EXPONENT;
    assert_eq!(sides(&vec![vec![top], vec![top - 1]]), Ok([vec![0, top], vec![top - 1, 0]]));
    assert_eq!(sides(&vec![vec![top, 0], vec![0, top - 1], vec![1, 1]]), Err(Error::EXPONENT_OVERFLOW));
    assert_eq!(sides(&vec![vec![top + 1]]), Err(Error::EXPONENT_OVERFLOW));

    // Mixing the rows with large factors keeps the ideal, and makes the tableau overflow.
    let mut rng = Rng::with_seed(4);
    for _ in 0..40 {
        let columns: Matrix = (0..9).map(|_| (0..5).map(|_| rng.u32(..3)).collect()).collect();
        let mixing: Matrix = (0..5).map(|_| (0..5).map(|_| rng.u32(..1 << 27)).collect()).collect();
        let mix = |column: &Vec<Exponent>| {
            mixing.iter().map(|row| row.iter().zip(column).map(|(a, b)| a * b).sum()).collect()
        };
        let mixed: Matrix = columns.iter().map(mix).collect();
        let order = TermOrder::grevlex();
        assert_eq!(groebner_basis(&mixed, &order, &control), groebner_basis(&columns, &order, &control));
        assert_minimal_relations(&mixed, &markov_basis(&mixed, &control).unwrap());
    }
    // A numerical semigroup on three generators has two or three relations.
    for _ in 0..40 {
        let columns: Matrix = (0..3).map(|_| vec![rng.u32(1 << 29..1 << 30)]).collect();
        assert!((2..=3).contains(&markov_basis(&columns, &control).unwrap().len()), "{columns:?}");
    }
}

#[test]
fn edge_cases_and_bad_input() {
    let control = Control::new();
    assert_eq!(markov_basis(&Matrix::new(), &control), Ok(Vec::new()));
    assert_eq!(markov_basis(&[[0; 0]], &control).unwrap()[0].exponents(), [vec![1], vec![0]]);
    assert_eq!(hilbert_series(&[[0]], &[0], &control).unwrap().values(2), [1, 0]);
    assert!(matches!(markov_basis(&[vec![1], vec![1, 2]], &control), Err(Error::Polynomial(_))));
    assert_eq!(hilbert_series(&[[1]], &[0], &control).unwrap_err(), Error::ZeroDegree);
    assert!(matches!(hilbert_series(&[[2], [3]], &[1, 1], &control), Err(Error::NotHomogeneous(_))));
    control.cancel();
    assert_eq!(markov_basis(&[[2], [3]], &control), Err(Stopped::Cancelled.into()));
}

/// These bases have enough cubics that other orders of the variables are searched for.
#[test]
fn the_order_of_the_columns_changes_no_degree() {
    let (mut rng, control) = (Rng::with_seed(5), Control::new());
    for _ in 0..12 {
        let mut columns = matching_field(&mut rng, 8);
        let mut facts = || {
            rng.shuffle(&mut columns);
            let basis = markov_basis(&columns, &control).unwrap();
            let mut degrees: Vec<_> = basis.iter().map(|b| image(&columns, b.positive())).collect();
            degrees.sort();
            (degrees, hilbert_series(&columns, &[1; 56], &control).unwrap())
        };
        assert_eq!(facts(), facts());
    }
}

/// With the first order of the variables this basis has tens of thousands of elements.
#[test]
fn a_basis_that_outgrows_its_cubics_is_begun_again() {
    let system = termorder_poly::families::example("resonator-5").unwrap();
    let order = TermOrder::weight((0..20).map(|i| 1 + u32::from((10..15).contains(&i))));
    let columns: Matrix =
        system.polynomials.iter().map(|f| f.leading_exponents(&order).unwrap().to_vec()).collect();
    let basis = markov_basis(&columns, &Control::new()).unwrap();
    assert_eq!(basis.len(), 840);
    assert!(basis.iter().all(|b| image(&columns, b.positive()) == image(&columns, b.negative())));
}
