//! The one place where the state changes. It touches no browser: it returns what is to be done.

mod document;
mod input;
mod reply;

use super::action::{Action, Download, Input, Switch};
use super::state::{Purpose, Side, State};
use crate::number::{Number, fixed};
use crate::syntax::{Diagnostic, Span, decode, line_ends};
use crate::{
    Branch, Export, Field, Guess, LESSONS, Lesson, Prediction, Reply, Request, Tab, View, Work,
};
use std::rc::Rc;

pub enum Effect {
    Ask(Box<Request>, Purpose),
    /// A message for the host page, by name.
    Tell(&'static str, Vec<String>),
    Select(Span),
}

/// A change that needs the engine, or `Err` with a message for the student.
type Reduced = Result<Option<Effect>, String>;

fn ask(request: Request, purpose: Purpose) -> Reduced {
    Ok(Some(Effect::Ask(Box::new(request), purpose)))
}

impl State {
    pub fn reduce(&mut self, action: Action) -> Option<Effect> {
        if !matches!(action, Action::Set(..) | Action::Probe(..)) {
            self.notice = None;
        }
        self.apply(action).unwrap_or_else(|notice| {
            (self.notice, self.refusal) = (Some(notice), None);
            None
        })
    }

    fn request(&self) -> Request {
        Request { work: self.work.clone(), view: self.view.clone(), ..Request::default() }
    }

    /// Shows the work after one change to it or to the view.
    fn changed(&self, change: &dyn Fn(&mut Work, &mut View)) -> Reduced {
        let mut request = self.request();
        change(&mut request.work, &mut request.view);
        if self.screen.is_none() && request.work.source == self.work.source {
            Ok(None)
        } else {
            ask(request, Purpose::Show)
        }
    }

    fn apply(&mut self, action: Action) -> Reduced {
        let (step, last) = (self.work.step, self.screen.as_ref().map_or(0, |screen| screen.last));
        match action {
            Action::Open(work) => {
                return ask(
                    Request {
                        work: *work,
                        view: View { decimals: self.view.decimals, ..View::default() },
                        ..Request::default()
                    },
                    Purpose::Open,
                );
            }
            Action::OpenFile(name, bytes, target) => return self.open_file(&name, &bytes, &target),
            Action::Set(name, value) => return self.set(&name, value),
            Action::Probe(number, question) => {
                return ask(
                    Request { export: question.map(Export::Answer), ..self.request() },
                    Purpose::Probe(number),
                );
            }
            Action::Take(steps) => return self.attempt(steps, false),
            Action::Go(step) => return self.go(step),
            Action::Next if step == last => {}
            Action::Next => return self.next(),
            Action::Undo
                if step == 0
                    && let Some((branch, step)) = self.before_reset.take() =>
            {
                self.branches.retain(|other| Some(other) != branch.as_ref());
                return self.changed(&|work, _| (work.branch, work.step) = (branch.clone(), step));
            }
            Action::Back | Action::Undo => return self.go(step.saturating_sub(1)),
            // With no script to return to, the steps taken are the only ones there are.
            Action::Reset if self.screen.as_ref().is_some_and(|screen| screen.scripted == 0) => {
                return self.go(0);
            }
            Action::Reset => {
                let left = (self.work.branch.clone(), step);
                let effect = self.switch_branch(None, 0);
                self.before_reset =
                    Some(left).filter(|left| *left != (None, 0)).or(self.before_reset.take());
                return effect;
            }
            Action::Resume => {
                return self.switch_branch(
                    None,
                    self.work.branch.as_ref().map_or(step, |branch| branch.fork.min(step)),
                );
            }
            Action::Revisit(place) if place < self.branches.len() => {
                let branch = self.branches.remove(place);
                return self.switch_branch(Some(branch), usize::MAX / 2);
            }
            Action::Revisit(_) => {}
            Action::Advance(direction) => {
                let Some(control) = self.chosen_move() else { return Ok(None) };
                let amount = &Number::from_field(self.typed(Input::Amount).unwrap_or("1"))?
                    * &Number::from(i64::from(direction));
                return self
                    .attempt(vec![self.controls()[control].step(&[Some(amount.plain())])], false);
            }
            Action::Run(control, by_nature) => return self.run(control, by_nature),
            Action::LetNaturePick => return self.attempt(self.refused.clone(), true),
            Action::TakeReadings => {
                let sensor = self
                    .first_sensor()
                    .ok_or("This scenario has no sensor to give readings to.")?;
                let readings =
                    crate::Sheet::read(self.typed(Input::Readings).unwrap_or(""))?.values;
                return self.attempt(
                    readings
                        .iter()
                        .map(|reading| self.controls()[sensor].step(&[Some(reading.plain())]))
                        .collect(),
                    false,
                );
            }
            Action::Type(input, text) => return self.type_in(input, text),
            Action::Submit(input) => return self.submit(input),
            Action::Flip(switch) => return self.flip(switch),
            Action::Key(key) => return self.key(&key),
            Action::Forget(place) => {
                return self.with_questions(&|questions| {
                    drop(
                        questions
                            .drain(place.min(questions.len())..(place + 1).min(questions.len())),
                    )
                });
            }
            Action::AskRange(from, to) => {
                let Some((axis, (low, high))) = self
                    .screen
                    .as_ref()
                    .and_then(|screen| screen.chart.axis.clone())
                    .zip(self.ends(from, to))
                else {
                    return Ok(None);
                };
                return self.add_question(if low == high {
                    format!("bel({axis} = {low})")
                } else {
                    format!("bel({axis} in [{low}, {high}])")
                });
            }
            Action::Zoom(range) => {
                let zoom = range.and_then(|(from, to)| self.ends(from, to));
                self.typed.retain(|typed| !matches!(typed.0, Input::From | Input::To));
                return self.changed(&|_, view| {
                    (view.zoom, view.picked, view.prediction) = (zoom.clone(), None, None)
                });
            }
            Action::Pick(column) => {
                return self.changed(&|_, view| {
                    (view.picked, view.tab) = (
                        Some(column).filter(|column| view.picked != Some(*column)),
                        Tab::Situations,
                    )
                });
            }
            Action::Draw(column, height) => self.guess(column, &|guess| {
                (guess.bel, guess.is_in_k) = (fixed(height, 2), guess.is_in_k || height >= 0.005)
            }),
            Action::DrawPrior(column, height) => {
                let mut form = self.form();
                let Some(mut bars) = form.prior_bars().filter(|bars| column < bars.len()) else {
                    return Ok(None);
                };
                bars[column].1 = height.and_then(|height| Number::from_decimal(&fixed(height, 2)));
                form.set_prior_bars(&bars);
                self.work.form = Some(form);
                return self.write_form(false);
            }
            Action::ShowTab(tab) => {
                return self.changed(&|_, view| (view.tab, view.picked) = (tab, None));
            }
            Action::ShowSide(side) => {
                let leaves_form =
                    std::mem::replace(&mut self.side, side) == Side::Model && side == Side::Lesson;
                self.refusal = None;
                if let Some((_, flaw)) = self.flaw.as_ref().filter(|_| leaves_form) {
                    return Err(format!("The form's last changes are not applied. {flaw}"));
                }
            }
            Action::ShowDialog(dialog) => (self.dialog, self.refusal) = (dialog, None),
            Action::Overwrite => return self.write_form(true),
            Action::Locate(span) => return Ok(Some(Effect::Select(span))),
            Action::Download(download) => return self.download(download),
            Action::Copy(text) => return Ok(Some(Effect::Tell("copy", vec![text]))),
            Action::Dismiss => (self.refusal, self.wants_overwrite) = (None, false),
            Action::Cancel => return Err("Cancelled. The run is as it was.".into()),
        }
        Ok(None)
    }

    fn leave(&mut self, branch: Option<Branch>) {
        if let Some(branch) = branch.filter(|branch| !branch.steps.is_empty()) {
            self.branches.retain(|other| *other != branch);
            self.branches.insert(0, branch);
            self.branches.truncate(8);
        }
    }

    fn switch_branch(&mut self, branch: Option<Branch>, step: usize) -> Reduced {
        self.leave(self.work.branch.clone());
        self.reached = 0;
        self.changed(&|work, view| {
            (work.branch, work.step, view.prediction, view.picked) =
                (branch.clone(), step, None, None)
        })
    }

    fn go(&self, step: usize) -> Reduced {
        let is_revealed = self.is_guessing() && step == self.work.step + 1;
        if is_revealed {
            let guesses = self.view.prediction.iter().flat_map(|prediction| &prediction.guesses);
            guesses.map(Guess::height).try_for_each(|height| height.map(drop))?;
        }
        self.changed(&|work, view| {
            (work.step, view.picked, view.prediction) =
                (step, None, view.prediction.take().filter(|_| is_revealed))
        })
    }

    fn next(&self) -> Reduced {
        if self.is_predicting && !self.is_guessing() {
            self.start_guess()
        } else {
            self.go(self.work.step + 1)
        }
    }

    fn start_guess(&self) -> Reduced {
        self.changed(&|work, view| {
            (view.prediction, view.picked) =
                (Some(Prediction { step: work.step + 1, guesses: vec![] }), None)
        })
    }

    fn guess(&mut self, column: usize, change: &dyn Fn(&mut Guess)) {
        let (columns, is_guessing) = (
            self.screen.as_ref().map_or(0, |screen| screen.chart.columns.len()),
            self.is_guessing(),
        );
        if let Some(prediction) =
            self.view.prediction.as_mut().filter(|_| is_guessing && column < columns)
        {
            prediction.guesses.resize(columns, Guess::default());
            change(&mut prediction.guesses[column]);
        }
    }

    fn attempt(&self, steps: Vec<String>, by_nature: bool) -> Reduced {
        let mut request = Request { attempt: steps, hold: self.is_predicting, ..self.request() };
        request.nature = by_nature.then(|| Work::seed_from(&self.nature()));
        (request.view.picked, request.view.prediction) = (
            None,
            self.is_predicting.then(|| Prediction { step: self.work.step + 1, guesses: vec![] }),
        );
        if self.screen.is_none() { Ok(None) } else { ask(request, Purpose::Show) }
    }

    fn run(&self, control: usize, by_nature: bool) -> Reduced {
        let Some(own) = self.controls().get(control) else { return Ok(None) };
        let mut values = Vec::new();
        for (place, argument) in own.visible().enumerate() {
            let typed = self.argument(control, place);
            values.push(match (by_nature && argument.natural, argument.choices.is_empty()) {
                (true, _) => None,
                (false, true) => Some(Number::from_field(&typed)?.plain()),
                (false, false) => Some(typed),
            });
        }
        self.attempt(vec![own.step(&values)], by_nature)
    }

    /// The first cell of the left column and the last of the right.
    fn ends(&self, one: usize, other: usize) -> Option<(String, String)> {
        let columns = &self.screen.as_ref()?.chart.columns;
        Some((
            columns.get(one.min(other))?.ends.0.clone(),
            columns.get(one.max(other))?.ends.1.clone(),
        ))
    }
}
