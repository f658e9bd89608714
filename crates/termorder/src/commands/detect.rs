//! `classes`, `gb`, `sagbi` and `rank`, with their lists in memory. A [`Search`] hands out a list as it is found.

use termorder_detect::RankBy;
use termorder_detect::grading::algebra_grading;
use termorder_subduction::generator_degrees;

use crate::answer::Answer;
use crate::context::Context;
use crate::error::Result;
use crate::input::{Input, are_unequal};
use crate::search::{DetectOptions, Detection, RankOptions, Search};

/// The classes of term orders: the possible choices of leading monomials.
///
/// # Errors
/// If the options exclude each other, or if the input passes a limit of the search. After a stop the answer is
/// incomplete, and has what was found.
pub fn classes(input: &Input, options: &DetectOptions, context: &Context) -> Result<Answer<Detection>> {
    Search::classes(input, options, context)?.collect()
}

/// The classes of term orders for which the input is a Gröbner basis of its ideal.
///
/// # Errors
/// As for [`classes`], and if the criterion does not fit the input.
pub fn gb(input: &Input, options: &DetectOptions, context: &Context) -> Result<Answer<Detection>> {
    Search::gb(input, options, context)?.collect()
}

/// The classes of term orders for which the input is a SAGBI basis of its algebra.
///
/// # Errors
/// As for [`gb`].
pub fn sagbi(input: &Input, options: &DetectOptions, context: &Context) -> Result<Answer<Detection>> {
    Search::sagbi(input, options, context)?.collect()
}

/// All classes of term orders, those that come nearest to a basis first.
///
/// # Errors
/// As for [`classes`], and if the measure needs a grading that the input lacks.
pub fn rank(input: &Input, options: &RankOptions, context: &Context) -> Result<Answer<Detection>> {
    Search::rank(input, options, context)?.collect()
}

/// The measure by which [`rank`] best tells how near an order comes to making the input a SAGBI basis.
///
/// [`RankBy::Nice`] counts each generator as of degree 1, so it misleads where their degrees are unequal.
/// [`RankBy::Preferable`] fits those, but it needs a grading.
///
/// # Errors
/// When stopped.
pub fn fitting_measure(input: &Input, context: &Context) -> Result<RankBy> {
    context.run(|control| {
        let (ring, generators) = (input.ring(), input.supports());
        let Some(grading) = algebra_grading(ring, generators, control)? else { return Ok(RankBy::Nice) };
        let is_weighted = are_unequal(&generator_degrees(ring, generators, &grading)?);
        Ok(if is_weighted { RankBy::Preferable } else { RankBy::Nice })
    })
}
