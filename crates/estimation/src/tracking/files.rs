//! Turns the content of tracking files into measurements.

use std::path::Path;
use std::sync::Arc;

use hifitime::Epoch;
use orbitrace_dynamics::Error;
use orbitrace_environment::{Body, Environment, SPEED_OF_LIGHT_M_S, nearest_word};
use orbitrace_formats::FormatError;
use orbitrace_formats::tracking::{Kind, LaserPass, TdmSegment, TimeTag, TrackingFile};

use super::Network;
use super::selection::{Loaded, Selection};
use crate::corrections::center_of_mass::NO_OFFSET_WARNING;
use crate::corrections::optical_troposphere::OpticalTroposphere;
use crate::corrections::station_tides::tides_km;
use crate::measurements::laser_range;
use crate::measurements::model::Metadata;
use crate::measurements::range_rate::{INTERVALS_S, LONG_COUNT_S, LONG_COUNT_WARNING};
use crate::signal::{EarthMotion, Link, TWO_WAY};
use crate::station::geodetic;

const STATION_REMEDY: &str =
    "add it to [[stations]], or give a SINEX file that has it in sinex under [tracking]";

impl Network {
    /// The measurements of TDM and CRD files in the order of their epochs, and warnings.
    ///
    /// They are for an orbit about `center`. The warnings count all that was left out.
    pub fn measurements(
        &self,
        paths: &[impl AsRef<Path>],
        environment: &Environment,
        center: Body,
    ) -> Result<Loaded, Error> {
        let paths = paths.iter().map(AsRef::as_ref);
        let files = paths.map(|path| (path, TrackingFile::read(path)));
        self.measurements_of(files, environment, center)
    }

    /// The same, of files in memory, each with the name that messages give it.
    ///
    /// A file that could not be read fails in its turn, so that the first fault is the one reported.
    #[doc(hidden)]
    pub fn measurements_of(
        &self,
        files: impl IntoIterator<Item = (impl AsRef<Path>, Result<TrackingFile, FormatError>)>,
        environment: &Environment,
        center: Body,
    ) -> Result<Loaded, Error> {
        self.check()?;
        let mut selection = Selection::default();
        for (path, file) in files {
            let path = path.as_ref();
            let file = file.map_err(|error| {
                let message = format!("cannot read {path:?}: {error}");
                let parts = message.rsplit_once("; ");
                let (problem, remedy) = parts.unwrap_or((&message, "check the path"));
                Error::input("paths", problem, remedy)
            })?;
            let warnings = file.warnings.iter().map(|it| format!("{path:?}: {it}"));
            selection.warnings.extend(warnings);
            let Some(span) = span_of(&file) else {
                continue;
            };
            let earth = EarthMotion::new(environment, center, span);
            for segment in &file.segments {
                self.add_segment(&mut selection, segment, &earth, path)?;
            }
            for pass in &file.passes {
                self.add_pass(&mut selection, pass, &earth)?;
            }
            if let Some(warning) = earth.timeline.warning() {
                selection.warn(warning);
            }
        }
        selection.finish(self)
    }

    fn add_segment(
        &self,
        selection: &mut Selection,
        segment: &TdmSegment,
        earth: &EarthMotion,
        path: &Path,
    ) -> Result<(), Error> {
        let participants = segment.participants.each_ref();
        let [first, second] = &participants.map(|it| self.spelling_of(it));
        let is_station = |name: &String| self.knows(name) || self.excluded.contains(name);
        let (up, down) = (&[Link::Up][..], &[Link::Down][..]);
        let (station, object, links, tag) = match (segment.is_two_way, segment.tag) {
            (true, tag) => (first, second, TWO_WAY, tag),
            (_, TimeTag::Transmit) if is_station(first) => (first, second, up, TimeTag::Transmit),
            _ if is_station(first) => (first, second, up, TimeTag::Bounce),
            (_, TimeTag::Transmit) => (second, first, down, TimeTag::Bounce),
            (_, tag) => (second, first, down, tag),
        };
        if !selection.wants(self, station, std::slice::from_ref(object)) {
            return Ok(());
        }
        let name: Arc<str> = station.as_str().into();
        for it in &segment.observations {
            if it.interval_s > *INTERVALS_S.end() {
                selection.leave_out(station, "whose Doppler counts last more than 60 s");
                continue;
            }
            if it.interval_s > LONG_COUNT_S {
                selection.warn(LONG_COUNT_WARNING.into());
            }
            let location = self.locate(station, None, it.epoch).map_err(|cause| {
                let guess = nearest_word(station, self.stations.iter().map(|it| &*it.name));
                let guess =
                    guess.map_or(String::new(), |it| format!(" (the nearest name is {it:?})"));
                let problem = format!(
                    "{path:?}: station {station:?}, which tracks {object:?}, {cause}{guess}"
                );
                Error::input("stations", problem, STATION_REMEDY)
            })?;
            selection.warn_of_station(station, &location.doubts);
            let path_factor = match segment.is_two_way {
                true => self.two_way_factor(it.kind),
                false => 1.0,
            };
            let site = earth.site(location.position_km, it.epoch)?;
            let mut measurement = self.measurement(&name, it.kind, it.value / path_factor, site);
            (measurement.links, measurement.tag) = (links, tag);
            measurement.interval_s = it.interval_s;
            let metadata = Metadata {
                segment,
                earth,
                path_factor,
                delays_removed: self.delays_removed,
            };
            (measurement.model.apply_metadata)(&mut measurement, &metadata)?;
            if segment.is_degraded {
                selection.doubt(station, "whose DATA_QUALITY is DEGRADED");
            }
            selection.measurements.push(measurement);
        }
        Ok(())
    }

    fn add_pass(
        &self,
        selection: &mut Selection,
        pass: &LaserPass,
        earth: &EarthMotion,
    ) -> Result<(), Error> {
        let (station, timeline) = (&pass.station, &earth.timeline);
        if !selection.wants(self, station, &pass.satellite) {
            return Ok(());
        }
        let offset_m = (self.center_of_mass_offset_m).filter(|_| !pass.center_of_mass_applied);
        if offset_m.is_none() && !pass.center_of_mass_applied {
            selection.warn(NO_OFFSET_WARNING.into());
        }
        let name: Arc<str> = station.as_str().into();
        for point in &pass.points {
            let location = match self.locate(station, Some(&pass.occupancy), point.epoch) {
                Ok(location) => location,
                Err(cause) => {
                    selection.leave_out(station, &format!("which {cause}; {STATION_REMEDY}"));
                    continue;
                }
            };
            selection.warn_of_station(station, &location.doubts);
            let troposphere = match pass.troposphere_applied {
                true => None,
                false => OpticalTroposphere::new(geodetic(location.position_km), point),
            };
            if troposphere.is_none() && !pass.troposphere_applied {
                let cause = "whose pass has no weather, or no wavelength from 300 to 1700 nm";
                selection.leave_out(station, cause);
                continue;
            }
            let tides_km = tides_km(location.position_km, timeline, earth.elapsed_s(point.epoch))?;
            let site = earth.site(location.position_km + tides_km, point.epoch)?;
            let range_m = 0.5 * SPEED_OF_LIGHT_M_S * point.time_of_flight_s;
            let mut range = self.measurement(&name, Kind::LaserRange, range_m, site);
            (range.tag, range.wavelength_nm) = (point.tag, Some(point.wavelength_nm));
            range.corrections =
                laser_range::corrections(timeline.environment(), troposphere, offset_m);
            (pass.doubts.iter()).for_each(|it| selection.doubt(station, it));
            selection.measurements.push(range);
        }
        Ok(())
    }
}

fn span_of(file: &TrackingFile) -> Option<[Epoch; 2]> {
    let radio = file.segments.iter().flat_map(|it| &it.observations);
    let laser = file.passes.iter().flat_map(|it| &it.points);
    let epochs = radio.map(|it| it.epoch).chain(laser.map(|it| it.epoch));
    Some([epochs.clone().min()?, epochs.max()?])
}
