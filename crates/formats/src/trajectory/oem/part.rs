//! One segment of an OEM, from its metadata to its last covariance.

use orbitrace_environment::time::{describe_duration, seconds_of};

use crate::keywords::STATE_KEYS;
use crate::numbered_line::NumberedLine;
use crate::read::ccsds::{self, Block, Item, is_covariance_key};
use crate::read::metadata::{self, Metadata};
use crate::read::rows::{Reversal, Row, add_covariances, into_segments};
use crate::{Covariance, Interpolation, Result, Segment, TrajectoryFile};

const SPAN_KEYS: [&str; 6] = [
    "START_TIME",
    "STOP_TIME",
    "USEABLE_START_TIME",
    "USEABLE_STOP_TIME",
    "INTERPOLATION",
    "INTERPOLATION_DEGREE",
];

const ACCELERATION_KEYS: [&str; 3] = ["X_DDOT", "Y_DDOT", "Z_DDOT"];

pub(super) fn is_metadata_key(key: &str) -> bool {
    metadata::KEYS.contains(&key) || SPAN_KEYS.contains(&key)
}

/// A segment as the file has it.
pub(super) struct Part<'a> {
    pub keys: Block<'a>,
    pub metadata: Metadata,
    pub rows: Vec<Row>,
    pub covariances: Vec<Covariance>,
    /// Our writer has split one segment into this part and the one before it.
    pub continues: bool,
}

impl<'a> Part<'a> {
    pub fn start(
        keys: Block<'a>,
        end: NumberedLine<'_>,
        file: &mut TrajectoryFile,
    ) -> Result<Self> {
        if keys.items.is_empty() {
            return Err(end.error("the metadata are empty", "fetch the file again"));
        }
        keys.warn_unknown(file, is_metadata_key);
        let mut metadata = Metadata::read(&keys, file)?;
        let scale = metadata.pattern.scale;
        let epoch = |key: &str| match keys.get(&format!("USEABLE_{key}")) {
            Some(item) => item.epoch(scale),
            None => keys.require(key)?.epoch(scale),
        };
        if keys
            .items
            .iter()
            .any(|item| item.key.starts_with("USEABLE"))
        {
            metadata.pattern.usable = Some([epoch("START_TIME")?, epoch("STOP_TIME")?]);
        }
        let degree = keys.get("INTERPOLATION_DEGREE");
        let degree = degree
            .map(|it| it.line().whole(Some(&it.value), &it.key))
            .transpose()?;
        let method = keys
            .get("INTERPOLATION")
            .map(|it| it.value.to_ascii_uppercase());
        metadata.pattern.interpolation = match method.as_deref() {
            Some("HERMITE") => degree.map(Interpolation::Hermite),
            Some("LAGRANGE") => degree.map(Interpolation::Lagrange),
            Some("LINEAR") => Some(Interpolation::Lagrange(1)),
            _ => None,
        };
        Ok(Self {
            keys,
            metadata,
            rows: Vec::new(),
            covariances: Vec::new(),
            continues: false,
        })
    }

    pub fn add_line(&mut self, item: &Item<'_>) -> Result<()> {
        let (line, words) = (
            item.line(),
            item.value.split_whitespace().collect::<Vec<_>>(),
        );
        if !matches!(words.len(), 7 | 10) {
            return Err(line.error(
                format!(
                    "a state needs an epoch and 6 or 9 numbers, and this has {}",
                    words.len() - 1
                ),
                "complete the line, or fetch the file again",
            ));
        }
        let epoch = ccsds::epoch(line, words[0], self.metadata.pattern.scale)?;
        let mut state = [0.0; 6];
        for (index, word) in words[1..].iter().enumerate() {
            let number = line.real(
                Some(word),
                STATE_KEYS.get(index).unwrap_or(&"an acceleration"),
            )?;
            if let Some(place) = state.get_mut(index) {
                *place = number;
            }
        }
        self.rows.push(self.metadata.row(line, epoch, state)?);
        Ok(())
    }

    pub fn add_block(&mut self, block: &Block<'_>, file: &mut TrajectoryFile) -> Result<()> {
        if block.items.iter().any(|item| is_covariance_key(&item.key)) {
            block.warn_unknown(file, |key| key == "EPOCH" || is_covariance_key(key));
            return self.add_covariance(block, block.matrix()?, file);
        }
        block.warn_unknown(file, |key| {
            key == "EPOCH" || STATE_KEYS.contains(&key) || ACCELERATION_KEYS.contains(&key)
        });
        let item = block.require("EPOCH")?;
        let epoch = item.epoch(self.metadata.pattern.scale)?;
        self.rows
            .push(self.metadata.row(item.line(), epoch, block.state()?)?);
        Ok(())
    }

    pub fn add_covariance(
        &mut self,
        block: &Block<'_>,
        matrix: [[f64; 6]; 6],
        file: &mut TrajectoryFile,
    ) -> Result<()> {
        let epoch = block.require("EPOCH")?.epoch(self.metadata.pattern.scale)?;
        self.covariances
            .extend(self.metadata.covariance(block, epoch, matrix, file));
        Ok(())
    }

    pub fn into_segments(mut self, file: &mut TrajectoryFile) -> Result<Vec<Segment>> {
        let (pattern, start) = (&self.metadata.pattern, self.keys.line().number);
        let latest = self.rows.iter().max_by_key(|row| row.record.epoch);
        let stop = self
            .keys
            .get("STOP_TIME")
            .map(|it| it.epoch(pattern.scale))
            .transpose()?;
        match latest
            .zip(stop)
            .map(|(row, stop)| (row.line, seconds_of(stop - row.record.epoch)))
        {
            Some((line, short_s)) if short_s > 1e-3 => file.warn(format!(
                "line {line}: the states end {} before STOP_TIME, so the file may be cut",
                describe_duration(short_s)
            )),
            Some((line, short_s)) if short_s < -1e-3 => {
                file.warn_at(line, "the states go on past STOP_TIME");
            }
            Some(_) => {}
            None => file.warn_at(start, "the segment has no STOP_TIME, or no state"),
        }
        let earliest = self.rows.iter().min_by_key(|row| row.record.epoch);
        if let Some((row, item)) = earliest.zip(self.keys.get("START_TIME"))
            && let Ok(start) = item.epoch(pattern.scale)
            && seconds_of(start - row.record.epoch) > 1e-3
        {
            file.warn_at(row.line, "the states begin before START_TIME");
        }
        let mut segments = into_segments(self.rows, pattern, Reversal::Damage, file)?;
        if !segments.is_empty() && segments.iter().all(|segment| segment.span().is_none()) {
            file.warn_at(
                start,
                "the states lie outside the useable span, which is ignored",
            );
            segments
                .iter_mut()
                .for_each(|segment| segment.usable = None);
        }
        self.covariances.sort_by_key(|covariance| covariance.epoch);
        add_covariances(&mut segments, self.covariances);
        Ok(segments)
    }
}
