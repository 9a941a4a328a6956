use super::*;

const FORCES: &str = "[forces.solid_tides]\n[forces.gravity]\nfield = \"model\"\ndegree = ";

/// Complete to degree 15, with the C20 of a tide-free field.
fn field() -> String {
    let mut text = "earth_gravity_constant 3.986004415e14\nradius 6378136.3\nmax_degree 15\n\
        tide_system tide_free\nend_of_head\ngfc 1 0 0 0\ngfc 2 0 -4.841653e-4 0\ngfc 2 2 2e-6 0\n"
        .to_owned();
    for degree in 3..=15 {
        text.extend((0..=degree).map(|order| format!("gfc {degree} {order} 1e-8 0\n")));
    }
    text
}

#[test]
fn numbers_that_contradict_the_header_or_are_not_used_get_a_warning() {
    for (old, new, degree, words) in [
        ("", "", 15, ""),
        (
            "-4.841653e-4",
            "-1.082626e-3",
            4,
            "2.24 times that of Earth",
        ),
        (
            "-4.841653e-4",
            "4.841653e-4",
            4,
            "-1.00 times that of Earth",
        ),
        ("end_of", "norm unnormalized\nend_of", 2, "0.45 times"),
        (
            "-4.841653e-4",
            "-4.841695e-4",
            4,
            "C20 is typical of zero_tide",
        ),
        ("tide_free", "zero_tide", 4, "C20 is typical of tide_free"),
        ("gfc 1 0 0 0", "gfc 1 0 1e-7 0", 4, "1.10 m from its origin"),
        ("gfc 5 3 1e-8 0\n", "", 5, "no row of degree 5 and order 3"),
        ("gfc 5 3 1e-8 0\n", "", 4, ""),
    ] {
        let mut text = field().replacen(old, new, 1);
        if new.contains("unnormalized") {
            text = text.replace("1e-8", "0");
        }
        let warnings = fly(&format!("{FORCES}{degree}"), &text).warnings;
        let is_right = warnings.contains(words) && warnings.is_empty() == words.is_empty();
        assert!(is_right, "{words}: {warnings}");
    }
}
