//! The file that a student hands in: a name and answers, and no score.

use super::fingerprint::fingerprint;
use super::work::Work;
use crate::syntax::decode;
use borsh::{BorshDeserialize, BorshSerialize};
use serde::{Deserialize, Serialize};

const FORMAT: &str = "noisy-corridor hand-in";
const VERSION: u32 = 1;
const MAX_NAME_CHARS: usize = 200;

/// A student's responses, with what is needed to mark them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, BorshSerialize, BorshDeserialize)]
pub struct HandIn {
    pub name: String,
    /// The scenario's title.
    pub title: String,
    pub fingerprint: String,
    pub seed: Option<u64>,
    /// The response to each quiz, empty where there is none.
    pub answers: Vec<String>,
}

/// The JSON object in the file: the contents, with the name and version of the format.
#[derive(Serialize, Deserialize)]
struct VersionedFile<Contents> {
    format: String,
    version: u32,
    #[serde(flatten)]
    contents: Contents,
}

/// Trims a student's name, and refuses one that is empty or too long.
fn checked_name(name: &str) -> Result<String, String> {
    match name.trim() {
        "" => Err("It needs the student's name.".into()),
        long if long.chars().count() > MAX_NAME_CHARS => {
            Err(format!("The name is over the limit of {MAX_NAME_CHARS} characters."))
        }
        name => Ok(name.into()),
    }
}

impl HandIn {
    pub fn new(name: &str, title: &str, quizzes: usize, work: &Work) -> Result<HandIn, String> {
        let mut answers = work.responses.clone();
        answers.resize(quizzes, String::new());
        Ok(HandIn {
            name: checked_name(name)?,
            title: title.into(),
            fingerprint: fingerprint(&work.source),
            seed: work.seed,
            answers,
        })
    }

    pub fn to_file(&self) -> String {
        let envelope = VersionedFile { format: FORMAT.into(), version: VERSION, contents: self };
        serde_json::to_string_pretty(&envelope).expect("it is plain data") + "\n"
    }

    /// Parses a hand-in. The error tells the instructor what is wrong and what to do.
    fn from_file(bytes: &[u8]) -> Result<HandIn, String> {
        let text = decode(bytes).map_err(|error| format!("It is no hand-in. {}.", error.cause))?;
        if text.trim().is_empty() {
            return Err("It is empty. Ask for it again.".into());
        }
        if !text.contains(FORMAT) {
            return Err("It is no hand-in. Ask for the file that Hand in saves.".into());
        }
        // Accept UTF-8, and UTF-16, which has zero bytes. With any other encoding the student's
        // name would be a guess.
        if !bytes.contains(&0) && std::str::from_utf8(bytes).is_err() {
            return Err("It has been saved again in another encoding. Ask for the original.".into());
        }

        let damaged = |error| format!("It is damaged ({error}). Ask for it again.");
        let envelope: VersionedFile<serde_json::Value> =
            serde_json::from_str(&text).map_err(damaged)?;
        if envelope.version != VERSION {
            return Err("It was made by a newer Noisy Corridor. Mark it there.".into());
        }
        let hand_in: HandIn = serde_json::from_value(envelope.contents).map_err(damaged)?;
        Ok(HandIn { name: checked_name(&hand_in.name)?, ..hand_in })
    }

    /// Whether a file is meant as a hand-in, even if it is damaged.
    pub fn is_meant(name: &str, text: &str) -> bool {
        name.to_ascii_lowercase().ends_with(".json")
            || (text.trim_start().starts_with('{') && text.contains(FORMAT))
    }
}

/// A file that is to be marked.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct UploadedHandIn {
    /// The file's name.
    pub file: String,
    /// The hand-in, or why the file does not hold one.
    pub hand_in: Result<HandIn, String>,
}

impl UploadedHandIn {
    pub fn read(file: String, bytes: &[u8]) -> UploadedHandIn {
        UploadedHandIn { file, hand_in: HandIn::from_file(bytes) }
    }
}
