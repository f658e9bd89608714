//! What a walk needs to know of the basis of a cone, and the plain form of such a basis.

use std::sync::Arc;

use termorder_control::Control;
use termorder_poly::{Exponent, Polynomial};

use super::walls::Walls;
use crate::Error;

/// A reduced basis with marked leading terms.
pub(super) trait Basis: Send + Sync {
    fn len(&self) -> usize;

    /// The leading exponents, one after another.
    fn leads(&self) -> Vec<Exponent>;

    /// The difference of a leading exponent and each other one of its element, one after another.
    fn rows(&self) -> Vec<i32>;

    /// The monic elements.
    fn polynomials(&self) -> Result<Vec<Polynomial>, Error>;

    /// Whether it is a whole basis, and not one that ends at a degree limit.
    fn is_finished(&self) -> bool {
        true
    }

    /// About how much memory it takes, if it can flip.
    fn bytes(&self) -> usize {
        0
    }

    /// Crosses one of its `walls`. Once the initial ideal beyond is found, `is_known` is asked about its key.
    fn flip(
        &self,
        _walls: &Walls,
        _wall: usize,
        _is_known: IsKnown,
        _control: &Control,
    ) -> Result<Flip, Error> {
        Ok(Flip::Unable)
    }
}

pub(super) type IsKnown<'a> = &'a mut dyn FnMut(Vec<u64>) -> bool;

/// How the flip of a basis has ended.
pub(super) enum Flip {
    Done(Arc<dyn Basis>),
    /// The caller knows the basis beyond the wall.
    Known,
    /// That basis has to be computed from the generators.
    Unable,
}

/// A basis as the engines give it.
pub(super) struct PlainBasis {
    /// Each element with the index of its leading term.
    pub(super) elements: Vec<(Polynomial, usize)>,
    pub(super) is_finished: bool,
}

impl Basis for PlainBasis {
    fn len(&self) -> usize {
        self.elements.len()
    }

    fn leads(&self) -> Vec<Exponent> {
        self.elements.iter().flat_map(|(f, lead)| f.exponents(*lead)).copied().collect()
    }

    fn rows(&self) -> Vec<i32> {
        let mut rows = Vec::new();
        for (f, lead) in &self.elements {
            for term in (0..f.len()).filter(|term| term != lead) {
                let pairs = f.exponents(*lead).iter().zip(f.exponents(term));
                rows.extend(pairs.map(|(a, b)| a.cast_signed() - b.cast_signed()));
            }
        }
        rows
    }

    fn polynomials(&self) -> Result<Vec<Polynomial>, Error> {
        Ok(self.elements.iter().map(|(f, _)| f.clone()).collect())
    }

    fn is_finished(&self) -> bool {
        self.is_finished
    }
}

/// A basis with the walls of its cone.
pub(super) struct Cone {
    pub(super) basis: Arc<dyn Basis>,
    pub(super) walls: Walls,
}
