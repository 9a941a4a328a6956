//! The third stage: reads the tables in the order in which they depend on each other, and checks the whole.

use hifitime::{Duration, Epoch};
use orbitrace_dynamics::Propagator;
use orbitrace_environment::time::{self, Scale};

use super::{LoadedScenario, Scenario};
use crate::columns::{Columns, Group};
use crate::error::Fault;
use crate::forces::{Forces, earth_radiation};
use crate::omitted_shadow::OmittedShadow;
use crate::orbit_file::OrbitFile;
use crate::reader::{self, required};
use crate::settings::read_integrator;
use crate::start::{Observed, Start};
use crate::{
    CentralGravity, InitialCovariance, Manoeuvres, Table, events, frames, keys, magnitude, orbit,
    start, surface, thermal,
};

impl LoadedScenario<'_> {
    /// `listed_parameters` are those that an ensemble's objects set, and so may turn a force on.
    pub fn build(
        self,
        observed: Option<Observed>,
        listed_parameters: &[&str],
    ) -> Result<Scenario, Fault> {
        let Self {
            mut environment,
            mut places,
            tracking,
            parsed,
            orbit_file,
            eop_warning,
        } = self;
        let (root, places) = (&parsed.root, &mut places);
        let (epoch, scale) = start::read_epoch(root, orbit_file.as_ref(), observed, places)?;
        let duration = match observed.filter(|_| root.duration.is_none()) {
            Some(observed) => observed.end - epoch,
            None => read_duration(root, (epoch, scale))?,
        };
        let guess = observed.and_then(|observed| observed.orbit);

        let named_center = reader::center(root.orbit.as_ref().map(|table| table.get_ref()))?;
        let center = orbit_file
            .as_ref()
            .and_then(OrbitFile::center)
            .or(guess.map(|orbit| orbit.center))
            .unwrap_or(named_center);
        let gravity = CentralGravity::read(root, center, &mut environment, places)?;
        let extras = orbit_file.as_ref().map(OrbitFile::extras);
        let start = match guess {
            Some(orbit) => Start {
                orbit,
                uses_earth_orientation: false,
                warnings: Vec::new(),
                note: None,
                equator_pole: None,
            },
            None => start::read_start(root, orbit_file, (epoch, scale), &environment, places)?,
        };
        let orbit = start.orbit;
        let surface = surface::read_surface(root)?;
        let spacecraft = orbit::read_spacecraft(root, places)?;
        let (forces, mut radiation) = Forces::read(
            root,
            gravity,
            orbit.center,
            &surface,
            listed_parameters,
            places,
        )?;

        let mut builder = Propagator::builder(environment.clone())
            .integrator(read_integrator(&root.integrator, places)?);
        for force in &forces.all {
            builder = builder.shared_force(force.clone());
        }
        let manoeuvres = Manoeuvres::read(root, (epoch, scale))?;
        builder = manoeuvres.add_to(builder);
        for table in &root.events {
            builder = builder.event(events::read_event(table, start.equator_pole)?);
        }
        if uses_shadow(root) {
            let bodies = (orbit.center, &*forces.third_bodies);
            for omitted in
                OmittedShadow::all(&radiation.sunlight.shadow, forces.get(), bodies, scale)
            {
                builder = builder.omission(omitted);
            }
        }
        let built = root.additions.build(builder, &spacecraft, &mut radiation);
        let (propagator, spacecraft) = built.map_err(|error| places.fault(error))?;
        // The library checks every value as a run starts, and here its errors still have places.
        let run = propagator.start(&orbit, &spacecraft, duration);
        let run = run.map_err(|error| places.fault(error))?;

        let flight = (&propagator, &orbit, &spacecraft);
        let thermal = root.thermal.as_ref().map(|table| {
            thermal::read_thermal(table, &radiation, flight, time::seconds_of(duration))
        });
        let thermal = thermal.transpose()?;
        let observer = root
            .magnitude
            .as_ref()
            .map(|table| magnitude::read_magnitude(table, root, &surface));
        let columns = Columns {
            groups: Vec::new(),
            frame: frames::read_output_frame(&root.output, orbit.center, &environment)?,
            propagator: propagator.clone(),
            radiation: radiation.clone(),
            thermal: thermal
                .as_ref()
                .map(|(thermal, thermometer)| (thermal.body, thermometer.clone())),
            observer: observer.transpose()?,
            covariance: root
                .covariance
                .as_ref()
                .map(|table| InitialCovariance::read(table, flight))
                .transpose()?,
        };
        let columns = columns.select(&root.output.columns)?;
        let uses_planet = root.forces.earth_radiation.is_some()
            || thermal.is_some()
            || columns.groups.contains(&Group::Radiation);
        let table = Table::read(&root.output, duration, columns)?;
        let mut run = table.prepare(run).map_err(|error| places.fault(error))?;
        table
            .clone()
            .next_row(&mut run)
            .map_err(|error| places.fault(error))?;

        let uses_earth_orientation =
            start.uses_earth_orientation || run.timeline().uses_earth_orientation();
        let mut warnings = start.warnings;
        // The start and the run may both have come to the end of the same table.
        warnings.retain(|warning| !run.warnings().contains(warning));
        warnings.extend(run.warnings());
        warnings.extend(eop_warning.filter(|_| uses_earth_orientation));
        warnings.extend(manoeuvres.warnings(epoch, duration));
        warnings.extend(leap_second_warning(epoch.max(epoch + duration), scale));
        if uses_planet {
            warnings.extend(earth_radiation::borrowed_values_warning(
                root,
                &radiation,
                orbit.center,
            ));
        }
        let names = root.spacecraft.as_ref().map(|table| table.get_ref());
        let mut scenario = Scenario {
            propagator,
            orbit,
            spacecraft,
            name: names.and_then(|keys| keys.name.clone()),
            id: names.and_then(|keys| keys.id.clone()),
            duration,
            scale,
            states_mass: names.is_some_and(|keys| keys.mass_kg.is_some()),
            forces,
            surface,
            radiation,
            uses_planet,
            thermal: thermal.map(|(thermal, _)| thermal),
            table,
            manoeuvres,
            tracking,
            uses_earth_orientation,
            warnings,
            notes: Vec::from_iter(start.note),
            files: root.folder.files.borrow().clone(),
        };
        scenario.warnings.extend(scenario.unit_warnings());
        scenario.warnings.extend(scenario.idle_warnings(root));
        scenario.notes.extend(scenario.idle_notes(root));
        let unused = extras.map(|it| it.warnings(&scenario, root));
        scenario.warnings.extend(unused.into_iter().flatten());
        Ok(scenario)
    }
}

/// Whether a force, the temperature, the magnitude or a column depends on the sunlight's shadow.
fn uses_shadow(root: &keys::Root) -> bool {
    let mut columns = root.output.columns.iter().flat_map(|it| it.get_ref());
    let is_lit = |name: &str| {
        ["shadow", "radiation"]
            .iter()
            .any(|it| it.eq_ignore_ascii_case(name.trim()))
    };
    root.forces.srp.is_some()
        || root.forces.ecom.is_some()
        || root.thermal.is_some()
        || root.magnitude.is_some()
        || columns.any(|name| is_lit(name.get_ref()))
}

fn read_duration(root: &keys::Root, (epoch, scale): (Epoch, Scale)) -> Result<Duration, Fault> {
    let span = required(
        &root.duration,
        None,
        "duration",
        "duration = \"24 days\" at the top",
    )?;
    let duration = reader::duration(span)?;
    time::format_epoch(epoch + duration, scale).map_err(|error| {
        Fault::new(
            span.span(),
            format!("at the end of the run, {}", error.problem),
            error.remedy,
        )
    })?;
    Ok(duration)
}

fn leap_second_warning(latest: Epoch, scale: Scale) -> Option<String> {
    let expiry = time::leap_seconds_expiry().filter(|it| scale == Scale::Utc && *it < latest)?;
    let date = time::format_epoch(expiry, Scale::Utc).ok()?;
    Some(format!(
        "leap seconds are known until {date:.10}; none is added after that"
    ))
}
