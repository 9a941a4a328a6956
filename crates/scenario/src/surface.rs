//! The attitude, `[spacecraft.box]` and `[[spacecraft.panels]]`.

use std::ops::Range;

use orbitrace_spacecraft::{Attitude, Facing, Optics, Panel, Surface};
use schemars::JsonSchema;
use serde::Deserialize;
use toml::Spanned;

use crate::error::Fault;
use crate::keys::{self, Choices, Optional, Vector, span};
use crate::reader::Places;

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct BoxKeys {
    /// The lengths along x, y and z.
    size_m: Vector,
    /// The share of the light that is absorbed. The three shares sum to 1.
    absorbed: Optional<f64>,
    /// The share that is reflected as by a mirror.
    specular: Optional<f64>,
    /// The share that is scattered.
    diffuse: Optional<f64>,
    /// The shares for a planet's infrared, if they differ.
    infrared: Optional<OpticsKeys>,
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct PanelKeys {
    /// The area of one side.
    area_m2: Optional<f64>,
    /// The outward normal of a fixed panel, in the body axes.
    normal: Vector,
    /// In place of normal: the axis about which a wing turns to the Sun.
    tracking_axis: Vector,
    /// Whether it has a back. By default only a wing has.
    two_sided: Option<bool>,
    /// The share of the light that is absorbed. The three shares sum to 1.
    absorbed: Optional<f64>,
    /// The share that is reflected as by a mirror.
    specular: Optional<f64>,
    /// The share that is scattered.
    diffuse: Optional<f64>,
    /// The shares for a planet's infrared, if they differ.
    infrared: Optional<OpticsKeys>,
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
struct OpticsKeys {
    /// The share of the light that is absorbed. The three shares sum to 1.
    absorbed: Optional<f64>,
    /// The share that is reflected as by a mirror.
    specular: Optional<f64>,
    /// The share that is scattered.
    diffuse: Optional<f64>,
}

/// The attitude, which `user` needs: the place of a table whose meaning depends on it.
pub(crate) fn read_attitude(
    root: &keys::Root,
    user: Option<Range<usize>>,
) -> Result<Attitude, Fault> {
    let spacecraft = root.spacecraft.as_ref();
    match (
        spacecraft.and_then(|it| it.get_ref().attitude.as_ref()),
        user,
    ) {
        (Some(word), _) => word.read(),
        (None, None) => Ok(Attitude::default()),
        (None, Some(place)) => {
            let names = Attitude::words().join(", ");
            let remedy = format!("add attitude to [spacecraft]; the choices are {names}");
            Err(Fault::new(place, "this shape needs an attitude", remedy))
        }
    }
}

/// The place of the first table that gives the spacecraft another shape than a sphere.
pub(crate) fn shape_span(keys: &keys::Spacecraft) -> Option<Range<usize>> {
    let of_box = span(&keys.r#box);
    of_box.or(keys.panels.first().map(|it| it.span()))
}

pub(crate) fn read_surface(root: &keys::Root) -> Result<Surface, Fault> {
    let Some(keys) = root.spacecraft.as_deref().map(Spanned::get_ref) else {
        return Ok(Surface::default());
    };
    let first = shape_span(keys);
    let attitude = read_attitude(root, first.clone())?;
    if first.is_none() {
        return Ok(Surface::default());
    }
    if let Some(area) = &keys.srp_area_m2 {
        let problem = "srp_area_m2 is the area of a sphere, and this spacecraft has panels";
        return Err(Fault::new(
            area.span(),
            problem,
            "remove it, or remove the panels",
        ));
    }
    let mut panels = Vec::new();
    if let Some(table) = &keys.r#box {
        panels.extend(read_box(table)?);
    }
    for table in &keys.panels {
        panels.extend(read_panel(table)?);
    }
    Surface::of_panels(attitude, panels).map_err(|error| Places::within(first).fault(error))
}

fn read_box(table: &Spanned<BoxKeys>) -> Result<[Panel; 6], Fault> {
    let (keys, mut places) = (table.get_ref(), Places::within(table.span()));
    let size_m = places.vector("size_m", &keys.size_m)?;
    for length_m in size_m {
        places.positive("size_m", length_m, "three lengths above zero")?;
    }
    let shares = [&keys.absorbed, &keys.specular, &keys.diffuse];
    let [optics, infrared] = read_both_optics(table.span(), shares, &keys.infrared)?;
    Ok(Panel::of_box(size_m, optics).map(|panel| panel.with_infrared(infrared)))
}

fn read_panel(table: &Spanned<PanelKeys>) -> Result<Vec<Panel>, Fault> {
    let (keys, mut places) = (table.get_ref(), Places::within(table.span()));
    let area_m2 = places.number("area_m2", &keys.area_m2)?;
    places.positive("area_m2", area_m2, "an area above zero")?;
    let shares = [&keys.absorbed, &keys.specular, &keys.diffuse];
    let [optics, infrared] = read_both_optics(table.span(), shares, &keys.infrared)?;
    let facings = read_facings(
        &mut places,
        [&keys.normal, &keys.tracking_axis],
        keys.two_sided,
    )?;
    Ok(facings
        .into_iter()
        .map(|facing| Panel::new(area_m2, facing, optics).with_infrared(infrared))
        .collect())
}

/// The sides of a plate. A wing has two unless told otherwise, and a fixed panel one.
pub(crate) fn read_facings(
    places: &mut Places,
    [normal, tracking_axis]: [&Vector; 2],
    two_sided: Option<bool>,
) -> Result<Vec<Facing>, Fault> {
    let facing = match (normal, tracking_axis) {
        (Some(_), None) => Facing::fixed(places.vector("normal", normal)?),
        (None, Some(_)) => Facing::sun_tracking(places.vector("tracking_axis", tracking_axis)?),
        _ => {
            let remedy = "give normal = [x, y, z] if it is fixed, or tracking_axis = [x, y, z] if it follows the Sun";
            return Err(Fault::new(
                places.of("normal"),
                "a panel needs one of normal and tracking_axis",
                remedy,
            ));
        }
    };
    let facing = facing.map_err(|error| places.fault(error))?;
    let back = two_sided
        .unwrap_or(tracking_axis.is_some())
        .then(|| facing.back());
    Ok([facing].into_iter().chain(back).collect())
}

/// The optics in sunlight, and those in the infrared, which by default are the same.
fn read_both_optics(
    table: Range<usize>,
    shares: [&Optional<f64>; 3],
    infrared: &Optional<OpticsKeys>,
) -> Result<[Optics; 2], Fault> {
    let optics = read_optics(table, shares)?;
    let Some(table) = infrared else {
        return Ok([optics; 2]);
    };
    let keys = table.get_ref();
    let shares = [&keys.absorbed, &keys.specular, &keys.diffuse];
    Ok([optics, read_optics(table.span(), shares)?])
}

fn read_optics(
    table: Range<usize>,
    [absorbed, specular, diffuse]: [&Optional<f64>; 3],
) -> Result<Optics, Fault> {
    let places = &mut Places::within(table);
    let example = "all of absorbed, specular and diffuse, which sum to 1";
    let mut share = |key, value| places.required(key, value, example).map(|it| *it.get_ref());
    Optics::new(
        share("absorbed", absorbed)?,
        share("specular", specular)?,
        share("diffuse", diffuse)?,
    )
    .map_err(|error| places.fault(error))
}
