//! Mixed volumes, against the alternating sum of the volumes of Minkowski sums.

use termorder_polyhedra::lattice::{determinant, matrix};
use termorder_polyhedra::{Control, Error, Polyhedron, Rational, Support, mixed_cells, mixed_volume};

type Points = Vec<Vec<i64>>;

fn by_inclusion_and_exclusion(sets: &[&Points]) -> Rational {
    let control = Control::new();
    let term = |subset: u32| {
        let chosen = (0..sets.len()).filter(|j| subset >> j & 1 == 1);
        let hulls = chosen.map(|j| Polyhedron::from_points(sets[j], &control).unwrap());
        let sum = hulls.reduce(|a, b| a.minkowski_sum(&b, &control).unwrap()).unwrap();
        sum.volume(&control).unwrap() * Rational::from((-1i32).pow(sets.len() as u32 - subset.count_ones()))
    };
    (1..1 << sets.len()).map(term).sum()
}

#[test]
fn mixed_volumes_and_cells_agree_with_the_definition() {
    let (mut random, control) = (fastrand::Rng::with_seed(14), Control::new());
    for round in 0..120 {
        let counts: &[usize] = [&[1][..], &[1, 1], &[3], &[2, 0, 1], &[1, 1, 1], &[2, 2]][round % 6];
        // The larger sizes force each wider arithmetic in turn.
        let size = [1, 2, 100, 100_000, 1 << 50][round % 5];
        let dimension = counts.iter().sum();
        let mut set = |count: &usize| -> Points {
            let length = count + random.usize(1..5);
            (0..length).map(|_| (0..dimension).map(|_| random.i64(-size..=size)).collect()).collect()
        };
        let sets: Vec<Points> = counts.iter().map(&mut set).collect();
        let each: Vec<&Points> = sets.iter().zip(counts).flat_map(|(set, &count)| vec![set; count]).collect();
        let expected = by_inclusion_and_exclusion(&each);
        let supports: Vec<_> =
            sets.iter().zip(counts).map(|(set, &count)| Support::new(set, count)).collect();
        assert_eq!(mixed_volume(&supports, &control).unwrap(), expected, "{sets:?}");
        let cells = mixed_cells(&supports, &control).unwrap();
        assert_eq!(cells.iter().map(|cell| &cell.volume).sum::<Rational>(), expected);
        for cell in cells {
            let mut edges: Points = Vec::new();
            for (set, chosen) in sets.iter().zip(&cell.points) {
                let edge = |&end: &usize| set[end].iter().zip(&set[chosen[0]]).map(|(a, b)| a - b).collect();
                edges.extend(chosen.iter().skip(1).map(edge));
            }
            let signed = Rational::from(determinant(&matrix(&edges), &control).unwrap());
            assert!(cell.volume == signed || cell.volume == -signed);
        }
    }
}

#[test]
fn the_cyclic_7_roots_have_924() {
    let window = |length: usize, start: usize| (0..7).map(|i| i32::from((i + start) % 7 < length)).collect();
    let support = |length| {
        let mut points: Vec<Vec<i32>> = (0..7).map(|start| window(length, start)).collect();
        points.extend((length == 7).then(|| vec![0; 7]));
        Support::new(&points, 1)
    };
    assert_eq!(mixed_volume(&(1..=7).map(support).collect::<Vec<_>>(), &Control::new()).unwrap(), 924);
}

#[test]
fn fractions_empty_sets_and_wrong_lengths() {
    let volume = |supports: &[Support]| mixed_volume(supports, &Control::new());
    let (zero, half) = (Rational::from(0), Rational::from_signeds(1, 2));
    let small = [[zero.clone(), zero.clone()], [half.clone(), zero.clone()], [zero, half]];
    assert_eq!(volume(&[Support::new(&small, 2)]), Ok(Rational::from_signeds(1, 4)));
    assert_eq!(volume(&[Support::new(&small, 1), Support::new(&Points::new(), 1)]), Ok(0.into()));
    assert_eq!(volume(&[Support::new(&small, 1)]), Err(Error::WrongLength { expected: 1, found: 2 }));
    assert_eq!(volume(&[]), Ok(1.into()));
}
