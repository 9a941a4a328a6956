//! `[forces.srp]`: the pressure of sunlight, and the shadow that the other light shares.

use orbitrace_environment::{Body, Constants};
use orbitrace_spacecraft::Surface;
use orbitrace_srp::{Shadow, ShadowModel, SolarPressure};
use schemars::JsonSchema;
use serde::Deserialize;

use super::force::Force;
use crate::error::Fault;
use crate::keys::{Choice, List, Optional, choices, chosen};
use crate::reader::{self, Places};

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct Keys {
    /// The solar flux at 1 AU. The default is 1367.
    flux_w_m2: Optional<f64>,
    /// The shape of the shadow. The default is conical.
    shadow: Option<Choice<ShadowModel>>,
    /// The bodies that can hide the Sun. The default is the central one.
    shadow_bodies: List<Choice<Body>>,
    /// Whether the Earth's shadow has its flattening.
    oblate: Optional<bool>,
}

choices!(ShadowModel, "shadow", [Conical, Cylindrical, None]);

pub(super) fn read(
    table: &Optional<Keys>,
    surface: &Surface,
    places: &mut Places,
) -> Result<Option<SolarPressure>, Fault> {
    let Some(keys) = table.as_ref().map(|it| it.get_ref()) else {
        return Ok(None);
    };
    let model = chosen(&keys.shadow)?.unwrap_or_default();
    let mut shadow = Shadow::new(model);
    if let Some(list) = &keys.shadow_bodies {
        if model == ShadowModel::None && !list.get_ref().is_empty() {
            let problem = "shadow_bodies has no effect with shadow = \"none\"";
            return Err(Fault::new(list.span(), problem, "remove one of the two"));
        }
        places.note("shadow_bodies", list);
        shadow = shadow.with_bodies(reader::distinct(&keys.shadow_bodies, reader::body)?);
    }
    if places.take("oblate", &keys.oblate) == Some(true) {
        shadow = shadow.with_oblate_earth();
    }
    let mut pressure = SolarPressure::default().with_shadow(shadow);
    if let Some(flux_w_m2) = places.take("flux_w_m2", &keys.flux_w_m2) {
        pressure = pressure.with_flux_w_m2(flux_w_m2);
    }
    Ok(Some(pressure.with_surface(surface.clone())))
}

impl Force for SolarPressure {
    fn uses(&self, parameter: &str) -> bool {
        matches!(parameter, "cr" | "srp_area_m2")
    }
}

/// A run has a shadow even without this force.
pub(crate) fn describe_shadow(shadow: &Shadow, center: Body, constants: &Constants) -> String {
    let names = Vec::from_iter(shadow.bodies(center).iter().map(|body| body.name()));
    let text = format!("{}, of {}", shadow.model().name(), names.join(", "));
    let inverse_flattening = constants.earth_flattening().recip();
    match shadow.is_oblate() {
        _ if names.is_empty() => "none".into(),
        true => format!("{text}; Earth flattening 1/{inverse_flattening:.6}"),
        false => text,
    }
}
