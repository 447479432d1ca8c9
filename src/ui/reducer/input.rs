//! Keys, switches, and what is typed or chosen.

use super::*;

impl State {
    pub(super) fn key(&mut self, key: &str) -> Reduced {
        let action = match key {
            "ArrowLeft" | "ArrowRight" if self.shows("controls") && !self.moves().is_empty() => {
                Action::Advance(if key == "ArrowLeft" { -1 } else { 1 })
            }
            "n" | "y" | "PageDown" | "ArrowRight" => Action::Next,
            "b" | "PageUp" | "ArrowLeft" => Action::Back,
            "z" | "u" => Action::Undo,
            "r" => Action::Reset,
            "s" if let Some(sensor) = self.first_sensor() => Action::Run(sensor, true),
            "e" if let Some(now) = self.chosen_move() => {
                let other = self
                    .moves()
                    .into_iter()
                    .find(|other| self.controls()[*other].role != self.controls()[now].role);
                Action::Type(Input::MoveKind, other.unwrap_or(now).to_string())
            }
            _ => return Ok(None),
        };
        self.apply(action)
    }

    pub(super) fn flip(&mut self, switch: Switch) -> Reduced {
        match switch {
            Switch::Robot => self.hides_robot ^= true,
            Switch::Options => self.shows_options ^= true,
            Switch::Keys => self.ignores_keys ^= true,
            Switch::SlideSized => self.is_slide_sized ^= true,
            Switch::InK(column) => self.guess(column, &|guess| {
                *guess = Guess {
                    is_in_k: !guess.is_in_k,
                    bel: if guess.is_in_k { String::new() } else { guess.bel.clone() },
                }
            }),
            Switch::Decimals => return self.changed(&|_, view| view.decimals ^= true),
            Switch::Predicting => {
                self.is_predicting ^= true;
                let has_next = self.screen.as_ref().is_some_and(|screen| screen.next.is_some());
                return if self.is_predicting && has_next {
                    self.start_guess()
                } else {
                    self.changed(&|_, view| view.prediction = None)
                };
            }
        }
        Ok(None)
    }

    pub(super) fn type_in(&mut self, input: Input, text: String) -> Reduced {
        match input {
            Input::Lesson => {
                let work = if Work::is_link(&text) {
                    Work::from_link(&text)?
                } else {
                    Work { seed: self.work.seed, ..Work::new(Lesson::find(&text)?.source) }
                };
                self.side = Side::Lesson;
                self.apply(Action::Open(Box::new(work)))
            }
            Input::Step => self.go(text.parse().unwrap_or(0)),
            Input::Source => {
                (self.is_generated, self.flaw) = (false, None);
                self.edit(line_ends(&text))
            }
            Input::Form(field) => {
                self.work.form.get_or_insert_default().set(field, &text);
                self.write_form(false)
            }
            Input::Knob(knob) => {
                let Some(span) = self
                    .screen
                    .as_ref()
                    .and_then(|screen| screen.knobs.get(knob))
                    .map(|knob| knob.span)
                else {
                    return Ok(None);
                };
                if self.work.draft.is_some() {
                    return Err("The edited text does not run yet. Mend it first.".into());
                }
                let source = &self.work.source;
                let edited =
                    [&source[..span.range().start], &text, &source[span.range().end..]].concat();
                // The answers were to questions about other numbers.
                self.work.responses.clear();
                self.typed.retain(|typed| !matches!(typed.0, Input::Quiz(_)));
                self.edit(edited)
            }
            Input::Axis => self.changed(&|_, view| {
                *view = View {
                    axis: Some(text.clone()),
                    tab: view.tab,
                    decimals: view.decimals,
                    ..View::default()
                }
            }),
            Input::Split => self.changed(&|_, view| view.split = Some(text.clone())),
            Input::Picked => self.changed(&|_, view| view.picked = text.parse().ok()),
            Input::Theme => self.set("theme", text),
            Input::Guess(column) => {
                let is_positive = Number::from_field(&text).is_ok_and(|bel| bel.is_positive());
                self.guess(column, &|guess| {
                    (guess.bel, guess.is_in_k) = (text.clone(), guess.is_in_k || is_positive)
                });
                Ok(None)
            }
            _ => {
                self.set_typed(input, Some(text));
                Ok(None)
            }
        }
    }

    pub(super) fn submit(&mut self, input: Input) -> Reduced {
        let text = self.typed(input).unwrap_or("").trim().to_owned();
        match input {
            Input::Amount => self.apply(Action::Advance(1)),
            Input::Argument(control, _) => self.run(control, false),
            Input::Question if !text.is_empty() => {
                self.set_typed(input, None);
                self.add_question(text)
            }
            Input::Quiz(number) if !text.is_empty() => self.changed(&|work, _| {
                work.responses.resize(work.responses.len().max(number + 1), String::new());
                work.responses[number].clone_from(&text);
            }),
            _ => Ok(None),
        }
    }

    pub(super) fn with_questions(&self, change: &dyn Fn(&mut Vec<String>)) -> Reduced {
        let mut questions: Vec<String> = self
            .screen
            .iter()
            .flat_map(|screen| &screen.asked)
            .map(|asked| asked.question.clone())
            .collect();
        change(&mut questions);
        if questions.len() > crate::QUESTIONS {
            return Err(format!(
                "Ask holds up to {} questions. Remove one first.",
                crate::QUESTIONS
            ));
        }
        self.changed(&|work, _| work.questions = Some(questions.clone()))
    }

    pub(super) fn add_question(&self, question: String) -> Reduced {
        self.with_questions(&|questions| {
            questions.extend((!questions.contains(&question)).then(|| question.clone()))
        })
    }

    pub(super) fn set(&mut self, name: &str, value: String) -> Reduced {
        match name {
            "panels" => {
                self.options.panels = value
                    .to_ascii_lowercase()
                    .split([' ', ','])
                    .filter(|panel| !panel.is_empty())
                    .map(String::from)
                    .collect()
            }
            "layout" => self.options.compact = value == "compact",
            "theme" => self.options.theme = value,
            "prefers" => self.options.prefers_dark = value == "dark",
            "base" => self.options.base = value,
            "nature" => self.set_typed(Input::Nature, Some(value)),
            "notice" => self.notice = Some(value),
            "shelf" => {
                self.options.shelf = value
                    .split('\n')
                    .filter_map(|line| line.split_once(' '))
                    .map(|(link, title)| (title.into(), link.into()))
                    .collect()
            }
            "step" => {
                return self
                    .go(value.trim().parse().map_err(|_| {
                        format!("The step must be a whole number, not “{value}”.")
                    })?);
            }
            "seed" => {
                self.set_typed(Input::Nature, None);
                return self.changed(&|work, _| {
                    (work.seed, work.responses) =
                        ((!value.is_empty()).then(|| Work::seed_from(&value)), vec![])
                });
            }
            "go" => {
                return self.go(if value == "back" {
                    self.work.step.saturating_sub(1)
                } else {
                    self.work.step + 1
                });
            }
            "reset" => return self.apply(Action::Reset),
            _ => {}
        }
        Ok(None)
    }
}
