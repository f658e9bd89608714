//! `check gb`: whether the input is a Gröbner basis for one term order.

use std::io::Write;

use termorder::{CheckOptions, Criterion, FailingPair};

use super::verify::CertificateArgs;
use crate::arguments::{FormatArgs, InputArgs, OrderArgs, ideal_criterion};
use crate::error::Result;
use crate::polynomials::export;
use crate::session::Session;

/// Decide whether the input is a Gröbner basis of its ideal, and if not, show an S-pair that does not reduce
#[derive(clap::Args)]
#[command(after_help = "Example:\n  termorder check gb -e 'x^2 + y^2, x*y, y^2' --weight 1,2")]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    format: FormatArgs,
    /// How the verdict is reached
    #[arg(long, default_value = "auto", value_parser = ideal_criterion())]
    criterion: Criterion,
    #[command(flatten)]
    proof: CertificateArgs,
    #[command(flatten)]
    order: OrderArgs,
}

pub(crate) fn run(args: &Args, session: &mut Session) -> Result {
    let format = session.format(&args.format)?;
    let input = session.read(&args.input)?;
    let mut options: CheckOptions = args.order.options();
    options.criterion = Some(args.criterion);
    let found = termorder::check_gb(&input, &options, &session.context())?;
    args.proof.print(session, &found, |session| {
        let order = &found.term_order;
        let verdict =
            format!("The input is {}a Gröbner basis for {order}", if found.is_basis { "" } else { "not " });
        if let Some(format) = format {
            return export(session, format, &verdict, &found);
        }
        session.set_verdict(found.is_basis);
        writeln!(session, "{verdict}.")?;
        let Some(FailingPair { pair, remainder, .. }) = &found.obstruction else { return Ok(()) };
        writeln!(session, "The S-polynomial of generators {} and {},", pair[0] + 1, pair[1] + 1)?;
        for &index in pair {
            writeln!(session, "  {}", input.listed(order).text(index))?;
        }
        writeln!(session, "leaves the remainder\n  {remainder}")?;
        Ok(writeln!(
            session,
            "which no leading monomial divides. 'termorder groebner' adds what is missing."
        )?)
    })
}
