//! An extended Kalman filter in square-root form, and the smoother of Rauch, Tung and Striebel.

mod pass;
mod root;
mod step;
mod verdict;

use orbitrace_dynamics::Error;
use pass::FilterPass;
use root::SquareRootEstimate;
use step::Filter;

use crate::layout::Layout;
use crate::layout::evaluator::Evaluator;
use crate::{Estimator, Fit, a_priori};

/// Two passes agree if no smoothed estimate differs by more than this many sigmas.
const SETTLED_SIGMAS: f64 = 0.5;
/// A first pass that nothing speaks against stands, if the last is within this many sigmas of it.
const STANDING_SIGMAS: f64 = 1.0;
/// A point at the gate may go in and out for ever, and move the estimates by this many sigmas.
const MAX_FLICKER_SIGMAS: f64 = 3.0;
/// An assumed sigma is too small if the data pull the estimate this many times as far as it lets one expect.
const MAX_PULL: f64 = 3.0;
/// Data that remove less of an assumed variance are too weak to give an estimate of their own.
const MIN_GAIN: f64 = 0.01;
/// After so many passes, each must move the estimates less than the one before.
const MIN_PASSES: usize = 4;

pub(crate) fn check(estimator: &Estimator, layout: &Layout) -> Result<(), Error> {
    if !estimator.estimates_state {
        let problem = "a filter always estimates the state";
        return Err(Error::input(
            "estimate",
            problem,
            "add it, or use the batch",
        ));
    }
    for element in &layout.elements {
        let name = &element.parameter.name;
        let (key, problem, remedy) = if element.unknown.is_considered {
            let problem = format!("a filter cannot only consider {name}");
            ("estimate", problem, "estimate it, or use the batch")
        } else if element.piece.is_some() {
            let problem = format!("a filter cannot cut {name} into pieces");
            ("piecewise", problem, "give it a walk, or use the batch")
        } else if name == "mass_kg" {
            let problem = "a filter cannot estimate the mass".into();
            ("estimate", problem, "use the batch")
        } else {
            continue;
        };
        return Err(Error::input(key, problem, remedy));
    }
    Ok(())
}

pub(crate) fn fit(estimator: &Estimator, layout: &Layout) -> Result<Fit, Error> {
    check(estimator, layout)?;
    let filter = Filter {
        estimator,
        layout,
        evaluator: Evaluator::new(layout),
        warnings: Vec::new(),
    };
    let mut pass = FilterPass::run(filter.clone(), filter.prior()?, None)?;
    let (mut judgement, mut passes) = (pass.judge(), 1);
    let is_quiet = judgement.verdict.warnings.is_empty();
    if !is_quiet
        || !pass.is_surely_linear()
        || widened_prior(&filter, &pass)?.root != pass.prior.root
    {
        match repeated(&filter, &pass)? {
            None => judgement = judgement.unsettled(),
            Some((last, count)) => {
                let (again, distance) = (last.judge(), last.distance(&pass));
                // After a manoeuvre the smoothed states are off throughout, which can only blur its time.
                let is_blurred = judgement.is_lost
                    && again.is_lost
                    && again.verdict.since <= judgement.verdict.since;
                let stands =
                    is_quiet && again.verdict.warnings.is_empty() && distance <= STANDING_SIGMAS;
                if !is_blurred && !stands {
                    judgement = again;
                    if last.used == pass.used && distance <= SETTLED_SIGMAS {
                        pass.series = last.series;
                    } else {
                        (pass, passes) = (last, count);
                    }
                }
            }
        }
    }
    let last_warning = judgement.verdict.warnings.last_mut();
    if let Some(warning) = last_warning.filter(|_| judgement.is_lost) {
        *warning += &a_priori::suspicion(estimator, layout);
    }
    Fit::new(estimator, layout, pass.output(judgement, passes)?)
}

/// A first pass errs from a poor first guess, and from linearising about poor early estimates, even
/// with small innovations. Passes about the smoothed states remove both. It gives the last, if they settle.
fn repeated<'a>(
    filter: &Filter<'a>,
    first: &FilterPass<'a>,
) -> Result<Option<(FilterPass<'a>, usize)>, Error> {
    let (mut latest, mut last_distance) = (None, f64::INFINITY);
    for count in 2..=filter.estimator.max_iterations.max(2) {
        let earlier = latest.as_ref().unwrap_or(first);
        let prior = widened_prior(filter, earlier)?;
        let pass = match FilterPass::run(filter.clone(), prior, Some(earlier)) {
            Ok(pass) => pass,
            Err(Error::Interrupted) => return Err(Error::Interrupted),
            Err(_) => break,
        };
        let distance = pass.distance(earlier);
        let is_stuck = distance >= last_distance && count > MIN_PASSES;
        let flickers = is_stuck && pass.used != earlier.used && distance <= MAX_FLICKER_SIGMAS;
        if distance <= SETTLED_SIGMAS || flickers {
            return Ok(Some((pass, count)));
        } else if is_stuck {
            break;
        }
        (latest, last_distance) = (Some(pass), distance);
    }
    Ok(None)
}

/// The prior, with its assumed sigmas widened to reach what a pass has found. Stated sigmas stay.
fn widened_prior(filter: &Filter, pass: &FilterPass) -> Result<SquareRootEstimate, Error> {
    let (estimate, mut prior) = (pass.estimate(), filter.prior()?);
    for (index, element) in filter.layout.elements.iter().enumerate() {
        let has_covariance = index < 6 && filter.estimator.state_covariance.is_some();
        if element.unknown.sigma.is_some() || has_covariance {
            continue;
        }
        let change = (estimate.values[index] - prior.values[index]).abs();
        let assumed = pass.prior.root[(index, index)];
        // The estimate has gone only this share of the way to where the data alone would put it.
        let gain = 1.0 - (estimate.root.row(index).norm() / assumed).powi(2);
        let is_held_back = gain > MIN_GAIN && change > MAX_PULL * assumed * gain.sqrt();
        let reach = if is_held_back { change / gain } else { change };
        prior.root[(index, index)] = prior.root[(index, index)].max(reach);
    }
    Ok(prior)
}
