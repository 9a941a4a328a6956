use std::fmt;

use hifitime::Epoch;
use nalgebra::{Matrix3, Vector3};
use orbitrace_environment::{Body, Constants, Quantity, Timeline};

use super::formula::Sealed;
use super::{Point, Scene, Side};
use crate::ForceError;
use crate::numeric::{Axes, Triple};

/// The time, the state, the spacecraft and the sky at one instant.
///
/// Vectors are in the inertial axes, and positions are measured from the central body. The sky is
/// computed when it is first asked for, and shared by all forces.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub(crate) scene: Scene<'a>,
    pub(crate) lane: usize,
}

impl Context<'_> {
    /// The seconds since the epoch of the initial orbit, negative going backward.
    #[inline]
    pub fn elapsed_s(&self) -> f64 {
        self.scene.points.elapsed_s(self.lane)
    }

    /// The epoch, in TAI.
    #[inline]
    pub fn epoch(&self) -> Epoch {
        self.scene.timeline.epoch_at(self.elapsed_s())
    }

    /// Whether the run goes back in time.
    #[inline]
    pub fn is_backward(&self) -> bool {
        self.scene.backward
    }

    /// The central body.
    #[inline]
    pub fn center(&self) -> Body {
        self.scene.timeline.center()
    }

    /// The masses and sizes of the bodies.
    #[inline]
    pub fn constants(&self) -> &Constants {
        self.scene.timeline.environment().constants()
    }

    /// The position of the spacecraft.
    #[inline]
    pub fn position_km(&self) -> Vector3<f64> {
        self.scene.points.position_km.lane(self.lane).into()
    }

    /// The velocity of the spacecraft.
    #[inline]
    pub fn velocity_km_s(&self) -> Vector3<f64> {
        self.scene.points.velocity_km_s.lane(self.lane).into()
    }

    /// The current mass.
    #[inline]
    pub fn mass_kg(&self) -> f64 {
        self.scene.points.mass_kg.0[self.lane]
    }

    /// The current cross-section for light.
    #[inline]
    pub fn srp_area_m2(&self) -> f64 {
        self.scene.spacecraft.srp_area_m2
    }

    /// The current reflectivity coefficient.
    #[inline]
    pub fn cr(&self) -> f64 {
        self.scene.spacecraft.cr
    }

    /// The current cross-section for drag.
    #[inline]
    pub fn drag_area_m2(&self) -> f64 {
        self.scene.spacecraft.drag_area_m2
    }

    /// The current drag coefficient.
    #[inline]
    pub fn cd(&self) -> f64 {
        self.scene.spacecraft.cd
    }

    /// The geometric position of a body.
    #[inline]
    pub fn body_position_km(&self, body: Body) -> Result<Vector3<f64>, ForceError> {
        Point::body_position_km(self, body).map(Into::into)
    }

    /// The unit vector of the Earth's pole of date.
    #[inline]
    pub fn earth_pole(&self) -> Result<Vector3<f64>, ForceError> {
        Point::earth_pole(self).map(Into::into)
    }

    /// The matrix whose columns are a body's fixed axes: the ITRF, or the Moon's principal axes.
    pub fn body_to_inertial(&self, body: Body) -> Result<Matrix3<f64>, ForceError> {
        let Axes { x, y, z } = self.body_axes(body)?;
        Ok(Matrix3::from_columns(&[x.into(), y.into(), z.into()]))
    }

    /// The sky over the whole run, for rates and for other times than this one.
    pub fn timeline(&self) -> &Timeline {
        self.scene.timeline
    }

    /// The side of one of the asking force's switches on which the current step lies.
    ///
    /// It is `None` for a switch that was not declared, and outside a force's own evaluation.
    #[inline]
    pub fn side(&self, switch: usize) -> Option<Side> {
        self.scene.side(switch)
    }
}

impl Sealed for Context<'_> {
    fn first(&self) -> Context<'_> {
        *self
    }
}

impl Point for Context<'_> {
    type Real = f64;

    fn elapsed_s(&self) -> f64 {
        self.elapsed_s()
    }

    fn position_km(&self) -> Triple<f64> {
        self.position_km().into()
    }

    fn velocity_km_s(&self) -> Triple<f64> {
        self.velocity_km_s().into()
    }

    fn mass_kg(&self) -> f64 {
        self.mass_kg()
    }

    fn sky(&self, quantity: Quantity) -> Result<Triple<f64>, ForceError> {
        Ok(self.scene.sky(quantity)?.lane(self.lane))
    }
}

impl fmt::Debug for Context<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Context")
            .field("elapsed_s", &self.elapsed_s())
            .field("center", &self.center())
            .field("position_km", &self.position_km())
            .field("velocity_km_s", &self.velocity_km_s())
            .field("mass_kg", &self.mass_kg())
            .finish_non_exhaustive()
    }
}
