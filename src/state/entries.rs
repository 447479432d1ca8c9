//! Text that has been typed, and is not yet used.

use std::collections::BTreeMap;

/// A field whose text does nothing until it is submitted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum DraftField {
    /// How far to advance.
    Amount,
    /// By the places of a control, and of one of its visible arguments.
    Argument(usize, usize),
    Readings,
    /// The seed that nature will start from.
    Nature,
    Question,
    Quiz(usize),
    /// The student's, for a hand-in.
    Name,
    WorksheetSeed,
}

#[derive(Debug, Default)]
pub struct Drafts(BTreeMap<DraftField, String>);

impl Drafts {
    pub fn get(&self, entry: DraftField) -> Option<&str> {
        self.0.get(&entry).map(String::as_str)
    }

    /// Empty if nothing has been typed.
    pub fn text(&self, entry: DraftField) -> &str {
        self.get(entry).unwrap_or_default()
    }

    /// What stands in each quiz's field that is not blank, with the quiz's number.
    pub fn quiz_answers(&self) -> impl Iterator<Item = (usize, &str)> {
        self.0.iter().filter_map(|(entry, text)| match (entry, text.trim()) {
            (DraftField::Quiz(number), typed) if !typed.is_empty() => Some((*number, typed)),
            _ => None,
        })
    }

    pub fn set(&mut self, entry: DraftField, text: String) {
        self.0.insert(entry, text);
    }

    pub fn forget(&mut self, is_stale: impl Fn(DraftField) -> bool) {
        self.0.retain(|entry, _| !is_stale(*entry));
    }
}
