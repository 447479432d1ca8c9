//! Grades the answers to one scenario.

use crate::course::{AnswerKey, Lesson, QuizStatus, WrongAnswer};
use crate::engine::{Watcher, interruption};
use crate::files::assignment::Part;
use crate::files::fingerprint::{fingerprint, fingerprint_without_texts};
use crate::files::hand_in::PartAnswers;
use crate::run::ScenarioRun;
use crate::syntax::{Result, Span};
use crate::theory::Theory;
use std::cell::RefCell;
use std::rc::Rc;

const OTHER_VERSION: &str = "It was answered on another version of the scenario.";
const MAYBE_OTHER_VERSION: &str = "It was saved by an older Noisy Corridor, which did not record a \
    map's rows or an 'observing'. If you have changed those, its wrong answers may have been \
    right.";

/// The answers of a scenario, for one seed.
struct SolvedScenario {
    theory: Rc<Theory>,
    key: AnswerKey,
}

impl SolvedScenario {
    fn new(
        source: &str,
        seed: Option<u64>,
        watcher: &Rc<RefCell<Watcher>>,
    ) -> Result<SolvedScenario> {
        // Each run may be too short to look at the watcher itself.
        if !watcher.borrow_mut()(0) {
            return Err(interruption(Span::default()));
        }
        let mut run = ScenarioRun::new(source, seed, watcher.clone())?;
        run.follow_script()?;
        let key = AnswerKey::work_out(&run)?;
        key.check()?;
        Ok(SolvedScenario { theory: run.script.theory.clone(), key })
    }
}

/// How one student did on one question.
pub struct GradedQuestion {
    /// Whether the response is right, or `None` if the student's lesson did not yet have the question.
    pub is_right: Option<bool>,
    /// Each try that was wrong.
    pub wrong_answers: Vec<WrongAnswer>,
}

pub struct PartMarker<'a> {
    pub part: &'a Part,
    unseeded: SolvedScenario,
    watcher: Rc<RefCell<Watcher>>,
    /// The fingerprint of the instructor's text, as it is taken now and as it used to be.
    fingerprint: String,
    fingerprint_without_texts: String,
}

impl<'a> PartMarker<'a> {
    /// Solves the part. An error is the scenario's fault, and no student's.
    pub fn new(part: &'a Part, watcher: &Rc<RefCell<Watcher>>) -> Result<PartMarker<'a>> {
        Ok(PartMarker {
            part,
            unseeded: SolvedScenario::new(&part.source, None, watcher)?,
            watcher: watcher.clone(),
            fingerprint: fingerprint(&part.source),
            fingerprint_without_texts: fingerprint_without_texts(&part.source),
        })
    }

    /// Whether the answers were given on this very text.
    pub fn is_same_version(&self, given: &PartAnswers) -> bool {
        [&self.fingerprint, &self.fingerprint_without_texts].contains(&&given.fingerprint)
    }

    /// Whether the answers were given on an earlier release of this built-in lesson.
    fn is_earlier_release(&self, given: &PartAnswers) -> bool {
        let mut earlier = self.part.lesson().into_iter().flat_map(Lesson::earlier_fingerprints);
        earlier.any(|fingerprint| fingerprint == given.fingerprint)
    }

    /// Whether there is an answer for each question. A built-in lesson may have gained some since.
    pub fn has_same_questions(&self, given: &PartAnswers) -> bool {
        let count = self.part.questions.len();
        given.answers.len() == count
            || (self.is_earlier_release(given) && (1..count).contains(&given.answers.len()))
    }

    /// Grades each question, against the numbers that `seed` draws.
    pub fn grade(&self, given: &PartAnswers, seed: Option<u64>) -> Result<Vec<GradedQuestion>> {
        let seeded = (seed.is_some() && self.part.has_random_numbers)
            .then(|| SolvedScenario::new(&self.part.source, seed, &self.watcher))
            .transpose()?;
        let SolvedScenario { theory, key } = seeded.as_ref().unwrap_or(&self.unseeded);

        let graded = |(number, status): (usize, QuizStatus)| {
            let response = given.answers.get(number);
            let tries = given.earlier.get(number).into_iter().flatten().chain(response);
            GradedQuestion {
                is_right: response.map(|_| status == QuizStatus::Right),
                wrong_answers: tries
                    .filter_map(|answer| key.wrong_answer(number, answer, theory))
                    .collect(),
            }
        };
        Ok(key.statuses(&given.answers, theory).into_iter().enumerate().map(graded).collect())
    }

    /// A warning for the instructor, if the answers were given on another version of the scenario,
    /// or if their fingerprint cannot rule that out and some are wrong.
    pub fn remark(&self, given: &PartAnswers, graded: &[GradedQuestion]) -> Option<&'static str> {
        let has_lost_marks = graded.iter().any(|question| !question.wrong_answers.is_empty());
        if self.is_earlier_release(given) {
            None
        } else if !self.is_same_version(given) {
            Some(OTHER_VERSION)
        } else {
            (given.fingerprint != self.fingerprint && has_lost_marks).then_some(MAYBE_OTHER_VERSION)
        }
    }
}
