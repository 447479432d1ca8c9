//! Offers an action with Gaussian readings, whose possibility and likelihood come from K.

use super::continuation::Continuation;
use super::moves::{Interpreter, MoveSearch, ProgramMove, needs_a_set};
use super::obstacle::BlockReason;
use super::scope::{PiDomainSpacing, Scope};
use crate::engine::eval::{forgotten, is_possible};
use crate::engine::gaussian::{
    KalmanFilter, ReadingSampler, ReadingWithPredictedNormal, ScalarNormal,
};
use crate::engine::situation::{ActionPattern, Situation};
use crate::number::Number;
use crate::syntax::{Kind, Result, Span};

impl<'t> Interpreter<'_, 't> {
    /// Offers the action `done` if it is possible, with the probability of its readings.
    ///
    /// `passed` holds its arguments. Nature draws any reading that is still unbound, which is an
    /// error outside a simulation and inside a look-ahead.
    pub(super) fn offer_reading(
        &mut self,
        done: ActionPattern,
        passed: &Scope,
        mut rest: Continuation,
        span: Span,
        at: &Situation,
        search: &mut MoveSearch<'t>,
    ) -> Result<()> {
        let eval = self.updater.eval;
        let rng = self.rng.filter(|_| search.sought.is_none());
        let action = &eval.theory().actions[done.action];
        if passed.unbound_variables().any(|(index, _)| rng.is_none() || !action.can_draw(index)) {
            let mut error = needs_a_set(span);
            error.remedy +=
                " In a step of the script, a seed will do instead: nature then draws the reading.";
            return Err(error);
        }

        let normal = at.require_belief(span)?.gaussian.as_ref().ok_or_else(|| forgotten(span))?;
        let mut draw =
            rng.map(|rng| move |spread: &ScalarNormal| rng.borrow_mut().draw_reading(spread));
        let sampler = draw.as_mut().map(|draw| draw as ReadingSampler);
        let filter = match KalmanFilter::run(eval, normal.as_ref().into(), &done, sampler) {
            Err(error) if error.kind == Kind::Impossible => {
                self.block(BlockReason::Reading(error), span, at);
                return Ok(());
            }
            filter => filter?,
        };

        for (index, unbound) in passed.unbound_variables() {
            rest = self.table.bind(rest, unbound, &filter.done.args[index], eval.meter)?;
            search.found.was_drawn = true;
        }

        if is_possible(eval, &filter.done, at)? {
            search
                .offer(ProgramMove::Act(filter.done, reading_mass(&filter.readings, passed)), rest);
        } else {
            self.block(BlockReason::Action(filter.done), span, at);
        }
        Ok(())
    }
}

/// Returns the product of the masses of the chosen readings' cells, each given the readings before
/// it. Returns `None` if an uncertain reading was chosen from an unevenly spaced set.
fn reading_mass(readings: &[ReadingWithPredictedNormal], passed: &Scope) -> Option<Number> {
    readings.iter().try_fold(
        Number::ONE,
        |mass, ReadingWithPredictedNormal { reading, value, spread }| {
            match passed.spacing_of(reading) {
                Some(PiDomainSpacing::Even(width)) => Some(&mass * &spread.cell(value, &width)),
                Some(PiDomainSpacing::Uneven) if !spread.is_known() => None,
                // The reading was named, or drawn by nature, or is the only one that there can be.
                _ => Some(mass),
            }
        },
    )
}
