//! `[forces.ocean_tides]`.

use orbitrace_dynamics::Spacecraft;
use orbitrace_environment::Environment;
use orbitrace_gravity::{MeanPole, OceanTides};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use toml::Spanned;

use super::force::{Force, Lines};
use super::gravity::read_size;
use super::solid_tides::describe_pole_tide;
use crate::error::Fault;
use crate::keys::{Choice, Folder, Optional, RelativePath};
use crate::reader::{Places, required};

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct Keys {
    /// A file of Stokes coefficients, like fes2004_Cnm-Snm.dat.
    file: Optional<RelativePath>,
    /// The highest degree.
    degree: Optional<usize>,
    /// The highest order. The default is the degree.
    order: Optional<usize>,
    /// Whether to add the ocean pole tide. The default is true.
    pole_tide: Option<bool>,
    /// The pole from which both pole tides count the wobble. The default is iers-2010.
    pub mean_pole: Option<Choice<MeanPole>>,
}

pub(super) fn read(
    table: &Spanned<Keys>,
    folder: &Folder,
    pole: MeanPole,
) -> Result<OceanTides, Fault> {
    let (keys, mut places) = (table.get_ref(), Places::default());
    let example = "file = \"fes2004_Cnm-Snm.dat\"";
    let file = required(&keys.file, table.span(), "file", example)?;
    places.note("file", file);
    let (degree, order) = read_size(&keys.degree, &keys.order, table.span(), &mut places)?;
    let tides = OceanTides::from_file(folder.resolve(file), degree, order)
        .map_err(|error| places.fault(error))?;
    Ok(match keys.pole_tide {
        Some(false) => tides.without_pole_tide().with_mean_pole(pole),
        _ => tides.with_mean_pole(pole),
    })
}

impl Force for OceanTides {
    fn describe(&self, _: &Environment, _: &Spacecraft) -> Lines {
        let name = self.model_name().escape_debug();
        let pole = describe_pole_tide(self.has_pole_tide(), self.mean_pole());
        let text = format!("{name} {}x{}, {pole}", self.degree(), self.order());
        vec![("ocean tides", text)]
    }
}

#[derive(Clone, Debug, Serialize)]
pub(super) struct Summary {
    name: String,
    degree: usize,
    order: usize,
    pole_tide: bool,
    mean_pole: &'static str,
}

pub(super) fn summary(tides: &OceanTides) -> Summary {
    Summary {
        name: tides.model_name().into(),
        degree: tides.degree(),
        order: tides.order(),
        pole_tide: tides.has_pole_tide(),
        mean_pole: tides.mean_pole().name(),
    }
}
