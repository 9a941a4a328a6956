//! The measurements that are taken from tracking files, and the count of those that are not.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use orbitrace_dynamics::Error;

use super::Network;
use super::repeats::sort_without_repeats;
use crate::Measurement;
use crate::measurements::model::StationMeasurement;

/// Measurements in the order of their epochs, and warnings.
pub(super) type Loaded = (Vec<Arc<dyn Measurement>>, Vec<String>);

#[derive(Default)]
pub(super) struct Selection {
    pub measurements: Vec<StationMeasurement>,
    pub warnings: Vec<String>,
    /// The counts, by what they are and why.
    left_out: BTreeMap<String, usize>,
    /// The same, of those that are used in spite of what their file says.
    doubted: BTreeMap<String, usize>,
    /// Those that the files name, whether they are used or not.
    stations: BTreeSet<String>,
    objects: BTreeSet<String>,
}

impl Selection {
    pub fn warn(&mut self, warning: String) {
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    pub fn warn_of_station(&mut self, station: &str, doubts: &[String]) {
        for doubt in doubts {
            self.warn(format!("station {station:?} {doubt}"));
        }
    }

    pub fn leave_out(&mut self, station: &str, cause: &str) {
        let entry = self.left_out.entry(format!("station {station:?}, {cause}"));
        *entry.or_default() += 1;
    }

    pub fn doubt(&mut self, station: &str, cause: &str) {
        let entry = self.doubted.entry(format!("station {station:?}, {cause}"));
        *entry.or_default() += 1;
    }

    /// Whether the user wants this station's data of the object that has these names.
    pub fn wants(&mut self, network: &Network, station: &str, names: &[String]) -> bool {
        self.stations.insert(station.to_owned());
        self.objects
            .extend(names.first().map(|it| it.to_lowercase()));
        // Catalogue numbers are written with leading zeros and without.
        let plain = |name: &str| name.trim_start_matches('0').to_lowercase();
        let is_named = |wanted: &String| names.iter().any(|name| plain(name) == plain(wanted));
        network.object.as_ref().is_none_or(is_named)
            && !network.excluded.iter().any(|it| it == station)
    }

    pub fn finish(mut self, network: &Network) -> Result<Loaded, Error> {
        let objects: Vec<_> = self.objects.iter().take(50).collect();
        if network.object.is_none() && objects.len() > 1 {
            let problem = format!("the files track several objects: {objects:?}");
            let remedy = "name one with object under [tracking]";
            return Err(Error::input("object", problem, remedy));
        }
        let object = network.object.as_ref();
        let unmatched =
            object.map(|it| format!("object is {it:?}, and the files track {objects:?}"));

        let repeats = sort_without_repeats(&mut self.measurements);
        self.warnings.extend(repeats);
        for (cause, count) in std::mem::take(&mut self.doubted) {
            self.warn(format!(
                "used {count} of the measurements of {cause}; check their residuals, or remove them"
            ));
        }
        if self.measurements.is_empty() && !self.left_out.is_empty() {
            // What would have been assumed of the measurements is beside the point.
            self.warnings.clear();
        }
        for (cause, count) in std::mem::take(&mut self.left_out) {
            self.warn(format!("left out {count} of the measurements of {cause}"));
        }
        if self.measurements.is_empty() {
            let causes: Vec<_> = unmatched.into_iter().chain(self.warnings).collect();
            let remedy = match causes[..] {
                [] => "give files with ranges, range rates or angles of stations that are not excluded".into(),
                _ => causes.join("\n  "),
            };
            return Err(Error::input("paths", "no measurement can be used", remedy));
        }
        let strangers = network.unmatched(|name| self.stations.contains(name));
        self.warnings.extend(strangers);
        let shared = |it| Arc::new(it) as Arc<dyn Measurement>;
        let measurements = self.measurements.into_iter().map(shared).collect();
        Ok((measurements, self.warnings))
    }
}
