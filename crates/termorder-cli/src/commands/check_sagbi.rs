//! `check sagbi`: whether the input is a SAGBI basis for one term order.

use std::io::Write;

use termorder::{CheckOptions, Criterion, FailingRelation};

use super::verify::CertificateArgs;
use crate::arguments::{FormatArgs, InputArgs, OrderArgs, ValuationArgs, algebra_criterion};
use crate::error::Result;
use crate::polynomials::{export, write_legend};
use crate::session::Session;

/// Decide whether the input is a SAGBI basis, and if not, show a relation at fault
#[derive(clap::Args)]
#[command(after_help = "Example:\n  termorder check sagbi -e 'x^2 + y^2, x*y, y^2' --weight 1,2")]
#[command(mut_arg("valuation", |valuation| valuation.conflicts_with("certificate")))]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    format: FormatArgs,
    #[command(flatten)]
    valuation: ValuationArgs,
    /// How the verdict is reached
    #[arg(long, default_value = "auto", value_parser = algebra_criterion())]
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
    options.valuation.clone_from(&args.valuation.valuation);
    let found = termorder::check_sagbi(&input, &options, &session.context())?;
    args.proof.print(session, &found, |session| {
        let (order, input) = (&found.term_order, found.input().unwrap_or(&input));
        let is_valued = options.valuation.is_some();
        let basis = if is_valued { "Khovanskii basis" } else { "SAGBI basis" };
        let verdict =
            format!("The input is {}a {basis} for {order}", if found.is_basis { "" } else { "not " });
        if let Some(format) = format {
            return export(session, format, &verdict, &found);
        }
        session.set_verdict(found.is_basis);
        writeln!(session, "{verdict}.")?;
        let Some(FailingRelation { relation, remainder, monomial, .. }) = &found.obstruction else {
            return Ok(());
        };
        writeln!(session, "The leading terms satisfy the relation\n  {relation}")?;
        write_legend(session, input, order, relation.as_list().supports())?;
        if let Some(part) = remainder.as_ref().or(monomial.as_ref()).filter(|_| is_valued) {
            let has =
                if remainder.is_some() { "the initial form" } else { "in its initial form the monomial" };
            writeln!(
                session,
                "These are initial forms. On the generators themselves it leaves a remainder with {has}\n  {part}"
            )?;
            return Ok(writeln!(session, "which their leading monomials do not reach.")?);
        }
        let advice = "'termorder complete' adds what is missing";
        if let Some(remainder) = remainder {
            writeln!(session, "On the generators themselves it subduces to\n  {remainder}")?;
            writeln!(session, "whose leading monomial is no product of theirs. {advice}.")?;
        }
        if let Some(monomial) = monomial {
            writeln!(
                session,
                "On the generators themselves it leaves a remainder with the monomial\n  {monomial}"
            )?;
            writeln!(session, "which is no product of their leading monomials. {advice}.")?;
            writeln!(session, "The remainder is long; --criterion subduction computes all of it.")?;
        }
        Ok(())
    })
}
