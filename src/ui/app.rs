//! The root component: it draws the store's state whenever that changes.

use super::dispatch::Dispatch;
use super::page::page;
use super::store::Store;
use std::rc::Rc;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct AppProps {
    pub store: Rc<Store>,
}

#[component]
pub fn App(AppProps { store }: &AppProps) -> Html {
    let redraw = use_force_update();
    let dispatch = use_memo(store.clone(), |store| {
        store.subscribe(Callback::from(move |()| redraw.force_update()));
        let store = store.clone();
        Dispatch::new(move |action| store.act(action))
    });
    use_effect({
        let store = store.clone();
        move || store.flush()
    });

    html! {
        <ContextProvider<Dispatch> context={(*dispatch).clone()}>
            <ContextProvider<Rc<Store>> context={store}>{ page(&store.state(), &dispatch) }</ContextProvider<Rc<Store>>>
        </ContextProvider<Dispatch>>
    }
}
