//! Finds the hand-ins in a text that may hold other things too, such as a greeting.

use crate::files::hand_in::{BEGIN, END, FORMAT, HandIn, NAME_LABEL, damaged};
use crate::run::words::clipped;
use itertools::Itertools;
use serde_json::{Deserializer, Value};

/// The most hand-ins of each version that are read from one text.
const MAX_IN_ONE_TEXT: usize = 500;

/// Each hand-in in `text`, or why it cannot be read.
pub fn hand_ins_in(text: &str) -> Vec<Result<HandIn, String>> {
    let mut found = coded_hand_ins(text);
    found.extend(json_hand_ins(text));
    found
}

/// Leaves out all but the letters of base64, which the markers are made of too.
fn code_letters(text: &str) -> String {
    text.chars().filter(|c| c.is_ascii_alphanumeric() || "+/".contains(*c)).collect()
}

/// The hand-ins of version 2.
fn coded_hand_ins(text: &str) -> Vec<Result<HandIn, String>> {
    let letters = code_letters(text);
    let [begin, end] = [BEGIN, END].map(code_letters);
    let read = |after_begin: &str| {
        let (code, _) =
            after_begin.split_once(&end).ok_or_else(|| damaged("its end is missing"))?;
        HandIn::from_code(code)
    };
    if letters.contains(&end) && !letters.contains(&begin) {
        return vec![Err(damaged("its start is missing"))];
    }
    letters.split(&begin).skip(1).take(MAX_IN_ONE_TEXT).map(read).collect()
}

/// The hand-ins of version 1. Each is a JSON object with no other object in it.
fn json_hand_ins(text: &str) -> Vec<Result<HandIn, String>> {
    let read = |(at, _): (usize, &str)| {
        let start = text[..at].rfind('{').ok_or_else(|| damaged("its start is missing"))?;
        let json = &text[start..];
        let object =
            first_value(json).or_else(|error| first_value(&repaired(json)).map_err(|_| error));
        HandIn::from_json(object?)
    };
    // Prose may mention the format's name, but not right after a quotation mark.
    let quoted =
        text.match_indices(FORMAT).filter(|(at, _)| text[..*at].ends_with(['"', '“', '”', '„']));
    quoted.take(MAX_IN_ONE_TEXT).map(read).collect()
}

/// Parses the JSON value at the start of `text`, whatever follows it.
fn first_value(text: &str) -> Result<Value, String> {
    let first = Deserializer::from_str(text).into_iter().next();
    first.ok_or_else(|| damaged("it is empty"))?.map_err(damaged)
}

/// Undoes what word processors and mail programs do to the JSON object at the start of `text`.
fn repaired(text: &str) -> String {
    let object = text.split_inclusive('}').next().unwrap_or_default();
    let lines = object.lines().map(|line| line.trim_start_matches(['>', ' ']));
    lines.map(|line| line.replace(['“', '”', '„'], "\"").replace('\u{a0}', " ")).join(" ")
}

/// The name that a damaged hand-in seems to have.
pub fn name_in(text: &str) -> Option<String> {
    let (_, after) = text.split_once(NAME_LABEL).or_else(|| text.split_once("\"name\":"))?;
    let name = after.lines().next()?.trim().trim_start_matches('"').split('"').next()?;
    (!name.is_empty()).then(|| clipped(name, 60))
}
