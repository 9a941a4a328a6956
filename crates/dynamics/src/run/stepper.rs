//! Takes one step that meets the tolerance, and ends it on the first switch that it comes to.

use super::evaluator::switch_values;
use super::root_finder::{Crossing, Functions, RootFinder};
use super::step_controller::{STRETCH, StepController};
use super::{Evaluator, Regime, Statistics, System};
use crate::force::{Edge, Points};
use crate::integrator::{Attempt, DenseOutput, Node, Shape, forecast};
use crate::numeric::{LANES, Lanes};
use crate::{Error, Side};

/// How near a step must end to a jump: 10 mm/s² over this time is 1e-11 m/s.
const BREAK_TOLERANCE_S: f64 = 1e-9;
/// The same for a cusp, where the error goes as the 2.5th power: 1e-12 of a low penumbra's impulse.
const CUSP_TOLERANCE_S: f64 = 1e-4;
/// After this many tries at one switch, rounding in its function is what moves the zero.
const PRECISE_AIMS: u32 = 6;
const MAX_AIMS: u32 = 40;
/// Over less than this the forecast is exact, and a search could see nothing but rounding.
const BRIEF_S: f64 = 1e-3;

pub(super) enum Outcome {
    /// A step, and the switch on which it ends.
    Step(Shape, Option<Crossing>),
    /// A switch at the very start.
    Switch(Crossing),
}

pub(super) struct Stepper<'a> {
    pub evaluator: Evaluator<'a>,
    pub controller: &'a mut StepController,
    pub statistics: &'a mut Statistics,
    pub start: &'a Node,
    pub on_cusp: bool,
    pub max_step_s: f64,
    /// Asks for a brief step that heeds no kink. The force is continuous there, so that costs nothing.
    pub skips_kinks: bool,
}

struct Switches<'a> {
    system: &'a System,
    regime: &'a Regime,
    skips_kinks: bool,
}

impl Functions for Switches<'_> {
    fn sides(&self) -> &[Side] {
        &self.regime.sides
    }

    fn name(&self, index: usize) -> &str {
        &self.system.switches[index].0.name
    }

    /// A wing turns over in an instant when the Sun passes through its axis, and its faces swap.
    fn may_jump(&self, index: usize) -> bool {
        self.system.switches[index].0.edge == Edge::Kink
    }

    fn sample(&self, points: &Points, values: &mut [Lanes]) -> Result<(), Error> {
        switch_values(self.system, self.regime, points, values)?;
        if self.skips_kinks {
            for (index, (switch, _)) in self.system.switches.iter().enumerate() {
                if switch.edge == Edge::Kink {
                    values[index] = Lanes([self.regime.sides[index].sign(); LANES]);
                }
            }
        }
        Ok(())
    }
}

impl Stepper<'_> {
    pub fn step(&mut self, attempt: &mut Attempt) -> Result<Outcome, Error> {
        let (system, start) = (self.evaluator.system, self.start);
        let (radius_km, speed_km_s) = start.scales(system.gm_km3_s2);
        let scale_s = radius_km / speed_km_s;
        let remaining_s = (system.end_s - start.elapsed_s).abs();
        let (length_s, horizon_s) = self.controller.length_and_horizon_s(scale_s);
        self.max_step_s = self.max_step_s.min(self.evaluator.resolving_step_s(start)?);
        let horizon_s = match self.skips_kinks {
            true => BRIEF_S,
            false => (horizon_s.min(remaining_s).min(2.0 * self.max_step_s)).max(BRIEF_S),
        };

        // Aiming at a switch on the forecast saves evaluating the forces for a step that overshoots.
        let mut guess = forecast(
            system.level(),
            start,
            system.sense() * horizon_s,
            system.gm_km3_s2,
        );
        let mut length_s = length_s
            .min(self.max_step_s)
            .min(guess.length_s.abs())
            .min(remaining_s);
        let mut aim = self.search(&guess, None)?;
        let (foreseen, mut aims) = (aim, 0);
        while aims < MAX_AIMS {
            if let Some(crossing) = aim
                && crossing.offset_s.abs() <= self.resolution_s(self.at_once_s(crossing))
            {
                return Ok(Outcome::Switch(crossing));
            }
            let shape;
            (length_s, aim, shape) = self.plan(length_s, aim);
            let end_s = if length_s >= remaining_s {
                system.end_s
            } else {
                start.elapsed_s + system.sense() * length_s
            };
            let method = system.method();
            method.attempt(&mut self.evaluator, start, &guess, end_s, shape, attempt)?;
            if attempt.error > 1.0 || attempt.error.is_nan() {
                self.statistics.rejected_steps += 1;
                length_s = self.shorten_s(length_s, attempt.error, shape, scale_s);
                if length_s < self.resolution_s(BREAK_TOLERANCE_S) {
                    return Err(self.collapse());
                }
                continue;
            }

            let is_foreseen = aims == 0
                && attempt.follows_guess
                && length_s < remaining_s
                && foreseen.is_none_or(|crossing| self.is_placed(crossing, aim, length_s));
            if length_s >= BRIEF_S && !is_foreseen {
                aim = self.search(&attempt.curve, aim.map(|crossing| crossing.index))?;
            }
            aims += 1;
            match aim {
                Some(crossing) if !self.ends_on(crossing, attempt, shape, aims) => {
                    (length_s, guess) = (crossing.offset_s.abs(), attempt.curve);
                }
                _ => {
                    let factor = method.step_factor(attempt.error);
                    self.controller.accept(length_s, factor, scale_s);
                    return Ok(Outcome::Step(shape, aim));
                }
            }
        }
        let name = aim.map_or("a switch", |crossing| {
            &system.switches[crossing.index].0.name
        });
        let cause = "its zero moves with every try; make its function continuous";
        Err(Error::from_model(name, start.elapsed_s, cause.into()))
    }

    /// The length to try after a rejection.
    fn shorten_s(&mut self, length_s: f64, error: f64, shape: Shape, scale_s: f64) -> f64 {
        let method = self.evaluator.system.method();
        if shape == Shape::Plain {
            return self
                .controller
                .shorten_s(length_s, method.step_factor(error), scale_s);
        }
        let factor = method.flat_step_factor(error);
        let length_s = self.controller.shorten_s(length_s, factor, scale_s);
        self.controller.bound_flat_steps(length_s);
        length_s
    }

    /// Whether the forecast has surely put a zero beyond the step, or well enough on its end.
    fn is_placed(&self, foreseen: Crossing, aim: Option<Crossing>, length_s: f64) -> bool {
        match (aim, self.edge(foreseen)) {
            (None, _) => foreseen.offset_s.abs() - foreseen.uncertainty_s > length_s + BRIEF_S,
            (Some(_), Edge::Cusp(_) | Edge::Kink) => {
                foreseen.uncertainty_s < 0.1 * CUSP_TOLERANCE_S
            }
            _ => false,
        }
    }

    /// The length and shape of a step toward a switch, and the switch if the step reaches it.
    fn plan(&self, length_s: f64, ahead: Option<Crossing>) -> (f64, Option<Crossing>, Shape) {
        let shape = if self.on_cusp {
            Shape::FlatStart
        } else {
            Shape::Plain
        };
        let Some(crossing) = ahead else {
            return (length_s, None, shape);
        };
        let (distance_s, cusp) = (crossing.offset_s.abs(), self.is_cusp_ahead(crossing));
        let reaches = distance_s <= (STRETCH * length_s).min(self.max_step_s);
        let is_short = distance_s <= self.controller.max_flat_step_s();
        match (reaches, cusp) {
            (true, false) => (distance_s, ahead, shape),
            (true, true) if is_short && !self.on_cusp => (distance_s, ahead, Shape::FlatEnd),
            // Any nearer, and the cusp would spoil the step's convergence unseen.
            (_, true) => (length_s.min(0.5 * distance_s), None, shape),
            (false, false) => (length_s, None, shape),
        }
    }

    fn search(
        &mut self,
        curve: &DenseOutput,
        expected: Option<usize>,
    ) -> Result<Option<Crossing>, Error> {
        let Evaluator {
            system,
            regime,
            workspace,
            ..
        } = &mut self.evaluator;
        let mut search = RootFinder {
            level: system.level(),
            functions: &Switches {
                system,
                regime,
                skips_kinks: self.skips_kinks,
            },
            start: self.start,
            curve,
            workspace,
        };
        let remaining_s = (system.end_s - self.start.elapsed_s).abs();
        let found = search.first([0.0, curve.length_s], expected)?;
        Ok(found.filter(|crossing| crossing.offset_s.abs() <= remaining_s))
    }

    /// `tolerance_s`, or the spacing of the numbers that count the time if that is more.
    fn resolution_s(&self, tolerance_s: f64) -> f64 {
        tolerance_s.max(2.0 * f64::EPSILON * self.start.elapsed_s.abs())
    }

    fn edge(&self, crossing: Crossing) -> Edge {
        self.evaluator.system.switches[crossing.index].0.edge
    }

    /// How near a switch must be to need no step. Opposite panels have kinks microseconds apart.
    fn at_once_s(&self, crossing: Crossing) -> f64 {
        if self.edge(crossing) == Edge::Kink {
            CUSP_TOLERANCE_S
        } else {
            BREAK_TOLERANCE_S
        }
    }

    fn is_cusp_ahead(&self, crossing: Crossing) -> bool {
        self.edge(crossing) == Edge::Cusp(self.evaluator.regime.sides[crossing.index])
    }

    fn ends_on(&self, crossing: Crossing, attempt: &Attempt, shape: Shape, aims: u32) -> bool {
        let tolerance_s = match self.edge(crossing) {
            _ if aims > PRECISE_AIMS => BRIEF_S,
            Edge::Cusp(_) | Edge::Kink => CUSP_TOLERANCE_S,
            Edge::Break | Edge::Surface(_) | Edge::Limit => BREAK_TOLERANCE_S,
        };
        (crossing.offset_s - attempt.curve.length_s).abs() <= self.resolution_s(tolerance_s)
            && (shape == Shape::FlatEnd || !self.is_cusp_ahead(crossing))
    }

    #[cold]
    fn collapse(&self) -> Error {
        self.evaluator
            .check_forces(LANES)
            .err()
            .unwrap_or(Error::integration(
                self.start.elapsed_s,
                "no step is short enough to meet the tolerance",
                "look for a force that is huge here, or that jumps without declaring a switch",
            ))
    }
}
