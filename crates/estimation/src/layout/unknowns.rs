//! The elements that an unknown's name stands for.

use std::collections::BTreeMap;

use hifitime::Epoch;
use orbitrace_dynamics::{Error, Parameter};
use orbitrace_environment::time::seconds_of;

use super::{Element, Layout, Piece, Role, Slot};
use crate::{Estimator, Unknown};

/// The work grows with the square of this, times the number of measurements.
const MAX_ELEMENTS: usize = 1000;

impl Layout {
    pub(super) fn add_unknowns(&mut self, estimator: &Estimator) -> Result<(), Error> {
        let (propagator, unknowns) = (&estimator.propagator, &estimator.unknowns);
        let of_model = |it: &Unknown| propagator.parameter(&estimator.spacecraft, &it.name);
        // The measurements are asked for their parameters only if the model lacks one.
        let mut own = Vec::new();
        if unknowns.iter().any(|it| of_model(it).is_err()) {
            own.extend((self.observations.iter()).map(|it| it.measurement.own_parameters()));
        }
        for unknown in unknowns {
            let (name, sigma) = (&unknown.name, unknown.sigma.unwrap_or(1.0));
            Error::require_positive("sigma", sigma, &format!("a sigma above zero for {name}"))?;
            let wanted = format!("a walk of zero or more for {name}");
            Error::require_non_negative("walk", unknown.walk, &wanted)?;
            let pieces = self.pieces(unknown)?;
            let parameters = match of_model(unknown) {
                Ok(parameter) => {
                    self.names.push(name.clone());
                    vec![(parameter, Role::Dynamic(self.names.len() - 1))]
                }
                Err(of_model) => self.resolve(&own, name, of_model)?,
            };
            self.add(unknown, parameters, &pieces)?;
        }
        for (observation, parameters) in self.observations.iter_mut().zip(&own) {
            let first = self.slots.len();
            for own in parameters {
                let is_its = |it: &Element| {
                    let is_own = matches!(it.role, Role::Bias(_) | Role::Measurement);
                    is_own && it.parameter.name == own.name && it.holds_at(observation.epoch)
                };
                self.slots.push(Slot {
                    element: self.elements.iter().position(is_its),
                    first_value: own.value,
                });
            }
            if self.slots[first..].iter().any(|it| it.element.is_some()) {
                observation.slots = first..self.slots.len();
            }
        }
        Ok(())
    }

    fn add(
        &mut self,
        unknown: &Unknown,
        parameters: Vec<(Parameter, Role)>,
        pieces: &[Option<Piece>],
    ) -> Result<(), Error> {
        for (parameter, role) in parameters {
            let name = &parameter.name;
            if self.elements.iter().any(|it| it.parameter.name == *name) {
                let problem = format!("{name:?} is named twice");
                return Err(Error::input("estimate", problem, "name it once"));
            }
            self.elements.extend(pieces.iter().map(|piece| Element {
                parameter: parameter.clone(),
                role,
                unknown: unknown.clone(),
                piece: *piece,
            }));
        }
        let count = self.elements.len();
        if count > MAX_ELEMENTS {
            let problem =
                format!("there are {count} numbers to estimate, and the limit is {MAX_ELEMENTS}");
            let remedy = "use longer pieces, or shorter arcs";
            return Err(Error::input("estimate", problem, remedy));
        }
        Ok(())
    }

    /// Those of the observations' `own` parameters that have this name, or have it before a point.
    fn resolve(
        &self,
        own: &[Vec<Parameter>],
        name: &str,
        of_model: Error,
    ) -> Result<Vec<(Parameter, Role)>, Error> {
        let mut known = BTreeMap::new();
        for (observation, parameters) in self.observations.iter().zip(own) {
            for it in parameters {
                let first = (it, &observation.measurement);
                known.entry((it.name.as_str(), it.unit)).or_insert(first);
            }
        }
        let mut named = Vec::new();
        for (&(whole, _), &(parameter, measurement)) in &known {
            if whole == name || whole.split('.').next() == Some(name) {
                let wanted = format!("a scale above zero for {whole}");
                Error::require_positive("scale", parameter.scale, &wanted)?;
                let role = match Unknown::bias_kind(whole) == Some(measurement.kind()) {
                    true => Role::Bias(measurement.stated_bias()),
                    false => Role::Measurement,
                };
                named.push((parameter.clone(), role));
            }
        }
        if !named.is_empty() {
            return Ok(named);
        } else if Unknown::bias_kind(name).is_none() {
            return Err(of_model);
        }
        let known = Vec::from_iter(known.keys().map(|(name, _)| *name));
        let remedy = match known[..] {
            [] => "only a station's measurements have one".into(),
            _ => format!("give one of {}", known.join(", ")),
        };
        let problem = format!("no measurement has the bias {name:?}");
        Err(Error::input("parameters", problem, remedy))
    }

    fn pieces(&self, unknown: &Unknown) -> Result<Vec<Option<Piece>>, Error> {
        let Some(interval) = unknown.interval else {
            return Ok(vec![None]);
        };
        if unknown.name == "mass_kg" {
            let (problem, remedy) = ("the mass cannot be piecewise", "estimate its first value");
            return Err(Error::input("piecewise", problem, remedy));
        }
        let (interval_s, [first, last]) = (seconds_of(interval), self.span());
        let min_s = seconds_of(last - first) / MAX_ELEMENTS as f64;
        let wanted = format!("an interval over {min_s:.0} s");
        Error::require("piecewise", interval_s, interval_s > min_s, &wanted)?;
        // A last piece of under a tenth of the interval joins the one before it.
        let count_to = |epoch: Epoch| seconds_of(epoch - self.epoch) / interval_s;
        let earliest = (count_to(first) + 0.1).floor() as i64;
        let latest = ((count_to(last) - 0.1).floor() as i64).max(earliest);
        let start = |number: i64| match number {
            _ if number == earliest => first,
            _ if number > latest => last + hifitime::Duration::EPSILON,
            _ => self.epoch + interval * number,
        };
        let piece = |it: i64| Some(((it - earliest + 1) as usize, [start(it), start(it + 1)]));
        Ok((earliest..=latest).map(piece).collect())
    }
}
