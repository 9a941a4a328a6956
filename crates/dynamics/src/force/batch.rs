use std::fmt;

use fearless_simd::{Simd, dispatch};
use orbitrace_environment::Quantity;

use super::formula::Sealed;
use super::{Context, Formula, Point, Scene};
use crate::ForceError;
use crate::numeric::{LANES, Lanes, Real, Triple, Wide};

/// Eight points of one step, on the same side of every switch.
#[derive(Clone, Copy)]
pub struct Batch<'a> {
    pub(crate) scene: Scene<'a>,
}

impl<'a> Batch<'a> {
    /// The points one at a time.
    pub fn contexts(&self) -> impl Iterator<Item = Context<'a>> {
        let scene = self.scene;
        (0..LANES).map(move |lane| Context { scene, lane })
    }

    /// Writes a formula's force and mass rate at all the points, with the run's SIMD level.
    #[inline]
    pub fn force_from(
        &self,
        formula: &impl Formula,
        force_n: &mut Triple<Lanes>,
        mass_rate_kg_s: &mut Lanes,
    ) -> Result<(), ForceError> {
        let scene = &self.scene;
        dispatch!(scene.level, simd => {
            let point = WidePoint { scene, simd };
            *force_n = formula.force(&point)?.store();
            *mass_rate_kg_s = formula.mass_rate(&point)?.store();
            Ok(())
        })
    }

    /// A formula's derivatives by the position at all the points, if it states them.
    #[inline]
    // A closure might not be inlined, and would then lose the SIMD level.
    #[allow(clippy::manual_map)]
    pub fn gradient_from(
        &self,
        formula: &impl Formula,
    ) -> Result<Option<[Triple<Lanes>; 3]>, ForceError> {
        let scene = &self.scene;
        dispatch!(scene.level, simd => Ok(match formula.gradient(&WidePoint { scene, simd })? {
            Some([x, y, z]) => Some([x.store(), y.store(), z.store()]),
            None => None,
        }))
    }

    /// Writes a formula's switching functions at all the points, with the run's SIMD level.
    #[inline]
    pub fn switching_from(
        &self,
        formula: &impl Formula,
        values: &mut [Lanes],
    ) -> Result<(), ForceError> {
        let scene = &self.scene;
        dispatch!(scene.level, simd => formula.switching(&WidePoint { scene, simd }, values))
    }
}

struct WidePoint<'a, S: Simd> {
    scene: &'a Scene<'a>,
    simd: S,
}

impl<S: Simd> Sealed for WidePoint<'_, S> {
    #[inline(always)]
    fn first(&self) -> Context<'_> {
        Context {
            scene: *self.scene,
            lane: 0,
        }
    }
}

impl<S: Simd> Point for WidePoint<'_, S> {
    type Real = Wide<S>;

    #[inline(always)]
    fn elapsed_s(&self) -> Wide<S> {
        self.scene.points.all_elapsed_s(self.simd)
    }

    #[inline(always)]
    fn position_km(&self) -> Triple<Wide<S>> {
        self.scene.points.position_km.load(self.simd)
    }

    #[inline(always)]
    fn velocity_km_s(&self) -> Triple<Wide<S>> {
        self.scene.points.velocity_km_s.load(self.simd)
    }

    #[inline(always)]
    fn mass_kg(&self) -> Wide<S> {
        Wide::load(self.simd, &self.scene.points.mass_kg)
    }

    #[inline(always)]
    fn sky(&self, quantity: Quantity) -> Result<Triple<Wide<S>>, ForceError> {
        Ok(self.scene.sky(quantity)?.load(self.simd))
    }
}

impl fmt::Debug for Batch<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Batch")
            .field("contexts", &Vec::from_iter(self.contexts()))
            .finish_non_exhaustive()
    }
}
