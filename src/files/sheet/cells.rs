//! Splits pasted text into cells, and guesses what separates them.

use itertools::Itertools;

/// Whether the text is meant as a number, even a spoilt one such as `NaN` or `#DIV/0!`. Such a cell
/// is never skipped as a heading.
pub fn starts_with_number(text: &str) -> bool {
    let text = text.trim_start_matches([' ', '"', '-', '−', '–', '+', '.', '(']);
    let word = text.split([',', ';', '\t', '"']).next().unwrap_or("").trim();
    let is_missing = ["nan", "inf", "infinity", "n/a", "na", "null"]
        .iter()
        .any(|mark| mark.eq_ignore_ascii_case(word));
    is_missing
        || text.starts_with(char::is_numeric)
        || (word.starts_with('#') && word.ends_with(['!', '?', 'A']))
}

/// Rewrites a list as Python or JSON prints it into a line for each row, with semicolons between
/// the cells. Returns `None` if the text is no such list.
pub fn unbracketed(text: &str) -> Option<String> {
    let (name, inner) = text.trim().split_once('[')?;
    let is_code = name.is_empty() || name.trim_end().ends_with(['(', '=']);
    let (inner, _) = inner.rsplit_once(']').filter(|(_, after)| {
        is_code && (after.ends_with(')') || after.trim_end_matches(';').is_empty())
    })?;

    let cells = |row: &str| {
        row.split(|c: char| c.is_whitespace() || matches!(c, ',' | '['))
            .filter(|cell| !cell.is_empty())
            .join(";")
    };
    Some(
        inner
            .split([']', ';'])
            .map(cells)
            .filter(|row| !row.is_empty())
            .map(|row| row + ";")
            .join("\n"),
    )
}

/// Whether the line's commas could be decimal commas: each stands between two digits, at most once
/// in a word, and the line has no points or quotes.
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

/// Guesses the character that separates the cells. A space stands for any white space. Fails if a
/// comma could be either a delimiter or a decimal comma.
pub fn delimiter(lines: &[&str]) -> Result<char, String> {
    let data: Vec<&str> = lines.iter().copied().filter(|line| starts_with_number(line)).collect();
    let sample = if data.is_empty() { lines } else { &data };
    if let Some(found) =
        ['\t', ';'].into_iter().find(|found| sample.iter().any(|line| line.contains(*found)))
    {
        return Ok(found);
    }

    let Some(example) = sample.iter().find(|line| line.contains(',')) else { return Ok(' ') };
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
            "“{}” could be one decimal or two numbers. Add a header row, or use a point for \
             decimals and a space after each comma.",
            example.trim()
        ))
    }
}

/// Splits a line at each delimiter outside quotes, and drops empty cells from its end.
pub fn cells(line: &str, delimiter: char) -> Vec<&str> {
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
