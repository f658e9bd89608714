//! Project chores: `cargo xtask --help` lists them.

#[cfg(unix)]
mod bench;
mod ci;
mod install;
mod releases;
#[cfg(test)]
mod tidy;
mod tools;

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use clap::Parser;

/// Project chores
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Run the checks of continuous integration
    Ci(ci::Args),
    /// Install the last commit by each route of pip and cargo, outside the checkout, and run the result
    InstallCheck(install::Args),
    /// Time termorder beside the installed peers, check the answers, and print a Markdown table
    #[cfg(unix)]
    Bench(bench::Args),
    #[cfg(unix)]
    #[command(hide = true)]
    Measure(bench::measure::Args),
}

fn main() -> Result<()> {
    match Task::parse() {
        Task::Ci(args) => ci::run(&args),
        Task::InstallCheck(args) => install::run(&args),
        #[cfg(unix)]
        Task::Bench(args) => bench::run(&args),
        #[cfg(unix)]
        Task::Measure(args) => bench::measure::serve(&args),
    }
}

/// The top of the repository.
fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask lies in the repository")
}

/// A command that starts at the top of the repository.
fn command(program: &str, arguments: &[&str]) -> Command {
    let mut command = Command::new(program);
    command.args(arguments).current_dir(root());
    command
}

/// Shows a command, runs it, and fails if it does.
fn execute(command: &mut Command) -> Result<()> {
    let words = std::iter::once(command.get_program()).chain(command.get_args());
    let line = words.map(|word| word.to_string_lossy()).collect::<Vec<_>>().join(" ");
    eprintln!("$ {line}");
    let status = command.status().with_context(|| format!("cannot start `{line}`"))?;
    ensure!(status.success(), "`{line}` failed: {status}");
    Ok(())
}
