//! SGP4 against the test cases of Vallado and others (2006), AIAA 2006-6753.

use hifitime::Epoch;
use orbitrace_environment::time::{duration_from_seconds, parse_epoch};
use orbitrace_formats::{FormatError, Tle};

const VANGUARD: &str = "\
1 00005U 58002B   00179.78495062  .00000023  00000-0  28098-4 0  4753
2 00005  34.2682 348.7242 1859667 331.7664  19.3264 10.82419157413667";
const MOLNIYA: &str = "MOLNIYA 2-14
1 08195U 75081A   06176.33215444  .00000099  00000-0  11873-3 0   813
2 08195  64.1586 279.0717 6877146 264.7651  20.2257  2.00491383225656";

#[test]
fn the_published_states_are_reproduced() {
    for (text, minutes, expected_km) in [
        (
            VANGUARD,
            0.0,
            [7_022.465_292_66, -1_400.082_967_55, 0.039_951_55],
        ),
        (
            VANGUARD,
            1440.0,
            [-938.559_239_43, -6_268.187_488_31, -4_294.029_247_51],
        ),
        (
            MOLNIYA,
            120.0,
            [15223.91713658, -17852.95881713, 25280.39558224],
        ),
    ] {
        let tle = Tle::from_text(text).unwrap();
        let state = tle
            .teme_at(tle.epoch() + duration_from_seconds(60.0 * minutes))
            .unwrap();
        for (found_km, expected_km) in state.position_km.into_iter().zip(expected_km) {
            assert!((found_km - expected_km).abs() < 1e-6, "{state:?}");
        }
    }
    // 0.78495062 days are 67 819.733 568 s.
    let expected = parse_epoch("2000-06-27T18:50:19.733568 UTC").unwrap().0;
    assert_eq!(Tle::from_text(VANGUARD).unwrap().epoch(), expected);
}

#[test]
fn a_damaged_set_is_refused_by_name() {
    for (old, new, words) in [
        (
            "4753",
            "4754",
            "line 1 of the TLE ends in the checksum 4, but its digits give 3",
        ),
        (
            "34.2682",
            "34.2683",
            "line 2 of the TLE ends in the checksum 7",
        ),
        ("  34", " 34", "68 characters"),
        ("  34", " \u{a0}34", "U+00A0"),
        ("\n", " ", "this has 1"),
        ("2 00005", "1 00005", "does not begin with \"2 \""),
        ("2 00005", "2 00050", "mismatch"),
        ("\n", &format!("\n{}\n", &VANGUARD[..69]), "three lines of"),
        ("34.2682", "34,2682", "float"),
        ("00179.", "00971.", "Date"),
        ("0  4753", "4  4757", "SGP4-XP"),
    ] {
        let message = Tle::from_text(&VANGUARD.replace(old, new))
            .unwrap_err()
            .to_string();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn no_change_of_one_character_panics_or_gives_nan() {
    for (place, letter) in
        (0..VANGUARD.len()).flat_map(|at| [" ", "-", "0", "9", "e", "."].map(|it| (at, it)))
    {
        let mut text = VANGUARD.to_owned();
        text.replace_range(place..=place, letter);
        // One of the ten checksums is right.
        let line_end = if place < 69 { 68 } else { 138 };
        for checksum in 0..10 {
            text.replace_range(line_end..=line_end, &checksum.to_string());
            if let Ok(state) = Tle::from_text(&text).and_then(|tle| tle.teme_at(tle.epoch())) {
                assert!(state.position_km.iter().all(|it| it.is_finite()), "{text}");
            }
        }
    }
}

/// With its checksums mended.
fn tle_of(first: &str, second: &str) -> Result<Tle, FormatError> {
    let whole = |line: &str| {
        let worth = |it: char| it.to_digit(10).unwrap_or(u32::from(it == '-'));
        let body = &line[..68];
        format!("{body}{}\n", body.chars().map(worth).sum::<u32>() % 10)
    };
    Tle::from_text(&(whole(first) + &whole(second)))
}

fn invented(b_star: &str, orbit: &str) -> Tle {
    let first = format!("1 90001U 25001A   25060.00000000  .09000000  00000+0 {b_star} 0  999");
    tle_of(&first, &format!("2 90001 {orbit} 1000")).unwrap()
}

fn after_days(tle: &Tle, days: f64) -> Epoch {
    tle.epoch() + duration_from_seconds(86_400.0 * days)
}

const AT_300_KM: &str = " 97.0000 100.0000 0012000 270.0000  90.0000 15.92000000";
const AT_165_KM: &str = " 97.0000 100.0000 0012000 270.0000  90.0000 16.40000000";
const GRAZING: &str = " 28.0000 100.0000 7410000 270.0000 180.0000  2.24300000";

/// The days of the first error come from Vallado's code (python-sgp4 2.27), sampled every 2 s.
/// At five days that code reports no error for any of these sets.
#[test]
fn a_decay_between_the_epochs_is_refused_forward_and_backward() {
    for (b_star, orbit, decay_days) in [
        (" 45000-1", AT_300_KM, 0.968_98_f64),
        (" 45000-1", AT_300_KM, -1.528_68),
        ("-45000-1", AT_300_KM, 1.526_02),
        ("-45000-1", AT_300_KM, -0.972_80),
        (" 20000-3", AT_165_KM, 10.999_49),
        (" 00000+0", GRAZING, 0.222_43),
        (" 00000+0", GRAZING, -0.222_71),
    ] {
        let (tle, sign) = (invented(b_star, orbit), decay_days.signum());
        tle.teme_at(after_days(&tle, decay_days - 0.001 * sign))
            .unwrap();
        for later_days in [0.001, 0.5, 4.0, 40.0, 4000.0] {
            let epoch = after_days(&tle, decay_days + later_days * sign);
            let message = tle.teme_at(epoch).unwrap_err().to_string();
            let words = format!("decayed: SGP4 goes under the surface {decay_days:+.2} days");
            assert!(message.contains(&words), "{message}");
        }
    }
}

/// Vallado's code reports nothing for 17 days, by when it has lifted the orbit by over 250 km.
#[test]
fn a_drag_term_that_lifts_the_orbit_without_bound_is_refused() {
    for (b_star, days) in [(" 20000-3", -15.0), ("-20000-3", 15.0)] {
        let tle = invented(b_star, AT_165_KM);
        let message = tle.teme_at(after_days(&tle, days)).unwrap_err().to_string();
        assert!(message.contains("runs away"), "{message}");
    }
}

#[test]
fn a_state_that_may_be_far_off_gets_a_warning() {
    let falling = invented(" 45000-1", AT_300_KM);
    let epoch = after_days(&falling, 0.25);
    assert_eq!(falling.warning(epoch), None);
    // From Vallado's code.
    let expected_km = [-1_240.697_014_8, 6_516.531_667_6, -489.758_765_1];
    let found_km = falling.teme_at(epoch).unwrap().position_km;
    assert!((0..3).all(|axis| (found_km[axis] - expected_km[axis]).abs() < 1e-6));

    let (first, second) = VANGUARD.split_once('\n').unwrap();
    let brouwer = tle_of(&first.replace("0  4753", "2  4753"), second).unwrap();
    let vanguard = Tle::from_text(VANGUARD).unwrap();
    for (tle, days, words) in [
        (&falling, 0.9, "near its decay"),
        (&falling, -1.2, "near its decay"),
        (&vanguard, 3650.0, "3650 days"),
        (&brouwer, 0.0, "Brouwer"),
    ] {
        let epoch = after_days(tle, days);
        tle.teme_at(epoch).unwrap();
        assert!(tle.warning(epoch).unwrap().contains(words));
    }
}

#[test]
fn elements_that_are_not_sgp4s_are_refused() {
    for (old, new, words) in [
        ("0  4753", "1  4753", "type 1, for another theory"),
        ("0  4753", "5  4753", "type 5, for another theory"),
        ("0  4753", "6  4753", "type 6, for another theory"),
        (" 34.2682", "234.2682", "inclination is 234.2682"),
        ("348.7242", "748.7242", "node is 748.7242"),
    ] {
        let text = VANGUARD.replace(old, new);
        let (first, second) = text.split_once('\n').unwrap();
        let message = tle_of(first, second).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
}

/// Each set has the span of its test after column 69.
#[test]
#[ignore = "needs ../shared/data"]
fn the_verification_set_is_refused_only_past_its_decays() {
    let path = "/../../../shared/data/operators/SGP4-VER.TLE";
    let text = std::fs::read_to_string(env!("CARGO_MANIFEST_DIR").to_owned() + path).unwrap();
    let lines = Vec::from_iter(text.lines().filter(|line| !line.starts_with('#')));
    let mut refusals = Vec::new();
    for pair in lines.chunks(2) {
        // Two sets leave the ephemeris type blank.
        let first = format!("{}0{}", &pair[0][..62], &pair[0][63..]);
        let tle = tle_of(&first, pair[1]).unwrap();
        let span = pair[1][69..].split_whitespace();
        let span_min = Vec::from_iter(span.map(|it| it.parse::<f64>().unwrap()));
        let steps = (0..).map(|step| span_min[0] + f64::from(step) * span_min[2]);
        let refused = steps
            .take_while(|minutes| *minutes <= span_min[1])
            .find(|minutes| tle.teme_at(after_days(&tle, minutes / 1440.0)).is_err());
        refusals.extend(refused.map(|minutes| format!("{} {minutes:.0}", &first[2..7])));
    }
    // The first row of each test that comes after an error of Vallado's code, sampled every 2 s.
    assert_eq!(
        refusals,
        [
            "22312 494",
            "28350 1560",
            "28872 55",
            "29141 440",
            "33333 25",
            "33334 0",
            "20413 1844000"
        ]
    );
}
