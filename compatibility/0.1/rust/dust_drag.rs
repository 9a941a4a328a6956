//! How fast does sunlight drag a grain of dust toward the Sun?
//!
//! The force is written here, outside orbitrace, and needs one method.

use orbitrace::SPEED_OF_LIGHT_M_S;
use orbitrace::prelude::*;

const FLUX_W_M2: f64 = 1367.0;

/// The part of the light's force that depends on the velocity (Burns, Lamy and Soter 1979).
struct PoyntingRobertson;

impl ForceModel for PoyntingRobertson {
    fn force_n(&self, context: &Context<'_>) -> Result<Vector3<f64>, ForceError> {
        let (position_km, velocity_m_s) = (context.position_km(), 1e3 * context.velocity_km_s());
        let outward = position_km.normalize();
        let flux_w_m2 = FLUX_W_M2 * (context.constants().au_km() / position_km.norm()).powi(2);
        let drag_kg_s = flux_w_m2 * context.srp_area_m2() / SPEED_OF_LIGHT_M_S.powi(2);
        Ok(-drag_kg_s * (velocity_m_s + outward * velocity_m_s.dot(&outward)))
    }
}

/// The loss of semi-major axis over a century, as propagated and by theory.
fn century_of_decay_km() -> Result<(f64, f64), Box<dyn std::error::Error>> {
    let environment = Environment::embedded();
    let (epoch, _) = parse_epoch("2024-03-01T00:00:00 TT")?;
    let (au_km, century) = (environment.constants().au_km(), 36_525.days());
    let circle = Elements {
        sma_km: au_km,
        ..Elements::default()
    };
    let orbit = circle.to_orbit(epoch, Body::Sun, &environment)?;
    // A black grain 0.1 mm across.
    let grain = Spacecraft::new(1.3e-9).with_srp(7.85e-9, 1.0);

    let trajectory = Propagator::builder(environment.clone())
        .force(PoyntingRobertson)
        .build()?
        .propagate(&orbit, &grain, century)?;
    let found_km = au_km - Elements::of(&trajectory.last().orbit(), &environment).sma_km;

    // On a circle, the square of the radius shrinks at a constant rate.
    let rate_per_s =
        4.0 * FLUX_W_M2 * grain.srp_area_m2 / grain.mass_kg / SPEED_OF_LIGHT_M_S.powi(2);
    Ok((
        found_km,
        au_km * (1.0 - (1.0 - rate_per_s * century.to_seconds()).sqrt()),
    ))
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (found_km, theory_km) = century_of_decay_km()?;
    println!(
        "In a century the grain's orbit shrinks by {found_km:.1} km; theory gives {theory_km:.1} km."
    );
    Ok(())
}

#[test]
fn the_decay_follows_theory() {
    let (found_km, theory_km) = century_of_decay_km().unwrap();
    assert!(
        (found_km / theory_km - 1.0).abs() < 1e-6,
        "{found_km} against {theory_km}"
    );
}
