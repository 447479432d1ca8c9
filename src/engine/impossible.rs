//! Why a step is impossible, and what was possible instead.

use super::moves::too_many_actions;
use super::{Engine, Pattern, Point, Situation, State};
use crate::number::Number;
use crate::syntax::{Diagnostic, Kind, Operator as O, Result, Span};
use crate::theory::{Expr, Op, Value};
use itertools::Itertools;

/// The most situations, and the most actions, that are tried to find what was possible.
const SAMPLE: usize = 20_000;
const TRIES: usize = 300_000;

/// Where the executions that got furthest were stopped.
pub(super) struct Obstacle {
    /// The action that was not possible, if it was an action.
    tried: Option<Pattern>,
    span: Span,
    is_loop: bool,
    points: Vec<Point>,
    is_whole: bool,
}

impl Obstacle {
    pub fn note(
        known: &mut Option<Obstacle>,
        tried: Option<Pattern>,
        program: &Expr,
        at: &Situation,
    ) {
        let is_loop = program.is(O::While) || matches!(program.op, Op::Proc(_));
        match known {
            Some(old)
                if old.span == program.span && old.points[0].layout.time == at.layout.time =>
            {
                if let (Some(old), Some(tried)) = (&mut old.tried, &tried) {
                    old.widen(tried);
                }
                old.is_whole &= old.points.len() < SAMPLE;
                if old.is_whole && old.points[old.points.len() - 1].row != at.row {
                    old.points.push(at.to_point());
                }
            }
            Some(old)
                if (old.points[0].layout.time, !old.is_loop) >= (at.layout.time, !is_loop) => {}
            _ => {
                *known = Some(Obstacle {
                    tried,
                    span: program.span,
                    is_loop,
                    points: vec![at.to_point()],
                    is_whole: true,
                })
            }
        }
    }
}

impl Engine {
    /// For an action that no candidate allows.
    pub(super) fn explain_for_all(
        &mut self,
        tried: &Pattern,
        span: Span,
        state: &State,
    ) -> Box<Diagnostic> {
        let mut points = Vec::new();
        let sampled =
            self.each_world(&state.candidates, Some(&state.belief), 0, &mut |_, at, _| {
                points.push(at.to_point());
                Ok(points.len() < SAMPLE)
            });
        let is_whole = points.len() < SAMPLE;
        sampled.err().unwrap_or_else(|| {
            self.explain(
                Some(Obstacle {
                    tried: Some(tried.clone()),
                    span,
                    is_loop: false,
                    points,
                    is_whole,
                }),
                state,
            )
        })
    }

    pub(super) fn explain(&mut self, obstacle: Option<Obstacle>, state: &State) -> Box<Diagnostic> {
        let span = self.statement;
        let error = match &obstacle {
            Some(obstacle @ Obstacle { tried: Some(tried), .. }) => {
                self.refusal(tried, obstacle, state).unwrap_or_else(|error| error)
            }
            Some(Obstacle { is_loop: true, .. }) => too_many_actions(span),
            _ => Kind::Impossible.at(
                span,
                "No execution of this program gets past its tests",
                "Weaken the test, or take another step first.",
            ),
        };
        match obstacle {
            Some(Obstacle { span: place, .. }) if error.related.is_none() && place != span => {
                error.beside(place)
            }
            _ => error,
        }
    }

    fn refusal(
        &mut self,
        tried: &Pattern,
        obstacle: &Obstacle,
        state: &State,
    ) -> Result<Box<Diagnostic>> {
        let theory = self.theory.clone();
        let action = &theory.actions[tried.action];
        let subject = match state.candidates.len() {
            all if all == state.belief.worlds.len() => "No situation in K allows",
            1 => "The actual situation does not allow",
            _ => "No candidate for the actual situation allows",
        };
        let shown = tried.show(&theory);
        for (place, parameter) in
            action.parameters.iter().enumerate().filter(|(place, _)| !tried.args[*place].is_open())
        {
            let (values, is_whole) = self.possible_values(tried, place, obstacle)?;
            if values.is_empty() {
                continue;
            }
            let (listed, given) = (theory.show_all(&values), theory.show(&tried.args[place]));
            let step = values
                .windows(2)
                .map(|pair| pair[1].number() - pair[0].number())
                .min()
                .filter(|step| !step.is_integer());
            let others = step
                .map_or(String::new(), |step| format!(", in steps of {}", step.plain()))
                + if is_whole && obstacle.is_whole { "" } else { ", among others" };
            let (cause, remedy) = match (
                action.effects.is_empty() && !theory.is_hidden(tried.action, place),
                values.len(),
            ) {
                (true, 1) => (
                    format!("{subject} a reading of {given}"),
                    format!("Only the reading {listed} is possible{others}."),
                ),
                (true, _) => (
                    format!("{subject} a reading of {given}"),
                    format!("Readings {listed} are possible{others}."),
                ),
                _ => (
                    format!("{subject} {shown}"),
                    format!("It is possible with {} = {listed}{others}.", parameter.name),
                ),
            };
            return Ok(Kind::Impossible.at(self.statement, &cause, &remedy));
        }
        let error = Kind::Impossible.at(
            self.statement,
            &format!("{subject} {shown}"),
            "Its precondition is false. Take another action, or other arguments.",
        );
        Ok(error.beside(action.poss.first().map_or(action.span, |poss| poss.span)))
    }

    /// The values of one argument that would make the action possible, and whether those are all.
    fn possible_values(
        &mut self,
        tried: &Pattern,
        place: usize,
        obstacle: &Obstacle,
    ) -> Result<(Vec<Value>, bool)> {
        let theory = self.theory.clone();
        let parameters = &theory.actions[tried.action].parameters;
        if tried
            .args
            .iter()
            .zip(parameters)
            .any(|(arg, parameter)| arg.is_open() && parameter.set.is_none())
        {
            return Ok((vec![], false));
        }
        // With no set to go through, nearby whole numbers or the members of the type are tried.
        let guesses = match (&parameters[place].set, &tried.args[place]) {
            (Some(_), _) => vec![Value::Open],
            (None, Value::Number(given)) => (-100..=100)
                .map(|by: i64| Value::Number(&given.floor() + &Number::from(by)))
                .collect(),
            (None, _) => {
                theory.parameter_choices(&theory.actions[tried.action].name).swap_remove(place)
            }
        };
        let (mut pattern, mut found, mut tries) = (tried.clone(), Vec::new(), 0);
        for (point, guess) in
            obstacle.points.iter().flat_map(|point| guesses.iter().map(move |guess| (point, guess)))
        {
            pattern.args[place] = guess.clone();
            let result = self.each_possible(&pattern, &point.at(), &mut |engine, at| {
                found.push(engine.args(tried.action, at)[place].clone());
                Ok(())
            });
            // A guess may break the theory in a way that the user never asked about.
            result.or_else(|error| if error.kind == Kind::Model { Ok(()) } else { Err(error) })?;
            tries += 1;
            if found.len() + tries > TRIES {
                return Ok((found.iter().cloned().sorted().dedup().collect_vec(), false));
            }
        }
        let at_edge = guesses.len() > 200
            && [&guesses[0], &guesses[200]].iter().any(|edge| found.contains(edge));
        Ok((found.iter().cloned().sorted().dedup().collect_vec(), !at_edge))
    }
}
