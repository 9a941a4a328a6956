//! The states that `convert` interpolates, and how far they can be trusted.

use orbitrace::compare::describe_length;
use orbitrace::formats::Ephemeris;

use super::{Arguments, warn};
use crate::Failure;

/// Beyond this share of its size, an interpolated state is not worth writing.
const MAX_ERROR: f64 = 1e-3;

/// The likely error as text. One that is a fair share of `size` is refused.
fn judge(what: &str, (error, per): (f64, &str), size: f64) -> Result<Option<String>, Failure> {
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

fn warn_of_velocities(error: &str) {
    warn(format_args!(
        "the velocities come from interpolation, and may be off by {error}"
    ));
}

pub(super) fn add_velocities(ephemeris: &mut Ephemeris) -> Result<(), Failure> {
    let (count, error_km_s) = (ephemeris.records().count(), ephemeris.derive_velocities());
    let lone = count - ephemeris.records().count();
    if lone == count {
        return Err(Failure::input(
            "the input has only lone positions, which give no velocity; write CSV",
        ));
    } else if lone > 0 {
        warn(format_args!(
            "lone positions that give no velocity, and are left out: {lone}"
        ));
    }
    if let Some(error) = judge(
        "the velocities",
        (error_km_s, "/s"),
        top_speed_km_s(ephemeris),
    )? {
        warn_of_velocities(&error);
    }
    Ok(())
}

pub(super) fn select_epochs(
    ephemeris: &mut Ephemeris,
    arguments: &Arguments,
) -> Result<(), Failure> {
    let radius_km = ephemeris
        .records()
        .map(|it| it.position().norm())
        .fold(0.0, f64::max);
    let speed_km_s = top_speed_km_s(ephemeris);
    let [error_km, error_km_s] = if let Some((epoch, _)) = arguments.at {
        let (segment, estimate) = ephemeris.state_at(epoch).ok_or_else(|| {
            Failure::input(
                "the input has no state at that epoch; give --at within its span, and in no gap",
            )
        })?;
        let mut segment = segment.clone();
        let had_covariances = !segment.covariances.is_empty();
        segment
            .covariances
            .retain(|covariance| covariance.epoch == epoch);
        if had_covariances && segment.covariances.is_empty() {
            warn("the covariances are left out: none is at that epoch");
        }
        (segment.records, segment.usable) = (vec![estimate.record], None);
        let error_km_s = segment.has_velocity.then_some(estimate.velocity_error_km_s);
        ephemeris.segments = vec![segment];
        [estimate.error_km, error_km_s.unwrap_or(0.0)]
    } else if let Some(step) = arguments.step {
        ephemeris
            .resample_with_errors(step)
            .map_err(Failure::input)?
    } else {
        return Ok(());
    };
    let position = judge("the positions", (error_km, ""), radius_km)?;
    let velocity = judge("the velocities", (error_km_s, "/s"), speed_km_s)?;
    if let Some(position) = position {
        let velocity = velocity.map(|it| format!(", and the velocities by {it}"));
        warn(format_args!(
            "the positions come from interpolation, and may be off by {position}{}",
            velocity.unwrap_or_default()
        ));
    } else if let Some(velocity) = velocity {
        warn_of_velocities(&velocity);
    }
    Ok(())
}
