//! The file that GMAT writes: an OEM from one unbroken run, or a report with a stop at each row.
//!
//! The OEM is the better, because GMAT rounds every stop to a microsecond. But its times have only
//! milliseconds, and its steps start afresh at each manoeuvre.

use hifitime::{Duration, Epoch, TimeUnits};
use orbitrace_dynamics::Error;
use orbitrace_environment::Frame;
use orbitrace_environment::time::{self, Scale};
use orbitrace_scenario::Scenario;

use super::engines::Engines;
use super::setting::{COMPONENTS, System, is_whole_millisecond};
use super::survey::{Survey, microseconds};
use super::{Draft, text};

/// At a shadow's edge the steps crowd together. There GMAT's default of 7 turns the rounding of
/// its times into errors of decimetres, and this into millimetres.
const INTERPOLATION_ORDER: i128 = 4;
const US_PER_MS: i128 = 1000;

pub(super) struct Output {
    pub step_us: i128,
    /// The command that writes a row, if the file is a report.
    pub row_command: Option<String>,
    frame: Frame,
    system: Option<System>,
    is_inertial: bool,
}

impl Output {
    pub fn choose(
        scenario: &Scenario,
        survey: &Survey,
        engines: &Engines,
        draft: &mut Draft,
    ) -> Self {
        let table = scenario.table();
        if !table.extra_columns().is_empty() || scenario.thermal().is_some() {
            draft.depart(
                "output",
                "GMAT writes the position and the velocity, and nothing else",
            );
        }
        let step_us = microseconds(table.step()).max(1);
        let system = System::of(scenario, table.frame());
        let is_inertial = system == Some(System::inertial(scenario));

        let ends = [survey.epoch, survey.epoch + scenario.duration];
        let has_plain_times = survey.early_end.is_none()
            && step_us % US_PER_MS == 0
            && ends.into_iter().all(is_whole_millisecond)
            && ends
                .into_iter()
                .all(|it| time::format_epoch(it, Scale::Utc).is_ok());
        let fits_oem = has_plain_times
            && is_inertial
            && !System::inertial(scenario).is_renamed()
            && !has_row_in_leap_second(survey, ends, step_us)
            && engines.commands.is_empty()
            && survey.span_us >= 2 * INTERPOLATION_ORDER * survey.max_step_s * 1_000_000
            // Going backward, GMAT writes no last row between two steps.
            && (!survey.is_backward || survey.span_us % step_us == 0);

        let clock = if has_plain_times {
            "TAIGregorian"
        } else {
            "TAIModJulian"
        };
        let row_command = system.as_ref().filter(|_| !fits_oem).map(|system| {
            let columns = COMPONENTS.map(|it| format!("Sat.{}.{it}", system.name()));
            format!("Report States Sat.{clock} {}", columns.join(" "))
        });
        Self {
            step_us,
            row_command,
            frame: table.frame(),
            system,
            is_inertial,
        }
    }

    pub fn write(&self, draft: &mut Draft) -> Result<(), Error> {
        let Some(system) = &self.system else {
            let problem = format!("GMAT has no {} axes", self.frame);
            return Err(Error::input("frame", problem, "remove frame from [output]"));
        };
        if !self.is_inertial {
            system.write(draft);
        }
        if matches!(self.frame, Frame::Itrf | Frame::BodyFixed | Frame::Teme) {
            // By default GMAT holds the nutation for a minute.
            draft.line("\nEarth.NutationUpdateInterval = 0");
        }
        let (kind, ending) = match self.row_command {
            Some(_) => ("ReportFile", "txt"),
            None => ("EphemerisFile", "oem"),
        };
        let name = format!("{}.gmat.{ending}", draft.stem);
        draft.create(kind, "States");
        draft.set("States", "Filename", text::beside_script(&name));
        draft.export.trajectory_file = name;
        if self.row_command.is_some() {
            draft.set("States", "Precision", 17);
            draft.set("States", "ColumnWidth", 28);
            draft.set("States", "WriteHeaders", true);
        } else {
            draft.set("States", "Spacecraft", "Sat");
            draft.set("States", "FileFormat", "CCSDS-OEM");
            draft.set("States", "CoordinateSystem", system.name());
            draft.set("States", "StepSize", text::seconds(self.step_us));
            draft.set("States", "InterpolationOrder", INTERPOLATION_ORDER);
        }
        Ok(())
    }
}

/// GMAT's OEM is in UTC, and gives such a row the time of the second after it.
fn has_row_in_leap_second(survey: &Survey, ends: [Epoch; 2], step_us: i128) -> bool {
    let is_in_leap_second = |time_us: i128| {
        let epoch =
            survey.epoch + Duration::from_total_nanoseconds(survey.sense() * time_us * 1000);
        time::format_epoch(epoch, Scale::Utc).is_ok_and(|it| it.contains(":60."))
    };
    let [first, last] = ends.map(|epoch| epoch.to_mjd_tai_days().floor() as i64);
    let days = first.min(last)..=first.max(last) + 1;
    let mut leaps = days.filter(|day| time::tai_minus_utc_s(*day) > time::tai_minus_utc_s(day - 1));
    leaps.any(|day| {
        let midnight = Epoch::from_mjd_tai(day as f64) + time::tai_minus_utc_s(day).seconds();
        // If any row is in the second, so is one of the two about its middle.
        let row = survey.time_us(midnight - 0.5.seconds()).div_euclid(step_us);
        let times_us = [row, row + 1].map(|row| (row * step_us).clamp(0, survey.span_us));
        times_us.into_iter().any(is_in_leap_second)
    })
}
