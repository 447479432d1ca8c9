//! Numbers as people paste them: from a spreadsheet, a CSV file, or typed in a row.

use crate::number::Number;
use crate::syntax;
use itertools::Itertools;

/// The most numbers in one pasted table.
const MOST: usize = 100_000;

/// A row or a column of numbers, perhaps with another that says what each belongs to.
#[derive(Debug, PartialEq)]
pub struct Sheet {
    /// The first of two rows or columns: the cells or the errors that the values belong to.
    pub keys: Option<Vec<Number>>,
    pub values: Vec<Number>,
}

/// Whether the text is meant as a number, however spoilt. Such a cell is never skipped as a heading.
fn starts_with_number(text: &str) -> bool {
    let text = text.trim_start_matches([' ', '"', '-', '−', '–', '+', '.', '(']);
    let word = text.split([',', ';', '\t', '"']).next().unwrap_or("").trim();
    let is_missing = ["nan", "inf", "infinity", "n/a", "na", "null"]
        .iter()
        .any(|mark| mark.eq_ignore_ascii_case(word));
    is_missing
        || text.starts_with(char::is_numeric)
        || (word.starts_with('#') && word.ends_with(['!', '?', 'A']))
}

/// Whether a heading is that of weights or readings, rather than of the cells that they belong to.
fn heads_values(heading: &str) -> bool {
    let heading = heading.to_ascii_lowercase();
    ["weight", "prob", "prior", "likelihood", "bel", "reading"]
        .iter()
        .any(|word| heading.starts_with(word))
}

/// A line that holds numbers.
struct Row<'a> {
    line: usize,
    /// The words before its numbers, if any.
    label: Option<&'a str>,
    cells: Vec<&'a str>,
}

/// The rows of numbers, and the heading over each column.
fn rows<'a>(lines: &[&'a str], delimiter: char) -> Result<(Vec<Row<'a>>, Vec<&'a str>), String> {
    let mut rows: Vec<Row> = Vec::new();
    for (line, text) in lines.iter().enumerate() {
        let mut cells = cells(text, delimiter);
        let first = cells.iter().position(|cell| starts_with_number(cell)).unwrap_or(cells.len());
        let label = cells.drain(..first).rfind(|cell| !cell.is_empty());
        rows.extend((label.is_some() || !cells.is_empty()).then_some(Row {
            line: line + 1,
            label,
            cells,
        }));
    }
    // The numbers start at the first row with no label or, if all have one, at the first as wide as the last.
    let width = rows.last().map_or(0, |last| last.cells.len());
    let labelled = || rows.iter().position(|row| row.cells.len() == width && width > 0);
    let first = rows.iter().position(|row| row.label.is_none()).or_else(labelled);
    let mut data = rows.split_off(
        first.ok_or("There are no numbers here. Type some, or paste a row or a column.")?,
    );
    let doubtful = rows.last().filter(|last| {
        rows.len() > 1 && lines[last.line - 1].contains(|c: char| c.is_ascii_digit())
    });
    if let Some(row) = doubtful.or(data.iter().find(|row| row.cells.is_empty())) {
        return Err(format!(
            "Line {}: “{}” is not a number. Correct it, or remove the line.",
            row.line,
            lines[row.line - 1].trim()
        ));
    }
    // A last column of remarks is left out.
    while data.len() > 1
        && data.iter().all(|row| row.cells.last().is_some_and(|last| !starts_with_number(last)))
    {
        data.iter_mut().for_each(|row| row.cells.truncate(row.cells.len() - 1));
    }
    Ok((data, rows.last().map_or(vec![], |last| cells(lines[last.line - 1], delimiter))))
}

/// Whether every comma in the line stands between two digits, at most once in a word.
fn may_have_decimal_commas(line: &str) -> bool {
    let is_decimal = |word: &str| {
        word.split_once(',').is_none_or(|(whole, part)| {
            whole.ends_with(|c: char| c.is_ascii_digit())
                && part.starts_with(|c: char| c.is_ascii_digit())
                && !part.contains([',', '/'])
        })
    };
    !line.contains(['.', '"']) && line.split_whitespace().all(is_decimal)
}

/// What separates the cells. A space stands for any white space.
fn delimiter(lines: &[&str]) -> Result<char, String> {
    let data: Vec<&str> = lines.iter().copied().filter(|line| starts_with_number(line)).collect();
    let judged = if data.is_empty() { lines } else { &data };
    if let Some(found) =
        ['\t', ';'].into_iter().find(|found| judged.iter().any(|line| line.contains(*found)))
    {
        return Ok(found);
    }
    let Some(example) = judged.iter().find(|line| line.contains(',')) else { return Ok(' ') };
    if data.is_empty() || !data.iter().all(|line| may_have_decimal_commas(line)) {
        return Ok(',');
    }
    // Each line is like `8,1`: two cells, or one decimal?
    let firsts: Vec<&str> = data.iter().map(|line| line.split(',').next().unwrap_or("")).collect();
    let is_ragged =
        data.iter().any(|line| !line.contains(',') || line.split_whitespace().count() > 1);
    let header = lines.iter().take_while(|line| !starts_with_number(line)).last();
    if header.is_some_and(|header| header.contains(',')) && !is_ragged {
        Ok(',')
    } else if is_ragged || header.is_some() || !firsts.iter().all_unique() || firsts == ["0"] {
        Ok(' ')
    } else {
        Err(format!(
            "“{}” could be one decimal or two numbers. Add a header row, or use a point for decimals and a space after each comma.",
            example.trim()
        ))
    }
}

fn cells(line: &str, delimiter: char) -> Vec<&str> {
    let mut is_quoted = false;
    let parts = line.split(|c: char| {
        is_quoted ^= c == '"';
        !is_quoted && if delimiter == ' ' { c.is_whitespace() } else { c == delimiter }
    });
    let mut cells: Vec<&str> = parts.map(|cell| cell.trim().trim_matches('"').trim()).collect();
    while cells.pop_if(|last| last.is_empty()).is_some() {}
    cells.retain(|cell| delimiter != ' ' || !cell.is_empty());
    cells
}

impl Sheet {
    /// Reads a row or a column, or two of them, under any title and header rows.
    pub fn read(text: &str) -> Result<Sheet, String> {
        let text = syntax::line_ends(text);
        let lines: Vec<&str> = text.split('\n').collect();
        let filled: Vec<&str> = lines
            .iter()
            .copied()
            .filter(|line| !line.trim_matches([' ', '\t', ',', ';']).is_empty())
            .collect();
        let (rows, headings) = rows(&lines, delimiter(&filled)?)?;
        let width = rows[rows.len() - 1].cells.len();
        if rows.len().saturating_mul(width) > MOST {
            return Err(format!("This is over the limit of {MOST} numbers. Use fewer."));
        }
        let mut table = Vec::new();
        for Row { line, cells, .. } in &rows {
            if cells.len() != width {
                return Err(format!(
                    "Line {line} has {} numbers, but the last has {width}. Fill the gaps, with 0 if need be.",
                    cells.len()
                ));
            }
            let place = if rows.len() > 1 { format!("Line {line}: ") } else { String::new() };
            let number = |cell: &&str| match *cell {
                "" => Err(format!("{place}One cell is empty. Fill it, with 0 if need be.")),
                _ => Number::from_field(cell).map_err(|error| place.clone() + &error),
            };
            table.push(cells.iter().map(number).collect::<Result<Vec<_>, _>>()?);
        }
        let column = |place: usize| table.iter().map(|row| row[place].clone()).collect();
        let (mut pair, headings): ([Vec<Number>; 2], Vec<&str>) = match (table.len(), width) {
            (1, 2)
                if headings.len() == 2
                    && heads_values(headings[0]) != heads_values(headings[1]) =>
            {
                ([column(0), column(1)], headings)
            }
            (1, _) | (_, 1) => return Ok(Sheet { keys: None, values: table.concat() }),
            (2, _) if width > 2 || rows[0].label.is_some() => (
                [table[0].clone(), table[1].clone()],
                rows.iter().filter_map(|row| row.label).collect(),
            ),
            (_, 2) => ([column(0), column(1)], headings),
            (rows, _) => {
                return Err(format!(
                    "This table has {rows} rows and {width} columns. Paste just one or two of them."
                ));
            }
        };
        if matches!(headings[..], [first, second, ..] if heads_values(first) && !heads_values(second))
        {
            pair.reverse();
        }
        let [keys, values] = pair;
        Ok(Sheet { keys: Some(keys), values })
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
