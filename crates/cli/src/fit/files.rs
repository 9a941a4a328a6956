//! The files that `fit` writes. Their names are checked before the work starts.

use std::io::Write;
use std::path::{Path, PathBuf};

use orbitrace::Study;
use orbitrace::estimation::{Fit, Remainder, Unknown};
use orbitrace::formats::{Format, FormatError};
use orbitrace::report::fit_page;
use orbitrace_formats::{OutputFile, csv_text};

use super::{Arguments, Outcome, trajectory};
use crate::Failure;
use crate::embedded::warn;
use crate::output::{creation_failure, failure};
use crate::page::PageFile;
use crate::summary::epoch_with_scale;

type Rows = fn(&Outcome, &mut dyn Write) -> Result<(), FormatError>;

pub(super) struct Files<'a> {
    arguments: &'a Arguments,
    /// A path for each arc.
    trajectories: Option<(Format, Vec<PathBuf>)>,
    tables: Vec<(OutputFile, &'a Path, Rows)>,
    page: Option<PageFile>,
}

fn open(path: &Path) -> Result<OutputFile, Failure> {
    OutputFile::create(path).map_err(|error| creation_failure(path, error.into()))
}

/// `fitted.oem` becomes `fitted-01.oem` and so on.
fn numbered(path: &Path, count: usize) -> Vec<PathBuf> {
    let with_number = |number: usize| {
        let mut name = path.file_stem().unwrap_or_default().to_owned();
        name.push(format!(
            "-{number:0width$}.",
            width = count.to_string().len()
        ));
        name.push(path.extension().unwrap_or_default());
        path.with_file_name(name)
    };
    if count == 1 {
        vec![path.into()]
    } else {
        (1..=count).map(with_number).collect()
    }
}

impl<'a> Files<'a> {
    pub fn create(arguments: &'a Arguments, study: &Study) -> Result<Self, Failure> {
        let mut files = Self {
            arguments,
            trajectories: None,
            tables: Vec::new(),
            page: None,
        };
        let mut paths = Vec::new();
        if let Some(path) = &arguments.output {
            paths = numbered(path, study.arcs.len());
            files.trajectories = Some((
                Format::from_extension(path).map_err(Failure::input)?,
                paths.clone(),
            ));
            open(&paths[0])?;
        }
        for (path, rows) in [
            (&arguments.residuals, write_residuals as Rows),
            (&arguments.table, write_estimates),
        ] {
            let Some(path) = path else { continue };
            if !path
                .extension()
                .is_some_and(|it| it.eq_ignore_ascii_case("csv"))
            {
                return Err(Failure::input(format!(
                    "{path:?} would hold a CSV table; end the name with .csv"
                )));
            }
            files.tables.push((open(path)?, path, rows));
            paths.push(path.clone());
        }
        let inputs = [&arguments.observations, study.scenario.files()].concat();
        crate::output::spare(&inputs, paths.iter().chain(&arguments.report))?;
        files.page = arguments
            .report
            .as_deref()
            .map(PageFile::create)
            .transpose()?;
        Ok(files)
    }

    /// An arc that has not converged gets no trajectory, but its residuals show why.
    pub fn write(self, outcome: &Outcome) -> Result<Vec<PathBuf>, Failure> {
        let mut written = Vec::new();
        for (mut file, path, rows) in self.tables {
            rows(outcome, &mut file)
                .and_then(|()| Ok(file.finish()?))
                .map_err(|error| failure(path, error))?;
            written.push(path.into());
        }
        if let Some(page) = self.page {
            let title = crate::page::title(&outcome.study.scenario, &self.arguments.scenario);
            page.write(&fit_page(&outcome.study, &outcome.fits, &title)?)?;
            written.extend(self.arguments.report.clone());
        }
        if let Some((format, paths)) = self.trajectories {
            for ((_, arc, fit), path) in outcome.arcs().zip(paths) {
                if let Some(fit) = fit.as_ref().ok().filter(|fit| fit.converged) {
                    let ephemeris = trajectory(&outcome.study, (arc, fit), format, &path)?;
                    let warnings = ephemeris.write(format, &path);
                    warn(&warnings.map_err(|error| failure(&path, error))?);
                    written.push(path);
                }
            }
        }
        Ok(written)
    }
}

/// A residual, or for a vector its length, and then its radial, in-track and cross-track parts.
pub fn residual_parts(residual: &Remainder) -> [Option<f64>; 4] {
    match residual.values[..] {
        [x, y, z] => [x.hypot(y).hypot(z), x, y, z].map(Some),
        _ => [residual.values.first().copied(), None, None, None],
    }
}

fn number(value: Option<f64>) -> String {
    value.map(|value| format!("{value:?}")).unwrap_or_default()
}

fn write_residuals(outcome: &Outcome, output: &mut dyn Write) -> Result<(), FormatError> {
    writeln!(
        output,
        "arc,epoch,kind,station,used,unit,residual,radial,along_track,cross_track"
    )?;
    for (arc, fit) in outcome
        .arcs()
        .filter_map(|(arc, _, fit)| Some((arc, fit.as_ref().ok()?)))
    {
        for residual in &fit.residuals {
            let unit = fit
                .kinds
                .iter()
                .find(|it| it.kind == residual.kind)
                .map_or("", |it| &it.unit);
            let values = residual_parts(residual);
            let epoch = epoch_with_scale(residual.epoch, outcome.study.scenario.scale)?;
            let (kind, station) = (
                csv_text(&residual.kind),
                csv_text(residual.station.as_deref().unwrap_or_default()),
            );
            writeln!(
                output,
                "{arc},{epoch},{kind},{station},{},{unit},{}",
                residual.is_used,
                values.map(number).join(",")
            )?;
        }
    }
    Ok(())
}

fn write_estimates(outcome: &Outcome, output: &mut dyn Write) -> Result<(), FormatError> {
    let (names, scale) = (outcome.parameter_names(), outcome.study.scenario.scale);
    write!(output, "arc,object,start,end,converged,rms_m")?;
    for name in &names {
        write!(
            output,
            ",{},{}",
            csv_text(name),
            csv_text(&format!("{name}_sigma"))
        )?;
    }
    // These come last, so that the columns before them keep their places.
    let biases = Vec::from_iter(names.iter().filter(|it| Unknown::bias_kind(it).is_some()));
    for name in &biases {
        write!(output, ",{}", csv_text(&format!("{name}_total")))?;
    }
    write!(output, ",normalised_rms")?;
    for (index, arc, fit) in outcome.arcs() {
        let (fit, object) = (
            fit.as_ref().ok(),
            csv_text(arc.object.as_deref().unwrap_or_default()),
        );
        let (start, end) = (
            epoch_with_scale(arc.span[0], scale)?,
            epoch_with_scale(arc.span[1], scale)?,
        );
        write!(
            output,
            "\n{index},{object},{start},{end},{},{}",
            fit.is_some_and(|it| it.converged),
            number(fit.and_then(Fit::rms_m))
        )?;
        for estimate in names.iter().map(|name| fit?.estimate(name)) {
            write!(
                output,
                ",{},{}",
                number(estimate.map(|it| it.value)),
                number(estimate.and_then(|it| it.sigma))
            )?;
        }
        let totals = biases.iter().map(|name| Some(fit?.estimate(name)?.total));
        for value in totals.chain([fit.and_then(|it| it.normalised_rms)]) {
            write!(output, ",{}", number(value))?;
        }
    }
    Ok(writeln!(output)?)
}
