//! Arithmetic in floating point, which only places things on the page.

pub(super) type Point = [f64; 2];

pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

pub(super) fn mean(points: &[Point]) -> Point {
    [0, 1].map(|axis| points.iter().map(|point| point[axis]).sum::<f64>() / points.len().max(1) as f64)
}

pub(super) fn distance(a: Point, b: Point) -> f64 {
    dot(&[a[0] - b[0], a[1] - b[1]], &[a[0] - b[0], a[1] - b[1]]).sqrt()
}

/// The nearest float, or the largest one.
pub(super) fn float(number: impl Into<termorder_poly::Rational>) -> f64 {
    use malachite::base::num::conversion::traits::RoundingFrom;
    f64::rounding_from(number.into(), malachite::base::rounding_modes::RoundingMode::Nearest).0
}
