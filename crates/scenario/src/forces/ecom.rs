//! `[forces.ecom]`.

use orbitrace_srp::{Ecom, EcomAngle, Shadow};
use schemars::JsonSchema;
use serde::Deserialize;

use super::empirical::{if_named, terms};
use super::force::Force;
use crate::error::Fault;
use crate::keys::{Choice, Optional, choices, chosen};
use crate::reader::Places;

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct Keys {
    /// A constant along D, toward the Sun.
    d0_m_s2: Optional<f64>,
    /// A constant along Y, the axis of the wings.
    y0_m_s2: Optional<f64>,
    /// A constant along B, across both.
    b0_m_s2: Optional<f64>,
    /// The once-per-orbit cosine along D.
    d_cos_m_s2: Optional<f64>,
    /// The once-per-orbit cosine along Y.
    y_cos_m_s2: Optional<f64>,
    /// The once-per-orbit cosine along B.
    b_cos_m_s2: Optional<f64>,
    /// The once-per-orbit sine along D.
    d_sin_m_s2: Optional<f64>,
    /// The once-per-orbit sine along Y.
    y_sin_m_s2: Optional<f64>,
    /// The once-per-orbit sine along B.
    b_sin_m_s2: Optional<f64>,
    /// The twice-per-orbit cosine along D.
    d_cos2_m_s2: Optional<f64>,
    /// The twice-per-orbit sine along D.
    d_sin2_m_s2: Optional<f64>,
    /// The four-per-orbit cosine along D.
    d_cos4_m_s2: Optional<f64>,
    /// The four-per-orbit sine along D.
    d_sin4_m_s2: Optional<f64>,
    /// From where the angle in the orbit is counted.
    angle: Option<Choice<EcomAngle>>,
}

choices!(EcomAngle, "angle", [Node = "node", Sun = "sun"]);

pub(super) fn read(
    table: &Optional<Keys>,
    named: &[&str],
    shadow: &Shadow,
    places: &mut Places,
) -> Result<Option<Ecom>, Fault> {
    let mut ecom = Ecom::default();
    ecom.shadow = shadow.clone();
    let Some(table) = table else {
        return Ok(if_named(ecom, named));
    };
    places.note("ecom", table);
    let keys = table.get_ref();
    ecom.constant_m_s2 = terms([&keys.d0_m_s2, &keys.y0_m_s2, &keys.b0_m_s2])?;
    ecom.cosine_m_s2 = terms([&keys.d_cos_m_s2, &keys.y_cos_m_s2, &keys.b_cos_m_s2])?;
    ecom.sine_m_s2 = terms([&keys.d_sin_m_s2, &keys.y_sin_m_s2, &keys.b_sin_m_s2])?;
    ecom.twice_m_s2 = terms([&keys.d_cos2_m_s2, &keys.d_sin2_m_s2])?;
    ecom.four_times_m_s2 = terms([&keys.d_cos4_m_s2, &keys.d_sin4_m_s2])?;
    ecom.angle = chosen(&keys.angle)?.unwrap_or_default();
    Ok(Some(ecom))
}

impl Force for Ecom {}
