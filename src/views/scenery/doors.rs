//! The data of the doors, their table, and what they show in words.

use crate::theory::FactIcon;
use crate::views::shared::{KStatus, Table, row};
use borsh::{BorshDeserialize, BorshSerialize};
use itertools::Itertools;

/// The scenario's doors at one step, from left to right.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct DoorsView {
    pub doors: Vec<Door>,
}

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Door {
    pub name: String,
    /// What is behind the door if its claim holds.
    pub icon: FactIcon,
    /// What is behind it otherwise, if anything.
    pub other_icon: Option<FactIcon>,
    pub belief: ClaimBelief,
    /// How the step changed that belief, if the step was one action that moved nothing.
    pub update: Option<ClaimUpdate>,
    /// The columns of the main chart in which the claim holds, or held before the step.
    pub columns: Vec<usize>,
    /// What the door shows, if it is open.
    pub doorway: Option<Doorway>,
}

/// What the agent knows and believes about a door's claim.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct ClaimBelief {
    /// Whether the claim holds anywhere in K, and with any weight. It is never `Outside`.
    pub standing: KStatus,
    pub is_known: bool,
    /// Bel of the claim. None if no situation has any weight.
    pub bel: Option<f64>,
    /// Bel, written out.
    pub text: String,
    pub percentage: String,
}

/// The numbers that one action multiplied, written out.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct ClaimUpdate {
    /// Bel of the claim before the action.
    pub before: String,
    /// The likelihood of the action, given the claim. None if the claim is ruled out.
    pub likelihood: Option<String>,
}

/// What an open door shows.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Doorway {
    /// Whether the step in view opened the door.
    pub is_new: bool,
    /// Whether what was behind the door may have been moved since it was opened.
    pub is_stale: bool,
    /// What the agent can tell of the claim, as it stood when the door was opened.
    pub belief: ClaimBelief,
    /// Whether the claim really held then, if that is settled.
    pub actual: Option<bool>,
}

impl Doorway {
    /// Whether the claim held: as the agent knows, or else as it really was if it `shows_actual`.
    pub fn held(&self, shows_actual: bool) -> Option<bool> {
        match self.belief {
            ClaimBelief { is_known: true, .. } => Some(true),
            ClaimBelief { standing: KStatus::RuledOut, .. } => Some(false),
            _ => self.actual.filter(|_| shows_actual),
        }
    }
}

impl Door {
    /// The name of what is behind the door, given whether its claim `holds`.
    pub fn contents(&self, holds: bool) -> &str {
        if holds {
            self.icon.name()
        } else {
            self.other_icon.as_ref().map_or("nothing", FactIcon::name)
        }
    }

    /// What the open door shows, in a word or a few. None if the door is shut.
    pub fn shown(&self, shows_actual: bool) -> Option<String> {
        let doorway = self.doorway.as_ref()?;
        Some(match doorway.held(shows_actual) {
            Some(held) => self.contents(held).into(),
            None => {
                let chance = &doorway.belief.percentage;
                format!("{} ({chance}) or {}", self.contents(true), self.contents(false))
            }
        })
    }
}

impl DoorsView {
    /// The doors that the step in view opened.
    pub fn just_opened(&self) -> impl Iterator<Item = &Door> {
        self.doors.iter().filter(|door| door.doorway.as_ref().is_some_and(|open| open.is_new))
    }

    /// A sentence under the doors, if an open one could mislead without it.
    pub(super) fn caption(&self, shows_actual: bool) -> Option<&'static str> {
        let mut open = self.doors.iter().filter_map(|door| door.doorway.as_ref());
        if open.clone().any(|doorway| doorway.held(shows_actual).is_none()) {
            Some("The agent cannot tell what was behind the open door.")
        } else if open.any(|doorway| doorway.is_stale) {
            Some("The open door shows what was there. The bars show Bel now.")
        } else {
            None
        }
    }

    /// Each door's Bel, and what the open ones show.
    pub(super) fn summary(&self) -> String {
        let sentences = |door: &Door| {
            let Door { name, icon, belief, .. } = door;
            let shown = door.shown(true).map(|shown| format!(" It is open, and showed: {shown}."));
            let standing = belief.standing.words();
            let bel = &belief.text;
            format!(
                "{name}: {} {standing}, with Bel {bel}.{}",
                icon.name(),
                shown.unwrap_or_default()
            )
        };
        self.doors.iter().map(sentences).join(" ")
    }

    pub(super) fn table(&self, shows_actual: bool) -> Table {
        let line = |door: &Door| {
            let update = door.update.as_ref();
            row([
                door.name.as_str(),
                door.icon.name(),
                door.belief.standing.words(),
                update.map_or("–", |update| &update.before),
                update.and_then(|update| update.likelihood.as_deref()).unwrap_or("–"),
                &door.belief.text,
                door.shown(shows_actual).as_deref().unwrap_or("shut"),
            ])
        };
        Table {
            caption: "The doors".into(),
            head: row(["door", "may hide", "K", "Bel before", "ℓ", "Bel now", "shows"]),
            rows: self.doors.iter().map(line).collect(),
            ..Table::default()
        }
    }
}
