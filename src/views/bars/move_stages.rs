//! Works out the stages of a move: cut, slide and add up.

use super::traced_update::{ExplainedUpdate, TracedUpdate};
use crate::number::Number;
use crate::run::bins::{short, shown_share};
use crate::run::words;
use crate::views::shared::{
    ChartNote, MovePiece, MoveStages, ShareFormat, ShareLabel, Table, UpdateKind,
    comparable_labels, row,
};
use itertools::Itertools;
use std::collections::BTreeMap;

/// With more columns or pieces than these, the pieces would be too small to follow.
const MOST_COLUMNS: usize = 30;
const MOST_PIECES: usize = 90;
/// The most outcomes of a move that are written out.
const MOST_RULE_LINES: usize = 4;
/// Two shares that are closer than this cannot be told apart in a picture or its labels.
const NEGLIGIBLE: f64 = 1e-9;

/// The part of one bar that goes to one column.
struct Piece {
    from: usize,
    to: usize,
    share: Number,
}

/// The share of a bar that goes one distance.
#[derive(PartialEq)]
struct Outcome {
    distance: Number,
    /// The share, as it is written.
    share: String,
}

/// Explains a move. Gives `None` if there is too much to draw, if the bars are split, or if the
/// move also weighs the bars, so that their pieces do not add up to them.
pub fn explain(update: &TracedUpdate) -> Option<ExplainedUpdate> {
    if update.columns.len > MOST_COLUMNS || update.inputs.chart.split.is_some() {
        return None;
    }
    let pieces = pieces(update).filter(|pieces| pieces.len() <= MOST_PIECES)?;
    if !keeps_all_belief(update, &pieces) {
        return None;
    }

    let decimals = update.inputs.options.decimals;
    let format = ShareFormat::common_to(pieces.iter().map(|piece| &piece.share), decimals);
    let labels = |beliefs: &[Option<Number>]| match format.short_denominator() {
        Some(_) => format.labels(beliefs),
        None => comparable_labels(beliefs, decimals),
    };
    let before = labels(&update.before);
    let after = labels(&update.after);

    let outcomes = common_outcomes(update, &pieces);
    let rule: Vec<String> = outcomes.iter().filter(|_| outcomes.len() > 1).map(rule_line).collect();
    let is_cut = pieces.iter().tuple_windows().any(|(one, next)| one.from == next.from);
    let drawn = |piece: &Piece| MovePiece {
        from: piece.from,
        to: piece.to,
        share: piece.share.to_f64(),
        numerator: format.numerator(&piece.share),
    };

    Some(ExplainedUpdate {
        notes: [
            cutting(&rule, is_cut),
            sliding(&outcomes, is_cut),
            adding(update, &pieces, format),
        ],
        table: table(update, &pieces, format, &before, &after),
        kind: UpdateKind::Move(MoveStages {
            pieces: pieces.iter().map(drawn).collect(),
            after,
            denominator: format.short_denominator(),
            rule,
        }),
        before,
    })
}

/// Adds up the update's transitions by their two columns. Pieces with no belief are left out.
fn pieces(update: &TracedUpdate) -> Option<Vec<Piece>> {
    let model = update.inputs.context.model();
    let bins = &update.inputs.bins;
    let before = &update.trace.before.worlds;
    let mut shares = BTreeMap::new();
    for transition in update.trace.transitions.as_ref()? {
        let from = bins.of(model, before, transition.from)?;
        let to = bins.of(model, &update.trace.after.worlds, transition.to)?;
        let bel = shown_share(before, &before.weight(transition.from));
        *shares.entry((from, to)).or_insert(Number::ZERO) += &(&bel * &transition.likelihood);
    }
    let pieces = shares.into_iter().map(|((from, to), share)| Piece { from, to, share });
    Some(pieces.filter(|piece| piece.share.is_positive()).collect())
}

/// Whether each bar is the sum of its pieces.
fn keeps_all_belief(update: &TracedUpdate, pieces: &[Piece]) -> bool {
    update.before.iter().enumerate().all(|(column, bel)| {
        let own = pieces.iter().filter(|piece| piece.from == column);
        let sum: f64 = own.map(|piece| piece.share.to_f64()).sum();
        (sum - bel.as_ref().map_or(0.0, Number::to_f64)).abs() < NEGLIGIBLE
    })
}

/// How far a piece goes. Round a ring, it goes the shorter way.
fn distance(update: &TracedUpdate, piece: &Piece) -> Number {
    let length = update.columns.len as i64;
    let mut cells = piece.to as i64 - piece.from as i64;
    if update.inputs.chart.ring && 2 * cells.abs() > length {
        cells -= cells.signum() * length;
    }
    &Number::from(cells) * &update.columns.cell
}

/// The outcomes into which every bar is cut, in order of distance. The list is empty if the bars
/// are cut in different ways, or into many pieces.
fn common_outcomes(update: &TracedUpdate, pieces: &[Piece]) -> Vec<Outcome> {
    let outcomes_of = |bar: &[Piece]| -> Vec<Outcome> {
        let whole: Number = bar.iter().map(|piece| &piece.share).sum();
        let outcome = |piece: &Piece| Outcome {
            distance: distance(update, piece),
            share: words::number(&(&piece.share / &whole), update.inputs.options.decimals),
        };
        bar.iter().map(outcome).sorted_by(|a, b| a.distance.cmp(&b.distance)).collect()
    };
    let common = pieces.chunk_by(|a, b| a.from == b.from).map(outcomes_of).all_equal_value().ok();
    common.filter(|outcomes| outcomes.len() <= MOST_RULE_LINES).unwrap_or_default()
}

fn signed(distance: &Number) -> String {
    let sign = if distance.is_positive() { "+" } else { "" };
    format!("{sign}{}", short(distance).replace('-', "−"))
}

fn rule_line(Outcome { distance, share }: &Outcome) -> String {
    if distance.is_zero() {
        format!("{share} stays")
    } else {
        format!("{share} goes {}", signed(distance))
    }
}

fn cutting(rule: &[String], is_cut: bool) -> ChartNote {
    if !is_cut {
        ChartNote::new("Nothing is cut", "This move can turn out only one way.")
    } else if rule.is_empty() {
        ChartNote::new("One piece for each outcome", "A likelier outcome gets a larger piece.")
    } else {
        ChartNote::new(rule.join(", "), "Each bar is cut in these shares.")
    }
}

fn sliding(outcomes: &[Outcome], is_cut: bool) -> ChartNote {
    match outcomes {
        [only] => ChartNote::new(
            format!("Every bar slides by {}", signed(&only.distance)),
            "K slides with the bars.",
        ),
        _ if is_cut => {
            ChartNote::new("Each piece slides its own distance", "K takes in every outcome.")
        }
        _ => ChartNote::new("Each bar slides to its new place", "K slides with the bars."),
    }
}

/// Shows the sum for the highest of the bars that several pieces make.
fn adding(update: &TracedUpdate, pieces: &[Piece], format: ShareFormat) -> ChartNote {
    let landing = |column: usize| pieces.iter().filter(move |piece| piece.to == column);
    let shared = update.columns_in_k().filter(|column| landing(*column).count() > 1);
    let Some(column) = shared.max_by_key(|column| &update.after[*column]) else {
        return ChartNote::new(
            "Each keeps its height",
            "No two land together, so there is nothing to add up.",
        );
    };

    let general = "Pieces that land together add up";
    let parts: Option<Vec<i64>> =
        landing(column).map(|piece| format.numerator(&piece.share)).collect();
    match (parts, format.short_denominator()) {
        (Some(parts), Some(denominator)) if parts.len() <= MOST_RULE_LINES => ChartNote::new(
            format!(
                "In {} {}: {} = {} parts in {denominator}",
                update.axis_name(),
                update.columns.label(column),
                parts.iter().join(" + "),
                parts.iter().sum::<i64>(),
            ),
            format!("{general}."),
        ),
        _ => ChartNote::new(general, ""),
    }
}

fn table(
    update: &TracedUpdate,
    pieces: &[Piece],
    format: ShareFormat,
    before: &[ShareLabel],
    after: &[ShareLabel],
) -> Table {
    let columns = update.columns;
    let column_row = |column: usize| {
        let leaving = pieces.iter().filter(|piece| piece.from == column);
        let landing = pieces.iter().filter(|piece| piece.to == column);
        let sent =
            |piece: &Piece| format!("{} to {}", format.text(&piece.share), columns.label(piece.to));
        vec![
            columns.label(column),
            before[column].first.clone(),
            leaving.map(sent).join(", "),
            landing.map(|piece| format.text(&piece.share)).join(" + "),
            after[column].first.clone(),
        ]
    };

    Table {
        head: row([update.axis_name().as_str(), "before", "cut into", "slid here", "added up"]),
        rows: update.columns_in_k().map(column_row).collect(),
        ..Table::default()
    }
}
