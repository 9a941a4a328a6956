/// A trajectory from an independent engine.
#[derive(Debug)]
#[non_exhaustive]
pub struct Reference {
    /// The engine's name in the validation page: `exact`, `gmat` and so on.
    pub engine: &'static str,
    /// The largest position difference that passes.
    pub tolerance_m: f64,
    pub(crate) csv: &'static str,
}

/// A scenario and its references.
#[derive(Debug)]
#[non_exhaustive]
pub struct Case {
    /// The name of its files in `cases/`.
    pub name: &'static str,
    /// The scenario file.
    pub text: &'static str,
    /// What it is compared with.
    pub references: &'static [Reference],
    /// The final position that Nyx's documentation gives for GMAT at its default accuracy.
    pub(crate) gmat_default_km: Option<[f64; 3]>,
}

macro_rules! case {
    ($name:literal, $($engine:literal within $tolerance_m:expr),+) => {
        Case {
            name: $name,
            text: include_str!(concat!("../cases/", $name, ".toml")),
            references: &[$(Reference {
                engine: $engine,
                tolerance_m: $tolerance_m,
                csv: include_str!(concat!("../cases/", $name, ".", $engine, ".csv")),
            }),+],
            gmat_default_km: None,
        }
    };
}

const EXACT_M: f64 = 0.001;
/// Converged GMAT is itself up to 1.6 cm from `exact`.
const GMAT_M: f64 = 0.02;
/// `exact` leaves out polar motion, which an oblate shadow may or may not follow.
const OBLATE_M: f64 = 0.01;
/// With a gravity field, the peers differ in the last digits of the Earth's orientation.
const FIELD_M: f64 = 0.05;
/// Of 222 km and 160 km that the drag causes. Tools differ in how they read the weather.
const GMAT_DRAG_M: f64 = 1000.0;
const OREKIT_DRAG_M: f64 = 5000.0;
/// Of the effect of drag. With the same weather, the forces agree to about a millionth.
const DRAG_SHARE: f64 = 3e-6;

/// Every case.
pub static CASES: &[Case] = &[
    Case {
        gmat_default_km: Some([-10269.72958057943, -22135.59895717367, 0.008121155161511498]),
        ..case!("srp-full-sun", "exact" within EXACT_M, "gmat" within GMAT_M)
    },
    Case {
        gmat_default_km: Some([-10536.43092609598, -11023.53096010533, -4012.155888856515]),
        ..case!("srp-meo", "exact" within EXACT_M, "gmat" within GMAT_M)
    },
    Case {
        gmat_default_km: Some([791.0288295053131, -6955.409986553813, -0.02614433515330551]),
        ..case!("srp-leo", "exact" within EXACT_M, "gmat" within GMAT_M)
    },
    case!("srp-backward", "exact" within EXACT_M, "gmat" within GMAT_M),
    case!("srp-debris", "exact" within EXACT_M, "gmat" within GMAT_M),
    case!("srp-geo", "exact" within EXACT_M, "gmat" within GMAT_M),
    case!("srp-grazing", "exact" within EXACT_M, "gmat" within GMAT_M),
    case!("srp-lunar", "exact" within EXACT_M, "gmat" within GMAT_M),
    case!("srp-moon-shadow", "exact" within EXACT_M, "gmat" within GMAT_M),
    case!("srp-oblate", "exact" within OBLATE_M),
    case!("srp-cylinder", "exact" within EXACT_M),
    case!("srp-eccentric", "exact" within EXACT_M),
    case!("srp-heliocentric", "exact" within EXACT_M),
    case!("srp-hyperbolic", "exact" within EXACT_M),
    case!("srp-light", "exact" within EXACT_M),
    case!("srp-mars", "exact" within EXACT_M),
    case!("srp-retrograde", "exact" within EXACT_M),
    case!("earth-radiation-leo", "quadrature" within 0.04),
    case!("gmat-leo", "gmat" within FIELD_M),
    case!("gmat-gps", "gmat" within FIELD_M),
    case!("gmat-molniya", "gmat" within FIELD_M),
    case!("orekit-leo", "orekit" within FIELD_M),
    case!("orekit-geodetic", "orekit" within FIELD_M),
    case!("gmat-relativity", "gmat" within FIELD_M),
    case!("orekit-relativity", "orekit" within EXACT_M),
    case!("orekit-tides", "orekit" within FIELD_M),
    case!("gmat-drag", "gmat" within GMAT_DRAG_M),
    case!("gmat-drag-storm", "gmat" within DRAG_SHARE * 3172e3),
    case!("gmat-drag-layers", "gmat" within DRAG_SHARE * 809e3),
    case!("orekit-drag", "orekit" within OREKIT_DRAG_M),
    case!("orekit-drag-polar", "orekit" within DRAG_SHARE * 560e3),
    case!("thrust-burns", "gmat" within GMAT_M),
    case!("thrust-impulses", "gmat" within GMAT_M),
];
