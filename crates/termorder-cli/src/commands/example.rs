//! `example`: prints a member of a family in the plain format.

use std::io::Write;

use termorder::{Example, ExampleOptions, TermOrder};

use crate::arguments::FormatArgs;
use crate::error::{Error, Result};
use crate::polynomials::export;
use crate::session::Session;

/// Print a well-known family of polynomials, or list the families
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  termorder example
  termorder example minors 2 3 3 | termorder sagbi -")]
pub(crate) struct Args {
    /// The family [default: list them]
    name: Option<String>,
    /// Its parameters
    #[arg(allow_negative_numbers = true)]
    parameters: Vec<usize>,
    #[command(flatten)]
    format: FormatArgs,
}

pub(crate) fn run(args: &Args, session: &mut Session) -> Result {
    let format = session.format(&args.format)?;
    let Some(name) = &args.name else {
        return if format.is_some() {
            Err(Error::usage("--format needs the name of a family"))
        } else {
            list(session)
        };
    };
    let context = session.context();
    let found = match termorder::example(&ExampleOptions::new(name, &args.parameters), &context) {
        Err(termorder::Error::Option { cause, .. }) => {
            return Err(Error::usage(format!("{cause}; 'termorder example' lists them")));
        }
        found => found?,
    };
    session.print(&found, |session| {
        let Example { title, input, blocks, .. } = &*found;
        if let Some(format) = format {
            return export(session, format, title, &*found);
        }
        // A list that was cut short would pass for another system, so nothing is printed before all is there.
        let mut text = Vec::new();
        let generators = input.listed(&TermOrder::grlex());
        writeln!(text, "# {title}\nring {}", generators.declaration())?;
        let ends: Vec<usize> = (1..blocks.len()).map(|count| blocks[..count].iter().sum()).collect();
        for (index, f) in generators.texts().enumerate() {
            context.control().check()?;
            if ends.contains(&index) {
                writeln!(text, "---")?;
            }
            writeln!(text, "{f}")?;
        }
        Ok(session.write_all(&text)?)
    })
}

fn list(session: &mut Session) -> Result {
    let found = termorder::families();
    session.let_scroll();
    session.print(&found, |session| {
        for family in &found.families {
            let usage = format!("{} {}", family.name, family.parameters.join(" "));
            writeln!(session, "{usage:24}  {}", family.title)?;
        }
        Ok(())
    })
}
