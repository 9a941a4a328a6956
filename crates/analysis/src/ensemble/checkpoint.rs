//! The members that are finished, as records in the order of their arrival. docs/ensemble.md gives the format.

use std::collections::BTreeMap;
use std::fs::{File, TryLockError};
use std::io::{self, Cursor, Read, Seek, SeekFrom, Write};
use std::ops::Range;
use std::path::Path;

use orbitrace_scenario::ensemble::Digest;

use super::member::Fields;
use super::{Ensemble, EnsembleError, Member};

const MAGIC: &[u8; 20] = b"orbitrace checkpoint";
const VERSION: u32 = 1;
const RELEASE_BYTES: usize = 16;
const RELEASE_PLACE: Range<usize> = 24..24 + RELEASE_BYTES;
const HEADER_BYTES: u64 = 72;
/// A record's length and its complement before it, and its digest after it.
const FRAME_BYTES: u64 = 16;
pub(super) const START_AGAIN: &str = "delete it to start again, or write to another file";

trait Store: Read + Write + Seek + Send + Sync {}
impl<T: Read + Write + Seek + Send + Sync> Store for T {}

pub(super) struct Checkpoint {
    records: Box<dyn Store>,
    /// Where the last whole record ends. A failed write leaves it, so the next one covers the rest.
    end: u64,
    /// Each member's place among the records, kept beside them so that it takes no memory.
    places: Box<dyn Store>,
    /// The start and the end of each unbroken range of members that it has.
    ranges: BTreeMap<u64, u64>,
    pub finished: u64,
    /// That of the orbitrace that started it.
    pub release: String,
}

enum Reading {
    Whole(Box<Member>, u64),
    /// The file ends within it.
    Torn,
    Damaged,
}

fn header(ensemble: &Ensemble) -> Vec<u8> {
    let release = format!(
        "{:RELEASE_BYTES$.RELEASE_BYTES$}",
        env!("CARGO_PKG_VERSION")
    );
    let identity = ensemble.identity().map(u64::to_le_bytes);
    [
        MAGIC,
        &VERSION.to_le_bytes()[..],
        release.as_bytes(),
        identity.as_flattened(),
    ]
    .concat()
}

/// Whether it is only the start of this ensemble's header, as any release wrote it.
fn is_torn_header(found: &[u8], own: &[u8]) -> bool {
    let mut bytes = found.iter().zip(own).enumerate();
    found.len() < own.len()
        && bytes.all(|(place, (found, own))| found == own || RELEASE_PLACE.contains(&place))
}

/// The release in a header, if the header is that of this ensemble.
fn check_header(bytes: &[u8], ensemble: &Ensemble) -> Result<String, String> {
    let mut fields = Fields(bytes);
    let (Some(true), Some(version), Some(release)) = (
        fields.take().map(|it| it == *MAGIC),
        fields.take().map(u32::from_le_bytes),
        fields.take::<RELEASE_BYTES>(),
    ) else {
        return Err("is no checkpoint of orbitrace; move it away, or write to another file".into());
    };
    let release = String::from_utf8_lossy(&release)
        .trim()
        .escape_debug()
        .to_string();
    if version != VERSION {
        return Err(format!(
            "is of version {version}, which this release cannot read; finish it with orbitrace {release}, or {START_AGAIN}"
        ));
    }
    let ([scenario, data, seed, count], own) =
        ([(); 4].map(|()| fields.whole()), ensemble.identity());
    let difference = match (seed, count) {
        _ if scenario != Some(own[0]) => {
            "another scenario, or another choice of keeping states".into()
        }
        _ if data != Some(own[1]) => "other contents of the files that the scenario names".into(),
        (Some(seed), _) if seed != own[2] => format!("seed {seed}"),
        (_, Some(count)) if count == own[3] => return Ok(release),
        (_, count) => format!("{} members", count.unwrap_or(0)),
    };
    Err(format!(
        "is from a run with {difference}; repeat that run to finish it, or {START_AGAIN}"
    ))
}

impl Checkpoint {
    fn new(records: impl Store + 'static, places: impl Store + 'static) -> Self {
        Self {
            records: Box::new(records),
            end: 0,
            places: Box::new(places),
            ranges: BTreeMap::new(),
            finished: 0,
            release: env!("CARGO_PKG_VERSION").into(),
        }
    }

    pub fn in_memory() -> Self {
        Self::new(Cursor::new(Vec::new()), Cursor::new(Vec::new()))
    }

    /// In files that vanish with the process.
    pub fn temporary() -> io::Result<Self> {
        Ok(Self::new(tempfile::tempfile()?, tempfile::tempfile()?))
    }

    /// Takes up the file's members, or starts the file. A file that is refused is left as it is.
    pub fn open(path: &Path, ensemble: &Ensemble) -> Result<Self, EnsembleError> {
        let refusal = |text: &str| EnsembleError::Input(format!("the checkpoint {path:?} {text}"));
        let failure = |error: io::Error| {
            EnsembleError::System(format!("cannot use the checkpoint {path:?}: {error}"))
        };
        if path.metadata().is_ok_and(|it| !it.is_file()) {
            return Err(refusal("is not a file; name another"));
        }
        let file = File::options()
            .read(true)
            .write(true)
            .create(true)
            .truncate(false)
            .open(path);
        let file = file.map_err(|error| {
            refusal(&format!(
                "cannot be opened: {error}; name a file in a folder that can be written"
            ))
        })?;
        match file.try_lock() {
            Err(TryLockError::WouldBlock) => {
                return Err(refusal(
                    "is in use by another run; wait for that, or write to another file",
                ));
            }
            // Some network file systems have no locks, and a lone run needs none.
            Ok(()) | Err(TryLockError::Error(_)) => {}
        }
        let folder = path.parent().filter(|it| !it.as_os_str().is_empty());
        let places = tempfile::tempfile_in(folder.unwrap_or(Path::new("."))).map_err(failure)?;
        let mut checkpoint = Self::new(file.try_clone().map_err(failure)?, places);
        checkpoint.end = HEADER_BYTES;

        let (own, mut found) = (header(ensemble), Vec::new());
        (&file)
            .take(HEADER_BYTES)
            .read_to_end(&mut found)
            .map_err(failure)?;
        if is_torn_header(&found, &own) {
            (&file).rewind().map_err(failure)?;
            (&file).write_all(&own).map_err(failure)?;
            return Ok(checkpoint);
        }
        checkpoint.release = check_header(&found, ensemble).map_err(|text| refusal(&text))?;
        let (size, mark) = (file.metadata().map_err(failure)?.len(), ensemble.mark());
        loop {
            match checkpoint.read_at(checkpoint.end, size).map_err(failure)? {
                Reading::Whole(member, length)
                    if member.mark == mark && member.index < ensemble.count() =>
                {
                    checkpoint.note(member.index, length).map_err(failure)?;
                }
                Reading::Torn => break,
                _ => {
                    let (end, finished) = (checkpoint.end, checkpoint.finished);
                    return Err(refusal(&format!(
                        "is damaged after {finished} members; cut it to {end} bytes to keep those, or {START_AGAIN}"
                    )));
                }
            }
        }
        file.set_len(checkpoint.end).map_err(failure)?;
        Ok(checkpoint)
    }

    fn read_at(&mut self, place: u64, size: u64) -> io::Result<Reading> {
        if place + FRAME_BYTES > size {
            return Ok(Reading::Torn);
        }
        let mut words = [[0; 4]; 2];
        self.records.seek(SeekFrom::Start(place))?;
        self.records.read_exact(words.as_flattened_mut())?;
        let [length, complement] = words.map(u32::from_le_bytes);
        // Without this check, a damaged length would pass for a torn end, and cost all that follows.
        if length != !complement {
            // After a power cut, a file may end in zeros where its last blocks were to be.
            let rest = io::BufReader::new(&mut self.records)
                .bytes()
                .find(|it| !matches!(it, Ok(0)));
            return Ok(rest
                .transpose()?
                .map_or(Reading::Torn, |_| Reading::Damaged));
        }
        let whole = u64::from(length) + FRAME_BYTES;
        if place + whole > size {
            return Ok(Reading::Torn);
        }
        let mut bytes = vec![0; length as usize + 8];
        self.records.read_exact(&mut bytes)?;
        let (body, digest) = bytes.split_at(length as usize);
        if Digest::default().then(body).0.to_le_bytes() != digest {
            return Ok(if place + whole == size {
                Reading::Torn
            } else {
                Reading::Damaged
            });
        }
        Ok(Member::from_bytes(body)
            .map_or(Reading::Damaged, |it| Reading::Whole(Box::new(it), whole)))
    }

    /// Counts in the record that stands at the end.
    fn note(&mut self, index: u64, length: u64) -> io::Result<()> {
        if !self.has(index) {
            self.places.seek(SeekFrom::Start(8 * index))?;
            self.places.write_all(&self.end.to_le_bytes())?;
            let before = self
                .ranges
                .range(..index)
                .next_back()
                .filter(|(_, end)| **end == index);
            let start = before.map_or(index, |(start, _)| *start);
            let end = self.ranges.remove(&(index + 1)).unwrap_or(index + 1);
            self.ranges.insert(start, end);
            self.finished += 1;
        }
        self.end += length;
        Ok(())
    }

    pub fn is_of_another_release(&self) -> bool {
        self.release != env!("CARGO_PKG_VERSION")
    }

    pub fn has(&self, index: u64) -> bool {
        self.ranges
            .range(..=index)
            .next_back()
            .is_some_and(|(_, end)| index < *end)
    }

    pub fn present(&self) -> Vec<Range<u64>> {
        self.ranges
            .iter()
            .map(|(start, end)| *start..*end)
            .collect()
    }

    pub fn missing(&self, count: u64) -> Vec<Range<u64>> {
        let starts = [0].into_iter().chain(self.ranges.values().copied());
        let gaps = starts.zip(self.ranges.keys().copied().chain([count]));
        gaps.map(|(start, end)| start..end)
            .filter(|it| !it.is_empty())
            .collect()
    }

    /// Nothing is buffered, so that a process that is killed loses no member.
    pub fn append(&mut self, member: &Member) -> io::Result<()> {
        let body = member.to_bytes();
        let length = [body.len() as u32, !(body.len() as u32)].map(u32::to_le_bytes);
        let record = [
            length.as_flattened(),
            &body,
            &Digest::default().then(&body).0.to_le_bytes(),
        ]
        .concat();
        self.records.seek(SeekFrom::Start(self.end))?;
        self.records.write_all(&record)?;
        self.note(member.index, record.len() as u64)
    }

    /// A member that it [has](Self::has).
    pub fn get(&mut self, index: u64) -> io::Result<Member> {
        let mut place = [0; 8];
        self.places.seek(SeekFrom::Start(8 * index))?;
        self.places.read_exact(&mut place)?;
        match self.read_at(u64::from_le_bytes(place), self.end)? {
            Reading::Whole(member, _) if member.index == index => Ok(*member),
            _ => Err(io::Error::other("it has changed during the run")),
        }
    }
}
