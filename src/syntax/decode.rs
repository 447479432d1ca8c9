//! Bytes, as editors and spreadsheets really save them, to text.

use super::diagnostic::{Kind, Result, Span};
use super::limits::MAX_SOURCE;

/// Windows-1252 from 0x80 to 0x9F, where it differs from Latin-1.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Reads UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark.
pub fn decode(bytes: &[u8]) -> Result<String> {
    let refuse = |cause: &str, remedy: &str| Err(Kind::Syntax.at(Span::default(), cause, remedy));
    check_size(bytes.len().div_ceil(2).saturating_sub(1))?;
    let zeros =
        |parity: usize| bytes.iter().skip(parity).step_by(2).filter(|byte| **byte == 0).count();
    let little = bytes.starts_with(&[0xFF, 0xFE]) || zeros(1) * 4 > bytes.len();
    let big = bytes.starts_with(&[0xFE, 0xFF]) || zeros(0) * 4 > bytes.len();
    let text = if little || big {
        let unit = if little { u16::from_le_bytes } else { u16::from_be_bytes };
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

/// The text with `\n` for every kind of line end, and no byte-order mark.
pub fn line_ends(text: &str) -> String {
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    text.replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n")
}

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
