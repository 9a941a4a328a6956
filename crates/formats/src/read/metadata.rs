//! The header and the metadata of the CCSDS orbit messages.

use hifitime::Epoch;
use nalgebra::{Matrix3, Matrix6};
use orbitrace_environment::time::{Scale, seconds_of};
use orbitrace_environment::{Conventions, Frame};

use super::ccsds::{Block, Item};
use super::itrf_names;
use super::names::{KNOWN_CENTERS, KNOWN_FRAMES, NamedAxes, center_of, read_note};
use super::rows::Row;
use crate::clock::{j2000_tt, scale_named};
use crate::numbered_line::NumberedLine;
use crate::text::quoted;
use crate::{Axes, Covariance, Result, Segment, TrajectoryFile};

pub(crate) const KEYS: [&str; 6] = [
    "OBJECT_NAME",
    "OBJECT_ID",
    "CENTER_NAME",
    "REF_FRAME",
    "REF_FRAME_EPOCH",
    "TIME_SYSTEM",
];
/// The precession of the equinox, of 50.3″ a year.
const PRECESSION_RAD_S: f64 = 7.73e-12;

/// Takes in an item if it belongs to the header, or is a comment.
pub(crate) fn read_header_item(item: &Item<'_>, file: &mut TrajectoryFile) -> bool {
    match item.key.as_str() {
        "COMMENT" => read_note(&item.value, file),
        "ORIGINATOR" if item.value.starts_with("GMAT") => {
            file.ephemeris.conventions = Some(Conventions::Gmat);
            // GMAT writes the state of an integrator's step beside its epoch to the millisecond.
            file.epoch_rounding_s = 5e-4;
        }
        "ORIGINATOR" | "CREATION_DATE" | "MESSAGE_ID" | "CLASSIFICATION" => {}
        _ => return false,
    }
    true
}

pub(crate) struct Metadata {
    pub name: Option<String>,
    pub id: Option<String>,
    /// Without states.
    pub pattern: Segment,
    axes: NamedAxes,
    /// That of axes of date which are frozen.
    date: Option<Epoch>,
}

impl Metadata {
    pub fn read(block: &Block<'_>, file: &mut TrajectoryFile) -> Result<Self> {
        let scale = read_scale(block.require("TIME_SYSTEM")?)?;
        let unknown = |item: &Item<'_>, what: &str, remedy: &str| {
            let value = quoted(&item.value);
            item.error(format!("the {what} {value} is not supported"), remedy)
        };
        let item = block.require("CENTER_NAME")?;
        let center =
            center_of(&item.value, file).ok_or_else(|| unknown(item, "centre", KNOWN_CENTERS))?;
        let item = block.require("REF_FRAME")?;
        // GMAT writes TDR for its fixed axes, although they have the polar motion that TDR lacks.
        let is_gmats_fixed =
            item.value == "TDR" && file.ephemeris.conventions == Some(Conventions::Gmat);
        let axes = NamedAxes::of(&item.value, center)
            .or(is_gmats_fixed.then(|| NamedAxes::fixed(center)))
            .ok_or_else(|| unknown(item, "frame", KNOWN_FRAMES))?;
        if item.value.eq_ignore_ascii_case("J2000") {
            file.warn(
                "the frame J2000 is taken as EME2000, though SPICE means the ICRF by it, \
                 which is 0.8 m away in low orbit"
                    .into(),
            );
        }
        let date = block.get("REF_FRAME_EPOCH");
        if let Some(date) = date.filter(|_| axes == NamedAxes::Known(Frame::Teme)) {
            return Err(date.error("TEME of a fixed epoch is not supported", KNOWN_FRAMES));
        }
        if let (Some(date), NamedAxes::Known(frame)) = (date, axes) {
            warn_of_frame_epoch(date, date.epoch(scale)?, frame, file);
        }
        let mut pattern = Segment::new(center, axes.frame(file), scale, Vec::new());
        pattern.realisation = itrf_names::realisation(&item.value, file);
        let text = |key| {
            let value = block.get(key).map(|item| item.value.to_string());
            value.filter(|value| !value.is_empty() && value != "UNKNOWN")
        };
        Ok(Self {
            name: text("OBJECT_NAME"),
            id: text("OBJECT_ID"),
            pattern,
            axes,
            date: date.map(|item| item.epoch(scale)).transpose()?,
        })
    }

    pub fn row(&self, line: NumberedLine<'_>, epoch: Epoch, state: [f64; 6]) -> Result<Row> {
        let mut row = Row::new(line, epoch, state)?;
        self.axes.turn(&mut row.record, self.date);
        Ok(row)
    }

    /// The axes that an item names, or else those of the states, and the rotation into them.
    pub fn local_axes(
        &self,
        item: Option<&Item<'_>>,
        epoch: Epoch,
        file: &mut TrajectoryFile,
    ) -> Option<(Axes, Matrix3<f64>)> {
        let name = item.map(|item| item.value.to_ascii_uppercase());
        let named = match name.as_deref() {
            None => self.axes,
            Some("RTN" | "RSW" | "RIC" | "QSW") => return Some((Axes::Rtn, Matrix3::identity())),
            Some("TNW") => return Some((Axes::Tnw, Matrix3::identity())),
            Some(name) => NamedAxes::of(name, self.pattern.center).or_else(|| {
                let name = quoted(name);
                file.warn(format!(
                    "what is given in the unknown axes {name} is left out"
                ));
                None
            })?,
        };
        let date = self.date.filter(|_| named == self.axes).unwrap_or(epoch);
        Some((Axes::Frame(named.frame(file)), named.rotation(date)))
    }

    pub fn covariance(
        &self,
        block: &Block<'_>,
        epoch: Epoch,
        matrix: [[f64; 6]; 6],
        file: &mut TrajectoryFile,
    ) -> Option<Covariance> {
        let (axes, rotation) = self.local_axes(block.get("COV_REF_FRAME"), epoch, file)?;
        if (0..6).any(|index| matrix[index][index] < 0.0) {
            file.warn_at(
                block.line().number,
                "the covariance that ends here has a negative variance",
            );
        }
        let mut turn = Matrix6::zeros();
        for corner in [0, 3] {
            turn.fixed_view_mut::<3, 3>(corner, corner)
                .copy_from(&rotation);
        }
        let turned = turn * Matrix6::from(matrix) * turn.transpose();
        Some(Covariance::new(epoch, axes, turned.into()))
    }
}

/// Only axes of date have an epoch of their own. Beside others, it casts doubt on their name.
fn warn_of_frame_epoch(item: &Item<'_>, epoch: Epoch, frame: Frame, file: &mut TrajectoryFile) {
    let since_s = seconds_of(epoch - j2000_tt()).abs();
    let doubt = if frame.spins() {
        "axes that stand still as they were then would put the states anywhere in longitude".into()
    } else if since_s > 86_400.0 {
        let angle_deg = (PRECESSION_RAD_S * since_s).to_degrees();
        format!("the axes of that date lie {angle_deg:.4}° from it")
    } else {
        return;
    };
    file.warn(format!(
        "line {}: REF_FRAME_EPOCH is not used, since {frame} has no such epoch; {doubt}",
        item.number
    ));
}

fn read_scale(item: &Item<'_>) -> Result<Scale> {
    scale_named(&item.value).ok_or_else(|| {
        let name = format!("{:.20}", item.value).to_ascii_uppercase();
        let reason = match name.as_str() {
            "MET" | "MRT" => "counts from an event of the mission, which the file does not date",
            "SCLK" => "is the spacecraft's own clock, which the file does not calibrate",
            "GMST" => "is sidereal time, an angle of the Earth, which is not supported as a clock",
            _ => "is not supported",
        };
        item.error(
            format!("the time system {name:?} {reason}"),
            "have it written in UTC, TAI, TT, TDB or GPS",
        )
    })
}
