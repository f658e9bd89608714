//! What the walk through a fan has found.

use serde::Serialize;
use termorder_poly::Natural;

use crate::answer::Answer;
use crate::json::exact;
use crate::no_finite_basis::NoFiniteBasis;
use crate::text::{counted, grouped};
use crate::values::{Polynomials, Weight};

/// The reduced basis of one cone of a fan.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct FanBasis {
    /// A small positive weight inside the cone.
    pub weight: Weight,
    /// The leading monomial of each element.
    pub leading_monomials: Vec<String>,
    /// The monic elements, by ascending leading monomial.
    pub basis: Polynomials,
    /// The number of cones that this one stands for, which is 1 unless orbits were asked for.
    pub orbit_size: u64,
    /// If cones were asked for, the irredundant rows `a` such that the cone has all `a.w > 0`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub facets: Option<Vec<Weight>>,
}

impl FanBasis {
    /// The weight and the size of the basis, as a sentence without its stop.
    pub fn heading(&self) -> String {
        let elements = counted(self.basis.len(), "element", "elements");
        let orbit =
            (self.orbit_size > 1).then(|| format!(", and its orbit {} cones", grouped(self.orbit_size)));
        format!("The basis for the weight {} has {elements}{}", self.weight, orbit.unwrap_or_default())
    }
}

/// A cone of a SAGBI fan in which the completion does not end within the degree limit.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct UnfinishedCone {
    /// A small positive weight inside the cone.
    pub weight: Weight,
    /// The number of cones that this one stands for.
    pub orbit_size: u64,
    /// As for [`FanBasis::facets`].
    #[serde(skip_serializing_if = "Option::is_none")]
    pub facets: Option<Vec<Weight>>,
}

/// A Gröbner fan or a SAGBI fan.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Fan {
    /// The bases that were asked for, unless they were handed out as they came.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bases: Option<Vec<FanBasis>>,
    /// If it was asked for, the union of all bases up to scalars. In the JSON it is `basis`.
    #[serde(rename = "basis", skip_serializing_if = "Option::is_none")]
    pub union: Option<Polynomials>,
    /// The number of cones with a basis, whole orbits included.
    pub count: u64,
    /// The fewest elements of a basis.
    pub smallest: Option<usize>,
    /// The most elements of a basis.
    pub largest: Option<usize>,
    /// The number of polynomials in the union, if all bases were listed or joined.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub universal_size: Option<usize>,
    /// If orbits were asked for, the number of those of cones with a basis.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub orbits: Option<u64>,
    /// If orbits were asked for, the order of the group.
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "exact")]
    pub group_order: Option<Natural>,
    /// For a SAGBI fan, the degree limit that was in force.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub degree_limit: Option<u64>,
    /// For a SAGBI fan, the cones with no basis within that limit.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unfinished: Option<Vec<UnfinishedCone>>,
    /// Whether only the cones with a squarefree initial ideal were taken.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub squarefree: bool,
    /// For a SAGBI fan, the proof that no cone has a finite basis, if that was found.
    #[serde(flatten)]
    pub no_finite_basis: Option<NoFiniteBasis>,
    /// Whether the walk came to its end. The answer is complete if it did and no cone is unfinished.
    #[serde(skip)]
    pub has_ended: bool,
}

impl Answer<Fan> {
    /// What was found, in a few sentences.
    pub fn conclusion(&self) -> Vec<String> {
        let kind = if self.degree_limit.is_some() { "SAGBI" } else { "Gröbner" };
        let mut bases =
            counted(self.count, &format!("reduced {kind} basis"), &format!("reduced {kind} bases"));
        bases += if self.squarefree { " with a squarefree initial ideal" } else { "" };
        let sizes = match self.smallest.zip(self.largest) {
            None => String::new(),
            Some((fewest, most)) if fewest == most => {
                format!(", with {}", counted(most, "element", "elements"))
            }
            Some((fewest, most)) => format!(", with {} to {} elements", grouped(fewest), grouped(most)),
        };
        let mut lines = vec![match self.degree_limit {
            _ if !self.has_ended => format!("Incomplete: found {bases} so far{sizes}."),
            Some(limit) if !self.is_complete() => format!("Within degree {limit}, found {bases}{sizes}."),
            _ => format!("There {} {bases}{sizes}.", if self.count == 1 { "is" } else { "are" }),
        }];
        if let Some((orbits, order)) = self.orbits.zip(self.group_order.as_ref()).filter(|_| self.count > 1) {
            let orbits = counted(orbits, "orbit", "orbits");
            lines
                .push(format!("They form {orbits} under a group of symmetries of order {}.", grouped(order)));
        }
        if let Some(size) = self.universal_size.filter(|_| self.count > 1) {
            lines.push(format!("Their union has {}.", counted(size, "polynomial", "polynomials")));
        }
        lines.extend(self.no_finite_basis.iter().map(|proof| format!("In fact {proof}.")));
        // With that proof, the list of the unfinished cones tells a reader nothing. It comes first, as a screen shows the end.
        let unfinished =
            self.unfinished.iter().flatten().filter(|_| self.no_finite_basis.is_none()).map(|cone| {
                let orbit =
                    (cone.orbit_size > 1).then(|| format!(", in an orbit of {}", grouped(cone.orbit_size)));
                format!("The cone of the weight {} is unfinished{}.", cone.weight, orbit.unwrap_or_default())
            });
        unfinished.chain(lines).collect()
    }
}
