use orbitrace_dynamics::generic::{Point, Real};
use orbitrace_dynamics::{Context, Error, ForceError, Side, Switch};
use orbitrace_environment::Body;

use crate::discs::{Disc, sphere_contacts};
use crate::union;

const STEPS_ACROSS_THE_SUN: f64 = 100.0;

/// The shape of a body's shadow.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ShadowModel {
    /// The overlap of the discs of the Sun and the body: umbra, penumbra and annulus.
    #[default]
    Conical,
    /// A cylinder of the body's radius, with no penumbra.
    Cylindrical,
    /// No shadow at all.
    None,
}

impl ShadowModel {
    /// The name that a scenario uses.
    pub fn name(self) -> &'static str {
        match self {
            Self::Conical => "conical",
            Self::Cylindrical => "cylindrical",
            Self::None => "none",
        }
    }
}

/// The bodies that can hide the Sun, and how they do it.
///
/// The default is the conical shadow of a spherical central body.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Shadow {
    model: ShadowModel,
    bodies: Option<Vec<Body>>,
    oblate: bool,
}

impl Shadow {
    /// The central body's shadow, in this shape.
    pub fn new(model: ShadowModel) -> Self {
        Self {
            model,
            ..Self::default()
        }
    }

    /// Names the occulting bodies, in place of the central body. Their order does not matter.
    #[must_use]
    pub fn with_bodies(self, bodies: impl IntoIterator<Item = Body>) -> Self {
        let mut bodies: Vec<Body> = bodies.into_iter().collect();
        bodies.sort();
        bodies.dedup();
        Self {
            bodies: Some(bodies),
            ..self
        }
    }

    /// Gives the Earth its flattening, about the pole of date.
    #[must_use]
    pub fn with_oblate_earth(self) -> Self {
        Self {
            oblate: true,
            ..self
        }
    }

    /// The shape of the shadows.
    pub fn model(&self) -> ShadowModel {
        self.model
    }

    /// Whether the Earth has its flattening.
    pub fn is_oblate(&self) -> bool {
        self.oblate
    }

    /// The bodies that cast a shadow on an orbit about `center`.
    #[inline]
    pub fn bodies(&self, center: Body) -> &[Body] {
        match (&self.bodies, center) {
            _ if self.model == ShadowModel::None => &[],
            (Some(bodies), _) => bodies,
            (None, Body::Sun) => &[],
            (None, _) => std::slice::from_ref(&Body::ALL[center as usize]),
        }
    }

    /// Refuses settings that would have no effect, or no meaning, on an orbit about `center`.
    pub fn check(&self, center: Body) -> Result<(), Error> {
        let bodies = self.bodies(center);
        if bodies.contains(&Body::Sun) {
            let remedy = "remove it from the shadow bodies";
            return Err(Error::input(
                "shadow_bodies",
                "the Sun casts no shadow",
                remedy,
            ));
        }
        if self.oblate && !(self.model == ShadowModel::Conical && bodies.contains(&Body::Earth)) {
            return Err(Error::input(
                "oblate",
                "oblate applies only to the conical shadow of the Earth",
                "leave it out, or use the conical shadow with the Earth among its bodies",
            ));
        }
        Ok(())
    }

    /// The visible share of the Sun's disc: 1 in full Sun and 0 in the umbra.
    #[inline(always)]
    pub fn factor<P: Point>(&self, point: &P) -> Result<P::Real, ForceError> {
        let factor = self.light(point, false)?;
        Ok(factor.unwrap_or(point.mass_kg().constant(0.0)))
    }

    /// The edges of each body's shadow: the penumbra's and then the umbra's, or the cylinder's.
    #[inline]
    pub(crate) fn edges_per_body(&self) -> usize {
        if self.model == ShadowModel::Conical {
            2
        } else {
            1
        }
    }

    #[inline]
    pub(crate) fn switch_count(&self, center: Body) -> usize {
        self.bodies(center).len() * self.edges_per_body()
    }

    /// The switches that a force must declare if it uses [`factor`](Self::factor).
    pub fn switches(&self, center: Body) -> Vec<Switch> {
        let of_body = |body: &Body| match self.model {
            ShadowModel::Conical => vec![
                Switch::cusp(&format!("penumbra of {body}"), Side::Negative),
                Switch::cusp(&format!("umbra of {body}"), Side::Positive),
            ],
            _ => vec![Switch::new(&format!("umbra of {body}"))],
        };
        self.bodies(center).iter().flat_map(of_body).collect()
    }

    /// Writes the values of those switches to the start of `values`. Each is negative inside its edge.
    #[inline(always)]
    pub fn switch_values<P: Point>(
        &self,
        point: &P,
        values: &mut [<P::Real as Real>::Stored],
    ) -> Result<(), ForceError> {
        for (index, body) in self.bodies(point.center()).iter().enumerate() {
            if self.model != ShadowModel::Conical {
                values[index] = outside_cylinder_km(point, *body)?.store();
                continue;
            }
            let [outer, inner] = if self.oblate && *body == Body::Earth {
                let sun = sun_disc(point)?;
                self.disc(point, *body, &sun)?.contacts(&sun)
            } else {
                let radii_km = [*body, Body::Sun].map(|it| point.constants().radius_km(it));
                sphere_contacts(
                    point.to_body_km(*body)?,
                    point.to_body_km(Body::Sun)?,
                    radii_km,
                )
            };
            (values[2 * index], values[2 * index + 1]) = (outer.store(), inner.store());
        }
        Ok(())
    }

    /// The longest safe step of a force whose first switches are this shadow's.
    ///
    /// Where two limbs cross on the Sun the factor has kinks that no switch marks. One that falls
    /// outside a step's stages goes unseen, and short steps make its error negligible.
    pub fn max_step_s(&self, context: &Context<'_>) -> Result<f64, ForceError> {
        let bodies = self.bodies(context.center());
        let inside = |switch| context.side(switch) == Some(Side::Negative);
        let touching = || (0..bodies.len()).filter(|index| inside(2 * index));
        if self.model != ShadowModel::Conical || touching().count() < 2 {
            return Ok(f64::INFINITY);
        }
        let (sun, mut nearest_km) = (sun_disc(context)?, f64::INFINITY);
        for index in touching() {
            let disc = self.disc(context, bodies[index], &sun)?;
            if inside(2 * index + 1) && disc.sine > sun.sine {
                return Ok(f64::INFINITY);
            }
            nearest_km = nearest_km.min(disc.distance_km);
        }
        Ok(2.0 * sun.sine * nearest_km / context.velocity_km_s().norm() / STEPS_ACROSS_THE_SUN)
    }

    /// The factor, or `None` where all the points are in the dark.
    ///
    /// If `by_sides`, this shadow's switches are the force's first, they tell which bodies matter, and full Sun costs nothing.
    #[inline(always)]
    pub(crate) fn light<P: Point>(
        &self,
        point: &P,
        by_sides: bool,
    ) -> Result<Option<P::Real>, ForceError> {
        let mut factor = point.mass_kg().constant(1.0);
        let (mut sun, mut first, mut others) = (None, None, Vec::new());
        for (index, body) in self.bodies(point.center()).iter().enumerate() {
            if by_sides && point.side(index * self.edges_per_body()) == Some(Side::Positive) {
                continue;
            }
            if self.model == ShadowModel::Cylindrical {
                if by_sides {
                    return Ok(None);
                }
                factor = outside_cylinder_km(point, *body)?.if_positive(factor, factor * 0.0);
                continue;
            }
            let sun = &*sun.insert(sun_disc(point)?);
            let disc = self.disc(point, *body, sun)?;
            let inside = by_sides && point.side(2 * index + 1) == Some(Side::Negative);
            if inside && (disc.sine - sun.sine).all_positive() {
                return Ok(None);
            }
            if by_sides || !disc.contacts(sun)[0].all_positive() {
                others.extend(first.replace(disc));
            }
        }
        Ok(Some(match (sun, first) {
            (Some(sun), Some(disc)) if others.is_empty() => disc.visible_share(&sun),
            (Some(sun), Some(disc)) => {
                others.push(disc);
                union::visible_share(&sun, &others)
            }
            _ => factor,
        }))
    }

    #[inline(always)]
    pub(crate) fn disc<P: Point>(
        &self,
        point: &P,
        body: Body,
        sun: &Disc<P::Real>,
    ) -> Result<Disc<P::Real>, ForceError> {
        let (to_center_km, constants) = (point.to_body_km(body)?, point.constants());
        let radius_km = constants.radius_km(body);
        Ok(if self.oblate && body == Body::Earth {
            let (pole, flattening) = (point.earth_pole()?, constants.earth_flattening());
            Disc::spheroid(to_center_km, radius_km, pole, flattening, sun)
        } else {
            Disc::sphere(to_center_km, radius_km)
        })
    }
}

#[inline(always)]
pub(crate) fn sun_disc<P: Point>(point: &P) -> Result<Disc<P::Real>, ForceError> {
    let radius_km = point.constants().radius_km(Body::Sun);
    Ok(Disc::sphere(point.to_body_km(Body::Sun)?, radius_km))
}

/// Negative in the night half of the cylinder. Unlike the distance from its axis, this is smooth.
#[inline(always)]
fn outside_cylinder_km<P: Point>(point: &P, body: Body) -> Result<P::Real, ForceError> {
    let to_center_km = point.to_body_km(body)?;
    let sunward_km = point.to_body_km(Body::Sun)? - to_center_km;
    let behind_km = to_center_km.dot(sunward_km) / sunward_km.norm();
    let tangent_km2 = to_center_km.norm_squared() - point.constants().radius_km(body).powi(2);
    Ok(tangent_km2.at_least(0.0).sqrt() - behind_km)
}
