//! Drive: the student makes a plan's decisions, with the actual situation hidden.

use super::decisions::{Course, Decided, Decider};
use crate::number::Number;
use crate::run::words::amount;
use crate::syntax::Result;
use borsh::{BorshDeserialize, BorshSerialize};

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Game {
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
    /// With its reward, if the agent knows that.
    pub text: String,
    /// A piece of script. None if the agent does not know that it is possible.
    pub step: Option<String>,
}

/// The step that deals the game with this number.
pub fn deal(number: u64) -> String {
    format!("seed {number}")
}

/// The number of the game that a step deals, if it does no more than that.
pub fn dealt_by(step: &str) -> Option<&str> {
    step.strip_prefix("seed ").filter(|number| number.parse::<u64>().is_ok())
}

pub fn game(decider: &Decider, start: usize, step: usize, course: &Course) -> Result<Game> {
    let (scene, horizon) = (decider.scene, decider.planning.horizon);
    let now = scene.timeline().snapshot(step)?;
    let known_reward = |choice, before| -> Result<Option<Option<Number>>> {
        let foresight = scene.engine().foresee(
            &decider.planning,
            choice,
            &scene.timeline().snapshot(before)?.belief,
        )?;
        Ok(foresight.map(|own| own.is_reward_known.then_some(own.reward)))
    };
    let is_over = decider.appraise(step, course.made.len())?.best.is_none();
    let mut moves = Vec::new();
    for (choice, label) in
        decider.labels.iter().enumerate().filter(|_| now.dice.is_some() && !is_over)
    {
        let reward = known_reward(choice, step)?;
        let price = reward
            .iter()
            .flatten()
            .find(|reward| !reward.is_zero())
            .map(|reward| format!(" ({})", amount(reward)));
        moves.push(GameMove {
            text: label.clone() + &price.unwrap_or_default(),
            step: reward.map(|_| format!("do {}", decider.programs[choice])),
        });
    }
    let rewards = course
        .made
        .iter()
        .map(|Decided { step, choice }| Ok(known_reward(*choice, step - 1)?.flatten()));
    let rewards: Vec<Option<Number>> = rewards.collect::<Result<_>>()?;
    let untold =
        if rewards.contains(&None) { ", and some that is told only at the end" } else { "" };
    let (left, so_far) = (horizon - course.made.len(), amount(&rewards.iter().flatten().sum()));
    let status = match left {
        _ if is_over => "The game is over.".into(),
        _ if now.dice.is_none() => {
            format!("You have up to {horizon} decisions, and cannot see the truth.")
        }
        _ => format!("{left} of {horizon} decisions left. Score so far: {so_far}{untold}."),
    };
    let dealt = (start + 1..=step)
        .rev()
        .find_map(|step| Some((step, dealt_by(scene.run.own_text(step)?)?.to_owned())));
    Ok(Game { start, dealt, is_over, status, moves })
}
