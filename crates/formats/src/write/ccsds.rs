//! What the CCSDS orbit messages (502.0-B-2) share, in keyword–value notation and in XML.

use std::fmt::Display;
use std::io::{self, Write};

use hifitime::Epoch;
use orbitrace_environment::time::{Scale, format_epoch};
use orbitrace_environment::{Body, Conventions, Frame};

use super::{CONVENTIONS_NOTE, Source};
use crate::keywords::{MAX_VALUE_CHARS, STATE_KEYS, covariance_keys};
use crate::{Axes, Covariance, Ephemeris, Format, FormatError, Record, Result, Segment};

pub(crate) fn check_names(ephemeris: &Ephemeris, format: Format) -> Result<()> {
    for value in [&ephemeris.name, &ephemeris.id].into_iter().flatten() {
        let printable = value.bytes().all(|byte| (b' '..=b'~').contains(&byte));
        if !printable || value.trim().is_empty() || value.len() > MAX_VALUE_CHARS {
            refuse!(
                "an {format} cannot hold the spacecraft's name or id {value:?}; \
                 use 1 to {MAX_VALUE_CHARS} printable ASCII characters"
            );
        }
    }
    Ok(())
}

/// A number with the 16 digits that the standard allows.
pub(crate) fn number(value: f64) -> String {
    // Adding zero turns −0 into 0.
    format!("{:.15e}", value + 0.0)
}

/// The notations have no word for a number that is not finite.
pub(crate) fn check_finite(what: &str, numbers: impl IntoIterator<Item = f64>) -> Result<()> {
    if numbers.into_iter().all(f64::is_finite) {
        return Ok(());
    }
    refuse!("{what} is not finite; leave it out")
}

pub(crate) fn check_covariance(covariance: &Covariance) -> Result<()> {
    let triangle = (0..6).flat_map(|row| &covariance.matrix[row][..=row]);
    check_finite("a covariance", triangle.copied())
}

pub(crate) fn axes_label(axes: Axes, segment: &Segment) -> String {
    match axes {
        Axes::Frame(frame) if frame == segment.frame => segment.frame_label(),
        Axes::Frame(frame) => frame.label(segment.center),
        Axes::Rtn => "RTN".into(),
        Axes::Tnw => "TNW".into(),
    }
}

/// A message on its way out. Keyword–value notation has no elements, so it ignores them.
pub(crate) struct Message<'a> {
    pub output: &'a mut dyn Write,
    pub is_xml: bool,
    /// That of the first segment, since a message has only one (CCSDS 502.0-B-3, 5.2.4.5).
    pub scale: Scale,
    open: Vec<String>,
}

impl<'a> Message<'a> {
    /// Writes the header, and opens the body.
    pub fn start(output: &'a mut dyn Write, kind: &str, source: &Source<'_>) -> Result<Self> {
        let ephemeris = source.ephemeris;
        let mut message = Self {
            output,
            is_xml: source.format.is_xml(),
            scale: ephemeris.segments[0].scale,
            open: Vec::new(),
        };
        if message.is_xml {
            let root = kind.to_lowercase();
            writeln!(
                message.output,
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
                 <{root} xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\" \
                 id=\"CCSDS_{kind}_VERS\" version=\"2.0\">"
            )?;
            message.open.push(root);
        } else {
            message.value(&format!("CCSDS_{kind}_VERS"), "2.0")?;
        }
        message.open("header")?;
        let is_default = ephemeris.conventions == Some(Conventions::Iers)
            && ephemeris.segments.iter().all(|it| it.frame == Frame::Gcrf);
        if let Some(conventions) = ephemeris.conventions.filter(|_| !is_default) {
            message.value(
                "COMMENT",
                format!("{CONVENTIONS_NOTE} {}", conventions.name()),
            )?;
        }
        let now = Epoch::now().map_err(|error| {
            FormatError::Content(format!(
                "an {kind} needs today's date: {error}; set the clock"
            ))
        })?;
        message.value(
            "CREATION_DATE",
            format!("{:.19}", format_epoch(now, Scale::Utc)?),
        )?;
        message.value("ORIGINATOR", "ORBITRACE")?;
        message.close()?;
        message.open("body")?;
        Ok(message)
    }

    pub fn open(&mut self, element: &str) -> io::Result<()> {
        if self.is_xml {
            writeln!(self.output, "{:1$}<{element}>", "", 2 * self.open.len())?;
            self.open.push(element.to_owned());
        }
        Ok(())
    }

    pub fn close(&mut self) -> io::Result<()> {
        match self.open.pop() {
            Some(element) => writeln!(self.output, "{:1$}</{element}>", "", 2 * self.open.len()),
            None => Ok(()),
        }
    }

    pub fn finish(mut self) -> Result<()> {
        Ok((0..self.open.len()).try_for_each(|_| self.close())?)
    }

    /// A line that only keyword–value notation has.
    pub fn marker(&mut self, text: &str) -> io::Result<()> {
        if self.is_xml {
            return Ok(());
        }
        writeln!(self.output, "{text}")
    }

    pub fn value(&mut self, key: &str, value: impl Display) -> io::Result<()> {
        if self.is_xml {
            let (text, indent) = (
                quick_xml::escape::escape(value.to_string()),
                2 * self.open.len(),
            );
            writeln!(self.output, "{:indent$}<{key}>{text}</{key}>", "")
        } else if key == "COMMENT" {
            writeln!(self.output, "{key} {value}")
        } else {
            writeln!(self.output, "{key} = {value}")
        }
    }

    pub fn epoch(&mut self, key: &str, epoch: Epoch) -> Result<()> {
        Ok(self.value(key, format_epoch(epoch, self.scale)?)?)
    }

    /// Opens a segment, and begins its metadata.
    pub fn metadata(
        &mut self,
        ephemeris: &Ephemeris,
        segment: &Segment,
        comments: &[String],
    ) -> io::Result<()> {
        self.open("segment")?;
        self.open("metadata")?;
        for comment in comments {
            self.value("COMMENT", comment)?;
        }
        self.value(
            "OBJECT_NAME",
            ephemeris.name.as_deref().unwrap_or("UNKNOWN"),
        )?;
        self.value("OBJECT_ID", ephemeris.id.as_deref().unwrap_or("UNKNOWN"))?;
        let mut center = segment.center.name().to_uppercase();
        if segment.center >= Body::Mars {
            center += " BARYCENTER";
        }
        self.value("CENTER_NAME", center)?;
        self.value("REF_FRAME", segment.frame_label())?;
        self.value("TIME_SYSTEM", self.scale)
    }

    /// A state with a key for each number.
    pub fn state(&mut self, record: &Record) -> Result<()> {
        self.open("stateVector")?;
        self.epoch("EPOCH", record.epoch)?;
        let numbers = record.state();
        for (key, value) in STATE_KEYS.into_iter().zip(numbers) {
            self.value(key, number(value))?;
        }
        Ok(self.close()?)
    }

    /// A covariance with a key for each number.
    pub fn matrix(&mut self, covariance: &Covariance) -> io::Result<()> {
        covariance_keys().try_for_each(|(key, row, column)| {
            self.value(&key, number(covariance.matrix[row][column]))
        })
    }
}
