use std::f64::consts::{PI, TAU};

use orbitrace_dynamics::generic::{Axes, Point, Real, Triple};
use orbitrace_dynamics::{Context, Error, ForceError, Vector3};
use orbitrace_environment::Body;
use orbitrace_srp::Sunlight;

use crate::AlbedoGrid;
use crate::quadrature::Quadrature;
use crate::rays::{Cap, Exitance, Receiver};

/// Knocke's season counts from 1981-12-22, which is this many days after J2000.
const KNOCKE_EPOCH_DAYS: f64 = -6584.5;
const MAX_RESOLUTION: u32 = 8;

/// How a planet reflects and glows.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum LightModel {
    /// The Earth's albedo and emissivity by latitude and season (Knocke, Ries and Tapley 1988).
    Knocke,
    /// A Lambertian sphere with one albedo and one infrared exitance.
    Uniform,
    /// The closed-form albedo of the Kerbalism simulator, with the infrared of `Uniform`. It is crude.
    Isotropic,
    /// The closed-form albedo of thermal-control textbooks, with the infrared of `Uniform`.
    Crescent,
    /// A Lambertian sphere with a map of albedo and emissivity.
    Grid(AlbedoGrid),
}

impl LightModel {
    /// The name that a scenario uses.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Knocke => "knocke",
            Self::Uniform => "uniform",
            Self::Isotropic => "isotropic",
            Self::Crescent => "crescent",
            Self::Grid(_) => "grid",
        }
    }

    /// Whether the model takes its albedo and infrared from the two constants of [`PlanetLight`].
    #[doc(hidden)]
    pub fn is_uniform(&self) -> bool {
        !matches!(self, Self::Knocke | Self::Grid(_))
    }
}

/// A planet as a source of light.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PlanetLight {
    /// The model.
    pub model: LightModel,
    /// The planet, if it is not the central body.
    pub body: Option<Body>,
    /// The solar flux at 1 AU, 1367 by default.
    pub flux_w_m2: f64,
    /// The Bond albedo of the uniform models, 0.3 by default.
    pub albedo: f64,
    /// Their infrared exitance, by default 230: the Earth's mean in ECSS-E-ST-10-04C.
    pub infrared_w_m2: f64,
    /// A factor on the reflected light.
    pub albedo_scale: f64,
    /// A factor on the infrared.
    pub infrared_scale: f64,
    resolution: u32,
    /// For a sphere under a smooth planet, and for panels or a map.
    quadratures: [Quadrature; 2],
}

/// One kind of light at the spacecraft.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Flux {
    /// The sum of the rays as vectors, which is what pushes a sphere.
    pub net_w_m2: Vector3<f64>,
    /// The sum of their sizes, which is what falls on a sphere's cross-section.
    pub irradiance_w_m2: f64,
}

/// A planet's light at the spacecraft.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct PlanetFlux {
    pub albedo: Flux,
    pub infrared: Flux,
}

#[derive(Clone, Copy)]
pub(crate) struct FluxSum<T> {
    pub net: Triple<T>,
    irradiance: T,
}

impl<T: Real> FluxSum<T> {
    #[inline(always)]
    pub fn new(like: Triple<T>) -> Self {
        Self {
            net: like.constant([0.0; 3]),
            irradiance: like.x.constant(0.0),
        }
    }
}

impl<T: Real> Receiver<T> for FluxSum<T> {
    #[inline(always)]
    fn receive(&mut self, direction: Triple<T>, irradiance: T) {
        self.net = direction.times_plus(irradiance, self.net);
        self.irradiance = self.irradiance + irradiance;
    }
}

/// A polynomial in the sine of the latitude.
struct Zonal<T> {
    pole: Triple<T>,
    powers: [T; 3],
}

impl<T: Real> Zonal<T> {
    /// From the coefficients of the Legendre polynomials, the first of which follows the season.
    #[inline(always)]
    fn new(pole: Triple<T>, season: T, scale: T, [mean, first, second]: [f64; 3]) -> Self {
        let powers = [
            scale * (mean - 0.5 * second),
            scale * season * first,
            scale * (1.5 * second),
        ];
        Self { pole, powers }
    }
}

impl<T: Real> Exitance<T> for Zonal<T> {
    #[inline(always)]
    fn at(&self, normal: Triple<T>) -> T {
        let sine = normal.dot(self.pole);
        self.powers[2]
            .times_plus(sine, self.powers[1])
            .times_plus(sine, self.powers[0])
    }
}

struct Mapped<'a, T> {
    map: &'a crate::smoothing::SmoothMap,
    axes: &'a Axes<T>,
    scale: T,
}

impl<T: Real> Exitance<T> for Mapped<'_, T> {
    #[inline(always)]
    fn at(&self, normal: Triple<T>) -> T {
        let Triple { x, y, z } = self.axes.from_inertial(normal);
        let place = [z.atan2((x * x + y * y).sqrt()), y.atan2(x)];
        T::each(place, |[latitude, longitude]| {
            self.map.at(latitude, longitude)
        }) * self.scale
    }
}

impl PlanetLight {
    /// The central body's light by a model, with every default.
    pub fn new(model: LightModel) -> Self {
        Self {
            model,
            body: None,
            flux_w_m2: Sunlight::default().flux_w_m2,
            albedo: 0.3,
            infrared_w_m2: 230.0,
            albedo_scale: 1.0,
            infrared_scale: 1.0,
            resolution: 1,
            quadratures: Self::quadratures(1),
        }
    }

    /// Multiplies the number of rays in each direction, by 1 to 8. The default of 1 is good to 0.1%.
    pub fn with_resolution(self, resolution: u32) -> Result<Self, Error> {
        let allowed = (1..=MAX_RESOLUTION).contains(&resolution);
        Error::require(
            "resolution",
            resolution.into(),
            allowed,
            "a whole number from 1 to 8",
        )?;
        Ok(Self {
            resolution,
            quadratures: Self::quadratures(resolution as usize),
            ..self
        })
    }

    /// See [`with_resolution`](Self::with_resolution).
    pub fn resolution(&self) -> u32 {
        self.resolution
    }

    fn quadratures(factor: usize) -> [Quadrature; 2] {
        [[7, 3, 5], [12, 16, 16]].map(|[rings, around, across]| {
            Quadrature::new(factor * rings, factor * around, factor * across)
        })
    }

    /// Refuses values that no run about `center` can use.
    pub fn check(&self, center: Body) -> Result<(), Error> {
        match (self.body.unwrap_or(center), &self.model) {
            (Body::Sun, _) => {
                return Err(Error::input(
                    "body",
                    "the Sun has no albedo",
                    "name a planet as the body",
                ));
            }
            (body, LightModel::Knocke) if body != Body::Earth => {
                let problem = format!("Knocke's model is for the Earth, not for {body}");
                return Err(Error::input(
                    "model",
                    problem,
                    "use the uniform model or a grid",
                ));
            }
            _ => {}
        }
        Error::require_share("albedo", self.albedo)?;
        for (field, value) in [
            ("flux_w_m2", self.flux_w_m2),
            ("infrared_w_m2", self.infrared_w_m2),
            ("albedo_scale", self.albedo_scale),
            ("infrared_scale", self.infrared_scale),
        ] {
            Error::require_non_negative(field, value, "a finite number of zero or more")?;
        }
        Ok(())
    }

    /// The light at a point.
    pub fn flux(&self, context: &Context<'_>) -> Result<PlanetFlux, ForceError> {
        self.check(context.center())?;
        let mut sums = [FluxSum::new(Triple::default()); 2];
        self.shine(context, false, &mut sums)?;
        let [albedo, infrared] = sums.map(|sum| Flux {
            net_w_m2: sum.net.into(),
            irradiance_w_m2: sum.irradiance,
        });
        Ok(PlanetFlux { albedo, infrared })
    }

    /// The planet as it is seen, and the solar flux there.
    #[inline(always)]
    pub(crate) fn view<P: Point>(&self, point: &P) -> Result<(Cap<P::Real>, P::Real), ForceError> {
        let (body, constants) = (self.body.unwrap_or(point.center()), point.constants());
        let to_planet_km = point.to_body_km(body)?;
        let to_sun_km = point.body_position_km(Body::Sun)? - point.position_km() - to_planet_km;
        let inverse_km2 = to_sun_km.norm_squared().recip();
        let scale = inverse_km2.constant(-constants.radius_km(body).recip());
        let cap = Cap::new(to_planet_km * scale, to_sun_km * inverse_km2.sqrt());
        Ok((
            cap,
            inverse_km2 * (self.flux_w_m2 * constants.au_km().powi(2)),
        ))
    }

    /// Sends the reflected and the emitted rays. `fine` asks for enough of them to light panels.
    #[inline(always)]
    pub(crate) fn shine<P: Point, R: Receiver<P::Real>>(
        &self,
        point: &P,
        fine: bool,
        [reflected, emitted]: &mut [R; 2],
    ) -> Result<(), ForceError> {
        let (cap, solar_w_m2) = self.view(point)?;
        let lit_w_m2 = solar_w_m2 * self.albedo_scale;
        let mean_w_m2 = solar_w_m2 * (0.25 * self.infrared_scale);
        if let LightModel::Grid(grid) = &self.model {
            let axes = &point.body_axes(self.body.unwrap_or(point.center()))?;
            let [albedo, emissivity] = grid.maps();
            let mapped = |map, scale| Mapped { map, axes, scale };
            let quadrature = &self.quadratures[1];
            cap.reflect(quadrature, &mapped(albedo, lit_w_m2), reflected);
            cap.emit(quadrature, &mapped(emissivity, mean_w_m2), emitted);
            return Ok(());
        }

        let (albedo, infrared) = if let LightModel::Knocke = self.model {
            let (_, season) = ((point.tt_days() - KNOCKE_EPOCH_DAYS) * (TAU / 365.25)).sin_cos();
            let pole = point.earth_pole()?;
            (
                Zonal::new(pole, season, lit_w_m2, [0.34, 0.10, 0.29]),
                Zonal::new(pole, season, mean_w_m2, [0.68, -0.07, -0.18]),
            )
        } else {
            let scale = lit_w_m2.constant(self.infrared_scale);
            (
                Zonal::new(cap.up, scale, lit_w_m2, [self.albedo, 0.0, 0.0]),
                Zonal::new(cap.up, scale, scale, [self.infrared_w_m2, 0.0, 0.0]),
            )
        };
        let quadrature = &self.quadratures[usize::from(fine)];
        match self.model {
            LightModel::Isotropic => {
                reflected.receive(cap.up, isotropic(&cap) * lit_w_m2 * self.albedo)
            }
            LightModel::Crescent => {
                reflected.receive(cap.up, crescent(&cap) * lit_w_m2 * self.albedo)
            }
            _ => cap.reflect(quadrature, &albedo, reflected),
        }
        cap.emit(quadrature, &infrared, emitted);
        Ok(())
    }
}

/// The factor 1.25 is a mean ratio of geometric to Bond albedo.
#[inline(always)]
fn isotropic<T: Real>(cap: &Cap<T>) -> T {
    let lit = (cap.cos_phase * 0.5 + 0.5).at_least(0.0);
    let square = cap.distance * cap.distance;
    (square - 1.0) / (square * square) * lit * lit.sqrt() * 1.25
}

#[inline(always)]
fn crescent<T: Real>(cap: &Cap<T>) -> T {
    let (lit, sine) = (cap.cos_phase * 0.5 + 0.5, cap.distance.recip());
    let cosine = (-sine * sine + 1.0).sqrt();
    let share = cap.sin_phase.atan2(cap.cos_phase) / (-sine.atan2(cosine) + PI);
    // 4F, with 1 − cos written so that it keeps its digits far away.
    sine * sine * 2.0 / (cosine + 1.0) * lit * lit * (-share * share + 1.0).at_least(0.0)
}
