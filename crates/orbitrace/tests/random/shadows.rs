//! Seeded random orbits through shadows: each must run, and agree with a much tighter run.
//!
//! This guards the handling of edges in geometries that no reference case has. The references
//! themselves are in the validation crate.

use orbitrace::prelude::*;
use orbitrace::{ShadowModel, numerical_error};

use crate::Random;

fn error_m(seed: u64) -> Result<f64, orbitrace::Error> {
    let (random, environment) = (&mut Random(seed), Environment::embedded());
    let (center, other) = if seed.is_multiple_of(5) {
        (Body::Moon, Body::Earth)
    } else {
        (Body::Earth, Body::Moon)
    };
    let radius_km = environment.constants().radius_km(center);
    let periapsis_km = radius_km * 1.04 * random.between(0.0, 1.4).powi(2).exp();
    let apoapsis_km = periapsis_km.max(radius_km * random.between(-1.0, 3.0).exp());
    let elements = Elements {
        sma_km: 0.5 * (periapsis_km + apoapsis_km),
        ecc: (apoapsis_km - periapsis_km) / (apoapsis_km + periapsis_km),
        inc_deg: random.between(0.0, 180.0),
        raan_deg: random.between(0.0, 360.0),
        aop_deg: random.between(0.0, 360.0),
        ta_deg: random.between(0.0, 360.0),
    };
    // The span holds a lunar and a solar eclipse, so shadows overlap.
    let epoch = parse_epoch("2024-03-21 UTC").unwrap().0 + random.between(0.0, 3.0).days();
    let shadow = match seed % 4 {
        0 => Shadow::new(ShadowModel::Cylindrical),
        1 => Shadow::default().with_oblate_earth(),
        _ => Shadow::default(),
    };
    let propagator = Propagator::builder(environment.clone())
        .force(SolarPressure::default().with_shadow(shadow.with_bodies([center, other])))
        .force(ThirdBody::new(Body::Sun))
        .build()?;
    let spacecraft = Spacecraft::new(1.0).with_srp(10_f64.powf(random.between(-3.0, 1.3)), 1.5);
    let (orbit, span) = (elements.to_orbit(epoch, center, &environment)?, 24.days());
    let span = if seed.is_multiple_of(7) { -span } else { span };
    Ok(numerical_error(&propagator, &orbit, &spacecraft, span, |_| {})?.max_position_m)
}

#[test]
fn each_is_within_a_fifth_of_a_millimetre_of_a_much_tighter_run() {
    let results = (0..300).map(|seed| (seed, error_m(seed)));
    let failed: Vec<_> = results
        .filter(|(_, error_m)| !error_m.as_ref().is_ok_and(|it| *it < 2e-4))
        .collect();
    assert!(failed.is_empty(), "{failed:#?}");
}
