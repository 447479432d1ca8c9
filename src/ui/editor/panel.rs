//! The editor: CodeMirror, or without it a plain text area over a coloured copy of itself.

use super::code_mirror::use_code_mirror;
use super::colouring::HighlightedSource;
use super::heading::EditorHeading;
use crate::state::{EditAction, PageState, SidePanel};
use crate::syntax::{Diagnostic, Kind, line_and_column};
use crate::theory::EditorDecoration;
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
            has_chart: state.is_loaded,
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
    let holder = use_node_ref();
    let code_mirror = use_code_mirror(&holder, &area, source, problems);
    let on_select = Callback::from({
        let area = area.clone();
        let code_mirror = code_mirror.clone();
        move |place: EditorDecoration| match (&code_mirror, area.cast()) {
            (Some(editor), _) => editor.select(&place),
            (None, Some(area)) => _ = select(&area, &place),
            (None, None) => {}
        }
    });
    let standing = if !has_run && *has_chart {
        "The chart shows the last text that ran."
    } else if *has_run && problems.is_empty() {
        "No problems. Changes run as you type."
    } else {
        ""
    };

    html! {
        <section class="card editor">
            <EditorHeading side={SidePanel::Code} />
            <div class="code">
                <div class="mirror" ref={holder} />
                if code_mirror.is_none() {
                    <div class="layers">
                        <pre aria-hidden="true"><HighlightedSource {source} problems={problems.clone()} /></pre>
                        <TextArea
                            node={&area}
                            label="Scenario text"
                            value={source}
                            is_invalid={*is_broken}
                            on_input={dispatch.with(EditAction::Source)}
                        />
                    </div>
                }
            </div>
            <div class="problems" role="status">
                { for problems.iter().map(|each| problem(each, source, &on_select)) }
                <p class="hint">{ standing }</p>
                if *is_untried {
                    <p>
                        { "This text has not run. " }
                        <Button text="Run it" action={EditAction::Source(source.to_string())} />
                    </p>
                }
                if *displaced > 0 {
                    <p>
                        { "The steps now come from your text. " }
                        <Button
                            text={format!("Keep the earlier steps too ({displaced})")}
                            action={EditAction::KeepSteps}
                        />
                    </p>
                }
            </div>
            <details>
                <summary>{ "Language reference" }</summary>
                if code_mirror.is_some() {
                    <p class="hint">{ "Ctrl+Space completes a word. Tab indents, so press Esc first to leave by Tab." }</p>
                }
                <pre class="reference"><HighlightedSource source={REFERENCE} /></pre>
            </details>
        </section>
    }
}

fn problem(
    problem: &Diagnostic,
    source: &AttrValue,
    on_select: &Callback<EditorDecoration>,
) -> Html {
    let kind = if problem.kind == Kind::Warning { "Warning" } else { "Error" };
    let (line, column) = line_and_column(source, problem.span);
    let onclick = on_select.reform({
        let problem = problem.clone();
        let source = source.clone();
        move |_| EditorDecoration::of_problem(&problem, &source)
    });

    html! {
        <p class="problem" data-kind={kind}>
            <button type="button" class="link" {onclick}>{ format!("{kind} at line {line}, column {column}") }</button>
            { format!(" {}", problem.sentences()) }
        </p>
    }
}

fn select(area: &HtmlTextAreaElement, place: &EditorDecoration) -> Result<(), JsValue> {
    let start = place.from as u32;
    let end = place.to as u32;
    // A browser scrolls to a caret when it gets the focus, but not to a selection.
    area.set_selection_range(start, start)?;
    area.focus()?;
    area.set_selection_range(start, end)
}
