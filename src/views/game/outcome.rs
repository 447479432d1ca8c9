//! What really happened in a finished game, in plain words.

use crate::number::Number;
use crate::run::bins::is_a_map;
use crate::run::words::amount;
use crate::run::{Decision, GameScore, StepToChoiceMatcher};
use crate::syntax::Result;
use crate::views::bars;
use crate::views::inputs::ViewInputs;
use crate::views::scenery::{Scenery, doors_view, has_doors};
use crate::views::shared::{Table, row};
use borsh::{BorshDeserialize, BorshSerialize};
use itertools::Itertools;

/// How a game ended.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct GameOutcome {
    /// Where the agent ended or what it found, and the score.
    pub headline: String,
    /// The end of the game. Doors are shown as they were when one was last opened.
    pub scenery: Scenery,
    /// The parts of the score. There are none if no seed settled what really happened.
    pub gains: Vec<Gain>,
}

/// What one decision, or the end of the game, really earned.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Gain {
    pub label: String,
    /// What was behind the door, if the decision opened one.
    pub found: Option<String>,
    /// The amount, with its sign.
    pub amount: String,
    pub is_loss: bool,
}

impl Gain {
    fn new(label: &str, found: Option<String>, gain: &Number) -> Gain {
        let sign =
            if gain.is_positive() && !amount(gain).starts_with(['≈', '>']) { "+" } else { "" };
        let amount = format!("{sign}{}", amount(gain));
        Gain { label: label.into(), found, amount, is_loss: gain.is_negative() }
    }
}

impl GameOutcome {
    /// The outcome of the game that `made` these decisions and ended at the step in view.
    pub(super) fn new(
        inputs: &ViewInputs,
        finder: &StepToChoiceMatcher,
        made: &[Decision],
        score: &GameScore,
    ) -> Result<GameOutcome> {
        let amounts = score.gains.as_deref().unwrap_or_default();
        let mut scenery = Scenery::new(inputs)?;
        let mut ending = where_it_ended(inputs)?;
        let mut gains = Vec::new();
        for (Decision { step, choice }, gain) in made.iter().zip(amounts) {
            let doors = doors_view(inputs, *step, true)?;
            let found = doors.just_opened().filter_map(|door| door.shown(true)).join(", ");
            let found = Some(found).filter(|found| !found.is_empty());
            if let Some(found) = &found {
                ending = Some(format!("Behind the last door opened: {found}."));
                scenery = Scenery::Doors(doors);
            }
            gains.push(Gain::new(&finder.labels[*choice], found, gain));
        }
        let utility = amounts.last().filter(|utility| !utility.is_zero());
        gains.extend(utility.map(|utility| Gain::new("The end", None, utility)));

        let total = match &score.score {
            Some(total) => format!("The score is {}.", amount(total)),
            None => "Nothing settled the score.".into(),
        };
        let no_door = has_doors(inputs).then(|| "No door was opened.".into());
        let ending = ending.or(no_door.filter(|_| !amounts.is_empty()));
        Ok(GameOutcome { headline: ending.into_iter().chain([total]).join(" "), scenery, gains })
    }

    pub(super) fn table(&self) -> Table {
        let line = |gain: &Gain| {
            let what = [&gain.label].into_iter().chain(&gain.found).join(": ");
            vec![what, gain.amount.clone()]
        };
        Table {
            caption: "What happened".into(),
            head: row(["decision", "earned"]),
            rows: self.gains.iter().map(line).collect(),
            total: vec![],
            remark: self.headline.clone(),
        }
    }
}

/// Says where along the corridor the agent really is, if there is a corridor and that is settled.
fn where_it_ended(inputs: &ViewInputs) -> Result<Option<String>> {
    let chart = &inputs.chart;
    let is_placed = chart.corridor && chart.is_settled && !is_a_map(inputs.context.model());
    let Some(column) = chart.robot.filter(|_| is_placed) else { return Ok(None) };
    let annotations = bars::annotations(inputs)?;
    let agent = inputs.context.model().theory.words.agent();
    let cell = format!("{} {}", annotations.axis, chart.columns[column].label);

    let reached = annotations.landmarks.iter().find(|landmark| landmark.column == column);
    Ok(Some(match (reached, &annotations.landmarks[..]) {
        _ if annotations.cliff.is_some_and(|cliff| column >= cliff) => {
            format!("The {agent} went over the cliff.")
        }
        (Some(landmark), _) => format!("The {agent} ended at the {}.", landmark.name),
        (None, [only]) => format!("The {agent} ended in {cell}, and missed the {}.", only.name),
        (None, _) => format!("The {agent} ended in {cell}."),
    }))
}
