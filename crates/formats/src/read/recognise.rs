//! Tells the formats apart by their content, as their table says.

use super::ccsds::{self, Items};
use super::xml;
use crate::delimited::MAX_LINES_BEFORE_HEADER;
use crate::description::{Parsed, Reader};
use crate::numbered_line::NumberedLine;
use crate::text::{decode, listed};
use crate::{Format, TrajectoryFile, tracking};

/// Whether a text begins as a file of trajectories or of tracking data usually does.
#[doc(hidden)]
pub fn begins_as_data(text: &str) -> bool {
    let text = text.trim_start().to_lowercase();
    let own = Format::ALL.iter().flat_map(|it| it.description().openings);
    let mut openings = own.chain(tracking::FORMATS.iter().map(|it| &it.opening));
    openings.any(|opening| text.starts_with(opening))
}

fn readers() -> impl Iterator<Item = (Format, Reader)> {
    Format::ALL.iter().map(|it| (*it, it.description().reader))
}

/// The remedy for a file of no known format.
fn readable() -> String {
    let [files, others] = Format::names().map(|names| listed(&names, "or"));
    format!("give an {files} file, or {others}")
}

pub(super) fn read(bytes: Vec<u8>, object: Option<&str>) -> Parsed {
    let starts = |marks: &[&[u8]]| marks.iter().any(|mark| bytes.starts_with(mark));
    for (_, reader) in readers() {
        if let Reader::Binary(marks, read) = reader
            && starts(marks)
        {
            return read(bytes, object);
        }
    }
    if starts(&[b"\x1f\x9d", b"PK\x03\x04"]) {
        refuse!("it is a .Z or a zip archive, and only gzip is read; unpack it");
    } else if starts(&[b"DAFETF"]) {
        refuse!("it is a SPICE transfer file; make it binary with NAIF's tobin");
    }
    let Ok(mut text) = decode(&bytes) else {
        let before_zero = bytes.iter().take_while(|it| **it != 0);
        let line = NumberedLine::at(1 + before_zero.filter(|it| **it == b'\n').count());
        return Err(line.error("it is neither text nor a known binary format", &readable()));
    };
    drop(bytes);
    if !text.is_ascii() {
        // What a word processor or a web page makes of a space and of a minus sign.
        text = text.replace('\u{a0}', " ").replace('\u{2212}', "-");
    }
    read_text(&text, object)
}

fn read_text(text: &str, object: Option<&str>) -> Parsed {
    let Some(first) = NumberedLine::all(text).next() else {
        refuse!("line 1: the file is empty; {}", readable());
    };
    for (_, reader) in readers() {
        if let Reader::Start(is_start, read) = reader
            && is_start(text.trim_start())
        {
            return read(text, object);
        }
    }
    if text.trim_start().starts_with('<') {
        return read_message(&mut xml::items(text), None, object);
    }
    for line in NumberedLine::all(text).take(MAX_LINES_BEFORE_HEADER) {
        if line.begins_with("CCSDS_") {
            return read_message(&mut ccsds::items(text, line.number), Some(text), object);
        }
        for (_, reader) in readers() {
            if let Reader::Header(read_from) = reader
                && let Some(parsed) = read_from(text, line, object)
            {
                return parsed;
            }
        }
    }
    let words = first.text.trim_start().split([' ', '\t', ',', ';']);
    if words.filter(|word| word.parse::<f64>().is_ok()).count() > 3 {
        let remedy = "add one, such as elapsed_s,x_km,y_km,z_km, or let GMAT write it with WriteHeaders = true";
        return Err(first.error("no header names the columns", remedy));
    }
    Err(first.error("this is not the start of a trajectory file", &readable()))
}

/// `keywords` is the text of a message that is not in XML.
fn read_message(items: Items<'_, '_>, keywords: Option<&str>, object: Option<&str>) -> Parsed {
    let first = items.next().transpose()?;
    let Some(first) = first.filter(|it| it.key.starts_with("CCSDS_")) else {
        refuse!("line 1: this XML is no CCSDS message; {}", readable());
    };
    let found = readers().find_map(|(format, reader)| match (reader, keywords) {
        (Reader::Keywords(key, read), Some(_)) | (Reader::Xml(key, read), None) => {
            (key == first.key).then_some((format, read))
        }
        _ => None,
    });
    let Some((format, read)) = found else {
        let known = readers().filter(|(_, reader)| matches!(reader, Reader::Keywords(..)));
        let known = listed(
            &Vec::from_iter(known.map(|(it, _)| format!("the {it}"))),
            "and",
        );
        let problem = match first.key.as_str() {
            "CCSDS_TDM_VERS" => "a TDM holds tracking measurements, not a trajectory",
            "CCSDS_OMM_VERS" => "an OMM holds mean elements, not a trajectory",
            "CCSDS_AEM_VERS" | "CCSDS_APM_VERS" => "it holds attitudes, not a trajectory",
            _ => &format!("of the CCSDS messages, only {known} are read"),
        };
        return Err(first.error(problem, &readable()));
    };
    let mut file = TrajectoryFile::new(format);
    if !(1.0..4.0).contains(&first.line().real(Some(&first.value), "the version")?) {
        file.warn_at(first.number, "only versions 1 to 3 are known");
    }
    read(&mut file, items, keywords, object)?;
    Ok(file)
}
