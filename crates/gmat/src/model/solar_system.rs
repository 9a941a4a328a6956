//! The environment that a script's bodies and its SolarSystem describe.

use std::path::PathBuf;

use orbitrace_environment::{Body, Constants, Conventions, Environment};
use orbitrace_formats::EopFile;

use super::DataFiles;
use crate::error::{Fault, problem};
use crate::resource::{ROTATION_FIELDS, rotation_of};
use crate::sandbox::Sandbox;

const STOCK_EOP_FILE: &str = "eopc04_08.62-now";

impl Sandbox {
    /// Reads the data files. SPK files that the user gives take the place of the script's source.
    pub fn open_sky(&mut self, files: &DataFiles, spk: &[PathBuf]) -> Vec<Fault> {
        let environment = Environment::embedded().with_conventions(Conventions::Gmat);
        self.sky.set_environment(environment);
        let mut faults: Vec<_> = Body::ALL
            .iter()
            .filter_map(|body| self.check_rotation(*body))
            .collect();
        faults.extend(self.read_ephemeris(files, spk).err());
        faults.extend(self.read_eop(files).err());
        self.apply_constants();
        faults
    }

    /// Gives the environment the bodies' current fields.
    pub fn apply_constants(&mut self) {
        let earth_flattening = self.resources.body(Body::Earth).number("Flattening");
        let mut constants =
            Constants::of(Conventions::Gmat).with_earth_flattening(earth_flattening);
        let mut environment = self.sky.environment().clone();
        for &body in Body::ALL {
            let resource = self.resources.body(body);
            constants = constants
                .with_gm_km3_s2(body, resource.number("Mu"))
                .with_radius_km(body, resource.number("EquatorialRadius"));
            // GMAT's Neptune has periodic terms, as the built-in one has.
            if body != Body::Neptune {
                environment = environment.with_rotation(body, rotation_of(resource));
            }
        }
        self.sky
            .set_environment(environment.with_constants(constants));
    }

    fn check_rotation(&self, body: Body) -> Option<Fault> {
        let resource = self.resources.body(body);
        let (source, has_own_model) = match body {
            Body::Earth => ("FK5IAU1980", true),
            Body::Moon => ("DEFile", true),
            Body::Neptune => ("IAU2002", true),
            _ => ("IAUSimplified", false),
        };
        let changed = ROTATION_FIELDS
            .split_whitespace()
            .find(|it| has_own_model && resource.is_set(it));
        let is_other = !["", source].contains(&resource.text("RotationDataSource"));
        let field = changed.or(is_other.then_some("RotationDataSource"))?;
        Some(resource.blame(
            field,
            problem!("{} turns only by {source}; remove the line", resource.name),
        ))
    }

    fn read_ephemeris(&mut self, files: &DataFiles, spk: &[PathBuf]) -> Result<(), Fault> {
        let system = self.resources.solar_system();
        let (source, written) = (system.text("EphemerisSource"), system.text("SPKFilename"));
        let named = files
            .find(written, "planetary_ephem/spk")
            .filter(|_| source == "SPICE");
        let paths = if spk.is_empty() {
            Vec::from_iter(named)
        } else {
            spk.into()
        };
        if paths.is_empty() {
            let meant = match (source, system.text("DEFilename")) {
                ("SPICE", _) if !written.is_empty() => format!("{written:?}, which was not found"),
                ("SPICE", _) => "its SPK file".into(),
                (_, "") => source.into(),
                (_, file) => format!("{file:?}"),
            };
            self.remarks.note(format!(
                "The Sun, the Moon and the planets are from DE440, where GMAT uses {meant}. --spk gives another ephemeris."
            ));
            return Ok(());
        }
        let environment = self.sky.environment().clone();
        let environment = environment
            .with_spk_files(&paths)
            .map_err(|error| system.blame("SPKFilename", error))?;
        self.remarks.note(format!(
            "The Sun, the Moon and the planets are from {}. The Moon's axes are from DE440.",
            environment.ephemeris_name()
        ));
        self.sky.set_environment(environment);
        Ok(())
    }

    fn read_eop(&mut self, files: &DataFiles) -> Result<(), Fault> {
        let earth = self.resources.body(Body::Earth);
        let blame = |problem| earth.blame("EopFileName", problem);
        let found = files.find_table(earth.text("EopFileName"), STOCK_EOP_FILE, "planetary_coeff");
        let Some(path) = found.map_err(blame)? else {
            self.remarks.note("The Earth's orientation is from the built-in table. With --gmat-dir it is from GMAT's.".into());
            return Ok(());
        };
        let file = EopFile::read(&path)
            .map_err(|error| blame(problem!("cannot read {path:?}: {error}")))?;
        self.remarks
            .note(format!("The Earth's orientation is from {path:?}."));
        let environment = self.sky.environment().clone();
        self.sky
            .set_environment(environment.with_earth_orientation(file.parameters));
        Ok(())
    }
}
