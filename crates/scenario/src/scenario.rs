use std::path::Path;

use hifitime::{Duration, Epoch};
use orbitrace_albedo_pressure::{EarthRadiation, PlanetLight};
use orbitrace_drag::Drag;
use orbitrace_dynamics::{
    Error, Integrator, Method, Orbit, Propagator, Run, Simd, Spacecraft, Trajectory,
};
use orbitrace_environment::time::{self, Scale};
use orbitrace_environment::{Body, Conventions, EarthOrientation, Environment};
use orbitrace_formats::read_text;
use orbitrace_gravity::ThirdBody;
use orbitrace_radiometry::Radiation;
use orbitrace_srp::{Shadow, SolarPressure, Surface};

use crate::columns::{Columns, Group};
use crate::drag::{read_drag, read_weather_file};
use crate::error::Fault;
use crate::gravity::CentralGravity;
use crate::reader::{self, Places, required};
use crate::{
    Manoeuvres, ScenarioError, Table, Thermal, empirical, eop, events, forces, frames, keys,
    magnitude, orbit, radiation, start, surface, thermal,
};

const LARGEST_FILE_BYTES: u64 = 1 << 20;

/// A scenario that has been read and checked, so that its run can start.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Scenario {
    /// The forces, events and integrator.
    pub propagator: Propagator,
    /// The initial orbit.
    pub orbit: Orbit,
    /// The spacecraft.
    pub spacecraft: Spacecraft,
    /// The spacecraft's name.
    pub name: Option<String>,
    /// The spacecraft's international designator.
    pub id: Option<String>,
    /// The span of the run, negative going backward.
    pub duration: Duration,
    /// The time scale of the epoch, which output uses too.
    pub scale: Scale,
    solar_pressure: Option<SolarPressure>,
    third_bodies: Vec<Body>,
    gravity: CentralGravity,
    surface: Surface,
    radiation: Radiation,
    uses_planet: bool,
    thermal: Option<Thermal>,
    drag: Option<Drag>,
    table: Table,
    manoeuvres: Manoeuvres,
    uses_earth_orientation: bool,
    warnings: Vec<String>,
}

impl Scenario {
    /// Reads a scenario file.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, ScenarioError> {
        let path = path.as_ref();
        let text = read_text(path, LARGEST_FILE_BYTES).map_err(|error| {
            let problem = format!("cannot read the scenario: {error}");
            Fault::new(None, problem, "give the path of a TOML file")
                .in_file(&path.to_string_lossy(), "")
        })?;
        Self::from_text(&text, path)
    }

    /// Reads a scenario as if from the file `path`, to which the paths in it are relative.
    pub fn from_text(text: &str, path: impl AsRef<Path>) -> Result<Self, ScenarioError> {
        let path = path.as_ref();
        reader::parse(text)
            .and_then(|root| Self::read(&root, path.parent().unwrap_or(Path::new(""))))
            .map_err(|fault| fault.in_file(&path.to_string_lossy(), text))
    }

    /// Runs the scenario.
    pub fn propagate(&self) -> Result<Trajectory, Error> {
        self.propagator
            .propagate(&self.orbit, &self.spacecraft, self.duration)
    }

    /// The run, before its first step.
    pub fn start(&self) -> Result<Run, Error> {
        self.propagator
            .start(&self.orbit, &self.spacecraft, self.duration)
    }

    /// The output table, before its first row.
    pub fn table(&self) -> Table {
        self.table.clone()
    }

    /// The radiation pressure, if it is on.
    pub fn solar_pressure(&self) -> Option<&SolarPressure> {
        self.solar_pressure.as_ref()
    }

    /// The central body's field, tides and relativity.
    pub fn gravity(&self) -> &CentralGravity {
        &self.gravity
    }

    /// The drag, if it is on.
    pub fn drag(&self) -> Option<&Drag> {
        self.drag.as_ref()
    }

    /// The bodies that pull besides the central one.
    pub fn third_bodies(&self) -> &[Body] {
        &self.third_bodies
    }

    /// The shadow of the radiation pressure, or the default one if that force is off.
    pub fn shadow(&self) -> &Shadow {
        &self.radiation.sunlight.shadow
    }

    /// The shape that light pushes on.
    pub fn surface(&self) -> &Surface {
        &self.surface
    }

    /// The light of the forces that are on, and the default light in place of those that are off.
    pub fn radiation(&self) -> &Radiation {
        &self.radiation
    }

    /// The planet's light, if a force, the temperature or a column uses it.
    pub fn planet_light(&self) -> Option<&PlanetLight> {
        self.radiation.planet.as_ref().filter(|_| self.uses_planet)
    }

    /// The thermal model, if there is one.
    pub fn thermal(&self) -> Option<&Thermal> {
        self.thermal.as_ref()
    }

    /// The impulses and burns.
    pub fn manoeuvres(&self) -> &Manoeuvres {
        &self.manoeuvres
    }

    /// The Earth orientation parameters, if the start, a force or the output uses them.
    pub fn earth_orientation(&self) -> Option<&EarthOrientation> {
        let parameters = self.propagator.environment().earth_orientation();
        self.uses_earth_orientation.then_some(parameters)
    }

    /// What the run has to assume.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    fn read(root: &keys::Root, folder: &Path) -> Result<Self, Fault> {
        let places = &mut Places::default();
        let (epoch, scale) = start::read_epoch(root, places)?;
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

        let environment = read_environment(root, folder, places)?;
        let (mut environment, eop_warning) = eop::read_eop(&root.data.eop, folder, environment)?;
        let gravity = CentralGravity::read(root, folder, &mut environment, places)?;
        let start = start::read_start(root, epoch, &environment, places)?;
        let orbit = start.orbit;
        let surface = surface::read_surface(root)?;
        let spacecraft = orbit::read_spacecraft(root, places)?;
        let srp = root
            .forces
            .srp
            .as_ref()
            .map(|keys| forces::read_srp(keys.get_ref(), places));
        let solar_pressure = srp.transpose()?.map(|it| it.with_surface(surface.clone()));
        let sunlight = solar_pressure.as_ref().map(SolarPressure::sunlight);
        let radiation = radiation::read_radiation(root, sunlight, orbit.center, folder)?;
        let third_bodies = forces::read_third_bodies(&root.forces, places)?;

        let mut builder = Propagator::builder(environment.clone())
            .integrator(read_integrator(&root.integrator, places)?);
        builder = gravity.add_to(builder);
        for body in &third_bodies {
            builder = builder.force(ThirdBody::new(*body));
        }
        if let Some(pressure) = &solar_pressure {
            builder = builder.force(pressure.clone());
        }
        if let Some(light) = root
            .forces
            .earth_radiation
            .as_ref()
            .and(radiation.planet.clone())
        {
            builder = builder.force(EarthRadiation::new(light).with_surface(surface.clone()));
        }
        let drag = read_drag(root, &surface, places)?;
        if let Some(drag) = &drag {
            builder = builder.force(drag.clone());
        }
        let manoeuvres = Manoeuvres::read(root, (epoch, scale))?;
        builder = manoeuvres.add_to(empirical::add_to(
            builder,
            &root.forces,
            &radiation.sunlight.shadow,
            places,
        )?);
        for table in &root.events {
            builder = builder.event(events::read_event(table)?);
        }
        let propagator = builder.build().map_err(|error| places.fault(error))?;
        // The library checks every value as a run starts, and here its errors still have places.
        let run = propagator.start(&orbit, &spacecraft, duration);
        let mut run = run.map_err(|error| places.fault(error))?;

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
        };
        let columns = columns.select(&root.output.columns)?;
        let uses_planet = root.forces.earth_radiation.is_some()
            || thermal.is_some()
            || columns.groups.contains(&Group::Radiation);
        let table = Table::read(&root.output, duration, columns)?;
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
        warnings.extend(
            radiation::borrowed_values_warning(root, &radiation, orbit.center)
                .filter(|_| uses_planet),
        );
        let names = root.spacecraft.as_ref().map(|table| table.get_ref());
        Ok(Self {
            propagator,
            orbit,
            spacecraft,
            name: names.and_then(|keys| keys.name.clone()),
            id: names.and_then(|keys| keys.id.clone()),
            duration,
            scale,
            solar_pressure,
            third_bodies,
            gravity,
            drag,
            surface,
            radiation,
            uses_planet,
            thermal: thermal.map(|(thermal, _)| thermal),
            table,
            manoeuvres,
            uses_earth_orientation,
            warnings,
        })
    }
}

fn leap_second_warning(latest: Epoch, scale: Scale) -> Option<String> {
    let expiry = time::leap_seconds_expiry().filter(|it| scale == Scale::Utc && *it < latest)?;
    let date = time::format_epoch(expiry, Scale::Utc).ok()?;
    Some(format!(
        "leap seconds are known until {date:.10}; none is added after that"
    ))
}

fn read_environment(
    root: &keys::Root,
    folder: &Path,
    places: &mut Places,
) -> Result<Environment, Fault> {
    let mut environment = read_weather_file(Environment::embedded(), root, folder)?;
    if let Some(word) = &root.conventions {
        let sets = [Conventions::Iers, Conventions::Gmat].map(|set| (set.name(), set));
        environment = environment.with_conventions(reader::choice(word, "conventions", &sets)?);
    }
    let Some(list) = &root.data.spk else {
        return Ok(environment);
    };
    places.note("spk", list);
    let paths = reader::distinct(&root.data.spk, |name| Ok(folder.join(name.get_ref())))?;
    if paths.is_empty() {
        let remedy = "name a file, or remove the key to use the built-in DE440";
        return Err(Fault::new(list.span(), "spk names no file", remedy));
    }
    environment
        .with_spk_files(&paths)
        .map_err(|error| places.fault(error.into()))
}

fn read_integrator(keys: &keys::Integrator, places: &mut Places) -> Result<Integrator, Fault> {
    let mut integrator = Integrator::default();
    if let Some(word) = &keys.method {
        let methods = [
            Method::GaussLegendre,
            Method::DormandPrince853,
            Method::DormandPrince54,
        ];
        integrator.method = reader::choice(word, "method", &methods.map(|it| (it.name(), it)))?;
    }
    if let Some(word) = &keys.simd {
        places.note("simd", word);
        let levels = [Simd::Portable, Simd::Avx2, Simd::Avx512];
        integrator.simd = reader::choice(word, "SIMD level", &levels.map(|it| (it.name(), it)))?;
    }
    if let Some(step) = &keys.max_step {
        places.note("max_step", step);
        integrator.max_step = Some(reader::duration(step)?);
    }
    integrator.tolerance = places
        .take("tolerance", &keys.tolerance)
        .unwrap_or(integrator.tolerance);
    integrator.max_steps = places
        .take("max_steps", &keys.max_steps)
        .unwrap_or(integrator.max_steps);
    Ok(integrator)
}
