//! The Orbit Parameter Message.

mod elements;
pub(super) mod write;

use nalgebra::Vector3;

use crate::keywords::{ELEMENT_KEYS, SPACECRAFT_KEYS, STATE_KEYS};
use crate::read::ccsds::{BLOCK_END, Block, Items, ROW, is_covariance_key};
use crate::read::ending;
use crate::read::metadata::{self, Metadata, read_header_item};
use crate::read::names::noted;
use crate::read::rows::{Row, is_no_fix};
use crate::write::UNSTATED_NOTE;
use crate::{FormatError, PlannedManoeuvre, Result, SpacecraftParameters, TrajectoryFile};

const MANOEUVRE_KEYS: [&str; 7] = [
    "MAN_EPOCH_IGNITION",
    "MAN_DURATION",
    "MAN_DELTA_MASS",
    "MAN_REF_FRAME",
    "MAN_DV_1",
    "MAN_DV_2",
    "MAN_DV_3",
];

fn is_known(key: &str) -> bool {
    let others = ["EPOCH", "MEAN_ANOMALY", "GM"];
    let lists = [
        &metadata::KEYS[..],
        &STATE_KEYS,
        &ELEMENT_KEYS,
        &SPACECRAFT_KEYS,
        &others,
    ];
    lists.iter().any(|keys| keys.contains(&key)) || is_covariance_key(key)
}

pub(super) fn read(
    file: &mut TrajectoryFile,
    items: Items<'_, '_>,
    keywords: Option<&str>,
    _: Option<&str>,
) -> Result<()> {
    let (mut keys, mut manoeuvres) = (Block::default(), Vec::<Block<'_>>::new());
    let (mut values, mut unstated) = (Vec::new(), String::new());
    for item in items {
        let item = item?;
        if keywords.is_some() {
            values.push(item.value.clone());
        }
        if item.key == "COMMENT" {
            unstated.extend(noted(&item.value, UNSTATED_NOTE));
        }
        match item.key.as_str() {
            "META_START" | "META_STOP" | BLOCK_END => {}
            _ if read_header_item(&item, file) => {}
            key if key.starts_with("USER_DEFINED") => {}
            key if key == ROW || (item.value.is_empty() && !key.starts_with("OBJECT_")) => {
                return Err(item.unexpected());
            }
            key if MANOEUVRE_KEYS.contains(&key) => match manoeuvres.last_mut() {
                Some(block) if key != "MAN_EPOCH_IGNITION" => block.add(item)?,
                _ => manoeuvres.push(Block { items: vec![item] }),
            },
            _ => keys.add(item)?,
        }
    }
    keys.warn_unknown(file, is_known);
    let metadata = Metadata::read(&keys, file)?;
    let epoch = keys.require("EPOCH")?.epoch(metadata.pattern.scale)?;
    let record = metadata.row(keys.line(), epoch, keys.state()?)?.record;
    if is_no_fix(&record) {
        let remedy = "give a message with a known state";
        return Err(keys.require("X")?.error("the position is zero", remedy));
    }
    if let Some((text, (last, before))) = keywords.zip(values.split_last()) {
        // Only within the state are the numbers above written like the last.
        let is_state =
            keys.items.last().is_some_and(|it| it.key == "Z_DOT") && manoeuvres.is_empty();
        let alike = before.iter().rev().take(if is_state { 2 } else { 0 });
        ending::check_number(file, text, last, alike.map(AsRef::as_ref))?;
    }
    let as_given = Row::new(keys.line(), epoch, keys.state()?)?.record;
    elements::check(&keys, &as_given, &metadata.pattern, file)?;

    let mut segment = metadata.pattern.with_records(vec![record]);
    if keys.items.iter().any(|item| is_covariance_key(&item.key)) {
        segment
            .covariances
            .extend(metadata.covariance(&keys, epoch, keys.matrix()?, file));
    }
    for block in &manoeuvres {
        let manoeuvre = read_manoeuvre(block, &metadata, file)?;
        file.ephemeris.manoeuvres.extend(manoeuvre);
    }
    let number = |key, unit| {
        let value = keys.get(key).map(|item| item.real(unit)).transpose()?;
        let is_filler = value == Some(0.0) && unstated.split(' ').any(|it| it == key);
        Ok::<_, FormatError>(value.filter(|_| !is_filler))
    };
    file.ephemeris.spacecraft = SpacecraftParameters {
        mass_kg: number("MASS", "kg")?,
        srp_area_m2: number("SOLAR_RAD_AREA", "m**2")?,
        cr: number("SOLAR_RAD_COEFF", "")?,
        drag_area_m2: number("DRAG_AREA", "m**2")?,
        cd: number("DRAG_COEFF", "")?,
    };
    (file.ephemeris.name, file.ephemeris.id) = (metadata.name, metadata.id);
    file.ephemeris.segments.push(segment);
    Ok(())
}

fn read_manoeuvre(
    block: &Block<'_>,
    metadata: &Metadata,
    file: &mut TrajectoryFile,
) -> Result<Option<PlannedManoeuvre>> {
    let ignition = block
        .require("MAN_EPOCH_IGNITION")?
        .epoch(metadata.pattern.scale)?;
    let number = |key, unit| block.require(key)?.real(unit);
    let (duration_s, mass_change_kg) = (
        number("MAN_DURATION", "s")?,
        number("MAN_DELTA_MASS", "kg")?,
    );
    let [x, y, z] = ["MAN_DV_1", "MAN_DV_2", "MAN_DV_3"].map(|key| number(key, "km/s"));
    let delta_v_km_s = Vector3::new(x?, y?, z?);
    let axes = metadata.local_axes(Some(block.require("MAN_REF_FRAME")?), ignition, file);
    Ok(axes.map(|(axes, rotation)| PlannedManoeuvre {
        ignition,
        duration_s,
        mass_change_kg,
        axes,
        delta_v_km_s: (rotation * delta_v_km_s).into(),
    }))
}
