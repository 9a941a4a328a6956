//! The sky over the span of one run, as polynomials that are fitted on demand.

mod frames;
mod sampling;

use std::fmt;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

use hifitime::Epoch;
use nalgebra::{Matrix3, Vector3};

use crate::{Body, Conventions, Environment, EphemerisError, Fit, body_to_inertial, time};

const DAY_S: f64 = 86_400.0;
const J2000_MJD: f64 = 51_544.5;

/// A vector that a [`Timeline`] can give.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[doc(hidden)]
pub enum Quantity {
    /// The geometric position of a body from the centre, in km.
    Position(Body),
    /// The unit vector of the Earth's pole of date, from the precession–nutation model alone.
    EarthPole,
    /// The unit vector about which a body turns. See [`body_to_inertial`].
    Axis(Body),
    /// The angle through which it has turned, and the two angles of its polar motion, in radians.
    Spin(Body),
    /// The x and y of the Earth's polar motion without its sub-daily terms, in radians, and a zero.
    DailyPolarMotion,
}

impl Quantity {
    /// The number of quantities.
    pub const COUNT: usize = 3 * Body::ALL.len() + 2;

    /// A number below [`Quantity::COUNT`] that no other quantity has.
    #[inline]
    pub fn index(self) -> usize {
        match self {
            Self::EarthPole => 0,
            Self::DailyPolarMotion => Self::COUNT - 1,
            Self::Position(body) => 3 * body as usize + 1,
            Self::Axis(body) => 3 * body as usize + 2,
            Self::Spin(body) => 3 * body as usize + 3,
        }
    }
}

/// Equal cells of elapsed time over a span, with one to spare at each end.
#[derive(Clone, Copy)]
struct Grid {
    first_s: f64,
    cell_s: f64,
    cells_per_s: f64,
    count: usize,
}

impl Grid {
    /// `boundary_s` is where any one cell begins, as whole seconds and a fraction.
    fn new(span_s: [f64; 2], boundary_s: (f64, f64), cell_s: f64) -> Self {
        let cells_before = ((span_s[0] - boundary_s.0 - boundary_s.1) / cell_s).floor() - 1.0;
        let first_s = (boundary_s.0 + cells_before * cell_s) + boundary_s.1;
        let count = ((span_s[1] - first_s) / cell_s) as usize + 2;
        Self {
            first_s,
            cell_s,
            cells_per_s: cell_s.recip(),
            count,
        }
    }

    #[inline]
    fn cell_at(&self, elapsed_s: f64) -> usize {
        (((elapsed_s - self.first_s) * self.cells_per_s) as usize).min(self.count - 1)
    }

    fn start_s(&self, cell: usize) -> f64 {
        self.first_s + cell as f64 * self.cell_s
    }
}

struct Table {
    grid: Grid,
    covered_s: [f64; 2],
    cells: Vec<OnceLock<Box<Result<Fit, EphemerisError>>>>,
}

/// The sky over the span of one run, as polynomials in the seconds since the run's epoch.
///
/// Each polynomial is fitted when it is first asked for, so a force need not declare what it uses.
/// The first request for a body checks that the ephemeris covers the whole span.
pub struct Timeline {
    environment: Environment,
    center: Body,
    epoch: Epoch,
    span_s: [f64; 2],
    /// The epoch's TT since J2000, as whole seconds and a fraction.
    tt_s: (f64, f64),
    /// On the records of the Moon in JPL's files, which last four days and begin at midnight.
    records: Grid,
    /// TDB − TT where each of those cells begins, from one before the first.
    tdb_minus_tt_s: Vec<OnceLock<f64>>,
    tables: [OnceLock<Box<Result<Table, EphemerisError>>>; Quantity::COUNT],
    /// Whether the Earth's axes have served to place something, and not only to turn a force.
    places_on_earth: AtomicBool,
}

impl Timeline {
    /// A timeline from `epoch`, valid between two elapsed times given in either order.
    pub fn new(environment: Environment, center: Body, epoch: Epoch, ends_s: [f64; 2]) -> Self {
        let span_s = [ends_s[0].min(ends_s[1]), ends_s[0].max(ends_s[1])];
        let tt_s = time::tt_since_j2000_s(epoch);
        let records = Grid::new(span_s, (-0.5 * DAY_S - tt_s.0, -tt_s.1), 4.0 * DAY_S);
        Self {
            environment,
            center,
            epoch: time::in_tai(epoch),
            span_s,
            tt_s,
            records,
            tdb_minus_tt_s: vec![OnceLock::new(); records.count + 3],
            tables: std::array::from_fn(|_| OnceLock::new()),
            places_on_earth: AtomicBool::new(false),
        }
    }

    /// The environment behind the polynomials.
    #[inline]
    pub fn environment(&self) -> &Environment {
        &self.environment
    }

    /// The body from which positions are measured.
    #[inline]
    pub fn center(&self) -> Body {
        self.center
    }

    /// The least and the greatest elapsed time.
    pub fn span_s(&self) -> [f64; 2] {
        self.span_s
    }

    /// The epoch at an elapsed time, in TAI.
    pub fn epoch_at(&self, elapsed_s: f64) -> Epoch {
        self.epoch + time::duration_from_seconds(elapsed_s)
    }

    /// The TT of elapsed time zero, in seconds since J2000.
    #[inline]
    #[doc(hidden)]
    pub fn epoch_tt_s(&self) -> f64 {
        self.tt_s.0 + self.tt_s.1
    }

    /// The Modified Julian Date of the epoch's UTC day, and the seconds since that day began.
    #[doc(hidden)]
    pub fn epoch_utc_day_and_seconds(&self) -> (i64, f64) {
        let whole_s = self.tt_s.0 + 0.5 * DAY_S;
        let days = (whole_s / DAY_S).floor();
        let seconds = (whole_s - days * DAY_S + self.tt_s.1) - self.tt_minus_utc_s();
        let mjd = J2000_MJD.floor() + days + seconds.div_euclid(DAY_S);
        (mjd as i64, seconds.rem_euclid(DAY_S))
    }

    /// A quantity at an elapsed time within the span.
    #[doc(hidden)]
    pub fn value(
        &self,
        quantity: Quantity,
        elapsed_s: f64,
    ) -> Result<Vector3<f64>, EphemerisError> {
        Ok(self.fit_at(quantity, elapsed_s)?.value(elapsed_s))
    }

    /// The change of a quantity in a second.
    #[doc(hidden)]
    pub fn rate(&self, quantity: Quantity, elapsed_s: f64) -> Result<Vector3<f64>, EphemerisError> {
        Ok(self.fit_at(quantity, elapsed_s)?.rate(elapsed_s))
    }

    /// The matrix whose columns are a body's fixed axes: the ITRF, or the Moon's principal axes.
    pub fn body_to_inertial(
        &self,
        body: Body,
        elapsed_s: f64,
    ) -> Result<Matrix3<f64>, EphemerisError> {
        self.note_fixed_axes(body);
        let axis = self.value(Quantity::Axis(body), elapsed_s)?;
        Ok(body_to_inertial(
            axis,
            self.value(Quantity::Spin(body), elapsed_s)?,
        ))
    }

    /// The polynomial of a quantity between two elapsed times, if a single one holds there.
    #[inline]
    #[doc(hidden)]
    pub fn fit_between(
        &self,
        quantity: Quantity,
        ends_s: [f64; 2],
    ) -> Result<Option<&Fit>, EphemerisError> {
        let table = self.table(quantity)?;
        let [first, last] = ends_s.map(|elapsed_s| table.grid.cell_at(elapsed_s));
        (first == last)
            .then(|| self.fit(quantity, table, first))
            .transpose()
    }

    /// Whether anything has been asked for that depends on the Earth orientation table.
    #[doc(hidden)]
    pub fn uses_earth_orientation(&self) -> bool {
        let asked = |quantity: Quantity| self.tables[quantity.index()].get().is_some();
        let observed_axis = self.environment.conventions() == Conventions::Iers;
        asked(Quantity::Spin(Body::Earth)) || (observed_axis && asked(Quantity::Axis(Body::Earth)))
    }

    /// The Earth orientation table's shortfall, if it has been used.
    pub fn warning(&self) -> Option<String> {
        if !self.uses_earth_orientation() {
            return None;
        }
        let span_mjd = self.span_s.map(|elapsed_s| self.utc_mjd(elapsed_s));
        let places_on_earth = self.places_on_earth.load(Ordering::Relaxed);
        self.environment
            .earth_orientation()
            .warning(span_mjd, places_on_earth)
    }

    fn note_fixed_axes(&self, body: Body) {
        if body == Body::Earth {
            self.places_on_earth.store(true, Ordering::Relaxed);
        }
    }

    /// At the epoch. A later leap second shifts the days by one second, which changes nothing.
    fn tt_minus_utc_s(&self) -> f64 {
        time::TT_MINUS_TAI_S
            + time::tai_minus_utc_s((J2000_MJD + self.tt_s.0 / DAY_S).floor() as i64)
    }

    fn utc_mjd(&self, elapsed_s: f64) -> f64 {
        J2000_MJD + (self.epoch_tt_s() + elapsed_s - self.tt_minus_utc_s()) / DAY_S
    }

    /// TT since J2000, as the whole days that are nearest to `near_s`, in seconds, and the rest.
    fn split_tt_s(&self, near_s: f64, elapsed_s: f64) -> (f64, f64) {
        let whole_days_s = ((self.tt_s.0 + near_s) / DAY_S).round() * DAY_S;
        let rest_s = (self.tt_s.0 - whole_days_s + elapsed_s) + self.tt_s.1;
        (whole_days_s, rest_s)
    }

    fn fit_at(&self, quantity: Quantity, elapsed_s: f64) -> Result<&Fit, EphemerisError> {
        let table = self.table(quantity)?;
        self.fit(quantity, table, table.grid.cell_at(elapsed_s))
    }

    #[inline]
    fn table(&self, quantity: Quantity) -> Result<&Table, EphemerisError> {
        let table =
            self.tables[quantity.index()].get_or_init(|| Box::new(self.new_table(quantity)));
        table.as_ref().as_ref().map_err(Clone::clone)
    }

    #[inline]
    fn fit<'a>(
        &self,
        quantity: Quantity,
        table: &'a Table,
        cell: usize,
    ) -> Result<&'a Fit, EphemerisError> {
        let fit = table.cells[cell].get_or_init(|| Box::new(self.new_fit(quantity, table, cell)));
        fit.as_ref().as_ref().map_err(Clone::clone)
    }
}

impl fmt::Debug for Timeline {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Timeline")
            .field("center", &self.center)
            .field("epoch", &self.epoch)
            .field("span_s", &self.span_s)
            .finish_non_exhaustive()
    }
}
