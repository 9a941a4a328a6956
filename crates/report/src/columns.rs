//! The numbers of a page, packed at five characters each. `assets/data.js` unpacks them.

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};

/// Columns of little-endian `f32` in Base64. One that several plots use is stored once.
#[derive(Default)]
pub(super) struct Columns(Vec<Value>);

impl Columns {
    /// Adds values, and gives the column's index.
    ///
    /// They count from the one nearest to zero, so that a semi-major axis keeps its millimetres.
    pub fn values(&mut self, values: impl Iterator<Item = f64> + Clone) -> usize {
        let finite = values.clone().filter(|value| value.is_finite());
        let offset = finite.min_by(|a, b| a.abs().total_cmp(&b.abs()));
        let offset = offset.unwrap_or(0.0);
        let words = values.map(|value| (value - offset) as f32);
        self.add(json!({"offset": offset, "words": pack(words)}))
    }

    /// Adds times, each as the step from the last, so that a penumbra keeps its shape after years.
    pub fn times(&mut self, times_s: impl Iterator<Item = f64>) -> usize {
        let mut times_s = times_s.peekable();
        let offset = times_s.peek().copied().unwrap_or(0.0);
        // From the time as it will be unpacked, so that the roundings do not add up.
        let words = times_s.scan(offset, |reached_s, time_s| {
            let step_s = (time_s - *reached_s) as f32;
            *reached_s += f64::from(step_s);
            Some(step_s)
        });
        self.add(json!({"offset": offset, "steps": true, "words": pack(words)}))
    }

    fn add(&mut self, column: Value) -> usize {
        let known = self.0.iter().position(|other| *other == column);
        known.unwrap_or_else(|| {
            self.0.push(column);
            self.0.len() - 1
        })
    }

    pub fn into_json(self) -> Value {
        self.0.into()
    }
}

fn pack(words: impl Iterator<Item = f32>) -> String {
    BASE64_STANDARD.encode(words.flat_map(f32::to_le_bytes).collect::<Vec<_>>())
}
