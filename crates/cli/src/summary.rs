//! The summary of `propagate`.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::PathBuf;
use std::sync::Arc;

use orbitrace::compare::describe_length;
use orbitrace::hifitime::Epoch;
use orbitrace::radiometry::TemperatureRange;
use orbitrace::time::{Scale, TimeError, format_epoch};
use orbitrace::{Difference, Direction, Elements, Occurrence, Scenario, State, Statistics, Stop};
use orbitrace_environment::time::describe_duration;
use serde_json::{Value, json};

use crate::{Failure, Report, manoeuvres, temperature};

const MAX_EVENTS_SHOWN: usize = 20;

pub(crate) struct Summary {
    pub scenario: Scenario,
    pub first: State,
    pub last: State,
    pub stop: Stop,
    pub statistics: Statistics,
    pub propagation_s: f64,
    pub events: Vec<Occurrence>,
    /// How often each switch was crossed.
    pub switches: BTreeMap<Arc<str>, u64>,
    pub numerical_error: Option<Difference>,
    /// At the end: radial, in-track and cross-track.
    pub position_sigmas_m: Option<[f64; 3]>,
    pub temperatures: Option<TemperatureRange>,
    /// The file, and its number of rows.
    pub output: Option<(PathBuf, u64, orbitrace::Frame)>,
    pub report: Option<PathBuf>,
}

/// An epoch as JSON gives it: in full, with its scale.
pub(crate) fn full_epoch(state: &State, scale: Scale) -> Result<String, TimeError> {
    epoch_with_scale(state.epoch, scale)
}

pub(crate) fn epoch_with_scale(epoch: Epoch, scale: Scale) -> Result<String, TimeError> {
    Ok(format!("{} {scale}", format_epoch(epoch, scale)?))
}

/// An epoch for people: rounded to the millisecond, without its scale.
pub(crate) fn short_epoch(state: &State, scale: Scale) -> Result<String, TimeError> {
    let half_millisecond = orbitrace::time::duration_from_seconds(0.5e-3);
    Ok(format!(
        "{:.23}",
        format_epoch(state.epoch + half_millisecond, scale)?
    ))
}

fn direction_name(direction: Direction) -> &'static str {
    match direction {
        Direction::Rising => "rising",
        Direction::Falling => "falling",
    }
}

impl Summary {
    fn elements(&self, state: &State) -> Elements {
        Elements::of(&state.orbit(), self.scenario.propagator.environment())
    }

    fn state_json(&self, state: &State) -> Result<Value, TimeError> {
        let elements = self.elements(state);
        Ok(json!({
            "epoch": full_epoch(state, self.scenario.scale)?,
            "elapsed_s": state.elapsed_s,
            "position_km": state.position_km.as_slice(),
            "velocity_km_s": state.velocity_km_s.as_slice(),
            "sma_km": elements.sma_km,
            "ecc": elements.ecc,
            "inc_deg": elements.inc_deg,
            "raan_deg": elements.raan_deg,
            "aop_deg": elements.aop_deg,
            "ta_deg": elements.ta_deg,
            "mass_kg": state.mass_kg,
        }))
    }

    fn write_states(&self, output: &mut dyn Write) -> Result<(), Failure> {
        let (scale, states) = (self.scenario.scale, [&self.first, &self.last]);
        let frame = self
            .scenario
            .propagator
            .environment()
            .conventions()
            .frame_name(self.last.center);
        writeln!(output, "{frame:<10}{:>26}{:>26}", "start", "end")?;
        let (start, end) = (
            short_epoch(&self.first, scale)?,
            short_epoch(&self.last, scale)?,
        );
        writeln!(output, "epoch {scale:<4}{start:>26}{end:>26}")?;
        let values = states.map(|state| {
            let elements: [f64; 6] = self.elements(state).into();
            [
                state.position_km.as_slice(),
                state.velocity_km_s.as_slice(),
                &elements,
            ]
            .concat()
        });
        let names = [
            "x_km", "y_km", "z_km", "vx_km_s", "vy_km_s", "vz_km_s", "sma_km", "ecc", "inc_deg",
            "raan_deg", "aop_deg", "ta_deg",
        ];
        for (index, name) in names.into_iter().enumerate() {
            let decimals = if name.ends_with("_km_s") || name == "ecc" {
                9
            } else {
                6
            };
            let (start, end) = (values[0][index] + 0.0, values[1][index] + 0.0);
            writeln!(output, "{name:<10}{start:>26.decimals$}{end:>26.decimals$}")?;
        }
        let [start, end] = states.map(|state| state.mass_kg);
        if start != end {
            writeln!(output, "{:<10}{start:>26.6}{end:>26.6}", "mass_kg")?;
        }
        Ok(())
    }

    fn write_events(&self, output: &mut dyn Write) -> Result<(), Failure> {
        for (name, count) in &self.switches {
            writeln!(
                output,
                "{name}: {count} crossing{}",
                if *count == 1 { "" } else { "s" }
            )?;
        }
        for Occurrence {
            name,
            direction,
            state,
            ..
        } in self.events.iter().take(MAX_EVENTS_SHOWN)
        {
            let (scale, radius_km) = (self.scenario.scale, state.position_km.norm());
            let epoch = short_epoch(state, scale)?;
            let direction = if &**name == "altitude" {
                direction_name(*direction)
            } else {
                ""
            };
            let name = format!("{name} {direction}");
            writeln!(
                output,
                "{epoch} {scale}  {name:<17}{radius_km:.3} km from the centre"
            )?;
        }
        if self.events.len() > MAX_EVENTS_SHOWN {
            writeln!(
                output,
                "and {} more events; --json lists all",
                self.events.len() - MAX_EVENTS_SHOWN
            )?;
        }
        if !(self.switches.is_empty() && self.events.is_empty()) {
            writeln!(output)?;
        }
        Ok(())
    }
}

impl Report for Summary {
    fn write_text(&self, output: &mut dyn Write) -> Result<(), Failure> {
        let span = describe_duration(self.last.elapsed_s);
        writeln!(
            output,
            "Propagated {span} about {}: {}\n",
            self.last.center, self.stop
        )?;
        self.write_states(output)?;
        writeln!(output)?;
        if let Some([radial, in_track, cross_track]) =
            self.position_sigmas_m.map(|it| it.map(describe_length))
        {
            writeln!(
                output,
                "final sigma  {radial} radial, {in_track} in-track, {cross_track} cross-track\n"
            )?;
        }
        self.write_events(output)?;
        if let Some((thermal, range)) = self.scenario.thermal().zip(self.temperatures) {
            temperature::write_text(thermal, range, output)?;
        }
        output.write_all(self.scenario.model_text()?.as_bytes())?;
        let integrator = self.scenario.propagator.integrator();
        writeln!(
            output,
            "integrator   {}, tolerance {:e}, {}\nwork         {} steps, {} force evaluations, {:.1} ms",
            integrator.method.name(),
            integrator.tolerance,
            integrator.simd.name(),
            self.statistics.steps,
            self.statistics.force_evaluations,
            1e3 * self.propagation_s,
        )?;
        if let Some(Difference {
            max_position_m,
            max_velocity_m_s,
            ..
        }) = self.numerical_error
        {
            writeln!(
                output,
                "check        numerical error about {max_position_m:.1e} m and {max_velocity_m_s:.1e} m/s, \
                 from a much tighter run"
            )?;
        }
        if let Some((path, rows, frame)) = &self.output {
            let frame = frame.label(self.last.center);
            writeln!(
                output,
                "wrote        {rows} rows to {}, in {frame}",
                path.display()
            )?;
        }
        if let Some(path) = &self.report {
            writeln!(output, "report       {}", path.display())?;
        }
        Ok(())
    }

    fn to_json(&self) -> Result<Value, Failure> {
        let event = |occurrence: &Occurrence| {
            Ok(json!({
                "name": &*occurrence.name,
                "direction": direction_name(occurrence.direction),
                "state": self.state_json(&occurrence.state)?,
            }))
        };
        let (stop, stopped_by) = match &self.stop {
            Stop::Impact(body) => ("impact", Some(body.name())),
            Stop::Event(name) => ("event", Some(&**name)),
            Stop::Limit(name) => (&**name, Some(&**name)),
            _ => ("completed", None),
        };
        let integrator = self.scenario.propagator.integrator();
        let switches = self.switches.iter().map(|(name, count)| (&**name, count));
        Ok(json!({
            "stop": stop,
            "stopped_by": stopped_by,
            "start": self.state_json(&self.first)?,
            "end": self.state_json(&self.last)?,
            "final_position_sigmas_m": self.position_sigmas_m,
            "events": self.events.iter().map(event).collect::<Result<Vec<_>, TimeError>>()?,
            "manoeuvres": manoeuvres::to_json(&self.scenario)?,
            "crossings": switches.collect::<BTreeMap<_, _>>(),
            "temperature": self.scenario.thermal().zip(self.temperatures).map(|(thermal, range)| temperature::to_json(thermal, range)),
            "model": self.scenario.model_summary(),
            "integrator": {
                "method": integrator.method.name(),
                "tolerance": integrator.tolerance,
                "simd": integrator.simd.name(),
            },
            "steps": self.statistics.steps,
            "rejected_steps": self.statistics.rejected_steps,
            "force_evaluations": self.statistics.force_evaluations,
            "propagation_s": self.propagation_s,
            "numerical_error": self.numerical_error.map(|error| json!({
                "max_position_m": error.max_position_m,
                "max_velocity_m_s": error.max_velocity_m_s,
            })),
            "output": self.output.as_ref().map(|(path, rows, frame)| json!({
                "path": path.to_string_lossy(),
                "rows": rows,
        "frame": frame.label(self.last.center),
            })),
            "report": self.report.as_ref().map(|path| path.to_string_lossy()),
        }))
    }
}
