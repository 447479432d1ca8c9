//! The editor: a plain text area over a coloured copy of itself.

use super::colouring::Coloured;
use super::heading::EditorHeading;
use crate::state::{Edit, PageState, Side};
use crate::syntax::{Diagnostic, Kind, Span, line_and_column};
use crate::ui::dispatch::use_dispatch;
use crate::ui::widgets::{Button, TextArea};
use wasm_bindgen::JsValue;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

const REFERENCE: &str = include_str!("../../../static/reference.bhl");

#[derive(PartialEq, Properties)]
pub struct EditorProps {
    source: AttrValue,
    problems: Vec<Diagnostic>,
    is_broken: bool,
    has_chart: bool,
    has_run: bool,
    is_untried: bool,
    /// How many steps have given way to the text.
    displaced: usize,
}

impl EditorProps {
    pub fn new(state: &PageState) -> EditorProps {
        EditorProps {
            source: state.text().to_owned().into(),
            problems: state.problems().to_vec(),
            is_broken: state.editing.broken.is_some(),
            has_chart: state.screen.is_some(),
            has_run: state.work.draft.is_none(),
            is_untried: state.is_untried(),
            displaced: state.editing.displaced.as_ref().map_or(0, |branch| branch.steps.len()),
        }
    }
}

#[component]
pub fn Editor(props: &EditorProps) -> Html {
    let EditorProps { source, problems, is_broken, has_chart, has_run, is_untried, displaced } =
        props;
    let dispatch = use_dispatch();
    let area = use_node_ref();
    let standing = if !has_run && *has_chart {
        "The chart shows the last text that ran."
    } else if *has_run && problems.is_empty() {
        "No problems. Changes run as you type."
    } else {
        ""
    };
    html! {
        <section class="card editor">
            <EditorHeading side={Side::Code} />
            <div class="code">
                <div class="layers">
                    <pre aria-hidden="true"><Coloured {source} problems={problems.clone()} /></pre>
                    <TextArea
                        node={&area}
                        label="Scenario text"
                        value={source}
                        is_invalid={*is_broken}
                        on_input={dispatch.with(Edit::Source)}
                    />
                </div>
            </div>
            <div class="problems" role="status">
                { for problems.iter().map(|each| problem(each, source, &area)) }
                <p class="hint">{ standing }</p>
                if *is_untried {
                    <p>
                        { "This text has not run. " }
                        <Button text="Run it" action={Edit::Source(source.to_string())} />
                    </p>
                }
                if *displaced > 0 {
                    <p>
                        { "The steps now come from your text. " }
                        <Button
                            text={format!("Keep the earlier steps too ({displaced})")}
                            action={Edit::KeepSteps}
                        />
                    </p>
                }
            </div>
            <details>
                <summary>{ "Language reference" }</summary>
                <pre class="reference"><Coloured source={REFERENCE} /></pre>
            </details>
        </section>
    }
}

fn problem(problem: &Diagnostic, source: &AttrValue, area: &NodeRef) -> Html {
    let kind = if problem.kind == Kind::Warning { "Warning" } else { "Error" };
    let (line, column) = line_and_column(source, problem.span);
    let (area, source, span) = (area.clone(), source.clone(), problem.span);
    let onclick = move |_| {
        if let Some(area) = area.cast() {
            select(&area, &source, span).ok();
        }
    };
    html! {
        <p class="problem" data-kind={kind}>
            <button type="button" class="link" {onclick}>{ format!("{kind} at line {line}, column {column}") }</button>
            { format!(" {}", problem.sentences()) }
        </p>
    }
}

fn select(area: &HtmlTextAreaElement, source: &str, span: Span) -> Result<(), JsValue> {
    let offset = |end: u32| {
        source.get(..end as usize).map_or(0, |before| before.encode_utf16().count() as u32)
    };
    let (start, end) = (offset(span.start), offset(span.end));
    // A browser scrolls to a caret when it gets the focus, but not to a selection.
    area.set_selection_range(start, start)?;
    area.focus()?;
    area.set_selection_range(start, end)
}
