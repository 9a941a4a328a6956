use orbitrace::prelude::*;
use orbitrace::{Side, Switch};

struct NorthernThrust;

impl ForceModel for NorthernThrust {
    fn force_n(&self, context: &Context<'_>) -> Result<Vector3<f64>, ForceError> {
        let thrust_n = if context.side(0) == Some(Side::Positive) { 0.01 } else { 0.0 };
        Ok(thrust_n * context.velocity_km_s().normalize())
    }

    fn switches(&self, _start: &Context<'_>) -> Vec<Switch> {
        vec![Switch::new("equator")]
    }

    fn switch_values(&self, context: &Context<'_>, values: &mut [f64]) -> Result<(), ForceError> {
        values[0] = context.position_km().z;
        Ok(())
    }
}
