//! Resolves and checks the clauses of an action.

use super::check::{Checker, node};
use super::scope::{Meaning, Type};
use super::{Action, Effect, Expr, Linear, Oi, Op, Theory, builtin};
use crate::syntax::{self, Clause, Form, Kind, Name, Operator as O, Result, Term};

impl Checker<'_> {
    pub fn action(
        &mut self,
        name: &Name,
        parameters: &[syntax::Parameter],
        types: &[Type],
        clauses: &[Clause],
    ) -> Result<Action> {
        let parameters = self.parameters(parameters, types)?;
        let mut action =
            Action { name: name.text.clone(), span: name.span, parameters, ..Action::default() };
        for clause in clauses {
            match clause {
                Clause::Poss(term) => action.poss.push(self.value(term, Type::Bool)?),
                Clause::Likelihood(term) => {
                    if let Some(first) = action.likelihood.replace(self.value(term, Type::Number)?)
                    {
                        let error = Kind::Model.at(
                            term.span,
                            "An action has only one likelihood",
                            "Join the two with '*' or with 'if'.",
                        );
                        return Err(error.beside(first.span));
                    }
                }
                Clause::Effect { target, value, each, when } => {
                    action.effects.push(self.effect(target, value, each, when)?)
                }
                Clause::Oi { other, when } => action.oi.push(self.oi(other, when)?),
                Clause::Drift { pairs, noise } => {
                    action.linear.push(self.linear(false, pairs, noise.as_ref())?)
                }
                Clause::Observe { pairs, noise } => {
                    action.linear.push(self.linear(true, pairs, Some(noise))?)
                }
            }
            self.locals.truncate(types.len());
        }
        Ok(action)
    }

    fn effect(
        &mut self,
        target: &Term,
        value: &Term,
        each: &[syntax::Parameter],
        when: &Option<Term>,
    ) -> Result<Effect> {
        let types: Vec<Type> = each.iter().map(|_| self.scope.fresh()).collect();
        let each = self.parameters(each, &types)?;
        if let Some(bare) = each.iter().find(|variable| variable.set.is_none()) {
            return Err(Kind::Type.at(
                bare.span,
                &format!("'{}' needs a set to range over", bare.name),
                "Write it like this: for x in Thing",
            ));
        }
        let (target, kind, _) = self.any(target)?;
        if !matches!(target.op, Op::Fluent(_)) {
            return Err(Kind::Type.at(
                target.span,
                "An effect can only change a fluent",
                "Declare it with 'fluent'. For a Gaussian fluent, use 'drift'.",
            ));
        }
        Ok(Effect { target, value: self.value(value, kind)?, each, when: self.condition(when)? })
    }

    fn oi(&mut self, other: &Term, when: &Option<Term>) -> Result<Oi> {
        let entry = self.deed(other)?;
        let Meaning::Action(action) = entry.meaning else {
            return Err(Kind::Type.at(
                other.span,
                "Oi relates primitive actions, and this is a procedure",
                "Name the action that it calls.",
            ));
        };
        let (mut patterns, mut captures) = (Vec::new(), Vec::new());
        for (place, (term, kind)) in other.args.iter().zip(&entry.parameters).enumerate() {
            patterns.push(match &term.form {
                Form::Operator(O::Any) => None,
                Form::Capture(name) if captures.iter().any(|(_, known)| *known == name.text) => {
                    return Err(Kind::Name.at(
                        name.span,
                        &format!("'?{}' stands twice in this pattern", name.text),
                        "Use two names, and equate them after 'when'.",
                    ));
                }
                Form::Capture(name) => {
                    captures.push((place, name.text.clone()));
                    None
                }
                _ => Some(self.value(term, *kind)?),
            });
        }
        self.locals
            .extend(captures.iter().map(|(place, name)| (name.clone(), entry.parameters[*place])));
        Ok(Oi { action, patterns, captures, when: self.condition(when)? })
    }

    fn linear(
        &mut self,
        observes: bool,
        written: &[(Term, Term)],
        noise: Option<&Term>,
    ) -> Result<Linear> {
        let mut pairs: Vec<(Expr, Expr)> = Vec::new();
        for (left, right) in written {
            let (left, right) =
                (self.operand(left, Type::Number)?, self.operand(right, Type::Number)?);
            builtin::linear(&right)?;
            if observes && !left.reads.nothing() {
                return Err(Kind::Type.at(
                    left.span,
                    "The reading comes first, and cannot mention a fluent",
                    "Write it like this: observe z = x variance 1",
                ));
            }
            if !observes
                && (!matches!(left.op, Op::Gaussian(_))
                    || pairs.iter().any(|pair| pair.0.op == left.op))
            {
                return Err(Kind::Type.at(
                    left.span,
                    "'drift' changes Gaussian fluents, each at most once",
                    "Declare it with 'gaussian', or use 'effect'.",
                ));
            }
            pairs.push((left, right));
        }
        let span = noise.map_or(written[0].0.span, |noise| noise.span);
        let noise = noise.map_or(Ok(vec![]), |noise| self.matrix(noise, pairs.len()))?;
        Ok(Linear { observes, pairs, noise, span })
    }

    /// `[a, b]`, or for one entry a bare number.
    pub fn vector(&mut self, term: &Term, size: usize) -> Result<Vec<Expr>> {
        let entries = self.operands(rows(term, size)?, Type::Number)?;
        match entries.iter().find(|entry| !entry.reads.nothing()) {
            Some(entry) => Err(Kind::Type.at(
                entry.span,
                "A mean or a covariance cannot mention a fluent",
                "Use numbers, constants and the action's parameters.",
            )),
            None => Ok(entries),
        }
    }

    /// `[[a, b], [c, d]]`, row by row.
    pub fn matrix(&mut self, term: &Term, size: usize) -> Result<Vec<Expr>> {
        let mut entries = Vec::new();
        for row in rows(term, size)? {
            entries.extend(self.vector(row, size)?);
        }
        Ok(entries)
    }
}

fn rows(term: &Term, size: usize) -> Result<&[Term]> {
    let rows = if matches!(term.form, Form::Operator(O::Brackets)) {
        &term.args
    } else {
        std::slice::from_ref(term)
    };
    if rows.len() == size {
        return Ok(rows);
    }
    let cause = format!("This needs {size} entries, but has {}", rows.len());
    Err(Kind::Type.at(
        term.span,
        &cause,
        "For two fluents, write a mean as [0, 0] and a covariance as [[1, 0], [0, 1]].",
    ))
}

impl Theory {
    /// Requires that whatever the agent cannot see can be enumerated, and is absent from Gaussian clauses.
    pub(super) fn check_hidden(&self, action: usize) -> Result<()> {
        let own = &self.actions[action];
        for oi in &own.oi {
            let mut parameters = self.actions[oi.action].parameters.iter().zip(&oi.patterns);
            if let Some((bare, _)) =
                parameters.find(|(parameter, pattern)| pattern.is_none() && parameter.set.is_none())
            {
                let cause =
                    format!("'{}' is hidden from the agent, so it needs a finite range", bare.name);
                return Err(Kind::Model.at(
                    bare.span,
                    &cause,
                    &format!("Give it a set, such as '{} in -3..3'.", bare.name),
                ));
            }
            if oi.action != action
                && !(own.linear.is_empty() && self.actions[oi.action].linear.is_empty())
            {
                return Err(Kind::Model.at(
                    own.span,
                    "An action with a Gaussian clause cannot be Oi to another action",
                    "Belief would be a mixture, not a Gaussian. Remove the 'oi' clause.",
                ));
            }
        }
        let is_seen = |place: usize| {
            own.oi.iter().all(|oi| {
                oi.patterns[place].as_ref().is_some_and(|pattern| pattern.is_local(place))
            })
        };
        for clause in &own.linear {
            let parts =
                clause.pairs.iter().flat_map(|(left, right)| [left, right]).chain(&clause.noise);
            let whole = node(Op::Operator(O::List), parts.cloned().collect(), clause.span);
            if whole.mentions(&|place| !is_seen(place)) {
                return Err(Kind::Model.at(
                    clause.span,
                    "A Gaussian clause cannot use a parameter that is hidden from the agent",
                    "Use what the agent sees, and put the rest in the variance.",
                ));
            }
        }
        Ok(())
    }
}
