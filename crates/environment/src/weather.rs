//! The solar flux and geomagnetic indices that heat the upper atmosphere.

use std::sync::{Arc, OnceLock};

use crate::time::format_day;

const HEADER_WORDS: usize = 2;
const WORDS_PER_ROW: usize = 12;
/// A three-hour word of the built-in table holds ap in this many bits, and Kp above them.
const AP_BITS: u32 = 9;
/// The ap of each third of Kp from 0 to 9, by the definition of ap.
const AP_OF_THIRDS: [f64; 28] = [
    0.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 9.0, 12.0, 15.0, 18.0, 22.0, 27.0, 32.0, 39.0, 48.0, 56.0,
    67.0, 80.0, 94.0, 111.0, 132.0, 154.0, 179.0, 207.0, 236.0, 300.0, 400.0,
];
/// For days without geomagnetic indices. Its Ap of 12 is the step nearest the mean since 1972.
const USUAL_KP: f64 = 8.0 / 3.0;
/// A greater daily flux was measured during a radio burst, which does not heat the air. Some, such
/// as the 708 of 2005-09-09, would give NRLMSISE-00 a negative temperature.
const BURST_F107: f64 = 400.0;

/// The geomagnetic indices of one UTC day.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Geomagnetic {
    /// Kp in each three hours, from 0 to 9.
    pub kp: [f64; 8],
    /// ap in each three hours.
    pub ap: [f64; 8],
    /// The day's mean of ap.
    pub daily_ap: f64,
}

impl Geomagnetic {
    /// A day with these indices.
    pub fn new(kp: [f64; 8], ap: [f64; 8], daily_ap: f64) -> Self {
        Self { kp, ap, daily_ap }
    }

    /// A day of one Kp, from 0 to 9. Between thirds of Kp, ap is interpolated linearly.
    pub fn steady(kp: f64) -> Self {
        let below = ((3.0 * kp) as usize).min(AP_OF_THIRDS.len() - 2);
        let (low, high) = (AP_OF_THIRDS[below], AP_OF_THIRDS[below + 1]);
        let ap = low + (high - low) * (3.0 * kp - below as f64);
        Self {
            kp: [kp; 8],
            ap: [ap; 8],
            daily_ap: ap,
        }
    }
}

/// The space weather of one UTC day. Fluxes are at the Earth, in units of 1e-22 W/m²/Hz.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct WeatherDay {
    /// The solar flux at 10.7 cm.
    pub f107: f64,
    /// Its mean over the 81 days centred on this one.
    pub f107a: f64,
    /// The geomagnetic indices.
    pub geomagnetic: Geomagnetic,
}

impl WeatherDay {
    /// A day with these fluxes and indices.
    pub fn new(f107: f64, f107a: f64, geomagnetic: Geomagnetic) -> Self {
        Self {
            f107,
            f107a,
            geomagnetic,
        }
    }
}

/// One row of a table. It holds the values of a [`WeatherDay`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
#[non_exhaustive]
pub struct WeatherRow {
    /// The Modified Julian Date.
    pub mjd: i64,
    pub f107: f64,
    pub f107a: f64,
    /// Monthly predictions often have none.
    pub geomagnetic: Option<Geomagnetic>,
}

impl WeatherRow {
    /// The row of the day `mjd`.
    pub fn new(mjd: i64, f107: f64, f107a: f64, geomagnetic: Option<Geomagnetic>) -> Self {
        Self {
            mjd,
            f107,
            f107a,
            geomagnetic,
        }
    }
}

/// A table of observed and predicted space weather. Cloning it is cheap.
#[derive(Clone, Debug)]
pub struct SpaceWeather {
    name: Arc<str>,
    observed_rows: usize,
    /// `None` for the built-in table, which is read where it lies.
    rows: Option<Arc<[WeatherRow]>>,
    bursts: Arc<OnceLock<Vec<Burst>>>,
}

/// A day whose flux is not used.
#[derive(Clone, Copy, Debug)]
struct Burst {
    mjd: i64,
    /// The mean of the days before and after it.
    usual_f107: f64,
    /// What it added to every 81-day mean that holds it.
    share_of_mean: f64,
}

fn embedded_words() -> &'static [[u8; 2]] {
    orbitrace_data::SPACE_WEATHER.as_chunks().0
}

fn embedded_row(index: usize) -> WeatherRow {
    let words = &embedded_words()[HEADER_WORDS + WORDS_PER_ROW * index..];
    let word = |place: usize| u16::from_le_bytes(words[place]);
    WeatherRow {
        mjd: i64::from(u16::from_le_bytes(embedded_words()[0])) + i64::from(word(0)),
        f107: f64::from(word(1)) / 10.0,
        f107a: f64::from(word(2)) / 10.0,
        geomagnetic: (word(3) != u16::MAX).then(|| Geomagnetic {
            kp: std::array::from_fn(|slot| f64::from(word(4 + slot) >> AP_BITS) / 10.0),
            ap: std::array::from_fn(|slot| f64::from(word(4 + slot) % (1 << AP_BITS))),
            daily_ap: word(3).into(),
        }),
    }
}

impl SpaceWeather {
    /// The built-in table.
    pub fn embedded() -> Self {
        Self {
            name: "CelesTrak (built in)".into(),
            observed_rows: u16::from_le_bytes(embedded_words()[1]).into(),
            rows: None,
            bursts: Arc::default(),
        }
    }

    /// A table whose first `observed_rows` are observed and whose others are predicted.
    ///
    /// It is `None` if there are no rows, too few, or their days do not increase.
    pub fn from_rows(name: &str, rows: Vec<WeatherRow>, observed_rows: usize) -> Option<Self> {
        let increasing = rows.is_sorted_by(|earlier, later| earlier.mjd < later.mjd);
        (increasing && rows.len() >= observed_rows.max(1)).then(|| Self {
            name: name.into(),
            observed_rows,
            rows: Some(rows.into()),
            bursts: Arc::default(),
        })
    }

    /// The name of the table, for reports.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The Modified Julian Date of the last day that was observed, and not predicted.
    pub fn last_observed_mjd(&self) -> i64 {
        self.row(self.observed_rows.saturating_sub(1)).mjd
    }

    /// The weather on the day with this Modified Julian Date.
    ///
    /// The flux is interpolated between rows. For what is assumed where the table has no usable values,
    /// see [`warning`](Self::warning).
    pub fn day(&self, mjd: i64) -> WeatherDay {
        let index = self.index_at(mjd);
        let row = self.row(index);
        let (f107, f107a, geomagnetic) = if row.mjd == mjd {
            (row.f107, row.f107a, row.geomagnetic)
        } else if mjd < row.mjd || index + 1 == self.row_count() {
            (row.f107a, row.f107a, None)
        } else {
            let next = self.row(index + 1);
            let share = (mjd - row.mjd) as f64 / (next.mjd - row.mjd) as f64;
            (
                row.f107 + share * (next.f107 - row.f107),
                row.f107a + share * (next.f107a - row.f107a),
                next.geomagnetic.and(row.geomagnetic),
            )
        };
        let near = || {
            self.bursts()
                .iter()
                .filter(|burst| burst.mjd.abs_diff(mjd) <= 40)
        };
        let today = near().find(|burst| burst.mjd == mjd);
        WeatherDay {
            f107: today.map_or(f107, |burst| burst.usual_f107),
            f107a: near().fold(f107a, |mean, burst| mean - burst.share_of_mean),
            geomagnetic: geomagnetic.unwrap_or_else(|| Geomagnetic::steady(USUAL_KP)),
        }
    }

    /// What a run that needs the days between two Modified Julian Dates has to assume, if anything.
    pub fn warning(&self, [first_mjd, last_mjd]: [i64; 2]) -> Option<String> {
        let (start, end) = (self.row(0), self.row(self.row_count() - 1));
        let date = |row: WeatherRow| format_day(row.mjd as f64);
        let usual_ap = Geomagnetic::steady(USUAL_KP).daily_ap;
        let mut clauses = Vec::new();
        if first_mjd < start.mjd {
            clauses.push(format!(
                "starts on {}, and before that F10.7 is held at {} and Ap at {usual_ap}",
                date(start),
                start.f107a
            ));
        }
        let within = self
            .bursts()
            .iter()
            .filter(|burst| (first_mjd..=last_mjd).contains(&burst.mjd));
        let bursts: Vec<String> = within.map(|burst| format_day(burst.mjd as f64)).collect();
        if let [first, others @ ..] = bursts.as_slice() {
            let days = match others.len() {
                0 => first.clone(),
                count => format!("{first} and {count} more of the run's days"),
            };
            clauses.push(format!(
                "has an F10.7 over {BURST_F107} on {days}, which is taken for a radio burst and replaced by that of the days beside it"
            ));
        }
        let last_observed = self.observed_rows.checked_sub(1).map(|it| self.row(it));
        let predicts = self.observed_rows < self.row_count() && first_mjd <= end.mjd;
        if predicts && last_observed.is_none_or(|row| last_mjd > row.mjd) {
            let mut clause = last_observed.map_or("holds only predictions".into(), |row| {
                format!("is observed until {}, and predicted after that", date(row))
            });
            let without_indices = (self.observed_rows..self.row_count())
                .find(|index| self.row(*index).geomagnetic.is_none())
                .map(|index| self.row(index.saturating_sub(1)));
            if let Some(row) = without_indices.filter(|row| last_mjd > row.mjd) {
                clause += &format!(", with Ap taken as {usual_ap} after {}", date(row));
            }
            clauses.push(clause);
        }
        if last_mjd > end.mjd {
            clauses.push(format!(
                "ends on {}, and after that F10.7 is held at {} and Ap at {usual_ap}",
                date(end),
                end.f107a
            ));
        }
        let clauses = (!clauses.is_empty()).then(|| clauses.join("; it "))?;
        Some(format!("the space weather table {:?} {clauses}", self.name))
    }

    fn bursts(&self) -> &[Burst] {
        let burst = |index: usize| {
            let WeatherRow {
                mjd, f107, f107a, ..
            } = self.row(index);
            (f107 > BURST_F107).then(|| {
                // In whole tenths, as the files have them.
                let tenths = |index: usize| {
                    let beside = self.row(index.min(self.row_count() - 1)).f107;
                    (10.0
                        * if beside > BURST_F107 {
                            f107a.min(BURST_F107)
                        } else {
                            beside
                        })
                    .round()
                };
                let usual = (0.5 * (tenths(index.saturating_sub(1)) + tenths(index + 1))).floor();
                let share = (((10.0 * f107).round() - usual) / 81.0).round();
                Burst {
                    mjd,
                    usual_f107: usual / 10.0,
                    share_of_mean: share / 10.0,
                }
            })
        };
        self.bursts
            .get_or_init(|| (0..self.row_count()).filter_map(burst).collect())
    }

    fn row_count(&self) -> usize {
        let embedded = (embedded_words().len() - HEADER_WORDS) / WORDS_PER_ROW;
        self.rows.as_ref().map_or(embedded, |rows| rows.len())
    }

    fn row(&self, index: usize) -> WeatherRow {
        match &self.rows {
            Some(rows) => rows[index],
            None => embedded_row(index),
        }
    }

    /// The last row that is not after a day, or else the first row.
    fn index_at(&self, mjd: i64) -> usize {
        // Rows are at least a day apart, so the day's number bounds its row, and usually is its row.
        let days = usize::try_from(mjd.saturating_sub(self.row(0).mjd)).unwrap_or(0);
        let (mut low, mut high) = (0, days.min(self.row_count() - 1));
        let mut trial = high;
        while low < high {
            if self.row(trial).mjd <= mjd {
                low = trial;
            } else {
                high = trial - 1;
            }
            trial = (low + high).div_ceil(2);
        }
        low
    }
}
