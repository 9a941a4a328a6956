//! Turns the content of tracking files into measurements.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::Arc;

use hifitime::Epoch;
use orbitrace_dynamics::Error;
use orbitrace_environment::{Body, Environment, SPEED_OF_LIGHT_M_S, nearest_word};
use orbitrace_formats::FormatError;
use orbitrace_formats::tracking::{LaserPass, TdmSegment, TimeTag, TrackingFile};

use super::displacement::tides_km;
use super::network::geodetic;
use super::observed::{INTERVALS_S, Laser, Observed, TWO_WAY};
use super::repeats::sort_without_repeats;
use super::signal::{Sky, Way};
use super::troposphere::{Troposphere, WAVELENGTHS_NM};
use super::{Kind, Network};
use crate::Measurement;

const STATION_REMEDY: &str =
    "add it to [[stations]], or give a SINEX file that has it in sinex under [tracking]";

const LONG_COUNT_S: f64 = 10.0;
const LONG_COUNT_WARNING: &str = "Doppler counts of more than 10 s are modelled by two-body motion, \
    which in low orbit is off by up to 1 mm/s at 10 s and 4 cm/s at 60 s; \
    use shorter counts there, or a sigma to match";

/// Measurements in the order of their epochs, and warnings.
type Loaded = (Vec<Arc<dyn Measurement>>, Vec<String>);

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
        let mut loader = Loader {
            network: self,
            observed: Vec::new(),
            warnings: Vec::new(),
            left_out: BTreeMap::new(),
            doubted: BTreeMap::new(),
            stations: BTreeSet::new(),
            objects: BTreeSet::new(),
        };
        for (path, file) in files {
            let path = path.as_ref();
            let file = file.map_err(|error| {
                let message = format!("cannot read {path:?}: {error}");
                let (problem, remedy) = message
                    .rsplit_once("; ")
                    .unwrap_or((&message, "check the path"));
                Error::input("paths", problem, remedy)
            })?;
            loader
                .warnings
                .extend(file.warnings.iter().map(|it| format!("{path:?}: {it}")));
            let Some(span) = span_of(&file) else {
                continue;
            };
            let sky = Sky::new(environment, center, span);
            for segment in &file.segments {
                loader.add_segment(segment, &sky, path)?;
            }
            for pass in &file.passes {
                loader.add_pass(pass, &sky)?;
            }
            sky.timeline
                .warning()
                .into_iter()
                .for_each(|it| loader.warn(it));
        }
        loader.finish()
    }
}

fn span_of(file: &TrackingFile) -> Option<[Epoch; 2]> {
    let radio = file
        .segments
        .iter()
        .flat_map(|it| &it.observations)
        .map(|it| it.epoch);
    let epochs = radio.chain(
        file.passes
            .iter()
            .flat_map(|it| &it.points)
            .map(|it| it.epoch),
    );
    Some([epochs.clone().min()?, epochs.max()?])
}

struct Loader<'a> {
    network: &'a Network,
    observed: Vec<Observed>,
    warnings: Vec<String>,
    /// The counts, by what they are and why.
    left_out: BTreeMap<String, usize>,
    /// The same, of those that are used in spite of what their file says.
    doubted: BTreeMap<String, usize>,
    /// Those that the files name, whether they are used or not.
    stations: BTreeSet<String>,
    objects: BTreeSet<String>,
}

impl Loader<'_> {
    fn warn(&mut self, warning: String) {
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    fn leave_out(&mut self, station: &str, cause: &str) {
        let entry = self.left_out.entry(format!("station {station:?}, {cause}"));
        *entry.or_default() += 1;
    }

    fn doubt(&mut self, station: &str, cause: &str) {
        let entry = self.doubted.entry(format!("station {station:?}, {cause}"));
        *entry.or_default() += 1;
    }

    /// Whether the user wants this station's data of the object that has these names.
    fn wants(&mut self, station: &str, names: &[String]) -> bool {
        self.stations.insert(station.to_owned());
        self.objects
            .extend(names.first().map(|it| it.to_lowercase()));
        // Catalogue numbers are written with leading zeros and without.
        let plain = |name: &str| name.trim_start_matches('0').to_lowercase();
        let is_named = |wanted: &String| names.iter().any(|name| plain(name) == plain(wanted));
        self.network.object.as_ref().is_none_or(is_named)
            && !self.network.excluded.iter().any(|it| it == station)
    }

    fn add_segment(&mut self, segment: &TdmSegment, sky: &Sky, path: &Path) -> Result<(), Error> {
        let network = self.network;
        let [first, second] = &segment
            .participants
            .each_ref()
            .map(|it| network.spelling_of(it));
        let is_station = |name: &String| network.knows(name) || network.excluded.contains(name);
        let (station, object, ways, tag) = match (segment.is_two_way, segment.tag) {
            (true, tag) => (first, second, TWO_WAY, tag),
            (_, TimeTag::Transmit) if is_station(first) => {
                (first, second, &[Way::Up][..], TimeTag::Transmit)
            }
            _ if is_station(first) => (first, second, &[Way::Up][..], TimeTag::Bounce),
            (_, TimeTag::Transmit) => (second, first, &[Way::Down][..], TimeTag::Bounce),
            (_, tag) => (second, first, &[Way::Down][..], tag),
        };
        if !self.wants(station, std::slice::from_ref(object)) {
            return Ok(());
        }
        let name: Arc<str> = station.as_str().into();
        for it in &segment.observations {
            if it.interval_s > *INTERVALS_S.end() {
                self.leave_out(station, "whose Doppler counts last more than 60 s");
                continue;
            }
            if it.interval_s > LONG_COUNT_S {
                self.warn(LONG_COUNT_WARNING.into());
            }
            let location = network.locate(station, None, it.epoch).map_err(|cause| {
                let guess = nearest_word(station, network.stations.iter().map(|it| &*it.name));
                let guess =
                    guess.map_or(String::new(), |it| format!(" (the nearest name is {it:?})"));
                let problem = format!(
                    "{path:?}: station {station:?}, which tracks {object:?}, {cause}{guess}"
                );
                Error::input("stations", problem, STATION_REMEDY)
            })?;
            location
                .doubts
                .iter()
                .for_each(|it| self.warn(format!("station {station:?} {it}")));
            let factor = if segment.is_two_way {
                network.two_way_factor(it.kind)
            } else {
                1.0
            };
            let site = sky.site(location.position_km, it.epoch)?;
            let mut observed = Observed::new(network, &name, it.kind, it.value / factor, site);
            (observed.ways, observed.tag, observed.interval_s) = (ways, tag, it.interval_s);
            match it.kind {
                Kind::Range => {
                    observed.period = segment.range_modulus_m / factor;
                    if !network.delays_removed {
                        // The measurement is the mean of the legs, whichever the file gives.
                        observed.value -= SPEED_OF_LIGHT_M_S * segment.delay_s / ways.len() as f64;
                    }
                }
                Kind::RightAscension | Kind::Declination => {
                    observed.axes = sky.axes(segment.frame, it.epoch)?
                }
                _ => {}
            }
            // Only a receiver sees a direction, though optical data often list the telescope first.
            if it.kind.is_angle() && ways == [Way::Up] {
                observed.tag = TimeTag::Receive;
            }
            if segment.is_degraded {
                self.doubt(station, "whose DATA_QUALITY is DEGRADED");
            }
            self.observed.push(observed);
        }
        Ok(())
    }

    fn add_pass(&mut self, pass: &LaserPass, sky: &Sky) -> Result<(), Error> {
        let (network, station) = (self.network, &pass.station);
        if !self.wants(station, &pass.satellite) {
            return Ok(());
        }
        let offset_m = if pass.center_of_mass_applied {
            Some(0.0)
        } else {
            network.center_of_mass_offset_m
        };
        if offset_m.is_none() {
            self.warn(
                "the laser ranges are taken as reaching the centre of mass; \
                 set center_of_mass_offset_m under [tracking], which is 0.251 for LAGEOS"
                    .into(),
            );
        }
        let name: Arc<str> = station.as_str().into();
        for point in &pass.points {
            let location = match network.locate(station, Some(&pass.occupancy), point.epoch) {
                Ok(location) => location,
                Err(cause) => {
                    self.leave_out(station, &format!("which {cause}; {STATION_REMEDY}"));
                    continue;
                }
            };
            location
                .doubts
                .iter()
                .for_each(|it| self.warn(format!("station {station:?} {it}")));
            let troposphere = match point.weather {
                _ if pass.troposphere_applied => None,
                Some(weather) if WAVELENGTHS_NM.contains(&point.wavelength_nm) => Some(
                    Troposphere::new(geodetic(location.position_km), weather, point.wavelength_nm),
                ),
                _ => {
                    self.leave_out(
                        station,
                        "whose pass has no weather, or no wavelength from 300 to 1700 nm",
                    );
                    continue;
                }
            };
            let tides_km = tides_km(
                location.position_km,
                &sky.timeline,
                sky.elapsed_s(point.epoch),
            )?;
            let site = sky.site(location.position_km + tides_km, point.epoch)?;
            let range_m = 0.5 * SPEED_OF_LIGHT_M_S * point.time_of_flight_s;
            let mut observed = Observed::new(network, &name, Kind::LaserRange, range_m, site);
            observed.tag = point.tag;
            observed.laser = Some(Laser {
                troposphere,
                center_of_mass_offset_m: offset_m.unwrap_or(0.0),
                earth_gm_km3_s2: sky
                    .timeline
                    .environment()
                    .constants()
                    .gm_km3_s2(Body::Earth),
                wavelength_nm: point.wavelength_nm,
            });
            pass.doubts.iter().for_each(|it| self.doubt(station, it));
            self.observed.push(observed);
        }
        Ok(())
    }

    fn finish(mut self) -> Result<Loaded, Error> {
        let objects: Vec<_> = self.objects.iter().take(50).collect();
        if self.network.object.is_none() && objects.len() > 1 {
            let problem = format!("the files track several objects: {objects:?}");
            return Err(Error::input(
                "object",
                problem,
                "name one with object under [tracking]",
            ));
        }
        let unmatched = self
            .network
            .object
            .as_ref()
            .filter(|_| self.observed.is_empty());
        let unmatched =
            unmatched.map(|it| format!("object is {it:?}, and the files track {objects:?}"));

        let repeats = sort_without_repeats(&mut self.observed);
        self.warnings.extend(repeats);
        for (cause, count) in std::mem::take(&mut self.doubted) {
            self.warn(format!(
                "used {count} of the measurements of {cause}; check their residuals, or remove them"
            ));
        }
        if self.observed.is_empty() && !self.left_out.is_empty() {
            // What would have been assumed of the measurements is beside the point.
            self.warnings.clear();
        }
        for (cause, count) in std::mem::take(&mut self.left_out) {
            self.warn(format!("left out {count} of the measurements of {cause}"));
        }
        if self.observed.is_empty() {
            let causes: Vec<_> = unmatched.into_iter().chain(self.warnings).collect();
            let remedy = match causes[..] {
                [] => "give files with ranges, range rates or angles of stations that are not excluded".into(),
                _ => causes.join("\n  "),
            };
            return Err(Error::input("paths", "no measurement can be used", remedy));
        }
        let strangers = self.network.unmatched(|name| self.stations.contains(name));
        self.warnings.extend(strangers);
        let shared = |it| Arc::new(it) as Arc<dyn Measurement>;
        Ok((
            self.observed.into_iter().map(shared).collect(),
            self.warnings,
        ))
    }
}
