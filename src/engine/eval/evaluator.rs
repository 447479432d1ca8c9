//! Computes the value of an expression in a situation.

use super::arithmetic::{self, extreme_of};
use crate::engine::meter::{MAX_STATES, WorkMeter, limit};
use crate::engine::situation::{Belief, FORGOTTEN, Model, Situation, StateRef, WeightedStates};
use crate::engine::work_kind::WorkKind;
use crate::number::{Number, cell_mass};
use crate::syntax::{ArithmeticOperator, Diagnostic, Kind, Result, Span};
use crate::theory::{
    CheckedMatchArm, Conditional, DefCall, EpistemicExpr, Expr, ExprKind, FluentTerm, List,
    MathFunction, Plan, Program, Theory, Value, has_no_value,
};
use smallvec::SmallVec;
use std::cell::{Cell, RefCell};
use std::cmp::Ordering;
use std::rc::Rc;

/// The values of the variables in scope, outermost first.
pub type VariableValues = SmallVec<[Value; 4]>;

/// Returns the variables of `outer` that come before `variable`, followed by `value` for it.
pub fn extended(outer: &[Value], variable: usize, value: Value) -> VariableValues {
    outer[..variable].iter().cloned().chain([value]).collect()
}

/// Answers what one situation cannot: the questions about K, and about what programs would do.
pub trait BeliefOracle {
    /// Answers a question about K, such as `know` or `bel`, in the situation `at`.
    fn modal(
        &self,
        eval: &Evaluator,
        modal: &EpistemicExpr,
        span: Span,
        at: &Situation,
        variables: &[Value],
    ) -> Result<Value>;

    /// Whether `claim` holds after every execution of `program` from the situation `at`.
    fn after(
        &self,
        eval: &Evaluator,
        program: &Program,
        claim: &Expr,
        at: &Situation,
        variables: &[Value],
    ) -> Result<bool>;

    /// Returns the index of the plan's best choice with `left` decisions to go, or `None` if the
    /// plan has ended.
    fn decide(
        &self,
        eval: &Evaluator,
        plan: &Rc<Plan>,
        left: usize,
        belief: &Rc<Belief>,
        variables: &[Value],
    ) -> Result<Option<usize>>;
}

/// Evaluates expressions for one statement.
#[derive(Clone, Copy)]
pub struct Evaluator<'a> {
    pub model: &'a Model,
    pub meter: &'a WorkMeter,
    pub oracle: &'a dyn BeliefOracle,
    /// Whether the statement has decided anything by comparing approximate numbers.
    pub has_approximated: &'a Cell<bool>,
    /// If present, the list in which each slot is recorded the first time that it is read.
    pub slots_read: Option<&'a RefCell<Vec<usize>>>,
}

#[cold]
fn wrong_type(wanted: &str, span: Span) -> Box<Diagnostic> {
    let cause = format!("This is not {wanted}, but one is needed here");
    Kind::Type.at(span, &cause, "Give it a value of the right type, or a set to choose one from.")
}

/// Returns the error for reading a part of the past that the run has not kept.
#[cold]
pub fn forgotten(span: Span) -> Box<Diagnostic> {
    let cause = "The run has not kept what this needs of the past";
    Kind::Model.at(span, cause, "Ask about it in a question of its own.")
}

/// Unwraps a number, or reports a type error at `span`.
pub fn number_in(value: Value, span: Span) -> Result<Number> {
    match value {
        Value::Number(number) => Ok(number),
        _ => Err(wrong_type("a number", span)),
    }
}

/// Unwraps a list, or reports a type error at `span`.
pub fn list_in(value: Value, span: Span) -> Result<Rc<List>> {
    match value {
        Value::List(list) => Ok(list),
        _ => Err(wrong_type("a list", span)),
    }
}

/// Returns the moment that `at(time, …)` names, or with no `time` the one that `prev` names. Fails
/// if a history of `now` actions has no such moment.
pub fn moment(time: Option<Number>, now: usize, span: Span) -> Result<usize> {
    let time = time.unwrap_or_else(|| Number::from(now as i64 - 1));
    if let Some(time) = time.to_integer().filter(|time| (0..=now as i64).contains(time)) {
        return Ok(time as usize);
    }
    let cause = if time.is_negative() && now == 0 {
        "There is no situation before the first".into()
    } else {
        format!("There is no situation after {} actions: this history has {now}", time.brief(20))
    };
    Err(Kind::Model.at(span, &cause, "Ask later in the run, or about another moment."))
}

impl<'a> Evaluator<'a> {
    pub fn theory(&self) -> &'a Theory {
        &self.model.theory
    }

    /// Iterates over the states of `worlds` as situations whose K is `belief`, charging for each.
    pub fn each_state<'w>(
        &self,
        worlds: &'w WeightedStates,
        belief: Option<&'w Rc<Belief>>,
    ) -> impl Iterator<Item = Result<StateRef<'w>>> {
        worlds.indices().map(move |index| {
            self.meter.spend(2)?;
            Ok(self.model.member(worlds, index, belief))
        })
    }

    /// Iterates over the states of K as the agent imagines them.
    pub fn each_of_k<'w>(
        &self,
        belief: &'w Rc<Belief>,
    ) -> impl Iterator<Item = Result<StateRef<'w>>> {
        self.each_state(&belief.worlds, belief.seen_from_within())
    }

    /// Evaluates an expression that reads no fluent.
    pub fn fixed(&self, expr: &Expr, variables: &[Value]) -> Result<Value> {
        self.value(expr, &self.model.empty_situation(), variables)
    }

    /// Evaluates an expression in the situation `at`.
    pub fn value(&self, expr: &Expr, at: &Situation, variables: &[Value]) -> Result<Value> {
        self.meter.spend(1)?;
        match &*expr.kind {
            ExprKind::Value(value) => Ok(value.clone()),
            ExprKind::Variable(variable) => Ok(variables[*variable].clone()),
            ExprKind::Fluent(term) => self.fluent(term, at, variables),
            _ => {
                let _descent = self.meter.descend(1, expr.span)?;
                self.compound(expr, at, variables)
            }
        }
    }

    pub fn values(
        &self,
        exprs: &[Expr],
        at: &Situation,
        variables: &[Value],
    ) -> Result<VariableValues> {
        let mut values = VariableValues::new();
        for expr in exprs {
            values.push(self.value(expr, at, variables)?);
        }
        Ok(values)
    }

    pub fn truth(&self, expr: &Expr, at: &Situation, variables: &[Value]) -> Result<bool> {
        match self.value(expr, at, variables)? {
            Value::Bool(truth) => Ok(truth),
            _ => Err(wrong_type("a true-or-false value", expr.span)),
        }
    }

    /// Whether every claim holds. Evaluation stops at the first that does not.
    pub fn all<'e>(
        &self,
        claims: impl IntoIterator<Item = &'e Expr>,
        at: &Situation,
        variables: &[Value],
    ) -> Result<bool> {
        for claim in claims {
            if !self.truth(claim, at, variables)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub fn number(&self, expr: &Expr, at: &Situation, variables: &[Value]) -> Result<Number> {
        number_in(self.value(expr, at, variables)?, expr.span)
    }

    /// Evaluates an expression that is not a literal, a variable or a fluent.
    fn compound(&self, expr: &Expr, at: &Situation, variables: &[Value]) -> Result<Value> {
        let value = |part| self.value(part, at, variables);
        let truth = |part| self.truth(part, at, variables);
        let number = |part| self.number(part, at, variables);
        Ok(match &*expr.kind {
            ExprKind::Value(_) | ExprKind::Variable(_) | ExprKind::Fluent(_) => value(expr)?,
            ExprKind::Gaussian(_) => return Err(has_no_value(expr.span)),
            ExprKind::Call(call) => self.call(call, at, variables)?,
            ExprKind::Random(def) => self.random_constant(def.number, expr.span)?,
            ExprKind::Not(claim) => Value::Bool(!truth(claim)?),
            ExprKind::Negate(operand) => Value::Number(-&number(operand)?),
            ExprKind::Connect { connective, left, right } => {
                Value::Bool(connective.settled_by(truth(left)?).map_or_else(|| truth(right), Ok)?)
            }
            ExprKind::Compare { comparison, left, right } => {
                Value::Bool(comparison.holds(self.compare(&value(left)?, &value(right)?)?))
            }
            ExprKind::Compute { operator, left, right } => Value::Number(self.compute(
                *operator,
                &number(left)?,
                &number(right)?,
                expr.span,
            )?),
            ExprKind::In { member, set } => {
                let member = value(member)?;
                self.note_if_approximate(&member);
                Value::Bool(self.is_in(&member, set, at, variables)?)
            }
            ExprKind::Cases(cases) => value(self.case(cases, expr.span, at, variables)?)?,
            ExprKind::Quantified { quantifier, variable, set, body, .. } => {
                self.quantify(*quantifier, set, body, expr.span, at, &variables[..*variable])?
            }
            ExprKind::Abs(operand) => Value::Number(number(operand)?.abs()),
            ExprKind::Apply(function, operand) => {
                Value::Number(self.apply(*function, number(operand)?, expr.span)?)
            }
            ExprKind::List(members) => self.list(members, expr.span, at, variables)?,
            ExprKind::Index { list, index } => self.index(list, index, at, variables)?,
            ExprKind::OnMap { cells, x, y } => Value::Bool(cells.has(&number(x)?, &number(y)?)),
            ExprKind::Extreme { extreme, left, right } => {
                Value::Number(extreme_of(*extreme, number(left)?, number(right)?))
            }
            ExprKind::Normal { offset, sigma, cell } => {
                Value::Number(self.normal([offset, sigma], cell.as_ref(), at, variables)?)
            }
            ExprKind::Prev(then) => {
                self.value_at_moment(moment(None, at.layout.time, expr.span)?, then, at, variables)?
            }
            ExprKind::At { time, then } => self.value_at_moment(
                moment(Some(number(time)?), at.layout.time, expr.span)?,
                then,
                at,
                variables,
            )?,
            ExprKind::After { program, claim } => {
                Value::Bool(self.oracle.after(self, program, claim, at, variables)?)
            }
            ExprKind::Epistemic(modal) => {
                self.oracle.modal(self, modal, expr.span, at, variables)?
            }
        })
    }

    /// Orders two values, and notes the decision if either is approximate.
    pub(super) fn compare(&self, one: &Value, other: &Value) -> Result<Ordering> {
        self.note_if_approximate(one);
        self.note_if_approximate(other);
        self.meter.spend(one.size().min(other.size()) - 1)?;
        Ok(one.cmp(other))
    }

    /// Evaluates a number that decides something, such as the end of a range or an index, and notes
    /// the decision if the number is approximate.
    pub(super) fn bound(&self, expr: &Expr, at: &Situation, variables: &[Value]) -> Result<Number> {
        let value = self.value(expr, at, variables)?;
        self.note_if_approximate(&value);
        number_in(value, expr.span)
    }

    /// Marks the statement as approximate if `value`, on which a decision rests, is approximate.
    fn note_if_approximate(&self, value: &Value) {
        if value.is_approximate() {
            self.has_approximated.set(true);
        }
    }

    fn fluent(&self, term: &FluentTerm, at: &Situation, variables: &[Value]) -> Result<Value> {
        let slot = self.slot(term, at, variables)?;
        if let Some(mut read) = self.slots_read.map(RefCell::borrow_mut)
            && !read.contains(&slot)
        {
            read.push(slot);
            self.meter.spend(read.len() / 8)?;
        }
        if at.row[slot] == FORGOTTEN {
            return Err(forgotten(term.span));
        }
        Ok(self.model.codes.decode(at.row[slot]))
    }

    /// Returns the slot that a fluent term names, after evaluating its arguments.
    pub fn slot(&self, term: &FluentTerm, at: &Situation, variables: &[Value]) -> Result<usize> {
        if term.args.is_empty() {
            return Ok(self.model.slots.of(term.fluent).start);
        }
        let args = self.values(&term.args, at, variables)?;
        self.model.slots.find(term.fluent, &args).ok_or_else(|| {
            let fluent = &self.theory().fluents[term.fluent];
            let name = crate::theory::call(&fluent.name, &self.theory().show_each(&args));
            let remedy = "Keep the arguments within the declared sets, or widen those.";
            Kind::Model
                .at(term.span, &format!("There is no fluent {name}"), remedy)
                .beside(fluent.span)
        })
    }

    /// Evaluates a use of a definition. The value of a constant is cached.
    fn call(&self, call: &DefCall<Expr>, at: &Situation, variables: &[Value]) -> Result<Value> {
        let DefCall { def, args } = call;
        if !args.is_empty() || !def.body.reads.nothing() {
            return self.value(&def.body, at, &self.values(args, at, variables)?);
        }

        let cached = &self.model.constants[def.number];
        if let Some(value) = cached.get() {
            return Ok(value.clone());
        }

        // A constant that rests on an approximate decision is not kept, so that each use is marked.
        let had_approximated = self.has_approximated.take();
        let value = self.value(&def.body, at, &[])?;
        if !self.has_approximated.get() {
            cached.get_or_init(|| value.clone());
            self.has_approximated.set(had_approximated);
        }
        Ok(value)
    }

    /// Returns the value that was drawn for a random constant.
    fn random_constant(&self, definition: usize, span: Span) -> Result<Value> {
        self.model.constants[definition].get().cloned().ok_or_else(|| {
            Kind::Model.at(span, "This random constant is not drawn yet", "Declare it earlier.")
        })
    }

    /// Returns the branch that an `if` or a `match` takes, without evaluating the branch.
    pub fn case<'e, Body>(
        &self,
        cases: &'e Conditional<Body>,
        span: Span,
        at: &Situation,
        variables: &[Value],
    ) -> Result<&'e Body> {
        let (subject, arms) = match cases {
            Conditional::If { condition, then, otherwise } => {
                return Ok(if self.truth(condition, at, variables)? { then } else { otherwise });
            }
            Conditional::Match { subject, arms } => (self.value(subject, at, variables)?, arms),
        };

        for CheckedMatchArm { pattern, result } in arms {
            match pattern {
                Some(pattern)
                    if self.compare(&self.value(pattern, at, variables)?, &subject)?.is_ne() => {}
                _ => return Ok(result),
            }
        }
        let cause = format!("No arm of this 'match' fits {}", self.theory().show(&subject));
        Err(Kind::Model.at(span, &cause, "Add an arm for it, or end with '_: …'."))
    }

    /// Applies a binary operator, and charges the meter for the work.
    pub fn compute(
        &self,
        operator: ArithmeticOperator,
        left: &Number,
        right: &Number,
        span: Span,
    ) -> Result<Number> {
        arithmetic::compute(operator, left, right, span, self.meter)
    }

    fn apply(&self, function: MathFunction, operand: Number, span: Span) -> Result<Number> {
        // To round is to decide between whole numbers, and gives an exact one.
        if matches!(function, MathFunction::Floor | MathFunction::Ceil) && !operand.is_exact() {
            self.has_approximated.set(true);
        }
        arithmetic::apply(function, &operand, span, self.meter)
    }

    fn list(
        &self,
        members: &[Expr],
        span: Span,
        at: &Situation,
        variables: &[Value],
    ) -> Result<Value> {
        let list = Value::list(self.values(members, at, variables)?.into_vec());
        if list.size() > MAX_STATES {
            return Err(limit(span, "This list is", MAX_STATES, "values", "Use a shorter one."));
        }
        self.meter.spend(4 + list.size())?;
        Ok(list)
    }

    fn index(
        &self,
        list: &Expr,
        index: &Expr,
        at: &Situation,
        variables: &[Value],
    ) -> Result<Value> {
        let evaluated = list_in(self.value(list, at, variables)?, list.span)?;
        let members = &evaluated.members;
        let place = self.bound(index, at, variables)?;

        let member = place.as_whole().and_then(|place| members.get(usize::try_from(place).ok()?));
        member.cloned().ok_or_else(|| {
            let cause =
                format!("There is no member {} in this list of {}", place.brief(20), members.len());
            Kind::Model
                .at(index.span, &cause, "Use a whole number. A list is counted from 0.")
                .beside(list.span)
        })
    }

    /// Evaluates `normal(offset, sigma, cell)`.
    fn normal(
        &self,
        [offset, sigma]: [&Expr; 2],
        cell: Option<&Expr>,
        at: &Situation,
        variables: &[Value],
    ) -> Result<Number> {
        let number = |part| self.number(part, at, variables);
        let offset = number(offset)?;
        let deviation = number(sigma)?;
        let width = cell.map_or(Ok(Number::ONE), number)?;

        if deviation.is_negative() {
            let cause = format!("This standard deviation is {}", deviation.brief(20));
            return Err(Kind::Model.at(sigma.span, &cause, "It must be at least 0. Try abs(…)."));
        }
        if cell.is_none() {
            self.check_default_cell(&offset, &deviation, sigma.span);
        }
        if let Some(cell) = cell.filter(|_| !width.is_positive()) {
            let cause = "The width of a cell must be above 0";
            return Err(Kind::Model.at(cell.span, cause, "Give the spacing of the values."));
        }

        self.meter.spend(8)?;
        Ok(Number::Approximate(cell_mass(offset.wide(), deviation.wide(), width.wide())))
    }

    /// Warns if a Normal is far narrower than the default cell of 1 and its offset is not an
    /// integer.
    pub fn check_default_cell(&self, offset: &Number, sigma: &Number, span: Span) {
        if !offset.is_integer()
            && sigma.is_positive()
            && *sigma <= Number::ratio(1, 4)
            && self.model.would_warn(span)
        {
            let cause = format!(
                "This deviation is {}, but 'normal' gives the mass over a cell of width 1, \
                 so it hardly tells nearby values apart",
                sigma.rounded()
            );
            let remedy =
                "Give the spacing of the values as a third argument, as in normal(d, σ, 0.001).";
            self.model.warn(*Kind::Warning.at(span, &cause, remedy));
        }
    }

    /// Evaluates `expr` as it was after the first `time` actions of this history.
    fn value_at_moment(
        &self,
        time: usize,
        expr: &Expr,
        at: &Situation,
        variables: &[Value],
    ) -> Result<Value> {
        let layout = self.model.layout_at(at.layout, time);
        let row = layout.recall(at.row, at.layout);
        let actions_ago = at.layout.time - time;
        let belief = at.belief.filter(|_| expr.reads.belief);

        let _doing = self.meter.doing(WorkKind::Recalling);
        self.meter.spend(10 + row.len() + layout.work() + belief.map_or(0, |_| actions_ago))?;
        let belief = belief.and_then(|belief| belief.with_earlier().nth(actions_ago));
        self.value(expr, &Situation { row: &row, layout: &layout, belief }, variables)
    }
}
