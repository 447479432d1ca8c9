//! Text that has been typed in the page's fields, but not yet submitted.

use std::collections::BTreeMap;

/// A field whose text does nothing until it is submitted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum UnsubmittedInputId {
    /// How far to advance.
    Amount,
    /// An argument's field, by the index of the control and of its visible argument.
    Argument(usize, usize),
    Readings,
    /// The seed that nature will start from.
    Nature,
    Question,
    Quiz(usize),
    /// The student's name and id, for homework or a hand-in.
    Name,
    StudentId,
    /// The link to an assignment that is to be marked.
    AssignmentLink,
    WorksheetSeed,
}

#[derive(Debug, Default)]
pub struct UnsubmittedInputs(BTreeMap<UnsubmittedInputId, String>);

impl UnsubmittedInputs {
    pub fn get(&self, field: UnsubmittedInputId) -> Option<&str> {
        self.0.get(&field).map(String::as_str)
    }

    /// Returns the field's text, which is empty if nothing has been typed.
    pub fn text(&self, field: UnsubmittedInputId) -> &str {
        self.get(field).unwrap_or_default()
    }

    /// Returns each typed quiz answer that is not blank, with its quiz's number.
    pub fn quiz_answers(&self) -> impl Iterator<Item = (usize, &str)> {
        self.0.iter().filter_map(|(field, text)| match (field, text.trim()) {
            (UnsubmittedInputId::Quiz(number), typed) if !typed.is_empty() => {
                Some((*number, typed))
            }
            _ => None,
        })
    }

    pub fn set(&mut self, field: UnsubmittedInputId, text: String) {
        self.0.insert(field, text);
    }

    pub fn forget(&mut self, is_stale: impl Fn(UnsubmittedInputId) -> bool) {
        self.0.retain(|field, _| !is_stale(*field));
    }
}
