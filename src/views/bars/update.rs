//! Decides whether a step's update is shown in stages, and gathers what both kinds of update need.

use super::traced_update::TracedUpdate;
use super::{move_stages, reading_stages};
use crate::syntax::{Result, UpdateStage};
use crate::views::inputs::ViewInputs;
use crate::views::shared::{KStatus, UpdateStages};
use itertools::Itertools;

/// Works out the stages of the step's update. There are none unless the step did one action, each
/// bar is one cell, every bar is in view, and there is a Bel both before and after.
pub fn update_stages(inputs: &ViewInputs) -> Result<Option<UpdateStages>> {
    let ViewInputs { context, options, chart, bins, step, .. } = inputs;
    let (Some(columns), Some(trace)) = (bins.as_columns(), inputs.traces.last()) else {
        return Ok(None);
    };
    let Some(total) = trace.total.as_ref().filter(|total| total.is_positive()) else {
        return Ok(None);
    };
    let is_one_action = context.timeline().steps[*step].occurrences.len() == 1;
    let is_whole = !columns.is_coarse() && options.zoom.is_none();
    if !is_one_action || !is_whole || chart.bell.is_some() || options.prediction.is_some() {
        return Ok(None);
    }

    let model = context.model();
    let update = TracedUpdate {
        inputs,
        columns,
        trace,
        total,
        before: bins.beliefs(model, &trace.before.worlds),
        after: bins.beliefs(model, &trace.after.worlds),
    };
    let explained = if chart.is_reading {
        reading_stages::explain(&update)
    } else {
        move_stages::explain(&update)
    };
    let Some(explained) = explained else { return Ok(None) };

    let candidates = context.timeline().snapshot(step - 1)?.candidates;
    let occupied = bins.tally(model, &candidates).into_iter().positions(|weight| weight.is_some());
    let held = inputs.directives.update_stage;
    let mut stages = UpdateStages {
        kind: explained.kind,
        notes: explained.notes,
        before: explained.before,
        k_before: update.before.iter().map(|bel| KStatus::of(bel.as_ref())).collect(),
        actual_before: occupied.exactly_one().ok(),
        final_stage: held.map_or(UpdateStages::COUNT, UpdateStage::number),
        table: explained.table,
    };

    stages.table.caption = "The stages of the update".into();
    stages.table.remark = (stages.stages().iter().zip(&stages.notes))
        .map(|(stage, note)| format!("Stage {}. {}", stage.number(), note.sentences()))
        .join(" ");
    Ok(Some(stages))
}
