//! The buttons and the status line of a game that is being played.

use crate::engine::RewardRange;
use crate::run::words::amount;
use crate::run::{Decision, RevealedRewards, StepToChoiceMatcher, dealt_by, reward_range};
use crate::syntax::Result;
use borsh::{BorshDeserialize, BorshSerialize};

/// The student's own step that seeded a game.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct GameSeedStep {
    pub step: usize,
    pub seed: String,
}

/// How a game stands at one step.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct GameView {
    /// The step from which a new game starts.
    pub start: usize,
    /// How the student seeded this game, if they did.
    pub dealt: Option<GameSeedStep>,
    pub is_over: bool,
    /// How many decisions are left, and what has been paid.
    pub status: String,
    /// The choices. There are none until nature has drawn the actual situation, nor once the game
    /// is over.
    pub moves: Vec<GameChoiceButton>,
}

/// The button for one choice.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct GameChoiceButton {
    /// The choice's label, with what its reward may be as far as the agent can tell.
    pub text: String,
    /// The script that makes the choice. None if the agent does not know that it is possible.
    pub step: Option<String>,
}

impl GameView {
    /// How the game stands at `step`. `made` is none until the game has begun.
    pub(super) fn new(
        finder: &StepToChoiceMatcher,
        start: usize,
        step: usize,
        made: Option<&[Decision]>,
    ) -> Result<GameView> {
        let horizon = finder.plan.horizon;
        let now = finder.run.timeline.snapshot(step)?;
        let Some(made) = made.filter(|_| now.rng.is_some()) else {
            let status = format!("You have up to {horizon} decisions, and cannot see the truth.");
            return Ok(GameView { start, dealt: None, is_over: false, status, moves: vec![] });
        };

        let dealt = (start + 1..=step).rev().find_map(|step| {
            let seed = dealt_by(finder.run.own_text(step)?)?.to_owned();
            Some(GameSeedStep { step, seed })
        });
        let is_over =
            !now.belief.worlds.has_bel() || finder.values_at(step, made.len())?.best.is_none();
        if is_over {
            let status = "The game is over.".into();
            return Ok(GameView { start, dealt, is_over, status, moves: vec![] });
        }

        let moves = (0..finder.labels.len())
            .map(|choice| GameChoiceButton::new(finder, choice, step))
            .collect::<Result<_>>()?;
        let rewards = RevealedRewards::new(finder, made)?;
        let hidden =
            if rewards.has_hidden { ", and some that is told only at the end" } else { "" };
        let status = format!(
            "{} of {horizon} decisions left. Score so far: {}{hidden}.",
            horizon - made.len(),
            amount(&rewards.total)
        );
        Ok(GameView { start, dealt, is_over, status, moves })
    }
}

impl GameChoiceButton {
    fn new(finder: &StepToChoiceMatcher, choice: usize, step: usize) -> Result<GameChoiceButton> {
        let label = &finder.labels[choice];
        let range = reward_range(finder, choice, step)?;
        let text = match &range {
            Some(RewardRange { least, most }) if least != most => {
                format!("{label} ({} to {})", amount(least), amount(most))
            }
            Some(RewardRange { least, .. }) if !least.is_zero() => {
                format!("{label} ({})", amount(least))
            }
            _ => label.clone(),
        };
        Ok(GameChoiceButton {
            text,
            step: range.map(|_| format!("do {}", finder.programs[choice])),
        })
    }
}
