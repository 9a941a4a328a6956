//! What a network would measure of a trajectory.

use std::collections::BTreeMap;
use std::sync::Arc;

use hifitime::Duration;
use orbitrace_dynamics::{Error, State, Trajectory};
use orbitrace_environment::time::{Scale, seconds_of};
use orbitrace_environment::{Body, Frame};
use orbitrace_formats::tracking::{Observation, TdmSegment, TimeTag};

use super::{Kind, Network, Station};
use crate::measurements::model::StationMeasurement;
use crate::signal::{EarthMotion, Link, Site};
use crate::{Measurement, Noise};

/// Each takes about half a kilobyte.
const MAX_MEASUREMENTS: usize = 2_000_000;
const MAX_EPOCHS: i128 = 20_000_000;

/// The exact measurements of a trajectory, to which any number of noises can be added.
///
/// They are two-way, and timed as they arrive. Right ascension and declination are in the GCRF.
#[derive(Clone, Debug)]
pub struct Simulation {
    /// With the factor by which a TDM's value is larger.
    exact: Vec<(StationMeasurement, f64)>,
    warnings: Vec<String>,
}

impl Simulation {
    /// Measures at every `step` from the trajectory's start, from each listed station in view.
    pub fn new(
        network: &Network,
        trajectory: &Trajectory,
        kinds: &[Kind],
        step: Duration,
    ) -> Result<Self, Error> {
        network.check()?;
        if kinds.is_empty() || !kinds.iter().all(|kind| kind.has_tdm_record()) {
            let problem = "kinds is empty, or has laser_range, which a TDM cannot hold";
            let remedy = "list range, range_rate or angles";
            return Err(Error::input("kinds", problem, remedy));
        }
        let (first, last) = (trajectory.first(), trajectory.last());
        let span = [first.epoch.min(last.epoch), first.epoch.max(last.epoch)];
        let steps = (span[1] - span[0]).total_nanoseconds() / step.total_nanoseconds().max(1);
        let is_allowed = step > Duration::ZERO && steps < MAX_EPOCHS;
        let wanted = "a time above zero that fits at most 20 million times into the run";
        Error::require("step", seconds_of(step), is_allowed, wanted)?;

        let environment =
            trajectory.evaluate(&first, |it| Ok(it.timeline().environment().clone()))?;
        let earth = EarthMotion::new(&environment, first.center, span);
        let radius_km = environment.constants().radius_km(first.center);
        let is_used = |it: &&Station| !network.excluded.contains(&it.name);
        let used = network.stations.iter().filter(is_used);
        let stations: Vec<(&Station, Arc<str>)> =
            used.map(|it| (it, it.name.as_str().into())).collect();
        let mut exact = Vec::new();
        let earliest = if last.elapsed_s < 0.0 { -steps } else { 0 };
        for count in earliest..=earliest + steps {
            let epoch =
                first.epoch + Duration::from_total_nanoseconds(count * step.total_nanoseconds());
            let state = trajectory.at(epoch)?;
            for (station, name) in &stations {
                let site = earth.site(station.position_km, epoch)?;
                if !is_in_view(&site, &state, station.min_elevation_deg, radius_km)? {
                    continue;
                }
                for kind in kinds {
                    let mut observed = network.measurement(name, *kind, 0.0, site.clone());
                    observed.axes = earth.axes(Frame::Gcrf, epoch)?;
                    observed.value = observed.compute(&state)?.0;
                    exact.push((observed, network.two_way_factor(*kind)));
                }
            }
            if exact.len() > MAX_MEASUREMENTS {
                let problem = "there would be more than two million measurements";
                let remedy = "take a longer step, or a shorter run";
                return Err(Error::input("step", problem, remedy));
            }
        }
        if exact.is_empty() {
            let remedy = "add stations under its track, lower min_elevation_deg, or run for longer";
            let problem = "no station sees the spacecraft";
            return Err(Error::input("stations", problem, remedy));
        }
        let is_blind = |name: &&Arc<str>| exact.iter().all(|(it, _)| it.station != **name);
        let blind = stations.iter().map(|(_, name)| name).filter(is_blind);
        let blind = blind.map(|name| format!("station {name:?} never sees the spacecraft"));
        let mut warnings = Vec::from_iter(blind);
        let is_listed = |name: &str| network.stations.iter().any(|it| it.name == name);
        warnings.extend(network.unmatched(is_listed));
        warnings.extend(earth.timeline.warning());
        Ok(Self { exact, warnings })
    }

    /// The stations that measure nothing, and what had to be assumed.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The measurements with Gaussian noise of their sigmas, in the order of their epochs.
    pub fn measurements(&self, seed: u64) -> Vec<Arc<dyn Measurement>> {
        let shared = |(exact, value, _): (&StationMeasurement, f64, f64)| {
            Arc::new(StationMeasurement {
                value,
                ..exact.clone()
            }) as Arc<dyn Measurement>
        };
        self.noisy(seed).map(shared).collect()
    }

    /// The same, as a segment of a TDM for each station.
    pub fn segments(&self, seed: u64, spacecraft: &str, scale: Scale) -> Vec<TdmSegment> {
        let mut segments = BTreeMap::new();
        for (exact, value, factor) in self.noisy(seed) {
            let empty = || TdmSegment::two_way(&exact.station, spacecraft, scale);
            let segment = segments.entry(&exact.station).or_insert_with(empty);
            let observation = Observation::new(exact.site.epoch, exact.model.kind, value * factor);
            segment.observations.push(observation);
        }
        segments.into_values().collect()
    }

    fn noisy(&self, seed: u64) -> impl Iterator<Item = (&StationMeasurement, f64, f64)> {
        let mut noise = Noise::new(seed);
        self.exact.iter().map(move |(exact, factor)| {
            let mut value = exact.value + exact.sigma * noise.gaussian();
            if exact.period > 0.0 {
                value = value.rem_euclid(exact.period);
            }
            (exact, rounded(value, exact.sigma), *factor)
        })
    }
}

fn is_in_view(site: &Site, state: &State, min_deg: f64, radius_km: f64) -> Result<bool, Error> {
    let signal = site.solve_light_time(state, TimeTag::Receive, 0.0)?;
    let path = signal.path(Link::Down);
    let is_high = site.elevation_sine(&path) >= min_deg.to_radians().sin();
    let to_center_km = site.center_km(signal.spacecraft.time_s) - path.spacecraft_km;
    let is_hidden = state.center != Body::Earth
        && (-path.length_km..0.0).contains(&to_center_km.dot(&path.unit))
        && to_center_km.cross(&path.unit).norm() < radius_km;
    Ok(is_high && !is_hidden)
}

/// To the decimal place of a hundredth of the sigma or the next, which hides the last bits in
/// which processors differ, and adds a hundred-thousandth to the variance at most.
fn rounded(value: f64, sigma: f64) -> f64 {
    let mut per_unit = 1.0;
    while sigma * per_unit < 99.9 && per_unit < 1e15 {
        per_unit *= 10.0;
    }
    (value * per_unit).round() / per_unit
}
