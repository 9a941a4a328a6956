//! Dates on a page, whose times are seconds from an epoch.

use hifitime::Epoch;
use orbitrace_environment::time::{
    Scale, describe_duration, duration_from_seconds, format_epoch, parse_epoch, seconds_of,
};
use serde_json::{Value, json};

#[derive(Clone, Copy)]
pub(super) struct Clock {
    /// Time zero and the scale of its dates, unless only elapsed times are known.
    origin: Option<(Epoch, Scale)>,
    /// The earliest and the latest time on the page.
    pub span_s: [f64; 2],
}

impl Clock {
    pub fn new(origin: Option<(Epoch, Scale)>, [first_s, last_s]: [f64; 2]) -> Self {
        Self {
            origin,
            span_s: [first_s.min(last_s), first_s.max(last_s)],
        }
    }

    fn exact_date(&self, elapsed_s: f64) -> Option<String> {
        let (epoch, scale) = self.origin?;
        format_epoch(epoch + duration_from_seconds(elapsed_s), scale).ok()
    }

    /// The date to the millisecond, or the elapsed time where there are no dates.
    pub fn date(&self, elapsed_s: f64) -> String {
        let rounded = self.exact_date(elapsed_s + 0.5e-3);
        rounded.map_or_else(
            || describe_duration(elapsed_s),
            |text| format!("{text:.23}"),
        )
    }

    /// A browser knows no leap seconds, so it gets the date anew wherever one may have passed.
    fn anchors(&self) -> Option<Vec<(f64, String)>> {
        let ((origin, scale), [first_s, last_s]) = (self.origin?, self.span_s);
        let year = |elapsed_s| self.exact_date(elapsed_s)?.get(..4)?.parse::<u32>().ok();
        let mut anchors = vec![(first_s, self.date(first_s))];
        for (year, month) in (year(first_s)?..=year(last_s)?).flat_map(|it| [(it, 1), (it, 7)]) {
            let date = format!("{year:04}-{month:02}-01T00:00:00");
            let (epoch, _) = parse_epoch(&format!("{date} {scale}")).ok()?;
            let elapsed_s = seconds_of(epoch - origin);
            if first_s < elapsed_s && elapsed_s <= last_s {
                anchors.push((elapsed_s, date));
            }
        }
        Some(anchors)
    }

    pub fn to_json(self) -> Value {
        let scale = self.origin.map(|(_, scale)| scale.name());
        json!({"scale": scale, "span": self.span_s, "anchors": self.anchors()})
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_leap_second_gets_an_anchor() {
        let origin = parse_epoch("2016-12-31T23:59:00 UTC").unwrap();
        let clock = Clock::new(Some(origin), [120.0, 0.0]);
        assert_eq!(
            clock.to_json()["anchors"],
            json!([
                [0.0, "2016-12-31T23:59:00.000"],
                [61.0, "2017-01-01T00:00:00"]
            ])
        );
    }
}
