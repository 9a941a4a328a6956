//! The central body's field: one of GMAT's own, or a `.cof` file beside the script.

use std::f64::consts::TAU;

use hifitime::Epoch;
use orbitrace_dynamics::Error;
use orbitrace_environment::time;
use orbitrace_formats::{Variation, VariationKind};
use orbitrace_gravity::{GravityField, Harmonics, SolidTides};
use orbitrace_scenario::Scenario;

use super::{Draft, text};
use crate::output::scientific;

/// The built-in fields that were taken from GMAT's files of these names.
const SHARED_FIELDS: [&str; 3] = ["JGM2", "JGM3", "EGM96"];
/// A `.cof` file has three columns for the degree.
const MAX_DEGREE: usize = 999;

pub(super) fn write(scenario: &Scenario, draft: &mut Draft) -> Result<(), Error> {
    let (degree, order, file) = match &scenario.gravity().harmonics {
        Some(it) => (
            it.degree(),
            it.order(),
            potential_file(it, scenario, draft)?,
        ),
        // Its GM is the Earth's under both sets of conventions.
        None => (0, 0, "'JGM2.cof'".to_owned()),
    };
    let owner = format!(
        "Forces.GravityField.{}",
        text::body_name(scenario.orbit.center)
    );
    draft.set(&owner, "Degree", degree);
    draft.set(&owner, "Order", order);
    draft.set(&owner, "PotentialFile", file);
    Ok(())
}

fn potential_file(
    harmonics: &Harmonics,
    scenario: &Scenario,
    draft: &mut Draft,
) -> Result<String, Error> {
    let field = harmonics.field();
    // GMAT's solid tides always hold the permanent tide, so the field must not.
    let tides = scenario.gravity().solid_tides.as_ref();
    let permanent_tide = tides.map_or(0.0, SolidTides::permanent_tide_in_field);
    if SHARED_FIELDS.contains(&field.name()) && permanent_tide == 0.0 {
        // A user's file may have the same name.
        let built_in = GravityField::embedded(field.name())?;
        if built_in.file().coefficients == field.file().coefficients {
            return Ok(format!("'{}.cof'", field.name()));
        }
    }
    if harmonics.degree() > MAX_DEGREE {
        let problem = format!("GMAT's gravity files end at degree {MAX_DEGREE}");
        return Err(Error::input("degree", problem, "lower the degree"));
    }
    if harmonics.is_time_variable() {
        let detail = "GMAT's fields are constant, so the coefficients are those at the epoch";
        draft.depart("gravity", detail);
    }
    let name = draft.attach(
        "cof",
        cof_text(harmonics, scenario.orbit.epoch, permanent_tide),
    );
    Ok(text::beside_script(&name))
}

fn cof_text(harmonics: &Harmonics, epoch: Epoch, permanent_tide: f64) -> String {
    let (file, degree, order) = (
        harmonics.field().file(),
        harmonics.degree(),
        harmonics.order(),
    );
    let mut rows: Vec<_> = file.coefficients.iter().take(degree + 1).cloned().collect();
    if let Some([c20, _]) = rows.get_mut(2).and_then(|row| row.first_mut()) {
        *c20 -= permanent_tide;
    }
    let (whole_s, rest_s) = time::tt_since_j2000_s(epoch);
    for variation in &file.variations {
        let row = rows.get_mut(variation.degree);
        if let Some(pair) = row.and_then(|row| row.get_mut(variation.order)) {
            let weight = weight(variation, (whole_s + rest_s) / 86_400.0);
            *pair = [0, 1].map(|part| pair[part] + weight * variation.amplitudes[part]);
        }
    }
    let [gm_m3_s2, radius_m] = [file.gm_km3_s2 * 1e9, file.radius_km * 1e3].map(column);
    let mut text = format!(
        "POTFIELD{degree:3}{order:3}  1{gm_m3_s2}{radius_m}{}\n",
        column(1.0)
    );
    for (degree, row) in rows.iter().enumerate().skip(2) {
        for (order, pair) in row.iter().enumerate().take(order + 1) {
            let [cosine, sine] = pair.map(column);
            text += &format!("RECOEF  {degree:3}{order:3}   {cosine}{sine}\n");
        }
    }
    text + "END\n"
}

fn weight(variation: &Variation, tt_days: f64) -> f64 {
    let piece = variation
        .end_tt_days
        .map(|end| variation.epoch_tt_days..end);
    if piece.is_some_and(|piece| !piece.contains(&tt_days)) {
        return 0.0;
    }
    let years = (tt_days - variation.epoch_tt_days) / 365.25;
    match variation.kind {
        VariationKind::Constant => 1.0,
        VariationKind::Trend => years,
        VariationKind::Cosine { period_years } => (TAU * years / period_years).cos(),
        VariationKind::Sine { period_years } => (TAU * years / period_years).sin(),
    }
}

/// Fortran's E21.14, in which an exponent of three digits takes the place of a decimal.
fn column(value: f64) -> String {
    let decimals = if value != 0.0 && !(1e-99..9e99).contains(&value.abs()) {
        13
    } else {
        14
    };
    format!("{:>21}", scientific(value, decimals))
}
