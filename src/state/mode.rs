//! Lesson and Lab: how much of the page is shown.

use super::page::PageState;
use super::settings::{HideablePane, PageMode};
use crate::syntax::RevealablePanel;

impl PageState {
    /// The mode that the student chose, or else the host. With no choice, a scenario that has notes
    /// is a lesson, unless the host has picked its panels one by one.
    pub fn mode(&self) -> PageMode {
        if self.settings.is_presenting || self.is_locked() {
            return PageMode::Lesson;
        }
        if self.is_editing() {
            return PageMode::Lab;
        }

        let is_a_lesson = self.view_model.has_notes && self.settings.panes.is_none();
        let default = if is_a_lesson { PageMode::Lesson } else { PageMode::Lab };
        self.selections.mode.or(self.settings.mode).unwrap_or(default)
    }

    pub fn is_lab(&self) -> bool {
        self.mode() == PageMode::Lab
    }

    /// Whether a pane is on the page: the host allows it, and the mode or the script asks for it.
    pub fn shows(&self, pane: HideablePane) -> bool {
        if self.settings.is_presenting {
            return match pane {
                HideablePane::Chart | HideablePane::Lesson => true,
                HideablePane::Why => self.selections.presents_why,
                _ => false,
            };
        }

        let is_revealed = |panel| self.view_model.revealed.contains(&panel);
        // The host's options can be edited in the address, so they must not unlock anything.
        if self.is_locked() {
            return match pane {
                HideablePane::Header | HideablePane::Chart | HideablePane::Lesson => true,
                HideablePane::Controls => self.view_model.game.is_some(),
                HideablePane::Filmstrip => false,
                HideablePane::Why => is_revealed(RevealablePanel::Why),
                HideablePane::Ask => {
                    is_revealed(RevealablePanel::Ask) && !self.view_model.asked.is_empty()
                }
            };
        }
        if self.homework().is_some() && matches!(pane, HideablePane::Header | HideablePane::Lesson)
        {
            return true;
        }

        let is_in_lesson = match pane {
            HideablePane::Filmstrip => false,
            HideablePane::Why => is_revealed(RevealablePanel::Why),
            HideablePane::Ask => is_revealed(RevealablePanel::Ask) || self.work.questions.is_some(),
            _ => true,
        };
        let is_named_by_host = self.settings.panes.is_some();
        self.settings.allows(pane) && (is_in_lesson || is_named_by_host || self.is_lab())
    }
}
