//! Symmetries, and the orbits of the listed classes.
//!
//! A permutation of the variables that permutes the generators up to scalars keeps their ideal and algebra. So
//! it maps each class to a class with the same verdict, and neighbours to neighbours. Every orbit is written out.

use std::collections::{HashMap, HashSet};

use termorder_poly::Control;

use crate::Certificate;
use crate::class::Vertex;
use crate::error::{Error, fits, require};
use crate::format::Class;
use crate::input::Input;

pub(crate) struct Orbits<'a> {
    permutations: &'a [Vec<usize>],
    /// The neighbours that no orbit has held yet, each with a listed class next to it.
    wanted: HashMap<Vertex, usize>,
}

fn permuted<T: Copy + Default>(entries: &[T], permutation: &[usize]) -> Vec<T> {
    let mut image = vec![T::default(); entries.len()];
    entries.iter().zip(permutation).for_each(|(&entry, &place)| image[place] = entry);
    image
}

impl<'a> Orbits<'a> {
    pub(crate) fn new(input: &Input, certificate: &'a Certificate, control: &Control) -> Result<Self, Error> {
        let generators = input.distinct.iter().map(|&index| input.monic_image(index, <[_]>::to_vec, control));
        let generators: HashSet<_> = generators.collect::<Result<_, _>>()?;
        for permutation in &certificate.symmetries {
            let mut sorted = permutation.clone();
            sorted.sort_unstable();
            require(
                sorted.into_iter().eq(0..input.ring.variable_count()),
                "a symmetry is not a permutation",
            )?;
            for &index in &input.distinct {
                control.check()?;
                let image = input.monic_image(index, |term| permuted(term, permutation), control)?;
                require(generators.contains(&image), "a symmetry does not permute the generators")?;
            }
        }
        Ok(Self { permutations: &certificate.symmetries, wanted: HashMap::new() })
    }

    pub(crate) fn want(&mut self, neighbours: Vec<Vertex>, class: usize) -> Result<(), Error> {
        for vertex in neighbours {
            fits(self.wanted.len(), vertex.len() + 4, "the list of neighbours")?;
            self.wanted.entry(vertex).or_insert(class);
        }
        Ok(())
    }

    /// Checks that the orbits are different, have the claimed sizes, and hold every neighbour.
    pub(crate) fn check(
        mut self,
        vertices: &[Vertex],
        classes: &[Class],
        control: &Control,
    ) -> Result<(), Error> {
        let listed: HashSet<&Vertex> = vertices.iter().collect();
        require(listed.len() == vertices.len(), "a class is listed twice")?;
        for (index, (vertex, class)) in vertices.iter().zip(classes).enumerate() {
            let holds =
                |condition, cause| require(condition, cause).map_err(|e| e.about(format!("class {index}")));
            let (mut orbit, mut pending) = (HashSet::from([vertex.clone()]), vec![vertex.clone()]);
            while let Some(member) = pending.pop() {
                control.check()?;
                holds(orbit.len() as u64 <= class.orbit_size, "the orbit is larger than claimed")?;
                holds(
                    member == *vertex || !listed.contains(&member),
                    "another listed class is in its orbit",
                )?;
                self.wanted.remove(&member);
                for image in self.permutations.iter().map(|permutation| permuted(&member, permutation)) {
                    if !orbit.contains(&image) {
                        fits(orbit.len(), vertex.len() + 4, "an orbit")?;
                        orbit.insert(image.clone());
                        pending.push(image);
                    }
                }
            }
            holds(orbit.len() as u64 == class.orbit_size, "the orbit is smaller than claimed")?;
        }
        match self.wanted.values().min() {
            Some(class) => Err(Error::Rejected(format!("a class next to class {class} is missing"))),
            None => Ok(()),
        }
    }
}
