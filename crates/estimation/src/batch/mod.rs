//! Batch least squares, by the method of Gauss and Newton.

mod change;
mod kinks;
mod linearise;
mod sequential_qr;
mod solve;
mod verdict;

use linearise::{Linearisation, linearise};
use orbitrace_dynamics::Error;
use solve::{Prior, Solution};

use crate::fit::EstimatorOutput;
use crate::layout::{Layout, set_state};
use crate::misfit::{ResidualSeries, Verdict};
use crate::subarc::Subarc;
use crate::{Estimator, Fit};

/// The fit has converged when its next step would be a tenth of a sigma, as the residuals give it.
const SETTLED: f64 = 0.01;
/// A step that moves the residuals by under a thousandth of their sigmas may fail on rounding alone.
const ROUNDING: f64 = 1e-6;
const MAX_HALVINGS: i32 = 12;
/// A shorter arc is fitted first only if it has this many observations.
const MIN_FOR_A_START: usize = 6;
/// The sigmas are widened when the chi-square is this many of its standard deviations too large.
const WIDENING_SIGMAS: f64 = 3.0;

/// Where the iterations ended.
struct Iterate {
    now: Linearisation,
    solution: Solution,
    iterations: usize,
    converged: bool,
}

impl Iterate {
    /// Whether the next step would not even halve the residuals, so that they show the model's error.
    fn is_near_its_floor(&self) -> bool {
        self.converged || self.solution.gain < 3.0 * self.solution.cost_left
    }

    fn series<'a>(&self, layout: &'a Layout) -> ResidualSeries<'a> {
        let residuals = match self.converged {
            true => &self.solution.residuals(&self.now),
            false => &self.now.residuals,
        };
        self.solution.series(layout, &self.now, residuals)
    }

    /// The factor on the data's variance. It is 1 unless the residuals clearly exceed the stated noise.
    fn variance_factor(&self, layout: &Layout) -> f64 {
        let used = self.series(layout).used();
        if !needs_widening(&used) {
            return 1.0;
        }
        used.chi_square() / used.freedom().max(1.0) * used.correlation_length()
    }
}

fn needs_widening(used: &ResidualSeries) -> bool {
    let freedom = used.freedom().max(1.0);
    used.chi_square() > freedom + WIDENING_SIGMAS * (2.0 * freedom).sqrt()
}

pub(crate) fn check(estimator: &Estimator, layout: &Layout) -> Result<(), Error> {
    if let Some(element) = layout.elements.iter().find(|it| it.unknown.walk > 0.0) {
        let problem = format!("a batch cannot let {} wander", element.parameter.name);
        let remedy = "use the filter, or make it piecewise";
        return Err(Error::input("walk", problem, remedy));
    }
    if estimator.noise_m2_s3 != [0.0; 3] {
        let (problem, remedy) = ("a batch has no process noise", "use the filter");
        return Err(Error::input("process_noise_m2_s3", problem, remedy));
    }
    Ok(())
}

pub(crate) fn fit(estimator: &Estimator, layout: &Layout) -> Result<Fit, Error> {
    check(estimator, layout)?;
    let prior = Prior::new(estimator, layout)?;
    let now = linearise(estimator, layout, layout.first_values())?;
    let all = vec![true; layout.observations.len()];
    let mut end = iterate(estimator, layout, &prior, now, all)?;
    let variance_factor = end.variance_factor(layout);
    // Data that weigh less leave more to the a priori values, in the estimates as in their sigmas.
    if variance_factor > 1.0 && prior.design.nrows() > 0 {
        let prior = prior.scaled(variance_factor.sqrt());
        let used = end.solution.used.clone();
        if end.is_near_its_floor() {
            // Data that weigh too much can lead the iterations far along what they hardly see.
            let start = match end.converged {
                true => end.now,
                false => linearise(estimator, layout, layout.first_values())?,
            };
            let earlier = end.iterations;
            end = iterate(estimator, layout, &prior, start, used)?;
            end.iterations += earlier;
        } else {
            end.solution = Solution::new(layout, &prior, &end.now, used)?;
        }
    }
    conclude(estimator, layout, end, variance_factor)
}

fn iterate(
    estimator: &Estimator,
    layout: &Layout,
    prior: &Prior,
    mut now: Linearisation,
    mut used: Vec<bool>,
) -> Result<Iterate, Error> {
    let (mut last_gain, mut may_restart) = (0.0, true);
    let mut iterations = 0;
    let (solution, converged) = loop {
        iterations += 1;
        let solution =
            Solution::edited(layout, prior, &now, used.clone(), estimator.outlier_sigmas)?;
        let gain = solution.gain;
        // The step after this one would shrink as this one has.
        let next_gain = if solution.used == used {
            gain * (gain / last_gain).min(1.0)
        } else {
            gain
        };
        if next_gain <= SETTLED * solution.cost_left / solution.freedom.max(1.0) || gain == 0.0 {
            break (solution, true);
        }
        if iterations == estimator.max_iterations {
            break (solution, false);
        }
        let cost = prior.cost(&now, &solution.used);
        let lowers = |trial: &Linearisation| prior.cost(trial, &solution.used) < cost;
        let along = |share: f64| {
            let values = &now.values + &solution.step * share;
            linearise(estimator, layout, values).ok().filter(lowers)
        };
        let mut next = along(1.0);
        last_gain = if next.is_some() { gain } else { 0.0 };
        if next.is_none() && gain <= ROUNDING * now.residuals.len() as f64 {
            break (solution, true);
        }
        if next.is_none() && std::mem::take(&mut may_restart) {
            next = from_a_shorter_arc(estimator, layout).filter(lowers);
        }
        match next.or_else(|| (1..=MAX_HALVINGS).find_map(|halvings| along(0.5_f64.powi(halvings))))
        {
            Some(next) => (now, used) = (next, solution.used),
            None => break (solution, false),
        }
    };
    Ok(Iterate {
        now,
        solution,
        iterations,
        converged,
    })
}

/// Far from the answer the problem is not linear, but over a quarter of the time it may be.
fn from_a_shorter_arc(estimator: &Estimator, layout: &Layout) -> Option<Linearisation> {
    let mut nearest = layout.observations.clone();
    nearest.sort_by_key(|observation| (observation.epoch - layout.epoch).abs());
    nearest.truncate(nearest.len() / 4);
    if nearest.len() < MIN_FOR_A_START || !estimator.estimates_state {
        return None;
    }
    let measurements = Vec::from_iter(nearest.into_iter().map(|it| it.measurement));
    let of_state = Estimator {
        unknowns: Vec::new(),
        outlier_sigmas: None,
        ..estimator.clone()
    };
    let orbit = of_state.batch(&measurements).ok()?.orbit;
    let mut values = layout.first_values();
    set_state(&mut values, [orbit.position_km, orbit.velocity_km_s]);
    linearise(estimator, layout, values).ok()
}

fn conclude(
    estimator: &Estimator,
    layout: &Layout,
    end: Iterate,
    variance_factor: f64,
) -> Result<Fit, Error> {
    let series = end.series(layout);
    let verdict = match end.is_near_its_floor() {
        true => verdict::judge(estimator, layout, &end)?,
        false => Verdict::default(),
    };
    let (mut now, solution) = (end.now, end.solution);
    // The last step is so small that its effect is linear.
    if end.converged {
        now.values += &solution.step;
        now.residuals -= &now.design * &solution.step;
        for subarc in &mut now.subarcs {
            let change = &subarc.chain * &solution.step;
            subarc.orbit.position_km += change.fixed_rows::<3>(0);
            subarc.orbit.velocity_km_s += change.fixed_rows::<3>(3);
            subarc.spacecraft.mass_kg += layout.mass_index().map_or(0.0, |it| change[6 + it]);
            *subarc = subarc.clone().with_values(layout, &now.values, false)?;
        }
    }
    let covariance = solution.covariance * variance_factor
        + &solution.considered * solution.considered.transpose();
    let fitted = |subarc: Subarc| subarc.with_covariance(&covariance);
    let unscaled = |row: usize| now.residuals[row] * now.sigmas[row];
    let residuals = now.rows.iter().map(|it| it.clone().map(unscaled).collect());
    let output = EstimatorOutput {
        subarcs: now.subarcs.into_iter().map(fitted).collect(),
        residuals: residuals.collect(),
        values: now.values,
        is_determined: solution.is_determined,
        used: solution.used,
        warnings: now.warnings,
        history: Vec::new(),
        first_sigmas: Vec::new(),
        sigma_factor: variance_factor.sqrt(),
        covariance,
        iterations: end.iterations,
        converged: end.converged,
        series,
        verdict,
    };
    Fit::new(estimator, layout, output)
}
