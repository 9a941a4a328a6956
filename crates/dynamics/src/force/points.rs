use std::cell::{Cell, RefCell};

use fearless_simd::{Level, Simd, dispatch};
use orbitrace_environment::{Fit, Quantity, Timeline};

use crate::numeric::{LANES, Lanes, Triple, Wide};
use crate::{ForceError, Side, Spacecraft};

/// Eight states within one step, and the sky at their times.
pub(crate) struct Points {
    start_s: f64,
    offsets_s: Lanes,
    pub position_km: Triple<Lanes>,
    pub velocity_km_s: Triple<Lanes>,
    pub mass_kg: Lanes,
    /// Looked up when a force first asks, and kept for the other forces and later iterations.
    sky: RefCell<[Triple<Lanes>; Quantity::COUNT]>,
    known: Cell<u64>,
}

impl Default for Points {
    fn default() -> Self {
        Self {
            start_s: 0.0,
            offsets_s: Lanes::default(),
            position_km: Triple::default(),
            velocity_km_s: Triple::default(),
            mass_kg: Lanes::default(),
            sky: RefCell::new([Triple::default(); Quantity::COUNT]),
            known: Cell::new(0),
        }
    }
}

impl Points {
    #[inline(always)]
    pub fn set_times(&mut self, start_s: f64, offsets_s: Lanes) {
        (self.start_s, self.offsets_s) = (start_s, offsets_s);
        self.known.set(0);
    }

    /// Puts one state in every lane.
    pub fn set_all(
        &mut self,
        [start_s, offset_s]: [f64; 2],
        state: [Triple<f64>; 2],
        mass_kg: f64,
    ) {
        self.set_times(start_s, Lanes([offset_s; LANES]));
        for lane in 0..LANES {
            self.position_km.set_lane(lane, state[0]);
            self.velocity_km_s.set_lane(lane, state[1]);
        }
        self.mass_kg = Lanes([mass_kg; LANES]);
    }

    #[inline(always)]
    pub fn elapsed_s(&self, lane: usize) -> f64 {
        self.start_s + self.offsets_s.0[lane]
    }

    #[inline(always)]
    pub fn all_elapsed_s<S: Simd>(&self, simd: S) -> Wide<S> {
        Wide::load(simd, &self.offsets_s) + self.start_s
    }

    /// The offsets are added last, so that the rounding of a late start does not shake the nodes.
    #[inline(always)]
    fn evaluate<S: Simd>(&self, simd: S, fit: &Fit) -> Triple<Wide<S>> {
        let from_middle_s = Wide::load(simd, &self.offsets_s) + (self.start_s - fit.middle_s());
        let x = from_middle_s * fit.inverse_half_s();
        let mut sum = Triple::default().splat(simd);
        for term in fit.coefficients().iter().rev() {
            sum = sum.times_plus(x, sum.constant(*term));
        }
        sum
    }
}

/// Everything that a force may ask about eight points.
#[derive(Clone, Copy)]
pub(crate) struct Scene<'a> {
    pub timeline: &'a Timeline,
    pub level: Level,
    pub backward: bool,
    pub spacecraft: &'a Spacecraft,
    /// Of the asking force's own switches.
    pub sides: &'a [Side],
    pub points: &'a Points,
}

impl Scene<'_> {
    #[inline(always)]
    pub fn sky(&self, quantity: Quantity) -> Result<Triple<Lanes>, ForceError> {
        if self.points.known.get() & (1 << quantity.index()) == 0 {
            self.look_up(quantity)?;
        }
        Ok(self.points.sky.borrow()[quantity.index()])
    }

    #[inline(never)]
    fn look_up(&self, quantity: Quantity) -> Result<(), ForceError> {
        let Self {
            timeline, points, ..
        } = self;
        let values = &mut points.sky.borrow_mut()[quantity.index()];
        // The lanes are in time order, so the first and the last decide.
        let ends_s = [points.elapsed_s(0), points.elapsed_s(LANES - 1)];
        if let Some(fit) = timeline.fit_between(quantity, ends_s)? {
            dispatch!(self.level, simd => *values = points.evaluate(simd, fit).store());
        } else {
            for lane in 0..LANES {
                values.set_lane(
                    lane,
                    timeline.value(quantity, points.elapsed_s(lane))?.into(),
                );
            }
        }
        points.known.set(points.known.get() | 1 << quantity.index());
        Ok(())
    }

    #[inline(always)]
    pub fn side(&self, switch: usize) -> Option<Side> {
        self.sides.get(switch).copied()
    }
}
