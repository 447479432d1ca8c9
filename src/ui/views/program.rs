//! The parts of the Program view that are not drawn: a plan's tabs, and a program's listing.

use crate::state::{PageSettingChange, PageState};
use crate::ui::widgets::Button;
use crate::views::program::{ListingPiece, ProgramView};
use yew::prelude::*;

/// Renders the two tabs of a plan or of a finished game, with these names.
pub fn deciding_tabs(state: &PageState, names: [&'static str; 2]) -> Html {
    let shown = state.selections.deciding.shows_details;

    html! {
        <div class="segmented" role="group" aria-label="What to show">
            for (text, is_details) in names.into_iter().zip([false, true]) {
                <Button {text} action={PageSettingChange::ShowsDecisionDetails(is_details)} is_pressed={is_details == shown} />
            }
        </div>
    }
}

/// Renders the program's text, with the part that runs next marked.
pub fn program_listing(ProgramView { lines, remark, .. }: &ProgramView) -> Html {
    let piece = |ListingPiece { text, is_next }: &ListingPiece| html! { if *is_next { <mark>{ text }</mark> } else { { text } } };

    html! {
        <div class="listing">
            for line in lines {
                <p><code>{ for line.iter().map(piece) }</code></p>
            }
            <p class="hint">{ remark }</p>
        </div>
    }
}
