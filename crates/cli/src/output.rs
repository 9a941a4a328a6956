//! The trajectory file of `propagate`.

use std::path::{Path, PathBuf};

use orbitrace::formats::{CsvWriter, FormatError, OemMetadata, OemWriter, OutputFile, Record};
use orbitrace::{Row, Scenario};

use crate::Failure;

enum Writer {
    Csv(CsvWriter<OutputFile>),
    Oem(OemWriter<OutputFile>),
}

pub(crate) struct TrajectoryFile {
    writer: Writer,
    path: PathBuf,
}

impl TrajectoryFile {
    pub fn create(path: &Path, scenario: &Scenario) -> Result<Self, Failure> {
        let open = || {
            OutputFile::create(path).map_err(|error| {
                Failure::input(format!(
                    "cannot create {path:?}: {error}; name a file in a folder that exists and can be written"
                ))
            })
        };
        let extra_columns = scenario.table().extra_columns();
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        let writer = match extension.to_str() {
            Some("csv") => CsvWriter::new(open()?, scenario.scale, &extra_columns).map(Writer::Csv),
            Some("oem") => {
                if !extra_columns.is_empty() {
                    crate::tell(format_args!(
                        "warning: an OEM holds states only; write a .csv for the other columns"
                    ));
                }
                let frame = scenario.table().frame();
                let mut metadata = OemMetadata::new(scenario.orbit.center, frame, scenario.scale);
                (metadata.object_name, metadata.object_id) =
                    (scenario.name.clone(), scenario.id.clone());
                let file = open()?;
                let folder = file.folder().to_owned();
                OemWriter::new(file, metadata, &folder).map(Writer::Oem)
            }
            _ => {
                return Err(Failure::input(format!(
                    "{path:?} has no known format; end the name with .csv or .oem"
                )));
            }
        };
        let writer = writer.map_err(|error| failure(path, error))?;
        Ok(Self {
            writer,
            path: path.to_owned(),
        })
    }

    pub fn write(&mut self, rows: &[Row]) -> Result<(), Failure> {
        let write = |row: &Row| match &mut self.writer {
            Writer::Csv(writer) => writer.write(&row.record(), &row.extras),
            Writer::Oem(writer) => writer.write(&row.record()),
        };
        rows.iter()
            .try_for_each(write)
            .map_err(|error| failure(&self.path, error))
    }

    /// A CSV file has no way to mark a jump.
    pub fn jump(&mut self, records: [Record; 2]) {
        if let Writer::Oem(writer) = &mut self.writer {
            writer.jump(records);
        }
    }

    pub fn finish(self) -> Result<(), Failure> {
        let file = match self.writer {
            Writer::Csv(writer) => Ok(writer.finish()),
            Writer::Oem(writer) => writer.finish(),
        };
        file.and_then(|file| Ok(file.finish()?))
            .map_err(|error| failure(&self.path, error))
    }
}

fn failure(path: &Path, error: FormatError) -> Failure {
    match error {
        FormatError::Io(_) => Failure::run(format!("cannot write {path:?}: {error}")),
        _ => Failure::input(format!("cannot write {path:?}: {error}")),
    }
}
