//! `fan gb` and `fan sagbi`: every reduced basis of the ideal or of the algebra.

use std::io::Write;

use termorder::text::inequality;
use termorder::{Answer, Fan, FanBasis, FanOptions, FanWalk};

use crate::arguments::InputArgs;
use crate::error::Result;
use crate::polynomials::write_list;
use crate::search::SearchArgs;
use crate::session::Session;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Gb(GbArgs),
    Sagbi(SagbiArgs),
}

/// List every reduced Gröbner basis of the ideal, one for each cone of its Gröbner fan
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  termorder fan gb -e 'x^2 + y^2 - 1, 2*x*y - 1' --cones
  termorder example minors 2 3 4 | termorder fan gb - --count")]
pub(crate) struct GbArgs {
    #[command(flatten)]
    fan: FanArgs,
    /// Take only the cones whose initial ideal is squarefree
    #[arg(long)]
    squarefree: bool,
}

/// List every reduced SAGBI basis of the algebra within a degree limit
///
/// If some cone has no basis within the limit, it is reported as unfinished and the exit code is 3.
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  termorder example minors 2 3 3 | termorder fan sagbi - --up-to-symmetry")]
pub(crate) struct SagbiArgs {
    #[command(flatten)]
    fan: FanArgs,
    /// Only add elements whose leading monomial has at most this total degree
    /// [default: 4 times the largest degree in the input, and at least 20]
    #[arg(long, value_name = "DEGREE")]
    degree_limit: Option<u64>,
}

#[derive(clap::Args)]
struct FanArgs {
    #[command(flatten)]
    input: InputArgs,
    /// Only count the bases
    #[arg(long, conflicts_with_all = ["format", "smallest", "union"])]
    count: bool,
    /// Print only a basis with the fewest elements
    #[arg(long, conflicts_with = "union")]
    smallest: bool,
    /// Print only the union of the bases, which is a universal basis
    #[arg(long, conflicts_with = "up_to_symmetry")]
    union: bool,
    #[command(flatten)]
    search: SearchArgs,
}

pub(crate) fn run(command: &Command, session: &mut Session) -> Result {
    let (args, degree_limit) = match command {
        Command::Gb(args) => (&args.fan, None),
        Command::Sagbi(args) => (&args.fan, args.degree_limit),
    };
    let format = session.format(&args.search.format)?;
    let (input, context) = (session.read(&args.input)?, session.context());
    let mut options = FanOptions::default();
    (options.search, options.degree_limit) = (args.search.options(), degree_limit);
    (options.count, options.smallest, options.union) = (args.count, args.smallest, args.union);
    options.squarefree = matches!(command, Command::Gb(GbArgs { squarefree: true, .. }));
    let walk = match command {
        Command::Gb(_) => FanWalk::gb(&input, &options, &context)?,
        Command::Sagbi(_) => FanWalk::sagbi(&input, &options, &context)?,
    };
    let (found, saved) = args.search.with_run(session, |run, session| match format {
        _ if session.wants_json() => walk.write_json(run, session),
        Some(format) => walk.export(format, run, session),
        None => walk.run(run, |basis| Ok(write_cone(&basis, args.smallest, session)?)),
    })?;
    if format.is_none() && !session.wants_json() {
        conclude(&found, args, session)?;
    }
    saved?;
    Ok(found.outcome()?)
}

/// A basis that `is_alone` is in the plain format, so that another command can read it.
fn write_cone(cone: &FanBasis, is_alone: bool, out: &mut Session) -> std::io::Result<()> {
    let (comment, indent) = if is_alone { ("# ", "") } else { ("", "  ") };
    if is_alone {
        writeln!(out, "# {}.\nring {}", cone.heading(), cone.basis.declaration())?;
    } else {
        writeln!(out, "{}:", cone.heading())?;
    }
    if is_alone && cone.basis.is_empty() {
        writeln!(out, "0")?;
    }
    cone.basis.texts().try_for_each(|f| writeln!(out, "{indent}{f}"))?;
    if let Some(facets) = &cone.facets {
        let rows: Vec<_> =
            facets.iter().map(|row| inequality(&row.printed(), |i| format!("w{}", i + 1), " ")).collect();
        writeln!(out, "{comment}Its cone has {}.", rows.join(", "))?;
    }
    Ok(())
}

fn conclude(found: &Answer<Fan>, args: &FanArgs, session: &mut Session) -> Result {
    if let Some(union) = &found.union {
        let heading = if found.is_complete() && !found.squarefree {
            "A universal basis"
        } else {
            "The union of the bases that were found"
        };
        write_list(session, heading, union)?;
    }
    let comment = if args.smallest || args.union { "# " } else { "" };
    Ok(found.conclusion().iter().try_for_each(|line| writeln!(session, "{comment}{line}"))?)
}
