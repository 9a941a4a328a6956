//! The `[magnitude]` table.

use orbitrace_environment::Geodetic;
use orbitrace_radiometry::{Appearance, Reflector, Site};
use orbitrace_spacecraft::{Panel, Surface};
use schemars::JsonSchema;
use serde::Deserialize;
use toml::Spanned;

use crate::error::Fault;
use crate::keys::{Choice, Key, Optional, Root, Vector, choices, span};
use crate::reader::{Places, required};
use crate::surface::{read_attitude, read_facings};

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct Keys {
    /// The geodetic latitude of the site.
    latitude_deg: Optional<f64>,
    /// Its longitude, east positive.
    longitude_deg: Optional<f64>,
    /// Its height above the ellipsoid.
    height_km: Optional<f64>,
    /// The share of the light that the air lets through.
    transmissivity: Optional<f64>,
    /// The shapes that reflect.
    #[serde(default)]
    parts: Vec<Key<PartKeys>>,
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
struct PartKeys {
    /// Which of the other keys apply.
    shape: Option<Choice<Shape>>,
    /// The share of the light that is scattered.
    reflectance: Optional<f64>,
    /// Of a sphere or a cylinder.
    diameter_m: Optional<f64>,
    /// Of a cylinder.
    height_m: Optional<f64>,
    /// Of a cylinder, in the body axes.
    axis: Vector,
    /// Of a panel.
    area_m2: Optional<f64>,
    /// Of a fixed panel, in the body axes.
    normal: Vector,
    /// In place of normal: the axis about which a wing turns to the Sun.
    tracking_axis: Vector,
    /// Whether a panel has a back.
    two_sided: Optional<bool>,
}

choices!(enum Shape, "shape", [Sphere = "sphere", Cylinder = "cylinder", Panel = "panel"]);

pub(crate) fn read_magnitude(
    table: &Spanned<Keys>,
    root: &Root,
    surface: &Surface,
) -> Result<(Site, Appearance), Fault> {
    let (keys, mut places) = (table.get_ref(), Places::within(table.span()));
    let place = Geodetic {
        latitude_deg: places.number("latitude_deg", &keys.latitude_deg)?,
        longitude_deg: places.number("longitude_deg", &keys.longitude_deg)?,
        height_km: places.take("height_km", &keys.height_km).unwrap_or(0.0),
    };
    let site = Site::new(
        place,
        places.number("transmissivity", &keys.transmissivity)?,
    );
    let site = site.map_err(|error| places.fault(error))?;

    let (mut parts, mut turned) = (Vec::new(), None);
    for part in &keys.parts {
        let (shape, reflectors) = read_part(part)?;
        parts.extend(reflectors);
        turned = turned.or((shape != Shape::Sphere).then(|| part.span()));
    }
    if parts.is_empty() {
        let scattering =
            |panel: &Panel| Reflector::panel(panel.area_m2, panel.facing, panel.optics.diffuse());
        let reflectors = match surface.shape() {
            orbitrace_spacecraft::Shape::Sphere => Ok(Vec::new()),
            orbitrace_spacecraft::Shape::Panels(panels) => panels.iter().map(scattering).collect(),
        };
        parts = reflectors.map_err(|error| places.fault(error))?;
    }
    if parts.is_empty() {
        let remedy = "add [[magnitude.parts]] with shape = \"sphere\", diameter_m and reflectance, or give it panels";
        return Err(Fault::new(
            table.span(),
            "the spacecraft has no shape to be seen",
            remedy,
        ));
    }
    Ok((site, Appearance::new(read_attitude(root, turned)?, parts)))
}

fn read_part(table: &Spanned<PartKeys>) -> Result<(Shape, Vec<Reflector>), Fault> {
    let (keys, mut places) = (table.get_ref(), Places::within(table.span()));
    let word = required(
        &keys.shape,
        table.span(),
        "shape",
        "shape = \"sphere\", \"cylinder\" or \"panel\"",
    )?;
    let shape = word.read()?;
    for (place, belongs) in [
        (span(&keys.diameter_m), shape != Shape::Panel),
        (span(&keys.height_m), shape == Shape::Cylinder),
        (span(&keys.axis), shape == Shape::Cylinder),
        (span(&keys.area_m2), shape == Shape::Panel),
        (span(&keys.normal), shape == Shape::Panel),
        (span(&keys.tracking_axis), shape == Shape::Panel),
        (span(&keys.two_sided), shape == Shape::Panel),
    ] {
        if place.is_some() && !belongs {
            let problem = format!("a {} has no such key", word.get_ref());
            return Err(Fault::new(place, problem, "remove it, or change the shape"));
        }
    }

    let reflectance = places.number("reflectance", &keys.reflectance)?;
    let parts = match shape {
        Shape::Sphere => vec![Reflector::sphere(
            places.number("diameter_m", &keys.diameter_m)?,
            reflectance,
        )],
        Shape::Cylinder => vec![Reflector::cylinder(
            places.number("diameter_m", &keys.diameter_m)?,
            places.number("height_m", &keys.height_m)?,
            places.vector("axis", &keys.axis)?,
            reflectance,
        )],
        Shape::Panel => {
            let (area_m2, two_sided) = (
                places.number("area_m2", &keys.area_m2)?,
                places.take("two_sided", &keys.two_sided),
            );
            let facings =
                read_facings(&mut places, [&keys.normal, &keys.tracking_axis], two_sided)?;
            facings
                .into_iter()
                .map(|facing| Reflector::panel(area_m2, facing, reflectance))
                .collect()
        }
    };
    let parts = parts.into_iter().collect::<Result<_, _>>();
    Ok((shape, parts.map_err(|error| places.fault(error))?))
}
