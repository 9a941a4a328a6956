//! From the lines of an SP3 file to one satellite's segments.

use hifitime::Epoch;
use orbitrace_environment::Body;
use orbitrace_environment::time::{Scale, seconds_of};

use crate::numbered_line::NumberedLine;
use crate::read::names::NamedAxes;
use crate::read::rows::{Reversal, Row, into_segments, median};
use crate::{Result, Segment, TrajectoryFile};

/// One satellite at one epoch.
pub(super) struct Entry {
    pub line: usize,
    /// The place of its epoch in the file.
    pub epoch: usize,
    pub position_km: [f64; 3],
    pub velocity: Option<[f64; 3]>,
    pub manoeuvred: bool,
    pub is_predicted: bool,
    /// The largest of the position's three, or zero.
    pub sigma_exponent: u8,
}

impl Entry {
    pub fn has_position(&self) -> bool {
        is_known(&self.position_km)
    }
}

fn is_known(vector: &[f64; 3]) -> bool {
    *vector != [0.0; 3] && vector.iter().all(|it| it.abs() < 999_999.0)
}

#[derive(Default)]
pub(super) struct Content {
    pub epochs: Vec<Epoch>,
    pub satellites: Vec<(String, Vec<Entry>)>,
    /// The scale, and the seconds by which the file's clock is behind it.
    pub clock: Option<(Scale, i64)>,
    /// The lines of positions and velocities at the last epoch but one, and at the last.
    pub line_counts: [usize; 2],
}

impl Content {
    pub fn segments(
        &self,
        entries: &[Entry],
        axes: NamedAxes,
        file: &mut TrajectoryFile,
    ) -> Result<Vec<Segment>> {
        let entries: Vec<_> = entries.iter().filter(|it| it.has_position()).collect();
        let with_velocity = entries
            .iter()
            .filter(|it| it.velocity.as_ref().is_some_and(is_known))
            .count();
        let scale = self.clock.map_or(Scale::Gps, |(scale, _)| scale);
        let mut pattern = Segment::new(Body::Earth, axes.frame(file), scale, Vec::new());
        pattern.has_velocity = with_velocity == entries.len();
        if !pattern.has_velocity && with_velocity > 0 {
            file.warn("some velocities are missing, so only the positions are read".into());
        }
        let steps_s = self
            .epochs
            .windows(2)
            .map(|pair| seconds_of(pair[1] - pair[0]));
        let step_s = median(steps_s).unwrap_or(1.0);
        let mut rows: Vec<Row> = Vec::new();
        for entry in entries {
            let [x, y, z] = entry.position_km;
            let velocity = entry
                .velocity
                .filter(|_| pattern.has_velocity)
                .unwrap_or_default();
            let [vx, vy, vz] = velocity.map(|dm_s| dm_s / 1e4);
            let epoch = self.epochs[entry.epoch];
            let mut row = Row::new(NumberedLine::at(entry.line), epoch, [x, y, z, vx, vy, vz])?;
            axes.turn(&mut row.record, None);
            let follows_gap = rows
                .last()
                .is_some_and(|it| seconds_of(epoch - it.record.epoch) > 1.5 * step_s);
            row.starts_segment = entry.manoeuvred || follows_gap;
            rows.push(row);
        }
        let skipped = self
            .epochs
            .windows(2)
            .map(|it| (seconds_of(it[1] - it[0]) / step_s - 0.5) as usize);
        file.missing_states = skipped.fold(self.epochs.len() - rows.len(), usize::saturating_add);
        mend_velocity_unit(&mut rows, file);
        into_segments(rows, &pattern, Reversal::Damage, file)
    }
}

/// The standard's unit is dm/s. The distance between positions shows a file that has m/s or km/s.
fn mend_velocity_unit(rows: &mut [Row], file: &mut TrajectoryFile) {
    let ratio = median(rows.windows(2).map(|pair| {
        let (early, late) = (&pair[0].record, &pair[1].record);
        let speed =
            (late.position() - early.position()).norm() / seconds_of(late.epoch - early.epoch);
        2.0 * speed / (early.velocity().norm() + late.velocity().norm())
    }));
    for (factor, unit) in [(10.0, "m/s"), (1e4, "km/s")] {
        if ratio.is_some_and(|ratio| (0.8..1.1).contains(&(ratio / factor))) {
            file.warn(format!(
                "the velocities are in {unit}, not in dm/s, as the positions show"
            ));
            let velocities = rows
                .iter_mut()
                .flat_map(|row| &mut row.record.velocity_km_s);
            velocities.for_each(|value| *value *= factor);
        }
    }
}
