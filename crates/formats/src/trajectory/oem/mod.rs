//! The Orbit Ephemeris Message.

mod blocks;
mod part;
pub(super) mod write;

use self::part::{Part, is_metadata_key};
use crate::numbered_line::NumberedLine;
use crate::read::ccsds::{BLOCK_END, Block, Item, Items, ROW};
use crate::read::ending;
use crate::read::metadata::read_header_item;
use crate::read::names::noted;
use crate::write::CONTINUATION_NOTE;
use crate::{Result, Segment, TrajectoryFile};

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Header,
    Metadata,
    Data,
    Covariance,
}

pub(super) fn read(
    file: &mut TrajectoryFile,
    items: Items<'_, '_>,
    keywords: Option<&str>,
    object: Option<&str>,
) -> Result<()> {
    let (mut section, mut parts) = (Section::Header, Vec::<Part<'_>>::new());
    let (mut block, mut triangle, mut last) = (Block::default(), Vec::new(), NumberedLine::at(1));
    let mut continues = false;
    for item in items {
        let item = item?;
        last = item.line();
        continues |= item.key == "COMMENT" && noted(&item.value, CONTINUATION_NOTE).is_some();
        match (section, item.key.as_str(), parts.last_mut()) {
            (Section::Header, ..) | (_, "COMMENT", _) if read_header_item(&item, file) => {}
            // Messages may follow one another.
            (Section::Data, "CCSDS_OEM_VERS", _) => section = Section::Header,
            (Section::Header | Section::Data, "META_START", _) => section = Section::Metadata,
            (Section::Metadata, "META_STOP", _) => {
                parts.push(Part {
                    continues: std::mem::take(&mut continues),
                    ..Part::start(std::mem::take(&mut block), last, file)?
                });
                section = Section::Data;
            }
            (Section::Header, key, _)
                if key != ROW && !item.value.is_empty() && !is_metadata_key(key) =>
            {
                item.warn_unknown(file);
            }
            (Section::Metadata, key, _) if key != ROW => block.add(item)?,
            (Section::Data, ROW, Some(part)) => part.add_line(&item)?,
            (Section::Data, BLOCK_END, Some(part)) => {
                part.add_block(&std::mem::take(&mut block), file)?
            }
            (Section::Data, "COVARIANCE_START", _) => section = Section::Covariance,
            (Section::Data, ..) if keywords.is_none() => block.add(item)?,
            (Section::Covariance, "EPOCH" | "COV_REF_FRAME", _) if triangle.is_empty() => {
                block.add(item)?
            }
            (Section::Covariance, ROW, Some(part)) => {
                triangle.push(item);
                if triangle.len() == 6 {
                    let matrix = read_triangle(&std::mem::take(&mut triangle))?;
                    block.items.push(Item {
                        number: last.number,
                        key: ROW.into(),
                        value: "".into(),
                    });
                    part.add_covariance(&std::mem::take(&mut block), matrix, file)?;
                }
            }
            (Section::Covariance, "COVARIANCE_STOP", _)
                if triangle.is_empty() && block.items.is_empty() =>
            {
                section = Section::Data;
            }
            _ => return Err(item.unexpected()),
        }
    }
    let lacking = match section {
        Section::Header => Some("META_START"),
        Section::Metadata => Some("META_STOP"),
        Section::Covariance => Some("COVARIANCE_STOP"),
        Section::Data => parts
            .last()
            .filter(|it| it.rows.is_empty())
            .map(|_| "the segment's first state"),
    };
    if let Some(lacking) = lacking {
        return Err(last.error(format!("the file ends before {lacking}"), "fetch it again"));
    }
    if let Some(text) = keywords {
        ending::check_table(file, text)?;
    }
    keep_object(parts, file, object)
}

fn keep_object(
    parts: Vec<Part<'_>>,
    file: &mut TrajectoryFile,
    object: Option<&str>,
) -> Result<()> {
    let names = |part: &Part<'_>| -> Vec<String> {
        [&part.metadata.name, &part.metadata.id]
            .into_iter()
            .flatten()
            .cloned()
            .collect()
    };
    let mut objects: Vec<Vec<String>> = Vec::new();
    for part in &parts {
        if !objects.contains(&names(part)) {
            objects.push(names(part));
        }
    }
    let chosen = &objects[file.choose(&objects, object)?];
    for part in parts.into_iter().filter(|part| names(part) == *chosen) {
        (file.ephemeris.name, file.ephemeris.id) =
            (part.metadata.name.clone(), part.metadata.id.clone());
        let continues = part.continues;
        for segment in part.into_segments(file)? {
            match file.ephemeris.segments.last_mut() {
                Some(last) if continues && last.frame_label() == segment.frame_label() => {
                    rejoin(last, segment);
                }
                _ => file.ephemeris.segments.push(segment),
            }
        }
    }
    Ok(())
}

fn rejoin(segment: &mut Segment, rest: Segment) {
    segment.records.extend(rest.records);
    segment.records.sort_by_key(|record| record.epoch);
    segment.records.dedup_by_key(|record| record.epoch);
    segment.covariances.extend(rest.covariances);
    // The next writer must split it again, as it does where nothing is recommended.
    (segment.usable, segment.interpolation) = (None, None);
}

fn read_triangle(rows: &[Item<'_>]) -> Result<[[f64; 6]; 6]> {
    let mut matrix = [[0.0; 6]; 6];
    for (row, item) in rows.iter().enumerate() {
        let words: Vec<_> = item.value.split_whitespace().collect();
        if words.len() != row + 1 {
            let problem = format!(
                "row {} of a covariance has {} numbers",
                row + 1,
                words.len()
            );
            return Err(item.error(problem, "write its lower triangle, or fetch the file again"));
        }
        for (column, word) in words.into_iter().enumerate() {
            matrix[row][column] = item.line().real(Some(word), "a covariance")?;
            matrix[column][row] = matrix[row][column];
        }
    }
    Ok(matrix)
}
