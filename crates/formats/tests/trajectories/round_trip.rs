use std::io::Write;

use flate2::write::GzEncoder;
use orbitrace_formats::{Cell, TrajectoryWriter};

use super::*;

fn with_impulse() -> Ephemeris {
    let mut later = segment(minutes(20..=40));
    later
        .records
        .iter_mut()
        .for_each(|it| it.velocity_km_s[2] += 0.01);
    Ephemeris::new(vec![segment(minutes(0..=20)), later])
}

#[test]
fn every_format_gives_its_states_back_across_a_leap_second() {
    // SPICE's directory of epochs gains an entry after each hundred.
    for (format, last) in WRITTEN
        .into_iter()
        .flat_map(|it| [1, 99, 100, 200].map(|last| (it, last)))
    {
        let ephemeris = Ephemeris::new(vec![segment(minutes(0..=last))]);
        let file = read(written(&ephemeris, format));
        assert_eq!((file.format, &file.warnings), (format, &Vec::new()));
        assert_eq!(lengths(&file.ephemeris), [last as usize + 1], "{format}");
        let limit_m = if format == Format::Sp3 { 8.7e-4 } else { 1e-8 };
        for (found, expected) in file.ephemeris.records().zip(ephemeris.records()) {
            assert_eq!(
                (found.epoch, found.elapsed_s),
                (expected.epoch, expected.elapsed_s)
            );
            assert!(distance_m(found, expected) < limit_m, "{format}");
            assert!(
                (found.velocity() - expected.velocity()).norm() < 1e-10,
                "{format}"
            );
        }
    }
}

#[test]
fn second_60_is_written_and_is_refused_on_another_day() {
    let ephemeris = Ephemeris::new(vec![segment(minutes(30..=31))]);
    for (format, stamp, other_day) in [
        (Format::Oem, "2016-12-31T23:59:60", "2016-12-30T23:59:60"),
        (Format::Csv, "2016-12-31T23:59:60", "2016-12-30T23:59:60"),
        (Format::Stk, "31 Dec 2016 23:59:60", "30 Dec 2016 23:59:60"),
    ] {
        let text = String::from_utf8(written(&ephemeris, format)).unwrap();
        assert!(text.contains(stamp), "{text}");
        assert_refused(text.replace(stamp, other_day), "second 60 exists only");
    }
}

#[test]
fn every_time_scale_and_frame_comes_back() {
    for format in [
        Format::Parquet,
        Format::Oem,
        Format::OemXml,
        Format::Stk,
        Format::Spk,
    ] {
        for (scale, frame, center) in [
            (Scale::Tdb, Frame::Eme2000, Body::Mars),
            (Scale::Gps, Frame::Gcrf, Body::Moon),
            (Scale::Tt, Frame::Eme2000, Body::Earth),
        ] {
            let mut ephemeris = Ephemeris::new(vec![segment(minutes(0..=3))]);
            let first = &mut ephemeris.segments[0];
            (first.scale, first.frame, first.center) = (scale, frame, center);
            ephemeris.conventions = Some(Conventions::Gmat);
            let file = read(written(&ephemeris, format));
            let found = &file.ephemeris.segments[0];
            assert_eq!(
                (found.scale, found.frame, found.center),
                (scale, frame, center)
            );
            assert_eq!(
                (file.ephemeris.conventions, file.unstated),
                (ephemeris.conventions, Default::default())
            );
            let expected = on_circle(120.0);
            assert!(distance_m(&found.state_at(expected.epoch).unwrap().record, &expected) < 1e-5);
        }
    }
}

#[test]
fn every_format_keeps_a_boundary_at_an_impulse() {
    for format in WRITTEN {
        let found = read(written(&with_impulse(), format)).ephemeris;
        // SP3 has one state at each epoch.
        assert_eq!(
            lengths(&found),
            [21, if format == Format::Sp3 { 20 } else { 21 }],
            "{format}"
        );
    }
}

#[test]
fn every_format_but_csv_keeps_a_gap() {
    let ephemeris = Ephemeris::new(vec![
        segment(minutes(0..=4)),
        segment(minutes(6..=7)),
        segment(minutes(9..=12)),
    ]);
    for format in &WRITTEN[1..] {
        assert_eq!(
            lengths(&read(written(&ephemeris, *format)).ephemeris),
            [5, 2, 4],
            "{format}"
        );
    }
}

#[test]
fn a_kernel_may_have_more_segments_than_one_record_lists() {
    let segments = (0..60).map(|index| segment(minutes(3 * index..=3 * index + 2)));
    let found = read(written(&Ephemeris::new(segments.collect()), Format::Spk));
    assert_eq!(lengths(&found.ephemeris), [3; 60]);
}

#[test]
fn a_kernel_may_be_big_endian() {
    let little = written(&Ephemeris::new(vec![segment(minutes(0..=5))]), Format::Spk);
    let mut big = little.clone();
    // The file record's integers, the one summary in the third record, and the data from the fifth.
    for (bytes, width) in [
        (8..16, 4),
        (76..88, 4),
        (2048..2088, 8),
        (2088..2112, 4),
        (4096..little.len(), 8),
    ] {
        big[bytes].chunks_mut(width).for_each(<[u8]>::reverse);
    }
    big[88..96].copy_from_slice(b"BIG-IEEE");
    assert_eq!(read(big).ephemeris, read(little).ephemeris);
}

#[test]
fn a_long_backward_run_streams_into_every_format() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("file");
    for format in WRITTEN {
        let mut pattern = segment([]);
        pattern.frame = format.frame_for(Frame::Gcrf, Body::Earth, Conventions::Iers);
        let columns = ["phase".to_owned()];
        let mut writer =
            TrajectoryWriter::create(&path, format, Ephemeris::new(vec![pattern]), &columns)
                .unwrap();
        for second in 0..40_000 {
            writer
                .write(&on_circle(-f64::from(second)), &[Cell::Word("day")])
                .unwrap();
        }
        assert_eq!(writer.finish().unwrap(), [""; 0]);
        let found = TrajectoryFile::read(&path, None).unwrap().ephemeris;
        assert_eq!(lengths(&found), [40_000], "{format}");
        assert!(distance_m(&found.segments[0].records[1500], &on_circle(-38_499.0)) < 1e-3);
    }
}

#[test]
fn gzip_is_seen_through() {
    let mut encoder = GzEncoder::new(Vec::new(), Default::default());
    encoder
        .write_all(&written(&with_impulse(), Format::Sp3))
        .unwrap();
    let packed = encoder.finish().unwrap();
    assert_eq!(lengths(&read(packed.clone()).ephemeris), [21, 20]);
    assert_refused(&packed[..packed.len() / 2], "the gzip stream is cut");
}

#[test]
fn a_name_stays_plain_text() {
    let mut ephemeris = Ephemeris::new(vec![segment(minutes(0..=2))]);
    ephemeris.name = Some("=SUM(A1) </OBJECT_NAME> & \"B\" [km]".into());
    for format in WRITTEN.into_iter().chain([Format::Opm, Format::OpmXml]) {
        let (bytes, is_csv) = (written(&ephemeris, format), format == Format::Csv);
        assert_eq!(
            String::from_utf8_lossy(&bytes).contains("=SUM"),
            !is_csv,
            "{format}"
        );
        assert_eq!(
            read(bytes).ephemeris.name,
            ephemeris.name.clone().filter(|_| !is_csv)
        );
    }
    ephemeris.name = Some("x\nEND Ephemeris\nEOF\0orbitrace frame: TEME\r*".into());
    for format in [Format::Stk, Format::Sp3, Format::Spk, Format::Parquet] {
        let found = read(written(&ephemeris, format)).ephemeris;
        assert_eq!(lengths(&found), [3]);
        assert_ne!(found.segments[0].frame, Frame::Teme);
    }
    let folder = tempfile::tempdir().unwrap();
    for format in [Format::Oem, Format::OemXml, Format::Opm] {
        let error = ephemeris
            .write(format, &folder.path().join("file"))
            .unwrap_err();
        assert!(error.to_string().contains("printable ASCII"));
    }
    let (path, names) = (folder.path().join("file"), ["=1+1".into(), "@a,b".into()]);
    let writer = TrajectoryWriter::create(&path, Format::Csv, ephemeris, &names);
    writer.unwrap().finish().unwrap();
    let header = std::fs::read(path).unwrap();
    assert!(header.ends_with(b",'=1+1,\"'@a,b\"\n"));
}

#[test]
fn what_a_format_cannot_say_is_refused_and_leaves_no_file() {
    let folder = tempfile::tempdir().unwrap();
    let fixed = |times_s: Vec<f64>| {
        let mut fixed = segment(times_s);
        fixed.frame = Frame::Itrf;
        vec![fixed]
    };
    for (segments, format, words) in [
        (fixed(vec![0.0, 60.0]), Format::Spk, "cannot name ITRF"),
        (
            fixed(vec![0.0, 60.0, 130.0, 180.0, 240.0]),
            Format::Sp3,
            "evenly spaced",
        ),
        (vec![segment([0.0])], Format::Spk, "two states"),
        (vec![segment([60.0, 0.0])], Format::Oem, "ascend"),
        (vec![segment([])], Format::Csv, "no state"),
    ] {
        let error = Ephemeris::new(segments)
            .write(format, &folder.path().join("file"))
            .unwrap_err();
        assert!(error.to_string().contains(words), "{error}");
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}

#[test]
fn where_segments_overlap_the_later_counts() {
    let ephemeris = Ephemeris::new(vec![segment(minutes(0..=9)), segment(minutes(3..=5))]);
    for format in WRITTEN {
        let holds_both = matches!(format, Format::Oem | Format::OemXml | Format::Spk);
        let found = read(written(&ephemeris, format)).ephemeris;
        assert_eq!(
            found.records().count(),
            if holds_both { 13 } else { 10 },
            "{format}"
        );
    }
}
