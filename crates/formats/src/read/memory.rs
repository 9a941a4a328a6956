//! A trajectory from memory, which gets the checks that a file gets.

use orbitrace_environment::time::seconds_of;

use super::rows::{Reversal, Row, add_covariances, into_segments};
use crate::numbered_line::NumberedLine;
use crate::{Ephemeris, Format, Result, TrajectoryFile};

impl TrajectoryFile {
    /// As if read from the file that would hold it: Parquet, or an OEM if its velocity may jump.
    ///
    /// Nothing is rounded. In a message, a state's number stands for the line.
    #[doc(hidden)]
    pub fn from_ephemeris(mut given: Ephemeris, object: Option<&str>) -> Result<Self> {
        let origin = given.records().map(|it| it.epoch).min().unwrap_or_default();
        let segments = std::mem::take(&mut given.segments);
        let is_oem = segments.len() > 1 && segments.iter().all(|it| it.has_velocity);
        let mut file = Self::new(if is_oem { Format::Oem } else { Format::Parquet });
        let names = given.name.iter().chain(&given.id).cloned().collect();
        file.choose(&[names], object)?;
        let mut lines = (1..).map(NumberedLine::at);
        for segment in segments {
            let mut rows: Vec<Row> = Vec::new();
            for (record, line) in segment.records.iter().zip(&mut lines) {
                if rows
                    .last()
                    .is_some_and(|it| it.record.epoch >= record.epoch)
                {
                    return Err(line.error("the states do not ascend in time", "sort them"));
                }
                let ([x, y, z], [vx, vy, vz]) = (record.position_km, record.velocity_km_s);
                let mut row = Row::new(line, record.epoch, [x, y, z, vx, vy, vz])?;
                row.record.elapsed_s = match is_oem {
                    true => seconds_of(record.epoch - origin),
                    false => record.elapsed_s,
                };
                rows.push(row);
            }
            let mut pieces = into_segments(rows, &segment, Reversal::Damage, &mut file)?;
            add_covariances(&mut pieces, segment.covariances);
            given.segments.extend(pieces);
        }
        if given.segments.is_empty() {
            refuse!("it holds no state; give one with a position that is not zero");
        }
        file.ephemeris = given;
        file.finish()
    }
}
