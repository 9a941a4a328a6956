//! Spherical harmonics against closed forms, and against differences of the potential.

mod common;

use std::f64::consts::TAU;

use common::*;
use hifitime::TimeUnits;
use nalgebra::Vector3;
use orbitrace_dynamics::{
    Context, ForceError, ForceModel, Integrator, Propagator, PropagatorBuilder, Simd, Spacecraft,
    Trajectory,
};
use orbitrace_environment::Environment;
use orbitrace_formats::{GravityFile, Variation, VariationKind};
use orbitrace_gravity::{GravityField, Harmonics};

/// Coefficients of the size that Kaula's rule gives, with scattered signs.
fn synthetic(degree: usize) -> GravityFile {
    let row = |n: usize| {
        let term = |m: usize| {
            let (sin, cos) = ((n * n * 31 + m * m * 17) as f64).sin_cos();
            [cos, sin].map(|share| share * 1e-5 / (n * n).max(1) as f64)
        };
        (0..=n).map(term).collect()
    };
    GravityFile::new(GM_KM3_S2, RADIUS_KM, (0..=degree).map(row).collect())
}

fn harmonics(file: &GravityFile, degree: usize, order: usize) -> Harmonics {
    Harmonics::new(
        GravityField::new("test", file.clone()).unwrap(),
        degree,
        order,
    )
    .unwrap()
}

/// By latitude and longitude, with a recursion over the order that the product does not use
/// (the forward row method of Holmes and Featherstone, Journal of Geodesy 76, 279, 2002).
fn potential_km2_s2(file: &GravityFile, [degree, order]: [usize; 2], at: Vector3<f64>) -> f64 {
    let (radius_km, longitude) = (at.norm(), at.y.atan2(at.x));
    let (sin, cos) = (at.z / radius_km, at.xy().norm() / radius_km);
    let (mut sum, mut sectoral) = (0.0, 3_f64.sqrt());
    for n in 2..=degree {
        sectoral *= ((2 * n + 1) as f64 / (2 * n) as f64).sqrt();
        let (mut current, mut above, mut row) = (sectoral, 0.0, 0.0);
        for m in (0..=n).rev() {
            let ([c, s], angle) = (file.coefficients[n][m], m as f64 * longitude);
            let kept = f64::from(m <= order) * if m == 0 { 0.5_f64.sqrt() } else { 1.0 };
            row = row * cos + kept * current * (c * angle.cos() + s * angle.sin());
            let back = (((n + m + 1) * (n - m)) as f64).sqrt() * cos * cos * above;
            let next =
                (2.0 * m as f64 * sin * current - back) / (((n + m) * (n - m + 1)) as f64).sqrt();
            (above, current) = (current, next);
        }
        sum += row * (RADIUS_KM / radius_km).powi(n as i32);
    }
    sum * GM_KM3_S2 / radius_km
}

fn points_km() -> [Vector3<f64>; 5] {
    [
        [4000.0, -3500.0, 3600.0],
        [-6400.0, 0.0, 0.0],
        [0.0, 0.0, 6400.0],
        [0.0, 0.0, -6400.0],
        [30.0, -20.0, 6400.0],
    ]
    .map(Vector3::from)
}

#[test]
fn the_oblateness_has_its_closed_form() {
    let field = icgem("max_degree 2\nnorm unnormalized", "gfc 2 0 -1.0826e-3 0");
    let force = Harmonics::new(field, 2, 0).unwrap();
    for at in points_km() {
        let share = 5.0 * (at.z / at.norm()).powi(2);
        let shape = Vector3::new(
            at.x * (share - 1.0),
            at.y * (share - 1.0),
            at.z * (share - 3.0),
        );
        let size = 1.5 * 1.0826e-3 * GM_KM3_S2 * RADIUS_KM.powi(2) / at.norm().powi(5);
        assert_close(fixed_km_s2(&force, EPOCH, at), shape * size, 1e-14);
    }
}

#[test]
fn the_force_is_the_gradient_of_the_potential_even_at_the_poles() {
    let file = synthetic(1200);
    for size in [[3, 3], [12, 5], [70, 0], [360, 360], [1200, 1200]] {
        let force = harmonics(&file, size[0], size[1]);
        for at in points_km() {
            let slope = |axis, _| {
                let rise = |step_km: f64| {
                    let step = Vector3::ith(axis, step_km);
                    potential_km2_s2(&file, size, at + step)
                        - potential_km2_s2(&file, size, at - step)
                };
                (8.0 * rise(0.1) - rise(0.2)) / 1.2
            };
            assert_close(
                fixed_km_s2(&force, EPOCH, at),
                Vector3::from_fn(slope),
                2e-9,
            );
        }
    }
}

#[test]
fn far_out_no_degree_that_matters_is_left_out() {
    let mut file = synthetic(70);
    // One high degree that stands far above its neighbours.
    file.coefficients[30][7] = [1e-2, -1e-2];
    let (whole, low) = (harmonics(&file, 70, 70), harmonics(&file, 2, 2));
    let mut rest = file.clone();
    rest.coefficients[2].fill([0.0; 2]);
    // With no degree 2 to compare them with, all terms are summed.
    let rest = harmonics(&rest, 70, 70);
    for stretch in [1.5, 2.0, 3.0, 4.0, 7.0, 60.0] {
        for at in points_km().map(|at| at * stretch) {
            let parts = fixed_km_s2(&low, EPOCH, at) + fixed_km_s2(&rest, EPOCH, at);
            assert_close(fixed_km_s2(&whole, EPOCH, at), parts, 2e-15);
        }
    }
}

/// Hides the derivatives that a force states, so that it is differenced.
struct Differenced(Harmonics);

impl ForceModel for Differenced {
    fn force_n(&self, context: &Context<'_>) -> Result<Vector3<f64>, ForceError> {
        self.0.force_n(context)
    }
}

#[test]
fn the_stated_gradient_is_that_of_the_force_even_at_the_poles() {
    let mut file = synthetic(360);
    file.gm_km3_s2 *= 1.0 + 1e-5;
    let axes = earth_axes(EPOCH);
    for size in [[2, 0], [12, 5], [70, 0], [360, 360]] {
        let force = harmonics(&file, size[0], size[1]);
        for at in points_km() {
            let orbit = orbit(EPOCH, axes * at, [0.0; 3]);
            let gain = |builder: PropagatorBuilder| {
                let run =
                    (builder.build().unwrap()).start(&orbit, &Spacecraft::new(2.0), 1.seconds());
                let mut run = run.unwrap().with_partials(&[]).unwrap();
                while run.step().unwrap() {}
                let transition = run.partials_at(1.0).unwrap().transition;
                transition.fixed_view::<3, 3>(3, 0).into_owned()
            };
            let bare = || Propagator::builder(Environment::embedded());
            let stated = gain(bare().force(force.clone()));
            let differenced = gain(bare().force(Differenced(force.clone())));
            let miss = (stated - differenced).norm() / (differenced - gain(bare())).norm();
            assert!(miss < 1e-5, "{size:?} at {at:?}: {miss:e}");
        }
    }
}

#[test]
fn varying_terms_pull_as_constant_ones_of_the_same_size() {
    let constant = synthetic(360);
    let mut varying = constant.clone();
    for (degree, row) in varying.coefficients.iter_mut().enumerate() {
        for (order, pair) in row.iter_mut().enumerate() {
            varying.variations.push(Variation {
                degree,
                order,
                kind: VariationKind::Trend,
                epoch_tt_days: -365.25,
                end_tt_days: None,
                amplitudes: std::mem::take(pair),
            });
        }
    }
    let forces = [&varying, &constant].map(|file| harmonics(file, 360, 300));
    for at in points_km() {
        let [found, expected] =
            [0, 1].map(|it| fixed_km_s2(&forces[it], "2000-01-01T12:00:00 TT", at));
        assert_close(found, expected, 1e-12);
    }
}

#[test]
fn trends_and_periodic_terms_are_applied_at_the_time_of_the_point() {
    let rows = "gfct 2 2 1e-6 -2e-6 0 0 20050101\ntrnd 2 2 3e-8 4e-8 0 0\n\
                acos 2 2 5e-7 6e-7 0 0 1.0\nasin 2 2 7e-7 -8e-7 0 0 0.5";
    let varying = Harmonics::new(icgem("max_degree 2", rows), 2, 2).unwrap();
    for (epoch, days) in [
        ("2005-01-01T12:00:00 TT", 0.0),
        ("2015-02-10T00:00:00 TT", 3691.5),
    ] {
        let years = days / 365.25;
        let (cos, sin) = ((TAU * years).cos(), (2.0 * TAU * years).sin());
        let c = 1e-6 + 3e-8 * years + 5e-7 * cos + 7e-7 * sin;
        let s = -2e-6 + 4e-8 * years + 6e-7 * cos - 8e-7 * sin;
        let frozen = Harmonics::new(icgem("max_degree 2", &format!("gfc 2 2 {c} {s}")), 2, 2);
        let at = points_km()[0];
        let expected = fixed_km_s2(&frozen.unwrap(), epoch, at);
        assert_close(fixed_km_s2(&varying, epoch, at), expected, 1e-12);
    }
}

#[test]
fn a_field_in_pieces_holds_each_between_its_dates_and_no_further() {
    let rows = "gfct 2 0 -1e-4 0 19500101.0000 20240301.0060\n\
                gfct 2 0 -3e-4 0 20240301.0100 20240302.0000\n\
                trnd 2 0 8766e-6 0 20240301.0100 20240302.0000";
    let pieces = Harmonics::new(icgem("max_degree 2\nformat icgem2.0", rows), 2, 0).unwrap();
    for (epoch, c) in [
        ("2024-03-01T00:59:59 TT", -1e-4),
        ("2024-03-01T03:00:00 TT", -2.98e-4),
    ] {
        let frozen = Harmonics::new(icgem("max_degree 2", &format!("gfc 2 0 {c} 0")), 2, 0);
        let at = points_km()[0];
        assert_close(
            fixed_km_s2(&pieces, epoch, at),
            fixed_km_s2(&frozen.unwrap(), epoch, at),
            1e-12,
        );
    }
    let propagator = Propagator::builder(Environment::embedded())
        .force(pieces)
        .build()
        .unwrap();
    let start = orbit(EPOCH, Vector3::x() * 7000.0, [0.0, 5.0, 5.6]);
    let error = propagator
        .start(&start, &Spacecraft::new(1.0), 1.days())
        .unwrap_err();
    assert!(
        error.to_string().contains("1950-01-01 to 2024-03-02"),
        "{error}"
    );
}

#[test]
fn the_total_pull_has_the_gm_of_the_field() {
    let mut file = synthetic(0);
    file.gm_km3_s2 += 0.5;
    let at = points_km()[0];
    let found = fixed_km_s2(&harmonics(&file, 0, 0), EPOCH, at);
    assert_close(found, at * -0.5 / at.norm().powi(3), 1e-9);
}

#[test]
fn a_degree_that_cannot_be_had_is_refused_with_both_numbers() {
    let refusal = |field, degree, order| {
        Harmonics::new(field, degree, order)
            .unwrap_err()
            .to_string()
    };
    let jgm3 = GravityField::embedded("jgm-3").unwrap();
    assert!(refusal(jgm3.clone(), 200, 200).contains("JGM3 has degree 70, and 200 is asked for"));
    assert!(refusal(jgm3, 4, 5).contains("order 5 is above degree 4"));
    let huge = GravityField::new("huge", synthetic(1201)).unwrap();
    assert!(refusal(huge, 1201, 0).contains("set degree to 1200 or less"));
}

fn egm96() -> Harmonics {
    Harmonics::new(GravityField::embedded("EGM96").unwrap(), 70, 70).unwrap()
}

fn fly(
    force: impl ForceModel + 'static,
    integrator: Integrator,
    [radius_km, speed_km_s, hours]: [f64; 3],
) -> Trajectory {
    let start = orbit(
        EPOCH,
        Vector3::x() * radius_km,
        [0.0, 0.4 * speed_km_s, 0.9165 * speed_km_s],
    );
    let builder = Propagator::builder(Environment::embedded()).integrator(integrator);
    let propagator = builder.force(force).build().unwrap();
    propagator
        .propagate(&start, &Spacecraft::new(1.0), hours.hours())
        .unwrap()
}

fn distance_mm(first: &Trajectory, second: &Trajectory) -> f64 {
    1e6 * (first.last().position_km - second.last().position_km).norm()
}

/// Between 1000 and 2000 km, degree 70 matters but is far too weak to show under degree 2.
#[test]
fn the_default_steps_resolve_high_degrees() {
    for flight in [
        [7714.0, 7.19, 240.0],
        [6720.0, 8.3, -240.0],
        [6640.0, 10.18, 240.0],
    ] {
        let mut short_steps = Integrator::default();
        short_steps.max_step = Some(60.seconds());
        let found = fly(egm96(), Integrator::default(), flight);
        let error_mm = distance_mm(&found, &fly(egm96(), short_steps, flight));
        assert!(error_mm < 0.2, "{flight:?}: {error_mm}");
    }
}

/// The same force, one point at a time and with no outline.
struct Plain(Harmonics);

impl ForceModel for Plain {
    fn force_n(&self, context: &Context<'_>) -> Result<Vector3<f64>, ForceError> {
        self.0.force_n(context)
    }

    fn max_step_s(&self, _context: &Context<'_>) -> Result<f64, ForceError> {
        Ok(60.0)
    }
}

#[test]
fn neither_the_lanes_nor_the_outline_change_the_result() {
    let flight = [6900.0, 7.6, 12.0];
    let expected = fly(Plain(egm96()), Integrator::default(), flight);
    for simd in Simd::available() {
        let mut integrator = Integrator::default();
        integrator.simd = simd;
        let error_mm = distance_mm(&fly(egm96(), integrator, flight), &expected);
        assert!(error_mm < 0.001, "{simd:?}: {error_mm}");
    }
}

#[test]
#[ignore = "needs the published files in ../shared/data"]
fn the_built_in_egm2008_is_the_one_that_icgem_publishes() {
    let path = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../../../shared/data/gravity/EGM2008_120.gfc"
    );
    let fields = [
        GravityField::embedded("EGM2008"),
        GravityField::from_file(path),
    ];
    let [built_in, published] = fields.map(|it| Harmonics::new(it.unwrap(), 120, 120).unwrap());
    for at in points_km() {
        assert_close(
            fixed_km_s2(&built_in, EPOCH, at),
            fixed_km_s2(&published, EPOCH, at),
            1e-15,
        );
    }
}

#[test]
fn degree_2_grows_with_the_square_of_the_files_radius() {
    let mut wider = synthetic(2);
    wider.radius_km = 6400.0;
    let pull = |file: &GravityFile| fixed_km_s2(&harmonics(file, 2, 2), EPOCH, points_km()[0]);
    let expected = pull(&synthetic(2)) * (6400.0 / RADIUS_KM).powi(2);
    assert_close(pull(&wider), expected, 1e-12);
}
