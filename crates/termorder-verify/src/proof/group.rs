//! A permutation group as a stabiliser chain, by Knuth's form of the method of Schreier and Sims.
//!
//! The first points are the variables, and an element is determined by what it does to those. They are the base.

use std::collections::{BTreeMap, HashMap};

use termorder_poly::{Control, Natural};

use crate::error::{Error, fits};

pub(super) type Permutation = Vec<usize>;

/// The permutation that applies `inner` first, then `outer`.
fn compose(outer: &[usize], inner: &[usize]) -> Permutation {
    inner.iter().map(|&point| outer[point]).collect()
}

fn inverse(permutation: &[usize]) -> Permutation {
    let mut inverse = vec![0; permutation.len()];
    permutation.iter().enumerate().for_each(|(point, &image)| inverse[image] = point);
    inverse
}

pub(super) fn is_permutation(images: &[usize], length: usize) -> bool {
    let mut sorted = images.to_vec();
    sorted.sort_unstable();
    sorted.into_iter().eq(0..length)
}

pub(super) struct Group {
    points: usize,
    /// For each variable `k` and each other image of it under the elements that fix all earlier variables: one such
    /// element that takes `k` there, and its inverse.
    transversals: Vec<BTreeMap<usize, [Permutation; 2]>>,
}

impl Group {
    pub(super) fn new(
        variables: usize,
        points: usize,
        given: Vec<Permutation>,
        control: &Control,
    ) -> Result<Self, Error> {
        let mut group = Self { points, transversals: vec![BTreeMap::new(); variables] };
        let mut generators: Vec<Vec<Permutation>> = vec![Vec::new(); variables];
        // A task is an element that fixes the variables before `k`, and whether it may be a new generator there.
        let mut tasks: Vec<(usize, Permutation, bool)> = given.into_iter().map(|g| (0, g, true)).collect();
        let mut stored = 0;
        while let Some((k, element, may_be_new)) = tasks.pop() {
            control.check()?;
            fits(stored + tasks.len(), points, "the group")?;
            if k == variables {
                continue;
            }
            if may_be_new {
                if group.sift(&element[..variables], |_| ()) {
                    continue;
                }
                let products = group.transversals[k].values().map(|[t, _]| compose(&element, t));
                tasks.extend(products.chain([element.clone()]).map(|product| (k, product, false)));
                generators[k].push(element);
                stored += 1;
            } else if element[k] == k {
                tasks.push((k + 1, element, true));
            } else if let Some([_, back]) = group.transversals[k].get(&element[k]) {
                tasks.push((k + 1, compose(back, &element), true));
            } else {
                tasks.extend(generators[k].iter().map(|g| (k, compose(g, &element), false)));
                group.transversals[k].insert(element[k], [element.clone(), inverse(&element)]);
                stored += 2;
            }
        }
        Ok(group)
    }

    /// Whether a permutation of the variables is a product of transversal elements. These are passed to `factor`.
    fn sift(&self, images: &[usize], mut factor: impl FnMut(&[usize])) -> bool {
        let mut rest = images.to_vec();
        for (k, transversal) in self.transversals.iter().enumerate() {
            if rest[k] != k {
                let Some([element, back]) = transversal.get(&rest[k]) else { return false };
                factor(element);
                rest = compose(back, &rest);
            }
        }
        true
    }

    /// The element that permutes the variables so, if the group has one.
    pub(super) fn element(&self, images: &[usize]) -> Option<Permutation> {
        let mut element: Permutation = (0..self.points).collect();
        let is_member = is_permutation(images, self.transversals.len())
            && self.sift(images, |factor| element = compose(&element, factor));
        is_member.then_some(element)
    }

    /// The lexicographically least image of a vector with an entry for each variable, and the size of its orbit.
    pub(super) fn orbit(&self, vector: Vec<u64>, control: &Control) -> Result<(Vec<u64>, Natural), Error> {
        // These are the images that are least so far, each with the number of products that give it.
        let (mut least, mut order) = (HashMap::from([(vector, Natural::from(1u32))]), Natural::from(1u32));
        for (k, transversal) in self.transversals.iter().enumerate() {
            order *= Natural::from(transversal.len() + 1);
            let entries = least.keys().flat_map(|vector| transversal.keys().chain([&k]).map(|&j| vector[j]));
            let smallest = entries.min().expect("there is an image");
            let mut next = HashMap::<Vec<u64>, Natural>::new();
            for (vector, ways) in least {
                control.check()?;
                fits(next.len(), vector.len() + 8, "the images of a class")?;
                for [element, _] in transversal.values().filter(|[element, _]| vector[element[k]] == smallest)
                {
                    let image = element[..vector.len()].iter().map(|&j| vector[j]).collect();
                    *next.entry(image).or_default() += &ways;
                }
                if vector[k] == smallest {
                    *next.entry(vector).or_default() += ways;
                }
            }
            least = next;
        }
        let (image, stabiliser) = least.into_iter().next().expect("there is an image");
        Ok((image, order / stabiliser))
    }
}
