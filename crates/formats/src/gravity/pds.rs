//! The ASCII table of spherical harmonics (SHA) of NASA's Planetary Data System.

use super::GravityFile;
use super::collector::{Collector, Header};
use crate::Result;
use crate::numbered_line::NumberedLine;

pub(super) fn recognises(text: &str) -> bool {
    NumberedLine::all(text).next().is_some_and(|line| {
        let mut words = line.text.split(',');
        line.real(words.next(), "the radius").is_ok() && words.count() >= 5
    })
}

pub(super) fn parse(text: &str) -> Result<GravityFile> {
    let mut lines = NumberedLine::all(text);
    let first = lines.next().unwrap_or(NumberedLine { number: 1, text });
    let word = |index| first.text.split(',').nth(index);
    let normalised = |word: &str| match word {
        "0" => Some(false),
        "1" => Some(true),
        _ => None,
    };
    let header = Header {
        radius_km: first.real(word(0), "the radius")?,
        gm_km3_s2: first.real(word(1), "GM")?,
        degree: first.whole(word(3), "the degree")?,
        order: first.whole(word(4), "the order")?,
        normalised: first.value(word(5), "the normalisation state", "0 or 1", normalised)?,
        tide_system: None,
    };
    for (index, what) in [
        (6, "the reference longitude"),
        (7, "the reference latitude"),
    ] {
        if word(index).is_some() && first.real(word(index), what)? != 0.0 {
            let remedy = "give a field that is expanded in the body's own axes";
            return Err(first.error(format!("{what} is not 0"), remedy));
        }
    }
    let mut collector = Collector::new(header, first)?;
    for line in lines {
        collector.add_term(line, &mut line.text.split(','))?;
    }
    collector.finish()
}
