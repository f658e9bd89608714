//! `cargo xtask ci`: the checks of `.ci/run`. `M2` and `Singular` must be on the `PATH`; the Python tools
//! are installed in `target/ci-venv`.

use std::cell::OnceCell;

use anyhow::Result;
use clap::ValueEnum;

use crate::tools::{Environment, only_file, output};
use crate::{command, execute, releases};

#[derive(clap::Args)]
pub struct Args {
    /// The steps to run [default: all]
    steps: Vec<Step>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Step {
    /// rustfmt
    Format,
    /// ruff on all Python code, and mypy on the Python source
    PythonLints,
    /// clippy, with warnings denied
    Clippy,
    /// Compile the examples and integration tests of each release against today's crates
    Released,
    /// The Rust tests
    Test,
    /// The Rust tests on the large cases
    Scale,
    /// The Rust tests that load the output of --format in Macaulay2 and Singular
    Formats,
    /// The Rust tests in which Macaulay2, Singular and SymPy read the same scripts as the reader
    Scripts,
    /// Build the wheel in the dev profile, and install it for the steps that follow
    Wheel,
    /// The tests of the Python package, with SymPy, Sage, a notebook kernel and Dask
    Python,
    /// The Python tests of each release
    ReleasedPython,
    /// The documentation and tests of the Macaulay2 package
    Macaulay2,
}

pub fn run(args: &Args) -> Result<()> {
    let steps = if args.steps.is_empty() { Step::value_variants() } else { &args.steps };
    let installed = OnceCell::new();
    let tools = || match installed.get() {
        Some(tools) => Ok(tools),
        None => Environment::with_tools().map(|tools| installed.get_or_init(|| tools)),
    };
    steps.iter().try_for_each(|step| match step {
        Step::Format => cargo("fmt --all --check"),
        Step::PythonLints => python_lints(tools()?),
        Step::Clippy => cargo("clippy --workspace --all-targets --all-features --locked -- -D warnings"),
        Step::Released => releases::compile_rust(),
        Step::Test => cargo("test --workspace --locked"),
        Step::Scale => cargo("test --workspace --locked --test cli -- --ignored _at_scale"),
        Step::Formats => cargo("test --workspace --locked --test cli -- --ignored formats::"),
        Step::Scripts => {
            let arguments =
                ["test", "--workspace", "--locked", "--test", "poly", "--", "--ignored", "scripts::"];
            execute(&mut tools()?.activate(command("cargo", &arguments))?)
        }
        Step::Wheel => wheel(tools()?),
        Step::Python => execute(tools()?.command("python")?.args(["-m", "pytest", "--durations=5"])),
        Step::ReleasedPython => releases::test_python(tools()?),
        Step::Macaulay2 => {
            execute(&mut tools()?.activate(command("M2", &["--script", "macaulay2/check.m2"]))?)
        }
    })
}

fn cargo(arguments: &str) -> Result<()> {
    execute(command("cargo", &[]).args(arguments.split(' ')))
}

fn python_lints(tools: &Environment) -> Result<()> {
    execute(tools.command("ruff")?.args(["check", "."]))?;
    execute(tools.command("ruff")?.args(["format", "--check", "."]))?;
    let listing = output(&mut command("git", &["ls-files", "*.py", "*.pyi"]))?;
    let source = listing.lines().filter(|path| !path.split('/').any(|part| part == "tests"));
    execute(tools.command("mypy")?.args(source))
}

fn wheel(tools: &Environment) -> Result<()> {
    let wheels = tempfile::tempdir()?;
    execute(
        tools.command("maturin")?.args(["build", "--locked", "--profile", "dev", "--out"]).arg(wheels.path()),
    )?;
    execute(tools.install()?.args(["--force-reinstall", "--no-deps"]).arg(only_file(wheels.path())?))
}
