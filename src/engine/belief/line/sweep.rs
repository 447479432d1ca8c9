//! Cuts what a class does along a line into pieces.

use super::curve::Curve;
use super::moves::{Likelihood, MoveTarget, StretchMove};
use super::stretch::SweepError::{Failed, Unfit};
use super::stretch::{MOST_PIECES, StretchEvaluator, SweepResult};
use crate::engine::belief::class::OiClass;
use crate::engine::eval::Evaluator;
use crate::engine::situation::{ActionPattern, EvenGrid, WeightedStates};
use crate::number::Number;
use crate::syntax::{Kind, Result};
use crate::theory::{Action, Value};
use std::ops::Range;

/// No action moves further than this many cells.
const FURTHEST: i64 = 1 << 40;

/// `None` if the class does not fit this path.
pub fn pieces(
    eval: &Evaluator,
    lattice: &EvenGrid,
    worlds: &WeightedStates,
    class: &OiClass,
) -> Result<Option<Vec<StretchMove>>> {
    let may_overlap = class.0.array_windows().any(|[one, next]| one.action == next.action)
        && class.0.iter().any(ActionPattern::is_open);
    if may_overlap || !class.reads_only_the_present(eval.theory()) {
        return Ok(None);
    }
    match sweep(eval, lattice, worlds, class) {
        Err(Failed(error)) if matches!(error.kind, Kind::Interrupted | Kind::Limit) => Err(error),
        pieces => Ok(pieces.ok()),
    }
}

fn sweep(
    eval: &Evaluator,
    lattice: &EvenGrid,
    worlds: &WeightedStates,
    class: &OiClass,
) -> SweepResult<Vec<StretchMove>> {
    let mut sweep = LineSweep {
        stretch: StretchEvaluator { eval, lattice, worlds, cells: 0..0 },
        pieces: vec![],
    };
    for pattern in &class.0 {
        let action = &eval.theory().actions[pattern.action];
        for cells in &worlds.members {
            sweep.alternatives(action, &pattern.args, &mut Vec::new(), cells.clone())?;
        }
    }
    Ok(sweep.pieces)
}

struct LineSweep<'a> {
    stretch: StretchEvaluator<'a>,
    pieces: Vec<StretchMove>,
}

impl LineSweep<'_> {
    /// Chooses the arguments that come after those `chosen`, stretch by stretch.
    fn alternatives(
        &mut self,
        action: &Action,
        given: &[Value],
        chosen: &mut Vec<Curve>,
        mut cells: Range<usize>,
    ) -> SweepResult<()> {
        while !cells.is_empty() {
            self.stretch.cells = cells.clone();
            let Some(parameter) = action.parameters.get(chosen.len()) else {
                self.piece(action, chosen)?;
                cells.start = self.stretch.cells.end;
                continue;
            };
            let arg = &given[chosen.len()];
            let mut values = vec![Curve::Same(arg.clone())];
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
                self.alternatives(action, given, chosen, alike.clone())?;
                chosen.pop();
            }
            cells.start = alike.end;
        }
        Ok(())
    }

    fn piece(&mut self, action: &Action, args: &[Curve]) -> SweepResult<()> {
        self.stretch.eval.meter.spend(20)?;
        for poss in &action.poss {
            if !self.stretch.truth(poss, args)? {
                return Ok(());
            }
        }
        let (target, likelihood) = (self.target(action, args)?, self.likelihood(action, args)?);
        self.pieces.push(StretchMove { cells: self.stretch.cells.clone(), likelihood, target });
        if self.pieces.len() > MOST_PIECES { Err(Unfit) } else { Ok(()) }
    }

    fn target(&mut self, action: &Action, args: &[Curve]) -> SweepResult<MoveTarget> {
        let (stretch, mut landing) = (&mut self.stretch, None);
        for effect in &action.effects {
            if !effect.each.is_empty() || !effect.target.args.is_empty() {
                return Err(Unfit);
            }
            if effect.when.as_ref().map_or(Ok(true), |when| stretch.truth(when, args))?
                && landing.replace(stretch.curve(&effect.value, args)?).is_some()
            {
                return Err(Unfit);
            }
        }
        let EvenGrid { origin, cell } = stretch.lattice;
        let cells_to = |value: &Number| {
            let cells = (&(value - origin) / cell).to_integer();
            cells.filter(|cells| cells.abs() < FURTHEST).ok_or(Unfit)
        };
        Ok(match landing {
            None => MoveTarget::Shift(0),
            Some(Curve::Sloped { offset, slope }) if slope == *cell => {
                MoveTarget::Shift(cells_to(&offset)?)
            }
            Some(other) => MoveTarget::Cell(cells_to(&stretch.pin_number(&other)?)?),
        })
    }

    fn likelihood(&mut self, action: &Action, args: &[Curve]) -> SweepResult<Likelihood> {
        let Some(expr) = &action.likelihood else { return Ok(Likelihood::Same(Number::ONE)) };
        match self.stretch.curve(expr, args)? {
            Curve::Bell(bell) => Ok(Likelihood::Bell(bell)),
            other => {
                let same = self.stretch.pin_number(&other)?;
                if same.is_negative() { Err(Unfit) } else { Ok(Likelihood::Same(same)) }
            }
        }
    }
}
