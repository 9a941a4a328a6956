use std::fs::File;
use std::io::Read;
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::FormatError;

/// Reads a text file of at most `limit_bytes`, with its line ends as `\n`.
///
/// It may be UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252.
#[doc(hidden)]
pub fn read_text(path: &Path, limit_bytes: u64) -> Result<String, FormatError> {
    decode(&read_bytes(path, limit_bytes)?)
}

pub(crate) fn read_bytes(path: &Path, limit_bytes: u64) -> Result<Vec<u8>, FormatError> {
    let mut bytes = Vec::new();
    File::open(path)?
        .take(limit_bytes.saturating_add(1))
        .read_to_end(&mut bytes)?;
    if bytes.len() as u64 > limit_bytes {
        let problem =
            format!("it is larger than {limit_bytes} bytes; check that it is the right file");
        return Err(FormatError::Content(problem));
    }
    Ok(bytes)
}

pub(crate) fn decode(bytes: &[u8]) -> Result<String, FormatError> {
    let (encoding, mark_length) = Encoding::for_bom(bytes).unwrap_or_else(|| match bytes {
        [1..=255, 0, ..] => (UTF_16LE, 0),
        [0, 1..=255, ..] => (UTF_16BE, 0),
        _ if str::from_utf8(bytes).is_ok() => (UTF_8, 0),
        _ => (WINDOWS_1252, 0),
    });
    let text = encoding
        .decode_without_bom_handling_and_without_replacement(&bytes[mark_length..])
        .filter(|text| !text.contains('\0'))
        .ok_or_else(|| FormatError::Content("it is not a text file; save it as UTF-8".into()))?;
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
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
            b"# 98\xb0 orbit\nx = 1\n".to_vec(),
        ] {
            assert_eq!(decode(&bytes).unwrap(), "# 98° orbit\nx = 1\n");
        }
        assert!(decode(b"\x7fELF\0\0\0").is_err());
    }
}
