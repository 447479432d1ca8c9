//! The chart as a table.

use crate::number::fixed;
use crate::screen::{Chart, Column, Screen, Standing, Table};
use crate::ui::widgets::TableView;
use itertools::Itertools;
use std::rc::Rc;
use yew::prelude::*;

/// Closed, a table is still there for a screen reader, unless it is so long as to slow every step.
const MOST_UNSEEN_ROWS: usize = 24;

#[derive(PartialEq, Properties)]
pub struct NumbersProps {
    pub screen: Rc<Screen>,
    pub is_open: bool,
    pub shows_actual: bool,
}

#[component]
pub fn Numbers(NumbersProps { screen, is_open, shows_actual }: &NumbersProps) -> Html {
    html! {
        <div class={classes!("numbers", (!is_open).then_some("unseen"))}>
            if *is_open || screen.chart.in_play().count() <= MOST_UNSEEN_ROWS {
                <TableView table={table(&screen.chart, *shows_actual)} label="The chart as a table" />
            }
        </div>
    }
}

fn table(chart: &Chart, shows_actual: bool) -> Table {
    let parts = chart.split.iter().flat_map(|(_, parts)| parts).map(String::as_str);
    let head =
        [chart.axis.as_deref().unwrap_or("world"), "K", "Bel", "before"].into_iter().chain(parts);
    let head: Vec<String> = head.chain(["here"]).map(String::from).collect();
    let listed =
        chart.columns.iter().filter(|column| column.standing != Standing::Outside || column.door);
    let mut rows: Vec<_> =
        listed.map(|column| row(column, shows_actual && chart.is_settled)).collect();

    let bell = chart.bell.iter().map(|bell| (&bell.name, bell.mean, bell.deviation));
    let pair = chart.ellipses.iter().take(1).flat_map(|pair| {
        [
            (&pair.names.0, pair.mean.0, pair.deviation.0),
            (&pair.names.1, pair.mean.1, pair.deviation.1),
        ]
    });
    for (name, mean, deviation) in bell.chain(pair) {
        let bel = format!("mean {}, deviation {}", fixed(mean, 3), fixed(deviation, 3));
        let k = if deviation == 0.0 { "one value" } else { "the whole line" };
        let mut cells = vec![name.clone(), k.into(), bel];
        cells.resize(head.len(), String::new());
        rows.push(cells);
    }
    Table { head, rows, ..Table::default() }
}

fn row(column: &Column, shows_actual: bool) -> Vec<String> {
    let marks = [
        (column.candidate && shows_actual, "actual"),
        (column.door, "door"),
        (column.slippery, "slippery"),
    ];
    let mut cells = vec![column.label.clone(), column.standing.words().into(), column.text.clone()];
    cells.extend([&column.before].into_iter().chain(&column.parts).map(|share| fixed(*share, 3)));
    cells.push(marks.into_iter().filter_map(|(is_here, mark)| is_here.then_some(mark)).join(", "));
    cells
}
