//! Equivalence of lattice polytopes, against random lattice maps and a search through all matchings.

use std::collections::BTreeSet;

use fastrand::Rng;
use termorder_polyhedra::lattice::{determinant, hermite_form};
use termorder_polyhedra::{AffineMap, Control, Integer, LatticePolytope, Polyhedron, Rational};

type Points = Vec<Vec<i64>>;

fn points(random: &mut Rng, count: usize, dimension: usize, size: i64) -> Points {
    (0..count).map(|_| (0..dimension).map(|_| random.i64(0..=size)).collect()).collect()
}

/// The points with `more` zeros appended, under random shears and translations, and shuffled.
fn moved(random: &mut Rng, points: &Points, more: usize) -> Points {
    let mut points: Points = points.iter().map(|point| [&point[..], &vec![0; more]].concat()).collect();
    let dimension = points[0].len();
    for _ in 0..3 * dimension {
        let (i, j) = (random.usize(..dimension), random.usize(..dimension));
        let (factor, shift) = (if i == j { -2 } else { random.i64(-2..=2) }, random.i64(-3..=3));
        points.iter_mut().for_each(|point| point[i] += factor * point[j] + shift);
    }
    random.shuffle(&mut points);
    points
}

fn spanned(points: &Points) -> LatticePolytope {
    LatticePolytope::spanned_by(points, &Control::new()).unwrap()
}

fn with_integer_points(points: &Points) -> LatticePolytope {
    let hull = Polyhedron::from_points(points, &Control::new()).unwrap();
    LatticePolytope::with_integer_points(&hull, &Control::new()).unwrap().unwrap()
}

fn whole(row: &[Rational]) -> Option<Vec<Integer>> {
    row.iter().map(|entry| entry.try_into().ok()).collect()
}

/// The Hermite basis of the affine lattice of some points, if they are integral.
fn lattice(points: impl Iterator<Item = Vec<Rational>>) -> Option<Vec<Vec<Integer>>> {
    let rows: Option<Vec<_>> = points.map(|point| whole(&[vec![1.into()], point].concat())).collect();
    Some(hermite_form(&rows?, &Control::new()).unwrap())
}

fn exact(points: &Points) -> impl Iterator<Item = Vec<Rational>> {
    points.iter().map(|point| point.iter().map(|&entry| entry.into()).collect())
}

fn check_vertices(map: &AffineMap, a: &LatticePolytope, b: &LatticePolytope) {
    let images: BTreeSet<_> = a.polytope().vertices().iter().map(|vertex| map.apply(vertex)).collect();
    assert_eq!(images, b.polytope().vertices().into_iter().collect());
    assert_eq!(a.polytope().dimension(), b.polytope().dimension());
}

#[test]
fn a_polytope_is_equivalent_to_its_image_under_a_lattice_map() {
    let (random, control) = (&mut Rng::with_seed(19), Control::new());
    for round in 0..300 {
        let (dimension, count) = (random.usize(1..=5), random.usize(1..=12));
        let own = points(random, count, dimension, [1, 2, 5][round % 3]);
        let more = round % 2 * random.usize(..3);
        let images = moved(random, &own, more);

        let (a, b) = (spanned(&own), spanned(&images));
        let map = a.equivalence(&b, &control).unwrap().unwrap_or_else(|| panic!("{own:?}"));
        check_vertices(&map, &a, &b);
        assert_eq!(lattice(exact(&own).map(|point| map.apply(&point))), lattice(exact(&images)), "{own:?}");
        check_vertices(&b.equivalence(&a, &control).unwrap().unwrap(), &b, &a);

        let (a, b) = (with_integer_points(&own), with_integer_points(&images));
        let map = a.equivalence(&b, &control).unwrap().unwrap_or_else(|| panic!("{own:?}"));
        check_vertices(&map, &a, &b);
        let rows: Vec<_> = map.matrix.iter().map(|row| whole(row).unwrap()).collect();
        assert!(more > 0 || *determinant(&rows, &control).unwrap().unsigned_abs_ref() == 1u32, "{own:?}");
    }
}

/// Tries each sequence of the `images`. Both polytopes are of full dimension.
fn are_plainly_equivalent(vertices: &[Vec<Integer>], images: &mut [Vec<Integer>], settled: usize) -> bool {
    if settled == images.len() {
        // A unimodular map takes one list to the other if the same linear forms are integral on both.
        let form = |rows: &[Vec<Integer>]| {
            let columns: Vec<Vec<Integer>> =
                (0..rows[0].len()).map(|i| rows.iter().map(|row| row[i].clone()).collect()).collect();
            hermite_form(&columns, &Control::new()).unwrap()
        };
        return form(vertices) == form(images);
    }
    (settled..images.len()).any(|next| {
        images.swap(settled, next);
        let found = are_plainly_equivalent(vertices, images, settled + 1);
        images.swap(settled, next);
        found
    })
}

#[test]
fn small_polytopes_are_sorted_as_a_plain_search_sorts_them() {
    let (random, control) = (&mut Rng::with_seed(20), Control::new());
    for (dimension, count, size) in [(2, 3, 4), (2, 5, 2), (3, 4, 3), (3, 5, 1), (4, 5, 2)] {
        let all = std::iter::repeat_with(|| with_integer_points(&points(random, count, dimension, size)));
        let all: Vec<_> = all.filter(|a| a.polytope().dimension() == Some(dimension)).take(40).collect();
        let classes = LatticePolytope::equivalence_classes(&all, &control).unwrap();
        assert!((2..35).contains(classes.iter().max().unwrap()), "{classes:?}");
        for (i, j) in (0..all.len()).flat_map(|i| (0..i).map(move |j| (i, j))) {
            let (a, b) = (all[i].polytope().homogeneous_vertices(), all[j].polytope().homogeneous_vertices());
            let plain = a.len() == b.len() && are_plainly_equivalent(a, &mut b.to_vec(), 0);
            assert_eq!(classes[i] == classes[j], plain, "{a:?} {b:?}");
        }
    }
}

#[test]
fn the_lattice_decides_between_simplices() {
    let control = Control::new();
    // The hull of the origin, all unit vectors but the last, and one more point.
    let simplex = |apex: &[i64]| -> Points {
        let unit = |i: usize| (1..=apex.len()).map(|j| i64::from(i == j)).collect();
        (0..apex.len()).map(unit).chain([apex.to_vec()]).collect()
    };
    let are_equivalent = |make: fn(&Points) -> LatticePolytope, a: &[i64], b: &[i64]| {
        make(&simplex(a)).equivalence(&make(&simplex(b)), &control).unwrap().is_some()
    };
    assert!(are_equivalent(spanned, &[1, 1, 5], &[0, 0, 1]));
    assert!(!are_equivalent(with_integer_points, &[1, 1, 5], &[1, 2, 5]));
    assert!(are_equivalent(with_integer_points, &[1, 2, 5], &[1, 3, 5]));
    // Each of these has 16! affine symmetries.
    let long = |start: [i64; 2]| [&start[..], &[1; 12], &[101]].concat();
    assert!(!are_equivalent(with_integer_points, &long([2, 7]), &long([3, 6])));
    assert!(are_equivalent(with_integer_points, &long([2, 7]), &long([7, 2])));
    assert_eq!(spanned(&simplex(&[1, 1, 5])).lattice_index(), Some(&5u32.into()));
}
