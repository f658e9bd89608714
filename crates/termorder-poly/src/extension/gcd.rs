//! Exact division and greatest common divisors of polynomials in several variables.
//!
//! Most pairs are settled by their monomial factors, by one dividing the other, or by an image in one variable that
//! shows them coprime. Over QQ the heuristic of Char, Geddes and Gonnet then reads the divisor off that of two
//! integers, and over GF(p) Brown's method interpolates it. The primitive remainder sequence is the plain method,
//! and the last resort.

use std::collections::BTreeMap;

use malachite::base::num::arithmetic::traits::{Abs, Gcd, Lcm, Mod, Pow};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::logic::traits::SignificantBits;
use termorder_machine::hash::Stream;

use super::layers::Layers;
use super::univariate::{Dense, Over, trimmed};
use crate::{Control, Error, Exponent, Field, Integer, Natural, Polynomial, Rational, TermOrder};

/// The heuristic gives up before its integers have this many bits.
const HEURISTIC_BITS: u64 = 1 << 17;

/// An image in one variable is dense, so it is taken only below this degree.
const IMAGE_DEGREE: Exponent = 1 << 12;

/// The highest power of each variable.
fn degrees(f: &Polynomial) -> Vec<Exponent> {
    (0..f.variable_count()).map(|v| f.terms().map(|(e, _)| e[v]).max().unwrap_or(0)).collect()
}

/// The largest monomial that divides `f`.
fn monomial_factor(f: &Polynomial) -> Vec<Exponent> {
    (0..f.variable_count()).map(|v| f.terms().map(|(e, _)| e[v]).min().unwrap_or(0)).collect()
}

fn like<E: AsRef<[Exponent]>>(
    f: &Polynomial,
    terms: impl IntoIterator<Item = (E, Rational)>,
) -> Result<Polynomial, Error> {
    Polynomial::from_terms(f.field(), f.variable_count(), terms)
}

/// `f` times the monomial `up` and over the monomial `down`, which divides that product.
fn shifted(f: &Polynomial, up: &[Exponent], down: &[Exponent]) -> Result<Polynomial, Error> {
    let shift = |e: &[Exponent]| (0..e.len()).map(|v| e[v] + up[v] - down[v]).collect::<Vec<_>>();
    like(f, f.terms().map(|(e, c)| (shift(e), c.clone())))
}

/// `f / g` if that is a polynomial, for a nonzero `g`.
pub(super) fn quotient(
    f: &Polynomial,
    g: &Polynomial,
    control: &Control,
) -> Result<Option<Polynomial>, Error> {
    let (field, lead) = (f.field(), g.leading_term(&TermOrder::lex()).ok_or(Error::DivisionByZero)?);
    let unit = field.inverse(g.coefficient(lead)).ok_or(Error::DivisionByZero)?;
    if g.is_constant() || f.is_zero() {
        return f.scale(&unit).map(Some);
    }
    let room: Option<Vec<Exponent>> =
        degrees(f).iter().zip(degrees(g)).map(|(a, b)| a.checked_sub(b)).collect();
    let Some(room) = room else { return Ok(None) };
    let mut rest: BTreeMap<Vec<Exponent>, Rational> =
        f.terms().map(|(e, c)| (e.to_vec(), c.clone())).collect();
    let mut terms = Vec::new();
    while let Some((monomial, c)) = rest.pop_last() {
        if c == 0u32 {
            continue;
        }
        control.check()?;
        let entry = |v: usize| monomial[v].checked_sub(g.exponents(lead)[v]).filter(|&e| e <= room[v]);
        let Some(shift) = (0..room.len()).map(entry).collect::<Option<Vec<_>>>() else { return Ok(None) };
        let factor = field.mul(&c, &unit);
        for (_, (exponents, d)) in g.terms().enumerate().filter(|(term, _)| *term != lead) {
            let sum = rest.entry(exponents.iter().zip(&shift).map(|(a, b)| a + b).collect()).or_default();
            *sum = field.sub(sum, &field.mul(&factor, d));
        }
        terms.push((shift, factor));
    }
    like(f, terms).map(Some)
}

/// `f / g`, where `g` divides `f`.
pub(super) fn exact_quotient(f: &Polynomial, g: &Polynomial, control: &Control) -> Result<Polynomial, Error> {
    Ok(quotient(f, g, control)?.expect("the divisor is a factor"))
}

/// The number by which `f` is a multiple of its [`primitive_part`], or 1 for zero.
pub(super) fn content(f: &Polynomial) -> Rational {
    let Some((_, first)) = f.terms().next() else { return Rational::ONE };
    if f.field().characteristic() > 0 {
        return first.clone();
    }
    let numerator = f.terms().fold(Natural::ZERO, |divisor, (_, c)| divisor.gcd(c.numerator_ref()));
    let denominator = f.terms().fold(Natural::ONE, |multiple, (_, c)| multiple.lcm(c.denominator_ref()));
    Rational::from_sign_and_naturals(*first > 0u32, numerator, denominator)
}

/// The multiple of `f` with coprime integers and a positive first one, or over GF(p) with the first coefficient 1.
pub fn primitive_part(f: &Polynomial) -> Polynomial {
    f.field().inverse(&content(f)).and_then(|unit| f.scale(&unit).ok()).expect("a content is a unit")
}

/// The greatest common divisor of two nonzero polynomials, as a [`primitive_part`].
pub(super) fn gcd(f: &Polynomial, g: &Polynomial, control: &Control) -> Result<Polynomial, Error> {
    control.check()?;
    let (of_f, of_g, origin) = (monomial_factor(f), monomial_factor(g), vec![0; f.variable_count()]);
    let common: Vec<Exponent> = of_f.iter().zip(&of_g).map(|(a, b)| *a.min(b)).collect();
    if f.len() == 1 || g.len() == 1 {
        return like(f, [(common, Rational::ONE)]);
    }
    let [f, g] = [(f, of_f), (g, of_g)].map(|(f, factor)| shifted(&primitive_part(f), &origin, &factor));
    shifted(&primitive_part(&gcd_of_sums(&f?, &g?, control)?), &common, &origin)
}

/// A greatest common divisor of two primitive polynomials that no variable divides.
fn gcd_of_sums(f: &Polynomial, g: &Polynomial, control: &Control) -> Result<Polynomial, Error> {
    if f == g {
        return Ok(f.clone());
    }
    let degrees = [degrees(f), degrees(g)];
    let lower = |&v: &usize| degrees[0][v].min(degrees[1][v]);
    let mut used = (0..f.variable_count()).filter(|&v| degrees[0][v] + degrees[1][v] > 0);
    let variable = used.clone().min_by_key(lower).expect("a sum has a variable");
    if lower(&variable) == 0 || are_coprime_in(variable, f, g) {
        let parts = [f, g].map(|f| coefficients(f, variable));
        return gcd_of_all(parts.into_iter().collect::<Result<Vec<_>, _>>()?.concat(), control);
    }
    for (f, g) in [(f, g), (g, f)] {
        if quotient(f, g, control)?.is_some() {
            return Ok(g.clone());
        }
    }
    let found = match used.rfind(|&v| v != variable) {
        _ if f.field().characteristic() == 0 => heuristic(f, g, control)?,
        _ if degrees.iter().flatten().any(|&degree| degree >= IMAGE_DEGREE) => None,
        Some(other) => by_interpolation(other, f, g, control)?,
        // With one variable there is one layer, and Euclid's algorithm will do.
        None => {
            let [first, second] = [f, g].map(|f| Layers::of(f, variable));
            let divisor = Over(f.field()).gcd(first.lead().1, second.lead().1);
            Some(first.without_content().0.times(&divisor).polynomial(f)?)
        }
    };
    found.map_or_else(|| by_remainders(variable, f, g, control), Ok)
}

/// The greatest common divisor over GF(p) from those at values of `variable`, unless the field has too few of them.
///
/// Once their contents are gone, the divisor at a value has at least the leading monomial of the true one. So a candidate
/// with the least leading monomial that was seen is the answer if it divides both.
fn by_interpolation(
    variable: usize,
    f: &Polynomial,
    g: &Polynomial,
    control: &Control,
) -> Result<Option<Polynomial>, Error> {
    let (field, over) = (f.field(), Over(f.field()));
    let [(first, of_first), (second, of_second)] = [f, g].map(|f| Layers::of(f, variable).without_content());
    let (content, lead) = (over.gcd(&of_first, &of_second), over.gcd(first.lead().1, second.lead().1));
    // The interpolated multiple of the divisor has the leading coefficient `lead`, and comes with the polynomial
    // that vanishes at the values so far.
    let mut known: Option<(Layers, Dense)> = None;
    for point in (0..field.characteristic().min(4 * u64::from(IMAGE_DEGREE))).map(Rational::from) {
        if [&first, &second].iter().any(|layers| over.value(layers.lead().1, &point) == 0u32) {
            continue;
        }
        let [a, b] = [&first, &second].map(|layers| layers.at(&point).polynomial(f));
        let image = Layers::of(&gcd(&a?, &b?, control)?, variable);
        let unit = field.inverse(&image.lead().1[0]).expect("a leading coefficient is not zero");
        let image = image.times(&[field.mul(&unit, &over.value(&lead, &point))]);
        let root = [field.neg(&point), Rational::ONE];
        match known.as_mut().filter(|(sum, _)| sum.lead().0 <= image.lead().0) {
            None => known = Some((image, root.into())),
            Some((sum, _)) if sum.lead().0 < image.lead().0 => {}
            Some((sum, vanishing)) => {
                if !sum.interpolate(&image, &point, vanishing) {
                    let candidate = sum.without_content().0.times(&content).polynomial(f)?;
                    if quotient(f, &candidate, control)?.is_some()
                        && quotient(g, &candidate, control)?.is_some()
                    {
                        return Ok(Some(candidate));
                    }
                }
                *vanishing = over.mul(vanishing, &root);
            }
        }
    }
    Ok(None)
}

fn gcd_of_all(mut list: Vec<Polynomial>, control: &Control) -> Result<Polynomial, Error> {
    list.sort_by_key(Polynomial::len);
    let mut divisor = list[0].clone();
    for f in &list[1..] {
        if !divisor.is_constant() {
            divisor = gcd(&divisor, f, control)?;
        }
    }
    Ok(divisor)
}

/// The nonzero coefficients of `f` as a polynomial in one variable, from the lowest power up.
fn coefficients(f: &Polynomial, variable: usize) -> Result<Vec<Polynomial>, Error> {
    let mut by_power = BTreeMap::<Exponent, Vec<_>>::new();
    for (exponents, c) in f.terms() {
        let mut rest = exponents.to_vec();
        by_power.entry(std::mem::take(&mut rest[variable])).or_default().push((rest, c.clone()));
    }
    by_power.into_values().map(|terms| like(f, terms)).collect()
}

/// Whether an image modulo a prime, with values for the other variables, shows that no common factor has `variable`.
fn are_coprime_in(variable: usize, f: &Polynomial, g: &Polynomial) -> bool {
    let large = || Field::new((1 << 31) - 1).expect("it is prime");
    let field = if f.field().characteristic() > 0 { f.field() } else { large() };
    let mut stream = Stream::default();
    let point: Vec<Rational> =
        (0..f.variable_count()).map(|_| (1 + stream.below(field.characteristic() - 1)).into()).collect();
    let image = |f: &Polynomial| {
        let degree = Some(degrees(f)[variable]).filter(|&degree| degree < IMAGE_DEGREE)?;
        let mut image = vec![Rational::ZERO; degree as usize + 1];
        for (exponents, c) in f.terms() {
            let others = (0..point.len()).filter(|&v| v != variable && exponents[v] > 0);
            let value = others.fold(field.element(c.clone()).ok()?, |value, v| {
                field.mul(&value, &field.pow(&point[v], exponents[v]))
            });
            let sum = &mut image[exponents[variable] as usize];
            *sum = field.add(sum, &value);
        }
        Some(trimmed(image)).filter(|image| image.len() > degree as usize)
    };
    image(f).zip(image(g)).is_some_and(|(f, g)| Over(field).gcd(&f, &g).len() == 1)
}

/// The greatest common divisor over the integers. One variable is given a value above twice the smaller height, and
/// the digits of the divisor there are taken as coefficients. If that candidate divides both, it is the answer.
fn heuristic(f: &Polynomial, g: &Polynomial, control: &Control) -> Result<Option<Polynomial>, Error> {
    let number = Rational::from(content(f).numerator_ref().gcd(content(g).numerator_ref()));
    let (f, g) = (&primitive_part(f), &primitive_part(g));
    if f.is_constant() || g.is_constant() {
        return like(f, [(vec![0; f.variable_count()], number)]).map(Some);
    }
    let highest = degrees(f).into_iter().zip(degrees(g)).map(|(a, b)| a.max(b));
    let (variable, degree) = highest.enumerate().find(|&(_, degree)| degree > 0).expect("they vary");
    let height = |f: &Polynomial| f.terms().map(|(_, c)| c.abs()).max().unwrap_or_default().into_numerator();
    let mut base = Integer::from(height(f).min(height(g)) * Natural::from(2u32) + Natural::from(29u32));
    for _ in 0..4 {
        if base.significant_bits() * u64::from(degree) > HEURISTIC_BITS {
            break;
        }
        let value = |(exponents, c): (&[Exponent], &Rational)| {
            let mut rest = exponents.to_vec();
            let power = (&base).pow(std::mem::take(&mut rest[variable]).into());
            (rest, c * Rational::from(power))
        };
        let values = [like(f, f.terms().map(value))?, like(g, g.terms().map(value))?];
        if !values.iter().any(Polynomial::is_zero) {
            let Some(divisor) = heuristic(&values[0], &values[1], control)? else { break };
            let candidate = primitive_part(&from_digits(&divisor, variable, &base)?);
            if quotient(f, &candidate, control)?.is_some() && quotient(g, &candidate, control)?.is_some() {
                return candidate.scale(&number).map(Some);
            }
        }
        base = base * Integer::from(73_794) / Integer::from(27_011);
    }
    Ok(None)
}

/// The polynomial with the smallest coefficients that gives `value` where `variable` is `base`.
fn from_digits(value: &Polynomial, variable: usize, base: &Integer) -> Result<Polynomial, Error> {
    let (half, mut terms) = (base >> 1u32, Vec::new());
    for (exponents, c) in value.terms() {
        let (mut monomial, mut rest) = (exponents.to_vec(), Integer::try_from(c).expect("it is an integer"));
        while rest != 0 {
            let digit = (&rest + &half).mod_op(base) - &half;
            rest = (rest - &digit) / base;
            terms.push((monomial.clone(), digit.into()));
            monomial[variable] += 1;
        }
    }
    like(value, terms)
}

/// A greatest common divisor of nonzero polynomials, by pseudo-division in `variable`.
fn by_remainders(
    variable: usize,
    f: &Polynomial,
    g: &Polynomial,
    control: &Control,
) -> Result<Polynomial, Error> {
    let split = |f: &Polynomial| {
        let content = gcd_of_all(coefficients(f, variable)?, control)?;
        Ok::<_, Error>((primitive_part(&exact_quotient(f, &content, control)?), content))
    };
    let top = |f: &Polynomial| {
        Ok::<_, Error>((degrees(f)[variable], coefficients(f, variable)?.pop().expect("it is not zero")))
    };
    let ((mut f, of_f), (mut g, of_g)) = (split(f)?, split(g)?);
    let origin = vec![0; f.variable_count()];
    loop {
        let (degree, lead) = top(&g)?;
        while !f.is_zero() && degrees(&f)[variable] >= degree {
            let ((own, factor), mut shift) = (top(&f)?, origin.clone());
            shift[variable] = own - degree;
            let multiple = shifted(&g.mul_with(&factor, control)?, &shift, &origin)?;
            f = f.mul_with(&lead, control)?.sub(&multiple)?;
        }
        if f.is_zero() {
            return g.mul_with(&gcd(&of_f, &of_g, control)?, control);
        }
        (f, g) = (g, split(&f)?.0);
    }
}

/// Primitive polynomials that are pairwise coprime, and of which one vanishes exactly where one of `polynomials` does.
/// Those must not be zero. Repeated factors are removed, except for powers to the characteristic.
///
/// # Errors
/// When stopped.
pub fn coprime_factors(polynomials: &[Polynomial], control: &Control) -> Result<Vec<Polynomial>, Error> {
    let (mut open, mut factors) = (polynomials.to_vec(), Vec::<Polynomial>::new());
    open.sort_by_key(|f| std::cmp::Reverse((f.total_degree(), f.len())));
    'open: while let Some(mut f) = open.pop() {
        for factor in &factors {
            while let Some(rest) = quotient(&f, factor, control)? {
                f = rest;
            }
        }
        if f.is_constant() {
            continue;
        }
        for (index, factor) in factors.iter().enumerate() {
            let common = gcd(&f, factor, control)?;
            if !common.is_constant() {
                open.extend([f, exact_quotient(&factors.remove(index), &common, control)?, common]);
                continue 'open;
            }
        }
        match evident_factor(&f, control)? {
            Some(factor) => open.extend([f, factor]),
            None => factors.push(primitive_part(&f)),
        }
    }
    Ok(factors)
}

/// A proper factor that is a variable, that is repeated, or that lacks some variable of `f`.
fn evident_factor(f: &Polynomial, control: &Control) -> Result<Option<Polynomial>, Error> {
    let is_proper = |factor: &Polynomial| !factor.is_constant() && factor.total_degree() < f.total_degree();
    for (variable, lowest) in monomial_factor(f).into_iter().enumerate() {
        let derivative = f.terms().filter(|(e, _)| e[variable] > 0).map(|(exponents, c)| {
            let mut lower = exponents.to_vec();
            lower[variable] -= 1;
            (lower, c * Rational::from(exponents[variable]))
        });
        let unit: Vec<Exponent> = (0..f.variable_count()).map(|v| (v == variable).into()).collect();
        let factor = match like(f, derivative)? {
            _ if lowest > 0 => like(f, [(unit, Rational::ONE)])?,
            derivative if derivative.is_zero() => continue,
            derivative => gcd(f, &derivative, control)?,
        };
        if is_proper(&factor) {
            return Ok(Some(factor));
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Ring;

    #[test]
    fn the_shortcuts_agree_with_the_remainder_sequence() {
        let (mut random, control) = (fastrand::Rng::with_seed(18), Control::new());
        for round in 0..300 {
            let ring =
                Ring::numbered(Field::new([0, 0, 2, 7, 32003][round % 5]).unwrap(), "a", 1 + round % 3);
            let [f, g, common] = [(); 3].map(|()| {
                let term = |_| {
                    let monomial: Vec<_> = ring.names().iter().map(|_| random.u32(0..3)).collect();
                    (monomial, Rational::from(random.i32(-4..5)))
                };
                Some(ring.polynomial((0..3).map(term)).unwrap())
                    .filter(|f| !f.is_zero())
                    .unwrap_or(ring.one())
            });
            let (f, g) = (f.mul(&common).unwrap(), g.mul(&common).unwrap());
            let divisor = gcd(&f, &g, &control).unwrap();
            assert_eq!(divisor, primitive_part(&by_remainders(0, &f, &g, &control).unwrap()));
            for (multiple, factor) in [(&f, &divisor), (&g, &divisor), (&divisor, &common)] {
                assert_eq!(
                    exact_quotient(multiple, factor, &control).unwrap().mul(factor).unwrap(),
                    *multiple
                );
            }
        }
    }

    #[test]
    fn coprime_factors_have_no_repeats() {
        let ring = Ring::new(Field::RATIONALS, ["a", "b"]).unwrap();
        let given = ["a^2*(a - b)^3*(b + 1)", "4*a^2 - 4*b^2", "5"].map(|f| ring.parse(f).unwrap());
        let factors = coprime_factors(&given, &Control::new()).unwrap();
        let mut texts: Vec<String> = factors.iter().map(|f| ring.display(f).to_string()).collect();
        texts.sort();
        assert_eq!(texts, ["a", "a + b", "a - b", "b + 1"]);
    }
}
