//! Epochs as NumPy counts them, but on the clock of TAI: nanoseconds since 1970.

use orbitrace::commands::{Failure, parse};
use orbitrace::hifitime::{Duration, Epoch};
use orbitrace::time::{Scale, format_epoch, parse_epoch};
use pyo3::prelude::*;

use crate::call::input_error;

/// From 1900, where hifitime counts from.
const UNIX_NS: i128 = 2_208_988_800_000_000_000;

pub(crate) fn to_tai_ns(epoch: Epoch) -> Result<i64, Failure> {
    let since_ns = epoch.to_tai_duration().total_nanoseconds() - UNIX_NS;
    i64::try_from(since_ns).map_err(|_| {
        Failure::input(format!(
            "NumPy cannot hold {epoch}; keep to the years 1678 to 2261"
        ))
    })
}

pub(crate) fn from_tai_ns(tai_ns: i64) -> Epoch {
    Epoch::from_tai_duration(Duration::from_total_nanoseconds(
        i128::from(tai_ns) + UNIX_NS,
    ))
}

pub(crate) fn parse_scale(name: &str) -> Result<Scale, Failure> {
    parse::scale(name).map_err(|it| Failure::input(format!("{name:?} is no time scale; {it}")))
}

/// Also the scale of the first.
#[pyfunction]
pub(crate) fn parse_epochs(texts: Vec<String>) -> PyResult<(Vec<i64>, &'static str)> {
    let (mut all_ns, mut first) = (Vec::new(), None);
    for text in texts {
        let (epoch, scale) =
            parse_epoch(&text).map_err(|error| input_error(format!("{text:?}: {error}")))?;
        all_ns.push(to_tai_ns(epoch).map_err(input_error)?);
        first.get_or_insert(scale);
    }
    Ok((all_ns, first.unwrap_or(Scale::Utc).name()))
}

/// Without the scale's name.
#[pyfunction]
pub(crate) fn format_epochs(tai_ns: Vec<i64>, scale: &str) -> PyResult<Vec<String>> {
    let scale = parse_scale(scale).map_err(input_error)?;
    let text = |tai_ns| format_epoch(from_tai_ns(tai_ns), scale).map_err(input_error);
    tai_ns.into_iter().map(text).collect()
}
