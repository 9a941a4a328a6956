//! One number that a station has measured, and what the model of its kind must provide.

use std::sync::Arc;

use hifitime::Epoch;
use nalgebra::{Matrix3, Vector6};
use orbitrace_dynamics::{Error, ForceError, State};
use orbitrace_formats::tracking::{Kind, TdmSegment, TimeTag};

use crate::corrections::Corrections;
use crate::signal::{EarthMotion, Link, Site};
use crate::{Measurement, Residual};

/// A value in the unit of its kind, and its partials by the state.
pub(super) type Computed = (f64, Vector6<f64>);

#[derive(Debug)]
pub(crate) struct Model {
    pub kind: Kind,
    pub default_sigma: f64,
    /// Every value is known only up to multiples of this, unless it is zero.
    pub period: f64,
    /// Whether a TDM may give a two-way value for the whole path, which is twice the measurement.
    pub doubles_on_round_trip: bool,
    /// Takes in what a TDM's metadata say about a value of this kind alone.
    pub apply_metadata: fn(&mut StationMeasurement, &Metadata) -> Result<(), Error>,
    pub compute: fn(&StationMeasurement, &State) -> Result<Computed, Error>,
}

/// A segment of a TDM, and what the user says about it.
pub(crate) struct Metadata<'a> {
    pub segment: &'a TdmSegment,
    pub earth: &'a EarthMotion,
    /// The file's value over that of the measurement.
    pub path_factor: f64,
    pub delays_removed: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct StationMeasurement {
    pub model: &'static Model,
    pub station: Arc<str>,
    pub value: f64,
    pub sigma: f64,
    pub bias: f64,
    /// The model's, unless the file gives one.
    pub period: f64,
    pub site: Site,
    /// The light paths, of which a range is the mean.
    pub links: &'static [Link],
    pub tag: TimeTag,
    /// The time over which a range rate is the mean.
    pub interval_s: f64,
    /// The axes of right ascension and declination.
    pub axes: Matrix3<f64>,
    /// That of a laser, which may range in two colours at once.
    pub wavelength_nm: Option<f64>,
    pub corrections: Corrections,
}

impl StationMeasurement {
    pub fn compute(&self, state: &State) -> Result<Computed, Error> {
        let (value, partials) = (self.model.compute)(self, state)?;
        if !partials.iter().all(|it| it.is_finite()) {
            let (kind, station) = (self.kind(), &self.station);
            let problem = format!("the {kind} from {station:?} has no slope here");
            let remedy = "check the first guess";
            return Err(Error::input("position_km", problem, remedy));
        }
        Ok((value + self.bias, partials))
    }
}

impl Measurement for StationMeasurement {
    fn epoch(&self) -> Epoch {
        self.site.epoch
    }

    fn kind(&self) -> &str {
        self.model.kind.name()
    }

    fn unit(&self) -> &str {
        self.model.kind.unit()
    }

    fn station(&self) -> Option<&str> {
        Some(&self.station)
    }

    fn stated_bias(&self) -> f64 {
        self.bias
    }

    fn residuals(&self, state: &State) -> Result<Vec<Residual>, ForceError> {
        let (computed, partials) = self.compute(state)?;
        let mut residual = self.value - computed;
        if self.period > 0.0 {
            residual -= self.period * (residual / self.period).round();
        }
        Ok(vec![Residual::new(residual, self.sigma, partials.into())])
    }
}
