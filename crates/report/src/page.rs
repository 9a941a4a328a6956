//! Puts a page together. Text enters only through [`Escaped`] and [`script_json`].

use orbitrace_environment::time::describe_duration;
use serde_json::{Value, json};

use super::block::{Block, Tone};
use super::clock::Clock;
use super::columns::Columns;
use super::plot::Chart;
use super::series::Series;
use super::text::{Escaped, script_json};

/// No request of any kind: the one image is the empty icon, which stops the request for a real one.
const POLICY: &str = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; \
                      img-src data:; base-uri 'none'; form-action 'none'";
const STYLES: [&str; 3] = [
    include_str!("assets/colours.css"),
    include_str!("assets/figure.css"),
    include_str!("assets/page.css"),
];
const CONTROLS: &str = include_str!("assets/controls.html");
/// They share one scope, and a class must come after the one that it extends.
const SCRIPTS: [&str; 12] = [
    include_str!("assets/data.js"),
    include_str!("assets/ticks.js"),
    include_str!("assets/gestures.js"),
    include_str!("assets/figure.js"),
    include_str!("assets/plane.js"),
    include_str!("assets/series.js"),
    include_str!("assets/chart.js"),
    include_str!("assets/track.js"),
    include_str!("assets/map.js"),
    include_str!("assets/globe.js"),
    include_str!("assets/orbit.js"),
    include_str!("assets/main.js"),
];

/// A heading and an outcome, then sections of blocks. All its plots share one time axis.
pub(super) struct Page {
    title: String,
    header: String,
    clock: Clock,
    links: String,
    sections: String,
    plots: Vec<Value>,
    columns: Columns,
}

impl Page {
    pub fn new(title: &str, subtitle: &str, outcome: &str, tone: Tone, clock: Clock) -> Self {
        let class = tone.class();
        let (title, subtitle, outcome) = (Escaped(title), Escaped(subtitle), Escaped(outcome));
        Self {
            title: title.to_string(),
            header: format!(
                "<h1>{title}</h1><span class=\"outcome {class}\">{outcome}</span><p>{subtitle}</p>"
            ),
            clock,
            links: String::new(),
            sections: String::new(),
            plots: Vec::new(),
            columns: Columns::default(),
        }
    }

    /// Takes in a plot's data, and gives the block that shows it.
    ///
    /// `to_json` gives what the script needs, with indices into the columns in place of long lists.
    pub fn plot(&mut self, title: &str, to_json: impl FnOnce(&mut Columns) -> Value) -> Block {
        self.plots.push(to_json(&mut self.columns));
        Block::figure(self.plots.len() - 1, title)
    }

    /// Charts side by side. Over a time of no length there are none, since a table says all.
    pub fn charts(&mut self, charts: impl IntoIterator<Item = Chart>) -> Block {
        let [first_s, last_s] = self.clock.span_s;
        let shown = charts.into_iter().filter(|_| first_s < last_s);
        Block::grid(shown.map(|chart| self.plot(&chart.title(), |it| chart.to_json(it))))
    }

    /// Tells the reader if the series like this one, which spans the page's time, are thinned.
    pub fn thinning(&self, series: &Series) -> Option<Block> {
        let ([first_s, last_s], size, count) =
            (self.clock.span_s, series.group_size(), series.count());
        series.is_thinned().then(|| {
            let group_s = (last_s - first_s) * size as f64 / count as f64;
            Block::paragraph(&format!(
                "The plots are thinned. Of {count} samples they keep the least and the greatest of \
                 every {size}, which span {} on average, and shade the band between. A shorter \
                 span shows more detail.",
                describe_duration(group_s),
            ))
        })
    }

    pub fn section(&mut self, heading: &'static str, blocks: impl IntoIterator<Item = Block>) {
        let anchor = heading.to_lowercase().replace(' ', "-");
        self.links += &format!("<a href=\"#{anchor}\">{heading}</a>");
        self.sections += &format!("<section id=\"{anchor}\">\n<h2>{heading}</h2>\n");
        for block in blocks {
            self.sections.extend([block.html(), "\n"]);
        }
        self.sections += "</section>\n";
    }

    pub fn into_html(self) -> String {
        let controls = if self.plots.is_empty() { "" } else { CONTROLS };
        let data = script_json(&json!({
            "clock": self.clock.to_json(),
            "plots": self.plots,
            "columns": self.columns.into_json(),
        }));
        format!(
            include_str!("assets/page.html"),
            policy = POLICY,
            title = self.title,
            style = STYLES.join("\n"),
            header = self.header,
            links = self.links,
            controls = controls,
            sections = self.sections,
            version = env!("CARGO_PKG_VERSION"),
            data = data,
            script = SCRIPTS.join("\n"),
        )
    }
}
