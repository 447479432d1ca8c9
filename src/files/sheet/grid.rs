//! Parses pasted text into rows of numbers, with their labels and headings.

use super::cells::{cells, delimiter, starts_with_number, unbracketed};
use crate::number::Number;
use crate::syntax::line_ends;

/// The most numbers in one pasted table.
const MAX_NUMBERS: usize = 100_000;

/// A line that is not blank, split into cells that are not yet parsed.
struct UnparsedRow<'a> {
    line: usize,
    text: &'a str,
    /// The words before its numbers, if any.
    label: Option<&'a str>,
    cells: Vec<&'a str>,
}

pub struct NumberRow {
    pub line: usize,
    pub label: Option<String>,
    pub numbers: Vec<Number>,
}

#[derive(Default)]
pub struct NumberGrid {
    /// The rows of numbers. There is at least one, and none is empty.
    pub rows: Vec<NumberRow>,
    /// The heading over each column of numbers. Empty if there is no header.
    pub headings: Vec<String>,
    /// A description of each part of the text that has digits and was left out.
    pub skipped: Vec<String>,
}

fn is_total(label: &str) -> bool {
    ["total", "totals", "sum", "grand total"]
        .iter()
        .any(|word| word.eq_ignore_ascii_case(label.trim_end_matches(':')))
}

/// Whether the numbers count up by ones from 0 or 1.
pub fn is_index<'a>(numbers: impl IntoIterator<Item = &'a Number>) -> bool {
    let numbers: Vec<_> = numbers.into_iter().map(Number::to_integer).collect();
    numbers.len() > 1
        && (0..=1)
            .any(|first| numbers.iter().zip(first..).all(|(number, count)| *number == Some(count)))
}

impl<'a> UnparsedRow<'a> {
    fn new(line: usize, text: &'a str, delimiter: char) -> Option<UnparsedRow<'a>> {
        let mut cells = cells(text, delimiter);
        let first = cells.iter().position(|cell| starts_with_number(cell)).unwrap_or(cells.len());
        let label = cells.drain(..first).rfind(|cell| !cell.is_empty());
        (label.is_some() || !cells.is_empty()).then_some(UnparsedRow { line, text, label, cells })
    }

    fn has_several_numbers(&self) -> bool {
        self.cells.len() > 1 && self.cells.iter().all(|cell| Number::from_field(cell).is_ok())
    }

    fn not_a_number(&self) -> String {
        format!(
            "Line {}: “{}” is not a number. Correct it, or remove the line.",
            self.line,
            self.text.trim()
        )
    }

    /// Parses the row's cells. An error gives the line number unless this is the only row.
    fn read(&self, is_only_row: bool) -> Result<NumberRow, String> {
        let place = if is_only_row { String::new() } else { format!("Line {}: ", self.line) };
        let number = |cell: &&str| match *cell {
            "" => Err(format!("{place}One cell is empty. Fill it, with 0 if need be.")),
            _ => Number::from_field(cell).map_err(|error| place.clone() + &error),
        };
        Ok(NumberRow {
            line: self.line,
            label: self.label.map(String::from),
            numbers: self.cells.iter().map(number).collect::<Result<_, _>>()?,
        })
    }
}

/// The index of the first row of data, below any title and header.
fn first_data_row(rows: &[UnparsedRow], delimiter: char) -> Option<usize> {
    // pandas heads an unnamed index with nothing, and unnamed columns with 0, 1 and so on.
    if let [header, next, ..] = rows
        && cells(header.text, delimiter)[0].is_empty()
        && !cells(next.text, delimiter)[0].is_empty()
        && header.label.is_none()
        && (0..).zip(&header.cells).all(|(place, cell)| cell.parse() == Ok(place))
    {
        return Some(1);
    }

    // Data starts at the first row with no label or, if all have one, at the first row as wide as
    // the last. Labelled rows of several numbers just above that row are data too.
    let width = rows.last()?.cells.len();
    let labelled = || rows.iter().position(|row| row.cells.len() == width && width > 0);
    let first = rows.iter().position(|row| row.label.is_none()).or_else(labelled)?;
    Some(first - rows[..first].iter().rev().take_while(|row| row.has_several_numbers()).count())
}

impl NumberGrid {
    /// Parses pasted text. The error says what to correct.
    pub fn read(text: &str) -> Result<NumberGrid, String> {
        let text = line_ends(text);
        let text = unbracketed(&text).unwrap_or(text);
        let nonblank: Vec<&str> = text
            .lines()
            .filter(|line| !line.trim_matches([' ', '\t', ',', ';']).is_empty())
            .collect();
        let delimiter = delimiter(&nonblank)?;

        let mut above: Vec<UnparsedRow> = (1..)
            .zip(text.lines())
            .filter_map(|(line, text)| UnparsedRow::new(line, text, delimiter))
            .collect();
        let first = first_data_row(&above, delimiter)
            .ok_or("There are no numbers here. Type some, or paste a row or a column.")?;
        let mut data = above.split_off(first);

        let mut grid = NumberGrid::default();
        let has_digits = |row: &&UnparsedRow| row.text.contains(|c: char| c.is_ascii_digit());
        let doubtful = above.last().filter(has_digits).filter(|_| above.len() > 1);
        if let Some(row) = doubtful.or(data.iter().find(|row| row.cells.is_empty())) {
            return Err(row.not_a_number());
        }
        let titles = above.iter().filter(has_digits).filter(|row| row.label.is_some());
        grid.skipped.extend(titles.map(|row| format!("the heading on line {}", row.line)));

        let total = (data.len() > 1)
            .then(|| data.pop_if(|last| last.label.is_some_and(is_total)))
            .flatten();
        // A last column of remarks is left out.
        while data.len() > 1
            && data.iter().all(|row| row.cells.last().is_some_and(|last| !starts_with_number(last)))
        {
            data.iter_mut().for_each(|row| row.cells.truncate(row.cells.len() - 1));
        }

        if data.iter().map(|row| row.cells.len()).sum::<usize>() > MAX_NUMBERS {
            return Err(format!("This is over the limit of {MAX_NUMBERS} numbers. Use fewer."));
        }
        grid.rows = data.iter().map(|row| row.read(data.len() == 1)).collect::<Result<_, _>>()?;
        if let Some(header) = above.last() {
            grid.take_headings(header, &data[0], delimiter);
        }
        if let Some(total) = total {
            grid.check_total(&total.read(false)?)?;
        }
        grid.drop_index();
        Ok(grid)
    }

    /// Records the headings that stand over the numbers of the `first` row of data.
    fn take_headings(&mut self, header: &UnparsedRow, first: &UnparsedRow, delimiter: char) {
        let mut headings = cells(header.text, delimiter);
        let all = cells(first.text, delimiter);
        // A printed table has no heading at all for its index.
        if headings.len() + 1 == all.len()
            && self.column(0).is_some_and(|column| is_index(&column))
            && all.len() > 2
        {
            headings.insert(0, "");
        }

        let labels = all.iter().take_while(|cell| !starts_with_number(cell)).count();
        if headings.len() >= labels + first.cells.len() {
            self.headings = headings[labels..][..first.cells.len()]
                .iter()
                .map(|heading| heading.to_string())
                .collect();
        }
    }

    /// The numbers in one column, or `None` unless every row reaches that column.
    pub fn column(&self, place: usize) -> Option<Vec<Number>> {
        self.rows.iter().map(|row| row.numbers.get(place).cloned()).collect()
    }

    /// Checks that each number in a row of totals is within 2% of the sum of a column or of the
    /// whole grid. A wrong total may mean that a row was missed in copying.
    fn check_total(&mut self, total: &NumberRow) -> Result<(), String> {
        let width = self.rows[0].numbers.len();
        let columns =
            (0..width).filter_map(|place| self.column(place)).map(|column| column.iter().sum());
        let sums: Vec<Number> =
            columns.chain([self.rows.iter().flat_map(|row| &row.numbers).sum()]).collect();

        let is_near = |sum: &Number, given: &Number| {
            (sum - given).abs() <= &given.abs() * &Number::ratio(1, 50)
        };
        if let Some(given) =
            total.numbers.iter().find(|given| !sums.iter().any(|sum| is_near(sum, given)))
        {
            let line = total.line;
            let given = given.plain();
            return Err(format!(
                "Line {line} gives a total of {given}, but the numbers above do not sum to \
                 that. Correct them, or remove the line."
            ));
        }
        self.skipped.push(format!("the total on line {}", total.line));
        Ok(())
    }

    /// Drops the first column if it only counts the rows from 0, under a blank heading or one such
    /// as `index`.
    fn drop_index(&mut self) {
        let is_unnamed = |heading: &String| {
            ["", "index", "unnamed: 0"].iter().any(|name| name.eq_ignore_ascii_case(heading))
        };
        let counts = self
            .rows
            .iter()
            .zip(0usize..)
            .all(|(row, count)| row.numbers.len() > 1 && row.numbers[0] == count.into());
        if counts && self.headings.first().is_some_and(is_unnamed) {
            self.headings.remove(0);
            self.rows.iter_mut().for_each(|row| row.numbers = row.numbers.split_off(1));
            self.skipped.push("the index column".into());
        }
    }

    /// All the numbers, line by line and from left to right.
    pub fn all(&self) -> Vec<Number> {
        self.rows.iter().flat_map(|row| row.numbers.iter().cloned()).collect()
    }
}
