//! A plot of one quantity against another, as SVG, since the script's plots all run along time.

use super::text::{Escaped, fixed};

/// The edges of the plot, within a picture of 560 by 320.
const LEFT_RIGHT: [f64; 2] = [84.0, 536.0];
const BOTTOM_TOP: [f64; 2] = [274.0, 12.0];

/// A range that ends on round numbers, and where it lies in the picture.
struct Scale {
    first: f64,
    step: f64,
    steps: u32,
    edges: [f64; 2],
}

impl Scale {
    fn new(values: impl Iterator<Item = f64> + Clone, edges: [f64; 2]) -> Self {
        let min = values.clone().fold(f64::INFINITY, f64::min);
        let max = values.fold(f64::NEG_INFINITY, f64::max);
        let span = match (max - min).max(1e-9 * min.abs()) {
            span if span > 1e-300 => span,
            _ => 1.0,
        };
        let decade = 10_f64.powf((span / 6.0).log10().floor());
        let round = [1.0, 2.0, 5.0]
            .into_iter()
            .find(|it| it * decade >= span / 6.0);
        let step = round.unwrap_or(10.0) * decade;
        let first = (min / step).floor() * step;
        Self {
            first,
            step,
            steps: (((max - first) / step).ceil() as u32).clamp(1, 12),
            edges,
        }
    }

    fn place(&self, value: f64) -> f64 {
        self.edges[0]
            + (self.edges[1] - self.edges[0]) * (value - self.first)
                / (self.step * f64::from(self.steps))
    }

    fn ticks(&self) -> impl Iterator<Item = (f64, String)> {
        let exponent = (self.step.log10() + 1e-9).floor();
        (0..=self.steps).map(move |index| {
            let value = self.first + self.step * f64::from(index);
            let label = match (-5.0..7.0).contains(&exponent) {
                true => fixed(value, (-exponent).max(0.0) as usize),
                false => format!("{}e{exponent}", fixed(value / 10_f64.powf(exponent), 0)),
            };
            (self.place(value), label)
        })
    }
}

/// The points must be finite, and there must be one.
pub(super) fn scatter_svg([across, up]: [&str; 2], points: &[[f64; 2]]) -> String {
    let ([left, right], [bottom, top]) = (LEFT_RIGHT, BOTTOM_TOP);
    let horizontal = Scale::new(points.iter().map(|it| it[0]), LEFT_RIGHT);
    let vertical = Scale::new(points.iter().map(|it| it[1]), BOTTOM_TOP);
    let (across, up) = (Escaped(across), Escaped(up));
    let mut svg =
        format!("<svg viewBox=\"0 0 560 320\" role=\"img\" aria-label=\"{up} against {across}\">");
    for (x, label) in horizontal.ticks() {
        svg += &format!(
            "<path d=\"M{x:.1} {top}V{bottom}\"/><text x=\"{x:.1}\" y=\"292\">{label}</text>"
        );
    }
    for (y, label) in vertical.ticks() {
        svg += &format!(
            "<path d=\"M{left} {y:.1}H{right}\"/><text class=\"end\" x=\"78\" y=\"{:.1}\">{label}</text>",
            y + 4.0
        );
    }
    svg += &format!(
        "<text x=\"310\" y=\"314\">{across}</text><text transform=\"translate(12 143)rotate(-90)\">{up}</text>"
    );
    for [x, y] in points {
        svg += &format!(
            "<circle cx=\"{:.1}\" cy=\"{:.1}\" r=\"2.5\"/>",
            horizontal.place(*x),
            vertical.place(*y)
        );
    }
    svg + "</svg>"
}
