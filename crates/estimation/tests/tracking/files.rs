//! What the network's settings and a file's flags do to the measurements.

use orbitrace_estimation::tracking::Kind;

use super::*;

pub fn changed(name: &str, old: &str, new: &str) -> String {
    let text = fixture_text(name);
    assert!(text.contains(old), "{old}");
    text.replace(old, new)
}

/// The change of each residual from that of the fixture as it is.
fn shifts(name: &str, other: &Network, text: &str) -> Vec<f64> {
    let before = residual_values(&network(), &fixture_text(name));
    let after = residual_values(other, text);
    assert_eq!(before.len(), after.len());
    after
        .iter()
        .zip(before)
        .map(|(after, before)| after - before)
        .collect()
}

#[test]
fn an_unknown_station_fails_a_tdm() {
    let error = load(&network(), &changed("orekit.tdm", "Atoll", "Atol"))
        .err()
        .unwrap()
        .to_string();
    for words in ["\"Atol\"", "nearest name is \"Atoll\"", "[[stations]]"] {
        assert!(error.contains(words), "{error}");
    }
}

#[test]
fn an_unknown_laser_station_is_counted_and_fails_only_if_nothing_remains() {
    let unknown = changed("orekit.crd", "TEST 9001", "TEST 7329");
    let (measurements, warnings) =
        load(&network(), &(fixture_text("orekit.crd") + &unknown)).unwrap();
    let words = "left out 6 of the measurements of station \"7329\", which is not known";
    assert!(measurements.len() == 6 && warnings.len() == 1 && warnings[0].starts_with(words));
    let error = load(&network(), &unknown).err().unwrap().to_string();
    assert!(
        error.starts_with("no measurement can be used") && error.contains(words),
        "{error}"
    );
}

#[test]
fn corrections_that_are_already_applied_are_not_applied_again() {
    let text = changed("orekit.crd", "0 0 0 1 0 2 0", "0 1 0 1 0 2 0");
    let found = shifts("orekit.crd", &network(), &text);
    assert!(
        found.iter().all(|it| (it + 0.251).abs() < 1e-6),
        "{found:?}"
    );
    let text = changed("orekit.crd", "0 0 0 1 0 2 0", "1 0 0 1 0 2 0");
    let found = shifts("orekit.crd", &network(), &text);
    assert!(found.iter().all(|it| (2.0..6.0).contains(it)), "{found:?}");
}

#[test]
fn a_bias_is_added_to_the_computed_value() {
    let mut network = network();
    network
        .biases
        .insert(("9001".into(), Kind::LaserRange), 0.5);
    let found = shifts("orekit.crd", &network, &fixture_text("orekit.crd"));
    assert!(found.iter().all(|it| (it + 0.5).abs() < 1e-6), "{found:?}");
}

#[test]
fn an_ambiguous_range_takes_the_nearest_multiple() {
    let text = changed(
        "orekit.tdm",
        "TIMETAG_REF",
        "RANGE_MODULUS = 1000\nTIMETAG_REF",
    );
    let shorten = |line: &str| match line
        .strip_prefix("RANGE = ")
        .and_then(|it| it.split_once(' '))
    {
        Some((epoch, km)) => format!("RANGE = {epoch} {}\n", km.parse::<f64>().unwrap() % 1000.0),
        None => format!("{line}\n"),
    };
    let found = residual_values(&network(), &text.lines().map(shorten).collect::<String>());
    assert!(
        found.len() == 39 && found.iter().all(|it| it.abs() < 2e-3),
        "{found:?}"
    );
}

#[test]
fn several_satellites_need_a_choice_and_repeats_count_once() {
    let other = changed(
        "orekit.crd",
        "probe 1900101 9999 99999",
        "other 1900102 9998 08820",
    );
    let (text, mut network) = (fixture_text("orekit.crd") + &other + &other, network());
    let error = load(&network, &text).err().unwrap().to_string();
    assert!(
        error.contains("[\"other\", \"probe\"]") && error.contains("object"),
        "{error}"
    );
    for (name, repeats) in [("PROBE", 0), ("8820", 1)] {
        network.object = Some(name.into());
        let (measurements, warnings) = load(&network, &text).unwrap();
        assert_eq!((measurements.len(), warnings.len()), (6, repeats));
    }
}

#[test]
fn what_is_assumed_or_left_out_gets_a_warning() {
    let warning = |network: &Network| {
        let text = fixture_text("orekit.crd") + &changed("orekit.crd", "TEST 9001", "TEST 9002");
        load(network, &text).unwrap().1.join("\n")
    };
    let mut network = network();
    network.excluded.push("9002".into());
    assert_eq!(warning(&network), "");
    network.excluded.push("9003".into());
    network.center_of_mass_offset_m = None;
    network.sinex[0].eccentricities.clear();
    network.sinex[0].solutions[0].validity.end = Some(orbit().epoch - 1.days());
    let found = warning(&network);
    for words in [
        "\"9003\" is excluded",
        "0.251 for LAGEOS",
        "no eccentricity",
        "the nearest is used",
    ] {
        assert!(found.contains(words), "{found}");
    }
    let error = load(&network, &changed("orekit.crd", "880.0", "na"))
        .err()
        .unwrap()
        .to_string();
    assert!(error.contains("has no weather"), "{error}");
}

#[test]
fn the_solution_and_the_eccentricity_of_the_epoch_are_taken() {
    let (mut network, end) = (network(), Some(orbit().epoch - 1.days()));
    let mut old = network.sinex[0].clone();
    (
        old.solutions[0].position_m[0],
        old.solutions[0].validity.end,
    ) = (-5.98e6, end);
    (
        old.eccentricities[0].offset_m[0],
        old.eccentricities[0].validity.end,
    ) = (0.0, end);
    network.sinex = vec![old.clone(), network.sinex[0].clone(), old];
    assert_eq!(
        shifts("orekit.crd", &network, &fixture_text("orekit.crd")),
        [0.0; 6]
    );
}

#[test]
fn long_doppler_counts_get_a_warning_and_longer_ones_are_left_out() {
    for (interval, count, words) in [
        ("= 30", 39, "more than 10 s"),
        ("= 90", 36, "more than 60 s"),
    ] {
        let text = changed("orekit.tdm", "= 10\n", &format!("{interval}\n"));
        let (measurements, warnings) = load(&network(), &text).unwrap();
        assert!(
            measurements.len() == count && warnings[0].contains(words),
            "{warnings:?}"
        );
    }
}
