//! Sweeps along the line, stretch by stretch, to find the moves of an Oi class.

use super::curve::CellFunction;
use super::moves::{CellDestination, CellRangeLikelihood, CellRangeTransition};
use super::stretch::LineEvaluationError::{Failed, Unfit};
use super::stretch::{CellRangeEvaluator, LineEvaluationResult, MOST_MOVES};
use crate::engine::belief::class::OiClass;
use crate::engine::eval::Evaluator;
use crate::engine::situation::{ActionPattern, EvenGrid, WeightedStates};
use crate::number::Number;
use crate::syntax::{Kind, Result};
use crate::theory::{Action, Value};
use std::ops::Range;

/// No action moves further than this many cells.
const LONGEST_MOVE: i64 = 1 << 40;

/// Returns the moves of every possible action of `class`, or `None` if the class does not fit a
/// line.
pub fn find_moves(
    eval: &Evaluator,
    grid: &EvenGrid,
    worlds: &WeightedStates,
    class: &OiClass,
) -> Result<Option<Vec<CellRangeTransition>>> {
    // An action that matched two patterns would be counted twice.
    let may_overlap = class.0.array_windows().any(|[one, next]| one.action == next.action)
        && class.0.iter().any(ActionPattern::is_open);
    if may_overlap || !class.reads_only_the_present(eval.theory()) {
        return Ok(None);
    }

    match sweep(eval, grid, worlds, class) {
        Err(Failed(error)) if matches!(error.kind, Kind::Interrupted | Kind::Limit) => Err(error),
        moves => Ok(moves.ok()),
    }
}

fn sweep(
    eval: &Evaluator,
    grid: &EvenGrid,
    worlds: &WeightedStates,
    class: &OiClass,
) -> LineEvaluationResult<Vec<CellRangeTransition>> {
    let mut sweep = LineTransitionsBuilder {
        stretch: CellRangeEvaluator { eval, grid, worlds, cells: 0..0 },
        moves: vec![],
    };
    for pattern in &class.0 {
        let action = &eval.theory().actions[pattern.action];
        for cells in &worlds.members {
            sweep.add_moves(action, &pattern.args, &mut Vec::new(), cells.clone())?;
        }
    }
    Ok(sweep.moves)
}

/// A sweep in progress, with the moves that it has found.
struct LineTransitionsBuilder<'a> {
    stretch: CellRangeEvaluator<'a>,
    moves: Vec<CellRangeTransition>,
}

impl LineTransitionsBuilder<'_> {
    /// Adds the moves over `cells` of each action whose first arguments are `chosen`. The remaining
    /// arguments come from the pattern `given`, or from the parameter's set where the pattern is
    /// open.
    fn add_moves(
        &mut self,
        action: &Action,
        given: &[Value],
        chosen: &mut Vec<CellFunction>,
        mut cells: Range<usize>,
    ) -> LineEvaluationResult<()> {
        while !cells.is_empty() {
            self.stretch.cells = cells.clone();
            let Some(parameter) = action.parameters.get(chosen.len()) else {
                self.add_move(action, chosen)?;
                cells.start = self.stretch.cells.end;
                continue;
            };

            let arg = &given[chosen.len()];
            let mut values = vec![CellFunction::Same(arg.clone())];
            if let Some(set) = &parameter.set {
                let set = self.stretch.set(set, chosen)?;
                if arg.is_open() {
                    values = self.stretch.members(set)?;
                } else if !self.stretch.contains(&set, &values[0])? {
                    values.clear();
                }
            }

            let alike = self.stretch.cells.clone();
            for value in values {
                chosen.push(value);
                self.add_moves(action, given, chosen, alike.clone())?;
                chosen.pop();
            }
            cells.start = alike.end;
        }
        Ok(())
    }

    /// Adds the move of one action over the current stretch, if the action is possible there.
    fn add_move(&mut self, action: &Action, args: &[CellFunction]) -> LineEvaluationResult<()> {
        self.stretch.eval.meter.spend(20)?;
        for poss in &action.poss {
            if !self.stretch.truth(poss, args)? {
                return Ok(());
            }
        }

        let target = self.target(action, args)?;
        let likelihood = self.likelihood(action, args)?;
        self.moves.push(CellRangeTransition {
            cells: self.stretch.cells.clone(),
            likelihood,
            target,
        });
        if self.moves.len() > MOST_MOVES { Err(Unfit) } else { Ok(()) }
    }

    /// Returns where the action's effects send the cells of the current stretch.
    fn target(
        &mut self,
        action: &Action,
        args: &[CellFunction],
    ) -> LineEvaluationResult<CellDestination> {
        let stretch = &mut self.stretch;
        let mut landing = None;
        for effect in &action.effects {
            if !effect.each.is_empty() || !effect.target.args.is_empty() {
                return Err(Unfit);
            }
            let applies =
                effect.when.as_ref().map_or(Ok(true), |when| stretch.truth(when, args))?;
            if !applies {
                continue;
            }
            let value = stretch.curve(&effect.value, args)?;
            // Two effects may conflict, which is for the general update to report.
            if landing.replace(value).is_some() {
                return Err(Unfit);
            }
        }

        let EvenGrid { origin, cell } = stretch.grid;
        let cells_to = |value: &Number| {
            let cells = (&(value - origin) / cell).to_integer();
            cells.filter(|cells| cells.abs() < LONGEST_MOVE).ok_or(Unfit)
        };
        Ok(match landing {
            None => CellDestination::Shift(0),
            Some(CellFunction::Sloped { offset, slope }) if slope == *cell => {
                CellDestination::Shift(cells_to(&offset)?)
            }
            Some(other) => CellDestination::Cell(cells_to(&stretch.number_at_first_cell(&other)?)?),
        })
    }

    fn likelihood(
        &mut self,
        action: &Action,
        args: &[CellFunction],
    ) -> LineEvaluationResult<CellRangeLikelihood> {
        let Some(expr) = &action.likelihood else {
            return Ok(CellRangeLikelihood::Same(Number::ONE));
        };
        match self.stretch.curve(expr, args)? {
            CellFunction::Bell(bell) => Ok(CellRangeLikelihood::Bell(bell)),
            other => {
                let same = self.stretch.number_at_first_cell(&other)?;
                if same.is_negative() { Err(Unfit) } else { Ok(CellRangeLikelihood::Same(same)) }
            }
        }
    }
}
