//! A field that can change a number is applied, refused or warned of.

use super::ccsds::{OEM, OPM};
use super::tables::STK;
use super::*;

fn text(ephemeris: &Ephemeris, format: Format) -> String {
    String::from_utf8(written(ephemeris, format)).unwrap()
}

fn circle() -> Ephemeris {
    Ephemeris::new(vec![segment(minutes(0..=9))])
}

#[test]
fn what_is_not_applied_gets_a_warning() {
    let (opm, xml) = (
        text(&circle(), Format::Opm),
        text(&circle(), Format::OemXml),
    );
    let frame_epoch = "REF_FRAME_EPOCH = 2024-01-01T12:00:00\nTIME_SYSTEM";
    for (text, old, new, words) in [
        (
            OPM,
            "DRAG_COEFF",
            "DRAG_COEF",
            "line 14: the unknown key \"DRAG_COEF\"",
        ),
        (OPM, "MAN_DV_3", "MAN_DV_4 = 1\nMAN_DV_3", "\"MAN_DV_4\""),
        // Twenty-four years of 50.3″.
        (OPM, "TIME_SYSTEM", frame_epoch, "lie 0.335"),
        (
            OEM,
            "TIME_SYSTEM",
            frame_epoch,
            "REF_FRAME_EPOCH is not used",
        ),
        (
            OPM,
            "MASS",
            "GM = 398600.8\nMASS",
            "GM is 398600.8 km³/s² and is not used",
        ),
        // A degree, at 6810 km from the polar axis.
        (
            &opm,
            "NODE = 0.0",
            "NODE = 1.0",
            "the elements disagree by 118.",
        ),
        (
            OEM,
            "START_TIME = 2024-061T00:00:00",
            "START_TIME = 2024-061T00:00:30",
            "before START_TIME",
        ),
        (OEM, "\n2 3\n", "\n2 -3\n", "a negative variance"),
        (OPM, "EARTH", "JUPITER", "up to 230 km away"),
        (
            &xml,
            "<X>",
            "<SCALE>1000</SCALE><X>",
            "the unknown key \"SCALE\"",
        ),
        (
            STK,
            "Fixed",
            "TrueOfDate\nCoordinateSystemEpoch 1 Jan 2020 00:00:00",
            "CoordinateSystemEpoch is not used",
        ),
        (STK, "Fixed", "Fixed\nTimeScale TAI", "37 s"),
        (
            STK,
            "END Ephemeris",
            "END Ephemeris\nBEGIN Ephemeris",
            "line 15: what follows",
        ),
        (
            "elapsed_s,x_km,y_km,z_km,a\n0,7000,0,0,ITRF\n",
            ",a",
            ",Frame",
            "the column frame is not read",
        ),
        (
            "elapsed_s,x_km,y_km,z_km\n0,7000,0,0\n1,7000,5,0\n",
            "\n1,",
            "\n0,",
            "lie 5.000 km apart",
        ),
        (
            "elapsed_s,x_km,y_km,z_km,vx_km_s,vy_km_s,vz_km_s\n0,7000,0,0,0,7,0\n1,7000,7,0,0,7,0\n",
            "0,7,0\n",
            ",,\n",
            "some velocities are missing",
        ),
    ] {
        let usual = read(text).warnings;
        assert!(!usual.iter().any(|it| it.contains(words)), "{usual:?}");
        assert_warns(&read(text.replacen(old, new, 1)), words);
    }
}

#[test]
fn what_cannot_be_applied_is_refused() {
    let xml = text(&circle(), Format::OemXml);
    for (text, old, new, words) in [
        (
            STK,
            "Fixed",
            "Fixed\nTimeScale TDB",
            "line 7: the time scale \"tdb\"",
        ),
        (
            STK,
            "Fixed",
            "Fixed\nCoordinateSystem ICRF",
            "contradicts line 6",
        ),
        (STK, "Fixed", "Fixed\nCoordinateSystemAxes Mine", "line 7"),
        (&xml, "<X>", "<X units=\"m\">", "X is in \"m\""),
        (
            OEM,
            "USEABLE_STOP_TIME = 2024-061T00:02:00\nSTOP_TIME = 2024-061T00:02:00\n",
            "",
            "STOP_TIME is missing",
        ),
    ] {
        assert_refused(text.replacen(old, new, 1), words);
    }
    assert_refused(
        "A.ElapsedSecs A.SMA A.ECC A.EarthFixed.INC A.EarthFixed.RAAN A.EarthFixed.AOP A.TA\n0 7000 0.1 1 2 3 4\n",
        "in inertial axes",
    );
}

#[test]
fn an_stk_boundary_counts_between_rows_and_with_other_digits() {
    for (boundary, expected) in [("90", [2, 1]), ("59.9999999", [2, 2])] {
        let file = read(STK.replace("\n60\n", &format!("\n{boundary}\n")));
        assert_eq!(lengths(&file.ephemeris), expected);
    }
}

#[test]
fn an_sp3_file_tells_of_predicted_and_poor_states() {
    let usual = text(&circle(), Format::Sp3);
    let flagged =
        |flags: &str| usual.replacen("999999.999999\n", &format!("999999.999999{flags}\n"), 1);
    assert_eq!(read(flagged(" 18 18 18 219 EP")).warnings, [""; 0]);
    assert_warns(
        &read(flagged(" 18 18 18 219      P")),
        "line 24: predicted states",
    );
    // 1.25⁴⁰ mm, and 2¹⁴ mm.
    assert_warns(&read(flagged(" 18 40 18")), "of up to 7.5e0 m");
    let poor = usual.replacen("++         0", "++        14", 1);
    assert_warns(&read(poor), "an accuracy of only 1.6e1 m");
}

#[test]
fn velocities_that_contradict_the_positions_are_noticed() {
    let with = |change: fn(&Record) -> Vector3<f64>| {
        let mut ephemeris = circle();
        let records = ephemeris.segments[0].records.iter_mut();
        records.for_each(|it| it.velocity_km_s = change(it).into());
        read(written(&ephemeris, Format::Oem))
    };
    assert_warns(
        &with(|it| 1e3 * it.velocity()),
        "the velocities differ by 75",
    );
    let over_ground = with(|it| it.velocity() - 7.292e-5 * Vector3::z().cross(&it.position()));
    assert_warns(&over_ground, "the velocities differ by 0.4");
    let file = with(|_| Vector3::zeros());
    assert_warns(&file, "every velocity is zero");
    assert!(!file.ephemeris.segments[0].has_velocity);
}

#[test]
fn states_that_only_support_interpolation_do_not_pass_for_true_ones() {
    let folder = tempfile::tempdir().unwrap();
    let ephemeris = read(OEM).ephemeris;
    let warnings = ephemeris
        .write(Format::Csv, &folder.path().join("a"))
        .unwrap();
    assert!(
        warnings[0].contains("outside the useable span"),
        "{warnings:?}"
    );
    let first = read(written(&ephemeris, Format::Opm)).ephemeris.segments[0].records[0];
    assert_eq!(first.position_km, [6985.0, 450.0, 0.0]);

    // As in an abridged file, no state is within the useable span.
    let mut abridged = [0, 1].map(|_| segment(minutes(0..=1)));
    abridged
        .iter_mut()
        .for_each(|it| it.usable = Some([10.0, 50.0].map(|it| on_circle(it).epoch)));
    assert_eq!(
        lengths(&read(written(&Ephemeris::new(abridged.into()), Format::Csv)).ephemeris),
        [2]
    );

    // The later segment leads up to its start with states that were never flown.
    let (mut early, mut late) = (segment(minutes(0..=7)), segment(minutes(3..=9)));
    late.records[..2]
        .iter_mut()
        .for_each(|it| it.position_km[0] += 1.0);
    [early.usable, late.usable] =
        [[0.0, 300.0], [300.0, 540.0]].map(|it| Some(it.map(|it| on_circle(it).epoch)));
    let found = read(written(&Ephemeris::new(vec![early, late]), Format::Csv)).ephemeris;
    assert_eq!(lengths(&found), [10]);
    assert!(
        found
            .records()
            .all(|it| distance_m(it, &on_circle(it.elapsed_s)) < 1e-6)
    );
}
