//! Where each quantity's cells lie, and the values that its polynomials are fitted to.

use std::f64::consts::TAU;
use std::sync::OnceLock;

use nalgebra::Vector3;

use super::{DAY_S, Grid, J2000_MJD, Quantity, Table, Timeline};
use crate::ephemeris::{Ephemeris, Tdb, de440};
use crate::fit::{MAX_TERMS, cubic_weights};
use crate::orientation::{self, EARTH_RATE_RAD_S, InterpolatedParameters};
use crate::{Body, EphemerisError, Fit, time};

/// A bound on |TDB − TT|, which is the margin kept from the ends of an ephemeris.
const CLOCK_MARGIN_S: f64 = 0.002;
/// Eight terms follow the nutation to under a microarcsecond.
const AXIS_TERMS: usize = 8;

/// The first time in the table of TDB − TT, in days since J2000.
const FIRST_OFFSET_DAYS: f64 = 41_280.0 - J2000_MJD;

/// TDB − TT where a four-day record begins. The series serves beyond the table.
fn clock_offset_s(since_j2000_s: f64) -> f64 {
    let index = ((since_j2000_s / DAY_S - FIRST_OFFSET_DAYS) / 4.0).round() as isize;
    let (words, _) = orbitrace_data::TDB_MINUS_TT.as_chunks::<4>();
    match usize::try_from(index)
        .ok()
        .and_then(|index| words.get(index))
    {
        Some(word) => f32::from_le_bytes(*word).into(),
        None => time::tdb_minus_tt_s(since_j2000_s),
    }
}

impl Timeline {
    pub(super) fn new_table(&self, quantity: Quantity) -> Result<Table, EphemerisError> {
        let (mut grid, mut covered_s) = (self.records, [f64::MIN, f64::MAX]);
        match quantity {
            Quantity::Position(body) if self.fixed_position_km(body).is_none() => {
                covered_s = self.checked_coverage_s(&self.environment.ephemeris, body)?;
            }
            Quantity::Axis(Body::Moon) | Quantity::Spin(Body::Moon) => {
                covered_s = self.checked_coverage_s(&Ephemeris::De440, Body::Moon)?;
            }
            // The interpolation of the daily parameters has its joints at UTC midnight.
            Quantity::Axis(Body::Earth)
            | Quantity::Spin(Body::Earth)
            | Quantity::DailyPolarMotion => {
                let midnight_s = (
                    -0.5 * DAY_S - self.tt_s.0,
                    self.tt_minus_utc_s() - self.tt_s.1,
                );
                grid = Grid::new(self.span_s, midnight_s, DAY_S);
            }
            _ => {}
        }
        let cells = (0..grid.count).map(|_| OnceLock::new()).collect();
        Ok(Table {
            grid,
            covered_s,
            cells,
        })
    }

    fn fixed_position_km(&self, body: Body) -> Option<Vector3<f64>> {
        match body {
            _ if body == self.center => Some(Vector3::zeros()),
            Body::Sun => self.environment.fixed_sun_km,
            _ => None,
        }
    }

    fn checked_coverage_s(
        &self,
        ephemeris: &Ephemeris,
        body: Body,
    ) -> Result<[f64; 2], EphemerisError> {
        let (first_s, last_s) = ephemeris.coverage_s(body, self.center)?;
        let covered_s = [first_s + CLOCK_MARGIN_S, last_s - CLOCK_MARGIN_S]
            .map(|time_s| (time_s - self.tt_s.0) - self.tt_s.1);
        if covered_s[0] <= self.span_s[0] && self.span_s[1] <= covered_s[1] {
            return Ok(covered_s);
        }
        let dates = |ends_s: [f64; 2]| {
            ends_s
                .map(|it| time::format_day(J2000_MJD + it / DAY_S))
                .join(" to ")
        };
        Err(EphemerisError::OutOfRange {
            body,
            ephemeris: ephemeris.name().to_owned(),
            needed: dates(self.span_s.map(|elapsed_s| self.epoch_tt_s() + elapsed_s)),
            covered: dates([first_s, last_s]),
        })
    }

    pub(super) fn new_fit(
        &self,
        quantity: Quantity,
        table: &Table,
        cell: usize,
    ) -> Result<Fit, EphemerisError> {
        // A sliver at the end of the ephemeris borrows from its neighbour, so that no fit is singular.
        let [first_s, last_s] = table.covered_s;
        let ends_s = [
            table.grid.start_s(cell).min(last_s - 1.0).max(first_s),
            table.grid.start_s(cell + 1).max(first_s + 1.0).min(last_s),
        ];
        match quantity {
            Quantity::Position(body) => match self.fixed_position_km(body) {
                Some(position_km) => Fit::new(ends_s, 1, |_| Ok(position_km)),
                None => Fit::new(ends_s, MAX_TERMS, |elapsed_s| {
                    self.environment.ephemeris.position_km(
                        body,
                        self.center,
                        self.tdb(cell, elapsed_s),
                    )
                }),
            },
            Quantity::EarthPole => Fit::new(ends_s, AXIS_TERMS, |elapsed_s| {
                let tt_days = (self.epoch_tt_s() + elapsed_s) / DAY_S;
                Ok(orientation::earth_pole(
                    self.environment.conventions(),
                    tt_days,
                ))
            }),
            Quantity::Axis(Body::Earth) => Fit::new(ends_s, AXIS_TERMS, |elapsed_s| {
                self.earth_axis(&self.parameters_in_day(ends_s[0], elapsed_s), elapsed_s)
            }),
            Quantity::Spin(Body::Earth) => self.fit_earth_spin(ends_s),
            // Over one UTC day, the interpolation is a cubic at most.
            Quantity::DailyPolarMotion => Fit::new(ends_s, 4, |elapsed_s| {
                let parameters = self.parameters_in_day(ends_s[0], elapsed_s);
                let [x_arcsec, y_arcsec] = parameters.polar_motion_arcsec;
                Ok(Vector3::new(x_arcsec, y_arcsec, 0.0) * (1.0_f64 / 3600.0).to_radians())
            }),
            Quantity::Axis(body) | Quantity::Spin(body) => {
                let model = self.environment.rotation(body);
                Fit::new(ends_s, MAX_TERMS, |elapsed_s| {
                    let time = self.tdb(cell, elapsed_s);
                    let [axis, spin] = orientation::from_euler_angles(match body {
                        Body::Moon => de440::moon_angles_rad(time),
                        _ => model.angles_rad((time.whole_s + time.rest_s) / DAY_S),
                    });
                    Ok(if quantity == Quantity::Axis(body) {
                        axis
                    } else {
                        spin
                    })
                })
            }
        }
    }

    /// The Earth orientation parameters within the UTC day that begins at `midnight_s`.
    fn parameters_in_day(&self, midnight_s: f64, elapsed_s: f64) -> InterpolatedParameters {
        let mjd = (J2000_MJD + (self.epoch_tt_s() + midnight_s) / DAY_S).round() as i64;
        let share = (elapsed_s - midnight_s) / DAY_S;
        let table = self.environment.earth_orientation();
        table.at(self.environment.conventions(), mjd, share)
    }

    fn earth_axis(
        &self,
        parameters: &InterpolatedParameters,
        elapsed_s: f64,
    ) -> Result<Vector3<f64>, EphemerisError> {
        let conventions = self.environment.conventions();
        let pole = self.value(Quantity::EarthPole, elapsed_s)?;
        Ok(orientation::earth_axis(conventions, pole, parameters))
    }

    /// Over one UTC day.
    fn fit_earth_spin(&self, ends_s: [f64; 2]) -> Result<Fit, EphemerisError> {
        let conventions = self.environment.conventions();
        let with_subdaily = self.environment.earth_orientation().with_subdaily;
        let mut first_lead_rad = None;
        Fit::new(ends_s, MAX_TERMS, |elapsed_s| {
            let parameters = self.parameters_in_day(ends_s[0], elapsed_s);
            let axis = self.earth_axis(&parameters, elapsed_s)?;
            let tt_s = self.split_tt_s(ends_s[0], elapsed_s);
            let mut spin =
                orientation::earth_spin(conventions, tt_s, axis, &parameters, with_subdaily);
            // The angle comes wrapped, and a polynomial needs it to grow steadily.
            let lead_rad = spin.x - EARTH_RATE_RAD_S * (elapsed_s - ends_s[0]);
            spin.x -= TAU * ((lead_rad - *first_lead_rad.get_or_insert(lead_rad)) / TAU).round();
            Ok(spin)
        })
    }

    /// The seconds of TDB in a second of TT.
    #[doc(hidden)]
    pub fn tdb_rate(&self, elapsed_s: f64) -> f64 {
        let cell = self.records.cell_at(elapsed_s);
        let [before, after] = [-1e3, 1e3].map(|later_s| self.tdb(cell, elapsed_s + later_s));
        ((after.whole_s - before.whole_s) + (after.rest_s - before.rest_s)) / 2e3
    }

    /// A cubic through four cell boundaries follows the series to 30 ns, for a tenth of its cost.
    fn tdb(&self, cell: usize, elapsed_s: f64) -> Tdb {
        let Grid { cell_s, .. } = self.records;
        let weights = cubic_weights((elapsed_s - self.records.start_s(cell)) / cell_s);
        let term = |(weight, index): (f64, usize)| {
            let since_j2000_s = self.tt_s.0 + self.records.start_s(index) - cell_s;
            weight * self.tdb_minus_tt_s[index].get_or_init(|| clock_offset_s(since_j2000_s))
        };
        Tdb {
            whole_s: self.tt_s.0 + elapsed_s.trunc(),
            rest_s: self.tt_s.1
                + elapsed_s.fract()
                + weights.into_iter().zip(cell..).map(term).sum::<f64>(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_of_clock_offsets_follows_the_series_to_both_ends() {
        for record in (-2600..5600).step_by(7) {
            let since_j2000_s = (4.0 * f64::from(record) - 0.5) * DAY_S;
            let expected_s = time::tdb_minus_tt_s(since_j2000_s);
            approx::assert_abs_diff_eq!(clock_offset_s(since_j2000_s), expected_s, epsilon = 1e-10);
        }
    }
}
