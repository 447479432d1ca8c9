//! Writes hand-ins as `docs/formats.md` describes them, for the assignment in the fixtures.

use base64::{Engine, engine::general_purpose::STANDARD_NO_PAD};
use noisy_corridor::{Gradebook, Work, mark};
use serde_json::{Value, json};
use std::io::{Cursor, Write};
use zip::write::{SimpleFileOptions, ZipWriter};

/// Its questions are worth 3, 1, 0, 0, 1 and 0 points.
pub const ASSIGNMENT: &str = include_str!("../fixtures/v1/assignment.toml");
/// A hand-in that the page saved for it, with 4 of the 5 points.
pub const SAVED: &str = include_str!("../fixtures/v2/hand-in.txt");

pub type File = (String, Vec<u8>);

pub fn file(name: &str, bytes: impl Into<Vec<u8>>) -> File {
    (name.into(), bytes.into())
}

/// The contents of `SAVED`, for another student and with another answer to the first question.
pub fn contents(name: &str, id: &str, heads: &str) -> Value {
    let code: String = SAVED
        .lines()
        .skip_while(|line| !line.starts_with("BEGIN"))
        .filter(|line| !line.contains(' '))
        .collect();
    let json = miniz_oxide::inflate::decompress_to_vec_zlib(&STANDARD_NO_PAD.decode(code).unwrap())
        .unwrap();
    let mut contents: Value = serde_json::from_slice(&json).unwrap();
    contents["name"] = json!(name);
    contents["id"] = json!(id);
    contents["seed"] = json!(Work::seed_from(id));
    contents["parts"][0]["answers"][0] = json!(heads);
    contents
}

pub fn text_of(contents: &Value) -> String {
    let code = STANDARD_NO_PAD
        .encode(miniz_oxide::deflate::compress_to_vec_zlib(contents.to_string().as_bytes(), 6));
    format!("BEGIN NOISY CORRIDOR ANSWERS\n{code}\nEND NOISY CORRIDOR ANSWERS\n")
}

/// A hand-in that has 4 points if `heads` is right, and otherwise 1.
pub fn hand_in(name: &str, id: &str, heads: &str) -> String {
    text_of(&contents(name, id, heads))
}

pub fn zipped(files: &[File]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(name.as_str(), SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

pub fn marked(files: impl IntoIterator<Item = File>) -> Gradebook {
    mark(ASSIGNMENT, files).unwrap()
}

/// These columns of the gradebook's CSV, with a space between them, for each student.
pub fn columns(book: &Gradebook, names: &[&str]) -> Vec<String> {
    let csv = book.csv();
    let rows = csv::Reader::from_reader(csv.as_bytes())
        .into_deserialize::<std::collections::HashMap<String, String>>();
    let cells = |row: std::collections::HashMap<String, String>| {
        names.iter().map(|name| row[*name].clone()).collect::<Vec<_>>().join(" ")
    };
    rows.map(Result::unwrap).map(cells).collect()
}
