//! The readers of gravity fields and ocean tides.

use std::path::{Path, PathBuf};

use orbitrace_formats::{GravityFile, OceanTideFile, TideSystem, VariationKind};

const ICGEM: &str = "The radius of this model is below.
radius unknown
begin_of_head ====
earth_gravity_constant 0.4D+15
radius 6.4e6
max_degree 2
tide_system zero_tide
end_of_head ====
gfc 0 0 1.0d0 0.0
gfc 2 0 -4.8D-4 0.0 1e-9 0.0
gfct 2 2 2.4e-6 -1.4e-6 1e-9 1e-9 20000102.0000
asin 2 2 1e-11 2e-11 1e-13 1e-13 0.5
";
const PIECES: &str = "format icgem2.0
gravity_constant 4e14
radius 6.4e6
max_degree 2
end_of_head
gfct 2 0 -4.8e-4 0 20000101.0000 20010101.0000
gfct 2 0 -4.9e-4 0 20010101.0000 20020101.0000
";
const GMAT: &str = "COMMENT   1
CCCCC a note
POTFIELD  2  2  1 4.00000000000000e+14 6.40000000000000e+06 1.00000000000000e+00
RECOEF    2  0   -4.80000000000000e-04
RECOEF    2  2    2.40000000000000e-06-1.40000000000000e-06
END
";
const PDS: &str = " 0.64E+04, 0.4E+06, 0.1E-04,    2,    2,    1, 0.0E+00, 0.0E+00
    2,    0,-0.48E-03, 0.0E+00, 0.1E-10, 0.0E+00
    2,    2, 0.24E-05,-0.14E-05, 0.1E-10, 0.1E-10
";
const TIDES: &str = "Stokes coefficients (unit = 10^-12)
Doodson Darw  l   m    DelC+     DelS+       DelC-     DelS-
 55.565 Om1   2   0  -6.5   0.0    -0.0  -0.0
255.555 M2    2   2   1.0   2.0     4.0   8.0
";

#[test]
fn the_three_formats_give_the_same_field() {
    for text in [ICGEM, GMAT, PDS] {
        let file = GravityFile::from_text(text).unwrap();
        assert_eq!(
            (file.gm_km3_s2, file.radius_km, file.order),
            (4e5, 6400.0, 2)
        );
        assert_eq!(
            file.coefficients[2],
            [[-4.8e-4, 0.0], [0.0; 2], [2.4e-6, -1.4e-6]]
        );
    }
    let file = GravityFile::from_text(ICGEM).unwrap();
    assert_eq!(file.tide_system, Some(TideSystem::ZeroTide));
    let kind = VariationKind::Sine { period_years: 0.5 };
    assert_eq!(
        (file.variations[0].kind, file.variations[0].epoch_tt_days),
        (kind, 0.5)
    );
}

#[test]
fn unnormalised_coefficients_are_converted() {
    let file = GravityFile::from_text(&PDS.replace("2,    1,", "2,    0,")).unwrap();
    assert!((file.coefficients[2][0][0] * 5_f64.sqrt() + 4.8e-4).abs() < 1e-18);
    assert!((file.coefficients[2][2][0] * (10.0_f64 / 24.0).sqrt() - 2.4e-6).abs() < 1e-20);
}

#[test]
fn a_fault_is_reported_with_its_line() {
    for (text, old, new, words) in [
        (
            ICGEM,
            "-4.8D-4",
            "NaN",
            "line 10: C is \"nan\"; write a number",
        ),
        (
            ICGEM,
            "-4.8D-4",
            "-4.8",
            "line 10: a normalised coefficient is 1 or more",
        ),
        (ICGEM, "gfc 2 0", "gfc 3 0", "line 10: a field of degree 2"),
        (
            ICGEM,
            "gfc 2 0",
            "gfc 2 2",
            "line 11: degree 2 and order 2 is given twice",
        ),
        (
            ICGEM,
            "gfc 2 0",
            "xyz 2 0",
            "line 10: the record is unknown",
        ),
        (ICGEM, "1.0d0", "0.5", "line 9: C00 is 0.5"),
        (
            ICGEM,
            "radius 6.4e6",
            "",
            "line 8: the header ends without radius",
        ),
        (ICGEM, "6.4e6", "-1", "not positive"),
        (
            ICGEM,
            "max_degree 2",
            "max_degree 99999999999",
            "give a degree up to",
        ),
        (
            ICGEM,
            "max_degree 2",
            "max_degree 3",
            "ends before the term of degree 3",
        ),
        (ICGEM, "zero_tide", "low", "line 7: tide_system is \"low\""),
        (
            ICGEM,
            "tide_system zero_tide",
            "format icgem2.0",
            "line 11: the end is missing",
        ),
        (ICGEM, "20000102", "20001302", "line 11: the epoch is"),
        (ICGEM, "asin 2 2", "asin 2 0", "line 12: asin has no epoch"),
        (
            ICGEM,
            "asin",
            "asin 2 2 0 0 0.5\nasin",
            "line 13: this asin of degree 2 and order 2 is given twice",
        ),
        (ICGEM, " 0.5", "", "line 12: the period is missing"),
        (ICGEM, "end_of_head", "", "not a gravity field"),
        (
            PIECES,
            "0 20010101.0000 2002",
            "0 20010102.0000 2002",
            "line 7: the piece does not start where",
        ),
        (
            PIECES,
            "20020101",
            "19990101",
            "line 7: the piece does not end after",
        ),
        (GMAT, "-1.40000000000000e-06", "", "line 5: S is missing"),
        (
            PDS,
            "2,    1,",
            "2,    2,",
            "line 1: the normalisation state is \"2\"",
        ),
    ] {
        assert!(text.contains(old), "{old}");
        let error = GravityFile::from_text(&text.replacen(old, new, 1)).unwrap_err();
        assert!(error.to_string().contains(words), "{error}");
    }
    for (old, new, words) in [
        ("10^-12", "cm", "line 3: the rows begin before their unit"),
        ("55.565", "55,565", "line 3: the Doodson number"),
        ("   8.0", "", "line 4: S- is missing"),
        ("8.0", "8.0 1.0", "line 4: it has more than eight columns"),
        ("2   2", "2   3", "line 4: it has degree 2 and order 3"),
        (
            "255.555 M2    2   2",
            "55.565 M2 2 0",
            "line 4: the term is given twice",
        ),
    ] {
        let error = OceanTideFile::from_text(&TIDES.replacen(old, new, 1)).unwrap_err();
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn a_file_cut_or_damaged_anywhere_is_refused_or_stays_finite() {
    for text in [ICGEM, PIECES, GMAT, PDS, TIDES] {
        for cut in 0..text.len() {
            let (before, after) = text.split_at(cut);
            for damaged in [
                before.to_owned(),
                format!("{before}é{after}"),
                format!("{before}999{after}"),
            ] {
                let field = GravityFile::from_text(&damaged).map(|it| it.coefficients.concat());
                let tides = OceanTideFile::from_text(&damaged).map(|it| it.terms);
                let waves = tides
                    .into_iter()
                    .flatten()
                    .flat_map(|it| [it.prograde, it.retrograde]);
                let mut numbers = field.into_iter().flatten().chain(waves).flatten();
                assert!(numbers.all(f64::is_finite), "{damaged}");
            }
        }
    }
}

#[test]
fn unknown_ocean_tides_take_the_unit_of_their_header() {
    let terms = OceanTideFile::from_text(TIDES).unwrap().terms;
    assert_eq!((terms[0].doodson, terms[1].doodson), (55_565, 255_555));
    assert_eq!(
        [terms[1].prograde, terms[1].retrograde],
        [[1e-12, 2e-12], [4e-12, 8e-12]]
    );
}

fn shared(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../../../shared/data")
        .join(name)
}

#[test]
#[ignore = "needs the published files in ../shared/data"]
fn published_files_are_read_to_their_last_term() {
    for (name, gm_km3_s2, degree, last_sine, variations) in [
        (
            "EGM2008_120.gfc",
            398_600.441_5,
            120,
            -1.477_107_577_948_03e-9,
            0,
        ),
        ("GGM05S.gfc", 398_600.441_5, 180, -1.209_151_140_271e-9, 0),
        (
            "eigen-6s.gfc",
            398_600.441_5,
            240,
            -9.464_537_928_2e-11,
            5 * 1323,
        ),
        ("LP165P.cof", 4_902.801_056, 165, -1.464_362_475_94e-8, 0),
        (
            "jgmro_095a_sha.tab",
            42_828.375_65,
            95,
            1.378_601_994_94e-8,
            0,
        ),
    ] {
        let path = shared("gravity").join(name);
        let file = GravityFile::read(&path).unwrap();
        assert_eq!((file.gm_km3_s2, file.order), (gm_km3_s2, degree), "{name}");
        assert_eq!(file.coefficients[degree][degree][1], last_sine, "{name}");
        assert_eq!(file.variations.len(), variations, "{name}");

        let text = orbitrace_formats::read_text(&path, u64::MAX).unwrap();
        let lines: Vec<&str> = text.lines().collect();
        let error = GravityFile::from_text(&lines[..lines.len() / 2].join("\n")).unwrap_err();
        assert!(
            error.to_string().contains("fetch the whole file"),
            "{name}: {error}"
        );
    }
    let tides = OceanTideFile::read(&shared("tides/fes2004_Cnm-Snm_n30.dat")).unwrap();
    assert_eq!(tides.terms.len(), 2 + 6 * 495 + 10 * 496);
    assert_eq!(tides.unit_warning, None);

    let first =
        OceanTideFile::read(&shared("../faults/ocean-tide-unit/first-edition.dat")).unwrap();
    assert!(first.unit_warning.unwrap().contains("show 10^-11"));
    assert!(first.terms.iter().all(|it| tides.terms.contains(it)));
}
