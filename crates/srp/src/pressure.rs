use orbitrace_dynamics::generic::{Formula, Point, Real, Triple};
use orbitrace_dynamics::{Context, Dependence, ForceError, ForceModel, Parameter, Switch};
use orbitrace_environment::{Body, SPEED_OF_LIGHT_M_S};
use orbitrace_spacecraft::{Panel, Shape, Surface};

use crate::{Shadow, Sunlight};

/// The pressure of sunlight. On a sphere it is k · (φ/c) · (AU/d)² · Cr · A, away from the Sun.
///
/// The default has a sphere, a flux φ of 1367 W/m² and the central body's conical shadow for k.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct SolarPressure {
    sunlight: Sunlight,
    surface: Surface,
}

impl SolarPressure {
    /// Sets the solar flux at 1 AU.
    #[must_use]
    pub fn with_flux_w_m2(mut self, flux_w_m2: f64) -> Self {
        self.sunlight.flux_w_m2 = flux_w_m2;
        self
    }

    /// Sets the shadow.
    #[must_use]
    pub fn with_shadow(mut self, shadow: Shadow) -> Self {
        self.sunlight.shadow = shadow;
        self
    }

    /// Sets the shape that the light pushes on.
    #[must_use]
    pub fn with_surface(self, surface: Surface) -> Self {
        Self { surface, ..self }
    }

    /// The flux and the shadow.
    pub fn sunlight(&self) -> &Sunlight {
        &self.sunlight
    }

    /// The force on panels for each unit of pressure. Their switches follow the shadow's.
    #[inline(always)]
    fn sunlit_m2<P: Point>(
        &self,
        point: &P,
        panels: &[Panel],
    ) -> Result<Triple<P::Real>, ForceError> {
        let first_switch = self.sunlight.shadow.switch_count(point.center());
        let pose = self.surface.attitude_provider().pose(point)?;
        let mut sum_m2 = pose.to_sun.constant([0.0; 3]);
        for (index, panel) in panels.iter().enumerate() {
            let normal = panel.facing.normal(pose.to_sun);
            let side = point.side(first_switch + index);
            if let Some(cosine) = Surface::exposure(normal.dot(pose.to_sun), side) {
                let recoil = panel.optics.recoil(-pose.to_sun, normal, cosine);
                sum_m2 = recoil.times_plus(cosine * panel.area_m2, sum_m2);
            }
        }
        Ok(pose.axes.to_inertial(sum_m2))
    }
}

impl Formula for SolarPressure {
    #[inline(always)]
    fn force<P: Point>(&self, point: &P) -> Result<Triple<P::Real>, ForceError> {
        let Sunlight { flux_w_m2, shadow } = &self.sunlight;
        let Some(factor) = shadow.light(point, point.side(0).is_some())? else {
            return Ok(point.position_km().constant([0.0; 3]));
        };
        let to_sun_km = point.to_body_km(Body::Sun)?;
        let square_km2 = to_sun_km.norm_squared();
        let at_1_km = flux_w_m2 * point.constants().au_km().powi(2) / SPEED_OF_LIGHT_M_S;
        let push = factor * point.cr() * at_1_km;
        Ok(match self.surface.shape() {
            Shape::Sphere => {
                to_sun_km * (-push * point.srp_area_m2() / (square_km2 * square_km2.sqrt()))
            }
            Shape::Panels(panels) => self.sunlit_m2(point, panels)? * (push / square_km2),
        })
    }

    #[inline(always)]
    fn switching<P: Point>(
        &self,
        point: &P,
        values: &mut [<P::Real as Real>::Stored],
    ) -> Result<(), ForceError> {
        let shadow = &self.sunlight.shadow;
        match self.surface.shape() {
            Shape::Sphere => {}
            Shape::Panels(panels) => {
                let pose = self.surface.attitude_provider().pose(point)?;
                let values = &mut values[shadow.switch_count(point.center())..];
                self.surface.switch_values(&pose, pose.to_sun, values);
                if let Some(turn) = values.get_mut(panels.len()) {
                    let position_km = point.position_km();
                    let forward = position_km.cross(point.velocity_km_s()).cross(position_km);
                    *turn = pose.axes.from_inertial(forward).dot(pose.to_sun).store();
                }
            }
        }
        shadow.switch_values(point, values)
    }
}

impl ForceModel for SolarPressure {
    fn name(&self) -> &str {
        "srp"
    }

    fn parameters(&self) -> Vec<Parameter> {
        self.surface.parameters()
    }

    fn with_parameter(&self, name: &str, value: f64) -> Option<Box<dyn ForceModel>> {
        let surface = self.surface.with_parameter(name, value)?;
        Some(Box::new(self.clone().with_surface(surface)))
    }

    fn dependence(&self) -> Dependence {
        self.surface.dependence()
    }

    fn check(&self, start: &Context<'_>) -> Result<(), ForceError> {
        Ok(self.sunlight.check(start.center())?)
    }

    fn switches(&self, start: &Context<'_>) -> Vec<Switch> {
        let mut switches = self.sunlight.shadow.switches(start.center());
        switches.extend(self.surface.switches("Sun"));
        let attitude = self.surface.attitude_provider();
        if attitude.turns_at_noon_and_midnight(start.center()) {
            switches.push(Switch::kink("noon or midnight turn"));
        }
        switches
    }

    fn max_step_s(&self, context: &Context<'_>) -> Result<f64, ForceError> {
        self.sunlight.shadow.max_step_s(context)
    }

    orbitrace_dynamics::evaluate_by_formula!();
}
