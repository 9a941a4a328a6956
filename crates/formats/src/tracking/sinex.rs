//! Station positions, velocities and eccentricities, in the Solution Independent Exchange format.

use std::collections::BTreeMap;
use std::path::Path;

use hifitime::Epoch;
use orbitrace_environment::time::{Scale, seconds_of};

use super::{MAX_FILE_BYTES, quoted};
use crate::clock::reading_of_mjd;
use crate::numbered_line::NumberedLine;
use crate::text::{blame_tabs, decode};
use crate::{InputFile, Result};

const PARAMETERS: [&str; 6] = ["STAX", "STAY", "STAZ", "VELX", "VELY", "VELZ"];
/// The width of each of an eccentricity's numbers, which touch when they are long.
const ECCENTRICITY_WIDTH: usize = 9;

/// What a SINEX file says about where stations are.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Sinex {
    /// Those of `SOLUTION/ESTIMATE`.
    pub solutions: Vec<SiteSolution>,
    /// Those of `SITE/ECCENTRICITY`.
    pub eccentricities: Vec<Eccentricity>,
    /// The terms of deformation after earthquakes.
    #[doc(hidden)]
    pub post_seismic: Vec<PostSeismicTerm>,
}

/// The amplitude of one logarithmic or exponential term, along one axis.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs)]
#[doc(hidden)]
pub struct PostSeismicTerm {
    pub site: String,
    pub earthquake: Option<Epoch>,
    pub amplitude_m: f64,
}

/// The time for which something holds. An end that is `None` is open.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[allow(missing_docs)]
#[non_exhaustive]
pub struct Validity {
    pub start: Option<Epoch>,
    pub end: Option<Epoch>,
}

impl Validity {
    /// How far an epoch lies outside, or zero. The last second counts as a whole.
    pub fn distance_s(&self, epoch: Epoch) -> f64 {
        let early_s = self.start.map_or(0.0, |start| seconds_of(start - epoch));
        let late_s = self.end.map_or(0.0, |end| seconds_of(epoch - end) - 1.0);
        early_s.max(late_s).max(0.0)
    }
}

/// The place of a marker, in the file's terrestrial frame.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SiteSolution {
    /// The site's code, such as `7090`.
    pub site: String,
    /// The marker at that site, such as `A`.
    pub point: String,
    /// The span of the data that it came from.
    pub validity: Validity,
    /// That of the position.
    pub epoch: Epoch,
    /// x, y and z.
    pub position_m: [f64; 3],
    /// Zero if the file gives none.
    pub velocity_m_year: [f64; 3],
    /// The largest standard deviation of the position's three parts.
    pub sigma_m: f64,
}

/// The way from a marker to the instrument above it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Eccentricity {
    /// The site's code.
    pub site: String,
    /// The marker at that site.
    pub point: String,
    /// The pad, the system and the occupancy, which the ILRS adds to the line.
    pub occupancy: Option<String>,
    /// The time for which the instrument stood there.
    pub validity: Validity,
    /// Those of `offset_m`.
    pub axes: EccentricityAxes,
    /// From the marker.
    pub offset_m: [f64; 3],
}

/// The two ways to give an [`Eccentricity`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EccentricityAxes {
    /// Those of the terrestrial frame.
    Xyz,
    /// Up, north and east.
    UpNorthEast,
}

/// The site, the point and the number of the solution.
type Key<'a> = [&'a str; 3];

/// The estimates of one solution, in the order of `PARAMETERS`.
#[derive(Default)]
struct Estimates {
    last_line: usize,
    values: [Option<f64>; 6],
    epoch: Option<Epoch>,
    sigma_m: f64,
}

impl Sinex {
    /// Reads a file, compressed with gzip or not.
    pub fn read(path: &Path) -> Result<Self> {
        let text = decode(&InputFile::open_within(path, MAX_FILE_BYTES)?.bytes)?;
        Self::from_text(&text)
    }

    /// The same, from a file's text.
    pub fn from_text(text: &str) -> Result<Self> {
        Self::parse(&text.to_ascii_uppercase()).map_err(|error| blame_tabs(text, error))
    }

    fn parse(text: &str) -> Result<Self> {
        let mut lines = NumberedLine::all(text);
        let mut last = lines
            .find(|line| line.text.trim_start().starts_with("%=SNX"))
            .ok_or_else(|| {
                let problem = "this is not the start of a SINEX file";
                NumberedLine::at(1).error(problem, "give one that begins with %=SNX")
            })?;
        let (mut file, mut block) = (Self::default(), None);
        let (mut estimates, mut spans) = (BTreeMap::new(), BTreeMap::new());
        for line in lines {
            last = line;
            let words: Vec<&str> = line.text.split_whitespace().collect();
            match (line.text.as_bytes().first(), block) {
                (Some(b'*'), _) => {}
                (Some(b'+'), _) => block = words.first().map(|name| &name[1..]),
                (Some(b'-'), _) => block = None,
                (_, Some("SOLUTION/ESTIMATE")) if is_post_seismic(&words) => {
                    file.post_seismic.push(PostSeismicTerm {
                        amplitude_m: line.real(words.get(8).copied(), "the amplitude")?,
                        earthquake: read_epoch(line, words.get(5).copied())?,
                        site: words[2].to_owned(),
                    });
                }
                (_, Some("SOLUTION/ESTIMATE")) => read_estimate(line, &words, &mut estimates)?,
                (_, Some("SOLUTION/EPOCHS")) => {
                    let span = read_validity(line, &words)?;
                    spans.insert([words[0], words[1], words[2]], span);
                }
                (_, Some("SITE/ECCENTRICITY")) => {
                    file.eccentricities.push(read_eccentricity(line, &words)?);
                }
                _ => {}
            }
        }
        if block.is_some() || !text.contains("%ENDSNX") {
            return Err(last.error("the file ends before its %ENDSNX", "fetch it again"));
        }
        for (key, estimates) in estimates {
            let validity = spans.get(&key).copied().unwrap_or_default();
            file.solutions.push(estimates.solution(key, validity)?);
        }
        if file.solutions.is_empty()
            && file.eccentricities.is_empty()
            && file.post_seismic.is_empty()
        {
            return Err(last.error(
                "the file holds no station's position or eccentricity",
                "give one with a block SOLUTION/ESTIMATE or SITE/ECCENTRICITY",
            ));
        }
        Ok(file)
    }
}

impl Estimates {
    fn solution(&self, [site, point, _]: Key<'_>, validity: Validity) -> Result<SiteSolution> {
        let (epoch, position_m, velocity_m_year) = match (self.epoch, self.values) {
            (Some(epoch), [Some(x), Some(y), Some(z), Some(u), Some(v), Some(w)]) => {
                (epoch, [x, y, z], [u, v, w])
            }
            (Some(epoch), [Some(x), Some(y), Some(z), None, None, None]) => {
                (epoch, [x, y, z], [0.0; 3])
            }
            _ => {
                let problem = format!(
                    "site {} lacks a part of its position or velocity",
                    quoted(site)
                );
                return Err(NumberedLine::at(self.last_line).error(problem, "fetch the file again"));
            }
        };
        Ok(SiteSolution {
            site: site.to_owned(),
            point: point.to_owned(),
            validity,
            epoch,
            position_m,
            velocity_m_year,
            sigma_m: self.sigma_m,
        })
    }
}

fn is_post_seismic(words: &[&str]) -> bool {
    let kind = words.get(1).and_then(|name| name.split_once('_'));
    matches!(kind, Some(("ALOG" | "AEXP", _)))
}

fn read_estimate<'a>(
    line: NumberedLine<'_>,
    words: &[&'a str],
    all: &mut BTreeMap<Key<'a>, Estimates>,
) -> Result<()> {
    let word = |index: usize| words.get(index).copied();
    let Some(index) = PARAMETERS.iter().position(|name| word(1) == Some(name)) else {
        return Ok(());
    };
    let (value, sigma) = (
        line.real(word(8), "the estimate")?,
        line.real(word(9), "its sigma")?,
    );
    let unit = ["m", "m/y"][index / 3];
    line.value(word(6), "the unit", unit, |it| {
        it.eq_ignore_ascii_case(unit).then_some(())
    })?;
    let estimates = all.entry([words[2], words[3], words[4]]).or_default();
    if estimates.values[index].replace(value).is_some() {
        let problem = format!("this solution already has a {}", PARAMETERS[index]);
        return Err(line.error(problem, "remove one of them"));
    }
    estimates.last_line = line.number;
    if index < 3 {
        let epoch = read_epoch(line, word(5))?;
        if estimates.epoch.is_some_and(|other| Some(other) != epoch) {
            let problem = "this part of the position has another epoch than the rest";
            return Err(line.error(problem, "give all three at one epoch"));
        }
        estimates.epoch = epoch;
        estimates.sigma_m = estimates.sigma_m.max(sigma);
    }
    Ok(())
}

/// It succeeds only on a line of at least six words.
fn read_validity(line: NumberedLine<'_>, words: &[&str]) -> Result<Validity> {
    Ok(Validity {
        start: read_epoch(line, words.get(4).copied())?,
        end: read_epoch(line, words.get(5).copied())?,
    })
}

/// `YY:DDD:SSSSS`, in which all zeros mean that there is none.
fn read_epoch(line: NumberedLine<'_>, word: Option<&str>) -> Result<Option<Epoch>> {
    line.value(word, "an epoch", "it as YY:DDD:SSSSS", |word| {
        let parts: Option<Vec<u32>> = word.split(':').map(|it| it.parse().ok()).collect();
        let (year, day, second) = match parts?[..] {
            [0, 0, 0] => return Some(None),
            [year @ 0..=50, day, second] => (2000 + year, day, second),
            [year @ 51..=99, day, second] => (1900 + year, day, second),
            [year @ 1900..=2200, day, second] => (year, day, second),
            _ => return None,
        };
        let (_, new_year) = sofars::cal::cal2jd(year as i32, 1, 1).ok()?;
        // UTC is not known before 1972, and a station moves by no more than nanometres in a minute.
        let scale = if year < 1973 { Scale::Tai } else { Scale::Utc };
        let epoch = reading_of_mjd(
            new_year + f64::from(day) - 1.0,
            f64::from(second) / 86_400.0,
            scale,
        );
        epoch
            .ok()
            .filter(|_| day <= 366 && second <= 86_400)
            .map(Some)
    })
}

fn read_eccentricity(line: NumberedLine<'_>, words: &[&str]) -> Result<Eccentricity> {
    let validity = read_validity(line, words)?;
    let ways = [
        ("XYZ", EccentricityAxes::Xyz),
        ("UNE", EccentricityAxes::UpNorthEast),
    ];
    let (name, axes) = line.value(
        words.get(6).copied(),
        "the name of the axes",
        "XYZ or UNE",
        |word| ways.into_iter().find(|(name, _)| word.starts_with(name)),
    )?;
    let rest = line.text.rsplit_once(name).map_or("", |(_, rest)| rest);
    let mut numbers: Vec<&str> = rest.split_whitespace().take(3).collect();
    if numbers.iter().any(|word| word.matches('.').count() > 1) {
        let column = |index| rest.get(index * ECCENTRICITY_WIDTH..(index + 1) * ECCENTRICITY_WIDTH);
        numbers = (0..3).map_while(column).collect();
    }
    let part = |index: usize| line.real(numbers.get(index).copied(), "a part of the eccentricity");
    let is_occupancy = |word: &&&str| word.len() == 8 && word.parse::<u32>().is_ok();
    Ok(Eccentricity {
        site: words[0].to_owned(),
        point: words[1].to_owned(),
        occupancy: words.last().filter(is_occupancy).map(|it| it.to_string()),
        validity,
        axes,
        offset_m: [part(0)?, part(1)?, part(2)?],
    })
}
