//! A scenario comes about in three stages: parse, load and build.

mod build;
mod describe;
mod load;
pub(crate) mod parse;
mod sample;
pub(crate) mod summary;

use std::path::{Path, PathBuf};

use hifitime::Duration;
pub use load::LoadedScenario;
use orbitrace_albedo_pressure::PlanetLight;
use orbitrace_drag::Drag;
use orbitrace_dynamics::{
    Context, Error, ForceError, Orbit, Propagator, Run, Spacecraft, Trajectory,
};
use orbitrace_environment::time::Scale;
use orbitrace_environment::{Body, EarthOrientation};
use orbitrace_radiometry::{Appearance, Radiation, Site};
use orbitrace_spacecraft::Surface;
use orbitrace_srp::{Shadow, SolarPressure};
pub use parse::ParsedScenario;

use crate::forces::Forces;
use crate::{
    Additions, CentralGravity, InitialCovariance, Manoeuvres, ScenarioError, Table, Thermal,
    Tracking,
};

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
    states_mass: bool,
    pub(crate) forces: Forces,
    surface: Surface,
    radiation: Radiation,
    uses_planet: bool,
    thermal: Option<Thermal>,
    table: Table,
    manoeuvres: Manoeuvres,
    tracking: Tracking,
    uses_earth_orientation: bool,
    warnings: Vec<String>,
    notes: Vec<String>,
    files: Vec<PathBuf>,
}

impl Scenario {
    /// Reads a scenario file.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, ScenarioError> {
        Self::from_text(&Self::read_text(&path)?, path)
    }

    /// Reads a scenario as if from the file `path`, to which the paths in it are relative.
    pub fn from_text(text: &str, path: impl AsRef<Path>) -> Result<Self, ScenarioError> {
        Self::from_text_with(text, path, &Additions::default())
    }

    /// The same, with what a program adds to the text.
    pub fn from_text_with(
        text: &str,
        path: impl AsRef<Path>,
        additions: &Additions,
    ) -> Result<Self, ScenarioError> {
        let parsed = ParsedScenario::new(text, path.as_ref(), additions)?;
        let built = parsed.load().and_then(|loaded| loaded.build(None, &[]));
        built.map_err(|fault| parsed.locate(fault))
    }

    /// The text of a scenario file, in whichever encoding it was saved.
    #[doc(hidden)]
    pub fn read_text(path: impl AsRef<Path>) -> Result<String, ScenarioError> {
        parse::read_file(path.as_ref())
    }

    /// Checks only the syntax and the names of the keys, so a fit's scenario passes too.
    ///
    /// The result is the text as strict TOML, with its keys in lower case.
    #[doc(hidden)]
    pub fn check_keys(text: &str, path: impl AsRef<Path>) -> Result<String, ScenarioError> {
        ParsedScenario::new(text, path.as_ref(), &Additions::default())?;
        Ok(crate::spelling::standard(text, false).into())
    }

    /// Runs the scenario.
    pub fn propagate(&self) -> Result<Trajectory, Error> {
        self.propagator
            .propagate(&self.orbit, &self.spacecraft, self.duration)
    }

    /// The run, before its first step. It follows the derivatives that the table needs.
    pub fn start(&self) -> Result<Run, Error> {
        self.table.prepare(
            self.propagator
                .start(&self.orbit, &self.spacecraft, self.duration)?,
        )
    }

    /// How well the start is known, if the scenario says so.
    pub fn covariance(&self) -> Option<&InitialCovariance> {
        self.table.initial_covariance()
    }

    /// The output table, before its first row.
    pub fn table(&self) -> Table {
        self.table.clone()
    }

    /// The initial mass, if the scenario gives one.
    #[doc(hidden)]
    pub fn stated_mass_kg(&self) -> Option<f64> {
        self.states_mass.then_some(self.spacecraft.mass_kg)
    }

    /// The radiation pressure, if it is on.
    pub fn solar_pressure(&self) -> Option<&SolarPressure> {
        self.forces.get()
    }

    /// The central body's field, tides and relativity.
    pub fn gravity(&self) -> &CentralGravity {
        &self.forces.gravity
    }

    /// The drag, if it is on.
    pub fn drag(&self) -> Option<&Drag> {
        self.forces.get()
    }

    /// The bodies that pull besides the central one.
    pub fn third_bodies(&self) -> &[Body] {
        &self.forces.third_bodies
    }

    /// The shadow of the radiation pressure, or the default one if that force is off.
    pub fn shadow(&self) -> &Shadow {
        &self.radiation.sunlight.shadow
    }

    /// The shadow in which eclipses are sought: that of every body of the run.
    #[doc(hidden)]
    pub fn eclipse_shadow(&self) -> Shadow {
        crate::omitted_shadow::of_every_body(self.shadow(), self.bodies())
    }

    /// Whether a body that passes before the Sun is too small to count, and was not asked for.
    #[doc(hidden)]
    pub fn is_transit(&self, body: Body, context: &Context<'_>) -> Result<bool, ForceError> {
        let is_named = self.shadow().bodies(self.orbit.center).contains(&body);
        Ok(!is_named && crate::omitted_shadow::is_speck(body, context)?)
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

    /// The site of `[magnitude]` and what it looks at, if there is one.
    #[doc(hidden)]
    pub fn observer(&self) -> Option<&(Site, Appearance)> {
        self.table.observer()
    }

    /// The impulses and burns.
    pub fn manoeuvres(&self) -> &Manoeuvres {
        &self.manoeuvres
    }

    /// The stations, and what is said about their measurements.
    pub fn tracking(&self) -> &Tracking {
        &self.tracking
    }

    /// The Earth orientation parameters, if the start, a force or the output uses them.
    pub fn earth_orientation(&self) -> Option<&EarthOrientation> {
        let parameters = self.propagator.environment().earth_orientation();
        self.uses_earth_orientation.then_some(parameters)
    }

    /// Records that a command has used those parameters for something else, such as a station.
    #[doc(hidden)]
    pub fn mark_earth_orientation_used(&mut self) {
        self.uses_earth_orientation = true;
    }

    /// Its own file, and those that it names.
    #[doc(hidden)]
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// What is valid as it is written, but may not be what its author meant.
    #[doc(hidden)]
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// What the run has to assume.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}
