use std::fmt;
use std::sync::Arc;

use orbitrace_dynamics::generic::{Formula, Point, Real, Triple};
use orbitrace_dynamics::{Context, Dependence, ForceError, ForceModel};
use orbitrace_environment::Body;

use super::arguments::Arguments;
use super::corrections::{DIURNAL, SEMIDIURNAL, ZONAL};
use super::{MeanPole, force_of_terms, pole, require_earth};
use crate::series::{Terms, VaryingSeries, complex_product};
use crate::{GravityField, Harmonics, TideSystem};

/// The anelastic Love numbers of table 6.3, by order. Those of degree 2 are complex.
#[expect(clippy::approx_constant, reason = "k22 is near log 2 by chance")]
const LOVE_2: [[f64; 2]; 3] = [[0.30190, 0.0], [0.29830, -0.00144], [0.30102, -0.00130]];
const LOVE_3: [f64; 4] = [0.093, 0.093, 0.093, 0.094];
/// The response in degree 4 to the tide of degree 2.
const LOVE_PLUS: [f64; 3] = [-0.00089, -0.00080, -0.00057];
/// GMAT has the elastic values of the last, and only the real parts of the first.
const ELASTIC_LOVE_PLUS: [f64; 3] = [-0.00087, -0.00079, -0.00057];
/// A C20 below this holds the permanent tide: it lies halfway between the two systems' values.
const ZERO_TIDE_C20: f64 = -4.841_67e-4;
/// The permanent part of the tide-raising potential, as a C20: A₀H₀ of equation 6.14.
const PERMANENT_TIDE: f64 = 4.4228e-8 * -0.31460;

/// The tides that the Sun and the Moon raise in the solid Earth, and its pole tide.
///
/// These are steps 1 and 2 of section 6.2 of the IERS Conventions (2010), and section 6.4.
/// The default suits a tide-free field.
#[derive(Clone)]
pub struct SolidTides {
    tide_system: Option<TideSystem>,
    /// What the field's C20 points to.
    evident_system: Option<TideSystem>,
    pole_tide: bool,
    mean_pole: MeanPole,
    /// In GMAT's form, the degree and the order at which the tides are cut with the field.
    gmat_size: Option<[usize; 2]>,
    series: Arc<VaryingSeries>,
}

impl Default for SolidTides {
    fn default() -> Self {
        Self {
            tide_system: Some(TideSystem::TideFree),
            evident_system: None,
            pole_tide: true,
            mean_pole: MeanPole::default(),
            gmat_size: None,
            series: Arc::new(VaryingSeries::new(4, 3)),
        }
    }
}

impl SolidTides {
    /// The tides, less the permanent part that `field` already holds.
    ///
    /// A field whose tide system is unknown is taken to be tide-free, with a warning.
    pub fn for_field(field: &GravityField) -> Self {
        Self {
            tide_system: field.tide_system(),
            evident_system: field.evident_tide_system(),
            ..Self::default()
        }
    }

    /// GMAT's `SolidAndPole`, which follows the 2003 edition and has the ocean pole tide too.
    ///
    /// Without the pole tide it is GMAT's `Solid`, which also lacks step 2.
    #[doc(hidden)]
    pub fn as_in_gmat(harmonics: &Harmonics) -> Self {
        let field = harmonics.field();
        let c20 = field.file.coefficients.get(2).map_or(0.0, |row| row[0][0]);
        let evident = if c20 < ZERO_TIDE_C20 {
            TideSystem::ZeroTide
        } else {
            TideSystem::TideFree
        };
        Self {
            tide_system: field.tide_system().or(Some(evident)),
            gmat_size: Some([harmonics.degree(), harmonics.order()]),
            ..Self::default()
        }
    }

    /// Leaves out the pole tide.
    #[must_use]
    pub fn without_pole_tide(self) -> Self {
        Self {
            pole_tide: false,
            ..self
        }
    }

    /// Counts the pole tide's wobble from another pole than that of 2010.
    #[must_use]
    pub fn with_mean_pole(self, mean_pole: MeanPole) -> Self {
        Self { mean_pole, ..self }
    }

    /// The pole from which the pole tide counts the wobble.
    pub fn mean_pole(&self) -> MeanPole {
        self.mean_pole
    }

    /// Whether the pole tide is on.
    pub fn has_pole_tide(&self) -> bool {
        self.pole_tide
    }

    /// The part of the field's normalised C20 that these tides leave out, because the field holds it.
    #[doc(hidden)]
    pub fn permanent_tide_in_field(&self) -> f64 {
        match self.tide_system {
            None | Some(TideSystem::TideFree) => 0.0,
            Some(TideSystem::ZeroTide) => PERMANENT_TIDE * LOVE_2[0][0],
            Some(TideSystem::MeanTide) => PERMANENT_TIDE * (1.0 + LOVE_2[0][0]),
        }
    }
}

/// ΔC and ΔS of degrees 2 to 4, by order.
struct Changes<T>([[[T; 2]; 4]; 3]);

impl<T: Real> Terms<T> for Changes<T> {
    #[inline(always)]
    fn at(&self, degree: usize, order: usize) -> [T; 2] {
        self.0[degree - 2][order]
    }
}

impl<T: Real> Changes<T> {
    #[inline(always)]
    fn add(&mut self, degree: usize, order: usize, [c, s]: [T; 2], factor: T) {
        let sum = &mut self.0[degree - 2][order];
        *sum = [c.times_plus(factor, sum[0]), s.times_plus(factor, sum[1])];
    }

    /// Step 1 (equations 6.6 and 6.7), for a body at an Earth-fixed position in Earth radii.
    #[inline(always)]
    fn add_body(&mut self, position: Triple<T>, mass_ratio: f64, is_gmat: bool) {
        let ratio = position.norm().recip();
        let Triple { x, y, z } = position * ratio;
        let (one, square) = (z.constant(1.0), z * z);
        let twice = complex_product([x, y], [x, y]);
        let powers = [
            [one, z.constant(0.0)],
            [x, y],
            twice,
            complex_product(twice, [x, y]),
        ];
        // The normalised Legendre functions, without their powers of the latitude's cosine.
        let second = [
            (square * 3.0 - 1.0) * 1.25_f64.sqrt(),
            z * 15_f64.sqrt(),
            one * 3.75_f64.sqrt(),
        ];
        let third = [
            (square * 5.0 - 3.0) * z * 1.75_f64.sqrt(),
            (square * 5.0 - 1.0) * 2.625_f64.sqrt(),
            z * 26.25_f64.sqrt(),
            one * 4.375_f64.sqrt(),
        ];
        let strength = ratio * ratio * ratio * mass_ratio;
        for order in 0..3 {
            let (size, [real, imaginary]) = (strength * second[order] / 5.0, LOVE_2[order]);
            let (lag, plus) = if is_gmat {
                (0.0, ELASTIC_LOVE_PLUS)
            } else {
                (-imaginary, LOVE_PLUS)
            };
            let lagged = complex_product(powers[order], [one * real, one * lag]);
            self.add(2, order, lagged, size);
            self.add(4, order, powers[order], size * plus[order]);
        }
        for order in 0..4 {
            let size = strength * ratio * third[order] * (LOVE_3[order] / 7.0);
            self.add(3, order, powers[order], size);
        }
    }

    /// Step 2 (equations 6.8).
    #[inline(always)]
    fn add_corrections(&mut self, arguments: &Arguments<T>) {
        let zero = self.0[0][0][0].constant(0.0);
        let unit = self.0[0][0][0].constant(1e-12);
        for (order, waves) in [&ZONAL[..], &DIURNAL, &SEMIDIURNAL].into_iter().enumerate() {
            let (mut real, mut imaginary) = (zero, zero);
            for &(doodson, in_phase, out_of_phase) in waves {
                let amplitude = [zero.constant(in_phase), zero.constant(out_of_phase)];
                let wave = complex_product(amplitude, arguments.phase(doodson));
                (real, imaginary) = (real + wave[0], imaginary + wave[1]);
            }
            let change = match order {
                0 => [real, zero],
                1 => [imaginary, real],
                _ => [real, -imaginary],
            };
            self.add(2, order, change, unit);
        }
    }
}

impl Formula for SolidTides {
    #[inline(always)]
    fn force<P: Point>(&self, point: &P) -> Result<Triple<P::Real>, ForceError> {
        let (constants, axes) = (point.constants(), point.body_axes(Body::Earth)?);
        let zero = point.mass_kg().constant(0.0);
        let mut changes = Changes([[[zero; 2]; 4]; 3]);
        changes.0[0][0][0] = zero - self.permanent_tide_in_field();
        let per_km = zero.constant(constants.radius_km(Body::Earth).recip());
        for body in [Body::Moon, Body::Sun] {
            let position = axes.from_inertial(point.body_position_km(body)?) * per_km;
            changes.add_body(
                position,
                constants.gm_km3_s2(body) / constants.gm_km3_s2(Body::Earth),
                self.gmat_size.is_some(),
            );
        }
        if self.pole_tide || self.gmat_size.is_none() {
            changes.add_corrections(&Arguments::new(point.tt_days(), &axes));
        }
        if self.pole_tide {
            let [first, second] = match self.gmat_size {
                Some(_) => pole::gmat_wobble_arcsec(point),
                None => pole::wobble_arcsec(point, self.mean_pole)?,
            };
            let change = [first + second * 0.0115, second - first * 0.0115];
            changes.add(2, 1, change, zero.constant(-1.333e-9));
            if self.gmat_size.is_some() {
                let ocean = [
                    (first - second * 0.01737) * 2.2344,
                    (second - first * 0.03351) * 1.768,
                ];
                changes.add(2, 1, ocean, zero.constant(-1e-10));
            }
        }
        if let Some([degree, order]) = self.gmat_size {
            for row in 0..3 {
                let kept = if row + 2 > degree {
                    0
                } else {
                    (order + 1).min(4)
                };
                changes.0[row][kept..].fill([zero; 2]);
            }
        }
        Ok(force_of_terms(point, &axes, &self.series, &changes))
    }
}

impl ForceModel for SolidTides {
    fn name(&self) -> &str {
        "solid_tides"
    }

    fn dependence(&self) -> Dependence {
        Dependence::Position
    }

    fn check(&self, start: &Context<'_>) -> Result<(), ForceError> {
        require_earth("solid_tides", start)
    }

    fn warnings(&self, _start: &Context<'_>) -> Vec<String> {
        let evidence = self.evident_system.map_or(String::new(), |system| {
            format!(", and its C20 is typical of {}", system.name())
        });
        let doubt = match self.tide_system {
            None => format!(
                "does not state its tide system{evidence}; the solid tides take it to be tide_free"
            ),
            Some(stated) if self.evident_system.is_some_and(|it| it != stated) => {
                format!(
                    "has the tide system {}{evidence}; the solid tides go by the former",
                    stated.name()
                )
            }
            Some(_) => return Vec::new(),
        };
        vec![format!(
            "the gravity field {doubt}, and the wrong system moves a low orbit by 4 to 15 m in a day; \
             set the field's tide_system to say which it is"
        )]
    }

    orbitrace_dynamics::evaluate_by_formula!();
}

impl fmt::Debug for SolidTides {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("SolidTides")
            .field("tide_system", &self.tide_system)
            .field("pole_tide", &self.pole_tide)
            .finish_non_exhaustive()
    }
}
