//! Collects the polynomials of a family, within the limits on size.

use crate::{Control, Error, Exponent, Field, Polynomial, Rational, Ring, Stopped, System};

/// The most variables in a member of a family. It also bounds each parameter.
pub const MAX_VARIABLES: usize = 1000;

/// The most terms in a member of a family, counted before like terms are collected.
pub const MAX_TERMS: usize = 1_000_000;

/// The largest product of the numbers of terms and variables in a member of a family.
pub const MAX_ENTRIES: usize = 50_000_000;

/// Why a member of a family was not built.
pub(super) enum Unbuilt {
    /// The parameters do not meet this condition.
    Parameters(&'static str),
    TooLarge,
    Stopped(Stopped),
}

pub(super) type Built<T = System> = Result<T, Unbuilt>;

impl From<Stopped> for Unbuilt {
    fn from(stopped: Stopped) -> Self {
        Self::Stopped(stopped)
    }
}

/// The families have no denominators and use one ring, so only their size can be at fault.
impl From<Error> for Unbuilt {
    fn from(error: Error) -> Self {
        if let Error::Stopped(stopped) = error { stopped.into() } else { Self::TooLarge }
    }
}

pub(super) fn require(holds: bool, condition: &'static str) -> Built<()> {
    if holds { Ok(()) } else { Err(Unbuilt::Parameters(condition)) }
}

pub(super) struct Builder<'a> {
    ring: Ring,
    polynomials: Vec<Polynomial>,
    /// The terms of the polynomial that is being built.
    terms: Vec<(Vec<Exponent>, Rational)>,
    control: &'a Control,
}

impl<'a> Builder<'a> {
    /// Refuses at once if `terms`, a bound on the number of terms to come, is too large.
    pub(super) fn new(names: Vec<String>, terms: f64, control: &'a Control) -> Built<Self> {
        let fits = terms <= MAX_TERMS as f64 && terms * names.len() as f64 <= MAX_ENTRIES as f64;
        if !fits || names.len() > MAX_VARIABLES {
            return Err(Unbuilt::TooLarge);
        }
        let ring = Ring::new(Field::RATIONALS, names)?;
        Ok(Self { ring, polynomials: Vec::new(), terms: Vec::new(), control })
    }

    /// Adds `coefficient` times the product of these variables to the current polynomial.
    pub(super) fn term(&mut self, coefficient: i64, variables: impl IntoIterator<Item = usize>) {
        let mut exponents = vec![0; self.ring.variable_count()];
        variables.into_iter().for_each(|variable| exponents[variable] += 1);
        self.terms.push((exponents, coefficient.into()));
    }

    /// Ends the current polynomial.
    pub(super) fn end(&mut self) -> Built<()> {
        self.control.check()?;
        self.polynomials.push(self.ring.polynomial(self.terms.drain(..))?);
        Ok(())
    }

    /// A polynomial of one term.
    pub(super) fn monomial(&mut self, variables: impl IntoIterator<Item = usize>) -> Built<()> {
        self.term(1, variables);
        self.end()
    }

    /// Adds the product of the variables `factor` and a minor to the current polynomial.
    ///
    /// The expansion is by columns, and meets no dead end if columns of an identity matrix come first.
    pub(super) fn minor(
        &mut self,
        factor: &[usize],
        matrix: &impl Fn(usize, usize) -> Entry,
        rows: &[usize],
        columns: &[usize],
    ) {
        let mut pending = vec![(1, factor.to_vec(), rows.to_vec())];
        while let Some((sign, product, rows)) = pending.pop() {
            let Some(&column) = columns.get(columns.len() - rows.len()) else {
                self.term(sign, product);
                continue;
            };
            for (position, &row) in rows.iter().enumerate() {
                let product = match matrix(row, column) {
                    Entry::Zero => continue,
                    Entry::One => product.clone(),
                    Entry::Variable(variable) => [&product[..], &[variable]].concat(),
                };
                let others = [&rows[..position], &rows[position + 1..]].concat();
                pending.push((if position % 2 == 0 { sign } else { -sign }, product, others));
            }
        }
    }

    pub(super) fn finish(self) -> Built {
        Ok(System::new(self.ring, self.polynomials))
    }
}

/// An entry of a matrix.
pub(super) enum Entry {
    Zero,
    One,
    Variable(usize),
}

/// The names `stem` followed by each of `indices`.
pub(super) fn numbered(stem: &str, indices: impl IntoIterator<Item = usize>) -> Vec<String> {
    indices.into_iter().map(|i| format!("{stem}{i}")).collect()
}

/// `n (n - 1) ... (n - k + 1)`, for estimates of size.
pub(super) fn arrangements(n: usize, k: usize) -> f64 {
    (0..k).map(|i| (n - i) as f64).product()
}

/// The binomial coefficient, for estimates of size.
pub(super) fn binomial(n: usize, k: usize) -> f64 {
    (0..k).fold(1.0, |product, i| product * (n - i) as f64 / (i + 1) as f64)
}
