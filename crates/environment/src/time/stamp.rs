//! The ways in which people write a date and a time of day.

use super::{NANOSECONDS_PER_DAY, NANOSECONDS_PER_SECOND, ORIGIN_MJD, Scale, TimeError};

const EXAMPLE: &str = "write it as \"2024-03-01T00:00:00 UTC\"";
pub(super) const MONTHS: &str =
    "January February March April May June July August September October November December";
const MINUTES_PER_DAY: i128 = 24 * 60;
/// The years 1 to 9999.
const MJD_RANGE: std::ops::Range<i128> = -678_575..2_973_484;
/// From 1585 to 2406. No other count of days that is in use has seven digits like these.
const PLAIN_JULIAN_DATES: std::ops::Range<i128> = 2_300_000..2_600_000;

/// The reading of a clock.
pub(super) struct Stamp {
    pub scale: Scale,
    /// Counted from 1900-01-01.
    pub day: i128,
    pub minute: i128,
    /// Apart from its fraction, so that one which rounds up to 1 does not look like a leap second.
    pub second: i128,
    pub fraction_ns: i128,
    /// Whether the time was given as a share of the day.
    pub is_julian: bool,
}

impl Stamp {
    pub fn parse(text: &str) -> Result<Self, TimeError> {
        let rest = text.trim_end_matches(|letter: char| letter.is_ascii_alphabetic());
        let (date, time) = split_time(rest.trim_end());
        let (time, zone) = time.split_at(time.find(['+', '-']).unwrap_or(time.len()));
        let scale = parse_scale(text, &text[rest.len()..], !zone.is_empty())?;
        if let Some(stamp) = time.is_empty().then(|| parse_julian(date, scale)).flatten() {
            return stamp;
        }
        let day = parse_date(date)?;
        let (minute, second, fraction_ns) = parse_time(time.trim_end())?;
        let minute = minute - parse_zone_minutes(zone)?;
        Ok(Self {
            scale,
            day: day + minute.div_euclid(MINUTES_PER_DAY),
            minute: minute.rem_euclid(MINUTES_PER_DAY),
            second,
            fraction_ns,
            is_julian: false,
        })
    }
}

/// The number of a month, from its name or the first three letters of that.
#[doc(hidden)]
pub fn month_named(word: &str) -> Option<i32> {
    let is_named =
        |name: &str| word.eq_ignore_ascii_case(name) || word.eq_ignore_ascii_case(&name[..3]);
    (1..)
        .zip(MONTHS.split(' '))
        .find_map(|(month, name)| is_named(name).then_some(month))
}

/// The time begins with the digits before the first colon.
fn split_time(stamp: &str) -> (&str, &str) {
    let Some(colon) = stamp.find(':') else {
        return (stamp, "");
    };
    let date = stamp[..colon].trim_end_matches(|letter: char| letter.is_ascii_digit());
    match date.strip_suffix(|letter: char| matches!(letter, 'T' | 't') || letter.is_whitespace()) {
        Some(bare) => (bare.trim_end(), &stamp[date.len()..]),
        None => (stamp, ""),
    }
}

fn parse_scale(text: &str, name: &str, has_zone: bool) -> Result<Scale, TimeError> {
    let name = name.to_ascii_uppercase();
    let scale = match name.as_str() {
        "" if has_zone => Some(Scale::Utc),
        "Z" => Some(Scale::Utc),
        "GPST" => Some(Scale::Gps),
        _ => Scale::ALL.into_iter().find(|scale| scale.name() == name),
    };
    let problem = match (scale, name.as_str()) {
        (Some(scale), _) if scale == Scale::Utc || !has_zone => return Ok(scale),
        (Some(_), _) => {
            let problem = format!("{name} has no time zones");
            return Err(TimeError::new(
                problem,
                "remove the offset, or the scale if it is UTC",
            ));
        }
        (None, "") => format!("the epoch {text:?} has no time scale"),
        (None, _) => format!("{name:?} is not a known time scale"),
    };
    let remedy = format!("end it with UTC, TAI, TT, TDB or GPS: {EXAMPLE}");
    Err(TimeError::new(problem, remedy))
}

fn digits(text: &str, counts: std::ops::RangeInclusive<usize>) -> Option<i32> {
    let is_plain = counts.contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit());
    is_plain.then(|| text.parse().ok()).flatten()
}

/// The whole part of a number without a sign, and its fraction times `unit`, rounded.
fn decimal(text: &str, unit: i128) -> Option<(&str, i128)> {
    let (whole, decimals) = text.split_once(['.', ',']).unwrap_or((text, ""));
    let (mut value, mut divisor) = (0, 1);
    for (place, letter) in decimals.chars().enumerate() {
        let digit = letter.to_digit(10)?;
        if place < 20 {
            (value, divisor) = (10 * value + i128::from(digit), 10 * divisor);
        }
    }
    Some((whole, (value * unit + divisor / 2) / divisor))
}

/// `None` if the text is no count of days.
fn parse_julian(text: &str, scale: Scale) -> Option<Result<Stamp, TimeError>> {
    let is_word = |letter: char| letter.is_ascii_alphabetic() || letter.is_whitespace();
    let number = text.trim_matches(is_word);
    let (whole, share_ns) = decimal(number, NANOSECONDS_PER_DAY)?;
    let days = i128::from(digits(whole, 1..=7)?);
    let (mjd, share_ns) = match text
        .replacen(number, "", 1)
        .trim()
        .to_ascii_uppercase()
        .as_str()
    {
        "MJD" => (days, share_ns),
        word if word == "JD" || (word.is_empty() && PLAIN_JULIAN_DATES.contains(&days)) => {
            (days - 2_400_001, share_ns + NANOSECONDS_PER_DAY / 2)
        }
        _ => {
            return Some(Err(TimeError::new(
                format!("{text:?} does not say from when it counts its days"),
                "put JD or MJD before it; GMAT's ModJulian plus 29999.5 is the MJD",
            )));
        }
    };
    if !MJD_RANGE.contains(&mjd) {
        let problem = format!("{text:?} is outside the years 1 to 9999");
        return Some(Err(TimeError::new(
            problem,
            "check whether it is a JD or an MJD",
        )));
    }
    let seconds = share_ns % NANOSECONDS_PER_DAY / NANOSECONDS_PER_SECOND;
    Some(Ok(Stamp {
        scale,
        day: mjd - ORIGIN_MJD + share_ns / NANOSECONDS_PER_DAY,
        minute: seconds / 60,
        second: seconds % 60,
        fraction_ns: share_ns % NANOSECONDS_PER_SECOND,
        is_julian: true,
    }))
}

/// The day counted from 1900-01-01.
fn parse_date(text: &str) -> Result<i128, TimeError> {
    let words = text.split(['-', '/', '.', ',', ' ', '\t']);
    let words: Vec<_> = words.filter(|word| !word.is_empty()).take(4).collect();
    let (year, number) = (|word| digits(word, 4..=4), |word| digits(word, 1..=2));
    // The year, the month, the day, and days to add to those.
    let fields = || match words[..] {
        [first, day] => Some((year(first)?, 1, 1, digits(day, 3..=3)? - 1)),
        [first, month, day] if year(first).is_some() => Some((
            year(first)?,
            number(month).or_else(|| month_named(month))?,
            number(day)?,
            0,
        )),
        [day, month, last] | [month, day, last] if month_named(month).is_some() => {
            Some((year(last)?, month_named(month)?, number(day)?, 0))
        }
        _ => None,
    };
    let Some((year, month, day, later)) = fields().filter(|_| !text.starts_with('-')) else {
        let cause = match words[..] {
            [first, second, _] if number(first).and(number(second)).is_some() => {
                ", and countries differ on its order"
            }
            _ => "",
        };
        let problem = format!("{text:?} is not a date as year-month-day{cause}");
        return Err(TimeError::new(problem, EXAMPLE));
    };
    let mjd = |year, month, day| {
        sofars::cal::cal2jd(year, month, day)
            .ok()
            .map(|it| it.1 as i128)
    };
    let found = mjd(year, month, day).map(|first| first + i128::from(later));
    let is_real = |found: &i128| year > 0 && later >= 0 && Some(*found) < mjd(year + 1, 1, 1);
    let remedy = match words.len() {
        2 => EXAMPLE,
        _ => "the order is year, month, day",
    };
    found
        .filter(is_real)
        .map(|mjd| mjd - ORIGIN_MJD)
        .ok_or_else(|| TimeError::new(format!("the calendar has no {text}"), remedy))
}

/// The minute of the day, the second, and its fraction in ns.
fn parse_time(text: &str) -> Result<(i128, i128, i128), TimeError> {
    let read = || {
        let mut fields = text.splitn(3, ':');
        let hour = digits(fields.next()?, 1..=2).filter(|hour| *hour < 24)?;
        let minute = digits(fields.next()?, 2..=2).filter(|minute| *minute < 60)?;
        let (second, fraction_ns) = decimal(fields.next().unwrap_or("00"), NANOSECONDS_PER_SECOND)?;
        Some((
            (hour * 60 + minute).into(),
            digits(second, 2..=2)?.into(),
            fraction_ns,
        ))
    };
    let time = if text.is_empty() {
        Some((0, 0, 0))
    } else {
        read()
    };
    time.ok_or_else(|| TimeError::new(format!("{text:?} is not a time of day"), EXAMPLE))
}

/// From `+02:00`, `+0200` or `+02`.
fn parse_zone_minutes(text: &str) -> Result<i128, TimeError> {
    if text.is_empty() {
        return Ok(0);
    }
    let read = || {
        let (hours, rest) = text[1..].split_at_checked(2)?;
        let minutes = match rest {
            "" => 0,
            _ => digits(rest.strip_prefix(':').unwrap_or(rest), 2..=2).filter(|it| *it < 60)?,
        };
        let size = 60 * digits(hours, 2..=2).filter(|it| *it < 24)? + minutes;
        Some(i128::from(if text.starts_with('-') { -size } else { size }))
    };
    read().ok_or_else(|| TimeError::new(format!("{text:?} is not a time zone's offset"), EXAMPLE))
}
