//! `[forces.empirical]`.

use orbitrace_thrust::Empirical;
use schemars::JsonSchema;
use serde::Deserialize;

use super::force::Force;
use crate::error::Fault;
use crate::keys::Optional;
use crate::reader::Places;

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct Keys {
    /// A constant radial acceleration.
    radial_m_s2: Optional<f64>,
    /// A constant along-track acceleration.
    along_track_m_s2: Optional<f64>,
    /// A constant cross-track acceleration.
    cross_track_m_s2: Optional<f64>,
    /// The once-per-orbit cosine of the radial acceleration.
    radial_cos_m_s2: Optional<f64>,
    /// The once-per-orbit cosine of the along-track acceleration.
    along_track_cos_m_s2: Optional<f64>,
    /// The once-per-orbit cosine of the cross-track acceleration.
    cross_track_cos_m_s2: Optional<f64>,
    /// The once-per-orbit sine of the radial acceleration.
    radial_sin_m_s2: Optional<f64>,
    /// The once-per-orbit sine of the along-track acceleration.
    along_track_sin_m_s2: Optional<f64>,
    /// The once-per-orbit sine of the cross-track acceleration.
    cross_track_sin_m_s2: Optional<f64>,
}

pub(super) fn read(
    table: &Optional<Keys>,
    named: &[&str],
    places: &mut Places,
) -> Result<Option<Empirical>, Fault> {
    let Some(table) = table else {
        return Ok(if_named(Empirical::default(), named));
    };
    places.note("empirical", table);
    let keys = table.get_ref();
    let constant_m_s2 = terms([
        &keys.radial_m_s2,
        &keys.along_track_m_s2,
        &keys.cross_track_m_s2,
    ])?;
    let cosine_m_s2 = terms([
        &keys.radial_cos_m_s2,
        &keys.along_track_cos_m_s2,
        &keys.cross_track_cos_m_s2,
    ])?;
    let sine_m_s2 = terms([
        &keys.radial_sin_m_s2,
        &keys.along_track_sin_m_s2,
        &keys.cross_track_sin_m_s2,
    ])?;
    Ok(Some(Empirical::new(constant_m_s2, cosine_m_s2, sine_m_s2)))
}

/// A force of zero terms needs no table: it is on if one of its parameters is named.
pub(super) fn if_named<F: Force>(force: F, named: &[&str]) -> Option<F> {
    let mut parameters = force.parameters().into_iter();
    (parameters.any(|it| named.contains(&it.name.as_str()))).then_some(force)
}

/// A term that is left out is zero.
pub(super) fn terms<const N: usize>(keys: [&Optional<f64>; N]) -> Result<[f64; N], Fault> {
    let mut given = keys.into_iter().flatten();
    if let Some(value) = given.find(|it| !it.get_ref().is_finite()) {
        let problem = format!("the acceleration is {}", value.get_ref());
        return Err(Fault::new(value.span(), problem, "give a finite number"));
    }
    Ok(keys.map(|key| key.as_ref().map_or(0.0, |it| *it.get_ref())))
}

impl Force for Empirical {}
