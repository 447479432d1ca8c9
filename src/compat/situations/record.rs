//! The paper's environment state and local state, side by side.

use crate::engine::{ObservedAction, OiClass};
use crate::run::Timeline;
use crate::run::bins::fact;
use crate::syntax::Result;
use crate::views::shared::{Table, row};
use itertools::Itertools;

const MOST_STEPS: usize = 8;
const MOST_ACTIONS: usize = 3;
const MOST_FACTS: usize = 6;

/// A table of the latest steps up to `last`: what the world did, and what the agent observed.
pub fn record(timeline: &Timeline, last: usize) -> Result<Table> {
    let theory = &timeline.engine.model().theory;
    let mut rows = Vec::new();
    for step in (last + 1).saturating_sub(MOST_STEPS)..=last {
        if step == 0 {
            rows.push(row(["S0", &start(timeline)?, "nothing yet"]));
            continue;
        }

        let actions = &timeline.steps[step].occurrences;
        let shown = &actions[..actions.len().min(MOST_ACTIONS)];
        let more = if actions.len() > MOST_ACTIONS { "; …" } else { "" };
        let done: Vec<String> =
            shown.iter().map(|each| OiClass(each.done.clone()).show(theory)).collect();
        rows.push(vec![
            format!("S{step}"),
            done.join("; ") + more,
            ObservedAction::show_all(shown, theory) + more,
        ]);
    }

    Ok(Table {
        caption: "What happened, and what the agent saw of it".into(),
        head: row(["step", "the world did", "the agent observed"]),
        rows,
        total: vec![],
        remark: "The middle column is the environment's state; the last is the agent's local state, and K \
                 is every history that would give the same last column. A _ is a value that is hidden, or \
                 that nature has not yet picked."
            .into(),
    })
}

/// Describes the actual initial state, or says how many candidates there are for it.
fn start(timeline: &Timeline) -> Result<String> {
    let model = timeline.engine.model();
    let starts = timeline.snapshot(0)?.candidates;
    let Some(only) = starts.only() else {
        return Ok(format!("one of {} starts", starts.len()));
    };
    let mut facts = (0..model.slots.len().min(MOST_FACTS))
        .map(|slot| fact(model, slot, &model.value(&starts, only, slot)));
    Ok(facts.join(", "))
}
