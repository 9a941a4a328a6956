//! The second stage: the data that need no orbit. A fit has to have them before it has one.

use orbitrace_environment::Environment;

use super::ParsedScenario;
use crate::error::Fault;
use crate::orbit_file::OrbitFile;
use crate::reader::Places;
use crate::settings::read_environment;
use crate::{Tracking, eop};

/// A scenario's keys, with the files of `[data]`, `[orbit]` and `[tracking]` read.
///
/// A force's own file depends on the central body, so the force reads it as the scenario is built.
#[doc(hidden)]
pub struct LoadedScenario<'a> {
    pub environment: Environment,
    pub tracking: Tracking,
    pub(crate) parsed: &'a ParsedScenario,
    pub(crate) orbit_file: Option<OrbitFile>,
    /// It matters only if the Earth's orientation comes to be used.
    pub(super) eop_warning: Option<String>,
    pub(super) places: Places,
}

impl ParsedScenario {
    pub fn load(&self) -> Result<LoadedScenario<'_>, Fault> {
        let (root, mut places) = (&self.root, Places::default());
        let orbit_file = OrbitFile::read(root)?;
        let environment = read_environment(root, &mut places)?;
        let (environment, eop_warning) = eop::read_eop(&root.data, &root.folder, environment)?;
        Ok(LoadedScenario {
            tracking: Tracking::read(root)?,
            parsed: self,
            environment,
            orbit_file,
            eop_warning,
            places,
        })
    }
}
