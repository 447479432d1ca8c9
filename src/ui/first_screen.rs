//! A lesson's first screen as HTML. The build writes it, to be shown until the wasm has arrived.

use super::chart::PrerenderFlag;
use super::dispatch::Dispatch;
use super::page::page;
use crate::session::Session;
use crate::state::{OpenAction, PageAction, PageEffect, PageState, WorkOrigin};
use yew::LocalServerRenderer;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
struct PrerenderedPageProps {
    page: Html,
}

#[component]
fn PrerenderedPage(PrerenderedPageProps { page }: &PrerenderedPageProps) -> Html {
    html! {
        <ContextProvider<PrerenderFlag> context={PrerenderFlag}>{ page }</ContextProvider<PrerenderFlag>>
    }
}

pub async fn first_screen(lesson: String) -> String {
    let mut state = PageState::default();
    for effect in state.reduce(PageAction::Open(OpenAction::Picked(WorkOrigin::Lesson(lesson)))) {
        if let PageEffect::Compute(query) = effect {
            state.computed(Session::default().serve(&query).map_err(|error| *error));
        }
    }
    let props = PrerenderedPageProps { page: page(&state, &Dispatch::default()) };
    LocalServerRenderer::<PrerenderedPage>::with_props(props).hydratable(false).render().await
}
