//! Turns key presses into shortcuts.

use super::dispatch::Dispatch;
use crate::state::{HideablePane, KeyboardShortcut, PageAction, PageState};
use web_sys::Element;
use yew::prelude::*;

/// Selects the elements that need the keys for themselves while they have the focus.
const TAKES_KEYS: &str =
    "input:not([type=checkbox]), select, textarea, .cm-editor, dialog, .scroll";

fn is_within(event: &KeyboardEvent, selector: &str) -> bool {
    let target = event.target_dyn_into::<Element>();
    target.is_some_and(|target| matches!(target.closest(selector), Ok(Some(_))))
}

/// Returns the page's key handler. Undo and redo with Control work even if plain keys are ignored.
pub fn on_key(dispatch: &Dispatch, state: &PageState) -> Callback<KeyboardEvent> {
    let settings = &state.settings;
    let taken: String = "←↑↓→123456789"
        .chars()
        .filter(|sign| state.shows(HideablePane::Controls) && state.step_for(*sign).is_some())
        .collect();
    let dispatch = dispatch.clone();
    let ignores_keys = settings.ignores_keys;
    let is_presenting = settings.is_presenting;

    Callback::from(move |event: KeyboardEvent| {
        // A clicker must work even if a quiz's field has the focus.
        let is_a_click = is_presenting
            && matches!(event.key().as_str(), "PageDown" | "PageUp")
            && !is_within(&event, "dialog");
        let shortcut = if event.alt_key() || (is_within(&event, TAKES_KEYS) && !is_a_click) {
            None
        } else if event.ctrl_key() || event.meta_key() {
            KeyboardShortcut::with_control(&event.key(), event.shift_key())
        } else if is_presenting {
            let is_a_press = matches!(event.key().as_str(), " " | "Enter")
                && is_within(&event, "button, a, [role=button]");
            KeyboardShortcut::of_clicker(&event.key()).filter(|_| !is_a_press)
        } else {
            let button = KeyboardShortcut::sign(&event.key())
                .filter(|sign| taken.contains(*sign))
                .map(KeyboardShortcut::Button);
            button.or(KeyboardShortcut::plain(&event.key())).filter(|_| !ignores_keys)
        };
        if let Some(shortcut) = shortcut {
            event.prevent_default();
            dispatch.send(PageAction::Key(shortcut));
        }
    })
}
