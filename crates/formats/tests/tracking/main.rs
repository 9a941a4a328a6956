//! The files of ground tracking.

mod crd;
mod sinex;
mod tdm;

use std::fmt::Debug;
use std::io::Write;
use std::path::{Path, PathBuf};

use hifitime::Epoch;
use orbitrace_environment::time::parse_epoch;
use orbitrace_formats::tracking::{Sinex, TrackingFile};
use orbitrace_formats::{FormatError, InputFile};

fn utc(text: &str) -> Epoch {
    parse_epoch(&format!("{text} UTC")).unwrap().0
}

fn published(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../../../shared/data")
        .join(name)
}

fn changed(text: &str, old: &str, new: &str) -> String {
    assert!(text.contains(old), "{old}");
    text.replacen(old, new, 1)
}

fn assert_refused(result: Result<impl Debug, FormatError>, line: usize, words: &str) {
    let error = result.unwrap_err().to_string();
    assert!(
        error.starts_with(&format!("line {line}: ")) && error.contains(words),
        "{error}"
    );
}

#[test]
fn files_are_known_by_content_in_any_encoding() {
    let file = tempfile::NamedTempFile::new().unwrap();
    for text in [tdm::KEYWORDS, tdm::XML, crd::FILE] {
        let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        packed.write_all(text.as_bytes()).unwrap();
        let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let wide = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [packed.finish().unwrap(), wide] {
            std::fs::write(&file, bytes).unwrap();
            let (by_path, input) = (
                TrackingFile::read(file.path()),
                InputFile::open(file.path()),
            );
            // An input does not go back to its file.
            std::fs::write(&file, "").unwrap();
            assert!(input.as_ref().unwrap().is_tracking());
            let expected = format!("{:?}", TrackingFile::from_text(text).unwrap());
            for found in [by_path, input.and_then(TrackingFile::from_input)] {
                assert_eq!(format!("{:?}", found.unwrap()), expected);
            }
        }
    }
    for text in [
        "",
        "CCSDS_OEM_VERS = 2.0",
        "<oem version=\"2.0\"/>",
        sinex::FILE,
    ] {
        std::fs::write(&file, text).unwrap();
        assert!(!InputFile::open(file.path()).unwrap().is_tracking());
        assert_refused(
            TrackingFile::read(file.path()),
            1,
            "not the start of a tracking file",
        );
    }
}

#[test]
fn damage_anywhere_gives_a_line_and_no_panic() {
    for text in [tdm::KEYWORDS, tdm::XML, crd::FILE, sinex::FILE] {
        for (at, _) in text.char_indices() {
            let (before, after) = (&text[..at], &text[at + 1..]);
            let marks = ["", " ", "\n", "é", "-", "e300", "99999999999"];
            let damaged = marks.map(|mark| format!("{before}{mark}{after}"));
            for text in damaged.iter().map(String::as_str).chain([before]) {
                let errors = [
                    TrackingFile::from_text(text).err(),
                    Sinex::from_text(text).err(),
                ];
                for error in errors.iter().flatten().map(ToString::to_string) {
                    assert!(
                        error.starts_with("line ") && error.contains("; "),
                        "{error}"
                    );
                }
            }
        }
    }
}
