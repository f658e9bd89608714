//! The generators of a monoid of monomials.

use termorder_poly::Exponent;

use crate::Error;

/// The monoid that some monomials generate.
///
/// ```
/// use termorder_poly::Control;
/// use termorder_subduction::Monoid;
///
/// let monoid = Monoid::new(1, [[3], [5]])?;
/// assert_eq!(monoid.factor(&[11], &Control::new())?, Some(vec![2, 1]));
/// assert!(!monoid.contains(&[7], &Control::new())?);
/// # Ok::<(), termorder_subduction::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Monoid {
    pub(super) variables: usize,
    exponents: Vec<Exponent>,
    /// The nonzero exponents of all generators; those of generator `i` end at `ends[i + 1]`.
    supports: Vec<(usize, Exponent)>,
    ends: Vec<usize>,
    pub(super) masks: Vec<u64>,
}

/// The variables that occur, modulo 64.
pub(super) fn mask(exponents: &[Exponent]) -> u64 {
    exponents.iter().enumerate().fold(0, |mask, (i, &e)| mask | u64::from(e > 0) << (i % 64))
}

impl Monoid {
    /// The monoid of these exponent vectors. Repeats and the zero vector are allowed.
    ///
    /// # Errors
    /// If a generator has another length than `variables`.
    pub fn new<E: AsRef<[Exponent]>>(
        variables: usize,
        generators: impl IntoIterator<Item = E>,
    ) -> Result<Self, Error> {
        let mut monoid = Self::trivial(variables);
        for generator in generators {
            Error::check_length(variables, generator.as_ref().len())?;
            monoid.push(generator.as_ref());
        }
        Ok(monoid)
    }

    pub(crate) fn trivial(variables: usize) -> Self {
        Self { variables, exponents: Vec::new(), supports: Vec::new(), ends: vec![0], masks: Vec::new() }
    }

    pub(crate) fn len(&self) -> usize {
        self.masks.len()
    }

    pub(crate) fn generator(&self, index: usize) -> &[Exponent] {
        &self.exponents[index * self.variables..][..self.variables]
    }

    pub(crate) fn generators(&self) -> Vec<&[Exponent]> {
        (0..self.len()).map(|index| self.generator(index)).collect()
    }

    pub(crate) fn push(&mut self, generator: &[Exponent]) {
        self.exponents.extend_from_slice(generator);
        self.supports.extend(generator.iter().copied().enumerate().filter(|&(_, e)| e > 0));
        self.ends.push(self.supports.len());
        self.masks.push(mask(generator));
    }

    pub(crate) fn truncate(&mut self, length: usize) {
        self.exponents.truncate(length * self.variables);
        self.supports.truncate(self.ends[length]);
        self.ends.truncate(length + 1);
        self.masks.truncate(length);
    }

    /// The variables of a generator with their exponents.
    #[inline]
    pub(crate) fn support(&self, index: usize) -> &[(usize, Exponent)] {
        &self.supports[self.ends[index]..self.ends[index + 1]]
    }
}
