//! Turns the records of canonical classes into the classes that the caller sees.
//!
//! A record stands for its orbit, which is listed in full unless orbits are asked for. With several blocks, a class
//! of the whole is one class from each. The records of the last block stream past, and those of the others are kept.

use std::ops::ControlFlow;

use termorder_control::Control;
use termorder_poly::{Integer, Natural};

use crate::detection::Detection;
use crate::search::{Block, Count, Record};
use crate::symmetry::OrbitListing;
use crate::tree::{ChoiceTree, Literal};
use crate::{Class, Error, Symmetry};

/// A cursor over the classes that one record stands for.
struct OrbitClasses<'a> {
    block: &'a Block,
    /// This is present if orbits are listed in full.
    orbit: Option<OrbitListing>,
    /// Without `orbit`, whether the one class is still to come.
    is_new: bool,
    /// The leading term of each distinct generator.
    leading_terms: Vec<usize>,
    canonical: Class,
    image: Class,
}

fn set_leading_terms(
    class: &mut Class,
    tree: &ChoiceTree,
    leading_terms: &mut [usize],
    literals: &[Literal],
) {
    for (generator, term) in literals.iter().map(|&literal| tree.term(literal)) {
        leading_terms[generator] = term;
    }
    class.leading_terms.clear();
    class
        .leading_terms
        .extend(tree.places.iter().map(|place| place.map(|generator| leading_terms[generator])));
}

/// Moves entry `i` of `source` to place `images[i]` of `target`.
fn permute<T: Clone>(target: &mut [T], source: &[T], images: &[usize]) {
    source.iter().zip(images).for_each(|(entry, &image)| target[image].clone_from(entry));
}

impl<'a> OrbitClasses<'a> {
    fn new(block: &'a Block) -> Self {
        let (tree, options) = (&block.tree, &block.options);
        let expands = options.symmetry == Symmetry::Expand && !options.reports_single_classes();
        let mut leading_terms = tree.fixed.clone();
        leading_terms.resize(tree.generators.len(), 0);
        let orbit = expands.then(|| OrbitListing::new(&block.symmetries, tree)).flatten();
        Self {
            block,
            orbit,
            is_new: false,
            leading_terms,
            canonical: Class::default(),
            image: Class::default(),
        }
    }

    /// Sets `canonical` to the class of a record.
    fn load(&mut self, record: &Record) {
        let (options, class) = (&self.block.options, &mut self.canonical);
        set_leading_terms(class, &self.block.tree, &mut self.leading_terms, &record.path);
        class.weight.clear();
        class.weight.extend(record.weight.iter().map(Natural::from));
        class.orbit_size =
            if options.symmetry == Symmetry::Orbits { (&record.orbit_size).into() } else { 1u32.into() };
        let rows = || record.facets.iter().map(|row| row.iter().map(Into::into).collect()).collect();
        class.facets = options.cones.then(rows);
        class.facets.iter_mut().for_each(|facets| facets.sort_unstable());
    }

    /// Moves to just before the first class that `record` stands for.
    fn start(&mut self, record: &Record, control: &Control) -> Result<(), Error> {
        self.load(record);
        self.is_new = true;
        if let Some(orbit) = &mut self.orbit {
            if !orbit.start(&self.block.tree, &record.path, control)? {
                return Err(Error::Damaged("a class is not the first of its orbit"));
            }
            self.image.clone_from(&self.canonical);
        }
        Ok(())
    }

    fn next(&mut self, control: &Control) -> Result<Option<&Class>, Error> {
        let Self { block, orbit, is_new, leading_terms, canonical, image } = self;
        let Some(orbit) = orbit else { return Ok(std::mem::take(is_new).then_some(canonical)) };
        if !orbit.advance(&block.tree, control)? {
            return Ok(None);
        }
        set_leading_terms(image, &block.tree, leading_terms, &orbit.literals);
        permute(&mut image.weight, &canonical.weight, &orbit.variables);
        if let (Some(target), Some(source)) = (&mut image.facets, &canonical.facets) {
            target
                .iter_mut()
                .zip(source)
                .for_each(|(target, source)| permute(target, source, &orbit.variables));
            target.sort_unstable();
        }
        Ok(Some(image))
    }
}

/// A class of the whole problem, put together from one class of each block.
struct Assembly<'a> {
    blocks: &'a [Block],
    class: Class,
    /// The facets that each block gives, and then those of the unused variables, if facets are wanted.
    facets: Vec<Vec<Vec<Integer>>>,
}

impl<'a> Assembly<'a> {
    fn new(detection: &'a Detection) -> Self {
        let (problem, blocks) = (&detection.problem, detection.blocks.as_slice());
        let variables = problem.ring.variable_count();
        let class = Class {
            weight: vec![1u32.into(); variables],
            // A generator that is in no block is a constant.
            leading_terms: problem.generators.iter().map(|f| (!f.is_zero()).then_some(0)).collect(),
            orbit_size: 1u32.into(),
            facets: None,
        };
        let mut facets = Vec::new();
        if problem.options.cones {
            let mut is_unused = vec![true; variables];
            blocks
                .iter()
                .flat_map(|block| &block.part.variables)
                .for_each(|&variable| is_unused[variable] = false);
            let unit = |variable| (0..variables).map(|i| u32::from(i == variable).into()).collect();
            facets.resize(blocks.len(), Vec::new());
            facets.push((0..variables).filter(|&variable| is_unused[variable]).map(unit).collect());
        }
        Self { blocks, class, facets }
    }

    fn set(&mut self, block: usize, class: &Class) {
        let part = &self.blocks[block].part;
        permute(&mut self.class.weight, &class.weight, &part.variables);
        permute(&mut self.class.leading_terms, &class.leading_terms, &part.generators);
        self.class.orbit_size.clone_from(&class.orbit_size);
        if let Some(facets) = &class.facets {
            let widen = |row: &Vec<Integer>| {
                let mut wide = vec![Integer::default(); self.class.weight.len()];
                permute(&mut wide, row, &part.variables);
                wide
            };
            self.facets[block] = facets.iter().map(widen).collect();
        }
    }

    fn whole(&mut self) -> &Class {
        if !self.facets.is_empty() {
            self.class.facets.insert(self.facets.concat()).sort_unstable();
        }
        &self.class
    }
}

/// The class of the whole problem that has the class of `records[i]` in block `i`.
pub(crate) fn joint_class(detection: &Detection, records: &[Record]) -> Class {
    let mut assembly = Assembly::new(detection);
    for (index, (block, record)) in detection.blocks.iter().zip(records).enumerate() {
        let mut classes = OrbitClasses::new(block);
        classes.load(record);
        assembly.set(index, &classes.canonical);
    }
    assembly.whole().clone()
}

/// One of the blocks before the last. Together they turn like the wheels of an odometer.
struct Wheel<'a> {
    classes: OrbitClasses<'a>,
    records: Vec<Record>,
    /// The number of records that have been started in this turn.
    started: usize,
}

impl Wheel<'_> {
    /// Moves to the next class and writes it to `assembly`. Returns true if that began a new turn.
    fn turn(&mut self, block: usize, assembly: &mut Assembly, control: &Control) -> Result<bool, Error> {
        let mut is_new_turn = false;
        loop {
            if self.started > 0
                && let Some(class) = self.classes.next(control)?
            {
                assembly.set(block, class);
                return Ok(is_new_turn);
            }
            let place =
                self.started.checked_rem(self.records.len()).ok_or(Error::Damaged("a block has no class"))?;
            self.classes.start(&self.records[place], control)?;
            (self.started, is_new_turn) = (place + 1, place == 0);
        }
    }
}

pub(crate) struct Listing<'a> {
    last: OrbitClasses<'a>,
    wheels: Vec<Wheel<'a>>,
    assembly: Assembly<'a>,
    /// The classes and orbits that have been reported.
    pub(crate) reported: Count,
}

impl<'a> Listing<'a> {
    pub(crate) fn new(detection: &'a Detection) -> Self {
        let (last, earlier) = detection.blocks.split_last().expect("a detection has a block");
        let wheel = |block| Wheel { classes: OrbitClasses::new(block), records: Vec::new(), started: 0 };
        Self {
            last: OrbitClasses::new(last),
            wheels: earlier.iter().map(wheel).collect(),
            assembly: Assembly::new(detection),
            reported: Count::default(),
        }
    }

    /// Takes the next record of a block. For the last block, it calls `visit` with each class that the record gives.
    pub(crate) fn report(
        &mut self,
        block: usize,
        record: Record,
        control: &Control,
        mut visit: impl FnMut(&Class) -> ControlFlow<()>,
    ) -> Result<ControlFlow<()>, Error> {
        let Self { last, wheels, assembly, reported } = self;
        if let Some(wheel) = wheels.get_mut(block) {
            wheel.records.push(record);
            return Ok(ControlFlow::Continue(()));
        }
        for (index, wheel) in wheels.iter_mut().enumerate().filter(|(_, wheel)| wheel.started == 0) {
            wheel.turn(index, assembly, control)?;
        }
        let orbits =
            wheels.iter().fold(1u64, |orbits, wheel| orbits.saturating_mul(wheel.records.len() as u64));
        reported.orbits = reported.orbits.saturating_add(orbits);
        let mut show = |class: &Class| {
            reported.classes += &class.orbit_size;
            visit(class)
        };
        last.start(&record, control)?;
        'last: while let Some(class) = last.next(control)? {
            if wheels.is_empty() {
                if show(class).is_break() {
                    return Ok(ControlFlow::Break(()));
                }
                continue;
            }
            assembly.set(block, class);
            'wheels: loop {
                control.check()?;
                if show(assembly.whole()).is_break() {
                    return Ok(ControlFlow::Break(()));
                }
                for (index, wheel) in wheels.iter_mut().enumerate() {
                    if !wheel.turn(index, assembly, control)? {
                        continue 'wheels;
                    }
                }
                continue 'last;
            }
        }
        Ok(ControlFlow::Continue(()))
    }
}
