//! SGP4 against the test cases of Vallado and others (2006), AIAA 2006-6753.

use orbitrace_environment::time::{duration_from_seconds, parse_epoch};
use orbitrace_formats::Tle;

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
