//! The coefficients of 8-stage Gauss–Legendre collocation, for each shape of step.

use std::sync::LazyLock;

use fearless_simd::Simd;

use super::Shape;
use crate::numeric::{LANES, Lanes, Matrix, Real, Triple, Wide};

/// The roots of the Legendre polynomial of degree 8, moved to the interval from 0 to 1.
const NODES: [f64; LANES] = [
    0.019_855_071_751_231_884,
    0.101_666_761_293_186_64,
    0.237_233_795_041_835_5,
    0.408_282_678_752_175_1,
    0.591_717_321_247_825,
    0.762_766_204_958_164_5,
    0.898_333_238_706_813_4,
    0.980_144_928_248_768_1,
];
const WEIGHTS: [f64; LANES] = [
    0.050_614_268_145_188_13,
    0.111_190_517_226_687_24,
    0.156_853_322_938_943_63,
    0.181_341_891_689_181,
    0.181_341_891_689_181,
    0.156_853_322_938_943_63,
    0.111_190_517_226_687_24,
    0.050_614_268_145_188_13,
];

/// Every map acts on the accelerations at the stages, for a step of length 1.
pub(crate) struct Collocation {
    pub times: Lanes,
    pub velocity_weights: Lanes,
    pub position_weights: Lanes,
    pub to_velocities: Matrix,
    pub to_positions: Matrix,
    /// To the Legendre coefficients of what the step integrates.
    pub to_spectrum: Matrix,
}

pub(crate) struct Collocations {
    shapes: [Collocation; Shape::ALL.len()],
    /// To the coefficients of a [`Curve`](super::Curve), for a step with no flat end.
    pub to_curve: Matrix,
}

pub(crate) static COLLOCATIONS: LazyLock<Collocations> = LazyLock::new(|| {
    let shapes = Shape::ALL.map(Collocation::new);
    let plain: &Collocation = &shapes[Shape::Plain as usize];
    let to_powers = Matrix::to_powers(&NODES);
    let to_curve = Matrix::from_fn(|power, stage| {
        let bend = |node: usize| plain.to_positions.entry(node, stage) / NODES[node].powi(2);
        (0..LANES)
            .map(|node| to_powers.entry(power, node) * bend(node))
            .sum()
    });
    Collocations { shapes, to_curve }
});

impl Collocations {
    #[inline(always)]
    pub fn of(&self, shape: Shape) -> &Collocation {
        &self.shapes[shape as usize]
    }
}

impl Collocation {
    /// The weights of the position and of the velocity, when a share of the step's time has passed.
    pub fn weights_at(shape: Shape, share: f64) -> [Lanes; 2] {
        let (end, mut weights) = (shape.variable_at(share), [Lanes::default(); 2]);
        let rates = NODES.map(|node| shape.time_and_rate(node).1);
        for (node, weight) in NODES.iter().zip(WEIGHTS) {
            let (u, left) = (end * node, share - shape.time_and_rate(end * node).0);
            for stage in 0..LANES {
                let term = end * weight * rates[stage] * lagrange(stage, u);
                weights[0].0[stage] += term * left;
                weights[1].0[stage] += term;
            }
        }
        weights
    }

    /// The quadrature's error in the mean of `acceleration_km_s2`, and the size of that acceleration.
    ///
    /// The error is about the Legendre coefficient of degree 16, which is extrapolated from the
    /// decay of the eight that are known. They go in pairs, since symmetry can empty every other one.
    #[inline(always)]
    pub fn error_and_size_km_s2<S: Simd>(
        &self,
        acceleration_km_s2: Triple<Wide<S>>,
        least_decay: f64,
    ) -> (f64, f64) {
        let spectrum = self.to_spectrum.apply_to_each(acceleration_km_s2);
        let power = spectrum.norm_squared();
        let [first, _, second, _, third, _, last, _] = (power + power.rotated()).store().0;
        let size = (first + second).sqrt();
        // Rounding does not decay, and a tail this small has long been resolved.
        if last <= 1e-24 * (first + second) {
            return (0.0, size);
        }
        let decay = (last / third)
            .max((last / second).sqrt())
            .max(least_decay)
            .min(1.0);
        (decay * decay * (last * decay).sqrt(), size)
    }

    fn new(shape: Shape) -> Self {
        let time = |u| shape.time_and_rate(u).0;
        let rate = |stage: usize| shape.time_and_rate(NODES[stage]).1;
        // The quadrature itself is exact for these integrals, from 0 to the node of `row`.
        let integral = |row: usize, stage: usize, weight: &dyn Fn(f64) -> f64| {
            let term = |(node, share): (&f64, f64)| {
                let u = NODES[row] * node;
                share * weight(u) * lagrange(stage, u)
            };
            NODES[row] * rate(stage) * NODES.iter().zip(WEIGHTS).map(term).sum::<f64>()
        };
        let velocity_weights = Lanes::from_fn(|stage| WEIGHTS[stage] * rate(stage));
        Self {
            times: Lanes(NODES.map(time)),
            velocity_weights,
            position_weights: Lanes::from_fn(|stage| {
                velocity_weights.0[stage] * (1.0 - time(NODES[stage]))
            }),
            to_velocities: Matrix::from_fn(|row, stage| integral(row, stage, &|_| 1.0)),
            to_positions: Matrix::from_fn(|row, stage| {
                integral(row, stage, &|u| time(NODES[row]) - time(u))
            }),
            to_spectrum: Matrix::from_fn(|degree, stage| {
                let value = legendre(degree, 2.0 * NODES[stage] - 1.0);
                (2 * degree + 1) as f64 * velocity_weights.0[stage] * value
            }),
        }
    }
}

fn lagrange(stage: usize, u: f64) -> f64 {
    let product = |at: f64| -> f64 {
        let others = (0..LANES).filter(|other| *other != stage);
        others.map(|other| at - NODES[other]).product()
    };
    product(u) / product(NODES[stage])
}

fn legendre(degree: usize, x: f64) -> f64 {
    let raise = |(current, previous): (f64, f64), below: usize| {
        let below = below as f64;
        let next = ((2.0 * below + 1.0) * x * current - below * previous) / (below + 1.0);
        (next, current)
    };
    (0..degree).fold((1.0, 0.0), raise).0
}
