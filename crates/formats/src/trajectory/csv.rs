//! A table with the columns of our CSV files, in any order.

use orbitrace_environment::time::{Scale, parse_epoch, seconds_of};
use orbitrace_environment::{Body, Frame};

use crate::clock::j2000_tt;
use crate::delimited::{Numbers, best_delimiter, cells, check_width, is_filler};
use crate::description::Parsed;
use crate::numbered_line::NumberedLine;
use crate::read::ending;
use crate::read::rows::{Reversal, Row, into_segments, later};
use crate::{Format, Result, Segment, TrajectoryFile};

const NAMES: [&str; 8] = [
    "epoch",
    "elapsed_s",
    "x_km",
    "y_km",
    "z_km",
    "vx_km_s",
    "vy_km_s",
    "vz_km_s",
];
/// Columns by which other programs say what the numbers mean.
const MEANINGS: [&str; 8] = [
    "frame",
    "ref_frame",
    "center",
    "centre",
    "center_name",
    "time_system",
    "time_scale",
    "timescale",
];

pub(super) fn read_from(text: &str, line: NumberedLine<'_>, _: Option<&str>) -> Option<Parsed> {
    let is_known = |name: &str| NAMES[1..].iter().any(|it| it.eq_ignore_ascii_case(name));
    let delimiter = best_delimiter(line, is_known)?;
    let names = cells(line, delimiter).ok()?.into_iter();
    let names = Vec::from_iter(names.map(|name| name.to_ascii_lowercase()));
    (names.len() > 1).then(|| read(text, line, delimiter, &names))
}

fn read(text: &str, header: NumberedLine<'_>, delimiter: char, names: &[String]) -> Parsed {
    let mut table = Table::new(Format::Csv, header, names)?;
    let count = names
        .iter()
        .rposition(|name| !name.is_empty())
        .map_or(0, |last| last + 1);
    let (mut last, numbers) = (header, Numbers::new(delimiter));
    for line in NumberedLine::all(text).filter(|line| line.number > header.number) {
        last = line;
        let is_marked = line.text.trim_start().starts_with('#');
        let cells = match cells(line, delimiter) {
            Err(_) if is_marked => continue,
            cells => cells?,
        };
        let is_comment = cells[0].starts_with('#') && cells.len() < count;
        if is_comment || is_filler(&cells, names) {
            continue;
        }
        check_width(line, &cells, [count; 2])?;
        let number = |place: usize| {
            let read = || numbers.read(line, &cells[place], &names[place]);
            (!cells[place].is_empty()).then(read).transpose()
        };
        table.add(line, |place| &cells[place], number)?;
    }
    if table.rows.is_empty() {
        return Err(last.error("the file ends before its first row", "fetch it again"));
    }
    numbers.finish()?;
    ending::check_table(&mut table.file, text)?;
    table.finish()
}

/// The rows of a CSV or a Parquet file, as they are gathered.
pub(super) struct Table {
    pub file: TrajectoryFile,
    pub rows: Vec<Row>,
    /// Where each of [`NAMES`] is.
    places: [Option<usize>; 8],
    pattern: Segment,
    /// Whether a row with a position has come, which tells if there are velocities.
    has_begun: bool,
    drops_velocities: bool,
}

impl Table {
    pub fn new(format: Format, header: NumberedLine<'_>, names: &[String]) -> Result<Self> {
        let places = NAMES.map(|wanted| names.iter().position(|name| name == wanted));
        let first_needed = if places[0].is_some() { 2 } else { 1 };
        let last_needed = if places[5..] == [None; 3] { 4 } else { 7 };
        if let Some(index) = (first_needed..=last_needed).find(|index| places[*index].is_none()) {
            let remedy = "name the columns epoch or elapsed_s, x_km, y_km, z_km, vx_km_s, vy_km_s and vz_km_s";
            return Err(header.error(format!("the header has no {}", NAMES[index]), remedy));
        }
        if let Some(twice) = NAMES
            .iter()
            .find(|it| names.iter().filter(|name| name == it).count() > 1)
        {
            return Err(header.error(format!("the header has {twice} twice"), "remove one"));
        }
        let mut file = TrajectoryFile::new(format);
        (file.unstated.center, file.unstated.frame) = (true, true);
        for name in names.iter().filter(|it| MEANINGS.contains(&it.as_str())) {
            file.warn(format!(
                "the column {name} is not read; a table leaves its frame and centre open, \
                 and each epoch names its time scale"
            ));
        }
        file.unstated.epoch = places[0].is_none();
        Ok(Self {
            file,
            rows: Vec::new(),
            places,
            has_begun: false,
            drops_velocities: false,
            pattern: Segment::new(Body::Earth, Frame::Gcrf, Scale::Tt, Vec::new()),
        })
    }

    /// Adds a row, whose cells are asked for by their place.
    pub fn add<'a>(
        &mut self,
        line: NumberedLine<'_>,
        text: impl Fn(usize) -> &'a str,
        number: impl Fn(usize) -> Result<Option<f64>>,
    ) -> Result<()> {
        let mut numbers = [None; 8];
        for index in 1..8 {
            numbers[index] = self.places[index].map(&number).transpose()?.flatten();
        }
        if numbers[2..5] == [Some(0.0); 3] {
            // A receiver without a fix may not know the time either.
            self.rows.push(Row::new(line, j2000_tt(), [0.0; 6])?);
            return Ok(());
        }
        let has_velocity = numbers[5..] != [None; 3];
        if !std::mem::replace(&mut self.has_begun, true) {
            self.pattern.has_velocity = has_velocity;
        }
        self.drops_velocities |= has_velocity && !self.pattern.has_velocity;
        let needed = |index: usize| {
            let empty = || {
                line.error(
                    format!("{} is empty", NAMES[index]),
                    "fill it in, or remove the row",
                )
            };
            numbers[index].ok_or_else(empty)
        };
        let mut state = [0.0; 6];
        for index in 0..if self.pattern.has_velocity { 6 } else { 3 } {
            state[index] = needed(2 + index)?;
        }
        let epoch = match self.places[0] {
            Some(place) => {
                let remedy = "write it as 2024-03-01T00:00:00 UTC, with its time scale";
                let (epoch, scale) =
                    parse_epoch(text(place)).map_err(|error| line.time_error(&error, remedy))?;
                self.pattern.scale = scale;
                epoch
            }
            None => later(line, j2000_tt(), needed(1)?)?,
        };
        let mut row = Row::new(line, epoch, state)?;
        row.record.elapsed_s = numbers[1].unwrap_or(f64::NAN);
        self.rows.push(row);
        Ok(())
    }

    pub fn finish(mut self) -> Result<TrajectoryFile> {
        let disagrees = |pair: &&[Row]| {
            let (early, late) = (&pair[0].record, &pair[1].record);
            (seconds_of(late.epoch - early.epoch) - (late.elapsed_s - early.elapsed_s)).abs() > 1e-4
        };
        if let Some(pair) = self.rows.windows(2).find(disagrees) {
            let line = pair[1].line;
            self.file.warn_at(
                line,
                "elapsed_s disagrees with the epoch, which is what is read",
            );
        }
        if self.drops_velocities {
            let warning = "some velocities are missing, so only the positions are read";
            self.file.warn(warning.into());
        }
        let (pattern, file) = (&self.pattern, &mut self.file);
        file.ephemeris.segments = into_segments(self.rows, pattern, Reversal::Damage, file)?;
        Ok(self.file)
    }
}
