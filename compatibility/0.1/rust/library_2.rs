use std::path::Path;

use orbitrace::compare::CompareOptions;
use orbitrace::formats::{Format, FormatError, TrajectoryFile};

fn main() -> Result<(), FormatError> {
    let ours = TrajectoryFile::read(Path::new("ours.oem"), None)?;
    let theirs = TrajectoryFile::read(Path::new("igs15904.sp3"), Some("G05"))?;
    ours.ephemeris.write(Format::Spk, Path::new("ours.bsp"))?;
    let comparison = orbitrace::compare(ours, theirs, &CompareOptions::default())?;
    println!("{} m", comparison.position_m.total.max);
    Ok(())
}
