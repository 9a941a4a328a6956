//! A force that is written in Python. Its other half is `Adapter` in `_force.py`.

use std::collections::BTreeSet;
use std::iter::zip;
use std::sync::Mutex;

use orbitrace::nalgebra::Vector3;
use orbitrace::{Body, Context, ForceError, ForceModel, Parameter, Side, Switch};
use pyo3::prelude::*;

use crate::call::{abandon, input_error, lock};
use crate::epochs::to_tai_ns;

pub(crate) struct PythonForce {
    adapter: Py<PyAny>,
    name: String,
    parameters: Vec<Parameter>,
    switches: Vec<String>,
    bodies: Vec<Body>,
    has_mass_rate: bool,
}

/// A parameter's unit lives for ever, so each is kept once.
fn lasting(unit: String) -> &'static str {
    static UNITS: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
    let mut units = lock(&UNITS);
    let known = units.get(unit.as_str()).copied();
    let unit = known.unwrap_or_else(|| unit.leak());
    units.insert(unit);
    unit
}

impl PythonForce {
    pub fn new(adapter: &Bound<'_, PyAny>) -> PyResult<Self> {
        let parameters: Vec<(String, f64, f64, String)> =
            adapter.getattr("parameters")?.extract()?;
        let parameters = parameters.into_iter().map(|(name, value, scale, unit)| {
            Parameter::new(name, value, scale).with_unit(lasting(unit))
        });
        let bodies: Vec<String> = adapter.getattr("bodies")?.extract()?;
        let bodies = bodies
            .iter()
            .map(|name| name.parse::<Body>().map_err(input_error));
        Ok(Self {
            name: adapter.getattr("name")?.extract()?,
            parameters: parameters.collect(),
            switches: adapter.getattr("switches")?.extract()?,
            bodies: bodies.collect::<PyResult<_>>()?,
            has_mass_rate: adapter.getattr("has_mass_rate")?.extract()?,
            adapter: adapter.clone().unbind(),
        })
    }

    fn ask<T>(&self, method: &str, context: &Context<'_>) -> Result<T, ForceError>
    where
        T: for<'a, 'py> FromPyObject<'a, 'py, Error = PyErr>,
    {
        let mut vectors: Vec<[f64; 3]> =
            vec![context.position_km().into(), context.velocity_km_s().into()];
        for body in &self.bodies {
            vectors.push(context.body_position_km(*body)?.into());
        }
        let scalars = [
            context.elapsed_s(),
            context.mass_kg(),
            context.srp_area_m2(),
            context.cr(),
            context.drag_area_m2(),
            context.cd(),
        ];
        let sides = (0..self.switches.len())
            .map(|index| context.side(index).map(|side| side == Side::Positive));
        let tai_ns = to_tai_ns(context.epoch())?;
        let arguments = (tai_ns, scalars, vectors, sides.collect::<Vec<_>>());
        Python::attach(|py| {
            self.adapter
                .call_method1(py, method, (arguments,))?
                .extract(py)
        })
        .map_err(abandon)
    }
}

impl ForceModel for PythonForce {
    fn force_n(&self, context: &Context<'_>) -> Result<Vector3<f64>, ForceError> {
        self.ask::<[f64; 3]>("force_n", context).map(Vector3::from)
    }

    fn name(&self) -> &str {
        &self.name
    }

    fn parameters(&self) -> Vec<Parameter> {
        self.parameters.clone()
    }

    fn with_parameter(&self, name: &str, value: f64) -> Option<Box<dyn ForceModel>> {
        let changed = Python::attach(|py| {
            let adapter = self.adapter.bind(py);
            Self::new(&adapter.call_method1("with_parameter", (name, value))?)
        });
        Some(Box::new(changed.map_err(abandon).ok()?))
    }

    fn switches(&self, _start: &Context<'_>) -> Vec<Switch> {
        self.switches.iter().map(|name| Switch::new(name)).collect()
    }

    fn switch_values(&self, context: &Context<'_>, values: &mut [f64]) -> Result<(), ForceError> {
        if !values.is_empty() {
            let found: Vec<f64> = self.ask("switch_values", context)?;
            zip(values, found).for_each(|(value, found)| *value = found);
        }
        Ok(())
    }

    fn mass_rate_kg_s(&self, context: &Context<'_>) -> Result<f64, ForceError> {
        match self.has_mass_rate {
            true => self.ask("mass_rate_kg_s", context),
            false => Ok(0.0),
        }
    }
}
