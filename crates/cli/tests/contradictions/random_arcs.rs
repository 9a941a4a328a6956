//! How often the residuals raise an alarm, on random arcs with and without a burn.

use std::f64::consts::TAU;
use std::sync::Arc;

use orbitrace::estimation::tracking::{Kind, Network, Simulation, Station};
use orbitrace::estimation::{Estimator, Fit, Measurement, Unknown, VectorMeasurement};
use orbitrace::prelude::*;
use orbitrace::{Geodetic, Impulse, Impulses, ThrustAxes};
use orbitrace_estimation::Noise;

const ARCS: u64 = 100;
const GM_KM3_S2: f64 = 398_600.44;
const POSITION_SIGMA_M: f64 = 3.0;
/// No kinds stand for positions.
const KINDS: [&[Kind]; 6] = [
    &[],
    &[Kind::Range],
    &[Kind::Range, Kind::RangeRate],
    &[Kind::RangeRate],
    &[Kind::Range, Kind::Azimuth, Kind::Elevation],
    &[Kind::RightAscension, Kind::Declination],
];

type Measurements = Vec<Arc<dyn Measurement>>;

struct RandomArc {
    orbit: Orbit,
    duration: Duration,
    step: Duration,
    kinds: &'static [Kind],
    seed: u64,
}

fn gaussians(noise: &mut Noise) -> Vector3<f64> {
    Vector3::from_fn(|_, _| noise.gaussian())
}

fn spacecraft() -> Spacecraft {
    Spacecraft::new(100.0).with_srp(2.0, 1.4)
}

fn propagator(burn: Option<Impulse>) -> Propagator {
    let builder = Propagator::builder(Environment::embedded()).force(SolarPressure::default());
    builder.force(Impulses::new(burn)).build().unwrap()
}

/// Twelve stations around the globe, with the default noise times `scale`.
fn network(scale: f64) -> Network {
    let mut network = Network::default();
    for number in 0..12 {
        let place = Geodetic {
            latitude_deg: [-50.0, 15.0, 55.0, -15.0][number % 4],
            longitude_deg: 30.0 * number as f64,
            height_km: 0.1,
        };
        network
            .stations
            .push(Station::at(&format!("S{number}"), place));
    }
    for kind in KINDS.concat() {
        (network.sigmas).insert(kind, scale * Network::default().sigma(kind));
    }
    network
}

impl RandomArc {
    /// From low orbit to the geostationary height, for one to six revolutions.
    fn new(index: u64, noise: &mut Noise) -> Self {
        let radius_km = 7200.0 * 6.0_f64.powf(noise.uniform());
        let up = gaussians(noise).normalize();
        let speed_km_s = (GM_KM3_S2 / radius_km).sqrt() * (1.0 + 0.15 * noise.uniform().powi(2));
        let velocity_km_s = up.cross(&gaussians(noise)).normalize() * speed_km_s;
        let (epoch, _) = parse_epoch("2024-03-01T00:00:00 UTC").unwrap();
        let span_s = TAU * radius_km / speed_km_s * (1.0 + 5.0 * noise.uniform());
        let steps = (30.0 + 70.0 * noise.uniform()) * (20_000.0 / radius_km).max(1.0);
        Self {
            orbit: Orbit::new(epoch, Body::Earth, up * radius_km, velocity_km_s),
            duration: span_s.round().seconds(),
            step: (span_s / steps).round().seconds(),
            kinds: KINDS[index as usize % KINDS.len()],
            seed: (noise.uniform() * 1e9) as u64,
        }
    }

    fn observe(&self, burn: Option<Impulse>, noise_scale: f64) -> Measurements {
        let truth = propagator(burn).propagate(&self.orbit, &spacecraft(), self.duration);
        let truth = truth.unwrap();
        if !self.kinds.is_empty() {
            let simulation = Simulation::new(&network(noise_scale), &truth, self.kinds, self.step);
            return simulation.unwrap().measurements(self.seed);
        }
        let (mut noise, sigma_m) = (Noise::new(self.seed), noise_scale * POSITION_SIGMA_M);
        let states =
            (0_i64..).map_while(|index| truth.at(self.orbit.epoch + self.step * index).ok());
        let observed = states.map(|state| {
            let position_km = state.position_km + gaussians(&mut noise) * sigma_m / 1e3;
            Arc::new(VectorMeasurement::position(
                state.epoch,
                position_km,
                sigma_m,
            )) as _
        });
        observed.collect()
    }

    /// A burn at a random time and in a random direction, which leaves at most ten times the
    /// noise in any residual of a fit to exact data.
    fn burn(&self, estimator: &Estimator, clean: &Measurements, noise: &mut Noise) -> Impulse {
        let place = (0.1 + 0.8 * noise.uniform()) * clean.len() as f64;
        let epoch = clean[place as usize].epoch() - self.step * noise.uniform();
        let trial_m_s = gaussians(noise).normalize() * 0.01;
        let trial = Impulse::new(epoch, ThrustAxes::Ric, trial_m_s);
        let fit = estimator.batch(&self.observe(Some(trial), 1e-4)).unwrap();
        let sigmas = fit.residuals.iter().flat_map(|residual| {
            let kind = self.kinds.iter().find(|it| it.name() == residual.kind);
            let sigma = kind.map_or(POSITION_SIGMA_M, |it| Network::default().sigma(*it));
            residual.values.iter().map(move |value| value.abs() / sigma)
        });
        let scale = 10.0 / sigmas.fold(0.0, f64::max);
        Impulse::new(epoch, ThrustAxes::Ric, trial_m_s * scale)
    }
}

fn is_alarmed(fit: &Fit) -> bool {
    (fit.warnings.iter()).any(|it| it.contains("residuals") || it.contains("contradict"))
}

/// The arcs that get a warning, in the batch and in the filter: without a burn, and with one.
fn count_alarms(seed: u64) -> [[u64; 2]; 2] {
    let mut counts = [[0; 2]; 2];
    for index in 0..ARCS {
        let mut noise = Noise::stream(seed, index);
        let arc = RandomArc::new(index, &mut noise);
        let mut guess = arc.orbit;
        guess.position_km += gaussians(&mut noise) * 0.1;
        guess.velocity_km_s += gaussians(&mut noise) * 1e-5;
        let mut estimator = Estimator::new(propagator(None), guess, spacecraft());
        if noise.uniform() < 0.5 {
            estimator = estimator.with(Unknown::new("cr").with_sigma(0.3));
        }
        let clean = arc.observe(None, 1.0);
        let burnt = arc.observe(Some(arc.burn(&estimator, &clean, &mut noise)), 1.0);
        if noise.uniform() < 0.3 {
            estimator = estimator.with_outlier_sigmas(5.0);
        }
        for (has_burn, measurements) in [clean, burnt].iter().enumerate() {
            let fits = [
                estimator.batch(measurements),
                estimator.filter(measurements),
            ];
            for (is_filter, fit) in fits.into_iter().map(Result::unwrap).enumerate() {
                assert!(fit.converged || is_filter == 1, "seed {seed}, arc {index}");
                counts[has_burn][is_filter] += u64::from(is_alarmed(&fit));
                if is_alarmed(&fit) != (has_burn == 1) {
                    println!(
                        "arc {index}, burn {has_burn}, filter {is_filter}: {:?} {:?}",
                        fit.kinds, fit.warnings
                    );
                }
            }
        }
    }
    println!("seed {seed}: {counts:?}");
    counts
}

#[test]
fn sound_arcs_get_no_alarm_and_those_with_a_burn_all_do() {
    let [clean, burnt] = count_alarms(0);
    assert!(clean[0] + clean[1] <= 1 && burnt == [ARCS; 2]);
}

/// A burn can hide behind editing, if it moves only a point or two by much.
#[test]
#[ignore = "fits 2000 arcs more"]
fn other_seeds_miss_at_most_one_burn() {
    for [clean, burnt] in (1..=20).map(count_alarms) {
        assert!(clean[0] + clean[1] <= 1 && burnt.iter().all(|count| *count >= ARCS - 1));
    }
}
