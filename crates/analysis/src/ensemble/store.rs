//! Takes members in any order, and makes the results in the order of their indices.

use std::fmt::{self, Display};
use std::fs;
use std::io::{self, Write};
use std::ops::Range;
use std::path::Path;

use orbitrace_environment::time::TimeError;
use orbitrace_formats::{FormatError, OutputFile, TableWriter};

use super::checkpoint::{Checkpoint, START_AGAIN};
use super::nominal::NominalRun;
use super::summary::SummaryBuilder;
use super::tables::{Column, Layout};
use super::{Destination, Ensemble, EnsembleError, Member, Status, Summary};

/// Gives the text of an ensemble's page.
type PageMaker = fn(&Ensemble, &Summary) -> Result<String, TimeError>;

/// All of the report crate's `Collector` but its page. The methods are described there.
#[doc(hidden)]
pub struct MemberStore {
    pub(super) ensemble: Ensemble,
    destination: Destination,
    checkpoint: Checkpoint,
    /// Kept once it is run, since the table and the statistics both need it.
    nominal: Option<NominalRun>,
}

impl MemberStore {
    pub fn open(ensemble: &Ensemble, destination: &Destination) -> Result<Self, EnsembleError> {
        let beside = destination
            .results()
            .next()
            .map(|it| it.with_added_extension("checkpoint"));
        let destination = Destination {
            checkpoint: destination.checkpoint.clone().or(beside),
            ..destination.clone()
        };
        destination.check(ensemble)?;
        let checkpoint = match &destination.checkpoint {
            Some(path) => Checkpoint::open(path, ensemble)?,
            None => Checkpoint::temporary().map_err(|error| {
                EnsembleError::System(format!("cannot create a temporary file: {error}"))
            })?,
        };
        let mut store = Self {
            ensemble: ensemble.clone(),
            destination,
            checkpoint,
            nominal: None,
        };
        store.repeat_one()?;
        Ok(store)
    }

    pub fn in_memory(ensemble: &Ensemble) -> Self {
        Self {
            ensemble: ensemble.clone(),
            destination: Destination::default(),
            checkpoint: Checkpoint::in_memory(),
            nominal: None,
        }
    }

    /// No digest covers the program, its built-in data or a user's force, but a member's result does.
    fn repeat_one(&mut self) -> Result<(), EnsembleError> {
        // Another release may differ in the last bits, and its members must not be lost for that.
        if self.finished() == self.ensemble.count() || self.checkpoint.is_of_another_release() {
            return Ok(());
        }
        for index in self.checkpoint.present().into_iter().flatten() {
            let stored = self.get(index)?;
            if matches!(stored.status, Status::Failed(_)) {
                continue;
            }
            if self.ensemble.run_member(index, &|| false)?.to_bytes() == stored.to_bytes() {
                break;
            }
            return Err(EnsembleError::Input(format!(
                "the checkpoint {:?} has another result for member {index} than this run gets; finish it with the \
                 forces and the kind of processor that began it, or {START_AGAIN}",
                self.checkpoint_path().unwrap_or(Path::new("")),
            )));
        }
        Ok(())
    }

    pub fn checkpoint_path(&self) -> Option<&Path> {
        self.destination.checkpoint.as_deref()
    }

    pub fn finished(&self) -> u64 {
        self.checkpoint.finished
    }

    pub fn missing(&self) -> Vec<Range<u64>> {
        self.checkpoint.missing(self.ensemble.count())
    }

    pub fn push(&mut self, member: &Member) -> Result<(), EnsembleError> {
        if member.mark != self.ensemble.mark() || member.index >= self.ensemble.count() {
            return Err(EnsembleError::Input(format!(
                "member {} is of another ensemble; compute it from the same scenario, files, seed and overrides",
                member.index
            )));
        }
        if self.checkpoint.has(member.index) {
            return Ok(());
        }
        self.checkpoint
            .append(member)
            .map_err(|error| self.failure("cannot keep a member", error))
    }

    fn failure(&self, action: &str, error: impl Display) -> EnsembleError {
        let kept = self.checkpoint_path().map(|path| {
            format!(
                "; {path:?} keeps {} finished members, so mend that and run again",
                self.finished()
            )
        });
        EnsembleError::System(format!("{action}: {error}{}", kept.unwrap_or_default()))
    }

    fn write_failure(&self, path: &Path) -> impl Fn(FormatError) -> EnsembleError {
        move |error| self.failure(&format!("cannot write {path:?}"), error)
    }

    fn get(&mut self, index: u64) -> Result<Member, EnsembleError> {
        self.checkpoint
            .get(index)
            .map_err(|error| EnsembleError::System(format!("cannot read the checkpoint: {error}")))
    }

    fn take_nominal(&mut self) -> Result<NominalRun, EnsembleError> {
        let kept = self.nominal.take();
        kept.map_or_else(|| self.ensemble.run_nominal(), Ok)
    }

    pub fn columns(&mut self) -> Result<Vec<Column>, EnsembleError> {
        let nominal = self.take_nominal()?;
        let layout = Layout::members(&self.ensemble, self.nominal.insert(nominal));
        self.collect(&layout)
    }

    pub fn state_columns(&mut self) -> Result<Vec<Column>, EnsembleError> {
        self.collect(&Layout::states(&self.ensemble))
    }

    fn collect(&mut self, layout: &Layout) -> Result<Vec<Column>, EnsembleError> {
        let mut columns = layout.empty_columns();
        for index in self.checkpoint.present().into_iter().flatten() {
            let taken = layout.rows(&self.get(index)?, |row| {
                columns
                    .iter_mut()
                    .zip(row)
                    .for_each(|(column, entry)| column.push(*entry));
                Ok(())
            });
            taken.map_err(|error| EnsembleError::Input(error.to_string()))?;
        }
        Ok(columns)
    }

    pub fn finish(mut self, page: PageMaker) -> Result<Summary, EnsembleError> {
        if let Some(gap) = self.missing().first() {
            let lacking = self.ensemble.count() - self.finished();
            return Err(EnsembleError::Input(format!(
                "{lacking} members are missing, from index {}; run them first",
                gap.start
            )));
        }
        let (ensemble, destination) = (self.ensemble.clone(), self.destination.clone());
        let nominal = self.take_nominal()?;
        let mut writers = Vec::new();
        for (path, layout) in [
            (&destination.table, Layout::members(&ensemble, &nominal)),
            (&destination.states, Layout::states(&ensemble)),
        ] {
            if let Some(path) = path {
                let writer = TableWriter::create(path, &layout.columns, layout.expected_rows())
                    .map_err(self.write_failure(path))?;
                writers.push((path, layout, writer));
            }
        }
        let mut statistics = SummaryBuilder::new(&ensemble, &nominal);
        for index in 0..ensemble.count() {
            let member = self.get(index)?;
            for (path, layout, writer) in &mut writers {
                layout
                    .rows(&member, |row| writer.write(row))
                    .map_err(self.write_failure(path))?;
            }
            statistics.add(member);
        }
        let mut summary = statistics.finish();
        if self.checkpoint.is_of_another_release() {
            summary.warnings.push(format!(
                "orbitrace {} began the checkpoint, so its members may differ from this release's; run again to have all from one",
                self.checkpoint.release
            ));
        }
        for (path, layout, writer) in writers {
            writer
                .finish(&layout.facts())
                .map_err(self.write_failure(path))?;
        }
        if let Some(path) = &destination.report {
            write_page(path, page(&ensemble, &summary)).map_err(self.write_failure(path))?;
        }
        for path in destination.results() {
            // The results must be on the disk before their only other copy goes.
            let file = fs::File::options().append(true).open(path);
            file.and_then(|it| it.sync_all())
                .map_err(FormatError::from)
                .map_err(self.write_failure(path))?;
        }
        if let Some(path) = &destination.checkpoint
            && let Err(error) = fs::remove_file(path)
            && error.kind() != io::ErrorKind::NotFound
        {
            return Err(EnsembleError::System(format!(
                "the results are whole, but {path:?} cannot be deleted: {error}"
            )));
        }
        Ok(summary)
    }
}

fn write_page(path: &Path, page: Result<String, TimeError>) -> Result<(), FormatError> {
    let mut file = OutputFile::create(path)?;
    file.write_all(page?.as_bytes())?;
    Ok(file.finish()?)
}

impl fmt::Debug for MemberStore {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("MemberStore")
            .field("destination", &self.destination)
            .field("finished", &self.finished())
            .finish_non_exhaustive()
    }
}
