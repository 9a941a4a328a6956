//! The table of space weather: its values, its gaps and its ends.

use approx::assert_relative_eq;
use orbitrace_environment::{Geomagnetic, SpaceWeather, WeatherRow};

const MAY_11_2024: i64 = 60_441;

/// Two observed days from 2023-02-25, a predicted one, and two rows of flux alone.
fn table() -> SpaceWeather {
    let row = |mjd, f107, kp: Option<f64>| {
        WeatherRow::new(mjd, f107, f107 - 10.0, kp.map(Geomagnetic::steady))
    };
    let rows = vec![
        row(60_000, 100.0, Some(1.0)),
        row(60_001, 110.0, Some(2.0)),
        row(60_002, 120.0, Some(5.0)),
        row(60_012, 140.0, None),
        row(60_042, 200.0, None),
    ];
    SpaceWeather::from_rows("mine", rows, 2).unwrap()
}

#[test]
fn the_built_in_table_has_the_storm_of_may_2024() {
    let day = SpaceWeather::embedded().day(MAY_11_2024);
    assert_eq!((day.f107, day.f107a), (213.7, 177.1));
    let Geomagnetic {
        kp, ap, daily_ap, ..
    } = day.geomagnetic;
    assert_eq!(kp, [9.0, 8.3, 8.3, 9.0, 8.7, 8.3, 7.7, 7.7]);
    assert_eq!(ap, [400.0, 236.0, 236.0, 400.0, 300.0, 236.0, 179.0, 179.0]);
    assert_eq!(daily_ap, 271.0);
}

#[test]
fn kp_gives_ap_by_its_definition() {
    for (kp, ap) in [(0.0, 0.0), (3.0, 15.0), (3.5, 20.0), (9.0, 400.0)] {
        assert_relative_eq!(Geomagnetic::steady(kp).daily_ap, ap);
    }
}

#[test]
fn flux_is_interpolated_in_gaps_and_its_mean_is_held_beyond_the_ends() {
    for (mjd, f107, f107a, ap) in [
        (50_000, 90.0, 90.0, 12.0),
        (60_001, 110.0, 100.0, 7.0),
        (60_002, 120.0, 110.0, 48.0),
        (60_007, 130.0, 120.0, 12.0),
        (60_027, 170.0, 160.0, 12.0),
        (60_042, 200.0, 190.0, 12.0),
        (70_000, 190.0, 190.0, 12.0),
    ] {
        let day = table().day(mjd);
        assert_eq!(
            (day.f107, day.f107a, day.geomagnetic.daily_ap),
            (f107, f107a, ap),
            "{mjd}"
        );
    }
}

#[test]
fn the_warning_says_what_a_span_assumes() {
    assert_eq!(table().warning([60_000, 60_001]), None);
    for (span, ending) in [
        (
            [59_999, 60_001],
            "starts on 2023-02-25, and before that F10.7 is held at 90 and Ap at 12",
        ),
        (
            [60_000, 60_002],
            "is observed until 2023-02-26, and predicted after that",
        ),
        (
            [60_000, 60_003],
            "predicted after that, with Ap taken as 12 after 2023-02-27",
        ),
        (
            [60_040, 60_043],
            "ends on 2023-04-08, and after that F10.7 is held at 190 and Ap at 12",
        ),
    ] {
        let warning = table().warning(span).unwrap();
        assert!(warning.ends_with(ending), "{warning}");
    }
}

#[test]
fn a_radio_burst_is_taken_out_of_its_day_and_of_the_means_with_a_warning() {
    let (table, september_9_2005) = (SpaceWeather::embedded(), 53_622);
    // CelesTrak has 707.6 and a mean of 99.2. An edition without the burst has 94.1 and 91.6.
    let day = table.day(september_9_2005);
    assert!(
        (day.f107 - 94.1).abs() < 15.0 && (day.f107a - 91.6).abs() < 0.25,
        "{day:?}"
    );
    for (inside, outside) in [(40, 41), (-40, -41)] {
        let step = table.day(september_9_2005 + inside).f107a
            - table.day(september_9_2005 + outside).f107a;
        assert!(step.abs() < 1.0, "{step}");
    }
    let warning = table.warning([september_9_2005; 2]).unwrap();
    assert!(
        warning.contains("over 400 on 2005-09-09, which"),
        "{warning}"
    );
    assert_eq!(table.warning([september_9_2005 + 1; 2]), None);
}
