//! What the public types promise beyond their methods. It is checked as this file compiles.

use std::fmt::Debug;

use orbitrace::compare::{CompareOptions, Comparison};
use orbitrace::ensemble::{Ensemble, EnsembleError, Member, Sink, Summary};
use orbitrace::estimation::{Estimator, Fit};
use orbitrace::formats::{FormatError, TrajectoryFile, TrajectoryWriter};
use orbitrace::gmat::{RunOptions, ScriptError, ScriptRun};
use orbitrace::prelude::*;
use orbitrace::time::TimeError;
use orbitrace::{
    EphemerisError, Error, GridError, PropagatorBuilder, Run, ScenarioError, Study, Table, Timeline,
};

fn is_shareable<T: Clone + Debug + Send + Sync>() {}
fn is_movable<T: Debug + Send>() {}
fn is_error<T: std::error::Error + Send + Sync + 'static>() {}

#[test]
fn models_and_results_can_be_cloned_and_shared_between_threads() {
    is_shareable::<(
        Environment,
        PropagatorBuilder,
        Propagator,
        Event,
        Trajectory,
    )>();
    is_shareable::<(SolarPressure, EarthRadiation, Harmonics, Drag)>();
    is_shareable::<(Scenario, Table, Study, Estimator, Fit)>();
    is_shareable::<(Ensemble, Member, Summary, RunOptions, ScriptRun)>();
    is_shareable::<(TrajectoryFile, CompareOptions, Comparison, &Timeline)>();
}

#[test]
fn work_in_progress_can_move_to_another_thread() {
    is_movable::<(Run, Sink, TrajectoryWriter)>();
}

#[test]
fn every_error_converts_to_that_of_a_force() {
    is_error::<Error>();
    is_error::<EphemerisError>();
    is_error::<TimeError>();
    is_error::<FormatError>();
    is_error::<GridError>();
    is_error::<ScenarioError>();
    is_error::<EnsembleError>();
    is_error::<ScriptError>();
}
