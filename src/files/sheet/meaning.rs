//! What the rows of a pasted text mean: one list, or values beside what they belong to.

use super::grid::{Grid, is_index};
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

/// One way to read a text, with what that leaves out.
pub struct Interpretation {
    pub sheet: Sheet,
    skipped: Vec<String>,
}

/// Whether a heading is that of weights or readings, rather than of the cells that they belong to.
fn heads_values(heading: &str) -> bool {
    let heading = heading.to_ascii_lowercase();
    ["weight", "prob", "prior", "likelihood", "bel", "reading"]
        .iter()
        .any(|word| heading.starts_with(word))
}

/// Two rows or columns, and whether words above or before them say that they are.
fn pair(grid: &Grid) -> Result<(Sheet, bool), String> {
    let (rows, width) = (&grid.rows, grid.rows[grid.rows.len() - 1].numbers.len());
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
    if matches!(headings[..], [first, second] if heads_values(first) && !heads_values(second)) {
        pair.reverse();
    }
    let [keys, values] = pair;
    let is_said =
        matches!(headings[..], [first, second] if heads_values(first) != heads_values(second));
    Ok((Sheet { keys: Some(keys), values }, is_said))
}

fn list(grid: &Grid) -> Sheet {
    Sheet { keys: None, values: grid.all() }
}

/// Whether it is one row or one column, and so can only be a list.
fn is_list(grid: &Grid) -> bool {
    let is_lone_pair = grid.rows.len() == 1 && pair(grid).is_ok_and(|(_, is_said)| is_said);
    (grid.rows.len() == 1 && !is_lone_pair) || grid.rows.iter().all(|row| row.numbers.len() == 1)
}

impl Interpretation {
    /// Weights, in whichever way `fit` accepts. It says what is wrong with the others.
    pub fn weights(
        text: &str,
        key: &str,
        fit: impl Fn(&Sheet) -> Result<(), String>,
    ) -> Result<Interpretation, String> {
        let grid = Grid::read(text)?;
        if is_list(&grid)
            && grid.rows.len() > 1
            && grid.headings.first().is_some_and(|first| first.eq_ignore_ascii_case(key))
        {
            return Err(format!("This has a column of {key}s, but no weights beside them."));
        }
        let fitted = |sheet: Sheet| fit(&sheet).map(|()| sheet);
        let sheet = match pair(&grid) {
            _ if is_list(&grid) => fitted(list(&grid))?,
            Ok((pair, true)) => fitted(pair)?,
            pair => match (pair.and_then(|(pair, _)| fitted(pair)), fitted(list(&grid))) {
                (Ok(pair), Ok(list)) => {
                    let (all, half) = (list.values.len(), pair.values.len());
                    return Err(format!(
                        "This could be {all} weights, or {half} {key}s with their weights. Put them all on one line, or head the two parts “{key}” and “weight”."
                    ));
                }
                (Ok(sheet), _) | (_, Ok(sheet)) => sheet,
                (Err(as_pair), Err(_)) => return Err(as_pair),
            },
        };
        Ok(Interpretation { sheet, skipped: grid.skipped })
    }

    /// Readings in order: every number, unless a heading says which of them are readings.
    pub fn readings(text: &str) -> Result<Interpretation, String> {
        let mut grid = Grid::read(text)?;
        let named =
            grid.headings.iter().positions(|heading| heads_values(heading)).exactly_one().ok();
        let sheet = match (pair(&grid), named.and_then(|place| grid.column(place))) {
            _ if is_list(&grid) => list(&grid),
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
                    "These could all be readings, {} of them, or only one row or column. Put them all on one line, or head that one “reading”.",
                    grid.all().len()
                ));
            }
            _ => list(&grid),
        };
        Ok(Interpretation { sheet, skipped: grid.skipped })
    }

    /// Says how it was read. `what` names one value.
    pub fn words(&self, what: &str) -> String {
        const SHOWN: usize = 12;
        let Sheet { keys, values } = &self.sheet;
        let entry = |(place, value): (usize, &Number)| match keys {
            Some(keys) => format!("{} for {}", value.plain(), keys[place].plain()),
            None => value.plain(),
        };
        let more = (values.len() > SHOWN).then(|| "…".to_owned());
        let listed = values.iter().enumerate().take(SHOWN).map(entry).chain(more).join(", ");
        let skipped = match &self.skipped[..] {
            [] => String::new(),
            all => format!(" Left out: {}.", all.iter().take(SHOWN).join(", ")),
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
        let grid = Grid::read(text)?;
        if is_list(&grid) { Ok(list(&grid)) } else { Ok(pair(&grid)?.0) }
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
