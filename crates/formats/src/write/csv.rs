use std::io::Write;

use orbitrace_environment::time::{Scale, format_epoch};

use crate::{Cell, Entry, FormatError, Record};

pub(super) const STATE_COLUMNS: &str = "epoch,elapsed_s,x_km,y_km,z_km,vx_km_s,vy_km_s,vz_km_s";

/// Writes a trajectory as CSV. Each number reads back as exactly the same `f64`.
#[derive(Debug)]
#[doc(hidden)]
pub struct CsvWriter<W> {
    output: W,
    scale: Scale,
}

impl<W: Write> CsvWriter<W> {
    /// Writes the header: the state's columns, and then `extra_columns`.
    pub fn new(mut output: W, scale: Scale, extra_columns: &[String]) -> Result<Self, FormatError> {
        write!(output, "{STATE_COLUMNS}")?;
        for name in extra_columns {
            write!(output, ",{}", csv_text(name))?;
        }
        writeln!(output)?;
        Ok(Self { output, scale })
    }

    /// Writes a row. A number that is not finite does not exist, and its cell stays empty.
    pub fn write(&mut self, record: &Record, extras: &[Cell]) -> Result<(), FormatError> {
        write!(
            self.output,
            "{} {}",
            format_epoch(record.epoch, self.scale)?,
            self.scale
        )?;
        for cell in record.cells().chain(extras.iter().copied()) {
            write!(self.output, ",{}", Entry::from(cell))?;
        }
        Ok(writeln!(self.output)?)
    }

    /// Gives the output back.
    pub fn finish(self) -> W {
        self.output
    }
}

/// A CSV cell that holds this text as text.
#[doc(hidden)]
pub fn csv_text(text: &str) -> String {
    // A spreadsheet would run it as a formula.
    if text.trim_start().starts_with(['=', '+', '-', '@']) {
        csv_text(&format!("'{text}"))
    } else if text.contains([',', '"', '\n', '\r']) {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text.into()
    }
}
