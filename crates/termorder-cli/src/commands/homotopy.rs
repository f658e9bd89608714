//! `termorder homotopy`

use std::io::Write;

use serde::Deserialize;
use termorder::export::{Format, Tracker, Tracking};
use termorder::text::{counted, grouped};
use termorder::{Homotopy, HomotopyOptions};

use crate::arguments::{InputArgs, OrderArgs, choice};
use crate::error::Result;
use crate::polynomials::export;
use crate::session::Session;

/// Find a SAGBI homotopy for general combinations of blocks, and count its paths and the solutions
///
/// The input is read as blocks, and a plain list is one block. Without a term order, one is searched for that
/// makes the blocks a SAGBI basis and loses no solution, or else few.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  termorder homotopy -e '1, u, v, u*(u^2 + v^2), v*(u^2 + v^2)'
  termorder example oscillators 2 1 | termorder homotopy - --equations 2,2 --format phc")]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// The number of equations from each block, such as 2,1 [default: all from one block, or one from each]
    #[arg(long, value_name = "NUMBERS", value_delimiter = ',')]
    equations: Option<Vec<usize>>,
    /// Go on until the degree of the map is proved, and do not give that up after a second
    #[arg(long)]
    prove: bool,
    /// Do not count the paths of a polyhedral homotopy, which can take far longer than all the rest
    #[arg(long)]
    no_bernstein: bool,
    /// Print the homotopy, with random coefficients, for PHCpack or HomotopyContinuation.jl; or its deformed
    /// blocks for another system
    #[arg(long, ignore_case = true, value_parser = choice::<Output>(FORMATS))]
    format: Option<Output>,
    /// The seed of the random coefficients
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    order: OrderArgs,
}

const FORMATS: [&str; 9] =
    ["phc", "phc-start", "phc-target", "julia", "m2", "singular", "oscar", "latex", "csv"];

#[derive(Clone, Copy, Deserialize)]
#[serde(untagged)]
enum Output {
    Equations(Tracker),
    Blocks(Format),
}

pub(crate) fn run(args: &Args, session: &mut Session) -> Result {
    args.format.map_or(Ok(()), |_| session.begin_format())?;
    let input = session.read(&InputArgs { blocks: true, ..args.input.clone() })?;
    let mut options: HomotopyOptions = args.order.options();
    (options.equations, options.prove) = (args.equations.clone(), args.prove);
    options.no_bernstein = args.no_bernstein || args.format.is_some();
    let found = termorder::homotopy(&input, &options, &session.context())?;
    let Some(Output::Equations(format)) = args.format else {
        return session.print(&found, |session| match args.format {
            Some(Output::Blocks(format)) => {
                export(session, format, summary(&found).join(" ").trim_end_matches('.'), &*found)
            }
            _ => describe(&found, session),
        });
    };
    if found.solutions > found.paths {
        session.note(summary(&found).join(" "));
    }
    let mut tracking = Tracking::default();
    (tracking.format, tracking.seed) = (format, args.seed);
    Ok(tracking.write(&found, session)?)
}

/// The sentences that say what matters.
fn summary(found: &Homotopy) -> Vec<String> {
    let paths = found.paths.as_ref().map(|paths| counted(paths, "path", "paths"));
    let bound = found.bernstein_bound.as_ref();
    if let (Some(solutions), Some(count), Some(paths)) = (&found.solutions, &found.paths, &paths) {
        let against = bound.map(|bound| format!(", against {} for a polyhedral homotopy", grouped(bound)));
        let (all, against) = (counted(solutions, "solution", "solutions"), against.unwrap_or_default());
        let mut lines = vec![format!("{all} outside the base locus, along {paths}{against}.")];
        lines.push(match (&found.map_degree, &found.monomial_map_degree) {
            (Some(degree), Some(of_monomials)) if solutions > count => format!(
                "The paths miss {} of them: the map has degree {degree}, but its leading monomials have {of_monomials}.",
                grouped(solutions - count)
            ),
            (None, _) => "The fibres of the map are not finite, so no solution is isolated.".into(),
            _ => "No solution is lost.".into(),
        });
        let unproved =
            "The number of solutions is not proved, as it rests on one random fibre; --prove goes on.";
        lines.extend((!found.map_degree_proved).then(|| unproved.into()));
        return lines;
    }
    let verdict = match (found.is_basis, &found.weight) {
        (Some(true), _) => "The blocks are a SAGBI basis, but the solutions were not counted.",
        (Some(false), None) => "No term order makes the blocks a SAGBI basis, so there is no SAGBI homotopy.",
        (Some(false), Some(_)) => {
            "This order does not make the blocks a SAGBI basis, so its paths may miss solutions."
        }
        (None, _) => "It is not known whether the blocks are a SAGBI basis, so paths may miss solutions.",
    };
    let own = paths.map(|paths| format!("The weight below gives {paths}."));
    let other = bound.map(|bound| format!("A polyhedral homotopy has {}.", counted(bound, "path", "paths")));
    [Some(verdict.into()), own, other].into_iter().flatten().collect()
}

fn describe(found: &Homotopy, session: &mut Session) -> Result {
    found.is_basis.into_iter().for_each(|is_basis| session.set_verdict(is_basis));
    summary(found).iter().try_for_each(|line| writeln!(session, "{line}"))?;
    let (Some(weight), Some(parameter), Some(blocks)) = (&found.weight, &found.parameter, &found.deformation)
    else {
        return Ok(());
    };
    writeln!(
        session,
        "\nThe weight {weight} deforms the input, at {parameter} = 1, to its leading terms, at {parameter} = 0."
    )?;
    for (index, (block, &equations)) in blocks.iter().zip(&found.equations).enumerate() {
        writeln!(session, "Block {}, for {}:", index + 1, counted(equations, "equation", "equations"))?;
        block.texts().try_for_each(|f| writeln!(session, "  {f}"))?;
    }
    Ok(())
}
