//! The numbers that depend on exponents alone: mixed volumes and lattice indices.

use termorder_detect::Error;
use termorder_poly::{Control, Exponent, Integer, Natural, Polynomial};
use termorder_polyhedra::{Support, lattice, mixed_volume};

use crate::blocks::Blocks;
use crate::classes::Class;

/// Exponents, block by block.
pub(crate) type Exponents<'a> = Vec<Vec<&'a [Exponent]>>;

impl Blocks {
    /// The solutions in the torus of the system of leading terms, where the paths of the homotopy start.
    ///
    /// # Errors
    /// When stopped. The same holds for the other counts.
    pub fn paths(&self, class: &Class, control: &Control) -> Result<Natural, Error> {
        count(&self.leading_exponents(class), self.equations(), control)
    }

    /// The mixed volume of the whole supports, which is the number of paths of a polyhedral homotopy.
    ///
    /// # Errors
    /// When stopped.
    pub fn bernstein_bound(&self, control: &Control) -> Result<Natural, Error> {
        count(&self.exponents(|_| true), self.equations(), control)
    }

    /// The degree of the map by the leading monomials to the product of projective spaces; `None` if its fibres
    /// are not finite.
    ///
    /// # Errors
    /// When stopped.
    pub fn monomial_map_degree(&self, class: &Class, control: &Control) -> Result<Option<Natural>, Error> {
        index(&self.leading_exponents(class), self.ring().variable_count(), control)
    }

    /// The exponents of all terms of the `chosen` polynomials.
    pub(crate) fn exponents(&self, chosen: impl Fn(&Polynomial) -> bool) -> Exponents<'_> {
        let terms = self.iter().map(|block| block.iter().filter(|f| chosen(f)).flat_map(Polynomial::terms));
        terms.map(|terms| terms.map(|(exponents, _)| exponents).collect()).collect()
    }

    fn leading_exponents<'a>(&self, class: &'a Class) -> Exponents<'a> {
        self.ranges().map(|range| class.leads[range].iter().flatten().map(Vec::as_slice).collect()).collect()
    }
}

/// The solutions in the torus of a general system with so many `equations` on each support, by Bernstein's theorem.
pub(crate) fn count(supports: &Exponents, equations: &[usize], control: &Control) -> Result<Natural, Error> {
    let supports: Vec<_> =
        supports.iter().zip(equations).map(|(points, &k)| Support::new(points, k)).collect();
    Ok(mixed_volume(&supports, control)?.into_numerator())
}

/// The index in `Z^n` of the lattice of the differences within each support, if that is finite.
pub(crate) fn index(
    supports: &Exponents,
    variables: usize,
    control: &Control,
) -> Result<Option<Natural>, Error> {
    let mut rows: Vec<Vec<Integer>> = Vec::new();
    for support in supports {
        let difference = |point: &&[Exponent]| {
            point.iter().zip(support[0]).map(|(&a, &b)| Integer::from(i64::from(a) - i64::from(b))).collect()
        };
        rows.extend(support.iter().skip(1).map(difference));
    }
    if rows.len() < variables || lattice::rank(&rows, control)? < variables {
        return Ok(None);
    }
    Ok(Some(lattice::saturation_index(&rows, control)?))
}
