//! The conventions, and the `[data]` and `[integrator]` tables.

use orbitrace_dynamics::Integrator;
use orbitrace_environment::Environment;
use orbitrace_formats::read_space_weather;

use crate::error::Fault;
use crate::keys;
use crate::reader::{self, Places};

pub(crate) fn read_environment(
    root: &keys::Root,
    places: &mut Places,
) -> Result<Environment, Fault> {
    let mut environment = Environment::embedded();
    if let Some(name) = &root.data.space_weather {
        let table = read_space_weather(&root.folder.resolve(name)).map_err(|error| {
            let message = format!("cannot read {:?}: {error}", name.get_ref());
            let remedy = "give its path from the scenario's folder";
            Fault::from_message(name.span(), &message, remedy)
        })?;
        environment = environment.with_space_weather(table);
    }
    if let Some(word) = &root.conventions {
        environment = environment.with_conventions(word.read()?);
    }
    let Some(list) = &root.data.spk else {
        return Ok(environment);
    };
    places.note("spk", list);
    let paths = reader::distinct(&root.data.spk, |name| Ok(root.folder.resolve(name)))?;
    if paths.is_empty() {
        let remedy = "name a file, or remove the key to use the built-in DE440";
        return Err(Fault::new(list.span(), "spk names no file", remedy));
    }
    environment
        .with_spk_files(&paths)
        .map_err(|error| places.fault(error.into()))
}

pub(crate) fn read_integrator(
    keys: &keys::Integrator,
    places: &mut Places,
) -> Result<Integrator, Fault> {
    let mut integrator = Integrator::default();
    if let Some(word) = &keys.method {
        integrator.method = word.read()?;
    }
    if let Some(word) = &keys.simd {
        places.note("simd", word);
        integrator.simd = word.read()?;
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
