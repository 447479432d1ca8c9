//! What the floor shows at one moment: the status of each tile, and where the robots are.

use super::layout::BarChartLayout;
use super::playback::{Playback, mix};
use crate::views::shared::{KStatus, UpdateKind, UpdateStages};

/// One cell of the floor.
#[derive(Clone, Copy)]
pub struct FloorCell {
    pub status: KStatus,
    pub bel: f64,
}

pub struct Floor {
    pub cells: Vec<FloorCell>,
    /// The column of the true robot, if it is shown. It has a fraction while the robot moves.
    pub actual: Option<f64>,
    /// How far a robot past the cliff has fallen, from 0 to 1.
    pub fall: f64,
}

impl Floor {
    /// The floor once the step is over.
    pub fn at_rest(layout: &BarChartLayout) -> Floor {
        let chart = layout.chart;
        let cells = chart.columns.iter();
        let actual = chart.robot.filter(|_| chart.is_settled && layout.options.shows_robot);
        Floor {
            cells: cells.map(|cell| FloorCell { status: cell.standing, bel: cell.bel }).collect(),
            actual: actual.map(|column| column as f64),
            fall: 1.0,
        }
    }

    /// The floor at one moment of an update.
    pub fn during(layout: &BarChartLayout, update: &UpdateStages, playback: Playback) -> Floor {
        let mut floor = Floor::at_rest(layout);
        let is_reading = matches!(update.kind, UpdateKind::Reading(_));
        let earlier = update.k_before.iter().zip(&update.before);
        for (cell, (&status, before)) in floor.cells.iter_mut().zip(earlier) {
            // A reading takes cells out of K in its first stage. All else changes in the second.
            let stage = if is_reading && !cell.status.is_in_k() { 1 } else { 2 };
            if playback.progress(stage) < 0.5 {
                *cell = FloorCell { status, bel: before.share };
            } else if is_reading {
                cell.bel = mix(before.share, cell.bel, playback.progress(2));
            }
        }

        let slide = playback.progress(2);
        floor.actual = match (update.actual_before, floor.actual) {
            (Some(from), Some(to)) => Some(mix(from as f64, to, slide)),
            (_, actual) => actual.filter(|_| is_reading || slide >= 0.5),
        };
        let had_fallen = (update.k_before.iter().enumerate())
            .any(|(column, status)| status.is_in_k() && layout.drop_at(column) > 0.0);
        if !had_fallen {
            floor.fall = playback.progress(3);
        }
        floor
    }
}
