use std::io::Write;
use std::path::PathBuf;

use orbitrace::commands::Failure;
use orbitrace::commands::propagate::{self, Options, Outcome, State, Temperature, TemperatureSpan};
use orbitrace::compare::describe_length;
use orbitrace::formats::Format;
use orbitrace::nalgebra::Vector3;
use orbitrace_environment::time::describe_duration;

use crate::terminal::{Terminal, Written, plural, short_epoch};

const MAX_EVENTS_SHOWN: usize = 20;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The scenario file (TOML)
    scenario: PathBuf,
    #[arg(short, long, value_name = "FILE", help = output_help())]
    output: Option<PathBuf>,
    /// Estimate the numerical error, by running again with much tighter settings
    #[arg(long)]
    check: bool,
    /// Write a page with plots of the run, which opens in a browser and works offline
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
}

fn output_help() -> String {
    format!("Write the trajectory to this file: {}", Format::writable())
}

pub(crate) fn run(arguments: Arguments, terminal: &mut Terminal) -> Result<(), Failure> {
    let mut options = Options::default();
    (options.output, options.report) = (arguments.output, arguments.report);
    options.check = arguments.check;
    let scenario = orbitrace::Scenario::from_file(arguments.scenario)?;
    let outcome = propagate::run(&scenario, &options, terminal)?;
    terminal.print(&outcome, |text| describe(&outcome, text))
}

fn describe(outcome: &Outcome, text: &mut dyn Write) -> Written {
    let scenario = &outcome.model.scenario;
    let (center, ending) = (scenario.orbit.center, &outcome.ending);
    let span = describe_duration(outcome.end.elapsed_s);
    writeln!(text, "Propagated {span} about {center}: {ending}\n")?;
    let conventions = scenario.propagator.environment().conventions();
    let frame = conventions.frame_name(center);
    writeln!(text, "{frame:<10}{:>26}{:>26}", "start", "end")?;
    write_states(&outcome.start, &outcome.end, text)?;
    if let Some(sigmas_m) = outcome.final_position_sigmas_m {
        let [radial, along, cross] = sigmas_m.map(describe_length);
        let sigmas = format!("{radial} radial, {along} in-track, {cross} cross-track");
        writeln!(text, "final sigma  {sigmas}\n")?;
    }
    write_events(outcome, text)?;
    if let Some(temperature) = &outcome.temperature {
        write_temperature(temperature, text)?;
    }
    write!(text, "{}", scenario.model_text()?)?;
    let integrator = &outcome.integrator;
    writeln!(
        text,
        "integrator   {}, tolerance {:e}, {}\nwork         {} steps, {} force evaluations, {:.1} ms",
        integrator.method,
        integrator.tolerance,
        integrator.simd,
        outcome.steps,
        outcome.force_evaluations,
        1e3 * outcome.propagation_s,
    )?;
    if let Some(error) = &outcome.numerical_error {
        writeln!(
            text,
            "check        numerical error about {:.1e} m and {:.1e} m/s, from a much tighter run",
            error.max_position_m, error.max_velocity_m_s
        )?;
    }
    if let Some(output) = &outcome.output {
        let (rows, path, frame) = (output.rows, output.path.display(), &output.frame);
        writeln!(text, "wrote        {rows} rows to {path}, in {frame}")?;
    }
    if let Some(path) = &outcome.report {
        writeln!(text, "report       {}", path.display())?;
    }
    Ok(())
}

fn write_states(first: &State, last: &State, text: &mut dyn Write) -> Written {
    let (start, end) = (short_epoch(first.epoch)?, short_epoch(last.epoch)?);
    writeln!(text, "epoch {:<4}{start:>26}{end:>26}", first.epoch.scale)?;
    let values = [first, last].map(|it| {
        let shape = [it.sma_km, it.ecc, it.inc_deg];
        let angles = [it.raan_deg, it.aop_deg, it.ta_deg];
        [it.position_km, it.velocity_km_s, shape, angles].concat()
    });
    let names = [
        "x_km", "y_km", "z_km", "vx_km_s", "vy_km_s", "vz_km_s", "sma_km", "ecc", "inc_deg",
        "raan_deg", "aop_deg", "ta_deg",
    ];
    for (index, name) in names.into_iter().enumerate() {
        let is_fine = name.ends_with("_km_s") || name == "ecc";
        let decimals = if is_fine { 9 } else { 6 };
        let (start, end) = (values[0][index] + 0.0, values[1][index] + 0.0);
        writeln!(text, "{name:<10}{start:>26.decimals$}{end:>26.decimals$}")?;
    }
    let (start, end) = (first.mass_kg, last.mass_kg);
    if start != end {
        writeln!(text, "{:<10}{start:>26.6}{end:>26.6}", "mass_kg")?;
    }
    Ok(writeln!(text)?)
}

fn write_events(outcome: &Outcome, text: &mut dyn Write) -> Written {
    for (name, count) in &outcome.crossings {
        writeln!(text, "{name}: {count} crossing{}", plural(*count as usize))?;
    }
    for event in outcome.events.iter().take(MAX_EVENTS_SHOWN) {
        let (epoch, scale) = (short_epoch(event.state.epoch)?, event.state.epoch.scale);
        let name = match event.name.as_str() {
            "altitude" => format!("altitude {}", event.direction),
            name => format!("{name} "),
        };
        let radius_km = Vector3::from(event.state.position_km).norm();
        write!(text, "{epoch} {scale}  {name:<17}")?;
        writeln!(text, "{radius_km:.3} km from the centre")?;
    }
    if let more @ 1.. = outcome.events.len().saturating_sub(MAX_EVENTS_SHOWN) {
        writeln!(text, "and {more} more events; --json lists all")?;
    }
    if !(outcome.crossings.is_empty() && outcome.events.is_empty()) {
        writeln!(text)?;
    }
    Ok(())
}

fn write_temperature(temperature: &Temperature, text: &mut dyn Write) -> Written {
    let describe = |TemperatureSpan { range, .. }: &TemperatureSpan| {
        let (min_k, mean_k, max_k) = (range.min_k, range.mean_k, range.max_k);
        format!("least {min_k:.2} K, mean {mean_k:.2} K, most {max_k:.2} K")
    };
    let (range, initial_k) = (describe(&temperature.run), temperature.run.initial_k);
    writeln!(text, "temperature  {range}, from {initial_k:.2} K")?;
    if let Some(range) = temperature.periodic.as_ref().map(describe) {
        writeln!(text, "  periodic   {range}, on the first orbit")?;
    }
    if let Some(linear) = &temperature.linear {
        writeln!(
            text,
            "  linearised {:.1} + {:.2}·cos(ψ − {:.3}) K; ψ is from noon, and it suits low orbits only",
            linear.mean_k, linear.amplitude_k, linear.lag_rad
        )?;
    }
    Ok(writeln!(text)?)
}
