//! What homework allows, and how the student stands in it.

use super::page::PageState;
use crate::course::MarkedQuiz;
use crate::files::{Attempt, AttemptStatus, Homework};
use crate::views::panels::RichText;

/// How one question of an assignment with marks is scored.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct QuestionRules {
    pub points: u32,
    /// `None` if there is no limit.
    pub tries_left: Option<usize>,
    pub status: AttemptStatus,
}

impl PageState {
    pub fn homework(&self) -> Option<&Homework> {
        self.settings.homework.as_ref()
    }

    fn homework_with_marks(&self) -> Option<&Homework> {
        self.homework().filter(|homework| homework.assignment.has_marks)
    }

    /// Whether the page asks for a name and an id, and shows nothing else.
    pub fn needs_sign_in(&self) -> bool {
        self.homework().is_some_and(Homework::needs_student)
    }

    /// The last step of the script that the student may see, while a question there is open.
    pub(super) fn step_limit(&self) -> Option<usize> {
        self.homework().and_then(|homework| homework.step_limit(homework.open_part()))
    }

    /// Whether the page withholds all that could work out an answer: the Lab, Ask, the other views,
    /// explanations and steps of the student's own.
    pub fn is_locked(&self) -> bool {
        self.needs_sign_in() || self.step_limit().is_some()
    }

    /// Whether Next must wait until this step's questions are closed.
    pub fn is_held_at_step(&self) -> bool {
        self.work.branch.is_none() && self.step_limit() == Some(self.work.step)
    }

    fn attempt(&self, quiz: usize) -> Option<Attempt> {
        let homework = self.homework_with_marks()?;
        homework.attempts(homework.open_part()).into_iter().nth(quiz)
    }

    /// Whether the rules of homework let the student give `response` to a quiz.
    pub(super) fn accepts_response(&self, quiz: usize, response: &str) -> bool {
        self.attempt(quiz).is_none_or(|attempt| attempt.accepts(response))
    }

    /// Whether a quiz can still be answered.
    pub fn takes_answers(&self, quiz: &MarkedQuiz<RichText>) -> bool {
        !quiz.grade.is_final()
            && self.attempt(quiz.number).is_none_or(|attempt| !attempt.is_closed())
    }

    pub fn question_rules(&self, quiz: &MarkedQuiz<RichText>) -> Option<QuestionRules> {
        let homework = self.homework_with_marks()?;
        let attempt = self.attempt(quiz.number)?;
        let tries = homework.tries(Some(&quiz.input));
        Some(QuestionRules {
            points: homework.open_part().questions[quiz.number].points,
            tries_left: tries.map(|tries| tries.saturating_sub(attempt.answers.len())),
            status: attempt.status,
        })
    }
}
