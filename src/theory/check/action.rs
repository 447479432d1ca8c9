//! Checks the clauses of an action.

use super::checker::{Checker, ValueOrSetExpr};
use super::gaussian::linear;
use super::names::ProgramSymbol;
use super::types::Type;
use crate::syntax::{
    ActionClause, GaussianEquation, Kind, Name, NameWithArguments, ParsedTerm, ParsedTermKind,
    Result, VariableBinder,
};
use crate::theory::action::{
    Action, DriftOrObserveEquations, Effect, GaussianClause, Oi, OiPatternVariable,
};
use crate::theory::child_node::AstNodeRef;
use crate::theory::tree::{Expr, ExprKind, LinearExpr};

impl Checker<'_> {
    /// Checks an action whose parameters have the given `types`.
    pub(super) fn action(
        &mut self,
        name: &Name,
        parameters: &[VariableBinder],
        types: &[Type],
        clauses: &[ActionClause],
    ) -> Result<Action> {
        let parameters = self.parameters(parameters, types)?;
        let mut action =
            Action { name: name.text.clone(), span: name.span, parameters, ..Action::default() };
        for clause in clauses {
            match clause {
                ActionClause::Poss(term) => action.poss.push(self.claim(term)?),
                ActionClause::Likelihood(term) => {
                    let likelihood = self.value(term, Type::Number)?;
                    if let Some(first) = action.likelihood.replace(likelihood) {
                        let cause = "An action has only one likelihood";
                        let remedy = "Join the two with '*' or with 'if'.";
                        return Err(Kind::Model.at(term.span, cause, remedy).beside(first.span));
                    }
                }
                ActionClause::Reward(term) => {
                    action.rewards.push(self.about_the_present(term, Type::Number, "A reward")?)
                }
                ActionClause::Effect { target, value, each, when } => {
                    action.effects.push(self.effect(target, value, each, when.as_ref())?);
                }
                ActionClause::Oi { other, when } => action.oi.push(self.oi(other, when.as_ref())?),
                ActionClause::Drift { equations, noise } => {
                    let rows = self.drift(equations, &action.gaussian)?;
                    action.gaussian.push(self.with_noise(rows, equations, noise.as_ref())?);
                }
                ActionClause::Observe { equations, noise } => {
                    let rows = self.observe(equations)?;
                    action.gaussian.push(self.with_noise(rows, equations, Some(noise))?);
                }
            }
            // The `for` and `?z` variables of a clause end with it.
            self.variables.truncate(types.len());
        }
        Ok(action)
    }

    fn effect(
        &mut self,
        target: &NameWithArguments,
        value: &ParsedTerm,
        each: &[VariableBinder],
        when: Option<&ParsedTerm>,
    ) -> Result<Effect> {
        let types: Vec<Type> = each.iter().map(|_| self.fresh()).collect();
        let each = self.parameters(each, &types)?;
        if let Some(bare) = each.iter().find(|variable| variable.set.is_none()) {
            let cause = format!("'{}' needs a set to range over", bare.name);
            return Err(Kind::Type.at(bare.span, &cause, "Write it like this: for x in Thing"));
        }

        if let (ValueOrSetExpr::Value(expr), ty) = self.application(target, target.span)?
            && let ExprKind::Fluent(target) = *expr.kind
        {
            let value = self.value(value, ty)?;
            let when = when.map(|when| self.claim(when)).transpose()?;
            return Ok(Effect { target, value, each, when });
        }

        let remedy = "Declare it with 'fluent'. For a Gaussian fluent, use 'drift'.";
        Err(Kind::Type.at(target.span, "An effect can only change a fluent", remedy))
    }

    fn oi(&mut self, other: &NameWithArguments, when: Option<&ParsedTerm>) -> Result<Oi> {
        let called = self.called(other)?;
        let ProgramSymbol::Action(action) = called.meaning else {
            let cause = "Oi relates primitive actions, and this is a procedure";
            return Err(Kind::Type.at(other.span, cause, "Name the action that it calls."));
        };

        let mut patterns = Vec::new();
        let mut captures: Vec<OiPatternVariable> = Vec::new();
        for (place, (term, ty)) in other.args.iter().zip(&called.parameters).enumerate() {
            patterns.push(match &*term.kind {
                ParsedTermKind::Wildcard => None,
                ParsedTermKind::Capture(name) => {
                    if captures.iter().any(|known| known.name == name.text) {
                        let cause = format!("'?{}' stands twice in this pattern", name.text);
                        let remedy = "Use two names, and equate them after 'when'.";
                        return Err(Kind::Name.at(name.span, &cause, remedy));
                    }
                    captures.push(OiPatternVariable { place, name: name.text.clone() });
                    None
                }
                _ => Some(self.value(term, *ty)?),
            });
        }

        for OiPatternVariable { place, name } in &captures {
            self.push_variable(name.clone(), called.parameters[*place]);
        }
        let when = when.map(|when| self.claim(when)).transpose()?;
        Ok(Oi { action, patterns, captures, when })
    }

    /// Checks one equation of a Gaussian clause. Its right side must be linear in the Gaussian
    /// fluents.
    fn equation(
        &mut self,
        GaussianEquation { left, right }: &GaussianEquation,
    ) -> Result<(Expr, LinearExpr)> {
        let left = self.operand(left, Type::Number)?;
        let right = self.operand(right, Type::Number)?;
        if right.reads.past {
            let cause = "A Gaussian clause cannot read the past";
            return Err(Kind::Type.at(
                right.span,
                cause,
                "Keep the earlier value in a Gaussian fluent of its own.",
            ));
        }
        Ok((left, linear(&right)?))
    }

    /// Checks a `drift` clause. No fluent may drift twice, here or in the action's `earlier`
    /// clauses.
    fn drift(
        &mut self,
        equations: &[GaussianEquation],
        earlier: &[GaussianClause],
    ) -> Result<DriftOrObserveEquations> {
        let mut rows: Vec<(usize, LinearExpr)> = Vec::new();
        for equation in equations {
            let (target, value) = self.equation(equation)?;
            match *target.kind {
                ExprKind::Gaussian(fluent)
                    if rows.iter().all(|(other, _)| *other != fluent)
                        && !earlier.iter().any(|clause| clause.drifts(fluent)) =>
                {
                    rows.push((fluent, value));
                }
                _ => {
                    let cause = "'drift' changes Gaussian fluents, each at most once";
                    let remedy = "Declare it with 'gaussian', or use 'effect'.";
                    return Err(Kind::Type.at(target.span, cause, remedy));
                }
            }
        }
        Ok(DriftOrObserveEquations::Drift(rows))
    }

    fn observe(&mut self, equations: &[GaussianEquation]) -> Result<DriftOrObserveEquations> {
        let mut rows = Vec::new();
        for equation in equations {
            let (reading, measured) = self.equation(equation)?;
            if !reading.reads.nothing() {
                let cause = "The reading comes first, and cannot mention a fluent";
                let remedy = "Write it like this: observe z = x variance 1";
                return Err(Kind::Type.at(reading.span, cause, remedy));
            }
            rows.push((reading, measured));
        }
        Ok(DriftOrObserveEquations::Observe(rows))
    }

    /// Checks the noise of a Gaussian clause, and joins it to the `rows`. There must be at least
    /// one equation.
    fn with_noise(
        &mut self,
        rows: DriftOrObserveEquations,
        equations: &[GaussianEquation],
        noise: Option<&ParsedTerm>,
    ) -> Result<GaussianClause> {
        Ok(match noise {
            Some(noise) => GaussianClause {
                rows,
                noise: Some(self.number_or_matrix(noise)?),
                span: noise.span,
            },
            None => GaussianClause { rows, noise: None, span: equations[0].left.span },
        })
    }

    /// Checks a mean or a covariance: a number, a list of numbers or a list of lists. It may read
    /// no fluent.
    pub(super) fn number_or_matrix(&mut self, term: &ParsedTerm) -> Result<Expr> {
        let ty = self.fresh();
        let numbers = self.operand(term, ty)?;
        let (_, entry) = self.names.types.shape(ty);
        self.names.types.unify(entry, Type::Number, term.span)?;
        if !numbers.reads.nothing() {
            let cause = "A mean or a covariance cannot mention a fluent";
            let remedy = "Use numbers, constants and the action's parameters.";
            return Err(Kind::Type.at(term.span, cause, remedy));
        }
        Ok(numbers)
    }
}

/// Checks the `oi` clauses of action `number` against all the `actions`. Each parameter that the
/// agent cannot see needs a set, and may not appear in a Gaussian clause. An action with a Gaussian
/// clause may be Oi only to itself.
pub fn check_hidden(actions: &[Action], number: usize) -> Result<()> {
    let action = &actions[number];
    for oi in &action.oi {
        let other = &actions[oi.action];
        for (parameter, pattern) in other.parameters.iter().zip(&oi.patterns) {
            if pattern.is_none() && parameter.set.is_none() {
                let name = &parameter.name;
                let cause =
                    format!("'{name}' is hidden from the agent, so it needs a finite range");
                let remedy = format!("Give it a set, such as '{name} in -3..3'.");
                return Err(Kind::Model.at(parameter.span, &cause, &remedy));
            }
        }
        if oi.action != number && !(action.gaussian.is_empty() && other.gaussian.is_empty()) {
            let cause = "An action with a Gaussian clause cannot be Oi to another action";
            let remedy = "Belief would be a mixture, not a Gaussian. Remove the 'oi' clause.";
            return Err(Kind::Model.at(action.span, cause, remedy));
        }
    }

    let is_hidden = |place: usize| {
        let is_kept =
            |oi: &Oi| oi.patterns[place].as_ref().is_some_and(|pattern| pattern.is_variable(place));
        !action.oi.iter().all(is_kept)
    };
    for clause in &action.gaussian {
        if clause.expressions().into_iter().any(|expr| AstNodeRef::Expr(expr).mentions(is_hidden)) {
            let cause = "A Gaussian clause cannot use a parameter that is hidden from the agent";
            let remedy = "Use what the agent sees, and put the rest in the variance.";
            return Err(Kind::Model.at(clause.span, cause, remedy));
        }
    }
    Ok(())
}
