//! The commands for a program that holds them, such as the Python package.
//!
//! They give values in place of text. `options` are the words that would follow the command's name.

use std::cell::RefCell;
use std::ffi::OsString;
use std::path::Path;

use clap::{Args, FromArgMatches};
use orbitrace::compare::Sample;
use orbitrace::ensemble::{Ensemble, Summary};
use orbitrace::estimation::Fit;
use orbitrace::formats::{Ephemeris, Format, Record};
use orbitrace::{Error, FitArc, Frame, Interrupt, Row, Scenario, Study};
use serde_json::Value;

pub use crate::ensemble::ensemble_json;
pub use crate::failure::Failure;
pub use crate::fit::residual_parts;
pub use crate::output::heading;
use crate::{Report, compare, convert, eclipses, export, fit, gmat, propagate, simulate};

thread_local! {
    static HEARD: RefCell<Option<Vec<String>>> = const { RefCell::new(None) };
}

/// Does some work, and gives the warnings that it would print. It shows no progress.
pub fn quietly<T>(work: impl FnOnce() -> T) -> (T, Vec<String>) {
    let outer = HEARD.replace(Some(Vec::new()));
    let result = work();
    (result, HEARD.replace(outer).unwrap_or_default())
}

pub(crate) fn is_quiet() -> bool {
    HEARD.with_borrow(Option::is_some)
}

pub(crate) fn hear(line: &str) {
    let warning = line.strip_prefix("warning: ").map(str::to_owned);
    HEARD.with_borrow_mut(|heard| heard.as_mut().map(|heard| heard.extend(warning)));
}

/// Adds warnings to those of the commands.
pub fn warn(warnings: &[String]) {
    for warning in warnings {
        crate::tell(format_args!("warning: {warning}"));
    }
}

fn parse<T: Args + FromArgMatches>(options: &[OsString]) -> Result<T, Failure> {
    let command = T::augment_args(clap::Command::new("orbitrace").no_binary_name(true));
    let matches = command.try_get_matches_from(options);
    matches
        .and_then(|it| T::from_arg_matches(&it))
        .map_err(|error| {
            let text = error.to_string();
            let cause = text.split("\n\n").next().unwrap_or_default();
            Failure::input(cause.trim_start_matches("error: "))
        })
}

/// The rows of a run, in its order.
#[derive(Default)]
pub struct Recording {
    /// In the frame of the scenario's output, or the one that a file needs.
    pub rows: Vec<Row>,
    /// The states on arrival and on departure at each jump of the velocity.
    pub jumps: Vec<[Record; 2]>,
}

/// The summary of `propagate`, its rows and their frame. The scenario in `options` only gives a name.
pub fn propagate(
    scenario: &Scenario,
    options: &[OsString],
) -> Result<(Value, Recording, Frame), Failure> {
    let mut recording = Recording::default();
    let summary =
        propagate::run_scenario(scenario.clone(), &parse(options)?, Some(&mut recording))?;
    let frame = summary
        .output
        .as_ref()
        .map_or(scenario.table().frame(), |it| it.2);
    Ok((summary.to_json()?, recording, frame))
}

/// The summary of `eclipses`.
pub fn eclipses(scenario: &Scenario) -> Result<Value, Failure> {
    eclipses::run_scenario(scenario.clone())?.to_json()
}

/// The summary of `simulate`. The scenario in `options` only gives a name.
pub fn simulate(scenario: &Scenario, options: &[OsString]) -> Result<Value, Failure> {
    simulate::run_scenario(scenario.clone(), &parse(options)?)?.to_json()
}

/// The summary of `export`. The scenario in `options` only gives a name.
pub fn export(scenario: &Scenario, options: &[OsString]) -> Result<Value, Failure> {
    export::run_scenario(scenario, &parse(options)?)?.to_json()
}

/// The summary of `gmat`.
pub fn gmat(options: &[OsString], interrupt: Interrupt) -> Result<Value, Failure> {
    gmat::run(&parse(options)?, interrupt)?.to_json()
}

/// The summary of `compare`, and its samples.
pub fn compare(options: &[OsString]) -> Result<(Value, Vec<Sample>), Failure> {
    let outcome = compare::run(&parse(options)?)?;
    Ok((outcome.to_json()?, outcome.comparison.samples))
}

/// What `convert` would write.
pub fn read(options: &[OsString]) -> Result<Ephemeris, Failure> {
    let arguments = parse(options)?;
    let mut ephemeris = convert::load(&arguments)?.ephemeris;
    convert::adapt(&mut ephemeris, Format::Csv, &arguments)?;
    warn(ephemeris.support_warning(Format::Csv).as_slice());
    Ok(ephemeris)
}

/// Writes a trajectory as `convert` would.
pub fn write(mut ephemeris: Ephemeris, path: &Path) -> Result<(), Failure> {
    let format = Format::from_extension(path).map_err(Failure::input)?;
    convert::adapt(
        &mut ephemeris,
        format,
        &parse(&["input".into(), "output".into()])?,
    )?;
    convert::write(&ephemeris, format, path)
}

/// The summary of `ensemble`. `resumed` members came from a checkpoint.
pub fn ensemble(
    ensemble: &Ensemble,
    summary: Summary,
    resumed: u64,
    ensemble_s: f64,
) -> Result<Value, Failure> {
    warn(&summary.warnings);
    let (ensemble, written) = (ensemble.clone(), Vec::new());
    crate::ensemble::Outcome {
        ensemble,
        summary,
        resumed,
        ensemble_s,
        written,
    }
    .to_json()
}

/// An arc of the summary of `fit`, and its trajectory if it has converged.
pub fn arc(
    study: &Study,
    arc: &FitArc,
    fit: &Result<Fit, Error>,
) -> Result<(Value, Option<Ephemeris>), Failure> {
    let converged = fit.as_ref().ok().filter(|fit| fit.converged);
    let path = Path::new("the fitted trajectory");
    let trajectory = converged.map(|fit| {
        let mut ephemeris = fit::trajectory(study, (arc, fit), Format::Oem, path)?;
        ephemeris.spacecraft = fit::spacecraft(&study.scenario, fit);
        Ok::<_, Failure>(ephemeris)
    });
    Ok((fit::arc_json(study, arc, fit)?, trajectory.transpose()?))
}
