//! The `.gfc` format of the International Centre for Global Earth Models.

use std::collections::{HashMap, HashSet};
use std::str::SplitWhitespace;

use orbitrace_environment::time::{parse_epoch, tt_since_j2000_s};

use super::collector::{Collector, Header};
use super::{GravityFile, TideSystem, Variation, VariationKind};
use crate::Result;
use crate::numbered_line::NumberedLine;

pub(super) const END_OF_HEADER: &str = "end_of_head";

pub(super) fn parse(text: &str) -> Result<GravityFile> {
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
    let mut dates = Dates {
        piecewise: matches!(keys.get("format"), Some((_, Some("icgem2.0")))),
        spans_tt_days: HashMap::new(),
        seen: HashSet::new(),
    };
    for line in lines {
        let mut words = line.text.split_whitespace();
        match words.next().unwrap_or_default() {
            "gfc" => collector.add_term(line, &mut words)?,
            key @ ("gfct" | "trnd" | "dot" | "acos" | "asin") => {
                dates.read(&mut collector, line, key, words)?;
            }
            _ => {
                let remedy = "start it with gfc, gfct, trnd, acos or asin";
                return Err(line.error("the record is unknown", remedy));
            }
        }
    }
    Ok(GravityFile {
        span_tt_days: dates.common_span_tt_days(),
        ..collector.finish()?
    })
}

/// Reads the records of terms that change with time.
///
/// In format 1.0 a term has one epoch, on its `gfct` line. In format 2.0 it comes in pieces, and
/// every line has a start and an end. The first piece is then kept as the term's constant part.
struct Dates {
    piecewise: bool,
    /// By degree and order, the start of the first `gfct` and the end of the last.
    spans_tt_days: HashMap<(usize, usize), [f64; 2]>,
    /// The changes so far, each by its degree, order, epoch, kind and period.
    seen: HashSet<[u64; 5]>,
}

impl Dates {
    fn read(
        &mut self,
        collector: &mut Collector,
        line: NumberedLine<'_>,
        key: &str,
        mut words: SplitWhitespace<'_>,
    ) -> Result<()> {
        let mut term_words = words.clone();
        let (degree, order, mut amplitudes) = collector.read_term(line, &mut words)?;
        let dates = if self.piecewise {
            2
        } else {
            usize::from(key == "gfct")
        };
        // The errors of C and S come first, in pairs, if the file has them.
        let (count, wanted) = (
            words.clone().count(),
            dates + usize::from(key.starts_with('a')),
        );
        let mut words = words.skip(count.saturating_sub(wanted).next_multiple_of(2));
        let mut date = |what| {
            line.value(
                words.next(),
                what,
                "yyyymmdd or yyyymmdd.hhmm",
                date_tt_days,
            )
        };
        let span_tt_days = self.spans_tt_days.get_mut(&(degree, order));
        let epoch_tt_days = match &span_tt_days {
            None if key != "gfct" => {
                let remedy = "put the gfct line of its degree and order before it";
                return Err(line.error(format!("{key} has no epoch"), remedy));
            }
            Some([epoch_tt_days, _]) if dates == 0 => *epoch_tt_days,
            _ => date("the epoch")?,
        };
        let end_tt_days = self.piecewise.then(|| date("the end")).transpose()?;
        if end_tt_days.is_some_and(|end| end <= epoch_tt_days) {
            return Err(line.error(
                "the piece does not end after it starts",
                "correct its dates",
            ));
        }

        let kind = match (key, span_tt_days, end_tt_days) {
            ("gfct", Some([_, covered]), Some(end)) => {
                if std::mem::replace(covered, end) != epoch_tt_days {
                    let problem = "the piece does not start where the term's last one ends";
                    return Err(line.error(problem, "give the pieces in order, without gaps"));
                }
                let [c, s] = collector.term(degree, order).unwrap_or_default();
                amplitudes = [amplitudes[0] - c, amplitudes[1] - s];
                VariationKind::Constant
            }
            ("gfct", ..) => {
                let span_tt_days = [epoch_tt_days, end_tt_days.unwrap_or(f64::INFINITY)];
                self.spans_tt_days.insert((degree, order), span_tt_days);
                return collector.add_term(line, &mut term_words);
            }
            ("trnd" | "dot", ..) => VariationKind::Trend,
            _ => match line.real(words.next(), "the period")? {
                ..=0.0 => return Err(line.error("the period is not positive", "give it in years")),
                period_years if key == "acos" => VariationKind::Cosine { period_years },
                period_years => VariationKind::Sine { period_years },
            },
        };
        let (code, period_years) = match kind {
            VariationKind::Constant => (0, 0.0),
            VariationKind::Trend => (1, 0.0),
            VariationKind::Cosine { period_years } => (2, period_years),
            VariationKind::Sine { period_years } => (3, period_years),
        };
        let (epoch, period) = (epoch_tt_days.to_bits(), period_years.to_bits());
        if !self
            .seen
            .insert([degree as u64, order as u64, epoch, code, period])
        {
            let problem = format!("this {key} of degree {degree} and order {order} is given twice");
            return Err(line.error(problem, "remove one of the two lines"));
        }
        collector.add_variation(Variation {
            degree,
            order,
            kind,
            epoch_tt_days,
            end_tt_days,
            amplitudes,
        });
        Ok(())
    }

    fn common_span_tt_days(&self) -> Option<[f64; 2]> {
        let overlap = |one: [f64; 2], other: [f64; 2]| [one[0].max(other[0]), one[1].min(other[1])];
        self.spans_tt_days
            .values()
            .copied()
            .reduce(overlap)
            .filter(|_| self.piecewise)
    }
}

/// A date without a time stands for its noon, as in Orekit.
fn date_tt_days(word: &str) -> Option<f64> {
    let (date, time) = word.split_once('.').unwrap_or((word, "1200"));
    let (year, month, day) = (date.get(..4)?, date.get(4..6)?, date.get(6..)?);
    let (hours, minutes) = time.split_at_checked(2)?;
    let hours: u8 = hours.parse().ok().filter(|hours| *hours <= 24)?;
    let minutes: u8 = minutes.parse().ok().filter(|minutes| *minutes <= 60)?;
    let (midnight, _) = parse_epoch(&format!("{year}-{month}-{day}T00:00:00 TT")).ok()?;
    let (whole_s, fraction_s) = tt_since_j2000_s(midnight);
    Some((whole_s + fraction_s + 3600.0 * f64::from(hours) + 60.0 * f64::from(minutes)) / 86_400.0)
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

    fn required(&self, key: &str) -> Result<(NumberedLine<'a>, Option<&'a str>)> {
        let missing = || {
            self.end
                .error(format!("the header ends without {key}"), "add it")
        };
        self.get(key).ok_or_else(missing)
    }

    /// The first option is what the format means if the key is absent.
    fn choice<T: Copy>(&self, key: &str, options: &[(&str, T)]) -> Result<T> {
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

    fn header(&self) -> Result<Header> {
        let real = |key| {
            self.required(key)
                .and_then(|(line, word)| line.real(word, key))
        };
        let (line, word) = self.required("max_degree")?;
        let degree = line.whole(word, "max_degree")?;
        self.choice("product_type", &[("gravity_field", ())])?;
        let mut systems = vec![("unknown", None)];
        systems.extend(
            TideSystem::ALL
                .iter()
                .map(|&system| (system.name(), Some(system))),
        );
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
