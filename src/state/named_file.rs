//! A file that has been picked or dropped.

use crate::files::Assignment;
use crate::syntax::decode;

#[derive(Clone, Debug, PartialEq)]
pub struct NamedFile {
    pub name: String,
    pub bytes: Vec<u8>,
}

impl NamedFile {
    pub fn has_ending(&self, ending: &str) -> bool {
        self.name.to_ascii_lowercase().ends_with(ending)
    }

    pub fn is_sheet(&self) -> bool {
        self.has_ending(".csv") || self.has_ending(".tsv")
    }

    /// A message that says why the file cannot be opened.
    pub fn refusal(&self, why: &str) -> String {
        format!("{} cannot be opened. {why}", self.name)
    }

    pub fn text(&self) -> Result<String, String> {
        decode(&self.bytes).map_err(|error| self.refusal(&error.sentences()))
    }

    pub fn scenario_text(&self) -> Result<String, String> {
        let text = self.text()?;
        if text.trim().is_empty() {
            return Err(format!(
                "{} is empty. Choose a scenario file, which ends in .bhl.",
                self.name
            ));
        }
        Ok(text)
    }

    /// Reads the assignment in the file, or gives `None` if the file is not meant as one.
    pub fn assignment(&self) -> Option<Result<Assignment, String>> {
        let text = self.text().ok().filter(|text| Assignment::is_file(text))?;
        Some(Assignment::read(&text).map_err(|why| self.refusal(&why)))
    }
}
