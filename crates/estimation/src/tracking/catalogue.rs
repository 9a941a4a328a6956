//! Finds where a station is at an epoch, among those listed and those of the SINEX files.

use hifitime::Epoch;
use nalgebra::Vector3;
use orbitrace_environment::time::seconds_of;
use orbitrace_formats::tracking::{Eccentricity, EccentricityAxes, SiteSolution};

use super::Network;
use crate::station::{Station, YEAR_S, east_north_up, geodetic};

/// The ILRS lists stations that are still being built, with a sigma of kilometres.
const MAX_SIGMA_M: f64 = 100.0;
/// Solutions that are closer than this serve alike.
const MAX_RIVAL_DISTANCE_M: f64 = 0.01;

/// A station's reference point in the ITRF, before the tides.
pub(super) struct Location {
    pub position_km: Vector3<f64>,
    /// What had to be assumed, as the end of a sentence about the station.
    pub doubts: Vec<String>,
}

fn marker_m(solution: &SiteSolution, epoch: Epoch) -> Vector3<f64> {
    let years = seconds_of(epoch - solution.epoch) / YEAR_S;
    Vector3::from(solution.position_m) + Vector3::from(solution.velocity_m_year) * years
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
        if solution.sigma_m > MAX_SIGMA_M {
            let sigma_m = solution.sigma_m;
            let cause = format!("has only a rough position, with a sigma of {sigma_m:.0} m");
            return Err(cause);
        }
        if distance_s(solution) > 0.0 {
            doubts.push(
                "has no SINEX solution for the time of its data, so the nearest is used".into(),
            );
        }
        doubts.extend(self.doubts_about(solution, epoch));
        let marker_m = marker_m(solution, epoch);
        let eccentricity = self.eccentricity(solution, occupancy, epoch);
        let listed = eccentricity.and_then(|it| it.occupancy.as_deref());
        if let Some((listed, wanted)) = listed.zip(occupancy).filter(|(one, other)| one != other) {
            doubts.push(format!(
                "has no eccentricity for its occupancy {wanted}, so that of {listed} is used, \
                 which may be metres off; add a newer SINEX file of eccentricities, or exclude the station"
            ));
        }
        let offset_m = match eccentricity {
            Some(it) if it.axes == EccentricityAxes::Xyz => it.offset_m.into(),
            Some(it) => {
                let [up, north, east] = it.offset_m;
                east_north_up(geodetic(marker_m / 1e3).up()) * Vector3::new(east, north, up)
            }
            None => {
                doubts.push(
                    "has no eccentricity for the time of its data, so it is put on its marker, \
                     which may be metres off; add a SINEX file of eccentricities"
                        .into(),
                );
                Vector3::zeros()
            }
        };
        let position_km = (marker_m + offset_m) / 1e3;
        Station::new("site", position_km)
            .check()
            .map_err(|_| "has a position that is not on the ground")?;
        Ok(Location {
            position_km,
            doubts,
        })
    }

    /// What the SINEX files say or leave unsaid about a solution that is taken for an epoch.
    fn doubts_about(&self, solution: &SiteSolution, epoch: Epoch) -> impl Iterator<Item = String> {
        let years = (seconds_of(epoch - solution.epoch) / YEAR_S).abs().round();
        let standing = (solution.velocity_m_year == [0.0; 3] && years >= 1.0).then(|| {
            format!(
                "has no velocity, and its position is {years} years from its data, \
                 so it may be off by some 3 cm for each; give a SINEX file with velocities"
            )
        });

        let is_own = |it: &SiteSolution| std::ptr::eq(it, solution);
        let file = self.sinex.iter().find(|it| it.solutions.iter().any(is_own));
        let rivals = file.into_iter().flat_map(|file| &file.solutions);
        // Neighbouring intervals often share their last second.
        let holds = |it: &SiteSolution| {
            let is_over = it.validity.end.is_some_and(|end| end <= epoch);
            it.site == solution.site && it.validity.distance_s(epoch) == 0.0 && !is_over
        };
        let apart_m = rivals
            .filter(|it| holds(it))
            .map(|it| (marker_m(it, epoch) - marker_m(solution, epoch)).norm())
            .fold(0.0, f64::max);
        let ambiguous = (apart_m > MAX_RIVAL_DISTANCE_M).then(|| {
            format!(
                "has several solutions in one SINEX file for the time of its data, up to {apart_m:.2} m apart, \
                 and the last is used; give their intervals in SOLUTION/EPOCHS, or keep one"
            )
        });

        let terms = self.sinex.iter().flat_map(|file| &file.post_seismic);
        let amplitude_m = terms
            .filter(|it| it.site == solution.site && it.earthquake <= Some(epoch))
            .map(|it| it.amplitude_m.abs())
            .reduce(f64::max);
        let shaken = amplitude_m.map(|amplitude_m| {
            format!(
                "has post-seismic terms with amplitudes up to {amplitude_m:.3} m, which are not applied; \
                 exclude it, or give its position at the time in [[stations]]"
            )
        });
        [standing, ambiguous, shaken].into_iter().flatten()
    }

    /// The name as the stations or the SINEX files have it, if it differs only in letter case.
    pub(super) fn spelling_of(&self, name: &str) -> String {
        let listed = self.stations.iter().map(|it| &it.name);
        let solutions = self.sinex.iter().flat_map(|file| &file.solutions);
        let sites = solutions.map(|it| &it.site);
        let known = listed.chain(sites).chain(&self.excluded);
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
