//! The resources that every script has, as GMAT R2026a reports them.

use orbitrace_environment::{Body, Constants, Conventions, RotationElements};

use super::fields::ROTATION_FIELDS;
use super::{Kind, Resource, Resources};
use crate::error::Place;
use crate::value::Value;

/// The flattening, and then the values of [`ROTATION_FIELDS`].
fn figure(body: Body) -> [f64; 7] {
    match body {
        Body::Sun => [0.0, 286.13, 0.0, 63.87, 0.0, 84.1, 14.1844],
        Body::Mercury => [0.0, 281.01, -0.033, 61.45, -0.005, 329.548, 6.138_502_5],
        Body::Venus => [0.0, 272.76, 0.0, 67.16, 0.0, 160.2, -1.481_368_8],
        Body::Earth => [
            0.003_352_7,
            0.0,
            -0.641,
            90.0,
            -0.557,
            190.147,
            360.985_623_5,
        ],
        // Only this pole of J2000 is used, for the BodyInertial axes.
        Body::Moon => [
            0.0,
            266.857_733_444_951_4,
            0.0,
            65.641_102_747_845_2,
            0.0,
            0.0,
            0.0,
        ],
        Body::Mars => [
            0.006_476_3,
            317.681_43,
            -0.1061,
            52.8865,
            -0.0609,
            176.63,
            350.891_982_26,
        ],
        Body::Jupiter => [
            0.064_874_39,
            268.05,
            -0.009,
            64.49,
            0.003,
            284.95,
            870.536_642,
        ],
        Body::Saturn => [
            0.097_962_43,
            40.589,
            -0.036,
            83.537,
            -0.004,
            38.9,
            810.793_902_4,
        ],
        Body::Uranus => [
            0.022_927_34,
            257.311,
            0.0,
            -15.175,
            0.0,
            203.81,
            -501.160_092_8,
        ],
        Body::Neptune => [
            0.018_560_29,
            299.36,
            0.7,
            43.46,
            -0.51,
            253.18,
            536.312_849_2,
        ],
        _ => [0.0, 313.02, 0.0, 9.09, 0.0, 236.77, -56.362_319_5],
    }
}

pub(crate) fn body_name(body: Body) -> &'static str {
    match body {
        Body::Moon => "Luna",
        _ => body.name(),
    }
}

pub(crate) fn rotation_of(body: &Resource) -> RotationElements {
    let pair = |name: &str| ["Constant", "Rate"].map(|end| body.number(&format!("{name}{end}")));
    RotationElements::new(pair("SpinAxisRA"), pair("SpinAxisDEC"), pair("Rotation"))
}

impl Resources {
    /// The bodies come first, in the order of [`Body::ALL`].
    pub fn built_in(whole_file: &Place) -> Self {
        let (mut resources, constants) = (Self::default(), Constants::of(Conventions::Gmat));
        for &body in Body::ALL {
            let mut resource = Resource::new(body_name(body), Kind::Body, whole_file);
            let names = ["Mu", "EquatorialRadius", "Flattening"].into_iter();
            let values = [constants.gm_km3_s2(body), constants.radius_km(body)].into_iter();
            let names = names.chain(ROTATION_FIELDS.split_whitespace());
            for (name, value) in names.zip(values.chain(figure(body))) {
                resource.set(name, Value::Number(value), None);
            }
            resources.add(resource);
        }
        resources.add(Resource::new("SolarSystem", Kind::SolarSystem, whole_file));
        let mut barycenter = Resource::new("SolarSystemBarycenter", Kind::Barycenter, whole_file);
        let every_body = Body::ALL.iter().map(|body| body_name(*body).into());
        barycenter.set("BodyNames", Value::List(every_body.collect()), None);
        resources.add(barycenter);
        for (name, axes) in [
            ("EarthMJ2000Eq", "MJ2000Eq"),
            ("EarthMJ2000Ec", "MJ2000Ec"),
            ("EarthFixed", "BodyFixed"),
            ("EarthICRF", "ICRF"),
        ] {
            let mut system = Resource::new(name, Kind::CoordinateSystem, whole_file);
            system.set("Axes", Value::Text(axes.into()), None);
            resources.add(system);
        }
        resources
    }

    pub fn body(&self, body: Body) -> &Resource {
        &self[body as usize]
    }

    pub fn body_named(&self, name: &str) -> Option<Body> {
        Body::ALL.get(self.find(name)?).copied()
    }

    pub fn solar_system(&self) -> &Resource {
        &self[Body::ALL.len()]
    }
}
