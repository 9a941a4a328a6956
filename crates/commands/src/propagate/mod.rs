//! `orbitrace propagate`: runs a scenario, and writes its trajectory as it goes.

mod file;
mod outcome;
mod segments;

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use orbitrace_analysis::{Difference, numerical_error};
use orbitrace_dynamics::{Run, Source, Stop};
use orbitrace_environment::Frame;
use orbitrace_formats::Record;
use orbitrace_report::propagation_page;
use orbitrace_scenario::{Row, Scenario, Table};

use crate::output::{Draft, refuse_overwrite, title};
use crate::{Diagnostics, Failure, Model, Progress, Task};
use file::RunFile;
pub use file::heading;
pub use outcome::*;

/// What to do besides the run.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The trajectory file to write. Its extension picks the format.
    pub output: Option<PathBuf>,
    /// Whether to estimate the numerical error, by a second and much tighter run.
    pub check: bool,
    /// The HTML page to write.
    pub report: Option<PathBuf>,
}

/// The rows of a run, in its order.
#[doc(hidden)]
pub struct Recording {
    /// That of the scenario's output, or the one that a file needs.
    pub frame: Frame,
    pub rows: Vec<Row>,
    /// The states on arrival and on departure at each jump of the velocity.
    pub jumps: Vec<[Record; 2]>,
}

/// Propagates a scenario.
pub fn run(
    scenario: &Scenario,
    options: &Options,
    diagnostics: &mut dyn Diagnostics,
) -> Result<Outcome, Failure> {
    Ok(run_recording(scenario, options, false, diagnostics)?.0)
}

/// The same, with a recording that is empty unless it `keeps_rows`.
#[doc(hidden)]
pub fn run_recording(
    scenario: &Scenario,
    options: &Options,
    keeps_rows: bool,
    diagnostics: &mut dyn Diagnostics,
) -> Result<(Outcome, Recording), Failure> {
    diagnostics.warn_all(scenario.warnings());
    let (output, report) = (&options.output, &options.report);
    refuse_overwrite(scenario.files(), output.iter().chain(report))?;
    let page = report.as_deref().map(Draft::page).transpose()?;
    let create = |path| RunFile::create(path, scenario, diagnostics);
    let mut file = output.as_deref().map(create).transpose()?;

    let mut scenario = scenario.clone();
    let clock = Instant::now();
    let mut run = scenario.start()?;
    let start = State::of(&run.state(), &scenario);
    let (mut events, mut crossings) = (Vec::new(), BTreeMap::new());
    let mut table = scenario.table();
    table.set_frame(file.as_ref().map_or(table.frame(), |file| file.frame));
    let progress = diagnostics.progress(Task::run("propagating", &scenario));
    let observe = |run: &Run| {
        for occurrence in run.occurrences() {
            match occurrence.source {
                Source::Event(_) => events.push(Event::of(occurrence, &scenario)),
                _ => *crossings.entry(occurrence.name.to_string()).or_default() += 1,
            }
        }
    };
    let recording = drive(
        &mut run, &mut table, &mut file, keeps_rows, progress, observe,
    )?;
    let propagation = clock.elapsed() - file.as_ref().map_or(Duration::ZERO, |it| it.writing_time);

    let (last, ending) = (run.state(), run.stop().cloned().unwrap_or(Stop::Completed));
    let (stop, stopped_by) = match &ending {
        Stop::Impact(body) => {
            diagnostics.warn(format!("the run ended early, by {ending}"));
            ("impact", Some(body.name()))
        }
        Stop::Limit(name) => {
            diagnostics.warn(format!("the run ended early, at {name}"));
            (&**name, Some(&**name))
        }
        Stop::Event(name) => ("event", Some(&**name)),
        _ => ("completed", None),
    };
    // The file's frame may be the first to need the Earth's orientation.
    if run.timeline().uses_earth_orientation() {
        scenario.mark_earth_orientation_used();
    }
    let mut warnings = run.warnings();
    warnings.retain(|warning| !scenario.warnings().contains(warning));
    diagnostics.warn_all(&warnings);
    let numerical_error = options.check.then(|| check(&scenario, diagnostics));
    let numerical_error = numerical_error.transpose()?;
    let output = file.map(|it| it.finish(&last, diagnostics)).transpose()?;
    if let Some(page) = page {
        // It runs the scenario anew, so that its samples leave the first run and its counts alone.
        let progress = diagnostics.progress(Task::run("drawing the report", &scenario));
        page.write(&propagation_page(&scenario, &title(&scenario), progress)?)?;
    }
    let statistics = run.statistics();
    let outcome = Outcome {
        stop: stop.into(),
        stopped_by: stopped_by.map(String::from),
        start,
        end: State::of(&last, &scenario),
        final_position_sigmas_m: table.position_sigmas_m(&mut run)?,
        events,
        manoeuvres: Manoeuvre::all(&scenario),
        crossings,
        temperature: Temperature::of(&scenario, &table),
        integrator: Integrator::of(&scenario),
        steps: statistics.steps,
        rejected_steps: statistics.rejected_steps,
        force_evaluations: statistics.force_evaluations,
        propagation_s: propagation.as_secs_f64(),
        numerical_error,
        output,
        report: report.clone(),
        model: Model { scenario },
        ending,
    };
    Ok((outcome, recording))
}

fn check(it: &Scenario, diagnostics: &mut dyn Diagnostics) -> Result<Difference, Failure> {
    let mut progress = diagnostics.progress(Task::run("checking", it));
    let observe = |run: &Run| progress(run.elapsed_s());
    let (orbit, spacecraft) = (&it.orbit, &it.spacecraft);
    let difference = numerical_error(&it.propagator, orbit, spacecraft, it.duration, observe);
    Ok(difference?)
}

fn drive(
    run: &mut Run,
    table: &mut Table,
    file: &mut Option<RunFile>,
    keeps_rows: bool,
    mut progress: Progress,
    mut observe: impl FnMut(&Run),
) -> Result<Recording, Failure> {
    let (mut rows, mut jumps, frame) = (Vec::new(), Vec::new(), table.frame());
    let wants_rows = file.is_some() || keeps_rows;
    loop {
        while wants_rows && let Some(row) = table.next_row(run)? {
            progress(row.state.elapsed_s);
            rows.extend(keeps_rows.then(|| row.clone()));
            if let Some(file) = file {
                file.push(row)?;
            }
        }
        if !wants_rows {
            table.skip_rows(run)?;
        }
        progress(run.elapsed_s());
        if !run.step()? {
            file.iter_mut().try_for_each(RunFile::flush)?;
            return Ok(Recording { frame, rows, jumps });
        }
        observe(run);
        file.iter_mut().try_for_each(|file| file.follow(run))?;
        if wants_rows {
            for records in table.jumps(run)? {
                file.iter_mut().for_each(|file| file.jump(records));
                jumps.extend(keeps_rows.then_some(records));
            }
        }
    }
}
