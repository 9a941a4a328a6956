//! The central body's field, tides and relativity, for a run's summary.

use std::io::{self, Write};

use orbitrace::{CentralGravity, TideSystem};
use serde_json::{Value, json};

pub(crate) fn write_text(gravity: &CentralGravity, output: &mut dyn Write) -> io::Result<()> {
    let pole = |is_on| if is_on { "with" } else { "without" };
    if let Some(harmonics) = &gravity.harmonics {
        let field = harmonics.field();
        writeln!(
            output,
            "field        {} {}x{}, {}{}; GM {} km³/s², reference radius {} km",
            field.name().escape_debug(),
            harmonics.degree(),
            harmonics.order(),
            field
                .tide_system()
                .map_or("tide system unknown", TideSystem::name),
            if harmonics.is_time_variable() {
                ", time-variable"
            } else {
                ""
            },
            field.gm_km3_s2(),
            field.radius_km(),
        )?;
    }
    if let Some(tides) = &gravity.solid_tides {
        let pole = pole(tides.has_pole_tide());
        writeln!(output, "solid tides  IERS 2010, {pole} the pole tide")?;
    }
    if let Some(tides) = &gravity.ocean_tides {
        let (name, pole) = (
            tides.model_name().escape_debug(),
            pole(tides.has_pole_tide()),
        );
        let (degree, order) = (tides.degree(), tides.order());
        writeln!(
            output,
            "ocean tides  {name} {degree}x{order}, {pole} the pole tide"
        )?;
    }
    if let Some(relativity) = &gravity.relativity {
        let terms: Vec<_> = relativity.terms().collect();
        writeln!(output, "relativity   {}", terms.join(", "))?;
    }
    Ok(())
}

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
        })),
        "ocean_tides": gravity.ocean_tides.as_ref().map(|tides| json!({
            "name": tides.model_name(),
            "degree": tides.degree(),
            "order": tides.order(),
            "pole_tide": tides.has_pole_tide(),
        })),
        "relativity": gravity.relativity.map(|relativity| relativity.terms().collect::<Vec<_>>()),
    })
}
