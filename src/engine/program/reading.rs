//! An action with Gaussian readings, which K makes possible and likely.

use super::agenda::Rest;
use super::moves::{Interpreter, Move, Search, needs_a_set};
use super::obstacle::Blocked;
use super::scope::{Scope, Spacing};
use crate::engine::eval::{forgotten, is_possible};
use crate::engine::gaussian::{Draw, Filter, Forecast, Spread};
use crate::engine::situation::{Pattern, Situation};
use crate::number::Number;
use crate::syntax::{Kind, Result, Span};

impl<'t> Interpreter<'_, 't> {
    /// Offers the action if it is possible. `passed` has its arguments.
    pub(super) fn read(
        &mut self,
        done: Pattern,
        passed: &Scope,
        mut rest: Rest,
        span: Span,
        at: &Situation,
        search: &mut Search<'t>,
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
            dice.map(|dice| move |spread: &Spread| dice.borrow_mut().draw_reading(spread));
        let filter = match Filter::run(
            eval,
            normal.as_ref().into(),
            &done,
            draw.as_mut().map(|draw| draw as Draw),
        ) {
            Err(error) if error.kind == Kind::Impossible => {
                self.block(Blocked::Reading(error), span, at);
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
            self.block(Blocked::Action(filter.done), span, at);
        }
        Ok(())
    }
}

/// The mass of each chosen reading's cell, given the readings before it.
fn mass(forecasts: &[Forecast], passed: &Scope) -> Option<Number> {
    forecasts.iter().try_fold(Number::ONE, |mass, Forecast { reading, value, spread }| match passed
        .spacing_of(reading)
    {
        Some(Spacing::Even(width)) => Some(&mass * &spread.cell(value, &width)),
        Some(Spacing::Uneven) if !spread.is_known() => None,
        // It was named, or drawn by its own odds, or is the only one that there can be.
        _ => Some(mass),
    })
}
