//! CSV files, GMAT reports and STK files as people have them.

use super::*;

pub const STK: &str = "stk.v.12.0
BEGIN Ephemeris
NumberOfEphemerisPoints 3
ScenarioEpoch 1 Mar 2024 00:00:00.5
DistanceUnit Kilometers
CoordinateSystem Fixed
BEGIN SegmentBoundaryTimes
60
END SegmentBoundaryTimes
EphemerisTimePosVelAcc
0 7000 0 0 0 7.5 0 1 1 1
60 6985 450 0 -0.5 7.4 0 1 1 1
120 6940 900 0 -1 7.3 0 1 1 1
END Ephemeris
";

#[test]
fn an_stk_file_has_units_boundaries_and_three_kinds_of_row() {
    let found = read(STK).ephemeris;
    assert_eq!(
        (lengths(&found), found.segments[0].frame),
        (vec![2, 2], Frame::Itrf)
    );
    let last = found.segments[1].records[1];
    assert_eq!(
        (last.epoch, last.velocity_km_s),
        (epoch("2024-03-01T00:02:00.5 UTC"), [-1.0, 7.3, 0.0])
    );
    let bare = "stk.v.4.3\nBEGIN Ephemeris\nScenarioEpoch 1 Jan 2000 00:00:00\nCoordinateSystem ICRF\n\
                EphemerisTimePos\n0 7e6 0 0\nEND Ephemeris\n";
    let found = &read(bare).ephemeris.segments[0];
    assert_eq!(
        (found.has_velocity, found.records[0].position_km[0]),
        (false, 7000.0)
    );
    for (old, new, words) in [
        (
            "PosVelAcc",
            "PosVel",
            "line 11: the row has more than a time and 6 numbers",
        ),
        (
            "TimePosVelAcc",
            "LLATimePos",
            "line 10: \"EphemerisLLATimePos\" is not supported",
        ),
        (
            "Fixed",
            "B1950",
            "line 6: the coordinate system of Earth \"b1950\"",
        ),
        ("Kilometers", "Furlongs", "line 5: the unit"),
    ] {
        assert_refused(STK.replace(old, new), words);
    }
}

#[test]
fn a_csv_file_may_come_from_a_spreadsheet() {
    let mut file =
        read("A title;;;\r\n\"Z_KM\";x_km;y_km;elapsed_s\r\n3,5;1;2;0\r\n;;;\r\n4,5;1;2;-60\r\n");
    assert!(file.unstated.epoch && file.unstated.frame && file.unstated.center);
    file.assume_epoch(epoch("2017-01-01T00:00:00 UTC"), Scale::Utc);
    let first = file.ephemeris.segments[0].records[0];
    assert_eq!(
        (first.epoch, first.position_km),
        (epoch("2016-12-31T23:59:01 UTC"), [1.0, 2.0, 4.5])
    );
    for (text, words) in [
        (
            "elapsed_s,x_km,y_km\n0,1,2\n",
            "line 1: the header has no z_km",
        ),
        (
            "elapsed_s,x_km,y_km,z_km\n0,1,2,3\n60,1,,3\n",
            "line 3: y_km is empty",
        ),
        (
            "elapsed_s,x_km,y_km,z_km\n0,1,5,2,3\n",
            "line 2: it has 5 cells",
        ),
        ("elapsed_s,x_km,y_km,z_km\n1e99,1,2,3\n", "line 2: 1e99 s"),
        (
            "epoch,x_km,y_km,z_km\n2024-03-01T00:00:00,1,2,3\n",
            "line 2: the epoch",
        ),
        (
            "0 7000 0 0 0 7.5 0\n",
            "line 1: no header names the columns",
        ),
        (
            "elapsed_s,x_km,y_km,z_km\n# a note\n#REF!,1,2,3\n",
            "line 3: elapsed_s is",
        ),
        ("", "the file is empty"),
    ] {
        assert_refused(text, words);
    }
}

#[test]
fn a_gmat_report_may_mix_commands_and_spacecraft() {
    let header = "A.ElapsedSecs  A.LunaMJ2000Eq.X  A.LunaMJ2000Eq.Y  A.LunaMJ2000Eq.Z  B.Mine.X  B.Mine.Y  B.Mine.Z\n";
    let text = format!(
        "{header}0 1 2 3 4 5 6\nA.SMA  count\n7000 1\n60 1 2 4 4 5 7\n7000 2\n{header}120 1 2 5 4 5 8\n"
    );
    assert_refused(text.clone(), "one of A, B");
    let labelled = read(
        "stage        A.UTCGregorian   A.X  A.Y  A.Z\nfinal orbit  01 Jan 2000 12:00:00.000  1  2  3\n",
    );
    assert_eq!(
        labelled.ephemeris.segments[0].records[0].position_km,
        [1.0, 2.0, 3.0]
    );
    let [a, b] =
        ["A", "B"].map(|name| TrajectoryFile::from_bytes(text.clone().into(), Some(name)).unwrap());
    assert_eq!(
        (a.ephemeris.segments[0].center, a.unstated.frame),
        (Body::Moon, false)
    );
    assert_eq!(
        (
            b.ephemeris.segments[0].records[2].position_km,
            b.unstated.frame
        ),
        ([4.0, 5.0, 8.0], true)
    );
    assert_warns(
        &a,
        "line 4: rows of other reports, from here on, are passed over: 2",
    );
    assert_refused(
        "Sat.UTCGregorian Sat.SMA\n01 Jan 2000 12:00:00.000 7000\n",
        "line 1: this GMAT report has no trajectory",
    );
    assert_refused(
        "Sat.A1ModJulian Sat.X Sat.Y Sat.Z\n21545 1 2 3\n21546 1 2\n",
        "line 3: the row has 3 words",
    );
}
