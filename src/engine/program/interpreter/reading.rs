//! An action with Gaussian readings, which K makes possible and likely.

use super::agenda::Continuation;
use super::moves::{Interpreter, Move, MoveSearch, needs_a_set};
use super::obstacle::BlockReason;
use super::scope::{Scope, ValueSpacing};
use crate::engine::eval::{forgotten, is_possible};
use crate::engine::gaussian::{KalmanFilter, PredictedReading, ReadingSampler, ScalarNormal};
use crate::engine::situation::{ActionPattern, Situation};
use crate::number::Number;
use crate::syntax::{Kind, Result, Span};

impl<'t> Interpreter<'_, 't> {
    /// Offers the action if it is possible. `passed` has its arguments.
    pub(super) fn read(
        &mut self,
        done: ActionPattern,
        passed: &Scope,
        mut rest: Continuation,
        span: Span,
        at: &Situation,
        search: &mut MoveSearch<'t>,
    ) -> Result<()> {
        let (eval, dice) = (self.updater.eval, self.dice.filter(|_| search.sought.is_none()));
        let action = &eval.theory().actions[done.action];
        if passed.holes().any(|(place, _)| dice.is_none() || !action.can_draw(place)) {
            let mut error = needs_a_set(span);
            error.remedy +=
                " In a step of the script, a seed will do instead: nature then draws the reading.";
            return Err(error);
        }
        let normal = at.own_belief(span)?.gaussian.as_ref().ok_or_else(|| forgotten(span))?;
        let mut draw =
            dice.map(|dice| move |spread: &ScalarNormal| dice.borrow_mut().draw_reading(spread));
        let filter = match KalmanFilter::run(
            eval,
            normal.as_ref().into(),
            &done,
            draw.as_mut().map(|draw| draw as ReadingSampler),
        ) {
            Err(error) if error.kind == Kind::Impossible => {
                self.block(BlockReason::Reading(error), span, at);
                return Ok(());
            }
            filter => filter?,
        };
        for (place, hole) in passed.holes() {
            rest = self.agenda.fill(rest, hole, &filter.done.args[place], eval.meter)?;
            search.found.was_drawn = true;
        }
        if is_possible(eval, &filter.done, at)? {
            search.offer(Move::Act(filter.done, mass(&filter.forecasts, passed)), rest);
        } else {
            self.block(BlockReason::Action(filter.done), span, at);
        }
        Ok(())
    }
}

/// The mass of each chosen reading's cell, given the readings before it.
fn mass(forecasts: &[PredictedReading], passed: &Scope) -> Option<Number> {
    forecasts.iter().try_fold(Number::ONE, |mass, PredictedReading { reading, value, spread }| {
        match passed.spacing_of(reading) {
            Some(ValueSpacing::Even(width)) => Some(&mass * &spread.cell(value, &width)),
            Some(ValueSpacing::Uneven) if !spread.is_known() => None,
            // It was named, or drawn by its own odds, or is the only one that there can be.
            _ => Some(mass),
        }
    })
}
