//! Epochs and durations as text.

use hifitime::{Epoch, TimeScale, TimeUnits};
use orbitrace_environment::time::{
    Scale, format_epoch, in_tai, leap_seconds_expiry, parse_duration, parse_epoch, seconds_of,
};

fn epoch(text: &str) -> Epoch {
    parse_epoch(text).unwrap().0
}

#[test]
fn every_scale_reads_the_same_instant() {
    // TDB − TT is ERFA's dtdb for that day.
    let texts = [
        "2024-03-01T23:58:50.816000000 UTC",
        "2024-03-01T23:59:27.816000000 TAI",
        "2024-03-01T23:59:08.816000000 GPS",
        "2024-03-02T00:00:00.000000000 TT",
        "2024-03-02T00:00:00.001375245 TDB",
    ];
    for text in texts {
        let (read, scale) = parse_epoch(text).unwrap();
        assert_eq!(read, epoch(texts[1]), "{text}");
        assert_eq!(
            format!("{} {scale}", format_epoch(read, scale).unwrap()),
            text
        );
    }
}

#[test]
fn a_hifitime_epoch_in_tdb_follows_the_sofa_series() {
    let given = Epoch::from_gregorian(2024, 3, 2, 0, 0, 0, 1_375_245, TimeScale::TDB);
    assert_eq!(in_tai(given), epoch("2024-03-02T00:00:00 TT"));
}

#[test]
fn a_leap_second_is_printed_and_read_back() {
    let start = epoch("2016-12-31T23:59:59.5 UTC");
    let expected = [
        "2016-12-31T23:59:59.500000000",
        "2016-12-31T23:59:60.500000000",
        "2017-01-01T00:00:00.500000000",
    ];
    for (seconds, text) in (0..).zip(expected) {
        let instant = start + i64::seconds(seconds);
        assert_eq!(format_epoch(instant, Scale::Utc).unwrap(), text);
        assert_eq!(epoch(&format!("{text} UTC")), instant);
    }
    let before = format_epoch(start - 20.seconds(), Scale::Utc).unwrap();
    assert_eq!(before, "2016-12-31T23:59:39.500000000");
}

#[test]
fn impossible_epochs_are_refused() {
    for (text, cause) in [
        ("2017-12-31T23:59:60 UTC", "has no 23:59:60"),
        ("2016-12-31T23:59:60 TAI", "has no 23:59:60"),
        ("2016-12-31T23:58:60 UTC", "has no 23:58:60"),
        ("2024-02-30T00:00:00 TT", "calendar has no"),
        ("2024-13-01T00:00:00 TT", "calendar has no"),
        ("2024-03-01T24:00:00 TT", "not a time of day"),
        ("2024-03-01T00:00:00.5e3 TT", "not a time of day"),
        ("01/02/2024 UTC", "countries differ on its order"),
        ("2023-366 UTC", "calendar has no"),
        ("2023-000 UTC", "calendar has no"),
        ("01 Mar 24 UTC", "not a date"),
        ("01 Jan 2000 00:00:00.000", "no time scale"),
        ("21545.0 TAI", "from when it counts"),
        ("JD 51544 TT", "outside the years"),
        ("MJD 57753.5 UTC", "has a leap second"),
        ("2024-03-01T00:00:00+01:00 TT", "no time zones"),
        ("2024-03-01T00:00:00+1", "time zone's offset"),
        ("2024-03-01T00:00:00", "no time scale"),
        ("2024-03-01T00:00:00 CET", "not a known time scale"),
        ("1971-12-31T00:00:00 UTC", "before 1972"),
        ("é", "no time scale"),
    ] {
        let problem = parse_epoch(text).unwrap_err().problem;
        assert!(problem.contains(cause), "{text}: {problem}");
    }
}

#[test]
fn a_julian_date_keeps_digits_that_a_double_would_lose() {
    for (julian, plain) in [
        ("JD 2451545.0 TT", "2000-01-01T12:00:00 TT"),
        (
            "JD 2451545.7500000000001 TAI",
            "2000-01-02T06:00:00.000000009 TAI",
        ),
        ("2017-01-01T00:59:60.5+01:00", "2016-12-31T23:59:60.5 UTC"),
    ] {
        assert_eq!(epoch(julian), epoch(plain), "{julian}");
    }
}

#[test]
fn usual_spellings_agree() {
    for text in [
        "2024-03-01 UTC",
        "2024-03-01 00:00 utc",
        "2024-03-01t00:00:00Z",
        "2024-061T00:00:00.000 UTC",
        "01 Mar 2024 00:00:00.000 UTC",
        "1-MAR-2024 0:00 UTC",
        "March 1, 2024 UTC",
        "2024/3/1 00:00:00,0 UTC",
        "2024-03-01 00:00:00+00:00",
        "2024-02-29T18:30:00-05:30",
        "JD 2460370.5 UTC",
        "2460370.5 utc",
        "MJD 60370 UTC",
        "60370.000 MJD UTC",
        " 2024-02-29T23:59:59.999999999999 UTC ",
    ] {
        assert_eq!(epoch(text), epoch("2024-03-01T00:00:00 UTC"), "{text}");
    }
}

#[test]
fn durations_need_a_finite_number_and_a_unit() {
    for (text, seconds) in [
        ("24 days", 2_073_600.0),
        ("-6 h", -21_600.0),
        ("1.5min", 90.0),
        ("-1e-9 s", -1e-9),
        ("0 S", 0.0),
    ] {
        assert_eq!(seconds_of(parse_duration(text).unwrap()), seconds, "{text}");
    }
    for text in [
        "24",
        "NaN s",
        "inf days",
        "1e30 days",
        "3 m",
        "",
        "1 h 30 min",
    ] {
        assert!(parse_duration(text).is_err(), "{text}");
    }
}

#[test]
fn the_leap_second_table_states_its_expiry() {
    assert!(leap_seconds_expiry().unwrap() > epoch("2027-01-01 UTC"));
}
