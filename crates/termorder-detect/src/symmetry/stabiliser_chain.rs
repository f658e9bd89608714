//! Permutation groups as stabiliser chains. No group is ever listed.
//!
//! A permutation acts on the literals, which are the first points, and on the variables after them. The
//! base consists of variables, on which the action is faithful.

use std::cell::OnceCell;

use malachite::Natural;
use rustc_hash::FxHashMap;
use termorder_control::{Control, Stopped};
use termorder_machine::hash::Stream;

pub(super) type Point = u32;
pub(super) type Permutation = Box<[Point]>;

pub(super) fn identity(points: usize) -> Permutation {
    (0..points as Point).collect()
}

/// The permutation that applies `inner` first, then `outer`.
pub(super) fn compose(outer: &[Point], inner: &[Point]) -> Permutation {
    inner.iter().map(|&point| outer[point as usize]).collect()
}

fn inverse(permutation: &[Point]) -> Permutation {
    let mut inverse = identity(permutation.len());
    permutation.iter().enumerate().for_each(|(point, &image)| inverse[image as usize] = point as Point);
    inverse
}

/// One base point, with its orbit under the stabiliser of the earlier ones.
#[derive(Debug)]
struct Link {
    /// The orbit, the base point first, each with an element that takes it back to the base point.
    orbit: Vec<(Point, Permutation)>,
    places: FxHashMap<Point, usize>,
    /// The strong generators that fix the earlier base points.
    generators: Vec<usize>,
}

#[derive(Debug)]
pub(crate) struct Group {
    points: usize,
    generators: Vec<Permutation>,
    inverses: Vec<Permutation>,
    chain: Vec<Link>,
}

impl Group {
    /// The trivial group, ready to grow into one for which `base` is a base.
    pub(super) fn trivial(points: usize, base: impl Iterator<Item = Point>) -> Self {
        let link = |point| Link {
            orbit: vec![(point, identity(points))],
            places: [(point, 0)].into_iter().collect(),
            generators: Vec::new(),
        };
        Self { points, generators: Vec::new(), inverses: Vec::new(), chain: base.map(link).collect() }
    }

    /// The order, once the chain is complete; a lower bound before.
    pub(super) fn order(&self) -> Natural {
        self.chain.iter().map(|link| Natural::from(link.orbit.len())).product()
    }

    pub(super) fn generators(&self) -> &[Permutation] {
        &self.generators
    }

    pub(super) fn base(&self) -> Vec<Point> {
        self.chain.iter().map(|link| link.orbit[0].0).collect()
    }

    pub(super) fn points(&self) -> usize {
        self.points
    }

    /// Whether some element moves one of the first `literals` points.
    pub(super) fn moves_literals(&self, literals: usize) -> bool {
        self.generators
            .iter()
            .any(|g| g[..literals].iter().enumerate().any(|(l, &image)| l != image as usize))
    }

    /// Divides `element` by transversal elements, link by link. Returns what remains, and the depth of the link
    /// that could not take it, if there is one.
    fn sift(&self, mut element: Permutation) -> (Permutation, Option<usize>) {
        for (depth, link) in self.chain.iter().enumerate() {
            match link.places.get(&element[link.orbit[0].0 as usize]) {
                Some(0) => {}
                Some(&place) => element = compose(&link.orbit[place].1, &element),
                None => return (element, Some(depth)),
            }
        }
        (element, None)
    }

    /// Sifts `element` through the chain, and adds what remains as a strong generator.
    pub(super) fn absorb(&mut self, element: Permutation) {
        if let (generator, Some(depth)) = self.sift(element) {
            self.insert(generator, depth);
        }
    }

    /// Whether many products of the generators sift to the identity. This finds damage to a stored chain.
    pub(super) fn seems_complete(&self) -> bool {
        let (unit, mut stream) = (identity(self.points), Stream::default());
        let mut element = unit.clone();
        (0..64).all(|_| {
            for generator in self.generators.iter().filter(|_| stream.below(2) == 0) {
                element = compose(generator, &element);
            }
            self.sift(element.clone()).0 == unit
        })
    }

    fn insert(&mut self, generator: Permutation, depth: usize) {
        let newest = self.generators.len();
        self.inverses.push(inverse(&generator));
        self.generators.push(generator);
        for link in &mut self.chain[..=depth] {
            link.generators.push(newest);
            let (known, mut place) = (link.orbit.len(), 0);
            while place < link.orbit.len() {
                for &g in if place < known { std::slice::from_ref(&newest) } else { &link.generators } {
                    let image = self.generators[g][link.orbit[place].0 as usize];
                    link.places.entry(image).or_insert_with(|| {
                        link.orbit.push((image, compose(&link.orbit[place].1, &self.inverses[g])));
                        link.orbit.len() - 1
                    });
                }
                place += 1;
            }
        }
    }

    fn random_element(&self, stream: &mut Stream) -> Permutation {
        self.chain.iter().fold(identity(self.points), |element, link| {
            match stream.below(link.orbit.len() as u64) as usize {
                0 => element,
                place => compose(&link.orbit[place].1, &element),
            }
        })
    }

    /// The stabiliser of the first point of `orbit`. Its order is known, so absorbing uniform elements until
    /// that order is reached gives a complete chain for certain.
    pub(super) fn stabiliser(&self, orbit: &Orbit, control: &Control) -> Result<Self, Stopped> {
        let order = self.order() / Natural::from(orbit.points.len());
        let base = self.chain.iter().filter(|link| link.orbit.len() > 1).map(|link| link.orbit[0].0);
        let mut stabiliser = Self::trivial(self.points, base);
        let mut stream = Stream::default();
        while stabiliser.order() < order {
            control.check()?;
            let mut element = self.random_element(&mut stream);
            let mut place = orbit.places[&element[orbit.points[0] as usize]];
            while place != 0 {
                let (parent, generator) = orbit.tree[place];
                element = compose(&self.inverses[generator], &element);
                place = parent;
            }
            stabiliser.absorb(element);
        }
        Ok(stabiliser)
    }

    pub(super) fn orbit(&self, start: Point) -> Orbit {
        let (mut points, mut tree) = (vec![start], vec![(0, 0)]);
        let mut places: FxHashMap<Point, usize> = [(start, 0)].into_iter().collect();
        let mut place = 0;
        while place < points.len() {
            for (g, generator) in self.generators.iter().enumerate() {
                let image = generator[points[place] as usize];
                places.entry(image).or_insert_with(|| {
                    points.push(image);
                    tree.push((place, g));
                    points.len() - 1
                });
            }
            place += 1;
        }
        Orbit { transversal: vec![OnceCell::new(); points.len()], points, places, tree }
    }
}

/// The order of the group that these permutations generate, by the method of Schreier and Sims: a chain is complete
/// once every Schreier generator of every link sifts to the identity.
pub(crate) fn order_of_group(
    points: usize,
    generators: &[Vec<usize>],
    control: &Control,
) -> Result<Natural, Stopped> {
    let mut group = Group::trivial(points, 0..points as Point);
    for images in generators {
        control.check()?;
        group.absorb(images.iter().map(|&image| image as Point).collect());
    }
    loop {
        let known = group.generators.len();
        for depth in (0..points).rev() {
            for place in 0..group.chain[depth].orbit.len() {
                control.check()?;
                let there = inverse(&group.chain[depth].orbit[place].1);
                for generator in group.chain[depth].generators.clone() {
                    group.absorb(compose(&group.generators[generator], &there));
                }
            }
        }
        if group.generators.len() == known {
            return Ok(group.order());
        }
    }
}

/// The orbit of a literal, as a Schreier tree.
#[derive(Debug)]
pub(super) struct Orbit {
    pub(super) points: Vec<Point>,
    places: FxHashMap<Point, usize>,
    /// For each place, its parent and the generator that leads from there.
    tree: Vec<(usize, usize)>,
    transversal: Vec<OnceCell<Permutation>>,
}

impl Orbit {
    /// An element of `group` that maps the first point to the one at `place`.
    #[inline]
    pub(super) fn element(&self, group: &Group, place: usize) -> &[Point] {
        self.transversal[place].get_or_init(|| {
            let (mut element, mut place) = (identity(group.points), place);
            while place != 0 {
                let (parent, generator) = self.tree[place];
                element = compose(&element, &group.generators[generator]);
                place = parent;
            }
            element
        })
    }
}
