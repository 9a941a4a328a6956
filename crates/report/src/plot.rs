//! Charts against time. `assets/main.js` picks the class that draws each `kind` of plot.

use serde_json::{Value, json};

use super::columns::Columns;
use super::series::{Extremes, Point, Series};

/// How values are laid along the vertical axis.
#[derive(Clone, Copy, Default)]
pub(super) enum Axis {
    #[default]
    Linear,
    Logarithmic,
    /// With the brightest, which is the least, at the top.
    Magnitude,
    /// In degrees. A line breaks where it wraps around.
    Angle,
}

#[derive(Clone, Copy)]
pub(super) enum Mark {
    Line,
    Dots,
}

/// Quantities of one unit against the page's time.
#[derive(Default)]
pub(super) struct Chart {
    title: String,
    unit: String,
    axis: Axis,
    series: Vec<(String, Mark, Vec<Extremes>)>,
    levels: Vec<(&'static str, f64)>,
}

impl Chart {
    pub fn new(title: impl Into<String>, unit: &str) -> Self {
        Self {
            title: title.into(),
            unit: unit.into(),
            ..Self::default()
        }
    }

    pub fn axis(self, axis: Axis) -> Self {
        Self { axis, ..self }
    }

    /// Later series are drawn over earlier ones.
    pub fn series(mut self, name: impl Into<String>, mark: Mark, series: &Series) -> Self {
        self.series.push((name.into(), mark, series.groups()));
        self
    }

    /// Adds a labelled level line, such as a tolerance.
    pub fn level(mut self, name: &'static str, value: Option<f64>) -> Self {
        self.levels.extend(value.map(|value| (name, value)));
        self
    }

    pub fn title(&self) -> String {
        match self.unit.as_str() {
            "" => self.title.clone(),
            unit => format!("{}, {unit}", self.title),
        }
    }

    pub fn to_json(&self, columns: &mut Columns) -> Value {
        let series = self.series.iter().map(|(name, mark, groups)| {
            json!({
                "name": name,
                "dots": matches!(mark, Mark::Dots),
                "lower": points_json(groups.iter().map(|it| it.min), columns),
                "upper": points_json(groups.iter().map(|it| it.max), columns),
            })
        });
        json!({
            "kind": "chart",
            "unit": self.unit,
            "axis": match self.axis {
                Axis::Linear => "linear",
                Axis::Logarithmic => "logarithmic",
                Axis::Magnitude => "magnitude",
                Axis::Angle => "angle",
            },
            "series": series.collect::<Value>(),
            "levels": self.levels,
        })
    }
}

fn points_json(points: impl Iterator<Item = Point> + Clone, columns: &mut Columns) -> Value {
    json!({
        "x": columns.times(points.clone().map(|[time_s, _]| time_s)),
        "y": columns.values(points.map(|[_, value]| value)),
    })
}
