//! Observations from files or from memory, as measurements in the scenario's inertial axes.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use orbitrace_environment::time::Scale;
use orbitrace_environment::{Body, Frame};
use orbitrace_estimation::{Measurement, VectorMeasurement};
use orbitrace_formats::tracking::{TrackingFile, format_names};
use orbitrace_formats::{Ephemeris, FormatError, InputFile, Record, TrajectoryFile};
use orbitrace_scenario::{Fault, FitSettings, LoadedScenario, Places, TrajectorySettings};

use super::pool::Pool;
use super::unused;

/// An SP3 file holds no finer digit. A batch widens its sigmas to suit the residuals.
const MIN_POSITION_SIGMA_M: f64 = 1e-3;

/// Where some of a fit's observations come from. A `name` stands for a path in messages and results.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum ObservationSource {
    /// A trajectory, TDM or CRD file.
    File(PathBuf),
    /// Positions, and perhaps velocities.
    Trajectory { name: String, ephemeris: Ephemeris },
    /// What stations have measured.
    Tracking { name: String, file: TrackingFile },
}

pub(super) struct Reader<'a> {
    scenario: &'a LoadedScenario<'a>,
    settings: &'a FitSettings<'a>,
    object: Option<&'a str>,
    /// The scenario's, or else that of the first file that names one.
    center: Option<Body>,
    pub warnings: Vec<String>,
    /// Whether any observation comes from a station or is fixed in the Earth.
    pub uses_earth_orientation: bool,
}

fn refusal(path: &Path, error: &FormatError) -> Fault {
    let message = match error {
        FormatError::SeveralObjects(list) => format!(
            "it holds several objects; give --object, or object in [fit], with one of {list}"
        ),
        _ => error.to_string(),
    };
    Fault::from_message(
        None,
        &format!("cannot read {path:?}: {message}"),
        &format!("give a trajectory, {} file", format_names("or")),
    )
}

impl<'a> Reader<'a> {
    pub fn new(
        scenario: &'a LoadedScenario,
        settings: &'a FitSettings,
        object: Option<&'a str>,
    ) -> Self {
        Self {
            object: object.or(settings.object),
            center: settings.center,
            warnings: Vec::new(),
            uses_earth_orientation: false,
            scenario,
            settings,
        }
    }

    /// A pool for each trajectory, or one for all sources if any holds tracking data.
    pub fn read(&mut self, sources: Vec<ObservationSource>) -> Result<Vec<Pool>, Fault> {
        let (mut pools, mut tracking) = (Vec::new(), Vec::new());
        for source in sources {
            match source {
                ObservationSource::File(path) => {
                    let input = InputFile::open(&path).map_err(|it| refusal(&path, &it))?;
                    if input.is_tracking() {
                        tracking.push((path, TrackingFile::from_input(input)));
                    } else {
                        let file = TrajectoryFile::from_input(input, self.object);
                        pools.push(self.read_trajectory(&path, file)?);
                    }
                }
                ObservationSource::Trajectory { name, ephemeris } => {
                    let file = TrajectoryFile::from_ephemeris(ephemeris, self.object);
                    pools.push(self.read_trajectory(name.as_ref(), file)?);
                }
                ObservationSource::Tracking { name, file } => {
                    tracking.push((name.into(), Ok(file)))
                }
            }
        }
        if !pools.is_empty() {
            self.settings.check_position_sigma(!tracking.is_empty())?;
        }
        if tracking.is_empty() {
            return Ok(pools);
        }
        if pools.is_empty() {
            self.warnings
                .extend(self.settings.trajectory_keys_warning());
        }
        let mut all = self.read_tracking(tracking)?;
        pools.into_iter().for_each(|pool| all.absorb(pool));
        Ok(vec![all])
    }

    fn read_tracking(
        &mut self,
        files: Vec<(PathBuf, Result<TrackingFile, FormatError>)>,
    ) -> Result<Pool, Fault> {
        let mut network = self.scenario.tracking.network.clone();
        if let (Some(own), Some(other)) = (self.settings.object, &network.object)
            && !own.eq_ignore_ascii_case(other)
        {
            self.warnings.push(format!(
                "the object {other:?} of [tracking] is not used, since [fit] names {own:?}; keep one of them"
            ));
        }
        network.object = self.object.map(String::from).or(network.object);
        let center = *self.center.get_or_insert(Body::Earth);
        let paths = files.iter().map(|(path, _)| path.clone()).collect();
        let read = network.measurements_of(files, &self.scenario.environment, center);
        let (measurements, warnings) = read.map_err(|error| Places::default().fault(error))?;
        self.warnings.extend(warnings);
        let pool = Pool {
            files: paths,
            picked: network.object.clone(),
            measurements,
            ..Pool::default()
        };
        self.uses_earth_orientation = true;
        self.warnings.extend(unused::tracking_keys(&network, &pool));
        Ok(pool)
    }

    fn read_trajectory(
        &mut self,
        path: &Path,
        file: Result<TrajectoryFile, FormatError>,
    ) -> Result<Pool, Fault> {
        let mut file = file.map_err(|error| refusal(path, &error))?;
        let mut warnings = std::mem::take(&mut file.warnings);
        if file.unstated.epoch {
            let remedy =
                "add their zero at the top of the scenario: epoch = \"2024-03-01T00:00:00 UTC\"";
            let (epoch, scale) = self.settings.epoch.ok_or_else(|| {
                Fault::new(None, format!("{path:?} has only elapsed times"), remedy)
            })?;
            file.assume_epoch(epoch, scale);
        }
        let center = *self.center.get_or_insert(file.ephemeris.segments[0].center);
        file.assume_center(center);
        let environment = &self.scenario.environment;
        let inertial = Frame::inertial(environment.conventions());
        let settings = self.settings.for_trajectories(center, environment)?;
        let (named, was_open) = (settings.frame, file.unstated.frame);
        file.assume_frame(named.unwrap_or(settings.output_frame));
        file.assume_frame(inertial);
        let frame = file.ephemeris.segments[0].frame;
        self.uses_earth_orientation |= frame.label(center) == Frame::Itrf.name();
        if was_open && named.is_none() && frame != inertial {
            warnings.push(format!("it names no frame, so it is taken to be in {frame}, as [output] is; frame in [fit] gives another"));
        } else if named.is_some_and(|named| named.label(center) != frame.label(center)) {
            warnings.push(format!("it is in {frame}, whatever [fit] says"));
        }
        let has_covariance = (file.ephemeris.segments.iter()).any(|it| !it.covariances.is_empty());
        if has_covariance && settings.position_sigma_m.is_none() {
            warnings.push("its covariances are not used, and all positions weigh the same; state their noise with position_sigma_m in [fit]".into());
        }
        let scale = self.settings.epoch.map_or(Scale::Tdb, |(_, scale)| scale);
        let turned = file
            .assume_scale(scale)
            .and_then(|()| file.ephemeris.refer_to(center, inertial, environment));
        warnings.extend(turned.map_err(|error| refusal(path, &error))?);
        self.warnings.extend(
            warnings
                .iter()
                .map(|warning| format!("{path:?}: {warning}")),
        );
        let trajectory = file.ephemeris;
        let has_velocities = trajectory.segments.iter().all(|it| it.has_velocity);
        if settings.velocity_sigma_m_s.is_some() && !has_velocities {
            return Err(Fault::new(
                self.settings.places.of("velocity_sigma_m_s"),
                format!("{path:?} has no velocities"),
                "remove this key",
            ));
        }
        Ok(Pool {
            files: vec![path.to_owned()],
            names: trajectory
                .name
                .iter()
                .chain(&trajectory.id)
                .cloned()
                .collect(),
            measurements: measurements(&trajectory, &settings),
            picked: None,
            trajectory,
        })
    }
}

fn measurements(
    trajectory: &Ephemeris,
    settings: &TrajectorySettings,
) -> Vec<Arc<dyn Measurement>> {
    let position_m = settings.position_sigma_m.unwrap_or(MIN_POSITION_SIGMA_M);
    // A velocity at the end of a segment may be that before or after a jump, so it is not used.
    let mut records: Vec<(&Record, bool)> = Vec::new();
    for segment in &trajectory.segments {
        let is_usable = |record: &&Record| {
            segment
                .span()
                .is_some_and(|[start, stop]| (start..=stop).contains(&record.epoch))
        };
        records.extend(
            segment
                .records
                .iter()
                .filter(is_usable)
                .map(|record| (record, true)),
        );
    }
    records.sort_by_key(|(record, _)| record.epoch);
    records.dedup_by(|later, earlier| {
        earlier.1 &= later.0.epoch != earlier.0.epoch;
        later.0.epoch == earlier.0.epoch
    });
    if let Some(step) = settings.step {
        records.dedup_by(|later, earlier| later.0.epoch - earlier.0.epoch < step);
    }
    let mut measurements: Vec<Arc<dyn Measurement>> = Vec::new();
    for (record, is_smooth) in records {
        measurements.push(Arc::new(VectorMeasurement::position(
            record.epoch,
            record.position_km,
            position_m,
        )));
        if let Some(sigma_m_s) = settings.velocity_sigma_m_s.filter(|_| is_smooth) {
            measurements.push(Arc::new(VectorMeasurement::velocity(
                record.epoch,
                record.velocity_km_s,
                sigma_m_s,
            )));
        }
    }
    measurements
}
