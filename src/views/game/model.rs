//! Drive: the student makes a plan's decisions, with the actual situation hidden.

use super::decisions::{Decision, DecisionFinder, DecisionHistory};
use crate::number::Number;
use crate::run::dealt_by;
use crate::run::words::amount;
use crate::syntax::Result;
use borsh::{BorshDeserialize, BorshSerialize};

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct GameView {
    /// The step from which a new one starts.
    pub start: usize,
    /// The student's own step that seeded this one, and its number.
    pub dealt: Option<(usize, String)>,
    pub is_over: bool,
    /// How many decisions are left, and what has been paid.
    pub status: String,
    /// There are none until nature has drawn the actual situation, nor once it is over.
    pub moves: Vec<GameMove>,
}

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct GameMove {
    /// With what its reward may be, as far as the agent can tell.
    pub text: String,
    /// A piece of script. None if the agent does not know that it is possible.
    pub step: Option<String>,
}

/// There is no `course` until the game has begun.
pub fn game(
    decider: &DecisionFinder,
    start: usize,
    step: usize,
    course: Option<&DecisionHistory>,
) -> Result<GameView> {
    let (scene, horizon) = (decider.scene, decider.planning.horizon);
    let now = scene.timeline().snapshot(step)?;
    let Some(DecisionHistory { made, .. }) = course.filter(|_| now.dice.is_some()) else {
        let status =
            format!("From S{start} you have up to {horizon} decisions, and cannot see the truth.");
        return Ok(GameView { start, dealt: None, is_over: false, status, moves: vec![] });
    };
    let range = |choice, before| -> Result<Option<(Number, Number)>> {
        let belief = scene.timeline().snapshot(before)?.belief;
        Ok(scene.engine().foresee(&decider.planning, choice, &belief)?.map(|own| own.range))
    };
    let is_over =
        !now.belief.worlds.has_bel() || decider.appraise(step, made.len())?.best.is_none();
    let mut moves = Vec::new();
    for (choice, label) in decider.labels.iter().enumerate().filter(|_| !is_over) {
        let range = range(choice, step)?;
        let text = match &range {
            Some((least, most)) if least != most => {
                format!("{label} ({} to {})", amount(least), amount(most))
            }
            Some((reward, _)) if !reward.is_zero() => format!("{label} ({})", amount(reward)),
            _ => label.clone(),
        };
        moves.push(GameMove {
            text,
            step: range.map(|_| format!("do {}", decider.programs[choice])),
        });
    }
    let (mut so_far, mut untold) = (Number::ZERO, "");
    for Decision { step, choice } in made {
        match range(*choice, step - 1)? {
            Some((least, most)) if least == most => so_far += &least,
            _ => untold = ", and some that is told only at the end",
        }
    }
    let status = if is_over {
        "The game is over.".into()
    } else {
        format!(
            "{} of {horizon} decisions left. Score so far: {}{untold}.",
            horizon - made.len(),
            amount(&so_far)
        )
    };
    let dealt = (start + 1..=step)
        .rev()
        .find_map(|step| Some((step, dealt_by(scene.run.own_text(step)?)?.to_owned())));
    Ok(GameView { start, dealt, is_over, status, moves })
}
