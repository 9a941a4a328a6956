//! The part of a script before its mission: the resources and their fields.

use std::collections::{BTreeMap, BTreeSet};

use nalgebra::DMatrix;
use orbitrace_environment::Environment;

use super::{Assignment, Craft, Remarks, Sandbox, Stage};
use crate::error::{Checked, Fault, Place, problem, refuse, suggestion};
use crate::geometry::Sky;
use crate::resource::{Kind, Resource, Resources};
use crate::syntax::{self, items, leading_group, leading_name, sides};
use crate::value::Value;

/// GMAT's own limit on each side of an array.
pub(super) const MAX_ARRAY_SIDE: usize = 1000;
const MAX_RESOURCES: usize = 20_000;
const MAX_ARRAY_ELEMENTS: usize = 20_000_000;

impl Sandbox {
    /// Creates the resources and sets their fields. The statements that remain are the mission.
    pub fn load(
        whole_file: &Place,
        statements: Vec<Place>,
        faults: &mut Vec<Fault>,
    ) -> (Self, Vec<Place>) {
        let mut sandbox = Self {
            resources: Resources::built_in(whole_file),
            crafts: BTreeMap::new(),
            sky: Sky::new(Environment::embedded()),
            fired: BTreeMap::new(),
            latest: None,
            remarks: Remarks::default(),
            work: 0.into(),
        };
        // A field may name a resource that is created further down.
        let (creations, mut statements): (Vec<_>, Vec<_>) = statements
            .into_iter()
            .partition(|it| leading_name(&it.text).0 == "Create");
        let mut elements = 0;
        for place in &creations {
            if let Err(problem) = sandbox.create(place, &mut elements) {
                faults.push(problem.at(place));
            }
        }
        let begins = statements
            .iter()
            .position(|it| leading_name(&it.text).0 == "BeginMissionSequence");
        let (mut count, mut other_types) = (0, BTreeSet::new());
        for place in &statements[..begins.unwrap_or(statements.len())] {
            let name = leading_name(&place.text).0;
            let (owner, field) = name.split_once('.').unwrap_or((name, ""));
            match sandbox.configure(place) {
                Ok(true) => {}
                // An old script has no such line, and its mission begins with its first command.
                Ok(false) if begins.is_none() => break,
                Ok(false) => {
                    faults.push(
                        problem!("this is a command; put it after BeginMissionSequence").at(place),
                    );
                }
                // A propagator of a refused type has fields of its own, which are not at fault.
                Err(_) if other_types.contains(owner) => {}
                Err(problem) => {
                    other_types.extend((field == "Type").then_some(owner));
                    faults.push(problem.at(place));
                }
            }
            count += 1;
        }
        let mission = statements.split_off(count + usize::from(begins.is_some()));
        (sandbox, mission)
    }

    fn create(&mut self, place: &Place, elements: &mut usize) -> Checked<()> {
        let (type_name, mut rest) = leading_name(leading_name(&place.text).1);
        let kind = Kind::named(type_name).unwrap_or(Kind::Refused);
        if rest.is_empty() {
            refuse!("a name is missing; write as in Create Spacecraft Sat");
        }
        // A name that is at fault is created all the same, so that its uses are not blamed too.
        let mut outcome = Ok(());
        while !rest.is_empty() {
            let (name, after) = leading_name(rest);
            if !name.starts_with(|it: char| it.is_ascii_alphabetic()) || name.contains('.') {
                refuse!(
                    "{rest:?} is not a name; use letters, digits and _, and start with a letter"
                );
            }
            let size = leading_group(after, ['[', ']']);
            rest = size
                .map_or(after, |(_, after)| after)
                .trim_start_matches([',', ' ', '\t']);
            let mut resource = Resource::new(name, kind, place);
            resource.type_name = type_name.into();
            if kind == Kind::Array {
                match array(size.map_or("", |(inside, _)| inside), elements) {
                    Ok(value) => resource.value = value,
                    Err(problem) => outcome = outcome.and(Err(problem)),
                }
            }
            outcome = outcome.and(self.add(resource));
        }
        match kind {
            Kind::Refused if Kind::named(type_name).is_some() => {
                refuse!("{type_name} is not supported; remove it")
            }
            Kind::Refused => {
                let remedy = suggestion(type_name, Kind::names(), "remove it");
                refuse!("{type_name} is not a supported type of resource; {remedy}")
            }
            _ => outcome,
        }
    }

    fn add(&mut self, resource: Resource) -> Checked<()> {
        let (name, kind) = (&resource.name, resource.kind);
        if let Some(id) = self.resources.find(name) {
            // Older versions of GMAT saved the built-in systems with the rest.
            let other = &self.resources[id];
            if other.place.line == 0 && other.kind == kind {
                return Ok(());
            }
            refuse!("there is already a resource {name}; give this one another name");
        }
        if self.resources.count() >= MAX_RESOURCES {
            refuse!("there are over {MAX_RESOURCES} resources; split the script");
        }
        if kind.is_opaque() {
            self.remarks.skipped.insert(name.clone());
        }
        let id = self.resources.add(resource);
        if kind == Kind::Spacecraft {
            self.crafts.insert(id, Craft::new());
        }
        Ok(())
    }

    /// Carries out a statement, or gives `false` if it can only be a command.
    fn configure(&mut self, place: &Place) -> Checked<bool> {
        let (first, rest) = leading_name(&place.text);
        let Some((left, right)) = sides(&place.text).filter(|_| rest.starts_with(['=', '(']))
        else {
            return Ok(false);
        };
        if matches!(first, "If" | "While") {
            return Ok(false);
        }
        // Older scripts reach a body through the solar system.
        let of_body = left
            .strip_prefix("SolarSystem.")
            .filter(|it| it.contains('.'));
        let left = self.take_field_body(of_body.unwrap_or(left), place)?;
        let model = left
            .strip_suffix(".PrimaryBodies")
            .and_then(|name| self.resources.find(name));
        if model.is_some_and(|model| self.resources[model].reset("GravityField.")) {
            self.remarks.warn_at(
                place,
                "as in GMAT, this undoes the GravityField lines above it",
            );
        }
        match Assignment::read(
            &self.resources,
            (&left, right),
            Stage::Resources,
            &mut self.remarks,
        )? {
            Some(assignment) if !assignment.is_constant() => return Ok(false),
            Some(assignment) => self.assign(&assignment, Stage::Resources, place)?,
            None => {}
        }
        Ok(true)
    }

    /// Takes the body out of a name such as `Forces.GravityField.Earth.Degree`, and keeps it as a field.
    fn take_field_body(&mut self, left: &str, place: &Place) -> Checked<String> {
        let [model, "GravityField" | "Gravity", body, field] =
            left.split('.').collect::<Vec<_>>()[..]
        else {
            return Ok(left.into());
        };
        let id = self.resources.expect(model, &[Kind::ForceModel])?;
        self.resources.expect(body, &[Kind::Body])?;
        let forces = &mut self.resources[id];
        let known = forces.text("GravityField.Body");
        if !known.is_empty() && known != body {
            refuse!("a second gravity field is not supported; put {body} in PointMasses");
        }
        forces.set("GravityField.Body", Value::Text(body.into()), Some(place));
        Ok(format!("{model}.GravityField.{field}"))
    }
}

fn array(size: &str, elements: &mut usize) -> Checked<Value> {
    let side = |word: &&str| {
        syntax::number(word)
            .filter(|it| it.fract() == 0.0)
            .map(|it| it as usize)
            .filter(|it| (1..=MAX_ARRAY_SIDE).contains(it))
    };
    let [Some(rows), Some(columns)] = items(size).iter().map(side).collect::<Vec<_>>()[..] else {
        refuse!(
            "the array has no size; give rows and columns from 1 to {MAX_ARRAY_SIDE}, as in A[3,1]"
        );
    };
    *elements += rows * columns;
    if *elements > MAX_ARRAY_ELEMENTS {
        refuse!("the arrays have over {MAX_ARRAY_ELEMENTS} elements in all; make them smaller");
    }
    Ok(Value::Matrix(DMatrix::zeros(rows, columns)))
}
