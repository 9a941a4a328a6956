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

    fn block(mut self, page: &mut Page, title: &str, unit: &str) -> Block {
        let mut all = Vec::new();
        for (name, mark, points) in &mut self.0 {
            points.sort_by(|one, other| one[0].total_cmp(&other[0]));
            let mut series = Series::default();
            points
                .iter()
                .for_each(|[time_s, value]| series.push(*time_s, *value));
            all.push((&*name, *mark, series));
        }
        page.plot(
            &all.iter()
                .fold(Chart::new(title, unit), |chart, (name, mark, series)| {
                    chart.series(*name, *mark, series)
                }),
        )
    }
}

/// Charts by their title and unit.
pub(super) type Charts = BTreeMap<(String, String), Lines>;

pub(super) fn grid(page: &mut Page, charts: Charts) -> Block {
    let mut charts = Vec::from_iter(charts);
    charts.sort_by_key(|((title, _), _)| title != "cr");
    Block::grid(
        charts
            .into_iter()
            .take(MAX_CHARTS)
            .map(|((title, unit), lines)| lines.block(page, &title, &unit)),
    )
}
