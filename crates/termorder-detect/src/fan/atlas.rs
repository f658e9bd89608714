//! The cones of one fan: how to find one, how to cross its walls, and how to report it.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex};

use termorder_control::Control;
use termorder_extension::{Calculation, ExtendedPolynomial};
use termorder_groebner::groebner_basis;
use termorder_poly::{Integer, Polynomial, Ring, TermOrder};
use termorder_subduction::{CompletionOptions, complete};

use super::cone::{Basis, Cone, Flip, IsKnown, PlainBasis};
use super::flip::packed;
use super::frames::Frames;
use super::options::{FanGoal, FanKind, FanOptions};
use super::tally::{Census, Record};
use super::walls::Walls;
use crate::Error;
use crate::extension::ExactInput;
use crate::grading::{algebra_grading, positive_grading};
use crate::problem::StoredInput;
use crate::run::{Outcome, Tally, lock};
use crate::symmetry::Cosets;
use crate::verdict::is_squarefree;

/// So many of the bases that could not be reached by a flip are kept, if each has at most so many terms.
const KEPT_BASES: usize = 128;
const KEPT_TERMS: usize = 4096;

pub(super) struct Atlas {
    pub(super) ring: Ring,
    pub(super) generators: Vec<Polynomial>,
    /// The true input, if the generators are only a stand-in for one over an extension.
    pub(super) extension: Option<Arc<ExactInput>>,
    pub(super) options: FanOptions,
    pub(super) group: Cosets,
    /// Whether the generators are homogeneous for some positive degrees, and whether for total degree.
    is_graded: bool,
    is_homogeneous: bool,
    /// The settings of each completion, for a SAGBI fan.
    completion: Option<CompletionOptions>,
    /// The last such bases, the latest first. The walk comes to a cone from each of its neighbours.
    computed: Mutex<VecDeque<Arc<PlainBasis>>>,
}

/// The basis for a term order over an extension, and whether it is finished.
pub(super) fn exact_basis(
    exact: &ExactInput,
    calculation: &Calculation,
    kind: FanKind,
    order: &TermOrder,
) -> Result<(Vec<ExtendedPolynomial>, bool), Error> {
    let generators = exact.system.polynomials();
    let FanKind::Sagbi(limit) = kind else {
        return Ok((calculation.groebner_basis(generators, order)?, true));
    };
    let found = calculation.complete(generators, order, limit)?;
    found.stopped.map_or(Ok((found.basis, found.complete)), |stopped| Err(stopped.into()))
}

impl Atlas {
    pub(super) fn new(
        ring: &Ring,
        generators: &[Polynomial],
        options: &FanOptions,
        group: Cosets,
        control: &Control,
    ) -> Result<Self, Error> {
        let grading = positive_grading(ring, generators, control)?;
        let mut completion = None;
        if let FanKind::Sagbi(limit) = options.kind {
            completion.insert(CompletionOptions::up_to(limit)).grading =
                algebra_grading(ring, generators, control)?;
        }
        Ok(Self {
            ring: ring.clone(),
            generators: generators.to_vec(),
            extension: None,
            options: options.clone(),
            group,
            is_graded: grading.is_some(),
            is_homogeneous: grading.is_some_and(|degrees| degrees.iter().all(|&degree| degree == 1)),
            completion,
            computed: Mutex::default(),
        })
    }

    /// Whether the cones are sure to meet face to face. Unfinished cones do if the limit cuts a vector space out of
    /// the algebra that holds the generators.
    pub(super) fn is_fan(&self) -> bool {
        let FanKind::Sagbi(limit) = self.options.kind else { return true };
        self.is_homogeneous && self.generators.iter().all(|f| f.total_degree() <= Some(limit))
    }

    /// The basis for a term order, from the generators.
    pub(super) fn basis_at(&self, order: &TermOrder, control: &Control) -> Result<Arc<dyn Basis>, Error> {
        // A reduced basis is that of each order which gives it the same leading terms.
        let fits = |basis: &&Arc<PlainBasis>| {
            basis.elements.iter().all(|(f, lead)| f.leading_term(order) == Some(*lead))
        };
        if let Some(basis) = lock(&self.computed).iter().find(fits) {
            return Ok(basis.clone());
        }
        let (polynomials, is_finished) = match (&self.extension, &self.completion) {
            (Some(exact), _) => {
                let (basis, is_finished) =
                    exact_basis(exact, &exact.calculation(control), self.options.kind, order)?;
                (basis.iter().map(|f| f.support().clone()).collect(), is_finished)
            }
            (None, None) => (groebner_basis(&self.ring, &self.generators, order, control)?, true),
            (None, Some(options)) => {
                let found = complete(&self.ring, &self.generators, order, options, control)?;
                found.stopped.map_or(Ok(()), Err)?;
                (found.basis, found.complete)
            }
        };
        let elements = polynomials.into_iter().filter_map(|f| f.leading_term(order).map(|lead| (f, lead)));
        let plain = PlainBasis { elements: elements.collect(), is_finished };
        let can_flip = self.completion.is_none() && self.extension.is_none() && !self.options.is_plain;
        if can_flip && let Some(packed) = packed(&plain, control)? {
            return Ok(packed);
        }
        // Where the cones may overlap, whether a completion ends within its limit depends on the order itself.
        let is_small = plain.elements.iter().map(|(f, _)| f.len()).sum::<usize>() <= KEPT_TERMS;
        let (is_kept, plain) =
            (is_finished && is_small && self.is_fan() && !self.options.is_plain, Arc::new(plain));
        if is_kept {
            let mut computed = lock(&self.computed);
            computed.truncate(KEPT_BASES - 1);
            computed.push_front(Arc::clone(&plain));
        }
        Ok(plain)
    }

    /// The basis beyond a wall.
    pub(super) fn cross(&self, cone: &Cone, wall: usize, control: &Control) -> Result<Arc<dyn Basis>, Error> {
        Ok(self.cross_unless(&mut |_| false, cone, wall, control)?.expect("no basis is known"))
    }

    /// The same, unless the initial ideal there `is_known`.
    pub(super) fn cross_unless(
        &self,
        is_known: IsKnown,
        cone: &Cone,
        wall: usize,
        control: &Control,
    ) -> Result<Option<Arc<dyn Basis>>, Error> {
        match cone.basis.flip(&cone.walls, wall, is_known, control)? {
            Flip::Done(basis) => return Ok(Some(basis)),
            Flip::Known => return Ok(None),
            Flip::Unable => {}
        }
        let point = cone.walls.weight(Some(wall), control)?.into_iter().map(Integer::from).collect();
        let outwards = cone.walls.normal(wall).iter().map(|&entry| (-entry).into()).collect();
        self.basis_at(&TermOrder::grevlex().refining(vec![point, outwards])?, control).map(Some)
    }

    pub(super) fn cone(&self, basis: Arc<dyn Basis>, control: &Control) -> Result<Cone, Error> {
        let (variables, rows) = (self.ring.variable_count(), basis.rows());
        let walls = match self.options.is_plain {
            true => Walls::by_linear_programming(variables, &rows, control)?,
            false => Walls::new(variables, &rows, self.is_graded, control)?,
        };
        Ok(Cone { basis, walls })
    }

    pub(super) fn frames(&self, basis: &dyn Basis) -> Frames {
        Frames::new(&self.group, self.ring.variable_count(), self.is_homogeneous, || basis.leads())
    }

    /// Adds a cone to `outcome`, or nothing if there is an error. A cone without `frames` is the whole fan.
    pub(super) fn report(
        &self,
        cone: &Cone,
        frames: Option<&Frames>,
        outcome: &mut Outcome<Census>,
        control: &Control,
    ) -> Result<(), Error> {
        if self.options.squarefree && !is_squarefree(&cone.basis.leads()) {
            return Ok(());
        }
        let orbit_size = frames.map_or(1, |frames| self.group.order() / frames.len() as u64);
        let (size, mut census) = (cone.basis.len(), Census::default());
        if cone.basis.is_finished() {
            (census.cones, census.orbits, census.sizes) = (orbit_size, 1, Some((size, size)));
        } else {
            census.unfinished = orbit_size;
        }
        if self.options.goal == FanGoal::List || !cone.basis.is_finished() {
            outcome.push(&self.record(cone, orbit_size, control)?);
        } else if self.options.goal == FanGoal::Smallest
            && outcome.tally.sizes.is_none_or(|(fewest, _)| size < fewest)
        {
            census.smallest = Some(self.record(cone, orbit_size, control)?);
        }
        outcome.tally.add(&census);
        Ok(())
    }

    fn record(&self, cone: &Cone, orbit_size: u64, control: &Control) -> Result<Record, Error> {
        let weight = cone.walls.weight(None, control)?;
        let mut basis = cone.basis.is_finished().then(|| cone.basis.polynomials()).transpose()?;
        if let Some(basis) = &mut basis {
            let order = TermOrder::weight(weight.iter().cloned());
            let mut marked: Vec<_> =
                basis.drain(..).filter_map(|f| Some((f.leading_term(&order)?, f))).collect();
            marked.sort_by(|(a, f), (b, g)| order.compare(f.exponents(*a), g.exponents(*b)));
            basis.extend(marked.into_iter().map(|(_, f)| f));
        }
        Ok(Record {
            weight: weight.iter().map(Into::into).collect(),
            basis: basis.map(|basis| StoredInput::new(&self.ring, &basis)),
            orbit_size,
            facets: self.options.cones.then(|| cone.walls.facets(control)).transpose()?,
        })
    }
}
