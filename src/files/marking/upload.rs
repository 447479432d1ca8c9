//! Turns a file that an instructor gives for marking into the hand-ins that it holds.

use super::archive::{Archive, Entry, MAX_ZIP_BYTES, UnpackingBudget, is_zip};
use super::plain_text::{plain_text, without_tags};
use super::search::{hand_ins_in, name_in};
use super::uploader::Uploader;
use crate::files::hand_in::HandIn;
use crate::syntax::MAX_FILE_BYTES;
use borsh::{BorshDeserialize, BorshSerialize};

const NO_HAND_IN: &str = "It is not a hand-in. Ask for the text that Hand in saves.";
const SPREADSHEET: &str =
    "It is a spreadsheet. If it is your class list, export or save it as CSV.";
/// The endings of files that are zips.
const ZIP_ENDINGS: [&str; 5] = [".zip", ".docx", ".odt", ".xlsx", ".ods"];
/// The endings of large files that no hand-in can be read from, so they are never unpacked.
const MEDIA_ENDINGS: [&str; 7] = [".pdf", ".png", ".jpg", ".jpeg", ".heic", ".mov", ".mp4"];
/// The files that hold the text of a Word document, and of an OpenDocument one.
const DOCUMENT_BODIES: [&str; 2] = ["word/document.xml", "content.xml"];
/// A course system's zip may hold a student's own zip, and that may hold a document.
const MAX_ZIP_DEPTH: usize = 3;

/// One hand-in in a file that is to be marked, or the reason why the file has none.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct UploadedHandIn {
    /// The file's name, or its path in a zip.
    pub file: String,
    pub hand_in: Result<HandIn, String>,
    pub uploader: Option<Uploader>,
    /// The student's name as the text gives it, even if the hand-in is damaged.
    name_in_text: Option<String>,
}

fn ends_with_any(name: &str, endings: &[&str]) -> bool {
    endings.iter().any(|ending| name.to_lowercase().ends_with(ending))
}

/// How many bytes of the file with this name are worth reading. It is a little over the limit, so
/// that a file that is too large can be told from one that just fits.
pub fn most_bytes_to_read(name: &str) -> usize {
    if ends_with_any(name, &ZIP_ENDINGS) { MAX_ZIP_BYTES as usize + 1 } else { MAX_FILE_BYTES }
}

impl UploadedHandIn {
    /// Finds the hand-ins in a file. It always gives at least one item.
    pub fn read_all(file: &str, bytes: &[u8]) -> Vec<UploadedHandIn> {
        read_file(file, bytes, 0, &mut UnpackingBudget::default())
    }

    /// Whether a file is meant for marking, even if it is damaged.
    pub fn is_meant(name: &str, bytes: &[u8]) -> bool {
        let holds_one =
            || plain_text(name, bytes).is_some_and(|text| !hand_ins_in(&text).is_empty());
        !ends_with_any(name, &[".bhl"])
            && (is_zip(bytes) || ends_with_any(name, &[".json"]) || holds_one())
    }

    /// Whose file this seems to be.
    pub fn seeming_owner(&self) -> Option<&str> {
        let typed = self.hand_in.as_ref().map(|hand_in| hand_in.name.as_str()).ok();
        self.uploader.as_ref().map(Uploader::name).or(typed).or(self.name_in_text.as_deref())
    }

    fn new(file: &str, hand_in: Result<HandIn, String>) -> UploadedHandIn {
        UploadedHandIn {
            file: file.into(),
            hand_in,
            uploader: Uploader::in_path(file),
            name_in_text: None,
        }
    }
}

fn unreadable(file: &str, why: impl Into<String>) -> Vec<UploadedHandIn> {
    vec![UploadedHandIn::new(file, Err(why.into()))]
}

/// `depth` counts the zips that the file is in.
fn read_file(
    file: &str,
    bytes: &[u8],
    depth: usize,
    budget: &mut UnpackingBudget,
) -> Vec<UploadedHandIn> {
    if is_zip(bytes) && depth < MAX_ZIP_DEPTH {
        return read_zip(file, bytes, depth, budget).unwrap_or_else(|why| unreadable(file, why));
    }
    match plain_text(file, bytes) {
        Some(text) => read_text(file, &text),
        None => unreadable(file, NO_HAND_IN),
    }
}

fn read_text(file: &str, text: &str) -> Vec<UploadedHandIn> {
    let mut found = hand_ins_in(text);
    if found.is_empty() {
        let why =
            if text.trim().is_empty() { "It is empty. Ask for it again." } else { NO_HAND_IN };
        found.push(Err(why.into()));
    }
    // With several hand-ins in one text, the first name may be another student's.
    let name_in_text = name_in(text).filter(|_| found.len() == 1);
    let uploaded = |hand_in| UploadedHandIn {
        name_in_text: name_in_text.clone(),
        ..UploadedHandIn::new(file, hand_in)
    };
    found.into_iter().map(uploaded).collect()
}

fn read_zip(
    file: &str,
    bytes: &[u8],
    depth: usize,
    budget: &mut UnpackingBudget,
) -> Result<Vec<UploadedHandIn>, String> {
    if ends_with_any(file, &[".xlsx", ".ods"]) {
        return Err(SPREADSHEET.into());
    }
    let mut archive = Archive::open(bytes)?;
    let entries = archive.entries()?;
    if let Some(body) = entries.iter().find(|entry| DOCUMENT_BODIES.contains(&entry.path.as_str()))
    {
        budget.reserve([body])?;
        let xml = archive.read(body)?;
        return Ok(read_text(file, &without_tags(&String::from_utf8_lossy(&xml))));
    }

    let is_worth_unpacking = |entry: &Entry| !ends_with_any(&entry.path, &MEDIA_ENDINGS);
    budget.reserve(entries.iter().filter(|entry| is_worth_unpacking(entry)))?;
    let is_of_a_class = depth == 0 && Uploader::in_path(file).is_none();
    let mut found = Vec::new();
    for entry in &entries {
        let path =
            if is_of_a_class { entry.path.clone() } else { format!("{file}/{}", entry.path) };
        let bytes =
            if is_worth_unpacking(entry) { archive.read(entry) } else { Err(NO_HAND_IN.into()) };
        found.extend(match bytes {
            Ok(bytes) => read_file(&path, &bytes, depth + 1, budget),
            Err(why) => unreadable(&path, why),
        });
    }

    // One student's zip with no hand-in in it is listed once, and not file by file.
    let is_listed_whole = !is_of_a_class && found.iter().all(|uploaded| uploaded.hand_in.is_err());
    if found.is_empty() || is_listed_whole { Err(NO_HAND_IN.into()) } else { Ok(found) }
}
