use orbitrace_environment::{Body, Constants, Environment, Quantity, Timeline};

use super::{Context, Side};
use crate::ForceError;
use crate::numeric::{Axes, Real, Triple};

pub trait Sealed {
    /// The first point, for what all the points have in common.
    fn first(&self) -> Context<'_>;
}

/// A [`Context`] whose numbers may hold several points at once. The methods mean the same.
#[allow(missing_docs)]
pub trait Point: Sealed {
    /// The kind of number.
    type Real: Real;

    fn elapsed_s(&self) -> Self::Real;
    fn position_km(&self) -> Triple<Self::Real>;
    fn velocity_km_s(&self) -> Triple<Self::Real>;
    fn mass_kg(&self) -> Self::Real;

    #[doc(hidden)]
    fn sky(&self, quantity: Quantity) -> Result<Triple<Self::Real>, ForceError>;

    #[inline(always)]
    fn body_position_km(&self, body: Body) -> Result<Triple<Self::Real>, ForceError> {
        self.sky(Quantity::Position(body))
    }

    /// The velocity of a body relative to the central one.
    #[inline(always)]
    fn body_velocity_km_s(&self, body: Body) -> Result<Triple<Self::Real>, ForceError> {
        let (timeline, mut failure) = (self.first().scene.timeline, None);
        let mut rate = |elapsed_s, axis: usize| {
            let found = timeline.rate(Quantity::Position(body), elapsed_s);
            found.map_or_else(
                |error| {
                    failure = Some(error);
                    f64::NAN
                },
                |velocity_km_s| velocity_km_s[axis],
            )
        };
        let velocity_km_s = Triple::new(
            Real::each([self.elapsed_s()], |[elapsed_s]| rate(elapsed_s, 0)),
            Real::each([self.elapsed_s()], |[elapsed_s]| rate(elapsed_s, 1)),
            Real::each([self.elapsed_s()], |[elapsed_s]| rate(elapsed_s, 2)),
        );
        failure.map_or(Ok(velocity_km_s), |error| Err(error.into()))
    }

    /// From the spacecraft to the centre of a body.
    #[inline(always)]
    fn to_body_km(&self, body: Body) -> Result<Triple<Self::Real>, ForceError> {
        if body == self.center() {
            return Ok(-self.position_km());
        }
        Ok(self.body_position_km(body)? - self.position_km())
    }

    #[inline(always)]
    fn earth_pole(&self) -> Result<Triple<Self::Real>, ForceError> {
        self.sky(Quantity::EarthPole)
    }

    #[inline(always)]
    fn body_axes(&self, body: Body) -> Result<Axes<Self::Real>, ForceError> {
        Ok(Axes::of_body(
            self.sky(Quantity::Axis(body))?,
            self.sky(Quantity::Spin(body))?,
        ))
    }

    /// The polar motion's x and y without its sub-daily terms, in radians.
    #[inline(always)]
    fn polar_motion_rad(&self) -> Result<[Self::Real; 2], ForceError> {
        let pole = self.sky(Quantity::DailyPolarMotion)?;
        Ok([pole.x, pole.y])
    }

    /// TT in days since J2000.
    #[inline(always)]
    fn tt_days(&self) -> Self::Real {
        (self.elapsed_s() + self.first().scene.timeline.epoch_tt_s()) / 86_400.0
    }

    #[inline(always)]
    fn srp_area_m2(&self) -> Self::Real {
        self.mass_kg().constant(self.first().srp_area_m2())
    }

    #[inline(always)]
    fn cr(&self) -> Self::Real {
        self.mass_kg().constant(self.first().cr())
    }

    #[inline(always)]
    fn drag_area_m2(&self) -> Self::Real {
        self.mass_kg().constant(self.first().drag_area_m2())
    }

    #[inline(always)]
    fn cd(&self) -> Self::Real {
        self.mass_kg().constant(self.first().cd())
    }

    #[inline(always)]
    fn center(&self) -> Body {
        self.first().center()
    }

    #[inline(always)]
    fn timeline(&self) -> &Timeline {
        self.first().scene.timeline
    }

    #[inline(always)]
    fn environment(&self) -> &Environment {
        self.first().scene.timeline.environment()
    }

    #[inline(always)]
    fn constants(&self) -> &Constants {
        self.environment().constants()
    }

    #[inline(always)]
    fn side(&self, switch: usize) -> Option<Side> {
        self.first().side(switch)
    }
}

/// The physics of a force, written once for any kind of number.
pub trait Formula {
    /// The force in newtons.
    fn force<P: Point>(&self, point: &P) -> Result<Triple<P::Real>, ForceError>;

    /// The rate at which it changes the mass, in kg/s.
    #[inline(always)]
    fn mass_rate<P: Point>(&self, point: &P) -> Result<P::Real, ForceError> {
        Ok(point.mass_kg().constant(0.0))
    }

    /// Its derivatives by x, y and z in N/km, if it depends on no velocity and changes no mass.
    #[inline(always)]
    fn gradient<P: Point>(&self, _point: &P) -> Result<Option<[Triple<P::Real>; 3]>, ForceError> {
        Ok(None)
    }

    /// Writes the value of each switching function.
    #[inline(always)]
    fn switching<P: Point>(
        &self,
        _point: &P,
        _values: &mut [<P::Real as Real>::Stored],
    ) -> Result<(), ForceError> {
        Ok(())
    }
}

/// Within an `impl ForceModel`, writes the methods that evaluate the type's [`Formula`].
#[macro_export]
macro_rules! evaluate_by_formula {
    () => {
        fn force_n(
            &self,
            context: &$crate::Context<'_>,
        ) -> Result<$crate::Vector3<f64>, $crate::ForceError> {
            $crate::generic::Formula::force(self, context).map(Into::into)
        }

        fn mass_rate_kg_s(&self, context: &$crate::Context<'_>) -> Result<f64, $crate::ForceError> {
            $crate::generic::Formula::mass_rate(self, context)
        }

        fn switch_values(
            &self,
            context: &$crate::Context<'_>,
            values: &mut [f64],
        ) -> Result<(), $crate::ForceError> {
            $crate::generic::Formula::switching(self, context, values)
        }

        fn force_batch(
            &self,
            batch: &$crate::generic::Batch<'_>,
            force_n: &mut $crate::generic::Triple<$crate::generic::Lanes>,
            mass_rate_kg_s: &mut $crate::generic::Lanes,
        ) -> Result<(), $crate::ForceError> {
            batch.force_from(self, force_n, mass_rate_kg_s)
        }

        fn gradient_batch(
            &self,
            batch: &$crate::generic::Batch<'_>,
        ) -> Result<Option<[$crate::generic::Triple<$crate::generic::Lanes>; 3]>, $crate::ForceError> {
            batch.gradient_from(self)
        }

        fn switch_batch(
            &self,
            batch: &$crate::generic::Batch<'_>,
            values: &mut [$crate::generic::Lanes],
        ) -> Result<(), $crate::ForceError> {
            batch.switching_from(self, values)
        }
    };
}
