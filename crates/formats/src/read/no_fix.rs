//! Rows that a receiver wrote without a fix, though their position is not zero.
//!
//! A state is judged by the rows beside it, since a ground station, a geostationary satellite or a
//! table of relative states may truly be at rest or near the origin.

use std::f64::consts::PI;

use orbitrace_environment::time::seconds_of;
use orbitrace_environment::{Constants, Conventions};

use super::rows::{Row, is_no_fix};
use crate::{Record, Segment, TrajectoryFile};

/// A tenth of the Earth's radius lies within every body, so it suits a table that names no centre.
const CORE_RADII: f64 = 0.1;
/// From the poles to above any launch site or landing place.
const SURFACE_RADII: std::ops::Range<f64> = 0.99..1.02;
/// Faster than a drift along the geostationary ring, or an approach to another spacecraft.
const MIN_ORBITAL_SPEED_KM_S: f64 = 0.1;
/// The mean over a launch stays under this, which is 2.5 g.
const MAX_LAUNCH_KM_S2: f64 = 0.025;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Verdict {
    Plausible,
    /// It needs a launch or a landing. Receivers without a fix also give places on the surface.
    Grounded,
    Doubtful,
    NoFix,
}

/// Sets the position to zero, which makes a gap, where there certainly was no fix. Warns of the rest.
pub(super) fn screen(rows: &mut [Row], pattern: &Segment, file: &mut TrajectoryFile) {
    let constants = Constants::of(Conventions::Iers);
    let body_km = constants.radius_km(pattern.center);
    let gm_km3_s2 = constants.gm_km3_s2(pattern.center);
    screen_runs(
        rows,
        file,
        "positions that jump to near the centre",
        |it| it.position().norm() < CORE_RADII * body_km,
        |state, neighbour| judge_near_center(state, neighbour, body_km),
    );
    if pattern.has_velocity {
        screen_runs(
            rows,
            file,
            "states whose velocity is zero amid orbital motion",
            |it| it.velocity_km_s == [0.0; 3],
            |state, neighbour| {
                let verdict = judge_at_rest(neighbour, gm_km3_s2);
                let step_s = seconds_of(neighbour.epoch - state.epoch).abs();
                let is_grounded = SURFACE_RADII.contains(&(state.position().norm() / body_km))
                    && neighbour.velocity().norm() < MAX_LAUNCH_KM_S2 * step_s;
                if is_grounded && verdict > Verdict::Plausible {
                    Verdict::Grounded
                } else {
                    verdict
                }
            },
        );
        let stale = rows
            .windows(2)
            .filter(|it| is_stale(&it[0].record, &it[1].record));
        let lines = Vec::from_iter(stale.map(|pair| pair[1].line));
        let what = "positions that repeat the one before, though the velocity is not zero";
        warn(file, &lines, what, Verdict::Doubtful);
    }
}

/// Judges each run of suspect rows by the row before it and the row after it.
fn screen_runs(
    rows: &mut [Row],
    file: &mut TrajectoryFile,
    what: &str,
    is_suspect: impl Fn(&Record) -> bool,
    judge: impl Fn(&Record, &Record) -> Verdict,
) {
    if !rows.iter().any(|it| is_suspect(&it.record)) {
        return;
    }
    let mut rows = Vec::from_iter(rows.iter_mut().filter(|it| !is_no_fix(&it.record)));
    let (mut gaps, mut doubts, mut start) = (Vec::new(), Vec::new(), 0);
    while start < rows.len() {
        let run = rows[start..].iter().take_while(|it| is_suspect(&it.record));
        let end = start + run.count();
        if end > start {
            let before = start
                .checked_sub(1)
                .map(|it| judge(&rows[start].record, &rows[it].record));
            let after = rows
                .get(end)
                .map(|it| judge(&rows[end - 1].record, &it.record));
            let sides = [before, after];
            // A trajectory may truly begin or end at rest, with an impulse beside it.
            if sides.contains(&Some(Verdict::NoFix)) && !sides.contains(&None) {
                for row in &mut rows[start..end] {
                    row.record.position_km = [0.0; 3];
                    gaps.push(row.line);
                }
            } else if sides == [Some(Verdict::Grounded); 2]
                || sides.iter().any(|it| *it > Some(Verdict::Grounded))
            {
                doubts.extend(rows[start..end].iter().map(|it| it.line));
            }
        }
        start = end + 1;
    }
    warn(file, &gaps, what, Verdict::NoFix);
    warn(file, &doubts, what, Verdict::Doubtful);
}

fn judge_near_center(state: &Record, neighbour: &Record, body_km: f64) -> Verdict {
    let chord_km = neighbour.position() - state.position();
    let way_km = state.velocity() * seconds_of(neighbour.epoch - state.epoch);
    // The relative states of a conjunction pass the origin in a straight line.
    let is_flown = (chord_km - way_km).norm() < 0.5 * chord_km.norm();
    let radius_km = neighbour.position().norm();
    if is_flown || CORE_RADII * radius_km < state.position().norm().max(0.02 * body_km) {
        Verdict::Plausible
    } else if radius_km < SURFACE_RADII.start * body_km {
        Verdict::Doubtful
    } else {
        Verdict::NoFix
    }
}

/// A body that is truly at rest falls along the radius, so only motion across it speaks against that.
fn judge_at_rest(neighbour: &Record, gm_km3_s2: f64) -> Verdict {
    let (radius_km, velocity_km_s) = (neighbour.position().norm(), neighbour.velocity());
    let up = neighbour.position() / radius_km;
    let across_km_s = up.cross(&velocity_km_s).norm();
    if across_km_s < MIN_ORBITAL_SPEED_KM_S.max(0.3 * velocity_km_s.norm()) {
        Verdict::Plausible
    } else if across_km_s < 0.5 * (gm_km3_s2 / radius_km).sqrt() {
        Verdict::Doubtful
    } else {
        Verdict::NoFix
    }
}

/// After a whole revolution a position may truly come again.
fn is_stale(earlier: &Record, later: &Record) -> bool {
    if earlier.position_km != later.position_km {
        return false;
    }
    let (speed_km_s, step_s) = (
        later.velocity().norm(),
        seconds_of(later.epoch - earlier.epoch),
    );
    let way_km = speed_km_s * step_s.abs();
    speed_km_s > MIN_ORBITAL_SPEED_KM_S && (1.0..PI * later.position().norm()).contains(&way_km)
}

fn warn(file: &mut TrajectoryFile, lines: &[usize], what: &str, verdict: Verdict) {
    let Some(first) = lines.first() else { return };
    let outcome = if verdict == Verdict::NoFix {
        "they are left out, as a receiver's rows without a fix"
    } else {
        "they are read as they are, so remove them if they are a receiver's rows without a fix"
    };
    file.warn(format!("line {first}: {what}: {}; {outcome}", lines.len()));
}
