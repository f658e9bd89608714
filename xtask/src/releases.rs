//! Guards the public API: the programs that came with each release are tried, unchanged, on today's code.

use std::fs;
use std::path::PathBuf;

use anyhow::Result;

use crate::tools::Environment;
use crate::{command, execute, root};

/// Compiles the examples and integration tests. They are not run, since they also fix what a release is free to
/// change, such as the wording of a message.
pub fn compile_rust() -> Result<()> {
    unpacked()?.iter().try_for_each(|folder| {
        let mut cargo = command("cargo", &["check", "--all-targets", "--target-dir"]);
        execute(cargo.arg(root().join("target")).current_dir(folder))
    })
}

/// Runs the Python tests on the wheel that is installed in `tools`, but for one that wants GF(4) refused.
pub fn test_python(tools: &Environment) -> Result<()> {
    unpacked()?.iter().try_for_each(|folder| {
        execute(
            tools
                .command("python")?
                .args(["-m", "pytest", "-k", "not test_other_rings_are_refused"])
                .arg(folder.join("crates/termorder-py/tests")),
        )
    })
}

/// Unpacks each folder of `cases/releases` into one of `target/releases`.
fn unpacked() -> Result<Vec<PathBuf>> {
    let unpack = |release: std::io::Result<fs::DirEntry>| {
        let release = release?;
        let folder = root().join("target/releases").join(release.file_name());
        fs::create_dir_all(&folder)?;
        execute(command("tar", &["-xzf"]).arg(release.path().join("programs.tar.gz")).current_dir(&folder))?;
        fs::copy(release.path().join("package.toml"), folder.join("Cargo.toml"))?;
        fs::copy(root().join("Cargo.lock"), folder.join("Cargo.lock"))?;
        Ok(folder)
    };
    fs::read_dir(root().join("cases/releases"))?.map(unpack).collect()
}
