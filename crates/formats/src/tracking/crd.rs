//! The Consolidated Laser Ranging Data format of the ILRS, versions 1 and 2.

use std::collections::BTreeMap;

use hifitime::Epoch;
use orbitrace_environment::time::{Calendar, Scale, duration_from_seconds, seconds_of};

use super::crd_fields::Fields;
use super::{LaserPass, LaserPoint, LeftOut, SurfaceWeather, TimeTag, TrackingFile, quoted};
use crate::clock::reading_of_mjd;
use crate::numbered_line::NumberedLine;
use crate::{FormatError, Result};

/// The codes of H2 for UTC as the USNO, GPS and the BIPM give it.
const UTC_CODES: [usize; 3] = [3, 4, 7];
const OTHER_CLOCK: &str = "whose time scale is not that of the USNO, GPS or the BIPM, and is taken as UTC, \
    so that each µs of difference is up to 7 mm";
const SUSPECT: &str = "whose pass the station marks as suspect";
const POOR: &str = "whose pass the station marks as of poor or unknown quality";
const UNCLEAR: &str = "whose pass the station could hardly tell from noise";

/// A pass from its H4 record on.
struct OpenPass {
    pass: LaserPass,
    /// Why none of its ranges can be used.
    flaw: Option<&'static str>,
    middle: Epoch,
    /// Of the day of the middle, and of the days on either side.
    midnights: Vec<Epoch>,
    weather: Vec<(Epoch, [f64; 3])>,
}

impl OpenPass {
    /// The seconds of day start again at midnight, so the day is the one nearest to the pass.
    fn epoch(&self, fields: &Fields<'_>) -> Result<Epoch> {
        let time =
            duration_from_seconds(fields.within(0, "the second of the day", [0.0, 172_800.0])?);
        let epochs = self.midnights.iter().map(|midnight| *midnight + time);
        let nearest = epochs.min_by_key(|epoch| (*epoch - self.middle).abs());
        Ok(nearest.unwrap_or(self.middle))
    }

    fn close(mut self) -> LaserPass {
        self.pass.doubts.dedup();
        self.weather.sort_by_key(|(epoch, _)| *epoch);
        for point in &mut self.pass.points {
            let next = self
                .weather
                .partition_point(|(epoch, _)| *epoch <= point.epoch);
            point.weather = self.weather.get(next.saturating_sub(1)).map(|before| {
                let after = self.weather.get(next).unwrap_or(before);
                let span_s = seconds_of(after.0 - before.0);
                let share = if span_s > 0.0 {
                    seconds_of(point.epoch - before.0) / span_s
                } else {
                    0.0
                };
                let value =
                    |index: usize| before.1[index] + share * (after.1[index] - before.1[index]);
                SurfaceWeather {
                    pressure_hpa: value(0),
                    temperature_k: value(1),
                    humidity_percent: value(2),
                }
            });
        }
        self.pass
    }
}

#[derive(Default)]
struct Reader {
    file: TrackingFile,
    left_out: LeftOut,
    /// The pad and the occupancy.
    station: Option<(String, String)>,
    has_other_clock: bool,
    satellite: Vec<String>,
    is_transponder: bool,
    /// By the name of a system's configuration.
    wavelengths_nm: BTreeMap<String, f64>,
    open: Option<OpenPass>,
}

pub(super) fn read(text: &str, first_line: usize) -> Result<TrackingFile> {
    let (mut reader, mut last) = (Reader::default(), NumberedLine::at(first_line));
    for line in NumberedLine::all(text).skip_while(|line| line.number < first_line) {
        let mut words = line.text.split_whitespace();
        let record = words.next().unwrap_or_default().to_ascii_uppercase();
        let words = words.collect();
        reader.take(&record, &Fields { line, words })?;
        last = line;
    }
    if reader.open.is_some() {
        return Err(last.error(
            "the file ends within a pass, before its H8",
            "fetch it again",
        ));
    }
    reader.file.warnings.extend(reader.left_out.warnings());
    Ok(reader.file)
}

impl Reader {
    fn take(&mut self, record: &str, fields: &Fields<'_>) -> Result<()> {
        // The daily files end without a line break, so joining them puts two records on a line.
        match record
            .strip_prefix("H9")
            .filter(|it| *it == "H1")
            .unwrap_or(record)
        {
            "H1" | "H2" | "H3" | "H4" | "H9" if self.open.is_some() => {
                return Err(fields.out_of_place("the pass before this header has no H8"));
            }
            "H1" => {
                fields.within(1, "the version of the format", [1.0, 2.99])?;
                (self.station, self.satellite) = (None, Vec::new());
                self.wavelengths_nm.clear();
            }
            "H2" => {
                // In version 1 the name before the numbers may be blank or have spaces.
                let is_pad = |word: &&str| word.len() == 4 && word.parse::<u16>().is_ok();
                let first = fields.words.iter().rposition(is_pad).unwrap_or(1);
                let pad = format!("{:04}", fields.whole(first, "the station's number")?);
                let system = fields.whole(first + 1, "the system's number")?;
                let occupancy = fields.whole(first + 2, "the occupancy")?;
                self.station = Some((pad.clone(), format!("{pad}{system:02}{occupancy:02}")));
                let code = fields.whole(first + 3, "the time scale").ok();
                self.has_other_clock = !code.is_some_and(|it| UTC_CODES.contains(&it));
            }
            "H3" => {
                self.satellite = fields
                    .words
                    .iter()
                    .take(4)
                    .map(|it| it.to_string())
                    .collect();
                self.is_transponder = matches!(fields.words.get(5), Some(&("3" | "4")));
            }
            "H4" => self.open = Some(self.open_pass(fields)?),
            "H8" => {
                let pass = self.open.take().map(OpenPass::close);
                self.file
                    .passes
                    .extend(pass.filter(|it| !it.points.is_empty()));
            }
            "C0" => {
                let wavelength_nm = fields.real(1, "the wavelength")?;
                let name = fields.words.get(2).copied().unwrap_or_default();
                self.wavelengths_nm.insert(name.to_owned(), wavelength_nm);
            }
            "10" | "11" => self.range(fields, record == "10")?,
            "20" => self.weather(fields)?,
            "H5" | "H9" | "C1" | "C2" | "C3" | "C4" | "C5" | "C6" | "C7" => {}
            "50" => {
                if let (Some(open), Some(&("4" | "5"))) = (&mut self.open, fields.words.get(5)) {
                    open.pass.doubts.push(UNCLEAR);
                }
            }
            // Record 12 tells the size of corrections, and H4 whether they are applied.
            "12" | "21" | "30" | "40" | "41" | "42" | "60" => {}
            // Comments, and records that a station defines for itself.
            _ if record.starts_with("00") || (record.len() == 2 && record.starts_with('9')) => {}
            _ => {
                return Err(fields.out_of_place(&format!("{} is no record of CRD", quoted(record))));
            }
        }
        Ok(())
    }

    fn open_pass(&self, fields: &Fields<'_>) -> Result<OpenPass> {
        let known = self.station.clone().filter(|_| !self.satellite.is_empty());
        let (station, occupancy) =
            known.ok_or_else(|| fields.out_of_place("no H2 and H3 come before this H4"))?;
        let start = fields.date(1)?;
        // An end that is not known is written as -1 or na.
        let end = fields.date(7).unwrap_or(start).max(start);
        if seconds_of(end - start) > 86_400.0 {
            let problem =
                "this pass lasts more than a day, so its seconds of the day are ambiguous";
            return Err(fields.line.error(problem, "mend its end, or split it"));
        }
        let middle = start + (end - start) / 2;
        let day = Calendar::of(middle, Scale::Utc)?.mjd as f64;
        let midnight = |days: f64| reading_of_mjd(day + days, 0.0, Scale::Utc).ok();
        let flag =
            |index, what| Ok::<_, FormatError>(fields.within(index, what, [0.0, 1.0])? > 0.0);
        let flaw = if fields.whole(19, "the type of range")? != 2 {
            Some("their pass is not of two-way ranges")
        } else if !flag(17, "the flag for the station's delay")? {
            Some("the station's own delay has not been taken off")
        } else if self.is_transponder && !flag(18, "the flag for the spacecraft's delay")? {
            Some("the transponder's delay has not been taken off")
        } else {
            None
        };
        let alert = match fields.whole(20, "the alert").ok() {
            Some(0) | None => None,
            Some(1) => Some(SUSPECT),
            Some(_) => Some(POOR),
        };
        let clock = self.has_other_clock.then_some(OTHER_CLOCK);
        Ok(OpenPass {
            pass: LaserPass {
                station,
                occupancy,
                satellite: self.satellite.clone(),
                troposphere_applied: flag(14, "the flag for the troposphere")?,
                center_of_mass_applied: flag(15, "the flag for the centre of mass")?,
                doubts: alert.into_iter().chain(clock).collect(),
                points: Vec::new(),
            },
            flaw,
            middle,
            midnights: [-1.0, 0.0, 1.0].into_iter().filter_map(midnight).collect(),
            weather: Vec::new(),
        })
    }

    fn range(&mut self, fields: &Fields<'_>, is_full_rate: bool) -> Result<()> {
        let Some(open) = &mut self.open else {
            return Err(fields.out_of_place("no H4 comes before this range"));
        };
        let tags = [TimeTag::Receive, TimeTag::Bounce, TimeTag::Transmit];
        let tag = match (open.flaw, tags.get(fields.whole(3, "the epoch event")?)) {
            (Some(flaw), _) => Err(flaw),
            (_, None) => Err("their epoch event is that of a one-way range"),
            _ if is_full_rate && fields.words.get(4) == Some(&"1") => {
                Err("they are marked as noise")
            }
            (_, Some(tag)) => Ok(*tag),
        };
        let tag = match tag {
            Ok(tag) => tag,
            Err(cause) => {
                self.left_out.count(format!("the ranges: {cause}"));
                return Ok(());
            }
        };
        let name = fields.words.get(2).copied().unwrap_or_default();
        let wavelength_nm = *self.wavelengths_nm.get(name).ok_or_else(|| {
            fields.out_of_place(&format!("no C0 gives the wavelength of {}", quoted(name)))
        })?;
        let point = LaserPoint {
            epoch: open.epoch(fields)?,
            tag,
            time_of_flight_s: fields.within(1, "the time of flight", [0.0001, 10.0])?,
            wavelength_nm,
            weather: None,
        };
        open.pass.points.push(point);
        Ok(())
    }

    fn weather(&mut self, fields: &Fields<'_>) -> Result<()> {
        let Some(open) = &mut self.open else {
            return Err(fields.out_of_place("no H4 comes before this weather"));
        };
        // A sensor that has failed gives na, -1 or 0. Those of humidity overshoot in fog.
        let ranges = [400.0..=1100.0, 180.0..=340.0, 0.0..=110.0];
        let mut values = [f64::NAN; 3];
        for (index, what) in ["the pressure", "the temperature", "the humidity"]
            .iter()
            .enumerate()
        {
            if !fields
                .words
                .get(index + 1)
                .is_some_and(|it| it.eq_ignore_ascii_case("na"))
            {
                values[index] = fields.real(index + 1, what)?;
            }
        }
        if ranges
            .iter()
            .zip(&values)
            .all(|(range, value)| range.contains(value))
        {
            open.weather.push((open.epoch(fields)?, values));
        } else {
            let cause = "the weather records: a value is unknown or impossible";
            self.left_out.count(cause.into());
        }
        Ok(())
    }
}
