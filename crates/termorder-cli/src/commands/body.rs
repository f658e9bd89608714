//! `termorder body`

use std::io::Write;

use termorder::text::{counted, joined};
use termorder::{Body, BodyOptions};

use crate::arguments::{FormatArgs, InputArgs, MultigradingArgs, OrderArgs, ValuationArgs};
use crate::error::Result;
use crate::polynomials;
use crate::session::Session;

/// Find the Newton-Okounkov body, its volume, and the degree of the variety
///
/// The input is first completed to a SAGBI basis. If that stops at a limit, the body is an inner bound and the
/// exit code is 3.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  termorder body -e 'x^2 + y^2, x*y, y^2' --weight 2,1")]
pub(crate) struct Args {
    #[command(flatten)]
    format: FormatArgs,
    #[command(flatten)]
    body: BodyArgs,
}

// What `plot body` takes too.
#[derive(clap::Args)]
pub(super) struct BodyArgs {
    #[command(flatten)]
    pub input: InputArgs,
    #[command(flatten)]
    order: OrderArgs,
    #[command(flatten)]
    grading: MultigradingArgs,
    #[command(flatten)]
    valuation: ValuationArgs,
    /// Add only elements whose leading monomial has at most this total degree [default: 4 times that of the
    /// input, at least 20]
    #[arg(long, value_name = "D")]
    degree_limit: Option<u64>,
}

impl BodyArgs {
    pub(super) fn options(&self) -> BodyOptions {
        let mut options: BodyOptions = self.order.options();
        (options.grading, options.degree_limit) = (self.grading.grading.clone(), self.degree_limit);
        options.multidegree.clone_from(&self.grading.multidegree);
        options.valuation.clone_from(&self.valuation.valuation);
        options
    }
}

pub(crate) fn run(args: &Args, session: &mut Session) -> Result {
    let format = session.format(&args.format)?;
    let input = session.read(&args.body.input)?;
    let body = termorder::body(&input, &args.body.options(), &session.context())?;
    session.print(&body, |session| match format {
        Some(format) => polynomials::export(session, format, &heading(&body), &*body),
        None => describe(&body, session),
    })
}

fn heading(body: &Body) -> String {
    let subject = if body.is_inner_bound { "An inner bound of the" } else { "The" };
    let (order, dimension, volume) = (&body.term_order, body.dimension, &body.volume);
    let corners = counted(body.vertices.len(), "vertex", "vertices");
    let of = body.multidegree.as_ref().map(|degree| format!(" of the multidegree {}", joined(degree, ",")));
    let of = of.unwrap_or_default();
    format!(
        "{subject} Newton-Okounkov body{of} for {order} has dimension {dimension}, {corners} and volume {volume}"
    )
}

fn describe(body: &Body, session: &mut Session) -> Result {
    let (variety, source) = match body.is_inner_bound {
        true => ("The toric variety of the bound", "an unfinished basis"),
        false => ("The variety", "a SAGBI basis"),
    };
    let degree = if body.is_weighted { "weighted degree" } else { "degree" };
    writeln!(session, "{}.", heading(body))?;
    writeln!(
        session,
        "{variety} has {degree} {} (dimension! times volume, over the lattice index {}).",
        body.degree, body.lattice_index
    )?;
    if body.is_weighted {
        writeln!(
            session,
            "It lies in a weighted projective space, since its generators have unequal degrees."
        )?;
    }
    let normality = match body.is_normal {
        Some(true) => "is normal",
        Some(false) => "is not normal",
        None => "may or may not be normal",
    };
    let elements = counted(body.basis.len(), "element", "elements");
    if let Some(rows) = &body.multigrading {
        let rows = joined(rows.iter().map(|row| joined(row, ",")), "; ");
        writeln!(
            session,
            "It is a slice of the cone of the leading exponents, from {source} of {elements}."
        )?;
        writeln!(session, "The rows of the grading are {rows}.")?;
    } else {
        writeln!(session, "The monoid of leading exponents, from {source} of {elements}, {normality}.")?;
        writeln!(session, "The variables have the degrees {}.", joined(&body.grading, ","))?;
    }
    writeln!(session, "\nVertices, as exponents of {}:", joined(body.basis.ring.names(), ", "))?;
    Ok(body.vertices.iter().try_for_each(|vertex| writeln!(session, "  ({})", joined(vertex, ", ")))?)
}
