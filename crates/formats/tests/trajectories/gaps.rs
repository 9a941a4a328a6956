//! A position of zero is a gap, wherever it is and in every format.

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
