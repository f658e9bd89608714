//! `rank`: all classes of term orders, best first.

use clap::ValueEnum;
use termorder::text::{counted, joined};
use termorder::{RankBy, RankOptions, Search};

use crate::arguments::{GradingArgs, InputArgs, ValuationArgs};
use crate::error::Result;
use crate::search::{self, SearchArgs};
use crate::session::Session;

/// List all classes of term orders, those that come nearest to a basis first
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  termorder example principal-minors 3 | termorder rank - --by nice --up-to-symmetry
  termorder rank -e 'x^2 + y^2, x*y, y^2' --by preferable")]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// What makes a class better
    #[arg(long, default_value = "nice")]
    by: By,
    #[command(flatten)]
    grading: GradingArgs,
    #[command(flatten)]
    valuation: ValuationArgs,
    /// Show this many values of each Hilbert function
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = clap::value_parser!(u16).range(1..=1000))]
    values: u16,
    #[command(flatten)]
    search: SearchArgs,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum By {
    /// A larger dimension, then degree, of the toric variety of the leading monomials
    Nice,
    /// A larger Hilbert function of the algebra of the leading monomials
    Preferable,
    /// A smaller Hilbert function of the ring modulo the leading monomials
    Groebner,
}

pub(crate) fn run(args: &Args, session: &mut Session) -> Result {
    let format = session.format(&args.search.format)?;
    let (input, context) = (session.read(&args.input)?, session.context());
    let (by, measure) = match args.by {
        By::Nice => (RankBy::Nice, "the larger dimension, then degree, of the toric variety"),
        By::Preferable => {
            (RankBy::Preferable, "the larger Hilbert function of the leading monomials' algebra")
        }
        By::Groebner => (RankBy::Groebner, "the smaller Hilbert function modulo the leading monomials"),
    };
    let mut options = RankOptions::default();
    (options.search, options.by) = (args.search.options(), by);
    (options.grading, options.values) = (args.grading.grading.clone(), Some(args.values.into()));
    options.valuation.clone_from(&args.valuation.valuation);
    let search = Search::rank(&input, &options, &context)?;
    let input = search.input().clone();
    let listing = search::listing(&input, &search, format, "Best first, here are", session)?;
    let mut ended = args.search.run(&search, Some(listing), session)?;

    let classes = counted(&ended.found.count, "class", "classes");
    let mut conclusion = vec![match ended.found.is_complete() {
        true => format!("The {classes} of term orders, ranked by {measure}."),
        false => format!("Incomplete: the {classes} found so far, ranked by {measure}."),
    }];
    conclusion.extend(args.search.orbit_remark(&ended.found));
    if let Some(degrees) = &ended.found.grading {
        conclusion.push(format!("The degrees of the variables are {}.", joined(degrees, ", ")));
    }
    let is_misfit = || termorder::fitting_measure(&input, &context).is_ok_and(|fitting| fitting != by);
    if by == RankBy::Nice && !session.wants_json() && is_misfit() {
        conclusion.push(
            "The generators have unequal degrees, which only '--by preferable' takes into account.".into(),
        );
    }
    ended.print(&conclusion, session)?;
    ended.outcome().map(drop)
}
