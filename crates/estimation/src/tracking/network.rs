//! The stations, and what a tracking file does not say about its measurements.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use nalgebra::Matrix3;
use orbitrace_dynamics::Error;
use orbitrace_formats::tracking::{Kind, Sinex, TimeTag};

use crate::measurements::model::StationMeasurement;
use crate::measurements::model_of;
use crate::signal::{Site, TWO_WAY};
use crate::station::Station;

/// The stations, and all else that turns the numbers of a tracking file into measurements.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Network {
    /// They come before those of the same name in `sinex`.
    pub stations: Vec<Station>,
    /// Positions, velocities and eccentricities. Where two files serve alike, the later counts.
    pub sinex: Vec<Sinex>,
    /// The stations whose measurements are left out.
    pub excluded: Vec<String>,
    /// The spacecraft, if the files hold several: its name, or its ILRS or NORAD number.
    pub object: Option<String>,
    /// The noise of each kind, in its unit. [`sigma`](Self::sigma) has the defaults.
    pub sigmas: BTreeMap<Kind, f64>,
    /// By station and kind, in the kind's unit. A bias is added to the computed value.
    pub biases: BTreeMap<(String, Kind), f64>,
    /// How much nearer a laser's reflection is than the centre of mass: 0.251 m for LAGEOS.
    pub center_of_mass_offset_m: Option<f64>,
    /// Whether a TDM's two-way ranges and range rates are of the whole path, and not of half.
    pub round_trip: bool,
    /// Whether the producer of a TDM has already taken the delays that it states off the ranges.
    pub delays_removed: bool,
}

impl Network {
    /// The standard deviation of a kind's noise.
    ///
    /// The defaults are 1 m, 1 mm/s, 0.01° in azimuth and elevation, 0.0003° in right ascension
    /// and declination, and 2 cm for a laser.
    pub fn sigma(&self, kind: Kind) -> f64 {
        let stated = self.sigmas.get(&kind).copied();
        stated.unwrap_or(model_of(kind).default_sigma)
    }

    /// Two-way, of one instant, timed as it arrives, and without corrections.
    pub(super) fn measurement(
        &self,
        station: &Arc<str>,
        kind: Kind,
        value: f64,
        site: Site,
    ) -> StationMeasurement {
        let bias = self.biases.get(&(station.to_string(), kind));
        StationMeasurement {
            model: model_of(kind),
            station: station.clone(),
            value,
            sigma: self.sigma(kind),
            bias: bias.copied().unwrap_or(0.0),
            period: model_of(kind).period,
            site,
            links: TWO_WAY,
            tag: TimeTag::Receive,
            interval_s: 0.0,
            axes: Matrix3::identity(),
            wavelength_nm: None,
            corrections: Default::default(),
        }
    }

    /// Warnings for the names in the settings that are of no station at hand, as misspelt ones are.
    pub(super) fn unmatched(&self, is_at_hand: impl Fn(&str) -> bool) -> Vec<String> {
        let biased = self.biases.keys().map(|(station, _)| station);
        let names: BTreeSet<_> = self.excluded.iter().chain(biased).collect();
        let warning = |name| {
            format!("station {name:?} is excluded or has a bias, but has no data; check the name")
        };
        let strangers = names.into_iter().filter(|name| !is_at_hand(name));
        strangers.map(warning).collect()
    }

    /// A two-way value of a TDM, over the value of the measurement.
    pub(super) fn two_way_factor(&self, kind: Kind) -> f64 {
        let is_doubled = self.round_trip && model_of(kind).doubles_on_round_trip;
        if is_doubled { 2.0 } else { 1.0 }
    }

    pub(super) fn check(&self) -> Result<(), Error> {
        for (index, station) in self.stations.iter().enumerate() {
            station.check()?;
            let earlier = &self.stations[..index];
            if earlier.iter().any(|it| it.name == station.name) {
                let problem = format!("two stations are named {:?}", station.name);
                return Err(Error::input("stations", problem, "rename one of them"));
            }
        }
        for sigma in self.sigmas.values() {
            Error::require_positive("sigmas", *sigma, "a sigma above zero")?;
        }
        for bias in self.biases.values() {
            Error::require("biases", *bias, true, "a finite bias")?;
        }
        let offset_m = self.center_of_mass_offset_m.unwrap_or(0.0);
        Error::require("center_of_mass_offset_m", offset_m, true, "a finite length")
    }
}
