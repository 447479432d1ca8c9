//! The file that a student hands in: a name and answers, and no score.

use super::fingerprint::fingerprint;
use super::work::Work;
use crate::syntax::decode;
use borsh::{BorshDeserialize, BorshSerialize};
use serde::{Deserialize, Serialize};

const FORMAT: &str = "noisy-corridor hand-in";
const VERSION: u32 = 1;
const LONGEST_NAME: usize = 200;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, BorshSerialize, BorshDeserialize)]
pub struct HandIn {
    pub name: String,
    pub title: String,
    pub fingerprint: String,
    pub seed: Option<u64>,
    /// One for each quiz.
    pub answers: Vec<String>,
}

#[derive(Serialize, Deserialize)]
struct VersionedFile<Contents> {
    format: String,
    version: u32,
    #[serde(flatten)]
    contents: Contents,
}

fn checked_name(name: &str) -> Result<String, String> {
    match name.trim() {
        "" => Err("It needs the student's name.".into()),
        long if long.chars().count() > LONGEST_NAME => {
            Err(format!("The name is over the limit of {LONGEST_NAME} characters."))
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

    fn from_file(bytes: &[u8]) -> Result<HandIn, String> {
        let text = decode(bytes).map_err(|error| format!("It is no hand-in. {}.", error.cause))?;
        if text.trim().is_empty() {
            return Err("It is empty. Ask for it again.".into());
        }
        if !text.contains(FORMAT) {
            return Err("It is no hand-in. Ask for the file that Hand in saves.".into());
        }
        // UTF-16 has zeros. Any other encoding would be a guess at the student's name.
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

    /// Whether a file is meant as one, even if it is damaged.
    pub fn is_meant(name: &str, text: &str) -> bool {
        name.to_ascii_lowercase().ends_with(".json")
            || (text.trim_start().starts_with('{') && text.contains(FORMAT))
    }
}

/// A file that is to be marked.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Submission {
    pub file: String,
    /// The error says why it holds none.
    pub hand_in: Result<HandIn, String>,
}

impl Submission {
    pub fn read(file: String, bytes: &[u8]) -> Submission {
        Submission { file, hand_in: HandIn::from_file(bytes) }
    }
}
