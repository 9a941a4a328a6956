use orbitrace_formats::tracking::EccentricityAxes;

use super::*;

pub const FILE: &str = "%=SNX 2.02 TST 24:001:00000 TST 90:001:00000 24:001:00000 C 00009 2 S
+SOLUTION/EPOCHS
*Code PT SOLN T Data_start__ Data_end____ Mean_epoch__
 9001  A    1 C 98:032:43200 10:001:86399 05:001:00000
 9001  A    2 C 10:002:00000 00:000:00000 15:001:00000
-SOLUTION/EPOCHS
+SOLUTION/ESTIMATE
     1 STAX   9001  A    1 15:001:00000 m    2 0.400000000000000E+07 0.10000E-02
     2 STAY   9001  A    1 15:001:00000 m    2 -.100000000000000E+07 0.30000E-02
     3 STAZ   9001  A    1 15:001:00000 m    2 0.485000000000000E+07 0.10000E-02
     4 STAX   9001  A    2 15:001:00000 m    2 0.400000100000000E+07 0.10000E-02
     5 STAY   9001  A    2 15:001:00000 m    2 -.100000000000000E+07 0.10000E-02
     6 STAZ   9001  A    2 15:001:00000 m    2 0.485000000000000E+07 0.10000E-02
     7 VELX   9001  A    2 15:001:00000 m/y  2 -.100000000000000E-01 0.10000E-03
     8 VELY   9001  A    2 15:001:00000 m/y  2 0.200000000000000E-01 0.10000E-03
     9 VELZ   9001  A    2 15:001:00000 m/y  2 0.300000000000000E-01 0.10000E-03
-SOLUTION/ESTIMATE
+SITE/ECCENTRICITY
 9001  A    1 L 68:041:00000 99:365:86399 XYZ1234.50002345.6000-3456.700        90010101
 9001  A    1 L 00:001:00000 00:000:00000 UNE   3.1000  -0.2000   0.0000
-SITE/ECCENTRICITY
%ENDSNX
";

#[test]
fn solutions_and_eccentricities_are_read_with_their_intervals() {
    let file = Sinex::from_text(FILE).unwrap();
    let (first, second) = (&file.solutions[0], &file.solutions[1]);
    assert_eq!(
        (first.position_m, first.velocity_m_year),
        ([4e6, -1e6, 4.85e6], [0.0; 3])
    );
    assert_eq!(
        (first.sigma_m, first.validity.start),
        (0.003, Some(utc("1998-02-01T12:00:00")))
    );
    assert_eq!(
        (second.epoch, second.validity.end),
        (utc("2015-01-01T00:00:00"), None)
    );
    assert_eq!(second.velocity_m_year, [-0.01, 0.02, 0.03]);
    let epoch = utc("2010-01-01T23:59:59.5");
    assert_eq!(
        [first, second].map(|it| it.validity.distance_s(epoch)),
        [0.0, 0.5]
    );
    let found = file
        .eccentricities
        .iter()
        .map(|it| (it.axes, it.offset_m, it.occupancy.as_deref()));
    let expected = [
        (
            EccentricityAxes::Xyz,
            [1234.5, 2345.6, -3456.7],
            Some("90010101"),
        ),
        (EccentricityAxes::UpNorthEast, [3.1, -0.2, 0.0], None),
    ];
    assert_eq!(found.collect::<Vec<_>>(), expected);
}

#[test]
fn damage_is_refused_at_its_line() {
    for (old, new, line, words) in [
        ("98:032", "98:432", 4, "YY:DDD:SSSSS"),
        ("m/y ", "mm/y", 14, "the unit"),
        ("3 STAZ", "3 STAY", 10, "already has a STAY"),
        ("9 VELZ", "9 XPO ", 15, "lacks a part"),
        (
            "1 15:001:00000 m    2 0.485",
            "1 16:001:00000 m    2 0.485",
            10,
            "another epoch",
        ),
        ("UNE", "NEU", 20, "XYZ or UNE"),
        ("%ENDSNX\n", "", 21, "before its %ENDSNX"),
    ] {
        assert_refused(Sinex::from_text(&changed(FILE, old, new)), line, words);
    }
}

#[test]
#[ignore = "needs ../shared/data"]
fn the_ilrs_files_are_read_in_full() {
    let frame = Sinex::read(&published("stations/SLRF2020_POS+VEL_2023.10.02.snx")).unwrap();
    // Its first line counts 1362 estimates.
    assert_eq!(6 * frame.solutions.len(), 1362);
    let path = published("stations/ecc_xyz.snx");
    let text = std::fs::read_to_string(&path).unwrap();
    let lines = text
        .lines()
        .filter(|line| line.starts_with(' ') && line.get(42..45) == Some("XYZ"));
    assert_eq!(
        Sinex::read(&path).unwrap().eccentricities.len(),
        lines.count()
    );
}
