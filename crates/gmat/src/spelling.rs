//! Names in another letter case. GMAT itself refuses them, so this is tried only after a refusal.

use std::collections::{BTreeSet, HashMap};

use crate::epoch::DATE_FORMATS;
use crate::error::Place;
use crate::geometry::Quantity;
use crate::resource::{Kind, Resource, Resources};
use crate::sandbox::{BURN_TOTALS, THRUSTER_OUTPUTS};
use crate::syntax::{leading_name, sides, unquoted};

/// The words that are in no table of fields or parameters.
const KEYWORDS: &str = "Create BeginMissionSequence Propagate BackProp Synchronized StopTolerance \
    Maneuver BeginFiniteBurn EndFiniteBurn Report Write Style Concise Verbose Toggle On Off \
    FindEvents Append Stop For EndFor While EndWhile If Else EndIf BeginScript EndScript PenUp \
    PenDown MarkPoint ClearPlot Global Local ElapsedSecs ElapsedDays TotalMass Epoch Gravity \
    StateType EarthTideModel pi OrbitColor Spherical None Cartesian MaxNumberOfThrusters \
    IntegratorSteps InitialSpacecraftEpoch FinalSpacecraftEpoch R V N B MJ2000Eq MJ2000Ec ICRF TEME \
    MODEq MODEc TODEq TODEc MOEEq MOEEc TOEEq TOEEc BodyFixed BodyInertial Equator GSE GSM \
    ObjectReferenced";

/// The spellings of each word, by its lower case.
#[derive(Default)]
struct Words(HashMap<String, BTreeSet<String>>);

impl Words {
    fn add<'a>(&mut self, words: impl IntoIterator<Item = &'a str>) {
        for word in words {
            self.0
                .entry(word.to_ascii_lowercase())
                .or_default()
                .insert(word.into());
        }
    }

    fn has(&self, word: &str) -> bool {
        self.0
            .get(&word.to_ascii_lowercase())
            .is_some_and(|it| it.contains(word))
    }

    /// A word that has several, such as `Delaunayl` and `DelaunayL`, stays as it is written.
    fn spelling<'a>(&'a self, word: &'a str) -> Option<&'a str> {
        let spellings = self.0.get(&word.to_ascii_lowercase())?;
        Some(
            spellings
                .first()
                .filter(|_| spellings.len() == 1)
                .map_or(word, String::as_str),
        )
    }
}

fn language() -> Words {
    let mut words = Words::default();
    words.add(
        KEYWORDS
            .split_whitespace()
            .chain(DATE_FORMATS.split_whitespace()),
    );
    words.add(Kind::names().chain(THRUSTER_OUTPUTS).chain(BURN_TOTALS));
    words.add(Quantity::all().map(|quantity| quantity.name));
    for kind in Kind::names()
        .filter_map(Kind::named)
        .chain([Kind::Body, Kind::SolarSystem])
    {
        let resource = Resource::new("", kind, &Place::default());
        words.add(resource.field_names().flat_map(|name| name.split('.')));
    }
    words
}

/// Each name outside quotes, with its offset.
fn names(text: &str) -> Vec<(usize, &str)> {
    let mut spans: Vec<(usize, usize)> = Vec::new();
    for (offset, ..) in unquoted(text).filter(|(_, it, _)| it.is_ascii_alphanumeric() || *it == '_')
    {
        match spans.last_mut() {
            Some((_, end)) if *end == offset => *end += 1,
            _ => spans.push((offset, offset + 1)),
        }
    }
    let names = spans
        .into_iter()
        .map(|(start, end)| (start, &text[start..end]));
    names
        .filter(|(_, name)| name.starts_with(char::is_alphabetic))
        .collect()
}

fn is_creation(text: &str) -> bool {
    leading_name(text).0.eq_ignore_ascii_case("Create")
}

fn respelt(text: &str, [language, resources, strings]: [&Words; 3]) -> String {
    // A text, such as the name of a file, may stand without quotes.
    let own_words = sides(text).filter(|(left, right)| {
        let ends = |end: &&str| left.contains('.') && left.to_ascii_lowercase().ends_with(end);
        let is_word = leading_name(right).1.is_empty()
            && !right.contains('.')
            && strings.spelling(right).is_none();
        ["file", "filename", "path", ".id"].iter().any(ends)
            || (is_word && strings.spelling(left).is_some())
    });
    let end = own_words.map_or(text.len(), |(left, _)| left.len());
    let count = if is_creation(text) { 2 } else { usize::MAX };
    let sets_axes = leading_name(text).0.to_ascii_lowercase().ends_with(".axes");
    let mut mended = text.to_owned();
    for (offset, name) in names(&text[..end]).into_iter().take(count) {
        let (before, after) = (&text[..offset], text[offset + name.len()..].trim_start());
        let is_command = is_creation(text) || (offset == 0 && !after.starts_with(['=', '.', '(']));
        let is_field =
            (sets_axes && offset > 0) || (before.ends_with('.') && !after.starts_with('.'));
        let is_word_of_field = !is_field && leading_name(text).0.contains('.') && offset > 0;
        if is_word_of_field && language.has(name) {
            continue;
        }
        let order = if is_command || is_field {
            [language, resources]
        } else {
            [resources, language]
        };
        if let Some(spelling) = order.into_iter().find_map(|words| words.spelling(name)) {
            mended.replace_range(offset..offset + name.len(), spelling);
        }
    }
    mended
}

/// The statements with every name spelt as GMAT or the script's own `Create` has it.
pub(crate) fn standard(statements: &[Place]) -> Vec<Place> {
    let (language, mut resources) = (language(), Words::default());
    let mut strings = Words::default();
    let built_in = Resources::built_in(&Place::default());
    resources.add((0..built_in.count()).map(|id| built_in[id].name.as_str()));
    for place in statements.iter().filter(|place| is_creation(&place.text)) {
        let words = Vec::from_iter(names(&place.text).into_iter().map(|(_, name)| name));
        if let [_, kind, created @ ..] = &words[..] {
            resources.add(created.iter().copied());
            if kind.eq_ignore_ascii_case("String") {
                strings.add(created.iter().copied());
            }
        }
    }
    let mend = |place: &Place| Place {
        text: respelt(&place.text, [&language, &resources, &strings]).into(),
        ..place.clone()
    };
    statements.iter().map(mend).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_right_or_is_text_stays() {
        let lines = [
            "create Variable r",
            "create string s",
            "cs.xaxis = R",
            "S = earth",
            "R = sat.x",
        ];
        let places = lines.map(|text| Place {
            text: text.into(),
            ..Place::default()
        });
        let found = Vec::from_iter(standard(&places).into_iter().map(|it| it.text.to_string()));
        assert_eq!(found[2..], ["cs.XAxis = R", "s = earth", "r = sat.X"]);
    }
}
