//! A search that is prepared once, and then hands out its classes as it finds them.

use std::ops::ControlFlow;

use termorder_control::Stopped;
use termorder_detect::{
    Class, Conditions, Detector, Goal, Options, Question, RankBy, Ranker, Summary, Symmetry,
};
use termorder_poly::Natural;
use termorder_subduction::generator_degrees;

use super::found::{Detection, Order, Shown, Standing};
use super::options::{DetectOptions, RankOptions, Run};
use crate::answer::Answer;
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};
use crate::input::Input;
use crate::message::Message;
use crate::no_finite_basis::NoFiniteBasis;

/// The most values of a Hilbert function that a ranking gives, and how many it gives unless told otherwise.
const MOST_VALUES: usize = 1000;
const VALUES: usize = 10;

/// Detection or a ranking, for lists that may be too long to hold.
///
/// The classes, their weights and their sequence are the same for any number of threads.
///
/// ```
/// use std::ops::ControlFlow;
/// use termorder::{Context, ExampleOptions, Run, Search};
///
/// let context = Context::new();
/// let minors = termorder::example(&ExampleOptions::new("minors", &[2, 3, 3]), &context)?;
/// let search = Search::sagbi(&minors.input, &Default::default(), &context)?;
/// let found = search.run(Run::default(), |class, _| {
///     println!("{:?}", class.weight);
///     ControlFlow::Continue(())
/// })?;
/// assert_eq!(found.count, 6);
/// # Ok::<(), termorder::Error>(())
/// ```
pub struct Search<'a> {
    pub(super) input: Input,
    pub(super) context: Context<'a>,
    pub(super) question: Question,
    pub(super) options: Options,
    /// The measure of a ranking, and how many values of a Hilbert function it gives.
    pub(super) ranking: Option<(RankBy, usize)>,
    engine: Engine,
}

enum Engine {
    Detector(Detector),
    Ranker(Ranker),
    /// The preparation was stopped, so the search has found nothing.
    Stopped(Stopped),
}

impl<'a> Search<'a> {
    /// Prepares [`classes`](crate::classes).
    ///
    /// # Errors
    /// As there. A stop is no error: the search then finds nothing, and says that it is incomplete.
    pub fn classes(input: &Input, options: &DetectOptions, context: &Context<'a>) -> Result<Self> {
        options.refuse_squarefree()?;
        let input = &input.under(options.valuation.as_deref(), context)?;
        Self::detection(input, Question::Classes, options.resolve()?, context)
    }

    /// Prepares [`gb`](crate::gb).
    ///
    /// # Errors
    /// As there.
    pub fn gb(input: &Input, options: &DetectOptions, context: &Context<'a>) -> Result<Self> {
        if options.valuation.is_some() || input.valuation().is_some() {
            return Err(Error::valuation_of_ideal());
        }
        let criterion = options.criterion.unwrap_or_default().for_ideal()?;
        let question = if options.squarefree {
            Question::SquarefreeGroebner(criterion)
        } else {
            Question::Groebner(criterion)
        };
        Self::detection(input, question, options.resolve()?, context)
    }

    /// Prepares [`sagbi`](crate::sagbi).
    ///
    /// # Errors
    /// As there.
    pub fn sagbi(input: &Input, options: &DetectOptions, context: &Context<'a>) -> Result<Self> {
        options.refuse_squarefree()?;
        let input = &input.under(options.valuation.as_deref(), context)?;
        let question = Question::Sagbi(options.criterion.unwrap_or_default().for_algebra()?);
        Self::detection(input, question, options.resolve()?, context)
    }

    /// Prepares [`rank`](crate::rank). It measures one class of each orbit before the first is handed out.
    ///
    /// # Errors
    /// As there.
    pub fn rank(input: &Input, options: &RankOptions, context: &Context<'a>) -> Result<Self> {
        let input = &input.under(options.valuation.as_deref(), context)?;
        let (ring, by, values) = (input.ring(), options.by, options.values.unwrap_or(VALUES));
        let mut grading = options.grading.as_ref().map(|given| given.to_degrees(ring)).transpose()?;
        if grading.is_some() && by == RankBy::Nice {
            let measures = Message::default().option("grading").then(" is for ").setting("by", "preferable");
            return Err(Error::Refused(measures.then(" and ").setting("by", "groebner")));
        }
        if let Some(valuation) = input.valuation() {
            match (by, &grading) {
                (RankBy::Groebner, _) => return Err(Error::valuation_of_ideal()),
                (RankBy::Preferable, None) => grading = Some(valuation.generators.grading().to_vec()),
                (_, Some(given)) => drop(generator_degrees(ring, input.monomials(), given)?),
                _ => {}
            }
        }
        if !(1..=MOST_VALUES).contains(&values) {
            return Err(Error::option("values", format!("expected a number from 1 to {MOST_VALUES}")));
        }
        let options = options.search.resolve()?;
        let engine = prepared(context.run(|control| {
            Ok(Engine::Ranker(match input.proper_extension() {
                Some(system) => Ranker::over(system, by, grading.as_deref(), &options, control)?,
                None => Ranker::new(ring, input.generators()?, by, grading.as_deref(), &options, control)?,
            }))
        }))?;
        let (input, context) = (input.clone(), context.clone());
        Ok(Self { input, context, question: Question::Classes, options, ranking: Some((by, values)), engine })
    }

    pub(super) fn detection(
        input: &Input,
        question: Question,
        options: Options,
        context: &Context<'a>,
    ) -> Result<Self> {
        let engine = prepared(context.run(|control| {
            let question = match (question, input.valuation()) {
                (Question::Sagbi(criterion), Some(valuation)) => {
                    valuation.generators.question(criterion, control)?
                }
                _ => question,
            };
            Ok(Engine::Detector(match input.proper_extension() {
                Some(system) => Detector::over(system, question, &options, control)?,
                None => Detector::new(input.ring(), input.generators()?, question, &options, control)?,
            }))
        }))?;
        Ok(Self { input: input.clone(), context: context.clone(), question, options, ranking: None, engine })
    }

    /// The polynomials whose classes are searched. Under a valuation they are the initial forms.
    pub fn input(&self) -> &Input {
        &self.input
    }

    /// Calls `visit` with each class that is asked for, and with its standing in a ranking, until it breaks.
    ///
    /// # Errors
    /// If a checkpoint is refused, or if a class cannot be judged before any has passed. A later failure, or one
    /// of the cluster, is the [`Answer::outcome`] of what was found until then.
    pub fn run(
        &self,
        run: Run<'_>,
        mut visit: impl FnMut(&Class, Option<&Standing>) -> ControlFlow<()> + Send,
    ) -> Result<Answer<Detection>> {
        let mut listed = Natural::default();
        let ended = self.context.run(|_| {
            self.drive(run, |class, standing| {
                listed += &class.orbit_size;
                visit(class, standing)
            })
        });
        let mut answer = Answer::new(&self.input, self.nothing_found());
        match ended {
            Ok(summary) => {
                let conditions = self.conditions(&summary);
                (answer.complete, answer.failure) = (summary.complete, summary.stopped.map(Error::Stopped));
                let found = &mut answer.value;
                (found.count, found.orbits, found.universal) =
                    (summary.count, summary.orbits, summary.universal);
                found.refuted = summary.refuted.filter(|_| self.question != Question::Classes);
                found.group_order = Some(summary.group_order);
                found.counterexample =
                    summary.counterexample.map(|class| Order::new(&self.input, &class, None));
                let has_none = summary.complete && found.count == 0u32 && !found.failing;
                if has_none && matches!(self.question, Question::Sagbi(_)) {
                    found.no_finite_basis = NoFiniteBasis::prove(&self.input, &self.context);
                }
                Ok(match conditions {
                    Ok(conditions) => answer.under(conditions, &self.context),
                    Err(error) => answer.cut_short_by(Some(error)),
                })
            }
            Err(error) if error.kind() == ErrorKind::Input && listed == 0u32 => Err(error),
            Err(error) => {
                let is_stopped_test =
                    error.kind() == ErrorKind::Stopped && self.question != Question::Classes;
                (answer.value.count, answer.value.refuted) = (listed, is_stopped_test.then(Natural::default));
                Ok(answer.cut_short_by(Some(error)))
            }
        }
    }

    /// Runs the search, and keeps its classes in [`Detection::orders`].
    ///
    /// # Errors
    /// As for [`Search::run`].
    pub fn collect(&self) -> Result<Answer<Detection>> {
        let mut orders = Vec::new();
        let mut found = self.run(Run::default(), |class, standing| {
            orders.push(Order::new(&self.input, class, standing));
            ControlFlow::Continue(())
        })?;
        (found.orders, found.shown.orders) = (orders, !self.options.count_only);
        Ok(found)
    }

    /// The number of all classes, passing or not, if a small fixed amount of work finds it before any stop.
    pub fn count_classes_cheaply(&self) -> Option<Natural> {
        self.context.run(|control| Ok(self.detector()?.count_classes_cheaply(control)?)).ok().flatten()
    }

    pub(super) fn detector(&self) -> Result<&Detector> {
        match &self.engine {
            Engine::Detector(detector) => Ok(detector),
            Engine::Ranker(_) => Err(Error::refused("a ranking has no estimate")),
            Engine::Stopped(stopped) => Err(Error::Stopped(*stopped)),
        }
    }

    /// Over an extension, the values of its parameters for which a run that has ended so is right.
    fn conditions(&self, summary: &Summary) -> Result<Option<Conditions>> {
        let Some(system) = self.input.proper_extension() else { return Ok(None) };
        self.context.run(|control| match &self.engine {
            Engine::Detector(detector) => Ok(Some(detector.conditions(summary, control)?)),
            // A ranking depends on the grading, and so on every term.
            _ => Ok(Some(Conditions::for_every_term(system))),
        })
    }

    fn drive(
        &self,
        run: Run<'_>,
        mut visit: impl FnMut(&Class, Option<&Standing>) -> ControlFlow<()>,
    ) -> Result<Summary> {
        let control = self.context.control();
        let inner = run.into_inner();
        Ok(match &self.engine {
            Engine::Stopped(stopped) => return Err(Error::Stopped(*stopped)),
            Engine::Detector(detector) => detector.run_with(inner, control, |class| visit(class, None))?,
            Engine::Ranker(ranker) => {
                let values = self.ranking.map_or(0, |(_, values)| values);
                let mut standing: Option<Standing> = None;
                ranker.run_with(inner, control, |class, place| {
                    if standing.as_ref().is_none_or(|last| last.rank != place.rank) {
                        standing = Some(Standing::new(place, values));
                    }
                    visit(class, standing.as_ref())
                })?
            }
        })
    }

    pub(super) fn nothing_found(&self) -> Detection {
        let shown = Shown {
            orders: false,
            orbits: self.options.symmetry == Symmetry::Orbits,
            universal: self.ranking.is_none(),
            counterexample: self.options.goal == Goal::Universal,
        };
        let grading = if let Engine::Ranker(ranker) = &self.engine { ranker.grading() } else { None };
        Detection {
            grading: grading.map(<[u64]>::to_vec),
            failing: self.options.failing,
            shown,
            ..Detection::default()
        }
    }
}

fn prepared(engine: Result<Engine>) -> Result<Engine> {
    match engine {
        Err(Error::Stopped(stopped)) => Ok(Engine::Stopped(stopped)),
        other => other,
    }
}
