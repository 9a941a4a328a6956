use orbitrace_dynamics::generic::{Formula, Point, Real, Triple};
use orbitrace_dynamics::{Context, Error, ForceError, ForceModel, Parameter};

use crate::ThrustAxes;

/// Nearer to the x–y plane than this, in radians, the force itself would move the node at will.
const MIN_INCLINATION: f64 = 1e-6;

/// An acceleration of constant + cosine · cos u + sine · sin u, where u is the argument of latitude.
///
/// Each term is radial, along-track and cross-track. Along-track is in the orbit's plane, across
/// the radius. The default is zero.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[allow(missing_docs)]
#[non_exhaustive]
pub struct Empirical {
    pub constant_m_s2: [f64; 3],
    pub cosine_m_s2: [f64; 3],
    pub sine_m_s2: [f64; 3],
}

impl Empirical {
    /// The constant terms, and those that vary once a revolution.
    pub fn new(constant_m_s2: [f64; 3], cosine_m_s2: [f64; 3], sine_m_s2: [f64; 3]) -> Self {
        Self {
            constant_m_s2,
            cosine_m_s2,
            sine_m_s2,
        }
    }

    /// Each term, with its name as a parameter.
    fn terms(&mut self) -> impl Iterator<Item = (&'static str, &mut f64)> {
        let names = "radial along_track cross_track radial_cos along_track_cos cross_track_cos \
            radial_sin along_track_sin cross_track_sin";
        let values = [
            &mut self.constant_m_s2,
            &mut self.cosine_m_s2,
            &mut self.sine_m_s2,
        ];
        names.split_whitespace().zip(values.into_iter().flatten())
    }
}

impl Formula for Empirical {
    #[inline(always)]
    fn force<P: Point>(&self, point: &P) -> Result<Triple<P::Real>, ForceError> {
        let axes = ThrustAxes::Ric.at(point.position_km(), point.velocity_km_s());
        // The radial and along-track axes rise out of the x–y plane by sin i sin u and sin i cos u.
        let (sin, cos) = (axes.x.z, axes.y.z);
        let scale = (sin * sin + cos * cos)
            .at_least(f64::MIN_POSITIVE)
            .sqrt()
            .recip();
        let periodic =
            axes.x.constant(self.cosine_m_s2) * cos + axes.x.constant(self.sine_m_s2) * sin;
        let local_m_s2 = periodic.times_plus(scale, axes.x.constant(self.constant_m_s2));
        Ok(axes.to_inertial(local_m_s2) * point.mass_kg())
    }
}

impl ForceModel for Empirical {
    fn name(&self) -> &str {
        "empirical"
    }

    fn parameters(&self) -> Vec<Parameter> {
        // The rounding of the largest term must not swamp the step of a zero one.
        let scale = ({ *self }.terms()).fold(1e-8, |most, (_, it)| it.abs().max(most));
        let parameter =
            |(name, value): (&str, &mut f64)| Parameter::new(name, *value, scale).with_unit("m/s²");
        { *self }.terms().map(parameter).collect()
    }

    fn with_parameter(&self, name: &str, value: f64) -> Option<Box<dyn ForceModel>> {
        let mut changed = *self;
        *changed.terms().find(|(known, _)| *known == name)?.1 = value;
        Some(Box::new(changed))
    }

    fn check(&self, start: &Context<'_>) -> Result<(), ForceError> {
        for value in [self.constant_m_s2, self.cosine_m_s2, self.sine_m_s2].as_flattened() {
            Error::require("empirical", *value, true, "finite accelerations")?;
        }
        let (position_km, velocity_km_s) = (start.position_km(), start.velocity_km_s());
        let refuse = |problem, remedy| Err(Error::input("empirical", problem, remedy).into());
        if ThrustAxes::Ric.check(position_km, velocity_km_s).is_err() {
            let remedy = "give the orbit some velocity across the radius";
            return refuse("motion along the radius has no along-track axis", remedy);
        }
        let normal = position_km.cross(&velocity_km_s).normalize();
        if [self.cosine_m_s2, self.sine_m_s2] != [[0.0; 3]; 2]
            && normal.xy().norm() < MIN_INCLINATION
        {
            return refuse(
                "once-per-revolution terms count from the node, and an equatorial orbit has none",
                "incline the orbit by 0.001° or more, or keep only the constant terms",
            );
        }
        Ok(())
    }

    orbitrace_dynamics::evaluate_by_formula!();
}
