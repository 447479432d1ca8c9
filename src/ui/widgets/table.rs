//! A table, in a box that scrolls if it must.

use crate::views::shared::Table;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct TableViewProps {
    pub table: Table,
    pub label: AttrValue,
}

#[component]
pub fn TableView(TableViewProps { table, label }: &TableViewProps) -> Html {
    html! {
        <div>
            <div class="scroll" tabindex="0" role="group" aria-label={label}>
                <table>
                    if !table.caption.is_empty() {
                        <caption>{ &table.caption }</caption>
                    }
                    <thead>
                        <tr>
                            for heading in &table.head {
                                <th scope="col">{ heading }</th>
                            }
                        </tr>
                    </thead>
                    <tbody>{ for table.rows.iter().map(|cells| row(cells)) }</tbody>
                    if !table.total.is_empty() {
                        <tfoot>{ row(&table.total) }</tfoot>
                    }
                </table>
            </div>
            if !table.remark.is_empty() {
                <p class="hint">{ &table.remark }</p>
            }
        </div>
    }
}

fn row(cells: &[String]) -> Html {
    html! {
        <tr>
            <th scope="row">{ cells.first() }</th>
            for cell in cells.iter().skip(1) {
                <td>{ cell }</td>
            }
        </tr>
    }
}
