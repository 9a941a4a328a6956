//! A textbook's black sphere, 1 m across and of 100 kg, in a low and a geostationary orbit.

use orbitrace::prelude::*;
use orbitrace::radiometry::{Radiation, STEFAN_BOLTZMANN_W_M2_K4, ThermalSphere, Thermometer};
use orbitrace::time::duration_from_seconds;
use orbitrace::{Constants, Direction, LightModel, PlanetLight, ShadowModel, Sunlight};

use super::{Check, Checks, any_epoch, with_distant_sun};

const RADIUS_KM: f64 = 6370.0;
const GM_KM3_S2: f64 = 6.67e-11 * 5.97e24 * 1e-9;

/// Each value's name, whether σ enters it, and the references for 300 km and 35 800 km.
const ROWS: [(&str, bool, [&str; 2]); 9] = [
    ("period, s", false, ["5423.986", "86225.394"]),
    ("eclipse starts, deg", false, ["107.2495", "171.3119"]),
    ("eclipse lasts, s", false, ["2192.209", "4161.853"]),
    ("solar input, W", false, ["1075.995", "1075.995"]),
    ("infrared input, W", true, ["258.623", "4.2186"]),
    ("peak albedo input, W", false, ["454.156", "7.408"]),
    ("least periodic temperature, K", true, ["267.17", "244.84"]),
    ("mean periodic temperature, K", true, ["275.80", "275.51"]),
    ("most periodic temperature, K", true, ["283.90", "279.46"]),
];

fn sphere() -> ThermalSphere {
    ThermalSphere::new(1.0, 1.0, 1.0, 1000.0)
}

fn radiation() -> Radiation {
    let mut planet = PlanetLight::new(LightModel::Crescent);
    planet.flux_w_m2 = 1370.0;
    planet.infrared_w_m2 = 0.6 * STEFAN_BOLTZMANN_W_M2_K4 * 288_f64.powi(4);
    Radiation::new(
        Sunlight::new(1370.0, Shadow::new(ShadowModel::Cylindrical)),
        Some(planet),
    )
}

/// From noon until it is noon again.
fn once_around(altitude_km: f64) -> Result<Trajectory, orbitrace::Error> {
    let constants = Constants::of(Conventions::Iers)
        .with_radius_km(Body::Earth, RADIUS_KM)
        .with_gm_km3_s2(Body::Earth, GM_KM3_S2);
    let environment = with_distant_sun(constants);
    let circle = Elements {
        sma_km: RADIUS_KM + altitude_km,
        ..Elements::default()
    };
    let orbit = circle.to_orbit(any_epoch(), Body::Earth, &environment)?;
    let noon = Event::new("noon", |context| Ok(context.position_km().y)).only(Direction::Rising);
    let propagator = Propagator::builder(environment)
        .event(noon.stop())
        .build()?;
    propagator.propagate(&orbit, &Spacecraft::new(100.0), duration_from_seconds(1e6))
}

pub(super) fn checks() -> Checks {
    let (sphere, radiation, mut checks) = (sphere(), radiation(), Vec::new());
    for (column, altitude_km) in [300.0, 35800.0].into_iter().enumerate() {
        let orbit = once_around(altitude_km)?;
        let eclipses = radiation.sunlight.shadow.eclipses(&orbit)?;
        let [start_deg, length_s] = eclipses.first().map_or([f64::NAN; 2], |eclipse| {
            let entry_km = eclipse.shadow.entry.position_km;
            [
                entry_km.y.atan2(entry_km.x).to_degrees(),
                eclipse.shadow.duration_s(),
            ]
        });
        let noon =
            sphere.heating(&orbit.evaluate(&orbit.first(), |context| radiation.at(context))?);
        let range = sphere.periodic_state(&radiation, &orbit)?.range;
        let values = [
            orbit.last().elapsed_s,
            start_deg,
            length_s,
            noon.solar_w,
            noon.infrared_w,
            noon.albedo_w,
            range.min_k,
            range.mean_k,
            range.max_k,
        ];
        for (found, (name, has_sigma, expected)) in values.into_iter().zip(ROWS) {
            let mut check =
                Check::printed(format!("{altitude_km} km: {name}"), found, expected[column]);
            if has_sigma {
                // The references take σ as 5.67e-8.
                check.tolerance = 1e-4 * check.expected_value();
            }
            checks.push(check);
        }
    }
    checks.extend(low_orbit_checks()?);
    Ok(checks)
}

fn low_orbit_checks() -> Checks {
    let orbit = once_around(300.0)?;
    let (mut initial_k, mut ranges) = (300.0, Vec::new());
    for _ in 0..5 {
        let mut thermometer = Thermometer::new(sphere(), radiation(), initial_k)?;
        initial_k = thermometer.advance(&orbit, orbit.last().elapsed_s)?;
        ranges.push(thermometer.range());
    }
    let linear = sphere().linear_estimate(&radiation(), &orbit)?;
    let rows = [
        ("least of the fifth orbit, K", ranges[4].min_k, "267.6"),
        ("mean of the fifth orbit, K", ranges[4].mean_k, "276.3"),
        ("most of the fifth orbit, K", ranges[4].max_k, "284.5"),
        ("linearised mean, K", linear.mean_k, "275.3"),
        ("linearised amplitude, K", linear.amplitude_k, "6.55"),
        ("linearised lag, rad", linear.lag_rad, "1.443"),
    ];
    let check =
        |(name, found, expected)| Check::printed(format!("300 km: {name}"), found, expected);
    Ok(rows.map(check).into())
}
