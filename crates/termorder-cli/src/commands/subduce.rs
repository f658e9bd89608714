//! `subduce` and `member`: one polynomial against the algebra of the input.

use std::io::Write;

use termorder::SubduceOptions;

use super::verify::CertificateArgs;
use crate::arguments::{FormatArgs, InputArgs, OrderArgs};
use crate::error::Result;
use crate::polynomials::{export, write_legend};
use crate::session::Session;

/// Write a polynomial as q(f1, ..., fs) + r, by subduction
#[derive(clap::Args)]
#[command(after_help = "Example:\n  termorder subduce -e 'x + y, x*y' --poly 'x^3 + y^3 + y' --order lex")]
pub(crate) struct SubduceArgs {
    #[command(flatten)]
    question: Question,
}

/// Decide whether a polynomial is in the algebra of the input, or in its ideal
#[derive(clap::Args)]
#[command(after_help = "Example:\n  termorder member -e 'x + y, x*y, x*y^2' --poly 'x*y^4'")]
pub(crate) struct MemberArgs {
    #[command(flatten)]
    proof: CertificateArgs,
    #[command(flatten)]
    question: Question,
    /// Ask about the ideal of the input, and not about its algebra
    #[arg(long)]
    ideal: bool,
}

#[derive(clap::Args)]
struct Question {
    #[command(flatten)]
    input: InputArgs,
    /// The polynomial, in the variables of the input
    #[arg(long, value_name = "POLYNOMIAL", allow_hyphen_values = true)]
    poly: String,
    #[command(flatten)]
    format: FormatArgs,
    #[command(flatten)]
    order: OrderArgs,
}

impl Question {
    fn options(&self) -> SubduceOptions {
        let mut options: SubduceOptions = self.order.options();
        options.polynomial.clone_from(&self.poly);
        options
    }
}

pub(crate) fn subduce(args: &SubduceArgs, session: &mut Session) -> Result {
    let format = session.format(&args.question.format)?;
    let input = session.read(&args.question.input)?;
    let found = termorder::subduce(&input, &args.question.options(), &session.context())?;
    session.print(&found, |session| {
        if let Some(format) = format {
            let heading =
                format!("For {}, the polynomial is the quotient plus the remainder", found.term_order);
            return export(session, format, &heading, &found);
        }
        writeln!(session, "For {}, the polynomial is q + r with", found.term_order)?;
        writeln!(session, "  q = {}\n  r = {}", found.quotient, found.remainder)?;
        write_legend(session, &input, &found.term_order, found.quotient.as_list().supports())
    })
}

pub(crate) fn member(args: &MemberArgs, session: &mut Session) -> Result {
    let format = session.format(&args.question.format)?;
    let input = session.read(&args.question.input)?;
    let mut options = args.question.options();
    options.ideal = args.ideal;
    let found = termorder::member(&input, &options, &session.context())?;
    args.proof.print(session, &found, |session| {
        let subject = if args.ideal { "ideal" } else { "algebra" };
        let heading =
            format!("The polynomial is {}in the {subject}", if found.is_member { "" } else { "not " });
        if let Some(format) = format {
            return export(session, format, &heading, &found);
        }
        session.set_verdict(found.is_member);
        if let Some(form) = found.remainder.as_ref().filter(|_| !found.is_member) {
            return Ok(writeln!(
                session,
                "{heading}. Its normal form for {} is\n  {form}",
                found.term_order
            )?);
        }
        let Some(expression) = &found.expression else {
            return Ok(writeln!(session, "{heading}.")?);
        };
        writeln!(session, "The polynomial is in the algebra. It is\n  {expression}")?;
        write_legend(session, &input, &found.term_order, expression.as_list().supports())
    })
}
