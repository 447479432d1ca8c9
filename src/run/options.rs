//! Finds which of a quiz's options are right.

use crate::engine::{Answer, Engine, RunState};
use crate::syntax::{Kind, Result};
use crate::theory::{QuizOption, Value};

/// For each option, whether it is right in `state`. It fails if none is.
pub fn right_options(
    options: &[QuizOption],
    engine: &Engine,
    state: &RunState,
) -> Result<Vec<bool>> {
    let is_right = |option: &QuizOption| {
        let Some(claim) = &option.condition else { return Ok(option.is_right) };
        match engine.answer(&claim.clone().into(), state)? {
            Answer::Value(Value::Bool(holds)) => Ok(holds),
            _ => Err(Kind::Model.at(
                claim.span,
                "This claim is neither true nor false here",
                "Ask about what the agent knows or believes, as in know(…) or bel(…) > 1/2.",
            )),
        }
    };
    let verdicts: Vec<bool> = options.iter().map(is_right).collect::<Result<_>>()?;

    match options.iter().find_map(|option| option.condition.as_ref()) {
        Some(claim) if !verdicts.contains(&true) => Err(Kind::Model.at(
            claim.span,
            "With these numbers, no option of this quiz is right",
            "Make the claims after 'right if' cover every case.",
        )),
        _ => Ok(verdicts),
    }
}
