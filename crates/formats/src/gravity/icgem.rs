//! The `.gfc` format of the International Centre for Global Earth Models.

use std::collections::HashMap;

use orbitrace_environment::time::{parse_epoch, tt_since_j2000_s};

use super::collector::{Collector, Header};
use super::{GravityFile, TideSystem, Variation, VariationKind};
use crate::FormatError;
use crate::numbered_line::NumberedLine;

pub(super) const END_OF_HEADER: &str = "end_of_head";

pub(super) fn parse(text: &str) -> Result<GravityFile, FormatError> {
    let mut lines = NumberedLine::all(text);
    let mut keys = Keys {
        lines: HashMap::new(),
        end: NumberedLine { number: 1, text },
    };
    for line in lines.by_ref() {
        keys.end = line;
        match line.text.split_whitespace().next().unwrap_or_default() {
            key if key.starts_with(END_OF_HEADER) => break,
            // What came before is free text.
            key if key.starts_with("begin_of_head") => keys.lines.clear(),
            "earth_gravity_constant" => _ = keys.lines.insert("gravity_constant", line),
            key => _ = keys.lines.insert(key, line),
        }
    }
    let mut collector = Collector::new(keys.header()?, keys.end)?;
    let piecewise = matches!(keys.get("format"), Some((_, Some("icgem2.0"))));

    let mut epochs_tt_days = HashMap::new();
    for line in lines {
        let mut words = line.text.split_whitespace();
        match words.next().unwrap_or_default() {
            "gfc" => _ = collector.add_term(line, &mut words)?,
            "gfct" if piecewise => {
                let problem = "terms that hold only between two dates (icgem2.0) are not supported";
                return Err(line.error(problem, "give a static field, or one in format 1.0"));
            }
            "gfct" => {
                let term = collector.add_term(line, &mut words)?;
                let wanted = "a date as yyyymmdd or yyyymmdd.hhmm";
                let epoch = line.value(words.last(), "the epoch", wanted, date_tt_days)?;
                epochs_tt_days.insert(term, epoch);
            }
            key @ ("trnd" | "dot" | "acos" | "asin") => {
                let (degree, order, amplitudes) = collector.read_term(line, &mut words)?;
                let epoch_tt_days = *epochs_tt_days.get(&(degree, order)).ok_or_else(|| {
                    let problem = format!("{key} has no epoch");
                    line.error(
                        problem,
                        "put the gfct line of its degree and order before it",
                    )
                })?;
                collector.add_variation(Variation {
                    degree,
                    order,
                    kind: variation_kind(line, key, words)?,
                    epoch_tt_days,
                    amplitudes,
                });
            }
            _ => {
                let remedy = "start it with gfc, gfct, trnd, acos or asin";
                return Err(line.error("the record is unknown", remedy));
            }
        }
    }
    collector.finish()
}

/// `rest` is the period, after the errors of C and S if the file has them.
fn variation_kind<'a>(
    line: NumberedLine<'_>,
    key: &str,
    rest: impl Iterator<Item = &'a str>,
) -> Result<VariationKind, FormatError> {
    if matches!(key, "trnd" | "dot") {
        return Ok(VariationKind::Trend);
    }
    let last = rest.enumerate().last().filter(|(index, _)| index % 2 == 0);
    let period_years = line.real(last.map(|(_, word)| word), "the period")?;
    match key {
        _ if period_years <= 0.0 => Err(line.error("the period is not positive", "give years")),
        "acos" => Ok(VariationKind::Cosine { period_years }),
        _ => Ok(VariationKind::Sine { period_years }),
    }
}

/// A date without a time stands for its noon, as in Orekit.
fn date_tt_days(word: &str) -> Option<f64> {
    let (date, time) = word.split_once('.').unwrap_or((word, "1200"));
    let (year, month, day) = (date.get(..4)?, date.get(4..6)?, date.get(6..)?);
    let (hour, minute) = time.split_at_checked(2)?;
    let (epoch, _) = parse_epoch(&format!("{year}-{month}-{day}T{hour}:{minute}:00 TT")).ok()?;
    let (whole_s, fraction_s) = tt_since_j2000_s(epoch);
    Some((whole_s + fraction_s) / 86_400.0)
}

/// The lines of the header, by their first word.
struct Keys<'a> {
    lines: HashMap<&'a str, NumberedLine<'a>>,
    end: NumberedLine<'a>,
}

impl<'a> Keys<'a> {
    fn get(&self, key: &str) -> Option<(NumberedLine<'a>, Option<&'a str>)> {
        let line = *self.lines.get(key)?;
        Some((line, line.text.split_whitespace().nth(1)))
    }

    fn required(&self, key: &str) -> Result<(NumberedLine<'a>, Option<&'a str>), FormatError> {
        let missing = || {
            self.end
                .error(format!("the header ends without {key}"), "add it")
        };
        self.get(key).ok_or_else(missing)
    }

    /// The first option is what the format means if the key is absent.
    fn choice<T: Copy>(&self, key: &str, options: &[(&str, T)]) -> Result<T, FormatError> {
        let Some((line, word)) = self.get(key) else {
            return Ok(options[0].1);
        };
        let names: Vec<&str> = options.iter().map(|(name, _)| *name).collect();
        line.value(word, key, &names.join(" or "), |word| {
            let word = word.to_lowercase().replace('-', "_");
            let found = options.iter().find(|(name, _)| *name == word);
            found.map(|(_, option)| *option)
        })
    }

    fn header(&self) -> Result<Header, FormatError> {
        let real = |key| {
            self.required(key)
                .and_then(|(line, word)| line.real(word, key))
        };
        let (line, word) = self.required("max_degree")?;
        let degree = line.whole(word, "max_degree")?;
        self.choice("product_type", &[("gravity_field", ())])?;
        let mut systems = vec![("unknown", None)];
        systems.extend(TideSystem::ALL.map(|system| (system.name(), Some(system))));
        Ok(Header {
            gm_km3_s2: real("gravity_constant")? / 1e9,
            radius_km: real("radius")? / 1e3,
            degree,
            order: degree,
            normalised: self.choice(
                "norm",
                &[("fully_normalized", true), ("unnormalized", false)],
            )?,
            tide_system: self.choice("tide_system", &systems)?,
        })
    }
}
