use std::fmt::Display;

use orbitrace_analysis::ensemble::EnsembleError;
use orbitrace_dynamics::Error;
use orbitrace_environment::time::TimeError;
use orbitrace_scenario::ScenarioError;

/// Why a command has no outcome. The text gives the cause and the remedy.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// A scenario, a file or an option is at fault. The command exits with 2.
    #[error("{0}")]
    Input(String),
    /// A run failed, or a file could not be completed. The command exits with 1.
    #[error("{0}")]
    Run(String),
}

impl Failure {
    #[doc(hidden)]
    pub fn input(message: impl Display) -> Self {
        Self::Input(message.to_string())
    }

    #[doc(hidden)]
    pub fn run(message: impl Display) -> Self {
        Self::Run(message.to_string())
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Input { .. } | Error::Ephemeris(_) => Self::input(error),
            _ => Self::run(error),
        }
    }
}

impl From<EnsembleError> for Failure {
    fn from(error: EnsembleError) -> Self {
        match error {
            EnsembleError::Input(_) => Self::input(error),
            _ => Self::run(error),
        }
    }
}

impl From<ScenarioError> for Failure {
    fn from(error: ScenarioError) -> Self {
        Self::input(error)
    }
}

impl From<TimeError> for Failure {
    fn from(error: TimeError) -> Self {
        Self::input(error)
    }
}
