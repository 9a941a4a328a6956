//! The files of observations, as measurements in the scenario's inertial axes.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use hifitime::Epoch;
use orbitrace_environment::time::Scale;
use orbitrace_environment::{Body, Environment, Frame};
use orbitrace_estimation::{Measurement, VectorMeasurement};
use orbitrace_formats::tracking::is_tracking_file;
use orbitrace_formats::{Ephemeris, FormatError, Record, TrajectoryFile};

use super::pool::Pool;
use super::unused;
use crate::error::Fault;
use crate::frames::{read_frame, read_output_frame};
use crate::keys::Root;
use crate::orbit_file::OrbitFile;
use crate::reader::{self, Places};
use crate::settings::read_environment;
use crate::{Tracking, eop, start};

/// An SP3 file holds no finer digit. A batch widens its sigmas to suit the residuals.
const MIN_POSITION_SIGMA_M: f64 = 1e-3;

pub(super) struct Reader<'a> {
    root: &'a Root,
    folder: &'a Path,
    environment: Environment,
    /// The scenario's own.
    pub epoch: Option<(Epoch, Scale)>,
    /// The scenario's, or else that of the first file that names one.
    center: Option<Body>,
    pub orbit_file: Option<OrbitFile>,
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
        "give a trajectory, TDM or CRD file",
    )
}

impl<'a> Reader<'a> {
    pub fn new(root: &'a Root, folder: &'a Path) -> Result<Self, Fault> {
        let environment = read_environment(root, folder, &mut Places::default())?;
        let orbit = root.orbit.as_ref().map(|table| table.get_ref());
        let names_center =
            start::states_orbit(root) || orbit.is_some_and(|keys| keys.center.is_some());
        let named = names_center.then(|| reader::center(orbit)).transpose()?;
        let orbit_file = OrbitFile::read(root, folder)?;
        Ok(Self {
            environment: eop::read_eop(&root.data, folder, environment)?.0,
            epoch: root.epoch.as_ref().map(reader::epoch).transpose()?,
            center: orbit_file.as_ref().and_then(OrbitFile::center).or(named),
            orbit_file,
            warnings: Vec::new(),
            uses_earth_orientation: false,
            root,
            folder,
        })
    }

    /// A pool for each trajectory file, or one for all files if any holds tracking data.
    pub fn read(&mut self, paths: &[&Path], object: Option<&str>) -> Result<Vec<Pool>, Fault> {
        let (tracking, trajectories): (Vec<&Path>, Vec<&Path>) =
            paths.iter().partition(|path| is_tracking_file(path));
        let pools = trajectories
            .into_iter()
            .map(|path| self.read_trajectory(path, object));
        let pools = pools.collect::<Result<Vec<_>, _>>()?;
        let keys = &self.root.fit;
        let is_weighed = !tracking.is_empty()
            || keys.velocity_sigma_m_s.is_some()
            || self.root.covariance.is_some()
            || keys.is_filter()?;
        if is_weighed && keys.position_sigma_m.is_none() && !pools.is_empty() {
            let problem =
                "the positions need a sigma, to be weighed against other data or a priori values";
            return Err(Fault::new(
                None,
                problem,
                "add their noise to [fit], as in position_sigma_m = 0.1",
            ));
        }
        if tracking.is_empty() {
            return Ok(pools);
        }
        if pools.is_empty() {
            self.warnings.extend(unused::trajectory_keys(keys));
        }
        let mut all = self.read_tracking(&tracking, object)?;
        pools.into_iter().for_each(|pool| all.absorb(pool));
        Ok(vec![all])
    }

    fn read_tracking(&mut self, paths: &[&Path], object: Option<&str>) -> Result<Pool, Fault> {
        let mut tracking = Tracking::read(self.root, self.folder)?;
        if let (Some(own), Some(other)) = (&self.root.fit.object, &tracking.network.object)
            && !own.eq_ignore_ascii_case(other)
        {
            self.warnings.push(format!(
                "the object {other:?} of [tracking] is not used, since [fit] names {own:?}; keep one of them"
            ));
        }
        tracking.network.object = object.map(String::from).or(tracking.network.object);
        let center = *self.center.get_or_insert(Body::Earth);
        let read = tracking.measurements(paths, &self.environment, center);
        let (measurements, warnings) = read.map_err(|error| Places::default().fault(error))?;
        self.warnings.extend(warnings);
        let pool = Pool {
            files: paths.iter().map(PathBuf::from).collect(),
            picked: tracking.network.object.clone(),
            measurements,
            ..Pool::default()
        };
        self.uses_earth_orientation = true;
        self.warnings
            .extend(unused::tracking_keys(&tracking.network, &pool));
        Ok(pool)
    }

    fn read_trajectory(&mut self, path: &Path, object: Option<&str>) -> Result<Pool, Fault> {
        let mut file = TrajectoryFile::read(path, object).map_err(|error| refusal(path, &error))?;
        let mut warnings = std::mem::take(&mut file.warnings);
        if file.unstated.epoch {
            let remedy =
                "add their zero at the top of the scenario: epoch = \"2024-03-01T00:00:00 UTC\"";
            let (epoch, scale) = self.epoch.ok_or_else(|| {
                Fault::new(None, format!("{path:?} has only elapsed times"), remedy)
            })?;
            file.assume_epoch(epoch, scale);
        }
        let center = *self.center.get_or_insert(file.ephemeris.segments[0].center);
        file.assume_center(center);
        let inertial = Frame::inertial(self.environment.conventions());
        let of_output = read_output_frame(&self.root.output, center, &self.environment)?;
        let named = self
            .root
            .fit
            .frame
            .as_ref()
            .map(|name| read_frame(name, center))
            .transpose()?;
        let was_open = file.unstated.frame;
        file.assume_frame(named.unwrap_or(of_output));
        file.assume_frame(inertial);
        let frame = file.ephemeris.segments[0].frame;
        self.uses_earth_orientation |= frame.label(center) == Frame::Itrf.name();
        if was_open && named.is_none() && frame != inertial {
            warnings.push(format!("it names no frame, so it is taken to be in {frame}, as [output] is; frame in [fit] gives another"));
        } else if named.is_some_and(|named| named.label(center) != frame.label(center)) {
            warnings.push(format!("it is in {frame}, whatever [fit] says"));
        }
        let has_covariance = (file.ephemeris.segments.iter()).any(|it| !it.covariances.is_empty());
        if has_covariance && self.root.fit.position_sigma_m.is_none() {
            warnings.push("its covariances are not used, and all positions weigh the same; state their noise with position_sigma_m in [fit]".into());
        }
        let scale = self.epoch.map_or(Scale::Tdb, |(_, scale)| scale);
        let turned = file
            .assume_scale(scale)
            .and_then(|()| file.ephemeris.refer_to(center, inertial, &self.environment));
        warnings.extend(turned.map_err(|error| refusal(path, &error))?);
        self.warnings.extend(
            warnings
                .iter()
                .map(|warning| format!("{path:?}: {warning}")),
        );
        let trajectory = file.ephemeris;
        Ok(Pool {
            files: vec![path.to_owned()],
            names: trajectory
                .name
                .iter()
                .chain(&trajectory.id)
                .cloned()
                .collect(),
            measurements: self.measurements(path, &trajectory)?,
            picked: None,
            trajectory,
        })
    }

    fn measurements(
        &self,
        path: &Path,
        trajectory: &Ephemeris,
    ) -> Result<Vec<Arc<dyn Measurement>>, Fault> {
        let mut places = Places::default();
        let mut sigma = |key, value| {
            let sigma = places.take(key, value);
            sigma
                .map(|it: f64| {
                    places
                        .require(key, it, it > 0.0, "a number above zero")
                        .map(|()| it)
                })
                .transpose()
        };
        let position_m = sigma("position_sigma_m", &self.root.fit.position_sigma_m)?
            .unwrap_or(MIN_POSITION_SIGMA_M);
        let velocity_m_s = sigma("velocity_sigma_m_s", &self.root.fit.velocity_sigma_m_s)?;
        if velocity_m_s.is_some()
            && trajectory
                .segments
                .iter()
                .any(|segment| !segment.has_velocity)
        {
            return Err(Fault::new(
                places.of("velocity_sigma_m_s"),
                format!("{path:?} has no velocities"),
                "remove this key",
            ));
        }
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
        if let Some(step) = self
            .root
            .fit
            .step
            .as_ref()
            .map(|it| reader::interval("the interval", it))
            .transpose()?
        {
            records.dedup_by(|later, earlier| later.0.epoch - earlier.0.epoch < step);
        }
        let mut measurements: Vec<Arc<dyn Measurement>> = Vec::new();
        for (record, is_smooth) in records {
            measurements.push(Arc::new(VectorMeasurement::position(
                record.epoch,
                record.position_km,
                position_m,
            )));
            if let Some(sigma_m_s) = velocity_m_s.filter(|_| is_smooth) {
                measurements.push(Arc::new(VectorMeasurement::velocity(
                    record.epoch,
                    record.velocity_km_s,
                    sigma_m_s,
                )));
            }
        }
        Ok(measurements)
    }
}
