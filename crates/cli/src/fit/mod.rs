//! The `fit` command.

mod files;
mod json;
mod text;
mod trajectory;

use std::io::Write;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Instant;

use orbitrace::estimation::Fit;
use orbitrace::{Error, FitArc, Study};

use crate::summary::epoch_with_scale;
use crate::{Failure, Report};
pub use files::residual_parts;
pub(crate) use json::arc_json;
pub(crate) use trajectory::{spacecraft, trajectory};

/// A study that ends sooner shows no progress.
const QUIET_S: f64 = 2.0;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The scenario file (TOML), whose [fit] table says what to estimate
    scenario: PathBuf,
    /// Trajectory files, each of which is an arc, or TDM and CRD files, which together are one
    #[arg(required = true)]
    observations: Vec<PathBuf>,
    /// The object to take from files of several
    #[arg(long, value_name = "NAME")]
    object: Option<String>,
    /// Write the fitted trajectory; an .oem gets its covariance too. Several arcs get numbered files
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write every residual
    #[arg(long, value_name = "FILE.csv")]
    residuals: Option<PathBuf>,
    /// Write the estimates, with a row for each arc
    #[arg(long, value_name = "FILE.csv")]
    table: Option<PathBuf>,
    /// Write a page with the estimates and plots, which opens in a browser and works offline
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
}

pub(crate) struct Outcome {
    study: Study,
    fits: Vec<Result<Fit, Error>>,
    fit_s: f64,
    written: Vec<PathBuf>,
}

pub(crate) fn run(arguments: &Arguments) -> Result<Outcome, Failure> {
    let study = Study::from_files(
        &arguments.scenario,
        &arguments.observations,
        arguments.object.as_deref(),
    );
    let study = study.map_err(Failure::input)?;
    crate::embedded::warn(&study.warnings);
    let files = files::Files::create(arguments, &study)?;
    let (clock, ended, count) = (Instant::now(), AtomicUsize::new(0), study.arcs.len());
    let mut fits = study.fit(|| {
        let ended = 1 + ended.fetch_add(1, Ordering::Relaxed);
        if ended < count
            && ended.is_multiple_of(count.div_ceil(20))
            && clock.elapsed().as_secs_f64() > QUIET_S
        {
            crate::tell(format_args!("fitted {ended} of {count} arcs"));
        }
    });
    if fits.iter().all(Result::is_err)
        && let Err(error) = fits.swap_remove(0)
    {
        return Err(error.into());
    }
    let mut outcome = Outcome {
        fit_s: clock.elapsed().as_secs_f64(),
        written: Vec::new(),
        study,
        fits,
    };
    outcome.warn();
    outcome.written = files.write(&outcome)?;
    Ok(outcome)
}

impl Outcome {
    /// Each with its number from 1.
    fn arcs(&self) -> impl Iterator<Item = (usize, &FitArc, &Result<Fit, Error>)> {
        self.study
            .arcs
            .iter()
            .zip(&self.fits)
            .enumerate()
            .map(|(index, (arc, fit))| (index + 1, arc, fit))
    }

    fn only_fit(&self) -> Option<&Fit> {
        self.fits[0].as_ref().ok().filter(|_| self.fits.len() == 1)
    }

    /// The names of the parameters of all arcs, in the order in which they first occur.
    fn parameter_names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        for estimate in self.fits.iter().flatten().flat_map(Fit::parameters) {
            if !names.contains(&estimate.name.as_str()) {
                names.push(&estimate.name);
            }
        }
        names
    }

    fn warn(&self) {
        let mut told = self.study.warnings.clone();
        for (number, _, fit) in self.arcs() {
            let arc = if self.fits.len() > 1 {
                format!("arc {number}: ")
            } else {
                String::new()
            };
            let fit = match fit {
                Ok(fit) => fit,
                Err(error) => {
                    crate::tell(format_args!("error: {arc}{error}"));
                    continue;
                }
            };
            for warning in &fit.warnings {
                if !told.contains(warning) {
                    crate::tell(format_args!("warning: {arc}{warning}"));
                    told.push(warning.clone());
                }
            }
            if !fit.converged {
                let since = fit
                    .misfit_since
                    .filter(|_| self.study.is_filter)
                    .map(|it| epoch_with_scale(it, self.study.scenario.scale));
                let rest = match since {
                    Some(Ok(date)) => {
                        format!(": the observations contradict it since {date}")
                    }
                    _ => "; give a better first guess, check the forces, or raise max_iterations"
                        .into(),
                };
                crate::tell(format_args!(
                    "error: {arc}the fit has not converged, so its numbers are no result{rest}"
                ));
            }
        }
    }
}

impl Report for Outcome {
    fn write_text(&self, output: &mut dyn Write) -> Result<(), Failure> {
        text::write(self, output)
    }

    fn to_json(&self) -> Result<serde_json::Value, Failure> {
        Ok(json::of_outcome(self)?)
    }

    fn passed(&self) -> bool {
        self.fits
            .iter()
            .all(|fit| fit.as_ref().is_ok_and(|fit| fit.converged))
    }
}
