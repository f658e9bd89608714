//! `degenerations`: the different toric degenerations that the SAGBI classes give.

use std::io::Write;
use std::path::PathBuf;

use termorder::text::{counted, grouped, joined};
use termorder::{Answer, Degenerations, DegenerationsOptions};

use crate::arguments::{FormatArgs, InputArgs, ValuationArgs};
use crate::error::Result;
use crate::polynomials::export;
use crate::search::with_run;
use crate::session::Session;

/// List the different toric degenerations that the SAGBI classes give, one of each orbit
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  termorder example grassmannian 2 5 | termorder degenerations - --polytopes"
)]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    format: FormatArgs,
    #[command(flatten)]
    valuation: ValuationArgs,
    /// Count the faces of the hull of the leading exponents, decide whether their monoid is normal, and sort
    /// the hulls by lattice equivalence
    #[arg(long)]
    polytopes: bool,
    /// Save progress in this file, and resume from it if it exists
    #[arg(long, value_name = "FILE")]
    checkpoint: Option<PathBuf>,
    /// Spread the search over the Dask cluster with this scheduler (needs the Python package's command)
    #[arg(long, value_name = "ADDRESS")]
    scheduler: Option<String>,
}

pub(crate) fn run(args: &Args, session: &mut Session) -> Result {
    let format = session.format(&args.format)?;
    let (input, context) = (session.read(&args.input)?, session.context());
    let mut options = DegenerationsOptions::default();
    (options.polytopes, options.valuation) = (args.polytopes, args.valuation.valuation.clone());
    let (found, saved) =
        with_run(args.checkpoint.as_deref(), args.scheduler.is_some(), session, |run, _| {
            termorder::degenerations_with(&input, &options, run, &context)
        })?;
    let heading = heading(&found, if options.valuation.is_some() { "Khovanskii" } else { "SAGBI" });
    let printed = session.print(&found, |session| match format {
        Some(format) => export(session, format, &heading, &found),
        None => describe(&found, &heading, session),
    });
    saved?;
    printed
}

fn heading(found: &Answer<Degenerations>, kind: &str) -> String {
    let count = counted(found.count, "toric degeneration", "toric degenerations");
    let (orbits, order) = (counted(found.orbits, "orbit", "orbits"), grouped(&found.group_order));
    let opening = match (found.is_complete(), found.count) {
        (true, 0) => return format!("The input is not a {kind} basis for any term order"),
        (true, _) => format!("The {kind} classes give"),
        (false, _) => format!("Incomplete: the {kind} classes give at least"),
    };
    format!("{opening} {count}, in {orbits} under a group of symmetries of order {order}")
}

fn describe(found: &Answer<Degenerations>, heading: &str, session: &mut Session) -> Result {
    writeln!(session, "{heading}.")?;
    if let Some(classes) = found.equivalence_classes {
        writeln!(
            session,
            "Their polytopes fall into {}.",
            counted(classes, "equivalence class", "equivalence classes")
        )?;
    }
    for orbit in &found.degenerations {
        let (classes, size) = (counted(&orbit.classes, "class", "classes"), grouped(orbit.orbit_size));
        let class = orbit.equivalence_class.map(|class| format!(", in equivalence class {class}"));
        writeln!(session, "\nWeight {}{}", orbit.weight, class.unwrap_or_default())?;
        writeln!(
            session,
            "  An orbit of {size}, each from {classes}, of dimension {} and degree {}.",
            orbit.dimension, orbit.degree
        )?;
        if let Some((faces, is_normal)) = orbit.f_vector.as_ref().zip(orbit.is_normal) {
            let normality = if is_normal { "normal" } else { "not normal" };
            writeln!(session, "  The f-vector is ({}), and the monoid is {normality}.", joined(faces, ", "))?;
        }
    }
    Ok(())
}
