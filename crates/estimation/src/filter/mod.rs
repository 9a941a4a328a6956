//! An extended Kalman filter in square-root form, and the smoother of Rauch, Tung and Striebel.

mod pass;
mod root;
mod step;
mod verdict;

use orbitrace_dynamics::Error;
use pass::Pass;
use root::Root;
use step::Filter;

use crate::layout::{Element, Layout};
use crate::{Estimator, Fit, a_priori};

/// Two passes agree if no smoothed estimate differs by more than this many sigmas.
const SETTLED_SIGMAS: f64 = 0.5;
/// After so many passes, each must move the estimates less than the one before.
const MIN_PASSES: usize = 4;

pub(crate) fn check(estimator: &Estimator, layout: &Layout) -> Result<(), Error> {
    if !estimator.estimates_state {
        return Err(Error::input(
            "estimate",
            "a filter always estimates the state",
            "add it, or use the batch",
        ));
    }
    for Element {
        parameter,
        unknown,
        piece,
        ..
    } in &layout.elements
    {
        let name = &parameter.name;
        if unknown.is_considered {
            return Err(Error::input(
                "estimate",
                format!("a filter cannot only consider {name}"),
                "estimate it, or use the batch",
            ));
        } else if piece.is_some() {
            return Err(Error::input(
                "piecewise",
                format!("a filter cannot cut {name} into pieces"),
                "give it a walk, or use the batch",
            ));
        } else if name == "mass_kg" {
            return Err(Error::input(
                "estimate",
                "a filter cannot estimate the mass",
                "use the batch",
            ));
        }
    }
    Ok(())
}

pub(crate) fn fit(estimator: &Estimator, layout: &Layout) -> Result<Fit, Error> {
    check(estimator, layout)?;
    let filter = Filter {
        estimator,
        layout,
        warnings: Vec::new(),
    };
    let mut pass = Pass::run(filter.clone(), filter.prior()?, None)?;
    let (mut judgement, mut passes) = (pass.judge(), 1);
    if !judgement.verdict.warnings.is_empty()
        && let Some((last, count)) = repeated(&filter, &pass)
    {
        let again = last.judge();
        // After a manoeuvre the smoothed states are off throughout, which can only blur its time.
        if !(judgement.is_lost && again.is_lost && again.verdict.since <= judgement.verdict.since) {
            judgement = again;
            if last.used == pass.used && last.distance(&pass) <= SETTLED_SIGMAS {
                pass.misses = last.misses;
            } else {
                (pass, passes) = (last, count);
            }
        }
    }
    Fit::new(estimator, layout, pass.findings(judgement, passes)?)
}

/// Large innovations may come from a poor first guess, or from linearising about poor early
/// estimates. Passes about the smoothed states remove both. It gives the last, if they settle.
fn repeated<'a>(filter: &Filter<'a>, first: &Pass<'a>) -> Option<(Pass<'a>, usize)> {
    let (mut latest, mut last_distance) = (None, f64::INFINITY);
    for count in 2..=filter.estimator.max_iterations {
        let earlier = latest.as_ref().unwrap_or(first);
        let prior = widened_prior(filter, earlier.estimate()).ok()?;
        let pass = Pass::run(filter.clone(), prior, Some(earlier)).ok()?;
        let distance = pass.distance(earlier);
        if distance <= SETTLED_SIGMAS {
            return Some((pass, count));
        } else if distance >= last_distance && count > MIN_PASSES {
            break;
        }
        (latest, last_distance) = (Some(pass), distance);
    }
    None
}

/// The prior, with sigmas that reach this estimate. Stated sigmas stay unless it contradicts them.
fn widened_prior(filter: &Filter, estimate: &Root) -> Result<Root, Error> {
    let (estimator, layout, mut prior) = (filter.estimator, filter.layout, filter.prior()?);
    for (index, element) in layout.elements.iter().enumerate() {
        let is_stated =
            element.unknown.sigma.is_some() || (index < 6 && estimator.state_covariance.is_some());
        if !is_stated {
            let change = (estimate.values[index] - prior.values[index]).abs();
            prior.root[(index, index)] = prior.root[(index, index)].max(change);
        }
    }
    for conflict in a_priori::conflicts(estimator, layout, &estimate.values)? {
        prior
            .root
            .rows_range_mut(conflict.elements)
            .scale_mut(conflict.sigmas);
    }
    Ok(prior)
}
