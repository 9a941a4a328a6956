//! The frame of an SP3 file, which has five free letters for it.

use nalgebra::{Rotation3, Vector3};
use orbitrace_environment::time::seconds_of;
use orbitrace_environment::{Body, EARTH_SPIN_RAD_S, Frame};

use super::states::{Content, Entry};
use crate::numbered_line::NumberedLine;
use crate::read::itrf_names;
use crate::read::names::NamedAxes;
use crate::{Result, TrajectoryFile};

/// These say "fixed in the Earth", or name a navigation system's frame that follows the ITRF.
const EARTH_FIXED: [&str; 16] = [
    "ECF", "ECEF", "ECR", "CTS", "CTRS", "TRF", "TRS", "FIXED", "WGS84", "WGS-84", "WGS", "GTRF",
    "BDCS", "CGCS", "CGS20", "JGS",
];
const UNNAMED: [&str; 3] = ["", "UNDEF", "NONE"];
const REMEDY: &str =
    "write ITRF, a realisation such as IGS20, or GCRF, EME00, TEME, TOD or MOD in columns 47 to 51";

/// The label in the first line, whose columns some producers shift.
pub(super) fn label(line: &str) -> &str {
    let is_blank = |column: usize| line.as_bytes().get(column).is_none_or(|it| *it == b' ');
    let words: Vec<_> = line.get(3..).unwrap_or("").split_whitespace().collect();
    let is_aligned = line.get(32..39).map(str::trim_start) == words.get(6).copied()
        && [39, 45, 51].into_iter().all(is_blank);
    let in_columns = line.get(46..line.len().min(51)).filter(|_| is_aligned);
    // The label follows the kind of data, which may be blank.
    let place = if (39..45).all(is_blank) { 7 } else { 8 };
    in_columns.map_or(words.get(place).copied().unwrap_or(""), str::trim)
}

/// The ILRS's combinations name their frame in a comment, and ILRSB keeps `ITRF97` in its header.
pub(super) fn label_in_comment(comment: &str) -> Option<String> {
    let comment = comment.to_ascii_uppercase();
    let (_, rest) = comment.split_once("REFERENCE TRF:")?;
    let name = rest.split_whitespace().next()?;
    itrf_names::edition(name).map(|_| name.into())
}

/// The axes that a label names. `line` is the file's first.
pub(super) fn axes(
    label: &str,
    line: NumberedLine<'_>,
    content: &Content,
    file: &mut TrajectoryFile,
) -> Result<NamedAxes> {
    let (shown, fixed) = (format!("{label:.20}"), NamedAxes::Known(Frame::Itrf));
    let problem = match label.get(..4) {
        Some("GCRF" | "GCRS" | "ICRF" | "ICRS") => return Ok(NamedAxes::Known(Frame::Gcrf)),
        Some("J200" | "EME0" | "EME2") => return Ok(NamedAxes::Known(Frame::Eme2000)),
        _ if EARTH_FIXED.contains(&label) => return Ok(fixed),
        Some("PZ90" | "PZ-9") => {
            file.warn(format!(
                "the frame {shown} is taken as the ITRF; it lay 0.4 m from it until 2013, \
                 and metres from it until 2007"
            ));
            return Ok(fixed);
        }
        _ if UNNAMED.contains(&label) && moves_as_earth_fixed(content) => {
            file.warn(
                "it names no frame; its orbits turn with the Earth, so it is taken as the ITRF"
                    .into(),
            );
            return Ok(fixed);
        }
        _ if UNNAMED.contains(&label) => "the header names no frame".into(),
        _ => match NamedAxes::of(label, Body::Earth) {
            Some(axes) => return Ok(axes),
            None if label.starts_with("ECI") || label.starts_with("INER") => format!(
                "the frame {shown:?} may be GCRF, EME2000 or TEME, which lie up to 40 km apart"
            ),
            None => format!("the frame {shown:?} is not known"),
        },
    };
    Err(line.error(problem, REMEDY))
}

/// An orbit keeps to a plane in inertial axes. These do so only once the Earth's spin is undone.
fn moves_as_earth_fixed(content: &Content) -> bool {
    let out_of_plane = |three: &[Entry], spin_rad_s: f64| {
        let [first, second, third] = [0, 1, 2].map(|index| {
            let epochs = [index, 0].map(|it| content.epochs[three[it].epoch]);
            let angle_rad = spin_rad_s * seconds_of(epochs[0] - epochs[1]);
            Rotation3::new(Vector3::z() * angle_rad) * Vector3::from(three[index].position_km)
        });
        first.cross(&second).dot(&third).abs()
    };
    let [as_given, spin_undone] = [0.0, EARTH_SPIN_RAD_S].map(|spin_rad_s| {
        let triples = content.satellites.iter().flat_map(|it| it.1.windows(3));
        let known = triples.filter(|three| three.iter().all(Entry::has_position));
        known.map(|it| out_of_plane(it, spin_rad_s)).sum::<f64>()
    });
    spin_undone < 0.2 * as_given
}
