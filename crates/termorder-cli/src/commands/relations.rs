//! `relations`: the equations of the variety that the input parametrises, or of its toric counterpart.

use std::io::Write;

use termorder::RelationsOptions;
use termorder::text::counted;

use crate::arguments::{FormatArgs, InputArgs, OrderArgs};
use crate::error::Result;
use crate::polynomials;
use crate::session::Session;

/// Find the relations among the input, or among its leading monomials
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  termorder relations -e 'x^2 + y^2, x*y, y^2'
  termorder example grassmannian 2 4 | termorder relations - --toric --order lex")]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// The relations among the leading monomials; only these depend on the term order
    #[arg(long)]
    toric: bool,
    #[command(flatten)]
    format: FormatArgs,
    #[command(flatten)]
    order: OrderArgs,
}

pub(crate) fn run(args: &Args, session: &mut Session) -> Result {
    let format = session.format(&args.format)?;
    let input = session.read(&args.input)?;
    let mut options: RelationsOptions = args.order.options();
    options.toric = args.toric;
    let found = termorder::relations(&input, &options, &session.context())?;
    session.print(&found, |session| {
        let (ring, order) = (input.ring(), &found.term_order);
        let subject =
            if args.toric { format!("The leading monomials for {order}") } else { "The generators".into() };
        let heading = match (found.relations.len(), found.minimal) {
            (0, _) => format!("{subject} are algebraically independent"),
            (count, true) => {
                format!("{subject} have {}", counted(count, "minimal relation", "minimal relations"))
            }
            (count, false) => {
                format!("{subject} have {}", counted(count, "generating relation", "generating relations"))
            }
        };
        if let Some(format) = format {
            return polynomials::export(session, format, &heading, &*found);
        }
        polynomials::write_list(session, &heading, &found.relations)?;
        let generators = input.listed(order);
        let meaning = |index: usize| match generators.supports()[index].leading_exponents(order) {
            Some(lead) if args.toric => ring.display_monomial(lead).to_string(),
            _ => generators.text(index),
        };
        let legend = polynomials::legend(&input, found.relations.supports(), meaning);
        Ok(legend.iter().try_for_each(|line| writeln!(session, "# {line}"))?)
    })
}
