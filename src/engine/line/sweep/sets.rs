//! Sets whose members move with the cell number.

use super::*;

impl Sweep<'_> {
    pub(super) fn set(&mut self, expr: &Expr, variables: &[Curve]) -> Result<Curves> {
        if expr.is(O::If) || expr.is(O::Match) {
            let taken = self.case(expr, variables)?;
            return self.set(taken, variables);
        }
        let parts = self.eval_all(&expr.args, variables)?;
        match (&expr.op, &parts[..]) {
            (Op::Def(def), _) => self.set(&self.engine.theory.clone().defs[*def].body, &parts),
            (Op::Operator(O::Brackets), [low, high]) => {
                Ok(Curves::Between(low.clone(), high.clone(), None))
            }
            (Op::Operator(O::Range), [first, last, Curve::Same(Value::Number(step))])
                if step.is_exact() && step.is_positive() =>
            {
                Ok(Curves::Between(first.clone(), last.clone(), Some(step.clone())))
            }
            (Op::Operator(O::List), _) => Ok(Curves::List(parts)),
            _ => Err(None),
        }
    }

    pub(super) fn is_among(&mut self, members: &[Curve], value: &Curve) -> Result<bool> {
        for member in members {
            if self.compare(value, member)?.is_eq() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub(super) fn contains(&mut self, set: &Curves, value: &Curve) -> Result<bool> {
        match set {
            Curves::List(members) => self.is_among(members, value),
            Curves::Between(first, last, step) => {
                if self.compare(value, first)?.is_lt() || self.compare(value, last)?.is_gt() {
                    return Ok(false);
                }
                let Some(step) = step else { return Ok(true) };
                Ok(match value.minus(first).ok_or(None)? {
                    Curve::Line(offset, slope) if slope.modulo(step).is_zero() => {
                        offset.modulo(step).is_zero()
                    }
                    distance => self.pin(&distance)?.number().modulo(step).is_zero(),
                })
            }
        }
    }

    pub(super) fn members(&mut self, set: Curves) -> Result<Vec<Curve>> {
        let mut members: Vec<Curve> = Vec::new();
        match set {
            Curves::List(listed) => {
                for member in listed {
                    self.engine.spend(members.len())?;
                    if !self.is_among(&members, &member)? {
                        members.push(member);
                    }
                }
            }
            Curves::Between(first, last, step) => {
                let (step, (offset, slope)) = (step.ok_or(None)?, first.parts().ok_or(None)?);
                let steps = (self.pin(&last.minus(&first).ok_or(None)?)?.number() / &step).floor();
                let steps =
                    steps.to_integer().filter(|steps| *steps < MOST_PIECES as i64).ok_or(None)?;
                members
                    .extend((0..=steps).map(|place| {
                        line(offset + &(&step * &Number::from(place)), slope.clone())
                    }));
            }
        }
        Ok(members)
    }
}
