//! Warns of an eclipse by a body of the run that is not among the bodies of its shadow.

use orbitrace_dynamics::{
    Context, ForceError, ForceModel, Omission, OmissionSample, OmissionTotal,
};
use orbitrace_environment::time::{Scale, format_epoch};
use orbitrace_environment::{Body, Quantity, one_digit};
use orbitrace_srp::{Shadow, ShadowModel, SolarPressure};

/// The time between samples in or near the penumbra. The shortest pass through one takes minutes.
const FINEST_S: f64 = 10.0;
/// Less darkness than this is within the error of any shadow's edge.
const NEGLIGIBLE_S: f64 = 1.0;

/// Every body of a run that can hide the Sun, in the shape of the run's own shadow.
pub(crate) fn of_every_body(shadow: &Shadow, bodies: impl IntoIterator<Item = Body>) -> Shadow {
    let shape = match shadow.model() {
        ShadowModel::None => Shadow::default(),
        _ => shadow.clone(),
    };
    shape.with_bodies(bodies.into_iter().filter(|body| *body != Body::Sun))
}

/// Whether a body looks too small to hide a hundredth of the Sun, as a planet does in a transit.
pub(crate) fn is_speck(body: Body, context: &Context<'_>) -> Result<bool, ForceError> {
    let apparent_radius = |body| {
        let distance_km = (context.body_position_km(body)? - context.position_km()).norm();
        Ok::<_, ForceError>(context.constants().radius_km(body) / distance_km)
    };
    Ok(apparent_radius(body)? < 0.1 * apparent_radius(Body::Sun)?)
}

pub(crate) struct OmittedShadow {
    body: Body,
    /// The run's shadow, and the same with this body.
    shadows: [Shadow; 2],
    /// The pressure of sunlight under each of those, if that force is on.
    pressures: Option<[SolarPressure; 2]>,
    scale: Scale,
}

impl OmittedShadow {
    /// One for each of `bodies` that the shadow lacks. A run that asks for no shadow gets none.
    pub fn all(
        shadow: &Shadow,
        pressure: Option<&SolarPressure>,
        (center, bodies): (Body, &[Body]),
        scale: Scale,
    ) -> Vec<Self> {
        let named = shadow.bodies(center);
        if shadow.model() == ShadowModel::None || (named.is_empty() && center != Body::Sun) {
            return Vec::new();
        }
        let of_body = |&body: &Body| {
            let whole = of_every_body(shadow, named.iter().copied().chain([body]));
            let shadows = [shadow.clone(), whole];
            Self {
                body,
                pressures: pressure.map(|it| shadows.clone().map(|s| it.clone().with_shadow(s))),
                shadows,
                scale,
            }
        };
        let others = bodies.iter().chain([&center]);
        let omitted = others.filter(|body| **body != Body::Sun && !named.contains(body));
        omitted.map(of_body).collect()
    }

    /// A time in which the spacecraft cannot reach the body's penumbra. It is negative inside.
    fn clear_s(&self, context: &Context<'_>) -> Result<f64, ForceError> {
        let (timeline, constants) = (context.timeline(), context.constants());
        let motion = |body| {
            let (quantity, elapsed_s) = (Quantity::Position(body), context.elapsed_s());
            let position_km = timeline.value(quantity, elapsed_s)?;
            Ok::<_, ForceError>((position_km, timeline.rate(quantity, elapsed_s)?))
        };
        let ((body_km, body_km_s), (sun_km, sun_km_s)) = (motion(self.body)?, motion(Body::Sun)?);
        let (offset_km, axis_km) = (context.position_km() - body_km, body_km - sun_km);
        // How far the spacecraft is behind the body, in the body's distance from the Sun.
        let behind = (offset_km.dot(&axis_km) / axis_km.norm_squared()).max(0.0);
        let [radius_km, sun_radius_km] = [self.body, Body::Sun].map(|it| constants.radius_km(it));
        let penumbra_km = radius_km + (radius_km + sun_radius_km) * behind;
        let clearance_km = (offset_km - axis_km * behind).norm() - 1.01 * penumbra_km;

        let axis_km_s = body_km_s.norm() + (body_km_s - sun_km_s).norm() * behind;
        // The speeds are doubled, for thrust and flybys.
        Ok(clearance_km / (2.0 * (max_speed_km_s(context) + axis_km_s)))
    }
}

/// The speed at periapsis, or on the centre's surface if the orbit reaches that.
fn max_speed_km_s(context: &Context<'_>) -> f64 {
    let (position_km, velocity_km_s) = (context.position_km(), context.velocity_km_s());
    let (constants, center) = (context.constants(), context.center());
    let gm_km3_s2 = constants.gm_km3_s2(center);
    let twice_energy_km2_s2 = velocity_km_s.norm_squared() - 2.0 * gm_km3_s2 / position_km.norm();
    let mean_km_s = gm_km3_s2 / position_km.cross(&velocity_km_s).norm();
    let periapsis_km_s = mean_km_s + (mean_km_s.powi(2) + twice_energy_km2_s2).max(0.0).sqrt();
    let surface_km2_s2 = twice_energy_km2_s2 + 2.0 * gm_km3_s2 / constants.radius_km(center);
    periapsis_km_s.min(surface_km2_s2.sqrt())
}

impl Omission for OmittedShadow {
    fn sample(&self, context: &Context<'_>) -> Result<OmissionSample, ForceError> {
        let clear_s = self.clear_s(context)?;
        let mut sample = OmissionSample {
            share: 0.0,
            acceleration_m_s2: 0.0,
            valid_s: clear_s.max(FINEST_S),
        };
        if clear_s <= 0.0 {
            sample.share = self.shadows[0].factor(context)? - self.shadows[1].factor(context)?;
            if let Some([own, whole]) = self.pressures.as_ref().filter(|_| sample.share > 0.0) {
                let missing_n = own.force_n(context)? - whole.force_n(context)?;
                sample.acceleration_m_s2 = missing_n.norm() / context.mass_kg();
            }
        }
        Ok(sample)
    }

    fn warning(&self, total: &OmissionTotal) -> Option<String> {
        let first = total.first.filter(|_| total.full_effect_s > NEGLIGIBLE_S)?;
        let day =
            format_epoch(first, self.scale).map_or(String::new(), |it| format!(" on {it:.10}"));
        let (push, hint) = match self.pressures {
            Some(_) => (
                format!(", or {} mm/s", one_digit(1e3 * total.delta_v_m_s)),
                "",
            ),
            None => (String::new(), ", which adds no force if srp_area_m2 is 0"),
        };
        Some(format!(
            "the run meets the shadow of {body}{day}, and leaves it out: that is about {} s of \
             full sunlight too much{push}; add \"{body}\" to shadow_bodies in [forces.srp]{hint}",
            one_digit(total.full_effect_s),
            body = self.body,
        ))
    }
}
