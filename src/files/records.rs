//! Packs named pieces of text into the fragment of a URL.
//!
//! Version 1 is `v1=` and then base64url, without padding, of a zlib stream of UTF-8 text.
//! The text is a series of records, `KEY LENGTH:VALUE` and a line feed, with the length in bytes.
//! Readers skip unknown keys, so a later release can add some without a new version.

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

/// The most bytes that a link may inflate to.
pub const MAX_LINK: usize = 3_000_000;
/// How hard to compress, from 0 to 10. More would hardly shorten a link.
pub const COMPRESSION_LEVEL: u8 = 6;
pub const DAMAGED: &str = "This link is cut short or damaged, as mail programs sometimes leave long \
                       ones. Ask for the whole link, or for the .bhl file.";
const TOO_NEW: &str =
    "This link was made by a newer Noisy Corridor. Open it there, or ask for the .bhl file.";

#[derive(Default)]
pub struct RecordWriter(String);

impl RecordWriter {
    pub fn add(&mut self, key: &str, value: &str) {
        self.0 += &format!("{key} {}:{value}\n", value.len());
    }

    /// The fragment, without its `#`.
    pub fn pack(self) -> String {
        let packed = compress_to_vec_zlib(self.0.as_bytes(), COMPRESSION_LEVEL);
        format!("v1={}", URL_SAFE_NO_PAD.encode(packed))
    }
}

/// Unpacks a fragment into the text of its records. Any query after it is ignored.
pub fn unpack(fragment: &str) -> Result<String, String> {
    let packed = fragment.split(['?', '&']).next().unwrap_or_default();
    // Mail programs wrap long lines, escape the `=`, and take in the punctuation after a link.
    let mut packed = packed.trim_start_matches('#').replace("%3D", "=").replace("%3d", "=");
    for blank in ["%20", "%0A", "%0D", " ", "\n", "\r"] {
        packed = packed.replace(blank, "");
    }

    let (version, body) = packed.split_once('=').ok_or(DAMAGED)?;
    if version != "v1" {
        return Err(TOO_NEW.into());
    }

    let body = body.trim_end_matches(['.', ',', ')', '>', '=', ';']);
    let compressed = URL_SAFE_NO_PAD.decode(body).map_err(|_| DAMAGED)?;
    let inflated = decompress_to_vec_zlib_with_limit(&compressed, MAX_LINK);
    let bytes = inflated.map_err(|error| match error.status {
        TINFLStatus::HasMoreOutput => format!(
            "This link unpacks to more than the limit of {MAX_LINK} bytes. Ask for the .bhl file."
        ),
        _ => DAMAGED.into(),
    })?;
    String::from_utf8(bytes).map_err(|_| DAMAGED.into())
}

/// Splits unpacked text into keys and values, or returns `None` if it is malformed.
pub fn parse(mut text: &str) -> Option<Vec<(&str, &str)>> {
    let mut records = Vec::new();
    while !text.is_empty() {
        let (key, rest) = text.split_once(' ')?;
        let (length, rest) = rest.split_once(':')?;
        let (value, rest) = rest.split_at_checked(length.parse().ok()?)?;
        text = rest.strip_prefix('\n')?;
        records.push((key, value));
    }
    Some(records)
}
