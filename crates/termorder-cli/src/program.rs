//! The list of the commands, and the way from a command line to one of them.

use std::ffi::OsString;

use clap::{CommandFactory, Parser, Subcommand};

use crate::arguments::CommonArgs;
use crate::commands::*;
use crate::error::Result;
use crate::host::Host;
use crate::session::Session;
use crate::usage;

/// Finds every term order for which polynomials are a Gröbner basis or a SAGBI basis.
#[derive(Parser)]
#[command(
    name = "termorder",
    version,
    arg_required_else_help = true,
    after_help = "\
Examples:
  termorder gb -e 'x^2 + y^2, x*y, y^2'
  termorder example grassmannian 2 5 | termorder sagbi - --up-to-symmetry

Exit codes: 0 answered, 1 certificate rejected or I/O error, 2 bad input, 3 limit reached, 130 interrupted"
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    common: CommonArgs,
}

// Setting up the arguments of all commands would take longer than a small search.
#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    Gb(detect::GbArgs),
    Sagbi(detect::SagbiArgs),
    Classes(detect::ClassesArgs),
    Rank(rank::Args),
    /// Decide whether the input is a basis for one term order, and if not, show why
    #[command(
        subcommand,
        after_help = "Example:\n  termorder check gb -e 'x^2 + y^2, x*y, y^2' --weight 2,1"
    )]
    Check(Check),
    /// List every reduced basis of the ideal or of the algebra
    #[command(subcommand, after_help = "Example:\n  termorder fan gb -e 'x^2 + y^2 - 1, 2*x*y - 1'")]
    Fan(fan::Command),
    Degenerations(degenerations::Args),
    Groebner(groebner::Args),
    Complete(complete::Args),
    Subduce(subduce::SubduceArgs),
    Member(subduce::MemberArgs),
    Relations(relations::Args),
    Hilbert(hilbert::Args),
    Body(body::Args),
    Tropical(tropical::Args),
    Homotopy(homotopy::Args),
    Invariants(invariants::Args),
    Plot(plot::Args),
    Polytope(polytope::Args),
    Verify(verify::Args),
    Example(example::Args),
    Completions(manual::CompletionsArgs),
    Man(manual::ManArgs),
}

#[derive(Subcommand)]
enum Check {
    Gb(check_gb::Args),
    Sagbi(check_sagbi::Args),
}

/// Runs a command line, given without the program's name, and returns its exit code.
///
/// The work is done on the ambient rayon pool, or with `--threads` on a pool that lasts for this call.
pub fn run<A: Into<OsString>>(arguments: impl IntoIterator<Item = A>, mut host: Host<'_>) -> u8 {
    let cli = match usage::parse::<Cli>(arguments.into_iter().map(Into::into), &mut host) {
        Ok(cli) => cli,
        Err(status) => return status,
    };
    let mut session = Session::new(host, &cli.common);
    let outcome = session.on_threads(cli.common.threads, |session| execute(&cli.command, session));
    session.finish(outcome)
}

fn execute(command: &Command, session: &mut Session) -> Result {
    match command {
        Command::Gb(args) => detect::gb(args, session),
        Command::Sagbi(args) => detect::sagbi(args, session),
        Command::Classes(args) => detect::classes(args, session),
        Command::Rank(args) => rank::run(args, session),
        Command::Check(Check::Gb(args)) => check_gb::run(args, session),
        Command::Check(Check::Sagbi(args)) => check_sagbi::run(args, session),
        Command::Fan(command) => fan::run(command, session),
        Command::Degenerations(args) => degenerations::run(args, session),
        Command::Groebner(args) => groebner::run(args, session),
        Command::Complete(args) => complete::run(args, session),
        Command::Subduce(args) => subduce::subduce(args, session),
        Command::Member(args) => subduce::member(args, session),
        Command::Relations(args) => relations::run(args, session),
        Command::Hilbert(args) => hilbert::run(args, session),
        Command::Body(args) => body::run(args, session),
        Command::Tropical(args) => tropical::run(args, session),
        Command::Homotopy(args) => homotopy::run(args, session),
        Command::Invariants(args) => invariants::run(args, session),
        Command::Plot(args) => plot::run(args, session),
        Command::Polytope(args) => polytope::run(args, session),
        Command::Verify(args) => verify::run(args, session),
        Command::Example(args) => example::run(args, session),
        Command::Completions(args) => manual::completions(args, Cli::command(), session),
        Command::Man(_) => manual::man(Cli::command(), session),
    }
}
