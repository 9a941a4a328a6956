use hifitime::{Duration, Epoch};
use orbitrace_dynamics::generic::{Batch, Formula, Lanes, Point, Real, Triple};
use orbitrace_dynamics::{
    Context, Direction, Error, ForceError, ForceModel, Jump, Parameter, Side, Switch, Vector3,
};
use orbitrace_environment::time::{duration_from_seconds, in_tai, seconds_of};

use crate::{STANDARD_GRAVITY_M_S2, ThrustAxes, check_isp, elapsed_s};

/// A constant thrust for a time, in axes that follow the orbit unless they are inertial.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Burn {
    /// Its name in reports, which is "burn" until it is changed.
    pub name: String,
    /// The epoch of ignition, in TAI.
    pub start: Epoch,
    /// From ignition to cut-off, positive on a backward run too.
    pub duration: Duration,
    /// The axes of the thrust.
    pub axes: ThrustAxes,
    /// The force on the spacecraft, along those axes.
    pub thrust_n: Vector3<f64>,
    /// The specific impulse. Without it the mass does not change.
    pub isp_s: Option<f64>,
    /// From `start` to the true ignition, which is a parameter.
    delay_s: f64,
}

impl Burn {
    /// A burn that leaves the mass as it is.
    pub fn new(
        start: Epoch,
        duration: Duration,
        axes: ThrustAxes,
        thrust_n: impl Into<Vector3<f64>>,
    ) -> Self {
        Self {
            name: "burn".into(),
            start: in_tai(start),
            duration,
            axes,
            thrust_n: thrust_n.into(),
            isp_s: None,
            delay_s: 0.0,
        }
    }

    /// Makes it use propellant, at the thrust over the exhaust speed.
    #[must_use]
    pub fn with_isp_s(self, isp_s: f64) -> Self {
        Self {
            isp_s: Some(isp_s),
            ..self
        }
    }

    /// Refuses values that no run can use.
    pub fn check(&self) -> Result<(), Error> {
        let duration_s = seconds_of(self.duration);
        let wanted = "a time above zero, on a backward run too";
        Error::require_positive("duration", duration_s, wanted)?;
        Error::require("thrust_n", self.thrust_n.norm(), true, "a finite force")?;
        check_isp(self.isp_s)
    }

    fn flow_kg_s(&self) -> f64 {
        let flow = |isp_s| self.thrust_n.norm() / (isp_s * STANDARD_GRAVITY_M_S2);
        self.isp_s.map_or(0.0, flow)
    }

    /// The elapsed times of ignition and cut-off.
    fn ends_s(&self, context: &Context<'_>) -> [f64; 2] {
        let start = in_tai(self.start);
        [start, start + self.duration].map(|epoch| elapsed_s(epoch, context) + self.delay_s)
    }

    fn check_propellant(&self, context: &Context<'_>) -> Result<(), Error> {
        let ([start_s, end_s], [_, last_s]) = (self.ends_s(context), context.timeline().span_s());
        let propellant_kg =
            self.flow_kg_s() * (end_s.min(last_s) - start_s.max(context.elapsed_s()));
        if context.is_backward() || propellant_kg < context.mass_kg() {
            return Ok(());
        }
        let problem = format!(
            "{} needs {propellant_kg:.3} kg of propellant, and the spacecraft has {:.3} kg in all",
            self.name,
            context.mass_kg()
        );
        Err(Error::input(
            "mass_kg",
            problem,
            "shorten the burn, or check its thrust_n and isp_s",
        ))
    }

    fn is_on(&self, context: &Context<'_>) -> bool {
        if let (Some(ignition), Some(cut_off)) = (context.side(0), context.side(1)) {
            return (ignition, cut_off) == (Side::Positive, Side::Negative);
        }
        let [start_s, end_s] = self.ends_s(context);
        (start_s..end_s).contains(&context.elapsed_s())
    }
}

/// The force while the burn is on.
struct Firing<'a>(&'a Burn);

impl Formula for Firing<'_> {
    #[inline(always)]
    fn force<P: Point>(&self, point: &P) -> Result<Triple<P::Real>, ForceError> {
        let axes = self.0.axes.at(point.position_km(), point.velocity_km_s());
        Ok(axes.to_inertial(axes.x.constant(self.0.thrust_n.into())))
    }

    #[inline(always)]
    fn mass_rate<P: Point>(&self, point: &P) -> Result<P::Real, ForceError> {
        Ok(point.mass_kg().constant(-self.0.flow_kg_s()))
    }
}

impl ForceModel for Burn {
    fn name(&self) -> &str {
        &self.name
    }

    fn parameters(&self) -> Vec<Parameter> {
        let named = |part: &str, value, scale, unit| {
            Parameter::new(format!("{}_{part}", self.name), value, scale).with_unit(unit)
        };
        let scale_n = self.thrust_n.norm().max(1e-6);
        let thrust = ["x", "y", "z"]
            .iter()
            .zip(&self.thrust_n)
            .map(|(axis, value)| named(axis, *value, scale_n, "N"));
        let times = [
            named("delay", self.delay_s, 100.0, "s"),
            named("duration", seconds_of(self.duration), 100.0, "s"),
        ];
        thrust
            .chain(times)
            .chain(self.isp_s.map(|isp_s| named("isp", isp_s, 1.0, "s")))
            .collect()
    }

    fn with_parameter(&self, name: &str, value: f64) -> Option<Box<dyn ForceModel>> {
        let mut changed = self.clone();
        match name.strip_prefix(&self.name)? {
            "_x" => changed.thrust_n.x = value,
            "_y" => changed.thrust_n.y = value,
            "_z" => changed.thrust_n.z = value,
            "_delay" => changed.delay_s = value,
            "_duration" => changed.duration = duration_from_seconds(value),
            "_isp" => changed.isp_s = Some(value),
            _ => return None,
        }
        Some(Box::new(changed))
    }

    fn check(&self, start: &Context<'_>) -> Result<(), ForceError> {
        Burn::check(self)?;
        let [start_s, end_s] = self.ends_s(start);
        if (start_s..=end_s).contains(&0.0) {
            self.axes
                .check(start.position_km(), start.velocity_km_s())?;
        }
        Ok(self.check_propellant(start)?)
    }

    /// Changes nothing, but looks again at the mass, which other manoeuvres may have used.
    fn jump(
        &self,
        _: usize,
        _: Direction,
        context: &Context<'_>,
        _: &mut Jump,
    ) -> Result<(), ForceError> {
        Ok(self.check_propellant(context)?)
    }

    fn force_n(&self, context: &Context<'_>) -> Result<Vector3<f64>, ForceError> {
        if !self.is_on(context) {
            return Ok(Vector3::zeros());
        }
        Firing(self).force(context).map(Into::into)
    }

    fn mass_rate_kg_s(&self, context: &Context<'_>) -> Result<f64, ForceError> {
        Ok(-self.flow_kg_s() * f64::from(self.is_on(context)))
    }

    fn force_batch(
        &self,
        batch: &Batch<'_>,
        force_n: &mut Triple<Lanes>,
        mass_rate_kg_s: &mut Lanes,
    ) -> Result<(), ForceError> {
        // A batch lies within one step, and so on one side of both switches.
        if !batch.contexts().next().is_some_and(|it| self.is_on(&it)) {
            return Ok(());
        }
        batch.force_from(&Firing(self), force_n, mass_rate_kg_s)
    }

    fn switches(&self, _: &Context<'_>) -> Vec<Switch> {
        vec![Switch::new("ignition"), Switch::new("cut-off")]
    }

    fn switch_values(&self, context: &Context<'_>, values: &mut [f64]) -> Result<(), ForceError> {
        for (value, time_s) in values.iter_mut().zip(self.ends_s(context)) {
            *value = context.elapsed_s() - time_s;
        }
        Ok(())
    }
}
