//! The elements that an unknown's name stands for.

use std::collections::BTreeSet;

use hifitime::Epoch;
use orbitrace_dynamics::{Error, Parameter};
use orbitrace_environment::time::seconds_of;

use super::{Element, Layout, Piece, Role, bias_name};
use crate::{Estimator, Unknown};

/// The work grows with the square of this, times the number of measurements.
const MAX_ELEMENTS: usize = 1000;

impl Layout {
    pub(super) fn add(&mut self, estimator: &Estimator, unknown: &Unknown) -> Result<(), Error> {
        let (name, sigma) = (&unknown.name, unknown.sigma.unwrap_or(1.0));
        Error::require(
            "sigma",
            sigma,
            sigma > 0.0,
            &format!("a sigma above zero for {name}"),
        )?;
        Error::require(
            "walk",
            unknown.walk,
            unknown.walk >= 0.0,
            &format!("a walk of zero or more for {name}"),
        )?;
        let pieces = self.pieces(unknown)?;
        for (parameter, role) in self.resolve(estimator, name)? {
            if self
                .elements
                .iter()
                .any(|element| element.parameter.name == parameter.name)
            {
                return Err(Error::input(
                    "estimate",
                    format!("{:?} is named twice", parameter.name),
                    "name it once",
                ));
            }
            let element = |piece: &Option<_>| Element {
                parameter: parameter.clone(),
                role,
                unknown: unknown.clone(),
                piece: *piece,
            };
            self.elements.extend(pieces.iter().map(element));
        }
        let count = self.elements.len();
        if count > MAX_ELEMENTS {
            let problem =
                format!("there are {count} numbers to estimate, and the limit is {MAX_ELEMENTS}");
            return Err(Error::input(
                "estimate",
                problem,
                "use longer pieces, or shorter arcs",
            ));
        }
        Ok(())
    }

    /// The parameters that a name stands for.
    fn resolve(
        &mut self,
        estimator: &Estimator,
        name: &str,
    ) -> Result<Vec<(Parameter, Role)>, Error> {
        let of_model = estimator.propagator.parameter(&estimator.spacecraft, name);
        if of_model.is_ok() || Unknown::bias_kind(name).is_none() {
            self.names.push(name.into());
            return Ok(vec![(of_model?, Role::Dynamic(self.names.len() - 1))]);
        }
        let measurements = self
            .observations
            .iter()
            .map(|observation| observation.measurement.as_ref());
        let known: BTreeSet<_> = measurements
            .filter_map(|it| Some((bias_name(it)?, it.unit())))
            .collect();
        let named = known
            .iter()
            .filter(|(bias, _)| bias == name || bias.split('.').next() == Some(name));
        let bias = |(bias, unit): &(String, &str)| {
            let unit = ["m", "m/s", "deg"]
                .into_iter()
                .find(|it| it == unit)
                .unwrap_or_default();
            (
                Parameter::new(bias, 0.0, if unit == "m" { 100.0 } else { 0.1 }).with_unit(unit),
                Role::Bias,
            )
        };
        let biases: Vec<_> = named.map(bias).collect();
        if biases.is_empty() {
            let known = Vec::from_iter(known.iter().map(|(bias, _)| bias.as_str())).join(", ");
            let remedy = if known.is_empty() {
                "only a station's measurements have one".into()
            } else {
                format!("give one of {known}")
            };
            return Err(Error::input(
                "parameters",
                format!("no measurement has the bias {name:?}"),
                remedy,
            ));
        }
        Ok(biases)
    }

    fn pieces(&self, unknown: &Unknown) -> Result<Vec<Option<Piece>>, Error> {
        let Some(interval) = unknown.interval else {
            return Ok(vec![None]);
        };
        if unknown.name == "mass_kg" {
            return Err(Error::input(
                "piecewise",
                "the mass cannot be piecewise",
                "estimate its first value",
            ));
        }
        let (interval_s, [first, last]) = (seconds_of(interval), self.span());
        let least_s = seconds_of(last - first) / MAX_ELEMENTS as f64;
        Error::require(
            "piecewise",
            interval_s,
            interval_s > least_s,
            &format!("an interval over {least_s:.0} s"),
        )?;
        // A last piece of under a tenth of the interval joins the one before it.
        let count_to = |epoch: Epoch| seconds_of(epoch - self.epoch) / interval_s;
        let earliest = (count_to(first) + 0.1).floor() as i64;
        let latest = ((count_to(last) - 0.1).floor() as i64).max(earliest);
        let piece = |number: i64| {
            let start = if number == earliest {
                first
            } else {
                self.epoch + interval * number
            };
            let end = if number == latest {
                last + hifitime::Duration::EPSILON
            } else {
                self.epoch + interval * (number + 1)
            };
            Some(((number - earliest + 1) as usize, [start, end]))
        };
        Ok((earliest..=latest).map(piece).collect())
    }
}
