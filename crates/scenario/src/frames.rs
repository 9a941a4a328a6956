//! The `frame` keys, and a run's states in other frames.

use nalgebra::{Matrix3, Matrix6, SMatrix, Vector3};
use orbitrace_dynamics::{Elements, Error, Orbit, Run, State};
use orbitrace_environment::{Body, Environment, Frame, FrameAxes, Geodetic};
use orbitrace_formats::Record;
use toml::Spanned;

use crate::error::Fault;
use crate::keys;

/// The axes of [`OrbitAxes::BodyEquator`](crate::orbit_axes::OrbitAxes).
pub(crate) const BODY_EQUATOR: &str = "body-equator";

pub(crate) fn names_body_equator(name: &Spanned<String>) -> bool {
    name.get_ref().trim().eq_ignore_ascii_case(BODY_EQUATOR)
}

/// A frame that has a meaning about `center`.
pub(crate) fn read_frame(name: &Spanned<String>, center: Body) -> Result<Frame, Fault> {
    if names_body_equator(name) {
        let problem = "body-equator serves only for the elements or the state in [orbit]";
        let remedy = "write \"body-fixed\" for the body's own axes, or name an inertial frame";
        return Err(Fault::new(name.span(), problem, remedy));
    }
    let parsed = name.get_ref().parse::<Frame>();
    let frame =
        parsed.map_err(|error| Fault::new(name.span(), error.to_string(), error.remedy()))?;
    if center != Body::Earth && matches!(frame, Frame::Itrf | Frame::Teme) {
        let problem = format!("{frame} is a frame of the Earth, and the centre is {center}");
        return Err(Fault::new(
            name.span(),
            problem,
            "write \"body-fixed\", or an inertial frame",
        ));
    }
    Ok(frame)
}

/// The frame of `[output]`, which is the inertial one by default.
pub(crate) fn read_output_frame(
    keys: &keys::Output,
    center: Body,
    environment: &Environment,
) -> Result<Frame, Fault> {
    let inertial = Frame::inertial(environment.conventions());
    keys.frame
        .as_ref()
        .map_or(Ok(inertial), |name| read_frame(name, center))
}

/// The position and velocity in a frame.
pub fn in_frame(frame: Frame, run: &Run, state: &State) -> Result<Orbit, Error> {
    let axes = run.timeline().frame_axes(frame, state.elapsed_s)?;
    let (position_km, velocity_km_s) = axes.from_inertial(state.position_km, state.velocity_km_s);
    Ok(Orbit::new(
        state.epoch,
        state.center,
        position_km,
        velocity_km_s,
    ))
}

/// The same, as the writers take it.
pub fn record(frame: Frame, run: &Run, state: &State) -> Result<Record, Error> {
    let orbit = in_frame(frame, run, state)?;
    let [position, velocity] = [orbit.position_km, orbit.velocity_km_s].map(Into::into);
    Ok(Record::new(
        state.epoch,
        state.elapsed_s,
        position,
        velocity,
    ))
}

/// The elements in a frame, or in the inertial axes if it spins.
pub fn elements(frame: Frame, run: &Run, state: &State) -> Result<Elements, Error> {
    let orbit = if frame.spins() {
        state.orbit()
    } else {
        in_frame(frame, run, state)?
    };
    Ok(Elements::of(&orbit, run.timeline().environment()))
}

/// The latitude, the longitude and the height over the central body.
pub fn geodetic(run: &Run, state: &State) -> Result<Geodetic, Error> {
    let (timeline, center) = (run.timeline(), state.center);
    let axes = timeline.body_to_inertial(center, state.elapsed_s)?;
    let fixed_km = axes.tr_mul(&state.position_km);
    let constants = timeline.environment().constants();
    let (radius_km, flattening) = (constants.radius_km(center), constants.flattening(center));
    Ok(Geodetic::of(fixed_km, radius_km, flattening))
}

/// The rotation to the radial, in-track and cross-track axes, which is NaN if the orbit has no plane.
pub fn to_ric(position_km: Vector3<f64>, velocity_km_s: Vector3<f64>) -> Matrix3<f64> {
    let axes = FrameAxes::radial_in_cross(position_km, velocity_km_s);
    axes.map_or(Matrix3::repeat(f64::NAN), |it| it.matrix.transpose())
}

/// The standard deviations along the rows of `axes`, of a covariance that begins with the position.
pub fn sigmas_m<const N: usize>(axes: &Matrix3<f64>, covariance: &SMatrix<f64, N, N>) -> [f64; 3] {
    let variances = (axes * covariance.fixed_view::<3, 3>(0, 0) * axes.transpose()).diagonal();
    // Rounding can leave a variance of zero a little below it.
    variances
        .map(|it| if it < 0.0 { 0.0 } else { 1e3 * it.sqrt() })
        .into()
}

/// The radial, in-track and cross-track sigmas of a state's position.
pub fn ric_sigmas_m(state: &State, covariance: &Matrix6<f64>) -> [f64; 3] {
    sigmas_m(&to_ric(state.position_km, state.velocity_km_s), covariance)
}
