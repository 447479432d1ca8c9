//! Which actions a student may take in homework.
//!
//! The page hides what is refused here. But keys, dropped files and the element's methods reach the
//! reducer too, so this file is what enforces the rules. It lists what is allowed, so that a new
//! action is refused until someone has thought about it.

use crate::state::action::{
    DialogKind, EditAction, HomeworkAction, OpenAction, PageAction, ViewAction,
};
use crate::state::page::PageState;

pub const LOCKED: &str = "That opens once you have finished the questions in this part.";
const NOT_IN_HOMEWORK: &str =
    "This page holds an assignment. To do that, open Noisy Corridor by itself.";
const NOT_SIGNED_IN: &str = "Give your name and your student id first.";

/// From when on an action is allowed.
enum Allowed {
    Always,
    OnceSignedIn,
    OnceUnlocked,
    Never,
}

/// Refuses an action that homework does not allow now, and says why.
pub fn check(state: &PageState, action: &PageAction) -> Result<(), String> {
    match allowed(state, action) {
        _ if state.homework().is_none() => Ok(()),
        Allowed::Always => Ok(()),
        Allowed::Never => Err(NOT_IN_HOMEWORK.into()),
        _ if state.needs_sign_in() => Err(NOT_SIGNED_IN.into()),
        Allowed::OnceUnlocked if state.is_locked() => Err(LOCKED.into()),
        Allowed::OnceSignedIn | Allowed::OnceUnlocked => Ok(()),
    }
}

fn allowed(state: &PageState, action: &PageAction) -> Allowed {
    match action {
        // A key is checked as the action that it stands for.
        PageAction::Key(_)
        | PageAction::Open(OpenAction::Given { .. })
        | PageAction::Homework(HomeworkAction::SignIn | HomeworkAction::Stored(_))
        | PageAction::Type(..)
        | PageAction::Set(_)
        | PageAction::Present(false)
        | PageAction::ShowDialog(None)
        | PageAction::Notice(_)
        | PageAction::Dismiss
        | PageAction::Cancel
        | PageAction::Probe { .. } => Allowed::Always,

        // `navigate.rs` stops at an open question, and `view.rs` lets a click answer but not explain.
        PageAction::Go(_)
        | PageAction::Answer(..)
        | PageAction::GiveUp(_)
        | PageAction::HandIn { .. }
        | PageAction::Finish
        | PageAction::Homework(_)
        | PageAction::ShowDialog(Some(
            DialogKind::Lessons | DialogKind::Glossary(_) | DialogKind::HandIn,
        ))
        | PageAction::Look(
            ViewAction::Pick(_)
            | ViewAction::Square(_)
            | ViewAction::Mark(_)
            | ViewAction::Pointer(_)
            | ViewAction::Tab(_)
            | ViewAction::Particles(_)
            | ViewAction::Explain(None),
        ) => Allowed::OnceSignedIn,
        PageAction::Try(_) if state.view_model.game.is_some() => Allowed::OnceSignedIn,

        PageAction::Try(_)
        | PageAction::Ask(_)
        | PageAction::Guess(_)
        | PageAction::Look(_)
        | PageAction::Copy(_)
        | PageAction::Present(true)
        | PageAction::Edit(EditAction::Knob(..) | EditAction::Noise { .. } | EditAction::Untune) => {
            Allowed::OnceUnlocked
        }

        _ => Allowed::Never,
    }
}
