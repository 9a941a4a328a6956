//! The `orbitrace` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    // The Parquet library asserts on damaged files. The reader catches that, and gives an error.
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !orbitrace_formats::is_reading_parquet() {
            report(panic);
        }
    }));
    ExitCode::from(orbitrace_cli::run(std::env::args_os()))
}
