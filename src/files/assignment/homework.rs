//! An assignment with one student's progress, and the rules that join the two.

use super::definition::{Assignment, Part};
use super::progress::{Attempt, AttemptStatus, PartProgress, StudentProgress};
use crate::course::{QuizInputMode, QuizStatus};
use crate::files::work::Work;
use std::rc::Rc;

#[derive(Clone, Debug, PartialEq)]
pub struct Homework {
    pub assignment: Rc<Assignment>,
    pub progress: StudentProgress,
}

/// How a student stands in some of an assignment's questions.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Tally {
    pub questions: usize,
    /// The questions that are closed, or with no marks those that have been tried.
    pub finished: usize,
    pub right: usize,
    pub points: u32,
    pub out_of: u32,
}

impl Homework {
    pub fn new(assignment: Assignment) -> Homework {
        Homework { assignment: Rc::new(assignment), progress: StudentProgress::default() }
    }

    /// Whether the student must give a name and an id before starting.
    pub fn needs_student(&self) -> bool {
        self.assignment.has_marks && self.progress.id.is_empty()
    }

    pub fn seed(&self) -> Option<u64> {
        Work::seed_if_given(&self.progress.id)
    }

    /// The index of the part that the student had open last.
    pub fn open_index(&self) -> usize {
        self.assignment.parts.iter().position(|part| part.key == self.progress.open).unwrap_or(0)
    }

    pub fn open_part(&self) -> &Part {
        &self.assignment.parts[self.open_index()]
    }

    /// The student's attempt at each of a part's questions.
    pub fn attempts(&self, part: &Part) -> Vec<Attempt> {
        let mut attempts = self
            .progress
            .parts
            .get(&part.key)
            .map(|progress| progress.attempts.clone())
            .unwrap_or_default();
        attempts.resize(part.questions.len(), Attempt::default());
        attempts
    }

    /// The step of the part's first open question. With marks, the student may not go past that
    /// step, since a later one may show the answer.
    pub fn step_limit(&self, part: &Part) -> Option<usize> {
        let open = self.attempts(part).iter().position(|attempt| !attempt.is_closed());
        open.filter(|_| self.assignment.has_marks).map(|index| part.questions[index].step)
    }

    /// How many tries a question allows. One with options allows at most half as many tries as it
    /// has options, so that it cannot be won by clicking them all.
    pub fn tries(&self, input: Option<&QuizInputMode>) -> Option<usize> {
        let half_the_options =
            input.and_then(QuizInputMode::option_count).map(|count| (count / 2).max(1));
        let limits = self.assignment.tries.map(usize::from).into_iter().chain(half_the_options);
        limits.min().filter(|_| self.assignment.has_marks)
    }

    /// The work that opens a part where the student left it.
    pub fn work(&self, part: &Part) -> Work {
        let PartProgress { step, branch, asked, .. } =
            self.progress.parts.get(&part.key).cloned().unwrap_or_default();
        // Steps of the student's own are not the script's, so the limit does not apply to them.
        let limit = self.step_limit(part).filter(|_| branch.is_none());
        Work {
            step: step.min(limit.unwrap_or(step)),
            branch,
            questions: asked,
            seed: self.seed(),
            responses: self
                .attempts(part)
                .iter()
                .map(|attempt| attempt.response().into())
                .collect(),
            ..Work::new(&part.source)
        }
    }

    /// Takes in the work that is on the page, if it is on one of the parts. `grades` has the grade
    /// of each response, and `input_of` says how the quiz with a number is answered, if it is in view.
    pub fn record<'a>(
        &mut self,
        work: &Work,
        grades: &[QuizStatus],
        input_of: impl Fn(usize) -> Option<&'a QuizInputMode>,
    ) {
        let assignment = self.assignment.clone();
        let part = assignment.parts.iter().find(|part| part.source == work.source);
        let Some(part) = part.filter(|_| work.seed == self.seed()) else { return };

        let mut attempts = self.attempts(part);
        let graded = work.responses.iter().zip(grades);
        for (number, (attempt, (response, grade))) in attempts.iter_mut().zip(graded).enumerate() {
            // The same response is graded again, in case the instructor has mended the key.
            if !assignment.has_marks || attempt.accepts(response) || attempt.response() == response
            {
                attempt.record(response, *grade, self.tries(input_of(number)));
            }
        }

        self.progress.open.clone_from(&part.key);
        let progress = self.progress.parts.entry(part.key.clone()).or_default();
        *progress = PartProgress {
            step: work.step,
            reached: progress.reached.max(work.step.min(work.fork())),
            branch: work.branch.clone(),
            asked: work.questions.clone(),
            attempts,
        };
    }

    pub fn tally<'a>(&self, parts: impl IntoIterator<Item = &'a Part>) -> Tally {
        let mut tally = Tally::default();
        for part in parts {
            for (question, attempt) in part.questions.iter().zip(self.attempts(part)) {
                let is_right = attempt.status == AttemptStatus::Right;
                let is_enough = !self.assignment.has_marks && !attempt.answers.is_empty();
                tally.questions += 1;
                tally.finished += usize::from(attempt.is_closed() || is_enough);
                tally.right += usize::from(is_right);
                tally.points += if is_right { question.points } else { 0 };
                tally.out_of += question.points;
            }
        }
        tally
    }

    pub fn total(&self) -> Tally {
        self.tally(&self.assignment.parts)
    }

    /// Whether a part's questions are finished. A part with none is done at its last step.
    pub fn is_done(&self, part: &Part) -> bool {
        if part.questions.is_empty() {
            return self
                .progress
                .parts
                .get(&part.key)
                .is_some_and(|progress| progress.reached >= part.last_step);
        }
        self.tally([part]).finished == part.questions.len()
    }

    /// From 0 to 1: the share of the points or, with no marks, of the parts that are done.
    pub fn score(&self) -> f64 {
        let parts = &self.assignment.parts;
        if self.assignment.has_marks {
            let Tally { points, out_of, .. } = self.total();
            f64::from(points) / f64::from(out_of)
        } else {
            parts.iter().filter(|part| self.is_done(part)).count() as f64 / parts.len() as f64
        }
    }

    /// Whether nothing is left that could raise the score.
    pub fn is_finished(&self) -> bool {
        let counts = |part: &&Part| !self.assignment.has_marks || part.points() > 0;
        self.assignment.parts.iter().filter(counts).all(|part| self.is_done(part))
    }
}
