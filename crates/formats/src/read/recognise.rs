//! Tells the formats apart by their content.

use std::io::{self, Read};

use flate2::read::MultiGzDecoder;

use super::ccsds::{self, Item};
use super::{MAX_FILE_BYTES, csv, gmat_report, oem, opm, parquet, sp3, spk, stk, xml};
use crate::delimited::MAX_LINES_BEFORE_HEADER;
use crate::numbered_line::NumberedLine;
use crate::text::decode;
use crate::{Format, FormatError, TrajectoryFile};

const UNMEASURED_BYTES: u64 = 32 << 20;
const READABLE: &str = "give an OEM, OPM, SP3, STK, SPK, CSV or Parquet file, or a GMAT report";

pub(super) fn read(
    mut bytes: Vec<u8>,
    object: Option<&str>,
) -> Result<TrajectoryFile, FormatError> {
    if bytes.starts_with(b"\x1f\x8b") {
        bytes = expand(&bytes)?;
    }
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

pub(crate) fn expand(packed: &[u8]) -> Result<Vec<u8>, FormatError> {
    let (mut bytes, decoder) = (Vec::new(), || MultiGzDecoder::new(packed));
    let mut first = decoder().take(MAX_FILE_BYTES + 1);
    // A large file is measured before it is kept, so that refusing one takes little memory.
    let mut outcome = (&mut first)
        .take(UNMEASURED_BYTES)
        .read_to_end(&mut bytes)
        .and_then(|kept| Ok(kept as u64 + io::copy(&mut first, &mut io::sink())?));
    if outcome
        .as_ref()
        .is_ok_and(|size| (UNMEASURED_BYTES + 1..=MAX_FILE_BYTES).contains(size))
    {
        bytes.clear();
        outcome = decoder().read_to_end(&mut bytes).map(|size| size as u64);
    }
    match outcome {
        Ok(size) if size <= MAX_FILE_BYTES => Ok(bytes),
        Ok(_) => refuse(
            "it expands to more than 2 GB",
            "check that it is the right file",
        ),
        Err(error) => {
            let line = 1 + bytes.iter().filter(|byte| **byte == b'\n').count();
            let problem = format!("line {line}: the gzip stream is cut or damaged ({error})");
            refuse(&problem, "fetch the file again")
        }
    }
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
