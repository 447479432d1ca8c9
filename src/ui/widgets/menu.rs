//! A button that opens a short list of other buttons.

use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, Node};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct MenuProps {
    pub text: AttrValue,
    #[prop_or_default]
    pub class: Classes,
    /// The items. A click on any of them closes the menu.
    pub children: Html,
}

#[component]
pub fn Menu(MenuProps { text, class, children }: &MenuProps) -> Html {
    let is_open = use_state_eq(|| false);
    let menu = use_node_ref();
    let opener = use_node_ref();

    let toggle = {
        let is_open = is_open.clone();
        move |_| is_open.set(!*is_open)
    };
    // The opener takes the focus, so that a dialog which an item opens gives it back there.
    let close = Callback::from({
        let is_open = is_open.clone();
        let opener = opener.clone();
        move |()| {
            if let Some(opener) = opener.cast::<HtmlElement>() {
                opener.focus().ok();
            }
            is_open.set(false);
        }
    });
    let onkeydown = {
        let close = close.clone();
        let is_open = *is_open;
        move |event: KeyboardEvent| {
            if is_open && event.key() == "Escape" {
                event.prevent_default();
                close.emit(());
            }
        }
    };
    let onfocusout = {
        let is_open = is_open.clone();
        let menu = menu.clone();
        move |event: FocusEvent| {
            let next = event.related_target().and_then(|next| next.dyn_into::<Node>().ok());
            // Safari gives a pressed button no focus, so it may pass to the app around the menu.
            if let Some((menu, next)) = menu.get().zip(next)
                && !menu.contains(Some(&next))
                && !next.contains(Some(&menu))
            {
                is_open.set(false);
            }
        }
    };

    html! {
        <div ref={menu} class={classes!("menu", class.clone())} {onkeydown} {onfocusout}>
            <button ref={opener} type="button" class="plain" aria-expanded={is_open.to_string()} onclick={toggle}>
                { text }
            </button>
            <div class="backdrop" hidden={!*is_open} onclick={close.reform(|_| ())} />
            <div class="items" role="group" aria-label={text} hidden={!*is_open} onclick={close.reform(|_| ())}>
                { children }
            </div>
        </div>
    }
}
