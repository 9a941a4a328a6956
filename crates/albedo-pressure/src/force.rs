use orbitrace_dynamics::generic::{Formula, Point, Real, Triple};
use orbitrace_dynamics::{Context, Dependence, ForceError, ForceModel, Parameter, Switch};
use orbitrace_environment::SPEED_OF_LIGHT_M_S;
use orbitrace_spacecraft::{Optics, Shape, Surface};

use crate::light::FluxSum;
use crate::rays::Receiver;
use crate::{LightModel, PlanetLight};

/// The pressure of a planet's reflected and infrared light.
///
/// On a sphere it is Cr · A / c times the net flux.
#[derive(Clone, Debug)]
pub struct EarthRadiation {
    light: PlanetLight,
    surface: Surface,
}

impl EarthRadiation {
    /// The force of this light on a sphere.
    pub fn new(light: PlanetLight) -> Self {
        Self {
            light,
            surface: Surface::default(),
        }
    }

    /// The force of the Earth's light by Knocke's model, on a sphere.
    pub fn knocke() -> Self {
        Self::new(PlanetLight::new(LightModel::Knocke))
    }

    /// Sets the shape that the light pushes on.
    #[must_use]
    pub fn with_surface(self, surface: Surface) -> Self {
        Self { surface, ..self }
    }

    /// The source of the light.
    pub fn light(&self) -> &PlanetLight {
        &self.light
    }
}

/// Panels under a bundle of rays.
#[derive(Clone)]
struct Panels<T> {
    /// Each one's inertial normal, area and optics.
    faces: Vec<(Triple<T>, f64, Optics)>,
    /// The range of cosines over which a panel's horizon is softened, and its inverse.
    softness: [T; 2],
    power_w: Triple<T>,
}

impl<T: Real> Receiver<T> for Panels<T> {
    #[inline(always)]
    fn receive(&mut self, direction: Triple<T>, irradiance: T) {
        for (normal, area_m2, optics) in &self.faces {
            let cosine = -normal.dot(direction);
            let caught_w = soft_ramp(cosine, self.softness) * irradiance * *area_m2;
            self.power_w = optics
                .recoil(direction, *normal, cosine)
                .times_plus(caught_w, self.power_w);
        }
    }
}

/// max(`cosine`, 0), rounded off over a width so that a ray does not set with a kink.
///
/// The rounding is a convolution with (105/64)(1 − 3x²)(1 − x²)², which has no second moment and
/// so leaves the sum over an even spread of rays unbiased.
#[inline(always)]
fn soft_ramp<T: Real>(cosine: T, [width, inverse]: [T; 2]) -> T {
    let x = cosine * inverse;
    let square = x * x;
    let mut sum = x.constant(-45.0 / 256.0);
    for term in [196.0, -350.0, 420.0, 35.0] {
        sum = sum.times_plus(square, x.constant(term / 256.0));
    }
    (-square + 1.0).if_positive(sum.times_plus(width, cosine) * 0.5, cosine.at_least(0.0))
}

impl Formula for EarthRadiation {
    #[inline(always)]
    fn force<P: Point>(&self, point: &P) -> Result<Triple<P::Real>, ForceError> {
        let scale = point.cr() / SPEED_OF_LIGHT_M_S;
        let panels = match self.surface.shape() {
            Shape::Sphere => {
                let mut sums = [FluxSum::new(point.position_km()); 2];
                self.light.shine(point, false, &mut sums)?;
                let [albedo, infrared] = sums;
                return Ok((albedo.net + infrared.net) * (scale * point.srp_area_m2()));
            }
            Shape::Panels(panels) => panels,
        };

        let pose = self.surface.attitude_provider().pose(point)?;
        // About the spacing of the rays.
        let inverse =
            self.light.view(point)?.0.distance * (f64::from(self.light.resolution()) / 0.3);
        let unlit = Panels {
            faces: Vec::new(),
            softness: [inverse.recip(), inverse],
            power_w: pose.to_sun.constant([0.0; 3]),
        };
        let mut sums = [unlit.clone(), unlit];
        for panel in panels {
            let normal = pose.axes.to_inertial(panel.facing.normal(pose.to_sun));
            for (sum, optics) in sums.iter_mut().zip([panel.optics, panel.infrared_optics]) {
                sum.faces.push((normal, panel.area_m2, optics));
            }
        }
        self.light.shine(point, true, &mut sums)?;
        let [albedo, infrared] = &sums;
        Ok((albedo.power_w + infrared.power_w) * scale)
    }

    /// Zero where the terminator leaves the visible cap on each side, and where it is straight below.
    #[inline(always)]
    fn switching<P: Point>(
        &self,
        point: &P,
        values: &mut [<P::Real as Real>::Stored],
    ) -> Result<(), ForceError> {
        let (cap, _) = self.light.view(point)?;
        let horizon = (cap.distance * cap.distance - 1.0).sqrt();
        let sunward = cap.distance * cap.cos_phase;
        for (value, edge) in values
            .iter_mut()
            .zip([sunward + horizon, sunward - horizon, sunward])
        {
            *value = edge.store();
        }
        Ok(())
    }
}

impl ForceModel for EarthRadiation {
    fn name(&self) -> &str {
        "earth_radiation"
    }

    fn parameters(&self) -> Vec<Parameter> {
        let scales = [
            ("albedo_scale", self.light.albedo_scale),
            ("infrared_scale", self.light.infrared_scale),
        ];
        let scales = scales.map(|(name, value)| Parameter::new(name, value, 1.0));
        scales
            .into_iter()
            .chain(self.surface.parameters())
            .collect()
    }

    fn with_parameter(&self, name: &str, value: f64) -> Option<Box<dyn ForceModel>> {
        let mut changed = self.clone();
        match name {
            "albedo_scale" => changed.light.albedo_scale = value,
            "infrared_scale" => changed.light.infrared_scale = value,
            _ => changed.surface = self.surface.with_parameter(name, value)?,
        }
        Some(Box::new(changed))
    }

    fn dependence(&self) -> Dependence {
        self.surface.dependence()
    }

    fn check(&self, start: &Context<'_>) -> Result<(), ForceError> {
        Ok(self.light.check(start.center())?)
    }

    /// The light has three continuous derivatives there, which is few for a method of order 16.
    /// Steps that end on these points are fewer, and a hundred times more accurate.
    fn switches(&self, _start: &Context<'_>) -> Vec<Switch> {
        let count = match self.light.model {
            LightModel::Isotropic => 0,
            LightModel::Crescent => 1,
            _ => 3,
        };
        let names = ["edge of albedo", "edge of full albedo", "terminator"];
        names[..count]
            .iter()
            .map(|name| Switch::kink(name))
            .collect()
    }

    /// At the default tolerance a step may be wrong by 1e-6 of the force, which is known to 1e-3 at best.
    fn tolerance_factor(&self) -> f64 {
        1e9
    }

    /// On a light spacecraft that share would grow to centimetres. This is 3e-11 m/s in low orbit.
    fn max_error_factor(&self) -> f64 {
        300.0
    }

    /// Each ray sets on each panel at a time of its own.
    fn has_hidden_roughness(&self) -> bool {
        match self.surface.shape() {
            Shape::Sphere => false,
            Shape::Panels(_) => true,
        }
    }

    orbitrace_dynamics::evaluate_by_formula!();
}
