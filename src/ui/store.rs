//! Holds the state, feeds the reducer, and carries out its effects.

use super::runner::{HostPage, SessionRunner, TimeSliceResult};
use crate::files::{Homework, Work};
use crate::session::SessionResponse;
use crate::state::{HostNotification, PageAction, PageEffect, PageState};
use crate::syntax::Diagnostic;
use gloo::timers::callback::Timeout;
use std::cell::{Cell, Ref, RefCell};
use std::collections::VecDeque;
use std::rc::Rc;
use yew::Callback;

pub enum StoreMessage {
    Act(PageAction),
    Computed(Result<SessionResponse, Diagnostic>),
    /// The amount of work that the worker has done so far.
    Progress(f64),
    /// It is time for another turn at the query, or the worker has failed at it.
    Retry,
}

impl StoreMessage {
    /// Decodes a worker's reply. A missing or unreadable reply gives `Retry`.
    pub fn from_worker(reply: Option<&[u8]>) -> StoreMessage {
        reply
            .and_then(|bytes| borsh::from_slice(bytes).ok())
            .map_or(StoreMessage::Retry, StoreMessage::Computed)
    }
}

/// What was last shown. The host may ask for it while other work is already being opened.
#[derive(Default)]
pub struct ShownWork {
    pub work: Work,
    pub homework: Option<Homework>,
}

pub struct Store {
    state: RefCell<PageState>,
    shown: RefCell<ShownWork>,
    runner: RefCell<SessionRunner>,
    retry: Cell<Option<Timeout>>,
    host: Box<dyn HostPage>,
    /// Messages that wait to be handled. The host may send one while it is being notified.
    inbox: RefCell<VecDeque<StoreMessage>>,
    is_busy: Cell<bool>,
    /// Notifications that wait for the page to be rendered.
    outbox: RefCell<Vec<HostNotification>>,
    redraw: RefCell<Callback<()>>,
}

impl PartialEq for Store {
    fn eq(&self, other: &Store) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Store {
    pub fn new(host: impl HostPage + 'static) -> Rc<Store> {
        Rc::new(Store {
            state: RefCell::default(),
            shown: RefCell::default(),
            runner: RefCell::default(),
            retry: Cell::default(),
            host: Box::new(host),
            inbox: RefCell::default(),
            is_busy: Cell::default(),
            outbox: RefCell::default(),
            redraw: RefCell::default(),
        })
    }

    pub fn state(&self) -> Ref<'_, PageState> {
        self.state.borrow()
    }

    pub fn shown(&self) -> Ref<'_, ShownWork> {
        self.shown.borrow()
    }

    pub fn host(&self) -> &dyn HostPage {
        &*self.host
    }

    pub fn subscribe(&self, redraw: Callback<()>) {
        self.redraw.replace(redraw);
    }

    pub fn act(self: &Rc<Self>, action: PageAction) {
        self.send(StoreMessage::Act(action));
    }

    pub fn send(self: &Rc<Self>, input: StoreMessage) {
        self.inbox.borrow_mut().push_back(input);
        if self.is_busy.replace(true) {
            return;
        }
        while let Some(input) = self.next_input() {
            self.handle(input);
        }
        self.is_busy.set(false);
        self.redraw.borrow().emit(());
    }

    /// Tells the host what was waiting for the page to be drawn.
    pub fn flush(&self) {
        for notification in self.outbox.take() {
            self.host.tell(notification);
        }
    }

    fn next_input(&self) -> Option<StoreMessage> {
        self.inbox.borrow_mut().pop_front()
    }

    fn handle(self: &Rc<Self>, input: StoreMessage) {
        let effects = match input {
            StoreMessage::Act(action) => self.state.borrow_mut().reduce(action),
            StoreMessage::Computed(response) => {
                self.runner.borrow_mut().stop();
                self.state.borrow_mut().computed(response)
            }
            StoreMessage::Progress(work) => return self.state.borrow_mut().progressed(work),
            StoreMessage::Retry => return self.take_turn(),
        };
        for effect in effects {
            self.perform(effect);
        }
    }

    fn perform(self: &Rc<Self>, effect: PageEffect) {
        match effect {
            PageEffect::Compute(query) => {
                self.runner.borrow_mut().start(query);
                self.take_turn();
            }
            PageEffect::Abandon => {
                self.runner.borrow_mut().stop();
                self.retry.take();
                self.host.stop_worker();
            }
            PageEffect::Tell(notification) => self.tell(notification),
        }
    }

    fn tell(&self, notification: HostNotification) {
        if let HostNotification::Shown(_) = notification {
            let state = self.state();
            self.shown.replace(ShownWork {
                work: state.work.clone(),
                homework: state.homework().cloned(),
            });
        }
        let can_wait = notification.must_follow_render();
        self.outbox.borrow_mut().push(notification);
        if !can_wait {
            self.flush();
        }
    }

    fn take_turn(self: &Rc<Self>) {
        let mut runner = self.runner.borrow_mut();
        match runner.take_turn(&*self.host) {
            TimeSliceResult::Done(response) => {
                self.inbox.borrow_mut().push_front(StoreMessage::Computed(response))
            }
            TimeSliceResult::Again(pause) => {
                let store = Rc::downgrade(self);
                let retry = move || {
                    if let Some(store) = store.upgrade() {
                        store.send(StoreMessage::Retry);
                    }
                };
                self.retry.set(Some(Timeout::new(pause, retry)));
            }
            TimeSliceResult::Waiting => {}
        }
        if runner.is_taking_long() {
            self.state.borrow_mut().progressed(0.0);
        }
    }
}
