use hifitime::Duration;
use nalgebra::Vector3;
use orbitrace_dynamics::{Error, Orbit, Propagator, Run, Spacecraft, State};

/// The largest differences between two trajectories.
#[derive(Clone, Copy, Debug, Default, PartialEq, serde::Serialize)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Difference {
    pub max_position_m: f64,
    pub max_velocity_m_s: f64,
}

impl Difference {
    /// Takes in the difference between a state and another position and velocity.
    #[doc(hidden)]
    pub fn include(
        &mut self,
        state: &State,
        position_km: Vector3<f64>,
        velocity_km_s: Vector3<f64>,
    ) {
        // `total_cmp` ranks NaN highest, where `max` would drop it.
        let greater =
            |old: f64, new_km: f64| std::cmp::max_by(old, 1e3 * new_km.abs(), f64::total_cmp);
        self.max_position_m = greater(
            self.max_position_m,
            (state.position_km - position_km).norm(),
        );
        self.max_velocity_m_s = greater(
            self.max_velocity_m_s,
            (state.velocity_km_s - velocity_km_s).norm(),
        );
    }
}

/// Estimates a run's numerical error, as its distance from a much tighter run at each of its steps.
///
/// It sees the integrator's error only, not that of the models or the initial state. `observe` is
/// called after each step of the first run.
pub fn numerical_error(
    propagator: &Propagator,
    orbit: &Orbit,
    spacecraft: &Spacecraft,
    duration: Duration,
    mut observe: impl FnMut(&Run),
) -> Result<Difference, Error> {
    let tight = propagator
        .to_builder()
        .integrator(propagator.integrator().tightened())
        .build()?;
    let mut run = propagator.start(orbit, spacecraft, duration)?;
    let mut reference = tight.start(orbit, spacecraft, duration)?;
    let mut difference = Difference::default();
    while run.step()? {
        observe(&run);
        let state = run.state();
        while !reference.has_reached(state.elapsed_s) && reference.step()? {}
        // The two runs meet an impact or a stopping event at slightly different times.
        let other = match reference.has_reached(state.elapsed_s) {
            true => reference.state_at(state.elapsed_s)?,
            false => reference.state(),
        };
        difference.include(&state, other.position_km, other.velocity_km_s);
    }
    Ok(difference)
}
