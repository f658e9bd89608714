//! Tests of the command line. Those that read `cases/` take up a new data file without any change here.

mod cases;
mod certificates;
mod checkpoints;
mod commands;
mod degenerations;
mod examples;
mod failing;
mod fields;
mod files;
mod formats;
mod fuzzing;
mod groebner;
mod homotopy;
mod inputs;
mod languages;
mod memory;
mod orders;
mod pipes;
mod polytopes;
mod process;
mod projects;
mod subalgebras;
mod support;
mod terminal;
mod tutorial;
mod usage;
