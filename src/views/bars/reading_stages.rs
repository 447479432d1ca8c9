//! Works out the stages of a reading: rule out, multiply and rescale.

use super::model::likelihoods;
use super::traced_update::{ExplainedUpdate, TracedUpdate};
use crate::number::{Number, ranges};
use crate::run::words;
use crate::views::shared::{
    ChartNote, ReadingStages, ShareFormat, ShareLabel, Table, UpdateKind, comparable_labels, row,
};

/// Explains a reading. Gives `None` for an action that neither rules out a column nor weighs one.
pub fn explain(update: &TracedUpdate) -> Option<ExplainedUpdate> {
    let ruled_out: Vec<Number> = (update.columns_in_k())
        .filter(|column| update.after[*column].is_none())
        .map(|column| update.columns.low(column))
        .collect();
    if ruled_out.is_empty() && *update.total == Number::ONE && update.before == update.after {
        return None;
    }

    let decimals = update.inputs.options.decimals;
    let weights: Vec<Option<Number>> =
        update.after.iter().map(|bel| Some(bel.as_ref()? * update.total)).collect();
    let format = ShareFormat::common_to(weights.iter().flatten().chain([update.total]), decimals);
    let label = |weight: &Option<Number>| weight.as_ref().map(|weight| format.weight_label(weight));
    let weights: Vec<ShareLabel> =
        weights.iter().map(|weight| label(weight).unwrap_or_default()).collect();
    let before = comparable_labels(&update.before, decimals);

    let is_unweighed = weights
        .iter()
        .zip(&before)
        .zip(&update.after)
        .all(|((weight, old), new)| new.is_none() || weight.share == old.share);
    let multiplying = if is_unweighed { "Each is multiplied by 1. " } else { "" };

    let total = format.text(update.total);
    Some(ExplainedUpdate {
        notes: [
            ruling_out(&ruled_out, &update.axis_name()),
            ChartNote::new(
                format!("Together: {total}"),
                format!("{multiplying}Next, they are scaled to make 1."),
            ),
            ChartNote::new(format!("Divide each by {total}"), "Now the bars add up to 1 again."),
        ],
        table: table(update, &before, &weights, total),
        kind: UpdateKind::Reading(ReadingStages { weights }),
        before,
    })
}

/// Says which cells have left K.
fn ruling_out(cells: &[Number], axis_name: &str) -> ChartNote {
    let cause = "This reading cannot happen there.";
    match cells {
        [] => ChartNote::new(
            format!("No {axis_name} is ruled out"),
            "This reading can happen in each one of K.",
        ),
        [_] => ChartNote::new(format!("Ruled out: {axis_name} {}", ranges(cells)), cause),
        _ => ChartNote::new(format!("Ruled out: {}", ranges(cells)), cause),
    }
}

fn table(
    update: &TracedUpdate,
    before: &[ShareLabel],
    weights: &[ShareLabel],
    total: String,
) -> Table {
    let inputs = update.inputs;
    let decimals = inputs.options.decimals;
    let likelihoods = likelihoods(inputs.context.model(), &inputs.bins, update.trace);
    let after = comparable_labels(&update.after, decimals);
    let column_row = |column: usize| {
        let likelihood = match &likelihoods[column] {
            _ if update.after[column].is_none() => "ruled out".into(),
            Some(likelihood) => words::number(likelihood, decimals),
            None => String::new(),
        };
        vec![
            update.columns.label(column),
            before[column].first.clone(),
            likelihood,
            weights[column].first.clone(),
            after[column].first.clone(),
        ]
    };

    Table {
        head: row([update.axis_name().as_str(), "before", "× ℓ", "multiplied", "rescaled"]),
        rows: update.columns_in_k().map(column_row).collect(),
        total: row(["together", "1", "", total.as_str(), "1"]),
        ..Table::default()
    }
}
