//! Decides what the rows of a pasted text mean: one list, or values beside their keys.

use super::grid::{NumberGrid, is_index};
use crate::number::Number;
use crate::syntax;
use itertools::Itertools;

/// A row or a column of numbers, perhaps with another that says what each belongs to.
#[derive(Debug, PartialEq)]
pub struct Sheet {
    /// The first of two rows or columns: the cells or the errors that the values belong to.
    pub keys: Option<Vec<Number>>,
    pub values: Vec<Number>,
}

/// The numbers read from pasted text, and the parts that were left out.
pub struct ParsedPastedNumbers {
    pub sheet: Sheet,
    /// A description of each part of the text that was left out.
    skipped: Vec<String>,
}

/// Whether a heading is that of weights or readings, rather than of the cells that they belong to.
fn is_value_heading(heading: &str) -> bool {
    let heading = heading.to_ascii_lowercase();
    ["weight", "prob", "prior", "likelihood", "bel", "reading"]
        .iter()
        .any(|word| heading.starts_with(word))
}

/// Reads the grid as keys and values, in two rows or two columns. The flag is true if the headings
/// or labels say which of the two holds the values.
fn as_pair(grid: &NumberGrid) -> Result<(Sheet, bool), String> {
    let rows = &grid.rows;
    let width = rows[rows.len() - 1].numbers.len();
    if let Some(row) = rows.iter().find(|row| row.numbers.len() != width) {
        return Err(format!(
            "Line {} has {} numbers, but the last has {width}. Fill the gaps, with 0 if need be.",
            row.line,
            row.numbers.len()
        ));
    }

    let labels: Vec<&str> = rows.iter().filter_map(|row| row.label.as_deref()).collect();
    let (mut pair, headings) = match (&rows[..], grid.column(0).zip(grid.column(1))) {
        ([keys, values], _) if width > 2 || keys.label.is_some() => {
            ([keys.numbers.clone(), values.numbers.clone()], labels)
        }
        (_, Some((keys, values))) if width == 2 => {
            ([keys, values], grid.headings.iter().map(String::as_str).collect())
        }
        _ => {
            return Err(format!(
                "This table has {} rows and {width} columns. Paste just one or two of them.",
                rows.len()
            ));
        }
    };

    let holds_values: Vec<bool> = headings.into_iter().map(is_value_heading).collect();
    if holds_values == [true, false] {
        pair.reverse();
    }
    let [keys, values] = pair;
    let is_labelled = matches!(holds_values[..], [first, second] if first != second);
    Ok((Sheet { keys: Some(keys), values }, is_labelled))
}

/// Reads all the grid's numbers as one list of values.
fn as_list(grid: &NumberGrid) -> Sheet {
    Sheet { keys: None, values: grid.all() }
}

/// Whether the grid is one row or one column, and so can only be a list. One row whose headings
/// name a key and a value is not a list.
fn is_list(grid: &NumberGrid) -> bool {
    let is_lone_pair =
        grid.rows.len() == 1 && as_pair(grid).is_ok_and(|(_, is_labelled)| is_labelled);
    (grid.rows.len() == 1 && !is_lone_pair) || grid.rows.iter().all(|row| row.numbers.len() == 1)
}

impl ParsedPastedNumbers {
    /// Reads weights, as a list or with their keys, whichever `fit` accepts. `fit` says what is
    /// wrong with a sheet that it refuses. `key` is what one key is called, such as `cell`.
    pub fn weights(
        text: &str,
        key: &str,
        fit: impl Fn(&Sheet) -> Result<(), String>,
    ) -> Result<ParsedPastedNumbers, String> {
        let grid = NumberGrid::read(text)?;
        if is_list(&grid)
            && grid.rows.len() > 1
            && grid.headings.first().is_some_and(|first| first.eq_ignore_ascii_case(key))
        {
            return Err(format!("This has a column of {key}s, but no weights beside them."));
        }

        let fitted = |sheet: Sheet| fit(&sheet).map(|()| sheet);
        let sheet = match as_pair(&grid) {
            _ if is_list(&grid) => fitted(as_list(&grid))?,
            Ok((pair, true)) => fitted(pair)?,
            pair => match (pair.and_then(|(pair, _)| fitted(pair)), fitted(as_list(&grid))) {
                (Ok(pair), Ok(list)) => {
                    let all = list.values.len();
                    let half = pair.values.len();
                    return Err(format!(
                        "This could be {all} weights, or {half} {key}s with their weights. Put \
                         them all on one line, or head the two parts “{key}” and “weight”."
                    ));
                }
                (Ok(sheet), _) | (_, Ok(sheet)) => sheet,
                (Err(pair_error), Err(_)) => return Err(pair_error),
            },
        };
        Ok(ParsedPastedNumbers { sheet, skipped: grid.skipped })
    }

    /// Reads sensor readings in order. Every number is a reading, unless the headings single out
    /// one row or column.
    pub fn readings(text: &str) -> Result<ParsedPastedNumbers, String> {
        let mut grid = NumberGrid::read(text)?;
        let named =
            grid.headings.iter().positions(|heading| is_value_heading(heading)).exactly_one().ok();
        let sheet = match (as_pair(&grid), named.and_then(|place| grid.column(place))) {
            _ if is_list(&grid) => as_list(&grid),
            (Ok((Sheet { values, .. }, true)), _) | (_, Some(values)) => {
                grid.skipped.push("the numbers that are not headed as readings".into());
                Sheet { keys: None, values }
            }
            (Ok((Sheet { keys: Some(keys), values }, _)), _)
                if is_index(&keys) && !grid.headings.is_empty() =>
            {
                grid.skipped.push("the column that numbers them".into());
                Sheet { keys: None, values }
            }
            (pair, _)
                if !grid.headings.is_empty()
                    || pair
                        .as_ref()
                        .is_ok_and(|(pair, _)| is_index(pair.keys.iter().flatten())) =>
            {
                return Err(format!(
                    "These could all be readings, {} of them, or only one row or column. Put \
                     them all on one line, or head that one “reading”.",
                    grid.all().len()
                ));
            }
            _ => as_list(&grid),
        };
        Ok(ParsedPastedNumbers { sheet, skipped: grid.skipped })
    }

    /// Says how the text was read. `what` is what one value is called, such as `weight`.
    pub fn words(&self, what: &str) -> String {
        const MAX_LISTED: usize = 12;
        let Sheet { keys, values } = &self.sheet;
        let entry = |(place, value): (usize, &Number)| match keys {
            Some(keys) => format!("{} for {}", value.plain(), keys[place].plain()),
            None => value.plain(),
        };
        let more = (values.len() > MAX_LISTED).then(|| "…".to_owned());
        let listed = values.iter().enumerate().take(MAX_LISTED).map(entry).chain(more).join(", ");

        let skipped = match &self.skipped[..] {
            [] => String::new(),
            all => format!(" Left out: {}.", all.iter().take(MAX_LISTED).join(", ")),
        };
        format!(
            "Read as {} {what}{}: {listed}.{skipped}",
            values.len(),
            if values.len() == 1 { "" } else { "s" }
        )
    }
}

impl Sheet {
    /// Reads a row or a column, or two of them, under any title and header rows.
    pub fn read(text: &str) -> Result<Sheet, String> {
        let grid = NumberGrid::read(text)?;
        if is_list(&grid) { Ok(as_list(&grid)) } else { Ok(as_pair(&grid)?.0) }
    }

    /// Reads stretches such as `8..12`, `1, 4 to 6` or `9-12`, each as its two ends.
    pub fn stretches(text: &str) -> Result<Vec<(Number, Number)>, String> {
        syntax::stretches(text)
    }

    /// Every multiple of `step` along the stretches, in order.
    pub fn members(stretches: &[(Number, Number)], step: &Number) -> Result<Vec<Number>, String> {
        syntax::members(stretches, step)
    }
}
