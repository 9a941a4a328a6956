//! Tells the formats apart by their content.

use super::ccsds::{self, Item};
use super::{csv, gmat_report, oem, opm, parquet, sp3, spk, stk, xml};
use crate::delimited::MAX_LINES_BEFORE_HEADER;
use crate::numbered_line::NumberedLine;
use crate::text::decode;
use crate::{Format, FormatError, TrajectoryFile};

const READABLE: &str = "give an OEM, OPM, SP3, STK, SPK, CSV or Parquet file, or a GMAT report";

pub(super) fn read(bytes: Vec<u8>, object: Option<&str>) -> Result<TrajectoryFile, FormatError> {
    let starts = |marks: &[&[u8]]| marks.iter().any(|mark| bytes.starts_with(mark));
    if starts(&[b"DAF/", b"NAIF/DAF"]) {
        return spk::read(&bytes, object);
    } else if starts(&[b"PAR1"]) {
        return parquet::read(bytes);
    } else if starts(&[b"\x1f\x9d", b"PK\x03\x04"]) {
        return refuse(
            "it is a .Z or a zip archive, and only gzip is read",
            "unpack it",
        );
    } else if starts(&[b"DAFETF"]) {
        return refuse(
            "it is a SPICE transfer file",
            "make it binary with NAIF's tobin",
        );
    }
    let mut text = decode(&bytes).or_else(|_| {
        let line = 1 + bytes
            .iter()
            .take_while(|it| **it != 0)
            .filter(|it| **it == b'\n')
            .count();
        refuse(
            &format!("line {line}: it is neither text nor a known binary format"),
            READABLE,
        )
    })?;
    drop(bytes);
    if !text.is_ascii() {
        // What a word processor or a web page makes of a space and of a minus sign.
        text = text.replace('\u{a0}', " ").replace('\u{2212}', "-");
    }
    read_text(&text, object)
}

fn refuse<T>(problem: &str, remedy: &str) -> Result<T, FormatError> {
    Err(FormatError::Content(format!("{problem}; {remedy}")))
}

fn read_text(text: &str, object: Option<&str>) -> Result<TrajectoryFile, FormatError> {
    let Some(first) = NumberedLine::all(text).next() else {
        return refuse("line 1: the file is empty", READABLE);
    };
    let start = first.text.trim_start();
    if start.starts_with('<') {
        return read_message(xml::items(text), None, object);
    } else if sp3::is_first_line(start) {
        return sp3::read(text, object);
    }
    for line in NumberedLine::all(text).take(MAX_LINES_BEFORE_HEADER) {
        let upper = line.text.trim_start().to_ascii_uppercase();
        if upper.starts_with("CCSDS_") {
            return read_message(ccsds::items(text, line.number), Some(text), object);
        } else if upper.starts_with("STK.V.") {
            return stk::read(text, line.number);
        } else if let Some(header) = csv::Header::of(line) {
            return csv::read(text, &header);
        } else if gmat_report::is_header(line.text) {
            return gmat_report::read(text, object);
        }
    }
    let is_numeric = |word: &str| word.parse::<f64>().is_ok();
    let (problem, remedy) = if start
        .split([' ', '\t', ',', ';'])
        .filter(|it| is_numeric(it))
        .count()
        > 3
    {
        (
            "no header names the columns",
            "add one, such as elapsed_s,x_km,y_km,z_km, or let GMAT write it with WriteHeaders = true",
        )
    } else {
        ("this is not the start of a trajectory file", READABLE)
    };
    Err(first.error(problem, remedy))
}

/// `keywords` is the text of a message that is not in XML.
fn read_message<'a>(
    mut items: impl Iterator<Item = Result<Item<'a>, FormatError>>,
    keywords: Option<&str>,
    object: Option<&str>,
) -> Result<TrajectoryFile, FormatError> {
    let first = items.next().transpose()?;
    let Some(first) = first.filter(|it| it.key.starts_with("CCSDS_")) else {
        return refuse("line 1: this XML is no CCSDS message", READABLE);
    };
    let format = match (first.key.as_str(), keywords) {
        ("CCSDS_OEM_VERS", Some(_)) => Format::Oem,
        ("CCSDS_OEM_VERS", None) => Format::OemXml,
        ("CCSDS_OPM_VERS", Some(_)) => Format::Opm,
        ("CCSDS_OPM_VERS", None) => Format::OpmXml,
        (key, _) => {
            let problem = match key {
                "CCSDS_TDM_VERS" => "a TDM holds tracking measurements, not a trajectory",
                "CCSDS_OMM_VERS" => "an OMM holds mean elements, not a trajectory",
                "CCSDS_AEM_VERS" | "CCSDS_APM_VERS" => "it holds attitudes, not a trajectory",
                _ => "of the CCSDS messages, only the OEM and the OPM are read",
            };
            return Err(first.error(problem, READABLE));
        }
    };
    let mut file = TrajectoryFile::new(format);
    if !(1.0..4.0).contains(&first.line().real(Some(&first.value), "the version")?) {
        file.warn(format!(
            "line {}: only versions 1 to 3 are known",
            first.number
        ));
    }
    if format.is_single_state() {
        opm::read(&mut file, items, keywords)?;
    } else {
        oem::read(&mut file, items, keywords, object)?;
    }
    Ok(file)
}
