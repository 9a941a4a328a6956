//! States between those of a segment.

use std::f64::consts::PI;

use hifitime::{Epoch, TimeUnits};
use orbitrace_environment::time::seconds_of;
use orbitrace_environment::{Constants, Conventions};

use super::newton::{approximations, steadiest};
use crate::{Ephemeris, Record, Segment};

const LAGRANGE_NODES: usize = 14;
const HERMITE_NODES: usize = 8;
/// A node nearer to another than this share of its distance would only magnify rounding.
const MIN_SEPARATION: f64 = 0.05;
const MAX_NODES_TRIED: usize = 1000;
/// An interval this many times longer than those on both sides is a gap.
const GAP_RATIO: f64 = 5.0;
/// Beyond this, other methods than the first are tried.
const GOOD_ENOUGH_KM: f64 = 1e-9;
/// Files round their epochs by about so much, so the span is taken to reach that far.
pub(super) const REACH_NS: i64 = 1500;

/// A state of a segment, at an epoch that it need not list.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// Where the segment has no velocities, this one is the slope of the positions.
    pub record: Record,
    /// The likely error of the position. It is zero at a listed epoch.
    pub error_km: f64,
    /// The same for the velocity.
    pub velocity_error_km_s: f64,
}

impl Ephemeris {
    /// The state at an epoch, and the segment whose centre and frame it has.
    ///
    /// At a boundary it is the later segment's. In a gap and beyond the ends there is none.
    pub fn state_at(&self, epoch: Epoch) -> Option<(&Segment, Estimate)> {
        let mut segments = self.segments.iter().rev();
        segments.find_map(|segment| Some((segment, segment.state_at(epoch)?)))
    }
}

/// Which nodes join the two that enclose the epoch.
#[derive(Clone, Copy, PartialEq)]
enum Stencil {
    Nearest,
    Earlier,
    Later,
}

impl Segment {
    /// The state at an epoch within the [span](Self::span), unless that lies in a gap.
    ///
    /// It is by the method and the degree that converge best there, whatever the file recommends.
    pub fn state_at(&self, epoch: Epoch) -> Option<Estimate> {
        let ([start, stop], reach) = (self.span()?, REACH_NS.nanoseconds());
        if epoch < start - reach || epoch > stop + reach {
            return None;
        }
        let last = self.records.len() - 1;
        let after = self
            .records
            .partition_point(|it| it.epoch <= epoch)
            .max(1)
            .min(last);
        let mut pair = [after.saturating_sub(1), after];
        pair.sort_by_key(|index| (self.records[*index].epoch - epoch).abs());
        let nearest = &self.records[pair[0]];
        let is_listed = nearest.epoch == epoch;
        if last == 0 || (is_listed && self.has_velocity) {
            let later_s = seconds_of(epoch - nearest.epoch);
            return Some(Estimate {
                record: Record {
                    epoch,
                    position_km: (nearest.position() + nearest.velocity() * later_s).into(),
                    ..*nearest
                },
                error_km: 0.0,
                velocity_error_km_s: if self.has_velocity {
                    0.0
                } else {
                    f64::INFINITY
                },
            });
        }
        if self.is_gap(after) && (nearest.epoch - epoch).abs() > reach {
            return None;
        }
        let mut best = self.by_polynomial(epoch, pair, Stencil::Nearest)?;
        // At a listed epoch only the velocity is in question.
        let error = |it: &Estimate| {
            if is_listed {
                it.velocity_error_km_s
            } else {
                it.error_km
            }
        };
        if error(&best) > GOOD_ENOUGH_KM {
            // A manoeuvre that the file does not mark spoils the nodes of one side.
            let sides =
                [Stencil::Earlier, Stencil::Later].map(|it| self.by_polynomial(epoch, pair, it));
            for other in sides
                .into_iter()
                .chain([self.by_coasting(epoch, pair)])
                .flatten()
            {
                if 10.0 * error(&other) < error(&best) {
                    best = other;
                }
            }
        }
        Some(best).filter(|it| {
            it.record.position().norm().is_finite() && it.record.velocity().norm().is_finite()
        })
    }

    fn step_s(&self, before: usize) -> f64 {
        seconds_of(self.records[before + 1].epoch - self.records[before].epoch)
    }

    /// Whether states are missing just before the one at `after`.
    fn is_gap(&self, after: usize) -> bool {
        let mut around = (after.saturating_sub(4)..(after + 3).min(self.records.len() - 1))
            .filter(|it| it + 1 != after);
        let is_inner = after > 2 && after + 2 < self.records.len();
        is_inner && around.all(|before| GAP_RATIO * self.step_s(before) < self.step_s(after - 1))
    }

    fn gm_km3_s2(&self) -> f64 {
        Constants::of(Conventions::Iers).gm_km3_s2(self.center)
    }

    /// How fast the spacecraft goes round.
    fn rate_rad_s(&self, record: &Record) -> f64 {
        let radius_km = record.position().norm();
        if self.has_velocity && !self.frame.spins() {
            record.velocity().norm() / radius_km
        } else {
            (self.gm_km3_s2() / radius_km.powi(3)).sqrt()
        }
    }

    /// The nodes, nearest first, each with its time from the epoch.
    fn nodes(&self, epoch: Epoch, pair: [usize; 2], stencil: Stencil) -> Vec<(f64, &Record)> {
        let timed = |index: usize| {
            (
                seconds_of(self.records[index].epoch - epoch),
                &self.records[index],
            )
        };
        let (low, high) = (pair[0].min(pair[1]), pair[0].max(pair[1]));
        let mut earlier = (0..if stencil == Stencil::Later { 0 } else { low })
            .rev()
            .map(timed)
            .peekable();
        let mut later = (high + 1..if stencil == Stencil::Earlier {
            0
        } else {
            self.records.len()
        })
            .map(timed)
            .peekable();
        let mut nodes = pair.map(timed).to_vec();
        for _ in 0..MAX_NODES_TRIED {
            let next_s = later.peek().map_or(f64::INFINITY, |it| it.0);
            let Some(node) = earlier
                .next_if(|it| -it.0 <= next_s)
                .or_else(|| later.next())
            else {
                break;
            };
            if nodes
                .iter()
                .all(|it| (it.0 - node.0).abs() > MIN_SEPARATION * node.0.abs())
            {
                nodes.push(node);
            }
            if nodes.len() == LAGRANGE_NODES {
                break;
            }
        }
        nodes
    }

    fn by_polynomial(&self, epoch: Epoch, pair: [usize; 2], stencil: Stencil) -> Option<Estimate> {
        let nodes = self.nodes(epoch, pair, stencil);
        let (offset_s, nearest) = nodes[0];
        // Differences from the nearest position keep their digits.
        let place = |(time_s, it): &(f64, &Record), slope| {
            (*time_s, it.position() - nearest.position(), slope)
        };
        let mut states = approximations(nodes.iter().map(|node| place(node, None)));
        let (mut index, mut error_km) = steadiest(&states, usize::from(offset_s == 0.0))?;
        if self.has_velocity {
            let velocities = approximations(
                nodes
                    .iter()
                    .map(|(time_s, it)| (*time_s, it.velocity(), None)),
            );
            states
                .iter_mut()
                .zip(velocities)
                .for_each(|(state, velocity)| state[1] = velocity[0]);
            // Hermite's converge faster, unless the velocities are rough or do not fit the positions.
            let with_slopes = nodes
                .iter()
                .take(HERMITE_NODES)
                .map(|node| place(node, Some(node.1.velocity())));
            let hermite = approximations(with_slopes);
            if let Some(better) = steadiest(&hermite, 0).filter(|it| it.1 < error_km) {
                ((index, error_km), states) = (better, hermite);
            }
        }
        let mut velocity_error_km_s = (states[index][1] - states[index - 1][1]).norm();
        let rate_rad_s = self.rate_rad_s(nearest).max(self.rate_rad_s(nodes[1].1));
        if offset_s == 0.0 {
            error_km = 0.0;
        }
        if rate_rad_s * (nodes[1].0 - offset_s).abs() > PI {
            // With under two states an orbit, polynomials may agree and still know nothing.
            let (radius_km, angle_rad) = (
                nearest.position().norm(),
                (rate_rad_s * offset_s.abs()).min(1.0),
            );
            let known = if self.has_velocity { angle_rad } else { 1.0 };
            error_km = error_km.max(radius_km * angle_rad * known);
            velocity_error_km_s = velocity_error_km_s.max(radius_km * rate_rad_s * known);
        }
        let record = Record {
            epoch,
            elapsed_s: nearest.elapsed_s - offset_s,
            position_km: (nearest.position() + states[index][0]).into(),
            velocity_km_s: states[index][1].into(),
        };
        Some(Estimate {
            record,
            error_km,
            velocity_error_km_s,
        })
    }

    /// Along the Keplerian orbit of the nearest state. Its miss of the other shows what else acts.
    fn by_coasting(&self, epoch: Epoch, pair: [usize; 2]) -> Option<Estimate> {
        let [nearest, other] = pair.map(|index| &self.records[index]);
        let (later_s, step_s) = (
            seconds_of(epoch - nearest.epoch),
            seconds_of(other.epoch - nearest.epoch),
        );
        let is_inertial = self.has_velocity && !self.frame.spins();
        let arrival = nearest
            .coasted(self.gm_km3_s2(), step_s)
            .filter(|_| is_inertial)?;
        let rate_rad_s = self.rate_rad_s(nearest).max(step_s.abs().recip());
        let miss_km = (arrival.position() - other.position()).norm()
            + (arrival.velocity() - other.velocity()).norm() / rate_rad_s;
        let velocity_error_km_s =
            2.0 * miss_km / step_s.abs() * (rate_rad_s * later_s.abs()).min(1.0);
        Some(Estimate {
            record: Record {
                epoch,
                ..nearest.coasted(self.gm_km3_s2(), later_s)?
            },
            error_km: velocity_error_km_s * later_s.abs(),
            velocity_error_km_s,
        })
    }
}
