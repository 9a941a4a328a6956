//! Sorts the lines of STK's ephemeris file into keywords, boundaries and rows.

use std::collections::HashMap;

use orbitrace_environment::Conventions;
use orbitrace_environment::time::Scale;

use crate::clock::scale_named;
use crate::numbered_line::{MEND, NumberedLine};
use crate::read::names::{KNOWN_FRAMES, noted, read_note};
use crate::text::quoted;
use crate::write::{GAP_NOTE, SCALE_NOTE};
use crate::{Result, TrajectoryFile};

const KEYS: [&str; 11] = [
    "numberofephemerispoints",
    "scenarioepoch",
    "centralbody",
    "coordinatesystem",
    "coordinatesystemepoch",
    "distanceunit",
    "interpolationmethod",
    "interpolationsamplesm1",
    "interpolationorder",
    "timeformat",
    "timescale",
];

/// The file's lines, sorted by their part.
#[derive(Default)]
pub(super) struct Parts<'a> {
    /// Each with only its value as text.
    pub keys: HashMap<String, NumberedLine<'a>>,
    pub boundaries_s: Vec<f64>,
    /// The times at which the states resume. The format has no gaps, so a comment gives them.
    pub gaps_s: Vec<f64>,
    /// The numbers of a row, after its time.
    pub columns: usize,
    pub rows: Vec<NumberedLine<'a>>,
    pub scale: Option<Scale>,
}

#[derive(PartialEq)]
enum Section {
    Header,
    Boundaries,
    States,
    /// A block of something else, to be passed over.
    Other,
}

pub(super) fn sort_lines<'a>(
    text: &'a str,
    first: usize,
    file: &mut TrajectoryFile,
) -> Result<Parts<'a>> {
    let (mut parts, mut section, mut last) =
        (Parts::default(), Section::Header, NumberedLine::at(first));
    let mut lines = NumberedLine::all(text).filter(|line| line.number > first);
    while let Some(line) = lines.next() {
        last = line;
        let text = line.text.trim();
        if let Some(comment) = text.strip_prefix('#') {
            parts.read_comment(comment, file);
            continue;
        } else if !text.starts_with(|it: char| it.is_ascii_alphabetic()) {
            match section {
                Section::States => parts.rows.push(line),
                Section::Boundaries => parts
                    .boundaries_s
                    .push(line.real(Some(text), "a boundary")?),
                Section::Header => {
                    return Err(line.error(
                        "numbers come before the keyword that names them",
                        "add EphemerisTimePosVel above them",
                    ));
                }
                Section::Other => {}
            }
            continue;
        }
        let (word, value) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
        let (key, value) = (word.to_ascii_lowercase(), value.trim());
        let shown = quoted(text);
        match (key.as_str(), value.to_ascii_lowercase().as_str()) {
            ("end", "ephemeris") => {
                parts.boundaries_s.sort_by(f64::total_cmp);
                if let Some(line) = lines.find(|it| !it.text.trim_start().starts_with('#')) {
                    file.warn_at(line.number, "what follows END Ephemeris is not read");
                }
                return Ok(parts);
            }
            ("begin", "ephemeris") => {}
            ("end", _) => section = Section::Header,
            ("begin", "segmentboundarytimes") => section = Section::Boundaries,
            ("begin", "attitude") => {
                return Err(line.error("it holds attitudes, not a trajectory", "give an .e file"));
            }
            ("ephemeristimepos" | "ephemeristimeposvel" | "ephemeristimeposvelacc", _) => {
                (section, parts.columns) = (Section::States, key.len() - "ephemeristime".len());
            }
            ("coordinatesystemaxes", _) => {
                return Err(line.error(format!("{shown} is not supported"), KNOWN_FRAMES));
            }
            _ if key.starts_with("ephemeris") => {
                let remedy = "export it as EphemerisTimePosVel";
                return Err(line.error(format!("{shown} is not supported"), remedy));
            }
            _ if KEYS.contains(&key.as_str()) => {
                let entry = NumberedLine {
                    text: value,
                    ..line
                };
                let earlier = parts.keys.insert(key, entry);
                if let Some(earlier) = earlier.filter(|it| !it.text.eq_ignore_ascii_case(value)) {
                    let problem = format!("{shown} contradicts line {}", earlier.number);
                    return Err(line.error(problem, "remove one of them"));
                }
            }
            _ if key == "begin"
                || key.starts_with("covariancetime")
                || key.starts_with("stateerror") =>
            {
                file.warn(format!(
                    "line {}: the block {shown} is not read",
                    line.number
                ));
                section = Section::Other;
            }
            _ if section == Section::States => {
                return Err(line.error(format!("{shown} is no state"), MEND));
            }
            _ => file.warn(format!("line {}: {shown} is ignored", line.number)),
        }
    }
    Err(last.error("the file ends before END Ephemeris", "fetch it again"))
}

impl Parts<'_> {
    fn read_comment(&mut self, comment: &str, file: &mut TrajectoryFile) {
        read_note(comment, file);
        self.gaps_s
            .extend(noted(comment, GAP_NOTE).and_then(|it| it.parse::<f64>().ok()));
        self.scale = self
            .scale
            .or(noted(comment, SCALE_NOTE).and_then(scale_named));
        if noted(comment, "WrittenBy").is_some_and(|it| it.starts_with("GMAT")) {
            file.ephemeris.conventions = Some(Conventions::Gmat);
            file.epoch_rounding_s = crate::clock::GMAT_ROUNDING_S;
        }
    }
}
