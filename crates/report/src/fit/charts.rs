//! Charts that are filled point by point.

use std::collections::BTreeMap;

use crate::block::Block;
use crate::page::Page;
use crate::plot::{Chart, Mark};
use crate::series::Series;

const MAX_CHARTS: usize = 12;

/// Named series, whose points may come in any order.
#[derive(Default)]
pub(super) struct Lines(Vec<(String, Mark, Vec<[f64; 2]>)>);

impl Lines {
    pub fn push(&mut self, name: &str, mark: Mark, point: [f64; 2]) {
        match self.0.iter_mut().find(|(known, ..)| known == name) {
            Some((.., points)) => points.push(point),
            None => self.0.push((name.into(), mark, vec![point])),
        }
    }

    fn into_chart(self, title: &str, unit: &str) -> Chart {
        let mut chart = Chart::new(title, unit);
        for (name, mark, mut points) in self.0 {
            points.sort_by(|one, other| one[0].total_cmp(&other[0]));
            let mut series = Series::default();
            for [time_s, value] in points {
                series.push(time_s, value);
            }
            chart = chart.series(name, mark, &series);
        }
        chart
    }
}

/// Charts by their title and unit.
pub(super) type Charts = BTreeMap<(String, String), Lines>;

pub(super) fn grid(page: &mut Page, charts: Charts) -> Block {
    let mut charts = Vec::from_iter(charts);
    charts.sort_by_key(|((title, _), _)| title != "cr");
    let shown = charts.into_iter().take(MAX_CHARTS);
    page.charts(shown.map(|((title, unit), lines)| lines.into_chart(&title, &unit)))
}
