//! A quiz as the released interface gives it: in plain text.

use crate::course::{MarkedQuiz, QuizInputMode, QuizStatus};
use crate::run::EvaluatedProse;
use borsh::{BorshDeserialize, BorshSerialize};

/// One quiz, with the student's response to it.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Quiz {
    /// The quiz's index among all the scenario's quizzes.
    pub number: usize,
    pub prompt: String,
    /// The answers to choose among. There are none if the answer is typed.
    pub choices: Vec<String>,
    pub hint: String,
    pub response: String,
    pub is_right: Option<bool>,
    pub feedback: String,
}

impl From<&MarkedQuiz<EvaluatedProse>> for Quiz {
    fn from(marked: &MarkedQuiz<EvaluatedProse>) -> Quiz {
        let (hint, choices) = match &marked.input {
            QuizInputMode::Typing(hint) => (hint.clone(), vec![]),
            QuizInputMode::Choosing(choices)
            | QuizInputMode::Pointing(choices)
            | QuizInputMode::PointingOnMap(choices) => {
                (String::new(), choices.iter().map(|choice| choice.text.clone()).collect())
            }
        };
        Quiz {
            number: marked.number,
            prompt: marked.prompt.to_string(),
            choices,
            hint,
            response: marked.response.clone(),
            is_right: (marked.grade != QuizStatus::Open)
                .then_some(marked.grade == QuizStatus::Right),
            feedback: marked.feedback.to_string(),
        }
    }
}
