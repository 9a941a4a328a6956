//! What a trajectory file holds, whatever its format.

mod axes;
mod interpolate;
pub(crate) mod newton;
mod overlap;
mod realisation;
mod resample;
pub(crate) mod two_body;

use hifitime::{Epoch, TimeUnits};
use orbitrace_environment::time::Scale;
use orbitrace_environment::{Body, Conventions, Frame};

pub use interpolate::Estimate;
pub use realisation::ItrfRealisation;

use crate::Record;

/// The trajectory of one object.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Ephemeris {
    /// The object's name.
    pub name: Option<String>,
    /// Its international designator, or its code in an SP3 or SPK file.
    pub id: Option<String>,
    /// The conventions that relate its frame to others, if the file shows them.
    pub conventions: Option<Conventions>,
    /// Where two overlap, the later in this list counts.
    pub segments: Vec<Segment>,
    /// Only an OPM holds these.
    pub spacecraft: SpacecraftParameters,
    /// Only an OPM holds these.
    pub manoeuvres: Vec<PlannedManoeuvre>,
}

impl Ephemeris {
    /// For an unnamed object.
    pub fn new(segments: Vec<Segment>) -> Self {
        Self {
            segments,
            ..Self::default()
        }
    }

    /// Every state, segment by segment.
    pub fn records(&self) -> impl Iterator<Item = &Record> {
        self.segments.iter().flat_map(|segment| &segment.records)
    }

    /// The earliest and the latest epoch that a segment is meant for.
    pub fn span(&self) -> Option<[Epoch; 2]> {
        let spans = self.segments.iter().filter_map(Segment::span);
        spans.reduce(|all, [start, stop]| [all[0].min(start), all[1].max(stop)])
    }
}

/// A stretch of smooth motion. Nothing is interpolated from one segment to the next.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Segment {
    /// The origin.
    pub center: Body,
    /// The axes.
    pub frame: Frame,
    /// That of the ITRF, if the states are in a past one. [`Ephemeris::refer_to`] applies it.
    pub realisation: Option<ItrfRealisation>,
    /// The time scale in which the file gives its epochs.
    pub scale: Scale,
    /// The states, ascending in time.
    pub records: Vec<Record>,
    /// If not, every velocity is zero and means nothing.
    pub has_velocity: bool,
    /// Ascending in time.
    pub covariances: Vec<Covariance>,
    /// What the producer recommends.
    pub interpolation: Option<Interpolation>,
    /// The span that it is meant for, if states beyond that only support interpolation.
    pub usable: Option<[Epoch; 2]>,
}

impl Segment {
    /// With positions and velocities, which must ascend in time.
    pub fn new(center: Body, frame: Frame, scale: Scale, records: Vec<Record>) -> Self {
        Self {
            center,
            frame,
            realisation: None,
            scale,
            records,
            has_velocity: true,
            covariances: Vec::new(),
            interpolation: None,
            usable: None,
        }
    }

    /// The part of the usable span that the states cover, if any.
    pub fn span(&self) -> Option<[Epoch; 2]> {
        let (first, last) = (self.records.first()?.epoch, self.records.last()?.epoch);
        let [start, stop] = self.usable.unwrap_or([first, last]);
        Some([start.max(first), stop.min(last)]).filter(|[start, stop]| start <= stop)
    }

    /// Whether a state is one to use, and does not only support interpolation.
    pub(crate) fn is_usable(&self, record: &Record) -> bool {
        let reach = interpolate::REACH_NS.nanoseconds();
        self.usable
            .is_none_or(|[start, stop]| (start - reach..=stop + reach).contains(&record.epoch))
    }

    /// The name of its frame in a file, with the realisation of the ITRF.
    #[doc(hidden)]
    pub fn frame_label(&self) -> String {
        self.past_itrf()
            .map_or_else(|| self.frame.label(self.center), |it| it.to_string())
    }

    /// The realisation, unless the frame has since been set to another than the ITRF.
    pub(crate) fn past_itrf(&self) -> Option<ItrfRealisation> {
        self.realisation
            .filter(|_| self.frame.spins() && self.center == Body::Earth)
    }

    /// A segment like this one, with other states and no covariances.
    pub(crate) fn with_records(&self, records: Vec<Record>) -> Self {
        Self {
            realisation: self.realisation,
            has_velocity: self.has_velocity,
            interpolation: self.interpolation,
            usable: self.usable,
            ..Self::new(self.center, self.frame, self.scale, records)
        }
    }
}

/// A kind of interpolating polynomial, and its degree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Interpolation {
    /// Through the positions, and separately through the velocities.
    Lagrange(usize),
    /// Through the positions, with the velocities as slopes.
    Hermite(usize),
}

/// The axes of a covariance or of a manoeuvre.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Axes {
    /// Those of a frame.
    Frame(Frame),
    /// Radial, transverse and normal to the orbit.
    Rtn,
    /// Along the velocity, inward, and normal to the orbit.
    Tnw,
}

/// The uncertainty of a state.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Covariance {
    pub epoch: Epoch,
    pub axes: Axes,
    /// Symmetric: position in km, then velocity in km/s.
    pub matrix: [[f64; 6]; 6],
}

impl Covariance {
    /// Only the lower triangle of `matrix` is written to a file.
    pub fn new(epoch: Epoch, axes: Axes, matrix: [[f64; 6]; 6]) -> Self {
        Self {
            epoch,
            axes,
            matrix,
        }
    }
}

/// What a file says of the spacecraft.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct SpacecraftParameters {
    pub mass_kg: Option<f64>,
    pub srp_area_m2: Option<f64>,
    pub cr: Option<f64>,
    pub drag_area_m2: Option<f64>,
    pub cd: Option<f64>,
}

/// A manoeuvre that an OPM announces.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct PlannedManoeuvre {
    pub ignition: Epoch,
    /// Zero for an impulse.
    pub duration_s: f64,
    /// Negative.
    pub mass_change_kg: f64,
    pub axes: Axes,
    pub delta_v_km_s: [f64; 3],
}

impl PlannedManoeuvre {
    /// An impulse that uses no mass.
    pub fn new(ignition: Epoch, axes: Axes, delta_v_km_s: [f64; 3]) -> Self {
        Self {
            ignition,
            duration_s: 0.0,
            mass_change_kg: 0.0,
            axes,
            delta_v_km_s,
        }
    }
}
