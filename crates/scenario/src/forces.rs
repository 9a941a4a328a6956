//! The `[forces]` tables.

use orbitrace_environment::Body;
use orbitrace_srp::{Shadow, ShadowModel, SolarPressure};

use crate::error::Fault;
use crate::keys;
use crate::reader::{self, Places};

pub(crate) fn read_srp(keys: &keys::Srp, places: &mut Places) -> Result<SolarPressure, Fault> {
    let models = [
        ShadowModel::Conical,
        ShadowModel::Cylindrical,
        ShadowModel::None,
    ];
    let model = match &keys.shadow {
        Some(word) => reader::choice(word, "shadow", &models.map(|model| (model.name(), model)))?,
        None => ShadowModel::default(),
    };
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
    let pressure = SolarPressure::default().with_shadow(shadow);
    Ok(match places.take("flux_w_m2", &keys.flux_w_m2) {
        Some(flux_w_m2) => pressure.with_flux_w_m2(flux_w_m2),
        None => pressure,
    })
}

/// In a fixed order, so that the order in the file cannot change even the last digit.
pub(crate) fn read_third_bodies(
    keys: &keys::Forces,
    places: &mut Places,
) -> Result<Vec<Body>, Fault> {
    let Some(table) = &keys.third_body else {
        return Ok(Vec::new());
    };
    let (list, example) = (&table.get_ref().bodies, "bodies = [\"Sun\", \"Moon\"]");
    places.note(
        "bodies",
        reader::required(list, table.span(), "bodies", example)?,
    );
    let mut bodies = reader::distinct(list, reader::body)?;
    bodies.sort();
    Ok(bodies)
}
