//! SP3-d, for one satellite.

use std::io::Write;

use hifitime::{Duration, Epoch, TimeUnits};
use orbitrace_environment::Body;
use orbitrace_environment::time::{Calendar, Scale, seconds_of};

use crate::write::{Source, Written};
use crate::{Ephemeris, Format, OutputFile, Record, Result};

const MAX_EPOCHS: i128 = 9_999_999;
/// The header must name a step, even for one epoch.
const LONE_STEP_NS: i128 = 1_000_000_000;
const GPS_ORIGIN_MJD: i64 = 44_244;
/// A field has 14 columns and 6 decimals.
const MAX_VALUE: f64 = 999_999.0;
const NO_CLOCK: &str = " 999999.999999";

pub(crate) fn check(ephemeris: &Ephemeris, format: Format) -> Result<()> {
    match ephemeris.segments[0].center {
        Body::Earth => Ok(()),
        center => {
            refuse!("{format} holds orbits about the Earth, and the centre is {center}; write OEM")
        }
    }
}

/// The evenly spaced epochs of a file.
struct Grid {
    first: Epoch,
    step_ns: i128,
    count: i128,
    /// States that lie between the epochs.
    left_out: usize,
}

impl Grid {
    /// The ends of segments may lie anywhere. The states within them set the grid.
    fn of(source: &Source<'_>) -> Result<Self> {
        let segments = &source.ephemeris.segments;
        let is_end = |epoch: Epoch| {
            let after = segments.partition_point(|it| it.records[0].epoch <= epoch);
            let records = &segments[after.saturating_sub(1)].records;
            [0, records.len() - 1]
                .iter()
                .any(|end| records[*end].epoch == epoch)
        };
        let [mut inner, mut within, mut all] = [Spacing::default(); 3];
        for index in 0..segments.len() {
            within.last = None;
            source.visit(index, 0..source.count(index), &mut |record| {
                all.add(record.epoch);
                within.add(record.epoch);
                if !is_end(record.epoch) {
                    inner.add(record.epoch);
                }
                Ok(())
            })?;
        }
        let anchor = inner.last.unwrap_or(segments[0].records[0].epoch);
        let steps_ns = [inner.least_ns, within.most_ns].into_iter().flatten();
        let step_ns = steps_ns.min().or(all.least_ns).unwrap_or(LONE_STEP_NS);
        let (mut ends, mut left_out, mut uneven) = (None, 0, false);
        source.visit_all(&mut |record| {
            if (record.epoch - anchor).total_nanoseconds() % step_ns == 0 {
                ends.get_or_insert([record.epoch; 2])[1] = record.epoch;
            } else {
                left_out += 1;
                uneven |= !is_end(record.epoch);
            }
            Ok(())
        })?;
        let [first, last] = ends.unwrap_or([anchor; 2]);
        let count = (last - first).total_nanoseconds() / step_ns + 1;
        if uneven || count > MAX_EPOCHS || step_ns >= 100_000_000_000_000 {
            refuse!(
                "SP3 needs at most {MAX_EPOCHS} evenly spaced states, under 100000 s apart; \
                 give a step"
            );
        }
        Ok(Self {
            first,
            step_ns,
            count,
            left_out,
        })
    }

    fn epoch(&self, index: i128) -> Epoch {
        self.first + Duration::from_total_nanoseconds(index * self.step_ns)
    }
}

#[derive(Clone, Copy, Default)]
struct Spacing {
    last: Option<Epoch>,
    least_ns: Option<i128>,
    most_ns: Option<i128>,
}

impl Spacing {
    fn add(&mut self, epoch: Epoch) {
        if let Some(last) = self.last.replace(epoch).filter(|last| *last < epoch) {
            let step_ns = (epoch - last).total_nanoseconds();
            self.least_ns = Some(self.least_ns.unwrap_or(step_ns).min(step_ns));
            self.most_ns = self.most_ns.max(Some(step_ns));
        }
    }
}

pub(crate) fn write(source: &Source<'_>, output: &mut OutputFile) -> Written {
    let grid = Grid::of(source)?;
    let is_code = |id: &&str| matches!(id.as_bytes(), [b'A'..=b'Z', b'0'..=b'9', b'0'..=b'9']);
    let id = source.ephemeris.id.as_deref().filter(is_code);
    let sheet = Sheet {
        id: id.unwrap_or("L01"),
        frame: match source.ephemeris.segments[0].past_itrf() {
            Some(realisation) => format!("ITR{:02}", realisation.year() % 100),
            None => "ITRF".into(),
        },
        scale: match source.ephemeris.segments[0].scale {
            Scale::Tt | Scale::Tdb => Scale::Tai,
            scale => scale,
        },
        has_velocity: source.ephemeris.segments.iter().all(|it| it.has_velocity),
    };
    sheet.write_header(output, &grid, source.notes())?;
    let (mut next, mut manoeuvred) = (0, false);
    for (index, segment) in source.ephemeris.segments.iter().enumerate() {
        let before = source.ephemeris.segments[..index].last();
        let arrival = before.and_then(|it| it.records.last()).map(|it| it.epoch);
        let start = segment.records[0].epoch;
        manoeuvred |= arrival.is_some_and(|it| (start - it).total_nanoseconds() <= grid.step_ns);
        source.visit(index, 0..source.count(index), &mut |record| {
            while next < grid.count && grid.epoch(next) <= record.epoch {
                let state = Some(record).filter(|_| grid.epoch(next) == record.epoch);
                sheet.write_epoch(output, grid.epoch(next), state, manoeuvred && next > 0)?;
                (next, manoeuvred) = (next + 1, false);
            }
            Ok(())
        })?;
    }
    writeln!(output, "EOF")?;
    let warning = (grid.left_out > 0).then(|| {
        format!(
            "SP3 has evenly spaced epochs; states left out between them: {}",
            grid.left_out
        )
    });
    Ok(warning.into_iter().collect())
}

struct Sheet<'a> {
    id: &'a str,
    frame: String,
    scale: Scale,
    has_velocity: bool,
}

impl Sheet<'_> {
    /// The reading to eight decimals, and how many seconds that lies after the epoch.
    fn date(&self, epoch: Epoch) -> Result<(String, f64)> {
        let excess_ns = Calendar::of(epoch, self.scale)?.nanoseconds as i64 % 10;
        let it = Calendar::of(epoch - excess_ns.nanoseconds(), self.scale)?;
        let second = it.nanoseconds as f64 / 1e9;
        let text = format!(
            "{:4} {:2} {:2} {:2} {:2} {second:11.8}",
            it.year, it.month, it.day, it.hour, it.minute
        );
        Ok((text, -1e-9 * excess_ns as f64))
    }

    fn write_header(
        &self,
        output: &mut dyn Write,
        grid: &Grid,
        mut notes: Vec<String>,
    ) -> Result<()> {
        let start = Calendar::of(grid.first, self.scale)?;
        let days = start.mjd - GPS_ORIGIN_MJD;
        let minute = 60 * start.hour + start.minute;
        let time_s = f64::from(60 * minute) + start.nanoseconds as f64 / 1e9;
        writeln!(
            output,
            "#d{}{} {:7} ORBIT {:5} EXT ORBT\n## {:4} {:15.8} {:14.8} {:5} {:15.13}",
            if self.has_velocity { 'V' } else { 'P' },
            self.date(grid.first)?.0,
            grid.count,
            self.frame,
            days.div_euclid(7),
            days.rem_euclid(7) as f64 * 86_400.0 + time_s,
            seconds_of(grid.epoch(1) - grid.first),
            start.mjd,
            time_s / 86_400.0,
        )?;
        let zeros = "  0".repeat(16);
        writeln!(output, "+    1   {}{zeros}", self.id)?;
        for mark in ["+ "; 4].into_iter().chain(["++"; 5]) {
            writeln!(output, "{mark}         0{zeros}")?;
        }
        let unused = "ccc cccc cccc cccc cccc ccccc ccccc ccccc ccccc";
        writeln!(
            output,
            "%c {:.1}  cc {} {unused}\n%c cc cc ccc {unused}",
            self.id, self.scale
        )?;
        for line in [
            "%f  0.0000000  0.000000000  0.00000000000  0.000000000000000",
            "%i    0    0    0    0      0      0      0      0         0",
        ] {
            writeln!(output, "{line}\n{line}")?;
        }
        notes.resize(4, String::new());
        Ok(notes
            .iter()
            .try_for_each(|note| writeln!(output, "/* {note:<57.77}"))?)
    }

    /// Zeros stand for a state that is missing.
    fn write_epoch(
        &self,
        output: &mut dyn Write,
        epoch: Epoch,
        record: Option<&Record>,
        manoeuvred: bool,
    ) -> Result<()> {
        let (date, later_s) = self.date(epoch)?;
        writeln!(output, "*  {date}")?;
        let (position_km, velocity_dm_s) = record.map_or(Default::default(), |it| {
            (it.position() + it.velocity() * later_s, it.velocity() * 1e4)
        });
        if position_km.amax().max(velocity_dm_s.amax()) > MAX_VALUE {
            refuse!("SP3 has no room for a million km or for 100 km/s; write OEM");
        }
        let flag = if manoeuvred {
            format!("{:>19}", 'M')
        } else {
            String::new()
        };
        let lines = [('P', position_km, flag.as_str()), ('V', velocity_dm_s, "")];
        for (kind, vector, flag) in &lines[..=usize::from(self.has_velocity)] {
            let [x, y, z]: [f64; 3] = (*vector).into();
            writeln!(
                output,
                "{kind}{}{x:14.6}{y:14.6}{z:14.6}{NO_CLOCK}{flag}",
                self.id
            )?;
        }
        Ok(())
    }
}
