//! `orbitrace compare`: the differences between two trajectories, and their likely cause.

mod outcome;

use std::path::PathBuf;

use orbitrace_analysis::ObservationSource;
use orbitrace_analysis::compare::{CompareOptions, compare, describe_length};
use orbitrace_dynamics::Error;
use orbitrace_report::ComparisonPage;

use crate::input::{self, InputOptions};
use crate::output::{Draft, refuse_overwrite};
use crate::{Diagnostics, Failure};
pub use outcome::*;

/// How the trajectories are read and judged.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The tolerance on the position.
    pub max_position_m: Option<f64>,
    /// The tolerance on the velocity.
    pub max_velocity_m_s: Option<f64>,
    /// The object to read from files of several: one name for both files, or a name for each.
    pub objects: Vec<String>,
    /// What it does not give, one trajectory takes from the other.
    pub input: InputOptions,
    /// The HTML page to write.
    pub report: Option<PathBuf>,
}

/// Finds the second trajectory, B, less the first, A.
pub fn run(
    sources: [ObservationSource; 2],
    options: &Options,
    diagnostics: &mut dyn Diagnostics,
) -> Result<Outcome, Failure> {
    let (input, objects, report) = (&options.input, &options.objects, &options.report);
    let (position_m, velocity_m_s) = (options.max_position_m, options.max_velocity_m_s);
    for value in position_m.into_iter().chain(velocity_m_s) {
        Error::require_non_negative("a tolerance", value, "zero or more")?;
    }
    if objects.len() > 2 {
        let problem = "there are two files; give --object once or twice";
        return Err(Failure::input(problem));
    }
    refuse_overwrite(&input::files(&sources, &input.eop), report)?;
    let draft = report.as_deref().map(Draft::page).transpose()?;
    let [a, b] = sources;
    let (path_a, a) = input::read(a, objects.first().map(String::as_str), diagnostics)?;
    let (path_b, b) = input::read(b, objects.last().map(String::as_str), diagnostics)?;
    let [of_a, of_b] = [&a, &b].map(|file| input.flags(file.unstated));
    for (flag, other) in of_a.iter().zip(of_b) {
        if flag.is_given && !flag.is_needed && !other.is_needed {
            let name = flag.name;
            diagnostics.warn(format!(
                "{name} is not used, since both files state their own"
            ));
        }
    }
    let mut given = CompareOptions::default();
    (given.epoch, given.center, given.frame) = (input.epoch, input.center, input.frame);
    (given.conventions, given.environment) = (input.conventions, input.environment()?);
    let names = [&path_a, &path_b].map(|path| path.to_string_lossy());
    let mut page = ComparisonPage::new([(&names[0], &a), (&names[1], &b)], &given);
    (page.max_position_m, page.max_velocity_m_s) = (position_m, velocity_m_s);
    let files = [(path_a, &a), (path_b, &b)].map(|(path, file)| File {
        path,
        format: file.format.name(),
        states: file.ephemeris.records().count(),
    });
    let mut comparison = compare(a, b, &given).map_err(Failure::input)?;
    if velocity_m_s.is_some() && comparison.velocity_m_s.is_none() {
        let problem = "a file has no velocities; leave out --max-velocity";
        return Err(Failure::input(problem));
    }
    let error_m = comparison.interpolation_error_m;
    if position_m.is_some_and(|limit_m| limit_m < error_m) {
        let error = describe_length(error_m);
        comparison.notes.push(format!(
            "the tolerance is finer than the interpolation, which may be off by {error}"
        ));
    }
    if let Some(draft) = draft {
        draft.write(&page.to_html(&comparison))?;
    }
    let tolerance = Tolerance {
        position_m,
        velocity_m_s,
    };
    Ok(Outcome::new(comparison, tolerance, files, report.clone()))
}
