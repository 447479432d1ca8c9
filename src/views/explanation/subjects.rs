//! What a student can ask about.

use crate::views::histories::HistoriesView;
use crate::views::map::MapView;
use crate::views::over_time::OverTimeView;
use crate::views::shared::{BeliefChart, ExplanationSubject, KStatus, without_underscores};
use crate::views::stage::StageContent;
use itertools::Itertools;

/// Of a map with more squares than this in play, only the heaviest are listed.
const MOST_SQUARES: usize = 200;

/// A subject, and what a menu calls it.
#[derive(Clone, Debug, PartialEq)]
pub struct NamedSubject {
    pub subject: ExplanationSubject,
    pub name: String,
}

/// Lists the subjects in the view on the stage, leaving out what is not in play.
pub fn subjects(content: &StageContent, chart: &BeliefChart) -> Vec<NamedSubject> {
    let columns = chart.in_play().map(|(index, column)| NamedSubject {
        subject: ExplanationSubject::Column(index),
        name: without_underscores(&column.label),
    });
    match content {
        StageContent::Map(map) => squares(map),
        StageContent::Histories(view) => columns.chain(histories(view)).collect(),
        StageContent::OverTime(view) => bars_over_time(view),
        StageContent::GameReview(_) | StageContent::Unavailable(_) => vec![],
        _ if chart.is_drawn() && chart.axis.is_none() => vec![],
        _ => columns.collect(),
    }
}

fn squares(map: &MapView) -> Vec<NamedSubject> {
    let in_play: Vec<usize> =
        map.squares.iter().positions(|square| square.standing != KStatus::Outside).collect();
    let listed = if in_play.len() > MOST_SQUARES { &map.heaviest } else { &in_play };
    let named = |square: &usize| NamedSubject {
        subject: ExplanationSubject::Square(*square),
        name: map.place(*square),
    };
    listed.iter().map(named).collect()
}

/// The histories that reach the last row, and those that were ruled out on the way.
fn histories(view: &HistoriesView) -> Vec<NamedSubject> {
    let mut all = Vec::new();
    for (mark, id) in view.node_ids().enumerate() {
        let node = &view.rows[id.row].nodes[id.index];
        if id.row + 1 == view.rows.len() || node.standing == KStatus::RuledOut {
            all.push(NamedSubject {
                subject: ExplanationSubject::Mark(mark),
                name: without_underscores(&format!("history {}", view.path(id.row, node))),
            });
        }
    }
    all
}

fn bars_over_time(view: &OverTimeView) -> Vec<NamedSubject> {
    let mut all = Vec::new();
    for (place, moment) in view.moments.iter().enumerate().filter(|_| view.bands.is_empty()) {
        all.extend(moment.then.in_play().map(|(bin, column)| NamedSubject {
            subject: ExplanationSubject::Mark(view.mark(place, bin)),
            name: without_underscores(&format!("{}: {}", moment.name, column.label)),
        }));
    }
    all
}
