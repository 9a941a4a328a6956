//! Where each kind of Earth orientation file keeps its numbers.

use std::ops::Range;

/// The columns that are read, as CelesTrak's CSV names them.
pub(super) const NAMES: [&str; 6] = ["MJD", "X", "Y", "UT1-UTC", "DX", "DY"];
/// Their places in a `finals` file. These are Bulletin A's, which run on without a break.
const FINALS: [Range<usize>; 6] = [7..15, 18..27, 37..46, 58..68, 97..106, 116..125];
/// Where a `finals` file flags the pole and UT1 as observed (I) or predicted (P).
const FINALS_FLAGS: [usize; 2] = [16, 57];
/// The place of the error of x in the old layout of C04, and its value in GMAT's predicted rows.
const UNKNOWN_ERROR: (usize, &str) = (10, "0.999");

/// One day of a file.
pub(super) struct Row {
    pub mjd: f64,
    pub pole_arcsec: [f64; 2],
    pub ut1_minus_utc_s: f64,
    /// dX and dY, or dψ and dε. Predictions may lack them.
    pub offsets_arcsec: Option<[f64; 2]>,
    pub is_predicted: bool,
}

pub(super) enum Layout {
    Finals,
    /// `count` fields between commas or spaces, with those of [`NAMES`] at `places`.
    Fields {
        count: usize,
        places: [usize; 6],
    },
}

fn fields(line: &str) -> Vec<&str> {
    if line.contains(',') {
        line.split(',').map(str::trim).collect()
    } else {
        line.split_whitespace().collect()
    }
}

fn number(name: &str, text: &str) -> Result<f64, String> {
    let value = text
        .trim()
        .replace('D', "E")
        .parse()
        .ok()
        .filter(|it: &f64| it.is_finite());
    value.ok_or_else(|| format!("{name} is {:?}, which is not a number", text.trim()))
}

impl Layout {
    /// The layout that a CSV file's header announces.
    pub fn of_header(line: &str) -> Option<Self> {
        let fields = fields(line);
        let mut places = [0; 6];
        for (place, name) in places.iter_mut().zip(NAMES) {
            *place = fields.iter().position(|field| *field == name)?;
        }
        let count = fields.len();
        line.contains(',').then_some(Self::Fields { count, places })
    }

    /// The layout of a line, if it is a day of any other kind of file.
    pub fn of_row(line: &str) -> Option<Self> {
        if let Some([b'.', b'0', b'0', b' ', b'I' | b'P']) = line.as_bytes().get(12..17) {
            return Some(Self::Finals);
        }
        let fields = fields(line);
        let is_date = fields.get(..4)?.iter().all(|it| it.parse::<u32>().is_ok());
        let places = match fields.len() {
            // CelesTrak, the old layout of C04, and the new one, which adds the hour.
            13 => [3, 4, 5, 6, 10, 11],
            16 => [3, 4, 5, 6, 8, 9],
            21 => [4, 5, 6, 7, 8, 9],
            _ => return None,
        };
        let count = fields.len();
        (is_date && fields[0].len() == 4).then_some(Self::Fields { count, places })
    }

    /// A day, or `None` for one of the bare dates on which a `finals` file ends.
    pub fn read(&self, line: &str) -> Result<Option<Row>, String> {
        let (texts, offsets_per_arcsec) = match self {
            Self::Finals => {
                let line = line.trim_end();
                if line.len() == FINALS[0].end {
                    return Ok(None);
                }
                let given = if line.len() > FINALS[4].start { 6 } else { 4 };
                let texts = FINALS[..given].iter().map(|place| line.get(place.clone()));
                let texts: Option<Vec<&str>> = texts.collect();
                (texts.ok_or("it is cut short")?, 1e3)
            }
            Self::Fields { count, places } => {
                let fields = fields(line);
                if fields.len() != *count {
                    return Err(format!(
                        "it has {} columns instead of {count}",
                        fields.len()
                    ));
                }
                (places.map(|place| fields[place]).to_vec(), 1.0)
            }
        };
        let value = |index: usize| number(NAMES[index], texts[index]);
        let offsets_arcsec = if texts[4..].iter().all(|text| text.trim().is_empty()) {
            None
        } else {
            Some([value(4)?, value(5)?].map(|it| it / offsets_per_arcsec))
        };
        Ok(Some(Row {
            mjd: value(0)?,
            pole_arcsec: [value(1)?, value(2)?],
            ut1_minus_utc_s: value(3)?,
            offsets_arcsec,
            is_predicted: self.is_predicted(line),
        }))
    }

    fn is_predicted(&self, line: &str) -> bool {
        let Self::Fields { count, .. } = self else {
            return FINALS_FLAGS
                .iter()
                .any(|it| line.as_bytes().get(*it) == Some(&b'P'));
        };
        // CelesTrak's DATA_TYPE is the only field that is a letter.
        let (fields, (place, unknown)) = (fields(line), UNKNOWN_ERROR);
        fields.contains(&"P") || (*count == 16 && fields[place].starts_with(unknown))
    }
}
