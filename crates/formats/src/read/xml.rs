//! A CCSDS message in XML, as the items that keyword–value notation would have.

use std::fmt::Display;

use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use super::ccsds::{BLOCK_END, Item};
use crate::numbered_line::NumberedLine;
use crate::{FormatError, Result};

pub(crate) fn items(text: &str) -> impl Iterator<Item = Result<Item<'static>>> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let mut parser = Parser {
        reader,
        text,
        counted: 0,
        line: 1,
        open: Vec::new(),
        leaf: None,
    };
    std::iter::from_fn(move || parser.next().transpose())
}

struct Parser<'a> {
    reader: Reader<&'a [u8]>,
    text: &'a str,
    /// The bytes whose lines have been counted.
    counted: usize,
    line: usize,
    open: Vec<String>,
    /// The text and the unit of the last element opened, while it has no children.
    leaf: Option<(String, Option<String>)>,
}

/// Those that hold other elements. An empty one is no keyword.
fn is_section(name: &str) -> bool {
    const SECTIONS: &str = "NDM OEM OPM TDM HEADER BODY SEGMENT DATA OBSERVATION KEPLERIANELEMENTS";
    name.ends_with("PARAMETERS") || SECTIONS.split(' ').any(|it| it == name)
}

fn attribute(element: &BytesStart<'_>, name: &str) -> Option<String> {
    let mut attributes = element.attributes().flatten();
    let found = attributes.find(|it| it.key.into_inner().eq_ignore_ascii_case(name))?;
    Some(found.value.into_owned())
}

impl Parser<'_> {
    fn damaged(&self, problem: impl Display) -> FormatError {
        let problem = problem.to_string().replace(char::is_control, " ");
        NumberedLine::at(self.line).error(
            format!("the XML is cut or damaged: {problem:.150}"),
            "mend it, or fetch the file again",
        )
    }

    fn item(&self, key: &str, value: String) -> Option<Item<'static>> {
        Some(Item {
            number: self.line,
            key: key.to_owned(),
            value: value.into(),
        })
    }

    fn add_text(&mut self, text: &str) {
        if let Some((value, _)) = &mut self.leaf {
            value.push_str(text);
        }
    }

    fn next(&mut self) -> Result<Option<Item<'static>>> {
        loop {
            let event = self.reader.read_event();
            let end = match event {
                Ok(_) => self.reader.buffer_position(),
                Err(_) => self.reader.error_position(),
            };
            // A line break at the very end starts no line.
            let end = (end as usize).min(self.text.len() - 1).max(self.counted);
            let passed = &self.text.as_bytes()[self.counted..end];
            self.line += passed.iter().filter(|byte| **byte == b'\n').count();
            self.counted = end;
            match event.map_err(|error| self.damaged(error))? {
                Event::Start(element) => {
                    if let Some(item) = self.start(&element) {
                        return Ok(Some(item));
                    }
                }
                Event::End(_) => {
                    if let Some(item) = self.end() {
                        return Ok(Some(item));
                    }
                }
                Event::Text(text) => self.add_text(&text.xml10_content()),
                Event::CData(text) => self.add_text(&text.xml10_content()),
                Event::GeneralRef(name) => {
                    let reference = format!("&{};", name.xml10_content());
                    let text = unescape(&reference).map_err(|error| self.damaged(error))?;
                    self.add_text(&text);
                }
                Event::Eof => {
                    return match self.open.pop() {
                        Some(name) => Err(self.damaged(format!("it ends within <{name}>"))),
                        None => Ok(None),
                    };
                }
                _ => {}
            }
        }
    }

    fn start(&mut self, element: &BytesStart<'_>) -> Option<Item<'static>> {
        let name = element.local_name().into_inner().to_ascii_uppercase();
        self.open.push(name.clone());
        self.leaf = Some((String::new(), attribute(element, "units")));
        match name.as_str() {
            "METADATA" => self.item("META_START", String::new()),
            "OEM" | "OPM" | "OMM" | "OCM" | "TDM" | "AEM" | "APM" | "CDM" | "RDM" => {
                let version = attribute(element, "version").unwrap_or_default();
                self.item(&format!("CCSDS_{name}_VERS"), version)
            }
            _ => None,
        }
    }

    fn end(&mut self) -> Option<Item<'static>> {
        let (name, leaf) = (self.open.pop()?, self.leaf.take());
        match (name.as_str(), leaf) {
            ("METADATA", _) => self.item("META_STOP", String::new()),
            ("STATEVECTOR" | "COVARIANCEMATRIX", _) => self.item(BLOCK_END, String::new()),
            // A combined message may begin with a comment of its own.
            ("COMMENT" | "MESSAGE_ID", _) if self.open == ["NDM"] => None,
            (key, Some((value, unit))) if !is_section(key) => {
                let unit = unit.map(|unit| format!(" [{unit}]")).unwrap_or_default();
                self.item(key, value.trim().to_owned() + &unit)
            }
            _ => None,
        }
    }
}
