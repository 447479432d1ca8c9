//! Resolves the names in an expression and checks its types.

use super::scope::{Meaning, Scope, Shape, Type};
use super::{Abbreviation, Expr, Function, Op, Parameter, Reads, Value, builtin};
use crate::syntax::{
    self, Binder, Diagnostic, Form, Kind, MAX_DEPTH, Name, Operator as O, Result, Span, Term,
};

pub(super) type Typed = (Expr, Type, Shape);

/// A `def` is checked when it is first needed, so definitions may come in any order.
pub(super) enum Pending<'a> {
    Waiting { definition: &'a syntax::Abbreviation, random: bool },
    Checking,
    Done(Abbreviation),
}

#[derive(Default)]
pub(super) struct Checker<'a> {
    pub scope: Scope,
    pub locals: Vec<(String, Type)>,
    pub defs: Vec<Pending<'a>>,
    depth: usize,
    deepest: usize,
}

pub(super) fn node(op: Op, args: Vec<Expr>, span: Span) -> Expr {
    let reads = args.iter().fold(Reads::default(), |reads, arg| reads.and(arg.reads));
    Expr { op, args, span, reads }
}

impl Checker<'_> {
    pub fn within(scope: &Scope) -> Self {
        Checker { scope: scope.clone(), ..Checker::default() }
    }

    /// One value of the `wanted` type, which may mention Gaussian fluents.
    pub fn operand(&mut self, term: &Term, wanted: Type) -> Result<Expr> {
        let (expr, found, shape) = self.any(term)?;
        if shape != Shape::Value {
            return Err(Kind::Type.at(
                term.span,
                "This is a set, but a single value is needed here",
                "To test membership, write 'x in SET'.",
            ));
        }
        self.scope.unify(found, wanted, term.span)?;
        Ok(expr)
    }

    pub fn value(&mut self, term: &Term, wanted: Type) -> Result<Expr> {
        builtin::discrete(self.operand(term, wanted)?)
    }

    pub fn condition(&mut self, term: &Option<Term>) -> Result<Option<Expr>> {
        term.as_ref().map(|term| self.value(term, Type::Bool)).transpose()
    }

    /// A finite set of `member`s.
    pub fn set(&mut self, term: &Term, member: Type) -> Result<Expr> {
        match self.collection(term, member)? {
            (_, Shape::Interval) => Err(Kind::Type.at(
                term.span,
                "A real interval has too many members to list",
                "Write 'a..b', or 'a..b step d'.",
            )),
            (expr, _) => builtin::discrete(expr),
        }
    }

    fn collection(&mut self, term: &Term, member: Type) -> Result<(Expr, Shape)> {
        let (expr, found, shape) = self.any(term)?;
        if shape == Shape::Value {
            return Err(Kind::Type.at(
                term.span,
                "This is a single value, but a set is needed here",
                "Write a set: {a, b}, a..b, or the name of a type.",
            ));
        }
        self.scope.unify(found, member, term.span)?;
        Ok((expr, shape))
    }

    pub fn operands(&mut self, terms: &[Term], wanted: Type) -> Result<Vec<Expr>> {
        let mut exprs = Vec::new();
        for term in terms {
            exprs.push(self.operand(term, wanted)?);
        }
        Ok(exprs)
    }

    /// Brings variables into scope, each after its own set.
    pub fn parameters(
        &mut self,
        written: &[syntax::Parameter],
        types: &[Type],
    ) -> Result<Vec<Parameter>> {
        let mut parameters: Vec<Parameter> = Vec::new();
        for (syntax::Parameter { name, set }, kind) in written.iter().zip(types) {
            if let Some(first) = parameters.iter().find(|other| other.name == name.text) {
                let cause = format!("There are two parameters called '{}'", name.text);
                return Err(Kind::Name
                    .at(name.span, &cause, "Rename one of them.")
                    .beside(first.span));
            }
            if self.locals.len() >= syntax::MAX_NESTING {
                let cause = format!("This is over the limit of {} parameters", syntax::MAX_NESTING);
                return Err(Kind::Limit.at(name.span, &cause, "Use fewer."));
            }
            let set = set.as_ref().map(|set| self.set(set, *kind)).transpose()?;
            self.locals.push((name.text.clone(), *kind));
            parameters.push(Parameter { name: name.text.clone(), set, span: name.span });
        }
        Ok(parameters)
    }

    fn reach(&mut self, further: usize, span: Span) -> Result<()> {
        self.deepest = self.deepest.max(self.depth + further);
        if self.depth + further <= MAX_DEPTH {
            return Ok(());
        }
        let cause =
            format!("With the definitions it calls, this is over the depth limit of {MAX_DEPTH}");
        Err(Kind::Limit.at(span, &cause, "Use fewer layers of 'def'."))
    }

    pub fn any(&mut self, term: &Term) -> Result<Typed> {
        self.depth += 1;
        self.reach(0, term.span)?;
        let typed = match &term.form {
            Form::Number(number) => Ok((
                node(Op::Value(Value::Number(number.clone())), vec![], term.span),
                Type::Number,
                Shape::Value,
            )),
            Form::Name(name) => self.named(name, term),
            Form::Bind(binder, name) => self.quantified(*binder, name, term),
            Form::Operator(operator) => self.operator(*operator, term),
            Form::Capture(_) => Err(misplaced(term.span)),
        };
        self.depth -= 1;
        typed
    }

    fn quantified(&mut self, binder: Binder, name: &Name, term: &Term) -> Result<Typed> {
        let member = self.scope.fresh();
        let set = self.set(&term.args[0], member)?;
        let result = if binder == Binder::Sum { Type::Number } else { Type::Bool };
        let op = Op::Bind(binder, self.locals.len(), name.text.as_str().into());
        self.locals.push((name.text.clone(), member));
        let body = self.value(&term.args[1], result)?;
        self.locals.pop();
        Ok((node(op, vec![set, body], term.span), result, Shape::Value))
    }

    fn operator(&mut self, operator: O, term: &Term) -> Result<Typed> {
        let terms = &term.args[..];
        let (same, number) = (self.scope.fresh(), Type::Number);
        let (wanted, result, shape) = match operator {
            O::Implies | O::Or | O::And | O::Not => (Type::Bool, Type::Bool, Shape::Value),
            O::Equal | O::Unequal => (same, Type::Bool, Shape::Value),
            O::Less | O::AtMost | O::Greater | O::AtLeast => (number, Type::Bool, Shape::Value),
            O::Add | O::Subtract | O::Multiply | O::Divide | O::Modulo | O::Negate => {
                (number, number, Shape::Value)
            }
            O::List => (same, same, Shape::Set),
            O::Range => (number, number, Shape::Set),
            O::Brackets if terms.len() == 2 => (number, number, Shape::Interval),
            O::Brackets => {
                return Err(Kind::Type.at(
                    term.span,
                    "An interval has exactly two ends",
                    "Write [a, b], or {a, b, c} for a set.",
                ));
            }
            O::In => {
                let args =
                    vec![self.operand(&terms[0], same)?, self.collection(&terms[1], same)?.0];
                return Ok((
                    node(Op::Operator(operator), args, term.span),
                    Type::Bool,
                    Shape::Value,
                ));
            }
            O::If | O::Match => return self.cases(operator, term),
            _ => return Err(misplaced(term.span)),
        };
        Ok((node(Op::Operator(operator), self.operands(terms, wanted)?, term.span), result, shape))
    }

    /// `if` and `match`, whose results are all values or all sets.
    fn cases(&mut self, operator: O, term: &Term) -> Result<Typed> {
        let subject = if operator == O::If { Type::Bool } else { self.scope.fresh() };
        let (result, mut shape) = (self.scope.fresh(), None);
        let mut args = vec![self.value(&term.args[0], subject)?];
        for (place, part) in term.args.iter().enumerate().skip(1) {
            if operator == O::Match && place % 2 == 1 {
                args.push(match part.form {
                    Form::Operator(O::Any) => node(Op::Operator(O::Any), vec![], part.span),
                    _ => self.value(part, subject)?,
                });
                continue;
            }
            let (expr, found, its_shape) = self.any(part)?;
            self.scope.unify(found, result, part.span)?;
            if *shape.get_or_insert(its_shape) != its_shape {
                return Err(Kind::Type.at(
                    part.span,
                    "The cases mix single values, sets and intervals",
                    "Make every case the same kind of thing.",
                ));
            }
            args.push(builtin::discrete(expr)?);
        }
        Ok((node(Op::Operator(operator), args, term.span), result, shape.unwrap_or(Shape::Value)))
    }

    fn named(&mut self, name: &Name, term: &Term) -> Result<Typed> {
        if let Some(variable) = self.locals.iter().rposition(|(local, _)| *local == name.text)
            && (term.args.is_empty()
                || !builtin::exists(&name.text) && self.scope.find(&name.text, false).is_none())
        {
            arity(name, 0, term)?;
            return Ok((
                node(Op::Local(variable), vec![], term.span),
                self.locals[variable].1,
                Shape::Value,
            ));
        }
        // A constant called `max` or `mean` leaves the function of that name usable.
        let hides_builtin = |at: &usize| {
            term.args.is_empty()
                || !self.scope.entries[*at].parameters.is_empty()
                || !builtin::exists(&name.text)
        };
        let Some(at) = self.scope.find(&name.text, false).filter(hides_builtin) else {
            return self.builtin(name, term);
        };
        self.define(at, name.span)?;
        let mut entry = self.scope.entries[at].clone();
        arity(name, entry.parameters.len(), term)?;
        self.reach(entry.depth, term.span)?;
        let op = match entry.meaning {
            Meaning::Sort(sort) => {
                let member = |member| node(Op::Value(Value::Member(member)), vec![], term.span);
                let members = self.scope.sorts[sort].1.clone().map(member).collect();
                return Ok((
                    node(Op::Operator(O::List), members, term.span),
                    Type::Sort(sort),
                    Shape::Set,
                ));
            }
            Meaning::Member(member) => Op::Value(Value::Member(member)),
            Meaning::Fluent(fluent) => Op::Fluent(fluent),
            Meaning::Gaussian(fluent) => Op::Gaussian(fluent),
            Meaning::Def(def) => {
                self.instantiate(entry.parameters.iter_mut().chain([&mut entry.result]).collect());
                Op::Def(def)
            }
            Meaning::Action(_) | Meaning::Proc(_) => return Err(self.unknown(name, false)),
        };
        let mut expr = node(op, self.arguments(&term.args, &entry.parameters)?, term.span);
        expr.reads = expr.reads.and(entry.reads);
        Ok((expr, entry.result, entry.shape))
    }

    pub fn arguments(&mut self, terms: &[Term], types: &[Type]) -> Result<Vec<Expr>> {
        terms.iter().zip(types).map(|(term, kind)| self.value(term, *kind)).collect()
    }

    /// Gives this use of a `def` its own copy of the types that the body left open.
    fn instantiate(&mut self, types: Vec<&mut Type>) {
        let mut copies: Vec<(Type, Type)> = Vec::new();
        for kind in types {
            *kind = self.scope.resolve(*kind);
            if matches!(kind, Type::Variable(_)) {
                copies.push((*kind, self.scope.fresh()));
                *kind = copies.iter().find(|(old, _)| old == kind).map_or(*kind, |copy| copy.1);
            }
        }
    }

    /// Checks the body of entry `at`, if it is a `def` that is still waiting.
    pub fn define(&mut self, at: usize, used: Span) -> Result<()> {
        let entry = &self.scope.entries[at];
        let Meaning::Def(def) = entry.meaning else { return Ok(()) };
        let (definition, random) = match self.defs.get(def) {
            Some(Pending::Waiting { definition, random }) => (*definition, *random),
            Some(Pending::Checking) => {
                let cause = format!("'{}' is defined in terms of itself", entry.name.text);
                return Err(Kind::Name.at(
                    used,
                    &cause,
                    "A definition may not be recursive. Use 'sum', or a 'proc'.",
                ));
            }
            _ => return Ok(()),
        };
        self.defs[def] = Pending::Checking;
        let types = entry.parameters.clone();
        let outer =
            (std::mem::take(&mut self.locals), std::mem::replace(&mut self.deepest, self.depth));
        let parameters = self.parameters(&definition.parameters, &types)?;
        if let Some(set) = parameters.iter().find_map(|parameter| parameter.set.as_ref()) {
            return Err(Kind::Type.at(
                set.span,
                "The parameters of a 'def' take no sets",
                "Remove 'in' and the set.",
            ));
        }
        let (body, result, shape) = if random {
            let member = self.scope.fresh();
            (self.set(&definition.body, member)?, member, Shape::Value)
        } else {
            self.any(&definition.body)?
        };
        let body = builtin::discrete(body)?;
        let entry = &mut self.scope.entries[at];
        (entry.result, entry.shape, entry.reads, entry.depth) =
            (result, shape, body.reads, self.deepest - self.depth);
        (self.locals, self.deepest) = outer;
        self.defs[def] =
            Pending::Done(Abbreviation { name: definition.name.text.clone(), parameters, body });
        Ok(())
    }

    pub fn unknown(&self, name: &Name, is_deed: bool) -> Box<Diagnostic> {
        let text = &name.text;
        if self.scope.find(text, !is_deed).is_some() {
            return match is_deed {
                true => Kind::Type.at(
                    name.span,
                    &format!("'{text}' is a value, but an action is needed here"),
                    "To require it, write 'test' before it.",
                ),
                false => Kind::Type.at(
                    name.span,
                    &format!("'{text}' is an action, but a value is needed here"),
                    "To ask what follows it, write after(action, condition).",
                ),
            };
        }
        let mut known = self.scope.names();
        known.retain(|name| self.scope.find(name, is_deed).is_some());
        if !is_deed {
            known.extend(self.locals.iter().map(|local| local.0.as_str()).chain(builtin::names()));
        }
        let is_half =
            |whole: &&&str| whole.split('_').count() > 1 && whole.split('_').next() == Some(text);
        let remedy = match (syntax::suggestion(text, &known), known.iter().find(is_half)) {
            (Some(near), _) => format!("Did you mean '{near}'?"),
            (_, Some(whole)) => {
                format!("Did you mean '{whole}'? Words in a name are joined with an underscore.")
            }
            _ if is_deed => "Declare it with 'action' or 'proc'.".into(),
            _ => "Declare it with 'fluent', 'const' or 'def'.".into(),
        };
        Kind::Name.at(
            name.span,
            &format!("There is no {}'{text}'", if is_deed { "action " } else { "" }),
            &remedy,
        )
    }

    /// A whole question, which may be `values(…)` or `decimal(…)`.
    pub fn question(&mut self, term: &Term) -> Result<Expr> {
        let any = self.scope.fresh();
        if let Form::Name(name) = &term.form
            && self.scope.find(&name.text, false).is_none()
            && let Some((_, function, wanted)) =
                [("values", Function::Values, any), ("decimal", Function::Decimal, Type::Number)]
                    .into_iter()
                    .find(|(word, ..)| word.eq_ignore_ascii_case(&name.text))
        {
            arity(name, 1, term)?;
            let inner = self.value(&term.args[0], wanted)?;
            return Ok(node(Op::Function(function), vec![inner], term.span));
        }
        self.value(term, any)
    }
}

pub(super) fn arity(name: &Name, wanted: usize, term: &Term) -> Result<()> {
    if term.args.len() == wanted {
        return Ok(());
    }
    let plural = if wanted == 1 { "" } else { "s" };
    let cause = format!("'{}' takes {wanted} argument{plural}, not {}", name.text, term.args.len());
    let remedy = match wanted {
        0 => "Leave out the brackets. To multiply, write '*'.",
        _ => "Give one value for each parameter, and write decimals with a point.",
    };
    Err(Kind::Type.at(term.span, &cause, remedy))
}

fn misplaced(span: Span) -> Box<Diagnostic> {
    Kind::Type.at(span, "This cannot stand as a value", "'_' and '?z' belong in 'oi' and 'match' patterns. To leave an argument open, write 'pi y: advance(1, y)'.")
}
