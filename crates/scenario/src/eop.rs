//! The `eop` and `subdaily_eop` keys of `[data]`.

use orbitrace_environment::{Conventions, Environment};
use orbitrace_formats::EopFile;

use crate::error::Fault;
use crate::keys::{self, Folder, Optional, RelativePath};

/// The environment with the file's parameters, and a warning if its conventions need more of them.
pub(crate) fn read_eop(
    keys: &keys::Data,
    folder: &Folder,
    environment: Environment,
) -> Result<(Environment, Option<String>), Fault> {
    let (environment, warning) = read_file(&keys.eop, folder, environment)?;
    match &keys.subdaily_eop {
        Some(wanted) if !wanted.get_ref() => {
            let parameters = environment
                .earth_orientation()
                .clone()
                .without_subdaily_terms();
            Ok((environment.with_earth_orientation(parameters), warning))
        }
        Some(wanted) if environment.conventions() == Conventions::Gmat => {
            let problem = "the gmat conventions have no sub-daily terms";
            Err(Fault::new(
                wanted.span(),
                problem,
                "remove the key, or use the iers conventions",
            ))
        }
        _ => Ok((environment, warning)),
    }
}

fn read_file(
    name: &Optional<RelativePath>,
    folder: &Folder,
    environment: Environment,
) -> Result<(Environment, Option<String>), Fault> {
    let Some(name) = name else {
        return Ok((environment, None));
    };
    let path = folder.resolve(name);
    let file = EopFile::read(&path).map_err(|error| {
        let remedy =
            "give the path from the scenario's folder, or remove the key to use the built-in table";
        let mut fault = Fault::from_message(name.span(), &error.to_string(), remedy);
        fault.problem = format!("cannot read {path:?}: {}", fault.problem);
        fault
    })?;
    let lacking = !file.has_pole_offsets && environment.conventions() == Conventions::Iers;
    let warning = lacking.then(|| {
        format!(
            "{:?} has no dX and dY, so they are taken as zero, which costs about 1 cm in low orbit; \
             finals2000A has them",
            file.parameters.name()
        )
    });
    Ok((environment.with_earth_orientation(file.parameters), warning))
}
