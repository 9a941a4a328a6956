//! CelesTrak's space weather, as text (`SW-All.txt`) or as CSV (`SW-All.csv`).

use std::ops::{Range, RangeInclusive};
use std::path::Path;

use hifitime::Epoch;
use orbitrace_environment::{Geomagnetic, SpaceWeather, WeatherRow};

use crate::delimited::{MAX_LINES_BEFORE_HEADER, as_plain_table};
use crate::text::blame_tabs;
use crate::{FormatError, Result, read_text};

/// Ten times the whole record since 1957.
const MAX_FILE_BYTES: u64 = 32 << 20;
/// The first monthly prediction may come up to two months after the last daily one.
const MAX_GAP_DAYS: i64 = 62;
/// The 81-day mean has never reached 300, so a value like 999.9 fills a gap.
const MAX_MEAN_FLUX: f64 = 500.0;
const REMEDY: &str = "mend the line, or get a fresh SW-All.txt or SW-All.csv from CelesTrak";

/// Reads a space weather file in either of CelesTrak's formats, which it tells by the content.
pub fn read_space_weather(path: &Path) -> Result<SpaceWeather> {
    let text = as_plain_table(&read_text(path, MAX_FILE_BYTES)?, &["DATE", "AP_AVG"]);
    parse(&text, path).map_err(|error| blame_tabs(&text, error))
}

fn is_header(line: &str) -> bool {
    line.contains(',') && line.split(',').any(|name| name.trim() == "DATE")
}

fn parse(text: &str, path: &Path) -> Result<SpaceWeather> {
    let mut table = Table::default();
    if text.lines().take(MAX_LINES_BEFORE_HEADER).any(is_header) {
        read_csv(text, &mut table)?;
    } else {
        read_fixed_columns(text, &mut table)?;
    }
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    SpaceWeather::from_rows(&name, table.rows, table.observed_rows).ok_or_else(|| {
        let problem = "it has no days of space weather in a known layout; give CelesTrak's SW-All.txt or SW-All.csv";
        FormatError::Content(problem.into())
    })
}

fn at_line(line: usize, problem: &str) -> FormatError {
    FormatError::Content(format!("line {line}: {problem}; {REMEDY}"))
}

fn read_fixed_columns(text: &str, table: &mut Table) -> Result<()> {
    let mut section = None;
    for (line, number) in text.lines().zip(1..) {
        if let Some(name) = line.strip_prefix("BEGIN ") {
            section = Some(name.trim());
        } else if line.starts_with("END ") {
            section = None;
        } else if let Some(name @ ("OBSERVED" | "DAILY_PREDICTED" | "MONTHLY_PREDICTED")) = section
            && !(line.trim().is_empty() || line.starts_with('#'))
        {
            fixed_cells(line, name == "OBSERVED")
                .and_then(|cells| table.add(&cells))
                .map_err(|problem| at_line(number, &problem))?;
        }
    }
    match section {
        Some(_) => Err(at_line(
            text.lines().count(),
            "the file stops before the END of its section",
        )),
        None => Ok(()),
    }
}

/// The header's FORMAT(I4,I3,I3,I5,I3,8I3,I4,8I4,I4,F4.1,I2,I4,F6.1,I2,5F6.1) gives the columns.
fn fixed_cells(line: &str, observed: bool) -> Result<Cells<'_>, String> {
    const WIDTH: usize = 130;
    if !line.is_ascii() || line.trim_end().len() != WIDTH {
        return Err(format!("a row must be {WIDTH} ASCII characters wide"));
    }
    let cell = |columns: Range<usize>| line[columns].trim();
    Ok(Cells {
        date: [cell(0..4), cell(4..7), cell(7..10)],
        kp_tenths: std::array::from_fn(|slot| cell(18 + 3 * slot..21 + 3 * slot)),
        ap: std::array::from_fn(|slot| cell(46 + 4 * slot..50 + 4 * slot)),
        daily_ap: cell(78..82),
        f107: cell(112..118),
        f107a: cell(118..124),
        observed,
    })
}

fn read_csv(text: &str, table: &mut Table) -> Result<()> {
    let mut lines =
        (text.lines().zip(1..)).filter(|(line, _)| !line.trim().trim_matches(',').is_empty());
    let (header, header_number) = lines.find(|(line, _)| is_header(line)).unwrap_or_default();
    let names: Vec<&str> = header.split(',').map(str::trim).collect();
    let column = |name: &str| {
        let missing = || at_line(header_number, &format!("the column {name} is missing"));
        names.iter().position(|it| *it == name).ok_or_else(missing)
    };
    let (mut kp, mut ap) = ([0; 8], [0; 8]);
    for slot in 0..8 {
        kp[slot] = column(&format!("KP{}", slot + 1))?;
        ap[slot] = column(&format!("AP{}", slot + 1))?;
    }
    let day = column("DATE")?;
    let (daily_ap, kind) = (column("AP_AVG")?, column("F10.7_DATA_TYPE")?);
    let (f107, f107a) = (column("F10.7_OBS")?, column("F10.7_OBS_CENTER81")?);
    for (line, number) in lines {
        let row: Vec<&str> = line.split(',').map(str::trim).collect();
        if row.len() != names.len() {
            let problem = format!("it has {} of {} columns", row.len(), names.len());
            return Err(at_line(number, &problem));
        }
        let observed = match row[kind] {
            "OBS" | "INT" | "" => true,
            "PRD" | "PRM" => false,
            other => {
                let problem = format!(
                    "F10.7_DATA_TYPE is {:?}, not OBS, INT, PRD or PRM",
                    brief(other)
                );
                return Err(at_line(number, &problem));
            }
        };
        let mut date = row[day].splitn(3, '-');
        let cells = Cells {
            date: std::array::from_fn(|_| date.next().unwrap_or_default()),
            kp_tenths: kp.map(|index| row[index]),
            ap: ap.map(|index| row[index]),
            daily_ap: row[daily_ap],
            f107: row[f107],
            f107a: row[f107a],
            observed,
        };
        table
            .add(&cells)
            .map_err(|problem| at_line(number, &problem))?;
    }
    Ok(())
}

/// The text of one row.
struct Cells<'a> {
    date: [&'a str; 3],
    kp_tenths: [&'a str; 8],
    ap: [&'a str; 8],
    daily_ap: &'a str,
    f107: &'a str,
    f107a: &'a str,
    observed: bool,
}

fn number(name: &str, cell: &str, range: RangeInclusive<f64>) -> Result<f64, String> {
    let value = cell.parse().ok().filter(|value| range.contains(value));
    let (low, high) = range.into_inner();
    value.ok_or_else(|| format!("{name} is {:?}, not from {low} to {high}", brief(cell)))
}

fn brief(text: &str) -> String {
    text.chars().take(20).collect()
}

impl Cells<'_> {
    fn mjd(&self) -> Option<i64> {
        let [year, month, day] = self.date;
        let year = year.parse().ok().filter(|it| (1900..=9999).contains(it))?;
        let (month, day) = (month.parse().ok()?, day.parse().ok()?);
        let midnight = Epoch::maybe_from_gregorian_tai(year, month, day, 0, 0, 0, 0).ok()?;
        Some(midnight.to_mjd_tai_days().round() as i64)
    }

    fn geomagnetic(&self) -> Result<Option<Geomagnetic>, String> {
        if !self.observed && self.daily_ap.is_empty() {
            return Ok(None);
        }
        let (mut kp, mut ap) = ([0.0; 8], [0.0; 8]);
        for slot in 0..8 {
            kp[slot] = number("ten times Kp", self.kp_tenths[slot], 0.0..=90.0)? / 10.0;
            ap[slot] = number("ap", self.ap[slot], 0.0..=400.0)?;
        }
        let daily_ap = number("the daily Ap", self.daily_ap, 0.0..=400.0)?;
        // Kp itself would pass for its tenfold, but a Kp of 0.9 is an ap of 4.
        if (0..8).any(|slot| kp[slot] > 0.0 && kp[slot] <= 0.9 && ap[slot] >= 12.0) {
            return Err("its Kp is too small for its ap, so it is not given in tenths".into());
        }
        Ok(Some(Geomagnetic::new(kp, ap, daily_ap)))
    }
}

#[derive(Default)]
struct Table {
    rows: Vec<WeatherRow>,
    observed_rows: usize,
}

impl Table {
    fn add(&mut self, cells: &Cells<'_>) -> Result<(), String> {
        let no_date = || format!("{:?} is not a date", brief(&cells.date.join("-")));
        let mjd = cells.mjd().ok_or_else(no_date)?;
        let gap_days = self.rows.last().map_or(1, |last| mjd - last.mjd);
        if gap_days < 1 {
            return Err("its date is not after that of the row before".into());
        }
        if gap_days > if cells.observed { 1 } else { MAX_GAP_DAYS } {
            return Err(format!("it comes {gap_days} days after the row before"));
        }
        if cells.observed && self.observed_rows < self.rows.len() {
            return Err("an observed day follows a predicted one".into());
        }
        self.rows.push(WeatherRow::new(
            mjd,
            number("the observed F10.7", cells.f107, 10.0..=9999.0)?,
            number(
                "the centred mean of F10.7",
                cells.f107a,
                10.0..=MAX_MEAN_FLUX,
            )?,
            cells.geomagnetic()?,
        ));
        self.observed_rows += usize::from(cells.observed);
        Ok(())
    }
}
