//! The options of a fan, and the walk that hands out its bases as it finds them.

use std::collections::HashSet;
use std::ops::ControlFlow;

use serde::Deserialize;
use termorder_control::Control;
use termorder_detect::{FanCone, FanGoal, FanKind, fan_over};
use termorder_extension::ExtendedPolynomial;
use termorder_poly::TermOrder;
use termorder_subduction::default_degree_limit;

use super::found::{Fan, FanBasis, UnfinishedCone};
use crate::answer::Answer;
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};
use crate::exact::Exact;
use crate::input::Input;
use crate::message::Message;
use crate::no_finite_basis::NoFiniteBasis;
use crate::search::{Run, SearchOptions};
use crate::values::{Polynomials, Weight};

/// The options of [`fan_gb`] and [`fan_sagbi`].
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct FanOptions {
    /// Symmetry and cones.
    #[serde(flatten)]
    pub search: SearchOptions,
    /// Only count the bases.
    pub count: bool,
    /// Give only a basis with the fewest elements.
    pub smallest: bool,
    /// Give only the union of the bases, which is a universal basis.
    pub union: bool,
    /// For a Gröbner fan, take only the cones whose initial ideal is squarefree.
    pub squarefree: bool,
    /// For a SAGBI fan, the degree limit of each completion, as for [`complete`](crate::complete).
    pub degree_limit: Option<u64>,
}

/// Every reduced Gröbner basis of the ideal, one for each initial ideal.
///
/// ```
/// let context = termorder::Context::new();
/// let input = termorder::read("x^2 + y^2 - 1, 2*x*y - 1", &Default::default(), &context)?;
/// let fan = termorder::fan_gb(&input, &Default::default(), &context)?;
/// assert_eq!((fan.count, fan.smallest, fan.universal_size), (4, Some(2), Some(6)));
/// # Ok::<(), termorder::Error>(())
/// ```
///
/// # Errors
/// If options exclude each other.
pub fn fan_gb(input: &Input, options: &FanOptions, context: &Context) -> Result<Answer<Fan>> {
    FanWalk::gb(input, options, context)?.collect()
}

/// Every reduced SAGBI basis of the algebra within a degree limit. If a cone has none, the answer is incomplete.
///
/// # Errors
/// If options exclude each other.
pub fn fan_sagbi(input: &Input, options: &FanOptions, context: &Context) -> Result<Answer<Fan>> {
    FanWalk::sagbi(input, options, context)?.collect()
}

/// The walk through a fan, for lists that may be too long to hold, for checkpoints and for clusters.
pub struct FanWalk<'a> {
    pub(super) input: Input,
    pub(super) context: Context<'a>,
    options: termorder_detect::FanOptions,
    wants_union: bool,
    no_finite_basis: Option<NoFiniteBasis>,
}

impl<'a> FanWalk<'a> {
    /// Prepares [`fan_gb`].
    ///
    /// # Errors
    /// As there.
    pub fn gb(input: &Input, options: &FanOptions, context: &Context<'a>) -> Result<Self> {
        if options.degree_limit.is_some() {
            return Err(Error::option("degree_limit", "only a SAGBI fan has a degree limit"));
        }
        Self::new(input, FanKind::Groebner, options, context)
    }

    /// Prepares [`fan_sagbi`].
    ///
    /// # Errors
    /// As there.
    pub fn sagbi(input: &Input, options: &FanOptions, context: &Context<'a>) -> Result<Self> {
        if options.squarefree {
            return Err(Error::option("squarefree", "it is for Gröbner bases"));
        }
        let no_finite_basis = NoFiniteBasis::prove(input, context);
        // With that proof no cone will be finished, so nothing is gained by going past the degree of the input.
        let highest = input
            .supports()
            .iter()
            .filter_map(|f| f.total_degree())
            .max()
            .filter(|_| no_finite_basis.is_some());
        let limit =
            options.degree_limit.or(highest).unwrap_or_else(|| default_degree_limit(input.supports()));
        Ok(Self { no_finite_basis, ..Self::new(input, FanKind::Sagbi(limit), options, context)? })
    }

    fn new(input: &Input, kind: FanKind, given: &FanOptions, context: &Context<'a>) -> Result<Self> {
        let (search, mut options) = (given.search.resolve()?, termorder_detect::FanOptions::default());
        (options.kind, options.symmetry) = (kind, search.symmetry);
        (options.scalings, options.cones, options.squarefree) =
            (given.search.scalings, search.cones, given.squarefree);
        options.goal = match (given.count, given.smallest, given.union) {
            (true, true, _) => return Err(Error::conflict("count", "smallest")),
            (true, _, true) => return Err(Error::conflict("count", "union")),
            (_, true, true) => return Err(Error::conflict("smallest", "union")),
            (true, ..) => FanGoal::Count,
            (_, true, _) => FanGoal::Smallest,
            _ => FanGoal::List,
        };
        if given.union && given.search.up_to_symmetry {
            return Err(Error::conflict("union", "up_to_symmetry"));
        }
        Ok(Self {
            input: input.clone(),
            context: context.clone(),
            options,
            wants_union: given.union,
            no_finite_basis: None,
        })
    }

    /// Whether any basis is handed out.
    pub(super) fn lists(&self) -> bool {
        self.options.goal != FanGoal::Count && !self.wants_union
    }

    /// Calls `visit` with each basis that is asked for, until it fails.
    ///
    /// # Errors
    /// If a checkpoint is refused, and the error of `visit`. Any other failure is the [`Answer::outcome`] of what was
    /// found until then.
    pub fn run(&self, run: Run<'_>, mut visit: impl FnMut(FanBasis) -> Result + Send) -> Result<Answer<Fan>> {
        let (ring, grevlex) = (self.input.ring(), TermOrder::grevlex());
        let (mut union, mut known, mut unfinished) = (Vec::new(), HashSet::new(), Vec::new());
        let (mut listed, mut visited) = (0, Ok(()));
        let no_finite_basis = self.no_finite_basis.clone();
        let (field, mut exact_union) =
            (self.input.proper_extension().map(|system| system.field()), Vec::new());
        let mut receive = |cone: FanCone, exact: Vec<ExtendedPolynomial>| {
            let (order, lightest) =
                (TermOrder::weight(cone.weight.iter().cloned()), self.input.is_lightest());
            let (weight, orbit_size) = (Weight::new(cone.weight, lightest), cone.orbit_size);
            let facets = cone.facets.map(|rows| Weight::rows(rows, lightest));
            let Some(basis) = cone.basis else {
                unfinished.push(UnfinishedCone { weight, orbit_size, facets });
                return ControlFlow::Continue(());
            };
            listed += orbit_size;
            if self.wants_union {
                // No two elements of reduced bases have the same support, unless one is a multiple of the other.
                let is_new = |f: &ExtendedPolynomial| known.insert(f.support().clone());
                exact_union.extend(exact.into_iter().filter(is_new));
                let plain = basis.iter().filter(|_| field.is_none());
                union.extend(plain.map(|f| f.monic(&grevlex)).filter(|f| known.insert(f.clone())));
            } else {
                let leads = basis.iter().filter_map(|f| f.leading_exponents(&order));
                let leading_monomials = leads.map(|lead| ring.display_monomial(lead).to_string()).collect();
                let basis = match field {
                    Some(field) => Polynomials::over(field, ring, &order, exact),
                    None => Polynomials::new(ring, &order, basis).within(self.input.extended_field()),
                };
                visited = visit(FanBasis { weight, leading_monomials, basis, orbit_size, facets });
            }
            if visited.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        let (options, mut conditions) = (&self.options, None);
        let ended = self.context.run(|control| {
            let Some(system) = self.input.proper_extension() else {
                let (generators, visit) = (self.input.generators()?, |cone| receive(cone, Vec::new()));
                return Ok(termorder_detect::fan(
                    ring,
                    generators,
                    options,
                    run.into_inner(),
                    control,
                    visit,
                )?);
            };
            let (summary, found) = fan_over(system, options, run.into_inner(), control, &mut receive)?;
            conditions = Some(found);
            Ok(summary)
        });
        visited?;
        let mut fan =
            Fan { count: listed, squarefree: self.options.squarefree, no_finite_basis, ..Fan::default() };
        let mut failure = match ended {
            Err(error) if error.kind() == ErrorKind::Input && listed == 0 => return Err(error),
            Err(error) => Some(error),
            Ok(summary) => {
                (fan.count, fan.universal_size, fan.has_ended) =
                    (summary.count, summary.universal_size, summary.complete);
                (fan.smallest, fan.largest) = summary.sizes.unzip();
                if self.options.symmetry == termorder_detect::Symmetry::Orbits {
                    if !summary.is_whole_group {
                        self.context.note("the group is very large, so the orbits are those of a subgroup");
                    }
                    (fan.orbits, fan.group_order) = (Some(summary.orbits), Some(summary.group_order));
                }
                summary.stopped.map(Error::Stopped)
            }
        };
        union.sort_by(|f, g| grevlex.compare(f.exponents(0), g.exponents(0)));
        exact_union.sort_by(|f, g| grevlex.compare(f.support().exponents(0), g.support().exponents(0)));
        let control = Control::new();
        fan.union = match Exact::of(&self.input, &control) {
            _ if !self.wants_union => None,
            Some(exact) => Some(exact.list(
                ring,
                &grevlex,
                exact_union.iter().map(|f| exact.monic(f, &grevlex)).collect::<Result<_, _>>()?,
            )),
            None => Some(Polynomials::new(ring, &grevlex, union).within(self.input.extended_field())),
        };
        if let FanKind::Sagbi(limit) = self.options.kind {
            if failure.is_none() && !unfinished.is_empty() {
                let reached = Message::from(format!("not every cone has a basis within degree {limit}; "));
                failure = Some(Error::Limit(match &fan.no_finite_basis {
                    Some(proof) => proof.to_string().into(),
                    None => reached.option("degree_limit").then(" raises that, but a basis may be infinite"),
                }));
            }
            (fan.degree_limit, fan.unfinished) = (Some(limit), Some(unfinished));
        }
        Ok(Answer::new(&self.input, fan).cut_short_by(failure).under(conditions, &self.context))
    }

    /// Walks through the fan, and keeps its bases in [`Fan::bases`].
    ///
    /// # Errors
    /// As for [`FanWalk::run`].
    pub fn collect(&self) -> Result<Answer<Fan>> {
        let mut bases = Vec::new();
        let mut found = self.run(Run::default(), |basis| {
            bases.push(basis);
            Ok(())
        })?;
        found.bases = self.lists().then_some(bases);
        Ok(found)
    }
}
