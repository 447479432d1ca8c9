//! What the student would hand in now.

use super::drafts::UnsubmittedInputId;
use super::page::PageState;
use super::settings::LmsSaveStatus;
use crate::course::SHOWN;
use crate::files::{HandIn, Homework, Work};

impl PageState {
    /// The responses, with each answer that has been typed in its field but not yet checked.
    pub fn responses_as_typed(&self) -> Vec<String> {
        let mut responses = self.untuned_work().responses;
        // While a knob is turned, the fields belong to questions about other numbers.
        for (quiz, typed) in self.drafts.quiz_answers().filter(|_| self.editing.untuned.is_none()) {
            responses.resize(responses.len().max(quiz + 1), String::new());
            if responses[quiz] != SHOWN && self.accepts_response(quiz, typed) {
                responses[quiz] = typed.into();
            }
        }
        responses
    }

    /// Whether there are answers to hand in, and no course system that takes them.
    pub fn can_hand_in(&self) -> bool {
        let has_marks = self
            .homework()
            .map_or(self.view_model.score.total > 0, |homework| homework.assignment.has_marks);
        has_marks && self.settings.course_status() != Some(LmsSaveStatus::Saved)
    }

    /// Returns the text of the field for the student's id. It starts as the `seed` option.
    pub fn student_id(&self) -> &str {
        self.drafts.get(UnsubmittedInputId::StudentId).unwrap_or(&self.settings.seed_as_given)
    }

    /// The hand-in, with no time yet. Its name may be missing.
    pub fn hand_in(&self) -> HandIn {
        if let Some(homework) = self.homework_as_typed() {
            return HandIn::of_homework(&homework, &self.settings.homework_storage);
        }
        let work = Work { responses: self.responses_as_typed(), ..self.untuned_work() };
        HandIn {
            name: self.drafts.text(UnsubmittedInputId::Name).into(),
            id: self.student_id().into(),
            ..HandIn::of_work(&self.view_model.title, self.view_model.score.total, &work)
        }
    }

    /// The homework as it is handed in. An answer that is typed but not checked counts as one more try.
    fn homework_as_typed(&self) -> Option<Homework> {
        let mut homework = self.homework()?.clone();
        let key = homework.open_part().key.clone();
        let attempts = &mut homework.progress.parts.entry(key).or_default().attempts;
        for (quiz, typed) in self.drafts.quiz_answers().filter(|(_, typed)| *typed != SHOWN) {
            let open = attempts.get_mut(quiz).filter(|attempt| !attempt.is_closed());
            if let Some(attempt) = open.filter(|attempt| attempt.response() != typed) {
                attempt.answers.push(typed.into());
            }
        }
        Some(homework)
    }
}
