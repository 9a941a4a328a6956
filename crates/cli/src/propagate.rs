use std::collections::BTreeMap;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use orbitrace::{Row, Run, Scenario, Source, Stop, Table, numerical_error};

use crate::Failure;
use crate::embedded::Recording;
use crate::output::RunFile;
use crate::page::PageFile;
use crate::progress::Progress;
use crate::summary::Summary;

/// Rows are written in batches, so that the time of writing can be told apart cheaply.
const ROWS_PER_BATCH: usize = 512;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The scenario file (TOML)
    scenario: PathBuf,
    /// Write the trajectory to this file: .csv, .parquet, .oem, .xml, .opm, .e, .sp3 or .bsp
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Estimate the numerical error, by running again with much tighter settings
    #[arg(long)]
    check: bool,
    /// Write a page with plots of the run, which opens in a browser and works offline
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
}

/// The rows on their way to a file.
struct Sink {
    file: RunFile,
    batch: Vec<Row>,
    writing: Duration,
}

impl Sink {
    fn flush(&mut self) -> Result<(), Failure> {
        let clock = Instant::now();
        self.file.write(&self.batch)?;
        self.batch.clear();
        self.writing += clock.elapsed();
        Ok(())
    }
}

pub(crate) fn run(arguments: &Arguments) -> Result<Summary, Failure> {
    run_scenario(crate::read_scenario(&arguments.scenario)?, arguments, None)
}

pub(crate) fn run_scenario(
    mut scenario: Scenario,
    arguments: &Arguments,
    recording: Option<&mut Recording>,
) -> Result<Summary, Failure> {
    crate::output::spare(
        scenario.files(),
        arguments.output.iter().chain(&arguments.report),
    )?;
    let page = arguments.report.as_deref().map(PageFile::create);
    let page = page.transpose()?;
    let file = arguments
        .output
        .as_ref()
        .map(|path| RunFile::create(path, &scenario));
    let mut sink = file.transpose()?.map(|file| Sink {
        file,
        batch: Vec::new(),
        writing: Duration::ZERO,
    });

    let clock = Instant::now();
    let mut run = scenario.start()?;
    let first = run.state();
    let (mut events, mut switches) = (Vec::new(), BTreeMap::new());
    let mut table = scenario.table();
    table.set_frame(sink.as_ref().map_or(table.frame(), |sink| sink.file.frame));
    drive(
        (&scenario, &mut table),
        &mut run,
        (sink.as_mut(), recording),
        |run| {
            for occurrence in run.occurrences() {
                match occurrence.source {
                    Source::Event(_) => events.push(occurrence.clone()),
                    _ => *switches.entry(occurrence.name.clone()).or_default() += 1,
                }
            }
        },
    )?;
    let propagation = clock.elapsed() - sink.as_ref().map_or(Duration::ZERO, |sink| sink.writing);

    let stop = run.stop().cloned().unwrap_or(Stop::Completed);
    if let Stop::Impact(_) = stop {
        crate::tell(format_args!("warning: the run ended early, by {stop}"));
    } else if let Stop::Limit(name) = &stop {
        crate::tell(format_args!("warning: the run ended early, at {name}"));
    }
    // The file's frame may be the first to need the Earth's orientation.
    if run.timeline().uses_earth_orientation() {
        scenario.mark_earth_orientation_used();
    }
    let mut warnings = run.warnings();
    warnings.retain(|warning| !scenario.warnings().contains(warning));
    crate::embedded::warn(&warnings);
    let check = arguments.check.then(|| {
        let mut progress = Progress::new("checking", &scenario);
        let Scenario {
            propagator,
            orbit,
            spacecraft,
            duration,
            ..
        } = &scenario;
        numerical_error(propagator, orbit, spacecraft, *duration, |run| {
            progress.update(run.elapsed_s())
        })
    });
    let numerical_error = check.transpose()?;
    let rows = sink.as_ref().map_or(0, |sink| sink.file.rows);
    sink.map(|sink| sink.file.finish(&run.state()))
        .transpose()?;
    if let Some(page) = page {
        page.write_propagation(&scenario, &arguments.scenario)?;
    }
    Ok(Summary {
        first,
        last: run.state(),
        stop,
        statistics: run.statistics(),
        propagation_s: propagation.as_secs_f64(),
        events,
        switches,
        numerical_error,
        position_sigmas_m: table.position_sigmas_m(&mut run)?,
        temperatures: table.temperature_range(),
        output: arguments
            .output
            .clone()
            .map(|path| (path, rows, table.frame())),
        report: arguments.report.clone(),
        scenario,
    })
}

fn drive(
    (scenario, table): (&Scenario, &mut Table),
    run: &mut Run,
    (mut sink, mut recording): (Option<&mut Sink>, Option<&mut Recording>),
    mut observe: impl FnMut(&Run),
) -> Result<(), Failure> {
    let mut progress = Progress::new("propagating", scenario);
    let wants_rows = sink.is_some() || recording.is_some();
    loop {
        while wants_rows && let Some(row) = table.next_row(run)? {
            progress.update(row.state.elapsed_s);
            if let Some(recording) = &mut recording {
                recording.rows.push(row.clone());
            }
            if let Some(sink) = &mut sink {
                sink.batch.push(row);
                if sink.batch.len() == ROWS_PER_BATCH {
                    sink.flush()?;
                }
            }
        }
        if !wants_rows {
            table.skip_rows(run)?;
        }
        progress.update(run.elapsed_s());
        if !run.step()? {
            return sink.map_or(Ok(()), Sink::flush);
        }
        observe(run);
        sink.iter_mut().try_for_each(|sink| sink.file.follow(run))?;
        if wants_rows {
            for records in table.jumps(run)? {
                sink.iter_mut().for_each(|sink| sink.file.jump(records));
                recording.iter_mut().for_each(|it| it.jumps.push(records));
            }
        }
    }
}
