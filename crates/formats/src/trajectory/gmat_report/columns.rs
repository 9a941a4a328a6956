//! The header of a GMAT report: which of its columns give a time and a state.

use orbitrace_environment::time::Scale;
use orbitrace_environment::{Body, Frame};

use crate::clock::GmatClock;
use crate::read::names::NamedAxes;

const CARTESIAN: [&str; 6] = ["X", "Y", "Z", "VX", "VY", "VZ"];
const DEFAULT_SYSTEM: &str = "EarthMJ2000Eq";

/// GMAT's own spelling of a word that is looked for, from any letter case.
fn standard(word: &str) -> &str {
    const WORDS: &str = "X Y Z VX VY VZ SMA ECC INC RAAN AOP TA MA Latitude Longitude Altitude \
        ElapsedSecs ElapsedDays Earth EarthMJ2000Eq Fixed BodyFixed A1Gregorian TAIGregorian \
        TTGregorian TDBGregorian UTCGregorian A1ModJulian TAIModJulian TTModJulian TDBModJulian \
        UTCModJulian";
    WORDS
        .split(' ')
        .find(|it| it.eq_ignore_ascii_case(word))
        .unwrap_or(word)
}

/// GMAT may part its columns by any of these, and pad them with spaces. A spreadsheet adds quotes.
pub(super) fn words(line: &str) -> Vec<&str> {
    let words = line.split([' ', '\t', ',', ';', '|', '"']);
    words.filter(|word| !word.is_empty()).collect()
}

/// The same, where a padded or delimited cell that begins with a letter counts as one word.
pub(super) fn words_and_phrases(line: &str) -> Vec<&str> {
    let cells = line
        .split("  ")
        .flat_map(|part| part.split(['\t', ',', ';', '|']));
    let words_of = |cell| match words(cell)[..] {
        [first, ..] if first.starts_with(char::is_alphabetic) => vec![first],
        ref all => all.to_vec(),
    };
    cells.flat_map(words_of).collect()
}

/// A parameter, such as `Sat.EarthFixed.X`.
pub(super) struct Column<'a> {
    pub object: &'a str,
    /// A coordinate system or a body, if it names one.
    within: Option<&'a str>,
    pub quantity: &'a str,
    /// The place of its first word in a row.
    place: usize,
}

#[derive(Clone, Copy)]
pub(super) struct DateColumn {
    pub place: usize,
    pub clock: GmatClock,
    pub is_gregorian: bool,
}

pub(super) enum StateColumns {
    /// Three places, or six.
    Cartesian(Vec<usize>),
    /// Those of the Earth's Latitude, Longitude and Altitude.
    Geodetic(Vec<usize>),
    /// Those of SMA, ECC, INC, RAAN, AOP, and TA or else MA.
    Keplerian { places: Vec<usize>, is_mean: bool },
}

impl StateColumns {
    pub fn places(&self) -> &[usize] {
        let (Self::Cartesian(places) | Self::Geodetic(places) | Self::Keplerian { places, .. }) =
            self;
        places
    }
}

pub(super) struct Header<'a> {
    pub columns: Vec<Column<'a>>,
    /// The words of a row. A Gregorian date has four.
    pub width: usize,
}

impl<'a> Header<'a> {
    /// A line of names only.
    pub fn of(line: &'a str) -> Option<Self> {
        let (mut columns, mut width) = (Vec::new(), 0);
        for word in words(line) {
            if !word.starts_with(char::is_alphabetic) {
                return None;
            }
            let (object, rest) = word.split_once('.').unwrap_or(("", word));
            let (within, quantity) = rest
                .rsplit_once('.')
                .map_or((None, rest), |(within, it)| (Some(within), it));
            let (within, quantity) = (within.map(standard), standard(quantity));
            columns.push(Column {
                object,
                within,
                quantity,
                place: width,
            });
            width += if quantity.ends_with("Gregorian") {
                4
            } else {
                1
            };
        }
        Some(Self { columns, width })
    }

    fn place(
        &self,
        object: &str,
        quantity: &str,
        within: impl Fn(Option<&str>) -> bool,
    ) -> Option<usize> {
        let mut columns = self
            .columns
            .iter()
            .filter(|it| (it.object, it.quantity) == (object, quantity));
        columns.find(|it| within(it.within)).map(|it| it.place)
    }

    /// A modified Julian date is a thousand times finer than a Gregorian one.
    pub fn date(&self, object: &str) -> Option<DateColumn> {
        let dates = self.columns.iter().filter_map(|column| {
            let (clock, is_gregorian) = GmatClock::of_format(column.quantity)?;
            let is_utc = clock == GmatClock::Known(Scale::Utc);
            let rank = (column.object != object, is_gregorian, !is_utc);
            Some((
                rank,
                DateColumn {
                    place: column.place,
                    clock,
                    is_gregorian,
                },
            ))
        });
        dates.min_by_key(|(rank, _)| *rank).map(|(_, date)| date)
    }

    /// The place of an elapsed time, and its unit in seconds.
    pub fn elapsed(&self, object: &str) -> Option<(usize, f64)> {
        let own = |it: &&Column<'_>| it.object == object;
        let found = |column: &Column<'_>| match column.quantity {
            "ElapsedSecs" => Some((column.place, 1.0)),
            "ElapsedDays" => Some((column.place, 86_400.0)),
            _ => None,
        };
        self.columns
            .iter()
            .filter(own)
            .chain(&self.columns)
            .find_map(found)
    }

    /// The fullest state of an object, in the plainest axes, with the name of its coordinate system.
    pub fn state(&self, object: &str) -> Option<(&'a str, StateColumns)> {
        let own = self.columns.iter().filter(|it| it.object == object);
        let states = own.filter_map(|column| {
            let system = column.within.unwrap_or(DEFAULT_SYSTEM);
            let place =
                |name| self.place(object, name, |it| it.unwrap_or(DEFAULT_SYSTEM) == system);
            let state = match column.quantity {
                "X" => {
                    let mut places: Vec<_> = CARTESIAN.into_iter().map_while(place).collect();
                    places.truncate(places.len() / 3 * 3);
                    StateColumns::Cartesian(Some(places).filter(|it| !it.is_empty())?)
                }
                "Latitude" => {
                    let of_earth =
                        |name| self.place(object, name, |it| it.unwrap_or("Earth") == "Earth");
                    let places = ["Latitude", "Longitude", "Altitude"]
                        .into_iter()
                        .map(of_earth);
                    return Some((
                        "EarthFixed",
                        StateColumns::Geodetic(places.collect::<Option<_>>()?),
                    ));
                }
                // GMAT takes SMA, ECC and TA from the inertial state, so they do not fit angles in fixed axes.
                "INC" if !is_fixed(system) => {
                    let center = system_named(system).map(|(center, _)| center);
                    let about = |it: Option<&str>| {
                        center.is_none() || it.unwrap_or("Earth").parse().ok() == center
                    };
                    let of_body = |name| self.place(object, name, about);
                    let places = [
                        of_body("SMA"),
                        of_body("ECC"),
                        place("INC"),
                        place("RAAN"),
                        place("AOP"),
                        of_body("TA").or(of_body("MA")),
                    ];
                    let places = places.into_iter().collect::<Option<_>>()?;
                    StateColumns::Keplerian {
                        places,
                        is_mean: of_body("TA").is_none(),
                    }
                }
                _ => return None,
            };
            Some((system, state))
        });
        states.min_by_key(|(system, state)| {
            let axes = system_named(system).map(|(_, axes)| axes);
            let lacks_velocity = state.places().len() == 3;
            let is_derived = !matches!(state, StateColumns::Cartesian(_));
            (
                axes.is_none(),
                lacks_velocity,
                axes != Some(NamedAxes::Known(Frame::Eme2000)),
                is_derived,
            )
        })
    }

    /// The body from which an object's elements are measured.
    pub fn center_of_elements(&self, object: &str) -> Option<Body> {
        let axis = self
            .columns
            .iter()
            .find(|it| (it.object, it.quantity) == (object, "SMA"))?;
        axis.within.unwrap_or("Earth").parse().ok()
    }
}

fn is_fixed(system: &str) -> bool {
    matches!(system_named(system), Some((_, NamedAxes::Known(frame))) if frame.spins())
}

/// A report does not define its coordinate systems, but a name like `LunaMJ2000Eq` tells enough.
pub(super) fn system_named(name: &str) -> Option<(Body, NamedAxes)> {
    (3..=7).find_map(|length| {
        let (body, axes) = name.split_at_checked(length)?;
        let (center, axes) = (body.parse().ok()?, axes.trim_start_matches('_'));
        let is_fixed = matches!(standard(axes), "Fixed" | "BodyFixed");
        Some((
            center,
            if is_fixed {
                NamedAxes::fixed(center)
            } else {
                NamedAxes::of(axes, center)?
            },
        ))
    })
}
