//! K and Bel at each step, as CSV.

use crate::files::{escape_formula, written};
use crate::number::Number;
use crate::run::bins::Bins;
use crate::syntax::{Kind, Result, Span};
use crate::views::shared::{RunContext, Table};
use csv::QuoteStyle;

const MOST_ROWS: usize = 1_100_000;

/// Splits a fraction over two columns, because a spreadsheet would read `1/2` as a date.
fn numerator_and_denominator(bel: &Number) -> (String, String) {
    let text = bel.to_string();
    match text.split_once('/') {
        Some((numerator, denominator)) => (numerator.into(), denominator.into()),
        None => (text, "1".into()),
    }
}

/// One row for each step up to `last`, and each cell in K.
pub fn csv(context: &RunContext, last: usize) -> Result<String> {
    let model = context.model();
    let name = context.axis.slot.map_or("world".into(), |slot| model.slot_name(slot));
    let head = ["step", "action", &escape_formula(&name), "bel", "numerator", "denominator"];
    let mut text = written(&[head.map(String::from)], QuoteStyle::Necessary);
    let mut states = 0;

    for step in 0..=last {
        let worlds = context.timeline().snapshot(step)?.belief.worlds.clone();
        states += worlds.len();
        if states > MOST_ROWS {
            let cause = format!("The table would be over the limit of {MOST_ROWS} rows");
            return Err(Kind::Limit.at(Span::default(), &cause, "Export from an earlier step."));
        }

        let bins = Bins::fitting(model, &worlds, context.axis, 2 * MOST_ROWS, MOST_ROWS);
        let action = escape_formula(&context.filmstrip.caption(step).label);
        let row = |(bin, weight): (usize, Option<Number>)| {
            let bel = worlds.share(&weight?);
            let exact = bel.as_ref().filter(|bel| bel.is_exact());
            let (numerator, denominator) = exact.map(numerator_and_denominator).unwrap_or_default();
            let place = match &bins {
                Bins::Columns(columns) if columns.is_coarse() => {
                    escape_formula(&columns.label(bin))
                }
                Bins::Columns(columns) => decimal(&columns.low(bin)),
                Bins::Cards(cards) => escape_formula(&cards.describe(model, bin)),
                Bins::Squares(squares) => escape_formula(&squares.label(bin)),
            };
            let bel = bel.map(|bel| bel.decimal(12)).unwrap_or_default();
            Some([step.to_string(), action.clone(), place, bel, numerator, denominator])
        };
        let rows: Vec<_> =
            bins.tally(model, &worlds).into_iter().enumerate().filter_map(row).collect();
        text += &written(&rows, QuoteStyle::NonNumeric);
    }
    Ok(text)
}

/// Writes a view's tables as CSV, with a blank line between them. A slash gets spaces around it, so
/// that a fraction is not read as a date.
pub fn tables_as_csv(tables: &[Table]) -> String {
    let cell = |text: &String| escape_formula(&text.replace('/', " / "));
    let each = tables.iter().map(|Table { head, rows, .. }| {
        let rows: Vec<Vec<String>> =
            [head].into_iter().chain(rows).map(|row| row.iter().map(cell).collect()).collect();
        written(&rows, QuoteStyle::Necessary)
    });
    each.collect::<Vec<_>>().join("\r\n")
}

/// Writes a cell's value as a decimal: exactly if it has a short one, and otherwise rounded.
fn decimal(cell: &Number) -> String {
    Some(cell.plain()).filter(|plain| !plain.contains('/')).unwrap_or_else(|| cell.decimal(12))
}
