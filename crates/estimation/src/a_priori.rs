//! A priori values that the estimates contradict.

use std::ops::Range;

use nalgebra::DVector;
use orbitrace_dynamics::Error;

use crate::Estimator;
use crate::layout::Layout;
use crate::misfit::chance::is_beyond_chance;

/// The state or one parameter, whose estimate lies beyond what its a priori sigma allows.
pub(crate) struct Conflict {
    pub elements: Range<usize>,
    pub sigmas: f64,
}

pub(crate) fn conflicts(
    estimator: &Estimator,
    layout: &Layout,
    values: &DVector<f64>,
) -> Result<Vec<Conflict>, Error> {
    let change = values - layout.first_values();
    let of_state = Layout::state_root(estimator)?
        .and_then(|root| root.solve_lower_triangular(&change.rows(0, 6)))
        .map(|whitened| Conflict {
            elements: 0..6,
            sigmas: whitened.norm(),
        });
    let elements = layout.elements.iter().enumerate();
    let of_parameters = elements.filter_map(|(index, it)| {
        let (elements, sigmas) = (index..index + 1, change[index].abs() / it.unknown.sigma?);
        Some(Conflict { elements, sigmas })
    });
    let mut all = Vec::from_iter(of_state.into_iter().chain(of_parameters));
    let trials = all.len();
    all.retain(|it| is_beyond_chance(it.sigmas.powi(2), it.elements.len() as f64, trials));
    Ok(all)
}

/// A warning for the largest conflict, if there is one.
pub(crate) fn warning(
    estimator: &Estimator,
    layout: &Layout,
    values: &DVector<f64>,
) -> Result<Option<String>, Error> {
    let conflicts = conflicts(estimator, layout, values)?.into_iter();
    let worst = conflicts.max_by(|one, other| one.sigmas.total_cmp(&other.sigmas));
    Ok(worst.map(|Conflict { elements, sigmas }| {
        let name = match elements.len() {
            1 => &layout.elements[elements.start].parameter.name,
            _ => "the state",
        };
        format!(
            "the data contradict the a priori value of {name}: the estimate lies {sigmas:.0} a priori sigmas from it; correct that value, or widen its sigma in [covariance]"
        )
    }))
}

/// The end of a warning about the residuals, since a tight a priori value keeps its error in them.
pub(crate) fn suspicion(estimator: &Estimator, layout: &Layout) -> String {
    let has_state = estimator.estimates_state && estimator.state_covariance.is_some();
    let stated = (layout.elements.iter()).filter(|it| it.unknown.sigma.is_some());
    let mut names = Vec::from_iter(has_state.then_some("the state"));
    names.extend(stated.map(|it| it.unknown.name.as_str()));
    names.dedup();
    if names.is_empty() {
        return String::new();
    }
    format!(
        "; a wrong a priori value of {} can also cause this, if its sigma in [covariance] is too small",
        names.join(" or ")
    )
}
