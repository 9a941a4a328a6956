//! The conventions, and the `[data]` and `[integrator]` tables.

use std::path::Path;

use orbitrace_dynamics::{Integrator, Method, Simd};
use orbitrace_environment::{Conventions, Environment};

use crate::drag::read_weather_file;
use crate::error::Fault;
use crate::keys;
use crate::reader::{self, Places};

pub(crate) fn read_environment(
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

pub(crate) fn read_integrator(
    keys: &keys::Integrator,
    places: &mut Places,
) -> Result<Integrator, Fault> {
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
