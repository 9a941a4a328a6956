//! Reads the `[ensemble]` table, and checks it against the rest of the scenario.

use toml::Spanned;

use super::keys::{Axis, Distribution, Keys, Varied, entry};
use super::objects::{self, Object};
use super::{EnsembleSettings, Fingerprint, Overrides};
use crate::error::Fault;
use crate::keys::{Root, span};
use crate::reader::{self, Places, required};
use crate::start::{self, Observed};
use crate::{ParsedScenario, Scenario, covariance};

const MAX_MEMBERS: u64 = 10_000_000;
/// A member's states are held in memory until it ends, at 56 bytes each.
const MAX_STATES: i128 = 100_000;

impl EnsembleSettings {
    pub fn read(parsed: &ParsedScenario, overrides: &Overrides) -> Result<Self, Fault> {
        let (root, folder) = (&parsed.root, &parsed.root.folder);
        let absent = Keys::default();
        let keys = root.ensemble.as_deref().map_or(&absent, Spanned::get_ref);
        let are_built_in = overrides.additions.forces.is_empty();
        let listings = objects::list(keys, folder, are_built_in)?;
        let (loaded, mut varied) = (parsed.load()?, Vec::new());
        let origin = || {
            let file = loaded.orbit_file.as_ref();
            let (epoch, _) = start::read_epoch(root, file, None, &mut Places::default())?;
            let named = reader::center(root.orbit.as_deref().map(Spanned::get_ref))?;
            Ok((epoch, file.and_then(|it| it.center()).unwrap_or(named)))
        };
        let mut objects = objects::read(listings, origin, &mut varied)?;
        let listed = Vec::from_iter(varied.iter().map(|it| it.name.as_str()));
        let scenario = loaded.build(stand_in(root, &objects)?, &listed)?;
        let mut warnings = scenario.warnings().to_vec();
        warnings.extend(
            objects::make_inertial(&mut objects, root, &scenario)?
                .filter(|it| !warnings.contains(it)),
        );

        let unit_warning = objects::unit_warning(&objects, &varied, &scenario);
        // The first object may stand in for the scenario's orbit.
        warnings.retain(|it| !unit_warning.as_ref().is_some_and(|own| own.ends_with(it)));
        warnings.extend(unit_warning);
        warnings.extend(objects::tle_warning(&objects));

        let mut fingerprint = Fingerprint::of(&parsed.text, &folder.path)?;
        for force in &overrides.additions.forces {
            fingerprint.note(force.name().as_bytes());
            force
                .parameters()
                .iter()
                .for_each(|it| fingerprint.note(&it.value.to_le_bytes()));
        }
        for (name, value) in &overrides.additions.parameters {
            fingerprint.note(&[name.as_bytes(), &value.to_le_bytes()].concat());
        }
        let draws = overrides
            .members
            .or(keys.members.as_ref().map(|it| *it.get_ref()));
        read_sweep(keys, &mut varied)?;
        if draws.is_some() {
            read_random(root, keys, &scenario, &mut varied)?;
        }
        for it in &mut varied {
            let parameter = scenario
                .propagator
                .parameter(&scenario.spacecraft, &it.name);
            it.value = parameter
                .map_err(|error| Places::within(it.place.clone()).fault(error))?
                .value;
            // Their order sets the order of the members.
            fingerprint.note(it.name.as_bytes());
            let idle = crate::idle::idle_warning(&it.name);
            if scenario.is_idle(root, &it.name) && !warnings.contains(&idle) {
                warnings.push(idle);
            }
        }
        fingerprint.note(&[u8::from(overrides.states)]);

        let table = root.covariance.as_deref().filter(|_| draws.is_some());
        let state = table.map(covariance::read_state).transpose()?.flatten();
        let axes = table
            .map(|it| it.get_ref().turning_axes())
            .transpose()?
            .flatten();
        let points = varied
            .iter()
            .filter_map(|it| it.axis.as_ref().map(Axis::count))
            .reduce(u64::saturating_mul);
        let mut settings = Self {
            seed: overrides.seed.or(keys.seed).unwrap_or(0),
            counts: [
                Some(objects.len() as u64).filter(|it| *it > 0),
                points,
                draws,
            ],
            covariance: state,
            covariance_turns: axes.is_some(),
            scenario,
            fingerprint,
            warnings,
            objects,
            varied,
        };
        settings.check_counts(root, keys, overrides)?;
        settings.check_output(root, overrides)?;
        Ok(settings)
    }

    fn check_counts(
        &mut self,
        root: &Root,
        keys: &Keys,
        overrides: &Overrides,
    ) -> Result<(), Fault> {
        let table = span(&root.ensemble);
        let place = match overrides.members {
            Some(_) => None,
            None => span(&keys.members).or(table),
        };
        let refuse = |problem: &str, remedy: &str| Err(Fault::new(place.clone(), problem, remedy));
        let is_random =
            self.covariance.is_some() || self.varied.iter().any(|it| it.distribution.is_some());
        let has_cases = self.counts[..2] != [None; 2];
        match self.counts[2] {
            None if !keys.random.is_empty() || (!has_cases && root.covariance.is_some()) => {
                return refuse(
                    "members is missing",
                    "add members = 1000 to [ensemble], for so many draws",
                );
            }
            None if !has_cases => {
                let remedy = "add [ensemble.sweep], objects, or members with [covariance] or [ensemble.random]";
                return refuse("the scenario describes no ensemble", remedy);
            }
            None if root.covariance.is_some() => {
                self.warnings
                    .push("nothing is drawn from [covariance], since members is not set".into());
            }
            Some(0) => return refuse("members is 0", "give 1 or more"),
            Some(_) if !is_random => {
                let remedy = "add [covariance] or [ensemble.random], or leave members out";
                return refuse(
                    "members counts random draws, and there is nothing to draw",
                    remedy,
                );
            }
            _ => {}
        }
        if self.count() > MAX_MEMBERS {
            let count: f64 = self.counts.iter().flatten().map(|it| *it as f64).product();
            let problem =
                format!("the ensemble has {count} members, and the limit is {MAX_MEMBERS}");
            return refuse(
                &problem,
                "take fewer draws, grid points or objects: their numbers multiply",
            );
        }
        Ok(())
    }

    fn check_output(&mut self, root: &Root, overrides: &Overrides) -> Result<(), Fault> {
        if !overrides.states {
            return Ok(());
        }
        let table = self.scenario.table();
        if !table.extra_columns().is_empty() {
            self.warnings
                .push("an ensemble's states come without the columns of [output]".into());
        }
        let states =
            self.scenario.duration.total_nanoseconds().abs() / table.step().total_nanoseconds();
        if states > MAX_STATES {
            return Err(Fault::new(
                span(&root.output.step),
                format!(
                    "each member would have {states} steps of output, and the limit is {MAX_STATES}"
                ),
                "set a longer step in [output]",
            ));
        }
        Ok(())
    }
}

/// An orbit with which to check a scenario that has only its objects'.
fn stand_in(root: &Root, objects: &[Object]) -> Result<Option<Observed>, Fault> {
    let place = span(&root.ensemble);
    if let Some(index) = objects.iter().position(|it| it.orbit.is_none())
        && !start::states_orbit(root)
    {
        let remedy = "give it one, in a table as x_km, y_km, z_km, vx_km_s, vy_km_s and vz_km_s, or add an [orbit] for it to take";
        return Err(Fault::new(
            place,
            format!("object {} of the list has no orbit", index + 1),
            remedy,
        ));
    }
    let orbits: Option<Vec<_>> = objects.iter().map(|it| it.orbit.as_ref()).collect();
    let Some(orbits) = orbits.filter(|it| !it.is_empty()) else {
        return Ok(None);
    };
    // The farthest, so that one below the surface fails alone.
    let usable = orbits.iter().filter_map(|it| it.as_ref().ok());
    let Some(orbit) =
        usable.max_by(|one, other| one.position_km.norm().total_cmp(&other.position_km.norm()))
    else {
        let cause = orbits[0].as_ref().err().cloned().unwrap_or_default();
        return Err(Fault::from_message(
            place,
            &format!("no object has an orbit: {cause}"),
            "check the list",
        ));
    };
    if start::states_orbit(root) {
        return Ok(None);
    }
    required(
        &root.duration,
        None,
        "duration",
        "duration = \"1 day\" at the top",
    )?;
    Ok(Some(Observed {
        epoch: start::read_epoch(root, None, None, &mut Places::default())?,
        end: orbit.epoch,
        orbit: Some(*orbit),
    }))
}

fn conflict(name: &str, place: std::ops::Range<usize>) -> Fault {
    let remedy = "keep one of them; only a sigma goes together with a swept or listed value";
    Fault::new(place, format!("{name} is varied in two ways"), remedy)
}

fn read_sweep(keys: &Keys, varied: &mut Vec<Varied>) -> Result<(), Fault> {
    let mut sweeps = Vec::from_iter(&keys.sweep);
    sweeps.sort_by_key(|(_, value)| value.span().start);
    for (name, value) in sweeps {
        let parameter = entry(varied, name, value.span());
        if parameter.is_listed {
            return Err(conflict(name, value.span()));
        }
        parameter.axis = Some(Axis::read(name, value)?);
    }
    Ok(())
}

fn read_random(
    root: &Root,
    keys: &Keys,
    scenario: &Scenario,
    varied: &mut Vec<Varied>,
) -> Result<(), Fault> {
    let sigmas = root
        .covariance
        .iter()
        .flat_map(|it| &it.get_ref().parameter_sigmas);
    let is_bias = |name: &str| scenario.covariance().is_some_and(|it| it.is_bias(name));
    for (name, sigma) in sigmas.filter(|(name, _)| !is_bias(name)) {
        entry(varied, name, sigma.span()).distribution = Some(Distribution::Normal {
            sigma: *sigma.get_ref(),
        });
    }
    for (name, value) in &keys.random {
        let (parameter, distribution) = (
            entry(varied, name, value.span()),
            Distribution::read(name, value)?,
        );
        let has_value = parameter.is_listed || parameter.axis.is_some();
        if parameter.distribution.is_some()
            || (has_value && matches!(distribution, Distribution::Uniform { .. }))
        {
            return Err(conflict(name, value.span()));
        }
        parameter.distribution = Some(distribution);
    }
    Ok(())
}
