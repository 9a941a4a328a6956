use std::io::Write;
use std::path::PathBuf;

use orbitrace::ObservationSource;
use orbitrace::commands::Failure;
use orbitrace::commands::fit::{self, FittedArc, Options, Outcome, Solution, parameter_names};
use orbitrace::compare::describe_length;
use orbitrace::estimation::{Estimate, Fit};
use orbitrace::report::estimate_remark;
use orbitrace::time::{format_epoch, seconds_of};
use orbitrace_environment::time::describe_duration;

use crate::terminal::{Terminal, Written};

/// The table of several arcs has a column for so many parameters.
const MAX_COLUMNS: usize = 3;
const MAX_CORRELATIONS: usize = 5;
const NOTABLE_CORRELATION: f64 = 0.9;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The scenario file (TOML), whose [fit] table says what to estimate
    scenario: PathBuf,
    #[arg(required = true, help = format!(
        "Trajectory files, each of which is an arc, or {} files, which together are one",
        orbitrace_formats::tracking::format_names("and")
    ))]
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

pub(crate) fn run(arguments: Arguments, terminal: &mut Terminal) -> Result<bool, Failure> {
    let mut options = Options::default();
    (options.object, options.output) = (arguments.object, arguments.output);
    (options.residuals, options.table) = (arguments.residuals, arguments.table);
    options.report = arguments.report;
    let sources = arguments
        .observations
        .into_iter()
        .map(ObservationSource::File);
    let outcome = fit::run(&arguments.scenario, sources.collect(), &options, terminal)?;
    terminal.print(&outcome, |text| {
        match (&outcome.fits[..], &outcome.arcs[0].solution) {
            ([Some(fit)], Some(solution)) => write_one(&outcome, solution, fit, text)?,
            _ => write_several(&outcome, text)?,
        }
        writeln!(text, "\nThe model, with its first guesses")?;
        write!(text, "{}", outcome.model.scenario.model_text()?)?;
        writeln!(text, "work         {:.2} s", outcome.fit_s)?;
        for path in &outcome.written {
            writeln!(text, "wrote        {}", path.display())?;
        }
        Ok(())
    })?;
    Ok(outcome.arcs.iter().all(|arc| arc.converged))
}

/// The first column is set left, and the others right.
fn write_table(mut rows: Vec<Vec<String>>, text: &mut dyn Write) -> Written {
    let mut widths = vec![0; rows[0].len()];
    for row in &mut rows {
        for (cell, width) in row.iter_mut().zip(&mut widths) {
            *cell = cell.replace(char::is_control, "\u{fffd}");
            *width = cell.chars().count().max(*width);
        }
    }
    for row in &rows {
        let mut line = format!("{:<1$}", row[0], widths[0]);
        let cells = row.iter().zip(&widths).skip(1);
        line.extend(cells.map(|(cell, width)| format!("  {cell:>width$}")));
        writeln!(text, "{}", line.trim_end())?;
    }
    Ok(writeln!(text)?)
}

fn words(text: &str) -> Vec<String> {
    text.split(',').map(String::from).collect()
}

fn ratio(normalised_rms: Option<f64>) -> String {
    normalised_rms.map_or(String::new(), |it| format!("{it:.2}"))
}

fn span_s(arc: &FittedArc) -> f64 {
    seconds_of(arc.span[1].epoch - arc.span[0].epoch)
}

fn write_one(outcome: &Outcome, solution: &Solution, fit: &Fit, text: &mut dyn Write) -> Written {
    let (is_filter, iterations) = (outcome.method == "filter", fit.iterations);
    let verdict = match (is_filter, fit.converged) {
        (false, true) => format!("The batch converged in {iterations} iterations"),
        (false, false) => format!("The batch has NOT CONVERGED in {iterations} iterations"),
        (true, true) => "The filter and its smoother ran".into(),
        (true, false) => "The filter has NOT CONVERGED".into(),
    };
    let span = describe_duration(span_s(&outcome.arcs[0]));
    writeln!(text, "{verdict}, over {span} of observations\n")?;
    let normalised = fit.normalised_rms.map_or("", |_| "normalised");
    let mut rows = vec![words(&format!("residuals,RMS,used,edited,{normalised}"))];
    for kind in &fit.kinds {
        let rms = match kind.unit.as_str() {
            "m" => describe_length(kind.rms),
            unit => format!("{:.3e} {unit}", kind.rms),
        };
        let (used, edited) = (kind.used.to_string(), kind.edited.to_string());
        let normalised = ratio(kind.normalised_rms);
        rows.push(vec![kind.kind.clone(), rms, used, edited, normalised]);
    }
    write_table(rows, text)?;

    let state = &solution.state;
    writeln!(text, "At {}, in {}", state.epoch.text()?, state.frame)?;
    let mut rows = vec![words("estimate,value,sigma,,")];
    for estimate in &fit.estimates {
        let (name, unit) = (estimate.name.clone(), estimate.unit.into());
        let [value, sigma] = estimate.rounded();
        let remark = estimate_remark(estimate, "NOT OBSERVABLE");
        rows.push(vec![name, value, sigma, unit, remark]);
    }
    write_table(rows, text)?;
    let of_what = if is_filter { " of the innovations" } else { "" };
    let measure = match fit.normalised_rms {
        Some(rms) => &format!("normalised RMS {rms:.2}{of_what}, where the stated noise gives 1"),
        None => "no normalised RMS: it needs a stated noise, and more data than estimates",
    };
    writeln!(text, "fit          {measure}")?;
    if fit.sigma_factor > 1.0 {
        writeln!(
            text,
            "sigmas       the data's are widened {:.1} times, to suit the size and the correlation of the residuals",
            fit.sigma_factor
        )?;
    }
    write_correlations(fit, text)
}

/// Those within the state are usual, so only those of a parameter are shown.
fn write_correlations(fit: &Fit, text: &mut dyn Write) -> Written {
    let (size, count) = (fit.estimates.len(), fit.parameters().len());
    let pairs = (size - count..size).flat_map(|row| (0..row).map(move |column| (row, column)));
    let mut pairs: Vec<_> = pairs
        .filter_map(|(row, column)| Some((fit.correlation(row, column)?, row, column)))
        .collect();
    pairs.sort_by(|one, other| other.0.abs().total_cmp(&one.0.abs()));
    let notable = pairs.partition_point(|pair| pair.0.abs() > NOTABLE_CORRELATION);
    pairs.truncate(notable.clamp(1, MAX_CORRELATIONS));
    for (index, (correlation, row, column)) in pairs.into_iter().enumerate() {
        let label = if index == 0 { "correlation" } else { "" };
        let [one, other] = [row, column].map(|it| fit.estimates[it].name.escape_debug());
        writeln!(text, "{label:<13}{correlation:+.4} of {one} and {other}")?;
    }
    Ok(())
}

fn write_several(outcome: &Outcome, text: &mut dyn Write) -> Written {
    let (fits, scale) = (
        || outcome.fits.iter().flatten(),
        outcome.arcs[0].span[0].scale,
    );
    let mut names = parameter_names(fits());
    let count = names.len();
    names.truncate(MAX_COLUMNS);
    let converged = fits().filter(|fit| fit.converged).count();
    writeln!(
        text,
        "{converged} of {} arcs converged\n",
        outcome.arcs.len()
    )?;
    let has_noise = fits().any(|it| it.normalised_rms.is_some());
    let normalised = if has_noise { "normalised" } else { "" };
    let mut headings = words(&format!("arc,object,start {scale},days,RMS,{normalised}"));
    headings.extend(names.iter().flat_map(|it| [*it, "sigma"].map(String::from)));
    headings.push(String::new());
    let mut rows = vec![headings];
    for (index, arc) in outcome.arcs.iter().enumerate() {
        let fit = outcome.fits[index].as_ref();
        let rms = fit.and_then(Fit::rms_m).map(describe_length);
        let mut row = vec![
            (index + 1).to_string(),
            arc.object.clone().unwrap_or_default(),
            format!("{:.16}", format_epoch(arc.span[0].epoch, scale)?),
            format!("{:.2}", span_s(arc) / 86_400.0),
            rms.unwrap_or_default(),
            ratio(fit.and_then(|fit| fit.normalised_rms)),
        ];
        for estimate in names.iter().map(|name| fit?.estimate(name)) {
            row.extend(estimate.map(Estimate::rounded).unwrap_or_default());
        }
        row.push(match fit {
            None => "FAILED".into(),
            Some(fit) if !fit.converged => "NOT CONVERGED".into(),
            Some(fit) => {
                let mut estimates = fit.estimates.iter();
                let hidden = estimates.find(|it| !it.is_observable && !it.is_considered);
                hidden.map_or(String::new(), |it| format!("{} NOT OBSERVABLE", it.name))
            }
        });
        rows.push(row);
    }
    write_table(rows, text)?;
    if names.len() < count {
        writeln!(text, "--table and --json have all {count} parameters")?;
    }
    Ok(())
}
