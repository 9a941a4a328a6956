//! An initial orbit from a trajectory file.

use std::ops::Range;

use hifitime::Epoch;
use orbitrace_dynamics::Orbit;
use orbitrace_environment::time::{Scale, format_epoch};
use orbitrace_environment::{Body, Environment, Frame};
use orbitrace_formats::TrajectoryFile;

use crate::error::Fault;
use crate::frames::read_frame;
use crate::keys::{self, span};
use crate::orbit_file_extras::Extras;
use crate::reader;

/// A start that is less sure than this gets a warning.
const NOTABLE_ERROR_KM: f64 = 1e-6;
/// One that is less sure than this share of the radius or the speed is refused.
const MAX_ERROR: f64 = 1e-3;

pub(crate) struct OrbitFile {
    file: TrajectoryFile,
    pub place: Range<usize>,
}

impl OrbitFile {
    pub fn read(root: &keys::Root) -> Result<Option<Self>, Fault> {
        let Some(keys) = root.orbit.as_ref().map(|table| table.get_ref()) else {
            return Ok(None);
        };
        let Some(name) = &keys.file else {
            return match &keys.object {
                Some(object) => Err(Fault::new(
                    object.span(),
                    "object picks from a file",
                    "add file, or remove this key",
                )),
                None => Ok(None),
            };
        };
        let object = keys.object.as_ref().map(|object| object.get_ref().as_str());
        let remedy = "give the path from the scenario's folder";
        let file = (root.folder).read(name, remedy, |path| TrajectoryFile::read(path, object))?;
        Ok(Some(Self {
            file,
            place: name.span(),
        }))
    }

    /// The file's first, if it has epochs.
    pub fn epoch(&self) -> Option<(Epoch, Scale)> {
        let ephemeris = &self.file.ephemeris;
        let [start, _] = ephemeris.span().filter(|_| !self.file.unstated.epoch)?;
        Some((start, ephemeris.segments[0].scale))
    }

    /// The file's centre, if it names one.
    pub fn center(&self) -> Option<Body> {
        Some(self.file.ephemeris.segments[0].center).filter(|_| !self.file.unstated.center)
    }

    /// What the file says beyond the state.
    pub fn extras(&self) -> Extras {
        Extras::of(&self.file.ephemeris)
    }

    /// The state at the epoch, and its frame.
    pub fn orbit(
        mut self,
        keys: &keys::Orbit,
        (epoch, scale): (Epoch, Scale),
        environment: &Environment,
        warnings: &mut Vec<String>,
    ) -> Result<(Orbit, Frame), Fault> {
        let fault = |problem: &str, remedy: &str| Fault::new(self.place.clone(), problem, remedy);
        let (open, file) = (self.file.unstated, &mut self.file);
        let center = reader::center(Some(keys))?;
        file.assume_epoch(epoch, scale);
        file.assume_center(center);
        file.assume_scale(scale).map_err(|error| {
            Fault::from_message(self.place.clone(), &error.to_string(), "check the file")
        })?;
        let own_center = file.ephemeris.segments[0].center;
        let frame = keys
            .frame
            .as_ref()
            .map(|name| read_frame(name, own_center))
            .transpose()?;
        file.assume_frame(frame.unwrap_or(Frame::inertial(environment.conventions())));

        let (segment, estimate) = file.ephemeris.state_at(epoch).ok_or_else(|| {
            let ends = file.ephemeris.span().into_iter().flatten();
            let ends: Vec<_> = ends
                .filter_map(|end| format_epoch(end, scale).ok())
                .collect();
            let remedy = format!(
                "give an epoch from {} {scale} that is in no gap, or remove epoch",
                ends.join(" to ")
            );
            fault("the file has no state at the epoch", &remedy)
        })?;
        for (place, is_other, stated) in [
            (
                span(&keys.center),
                center != segment.center,
                segment.center.name(),
            ),
            (
                span(&keys.frame),
                frame.map(|it| it.label(own_center)) != Some(segment.frame.label(own_center)),
                segment.frame.name(),
            ),
        ] {
            if place.is_some() && is_other {
                let problem = format!("the file says {stated}");
                return Err(Fault::new(place, problem, "remove this key"));
            }
        }
        let record = segment
            .realisation
            .map_or(estimate.record, |it| it.to_itrf2020(&estimate.record));
        let speed_km_s = record.velocity().norm().max(1.0);
        if estimate.error_km > MAX_ERROR * record.position().norm()
            || estimate.velocity_error_km_s > MAX_ERROR * speed_km_s
        {
            let remedy =
                "start at the epoch of a state with a velocity, or give a file with a shorter step";
            return Err(fault(
                "the file is too sparse or too rough to interpolate at the epoch",
                remedy,
            ));
        }
        warnings.extend(
            file.warnings
                .iter()
                .map(|warning| format!("in the orbit's file, {warning}")),
        );
        if keys.object.is_some() && file.ephemeris.name.is_none() && file.ephemeris.id.is_none() {
            warnings.push("object is not used, since the orbit's file names no object".into());
        }
        if open.frame && frame.is_none() {
            warnings.push(format!(
                "the orbit's file leaves its frame open, so it is taken as {}",
                segment.frame
            ));
        }
        if estimate.error_km > NOTABLE_ERROR_KM || !segment.has_velocity {
            warnings.push(format!(
                "the initial orbit is interpolated, and may be off by {:.1e} m and {:.1e} m/s",
                1e3 * estimate.error_km,
                1e3 * estimate.velocity_error_km_s
            ));
        }
        let orbit = Orbit::new(
            epoch,
            segment.center,
            record.position_km,
            record.velocity_km_s,
        );
        Ok((orbit, segment.frame))
    }
}
