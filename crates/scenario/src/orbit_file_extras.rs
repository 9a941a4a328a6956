//! What the orbit's file says beyond the state, and how the scenario departs from that.

use hifitime::Epoch;
use nalgebra::Vector3;
use orbitrace_environment::time::{format_epoch, seconds_of};
use orbitrace_formats::{Ephemeris, PlannedManoeuvre, SpacecraftParameters};

use crate::Scenario;

/// A value that was copied with six digits counts as the same.
const SAME_SHARE: f64 = 1e-5;
/// The same for a sigma or a Δv, which a user works out.
const ALIKE_SHARE: f64 = 0.01;
const SAME_TIME_S: f64 = 1.0;
/// A smaller jump between two segments may be the rounding of their velocities.
const MIN_JUMP_M_S: f64 = 2e-3;

/// A change of velocity that the file announces or shows.
struct Change {
    start: Epoch,
    duration_s: f64,
    delta_v_m_s: f64,
}

pub(crate) struct Extras {
    spacecraft: SpacecraftParameters,
    /// The epoch of each covariance, and the root of its position's variances in m.
    sigmas_m: Vec<(Epoch, f64)>,
    planned: Vec<Change>,
    /// Those between two segments that meet.
    jumps: Vec<Change>,
}

impl Extras {
    pub fn of(ephemeris: &Ephemeris) -> Self {
        let covariances = ephemeris.segments.iter().flat_map(|it| &it.covariances);
        let sigma_m = |matrix: &[[f64; 6]; 6]| total_sigma_m(|index| matrix[index][index]);
        let planned = |it: &PlannedManoeuvre| Change {
            start: it.ignition,
            duration_s: it.duration_s,
            delta_v_m_s: 1e3 * Vector3::from(it.delta_v_km_s).norm(),
        };
        let jumps = ephemeris.segments.windows(2).filter_map(|pair| {
            let start = pair[1].span()?[0];
            let [arrival, departure] = [&pair[0], &pair[1]].map(|it| it.state_at(start));
            let change_km_s = departure?.record.velocity() - arrival?.record.velocity();
            let is_comparable = pair[0].has_velocity
                && (pair[0].center, pair[0].frame) == (pair[1].center, pair[1].frame);
            let delta_v_m_s = 1e3 * change_km_s.norm();
            (is_comparable && delta_v_m_s > MIN_JUMP_M_S).then_some(Change {
                start,
                duration_s: 0.0,
                delta_v_m_s,
            })
        });
        Self {
            spacecraft: ephemeris.spacecraft,
            sigmas_m: covariances
                .map(|it| (it.epoch, sigma_m(&it.matrix)))
                .collect(),
            planned: ephemeris.manoeuvres.iter().map(planned).collect(),
            jumps: jumps.collect(),
        }
    }

    pub fn warnings(&self, scenario: &Scenario) -> Vec<String> {
        let warnings = [
            self.spacecraft_warning(scenario),
            self.covariance_warning(scenario),
            self.manoeuvre_warning(scenario),
        ];
        warnings.into_iter().flatten().collect()
    }

    fn spacecraft_warning(&self, scenario: &Scenario) -> Option<String> {
        let (stated, own) = (&self.spacecraft, &scenario.spacecraft);
        // Panels have their own areas.
        let is_sphere = scenario.surface().panels().is_empty();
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

    fn manoeuvre_warning(&self, scenario: &Scenario) -> Option<String> {
        let since_s = |epoch: Epoch| seconds_of(epoch - scenario.orbit.epoch);
        let duration_s = seconds_of(scenario.duration);
        // A run from the epoch of a jump has the later segment's state.
        let span_s = duration_s.min(0.0)..duration_s.max(0.0);
        let is_passed =
            |it: &&Change| span_s.start < since_s(it.start) && since_s(it.start) <= span_s.end;
        let is_flown = |change: &&Change| {
            let start_s = since_s(change.start);
            let during_s = start_s - SAME_TIME_S..=start_s + change.duration_s + SAME_TIME_S;
            let own = scenario.manoeuvres();
            let impulses = own
                .impulses
                .iter()
                .filter(|it| during_s.contains(&since_s(it.epoch)));
            let sizes_m_s = Vec::from_iter(impulses.map(|it| it.delta_v_m_s.norm()));
            let is_alike =
                |size_m_s: f64| (size_m_s / change.delta_v_m_s - 1.0).abs() < ALIKE_SHARE;
            // Several impulses at once, or a burn, are taken on trust.
            sizes_m_s.len() > 1
                || sizes_m_s.into_iter().any(is_alike)
                || own
                    .burns
                    .iter()
                    .any(|it| during_s.contains(&since_s(it.start)))
        };
        let changes = self
            .planned
            .iter()
            .chain(self.jumps.iter().filter(is_passed));
        let left = Vec::from_iter(changes.filter(|it| !is_flown(it)));
        let first = format_epoch(left.first()?.start, scenario.scale).ok()?;
        Some(format!(
            "manoeuvres of the orbit's file that are not applied: {}, of {:.4} m/s in all, the first at {first:.23} {}; \
             give them as [[impulses]] or [[burns]]",
            left.len(),
            left.iter().map(|it| it.delta_v_m_s).sum::<f64>(),
            scenario.scale
        ))
    }
}

/// It is the same in any axes.
fn total_sigma_m(variance_km2: impl Fn(usize) -> f64) -> f64 {
    1e3 * (0..3).map(variance_km2).sum::<f64>().sqrt()
}
