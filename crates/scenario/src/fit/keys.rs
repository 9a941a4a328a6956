//! The keys of `[fit]`, and the estimator that they describe.

use std::collections::BTreeMap;

use orbitrace_dynamics::{Orbit, Propagator, Spacecraft};
use orbitrace_estimation::{Estimator, Unknown};
use serde::Deserialize;
use toml::Spanned;

use crate::InitialCovariance;
use crate::error::Fault;
use crate::keys::{Measure, Optional, Words};
use crate::reader::{self, Places};

/// Springer, Beutler and Rothacher 1999 (five terms), Beutler et al. 1994 (nine), Arnold et al. 2015.
const SETS: [(&str, &str); 3] = [
    ("ecom5", "d0 y0 b0 b_cos b_sin"),
    ("ecom", "d0 y0 b0 d_cos d_sin y_cos y_sin b_cos b_sin"),
    ("ecom2", "d0 y0 b0 d_cos2 d_sin2 d_cos4 d_sin4 b_cos b_sin"),
];

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct Keys {
    estimate: Words,
    method: Optional<String>,
    pub(super) object: Option<String>,
    pub(super) frame: Optional<String>,
    pub(super) position_sigma_m: Optional<f64>,
    pub(super) velocity_sigma_m_s: Optional<f64>,
    pub(super) step: Option<Measure>,
    pub(super) arc_length: Option<Measure>,
    outlier_sigmas: Optional<f64>,
    max_iterations: Optional<usize>,
    process_noise_m2_s3: Optional<Vec<f64>>,
    #[serde(default)]
    piecewise: BTreeMap<String, Measure>,
    #[serde(default)]
    walk: BTreeMap<String, Spanned<f64>>,
    #[serde(default)]
    pub(super) objects: BTreeMap<String, BTreeMap<String, Spanned<f64>>>,
}

impl Keys {
    /// The parameters to estimate, each with the word that names it or its set.
    pub fn estimated(&self) -> impl Iterator<Item = (&str, &Spanned<String>)> {
        let words = self
            .estimate
            .iter()
            .flat_map(Spanned::get_ref)
            .filter(|word| word.get_ref() != "state");
        words.flat_map(|word| {
            let set = SETS.iter().find(|(name, _)| name == word.get_ref());
            let names = set.map_or(vec![word.get_ref().as_str()], |(_, names)| {
                names.split(' ').collect()
            });
            names.into_iter().map(move |name| (name, word))
        })
    }

    pub(super) fn estimates_state(&self) -> bool {
        self.estimate
            .as_ref()
            .is_none_or(|words| words.get_ref().iter().any(|word| word.get_ref() == "state"))
    }

    pub(super) fn is_filter(&self) -> Result<bool, Fault> {
        let methods = [("batch", false), ("filter", true)];
        self.method
            .as_ref()
            .map_or(Ok(false), |word| reader::choice(word, "method", &methods))
    }

    /// The places of the keys that an estimator's errors name.
    pub(super) fn places(&self) -> Places {
        let mut places = Places::default();
        places.take("outlier_sigmas", &self.outlier_sigmas);
        places.take("max_iterations", &self.max_iterations);
        self.estimate.iter().for_each(|words| {
            ["estimate", "parameters"]
                .into_iter()
                .for_each(|field| places.note(field, words))
        });
        self.process_noise_m2_s3
            .iter()
            .for_each(|list| places.note("process_noise_m2_s3", list));
        self.piecewise
            .values()
            .for_each(|value| places.note("piecewise", value));
        self.walk
            .values()
            .for_each(|value| places.note("walk", value));
        places
    }

    /// The model with the values that `objects` gives to the object of which `is_named` knows the names.
    pub(super) fn model_of(
        &self,
        is_named: impl Fn(&str) -> bool,
        propagator: &Propagator,
        spacecraft: &Spacecraft,
    ) -> Result<(Propagator, Spacecraft), Fault> {
        let mut chosen = (propagator.clone(), spacecraft.clone());
        for (object, values) in &self.objects {
            let mut model = chosen.clone();
            for (name, value) in values {
                let changed = model
                    .0
                    .with_parameters(&model.1, &[(name, *value.get_ref())]);
                model = changed.map_err(|error| Places::within(value.span()).fault(error))?;
            }
            if is_named(object) {
                chosen = model;
            }
        }
        Ok(chosen)
    }

    pub(super) fn estimator(
        &self,
        propagator: Propagator,
        spacecraft: Spacecraft,
        orbit: Orbit,
        known: &InitialCovariance,
    ) -> Result<Estimator, Fault> {
        for (name, word) in self
            .estimated()
            .filter(|(name, _)| Unknown::bias_kind(name).is_none())
        {
            propagator
                .parameter(&spacecraft, name)
                .map_err(|error| Places::within(word.span()).fault(error))?;
        }
        let mut estimator = self.unknowns(known)?.into_iter().fold(
            Estimator::new(propagator, orbit, spacecraft),
            Estimator::with,
        );
        if !self.estimates_state() {
            estimator = estimator.with_fixed_state();
        }
        if let Some(covariance) = known.state {
            estimator = estimator.with_state_covariance(covariance);
        }
        if let Some(sigmas) = &self.outlier_sigmas {
            estimator = estimator.with_outlier_sigmas(*sigmas.get_ref());
        }
        if let Some(count) = &self.max_iterations {
            estimator = estimator.with_max_iterations(*count.get_ref());
        }
        if let Some(list) = &self.process_noise_m2_s3 {
            estimator =
                estimator.with_process_noise_m2_s3(reader::vector("process_noise_m2_s3", list)?);
        }
        Ok(estimator)
    }

    fn unknowns(&self, known: &InitialCovariance) -> Result<Vec<Unknown>, Fault> {
        let spans = self
            .piecewise
            .iter()
            .map(|(name, value)| (name, value.span()));
        for (name, place) in spans.chain(self.walk.iter().map(|(name, value)| (name, value.span())))
        {
            if !self
                .estimated()
                .any(|(own, word)| own == name || word.get_ref() == name)
            {
                return Err(Fault::new(
                    place,
                    format!("{name:?} is not estimated"),
                    "add it to estimate, or remove it here",
                ));
            }
        }
        let mut unknowns = Vec::new();
        for (name, word) in self.estimated() {
            let mut unknown = Unknown::new(name);
            if let Some((_, sigma)) = known
                .parameter_sigmas
                .iter()
                .find(|(known, _)| known == name)
            {
                unknown = unknown.with_sigma(*sigma);
            }
            if let Some(value) = self
                .piecewise
                .get(name)
                .or(self.piecewise.get(word.get_ref()))
            {
                unknown = unknown.every(reader::interval("the interval", value)?);
            }
            if let Some(walk) = self.walk.get(name).or(self.walk.get(word.get_ref())) {
                unknown = unknown.with_walk(*walk.get_ref());
            }
            unknowns.push(unknown);
        }
        let others = known
            .parameter_sigmas
            .iter()
            .filter(|(known, _)| self.estimated().all(|(name, _)| name != known));
        unknowns.extend(others.map(|(name, sigma)| Unknown::considered(name, *sigma)));
        Ok(unknowns)
    }
}
