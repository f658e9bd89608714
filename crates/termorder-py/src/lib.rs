//! `termorder._native`, the compiled part of the Python package.
//!
//! It holds no mathematics and knows no command. A `task` runs in the background, and is either a `request` to
//! the crate `termorder`, whose options and answer are JSON, or a `command_line`. `cluster` has the two ends of a
//! search on Dask. `python/termorder/_native.pyi` describes the module for Python.

#![cfg(feature = "python")]

mod cluster;
mod command_line;
mod entries;
mod mailbox;
mod request;
mod runtime;
mod task;

use pyo3::prelude::*;

/// The compiled part of termorder.
#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add("COMMANDS", termorder::command_names().collect::<Vec<_>>())?;
    module.add_function(wrap_pyfunction!(request::start_request, module)?)?;
    module.add_function(wrap_pyfunction!(command_line::start_command_line, module)?)?;
    module.add_function(wrap_pyfunction!(command_line::main, module)?)?;
    module.add_function(wrap_pyfunction!(task::memory_size, module)?)?;
    module.add_class::<task::Task>()?;
    module.add_class::<cluster::Worker>()
}
