//! Tables of Earth orientation parameters, from the IERS and from CelesTrak.

mod layout;

use std::path::Path;

use orbitrace_environment::time::tai_minus_utc_s;
use orbitrace_environment::{EarthOrientation, OrientationDay};

use crate::delimited::as_plain_table;
use crate::text::blame_tabs;
use crate::{FormatError, Result, read_text};
use layout::{Layout, Row};

/// Six times the whole of C04.
const MAX_FILE_BYTES: u64 = 32 << 20;
/// 1972-01-01. Before it, UTC had no whole leap seconds.
const FIRST_MJD: f64 = 41_317.0;
/// On most days dX and dY are under 0.5 mas, and the offsets from IAU 1980 over 30 mas.
const MAX_USUAL_OFFSET_ARCSEC: f64 = 0.002;
/// Leap seconds keep it under 0.9 s, and UT1−TAI has been beyond 9 s since 1972.
const MAX_UT1_MINUS_UTC_S: f64 = 5.0;

/// An Earth orientation file: IERS C04, `finals` or `finals2000A`, or CelesTrak's text or CSV.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct EopFile {
    /// The table, for [`Environment::with_earth_orientation`](orbitrace_environment::Environment::with_earth_orientation).
    pub parameters: EarthOrientation,
    /// False if the file gives dψ and dε instead of dX and dY, which are then zero in the table.
    pub has_pole_offsets: bool,
}

impl EopFile {
    /// Reads a file, and tells its kind from its content.
    pub fn read(path: &Path) -> Result<Self> {
        let name = path.file_name().unwrap_or(path.as_os_str());
        Self::from_text(&read_text(path, MAX_FILE_BYTES)?, &name.to_string_lossy())
    }

    /// Reads the text of a file. Reports call the table by `name`.
    pub fn from_text(text: &str, name: &str) -> Result<Self> {
        let table = as_plain_table(text, &layout::NAMES);
        // C04 with tabs for its spaces has a line that looks like a table's header.
        Self::parse(&table, name)
            .or_else(|error| Self::parse(&text.to_ascii_uppercase(), name).or(Err(error)))
            .map_err(|error| blame_tabs(&table, error))
    }

    fn parse(text: &str, name: &str) -> Result<Self> {
        let (header, rows) = read_rows(text)?;
        let header = header.to_lowercase();
        let is_large = |row: &&Row| {
            row.offsets_arcsec
                .is_some_and(|[x, y]| x.hypot(y) > MAX_USUAL_OFFSET_ARCSEC)
        };
        // `finals` and `finals2000A` have no header, and differ only in these values.
        let given = rows
            .iter()
            .filter(|row| row.offsets_arcsec.is_some())
            .count();
        let has_pole_offsets = 2 * rows.iter().filter(is_large).count() < given
            && (header.contains("dx") || !header.contains("dpsi"));

        // Offsets are predicted less far ahead than the rest, and are held from there.
        let mut offsets_arcsec = [0.0; 2];
        let day = |row: &Row| {
            offsets_arcsec = row
                .offsets_arcsec
                .filter(|_| has_pole_offsets)
                .unwrap_or(offsets_arcsec);
            OrientationDay::new(row.pole_arcsec[0], row.pole_arcsec[1], row.ut1_minus_utc_s)
                .with_pole_offsets(offsets_arcsec[0], offsets_arcsec[1])
        };
        let days = rows.iter().map(day).collect();
        let parameters = rows
            .first()
            .and_then(|first| EarthOrientation::from_days(name, first.mjd as i64, days))
            .map(|table| match rows.iter().find(|row| row.is_predicted) {
                Some(row) => table.predicted_from(row.mjd as i64),
                None => table,
            });
        let unknown = "it has no Earth orientation parameters from 1972 on in a known layout; \
                       give an IERS C04 or finals2000A file, or CelesTrak's EOP text or CSV, as it comes";
        Ok(Self {
            parameters: parameters.ok_or_else(|| FormatError::Content(unknown.into()))?,
            has_pole_offsets,
        })
    }
}

/// The text before the first day, and the days.
fn read_rows(text: &str) -> Result<(String, Vec<Row>)> {
    let (mut header, mut layout, mut rows) = (String::new(), None, Vec::new());
    let mut is_predicted = false;
    for (line, number) in text.lines().zip(1..) {
        is_predicted |= line.starts_with("BEGIN PREDICTED");
        let is_mark = ["#", "BEGIN ", "END ", "NUM_"]
            .iter()
            .any(|it| line.starts_with(it));
        if layout.is_none() && !is_mark {
            layout = Layout::of_row(line);
        }
        let Some(layout) = &layout else {
            header.push_str(line);
            layout = Layout::of_header(line);
            continue;
        };
        if is_mark || line.trim().trim_matches(',').is_empty() {
            continue;
        }
        let fault = |message: String| FormatError::Content(format!("line {number}: {message}"));
        let row = layout
            .read(line)
            .map_err(|problem| fault(format!("{problem}; fetch the file again")))?;
        if let Some(mut row) = row.filter(|row| row.mjd >= FIRST_MJD) {
            row.is_predicted |= is_predicted;
            check(&row, rows.last()).map_err(fault)?;
            rows.push(row);
        }
    }
    Ok((header, rows))
}

fn check(row: &Row, previous: Option<&Row>) -> Result<(), String> {
    let mjd = row.mjd;
    if mjd.fract() != 0.0 || mjd >= 1e6 {
        return Err(format!(
            "MJD {mjd} is no day's start; use a series sampled at 0 h UTC"
        ));
    }
    let mut angles = row
        .pole_arcsec
        .iter()
        .chain(row.offsets_arcsec.iter().flatten());
    if let Some(angle) = angles.find(|angle| angle.abs() > 2.0) {
        return Err(format!(
            "the pole cannot be {angle}″ off; give the angles in arcseconds"
        ));
    }
    if row.ut1_minus_utc_s.abs() > MAX_UT1_MINUS_UTC_S {
        return Err(format!(
            "UT1−UTC cannot be {} s; give it in seconds, and not UT1−TAI",
            row.ut1_minus_utc_s
        ));
    }
    let Some(previous) = previous else {
        return Ok(());
    };
    let is_blank = |row: &Row| row.pole_arcsec == [0.0; 2] && row.ut1_minus_utc_s == 0.0;
    if is_blank(row) && !is_blank(previous) {
        return Err(
            "the pole and UT1−UTC are all zero, as where a day has no values; \
                    fill it in, or end the file before this line"
                .into(),
        );
    }
    if mjd != previous.mjd + 1.0 {
        return Err(format!(
            "MJD {mjd} follows {}; give every day once, in order",
            previous.mjd
        ));
    }
    let ut1_minus_tai_s = |row: &Row| row.ut1_minus_utc_s - tai_minus_utc_s(row.mjd as i64);
    let change_s = ut1_minus_tai_s(row) - ut1_minus_tai_s(previous);
    // No day has been more than 5 ms too long.
    if change_s.abs() > 0.1 {
        return Err(format!(
            "UT1 jumps by {change_s:.3} s, which no known leap second explains; \
             end the file before this line, or update orbitrace if a leap second is new"
        ));
    }
    Ok(())
}
