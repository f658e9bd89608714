//! The `termorder` binary.

use std::process::ExitCode;

use termorder_control::GuardedAllocator;

#[global_allocator]
static ALLOCATOR: GuardedAllocator = GuardedAllocator;

fn main() -> ExitCode {
    ExitCode::from(termorder_cli::run_process(std::env::args_os().skip(1)))
}
