//! `termorder tropical`

use std::io::Write;

use termorder::text::{counted, joined};
use termorder::{Degeneration, FailingRelation};

use crate::arguments::{FormatArgs, InputArgs, OrderArgs};
use crate::error::Result;
use crate::polynomials;
use crate::session::Session;

/// Find the tropical cone, initial ideal and toric degeneration of a SAGBI order
///
/// y1, y2, ... stand for the generators as given. Initial forms keep the heaviest terms, unless --lightest
/// is given.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  termorder tropical -e 'x^2 + y^2, x*y, y^2' --weight 2,1")]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    format: FormatArgs,
    #[command(flatten)]
    order: OrderArgs,
}

pub(crate) fn run(args: &Args, session: &mut Session) -> Result {
    let format = session.format(&args.format)?;
    let input = session.read(&args.input)?;
    let found = termorder::tropical(&input, &args.order.options(), &session.context())?;
    session.print(&found, |session| {
        let order = &found.term_order;
        let heading = match found.is_basis {
            true => format!("The input is a SAGBI basis for {order}. y1, y2, ... stand for its generators"),
            false => format!("The input is not a SAGBI basis for {order}, so it must be completed first"),
        };
        if let Some(format) = format {
            return polynomials::export(session, format, &heading, &*found);
        }
        session.set_verdict(found.is_basis);
        writeln!(session, "{heading}.")?;
        found.degeneration.iter().try_for_each(|degeneration| describe(degeneration, session))?;
        found.obstruction.iter().try_for_each(|obstruction| explain(obstruction, session))
    })
}

fn describe(found: &Degeneration, session: &mut Session) -> Result {
    let (dimension, rays) = (found.dimension, counted(found.rays.len(), "ray", "rays"));
    writeln!(session, "\nIts cone in the tropical variety has dimension {dimension} and {rays}:")?;
    found.rays.iter().try_for_each(|ray| writeln!(session, "  ({})", joined(ray.printed(), ", ")))?;
    if found.family.is_empty() {
        return Ok(writeln!(session, "\nThe generators have no relation, so the variety is already toric.")?);
    }
    writeln!(session, "\nThe initial ideal inside the cone:")?;
    found.initial_ideal.texts().try_for_each(|binomial| writeln!(session, "  {binomial}"))?;
    let point = joined(found.generator_weights.printed(), ", ");
    let t = &found.parameter;
    writeln!(
        session,
        "\nThe flat family at ({point}), which is the variety at {t} = 1 and toric at {t} = 0:"
    )?;
    Ok(found.family.texts().try_for_each(|member| writeln!(session, "  {member}"))?)
}

fn explain(FailingRelation { relation, remainder, .. }: &FailingRelation, session: &mut Session) -> Result {
    writeln!(session, "The leading terms satisfy\n  {relation}")?;
    if let Some(remainder) = remainder {
        writeln!(session, "but at the generators that subduces to\n  {remainder}")?;
    }
    writeln!(
        session,
        "If 'termorder complete' ends for this order, its output has a toric degeneration there."
    )?;
    Ok(writeln!(session, "'termorder sagbi' finds the orders for which nothing has to be added.")?)
}
