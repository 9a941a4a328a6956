use std::fmt;
use std::sync::Arc;

use orbitrace_dynamics::generic::{Axes, Formula, Point, Real, Triple};
use orbitrace_dynamics::{Context, Dependence, Error, ForceError, ForceModel, Switch};

use crate::series::{FixedSeries, Spectrum, check_size};
use crate::variations::TimeVariableTerms;
use crate::{GravityField, M_PER_KM};

/// The terms up to this degree make nearly all of the change of the force with the position.
const OUTLINE_DEGREE: usize = 4;
/// Below this many terms the whole sum costs too little for an outline to pay.
const OUTLINED_TERMS: usize = 500;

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
    spectrum: Spectrum,
    outline: Option<Harmonics>,
    variations: Option<TimeVariableTerms>,
}

impl Harmonics {
    /// The field up to a degree and an order.
    pub fn new(field: GravityField, degree: usize, order: usize) -> Result<Self, Error> {
        check_size(
            field.name(),
            [degree, order],
            [field.degree(), field.order()],
        )?;
        let rows = &field.file.coefficients[..=degree];
        let power =
            |row: &Vec<[f64; 2]>| row.iter().take(order + 1).map(|[c, s]| c * c + s * s).sum();
        let terms: usize = rows.iter().map(|row| row.len().min(order + 1)).sum();
        let outline = (terms >= OUTLINED_TERMS).then(|| {
            Self::new(
                field.static_part(OUTLINE_DEGREE),
                OUTLINE_DEGREE,
                order.min(OUTLINE_DEGREE),
            )
        });
        Ok(Self(Arc::new(Expansion {
            fixed: FixedSeries::new(rows, order),
            spectrum: Spectrum::new(rows.iter().map(power)),
            outline: outline.transpose()?,
            variations: TimeVariableTerms::new(&field.file.variations, degree, order)?,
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
            gradient = gradient + variations.gradient(point, position);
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

    #[inline(always)]
    fn gradient<P: Point>(&self, point: &P) -> Result<Option<[Triple<P::Real>; 3]>, ForceError> {
        if self.is_time_variable() {
            return Ok(None);
        }
        let (gm_km3_s2, radius_km) = (self.field().gm_km3_s2(), self.field().radius_km());
        let (position_km, axes) = (point.position_km(), point.body_axes(point.center())?);
        let position = axes.from_inertial(position_km) * position_km.x.constant(radius_km.recip());
        let [x, y, z] = self.0.fixed.curvature(position);
        let turned = Axes {
            x: axes.to_inertial(x),
            y: axes.to_inertial(y),
            z: axes.to_inertial(z),
        };
        let per_km3_s2 = point.mass_kg() * M_PER_KM;
        let missing_km3_s2 = gm_km3_s2 - point.constants().gm_km3_s2(point.center());
        let mut gradient = position_km.pull_gradient(per_km3_s2 * missing_km3_s2);
        let unit_n_km = per_km3_s2 * (gm_km3_s2 / radius_km.powi(3));
        for axis in 0..3 {
            let unit = position.constant(std::array::from_fn(|index| f64::from(index == axis)));
            gradient[axis] = (turned.to_inertial(axes.from_inertial(unit)))
                .times_plus(unit_n_km, gradient[axis]);
        }
        Ok(Some(gradient))
    }

    #[inline(always)]
    fn switching<P: Point>(
        &self,
        point: &P,
        values: &mut [<P::Real as Real>::Stored],
    ) -> Result<(), ForceError> {
        if let Some(variations) = &self.0.variations {
            for (joint, value) in values.iter_mut().enumerate() {
                *value = variations.since_joint_s(point, joint).store();
            }
        }
        Ok(())
    }
}

impl ForceModel for Harmonics {
    fn name(&self) -> &str {
        "gravity"
    }

    fn dependence(&self) -> Dependence {
        Dependence::Position
    }

    fn check(&self, start: &Context<'_>) -> Result<(), ForceError> {
        self.field()
            .constants_for(start.center(), start.constants())?;
        Ok(self.field().check_span(start.timeline())?)
    }

    fn warnings(&self, start: &Context<'_>) -> Vec<String> {
        self.doubts(start.center())
    }

    fn switches(&self, _start: &Context<'_>) -> Vec<Switch> {
        let joints = self.0.variations.iter().flat_map(|it| &it.joints_tt_days);
        joints
            .map(|_| Switch::new("next piece of the gravity field"))
            .collect()
    }

    fn outline(&self) -> Option<&dyn ForceModel> {
        Some(self.0.outline.as_ref()?)
    }

    fn roughness_km_s18(&self, context: &Context<'_>) -> Result<Option<f64>, ForceError> {
        let radius_km = self.field().radius_km();
        self.0
            .spectrum
            .roughness_km_s18(context, radius_km)
            .map(Some)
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
