use orbitrace_dynamics::generic::{Formula, Point, Real, Triple};
use orbitrace_dynamics::{Context, Error, ForceError, ForceModel, Parameter, Switch};
use orbitrace_environment::Body;

use crate::Shadow;

/// An origin this near to the orbit's pole, in radians, marks no place on the orbit.
const MIN_TILT: f64 = 1e-6;

/// From where ECOM counts the spacecraft's angle along its orbit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum EcomAngle {
    /// The ascending node, as in the classic model (Beutler and others, 1994).
    #[default]
    Node,
    /// The Sun's direction in the orbit's plane, as in ECOM2 (Arnold and others, 2015).
    Sun,
}

/// The empirical CODE orbit model: accelerations along axes that follow the Sun.
///
/// D points from the spacecraft to the Sun, Y along D × r, and B along D × Y. The shadow scales D
/// alone. The default is zero.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Ecom {
    /// Along D, Y and B.
    pub constant_m_s2: [f64; 3],
    /// Along D, Y and B, times the cosine of the angle.
    pub cosine_m_s2: [f64; 3],
    /// Along D, Y and B, times its sine.
    pub sine_m_s2: [f64; 3],
    /// Along D, times the cosine and the sine of twice the angle.
    pub twice_m_s2: [f64; 2],
    /// The same for four times the angle.
    pub four_times_m_s2: [f64; 2],
    /// Where the angle is zero.
    pub angle: EcomAngle,
    /// What hides the Sun.
    pub shadow: Shadow,
}

impl Ecom {
    /// The constant terms and those that vary once a revolution. The rest is the default.
    pub fn new(constant_m_s2: [f64; 3], cosine_m_s2: [f64; 3], sine_m_s2: [f64; 3]) -> Self {
        Self {
            constant_m_s2,
            cosine_m_s2,
            sine_m_s2,
            ..Self::default()
        }
    }

    /// The cosine and the sine of the angle, both times the sine of its origin's tilt from the pole.
    #[inline(always)]
    fn phase<P: Point>(&self, point: &P) -> Result<[P::Real; 2], ForceError> {
        let radial = point.position_km().unit();
        let along = radial.cross(point.velocity_km_s()).cross(radial).unit();
        Ok(match self.angle {
            EcomAngle::Node => [along.z, radial.z],
            EcomAngle::Sun => {
                let sun = point.body_position_km(Body::Sun)?.unit();
                [radial.dot(sun), -along.dot(sun)]
            }
        })
    }

    /// Each term, with its name as a parameter.
    fn terms(&mut self) -> impl Iterator<Item = (&'static str, &mut f64)> {
        let names = "d0 y0 b0 d_cos y_cos b_cos d_sin y_sin b_sin d_cos2 d_sin2 d_cos4 d_sin4";
        let values = [
            &mut self.constant_m_s2[..],
            &mut self.cosine_m_s2,
            &mut self.sine_m_s2,
            &mut self.twice_m_s2,
            &mut self.four_times_m_s2,
        ];
        names.split_whitespace().zip(values.into_iter().flatten())
    }
}

impl Formula for Ecom {
    #[inline(always)]
    fn force<P: Point>(&self, point: &P) -> Result<Triple<P::Real>, ForceError> {
        let [cos, sin] = self.phase(point)?;
        let scale = (cos * cos + sin * sin)
            .at_least(f64::MIN_POSITIVE)
            .sqrt()
            .recip();
        let (cos, sin) = (cos * scale, sin * scale);
        let (cos_2, sin_2) = (cos * cos - sin * sin, sin * cos * 2.0);
        let (cos_4, sin_4) = (cos_2 * cos_2 - sin_2 * sin_2, sin_2 * cos_2 * 2.0);

        let d = point.to_body_km(Body::Sun)?.unit();
        let y = -point.position_km().unit_across(d);
        let terms = d.constant(self.constant_m_s2)
            + d.constant(self.cosine_m_s2) * cos
            + d.constant(self.sine_m_s2) * sin;
        let mut sum = y.times_plus(terms.y, d.cross(y) * terms.z);
        if let Some(factor) = self.shadow.light(point, point.side(0).is_some())? {
            let even = cos_2 * self.twice_m_s2[0]
                + sin_2 * self.twice_m_s2[1]
                + cos_4 * self.four_times_m_s2[0]
                + sin_4 * self.four_times_m_s2[1];
            sum = d.times_plus((terms.x + even) * factor, sum);
        }
        Ok(sum * point.mass_kg())
    }

    #[inline(always)]
    fn switching<P: Point>(
        &self,
        point: &P,
        values: &mut [<P::Real as Real>::Stored],
    ) -> Result<(), ForceError> {
        let position_km = point.position_km();
        let forward = position_km.cross(point.velocity_km_s()).cross(position_km);
        values[self.shadow.switch_count(point.center())] =
            forward.dot(point.to_body_km(Body::Sun)?).store();
        self.shadow.switch_values(point, values)
    }
}

impl ForceModel for Ecom {
    fn name(&self) -> &str {
        "ecom"
    }

    fn parameters(&self) -> Vec<Parameter> {
        // The rounding of the largest term must not swamp the step of a zero one.
        let scale = (self.clone().terms()).fold(1e-8, |most, (_, it)| it.abs().max(most));
        let parameter =
            |(name, value): (&str, &mut f64)| Parameter::new(name, *value, scale).with_unit("m/s²");
        self.clone().terms().map(parameter).collect()
    }

    fn with_parameter(&self, name: &str, value: f64) -> Option<Box<dyn ForceModel>> {
        let mut changed = self.clone();
        *changed.terms().find(|(known, _)| *known == name)?.1 = value;
        Some(Box::new(changed))
    }

    fn check(&self, start: &Context<'_>) -> Result<(), ForceError> {
        let once = [self.cosine_m_s2, self.sine_m_s2];
        let even = [self.twice_m_s2, self.four_times_m_s2];
        let periodic = [once.as_flattened(), even.as_flattened()].concat();
        for value in periodic.iter().chain(&self.constant_m_s2) {
            Error::require("ecom", *value, true, "finite accelerations")?;
        }
        let refuse = |problem, remedy| Err(Error::input("ecom", problem, remedy).into());
        if start.center() == Body::Sun {
            return refuse(
                "ECOM has no Y axis on an orbit about the Sun",
                "use empirical accelerations",
            );
        }
        let [cos, sin] = self.phase(start)?;
        let tilt = cos.hypot(sin);
        if tilt.is_nan() {
            let remedy = "give the orbit some velocity across the radius";
            return refuse("motion along the radius has no angle for ECOM", remedy);
        }
        if tilt < MIN_TILT && periodic.iter().any(|value| *value != 0.0) {
            return refuse(
                "the origin of ECOM's angle is undefined on this orbit",
                "count it from the Sun on an equatorial orbit, and otherwise from the node",
            );
        }
        Ok(self.shadow.check(start.center())?)
    }

    fn switches(&self, start: &Context<'_>) -> Vec<Switch> {
        let mut switches = self.shadow.switches(start.center());
        // With the Sun near the orbit's plane, Y and B turn about in an instant.
        switches.push(Switch::kink("noon or midnight turn"));
        switches
    }

    fn max_step_s(&self, context: &Context<'_>) -> Result<f64, ForceError> {
        self.shadow.max_step_s(context)
    }

    orbitrace_dynamics::evaluate_by_formula!();
}
