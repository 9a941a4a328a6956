use orbitrace::generic::{Formula, Point, Triple};
use orbitrace::prelude::*;

struct RadialPush;

impl Formula for RadialPush {
    #[inline(always)]
    fn force<P: Point>(&self, point: &P) -> Result<Triple<P::Real>, ForceError> {
        let position_km = point.position_km();
        Ok(position_km * (point.mass_kg() * 1e-9 / position_km.norm()))
    }
}

impl ForceModel for RadialPush {
    orbitrace::evaluate_by_formula!();
}
