//! The `orbitrace` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    ExitCode::from(orbitrace_cli::run(std::env::args_os()))
}
