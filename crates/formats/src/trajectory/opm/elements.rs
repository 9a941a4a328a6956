//! The Keplerian elements of an OPM, which only repeat its state.

use nalgebra::Vector3;
use orbitrace_environment::{Constants, Conventions};

use crate::ephemeris::two_body::{elements_of, state_of};
use crate::read::ccsds::Block;
use crate::{Record, Result, Segment, TrajectoryFile};

/// Elements with few digits miss their state by less than this share of the radius.
const MAX_SHARE: f64 = 1e-4;
/// The Earth's GM of WGS 72 lies beyond this share from today's, and every later value within it.
const MAX_GM_SHARE: f64 = 5e-7;

/// Warns of what contradicts the state, which must still be in the file's own axes.
pub(super) fn check(
    keys: &Block<'_>,
    record: &Record,
    pattern: &Segment,
    file: &mut TrajectoryFile,
) -> Result<()> {
    let own_km3_s2 = Constants::of(Conventions::Iers).gm_km3_s2(pattern.center);
    let number = |key, unit| keys.get(key).map(|item| item.real(unit)).transpose();
    let gm_km3_s2 = number("GM", "km**3/s**2")?.unwrap_or(own_km3_s2);
    let share = gm_km3_s2 / own_km3_s2 - 1.0;
    if let Some(item) = keys.get("GM").filter(|_| share.abs() > MAX_GM_SHARE) {
        // From one state, the mean motion changes by twice the share of GM.
        file.warn(format!(
            "line {}: GM is {gm_km3_s2} km³/s² and is not used; that of {} is {own_km3_s2}, \
             which moves an orbit by about {:.1e} km in a day",
            item.number,
            pattern.center,
            2.0 * share.abs() * record.velocity().norm() * 86_400.0
        ));
    }
    let Some(axis) = keys.get("SEMI_MAJOR_AXIS") else {
        return Ok(());
    };
    let (axis_km, eccentricity) = (axis.real("km")?, keys.require("ECCENTRICITY")?.real("")?);
    let mut miss_km = elements_of(record, gm_km3_s2).map_or(0.0, |[found_km, found, ..]| {
        (found_km - axis_km)
            .abs()
            .max(found_km * (found - eccentricity).abs())
    });
    let true_anomaly = number("TRUE_ANOMALY", "deg")?;
    if let (Some(inclination), Some(node), Some(periapsis), Some(anomaly)) = (
        number("INCLINATION", "deg")?,
        number("RA_OF_ASC_NODE", "deg")?,
        number("ARG_OF_PERICENTER", "deg")?,
        true_anomaly.or(number("MEAN_ANOMALY", "deg")?),
    ) && !pattern.frame.spins()
    {
        let elements = [axis_km, eccentricity, inclination, node, periapsis, anomaly];
        if let Some([x, y, z, ..]) = state_of(elements, true_anomaly.is_none(), gm_km3_s2) {
            miss_km = miss_km.max((Vector3::new(x, y, z) - record.position()).norm());
        }
    }
    if miss_km > MAX_SHARE * record.position().norm().max(axis_km) {
        file.warn(format!(
            "line {}: the elements disagree by {miss_km:.1} km with the state vector, \
             which is what is read",
            axis.number
        ));
    }
    Ok(())
}
