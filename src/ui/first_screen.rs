//! A lesson's steps as HTML. The build writes them, to be shown until the wasm has arrived.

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

/// Draws the page at each scripted step of a built-in lesson, as a link to that step opens it.
pub async fn first_screens(lesson: &str) -> Vec<String> {
    let mut session = Session::default();
    let last = opened_at(&mut session, lesson, 0).view_model.scripted;

    let mut screens = Vec::new();
    for step in 0..=last {
        let state = opened_at(&mut session, lesson, step);
        let props = PrerenderedPageProps { page: page(&state, &Dispatch::default()) };
        let renderer = LocalServerRenderer::<PrerenderedPage>::with_props(props);
        screens.push(renderer.hydratable(false).render().await);
    }
    screens
}

fn opened_at(session: &mut Session, lesson: &str, step: usize) -> PageState {
    let origin = WorkOrigin::Lesson(lesson.into());
    let open = OpenAction::Given { origin, step: Some(step), seed: None };

    let mut state = PageState::default();
    for effect in state.reduce(PageAction::Open(open)) {
        if let PageEffect::Compute(query) = effect {
            state.computed(session.serve(&query).map_err(|error| *error));
        }
    }
    state
}
