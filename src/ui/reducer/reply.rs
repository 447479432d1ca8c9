//! What the engine's replies do to the state.

use super::*;

impl State {
    /// Takes in the engine's answer to `request`.
    pub fn receive(
        &mut self,
        request: Request,
        purpose: Purpose,
        reply: Result<Reply, Diagnostic>,
    ) -> Option<Effect> {
        let is_new_text = request.work.source != self.work.source || self.screen.is_none();
        let reply = match reply {
            Ok(reply) => reply,
            Err(error) => return self.fail(request, purpose, error, is_new_text),
        };
        let same_step = reply.work.step == self.work.step;
        match purpose {
            Purpose::Probe(number) => {
                return Some(Effect::Tell(
                    "answer",
                    vec![number.to_string(), reply.exported.unwrap_or_default()],
                ));
            }
            Purpose::Download(download) => return Some(self.deliver(download, reply)),
            Purpose::Open => {
                let kept = std::mem::take(self);
                *self = State {
                    options: kept.options,
                    notice: kept.notice,
                    side: kept.side,
                    ignores_keys: kept.ignores_keys,
                    hides_robot: kept.hides_robot,
                    ..State::default()
                };
                self.typed = kept
                    .typed
                    .into_iter()
                    .filter(|typed| typed.0 == Input::Nature && reply.work.seed.is_none())
                    .collect();
                self.flaw = reply.work.form.as_ref().and_then(|form| form.source().err());
                self.is_generated = reply
                    .work
                    .form
                    .as_ref()
                    .is_some_and(|form| form.source().as_ref() == Ok(&reply.work.source));
            }
            Purpose::Show => {}
        }
        // Typing may have gone on while a worker was busy.
        let (draft, form) = if purpose == Purpose::Open {
            (reply.work.draft.clone(), reply.work.form.clone())
        } else {
            (self.work.draft.take(), self.work.form.take())
        };
        let draft = draft.filter(|draft| *draft != reply.work.source);
        (self.work, self.view) = (Work { draft, form, ..reply.work }, request.view);
        self.broken = self.broken.take().filter(|_| self.work.draft.is_some());
        (self.refusal, self.refused) = (reply.refusal, request.attempt);
        let is_current = |prediction: &Prediction| {
            self.refusal.is_none()
                && (self.work.step..=self.work.step + 1).contains(&prediction.step)
        };
        self.view.prediction = self.view.prediction.take().filter(is_current);
        self.before_reset = self.before_reset.take().filter(|_| self.work.step == 0);
        self.leave(reply.left);
        let has_branched = !self.refused.is_empty() && self.refusal.is_none();
        self.reached = if has_branched { self.work.step } else { self.reached.max(self.work.step) };
        if !same_step && self.refused.is_empty() {
            self.typed.retain(|typed| !matches!(typed.0, Input::Argument(..)));
        }
        self.screen = Some(Rc::new(reply.screen));
        // Saved work may hold an edit that does not run. Trying it again finds out why.
        let draft = self.work.draft.clone().filter(|_| purpose == Purpose::Open)?;
        self.side = Side::Code;
        self.edit(draft).ok()?
    }

    fn fail(
        &mut self,
        request: Request,
        purpose: Purpose,
        error: Diagnostic,
        is_new_text: bool,
    ) -> Option<Effect> {
        if let Purpose::Probe(number) = purpose {
            return Some(Effect::Tell("failure", vec![number.to_string(), error.sentences()]));
        }
        if !is_new_text {
            self.notice = Some(error.sentences());
            return None;
        }
        if purpose == Purpose::Open {
            (self.screen, self.view, self.side, self.work) =
                (None, request.view, Side::Code, request.work);
            self.work.draft.get_or_insert_with(|| self.work.source.clone());
            // No text has run, so any text is new.
            self.work.source.clear();
        }
        self.broken = Some(error);
        None
    }
}
