//! The central body's field, tides and relativity, for a run's summary.

use orbitrace::{CentralGravity, TideSystem};
use serde_json::{Value, json};

pub(crate) fn to_json(gravity: &CentralGravity) -> Value {
    json!({
        "field": gravity.harmonics.as_ref().map(|harmonics| json!({
            "name": harmonics.field().name(),
            "degree": harmonics.degree(),
            "order": harmonics.order(),
            "gm_km3_s2": harmonics.field().gm_km3_s2(),
            "radius_km": harmonics.field().radius_km(),
            "tide_system": harmonics.field().tide_system().map(TideSystem::name),
            "time_variable": harmonics.is_time_variable(),
        })),
        "solid_tides": gravity.solid_tides.as_ref().map(|tides| json!({
            "pole_tide": tides.has_pole_tide(),
            "mean_pole": tides.mean_pole().name(),
        })),
        "ocean_tides": gravity.ocean_tides.as_ref().map(|tides| json!({
            "name": tides.model_name(),
            "degree": tides.degree(),
            "order": tides.order(),
            "pole_tide": tides.has_pole_tide(),
            "mean_pole": tides.mean_pole().name(),
        })),
        "relativity": gravity.relativity.map(|relativity| relativity.terms().collect::<Vec<_>>()),
    })
}
