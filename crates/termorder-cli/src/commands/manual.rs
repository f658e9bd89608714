//! `completions` and `man`, both made from the definitions of the arguments.

use std::io::Write;

use clap::Command;
use clap_mangen::Man;

use crate::error::Result;
use crate::session::Session;

/// Print a completion script for a shell
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  termorder completions bash > termorder.bash")]
pub(crate) struct CompletionsArgs {
    /// The shell
    shell: clap_complete::Shell,
}

/// Print the man page
#[derive(clap::Args)]
#[command(after_help = "Example:\n  termorder man > termorder.1")]
pub(crate) struct ManArgs {}

pub(crate) fn completions(args: &CompletionsArgs, mut program: Command, session: &mut Session) -> Result {
    // The generator panics when a write fails, so it writes to memory.
    let mut script = Vec::new();
    session.print_verbatim();
    clap_complete::generate(args.shell, &mut program, "termorder", &mut script);
    Ok(session.write_all(&script)?)
}

/// One page: the program, and then a section with the help of each command.
pub(crate) fn man(program: Command, session: &mut Session) -> Result {
    let mut program = program.disable_help_subcommand(true).term_width(0);
    program.build();
    session.print_verbatim();
    let page = Man::new(program.clone());
    page.render_title(session)?;
    page.render_name_section(session)?;
    page.render_synopsis_section(session)?;
    writeln!(session, ".SH DESCRIPTION")?;
    write_help(&mut program, session)
}

fn write_help(command: &mut Command, session: &mut Session) -> Result {
    writeln!(session, ".nf")?;
    for line in command.render_long_help().to_string().lines() {
        let line = line.replace('\\', "\\e").replace('-', "\\-").replace('\'', "\\(aq").replace('^', "\\(ha");
        writeln!(session, "\\&{}", line.replace('ö', "\\(:o"))?;
    }
    writeln!(session, ".fi")?;
    for subcommand in command.get_subcommands_mut() {
        writeln!(session, ".SH \"{}\"", subcommand.get_bin_name().unwrap_or_default().to_uppercase())?;
        write_help(subcommand, session)?;
    }
    Ok(())
}
