//! The `[[impulses]]` and `[[burns]]` tables.

use std::ops::Range;

use hifitime::{Duration, Epoch};
use orbitrace_dynamics::PropagatorBuilder;
use orbitrace_environment::time::{self, Scale};
use orbitrace_thrust::{Burn, Impulse, Impulses, ThrustAxes};
use schemars::JsonSchema;
use serde::Deserialize;
use toml::Spanned;

use crate::error::Fault;
use crate::keys::{self, Choice, Measure, Optional, Vector, choices, span};
use crate::reader::{self, Places, required};

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct ImpulseKeys {
    /// The time, with its scale.
    epoch: Option<Measure>,
    /// In place of epoch: the time since the scenario's, such as "10 min".
    elapsed: Option<Measure>,
    /// Those of delta_v_m_s.
    axes: Option<Choice<ThrustAxes>>,
    /// The change of velocity.
    delta_v_m_s: Vector,
    /// The specific impulse. Without it the mass does not change.
    isp_s: Optional<f64>,
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct BurnKeys {
    /// The time of ignition, with its scale.
    epoch: Option<Measure>,
    /// In place of epoch: the time since the scenario's, such as "10 min".
    elapsed: Option<Measure>,
    /// From ignition to cut-off.
    duration: Option<Measure>,
    /// Those of thrust_n.
    axes: Option<Choice<ThrustAxes>>,
    /// The force on the spacecraft.
    thrust_n: Vector,
    /// The specific impulse. Without it the mass does not change.
    isp_s: Optional<f64>,
}

/// The manoeuvres of a scenario, in the order of its file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Manoeuvres {
    pub impulses: Vec<Impulse>,
    pub burns: Vec<Burn>,
}

impl Manoeuvres {
    pub(crate) fn read(root: &keys::Root, start: (Epoch, Scale)) -> Result<Self, Fault> {
        let of_burns = root.burns.iter().map(|it| it.span());
        let of_impulses = (root.impulses.iter()).filter_map(|it| span(&it.get_ref().isp_s));
        if let Some(place) = of_burns.chain(of_impulses).next() {
            let spacecraft = root.spacecraft.as_ref();
            let mass_kg = spacecraft.map_or(&None, |it| &it.get_ref().mass_kg);
            let example = "it to [spacecraft]: this manoeuvre needs the mass";
            required(mass_kg, place, "mass_kg", example)?;
        }
        Ok(Self {
            impulses: root
                .impulses
                .iter()
                .map(|it| read_impulse(it, start))
                .collect::<Result<_, _>>()?,
            burns: root
                .burns
                .iter()
                .zip(1..)
                .map(|(it, number)| read_burn(it, number, start))
                .collect::<Result<_, _>>()?,
        })
    }

    pub(crate) fn add_to(&self, mut builder: PropagatorBuilder) -> PropagatorBuilder {
        if !self.impulses.is_empty() {
            builder = builder.force(Impulses::new(self.impulses.iter().copied()));
        }
        self.burns
            .iter()
            .fold(builder, |builder, burn| builder.force(burn.clone()))
    }

    /// One for each manoeuvre that the run does not reach.
    pub(crate) fn warnings(&self, start: Epoch, duration: Duration) -> Vec<String> {
        let span = start.min(start + duration)..start.max(start + duration);
        let mut warnings = Vec::new();
        for (impulse, number) in self.impulses.iter().zip(1..) {
            if impulse.epoch == span.end {
                warnings.push(format!(
                    "impulse {number} is at the latest instant of the run, where the state is that before it; it has no effect"
                ));
            } else if !span.contains(&impulse.epoch) {
                warnings.push(format!(
                    "impulse {number} is outside the run, and has no effect"
                ));
            }
        }
        for (burn, number) in self.burns.iter().zip(1..) {
            if burn.start >= span.end || burn.start + burn.duration <= span.start {
                warnings.push(format!(
                    "burn {number} is outside the run, and has no effect"
                ));
            }
        }
        warnings
    }
}

fn read_impulse(table: &Spanned<ImpulseKeys>, start: (Epoch, Scale)) -> Result<Impulse, Fault> {
    let (keys, places) = (table.get_ref(), &mut Places::within(table.span()));
    let example = "delta_v_m_s = [10.0, 0.0, 0.0]";
    let change = places.required("delta_v_m_s", &keys.delta_v_m_s, example)?;
    let mut impulse = Impulse::new(
        read_time(&keys.epoch, &keys.elapsed, table.span(), start)?,
        read_axes(&keys.axes, table.span())?,
        reader::vector("delta_v_m_s", change)?,
    );
    impulse.isp_s = places.take("isp_s", &keys.isp_s);
    impulse.check().map_err(|error| places.fault(error))?;
    Ok(impulse)
}

fn read_burn(
    table: &Spanned<BurnKeys>,
    number: usize,
    start: (Epoch, Scale),
) -> Result<Burn, Fault> {
    let (keys, places) = (table.get_ref(), &mut Places::within(table.span()));
    let thrust = places.required("thrust_n", &keys.thrust_n, "thrust_n = [20.0, 0.0, 0.0]")?;
    let duration = places.required("duration", &keys.duration, "duration = \"5 min\"")?;
    let mut burn = Burn::new(
        read_time(&keys.epoch, &keys.elapsed, table.span(), start)?,
        reader::duration(duration)?,
        read_axes(&keys.axes, table.span())?,
        reader::vector("thrust_n", thrust)?,
    );
    burn.name = format!("burn_{number}");
    burn.isp_s = places.take("isp_s", &keys.isp_s);
    burn.check().map_err(|error| places.fault(error))?;
    Ok(burn)
}

fn read_time(
    epoch: &Option<Measure>,
    elapsed: &Option<Measure>,
    table: Range<usize>,
    (start, scale): (Epoch, Scale),
) -> Result<Epoch, Fault> {
    let (found, place) = match (epoch, elapsed) {
        (Some(epoch), None) => (reader::epoch(epoch)?.0, epoch.span()),
        (None, Some(elapsed)) => (start + reader::duration(elapsed)?, elapsed.span()),
        (Some(_), Some(elapsed)) => {
            return Err(Fault::new(
                elapsed.span(),
                "the time is given twice",
                "keep either epoch or elapsed",
            ));
        }
        (None, None) => {
            let remedy = "add elapsed = \"30 min\", or an epoch";
            return Err(Fault::new(table, "the manoeuvre has no time", remedy));
        }
    };
    // The summary gives it in the scenario's time scale.
    time::format_epoch(found, scale)
        .map_err(|error| Fault::new(place, error.problem, error.remedy))?;
    Ok(found)
}

choices!(ThrustAxes, "axes", [Vnb, Ric, Inertial]);

fn read_axes(word: &Option<Choice<ThrustAxes>>, table: Range<usize>) -> Result<ThrustAxes, Fault> {
    let example = "axes = \"VNB\", \"RIC\" or \"inertial\"";
    required(word, table, "axes", example)?.read()
}
