//! The Cox rings of del Pezzo surfaces, as Nagata's rings of invariants.
//!
//! The surface is the plane blown up in points `p_1..p_n`. With `z_k = y_k / x_k`, a plane curve `F` of degree `d` and
//! multiplicity `m_k` at `p_k` gives the polynomial `F(z_1 p_1 + ... + z_n p_n)` times the product of the `x_k^(d - m_k)`.
//! The `x_k` and the polynomials of the other exceptional curves generate the ring.

use super::builder::{Built, numbered, require};
use crate::matrix::subsets;
use crate::{Control, Exponent, Field, Polynomial, Rational, Ring, System};

/// The coordinates of the points, as powers of `t`. No three are on a line, and no six on a conic.
const POINTS: [[Option<Exponent>; 3]; 7] = [
    [Some(0), None, None],
    [None, Some(0), None],
    [None, None, Some(0)],
    [Some(0), Some(0), Some(0)],
    [Some(2), Some(4), Some(0)],
    [Some(3), Some(0), Some(6)],
    [Some(0), Some(13), Some(5)],
];

/// Curves as polynomials in `z_1..z_n` and then `t`.
struct Plane<'a> {
    points: usize,
    ring: Ring,
    control: &'a Control,
}

impl Plane<'_> {
    /// The line through two points. The coefficient of `z_k` is the determinant of those and `p_k`.
    fn line(&self, a: usize, b: usize) -> Built<Polynomial> {
        let mut terms = Vec::new();
        for (k, first) in (0..self.points).flat_map(|k| (0..3).map(move |first| (k, first))) {
            for (step, sign) in [(1, 1), (2, -1)] {
                let entries =
                    [a, b, k].into_iter().zip(0..).map(|(point, i)| POINTS[point][(first + step * i) % 3]);
                let Some(power) = entries.sum::<Option<Exponent>>() else { continue };
                let exponents = (0..self.points).map(|i| Exponent::from(i == k)).chain([power]);
                terms.push((exponents.collect::<Vec<_>>(), Rational::from(sign)));
            }
        }
        Ok(self.ring.polynomial(terms)?)
    }

    /// The curve through `point` in the pencil of two products.
    fn through(&self, point: usize, pencil: [[Polynomial; 2]; 2]) -> Built<Polynomial> {
        let [f, g] = pencil.map(|[a, b]| a.mul_with(&b, self.control));
        let (f, g) = (f?, g?);
        let value = |curve: &Polynomial| {
            let pure = curve.terms().filter(|(e, _)| (0..self.points).all(|k| k == point || e[k] == 0));
            self.ring.polynomial(
                pure.map(|(e, c)| ([&vec![0; self.points], &e[self.points..]].concat(), c.clone())),
            )
        };
        Ok(f.mul_with(&value(&g)?, self.control)?.sub(&g.mul_with(&value(&f)?, self.control)?)?)
    }

    fn conic(&self, [a, b, c, d, e]: [usize; 5]) -> Built<Polynomial> {
        self.through(e, [[self.line(a, b)?, self.line(c, d)?], [self.line(a, c)?, self.line(b, d)?]])
    }

    /// The cubic through all seven points that is singular at `a`.
    fn cubic(&self, a: usize) -> Built<Polynomial> {
        let [b, c, d, e, f, g] = std::array::from_fn(|i| (a + 1 + i) % 7);
        let pencil = [
            [self.line(a, b)?, self.conic([a, c, d, e, f])?],
            [self.line(a, c)?, self.conic([a, b, d, e, f])?],
        ];
        self.through(g, pencil)
    }
}

/// The generators for the surface of this degree, in `x_1..x_n`, `y_1..y_n` and then `t`.
pub(super) fn del_pezzo(degree: usize, control: &Control) -> Built {
    require((2..=6).contains(&degree), "2 <= D <= 6")?;
    let points = 9 - degree;
    let plane = Plane { points, ring: Ring::numbered(Field::RATIONALS, "z", points + 1), control };
    let ring = Ring::new(
        Field::RATIONALS,
        [numbered("x", 1..=points), numbered("y", 1..=points), vec!["t".into()]].concat(),
    )?;
    let mut generators: Vec<Polynomial> = (0..points).map(|k| ring.variable(k)).collect();
    // A point is listed as often as the curve passes through it.
    let mut add = |curve: Polynomial, degree: Exponent, passes: &[usize]| -> Built<()> {
        let lowest = curve.terms().map(|(e, _)| e[points]).min().expect("the points are in general position");
        let exponents = |e: &[Exponent]| -> Vec<Exponent> {
            let of_x = |k| degree - passes.iter().filter(|&&point| point == k).count() as Exponent - e[k];
            (0..points).map(of_x).chain(e[..points].iter().copied()).chain([e[points] - lowest]).collect()
        };
        generators.push(ring.polynomial(curve.terms().map(|(e, c)| (exponents(e), c.clone())))?);
        Ok(())
    };
    for pair in subsets(points, 2) {
        add(plane.line(pair[0], pair[1])?, 1, &pair)?;
    }
    for five in subsets(points, 5) {
        add(plane.conic(std::array::from_fn(|i| five[i]))?, 2, &five)?;
    }
    for double in (0..points).filter(|_| points == 7) {
        add(plane.cubic(double)?, 3, &(0..points).chain([double]).collect::<Vec<_>>())?;
    }
    Ok(System::new(ring, generators))
}
