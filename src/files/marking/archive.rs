//! Reads zips, within a limit on how much is unpacked.

use std::io::{Cursor, Read};
use zip::ZipArchive;

const MEGABYTE: u64 = 1_000_000;
/// The most bytes that one uploaded zip may have, and may unpack to with all the zips inside it.
pub const MAX_ZIP_BYTES: u64 = 100 * MEGABYTE;
/// The most files in one zip.
const MAX_FILES: usize = 5000;

pub fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

pub struct Archive<'a>(ZipArchive<Cursor<&'a [u8]>>);

/// A file in a zip.
pub struct Entry {
    index: usize,
    pub path: String,
    /// The size that the zip says it unpacks to.
    pub size: u64,
}

/// How many more bytes may be unpacked.
pub struct UnpackingBudget(u64);

impl Default for UnpackingBudget {
    fn default() -> UnpackingBudget {
        UnpackingBudget(MAX_ZIP_BYTES)
    }
}

impl UnpackingBudget {
    /// Sets aside room for some entries before any is unpacked, so that a refusal is quick.
    pub fn reserve<'a>(
        &mut self,
        entries: impl IntoIterator<Item = &'a Entry>,
    ) -> Result<(), String> {
        let size =
            entries.into_iter().fold(0, |total: u64, entry| total.saturating_add(entry.size));
        self.0 = self.0.checked_sub(size).ok_or_else(|| too_large("unpacks to"))?;
        Ok(())
    }
}

fn too_large(verb: &str) -> String {
    format!(
        "It {verb} more than the limit of {} MB. Unpack it yourself, and mark the files inside.",
        MAX_ZIP_BYTES / MEGABYTE
    )
}

fn damaged(error: impl std::fmt::Display) -> String {
    format!("It cannot be unpacked ({error}). Download it again, or unpack it yourself.")
}

impl Archive<'_> {
    pub fn open(bytes: &[u8]) -> Result<Archive<'_>, String> {
        if bytes.len() as u64 > MAX_ZIP_BYTES {
            return Err(too_large("has"));
        }
        let zip = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        if zip.len() > MAX_FILES {
            return Err(format!(
                "It holds over {MAX_FILES} files. Check that it is the right zip."
            ));
        }
        Ok(Archive(zip))
    }

    /// Lists the files, without folders and the hidden files that an operating system adds.
    pub fn entries(&mut self) -> Result<Vec<Entry>, String> {
        let mut entries = Vec::new();
        for index in 0..self.0.len() {
            let file = self.0.by_index_raw(index).map_err(damaged)?;
            // Many programs write UTF-8 names without saying so.
            let path = String::from_utf8_lossy(file.name_raw()).replace('\\', "/");
            let is_hidden =
                |name: &str| name == "__MACOSX" || (name.starts_with('.') && name != ".");
            if !path.ends_with('/') && !path.split('/').any(is_hidden) {
                entries.push(Entry { index, path, size: file.size() });
            }
        }
        Ok(entries)
    }

    /// Unpacks an entry that room has been reserved for. It never gives more than the entry's size.
    pub fn read(&mut self, entry: &Entry) -> Result<Vec<u8>, String> {
        let file = self.0.by_index(entry.index).map_err(damaged)?;
        let mut bytes = Vec::new();
        file.take(entry.size + 1).read_to_end(&mut bytes).map_err(damaged)?;
        if bytes.len() as u64 > entry.size {
            return Err(damaged("a file is larger than the zip says"));
        }
        Ok(bytes)
    }
}
