//! The best images of a cone under the group, which make a reverse search visit one cone of each orbit.
//!
//! The search needs a measure of cones that grows with each step towards the lexicographic cone. For homogeneous
//! input the sum of the leading exponents of least degree comes first: it is a vertex of a state polytope, so a step
//! moves it along the normal of the wall or not at all. Then, of two initial ideals or algebras, the one is better
//! that lacks the least monomial in which they differ.
//!
//! A *frame* is a symmetry that takes the cone to its best image. It lists the variable that comes to each place. No
//! polynomial is ever mapped, so symmetries with scalings serve as well as others.

use std::cmp::Ordering;

use termorder_poly::Exponent;

use crate::symmetry::Cosets;

/// All frames of one cone. They are a coset of its stabiliser.
pub(super) struct Frames {
    variables: usize,
    images: Vec<u32>,
}

/// The entries of `vector` as a frame arranges them.
pub(super) fn seen<'a, T: Copy>(frame: &'a [u32], vector: &'a [T]) -> impl Iterator<Item = T> + Clone + 'a {
    frame.iter().map(|&variable| vector[variable as usize])
}

/// A list of exponents as a frame arranges them, in ascending lexicographic order.
pub(super) fn sorted_exponents(frame: &[u32], leads: &[Exponent]) -> Vec<Exponent> {
    let arranged: Vec<_> = leads.chunks_exact(frame.len()).flat_map(|lead| seen(frame, lead)).collect();
    let mut sorted: Vec<_> = arranged.chunks_exact(frame.len()).collect();
    sorted.sort_unstable();
    sorted.concat()
}

impl Frames {
    /// There is at least one variable. `leads` is called only if the group is not trivial.
    pub(super) fn new(
        group: &Cosets,
        variables: usize,
        is_homogeneous: bool,
        leads: impl FnOnce() -> Vec<Exponent>,
    ) -> Self {
        if group.order() == 1 {
            return Self { variables, images: (0..variables as u32).collect() };
        }
        let (leads, mut vertex) = (leads(), vec![0; variables]);
        if is_homogeneous {
            let degree = |lead: &[Exponent]| lead.iter().map(|&exponent| u64::from(exponent)).sum::<u64>();
            let least = leads.chunks_exact(variables).map(degree).min();
            for lead in leads.chunks_exact(variables).filter(|lead| Some(degree(lead)) == least) {
                vertex.iter_mut().zip(lead).for_each(|(sum, &exponent)| *sum += u64::from(exponent));
            }
        }
        let candidates = group.best(&vertex, usize::MAX).expect("there is no limit");
        if candidates.len() == variables {
            return Self { variables, images: candidates };
        }
        let (mut images, mut best) = (Vec::new(), Vec::new());
        for frame in candidates.chunks_exact(variables) {
            let sorted = sorted_exponents(frame, &leads);
            match sorted.cmp(&best) {
                Ordering::Less => continue,
                Ordering::Equal => {}
                Ordering::Greater => (images, best) = (Vec::new(), sorted),
            }
            images.extend_from_slice(frame);
        }
        Self { variables, images }
    }

    /// The order of the stabiliser.
    pub(super) fn len(&self) -> usize {
        self.images.len() / self.variables
    }

    pub(super) fn first(&self) -> &[u32] {
        &self.images[..self.variables]
    }

    /// The least arrangement of `normal`. Two walls have the same one if the stabiliser maps one to the other.
    pub(super) fn name(&self, normal: &[i32]) -> Vec<i32> {
        let arrangements = self.images.chunks_exact(self.variables).map(|frame| seen(frame, normal));
        arrangements.min_by(|a, b| a.clone().cmp(b.clone())).expect("a cone has a frame").collect()
    }
}
