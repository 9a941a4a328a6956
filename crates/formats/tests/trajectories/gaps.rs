//! A row without a fix is a gap, wherever it is and in every format.

use super::*;

#[test]
fn zeros_are_a_gap_in_every_format() {
    for (zeros, expected) in [
        (&[0][..], &[9][..]),
        (&[9], &[9]),
        (&[4], &[4, 5]),
        (&[0, 1, 4, 5, 9], &[2, 3]),
    ] {
        for format in WRITTEN {
            let mut holed = segment(minutes(0..=9));
            for index in zeros {
                holed.records[*index].position_km = [0.0; 3];
                holed.records[*index].velocity_km_s = [0.0; 3];
            }
            let file = read(written(&Ephemeris::new(vec![holed]), format));
            assert_eq!(lengths(&file.ephemeris), expected, "{format}");
            assert_eq!(file.missing_states, zeros.len(), "{format}");
            assert_warns(&file, &format!("leave gaps: {}", zeros.len()));
            let gap = on_circle(60.0 * zeros[0] as f64).epoch;
            assert_eq!(file.ephemeris.state_at(gap), None, "{format}");
        }
    }
}

#[test]
fn a_row_without_a_fix_needs_no_time_and_no_velocity() {
    let file = read(
        "epoch,x_km,y_km,z_km,vx_km_s,vy_km_s,vz_km_s\n,0,0,0,,,\n\
         2024-03-01T00:00:00Z,7000,0,0,0,7.5,0\n1980-01-06T00:00:00Z,0,-0.0,0,1,2,3\n\
         2024-03-01T00:02:00Z,6940,900,0,-1,7.4,0\n",
    );
    assert_eq!(
        (lengths(&file.ephemeris), file.warnings.len()),
        (vec![1, 1], 1)
    );
    assert!(file.ephemeris.segments[0].has_velocity);
    let report = read("A.ElapsedSecs A.X A.Y A.Z\n0 0 0 0\n60 7000 0 0\n");
    assert_eq!(lengths(&report.ephemeris), [1]);
}

#[test]
fn nothing_but_zeros_is_refused() {
    assert_refused(
        "elapsed_s,x_km,y_km,z_km\n0,0,0,0\n",
        "every position is zero",
    );
    assert_refused(
        ccsds::OPM.replace("7000.000", "0"),
        "line 7: the position is zero",
    );
}

fn changed(format: Format, change: impl Fn(&mut [Record])) -> TrajectoryFile {
    let mut changed = segment(minutes(0..=9));
    change(&mut changed.records);
    read(written(&Ephemeris::new(vec![changed]), format))
}

#[test]
fn a_state_at_rest_or_near_the_centre_amid_an_orbit_is_a_gap() {
    for format in [Format::Csv, Format::Parquet, Format::Oem, Format::Stk] {
        let file = changed(format, |it| {
            it[3].velocity_km_s = [0.0; 3];
            (it[4].position_km, it[4].velocity_km_s) = ([6378.0, 0.0, 0.0], [0.0; 3]);
        });
        assert_eq!(
            (lengths(&file.ephemeris), file.missing_states),
            (vec![3, 5], 2)
        );
        assert_warns(&file, "zero amid orbital motion: 2; they are left out");
        for filler in [[1e-6, 0.0, 0.0], [-1.0; 3]] {
            let file = changed(format, |it| {
                (it[3].position_km, it[3].velocity_km_s) = (filler, filler)
            });
            assert_eq!(lengths(&file.ephemeris), [3, 6]);
            assert_warns(&file, "near the centre: 1; they are left out");
        }
    }
}

#[test]
#[ignore = "needs the published files in ../shared/data"]
fn a_real_receivers_rows_at_rest_are_all_told_of() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../../../shared/data/tracking/nsl1-gps-fixes.csv");
    let file = TrajectoryFile::read(&path, None).unwrap();
    // Of its 687 rows, 398 have no velocity, and one of those is the last.
    assert_eq!(
        (file.missing_states, file.ephemeris.records().count()),
        (397, 290)
    );
    assert_warns(&file, "line 688: states whose velocity is zero");
}

#[test]
fn a_doubtful_row_is_kept_with_its_line() {
    let at_rest = changed(Format::Csv, |it| it[0].velocity_km_s = [0.0; 3]);
    assert_warns(&at_rest, "line 2: states whose velocity is zero");
    let stale = changed(Format::Csv, |it| it[4].position_km = it[3].position_km);
    assert_warns(&stale, "line 6: positions that repeat");
    assert_eq!([at_rest, stale].map(|it| lengths(&it.ephemeris)), [[10]; 2]);
}

#[test]
fn true_states_at_rest_or_near_the_origin_pass() {
    for rows in [
        // A ground station, a launch, a geostationary satellite and a fall from rest.
        "0,6378,0,0,0,0,0\n60,6378,0,0,0,0,0",
        "0,6378,0,0,0,0,0\n600,6378,0,0,0,0,0\n1200,6400,1500,0,-1.7,7.2,0",
        "0,42164,0,0,0,1e-5,0\n60,42164,0,0,0,0,0\n120,42164,0,0,0,-1e-5,0",
        "0,7000,0,0,0,0,0\n60,6985.4,0,0,-0.488,0,0",
        // An approach with a hold, and a conjunction.
        "0,0.2,0,0,-0.001,0,0\n200,0.1,0,0,0,0,0\n400,0.001,0,0,-0.001,0,0",
        "0,0.5,-8400,0,0,14,0\n600,0.5,0,0,0,14,0\n1200,0.5,8400,0,0,14,0",
    ] {
        let file = read(format!(
            "elapsed_s,x_km,y_km,z_km,vx_km_s,vy_km_s,vz_km_s\n{rows}\n"
        ));
        assert_eq!(
            (file.missing_states, file.warnings),
            (0, Vec::new()),
            "{rows}"
        );
    }
}
