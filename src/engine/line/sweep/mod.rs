//! Evaluates an action's clauses for a whole stretch of cells at once.
//!
//! Each value is a function of the cell number. Every decision taken at the first cell shortens
//! the stretch to the cells that would decide the same way. At worst a stretch is one cell long.

mod sets;

use super::{Bell, Likelihood, Piece, Target};
use crate::engine::eval::holds;
use crate::engine::{Class, Engine, Lattice, Pattern, Situation, Worlds};
use crate::number::Number;
use crate::syntax::{Diagnostic, Operator as O};
use crate::theory::{Action, Expr, Function, Op, Value};
use std::cmp::Ordering;
use std::ops::Range;

/// With no diagnostic, the action simply does not fit this path.
type Result<T> = std::result::Result<T, Option<Box<Diagnostic>>>;

/// More pieces than this would cost more than the general update.
const MOST_PIECES: usize = 1_000_000;

/// A value as a function of the cell number i.
#[derive(Clone)]
enum Curve {
    Same(Value),
    /// `offset + slope · i`, with a slope that is not 0.
    Line(Number, Number),
    Bell(Box<Bell>),
}

enum Curves {
    List(Vec<Curve>),
    /// First, last and step. An interval has no step.
    Between(Curve, Curve, Option<Number>),
}

fn line(offset: Number, slope: Number) -> Curve {
    if slope.is_zero() { Curve::Same(Value::Number(offset)) } else { Curve::Line(offset, slope) }
}

impl Curve {
    /// Offset and slope, for an exact number or a line.
    fn parts(&self) -> Option<(&Number, &Number)> {
        match self {
            Curve::Same(Value::Number(number)) if number.is_exact() => {
                Some((number, &Number::Small(0, 1)))
            }
            Curve::Line(offset, slope) => Some((offset, slope)),
            _ => None,
        }
    }

    fn minus(&self, other: &Curve) -> Option<Curve> {
        let ((a, b), (c, d)) = (self.parts()?, other.parts()?);
        Some(line(a - c, b - d))
    }
}

struct Sweep<'a> {
    engine: &'a mut Engine,
    lattice: &'a Lattice,
    worlds: &'a Worlds,
    /// The cells for which everything decided so far holds.
    cells: Range<usize>,
    pieces: Vec<Piece>,
}

impl Engine {
    pub(super) fn sweep(
        &mut self,
        lattice: &Lattice,
        worlds: &Worlds,
        class: &Class,
    ) -> Result<Vec<Piece>> {
        let theory = self.theory.clone();
        let mut sweep = Sweep { engine: self, lattice, worlds, cells: 0..0, pieces: Vec::new() };
        for pattern in &class.0 {
            for cells in &worlds.members {
                sweep.alternatives(
                    &theory.actions[pattern.action],
                    pattern,
                    &mut Vec::new(),
                    cells.clone(),
                )?;
            }
        }
        Ok(sweep.pieces)
    }
}

impl Sweep<'_> {
    /// Chooses the arguments after `args`, stretch by stretch.
    fn alternatives(
        &mut self,
        action: &Action,
        pattern: &Pattern,
        args: &mut Vec<Curve>,
        mut cells: Range<usize>,
    ) -> Result<()> {
        while !cells.is_empty() {
            self.cells = cells.clone();
            let Some(parameter) = action.parameters.get(args.len()) else {
                self.piece(action, args)?;
                cells.start = self.cells.end;
                continue;
            };
            let given = &pattern.args[args.len()];
            let mut values = vec![Curve::Same(given.clone())];
            if let Some(set) = &parameter.set {
                let set = self.set(set, args)?;
                if given.is_open() {
                    values = self.members(set)?;
                } else if !self.contains(&set, &values[0])? {
                    values.clear();
                }
            }
            let stretch = self.cells.clone();
            for value in values {
                args.push(value);
                self.alternatives(action, pattern, args, stretch.clone())?;
                args.pop();
            }
            cells.start = stretch.end;
        }
        Ok(())
    }

    fn piece(&mut self, action: &Action, args: &[Curve]) -> Result<()> {
        self.engine.spend(20)?;
        for poss in &action.poss {
            if !self.truth(poss, args)? {
                return Ok(());
            }
        }
        let mut target = None;
        for effect in &action.effects {
            if !effect.each.is_empty() || !effect.target.args.is_empty() {
                return Err(None);
            }
            if effect.when.as_ref().map_or(Ok(true), |when| self.truth(when, args))?
                && target.replace(self.eval(&effect.value, args)?).is_some()
            {
                return Err(None);
            }
        }
        let Lattice { origin, cell } = self.lattice;
        let cells_to = |value: &Number| {
            (&(value - origin) / cell)
                .to_integer()
                .filter(|cells| cells.abs() < 1 << 40)
                .ok_or(None)
        };
        let target = match target {
            None => Target::Shift(0),
            Some(Curve::Line(offset, slope)) if slope == *cell => Target::Shift(cells_to(&offset)?),
            Some(other) => Target::Cell(cells_to(self.pin(&other)?.number())?),
        };
        let likelihood = match action
            .likelihood
            .as_ref()
            .map(|likelihood| self.eval(likelihood, args))
            .transpose()?
        {
            None => Likelihood::Same(Number::ONE),
            Some(Curve::Bell(bell)) => Likelihood::Bell(bell),
            Some(other) => Likelihood::Same(
                Some(self.pin(&other)?.number().clone())
                    .filter(|same| !same.is_negative())
                    .ok_or(None)?,
            ),
        };
        self.pieces.push(Piece { cells: self.cells.clone(), likelihood, target });
        if self.pieces.len() > MOST_PIECES { Err(None) } else { Ok(()) }
    }

    /// The value at the first cell. A curve that varies cuts the stretch down to that cell.
    fn pin(&mut self, curve: &Curve) -> Result<Value> {
        match curve {
            Curve::Same(value) => Ok(value.clone()),
            Curve::Line(offset, slope) => {
                self.cells.end = self.cells.start + 1;
                Ok(Value::Number(offset + &(slope * &Number::from(self.cells.start))))
            }
            Curve::Bell(_) => Err(None),
        }
    }

    /// How two curves stand at the first cell. The stretch ends where that changes.
    fn compare(&mut self, left: &Curve, right: &Curve) -> Result<Ordering> {
        let (offset, slope) = match left.minus(right) {
            Some(Curve::Line(offset, slope)) => (offset, slope),
            Some(Curve::Same(gap)) => return Ok(gap.number().cmp(&Number::ZERO)),
            _ => return Ok(self.pin(left)?.cmp(&self.pin(right)?)),
        };
        let (crossing, first) = (-&(&offset / &slope), Number::from(self.cells.start));
        if crossing >= first && crossing < Number::from(self.cells.end) {
            self.cells.end = ((-&(-&crossing).floor()).to_f64() as usize).max(self.cells.start + 1);
        }
        Ok(if slope.is_negative() { crossing.cmp(&first) } else { first.cmp(&crossing) })
    }

    fn truth(&mut self, expr: &Expr, variables: &[Curve]) -> Result<bool> {
        Ok(matches!(self.eval(expr, variables)?, Curve::Same(Value::Bool(true))))
    }

    fn eval_all(&mut self, exprs: &[Expr], variables: &[Curve]) -> Result<Vec<Curve>> {
        exprs.iter().map(|expr| self.eval(expr, variables)).collect()
    }

    /// Hands `expr` to the general evaluator, for the first cell alone if it varies.
    fn delegate(&mut self, expr: &Expr, variables: &[Curve]) -> Result<Curve> {
        let mut values = Vec::new();
        for (variable, curve) in variables.iter().enumerate() {
            values.push(if expr.mentions(&|other| other == variable) {
                self.pin(curve)?
            } else {
                Value::Open
            });
        }
        if expr.reads.fluents {
            self.cells.end = self.cells.start + 1;
        }
        let mut room = [0];
        let row = self.worlds.row(self.cells.start, &mut self.engine.codes, &mut room);
        let at = Situation { row, layout: &self.worlds.layout, belief: None, frame: 0 };
        Ok(Curve::Same(self.engine.within(&values, &at, |engine, at| engine.eval(expr, at))?))
    }

    fn eval(&mut self, expr: &Expr, variables: &[Curve]) -> Result<Curve> {
        self.engine.spend(4)?;
        let args = &expr.args;
        let truth = |truth| Curve::Same(Value::Bool(truth));
        Ok(match expr.op {
            Op::Value(ref value) => Curve::Same(value.clone()),
            Op::Local(variable) => variables[variable].clone(),
            _ if !expr.reads.fluents
                && !expr.mentions(&|variable| !matches!(variables[variable], Curve::Same(_))) =>
            {
                self.delegate(expr, variables)?
            }
            Op::Fluent(_) if args.is_empty() => {
                Curve::Line(self.lattice.origin.clone(), self.lattice.cell.clone())
            }
            Op::Def(def) => {
                let inner = self.eval_all(args, variables)?;
                self.eval(&self.engine.theory.clone().defs[def].body, &inner)?
            }
            Op::Operator(O::If | O::Match) => {
                let taken = self.case(expr, variables)?;
                self.eval(taken, variables)?
            }
            Op::Operator(O::Not) => truth(!self.truth(&args[0], variables)?),
            Op::Operator(O::And) => {
                truth(self.truth(&args[0], variables)? && self.truth(&args[1], variables)?)
            }
            Op::Operator(O::Or) => {
                truth(self.truth(&args[0], variables)? || self.truth(&args[1], variables)?)
            }
            Op::Operator(O::Implies) => {
                truth(!self.truth(&args[0], variables)? || self.truth(&args[1], variables)?)
            }
            Op::Operator(O::In) => {
                let (value, set) =
                    (self.eval(&args[0], variables)?, self.set(&args[1], variables)?);
                truth(self.contains(&set, &value)?)
            }
            Op::Operator(_) | Op::Function(_) => {
                let operands = self.eval_all(args, variables)?;
                match self.apply(expr, &operands)? {
                    Some(curve) => curve,
                    None => self.delegate(expr, variables)?,
                }
            }
            _ => self.delegate(expr, variables)?,
        })
    }

    /// An operator or function on curves, if the result is a curve too.
    fn apply(&mut self, expr: &Expr, operands: &[Curve]) -> Result<Option<Curve>> {
        use Curve::{Bell as Curved, Line, Same};
        let zero = Same(Value::Number(Number::ZERO));
        Ok(match (&expr.op, operands) {
            (
                Op::Operator(
                    operator @ (O::Equal
                    | O::Unequal
                    | O::Less
                    | O::AtMost
                    | O::Greater
                    | O::AtLeast),
                ),
                [a, b],
            ) => Some(Same(Value::Bool(holds(*operator, self.compare(a, b)?)))),
            (Op::Operator(O::Negate), [a]) => zero.minus(a),
            (Op::Function(Function::Abs), [a]) if self.compare(a, &zero)?.is_lt() => zero.minus(a),
            (Op::Function(Function::Abs), [a]) => Some(a.clone()),
            (Op::Function(Function::Min | Function::Max), [a, b])
                if a.parts().and(b.parts()).is_none() =>
            {
                None
            }
            (Op::Function(Function::Min), [a, b]) => {
                Some(if self.compare(a, b)?.is_le() { a } else { b }.clone())
            }
            (Op::Function(Function::Max), [a, b]) => {
                Some(if self.compare(a, b)?.is_gt() { a } else { b }.clone())
            }
            (Op::Operator(operator), [Same(a), Same(b)]) => Some(Same(Value::Number(
                self.engine.arithmetic(*operator, a.number(), b.number(), expr.span)?,
            ))),
            (Op::Function(Function::Normal), [offset, Same(sigma), Same(cell)])
                if !sigma.number().is_negative() && cell.number().is_positive() =>
            {
                offset.parts().map(|(offset, slope)| {
                    let (sigma, cell) = (sigma.number().clone(), cell.number().clone());
                    let bell = Bell {
                        floor: Number::ZERO,
                        scale: Number::ONE,
                        offset: offset.clone(),
                        slope: slope.clone(),
                        sigma,
                        cell,
                    };
                    if slope.is_zero() {
                        Same(Value::Number(Number::Approximate(bell.mass(0))))
                    } else {
                        Curved(Box::new(bell))
                    }
                })
            }
            (
                Op::Operator(operator @ (O::Add | O::Multiply)),
                [Curved(bell), Same(by)] | [Same(by), Curved(bell)],
            )
            | (Op::Operator(operator @ O::Divide), [Curved(bell), Same(by)])
                if !by.number().is_negative() =>
            {
                let mut bell = bell.clone();
                bell.floor =
                    self.engine.arithmetic(*operator, &bell.floor, by.number(), expr.span)?;
                if *operator != O::Add {
                    bell.scale =
                        self.engine.arithmetic(*operator, &bell.scale, by.number(), expr.span)?;
                }
                Some(Curved(bell))
            }
            (Op::Operator(O::Subtract), [a, b]) => a.minus(b),
            (Op::Operator(O::Add), [a, b]) => zero.minus(b).and_then(|b| a.minus(&b)),
            (Op::Operator(operator @ O::Multiply), [Same(by), Line(offset, slope)])
            | (
                Op::Operator(operator @ (O::Multiply | O::Divide)),
                [Line(offset, slope), Same(by)],
            ) if by.number().is_exact() => {
                let mut scaled =
                    |part| self.engine.arithmetic(*operator, part, by.number(), expr.span);
                Some(line(scaled(offset)?, scaled(slope)?))
            }
            (Op::Operator(O::Modulo), [Line(offset, slope), divisor @ Same(by)])
                if by.number().is_exact() && !by.number().is_zero() =>
            {
                let travelled = slope * &Number::from(self.cells.start);
                let rest =
                    Line(&(offset + &travelled).modulo(by.number()) - &travelled, slope.clone());
                self.compare(&rest, &zero)?;
                self.compare(&rest, divisor)?;
                Some(rest)
            }
            _ => None,
        })
    }

    fn case<'e>(&mut self, expr: &'e Expr, variables: &[Curve]) -> Result<&'e Expr> {
        if expr.is(O::If) {
            return Ok(&expr.args[if self.truth(&expr.args[0], variables)? { 1 } else { 2 }]);
        }
        let subject = self.eval(&expr.args[0], variables)?;
        for [pattern, value] in expr.args[1..].as_chunks().0 {
            if pattern.is(O::Any) {
                return Ok(value);
            }
            let pattern = self.eval(pattern, variables)?;
            if self.compare(&subject, &pattern)?.is_eq() {
                return Ok(value);
            }
        }
        Err(None)
    }
}
