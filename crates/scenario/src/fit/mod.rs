//! What a scenario says about a fit, as plain values. The analysis crate does the fitting.

mod keys;

use std::sync::Arc;

use hifitime::{Duration, Epoch};
pub(crate) use keys::Keys;
use orbitrace_dynamics::{Orbit, Spacecraft};
use orbitrace_environment::time::Scale;
use orbitrace_environment::{Body, Environment, Frame};
use orbitrace_estimation::{Estimator, Measurement};

use crate::error::Fault;
use crate::frames::{read_frame, read_output_frame};
use crate::keys::Root;
use crate::orbit_file::OrbitFile;
use crate::reader::{self, Places};
use crate::{LoadedScenario, Scenario, start};

/// What a fit must know before its observations have given it an orbit.
#[doc(hidden)]
pub struct FitSettings<'a> {
    pub epoch: Option<(Epoch, Scale)>,
    pub duration: Option<Duration>,
    pub arc_length: Option<Duration>,
    /// If the scenario or its orbit's file names one.
    pub center: Option<Body>,
    pub object: Option<&'a str>,
    /// The names in `[fit.objects]`.
    pub listed_objects: Vec<&'a str>,
    pub states_orbit: bool,
    pub estimates_state: bool,
    pub is_filter: bool,
    /// Those of `epoch`, `duration`, `arc_length` and `velocity_sigma_m_s`.
    pub places: Places,
    root: &'a Root,
}

/// How the states of a trajectory become observations.
#[doc(hidden)]
pub struct TrajectorySettings {
    /// That of `[fit]`, for a file that names none.
    pub frame: Option<Frame>,
    pub output_frame: Frame,
    pub position_sigma_m: Option<f64>,
    pub velocity_sigma_m_s: Option<f64>,
    pub step: Option<Duration>,
}

/// The first guess and the observations of one arc.
#[doc(hidden)]
pub struct ArcInputs<'a> {
    pub orbit: Orbit,
    pub spacecraft: &'a Spacecraft,
    pub measurements: &'a [Arc<dyn Measurement>],
    pub has_positions: bool,
    /// Whether a name in `[fit.objects]` is that of the arc's object.
    pub is_named: &'a dyn Fn(&str) -> bool,
}

impl<'a> FitSettings<'a> {
    pub fn read(loaded: &LoadedScenario<'a>) -> Result<Self, Fault> {
        let (root, mut places) = (&loaded.parsed.root, Places::default());
        let (keys, states_orbit) = (&root.fit, start::states_orbit(root));
        let orbit = root.orbit.as_ref().map(|table| table.get_ref());
        let names_center = states_orbit || orbit.is_some_and(|keys| keys.center.is_some());
        let named = names_center.then(|| reader::center(orbit)).transpose()?;
        let of_file = loaded.orbit_file.as_ref().and_then(OrbitFile::center);
        root.epoch.iter().for_each(|it| places.note("epoch", it));
        (root.duration.iter()).for_each(|it| places.note("duration", it));
        (keys.arc_length.iter()).for_each(|it| places.note("arc_length", it));
        places.take("velocity_sigma_m_s", &keys.velocity_sigma_m_s);
        let arc_length = keys.arc_length.as_ref();
        Ok(Self {
            epoch: root.epoch.as_ref().map(reader::epoch).transpose()?,
            duration: root.duration.as_ref().map(reader::duration).transpose()?,
            arc_length: (arc_length.map(|it| reader::interval("the interval", it))).transpose()?,
            center: of_file.or(named),
            object: keys.object.as_deref(),
            listed_objects: keys.objects.keys().map(String::as_str).collect(),
            estimates_state: keys.estimates_state(),
            is_filter: keys.is_filter()?,
            states_orbit,
            places,
            root,
        })
    }

    pub fn for_trajectories(
        &self,
        center: Body,
        environment: &Environment,
    ) -> Result<TrajectorySettings, Fault> {
        let (keys, mut places) = (&self.root.fit, Places::default());
        let mut sigma = |key, value| {
            let sigma = places.take(key, value);
            (sigma.map(|it| places.positive(key, it, "a number above zero"))).transpose()
        };
        let (frame, step) = (keys.frame.as_ref(), keys.step.as_ref());
        Ok(TrajectorySettings {
            output_frame: read_output_frame(&self.root.output, center, environment)?,
            frame: frame.map(|name| read_frame(name, center)).transpose()?,
            position_sigma_m: sigma("position_sigma_m", &keys.position_sigma_m)?,
            velocity_sigma_m_s: sigma("velocity_sigma_m_s", &keys.velocity_sigma_m_s)?,
            step: (step.map(|it| reader::interval("the interval", it))).transpose()?,
        })
    }

    /// Positions may lack a sigma only where nothing else is weighed against them.
    pub fn check_position_sigma(&self, has_tracking: bool) -> Result<(), Fault> {
        let keys = &self.root.fit;
        let is_weighed = has_tracking
            || keys.velocity_sigma_m_s.is_some()
            || self.root.covariance.is_some()
            || self.is_filter;
        if is_weighed && keys.position_sigma_m.is_none() {
            return Err(Fault::new(
                None,
                "the positions need a sigma, to be weighed against other data or a priori values",
                "add their noise to [fit], as in position_sigma_m = 0.1",
            ));
        }
        Ok(())
    }

    /// For a fit that has no trajectory file, a warning of the keys that act on those alone.
    pub fn trajectory_keys_warning(&self) -> Option<String> {
        let keys = &self.root.fit;
        let given = [
            ("position_sigma_m", keys.position_sigma_m.is_some()),
            ("velocity_sigma_m_s", keys.velocity_sigma_m_s.is_some()),
            ("step", keys.step.is_some()),
            ("frame", keys.frame.is_some()),
        ];
        let names = Vec::from_iter(given.iter().filter(|it| it.1).map(|it| it.0));
        (!names.is_empty()).then(|| {
            format!(
                "[fit] has keys that act only on trajectory files, and these are tracking data: {}; remove them, and state the noise in [tracking.sigma]",
                names.join(", ")
            )
        })
    }

    /// The estimator of one arc, checked against its measurements.
    pub fn estimator(&self, scenario: &Scenario, arc: &ArcInputs) -> Result<Estimator, Fault> {
        let keys = &self.root.fit;
        let (propagator, spacecraft) =
            keys.model_of(arc.is_named, &scenario.propagator, arc.spacecraft)?;
        let known = scenario.covariance().cloned().unwrap_or_default();
        let mut estimator = keys
            .estimator(propagator, spacecraft, arc.orbit, &known)?
            .with_scale(scenario.scale);
        if keys.position_sigma_m.is_none() && arc.has_positions {
            estimator = estimator.with_unstated_noise();
        }
        let checked = estimator.check(arc.measurements, self.is_filter);
        checked.map_err(|error| keys.places().fault(error))?;
        Ok(estimator)
    }
}
