use std::sync::Arc;

use orbitrace::Parameter;
use orbitrace::estimation::{Estimator, Measurement, Unknown, VectorMeasurement};
use orbitrace::prelude::*;

struct Leak(f64);

impl ForceModel for Leak {
    fn force_n(&self, context: &Context<'_>) -> Result<Vector3<f64>, ForceError> {
        Ok(self.0 * context.velocity_km_s().normalize())
    }

    fn parameters(&self) -> Vec<Parameter> {
        // The last number is a typical size.
        vec![Parameter::new("leak", self.0, 1e-4).with_unit("N")]
    }

    fn with_parameter(&self, _name: &str, value: f64) -> Option<Box<dyn ForceModel>> {
        Some(Box::new(Leak(value)))
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (epoch, _) = parse_epoch("2024-03-01T00:00:00 UTC")?;
    let orbit = Orbit::new(epoch, Body::Earth, [7000.0, 0.0, 0.0], [0.0, 4.7, 5.9]);
    let spacecraft = Spacecraft::new(500.0);
    let leaking = |force_n| Propagator::builder(Environment::embedded()).force(Leak(force_n)).build();

    let mut run = leaking(2e-4)?.start(&orbit, &spacecraft, 6.hours())?.with_partials(&["leak"])?;
    let mut observed: Vec<Arc<dyn Measurement>> = Vec::new();
    while run.step()? {
        let state = run.state();
        observed.push(Arc::new(VectorMeasurement::position(state.epoch, state.position_km, 1.0)));
    }
    let partials = run.partials_at(run.elapsed_s())?;
    println!("{}{}", partials.transition, partials.sensitivities);

    let fit = Estimator::new(leaking(0.0)?, orbit, spacecraft).with(Unknown::new("leak")).batch(&observed)?;
    assert!(fit.converged && (fit.parameters()[0].value - 2e-4).abs() < 1e-9);
    Ok(())
}
