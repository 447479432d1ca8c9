//! The text parts of the Program view: a plan's choices, and a program's listing.

use crate::views::program::{ListingPiece, PlanChoice, ProgramView};
use yew::prelude::*;

/// Renders each choice of a plan with its value, and ticks the best.
pub fn plan_choices(ProgramView { choices, remark, .. }: &ProgramView) -> Html {
    html! {
        <div class="row bids">
            <span class="hint">{ remark }</span>
            for choice @ PlanChoice { label, is_best, .. } in choices {
                <span class={classes!("bid", is_best.then_some("best"))}>
                    { label }{ " " }<strong>{ choice.worth_in_words() }</strong>{ is_best.then_some(" ✓") }
                </span>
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
