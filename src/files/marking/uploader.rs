//! Reads whose file it is from the path that a course system gave it.

use borsh::{BorshDeserialize, BorshSerialize};

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum Uploader {
    /// From `Zoë Ng_123_assignsubmission_file/…`. The number is the student's in this assignment.
    Moodle { name: String, participant: String },
    /// From `ngzoe_123_456_….txt`, `ngzoe_LATE_123_456_….txt` or `ngzoe_123_text.html`.
    Canvas { name: String, user_id: String },
}

impl Uploader {
    pub fn in_path(path: &str) -> Option<Uploader> {
        let components = || path.split(['/', '\\']);
        components()
            .find_map(Uploader::of_moodle)
            .or_else(|| components().find_map(Uploader::of_canvas))
    }

    fn of_moodle(component: &str) -> Option<Uploader> {
        let (name, participant) = component.split_once("_assignsubmission_")?.0.rsplit_once('_')?;
        is_number(participant)
            .then(|| Uploader::Moodle { name: name.into(), participant: participant.into() })
    }

    fn of_canvas(component: &str) -> Option<Uploader> {
        let mut fields = component.split('_').filter(|field| !field.eq_ignore_ascii_case("late"));
        let name =
            fields.next().filter(|name| !name.contains(|c: char| c.is_uppercase() || c == ' '))?;
        let user_id = fields.next().filter(|id| is_number(id))?;
        let next = fields.next()?;
        (next == "text.html" || (is_number(next) && fields.next().is_some()))
            .then(|| Uploader::Canvas { name: name.into(), user_id: user_id.into() })
    }

    pub fn name(&self) -> &str {
        match self {
            Uploader::Moodle { name, .. } | Uploader::Canvas { name, .. } => name,
        }
    }
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
