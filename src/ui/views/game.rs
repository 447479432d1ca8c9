//! The controls of a game: its choices and Play, and in the Lab its number and its link.

use crate::files::EmbedSnippets;
use crate::state::{PageAction, PageState, TakeStepAction, UnsubmittedInputId};
use crate::ui::dispatch::use_dispatch;
use crate::ui::widgets::{Button, TextField};
use crate::views::game::{GameChoiceButton, GameView};
use web_sys::HtmlElement;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct GameControlsProps {
    game: GameView,
    number: AttrValue,
    /// The link to the start of this game, if this copy of the app has an address.
    link: Option<String>,
    is_lab: bool,
}

impl GameControlsProps {
    pub fn new(state: &PageState, game: &GameView) -> GameControlsProps {
        let link = state
            .shared_game()
            .and_then(|work| EmbedSnippets::new(&work, &state.settings.addresses, false).link);
        GameControlsProps {
            game: game.clone(),
            number: state.game_number().into(),
            link,
            is_lab: state.is_lab(),
        }
    }
}

#[component]
pub fn GameControls(GameControlsProps { game, number, link, is_lab }: &GameControlsProps) -> Html {
    let dispatch = use_dispatch();
    // A game's first and last press each remove or change their button, so the card takes the
    // focus.
    let card = use_node_ref();
    let has_focus = use_mut_ref(|| false);
    use_effect_with((game.dealt.clone(), game.moves.is_empty()), {
        let card = card.clone();
        let has_focus = has_focus.clone();
        move |_| {
            let is_wanted = *has_focus.borrow();
            if let Some(card) = card.cast::<HtmlElement>().filter(|_| is_wanted) {
                card.focus().ok();
            }
        }
    });
    let note_focus = |is_in: fn(FocusEvent) -> bool| {
        let has_focus = has_focus.clone();
        move |event| *has_focus.borrow_mut() = is_in(event)
    };
    let is_next = game.dealt.as_ref().is_some_and(|dealt| dealt.seed == number.as_str());
    let text = match (is_lab, is_next) {
        (true, true) => "Play the next game",
        (true, false) => "Play this game",
        (false, true) if !game.is_over => "New game",
        (false, true) => "Play again",
        (false, false) => "Play a game",
    };
    let choice = |(place, GameChoiceButton { text, step }): (usize, &GameChoiceButton)| {
        let hint = if step.is_some() {
            format!("Key {}", place + 1)
        } else {
            "It is not known to be possible".into()
        };
        let action = step.clone().map_or(
            PageAction::Notice(format!("{text}: the agent does not know that this is possible.")),
            |step| TakeStepAction::Script(step).into(),
        );
        html! { <Button class="choice" text={text.clone()} {hint} {action} is_disabled={step.is_none()} /> }
    };

    html! {
        <div
            ref={card}
            class="controls game"
            role="group"
            aria-label="Act"
            tabindex="-1"
            onfocusin={note_focus(|_| true)}
            onfocusout={note_focus(|event| event.related_target().is_none())}
        >
            if !game.moves.is_empty() {
                <div class="row">{ for game.moves.iter().enumerate().map(choice) }</div>
            }
            <div class="row deal">
                if !game.is_over {
                    <span class="status">{ &game.status }</span>
                }
                if *is_lab {
                    <label>
                        { "Game" }
                        <TextField class="seed" value={number} on_input={dispatch.typing(UnsubmittedInputId::Nature)} on_enter={dispatch.on(TakeStepAction::Deal { is_next: false })} />
                    </label>
                }
                <Button class={if game.moves.is_empty() { "primary" } else { "link" }} {text} action={TakeStepAction::Deal { is_next }} />
                if let Some(link) = link.as_ref().filter(|_| *is_lab) {
                    <Button class="link" text="Copy its link" action={PageAction::Copy(link.clone())} />
                }
            </div>
        </div>
    }
}
