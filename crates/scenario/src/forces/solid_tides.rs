//! `[forces.solid_tides]`, and the pole tide that the oceans have too.

use orbitrace_dynamics::Spacecraft;
use orbitrace_environment::Environment;
use orbitrace_gravity::{Harmonics, MeanPole, SolidTides};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::force::{Force, Lines};
use crate::error::Fault;
use crate::keys::{Choice, choices};

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct Keys {
    /// Whether to add the solid pole tide. The default is true.
    pole_tide: Option<bool>,
    /// The pole from which both pole tides count the wobble. The default is iers-2010.
    pub mean_pole: Option<Choice<MeanPole>>,
}

choices!(MeanPole, "mean pole", Self::ALL);

/// The Earth has one wobble, so the key of either table serves both.
pub(super) fn read_mean_pole(
    solid: Option<&Choice<MeanPole>>,
    ocean: Option<&Choice<MeanPole>>,
) -> Result<MeanPole, Fault> {
    let pole = solid.or(ocean).map(Choice::read).transpose()?;
    match ocean {
        Some(word) if Some(word.read()?) != pole => {
            let problem = "the solid tides have another mean_pole";
            let remedy = "keep one key, which serves both tides";
            Err(Fault::new(word.span(), problem, remedy))
        }
        _ => Ok(pole.unwrap_or_default()),
    }
}

pub(super) fn read(keys: &Keys, harmonics: Option<&Harmonics>, pole: MeanPole) -> SolidTides {
    // A field cut below degree 2 holds none of the permanent tide.
    let harmonics = harmonics.filter(|it| it.degree() >= 2);
    let tides = harmonics.map_or_else(SolidTides::default, |it| SolidTides::for_field(it.field()));
    match keys.pole_tide {
        Some(false) => tides.without_pole_tide().with_mean_pole(pole),
        _ => tides.with_mean_pole(pole),
    }
}

pub(super) fn describe_pole_tide(is_on: bool, mean_pole: MeanPole) -> &'static str {
    match (is_on, mean_pole) {
        (false, _) => "without the pole tide",
        (true, MeanPole::Secular) => "with the pole tide about the secular pole",
        (true, _) => "with the pole tide",
    }
}

impl Force for SolidTides {
    fn describe(&self, _: &Environment, _: &Spacecraft) -> Lines {
        let pole = describe_pole_tide(self.has_pole_tide(), self.mean_pole());
        vec![("solid tides", format!("IERS 2010, {pole}"))]
    }
}

#[derive(Clone, Debug, Serialize)]
pub(super) struct Summary {
    pole_tide: bool,
    mean_pole: &'static str,
}

pub(super) fn summary(tides: &SolidTides) -> Summary {
    Summary {
        pole_tide: tides.has_pole_tide(),
        mean_pole: tides.mean_pole().name(),
    }
}
