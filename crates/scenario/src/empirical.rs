//! The `[forces.empirical]` and `[forces.ecom]` tables.

use orbitrace_dynamics::{ForceModel, PropagatorBuilder};
use orbitrace_srp::{Ecom, EcomAngle, Shadow};
use orbitrace_thrust::Empirical;
use serde::Deserialize;

use crate::error::Fault;
use crate::keys::{self, Optional};
use crate::reader::{self, Places};

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct EmpiricalKeys {
    radial_m_s2: Optional<f64>,
    along_track_m_s2: Optional<f64>,
    cross_track_m_s2: Optional<f64>,
    radial_cos_m_s2: Optional<f64>,
    along_track_cos_m_s2: Optional<f64>,
    cross_track_cos_m_s2: Optional<f64>,
    radial_sin_m_s2: Optional<f64>,
    along_track_sin_m_s2: Optional<f64>,
    cross_track_sin_m_s2: Optional<f64>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct EcomKeys {
    d0_m_s2: Optional<f64>,
    y0_m_s2: Optional<f64>,
    b0_m_s2: Optional<f64>,
    d_cos_m_s2: Optional<f64>,
    y_cos_m_s2: Optional<f64>,
    b_cos_m_s2: Optional<f64>,
    d_sin_m_s2: Optional<f64>,
    y_sin_m_s2: Optional<f64>,
    b_sin_m_s2: Optional<f64>,
    d_cos2_m_s2: Optional<f64>,
    d_sin2_m_s2: Optional<f64>,
    d_cos4_m_s2: Optional<f64>,
    d_sin4_m_s2: Optional<f64>,
    angle: Optional<String>,
}

/// Adds the force of each table that is present, or of which a term is named.
pub(crate) fn add_to(
    mut builder: PropagatorBuilder,
    root: &keys::Root,
    listed_parameters: &[&str],
    shadow: &Shadow,
    places: &mut Places,
) -> Result<PropagatorBuilder, Fault> {
    let with_sigmas = root
        .covariance
        .iter()
        .flat_map(|table| table.get_ref().parameter_sigmas.keys());
    let named: Vec<_> = root
        .fit
        .estimated()
        .map(|(name, _)| name)
        .chain(with_sigmas.map(String::as_str))
        .chain(root.ensemble.iter().flat_map(|it| it.get_ref().names()))
        .chain(listed_parameters.iter().copied())
        .collect();
    let is_named = |force: &dyn ForceModel| {
        force
            .parameters()
            .iter()
            .any(|it| named.contains(&it.name.as_str()))
    };
    if let Some(table) = &root.forces.empirical {
        places.note("empirical", table);
        builder = builder.force(read_empirical(table.get_ref())?);
    } else if is_named(&Empirical::default()) {
        builder = builder.force(Empirical::default());
    }
    if let Some(table) = &root.forces.ecom {
        places.note("ecom", table);
        builder = builder.force(read_ecom(table.get_ref(), shadow)?);
    } else if is_named(&Ecom::default()) {
        let mut ecom = Ecom::default();
        ecom.shadow = shadow.clone();
        builder = builder.force(ecom);
    }
    Ok(builder)
}

fn read_empirical(keys: &EmpiricalKeys) -> Result<Empirical, Fault> {
    Ok(Empirical::new(
        terms([
            &keys.radial_m_s2,
            &keys.along_track_m_s2,
            &keys.cross_track_m_s2,
        ])?,
        terms([
            &keys.radial_cos_m_s2,
            &keys.along_track_cos_m_s2,
            &keys.cross_track_cos_m_s2,
        ])?,
        terms([
            &keys.radial_sin_m_s2,
            &keys.along_track_sin_m_s2,
            &keys.cross_track_sin_m_s2,
        ])?,
    ))
}

fn read_ecom(keys: &EcomKeys, shadow: &Shadow) -> Result<Ecom, Fault> {
    let origins = [("node", EcomAngle::Node), ("sun", EcomAngle::Sun)];
    let angle = keys
        .angle
        .as_ref()
        .map(|word| reader::choice(word, "angle", &origins));
    let mut ecom = Ecom::new(
        terms([&keys.d0_m_s2, &keys.y0_m_s2, &keys.b0_m_s2])?,
        terms([&keys.d_cos_m_s2, &keys.y_cos_m_s2, &keys.b_cos_m_s2])?,
        terms([&keys.d_sin_m_s2, &keys.y_sin_m_s2, &keys.b_sin_m_s2])?,
    );
    ecom.twice_m_s2 = terms([&keys.d_cos2_m_s2, &keys.d_sin2_m_s2])?;
    ecom.four_times_m_s2 = terms([&keys.d_cos4_m_s2, &keys.d_sin4_m_s2])?;
    ecom.angle = angle.transpose()?.unwrap_or_default();
    ecom.shadow = shadow.clone();
    Ok(ecom)
}

/// A term that is left out is zero.
fn terms<const N: usize>(keys: [&Optional<f64>; N]) -> Result<[f64; N], Fault> {
    match keys
        .into_iter()
        .flatten()
        .find(|it| !it.get_ref().is_finite())
    {
        Some(value) => {
            let problem = format!("the acceleration is {}", value.get_ref());
            Err(Fault::new(value.span(), problem, "give a finite number"))
        }
        None => Ok(keys.map(|key| key.as_ref().map_or(0.0, |it| *it.get_ref()))),
    }
}
