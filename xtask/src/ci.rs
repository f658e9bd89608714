//! `cargo xtask ci`: the checks of `.ci/run`. `M2`, `Singular`, `phc` and `pdflatex` must be on the `PATH`. The Python tools
//! are installed in `target/ci-venv`, and Julia, if it is missing, in `target/ci-julia`.

use std::cell::OnceCell;
use std::env::consts::EXE_SUFFIX;
use std::fs;

use anyhow::{Context, Result};
use clap::ValueEnum;

use crate::tools::{Environment, only_file, output};
use crate::{command, execute, releases, root};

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
    /// The Rust tests that load the output of --format in Macaulay2, Singular, PHCpack and LaTeX, or need a terminal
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
    /// The tests of the Julia package
    Julia,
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
        Step::Formats => cargo(
            "test --workspace --locked --test cli -- --ignored fields:: formats:: homotopy:: projects:: terminal::",
        ),
        Step::Scripts => {
            let arguments =
                ["test", "--workspace", "--locked", "--test", "poly", "--", "--ignored", "scripts::"];
            execute(&mut tools()?.activate(command("cargo", &arguments))?)
        }
        Step::Wheel => wheel(tools()?),
        Step::Python => execute(tools()?.command("python")?.args(["-m", "pytest", "--durations=5"])),
        Step::ReleasedPython => releases::test_python(tools()?),
        Step::Julia => julia(),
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

fn julia() -> Result<()> {
    let home = root().join("target/ci-julia");
    let is_on_path = |name| output(&mut command(name, &["--version"])).is_ok();
    let julia = if is_on_path("julia") { "julia".into() } else { home.join("bin/julia") };
    if julia.is_absolute() && !julia.is_file() {
        let installer = ["micromamba", "mamba", "conda"].into_iter().find(|name| is_on_path(name));
        let installer =
            installer.context("the step needs Julia, or micromamba, mamba or conda to install it")?;
        let options =
            ["create", "--yes", "--quiet", "--override-channels", "--channel", "conda-forge", "--prefix"];
        execute(command(installer, &options).arg(&home).arg("julia"))?;
    }
    // The build of the tests has made the program already.
    cargo("test --workspace --locked --test cli --no-run")?;
    let this = fs::canonicalize(std::env::current_exe()?)?;
    let mut tests = std::process::Command::new(julia);
    tests.args(["--startup-file=no", "--optimize=0", "--project=julia", "julia/test/runtests.jl"]);
    execute(tests.env("TERMORDER", this.with_file_name(format!("termorder{EXE_SUFFIX}"))).current_dir(root()))
}

fn wheel(tools: &Environment) -> Result<()> {
    let wheels = tempfile::tempdir()?;
    execute(
        tools.command("maturin")?.args(["build", "--locked", "--profile", "dev", "--out"]).arg(wheels.path()),
    )?;
    execute(tools.install()?.args(["--force-reinstall", "--no-deps"]).arg(only_file(wheels.path())?))
}
