//! `orbitrace fit`: an orbit and parameters, fitted to observations.

mod outcome;
mod tables;
mod trajectory;

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

use orbitrace_analysis::{FitArc, ObservationSource, OrbitDetermination};
use orbitrace_dynamics::Error;
use orbitrace_estimation::Fit;
use orbitrace_formats::{Ephemeris, Format};
use orbitrace_report::fit_page;
use orbitrace_scenario::{Additions, Scenario};

use crate::output::{Draft, failure, has_extension, refuse_overwrite, title};
use crate::{Diagnostics, Failure, Model, Task, input};
pub use outcome::*;
pub use tables::{parameter_names, residual_parts};
use trajectory::{spacecraft, trajectory};

/// The object to fit, and the files to write.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The object to take from files of several.
    pub object: Option<String>,
    /// The fitted trajectory. Several arcs get numbered files.
    pub output: Option<PathBuf>,
    /// A CSV table of every residual.
    pub residuals: Option<PathBuf>,
    /// A CSV table of the estimates, with a row for each arc.
    pub table: Option<PathBuf>,
    /// The HTML page.
    pub report: Option<PathBuf>,
}

/// Estimates what the `[fit]` table of a scenario file names.
///
/// It fails only if every arc does. Whether an arc has converged is in the outcome.
pub fn run(
    scenario: &Path,
    observations: Vec<ObservationSource>,
    options: &Options,
    diagnostics: &mut dyn Diagnostics,
) -> Result<Outcome, Failure> {
    let (text, object) = (Scenario::read_text(scenario)?, options.object.as_deref());
    let (mut inputs, none) = (input::files(&observations, []), Additions::default());
    let problem = OrbitDetermination::from_sources(&text, scenario, &none, observations, object)?;
    let (scenario, count) = (&problem.scenario, problem.arcs.len());
    diagnostics.warn_all(&problem.warnings);

    let (mut format, mut paths) = (None, Vec::new());
    if let Some(path) = &options.output {
        format = Some(Format::from_extension(path).map_err(Failure::input)?);
        paths = numbered(path, count);
        Draft::create(&paths[0])?;
    }
    let residuals = options.residuals.as_deref().map(table_draft).transpose()?;
    let estimates = options.table.as_deref().map(table_draft).transpose()?;
    let others = [&options.residuals, &options.table, &options.report];
    let mut written = Vec::from_iter(others.into_iter().flatten().cloned());
    inputs.extend_from_slice(scenario.files());
    refuse_overwrite(&inputs, paths.iter().chain(&written))?;
    let page = options.report.as_deref().map(Draft::page).transpose()?;

    let (clock, progress) = (Instant::now(), diagnostics.progress(Task::Arcs(count)));
    let progress = Mutex::new((progress, 0_u32));
    let mut fits = problem.fit(|| {
        let (show, ended) = &mut *progress.lock().unwrap_or_else(PoisonError::into_inner);
        *ended += 1;
        show(f64::from(*ended));
    });
    let fit_s = clock.elapsed().as_secs_f64();
    if fits.iter().all(Result::is_err)
        && let Err(error) = fits.swap_remove(0)
    {
        return Err(error.into());
    }
    let pairs = || problem.arcs.iter().zip(&fits);
    let arcs = Vec::from_iter(pairs().map(|(arc, fit)| FittedArc::of(scenario, arc, fit)));
    diagnose(&problem, &arcs, diagnostics);

    if let Some(draft) = residuals {
        draft.write_with(|file| tables::residuals(&arcs, &fits, file))?;
    }
    if let Some(draft) = estimates {
        draft.write_with(|file| tables::estimates(&arcs, &fits, file))?;
    }
    if let Some(page) = page {
        page.write(&fit_page(&problem, &fits, &title(scenario))?)?;
    }
    // An arc that has not converged gets no trajectory, but its residuals show why.
    for ((arc, fit), path) in pairs().zip(paths) {
        if let Some((fit, format)) = fit.as_ref().ok().filter(|fit| fit.converged).zip(format) {
            let ephemeris = trajectory(scenario, arc, fit, format, &path, diagnostics)?;
            let warnings = ephemeris.write(format, &path);
            diagnostics.warn_all(&warnings.map_err(|error| failure(&path, error))?);
            written.push(path);
        }
    }
    let scenario = problem.scenario;
    Ok(Outcome {
        only_arc: (count == 1).then(|| arcs[0].clone()),
        totals: (count > 1).then(|| Totals::of(&arcs)),
        arcs,
        method: if problem.is_filter { "filter" } else { "batch" },
        model: Model { scenario },
        fit_s,
        written,
        fits: fits.into_iter().map(Result::ok).collect(),
    })
}

/// One arc of the outcome, and its trajectory if it has converged, whose warnings the arc takes.
#[doc(hidden)]
pub fn arc_with_trajectory(
    scenario: &Scenario,
    arc: &FitArc,
    fit: &Result<Fit, Error>,
) -> Result<(FittedArc, Option<Ephemeris>), Failure> {
    let mut outcome = FittedArc::of(scenario, arc, fit);
    let (Ok(fit), Some(solution), true) = (fit, &mut outcome.solution, outcome.converged) else {
        return Ok((outcome, None));
    };
    let (name, warnings) = (Path::new("the fitted trajectory"), &mut solution.warnings);
    let mut ephemeris = trajectory(scenario, arc, fit, Format::Oem, name, warnings)?;
    ephemeris.spacecraft = spacecraft(scenario, fit);
    Ok((outcome, Some(ephemeris)))
}

fn table_draft(path: &Path) -> Result<Draft<'_>, Failure> {
    if !has_extension(path, &["csv"]) {
        let problem = format!("{path:?} would hold a CSV table; end the name with .csv");
        return Err(Failure::Input(problem));
    }
    Draft::create(path)
}

/// `fitted.oem` becomes `fitted-01.oem` and so on.
fn numbered(path: &Path, count: usize) -> Vec<PathBuf> {
    let width = count.to_string().len();
    let with_number = |number: usize| {
        let mut name = path.file_stem().unwrap_or_default().to_owned();
        name.push(format!("-{number:0width$}."));
        name.push(path.extension().unwrap_or_default());
        path.with_file_name(name)
    };
    match count {
        1 => vec![path.into()],
        _ => (1..=count).map(with_number).collect(),
    }
}

/// Gives each new warning of the arcs once, and says which arcs have no result.
fn diagnose(problem: &OrbitDetermination, arcs: &[FittedArc], diagnostics: &mut dyn Diagnostics) {
    let mut given = problem.warnings.clone();
    for (number, arc) in (1..).zip(arcs) {
        let place = (arcs.len() > 1).then(|| format!("arc {number}: "));
        let place = place.unwrap_or_default();
        if let Some(error) = &arc.error {
            diagnostics.log(format!("error: {place}{error}"));
        }
        let Some(solution) = &arc.solution else {
            continue;
        };
        for warning in &solution.warnings {
            if !given.contains(warning) {
                diagnostics.warn(format!("{place}{warning}"));
                given.push(warning.clone());
            }
        }
        if !arc.converged {
            let since = solution.misfit_since.filter(|_| problem.is_filter);
            let rest = match since.map(|it| it.text()) {
                Some(Ok(date)) => format!(": the observations contradict it since {date}"),
                _ => {
                    "; give a better first guess, check the forces, or raise max_iterations".into()
                }
            };
            diagnostics.log(format!(
                "error: {place}the fit has not converged, so its numbers are no result{rest}"
            ));
        }
    }
}
