//! The view and the chart, as tables.

use crate::ui::widgets::TableView;
use crate::views::bars::table as chart_table;
use crate::views::{StageContent, ViewModel};

use std::rc::Rc;
use yew::prelude::*;

/// The most rows of a closed table that is kept for screen readers. A longer one would slow every
/// step.
const MOST_UNSEEN_ROWS: usize = 30;

#[derive(PartialEq, Properties)]
pub struct DataTablesProps {
    pub view_model: Rc<ViewModel>,
    pub is_open: bool,
    pub shows_actual: bool,
}

#[component]
pub fn DataTables(DataTablesProps { view_model, is_open, shows_actual }: &DataTablesProps) -> Html {
    let is_short = |rows: usize| *is_open || rows <= MOST_UNSEEN_ROWS;
    // The Axioms view is text already.
    let is_picture = !matches!(view_model.content, StageContent::Chart | StageContent::Axioms);
    let mut others = if is_picture { view_model.staged().tables(*shows_actual) } else { vec![] };
    others.extend(view_model.bar_annotations.update.iter().map(|update| update.table.clone()));

    html! {
        <div class={classes!("tables", (!is_open).then_some("unseen"))}>
            <div class="of-view">
                for table in others.into_iter().filter(|table| is_short(table.rows.len())) {
                    <TableView label={table.caption.clone()} {table} />
                }
            </div>
            <div class="numbers">
                if is_short(view_model.chart.in_play().count()) {
                    <TableView table={chart_table(&view_model.chart, *shows_actual)} label="The chart as a table" />
                }
            </div>
        </div>
    }
}
