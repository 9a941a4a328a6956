//! The `eop` and `subdaily_eop` keys of `[data]`.

use orbitrace_environment::{Conventions, Environment};
use orbitrace_formats::EopFile;

use crate::error::Fault;
use crate::keys::{self, Folder};

/// The environment with the file's parameters, and a warning if its conventions need more of them.
pub(crate) fn read_eop(
    keys: &keys::Data,
    folder: &Folder,
    mut environment: Environment,
) -> Result<(Environment, Option<String>), Fault> {
    let (conventions, mut warning) = (environment.conventions(), None);
    if let Some(name) = &keys.eop {
        let remedy =
            "give the path from the scenario's folder, or remove the key to use the built-in table";
        let file = folder.read(name, remedy, EopFile::read)?;
        if !file.has_pole_offsets && conventions == Conventions::Iers {
            warning = Some(format!(
                "{:?} has no dX and dY, so they are taken as zero, which costs about 1 cm in low orbit; \
                 finals2000A has them",
                file.parameters.name()
            ));
        }
        environment = environment.with_earth_orientation(file.parameters);
    }
    match &keys.subdaily_eop {
        Some(wanted) if !wanted.get_ref() => {
            let parameters = environment.earth_orientation().clone();
            environment = environment.with_earth_orientation(parameters.without_subdaily_terms());
        }
        Some(wanted) if conventions == Conventions::Gmat => {
            let problem = "the gmat conventions have no sub-daily terms";
            let remedy = "remove the key, or use the iers conventions";
            return Err(Fault::new(wanted.span(), problem, remedy));
        }
        _ => {}
    }
    Ok((environment, warning))
}
