//! The states of an EphemerisFile.

use std::path::Path;

use hifitime::Epoch;
use orbitrace_environment::time::{Scale, duration_from_seconds, seconds_of};
use orbitrace_environment::{Body, Conventions, Frame};
use orbitrace_formats::{Ephemeris, Format, Interpolation, InterpolationNotice, Record, Segment};

use super::folder::{Folder, unwritable};
use crate::epoch::DateFormat;
use crate::error::{Checked, Fault, problem};
use crate::geometry::{Axes, System};
use crate::model::file_name;
use crate::resource::{Id, Resource, Resources};
use crate::sandbox::Sandbox;
use crate::syntax;

/// Two states closer than this count as one.
const SAME_S: f64 = 1e-5;

#[derive(Clone, Debug)]
pub(super) struct Recorder {
    pub craft: Id,
    pub is_on: bool,
    system: System,
    center: Body,
    frame: Frame,
    format: Format,
    /// Whether axes of date were asked for, which the writers do not have.
    is_of_date: bool,
    pub step_s: Option<f64>,
    span: [Option<Epoch>; 2],
    segments: Vec<Vec<Record>>,
    /// The propagator and the sense of time of the open segment.
    open: Option<(Id, f64)>,
    /// The next epoch on the file's own grid.
    next: Option<Epoch>,
    /// The latest state, with which the segment ends if it ends now.
    tail: Option<Record>,
}

impl Recorder {
    pub fn read(resources: &Resources, file: &Resource, craft: Id) -> Result<Self, Fault> {
        let system = System::named(resources, file.text("CoordinateSystem"));
        let mut system = system.map_err(|problem| file.blame("CoordinateSystem", problem))?;
        let is_of_date = matches!(
            system.axes,
            Axes::Equinox {
                epoch: None,
                is_ecliptic: false,
                ..
            }
        );
        if is_of_date {
            system.axes = Axes::Mj2000Equator;
        }
        let format = match file.text("FileFormat") {
            "CCSDS-OEM" => Format::Oem,
            "SPK" => Format::Spk,
            _ => Format::Stk,
        };
        let frame = match system.axes {
            Axes::Mj2000Equator => Some(Frame::Eme2000),
            Axes::Mj2000Ecliptic => Some(Frame::Ecliptic),
            Axes::Icrf => Some(Frame::Gcrf),
            Axes::Teme => Some(Frame::Teme),
            Axes::BodyFixed(Body::Earth) => Some(Frame::Itrf),
            Axes::BodyFixed(_) => Some(Frame::BodyFixed),
            _ => None,
        };
        let is_named = |(center, frame): &(Body, Frame)| {
            format.frame_for(*frame, *center, Conventions::Gmat) == *frame
        };
        let (center, frame) = system
            .origin
            .body()
            .zip(frame)
            .filter(is_named)
            .ok_or_else(|| {
                file.blame(
                    "CoordinateSystem",
                    problem!(
                        "{format} cannot be written in this system; use a body's MJ2000Eq axes"
                    ),
                )
            })?;
        let step_s = match (file.text("StepSize"), syntax::number(file.text("StepSize"))) {
            ("IntegratorSteps", _) | (_, Some(0.0)) => None,
            (_, Some(step_s @ 1e-3..=1e9)) => Some(step_s),
            _ => {
                return Err(file.blame(
                    "StepSize",
                    problem!("this is no step; give IntegratorSteps, or 0.001 s or more"),
                ));
            }
        };
        let dates =
            DateFormat::named(file.text("EpochFormat")).unwrap_or(DateFormat::UTC_GREGORIAN);
        let bound = |field| match file.text(field) {
            "InitialSpacecraftEpoch" | "FinalSpacecraftEpoch" => Ok(None),
            text => dates
                .parse(text)
                .map(Some)
                .map_err(|problem| file.blame(field, problem)),
        };
        Ok(Self {
            craft,
            is_on: file.is_on("WriteEphemeris"),
            system,
            center,
            frame,
            format,
            is_of_date,
            step_s,
            span: [bound("InitialEpoch")?, bound("FinalEpoch")?],
            segments: Vec::new(),
            open: None,
            next: None,
            tail: None,
        })
    }

    /// GMAT gives an ending to a name that has none, and its own to every SPK file.
    pub fn with_ending(&self, written: &str) -> String {
        let name = file_name(written);
        let stem = match name.rfind('.') {
            Some(dot) if self.format == Format::Spk => &written[..written.len() - name.len() + dot],
            Some(_) => return written.into(),
            None => written,
        };
        format!("{stem}{}", self.format.ending().unwrap_or_default())
    }

    /// The state now, if that is within the file's span.
    fn record(&self, sandbox: &Sandbox) -> Checked<Option<Record>> {
        let (epoch, [first, last]) = (sandbox.crafts[&self.craft].epoch, self.span);
        let outside_s = [
            first.map(|first| first - epoch),
            last.map(|last| epoch - last),
        ];
        if outside_s
            .into_iter()
            .flatten()
            .any(|it| seconds_of(it) > SAME_S)
        {
            return Ok(None);
        }
        let motion = sandbox.motion_in(self.craft, &self.system)?;
        Ok(Some(Record::new(
            epoch,
            seconds_of(epoch - sandbox.crafts[&self.craft].start),
            motion.value.into(),
            motion.rate.into(),
        )))
    }

    fn push(&mut self, record: Option<Record>) {
        if let (Some(record), Some(segment)) = (record, self.segments.last_mut())
            && segment
                .last()
                .is_none_or(|last| seconds_of(record.epoch - last.epoch).abs() > SAME_S)
        {
            segment.push(record);
        }
    }

    /// The span's ends, in the order in which the segment meets them.
    fn ends(&self) -> [Option<Epoch>; 2] {
        let [first, last] = self.span;
        if self.open.is_some_and(|(_, sense)| sense < 0.0) {
            [last, first]
        } else {
            [first, last]
        }
    }

    fn is_after(&self, epoch: Epoch, other: Epoch) -> bool {
        self.open
            .is_some_and(|(_, sense)| sense * seconds_of(epoch - other) > 0.0)
    }

    pub fn begin(&mut self, sandbox: &Sandbox, key: (Id, f64)) -> Checked<()> {
        if self.open != Some(key) {
            self.close();
            self.open = Some(key);
            self.segments.push(Vec::new());
            let (now, [entry, _]) = (sandbox.crafts[&self.craft].epoch, self.ends());
            self.next = entry.filter(|entry| self.is_after(*entry, now));
            if self.next.is_none() {
                self.sample(sandbox)?;
            }
        }
        Ok(())
    }

    /// The epoch at which it next needs a state, if that is not after `end`.
    pub fn due(&self, end: Epoch) -> Option<Epoch> {
        self.next.filter(|next| !self.is_after(*next, end))
    }

    pub fn sample(&mut self, sandbox: &Sandbox) -> Checked<()> {
        self.push(self.record(sandbox)?);
        let (now, [_, exit]) = (sandbox.crafts[&self.craft].epoch, self.ends());
        let on_grid = self
            .step_s
            .zip(self.open)
            .map(|(step_s, (_, sense))| now + duration_from_seconds(sense * step_s));
        self.next = match (on_grid, exit) {
            (_, Some(exit)) if !self.is_after(exit, now) => None,
            (Some(next), Some(exit)) if self.is_after(next, exit) => Some(exit),
            _ => on_grid.or(exit),
        };
        Ok(())
    }

    pub fn step(&mut self, sandbox: &Sandbox) -> Checked<()> {
        self.tail = self.record(sandbox)?;
        if self.step_s.is_none() {
            self.push(self.tail);
        }
        Ok(())
    }

    pub fn close(&mut self) {
        let tail = self.tail.take();
        self.push(tail);
        (self.open, self.next) = (None, None);
    }

    pub fn write(
        mut self,
        sandbox: &mut Sandbox,
        id: Id,
        folder: &mut Folder,
        path: &Path,
    ) -> Checked<()> {
        let (file, remarks) = (&sandbox.resources[id], &mut sandbox.remarks);
        self.close();
        let degree = file.number("InterpolationOrder") as usize;
        let segment = |mut records: Vec<Record>| {
            records.sort_by_key(|record| record.epoch);
            let mut segment = Segment::new(self.center, self.frame, Scale::Utc, records);
            segment.interpolation = Some(Interpolation::Lagrange(degree));
            segment
        };
        let segments: Vec<_> = self
            .segments
            .iter()
            .filter(|it| it.len() > 1)
            .cloned()
            .map(segment)
            .collect();
        if segments.is_empty() {
            if file.is_on("WriteEphemeris") {
                let warning = "no flight falls within its span, so it has no file";
                remarks.warn_at(&file.place, warning);
            }
            return Ok(());
        }
        let (mut ephemeris, craft) = (Ephemeris::new(segments), &sandbox.resources[self.craft]);
        ephemeris.name = Some(craft.name.clone());
        ephemeris.id = Some(match self.format {
            Format::Spk => craft.number("NAIFId").to_string(),
            _ => craft.text("Id").into(),
        });
        ephemeris.conventions = Some(Conventions::Gmat);
        // The script chose the step and the order, as it does for GMAT's own file.
        let notice = InterpolationNotice::Comment;
        let warnings = ephemeris
            .write_draft(self.format, folder.draft(path, false)?, notice)
            .map_err(|error| unwritable(path, &error))?;
        warnings.iter().for_each(|warning| remarks.warn(warning));
        if self.is_of_date {
            remarks.warn(&format!(
                "{path:?} is in EME2000, as it says, and not in axes of date"
            ));
        }
        Ok(())
    }
}
