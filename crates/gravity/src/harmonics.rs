use std::fmt;
use std::sync::Arc;

use orbitrace_dynamics::generic::{Formula, Point, Real, Triple};
use orbitrace_dynamics::{Context, Error, ForceError, ForceModel};

use crate::series::{FixedSeries, check_size};
use crate::variations::Variations;
use crate::{GravityField, M_PER_KM};

/// The central body's gravity field, less the point mass that the dynamics already has.
///
/// The total has the field's GM even if the environment's differs. Terms of degree 1 are left out,
/// because the origin is the centre of mass. Cloning it is cheap.
#[derive(Clone)]
pub struct Harmonics(Arc<Expansion>);

struct Expansion {
    field: GravityField,
    degree: usize,
    order: usize,
    fixed: FixedSeries,
    variations: Option<Variations>,
}

impl Harmonics {
    /// The field up to a degree and an order.
    pub fn new(field: GravityField, degree: usize, order: usize) -> Result<Self, Error> {
        check_size(
            field.name(),
            [degree, order],
            [field.degree(), field.order()],
        )?;
        Ok(Self(Arc::new(Expansion {
            fixed: FixedSeries::new(&field.file.coefficients[..=degree], order),
            variations: Variations::new(&field.file.variations, degree, order)?,
            field,
            degree,
            order,
        })))
    }

    /// The whole field.
    pub fn field(&self) -> &GravityField {
        &self.0.field
    }

    /// The highest degree in use.
    pub fn degree(&self) -> usize {
        self.0.degree
    }

    /// The highest order in use.
    pub fn order(&self) -> usize {
        self.0.order
    }

    /// Whether any coefficient in use changes with time.
    pub fn is_time_variable(&self) -> bool {
        self.0.variations.is_some()
    }
}

impl Formula for Harmonics {
    #[inline(always)]
    fn force<P: Point>(&self, point: &P) -> Result<Triple<P::Real>, ForceError> {
        let (gm_km3_s2, radius_km) = (self.field().gm_km3_s2(), self.field().radius_km());
        let (position_km, axes) = (point.position_km(), point.body_axes(point.center())?);
        let position = axes.from_inertial(position_km) * position_km.x.constant(radius_km.recip());
        let mut gradient = self.0.fixed.gradient(position);
        if let Some(variations) = &self.0.variations {
            gradient = gradient + variations.gradient(position, point.tt_days());
        }
        let missing_share = 1.0 - point.constants().gm_km3_s2(point.center()) / gm_km3_s2;
        if missing_share != 0.0 {
            let square = position.norm_squared();
            let pull = square.constant(-missing_share) / (square * square.sqrt());
            gradient = position.times_plus(pull, gradient);
        }
        let unit_n = point.mass_kg() * (M_PER_KM * gm_km3_s2 / (radius_km * radius_km));
        Ok(axes.to_inertial(gradient) * unit_n)
    }
}

impl ForceModel for Harmonics {
    fn name(&self) -> &str {
        "gravity"
    }

    fn check(&self, start: &Context<'_>) -> Result<(), ForceError> {
        self.field()
            .constants_for(start.center(), start.constants())?;
        Ok(())
    }

    orbitrace_dynamics::evaluate_by_formula!();
}

impl fmt::Debug for Harmonics {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Harmonics")
            .field("field", self.field())
            .field("degree", &self.degree())
            .field("order", &self.order())
            .finish()
    }
}
