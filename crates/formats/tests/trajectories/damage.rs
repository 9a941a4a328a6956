//! Every format, cut at every byte and with bytes changed.

use super::*;

fn samples() -> Vec<(String, Vec<u8>)> {
    let ephemeris = Ephemeris::new(vec![segment(minutes(0..=3)), segment(minutes(4..=7))]);
    let formats = WRITTEN.into_iter().chain([Format::Opm, Format::OpmXml]);
    let ours = formats.map(|format| (format.to_string(), written(&ephemeris, format)));
    let theirs = ["gmat-a1.txt", "gmat-tdb.txt", "gmat.oem", "gmat.e"];
    let theirs = theirs.map(|name| (name.to_owned(), std::fs::read(fixture(name)).unwrap()));
    let typed = [("typed OEM", ccsds::OEM), ("typed OPM", ccsds::OPM)]
        .map(|(name, text)| (name.into(), text.into()));
    ours.chain(theirs).chain(typed).collect()
}

#[test]
fn a_cut_file_is_never_silently_misread() {
    for (name, bytes) in samples() {
        let whole = read(bytes.clone());
        let is_binary = matches!(whole.format, Format::Spk | Format::Parquet);
        let mut refused = 0;
        for length in 0..bytes.len() {
            let cut = &bytes[..length];
            let file = match TrajectoryFile::from_bytes(cut.to_vec(), None) {
                Ok(file) => file,
                Err(error) => {
                    let message = error.to_string();
                    assert!(
                        is_binary || message.starts_with("line "),
                        "{name} at {length}: {message}"
                    );
                    refused += 1;
                    continue;
                }
            };
            let is_right = |found: &Record| {
                let mut records = whole.ephemeris.records();
                records.any(|it| {
                    (it.epoch, it.position_km, it.velocity_km_s)
                        == (found.epoch, found.position_km, found.velocity_km_s)
                })
            };
            let mass_kg = file.ephemeris.spacecraft.mass_kg;
            let is_intact = file.ephemeris.records().all(is_right)
                && mass_kg.is_none_or(|it| Some(it) == whole.ephemeris.spacecraft.mass_kg);
            let line = format!("line {}:", String::from_utf8_lossy(cut).lines().count());
            let is_told = file
                .warnings
                .iter()
                .any(|it| it.starts_with(&line) && it.contains("last number"));
            assert!(is_intact || is_told, "{name} at {length}");
        }
        assert!(
            2 * refused > bytes.len() || name.contains("OPM"),
            "{name}: {refused} of {}",
            bytes.len()
        );
    }
}

#[test]
fn a_cut_within_a_number_of_fixed_width_is_an_error() {
    let text = String::from_utf8(written(
        &Ephemeris::new(vec![segment(minutes(0..=5))]),
        Format::Oem,
    ))
    .unwrap();
    assert!(read(text.trim_end()).warnings.is_empty());
    for lost in 2..19 {
        assert_refused(&text[..text.len() - lost], "line 22: ");
    }
    let last_line = text.trim_end().rfind('\n').unwrap();
    assert_warns(
        &read(&text[..=last_line]),
        "line 21: the states end 60 s before STOP_TIME",
    );
}

#[test]
fn no_changed_byte_makes_a_reader_or_a_writer_panic() {
    let mut kernel = samples();
    kernel.push((
        "types".into(),
        std::fs::read(fixture("spk-types.bsp")).unwrap(),
    ));
    let (mut seed, mut outcomes) = (1_u64, [0; 2]);
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in kernel {
        for round in 0..1500 {
            // Knuth's linear congruential generator.
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            let mut changed = bytes.clone();
            let likely = b"0123456789 -.eE\n\xe9\xff\0\x7f";
            changed[(seed >> 33) as usize % bytes.len()] =
                likely[(seed >> 20) as usize % likely.len()];
            let object = (name == "types")
                .then_some(["-1", "-2", "-3", "-8", "-18", "-19", "-21"][round % 7]);
            let result = TrajectoryFile::from_bytes(changed, object);
            outcomes[usize::from(result.is_ok())] += 1;
            if let Some(mut file) = result.ok().filter(|_| round % 10 == 0) {
                file.ephemeris.derive_velocities();
                let _ = file
                    .ephemeris
                    .write(WRITTEN[round % 7], &folder.path().join("file"));
            }
        }
    }
    assert!(outcomes[0] > 5000 && outcomes[1] > 5000, "{outcomes:?}");
}
