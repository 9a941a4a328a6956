//! What the orbit's file says beyond the state, and how the scenario departs from that.

use hifitime::Epoch;
use orbitrace_environment::Body;
use orbitrace_formats::{Ephemeris, SpacecraftParameters};

use crate::orbit_file_manoeuvres::{self, Change};
use crate::{Scenario, keys};

/// A value that was copied with six digits counts as the same.
const SAME_SHARE: f64 = 1e-5;
/// The same for a sigma, which a user works out.
const ALIKE_SHARE: f64 = 0.01;

pub(crate) struct Extras {
    spacecraft: SpacecraftParameters,
    /// The epoch of each covariance, and the root of its position's variances in m.
    sigmas_m: Vec<(Epoch, f64)>,
    changes: Vec<Change>,
}

impl Extras {
    pub fn of(ephemeris: &Ephemeris) -> Self {
        let covariances = ephemeris.segments.iter().flat_map(|it| &it.covariances);
        let sigma_m = |matrix: &[[f64; 6]; 6]| total_sigma_m(|index| matrix[index][index]);
        Self {
            spacecraft: ephemeris.spacecraft,
            sigmas_m: covariances
                .map(|it| (it.epoch, sigma_m(&it.matrix)))
                .collect(),
            changes: Change::all_of(ephemeris),
        }
    }

    pub fn warnings(&self, scenario: &Scenario, root: &keys::Root) -> Vec<String> {
        let warnings = [
            self.spacecraft_warning(scenario),
            self.forces_warning(scenario, root),
            self.covariance_warning(scenario),
            orbit_file_manoeuvres::warning(&self.changes, scenario),
        ];
        warnings.into_iter().flatten().collect()
    }

    fn spacecraft_warning(&self, scenario: &Scenario) -> Option<String> {
        let (stated, own) = (&self.spacecraft, &scenario.spacecraft);
        // Panels have their own areas.
        let is_sphere = !scenario.surface().has_own_area();
        let mass_kg = stated.mass_kg.filter(|it| *it > 0.0);
        let rows = [
            (
                "mass_kg",
                mass_kg.and(scenario.stated_mass_kg()).and(mass_kg),
                own.mass_kg,
            ),
            (
                "srp_area_m2",
                stated.srp_area_m2.filter(|_| is_sphere),
                own.srp_area_m2,
            ),
            ("cr", stated.cr, own.cr),
            (
                "drag_area_m2",
                stated.drag_area_m2.filter(|_| is_sphere),
                own.drag_area_m2,
            ),
            ("cd", stated.cd, own.cd),
        ];
        let differences = rows.into_iter().filter_map(|(key, stated, own)| {
            let stated = stated.filter(|it| (own - it).abs() > SAME_SHARE * it.abs())?;
            Some(match 100.0 * (own / stated - 1.0) {
                _ if own == 0.0 => format!("{key} is {stated} there, and absent here"),
                _ if stated == 0.0 => format!("{key} is 0 there, and {own} here"),
                percent => format!("{key} is {stated} there, and {own} here ({percent:+.3}%)"),
            })
        });
        let list = Vec::from_iter(differences).join("; ");
        (!list.is_empty()).then(|| {
            format!(
                "the spacecraft of the orbit's file differs from the scenario's, which is used: {list}; \
                 copy the file's values into [spacecraft] to fly as it was meant"
            )
        })
    }

    /// A coefficient that is not zero asks for its force (CCSDS 502.0-B-3, 3.2.4.5 and 3.2.4.6).
    fn forces_warning(&self, scenario: &Scenario, root: &keys::Root) -> Option<String> {
        // A program's own force may stand for either.
        if !root.additions.forces.is_empty() {
            return None;
        }
        let (stated, forces) = (&self.spacecraft, &root.forces);
        let acts = |coefficient: Option<f64>, area_m2: Option<f64>| {
            coefficient.is_some_and(|it| it > 0.0) && area_m2 != Some(0.0)
        };
        let lacks_drag = acts(stated.cd, stated.drag_area_m2)
            && forces.drag.is_none()
            && scenario.orbit.center == Body::Earth;
        let lacks_pressure =
            acts(stated.cr, stated.srp_area_m2) && forces.srp.is_none() && forces.ecom.is_none();
        let (what, tables) = match (lacks_drag, lacks_pressure) {
            (true, true) => ("drag and solar pressure", "[forces.drag] and [forces.srp]"),
            (true, false) => ("drag", "[forces.drag]"),
            (false, true) => ("solar pressure", "[forces.srp]"),
            (false, false) => return None,
        };
        Some(format!(
            "the orbit's file describes the spacecraft for {what}, which this run leaves out; \
             add {tables} to fly as it was meant"
        ))
    }

    fn covariance_warning(&self, scenario: &Scenario) -> Option<String> {
        let distance = |it: &&(Epoch, f64)| (it.0 - scenario.orbit.epoch).abs();
        let (_, stated_m) = self.sigmas_m.iter().min_by_key(distance)?;
        let dropped = format!(
            "the covariance of the orbit's file, with a position sigma of {stated_m:.3} m, is not used"
        );
        let Some(own) = scenario.covariance().and_then(|it| it.state) else {
            return Some(format!(
                "{dropped}; give it as matrix in [covariance] to carry it on"
            ));
        };
        let own_m = total_sigma_m(|index| own[(index, index)]);
        ((own_m - stated_m).abs() > ALIKE_SHARE * stated_m)
            .then(|| format!("{dropped}; that of [covariance] is, with {own_m:.3} m"))
    }
}

/// It is the same in any axes.
fn total_sigma_m(variance_km2: impl Fn(usize) -> f64) -> f64 {
    1e3 * (0..3).map(variance_km2).sum::<f64>().sqrt()
}
