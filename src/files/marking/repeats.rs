//! Sorts out hand-ins that are, or seem to be, from the same student.

use super::names::{id_key, name_key};
use super::uploader::Uploader;
use crate::files::hand_in::{HandIn, id_hash};

/// A readable hand-in for the right assignment, with what tells whose it is.
pub struct Submission<'a> {
    pub file: &'a str,
    pub hand_in: &'a HandIn,
    pub uploader: Option<&'a Uploader>,
    name: String,
    id: String,
}

/// Why a submission is not counted. Each holds the name of the file that counts instead.
pub enum Superseded<'a> {
    ByLater(&'a str),
    ByCopy(&'a str),
}

impl<'a> Submission<'a> {
    pub fn new(
        file: &'a str,
        hand_in: &'a HandIn,
        uploader: Option<&'a Uploader>,
    ) -> Submission<'a> {
        Submission {
            file,
            hand_in,
            uploader,
            name: name_key(&hand_in.name),
            id: id_key(&hand_in.id),
        }
    }

    /// Whether the two have the same uploader, if both have one.
    fn shares_uploader(&self, other: &Submission) -> Option<bool> {
        Some(self.uploader? == other.uploader?)
    }

    /// Whether the two are surely from one student. A name alone is not enough, since two students
    /// may share it. Nor is an id alone, since it may be mistyped.
    fn is_from_same_student(&self, other: &Submission) -> bool {
        let uploader = self.shares_uploader(other);
        let signs = [!self.id.is_empty(), self.name == other.name, uploader == Some(true)];
        self.id == other.id
            && uploader != Some(false)
            && signs.iter().filter(|sign| **sign).count() >= 2
    }

    fn is_copy_of(&self, other: &Submission) -> bool {
        self.name == other.name
            && self.id == other.id
            && self.hand_in.seed == other.hand_in.seed
            && self.hand_in.parts == other.hand_in.parts
            && self.shares_uploader(other) != Some(false)
    }

    /// Warnings for the instructor, if this student may have more than one identity.
    pub fn remarks(&self, counted: &[&Submission]) -> impl Iterator<Item = String> + use<> {
        const UNUSED_ID: &str =
            "Another id answered questions in the same browser, and has handed nothing in.";
        let is_handed_in =
            |hash: &u32| counted.iter().any(|other| id_hash(&other.hand_in.id) == *hash);
        let has_unused_id = !self.hand_in.other_ids.iter().all(is_handed_in);
        self.duplicate_remark(counted).into_iter().chain(has_unused_id.then(|| UNUSED_ID.into()))
    }

    fn duplicate_remark(&self, counted: &[&Submission]) -> Option<String> {
        let with_same_id = counted.iter().filter(|other| other.id == self.id);
        let (what, count) = if self.id.is_empty() {
            ("name", with_same_id.filter(|other| other.name == self.name).count())
        } else {
            ("id", with_same_id.count())
        };
        (count > 1).then(|| format!("Duplicate {what}: {count} files have it, and each has a row."))
    }
}

/// Says whether another of the submissions counts in place of the one at `index`.
pub fn superseded<'a>(all: &[Submission<'a>], index: usize) -> Option<Superseded<'a>> {
    let this = &all[index];
    let later = |than: &Submission| {
        let is_later = |other: &&Submission| {
            than.hand_in.saved.is_some()
                && other.hand_in.saved > than.hand_in.saved
                && than.is_from_same_student(other)
        };
        all.iter()
            .filter(is_later)
            .max_by_key(|other| &other.hand_in.saved)
            .map(|latest| latest.file)
    };

    let original =
        || all[..index].iter().find(|other| this.is_copy_of(other) && later(other).is_none());
    later(this)
        .map(Superseded::ByLater)
        .or_else(|| original().map(|original| Superseded::ByCopy(original.file)))
}
