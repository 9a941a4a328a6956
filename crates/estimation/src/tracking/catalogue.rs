//! Finds where a station is at an epoch, among those listed and those of the SINEX files.

use hifitime::Epoch;
use nalgebra::Vector3;
use orbitrace_environment::time::seconds_of;
use orbitrace_formats::tracking::{Eccentricity, EccentricityAxes, SiteSolution};

use super::Network;
use super::network::{east_north_up, geodetic};

pub(super) const YEAR_S: f64 = 365.25 * 86_400.0;
/// The ILRS lists stations that are still being built, with a sigma of kilometres.
const LARGEST_SIGMA_M: f64 = 100.0;

/// A station's reference point in the ITRF, before the tides.
pub(super) struct Location {
    pub position_km: Vector3<f64>,
    /// What had to be assumed, as the end of a sentence about the station.
    pub doubts: Vec<&'static str>,
}

impl Network {
    /// The error is why the station has no position, as the end of a sentence about it.
    pub(super) fn locate(
        &self,
        name: &str,
        occupancy: Option<&str>,
        epoch: Epoch,
    ) -> Result<Location, String> {
        let mut doubts = Vec::new();
        if let Some(station) = self.stations.iter().find(|it| it.name == name) {
            let position_km = station.position_km;
            return Ok(Location {
                position_km,
                doubts,
            });
        }
        let distance_s = |solution: &SiteSolution| solution.validity.distance_s(epoch);
        let solution = (self.solutions(name).rev())
            .min_by(|one, other| distance_s(one).total_cmp(&distance_s(other)))
            .ok_or("is not known")?;
        if solution.sigma_m > LARGEST_SIGMA_M {
            let sigma_m = solution.sigma_m;
            return Err(format!(
                "has only a rough position, with a sigma of {sigma_m:.0} m"
            ));
        }
        if distance_s(solution) > 0.0 {
            doubts.push("has no SINEX solution for the time of its data, so the nearest is used");
        }
        let years = seconds_of(epoch - solution.epoch) / YEAR_S;
        let marker_m =
            Vector3::from(solution.position_m) + Vector3::from(solution.velocity_m_year) * years;
        let offset_m = match self.eccentricity(solution, occupancy, epoch) {
            Some(it) if it.axes == EccentricityAxes::Xyz => it.offset_m.into(),
            Some(it) => {
                let [up, north, east] = it.offset_m;
                east_north_up(geodetic(marker_m / 1e3).up()) * Vector3::new(east, north, up)
            }
            None => {
                doubts.push(
                    "has no eccentricity for the time of its data, so it is put on its marker, \
                     which may be metres off; add a SINEX file of eccentricities",
                );
                Vector3::zeros()
            }
        };
        let position_km = (marker_m + offset_m) / 1e3;
        super::Station::new("site", position_km)
            .check()
            .map_err(|_| "has a position that is not on the ground")?;
        Ok(Location {
            position_km,
            doubts,
        })
    }

    /// The name as the stations or the SINEX files have it, if it differs only in letter case.
    pub(super) fn spelling_of(&self, name: &str) -> String {
        let sites = self
            .sinex
            .iter()
            .flat_map(|file| &file.solutions)
            .map(|it| &it.site);
        let known = self
            .stations
            .iter()
            .map(|it| &it.name)
            .chain(sites)
            .chain(&self.excluded);
        let alike = Vec::from_iter(known.filter(|it| it.eq_ignore_ascii_case(name)));
        match alike[..] {
            [first, ..] if alike.iter().all(|it| *it == first) => first.clone(),
            _ => name.into(),
        }
    }

    pub(super) fn knows(&self, name: &str) -> bool {
        self.stations.iter().any(|it| it.name == name) || self.solutions(name).next().is_some()
    }

    fn solutions(&self, name: &str) -> impl DoubleEndedIterator<Item = &SiteSolution> {
        let solutions = self.sinex.iter().flat_map(|file| &file.solutions);
        solutions.filter(move |it| it.site == name)
    }

    /// Several systems may have stood on one pad at a time, and the occupancy tells them apart.
    fn eccentricity(
        &self,
        solution: &SiteSolution,
        occupancy: Option<&str>,
        epoch: Epoch,
    ) -> Option<&Eccentricity> {
        let all = self.sinex.iter().flat_map(|file| &file.eccentricities);
        all.filter(|it| it.site == solution.site && it.point == solution.point)
            .filter(|it| it.validity.distance_s(epoch) == 0.0)
            .max_by_key(|it| it.occupancy.as_deref() == occupancy)
    }
}
