//! `groebner`: the reduced Gröbner basis for one term order.

use termorder::GroebnerOptions;

use super::verify::CertificateArgs;
use crate::arguments::{FormatArgs, InputArgs, OrderArgs};
use crate::error::Result;
use crate::polynomials::write_basis;
use crate::session::Session;

/// Compute the reduced Gröbner basis of the ideal
#[derive(clap::Args)]
#[command(after_help = "Example:\n  termorder groebner -e 'x^2 + y^2 - 1, 2*x*y - 1' --order lex")]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// Also give the cone of all weights with the same initial ideal
    #[arg(long, conflicts_with = "format")]
    cones: bool,
    /// Give the basis of the part of the ideal without these variables
    #[arg(long, value_name = "x,y")]
    eliminate: Option<String>,
    /// First saturate the ideal by this polynomial
    #[arg(long, value_name = "POLYNOMIAL", allow_hyphen_values = true, conflicts_with = "certificate")]
    saturate: Option<String>,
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
    let mut options: GroebnerOptions = args.order.options();
    (options.cones, options.eliminate) = (args.cones, args.eliminate.clone());
    options.saturate.clone_from(&args.saturate);
    let found = termorder::groebner(&input, &options, &session.context())?;
    args.proof.print(session, &found, |session| {
        write_basis(session, format, &found.heading(), "initial ideal", &found)
    })
}
