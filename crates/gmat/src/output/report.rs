//! The text of a ReportFile, in GMAT's layout.

use hifitime::Epoch;

use super::number::{general, scientific};
use crate::error::{Checked, refuse};
use crate::resource::{Resource, Resources};
use crate::sandbox::{Expression, Sandbox};
use crate::value::Value;

const GAP: usize = 3;
const GREGORIAN_WIDTH: usize = 24;

#[derive(Clone, Debug)]
pub(crate) struct Column {
    name: String,
    expression: Expression,
}

impl Column {
    pub fn read_all(resources: &Resources, names: &[impl AsRef<str>]) -> Checked<Vec<Self>> {
        let read = |name: &str| {
            let expression = Expression::read(resources, name)?;
            if !matches!(
                expression,
                Expression::Parameter(_) | Expression::Element(..)
            ) {
                refuse!("{name} cannot be reported; put it in a variable first");
            }
            Ok(Self {
                name: name.into(),
                expression,
            })
        };
        names.iter().map(|name| read(name.as_ref())).collect()
    }

    /// With the gap, in a file that has headers.
    fn width(&self, file: &Resource) -> usize {
        let least = if self.name.contains("Gregorian") {
            GREGORIAN_WIDTH
        } else {
            0
        };
        (file.number("ColumnWidth") as usize)
            .max(self.name.len())
            .max(least)
            + GAP
    }

    /// The lines of its cell, and whether they are an array's.
    fn lines(&self, sandbox: &Sandbox, file: &Resource) -> Checked<(Vec<String>, bool)> {
        let (digits, zero_fill) = (file.number("Precision") as usize, file.is_on("ZeroFill"));
        let line = match sandbox.evaluate(&self.expression)? {
            Value::Matrix(matrix) => {
                let element = |it: &f64| match zero_fill {
                    true => scientific(*it, digits) + " ",
                    false => general(*it, digits, false) + " ",
                };
                return Ok((
                    matrix
                        .row_iter()
                        .map(|row| row.iter().map(element).collect())
                        .collect(),
                    true,
                ));
            }
            Value::Number(number) => general(number + 0.0, digits, zero_fill),
            Value::Text(text) => text,
            Value::Switch(is_on) => is_on.to_string(),
            Value::List(names) => format!("{{{}}}", names.join(", ")),
        };
        Ok((vec![line], false))
    }
}

#[derive(Clone, Debug)]
pub(super) struct Report {
    /// The columns of `Add`, which have a row at every step.
    pub columns: Vec<Column>,
    pub is_on: bool,
    pub last_epoch: Option<Epoch>,
    /// Whether WriteHeaders was set since the last header.
    pub repeats_header: bool,
    has_header: bool,
    /// Once the rows of `Add` have begun, GMAT pads with the delimiter.
    padding: char,
}

impl Report {
    pub fn new(columns: Vec<Column>) -> Self {
        Self {
            columns,
            is_on: true,
            last_epoch: None,
            repeats_header: false,
            has_header: false,
            padding: ' ',
        }
    }

    fn pad(&self, file: &Resource, text: &str, width: usize) -> String {
        let padding = self
            .padding
            .to_string()
            .repeat(width.saturating_sub(text.len()));
        if file.is_on("LeftJustify") {
            format!("{text}{padding}")
        } else {
            padding + text
        }
    }

    fn join(
        &self,
        file: &Resource,
        cells: impl Iterator<Item = (impl AsRef<str>, usize)>,
    ) -> String {
        let line: String = match file.is_on("FixedWidth") {
            true => cells
                .map(|(text, width)| self.pad(file, text.as_ref(), width))
                .collect(),
            false => Vec::from_iter(cells.map(|(text, _)| text.as_ref().to_owned()))
                .join(&delimiter(file).to_string()),
        };
        line + "\n"
    }

    /// `plain_width` is that of every column in a file with no headers.
    fn rows(
        &self,
        sandbox: &Sandbox,
        file: &Resource,
        columns: &[Column],
        plain_width: usize,
    ) -> Checked<String> {
        let cell = |column: &Column| {
            let (lines, is_array) = column.lines(sandbox, file)?;
            let width = if file.is_on("WriteHeaders") {
                column.width(file)
            } else {
                plain_width
            };
            let widest = lines
                .iter()
                .map(|line| line.len() + GAP)
                .max()
                .filter(|_| is_array);
            Ok((lines, width.max(widest.unwrap_or(0))))
        };
        let cells = columns.iter().map(cell).collect::<Checked<Vec<_>>>()?;
        let height = cells
            .iter()
            .map(|(lines, _)| lines.len())
            .max()
            .unwrap_or(0);
        let row = |row: usize| {
            self.join(
                file,
                cells
                    .iter()
                    .map(|(lines, width)| (lines.get(row).map_or("", String::as_str), *width)),
            )
        };
        Ok((0..height).map(row).collect())
    }

    /// What a Report command writes. Its headers ignore FixedWidth and the delimiter.
    pub fn command(
        &mut self,
        sandbox: &Sandbox,
        file: &Resource,
        columns: &[Column],
        is_first: bool,
    ) -> Checked<String> {
        let (width, mut text) = (file.number("ColumnWidth") as usize, String::new());
        if file.is_on("WriteHeaders") && (std::mem::take(&mut self.repeats_header) || is_first) {
            text.extend(
                columns
                    .iter()
                    .map(|column| self.pad(file, &column.name, width) + &" ".repeat(GAP)),
            );
            text.push('\n');
        }
        Ok(text + &self.rows(sandbox, file, columns, width + GAP)?)
    }

    /// What a step writes.
    pub fn step(&mut self, sandbox: &Sandbox, file: &Resource) -> Checked<String> {
        let mut text = String::new();
        self.padding = delimiter(file);
        if file.is_on("WriteHeaders")
            && (std::mem::take(&mut self.repeats_header) || !self.has_header)
        {
            text = self.join(
                file,
                self.columns
                    .iter()
                    .map(|column| (&column.name, column.width(file))),
            );
            self.has_header = true;
        }
        Ok(text
            + &self.rows(
                sandbox,
                file,
                &self.columns,
                file.number("ColumnWidth") as usize,
            )?)
    }
}

fn delimiter(file: &Resource) -> char {
    match file.text("Delimiter") {
        "\\t" => '\t',
        text => text.chars().next().unwrap_or(' '),
    }
}
