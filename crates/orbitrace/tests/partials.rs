//! The derivatives of whole runs, against differences of runs that know nothing of them.

use orbitrace::formats::OceanTideFile;
use orbitrace::nalgebra::{Matrix3, SVector};
use orbitrace::prelude::*;
use orbitrace::{
    ApMode, Attitude, Burn, Dependence, Direction, Ecom, Empirical, Facing, Gradients, Impulse,
    Impulses, Integrator, Jump, Method, OceanTides, Optics, Panel, Parameter, Partials,
    PropagatorBuilder, Relativity, ShadowModel, SolidTides, Surface, Switch, ThrustAxes,
};

/// The position, the velocity and the mass.
type End = SVector<f64, 7>;

#[derive(Clone)]
struct Case {
    propagator: Propagator,
    orbit: Orbit,
    spacecraft: Spacecraft,
    duration: Duration,
}

impl Case {
    fn end(&self) -> End {
        let last = self
            .propagator
            .propagate(&self.orbit, &self.spacecraft, self.duration)
            .unwrap()
            .last();
        End::from_iterator(
            last.position_km
                .iter()
                .chain(&last.velocity_km_s)
                .copied()
                .chain([last.mass_kg]),
        )
    }

    fn partials(&self, names: &[&str]) -> Partials {
        let run = self
            .propagator
            .start(&self.orbit, &self.spacecraft, self.duration)
            .unwrap();
        let mut run = run.with_partials(names).unwrap();
        while run.step().unwrap() {}
        assert_eq!(run.state().position_km, self.end().fixed_rows::<3>(0));
        run.partials_at(run.elapsed_s()).unwrap()
    }

    /// By a central difference of fourth order.
    fn difference(&self, names: &[&str], column: usize, step: f64) -> End {
        let end = |steps: f64| {
            let mut case = self.clone();
            match column {
                0..3 => case.orbit.position_km[column] += steps * step,
                3..6 => case.orbit.velocity_km_s[column - 3] += steps * step,
                _ => {
                    let name = names[column - 6];
                    let value = self
                        .propagator
                        .parameter(&self.spacecraft, name)
                        .unwrap()
                        .value
                        + steps * step;
                    (case.propagator, case.spacecraft) = self
                        .propagator
                        .with_parameters(&self.spacecraft, &[(name, value)])
                        .unwrap();
                }
            }
            case.end()
        };
        ((end(1.0) - end(-1.0)) * 8.0 - (end(2.0) - end(-2.0))) / (12.0 * step)
    }

    /// The largest relative error of a column, and that column.
    fn worst(&self, names: &[&str]) -> (f64, String) {
        let partials = self.partials(names);
        let rate_rad_s = self.orbit.velocity_km_s.norm() / self.orbit.position_km.norm();
        // A velocity counts as the distance that it makes in a radian, and a kilogram as a kilometre.
        let in_km = |end: End| {
            End::from_fn(|row, _| {
                end[row]
                    / if (3..6).contains(&row) {
                        rate_rad_s
                    } else {
                        1.0
                    }
            })
        };
        let of_column = |column: usize| {
            let found = End::from_iterator(
                partials
                    .matrix()
                    .column(column)
                    .iter()
                    .copied()
                    .chain([partials.mass[column]]),
            );
            let (name, largest_step) = match column {
                0..6 => (format!("state {column}"), f64::INFINITY),
                _ => {
                    let parameter = self
                        .propagator
                        .parameter(&self.spacecraft, names[column - 6])
                        .unwrap();
                    let share = if parameter.unit == "m/s²" { 1e3 } else { 0.01 };
                    (
                        parameter.name,
                        share * parameter.value.abs().max(parameter.scale),
                    )
                }
            };
            // The step moves the end by 100 m.
            let expected =
                self.difference(names, column, (0.1 / in_km(found).norm()).min(largest_step));
            let error = in_km(found - expected).norm();
            (
                if error == 0.0 {
                    0.0
                } else {
                    error / in_km(expected).norm()
                },
                name,
            )
        };
        (0..6 + names.len())
            .map(of_column)
            .max_by(|one, other| one.0.total_cmp(&other.0))
            .unwrap()
    }
}

fn epoch() -> Epoch {
    parse_epoch("2024-03-01T00:00:00 UTC").unwrap().0
}

fn builder() -> PropagatorBuilder {
    Propagator::builder(Environment::embedded())
}

fn low_orbit(builder: PropagatorBuilder) -> Case {
    Case {
        propagator: builder.build().unwrap(),
        orbit: Orbit::new(
            epoch(),
            Body::Earth,
            [6500.0, 1800.0, 900.0],
            [-2.0, 5.3, 5.2],
        ),
        spacecraft: Spacecraft::new(10.0)
            .with_srp(300.0, 1.4)
            .with_drag(3.0, 2.2),
        duration: 4.hours(),
    }
}

/// A weak force made strong, so that its derivatives show beside those of the central term.
struct Amplified<F>(F, f64);

impl<F: ForceModel> ForceModel for Amplified<F> {
    fn force_n(&self, context: &Context<'_>) -> Result<Vector3<f64>, ForceError> {
        Ok(self.0.force_n(context)? * self.1)
    }

    fn dependence(&self) -> Dependence {
        self.0.dependence()
    }

    fn tolerance_factor(&self) -> f64 {
        self.1
    }
}

/// A user's force with a parameter, and its own gradients if it `states` them.
#[derive(Clone)]
struct Brake {
    rate_kg_s: f64,
    states: bool,
}

impl ForceModel for Brake {
    fn force_n(&self, context: &Context<'_>) -> Result<Vector3<f64>, ForceError> {
        Ok(context.velocity_km_s() * (-1e3 * self.rate_kg_s))
    }

    fn parameters(&self) -> Vec<Parameter> {
        vec![Parameter::new("brake", self.rate_kg_s, 1e-6)]
    }

    fn with_parameter(&self, _: &str, rate_kg_s: f64) -> Option<Box<dyn ForceModel>> {
        Some(Box::new(Self { rate_kg_s, ..*self }))
    }

    fn gradients(&self, _: &Context<'_>) -> Result<Option<Gradients>, ForceError> {
        let (position, velocity) = (
            Matrix3::zeros(),
            Matrix3::identity() * (-1e3 * self.rate_kg_s),
        );
        Ok(self.states.then_some(Gradients::new(position, velocity)))
    }
}

/// At each crossing of the equator it kicks, drops mass, and makes Cr depend on the speed.
struct Staging;

impl ForceModel for Staging {
    fn force_n(&self, _: &Context<'_>) -> Result<Vector3<f64>, ForceError> {
        Ok(Vector3::zeros())
    }

    fn switches(&self, _: &Context<'_>) -> Vec<Switch> {
        vec![Switch::new("equator")]
    }

    fn switch_values(&self, context: &Context<'_>, values: &mut [f64]) -> Result<(), ForceError> {
        values[0] = context.position_km().z;
        Ok(())
    }

    fn jump(
        &self,
        _: usize,
        _: Direction,
        context: &Context<'_>,
        jump: &mut Jump,
    ) -> Result<(), ForceError> {
        jump.velocity_km_s.x += 1e-6 * context.position_km().y;
        jump.spacecraft.mass_kg *= 0.9;
        jump.spacecraft.cr *= context.velocity_km_s().norm() / 7.0;
        Ok(())
    }
}

fn box_wing() -> Surface {
    let optics = Optics::new(0.3, 0.4, 0.3).unwrap();
    let wing = Panel::new(
        200.0,
        Facing::sun_tracking([0.0, 1.0, 0.0]).unwrap(),
        optics,
    );
    Surface::of_panels(
        Attitude::Nadir,
        [wing]
            .into_iter()
            .chain(Panel::of_box([9.0, 8.0, 7.0], optics)),
    )
    .unwrap()
}

#[test]
fn every_force_has_the_derivatives_of_its_runs() {
    let field = Harmonics::new(GravityField::embedded("EGM96").unwrap(), 30, 30).unwrap();
    let ocean =
        OceanTideFile::from_text("(unit = 10^-11)\n255.555 M2 2 2 -39.4 46.8 9.6 5.2").unwrap();
    let ocean = OceanTides::new("test", &ocean, 2, 2).unwrap();
    let relativity = Relativity::default().with_de_sitter().with_lense_thirring();
    let (sunlight, steady) = (SolarPressure::default, Weather::constant(150.0, 150.0, 3.0));
    let cylinder = sunlight().with_shadow(Shadow::new(ShadowModel::Cylindrical));
    let oblate = sunlight().with_shadow(Shadow::default().with_oblate_earth());
    let mut ecom = Ecom::new([-1e-4, 2e-5, 1e-5], [0.0; 3], [1e-5; 3]);
    ecom.twice_m_s2 = [2e-5; 2];
    let empirical = Empirical::new([1e-4; 3], [2e-4; 3], [-1e-4; 3]);
    let burn = Burn::new(
        epoch() + 20.minutes(),
        30.minutes(),
        ThrustAxes::Vnb,
        [0.2, 0.1, -0.05],
    )
    .with_isp_s(200.0);
    let kick = |minutes: i64| {
        Impulse::new(
            epoch() + minutes.minutes(),
            ThrustAxes::Ric,
            [5.0, 20.0, 9.0],
        )
        .with_isp_s(200.0)
    };
    let drag = |atmosphere| builder().force(Drag::new(atmosphere));
    let explicit = |mut integrator: Integrator| {
        integrator.method = Method::DormandPrince853;
        builder().force(sunlight()).integrator(integrator)
    };
    // Rays that set on a panel leave a ripple, which default steps follow to 1e-5 of the force only.
    let mut short_steps = Integrator::default();
    short_steps.max_step = Some(100.seconds());
    let cases = [
        (builder(), ""),
        (builder().force(field), "mass_kg"),
        (
            builder().force(Amplified(ThirdBody::new(Body::Moon), 1e3)),
            "",
        ),
        (builder().force(Amplified(SolidTides::default(), 1e4)), ""),
        (builder().force(Amplified(ocean, 1e4)), ""),
        (builder().force(Amplified(relativity, 1e5)), ""),
        (builder().force(sunlight()), "cr srp_area_m2 mass_kg cd"),
        (explicit(Integrator::default()), "cr"),
        (builder().force(cylinder), "cr"),
        (builder().force(oblate), "cr"),
        (
            builder().force(sunlight().with_surface(box_wing())),
            "cr panel_1_specular panel_2_diffuse panel_7_area_m2",
        ),
        (
            builder().force(EarthRadiation::knocke()),
            "cr albedo_scale infrared_scale",
        ),
        (
            builder()
                .force(EarthRadiation::knocke().with_surface(box_wing()))
                .integrator(short_steps),
            "panel_1_diffuse",
        ),
        (drag(Atmosphere::exponential()), "cd drag_area_m2 mass_kg"),
        (drag(Atmosphere::jacchia_roberts(Weather::Observed)), "cd"),
        (drag(Atmosphere::nrlmsise00(steady, ApMode::Daily)), "cd"),
        (builder().force(ecom), "d0 y0 b0 b_cos d_sin4"),
        (
            builder().force(empirical),
            "radial along_track cross_track_cos along_track_sin",
        ),
        (
            builder().force(burn),
            "burn_x burn_z burn_delay burn_duration burn_isp mass_kg",
        ),
        (
            builder()
                .force(Impulses::new([kick(30), kick(100)]))
                .force(sunlight()),
            "impulse_1_y impulse_2_x impulse_2_delay cr",
        ),
        (
            builder().force(Brake {
                rate_kg_s: 1e-6,
                states: false,
            }),
            "brake mass_kg",
        ),
        (
            builder().force(Brake {
                rate_kg_s: 1e-6,
                states: true,
            }),
            "brake mass_kg",
        ),
        (builder().force(Staging).force(sunlight()), "cr mass_kg"),
    ];
    let mut largest: f64 = 0.0;
    for (builder, names) in cases {
        let case = low_orbit(builder);
        let (error, column) = case.worst(&Vec::from_iter(names.split_whitespace()));
        println!(
            "{error:.1e} in {column}: {:?}",
            Vec::from_iter(case.propagator.forces().map(ForceModel::name))
        );
        largest = largest.max(error);
    }
    assert!(largest <= 1e-6, "{largest}");
}

#[test]
fn a_backward_run_has_them_too() {
    let kick =
        Impulse::new(epoch() - 1.hours(), ThrustAxes::Vnb, [20.0, 5.0, 9.0]).with_isp_s(200.0);
    let mut case = low_orbit(
        builder()
            .force(SolarPressure::default())
            .force(Impulses::new([kick])),
    );
    case.duration = -4.hours();
    let (error, column) = case.worst(&["cr", "impulse_1_x", "impulse_1_delay"]);
    assert!(error <= 1e-6, "{error} in {column}");
}

fn debris(duration: Duration) -> Case {
    let text = include_str!("../../../validation/cases/srp-debris.toml");
    let Scenario {
        propagator,
        orbit,
        spacecraft,
        ..
    } = Scenario::from_text(text, "srp-debris.toml").unwrap();
    Case {
        propagator,
        orbit,
        spacecraft,
        duration,
    }
}

#[test]
fn a_day_of_eclipses_matches_central_differences() {
    let case = debris(1.days());
    let trajectory = case
        .propagator
        .propagate(&case.orbit, &case.spacecraft, case.duration)
        .unwrap();
    assert!(!Shadow::default().eclipses(&trajectory).unwrap().is_empty());
    let (error, column) = case.worst(&["cr"]);
    println!("srp-debris: {error:.1e} in {column}");
    assert!(error <= 1e-6, "{error} in {column}");
}

#[test]
fn within_a_step_they_are_those_of_a_run_that_ends_there() {
    let case = low_orbit(builder().force(SolarPressure::default()));
    let run = case
        .propagator
        .start(&case.orbit, &case.spacecraft, 2.hours())
        .unwrap();
    let (mut run, mut start_s) = (run.with_partials(&["cr"]).unwrap(), 0.0);
    while run.step().unwrap() {
        let duration = (0.4 * start_s + 0.6 * run.elapsed_s()).seconds();
        let (time_s, expected) = (
            duration.to_seconds(),
            Case {
                duration,
                ..case.clone()
            }
            .partials(&["cr"])
            .matrix(),
        );
        for (found, tolerance) in [
            (run.partials_at(time_s), 1e-8),
            (run.interpolated_partials_at(time_s), 1e-5),
        ] {
            let errors = found.unwrap().matrix() - &expected;
            let mut columns = errors.column_iter().zip(expected.column_iter());
            assert!(
                columns.all(|(error, column)| error.norm() <= tolerance * column.norm()),
                "{time_s} s: {errors}"
            );
        }
        start_s = run.elapsed_s();
    }
}

#[test]
fn a_run_of_no_length_has_the_identity_and_an_unknown_name_is_refused() {
    let partials = debris(Duration::ZERO).partials(&["cr"]);
    assert!(partials.transition.is_identity(0.0) && partials.sensitivities.norm() == 0.0);
    let case = debris(1.days());
    let run = case
        .propagator
        .start(&case.orbit, &case.spacecraft, case.duration)
        .unwrap();
    assert!(
        run.with_partials(&["Cr"])
            .unwrap_err()
            .to_string()
            .contains("did you mean \"cr\"?")
    );
}

#[test]
fn a_nanosecond_either_way_has_the_identity() {
    for count in [1_i64, -1] {
        let partials = debris(count.nanoseconds()).partials(&["cr"]);
        assert!(partials.transition.is_identity(1e-8), "{count}");
        assert!(partials.sensitivities.norm() < 1e-15, "{count}");
    }
}

#[test]
fn a_term_that_is_zero_has_its_derivatives_through_the_turns_at_noon_and_midnight() {
    // The Sun is within a few degrees of these planes.
    for raan_deg in [150.0, 155.0, 156.5, 158.0] {
        let mut case =
            low_orbit(Propagator::builder(Environment::embedded()).force(Ecom::default()));
        let elements = Elements {
            sma_km: 26_560.0,
            inc_deg: 55.0,
            raan_deg,
            ..Elements::default()
        };
        case.orbit = elements
            .to_orbit(epoch(), Body::Earth, &Environment::embedded())
            .unwrap();
        case.duration = 1.days();
        let (error, column) = case.worst(&["y0", "b0", "b_cos", "d_sin4"]);
        assert!(error < 1e-5, "{error:e} in {column} at {raan_deg}");
    }
}
