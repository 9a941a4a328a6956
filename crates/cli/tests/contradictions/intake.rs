//! Input that a fit reads is applied, or warned of.

use crate::{Observed, cubesat, geostationary, sigmas_off};

#[test]
fn keys_that_do_not_act_on_tracking_data_get_a_warning() {
    let seen = Observed::tracking(&geostationary(""));
    for (lines, words) in [
        (
            "[fit]\nposition_sigma_m = 5.0\nstep = \"2 h\"",
            "position_sigma_m, step",
        ),
        ("[tracking.sigma]\nlaser_range_m = 5.0", "none for range"),
        (
            "[tracking.bias.A]\nlaser_range_m = 5.0",
            "station \"A\" has a value",
        ),
        ("[tracking.sigma]\nlaser_range_m = 5.0\nrange_m = 1.0", ""),
        ("[fit.objects]\nSAT = { cr = 1.0 }", "name the object"),
        (
            "[fit]\narc_length = \"2 days\"\n[covariance]\nposition_sigma_m = 1e3\nvelocity_sigma_m_s = 1",
            "each arc takes the state's covariance",
        ),
    ] {
        seen.fit(&geostationary(lines), 0, words);
    }
}

#[test]
fn a_file_that_one_arc_has_twice_gets_a_warning() {
    let seen = Observed::positions(&cubesat(""));
    let said = seen
        .run(&cubesat("[fit]\narc_length = \"1 day\""), &[seen.file])
        .stderr;
    assert!(said.contains("289 of 578 observations repeat"), "{said}");
}

#[test]
fn the_values_of_an_object_reach_its_tracking_data() {
    let seen =
        Observed::tracking(&geostationary("").replace("cr = 1.3", "cr = 1.3\nname = \"SAT\""));
    let keys = "[fit]\nestimate = [\"state\", \"cr\"]\nobject = \"SAT\"\n[fit.objects]\nSAT = { mass_kg = 1500.0 }";
    assert!(sigmas_off(&seen.fit(&geostationary(keys), 0, ""), "cr", 0.65) < 4.0);
    let both = geostationary(&format!("{keys}\n[tracking]\nobject = \"OTHER\""));
    seen.fit(&both, 0, "\"OTHER\" of [tracking] is not used");
}

#[test]
fn an_entry_that_matches_no_object_gets_a_warning_unless_it_is_a_siblings_code() {
    let seen = Observed::positions(&cubesat("").replace("cd = 3.0", "cd = 3.0\nname = \"L51\""));
    let entry = |name: &str| cubesat(&format!("[fit.objects]\n{name} = {{ cr = 1.0 }}"));
    seen.fit(&entry("LAGEOS"), 0, "the observations are of \"L51\"");
    seen.fit(&entry("L52"), 0, "");
}

#[test]
fn the_covariances_of_a_trajectory_file_are_not_dropped_in_silence() {
    let truth = cubesat("[covariance]\nposition_sigma_m = 1.0\nvelocity_sigma_m_s = 0.001");
    let seen = Observed::positions(&truth);
    seen.fit(&cubesat(""), 0, "its covariances are not used");
    seen.fit(&cubesat("[fit]\nposition_sigma_m = 1.0"), 0, "");
}
