//! Reads the built-in coefficients where they lie. Loading them as an SPK would copy 6 MB, which
//! takes longer than most runs.

use nalgebra::Vector3;

use super::Tdb;
use crate::Body;

/// EMRAT, from the DE440 header.
const EARTH_MOON_MASS_RATIO: f64 = 81.300_568_221_497_22;
const EARTH_MOON_BARYCENTER: i32 = 3;
const MOON_PRINCIPAL_AXES: i32 = 31_008;
const HEADER_WORDS: usize = 5;

/// One body's Chebyshev records. The data crate's README gives the layout.
struct Series {
    naif_id: i32,
    start_s: f64,
    record_s: f64,
    terms: usize,
    records: usize,
    words: &'static [[u8; 8]],
}

fn all_series() -> impl Iterator<Item = Series> {
    let (mut rest, _) = orbitrace_data::DE440.as_chunks::<8>();
    std::iter::from_fn(move || {
        let (header, body) = rest.split_first_chunk::<HEADER_WORDS>()?;
        let [naif_id, start_s, record_s, terms, records] = header.map(f64::from_le_bytes);
        let (terms, records) = (terms as usize, records as usize);
        let (words, after) = body.split_at_checked(3 * terms * records)?;
        rest = after;
        Some(Series {
            naif_id: naif_id as i32,
            start_s,
            record_s,
            terms,
            records,
            words,
        })
    })
}

impl Series {
    fn value(&self, time: Tdb) -> Vector3<f64> {
        let since_start_s = time.whole_s - self.start_s;
        let record =
            (((since_start_s + time.rest_s) / self.record_s) as usize).min(self.records - 1);
        let middle_s = (record as f64 + 0.5) * self.record_s;
        let x = ((since_start_s - middle_s) + time.rest_s) / (0.5 * self.record_s);
        Vector3::from_fn(|axis, _| {
            let words = &self.words[(3 * record + axis) * self.terms..][..self.terms];
            // Clenshaw's recurrence.
            let (current, previous) = words.iter().rev().fold((0.0, 0.0), |(next, after), word| {
                (f64::from_le_bytes(*word) + 2.0 * x * next - after, next)
            });
            current - x * previous
        })
    }
}

pub(crate) fn coverage_s() -> (f64, f64) {
    all_series().fold((f64::MIN, f64::MAX), |(first_s, last_s), series| {
        let end_s = series.start_s + series.records as f64 * series.record_s;
        (first_s.max(series.start_s), last_s.min(end_s))
    })
}

/// The Euler angles φ, θ and ψ of the Moon's principal axes.
pub(crate) fn moon_angles_rad(time: Tdb) -> Vector3<f64> {
    let series = all_series().filter(|series| series.naif_id == MOON_PRINCIPAL_AXES);
    series.map(|series| series.value(time)).sum()
}

/// How much of a series goes into a body's barycentric position.
fn share(body: Body, naif_id: i32) -> f64 {
    match (body, naif_id) {
        (Body::Earth | Body::Moon, EARTH_MOON_BARYCENTER) => 1.0,
        (Body::Earth, _) if naif_id == Body::Moon.naif_id() => -1.0 / EARTH_MOON_MASS_RATIO,
        _ => f64::from(body.naif_id() == naif_id),
    }
}

pub(super) fn position_km(body: Body, center: Body, time: Tdb) -> Vector3<f64> {
    let term_km = |series: Series| {
        // Shares are subtracted first, so the Moon from the Earth never passes through 1 AU.
        let net_share = share(body, series.naif_id) - share(center, series.naif_id);
        (net_share != 0.0).then(|| net_share * series.value(time))
    };
    all_series().filter_map(term_km).sum()
}
