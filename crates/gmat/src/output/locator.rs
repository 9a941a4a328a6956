//! The report of an EclipseLocator, in GMAT's layout.

use std::collections::BTreeMap;
use std::fmt::Write;

use hifitime::Epoch;
use orbitrace_environment::Body;
use orbitrace_environment::time::seconds_of;

use super::shadow::{Edge, Region};
use crate::epoch::DateFormat;
use crate::error::Checked;
use crate::resource::{Id, Resource, body_name};

const HEADER: &str = "Start Time (UTC)            Stop Time (UTC)               Duration (s)    \
    Occ Body        Type        Event Number  Total Duration (s)";

type Span = [Epoch; 2];

#[derive(Clone, Debug)]
pub(super) struct Locator {
    pub craft: Id,
    flown: Option<Span>,
    stays: BTreeMap<(Body, Region), Vec<Span>>,
    /// The report so far.
    pub text: String,
}

fn length_s([start, end]: Span) -> f64 {
    seconds_of(end - start)
}

/// Joins the spans that touch.
fn merged(mut spans: Vec<Span>) -> Vec<Span> {
    spans.sort();
    spans.dedup_by(|later, earlier| {
        let touches = later[0] <= earlier[1];
        if touches {
            earlier[1] = earlier[1].max(later[1]);
        }
        touches
    });
    spans
}

/// What is left of a span outside the sorted `holes`.
fn without([mut start, end]: Span, holes: &[Span]) -> Vec<Span> {
    let mut parts = Vec::new();
    let first = holes.partition_point(|hole| hole[1] <= start);
    for hole in holes[first..].iter().take_while(|hole| hole[0] < end) {
        parts.push([start, hole[0]]);
        start = hole[1];
    }
    parts.push([start, end]);
    parts
}

/// Twelve characters, right-aligned in fourteen.
fn duration(span: Span) -> String {
    let whole_digits = (length_s(span).max(1.0).log10() as usize + 1).min(10);
    format!("{:14.*}", 11 - whole_digits, length_s(span))
}

fn ordinal(number: usize) -> String {
    let ending = match (number % 100, number % 10) {
        (11..=13, _) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
        _ => "th",
    };
    format!("{number}{ending}")
}

impl Locator {
    pub fn new(craft: Id) -> Self {
        Self {
            craft,
            flown: None,
            stays: BTreeMap::new(),
            text: String::new(),
        }
    }

    pub fn keep(&mut self, edge: &Edge, end: Epoch) {
        let (span, stays) = edge.stays(end);
        self.flown = Some(
            self.flown
                .map_or(span, |all| [all[0].min(span[0]), all[1].max(span[1])]),
        );
        self.stays
            .entry((edge.body, edge.region))
            .or_default()
            .extend(stays);
    }

    /// The interval that the resource asks for, unless it takes all.
    pub fn interval(resource: &Resource) -> Checked<Option<Span>> {
        let format =
            DateFormat::named(resource.text("InputEpochFormat")).unwrap_or(DateFormat::A1_DAYS);
        if resource.is_on("UseEntireInterval") {
            return Ok(None);
        }
        Ok(Some([
            format.parse(resource.text("InitialEpoch"))?,
            format.parse(resource.text("FinalEpoch"))?,
        ]))
    }

    fn events(&self, resource: &Resource, [first, last]: Span) -> Vec<(Span, Body, &'static str)> {
        let stays =
            |body, region| merged(self.stays.get(&(body, region)).cloned().unwrap_or_default());
        let mut events = Vec::new();
        for &(body, _) in self
            .stays
            .keys()
            .filter(|(_, region)| *region == Region::AnyShadow)
        {
            let [umbra, antumbra] =
                [Region::Umbra, Region::Antumbra].map(|region| stays(body, region));
            let deep = merged([&umbra[..], &antumbra].concat());
            let penumbra = stays(body, Region::AnyShadow)
                .into_iter()
                .flat_map(|it| without(it, &deep))
                .collect();
            for (kind, spans) in [
                ("Penumbra", penumbra),
                ("Umbra", umbra),
                ("Antumbra", antumbra),
            ] {
                let wanted = resource.list("EclipseTypes");
                if wanted.is_empty() || wanted.iter().any(|it| it == kind) {
                    events.extend(
                        spans
                            .iter()
                            .map(|span| ([span[0].max(first), span[1].min(last)], body, kind)),
                    );
                }
            }
        }
        events.retain(|(span, ..)| span[0] < span[1]);
        events.sort();
        events
    }

    pub fn report(&self, resource: &Resource, craft_name: &str, now: Epoch) -> Checked<String> {
        let interval = Self::interval(resource)?.or(self.flown).unwrap_or([now; 2]);
        let (events, date) = (self.events(resource, interval), |it| {
            DateFormat::UTC_GREGORIAN.gregorian(it)
        });
        let mut text = format!("Spacecraft: {craft_name}\n\n");
        if events.is_empty() {
            let (first, last) = (date(interval[0])?, date(interval[1])?);
            return Ok(text
                + &format!(
                    "There are no eclipse events in the time interval {first} to {last}.\n\n"
                ));
        }
        let totals = merged(events.iter().map(|(span, ..)| *span).collect());
        writeln!(text, "{HEADER}")?;
        for &(span, body, kind) in &events {
            let number = totals.partition_point(|total| total[0] <= span[0]);
            let (start, end, body) = (date(span[0])?, date(span[1])?, body_name(body));
            let (length, total) = (duration(span), duration(totals[number - 1]));
            writeln!(
                text,
                "{start}    {end}    {length}    {body:12}    {kind:8}    {number:<5}       {total}"
            )?;
        }
        let longest = (0..totals.len())
            .rev()
            .max_by(|one, other| length_s(totals[*one]).total_cmp(&length_s(totals[*other])));
        let longest = longest.unwrap_or_default();
        writeln!(text, "\nNumber of individual events : {}", events.len())?;
        writeln!(text, "Number of total events      : {}", totals.len())?;
        writeln!(
            text,
            "Maximum duration (s)        : {}",
            duration(totals[longest])
        )?;
        writeln!(
            text,
            "Maximum duration at the {} eclipse.\n\n",
            ordinal(longest + 1)
        )?;
        Ok(text)
    }
}
