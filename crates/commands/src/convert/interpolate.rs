//! The states that `convert` interpolates, and how far they can be trusted.

use orbitrace_analysis::compare::describe_length;
use orbitrace_formats::Ephemeris;

use super::options::Options;
use crate::{Diagnostics, Failure};

/// Beyond this share of its size, an interpolated state is not worth writing.
const MAX_ERROR: f64 = 1e-3;

/// The likely error as text. One that is a fair share of `size` is refused.
fn judge(what: &str, error: f64, per: &str, size: f64) -> Result<Option<String>, Failure> {
    let shown = describe_length(1e3 * error) + per;
    if error > MAX_ERROR * size {
        return Err(Failure::input(format!(
            "the input is too sparse or too rough for interpolation: {what} would be off by {shown}; \
             give one with a shorter step, and with no faulty row or unmarked manoeuvre"
        )));
    }
    Ok((error > 0.0).then_some(shown))
}

/// Over the ground, a geostationary satellite has no speed to judge by, so this is at least 1 km/s.
fn top_speed_km_s(ephemeris: &Ephemeris) -> f64 {
    let speeds_km_s = ephemeris.records().map(|it| it.velocity().norm());
    speeds_km_s.fold(1.0, f64::max)
}

fn velocity_warning(error: &str) -> String {
    format!("the velocities come from interpolation, and may be off by {error}")
}

pub(super) fn add_velocities(
    ephemeris: &mut Ephemeris,
    diagnostics: &mut dyn Diagnostics,
) -> Result<(), Failure> {
    let (count, error_km_s) = (ephemeris.records().count(), ephemeris.derive_velocities());
    let lone = count - ephemeris.records().count();
    if lone == count {
        let problem = "the input has only lone positions, which give no velocity; write CSV";
        return Err(Failure::input(problem));
    } else if lone > 0 {
        diagnostics.warn(format!(
            "lone positions that give no velocity, and are left out: {lone}"
        ));
    }
    let speed_km_s = top_speed_km_s(ephemeris);
    if let Some(error) = judge("the velocities", error_km_s, "/s", speed_km_s)? {
        diagnostics.warn(velocity_warning(&error));
    }
    Ok(())
}

pub(super) fn select_epochs(
    ephemeris: &mut Ephemeris,
    options: &Options,
    diagnostics: &mut dyn Diagnostics,
) -> Result<(), Failure> {
    if options.at.is_some() && options.step.is_some() {
        return Err(Failure::input("one state has no step; give --at or --step"));
    }
    let radii_km = ephemeris.records().map(|it| it.position().norm());
    let (radius_km, speed_km_s) = (radii_km.fold(0.0, f64::max), top_speed_km_s(ephemeris));
    let [error_km, error_km_s] = if let Some(epoch) = options.at {
        let (segment, estimate) = ephemeris.state_at(epoch).ok_or_else(|| {
            Failure::input(
                "the input has no state at that epoch; give --at within its span, and in no gap",
            )
        })?;
        let mut segment = segment.clone();
        let had_covariances = !segment.covariances.is_empty();
        segment.covariances.retain(|it| it.epoch == epoch);
        if had_covariances && segment.covariances.is_empty() {
            diagnostics.warn("the covariances are left out: none is at that epoch".into());
        }
        (segment.records, segment.usable) = (vec![estimate.record], None);
        let error_km_s = segment.has_velocity.then_some(estimate.velocity_error_km_s);
        ephemeris.segments = vec![segment];
        [estimate.error_km, error_km_s.unwrap_or(0.0)]
    } else if let Some(step) = options.step {
        let errors = ephemeris.resample_with_errors(step);
        errors.map_err(Failure::input)?
    } else {
        return Ok(());
    };
    let position = judge("the positions", error_km, "", radius_km)?;
    let velocity = judge("the velocities", error_km_s, "/s", speed_km_s)?;
    if let Some(position) = position {
        let velocity = velocity.map(|it| format!(", and the velocities by {it}"));
        diagnostics.warn(format!(
            "the positions come from interpolation, and may be off by {position}{}",
            velocity.unwrap_or_default()
        ));
    } else if let Some(velocity) = velocity {
        diagnostics.warn(velocity_warning(&velocity));
    }
    Ok(())
}
