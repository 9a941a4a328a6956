use std::sync::OnceLock;

use hifitime::Epoch;
use nalgebra::Vector3;

use crate::ephemeris::Tdb;
use crate::fit::MOST_TERMS;
use crate::time::{self, Scale};
use crate::{Body, Conventions, Environment, EphemerisError, Fit};

/// Cells lie on the records of the Moon in JPL's files: four days long, one starting at this TDB.
const CELL_S: f64 = 4.0 * 86_400.0;
const CELL_ORIGIN_S: f64 = -43_200.0;
/// A bound on |TDB − TT|, which is the margin kept from the ends of an ephemeris.
const CLOCK_MARGIN_S: f64 = 0.002;
/// Six terms follow the nutation to a few microarcseconds.
const POLE_TERMS: usize = 6;

/// A vector that a [`Timeline`] can give.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Quantity {
    /// The geometric position of a body from the centre, in km.
    Position(Body),
    /// The unit vector of the Earth's pole of date, without polar motion.
    EarthPole,
}

impl Quantity {
    /// The number of quantities.
    pub const COUNT: usize = Body::ALL.len() + 1;

    /// A number below [`Quantity::COUNT`] that no other quantity has.
    #[inline]
    pub fn index(self) -> usize {
        match self {
            Self::Position(body) => body as usize,
            Self::EarthPole => Body::ALL.len(),
        }
    }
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
    first_cell_s: f64,
    cell_count: usize,
    /// TDB − TT at the cells' boundaries, from one before the first to one after the last.
    tdb_minus_tt_s: Vec<OnceLock<f64>>,
    tables: [OnceLock<Result<Table, EphemerisError>>; Quantity::COUNT],
}

struct Table {
    covered_s: [f64; 2],
    cells: Vec<OnceLock<Box<Result<Fit, EphemerisError>>>>,
}

impl Timeline {
    /// A timeline from `epoch`, valid between two elapsed times given in either order.
    pub fn new(environment: Environment, center: Body, epoch: Epoch, ends_s: [f64; 2]) -> Self {
        let span_s = [ends_s[0].min(ends_s[1]), ends_s[0].max(ends_s[1])];
        let tt_s = time::tt_since_j2000_s(epoch);
        let cell = ((tt_s.0 - CELL_ORIGIN_S + (tt_s.1 + span_s[0])) / CELL_S).floor();
        let first_cell_s = (CELL_ORIGIN_S + cell * CELL_S - tt_s.0) - tt_s.1;
        let cell_count = ((span_s[1] - first_cell_s) / CELL_S) as usize + 1;
        Self {
            environment,
            center,
            epoch: time::in_tai(epoch),
            span_s,
            tt_s,
            first_cell_s,
            cell_count,
            tdb_minus_tt_s: vec![OnceLock::new(); cell_count + 3],
            tables: Default::default(),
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

    /// The epoch at an elapsed time, in TAI.
    pub fn epoch_at(&self, elapsed_s: f64) -> Epoch {
        self.epoch + time::duration_from_seconds(elapsed_s)
    }

    /// A quantity at an elapsed time within the span.
    pub fn value(
        &self,
        quantity: Quantity,
        elapsed_s: f64,
    ) -> Result<Vector3<f64>, EphemerisError> {
        Ok(self
            .fit(quantity, self.cell_at(elapsed_s))?
            .value(elapsed_s))
    }

    /// The cell whose polynomials hold at an elapsed time within the span.
    #[inline]
    pub fn cell_at(&self, elapsed_s: f64) -> usize {
        (((elapsed_s - self.first_cell_s) * (1.0 / CELL_S)) as usize).min(self.cell_count - 1)
    }

    /// The polynomial of a quantity in a cell from [`Timeline::cell_at`].
    #[inline]
    pub fn fit(&self, quantity: Quantity, cell: usize) -> Result<&Fit, EphemerisError> {
        let table = self.tables[quantity.index()].get_or_init(|| self.new_table(quantity));
        let table = table.as_ref().map_err(Clone::clone)?;
        let fit = table.cells[cell].get_or_init(|| Box::new(self.new_fit(quantity, table, cell)));
        fit.as_ref().as_ref().map_err(Clone::clone)
    }

    fn new_table(&self, quantity: Quantity) -> Result<Table, EphemerisError> {
        let covered_s = match quantity {
            Quantity::Position(body) if body != self.center => self.checked_coverage_s(body)?,
            _ => [f64::MIN, f64::MAX],
        };
        let cells = (0..self.cell_count).map(|_| OnceLock::new()).collect();
        Ok(Table { covered_s, cells })
    }

    fn checked_coverage_s(&self, body: Body) -> Result<[f64; 2], EphemerisError> {
        let ephemeris = &self.environment.ephemeris;
        let (first_s, last_s) = ephemeris.coverage_s(body, self.center)?;
        let covered_s = [first_s + CLOCK_MARGIN_S, last_s - CLOCK_MARGIN_S]
            .map(|time_s| (time_s - self.tt_s.0) - self.tt_s.1);
        if covered_s[0] <= self.span_s[0] && self.span_s[1] <= covered_s[1] {
            return Ok(covered_s);
        }
        let dates = |ends_s: [f64; 2], margin_s: f64| {
            let dates = ends_s.map(|elapsed_s| {
                time::format_epoch(self.epoch_at(elapsed_s + margin_s), Scale::Tt)
                    .map_or("beyond the calendar".to_owned(), |text| {
                        text[..10].to_owned()
                    })
            });
            dates.join(" to ")
        };
        Err(EphemerisError::OutOfRange {
            body,
            ephemeris: ephemeris.name().to_owned(),
            needed: dates(self.span_s, 0.0),
            covered: dates(covered_s, 2.0 * CLOCK_MARGIN_S),
        })
    }

    fn new_fit(
        &self,
        quantity: Quantity,
        table: &Table,
        cell: usize,
    ) -> Result<Fit, EphemerisError> {
        let start_s = self.first_cell_s + cell as f64 * CELL_S;
        // A sliver at the end of the ephemeris borrows from its neighbour, so that no fit is singular.
        let [first_s, last_s] = table.covered_s;
        let ends_s = [
            start_s.min(last_s - 1.0).max(first_s),
            (start_s + CELL_S).max(first_s + 1.0).min(last_s),
        ];
        match quantity {
            Quantity::Position(body) if body == self.center => {
                Fit::new(ends_s, 1, |_| Ok(Vector3::zeros()))
            }
            Quantity::Position(body) => Fit::new(ends_s, MOST_TERMS, |elapsed_s| {
                let time = self.tdb(cell, elapsed_s);
                self.environment
                    .ephemeris
                    .position_km(body, self.center, time)
            }),
            Quantity::EarthPole => Fit::new(ends_s, POLE_TERMS, |elapsed_s| {
                Ok(self.earth_pole(elapsed_s))
            }),
        }
    }

    /// A cubic through four cell boundaries follows the series to 30 ns, for a tenth of its cost.
    fn tdb(&self, cell: usize, elapsed_s: f64) -> Tdb {
        let [before, start, end, after] = [0, 1, 2, 3].map(|offset| {
            let boundary_s = self.first_cell_s + ((cell + offset) as f64 - 1.0) * CELL_S;
            *self.tdb_minus_tt_s[cell + offset]
                .get_or_init(|| time::tdb_minus_tt_s(self.tt_s.0 + boundary_s))
        });
        let x = (elapsed_s - self.first_cell_s) / CELL_S - cell as f64;
        let ahead_s = x * (x - 1.0) * ((x + 1.0) * after - (x - 2.0) * before) / 6.0
            + (x + 1.0) * (x - 2.0) * ((x - 1.0) * start - x * end) / 2.0;
        Tdb {
            whole_s: self.tt_s.0 + elapsed_s.trunc(),
            rest_s: self.tt_s.1 + elapsed_s.fract() + ahead_s,
        }
    }

    fn earth_pole(&self, elapsed_s: f64) -> Vector3<f64> {
        let days = (self.tt_s.0 + (self.tt_s.1 + elapsed_s)) / 86_400.0;
        let to_true_of_date = match self.environment.conventions() {
            Conventions::Iers => sofars::pnp::pnm06a(2_451_545.0, days),
            Conventions::Gmat => sofars::pnp::pnm80(2_451_545.0, days),
        };
        to_true_of_date[2].into()
    }
}
