//! A planet's light and its force, against closed forms.

mod common;

use std::f64::consts::PI;

use approx::assert_relative_eq;
use common::*;
use hifitime::TimeUnits;
use orbitrace_albedo_pressure::{EarthRadiation, LightModel, PlanetLight};
use orbitrace_dynamics::{
    Elements, ForceModel, Integrator, Method, Propagator, Spacecraft, Vector3,
};
use orbitrace_environment::{Body, Environment, SPEED_OF_LIGHT_M_S};
use orbitrace_spacecraft::{Attitude, Facing, Optics, Panel, Surface};
use orbitrace_srp::SolarPressure;

const MODELS: [LightModel; 4] = [
    LightModel::Knocke,
    LightModel::Uniform,
    LightModel::Isotropic,
    LightModel::Crescent,
];

#[test]
fn a_uniform_emitter_matches_its_closed_form_about_any_body() {
    let light = PlanetLight::new(LightModel::Uniform);
    for (body, radius) in [
        (Body::Earth, RADIUS),
        (Body::Moon, 1737.4),
        (Body::Mars, 3396.19),
    ] {
        for (distance, tolerance) in [(1.005, 1e-5), (1.03, 1e-7), (2.0, 1e-12), (60.0, 1e-12)] {
            let up = Vector3::new(0.6, 0.0, 0.8);
            let found = at(body, up * radius * distance, |context| light.flux(context)).infrared;
            let square = f64::powi(distance, -2);
            assert_relative_eq!(
                found.net_w_m2,
                up * 230.0 * square,
                epsilon = 230.0 * square * tolerance
            );
            let irradiance = 460.0 * square / (1.0 + (1.0 - square).sqrt());
            assert_relative_eq!(found.irradiance_w_m2, irradiance, max_relative = tolerance);
        }
    }
}

#[test]
fn from_afar_the_albedo_follows_the_phase_law_of_a_lambert_sphere() {
    let (sun, distance) = (to_sun(Body::Earth), 1e6);
    let solar = 1367.0 * (149_597_870.7 / sun.norm()).powi(2);
    for up in directions(20) {
        let phase = up.angle(&sun);
        let law = (phase.sin() + (PI - phase) * phase.cos()) / PI;
        let found = flux(
            &PlanetLight::new(LightModel::Uniform),
            up * RADIUS * distance,
        )
        .albedo
        .irradiance_w_m2;
        assert_relative_eq!(
            found * distance * distance / (0.3 * solar),
            2.0 / 3.0 * law,
            epsilon = 1e-5
        );
    }
}

#[test]
fn at_local_midnight_the_albedo_is_exactly_zero_and_the_infrared_unchanged() {
    let noon = to_sun(Body::Earth).normalize() * 7000.0;
    for model in [
        LightModel::Knocke,
        LightModel::Uniform,
        LightModel::Crescent,
    ] {
        let midnight = flux(&PlanetLight::new(model), -noon).albedo;
        assert_eq!(
            (midnight.irradiance_w_m2, midnight.net_w_m2),
            (0.0, Vector3::zeros())
        );
    }
    let infrared = |position| {
        flux(&PlanetLight::new(LightModel::Uniform), position)
            .infrared
            .irradiance_w_m2
    };
    assert_relative_eq!(infrared(noon), infrared(-noon), max_relative = 1e-13);
}

#[test]
fn exactly_over_a_pole_or_under_the_sun_the_light_is_that_of_a_metre_away() {
    let pole = at(Body::Earth, Vector3::x() * 7000.0, |context| {
        context.earth_pole()
    });
    for model in MODELS {
        let light = PlanetLight::new(model);
        for up in [pole, -pole, Vector3::z(), to_sun(Body::Earth).normalize()] {
            let (exact, beside) = (
                flux(&light, up * 7000.0),
                flux(&light, up * 7000.0 + Vector3::x() * 1e-3),
            );
            assert_relative_eq!(
                exact.albedo.net_w_m2,
                beside.albedo.net_w_m2,
                epsilon = 1e-3
            );
            assert_relative_eq!(
                exact.infrared.net_w_m2,
                beside.infrared.net_w_m2,
                epsilon = 1e-3
            );
        }
    }
}

#[test]
fn each_scale_multiplies_its_own_light() {
    let position = to_sun(Body::Earth).normalize() * 7000.0;
    for model in MODELS {
        let mut light = PlanetLight::new(model);
        let plain = flux(&light, position);
        (light.albedo_scale, light.infrared_scale) = (2.0, 0.5);
        let scaled = flux(&light, position);
        assert_relative_eq!(
            scaled.albedo.net_w_m2,
            2.0 * plain.albedo.net_w_m2,
            epsilon = 1e-10
        );
        assert_relative_eq!(
            scaled.infrared.net_w_m2,
            0.5 * plain.infrared.net_w_m2,
            epsilon = 1e-10
        );
    }
}

#[test]
fn a_sphere_of_many_panels_converges_to_the_spherical_model() {
    // A mirror pushes a sphere no more than black paint does, and scattering adds 4/9.
    let (optics, cr) = (
        Optics::new(0.25, 0.3, 0.45).unwrap(),
        1.0 + 4.0 / 9.0 * 0.45,
    );
    let position =
        (to_sun(Body::Earth).normalize() + Vector3::new(0.5, 0.0, 0.7)).normalize() * 7200.0;
    let errors = |count: u32| {
        let panel = |normal| {
            Panel::new(
                4.0 / f64::from(count),
                Facing::fixed(normal).unwrap(),
                optics,
            )
        };
        let surface = Surface::of_panels(Attitude::Nadir, directions(count).map(panel)).unwrap();
        let error = |sphere: &dyn ForceModel, panels: &dyn ForceModel| {
            let [sphere, panels] =
                [sphere, panels].map(|force| at(Body::Earth, position, |it| force.force_n(it)));
            (panels - cr * sphere).norm() / panels.norm()
        };
        [
            error(
                &SolarPressure::default(),
                &SolarPressure::default().with_surface(surface.clone()),
            ),
            error(
                &EarthRadiation::knocke(),
                &EarthRadiation::knocke().with_surface(surface),
            ),
        ]
    };
    for (coarse, fine) in errors(20).into_iter().zip(errors(2000)) {
        assert!(
            fine < 2e-4 && fine < 0.05 * coarse,
            "{coarse} and then {fine}"
        );
    }
}

#[test]
fn a_black_plate_that_faces_a_uniform_emitter_takes_its_closed_form_force() {
    let mut light = PlanetLight::new(LightModel::Uniform);
    light.albedo = 0.0;
    let mirror = Optics::new(0.0, 1.0, 0.0).unwrap();
    let plate =
        Panel::new(1.0, Facing::fixed(Vector3::z()).unwrap(), mirror).with_infrared(Optics::BLACK);
    let force = EarthRadiation::new(light)
        .with_surface(Surface::of_panels(Attitude::Nadir, [plate]).unwrap());
    let found = at(Body::Earth, Vector3::x() * 2.0 * RADIUS, |context| {
        force.force_n(context)
    });
    let expected = 2.0 / 3.0 * 230.0 * (1.0 - 0.75_f64.powf(1.5)) / SPEED_OF_LIGHT_M_S;
    assert_relative_eq!(found, Vector3::x() * expected, epsilon = 1e-10 * expected);
}

fn fly(force: Option<EarthRadiation>, method: Method) -> orbitrace_dynamics::Trajectory {
    let environment = Environment::embedded();
    let elements = Elements {
        sma_km: 6778.0,
        ecc: 0.001,
        inc_deg: 51.6,
        raan_deg: 70.0,
        ..Elements::default()
    };
    let orbit = elements
        .to_orbit(epoch(), Body::Earth, &environment)
        .unwrap();
    let mut integrator = Integrator::default();
    integrator.method = method;
    let builder = Propagator::builder(environment)
        .integrator(integrator)
        .force(SolarPressure::default());
    let propagator = force
        .into_iter()
        .fold(builder, |builder, force| builder.force(force))
        .build()
        .unwrap();
    propagator
        .propagate(
            &orbit,
            &Spacecraft::new(300.0).with_srp(16.0, 1.8),
            1.days(),
        )
        .unwrap()
}

#[test]
fn the_terminator_costs_few_steps_and_no_accuracy() {
    let tries = |run: &orbitrace_dynamics::Trajectory| {
        (run.statistics().steps + run.statistics().rejected_steps) as f64
    };
    let without = tries(&fly(None, Method::default()));
    for model in MODELS {
        let force = EarthRadiation::new(PlanetLight::new(model));
        let fast = fly(Some(force.clone()), Method::default());
        let ratio = tries(&fast) / without;
        assert!(ratio < 1.5, "{ratio} for {force:?}");
        // A count and not a ratio, since a run with no force needs fewer passes in a step.
        let evaluations = fast.statistics().force_evaluations;
        assert!(evaluations <= 2600, "{evaluations} for {force:?}");
        // The explicit pair evaluates one point at a time, so this checks the SIMD path too.
        let slow = fly(Some(force), Method::DormandPrince853);
        assert_relative_eq!(
            fast.last().position_km,
            slow.last().position_km,
            epsilon = 1e-7
        );
    }
}

#[test]
fn knockes_infrared_at_midnight_is_that_of_noon_at_the_same_latitude() {
    let midnight = to_sun(Body::Earth).normalize() * -7000.0;
    let pole = at(Body::Earth, midnight, |context| context.earth_pole());
    let noon = pole * (2.0 * pole.dot(&midnight)) - midnight;
    let light = PlanetLight::new(LightModel::Knocke);
    let [night, day] = [midnight, noon].map(|it| flux(&light, it).infrared.irradiance_w_m2);
    assert!(night > 100.0, "{night}");
    assert_relative_eq!(night, day, max_relative = 1e-3);
}
