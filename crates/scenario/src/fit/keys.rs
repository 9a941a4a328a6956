//! The keys of `[fit]`, and the estimator that they describe.

use std::collections::BTreeMap;

use orbitrace_dynamics::{Orbit, Propagator, Spacecraft};
use orbitrace_estimation::{Estimator, Unknown};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::InitialCovariance;
use crate::error::Fault;
use crate::keys::{
    Choice, Key, List, Measure, Optional, Vector, choices, chosen, frame_names, suggestions,
};
use crate::reader::{self, Places};

/// Springer, Beutler and Rothacher 1999 (five terms), Beutler et al. 1994 (nine), Arnold et al. 2015.
const SETS: [(&str, &str); 3] = [
    ("ecom5", "d0 y0 b0 b_cos b_sin"),
    ("ecom", "d0 y0 b0 d_cos d_sin y_cos y_sin b_cos b_sin"),
    ("ecom2", "d0 y0 b0 d_cos2 d_sin2 d_cos4 d_sin4 b_cos b_sin"),
];
/// What an editor offers for `estimate`.
const SUGGESTED: &str = "state cr cd along_track ecom ecom5 ecom2 range_bias";

#[derive(Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields, expecting = "a table")]
pub(crate) struct Keys {
    /// The state, parameters and biases.
    #[schemars(extend("items" = { "anyOf": suggestions(SUGGESTED.split(' ')) }))]
    estimate: List<Key<String>>,
    /// The default is batch.
    method: Option<Choice<Method>>,
    /// The object in files of several.
    pub(super) object: Option<String>,
    /// That of files which name none.
    #[schemars(extend("anyOf" = suggestions(frame_names())))]
    pub(super) frame: Optional<String>,
    /// The noise of each component.
    pub(super) position_sigma_m: Optional<f64>,
    /// The same for velocities, which are used only with it.
    pub(super) velocity_sigma_m_s: Optional<f64>,
    /// The least time between the states that are used.
    pub(super) step: Option<Measure>,
    /// Joins each object's files, and cuts them into arcs of this length.
    pub(super) arc_length: Option<Measure>,
    /// Leaves out a residual over this many times the RMS.
    outlier_sigmas: Optional<f64>,
    /// Of each solution of the batch, and of the filter's passes. The default is 25.
    max_iterations: Optional<usize>,
    /// For the filter: the radial, in-track and cross-track spectral density.
    process_noise_m2_s3: Vector,
    /// For the batch: the interval over which each parameter holds.
    piecewise: BTreeMap<String, Measure>,
    /// For the filter: the sigma of each parameter's random walk after a day.
    walk: BTreeMap<String, Key<f64>>,
    /// Parameter values for each object, by its name in the file.
    pub(super) objects: BTreeMap<String, BTreeMap<String, Key<f64>>>,
}

choices!(enum Method, "method", [Batch = "batch", Filter = "filter"]);

impl Keys {
    /// The parameters to estimate, each with the word that names it or its set.
    pub fn estimated(&self) -> impl Iterator<Item = (&str, &Key<String>)> {
        let words = self
            .estimate
            .iter()
            .flat_map(|it| it.get_ref())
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
        Ok(chosen(&self.method)? == Some(Method::Filter))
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
