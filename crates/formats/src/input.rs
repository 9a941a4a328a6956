//! The content of a file that is read once, whatever it turns out to hold.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use flate2::read::MultiGzDecoder;

use crate::Result;
use crate::text::read_bytes;

const MAX_FILE_BYTES: u64 = 1 << 31;
const UNMEASURED_BYTES: u64 = 32 << 20;

/// A file of trajectories or of tracking data, which can be recognised and then parsed.
#[doc(hidden)]
pub struct InputFile {
    path: PathBuf,
    /// As it is stored.
    pub(crate) size_bytes: u64,
    /// Without gzip.
    pub(crate) bytes: Vec<u8>,
}

impl InputFile {
    /// Reads the whole file in one pass, so that it may be a pipe.
    pub fn open(path: &Path) -> Result<Self> {
        Self::open_within(path, MAX_FILE_BYTES)
    }

    pub(crate) fn open_within(path: &Path, limit_bytes: u64) -> Result<Self> {
        let bytes = read_bytes(path, limit_bytes)?;
        Ok(Self {
            path: path.to_owned(),
            size_bytes: bytes.len() as u64,
            bytes: unpack(bytes)?,
        })
    }

    /// The path by which it was opened.
    pub fn path(&self) -> &Path {
        &self.path
    }
}

/// Undoes gzip, and leaves other content as it is.
pub(crate) fn unpack(packed: Vec<u8>) -> Result<Vec<u8>> {
    if !packed.starts_with(b"\x1f\x8b") {
        return Ok(packed);
    }
    let (mut bytes, decoder) = (Vec::new(), || MultiGzDecoder::new(&packed[..]));
    let mut first = decoder().take(MAX_FILE_BYTES + 1);
    // A large file is measured before it is kept, so that refusing one takes little memory.
    let mut outcome = (&mut first)
        .take(UNMEASURED_BYTES)
        .read_to_end(&mut bytes)
        .and_then(|kept| Ok(kept as u64 + io::copy(&mut first, &mut io::sink())?));
    if outcome
        .as_ref()
        .is_ok_and(|size| (UNMEASURED_BYTES + 1..=MAX_FILE_BYTES).contains(size))
    {
        bytes.clear();
        outcome = decoder().read_to_end(&mut bytes).map(|size| size as u64);
    }
    match outcome {
        Ok(size) if size <= MAX_FILE_BYTES => Ok(bytes),
        Ok(_) => refuse!("it expands to more than 2 GB; check that it is the right file"),
        Err(error) => {
            let line = 1 + bytes.iter().filter(|byte| **byte == b'\n').count();
            refuse!(
                "line {line}: the gzip stream is cut or damaged ({error}); fetch the file again"
            )
        }
    }
}
