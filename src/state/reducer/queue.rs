//! Takes actions in order, holding back those that must wait for the session.

use super::dispatch::dispatch;
use super::reaction::{ReducerEffect, ReducerResult};
use super::receive::{receive, shown};
use super::view::keeps_explanation;
use crate::session::{Request, SessionQuery, SessionResponse};
use crate::state::action::PageAction;
use crate::state::effect::{HostNotification, PageEffect};
use crate::state::page::{PageState, PendingRequest, RequestPurpose, RequestQueue};
use crate::syntax::Diagnostic;
use crate::views::StageSelection;

impl PageState {
    /// Applies an action, or queues it behind the pending request. Returns the effects to carry
    /// out.
    pub fn reduce(&mut self, action: PageAction) -> Vec<PageEffect> {
        let mut effects = if action.supersedes() { self.abandon() } else { Vec::new() };
        if self.queue.pending.is_some() && !action.is_local() {
            self.queue.waiting.push_back(action);
        } else {
            let reduced = dispatch(self, action);
            self.react(reduced, &mut effects);
        }
        effects
    }

    /// Takes in the response to the last [`PageEffect::Compute`], and then what was waiting for it.
    pub fn computed(&mut self, response: Result<SessionResponse, Diagnostic>) -> Vec<PageEffect> {
        let mut effects = Vec::new();
        let Some(PendingRequest { request, purpose }) = self.queue.pending.take() else {
            return effects;
        };
        self.queue.progress = None;

        let reduced = receive(self, request, purpose, response);
        if let RequestPurpose::Show | RequestPurpose::Open | RequestPurpose::Finish = purpose {
            effects.push(PageEffect::Tell(HostNotification::Shown(shown(
                self,
                purpose == RequestPurpose::Open,
            ))));
        }
        self.react(reduced, &mut effects);

        while self.queue.pending.is_none()
            && let Some(action) = self.queue.waiting.pop_front()
        {
            effects.extend(self.reduce(action));
        }
        effects
    }

    /// Notes that the session is taking long, and how much work it has done.
    pub fn progressed(&mut self, work: f64) {
        self.queue.progress = self.queue.pending.as_ref().map(|_| work);
    }

    fn react(&mut self, reduced: ReducerResult, effects: &mut Vec<PageEffect>) {
        match reduced {
            Ok(ReducerEffect::Nothing) => {}
            Ok(ReducerEffect::Tell(notification)) => effects.push(PageEffect::Tell(notification)),
            Ok(ReducerEffect::Ask(request, kind, purpose)) => {
                if purpose == RequestPurpose::Open {
                    effects.push(PageEffect::Tell(HostNotification::Leaving));
                }
                if purpose == RequestPurpose::Show && !keeps_explanation(self, &request) {
                    self.view_selection.explained = None;
                }
                let selection = if purpose == RequestPurpose::Open {
                    StageSelection::default()
                } else {
                    self.view_selection
                };
                self.queue.pending =
                    Some(PendingRequest { request: Request::clone(&request), purpose });
                effects.push(PageEffect::Compute(Box::new(SessionQuery {
                    request: *request,
                    selection,
                    kind,
                })));
            }
            Err(notice) => {
                self.notice = Some(notice);
                self.refusal = None;
            }
        }
    }

    /// Drops what is pending and what waits for it, and fails any probes among them.
    fn abandon(&mut self) -> Vec<PageEffect> {
        let RequestQueue { pending: Some(PendingRequest { purpose, .. }), waiting, .. } =
            std::mem::take(&mut self.queue)
        else {
            return Vec::new();
        };

        let mut probes = Vec::new();
        if let RequestPurpose::Probe(number) = purpose {
            probes.push(number);
        }
        for action in waiting {
            if let PageAction::Probe { number, .. } = action {
                probes.push(number);
            }
        }

        let fail = |number| {
            PageEffect::Tell(HostNotification::Failed {
                number,
                message: "The work was cancelled.".into(),
            })
        };
        [PageEffect::Abandon].into_iter().chain(probes.into_iter().map(fail)).collect()
    }
}
