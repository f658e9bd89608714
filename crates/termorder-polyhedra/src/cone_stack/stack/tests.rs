//! Compares the stack with the general LP, and its kernels and integer types with each other.

use super::*;
use crate::Constraints;

type Row = Vec<(u32, i32)>;

fn is_feasible(dimension: usize, rows: &[&Row]) -> bool {
    let mut constraints = Constraints::new(dimension);
    let bounds: Vec<Row> = (0..dimension as u32).map(|i| vec![(i, 1)]).collect();
    for row in rows.iter().copied().chain(&bounds) {
        let mut dense = vec![0i64; dimension + 1];
        dense[0] = -1;
        row.iter().for_each(|&(i, value)| dense[i as usize + 1] = value.into());
        constraints.inequality(&dense).unwrap();
    }
    constraints.feasible_point(&Control::new()).unwrap().is_some()
}

/// Pushes and pops at random, checks each answer, and returns the points.
fn walk(mut stack: ConeStack, dimension: usize, size: i32, seed: u64) -> (Vec<Vec<Natural>>, ConeStack) {
    let mut random = fastrand::Rng::with_seed(seed);
    let (mut rows, mut points) = (Vec::<Row>::new(), Vec::new());
    for _ in 0..30 {
        let mut row: Row = (0..dimension as u32).map(|i| (i, random.i32(-size..=size))).collect();
        row.retain(|&(_, value)| value != 0 && random.usize(..dimension) < 4);
        stack.open();
        stack.add(&row);
        rows.push(row);
        let feasible = stack.solve(&Control::new()).unwrap();
        if feasible {
            let mut point = Vec::new();
            stack.integer_point(&mut point);
            let value = |row: &Row| -> Integer {
                row.iter().map(|&(i, a)| Integer::from(a) * Integer::from(&point[i as usize])).sum()
            };
            assert!(point.iter().all(|w| *w > 0u32) && rows.iter().all(|row| value(row) > 0), "seed {seed}");
            points.push(point);
        } else {
            let conflict: Vec<&Row> = stack.conflict().iter().map(|&row| &rows[row as usize]).collect();
            assert!(!is_feasible(dimension, &conflict), "seed {seed}");
        }
        if !feasible || random.usize(..5) == 0 {
            stack.close();
            rows.pop();
        }
    }
    (points, stack)
}

#[test]
fn every_kernel_and_width_gives_the_same_checked_answers() {
    for seed in 0..60 {
        let (dimension, size) =
            ([1, 3, 6, 17][seed as usize % 4], [1, 3, 300, 100_000, i32::MAX][seed as usize % 5]);
        let mut big = ConeStack::new(dimension);
        big.widen();
        big.widen();
        let expected = walk(big, dimension, size, seed).0;
        for instructions in Instructions::available() {
            let stack = ConeStack { instructions, ..ConeStack::new(dimension) };
            assert_eq!(walk(stack, dimension, size, seed).0, expected, "{instructions:?}, seed {seed}");
        }
    }
}

#[test]
fn blands_rule_gives_checked_answers() {
    for seed in 0..20 {
        assert!(!walk(ConeStack { pivots_before_bland: 0, ..ConeStack::new(5) }, 5, 1, seed).0.is_empty());
    }
}

#[test]
fn large_rows_force_each_fallback() {
    assert!(matches!(walk(ConeStack::new(3), 3, 1, 1).1.width, Width::Narrow(_)));
    assert!(matches!(walk(ConeStack::new(3), 3, 100, 1).1.width, Width::Wide(_)));
    assert!(matches!(walk(ConeStack::new(3), 3, i32::MAX, 1).1.width, Width::Big(_)));
}

#[test]
fn a_thin_cone_gets_its_least_point() {
    let (mut stack, mut point) = (ConeStack::new(2), Vec::new());
    stack.add(&[(0, -70001), (1, 70000)]);
    stack.add(&[(0, 70000), (1, -69999)]);
    assert!(stack.solve(&Control::new()).unwrap());
    stack.integer_point(&mut point);
    assert_eq!(point, [139_999u32, 140_001]);
}

#[test]
fn free_coordinates_weak_rows_and_equations_agree_with_the_general_program() {
    let (control, mut counts) = (Control::new(), [0; 2]);
    for seed in 0..120 {
        let mut random = fastrand::Rng::with_seed(seed);
        let (dimension, size) = (random.usize(1..6), [1, 4, i32::MAX][seed as usize % 3]);
        let free = random.usize(..=dimension);
        let mut stack = ConeStack::with_free_coordinates(dimension, free);
        // Each row is `[b, a...]` for `b + a.w >= 0`.
        let bound = |i| (0..=dimension).map(|j| i64::from(j == i + 1) - i64::from(j == 0)).collect();
        let mut rows: Vec<Vec<i64>> = (free..dimension).map(bound).collect();
        for _ in 0..12 {
            let row: Row = (0..dimension as u32).map(|i| (i, random.i32(-size..=size))).collect();
            let dense =
                |b, sign: i64| [b].into_iter().chain(row.iter().map(|e| sign * i64::from(e.1))).collect();
            let (before, kind) = (rows.len(), random.u32(..4));
            stack.open();
            [ConeStack::add_equation, ConeStack::add_weak, ConeStack::add][kind.min(2) as usize](
                &mut stack, &row,
            );
            rows.push(dense(-i64::from(kind > 1), 1));
            rows.extend((kind == 0).then(|| dense(0, -1)));
            let mut constraints = Constraints::new(dimension);
            for row in &rows {
                constraints.inequality(row).unwrap();
            }
            let feasible = stack.solve(&control).unwrap();
            assert_eq!(feasible, constraints.feasible_point(&control).unwrap().is_some(), "seed {seed}");
            counts[usize::from(feasible)] += 1;
            if feasible {
                let point = stack.signed_point();
                let value = |row: &[i64]| -> Integer {
                    row.iter().zip(&point).map(|(&a, w)| Integer::from(a) * w).sum()
                };
                assert!(rows.iter().all(|row| value(&row[1..]) >= -row[0]), "seed {seed}");
            } else {
                stack.close();
                rows.truncate(before);
            }
        }
    }
    assert!(counts.iter().all(|&count| count > 200), "{counts:?}");
}
