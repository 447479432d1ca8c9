//! Exercises that mark themselves: an author's quizzes, and predictions of any step.

use super::bins::{Bins, shown_share};
use super::screen::words;
use super::session::Run;
use super::timeline::caught;
use super::{Sheet, Work};
use crate::engine::{Answer, State, Trace};
use crate::number::Number;
use crate::syntax::{Command, Diagnostic, Kind, Result, Span};
use crate::theory::{Theory, Value};
use borsh::{BorshDeserialize, BorshSerialize};

/// The most bars that a student is asked to draw.
pub(super) const COLUMNS: usize = 24;
/// How far a drawn bar may be from the truth.
const SLACK: f64 = 0.03;

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Quiz {
    /// Its place among all the scenario's quizzes.
    pub number: usize,
    pub prompt: String,
    /// The answers to choose among, or none if it is typed.
    pub choices: Vec<String>,
    pub hint: String,
    pub response: String,
    pub is_right: Option<bool>,
    pub feedback: String,
}

/// What the student expects of one column.
#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Guess {
    pub is_in_k: bool,
    pub bel: String,
}

#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Prediction {
    /// The step that is predicted. It is judged once that step is in view.
    pub step: usize,
    pub guesses: Vec<Guess>,
}

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Verdict {
    pub has_k_right: bool,
    pub has_bel_right: bool,
    pub feedback: Vec<String>,
}

impl Guess {
    /// The height of the bar. A blank is 0.
    pub fn height(&self) -> std::result::Result<f64, String> {
        if self.bel.trim().is_empty() {
            Ok(0.0)
        } else {
            Number::from_field(&self.bel).map(|bel| bel.to_f64().clamp(-1e6, 1e6))
        }
    }
}

pub(super) fn no_next_step(span: Span) -> Box<Diagnostic> {
    Kind::Model.at(
        span,
        "This quiz asks about the next step, but there is none",
        "Add a 'do' after it, or remove 'next'.",
    )
}

/// A fraction must be equal. A decimal may be off by 0.5%, or by 0.005 if that is under 5%.
fn is_close(typed: &str, given: &Number, truth: &Number) -> bool {
    let (gap, size) = ((given - truth).abs().to_f64(), truth.abs().to_f64());
    let may_round =
        !truth.is_exact() || (typed.contains(['.', ',', '%', 'e']) && !truth.is_integer());
    given.cmp(truth).is_eq()
        || (may_round
            && gap > 0.0
            && gap <= (0.005 * size).max(0.005f64.min(0.05 * size)) + 1e-12 * size)
}

/// Whether the response is right, or why it cannot be read.
fn mark(typed: &str, truth: &Answer, theory: &Theory) -> std::result::Result<bool, String> {
    let is_named = |value: &Value, word: &str| match value {
        Value::Bool(truth) => [["no", "false"], ["yes", "true"]][usize::from(*truth)]
            .iter()
            .any(|name| name.eq_ignore_ascii_case(word)),
        _ => theory.show(value).eq_ignore_ascii_case(word),
    };
    match truth {
        Answer::Value(Value::Number(truth)) => {
            Ok(is_close(typed, &Number::from_field(typed)?, truth))
        }
        Answer::Value(value) => Ok(is_named(value, typed.trim())),
        Answer::Values(values) if matches!(values[0], Value::Number(_)) => {
            let truth: Vec<Number> = values.iter().map(|value| value.number().clone()).collect();
            let step =
                truth.windows(2).map(|pair| &pair[1] - &pair[0]).fold(Number::ONE, Number::min);
            Ok(Sheet::members(&Sheet::stretches(typed)?, &step)? == truth)
        }
        Answer::Values(values) => {
            let words: Vec<&str> = typed
                .split([',', ' ', ';', '{', '}'])
                .filter(|word| !word.is_empty() && *word != "and")
                .collect();
            Ok(values.iter().all(|value| words.iter().any(|word| is_named(value, word)))
                && words.iter().all(|word| values.iter().any(|value| is_named(value, word))))
        }
        Answer::Undetermined => Ok(typed.trim().eq_ignore_ascii_case("undetermined")),
    }
}

/// A quiz of the script, with its answer worked out.
pub(super) struct Key {
    step: usize,
    place: usize,
    truth: Result<Answer>,
}

impl Run {
    /// Works out every quiz along the script, wherever the student has gone since.
    pub(super) fn work_out_keys(&mut self) -> Result<Vec<Key>> {
        let mut keys = Vec::new();
        for (step, statements) in self.script.clone().iter().enumerate() {
            for (place, (command, span)) in statements.iter().enumerate() {
                let Command::Quiz { next, answer, .. } = command else { continue };
                let truth =
                    match self.main.frames[step].answers.iter().find(|answer| answer.0 == place) {
                        Some((_, truth)) => truth.clone(),
                        None if *next && step + 1 == self.script.len() => Err(no_next_step(*span)),
                        None => caught(
                            self.main
                                .state(step + usize::from(*next))
                                .and_then(|state| self.main.engine.answer(answer, &state)),
                        )?,
                    };
                keys.push(Key { step, place, truth });
            }
        }
        Ok(keys)
    }

    /// The quizzes of the step in view, and the score over all of them.
    pub(super) fn quizzes(
        &mut self,
        work: &Work,
        state: &State,
    ) -> Result<(Vec<Quiz>, (usize, usize))> {
        let (mut quizzes, mut right) = (Vec::new(), 0);
        let keys = self.keys.as_deref().unwrap_or_default();
        for (number, key) in keys.iter().enumerate() {
            let response = work.responses.get(number).cloned().unwrap_or_default();
            let marked = key
                .truth
                .as_ref()
                .map_err(|error| error.sentences())
                .and_then(|truth| mark(&response, truth, &self.theory));
            right += usize::from(marked == Ok(true));
            let Command::Quiz { prompt, answer, .. } = &self.script[key.step][key.place].0 else {
                continue;
            };
            if key.step != work.step || self.path[key.step].0.is_some() {
                continue;
            }
            let (choices, hint) = match &key.truth {
                Ok(Answer::Value(Value::Bool(_))) => (vec!["yes".into(), "no".into()], ""),
                Ok(Answer::Value(Value::Number(_))) => (vec![], "a fraction or a decimal"),
                Ok(Answer::Values(_)) => (vec![], "values, like 1, 4 to 6"),
                _ => (vec![], "a name"),
            };
            let feedback = match (&marked, &key.truth) {
                (_, Err(error)) => error.sentences(),
                _ if response.is_empty() => String::new(),
                (Ok(true), Ok(truth)) if choices.is_empty() => {
                    format!("Right: {}.", words::answer(Some(answer), truth, &self.theory))
                }
                (Ok(true), _) => "Right.".into(),
                (Ok(false), _) => "Not yet. Try again, or look at the step and come back.".into(),
                (Err(unreadable), _) => unreadable.clone(),
            };
            let prompt = caught(words::fill(prompt, &mut self.main.engine, state))?
                .unwrap_or_else(|error| error.sentences());
            let is_right = marked.ok().filter(|_| !response.is_empty());
            quizzes.push(Quiz {
                number,
                prompt,
                choices,
                hint: hint.into(),
                response,
                is_right,
                feedback,
            });
        }
        Ok((quizzes, (right, keys.len())))
    }

    /// Compares a guess with the truth, and with what each known mistake would have given.
    pub(super) fn judge(&mut self, prediction: &Prediction, bins: &Bins) -> Result<Verdict> {
        let (state, traces) =
            (self.main.state(prediction.step)?, self.main.traces(prediction.step, 50)?);
        let engine = &self.main.engine;
        let truth = bins.beliefs(engine, &state.belief.worlds);
        let guess = |bin: usize| prediction.guesses.get(bin).cloned().unwrap_or_default();
        let drawn: Vec<f64> =
            (0..bins.len()).map(|bin| guess(bin).height().unwrap_or(0.0)).collect();
        let bel: Vec<f64> =
            truth.iter().map(|bel| bel.as_ref().map_or(0.0, Number::to_f64)).collect();
        let fits = |bars: &[f64], scale: f64| {
            drawn.iter().zip(bars).all(|(drawn, bar)| (drawn / scale - bar).abs() <= SLACK)
        };
        let listed = |test: &dyn Fn(usize) -> bool| {
            (0..bins.len())
                .filter(|bin| test(*bin))
                .take(8)
                .map(|bin| bins.label(engine, bin))
                .collect::<Vec<_>>()
                .join("; ")
        };

        let (missed, kept) = (
            listed(&|bin| truth[bin].is_some() && !guess(bin).is_in_k),
            listed(&|bin| truth[bin].is_none() && guess(bin).is_in_k),
        );
        let has_k_right = missed.is_empty() && kept.is_empty();
        let mut feedback = vec![if has_k_right {
            "K is right.".into()
        } else if (0..bins.len())
            .all(|bin| guess(bin).is_in_k == truth[bin].as_ref().is_some_and(Number::is_positive))
        {
            format!(
                "You dropped what has Bel = 0 from K ({missed}). K never looks at weights: only Poss removes a situation."
            )
        } else {
            let part = |list: &str, what: &str| {
                if list.is_empty() { String::new() } else { format!(" {what}: {list}.") }
            };
            format!(
                "K is not quite right.{}{}",
                part(&missed, "Also in K"),
                part(&kept, "Not in K")
            )
        }];

        let (has_bel_right, sum) = (fits(&bel, 1.0), drawn.iter().sum::<f64>());
        let is_whole = traces.len() == self.main.frames[prediction.step].deeds.len();
        let would_give = |slip| {
            is_whole
                && self
                    .mistaken(&traces, bins, slip)
                    .is_some_and(|bars| sum > 0.0 && fits(&bars, sum))
        };
        feedback.push(if has_bel_right {
            "Bel is right.".into()
        } else if sum > 0.0 && fits(&bel, sum) {
            format!("You did not normalise. Your bars have the right shape but sum to {}: divide each by that total.", crate::number::fixed(sum, 2))
        } else if would_give(Slip::IgnoredPrior) {
            "You ignored the prior. Your bars follow the likelihood alone, but each ℓ multiplies the belief that was there before.".into()
        } else if would_give(Slip::ForgotNoise) {
            "You forgot the move's noise. You shifted each bar whole, but each spreads over every outcome, in proportion to ℓ.".into()
        } else {
            format!("Bel is off at {}. The Why table has the arithmetic.", listed(&|bin| (drawn[bin] - bel[bin]).abs() > SLACK))
        });
        Ok(Verdict { has_k_right, has_bel_right, feedback })
    }

    /// The bars that the step's own transitions give when one thing is done wrong.
    fn mistaken(&self, traces: &[Trace], bins: &Bins, slip: Slip) -> Option<Vec<f64>> {
        let (start, end) = (&traces.first()?.before.worlds, &traces.last()?.after.worlds);
        let mut weights = vec![0.0; start.members.last()?.end];
        for index in start.indices() {
            weights[index] = if slip == Slip::IgnoredPrior {
                1.0
            } else {
                shown_share(start, &start.weight(index)).to_f64()
            };
        }
        for trace in traces {
            let is_move = trace.class.0.iter().any(|pattern| self.shifts_bins(pattern.action));
            let mut next = vec![0.0; trace.after.worlds.members.last()?.end];
            for outcomes in trace.transitions.as_ref()?.chunk_by(|a, b| a.from == b.from) {
                // Without its noise a move has one outcome: the one that repeats the command, or else the likeliest.
                let as_told = outcomes.iter().find(
                    |outcome| matches!(&outcome.action.args[..], [told, done] if told == done),
                );
                let meant =
                    as_told.or(outcomes.iter().max_by_key(|outcome| &outcome.likelihood))?;
                if slip == Slip::ForgotNoise && is_move {
                    next[meant.to] += weights[meant.from];
                } else {
                    outcomes.iter().for_each(|outcome| {
                        next[outcome.to] += weights[outcome.from] * outcome.likelihood.to_f64()
                    });
                }
            }
            weights = next;
        }
        let (mut bars, total) = (
            vec![0.0; bins.len()],
            Some(weights.iter().sum::<f64>()).filter(|total| total.is_normal())?,
        );
        for index in end.indices() {
            if let Some(bin) = bins.of(&self.main.engine, end, index) {
                bars[bin] += weights[index] / total;
            }
        }
        Some(bars)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Slip {
    IgnoredPrior,
    ForgotNoise,
}
