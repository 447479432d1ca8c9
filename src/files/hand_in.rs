//! What a student hands in: who they are and what they answered, but no score.
//!
//! Version 2 is a few readable lines and then a *code*: JSON, compressed and written in base64,
//! between two marker lines. Only the code is read. It survives being pasted into a word processor,
//! a mail or a web form, since a reader skips every character that is not in its alphabet.
//! Version 1 is bare JSON.

use super::assignment::{Attempt, Homework, HomeworkStorage, Part};
use super::fingerprint::fingerprint;
use super::records::{COMPRESSION_LEVEL, MAX_LINK};
use super::work::{Work, hash};
use crate::run::to_json;
use base64::{Engine, engine::general_purpose::STANDARD_NO_PAD};
use borsh::{BorshDeserialize, BorshSerialize};
use itertools::Itertools;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::decompress_to_vec_zlib_with_limit;
use serde::{Deserialize, Serialize};
use serde_json::Value;

pub const FORMAT: &str = "noisy-corridor hand-in";
pub const BEGIN: &str = "BEGIN NOISY CORRIDOR ANSWERS";
pub const END: &str = "END NOISY CORRIDOR ANSWERS";
/// What starts the readable line with the student's name.
pub const NAME_LABEL: &str = "Name:";
const VERSION: u64 = 2;
/// Shorter than the lines that mail programs wrap.
const CODE_WIDTH: usize = 60;
const MAX_NAME_CHARS: usize = 200;

/// A student's responses, with what is needed to mark them.
#[derive(
    Clone, Debug, Default, PartialEq, Serialize, Deserialize, BorshSerialize, BorshDeserialize,
)]
#[serde(rename_all = "camelCase")]
pub struct HandIn {
    pub name: String,
    /// The student's id as it was typed, or empty.
    pub id: String,
    /// The title of the assignment, or of the single scenario.
    pub title: String,
    pub is_for_assignment: bool,
    /// When it was saved, by the student's clock: `2026-03-01T09:30:00Z`. Version 1 has no time.
    pub saved: Option<String>,
    pub seed: Option<u64>,
    pub parts: Vec<PartAnswers>,
    /// The [`id_hash`] of each other id that has answered in the same browser. A student could have
    /// used one to see the answers.
    #[serde(default)]
    pub other_ids: Vec<u32>,
}

/// The responses to one scenario.
#[derive(
    Clone, Debug, Default, PartialEq, Serialize, Deserialize, BorshSerialize, BorshDeserialize,
)]
pub struct PartAnswers {
    /// The part's key in its assignment. It is empty for a single scenario.
    pub key: String,
    pub fingerprint: String,
    /// The response to each quiz, empty where there is none.
    pub answers: Vec<String>,
    /// For each quiz, the tries before its response.
    pub earlier: Vec<Vec<String>>,
}

/// The JSON object: the contents, with the name and version of the format.
#[derive(Serialize)]
struct Envelope<'a> {
    format: &'a str,
    version: u64,
    #[serde(flatten)]
    contents: &'a HandIn,
}

#[derive(Deserialize)]
struct Version1 {
    name: String,
    title: String,
    fingerprint: String,
    seed: Option<u64>,
    answers: Vec<String>,
}

/// Trims a name or an id, and refuses one that is too long. `what` says which it is.
pub fn trimmed(what: &str, text: &str) -> Result<String, String> {
    match text.trim() {
        long if long.chars().count() > MAX_NAME_CHARS => {
            Err(format!("The {what} is over the limit of {MAX_NAME_CHARS} characters."))
        }
        text => Ok(text.into()),
    }
}

/// Stands for an id in someone else's hand-in, without spelling it out.
pub fn id_hash(id: &str) -> u32 {
    hash(&id.to_lowercase())
}

/// The error for a hand-in that has lost or gained characters.
pub fn damaged(detail: impl std::fmt::Display) -> String {
    format!("It is damaged ({detail}). Ask for it again.")
}

impl HandIn {
    /// The responses to a single scenario that has this many quizzes. It has no name yet.
    pub fn of_work(title: &str, quizzes: usize, work: &Work) -> HandIn {
        let mut answers = work.responses.clone();
        answers.resize(quizzes, String::new());
        let part = PartAnswers {
            fingerprint: fingerprint(&work.source),
            answers,
            ..PartAnswers::default()
        };
        HandIn { title: title.into(), seed: work.seed, parts: vec![part], ..HandIn::default() }
    }

    pub fn of_homework(homework: &Homework, storage: &HomeworkStorage) -> HandIn {
        let answers_to = |part: &Part| {
            let attempts = homework.attempts(part);
            PartAnswers {
                key: part.key.clone(),
                fingerprint: fingerprint(&part.source),
                answers: attempts.iter().map(Attempt::response).map(String::from).collect(),
                earlier: attempts.iter().map(|attempt| attempt.earlier_answers().into()).collect(),
            }
        };
        HandIn {
            name: homework.progress.name.clone(),
            id: homework.progress.id.clone(),
            title: homework.assignment.title.clone(),
            is_for_assignment: true,
            saved: None,
            seed: homework.seed(),
            parts: homework.assignment.parts.iter().map(answers_to).collect(),
            other_ids: storage.other_ids(homework).map(id_hash).collect(),
        }
    }

    /// Trims the name and the id, and refuses a hand-in that names nobody.
    pub fn checked(self) -> Result<HandIn, String> {
        if self.name.trim().is_empty() {
            return Err("It needs the student's name.".into());
        }
        Ok(HandIn { name: trimmed("name", &self.name)?, id: trimmed("id", &self.id)?, ..self })
    }

    pub fn to_text(&self) -> String {
        let json = to_json(&Envelope { format: FORMAT, version: VERSION, contents: self });
        let code = STANDARD_NO_PAD.encode(compress_to_vec_zlib(json.as_bytes(), COMPRESSION_LEVEL));
        let code = code.as_bytes().chunks(CODE_WIDTH).map(String::from_utf8_lossy).join("\n");

        let HandIn { name, id, title, .. } = self;
        let saved = self.saved.as_deref().unwrap_or_default();
        indoc::formatdoc! {"
            {NAME_LABEL} {name}
            Id: {id}
            For: {title}
            Saved: {saved}

            Hand in all of this text. The code below holds your answers.

            {BEGIN}
            {code}
            {END}
        "}
    }

    /// Reads the base64 between the markers. The error tells the instructor what to do.
    pub fn from_code(code: &str) -> Result<HandIn, String> {
        let compressed = STANDARD_NO_PAD.decode(code).ok();
        let json =
            compressed.and_then(|bytes| decompress_to_vec_zlib_with_limit(&bytes, MAX_LINK).ok());
        let json = json.ok_or_else(|| damaged("its code has been changed"))?;
        HandIn::from_json(serde_json::from_slice(&json).map_err(damaged)?)
    }

    /// Reads the JSON object of either version.
    pub fn from_json(object: Value) -> Result<HandIn, String> {
        let hand_in = match object["version"].as_u64() {
            Some(1) => {
                let Version1 { name, title, fingerprint, seed, answers } =
                    serde_json::from_value(object).map_err(damaged)?;
                let part = PartAnswers { fingerprint, answers, ..PartAnswers::default() };
                HandIn { name, title, seed, parts: vec![part], ..HandIn::default() }
            }
            Some(VERSION) => serde_json::from_value(object).map_err(damaged)?,
            Some(_) => return Err("It was made by a newer Noisy Corridor. Mark it there.".into()),
            None => return Err(damaged("it has no version")),
        };
        hand_in.checked()
    }
}
