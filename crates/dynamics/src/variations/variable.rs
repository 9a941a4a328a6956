//! Named parameters, and the forces a little to either side of their values.

use std::sync::Arc;

use super::MASS;
use crate::{Error, ForceModel, Parameter, Propagator, Spacecraft};

/// The relative step of a central difference, where rounding and truncation are both near 1e-10.
pub(super) const CENTRAL_STEP: f64 = 1e-5;

pub(super) fn properties(spacecraft: &Spacecraft) -> [f64; 5] {
    let Spacecraft {
        mass_kg,
        srp_area_m2,
        cr,
        drag_area_m2,
        cd,
    } = *spacecraft;
    [mass_kg, srp_area_m2, cr, drag_area_m2, cd]
}

pub(super) fn set_property(spacecraft: &mut Spacecraft, index: usize, value: f64) {
    let Spacecraft {
        mass_kg,
        srp_area_m2,
        cr,
        drag_area_m2,
        cd,
    } = spacecraft;
    *[mass_kg, srp_area_m2, cr, drag_area_m2, cd][index] = value;
}

const PROPERTIES: [(&str, &str); 5] = [
    ("mass_kg", "kg"),
    ("srp_area_m2", "m²"),
    ("cr", ""),
    ("drag_area_m2", "m²"),
    ("cd", ""),
];

fn all_parameters(forces: &[Arc<dyn ForceModel>], spacecraft: &Spacecraft) -> Vec<Parameter> {
    let own = PROPERTIES.iter().zip(properties(spacecraft));
    let mut all: Vec<_> = own
        .map(|((name, unit), value)| Parameter::new(*name, value, 1.0).with_unit(unit))
        .collect();
    for parameter in forces.iter().flat_map(|force| force.parameters()) {
        if all.iter().all(|known| known.name != parameter.name) {
            all.push(parameter);
        }
    }
    all
}

fn find(
    forces: &[Arc<dyn ForceModel>],
    spacecraft: &Spacecraft,
    name: &str,
) -> Result<Parameter, Error> {
    let all = all_parameters(forces, spacecraft);
    all.iter()
        .find(|parameter| parameter.name == name)
        .cloned()
        .ok_or_else(|| {
            let names: Vec<_> = all
                .iter()
                .map(|parameter| parameter.name.as_str())
                .collect();
            let nearest = orbitrace_environment::nearest_word(name, names.iter().copied());
            let guess = nearest
                .map(|it| format!("did you mean {it:?}? "))
                .unwrap_or_default();
            let remedy = format!("{guess}These forces have {}", names.join(", "));
            Error::input(
                "parameters",
                format!("there is no parameter {name:?}"),
                remedy,
            )
        })
}

fn value_in(force: &dyn ForceModel, name: &str) -> Option<f64> {
    force
        .parameters()
        .iter()
        .find(|parameter| parameter.name == name)
        .map(|parameter| parameter.value)
}

fn changed(force: &dyn ForceModel, name: &str, value: f64) -> Result<Arc<dyn ForceModel>, Error> {
    let changed = force
        .with_parameter(name, value)
        .filter(|it| value_in(it.as_ref(), name).is_some());
    changed.map(Arc::from).ok_or_else(|| {
        let problem = format!(
            "{} lists the parameter {name:?}, but cannot change it",
            force.name()
        );
        Error::input("parameters", problem, "write its with_parameter")
    })
}

/// One force, with a parameter raised and lowered.
pub(super) struct Variant {
    pub force: usize,
    pub models: [Arc<dyn ForceModel>; 2],
    /// Of the parameter in each, as the force itself holds it.
    pub changes: [f64; 2],
}

pub(super) struct Variable {
    /// For a property of the spacecraft, its place in a column.
    pub row: Option<usize>,
    pub variants: Vec<Variant>,
}

impl Variable {
    pub fn named(
        forces: &[Arc<dyn ForceModel>],
        spacecraft: &Spacecraft,
        name: &str,
    ) -> Result<Self, Error> {
        let Parameter { value, scale, .. } = find(forces, spacecraft, name)?;
        let step = CENTRAL_STEP * value.abs().max(scale);
        Error::require_positive(
            "parameters",
            step,
            "each a finite value, and a scale above zero",
        )?;
        let mut variants = Vec::new();
        for (index, force) in forces.iter().enumerate() {
            let Some(own) = value_in(force.as_ref(), name) else {
                continue;
            };
            if own != value {
                let problem = format!("{name:?} is {value}, but {own} in {}", force.name());
                return Err(Error::input(
                    "parameters",
                    problem,
                    "give it one value, or two names",
                ));
            }
            let models = [
                changed(force.as_ref(), name, value + step)?,
                changed(force.as_ref(), name, value - step)?,
            ];
            let changes = models
                .each_ref()
                .map(|model| value_in(model.as_ref(), name).unwrap_or(value) - value);
            Error::require_positive(
                "parameters",
                changes[0],
                "a with_parameter that sets the value",
            )?;
            variants.push(Variant {
                force: index,
                models,
                changes,
            });
        }
        let row = PROPERTIES
            .iter()
            .position(|(known, _)| *known == name)
            .map(|index| MASS + index);
        Ok(Self { row, variants })
    }
}

impl Propagator {
    /// The spacecraft's parameters, and then those of the forces.
    pub fn parameters(&self, spacecraft: &Spacecraft) -> Vec<Parameter> {
        all_parameters(&self.model.forces, spacecraft)
    }

    /// The parameter of this name. The error lists those that exist.
    pub fn parameter(&self, spacecraft: &Spacecraft, name: &str) -> Result<Parameter, Error> {
        find(&self.model.forces, spacecraft, name)
    }

    /// This propagator and the spacecraft, with other values of some parameters.
    pub fn with_parameters(
        &self,
        spacecraft: &Spacecraft,
        values: &[(&str, f64)],
    ) -> Result<(Self, Spacecraft), Error> {
        let (mut builder, mut spacecraft) = (self.to_builder(), spacecraft.clone());
        for &(name, value) in values {
            self.parameter(&spacecraft, name)?;
            if let Some(index) = PROPERTIES.iter().position(|(known, _)| *known == name) {
                set_property(&mut spacecraft, index, value);
            }
            let forces = builder.model.forces.iter_mut();
            for force in forces.filter(|force| value_in(force.as_ref(), name).is_some()) {
                *force = changed(force.as_ref(), name, value)?;
            }
        }
        Ok((builder.build()?, spacecraft))
    }
}
