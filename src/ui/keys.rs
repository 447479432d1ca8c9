//! Key presses, as shortcuts.

use super::dispatch::Dispatch;
use crate::state::{PageAction, Shortcut};
use web_sys::Element;
use yew::prelude::*;

/// Whatever has the focus in one of these needs the keys for itself.
const TAKES_KEYS: &str = "input:not([type=checkbox]), select, textarea, dialog, .scroll";

fn is_typing(event: &KeyboardEvent) -> bool {
    let target = event.target_dyn_into::<Element>();
    target.is_some_and(|target| matches!(target.closest(TAKES_KEYS), Ok(Some(_))))
}

/// Undo and redo with Control work even if plain keys are ignored.
pub fn on_key(dispatch: &Dispatch, ignores_keys: bool) -> Callback<KeyboardEvent> {
    let dispatch = dispatch.clone();
    Callback::from(move |event: KeyboardEvent| {
        let shortcut = if event.alt_key() || is_typing(&event) {
            None
        } else if event.ctrl_key() || event.meta_key() {
            Shortcut::with_control(&event.key(), event.shift_key())
        } else {
            Shortcut::plain(&event.key()).filter(|_| !ignores_keys)
        };
        if let Some(shortcut) = shortcut {
            event.prevent_default();
            dispatch.send(PageAction::Key(shortcut));
        }
    })
}
