//! Gives the chart as a table.

use crate::number::fixed;
use crate::views::shared::{BeliefChart, ChartColumn, KStatus, Table};
use itertools::Itertools;

/// Lists each column that is in K, was just ruled out or has a door, and then the Gaussian fluents.
pub fn table(chart: &BeliefChart, shows_actual: bool) -> Table {
    let parts = chart.split.iter().flat_map(|(_, parts)| parts).map(String::as_str);
    let head =
        [chart.axis.as_deref().unwrap_or("world"), "K", "Bel", "before"].into_iter().chain(parts);
    let head: Vec<String> = head.chain(["here"]).map(String::from).collect();
    let listed =
        chart.columns.iter().filter(|column| column.standing != KStatus::Outside || column.door);
    let mut rows: Vec<_> =
        listed.map(|column| row(column, shows_actual && chart.is_settled)).collect();

    let bell = chart.bell.iter().map(|bell| (&bell.name, bell.mean, bell.deviation));
    let ellipse = chart.ellipses.iter().take(1).flat_map(|ellipse| {
        [
            (&ellipse.names.0, ellipse.mean.0, ellipse.deviation.0),
            (&ellipse.names.1, ellipse.mean.1, ellipse.deviation.1),
        ]
    });
    for (name, mean, deviation) in bell.chain(ellipse) {
        let bel = format!("mean {}, deviation {}", fixed(mean, 3), fixed(deviation, 3));
        let k = if deviation == 0.0 { "one value" } else { "the whole line" };
        let mut cells = vec![name.clone(), k.into(), bel];
        cells.resize(head.len(), String::new());
        rows.push(cells);
    }
    Table { head, rows, ..Table::default() }
}

fn row(column: &ChartColumn, shows_actual: bool) -> Vec<String> {
    let marks = [
        (column.candidate && shows_actual, "actual"),
        (column.door, "door"),
        (column.slippery, "slippery"),
    ];
    let mut cells = vec![column.name(), column.standing.words().into(), column.text.clone()];
    cells.extend([&column.before].into_iter().chain(&column.parts).map(|share| fixed(*share, 3)));
    cells.push(marks.into_iter().filter_map(|(is_here, mark)| is_here.then_some(mark)).join(", "));
    cells
}
