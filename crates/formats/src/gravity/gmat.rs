//! GMAT's `.cof` format.

use super::GravityFile;
use super::collector::{Collector, Header};
use crate::Result;
use crate::numbered_line::NumberedLine;

pub(super) const HEADER: &str = "POTFIELD";

pub(super) fn parse(text: &str) -> Result<GravityFile> {
    let mut lines =
        NumberedLine::all(text).skip_while(|line| !line.text.trim_start().starts_with(HEADER));
    let first = lines.next().unwrap_or(NumberedLine { number: 1, text });
    let header = fields(first.text);
    let word = |index: usize| header.get(index).copied();
    let header = Header {
        degree: first.whole(word(0), "the degree")?,
        order: first.whole(word(1), "the order")?,
        gm_km3_s2: first.real(word(3), "GM")? / 1e9,
        radius_km: first.real(word(4), "the radius")? / 1e3,
        normalised: first.real(word(5), "the normalisation flag")? != 0.0,
        tide_system: None,
    };
    let mut collector = Collector::new(header, first)?;
    for line in lines {
        match line.text.split_whitespace().next() {
            Some("RECOEF") => {
                collector.add_term(line, &mut fields(line.text).into_iter())?;
            }
            Some("END" | "99999") => break,
            _ if line.text.starts_with('C') => {}
            _ => return Err(line.error("the record is unknown", "start it with RECOEF")),
        }
    }
    collector.finish()
}

/// The degree and the order have three columns each, and a minus sign may touch the number before.
fn fields(line: &str) -> Vec<&str> {
    let mut fields: Vec<&str> = [8..11, 11..14]
        .into_iter()
        .map_while(|at| line.get(at))
        .collect();
    for word in line.get(14..).unwrap_or_default().split_whitespace() {
        let joint = |pair: &[u8]| pair[0].is_ascii_digit() && pair[1] == b'-';
        match word.as_bytes().windows(2).position(joint) {
            Some(last) => fields.extend([&word[..=last], &word[last + 1..]]),
            None => fields.push(word),
        }
    }
    fields
}
