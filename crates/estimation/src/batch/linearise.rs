//! One pass over the measurements: their residuals, and how those vary with the estimated vector.

use std::ops::Range;

use hifitime::Epoch;
use nalgebra::{DMatrix, DVector, Dyn, RowDVector, RowVector6};
use orbitrace_dynamics::{Error, Partials, State};

use crate::Estimator;
use crate::layout::Layout;
use crate::layout::evaluator::Evaluator;
use crate::subarc::Subarc;

/// Every row is divided by its sigma.
pub(super) struct Linearisation {
    pub values: DVector<f64>,
    pub design: DMatrix<f64>,
    pub residuals: DVector<f64>,
    pub sigmas: Vec<f64>,
    /// The rows of each observation.
    pub rows: Vec<Range<usize>>,
    /// Each goes forward, and they are in the order of time.
    pub subarcs: Vec<Subarc>,
    pub warnings: Vec<String>,
}

#[derive(Default)]
struct Rows {
    design: Vec<f64>,
    residuals: Vec<f64>,
    sigmas: Vec<f64>,
    of_observation: Vec<Range<usize>>,
    warnings: Vec<String>,
}

impl Rows {
    /// Propagates a subarc past these observations, and gives its end.
    fn add(
        &mut self,
        layout: &Layout,
        values: &DVector<f64>,
        subarc: &Subarc,
        indices: impl Iterator<Item = usize>,
    ) -> Result<(State, Partials), Error> {
        let mut run = subarc.start(&layout.names)?;
        let mut evaluator = Evaluator::new(layout);
        let mut known: Option<(State, DMatrix<f64>)> = None;
        for index in indices {
            let observation = &layout.observations[index];
            let elapsed_s = subarc.reach(&mut run, observation.epoch)?;
            let same = known.filter(|(state, _)| state.elapsed_s == elapsed_s);
            let (state, partials) = match same {
                Some(known) => known,
                None => {
                    let partials =
                        run.interpolated_partials_at(elapsed_s)?.matrix() * &subarc.chain;
                    let partials = partials.reshape_generic(Dyn(6), Dyn(values.len()));
                    (run.state_at(elapsed_s)?, partials)
                }
            };
            let first = self.residuals.len();
            let residuals = evaluator.residuals(observation, &state, values)?;
            for (part, residual) in residuals.iter().enumerate() {
                let mut row: RowDVector<f64> = RowVector6::from(residual.partials) * &partials;
                for (element, partial) in evaluator.own_partials(part) {
                    row[element] = partial;
                }
                self.design.extend(row.iter().map(|it| it / residual.sigma));
                self.residuals.push(residual.value / residual.sigma);
                self.sigmas.push(residual.sigma);
            }
            self.of_observation[index] = first..self.residuals.len();
            known = Some((state, partials));
        }
        let end_s = subarc.reach(&mut run, subarc.end)?;
        self.warnings.extend(run.warnings());
        Ok((run.state(), run.partials_at(end_s)?))
    }
}

pub(super) fn linearise(
    estimator: &Estimator,
    layout: &Layout,
    values: DVector<f64>,
) -> Result<Linearisation, Error> {
    let ([first, last], boundaries) = (layout.span(), layout.boundaries());
    let observations = &layout.observations;
    let before = |epoch: Epoch| observations.partition_point(|it| it.epoch < epoch);
    let mut rows = Rows {
        of_observation: vec![0..0; observations.len()],
        ..Rows::default()
    };
    let later = boundaries.iter().filter(|it| **it > layout.epoch);
    let later = Vec::from_iter(later.chain([&last]));
    let earlier = boundaries.range(..layout.epoch).rev();
    let earlier = Vec::from_iter(earlier.chain((first < layout.epoch).then_some(&first)));
    let mut subarcs = Vec::new();
    for ends in [later, earlier] {
        let mut previous: Option<(Subarc, State, Partials)> = None;
        for &end in ends {
            let subarc = match &previous {
                Some((subarc, state, partials)) => (subarc.moved(layout, state, partials, end))
                    .with_values(layout, &values, false)?,
                None => Subarc::first(estimator, layout, &values, end)?,
            };
            let (start, is_backward) = (subarc.orbit.epoch, end < subarc.orbit.epoch);
            let stop = match end == last {
                true => observations.len(),
                false => before(end),
            };
            let (state, partials) = match is_backward {
                true => rows.add(layout, &values, &subarc, (before(end)..before(start)).rev())?,
                false => rows.add(layout, &values, &subarc, before(start)..stop)?,
            };
            subarcs.push(match is_backward {
                true => subarc.moved(layout, &state, &partials, start),
                false => subarc.clone(),
            });
            previous = Some((subarc, state, partials));
        }
    }
    subarcs.sort_by_key(|subarc| subarc.orbit.epoch);
    Ok(Linearisation {
        design: DMatrix::from_row_slice(rows.residuals.len(), values.len(), &rows.design),
        residuals: rows.residuals.into(),
        sigmas: rows.sigmas,
        rows: rows.of_observation,
        warnings: rows.warnings,
        values,
        subarcs,
    })
}
