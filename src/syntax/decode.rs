//! Decodes a file's bytes to text, in the encodings that editors and spreadsheets save.

use super::diagnostic::{Kind, Result, Span};
use super::limits::MAX_SOURCE;

/// Windows-1252 from 0x80 to 0x9F, where it differs from Latin-1.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Reads UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark.
pub fn decode(bytes: &[u8]) -> Result<String> {
    let refuse = |cause: &str, remedy: &str| Err(Kind::Syntax.at(Span::default(), cause, remedy));
    // Even as UTF-16 with a byte-order mark, the bytes hold this much text.
    check_size(bytes.len().div_ceil(2).saturating_sub(1))?;

    // UTF-16 with no mark shows itself by the zero in each ASCII character.
    let zeros =
        |parity: usize| bytes.iter().skip(parity).step_by(2).filter(|byte| **byte == 0).count();
    let is_little_endian = bytes.starts_with(&[0xFF, 0xFE]) || zeros(1) * 4 > bytes.len();
    let is_big_endian = bytes.starts_with(&[0xFE, 0xFF]) || zeros(0) * 4 > bytes.len();

    let text = if is_little_endian || is_big_endian {
        let unit = if is_little_endian { u16::from_le_bytes } else { u16::from_be_bytes };
        let (pairs, odd) = bytes.as_chunks();
        match String::from_utf16(&pairs.iter().map(|pair| unit(*pair)).collect::<Vec<_>>()) {
            Ok(text) if odd.is_empty() => text,
            _ => {
                return refuse(
                    "This UTF-16 file is damaged or cut short",
                    "Save it again as UTF-8.",
                );
            }
        }
    } else if let Ok(text) = std::str::from_utf8(bytes) {
        text.to_owned()
    } else {
        let character = |&byte: &u8| match byte {
            0x80..0xA0 => WINDOWS_1252.chars().nth(usize::from(byte - 0x80)).unwrap_or('?'),
            _ => char::from(byte),
        };
        bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes).iter().map(character).collect()
    };

    if text.contains('\0') || text.starts_with("%PDF") || text.starts_with("{\\rtf") {
        return refuse(
            "This is not a plain text file",
            "Save it as plain text (UTF-8), or as CSV from a spreadsheet.",
        );
    }
    check_size(text.len())?;
    Ok(line_ends(&text))
}

/// Turns every kind of line end into `\n`, and drops a leading byte-order mark and a trailing
/// Ctrl-Z.
pub fn line_ends(text: &str) -> String {
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    text.replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n")
}

/// Refuses a text of more than [`MAX_SOURCE`] bytes.
pub(super) fn check_size(bytes: usize) -> Result<()> {
    if bytes <= MAX_SOURCE {
        return Ok(());
    }
    let cause = format!("The text is over the size limit of {MAX_SOURCE} bytes");
    Err(Kind::Limit.at(
        Span::default(),
        &cause,
        "Check that it is the right file, or shorten it with 'repeat' and 'def'.",
    ))
}
