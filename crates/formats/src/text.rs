use std::borrow::Borrow;
use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::str::Utf8Chunk;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::{FormatError, Result};

/// The size of a pipe or a device shows only by reading it, and some never end.
const MAX_STREAM_BYTES: u64 = 128 << 20;

/// Reads a text file of at most `limit_bytes`, with its line ends as `\n`.
///
/// It may be UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252.
#[doc(hidden)]
pub fn read_text(path: &Path, limit_bytes: u64) -> Result<String> {
    decode(&read_bytes(path, limit_bytes)?)
}

pub(crate) fn read_bytes(path: &Path, limit_bytes: u64) -> Result<Vec<u8>> {
    let (file, mut bytes) = (File::open(path)?, Vec::new());
    let metadata = file.metadata()?;
    let limit_bytes = match metadata.is_file() {
        true => limit_bytes,
        false => limit_bytes.min(MAX_STREAM_BYTES),
    };
    check_size(metadata.len(), limit_bytes)?;
    bytes
        .try_reserve_exact(metadata.len() as usize)
        .map_err(std::io::Error::other)?;
    file.take(limit_bytes.saturating_add(1))
        .read_to_end(&mut bytes)?;
    check_size(bytes.len() as u64, limit_bytes)?;
    Ok(bytes)
}

pub(crate) fn check_size(size_bytes: u64, limit_bytes: u64) -> Result<()> {
    if size_bytes > limit_bytes {
        let limit_mb = limit_bytes >> 20;
        refuse!("it is larger than {limit_mb} MB; check that it is the right file");
    }
    Ok(())
}

pub(crate) fn decode(bytes: &[u8]) -> Result<String> {
    let (encoding, mark_length) = Encoding::for_bom(bytes).unwrap_or(match bytes {
        [1..=255, 0, ..] => (UTF_16LE, 0),
        [0, 1..=255, ..] => (UTF_16BE, 0),
        _ => (UTF_8, 0),
    });
    let bytes = &bytes[mark_length..];
    let text = encoding
        .decode_without_bom_handling_and_without_replacement(bytes)
        .or_else(|| (encoding == UTF_8).then(|| with_windows_letters(bytes).into()))
        .filter(|text| !text.contains('\0'))
        .ok_or_else(|| FormatError::Content("it is not a text file; save it as UTF-8".into()))?;
    // DOS ended a file with Ctrl-Z, and files that are joined keep their marks.
    let text = text.trim_end_matches('\u{1a}');
    if !text.contains('\r') && !text.contains('\u{feff}') {
        return Ok(text.to_owned());
    }
    Ok(text
        .replace("\r\n", "\n")
        .replace('\r', "\n")
        .replace("\n\u{feff}", "\n"))
}

/// A file's own words, made short and harmless for a message.
pub(crate) fn quoted(text: &str) -> String {
    format!("{:?}", format!("{text:.40}"))
}

/// As in "a, b or c", with `conjunction` before the last.
pub(crate) fn listed(items: &[impl Borrow<str>], conjunction: &str) -> String {
    match items {
        [others @ .., last] if !others.is_empty() => {
            format!("{} {conjunction} {}", others.join(", "), last.borrow())
        }
        _ => items.concat(),
    }
}

/// In a format of fixed columns, tabs are the likely cause of any fault.
pub(crate) fn blame_tabs(text: &str, error: FormatError) -> FormatError {
    let has_tab = |line: &str| line.trim().contains('\t');
    match (error, text.lines().position(has_tab)) {
        (FormatError::Content(message), Some(index)) => {
            let problem = message
                .rsplit_once("; ")
                .map_or(&*message, |(problem, _)| problem);
            FormatError::Content(format!(
                "{problem}, and line {} has tabs; where the columns are fixed, put the spaces back or fetch the file again",
                index + 1
            ))
        }
        (error, _) => error,
    }
}

/// Windows-1252 throughout, unless most of the letters are UTF-8 and a few were pasted in.
fn with_windows_letters(bytes: &[u8]) -> String {
    let windows = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let balance = |chunk: Utf8Chunk<'_>| {
        let letters = chunk.valid().chars().filter(|letter| !letter.is_ascii());
        letters.count() as isize - chunk.invalid().len() as isize
    };
    if bytes.utf8_chunks().map(balance).sum::<isize>() < 0 {
        return windows(bytes).into();
    }
    let parts = bytes
        .utf8_chunks()
        .flat_map(|it| [it.valid().into(), windows(it.invalid())]);
    parts.collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_usual_encoding_gives_the_same_text() {
        let text = "# 98° orbit\r\nx = 1\r";
        let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
            text.encode_utf16().flat_map(bytes).collect()
        };
        let marked = format!("\u{feff}{text}");
        for bytes in [
            text.into(),
            marked.clone().into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(text, u16::to_le_bytes),
            b"# 98\xb0 orbit\nx = 1\n\x1a".to_vec(),
        ] {
            assert_eq!(decode(&bytes).unwrap(), "# 98° orbit\nx = 1\n");
        }
        assert_eq!(decode(b"Z\xc3\xbcrich 98\xb0").unwrap(), "Zürich 98°");
        assert!(decode(b"\x7fELF\0\0\0").is_err());
    }
}
