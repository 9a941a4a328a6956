//! A trajectory on its way to Python, or back.

use orbitrace::ObservationSource;
use orbitrace::commands::{Failure, parse};
use orbitrace::formats::{Axes, Covariance, Ephemeris, Record, Segment};
use orbitrace::{Body, Frame};
use pyo3::prelude::*;

use crate::call::input_error;
use crate::epochs::{from_tai_ns, parse_scale, to_tai_ns};

/// The elapsed time, the position and the velocity.
type Numbers = [f64; 7];

/// In Python it is a dict.
#[derive(FromPyObject, IntoPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Track {
    name: Option<String>,
    id: Option<String>,
    conventions: Option<String>,
    center: String,
    frame: String,
    scale: String,
    has_velocity: bool,
    tai_ns: Vec<u8>,
    numbers: Vec<u8>,
    /// Empty, or a matrix for each row, of NaN where it has none.
    covariances: Vec<u8>,
    covariance_frame: Option<String>,
    /// The mass, the area and Cr for light, and the area and Cd for drag, at the earliest row.
    #[pyo3(default)]
    spacecraft: [Option<f64>; 5],
    /// The rows that begin a file's later segments.
    breaks: Vec<usize>,
    /// A run's jumps between its rows: the epoch, and the states just before and after it.
    jumps: Vec<(i64, Numbers, Numbers)>,
}

pub(crate) fn bytes_of(numbers: impl IntoIterator<Item = f64>) -> Vec<u8> {
    numbers.into_iter().flat_map(f64::to_ne_bytes).collect()
}

fn unpack<T>(bytes: &[u8], from_bytes: fn([u8; 8]) -> T) -> Vec<T> {
    let words = bytes.as_chunks().0.iter().copied();
    words.map(from_bytes).collect()
}

fn flatten(record: &Record) -> Numbers {
    let ([x, y, z], [vx, vy, vz]) = (record.position_km, record.velocity_km_s);
    [record.elapsed_s, x, y, z, vx, vy, vz]
}

fn record(tai_ns: i64, [elapsed_s, x, y, z, vx, vy, vz]: Numbers) -> Record {
    Record::new(from_tai_ns(tai_ns), elapsed_s, [x, y, z], [vx, vy, vz])
}

/// Takes a scenario's name for a frame, or the label that files and summaries give it.
fn parse_frame(name: &str, center: Body) -> Result<Frame, Failure> {
    let labelled = Frame::ALL.iter().find(|it| it.label(center) == name);
    labelled.map_or_else(|| name.parse().map_err(Failure::input), |it| Ok(*it))
}

/// What the command calls this frame about this centre.
#[pyfunction]
pub(crate) fn frame_label(frame: &str, center: &str) -> PyResult<String> {
    let center = center.parse::<Body>().map_err(input_error)?;
    let frame = parse_frame(frame, center).map_err(input_error)?;
    Ok(frame.label(center))
}

/// The first named frame that a covariance is in.
fn covariance_frame(ephemeris: &Ephemeris) -> Option<Frame> {
    let mut all = ephemeris.segments.iter().flat_map(|it| &it.covariances);
    all.find_map(|it| match it.axes {
        Axes::Frame(frame) => Some(frame),
        _ => None,
    })
}

pub(crate) fn covariance_warning(ephemeris: &Ephemeris) -> Option<String> {
    let kept = covariance_frame(ephemeris).map(Axes::Frame);
    let stated = ephemeris.segments.iter().flat_map(|it| &it.covariances);
    let count = stated.filter(|it| Some(it.axes) != kept).count();
    (count > 0).then(|| {
        format!(
            "{count} of the file's covariances are left out, since a Trajectory holds them \
             only in one named frame; the command convert keeps them"
        )
    })
}

/// Takes a track with a name for messages, or a path.
pub(crate) fn source(input: &Bound<'_, PyAny>) -> PyResult<ObservationSource> {
    let Ok((name, track)) = input.extract::<(String, Track)>() else {
        return Ok(ObservationSource::File(input.extract()?));
    };
    let ephemeris = track.to_ephemeris(false).map_err(input_error)?;
    Ok(ObservationSource::Trajectory { name, ephemeris })
}

impl Track {
    /// The segments must share their centre and frame.
    pub fn of_ephemeris(ephemeris: &Ephemeris) -> Result<Self, Failure> {
        let (first, covariance_frame) = (&ephemeris.segments[0], covariance_frame(ephemeris));
        let craft = &ephemeris.spacecraft;
        let (mut tai_ns, mut covariances, mut breaks) = (Vec::new(), Vec::new(), Vec::new());
        for segment in &ephemeris.segments {
            breaks.extend((!tai_ns.is_empty()).then_some(tai_ns.len()));
            let mut stated = segment.covariances.clone();
            stated.retain(|it| Some(it.axes) == covariance_frame.map(Axes::Frame));
            stated.sort_by_key(|it| it.epoch);
            for record in &segment.records {
                tai_ns.push(to_tai_ns(record.epoch)?);
                let place = stated.binary_search_by_key(&record.epoch, |it| it.epoch);
                let matrix = place.map_or([[f64::NAN; 6]; 6], |index| stated[index].matrix);
                covariances.extend(covariance_frame.map(|_| matrix));
            }
        }
        Ok(Self {
            name: ephemeris.name.clone(),
            id: ephemeris.id.clone(),
            conventions: ephemeris.conventions.map(|it| it.name().into()),
            center: first.center.name().into(),
            frame: first.frame.label(first.center),
            scale: first.scale.name().into(),
            has_velocity: ephemeris.segments.iter().all(|it| it.has_velocity),
            tai_ns: tai_ns.into_iter().flat_map(i64::to_ne_bytes).collect(),
            numbers: bytes_of(ephemeris.records().flat_map(flatten)),
            covariances: bytes_of(covariances.into_iter().flatten().flatten()),
            covariance_frame: covariance_frame.map(|it| it.label(first.center)),
            spacecraft: [
                craft.mass_kg,
                craft.srp_area_m2,
                craft.cr,
                craft.drag_area_m2,
                craft.cd,
            ],
            breaks,
            jumps: Vec::new(),
        })
    }

    /// Adds the states on arrival and on departure at a run's jump.
    pub fn add_jump(&mut self, mut records: [Record; 2], is_backward: bool) -> Result<(), Failure> {
        if is_backward {
            records.reverse();
        }
        let ([before, after], epoch) = (records.each_ref().map(flatten), records[0].epoch);
        self.jumps.push((to_tai_ns(epoch)?, before, after));
        Ok(())
    }

    pub fn to_ephemeris(&self, keeps_spacecraft: bool) -> Result<Ephemeris, Failure> {
        let tai_ns = unpack(&self.tai_ns, i64::from_ne_bytes);
        let numbers = unpack(&self.numbers, f64::from_ne_bytes);
        let entries = unpack(&self.covariances, f64::from_ne_bytes);
        let matrices: &[[[f64; 6]; 6]] = entries.as_chunks().0.as_chunks().0;
        let center = self.center.parse::<Body>().map_err(Failure::input)?;
        let axes_named = |name| parse_frame(name, center).map(Axes::Frame);
        let axes = self
            .covariance_frame
            .as_deref()
            .map(axes_named)
            .transpose()?;
        let (frame, scale) = (parse_frame(&self.frame, center)?, parse_scale(&self.scale)?);
        let mut pattern = Segment::new(center, frame, scale, Vec::new());
        pattern.has_velocity = self.has_velocity;

        let mut rows = tai_ns.iter().zip(numbers.as_chunks().0).enumerate();
        let (mut segments, mut start) = (Vec::new(), 0);
        for end in self.breaks.iter().copied().chain([tai_ns.len()]) {
            let mut segment = pattern.clone();
            for (row, (tai_ns, numbers)) in rows.by_ref().take(end - start) {
                let record = record(*tai_ns, *numbers);
                segment.records.push(record);
                let matrix = matrices.get(row).filter(|it| !it[0][0].is_nan());
                let covariance = |(axes, it): (_, &_)| Covariance::new(record.epoch, axes, *it);
                segment.covariances.extend(axes.zip(matrix).map(covariance));
            }
            start = end;
            segment.records.sort_by_key(|it| it.epoch);
            segment.covariances.sort_by_key(|it| it.epoch);
            segments.push(segment);
        }
        let mut jumps = self.jumps.clone();
        jumps.sort_by_key(|jump| jump.0);
        for (tai_ns, before, after) in jumps {
            let sides = [before, after].map(|it| record(tai_ns, it));
            let later = segments.last_mut().map(|it| cut(it, &pattern, sides));
            segments.extend(later);
        }

        let mut ephemeris = Ephemeris::new(segments);
        (ephemeris.name, ephemeris.id) = (self.name.clone(), self.id.clone());
        if keeps_spacecraft {
            let craft = &mut ephemeris.spacecraft;
            [
                craft.mass_kg,
                craft.srp_area_m2,
                craft.cr,
                craft.drag_area_m2,
                craft.cd,
            ] = self.spacecraft;
        }
        let conventions = self.conventions.as_deref().map(parse::conventions);
        ephemeris.conventions = conventions.transpose().map_err(Failure::Input)?;
        Ok(ephemeris)
    }
}

/// Ends a segment at a jump, and gives the one that begins there.
fn cut(segment: &mut Segment, pattern: &Segment, [before, after]: [Record; 2]) -> Segment {
    let (mut later, epoch) = (pattern.clone(), before.epoch);
    let (records, covariances) = (&mut segment.records, &mut segment.covariances);
    later.records = records.split_off(records.partition_point(|it| it.epoch < epoch));
    later.covariances = covariances.split_off(covariances.partition_point(|it| it.epoch < epoch));
    later.records.retain(|it| it.epoch > epoch);
    later.records.insert(0, after);
    segment.records.push(before);
    later
}
