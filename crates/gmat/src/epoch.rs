//! GMAT's ten date formats.

use hifitime::{Duration, Epoch};
use orbitrace_environment::time::{
    Calendar, Scale, duration_from_seconds, format_epoch, month_named, parse_epoch, seconds_of,
    tai_minus_utc_s,
};
use orbitrace_formats::GmatClock::{self, A1, Known};

use crate::error::{Checked, problem, refuse};

pub(crate) const DAY_S: f64 = 86_400.0;
pub(crate) const DATE_FORMATS: &str = "TAIModJulian A1ModJulian UTCModJulian TTModJulian \
    TDBModJulian TAIGregorian A1Gregorian UTCGregorian TTGregorian TDBGregorian";
/// GMAT's day zero, counted from 1900-01-01 as hifitime does.
const ORIGIN_S: f64 = 14_979.5 * DAY_S;
pub(crate) const J2000_DAYS: f64 = 21_545.0;
/// The dates that GMAT accepts, from 1957-10-04 to 2100-02-28.
const ACCEPTED_DAYS: [f64; 2] = [6_116.0, 58_127.5];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct DateFormat {
    clock: GmatClock,
    pub is_gregorian: bool,
}

impl DateFormat {
    pub const A1_DAYS: Self = Self::new(A1, false);
    pub const TAI_DAYS: Self = Self::new(Known(Scale::Tai), false);
    pub const TT_DAYS: Self = Self::new(Known(Scale::Tt), false);
    pub const UTC_GREGORIAN: Self = Self::new(Known(Scale::Utc), true);

    const fn new(clock: GmatClock, is_gregorian: bool) -> Self {
        Self {
            clock,
            is_gregorian,
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        if matches!(name, "CurrA1MJD" | "A1Epoch") {
            return Some(Self::A1_DAYS);
        }
        let known = DATE_FORMATS.split_whitespace().find(|it| *it == name)?;
        GmatClock::of_format(known).map(|(clock, is_gregorian)| Self::new(clock, is_gregorian))
    }

    /// How far the clock is ahead of TAI on one of its own days.
    fn ahead_s(self, days: f64) -> f64 {
        match self.clock {
            A1 => GmatClock::A1_MINUS_TAI_S,
            Known(Scale::Utc) => -tai_minus_utc_s((days + GmatClock::ORIGIN_MJD).floor() as i64),
            Known(Scale::Tt) => 32.184,
            Known(Scale::Tdb) => {
                let [first_s, second_s] = GmatClock::tdb_terms_s((days - J2000_DAYS) / 36_525.0);
                32.184 + first_s + second_s
            }
            Known(_) => 0.0,
        }
    }

    /// The scale in whose calendar its dates are read, before their [`shift`](Self::shift).
    fn calendar_scale(self) -> Scale {
        match self.clock {
            Known(Scale::Utc) => Scale::Utc,
            _ => Scale::Tai,
        }
    }

    pub fn days(self, epoch: Epoch) -> f64 {
        let since = epoch.to_tai_duration() - duration_from_seconds(ORIGIN_S);
        let whole_days = (seconds_of(since) / DAY_S).floor();
        let rest_s = seconds_of(since - duration_from_seconds(whole_days * DAY_S));
        let on_clock = |guess| whole_days + (rest_s + self.ahead_s(guess)) / DAY_S;
        on_clock(on_clock(whole_days + rest_s / DAY_S))
    }

    pub fn epoch_of_days(self, days: f64) -> Checked<Epoch> {
        let [first, last] = ACCEPTED_DAYS;
        if !(first..=last).contains(&days) {
            refuse!(
                "{days} is not a date that GMAT accepts; give {first} to {last}, counted from JD 2430000"
            );
        }
        let epoch = Epoch::from_tai_duration(
            duration_from_seconds(ORIGIN_S + days.floor() * DAY_S)
                + duration_from_seconds(days.fract() * DAY_S - self.ahead_s(days)),
        );
        if self.clock == Known(Scale::Utc) {
            format_epoch(epoch, Scale::Utc)?;
        }
        Ok(epoch)
    }

    pub fn parse(self, text: &str) -> Checked<Epoch> {
        match (text.trim().parse(), self.is_gregorian) {
            (Ok(days), false) => self.epoch_of_days(days),
            (Err(_), true) => self.parse_gregorian(text),
            (Ok(_), true) => {
                refuse!("{text:?} is not a Gregorian date; first set a format such as TAIModJulian")
            }
            (Err(_), false) => {
                refuse!("{text:?} is not a number of days; first set a format such as UTCGregorian")
            }
        }
    }

    fn parse_gregorian(self, text: &str) -> Checked<Epoch> {
        let unreadable =
            || problem!("{text:?} is not a date; write it as '01 Jan 2000 11:59:28.000'");
        let [day, month, year, time] = text.split_whitespace().collect::<Vec<_>>()[..] else {
            return Err(unreadable());
        };
        // GMAT takes neither a month's whole name, nor another order of the words.
        let month = month_named(month).filter(|_| month.len() == 3);
        let (month, scale) = (month.ok_or_else(unreadable)?, self.calendar_scale());
        let (epoch, _) = parse_epoch(&format!("{year}-{month:02}-{day:0>2}T{time} {scale}"))
            .map_err(|error| match error.remedy.contains("2024") {
                true => unreadable(),
                false => error.into(),
            })?;
        Self::A1_DAYS
            .epoch_of_days(Self::A1_DAYS.days(epoch))
            .map_err(|_| problem!("{text:?} is not a date that GMAT accepts; give 1957 to 2100"))?;
        Ok(epoch - self.shift(epoch))
    }

    /// From TAI to a clock that has no leap seconds.
    fn shift(self, epoch: Epoch) -> Duration {
        match self.clock {
            Known(Scale::Utc) => Duration::ZERO,
            _ => duration_from_seconds(self.ahead_s(Self::TT_DAYS.days(epoch))),
        }
    }

    /// To the nearest millisecond, as in `01 Jan 2000 11:59:28.000`.
    pub fn gregorian(self, epoch: Epoch) -> Checked<String> {
        let rounded = epoch + self.shift(epoch) + duration_from_seconds(5e-4);
        let text = Calendar::of(rounded, self.calendar_scale())?.gregorian();
        Ok(format!("{text:.24}"))
    }
}

/// An epoch for a message.
pub(crate) fn describe(epoch: Epoch) -> String {
    let utc = DateFormat::UTC_GREGORIAN.gregorian(epoch);
    utc.map_or_else(|_| epoch.to_string(), |text| text + " UTC")
}
