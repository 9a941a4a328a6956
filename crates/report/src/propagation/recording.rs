//! Runs a scenario, and keeps what its page shows.

use std::iter::zip;

use orbitrace_dynamics::{Elements, Error, Event, Run, State, Stop};
use orbitrace_environment::time::seconds_of;
use orbitrace_environment::{Body, Frame, Geodetic, Quantity};
use orbitrace_scenario::{Scenario, Table, frames};

use super::eclipses::Eclipses;
use super::sampler::{self, Sampler};
use super::track::{Globe, Place, Track};
use crate::series::Series;

/// A group of this many samples holds about a whole orbit, so no shape is left but the envelope.
const ORBIT_SAMPLES: u64 = 64;

#[derive(Default)]
pub(super) struct Quantities {
    pub height_km: Series,
    pub sma_km: Series,
    pub ecc: Series,
    pub inc_deg: Series,
    pub raan_deg: Series,
    pub aop_deg: Series,
    pub mass_kg: Series,
    pub shadow_factor: Series,
    /// The central term and then each force, with a gap where it is zero.
    pub accelerations_m_s2: Vec<Series>,
    pub temperature_k: Series,
    pub magnitude: Series,
    pub elevation_deg: Series,
    pub sun_elevation_deg: Series,
}

pub(super) struct Recording<'a> {
    pub scenario: &'a Scenario,
    /// Of the orbit's view and the elements: that of `[output]`, unless it spins.
    pub frame: Frame,
    pub globe: Globe,
    pub first: State,
    pub last: State,
    pub stop: Stop,
    pub steps: u64,
    pub warnings: Vec<String>,
    pub track: Track,
    pub quantities: Quantities,
    /// If there is a shadow, and the ephemeris has the Sun.
    pub eclipses: Option<Eclipses>,
    /// It draws no rows here, and only follows the temperature.
    pub table: Table,
    sampler: Sampler,
    /// The time in which the ground, or the site, turns by a radian.
    spin_radian_s: f64,
}

/// Adds an angle within a turn that does not begin near the first, where the line would often break.
fn push_angle(series: &mut Series, elapsed_s: f64, angle_deg: f64) {
    let first_deg = series.ends().map_or(angle_deg, |[first, _]| first[1]);
    let is_signed = !(90.0..270.0).contains(&first_deg);
    let wraps = is_signed && angle_deg > 180.0;
    series.push(elapsed_s, angle_deg - if wraps { 360.0 } else { 0.0 });
}

impl<'a> Recording<'a> {
    pub fn of(scenario: &'a Scenario, mut progress: impl FnMut(f64)) -> Result<Self, Error> {
        let mut recording = Self::new(scenario)?;
        // Watching for events does not change the trajectory.
        let edges = recording.eclipses.iter().flat_map(Eclipses::events);
        let events = edges.chain([Event::periapsis(), Event::apoapsis()]);
        let builder = events.fold(scenario.propagator.to_builder(), |it, event| {
            it.event(event)
        });
        let (orbit, spacecraft) = (&scenario.orbit, &scenario.spacecraft);
        let mut run = builder
            .build()?
            .start(orbit, spacecraft, scenario.duration)?;

        if let Some(eclipses) = &mut recording.eclipses {
            eclipses.start(scenario, &mut run)?;
        }
        recording.sample(&mut run, 0.0)?;
        while run.step()? {
            recording.follow(&mut run)?;
            progress(run.elapsed_s());
        }
        recording.finish(&mut run)?;
        Ok(recording)
    }

    fn new(scenario: &'a Scenario) -> Result<Self, Error> {
        let (run, center) = (scenario.start()?, scenario.orbit.center);
        let (timeline, duration_s) = (run.timeline(), seconds_of(scenario.duration));
        let environment = timeline.environment();
        let table = scenario.table();
        let frame = Some(table.frame())
            .filter(|frame| !frame.spins())
            .unwrap_or(Frame::inertial(environment.conventions()));
        let to_frame = timeline.frame_axes(frame, 0.0)?.matrix.transpose();

        // The run itself may need neither the Sun nor the body's axes, so a page does without them.
        let mut warnings = scenario.warnings().to_vec();
        let (mut sun_km, mut axes) = (None, None);
        if center != Body::Sun {
            match timeline.value(Quantity::Position(Body::Sun), 0.0) {
                Ok(position_km) => sun_km = Some(position_km),
                Err(error) => warnings.push(format!("the page shows no eclipses: {error}")),
            }
            match timeline.body_to_inertial(center, 0.0) {
                Ok(matrix) => axes = Some(matrix),
                Err(error) => warnings.push(format!("the page shows no ground track: {error}")),
            }
        }
        let shadow = scenario.eclipse_shadow();
        let has_eclipses =
            !shadow.bodies(center).is_empty() && (sun_km.is_some() || center == Body::Sun);

        let mut spin_radian_s = f64::INFINITY;
        let ground = axes.map(|_| center);
        for body in ground
            .into_iter()
            .chain(scenario.observer().map(|_| Body::Earth))
        {
            spin_radian_s = spin_radian_s.min(sampler::spin_radian_s(body, timeline)?);
        }
        Ok(Self {
            scenario,
            frame,
            globe: Globe {
                body: center,
                radius_km: environment.constants().radius_km(center),
                axes: axes.map(|axes| to_frame * axes),
                to_sun: sun_km.map(|sun_km| to_frame * sun_km.normalize()),
            },
            first: run.state(),
            last: run.state(),
            stop: Stop::Completed,
            steps: 0,
            warnings,
            track: Track::default(),
            quantities: Quantities {
                accelerations_m_s2: vec![
                    Series::default();
                    scenario.propagator.forces().count() + 1
                ],
                ..Quantities::default()
            },
            eclipses: has_eclipses.then(|| Eclipses::new(&shadow, center, duration_s < 0.0)),
            table,
            sampler: Sampler::new(duration_s),
            spin_radian_s,
        })
    }

    /// Samples the run's last step.
    fn follow(&mut self, run: &mut Run) -> Result<(), Error> {
        let (end_s, occurrences) = (run.elapsed_s(), run.occurrences().to_vec());
        self.sampler.mark(&occurrences);
        let mut occurrences = occurrences.iter().peekable();
        loop {
            let next_s = self
                .sampler
                .next_within([self.last.elapsed_s.abs(), end_s.abs()]);
            let reached_s = next_s.unwrap_or(f64::INFINITY);
            while let Some(eclipses) = &mut self.eclipses
                && let Some(passed) =
                    occurrences.next_if(|it| it.state.elapsed_s.abs() <= reached_s)
            {
                eclipses.pass(self.scenario, run, passed)?;
            }
            let Some(next_s) = next_s else { break };
            self.sample(run, next_s.copysign(end_s))?;
        }
        self.table.skip_rows(run)?;
        self.last = run.state();
        Ok(())
    }

    fn finish(&mut self, run: &mut Run) -> Result<(), Error> {
        if run.elapsed_s() != 0.0 {
            self.sample(run, run.elapsed_s())?;
        }
        if let Some(eclipses) = &mut self.eclipses {
            eclipses.finish(run.elapsed_s());
        }
        self.stop = run.stop().cloned().unwrap_or(Stop::Completed);
        self.steps = run.statistics().steps;
        // The ground track may go beyond the Earth orientation table where the run did not use it.
        let of_table = run.timeline().warning();
        for warning in run.warnings() {
            if !self.warnings.contains(&warning) {
                self.warnings
                    .push(match Some(&warning) == of_table.as_ref() {
                        true => format!("for the ground track, {warning}"),
                        false => warning,
                    });
            }
        }
        Ok(())
    }

    fn sample(&mut self, run: &mut Run, elapsed_s: f64) -> Result<(), Error> {
        // The step's own polynomial is cheaper, but its error would show in the elements.
        let state = run.state_at(elapsed_s)?;
        self.sample_path(run, &state)?;
        self.sample_forces(run, &state)?;
        if let Some(temperature_k) = self.table.warm_to(run, elapsed_s)? {
            self.quantities.temperature_k.push(elapsed_s, temperature_k);
        }
        let mut radian_s = sampler::radian_s(&state, self.scenario.third_bodies(), run.timeline())?
            .min(self.sample_sight(run, &state)?)
            .min(self.spin_radian_s);
        if self.quantities.height_km.group_size() >= ORBIT_SAMPLES && self.track.is_between_arcs() {
            radian_s *= self.sampler.stretch();
        }
        let penumbra_since_s = self.eclipses.as_ref().and_then(Eclipses::penumbra_since_s);
        self.sampler
            .sampled(elapsed_s.abs(), radian_s, penumbra_since_s);
        Ok(())
    }

    fn sample_path(&mut self, run: &mut Run, state: &State) -> Result<(), Error> {
        let (elapsed_s, it) = (state.elapsed_s, &mut self.quantities);
        let mut shadow_factor = 1.0;
        if self.eclipses.is_some() {
            shadow_factor = run.evaluate(state, |it| self.scenario.shadow().factor(it))?;
            it.shadow_factor.push(elapsed_s, shadow_factor);
        }
        let ground = match self.globe.axes {
            Some(_) => frames::geodetic(run, state)?,
            None => Geodetic::of(state.position_km, self.globe.radius_km, 0.0),
        };
        let orbit = frames::in_frame(self.frame, run, state)?;
        self.track.push(Place {
            elapsed_s,
            position_km: orbit.position_km,
            latitude_deg: ground.latitude_deg,
            longitude_deg: ground.longitude_deg,
            shadow_factor,
        });

        let elements = Elements::of(&orbit, run.timeline().environment());
        it.height_km.push(elapsed_s, ground.height_km);
        it.sma_km.push(elapsed_s, elements.sma_km);
        it.ecc.push(elapsed_s, elements.ecc);
        it.inc_deg.push(elapsed_s, elements.inc_deg);
        push_angle(&mut it.raan_deg, elapsed_s, elements.raan_deg);
        push_angle(&mut it.aop_deg, elapsed_s, elements.aop_deg);
        it.mass_kg.push(elapsed_s, state.mass_kg);
        Ok(())
    }

    fn sample_forces(&mut self, run: &mut Run, state: &State) -> Result<(), Error> {
        let constants = self.scenario.propagator.environment().constants();
        let central_km_s2 = constants.gm_km3_s2(state.center) / state.position_km.norm_squared();
        let others = run.accelerations_km_s2(state)?;
        let sizes_km_s2 = std::iter::once(central_km_s2).chain(others.iter().map(|it| it.norm()));
        for (series, size_km_s2) in zip(&mut self.quantities.accelerations_m_s2, sizes_km_s2) {
            let size_m_s2 = if size_km_s2 > 0.0 {
                1e3 * size_km_s2
            } else {
                f64::NAN
            };
            series.push(state.elapsed_s, size_m_s2);
        }
        Ok(())
    }

    /// Gives the time in which the line of sight turns by a radian, or less than that.
    fn sample_sight(&mut self, run: &mut Run, state: &State) -> Result<f64, Error> {
        let Some((site, appearance)) = self.scenario.observer() else {
            return Ok(f64::INFINITY);
        };
        let sunlight = &self.scenario.radiation().sunlight;
        let sighting = run.evaluate(state, |it| site.observe(appearance, sunlight, it))?;
        let (elapsed_s, it) = (state.elapsed_s, &mut self.quantities);
        it.magnitude
            .push(elapsed_s, sighting.magnitude.unwrap_or(f64::NAN));
        it.elevation_deg.push(elapsed_s, sighting.elevation_deg);
        it.sun_elevation_deg
            .push(elapsed_s, sighting.sun_elevation_deg);
        Ok(sighting.range_km / state.velocity_km_s.norm())
    }
}
