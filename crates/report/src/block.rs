//! The parts of a page that are plain HTML, and so can be read without the script.

use super::scatter::scatter_svg;
use super::text::Escaped;

/// The colour of an outcome or a notice.
#[derive(Clone, Copy)]
pub(super) enum Tone {
    Good,
    Neutral,
    Notable,
    Bad,
}

impl Tone {
    pub fn class(self) -> &'static str {
        match self {
            Self::Good => "good",
            Self::Neutral => "neutral",
            Self::Notable => "notable",
            Self::Bad => "bad",
        }
    }
}

/// HTML in which all text has been escaped.
pub(super) struct Block(String);

fn each(tag: &str, texts: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let element = |text: &str| format!("<{tag}>{}</{tag}>", Escaped(text));
    texts.into_iter().map(|it| element(it.as_ref())).collect()
}

fn terms(class: &str, pairs: impl IntoIterator<Item = (impl AsRef<str>, String)>) -> Block {
    let pair = |(label, value): (_, String)| {
        format!(
            "<div>{}{}</div>\n",
            each("dt", [label]),
            each("dd", [value])
        )
    };
    let pairs: String = pairs.into_iter().map(pair).collect();
    Block(format!("<dl class=\"{class}\">\n{pairs}</dl>"))
}

impl Block {
    pub fn paragraph(text: &str) -> Self {
        Self(each("p", [text]))
    }

    /// A few labelled figures, in large type.
    pub fn headlines(pairs: impl IntoIterator<Item = (impl AsRef<str>, String)>) -> Self {
        terms("headlines", pairs)
    }

    /// Labelled lines of text.
    pub fn facts(pairs: impl IntoIterator<Item = (impl AsRef<str>, String)>) -> Self {
        terms("facts", pairs)
    }

    /// Remarks that must not be overlooked. With none, it is empty.
    pub fn notice(heading: &str, tone: Tone, remarks: &[impl AsRef<str>]) -> Self {
        if remarks.is_empty() {
            return Self(String::new());
        }
        let (heading, items) = (each("h3", [heading]), each("li", remarks));
        Self(format!(
            "<aside class=\"{}\">{heading}<ul>{items}</ul></aside>",
            tone.class()
        ))
    }

    /// The first column names the rows. A long table scrolls within its box.
    pub fn table(headings: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> Self {
        let row = |cells| format!("<tr>{}</tr>\n", each("td", cells));
        Self(format!(
            "<div class=\"table\" tabindex=\"0\"><table>\n<thead><tr>{}</tr></thead>\n<tbody>\n{}</tbody></table></div>",
            each("th", headings),
            rows.into_iter().map(row).collect::<String>(),
        ))
    }

    /// The frame in which the script draws the plot with this index.
    pub fn figure(index: usize, title: &str) -> Self {
        let caption = each("figcaption", [title]);
        Self(format!("<figure data-plot=\"{index}\">{caption}</figure>"))
    }

    /// Points of two named quantities, the first across and the second up.
    pub fn scatter(names: [&str; 2], points: &[[f64; 2]]) -> Self {
        let caption = each("figcaption", [format!("{} against {}", names[1], names[0])]);
        Self(format!(
            "<figure>{caption}{}</figure>",
            scatter_svg(names, points)
        ))
    }

    /// Blocks side by side, where the screen is wide enough.
    pub fn grid(blocks: impl IntoIterator<Item = Self>) -> Self {
        let blocks: String = blocks.into_iter().map(|it| it.0 + "\n").collect();
        Self(format!("<div class=\"grid\">\n{blocks}</div>"))
    }

    pub fn html(&self) -> &str {
        &self.0
    }
}
