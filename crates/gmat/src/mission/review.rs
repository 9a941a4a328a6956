//! The checks that need several resources, made before the run.

use std::collections::BTreeSet;

use super::{Action, Command};
use crate::error::{Checked, Fault};
use crate::model::{DataFiles, Forces};
use crate::resource::{Id, Kind, Resource};
use crate::sandbox::Sandbox;

/// A propagator that names no force model has GMAT's default one.
pub(super) fn forces_of(
    sandbox: &mut Sandbox,
    propagator: Id,
    files: &DataFiles,
) -> Result<Forces, Vec<Fault>> {
    let (resources, environment) = (&sandbox.resources, sandbox.sky.environment());
    let propagator = &resources[propagator];
    let default = Resource::new(&propagator.name, Kind::ForceModel, &propagator.place);
    let model = resources
        .find(propagator.text("FM"))
        .map_or(&default, |id| &resources[id]);
    Forces::read(resources, model, environment, files, &mut sandbox.remarks)
}

/// Tries each force model and each burn that a command uses.
pub(crate) fn review(sandbox: &mut Sandbox, commands: &[Command], files: &DataFiles) -> Vec<Fault> {
    let (mut faults, mut propagators) = (Vec::new(), BTreeSet::new());
    for command in Command::flatten(commands) {
        let checked: Checked<()> = match command.action {
            Action::Propagate(ref propagation) => {
                propagators.extend(propagation.flown.iter().map(|(_, propagator)| *propagator));
                Ok(())
            }
            Action::Maneuver { burn, craft, .. } => {
                let burn = &sandbox.resources[burn];
                let tanks = burn
                    .is_on("DecrementMass")
                    .then(|| sandbox.tanks_of(craft, burn));
                tanks
                    .transpose()
                    .and(sandbox.burn_axes(craft, burn))
                    .map(drop)
            }
            Action::FiniteBurn { burn, craft, .. } => sandbox.engines_of(craft, burn).map(drop),
            _ => Ok(()),
        };
        faults.extend(checked.err().map(|problem| problem.at(&command.place)));
    }
    for propagator in propagators {
        if let Err(found) = forces_of(sandbox, propagator, files) {
            faults.extend(found);
        }
    }
    faults
}
