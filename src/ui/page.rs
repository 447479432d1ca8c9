//! The layout: header, stage, and the column beside it.

use super::action::Input;
use super::markup::{Tag, Ui, is_typing, option, tag, text};
use super::state::{Dialog, Side};
use super::{Action, ask, controls, dialogs, editor, lesson, model, stage, why};
use crate::{LESSONS, Screen};
use wasm_bindgen::JsCast;
use web_sys::KeyboardEvent;
use yew::virtual_dom::ListenerKind;
use yew::{Html, NodeRef};

pub fn view(ui: &Ui, root: &NodeRef) -> Html {
    let (state, screen) = (ui.state, ui.state.screen.as_ref());
    let shown = |panel: &str| screen.filter(|_| state.shows(panel));
    let is_editing = state.side != Side::Lesson && state.shows("header");
    let side = match state.side {
        Side::Model if is_editing => tag("div.side editing").child(model::view(ui)),
        Side::Code if is_editing => tag("div.side editing").child(editor::view(ui)),
        _ => tag("div.side")
            .maybe(shown("lesson").map(|screen| lesson::view(ui, screen)))
            .maybe(shown("lesson").and_then(|screen| lesson::exercises(ui, screen)))
            .maybe(shown("why").map(|screen| why::view(ui, screen)))
            .maybe(shown("ask").map(|screen| ask::view(ui, screen))),
    };
    let stage = tag("div.stage")
        .maybe(shown("chart").map(|screen| stage::chart_card(ui, screen)))
        .maybe(shown("chart").and_then(|screen| stage::asides(ui, screen)))
        .maybe(shown("controls").map(|screen| controls::view(ui, screen)))
        .maybe(shown("filmstrip").map(|screen| stage::filmstrip(ui, screen)));
    let has_side = is_editing || ["lesson", "why", "ask"].iter().any(|panel| state.shows(panel));
    let app = tag("div.app")
        .held_by(root)
        .attr("tabindex", "-1")
        .attr("lang", "en")
        .state("data-dark", state.is_dark())
        .state("data-compact", state.options.compact)
        .maybe(state.shows("header").then(|| header(ui)))
        .child(messages(ui))
        .child(
            tag("div.columns")
                .state("data-editing", is_editing)
                .maybe(screen.map(|_| stage))
                .maybe(has_side.then_some(side)),
        )
        .child(
            text("p.unseen", &screen.map_or(String::new(), |screen| announcement(screen)))
                .attr("role", "status")
                .attr("data-part", "announcement"),
        )
        .child(dialogs::view(ui));
    with_keys(ui, app).into()
}

fn with_keys(ui: &Ui, app: Tag) -> Tag {
    let (send, ignores_keys) = (ui.send.clone(), ui.state.ignores_keys);
    let handle = move |event: web_sys::Event| {
        let Some(event) =
            event.dyn_ref::<KeyboardEvent>().filter(|event| !event.alt_key() && !is_typing(event))
        else {
            return;
        };
        let mut key = event.key();
        if key.len() == 1 {
            key.make_ascii_lowercase();
        }
        let keys = if event.ctrl_key() || event.meta_key() {
            "z y"
        } else if ignores_keys {
            ""
        } else {
            "n b u y r s e ArrowLeft ArrowRight PageUp PageDown"
        };
        if keys.split(' ').any(|known| known == key) {
            event.prevent_default();
            send.emit(Action::Key(if key == "z" && event.shift_key() { "y".into() } else { key }));
        }
    };
    app.on(ListenerKind::onkeydown, Box::new(handle))
}

fn header(ui: &Ui) -> Tag {
    let state = ui.state;
    let current = state.lesson().map(|lesson| lesson.name);
    let own = state
        .screen
        .as_ref()
        .map(|screen| screen.title.as_str())
        .filter(|title| !title.is_empty())
        .unwrap_or("Your scenario");
    let group = |lessons: &[crate::Lesson]| {
        let mut options = lessons.iter().map(|lesson| {
            option(
                lesson.name,
                &format!("{} · {}", lesson.number, lesson.title),
                current == Some(lesson.name),
            )
        });
        tag("optgroup").attr("label", lessons[0].group).all(&mut options)
    };
    let shelf = &state.options.shelf;
    let picker = tag("select.picker")
        .label("Lesson")
        .maybe(current.is_none().then(|| option("", own, true)))
        .all(&mut LESSONS.chunk_by(|a, b| a.group == b.group).map(group))
        .maybe((!shelf.is_empty()).then(|| {
            tag("optgroup")
                .attr("label", "Your earlier work")
                .all(&mut shelf.iter().map(|(title, link)| option(link, title, false)))
        }));
    let is_editing = state.side != Side::Lesson;
    let opens = if is_editing {
        Side::Lesson
    } else if state.is_generated || state.flaw.is_some() || current == Some(LESSONS[0].name) {
        Side::Model
    } else {
        Side::Code
    };
    let buttons = tag("div.row")
        .child(ui.plain("Model", Action::ShowSide(opens)).state("aria-pressed", is_editing))
        .child(ui.plain("Export", Action::ShowDialog(Some(Dialog::Export))))
        .child(ui.plain("Share / embed", Action::ShowDialog(Some(Dialog::Share))));
    tag("div.header")
        .child(text("strong.name", "Noisy Corridor"))
        .child(ui.watch(picker, ListenerKind::onchange, Input::Lesson))
        .child(buttons)
}

/// Notices, refusals and progress. They float, so that nothing moves under the pointer.
fn messages(ui: &Ui) -> Tag {
    let state = ui.state;
    let dismiss = || ui.button("button.quiet", "✕", Action::Dismiss).label("Dismiss");
    let refusal = state.refusal.as_ref().map(|refusal| {
        let choice =
            |(label, step): &(String, String)| ui.plain(label, Action::Take(vec![step.clone()]));
        let nature = refusal
            .is_open
            .then(|| ui.button("button.primary", "Let nature pick", Action::LetNaturePick));
        let choices =
            tag("div.row choices").maybe(nature).all(&mut refusal.choices.iter().map(choice));
        tag("div.message")
            .child(tag("div").child(text("p", &refusal.message)).child(choices))
            .child(dismiss())
    });
    let notice = state
        .notice
        .as_ref()
        .filter(|_| state.dialog.is_none())
        .map(|notice| tag("div.message").child(text("p", notice)).child(dismiss()));
    let is_hidden = state.side != Side::Code || !state.shows("header");
    let broken = state.broken.as_ref().filter(|_| is_hidden).map(|error| {
        let (line, column) = crate::syntax::line_and_column(state.text(), error.span);
        tag("div.message").child(text(
            "p",
            &format!(
                "The scenario does not run. Line {line}, column {column}: {}",
                error.sentences()
            ),
        ))
    });
    let progress = state.progress.map(|work| {
        let done = text(
            "span.hint",
            &format!("{} million operations", crate::number::fixed(work / 1e6, 1)),
        )
        .state("aria-hidden", true);
        tag("div.message working")
            .child(text("p", "Working…"))
            .child(tag("progress").label("Working"))
            .child(done)
            .child(ui.plain("Cancel", Action::Cancel))
    });
    tag("div.messages")
        .state("data-floating", state.screen.is_some())
        .attr("role", "alert")
        .maybe(progress)
        .maybe(notice)
        .maybe(refusal)
        .maybe(broken)
}

/// The step in a sentence or two, for a screen reader.
fn announcement(screen: &Screen) -> String {
    let columns = &screen.chart.columns;
    let mut text = format!("Step {}: {}.", screen.step, screen.heading);
    if let Some(top) = screen.chart.likeliest() {
        let count = |standing| columns.iter().filter(|column| column.standing == standing).count();
        let [possible, weightless, ruled_out] =
            [crate::Standing::Possible, crate::Standing::Weightless, crate::Standing::RuledOut]
                .map(count);
        text += &format!(
            " Most believed: {}, at {}. {} in K, {weightless} of them with Bel 0; {ruled_out} just ruled out.",
            top.label,
            top.text,
            possible + weightless
        );
    }
    text.extend(
        screen
            .alert
            .iter()
            .chain(screen.notes.iter().map(|note| &note.1))
            .map(|sentence| format!(" {sentence}")),
    );
    text
}
