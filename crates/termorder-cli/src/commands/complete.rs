//! `complete`: the reduced SAGBI basis, or as much of it as a limit allows.

use termorder::CompleteOptions;

use super::verify::CertificateArgs;
use crate::arguments::{FormatArgs, InputArgs, OrderArgs};
use crate::error::Result;
use crate::polynomials::write_basis;
use crate::session::Session;

/// Compute the reduced SAGBI basis of the algebra of the input, which may be infinite
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  termorder complete -e 'x + y, x^2 + y^2' --order lex --cones
  termorder example minors 2 3 3 | termorder complete - --order lex --degree-limit 6")]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// Only add elements whose leading monomial has at most this total degree
    /// [default: 4 times the largest degree in the input, and at least 20]
    #[arg(long, value_name = "DEGREE")]
    degree_limit: Option<u64>,
    /// Add the cone of all weights with this initial algebra, if the completion ends
    #[arg(long, conflicts_with = "format")]
    cones: bool,
    #[command(flatten)]
    format: FormatArgs,
    #[command(flatten)]
    proof: CertificateArgs,
    #[command(flatten)]
    order: OrderArgs,
}

pub(crate) fn run(args: &Args, session: &mut Session) -> Result {
    let format = session.format(&args.format)?;
    let input = session.read(&args.input)?;
    let mut options: CompleteOptions = args.order.options();
    (options.degree_limit, options.cones) = (args.degree_limit, args.cones);
    let found = termorder::complete(&input, &options, &session.context())?;
    args.proof.print(session, &found, |session| {
        write_basis(session, format, &found.heading(), "initial algebra", &found)
    })
}
