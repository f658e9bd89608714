//! `homotopy`: a SAGBI homotopy for general linear combinations of blocks, with the numbers of paths and solutions.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use termorder_control::{Control, Stopped};
use termorder_homotopy::{Blocks, Class, Unfit};
use termorder_poly::{Integer, Natural, Ring, TermOrder};

use crate::answer::Answer;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::exact::Exact;
use crate::input::{Input, OrderOptions, from_order};
use crate::json::exact;
use crate::values::{Polynomials, Weight};

/// How long the costliest proof of the map's degree may take.
const PATIENCE: Duration = Duration::from_secs(1);
/// How long paths may still be counted after the time limit.
const GRACE: Duration = Duration::from_millis(250);

/// The options of [`homotopy`].
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct HomotopyOptions {
    /// The order, on the variables of the text. If nothing is set, a good one is searched for.
    #[serde(flatten)]
    pub order: OrderOptions,
    /// The number of equations from each block. It is needed unless there is one block, or one for each variable.
    pub equations: Option<Vec<usize>>,
    /// Go on until the degree of the map is proved. Otherwise that is given up after a second.
    pub prove: bool,
    /// Leave out the Bernstein bound, which can take far longer than all the rest.
    pub no_bernstein: bool,
}

from_order!(HomotopyOptions);

/// A homotopy and its counts. In an incomplete answer, `None` also stands for what was not found in time.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Homotopy {
    /// The number of polynomials in each block.
    pub blocks: Vec<usize>,
    /// The number of equations from each block.
    pub equations: Vec<usize>,
    /// Whether some order, or the one given, makes the blocks a SAGBI basis, each times a variable of its own.
    pub is_basis: Option<bool>,
    /// A weight under which each polynomial has one heaviest term; `None` if a search has found no order.
    pub weight: Option<Weight>,
    /// Those terms' monomials, block by block.
    pub leading_monomials: Option<Vec<Polynomials>>,
    /// The name of the parameter, which is the last variable of the deformation.
    pub parameter: Option<String>,
    /// Block by block, polynomials that are the input where the parameter is 1, and its leading terms at 0.
    pub deformation: Option<Vec<Polynomials>>,
    /// The solutions in the torus of the system at 0, where the paths start.
    #[serde(serialize_with = "exact")]
    pub paths: Option<Natural>,
    /// The degree of the map by the blocks to a product of projective spaces; `None` if its fibres are not finite.
    #[serde(serialize_with = "exact")]
    pub map_degree: Option<Natural>,
    /// Whether `map_degree`, and so `solutions`, is proved.
    pub map_degree_proved: bool,
    /// The degree of the map by the leading monomials, likewise.
    #[serde(serialize_with = "exact")]
    pub monomial_map_degree: Option<Natural>,
    /// For a basis, the isolated solutions of a general system outside the base locus.
    #[serde(serialize_with = "exact", skip_serializing_if = "Option::is_none")]
    pub solutions: Option<Natural>,
    /// The mixed volume of the whole supports, which is the number of paths of a polyhedral homotopy.
    #[serde(serialize_with = "exact")]
    pub bernstein_bound: Option<Natural>,
}

/// The SAGBI homotopy for a system whose equations are general linear combinations of the blocks of the input.
///
/// Read the input with [`InputOptions::blocks`](crate::InputOptions::blocks), or it is one block. The answer is in
/// the variables of the text. Without an order, a class is searched for that loses no solution, or else few.
///
/// # Errors
/// If the characteristic is positive, a block is zero, or an option does not fit. After a stop the answer is
/// incomplete, and has what was found.
pub fn homotopy(input: &Input, options: &HomotopyOptions, context: &Context) -> Result<Answer<Homotopy>> {
    let input = &input.unscaled();
    let blocks = match input.proper_extension() {
        Some(system) => Blocks::over(system, options.equations.as_deref()),
        None => Blocks::new(input.system()?, options.equations.as_deref()),
    };
    let blocks = blocks.map_err(|unfit| match unfit {
        Unfit::Equations { .. } => Error::option("equations", unfit.to_string()),
        _ => Error::refused(unfit.to_string()),
    })?;
    let OrderOptions { weight, matrix, order } = &options.order;
    let is_given = weight.is_some() || matrix.is_some() || order.is_some();
    let order = is_given.then(|| options.order.choose(input, context)).transpose()?;
    let (sizes, equations) = (blocks.iter().map(<[_]>::len).collect(), blocks.equations().into());
    let found = Homotopy { blocks: sizes, equations, ..Homotopy::default() };
    let mut work = Work { blocks, input, no_bernstein: options.no_bernstein, class: None, found };
    let patience = if options.prove { Duration::MAX } else { PATIENCE };
    let stop = match context.run(|control| work.run(order.as_deref(), patience, control)) {
        Ok(()) => None,
        Err(Error::Stopped(stopped)) => Some(stopped),
        Err(error) => return Err(error),
    };
    if stop == Some(Stopped::TimeLimit) && work.found.is_basis.is_none() {
        // Whatever this does not reach stays unknown.
        let _ = context.install(|| work.guess(order.as_deref(), &Control::new().with_time_limit(GRACE)));
    }
    Ok(Answer::new(input, work.found)
        .cut_short_by(stop.map(Error::from))
        .under(work.blocks.conditions(), context))
}

/// The answer as it grows, so that a stop loses nothing.
struct Work<'a> {
    blocks: Blocks,
    input: &'a Input,
    no_bernstein: bool,
    class: Option<Class>,
    found: Homotopy,
}

impl Work<'_> {
    fn run(&mut self, order: Option<&TermOrder>, patience: Duration, control: &Control) -> Result {
        let (class, is_basis) = match order {
            Some(order) => {
                let class = self.blocks.class_of(order, control)?;
                let is_basis = self.blocks.is_sagbi(&class, control)?;
                (Some(class), is_basis)
            }
            None => {
                self.blocks.first_sagbi_class(control)?.map_or((None, false), |class| (Some(class), true))
            }
        };
        self.found.is_basis = Some(is_basis);
        class.into_iter().try_for_each(|class| self.adopt(class, control))?;
        // An algebra has the dimension of its initial algebra, so then no fibre is finite.
        if is_basis && self.found.monomial_map_degree.is_none() {
            self.found.map_degree_proved = true;
        } else {
            let map = self.blocks.map_degree(patience, control)?;
            (self.found.map_degree, self.found.map_degree_proved) = (map.degree, map.is_proved);
        }
        if is_basis {
            self.count_solutions();
        }
        if let (None, Some(mut class), Some(degree)) = (order, self.class.clone(), &self.found.map_degree) {
            self.blocks.improve(&mut class, degree, control)?;
            self.adopt(class, control)?;
        }
        self.find_bound(control)
    }

    /// Describes the homotopy of the given order, or else of grevlex, though it may not be a SAGBI order.
    fn guess(&mut self, order: Option<&TermOrder>, control: &Control) -> Result {
        self.adopt(self.blocks.class_of(order.unwrap_or(&TermOrder::grevlex()), control)?, control)?;
        self.find_bound(control)
    }

    /// Fills in all that depends on the class.
    fn adopt(&mut self, class: Class, control: &Control) -> Result {
        if self.class.as_ref() == Some(&class) {
            return Ok(());
        }
        let Self { blocks, found, input, .. } = self;
        let (deformation, leads) = (blocks.deformation(&class, control)?, blocks.leading_monomials(&class)?);
        let degree = blocks.monomial_map_degree(&class, control)?;
        // The terms are printed by ascending power of the parameter.
        let row = class.weight().iter().map(Integer::from).chain([Integer::from(0)]).collect();
        let (names, parameter) = (blocks.ring().names(), input.free_name("t", blocks.ring().names()));
        let (ring, printing) = (
            &Ring::new(blocks.ring().field(), names.iter().chain([&parameter]))?,
            TermOrder::grevlex().refining(vec![row])?,
        );
        let listed = |ring, order: &TermOrder, lists: Vec<_>| {
            Some(lists.into_iter().map(|list| Polynomials::new(ring, order, list)).collect())
        };
        found.weight = Some(Weight::new(class.weight(), input.is_lightest()));
        found.leading_monomials = listed(blocks.ring(), &TermOrder::grevlex(), leads);
        found.parameter = Some(parameter);
        found.deformation = match Exact::of(input, control) {
            None => listed(ring, &printing, deformation.blocks),
            Some(exact) => {
                let mut deformed = exact.generators.iter().map(|f| exact.homogenised(f, class.weight()));
                let block = |&size: &usize| {
                    Ok(exact.list(ring, &printing, deformed.by_ref().take(size).collect::<Result<_, _>>()?))
                };
                Some(found.blocks.iter().map(block).collect::<Result<_>>()?)
            }
        };
        (found.monomial_map_degree, found.paths) = (degree, None);
        found.paths = Some(blocks.paths(&class, control)?);
        self.class = Some(class);
        Ok(())
    }

    fn find_bound(&mut self, control: &Control) -> Result {
        if !self.no_bernstein {
            self.found.bernstein_bound = Some(self.blocks.bernstein_bound(control)?);
        }
        Ok(())
    }

    fn count_solutions(&mut self) {
        let found = &mut self.found;
        found.solutions = match (&found.paths, &found.monomial_map_degree, &found.map_degree) {
            (Some(paths), Some(of_monomials), Some(degree)) => Some(paths / of_monomials * degree),
            _ => Some(Natural::from(0u32)),
        };
    }
}
