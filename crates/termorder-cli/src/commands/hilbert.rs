//! `hilbert`: the Hilbert series of an ideal, an algebra, or the algebra of the leading monomials.

use std::io::Write;

use clap::builder::PossibleValue;
use termorder::export::Sheet;
use termorder::text::joined;
use termorder::{Hilbert, HilbertOptions, SeriesOf};

use crate::arguments::{FormatArgs, InputArgs, MultigradingArgs, OrderArgs, choice};
use crate::error::Result;
use crate::polynomials::export;
use crate::session::Session;

/// Compute a Hilbert series, with its dimension and degree
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  termorder hilbert ideal -e 'x*z - y^2, x*w - y*z, y*w - z^2'
  termorder example grassmannian 3 6 | termorder hilbert algebra -")]
pub(crate) struct Args {
    /// What the series is of
    #[arg(value_parser = choice::<SeriesOf>([
        PossibleValue::new("ideal").help("The ring modulo the initial ideal"),
        PossibleValue::new("algebra").help("The algebra of the input"),
        PossibleValue::new("leading-algebra").help("The algebra of the input's leading monomials"),
        PossibleValue::new("initial-algebra").hide(true),
    ]))]
    subject: SeriesOf,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    format: FormatArgs,
    #[command(flatten)]
    grading: MultigradingArgs,
    #[command(flatten)]
    order: OrderArgs,
}

pub(crate) fn run(args: &Args, session: &mut Session) -> Result {
    let format = session.format(&args.format)?;
    let input = session.read(&args.input)?;
    let mut options: HilbertOptions = args.order.options();
    (options.of, options.grading) = (args.subject, args.grading.grading.clone());
    options.multidegree.clone_from(&args.grading.multidegree);
    let found = termorder::hilbert(&input, &options, &session.context())?;
    session.print(&found, |session| match format {
        Some(format) => export(session, format, &heading(args.subject, &found), Sheet::try_from(&*found)?),
        None => describe(args.subject, &found, session),
    })
}

fn heading(subject: SeriesOf, found: &Hilbert) -> String {
    let name = match subject {
        SeriesOf::Ideal => format!("The ring modulo the initial ideal for {}", found.term_order),
        SeriesOf::Algebra => "The algebra".into(),
        _ => format!("The algebra of the leading monomials for {}", found.term_order),
    };
    let is_standard = found.generator_degrees.iter().all(|&degree| degree == 1);
    let dimension = found.dimension.map_or("-1".into(), |dimension| dimension.to_string());
    let degree = if is_standard { "degree" } else { "weighted degree" };
    format!("{name} has Krull dimension {dimension} and {degree} {}", found.degree)
}

fn describe(subject: SeriesOf, found: &Hilbert, session: &mut Session) -> Result {
    let is_standard = found.generator_degrees.iter().all(|&degree| degree == 1);
    writeln!(session, "{}.", heading(subject, found))?;
    writeln!(session, "  Hilbert series:   {}", found.fraction())?;
    writeln!(session, "  Hilbert function: {}, ...", joined(&found.hilbert_function, ", "))?;
    if let Some(series) = &found.multigraded {
        writeln!(session, "  Multigraded:      {}", series.fraction())?;
        if let Some((degree, value)) = series.multidegree.as_ref().zip(series.value.as_ref()) {
            writeln!(session, "  Its value:        {value} in the multidegree {}", joined(degree, ","))?;
        }
    }
    if found.grading.is_empty() {
        return Ok(());
    }
    write!(session, "  Grading:          the variables have the degrees {}", joined(&found.grading, ","))?;
    match (subject, &found.generator_degrees[..]) {
        (SeriesOf::Ideal, _) | (_, []) => writeln!(session)?,
        _ if is_standard => writeln!(session, "; each generator counts as 1")?,
        (_, degrees) => writeln!(session, "; the generators count as {}", joined(degrees, ","))?,
    }
    Ok(())
}
