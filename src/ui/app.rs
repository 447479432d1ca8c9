//! The root component: it feeds actions to the reducer and carries out the effects.

use super::markup::Ui;
use super::reducer::Effect;
use super::state::{Purpose, State};
use super::{Action, page};
use crate::syntax::{Diagnostic, Kind};
use crate::{Reply, Request, Session, Work};
use gloo::timers::callback::Timeout;
use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Element, HtmlDialogElement, HtmlTextAreaElement};
use yew::prelude::*;

/// Work gets turns of this many milliseconds on the page's own thread, and after a few goes to a worker.
const TURN: f64 = 30.0;
const TURNS: u32 = 3;

/// The page around the app. It is called with a message's name and arguments.
#[derive(Clone, Default, PartialEq)]
pub struct Host(pub Option<js_sys::Function>);

impl Host {
    fn tell(&self, name: &str, args: &[JsValue]) -> bool {
        let all: js_sys::Array = [&JsValue::from(name)].into_iter().chain(args).collect();
        self.0.as_ref().is_some_and(|host| {
            host.apply(&JsValue::NULL, &all).is_ok_and(|answer| answer.is_truthy())
        })
    }
}

#[derive(Default, PartialEq, Properties)]
pub struct Props {
    pub host: Host,
    /// Kept equal to the app's work, for the host to read.
    pub work: Rc<RefCell<Work>>,
}

pub enum Message {
    Act(Action),
    /// The worker's reply; none if there is no worker after all.
    Computed(Option<Vec<u8>>),
    Progress(f64),
    /// Time for this turn at the pending request.
    Turn(u32),
}

impl From<Action> for Message {
    fn from(action: Action) -> Message {
        Message::Act(action)
    }
}

#[derive(Default)]
pub struct App {
    state: State,
    session: Session,
    root: NodeRef,
    /// The request that is taking long, and the actions that wait for it.
    pending: Option<(Request, Purpose)>,
    waiting: VecDeque<Action>,
    /// The scenario that the worker holds, because it was too slow here.
    heavy: Option<String>,
    retry: Option<Timeout>,
}

impl App {
    fn find<T: JsCast>(&self, selector: &str) -> Option<T> {
        self.root.cast::<Element>()?.query_selector(selector).ok()??.dyn_into().ok()
    }

    fn act(&mut self, action: Action, context: &Context<Self>) {
        use super::action::Input;
        let supersedes = matches!(
            action,
            Action::Cancel
                | Action::Open(_)
                | Action::Type(Input::Source | Input::Form(_) | Input::Lesson, _)
                | Action::DrawPrior(..)
        );
        if supersedes && let Some((_, purpose)) = self.pending.take() {
            (self.retry, self.state.progress) = (None, None);
            let host = &context.props().host;
            host.tell("cancel", &[]);
            let waiting = self.waiting.drain(..).filter_map(|action| {
                if let Action::Probe(number, _) = action { Some(number) } else { None }
            });
            for number in waiting.chain(if let Purpose::Probe(number) = purpose {
                Some(number)
            } else {
                None
            }) {
                host.tell(
                    "failure",
                    &[number.to_string().into(), "The work was cancelled.".into()],
                );
            }
        }
        // Typing and opening panels need no engine, so they need not wait for it.
        let is_local = matches!(
            action,
            Action::ShowSide(_)
                | Action::ShowDialog(_)
                | Action::Type(
                    Input::Question | Input::Argument(..) | Input::Amount | Input::Quiz(_),
                    _
                )
        );
        if self.pending.is_some() && !is_local {
            self.waiting.push_back(action);
        } else {
            let effect = self.state.reduce(action);
            self.perform(effect, context);
        }
    }

    fn perform(&mut self, effect: Option<Effect>, context: &Context<Self>) {
        match effect {
            Some(Effect::Ask(request, purpose)) => {
                if purpose == Purpose::Open {
                    context.props().host.tell("leaving", &[]);
                }
                let is_heavy = self.heavy.as_ref() == Some(&request.work.source);
                self.pending = Some((*request, purpose));
                self.take_turn(if is_heavy { TURNS } else { 0 }, context);
            }
            Some(Effect::Tell(name, args)) => drop(
                context
                    .props()
                    .host
                    .tell(name, &args.iter().map(JsValue::from).collect::<Vec<_>>()),
            ),
            Some(Effect::Select(span)) => {
                if let Some(editor) = self.find::<HtmlTextAreaElement>(".code textarea") {
                    let offset = |end: u32| {
                        self.state
                            .text()
                            .get(..end as usize)
                            .map_or(0, |before| before.encode_utf16().count() as u32)
                    };
                    let _ = (
                        editor.set_selection_range(offset(span.start), offset(span.start)),
                        editor.focus(),
                        editor.set_selection_range(offset(span.start), offset(span.end)),
                    );
                }
            }
            None => {}
        }
    }

    /// Returns whether the pending request was finished in time. Finished steps are kept either way.
    fn compute_here(&mut self, milliseconds: f64, context: &Context<Self>) -> bool {
        let Some((request, _)) = &self.pending else { return true };
        let deadline = js_sys::Date::now() + milliseconds;
        self.session.watch(Box::new(move |_| js_sys::Date::now() < deadline));
        match self.session.respond(request) {
            Err(error) if error.kind == Kind::Interrupted => return false,
            reply => self.finish(reply.map_err(|error| *error), context),
        }
        true
    }

    /// With no worker, work goes on here in ever longer turns, between which the page can be used.
    fn take_turn(&mut self, turn: u32, context: &Context<Self>) {
        let Some((request, _)) = &self.pending else { return };
        if turn == TURNS {
            self.state.progress = Some(0.0);
            let bytes = js_sys::Uint8Array::from(&borsh::to_vec(request).unwrap_or_default()[..]);
            if context.props().host.tell("offload", &[bytes.into()]) {
                self.heavy = Some(request.work.source.clone());
                return;
            }
        }
        self.heavy = self.heavy.take().filter(|_| turn < TURNS);
        if !self.compute_here(TURN * libm::pow(1.5, turn.saturating_sub(TURNS).into()), context) {
            let (link, pause) = (context.link().clone(), if turn < TURNS { 0 } else { 80 });
            self.retry =
                Some(Timeout::new(pause, move || link.send_message(Message::Turn(turn + 1))));
        }
    }

    fn finish(&mut self, reply: Result<Reply, Diagnostic>, context: &Context<Self>) {
        let Some((request, purpose)) = self.pending.take() else { return };
        self.state.progress = None;
        let (is_opened, is_shown) =
            (purpose == Purpose::Open, matches!(purpose, Purpose::Open | Purpose::Show));
        let effect = self.state.receive(request, purpose, reply);
        if is_shown {
            let Props { host, work } = context.props();
            work.replace(self.state.work.clone());
            let screen = self.state.screen.clone().unwrap_or_default();
            let error = self.state.broken.as_ref().map(Diagnostic::sentences).or(self
                .state
                .refusal
                .as_ref()
                .map(|refusal| refusal.message.clone()));
            let [step, last, right, quizzes] =
                [screen.step, screen.last, screen.score.0, screen.score.1]
                    .map(|count| JsValue::from(count as u32));
            host.tell(
                "shown",
                &[
                    is_opened.into(),
                    screen.title.as_str().into(),
                    screen.heading.as_str().into(),
                    step,
                    last,
                    right,
                    quizzes,
                    error.into(),
                ],
            );
        }
        self.perform(effect, context);
    }
}

impl Component for App {
    type Message = Message;
    type Properties = Props;

    fn create(_: &Context<Self>) -> App {
        App::default()
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Act(action) => self.act(action, context),
            Message::Progress(work) => self.state.progress = self.state.progress.map(|_| work),
            Message::Computed(bytes) => {
                match bytes.and_then(|bytes| borsh::from_slice(&bytes).ok()) {
                    Some(reply) => self.finish(reply, context),
                    None => self.take_turn(TURNS + 1, context),
                }
            }
            Message::Turn(turn) => self.take_turn(turn, context),
        }
        while self.pending.is_none()
            && let Some(action) = self.waiting.pop_front()
        {
            self.act(action, context);
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        page::view(
            &Ui { state: &self.state, send: context.link().callback(Message::Act) },
            &self.root,
        )
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        match self.find::<HtmlDialogElement>("dialog") {
            Some(dialog) if dialog.open() && self.state.dialog.is_none() => dialog.close(),
            Some(dialog) if !dialog.open() && self.state.dialog.is_some() => {
                drop(dialog.show_modal())
            }
            _ => {}
        }
    }
}
