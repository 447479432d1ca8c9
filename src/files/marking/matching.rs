//! Finds a hand-in's student in a class list.

use super::class_list::{ClassList, ListKind, ListedStudent};
use super::gradebook::StudentRow;
use super::names::{id_key, name_key};
use super::uploader::Uploader;
use itertools::Itertools;

/// The most students that a message names.
const MOST_NAMED: usize = 3;

pub struct Match<'a> {
    pub student: &'a ListedStudent,
    /// What the instructor should look into.
    pub remark: Option<String>,
}

/// One thing that is known about a hand-in, and the students whom it fits.
struct Clue<'a> {
    what: &'static str,
    fits: Vec<&'a ListedStudent>,
}

fn named(students: &[&ListedStudent]) -> String {
    students.iter().take(MOST_NAMED).map(|student| student.label()).join(" and ")
}

impl ClassList {
    fn clue(&self, what: &'static str, fits: impl Fn(&ListedStudent) -> bool) -> Clue<'_> {
        Clue { what, fits: self.students.iter().filter(|student| fits(student)).collect() }
    }

    fn is_uploader(&self, student: &ListedStudent, uploader: &Uploader) -> bool {
        match (uploader, self.kind) {
            (Uploader::Canvas { user_id, .. }, ListKind::Canvas) => student.first_id == *user_id,
            (Uploader::Canvas { .. }, _) => false,
            (Uploader::Moodle { participant, .. }, ListKind::MoodleWorksheet) => {
                student.first_id.rsplit(' ').next() == Some(participant)
            }
            (Uploader::Moodle { name, .. }, _) => student.name_key == name_key(name),
        }
    }

    /// Finds the one student whom the uploader, the id and the name all fit. Any of the three that
    /// fits nobody is passed over. The error says why there is no such student.
    pub(super) fn find(&self, row: &StudentRow) -> Result<Match<'_>, String> {
        let hand_in = &row.hand_in;
        let id = id_key(&hand_in.id);
        let name = name_key(&hand_in.name);
        let by_uploader = self.clue("It was uploaded by", |student| {
            row.uploader.as_ref().is_some_and(|uploader| self.is_uploader(student, uploader))
        });
        let by_id = self.clue("Its id, which drew its numbers, is that of", |student| {
            !id.is_empty() && student.id_keys.contains(&id)
        });
        let by_name = self
            .clue("Its name is that of", |student| !name.is_empty() && student.name_key == name);
        let is_id_unknown = !id.is_empty() && by_id.fits.is_empty();

        let clues: Vec<Clue> = [by_uploader, by_id, by_name]
            .into_iter()
            .filter(|clue| !clue.fits.is_empty())
            .collect();
        let Some(first) = clues.first() else {
            return Err(format!(
                "Nobody on the class list has its id or its name, “{}”.",
                hand_in.name
            ));
        };
        let fits_all =
            |student: &&ListedStudent| clues.iter().all(|clue| clue.fits.contains(student));

        match first.fits.iter().copied().filter(fits_all).collect::<Vec<_>>()[..] {
            [student] => {
                let remark = format!(
                    "Its id, “{}”, is not on the class list. It is counted for {}.",
                    hand_in.id,
                    student.label()
                );
                Ok(Match { student, remark: is_id_unknown.then_some(remark) })
            }
            [] => Err(clues
                .iter()
                .map(|clue| format!("{} {}.", clue.what, named(&clue.fits)))
                .join(" ")),
            ref several => Err(format!("It fits more than one student: {}.", named(several))),
        }
    }
}
