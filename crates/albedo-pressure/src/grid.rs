use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use orbitrace_formats::{NumberRow, read_number_table, read_text};

use crate::smoothing::SmoothMap;

const COLUMNS: [&str; 4] = ["latitude_deg", "longitude_deg", "albedo", "emissivity"];
/// Room for a grid of 0.25°.
const MAX_FILE_BYTES: u64 = 64 << 20;
const MAX_LINES_OF_GRID: usize = 4000;
/// A gap this many times the usual spacing is a missing part of the globe.
const MAX_GAP_RATIO: f64 = 1.6;

/// A map of albedo and emissivity over a whole body. Cloning it is cheap.
///
/// It is smoothed as it is read: features over 20° across are kept, and those under 10° are lost.
#[derive(Clone)]
pub struct AlbedoGrid {
    name: String,
    maps: Arc<[SmoothMap; 2]>,
}

/// A grid that cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("cannot use the grid {path:?}: {cause}")]
pub struct GridError {
    path: PathBuf,
    cause: String,
}

impl AlbedoGrid {
    /// Reads a table with the columns `latitude_deg`, `longitude_deg`, `albedo` and `emissivity`.
    ///
    /// It needs a row for every pair of its latitudes and longitudes, in any order. Each value holds
    /// as far as halfway to its neighbours.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, GridError> {
        let path = path.as_ref();
        let maps = read_text(path, MAX_FILE_BYTES)
            .and_then(|text| read_number_table(&text, COLUMNS))
            .map_err(|error| error.to_string())
            .and_then(|rows| smooth(&rows))
            .map_err(|cause| GridError {
                path: path.to_owned(),
                cause,
            })?;
        let name = path
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned();
        Ok(Self {
            name,
            maps: Arc::new(maps),
        })
    }

    /// The name of its file.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Albedo and emissivity.
    #[inline]
    pub(crate) fn maps(&self) -> &[SmoothMap; 2] {
        &self.maps
    }
}

impl fmt::Debug for AlbedoGrid {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_tuple("AlbedoGrid")
            .field(&self.name)
            .finish()
    }
}

/// In microdegrees, so that −10 and 350 are the same meridian despite rounding.
fn place(row: &NumberRow<4>) -> [i64; 2] {
    let [latitude, longitude] = [0, 1].map(|column| (row.values[column] * 1e6).round() as i64);
    [latitude, longitude.rem_euclid(360_000_000)]
}

fn smooth(rows: &[NumberRow<4>]) -> Result<[SmoothMap; 2], String> {
    const RANGES: [(f64, f64); 4] = [(-90.0, 90.0), (-360.0, 360.0), (0.0, 1.0), (0.0, 1.0)];
    for NumberRow { line, values } in rows {
        for ((value, (least, most)), column) in values.iter().zip(RANGES).zip(COLUMNS) {
            if !(least..=most).contains(value) {
                return Err(format!(
                    "line {line}: {column} is {value}; give a value from {least} to {most}"
                ));
            }
        }
    }
    let axes = [0, 1].map(|axis| {
        let mut places: Vec<i64> = rows.iter().map(|row| place(row)[axis]).collect();
        places.sort_unstable();
        places.dedup();
        places
    });
    if axes
        .iter()
        .any(|places| !(1..=MAX_LINES_OF_GRID).contains(&places.len()))
    {
        let counts = format!(
            "{} latitudes and {} longitudes",
            axes[0].len(),
            axes[1].len()
        );
        return Err(format!(
            "it has {counts}; give a grid with 1 to {MAX_LINES_OF_GRID} of each"
        ));
    }

    let width = axes[1].len();
    let mut cells: Vec<Option<&NumberRow<4>>> = vec![None; axes[0].len() * width];
    for row in rows {
        let [latitude, longitude] =
            [0, 1].map(|axis| axes[axis].partition_point(|it| *it < place(row)[axis]));
        // A grid may repeat its first meridian at the end.
        let first = cells[latitude * width + longitude].get_or_insert(row);
        if first.values[2..] != row.values[2..] {
            return Err(format!(
                "line {}: line {} has other values for this place; keep one",
                row.line, first.line
            ));
        }
    }
    let [latitudes, longitudes] =
        axes.map(|places| places.iter().map(|it| *it as f64 / 1e6).collect::<Vec<_>>());
    if let Some(hole) = cells.iter().position(Option::is_none) {
        let (latitude, longitude) = (latitudes[hole / width], longitudes[hole % width]);
        return Err(format!(
            "there is no row for latitude {latitude} and longitude {longitude}; add it"
        ));
    }

    // Mirrored in the poles and wrapped in longitude, the outer cells have neighbours too.
    let (south, north) = (latitudes[0], latitudes[latitudes.len() - 1]);
    let latitudes = edges_rad("latitude", [-180.0 - south, 180.0 - north], &latitudes)?;
    let longitudes = edges_rad(
        "longitude",
        [longitudes[width - 1] - 360.0, longitudes[0] + 360.0],
        &longitudes,
    )?;
    Ok([2, 3].map(|column| {
        let value = |row: usize, place: usize| {
            cells[row * width + place].map_or(0.0, |it| it.values[column])
        };
        SmoothMap::new(&latitudes, &longitudes, value)
    }))
}

fn edges_rad(
    axis: &str,
    [before, after]: [f64; 2],
    centers_deg: &[f64],
) -> Result<Vec<f64>, String> {
    let all = [&[before], centers_deg, &[after]].concat();
    let mut gaps: Vec<f64> = centers_deg
        .windows(2)
        .map(|pair| pair[1] - pair[0])
        .collect();
    gaps.sort_by(f64::total_cmp);
    let usual = gaps.get(gaps.len() / 2).copied().unwrap_or(f64::INFINITY);
    if let Some(pair) = all
        .windows(2)
        .find(|pair| pair[1] - pair[0] > MAX_GAP_RATIO * usual)
    {
        let beside = if pair[0] == before { pair[1] } else { pair[0] };
        return Err(format!(
            "it has a gap beside {axis} {beside}; cover the whole globe, about evenly"
        ));
    }
    Ok(all
        .windows(2)
        .map(|pair| (0.5 * (pair[0] + pair[1])).to_radians())
        .collect())
}
