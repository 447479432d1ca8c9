//! Resolves and checks programs.

use super::check::{Checker, arity, node};
use super::scope::{Entry, Meaning, Type};
use super::{Expr, Op, Theory};
use crate::syntax::{Binder, Form, Kind, Operator as O, Result, Term};

impl Checker<'_> {
    /// The action or procedure that `term` calls.
    pub fn deed(&self, term: &Term) -> Result<Entry> {
        let Form::Name(name) = &term.form else {
            return Err(Kind::Type.at(
                term.span,
                "An action is needed here",
                "Name an action or a procedure.",
            ));
        };
        let Some(at) = self.scope.find(&name.text, true) else {
            return Err(self.unknown(name, true));
        };
        let entry = self.scope.entries[at].clone();
        arity(name, entry.parameters.len(), term).map_err(|mut error| {
            if term.args.len() < entry.parameters.len() {
                error.remedy = "Give every argument. Leave one to nature with 'pi', as in 'pi y: advance(1, y)'.".into();
            }
            error
        })?;
        Ok(entry)
    }

    pub fn program(&mut self, term: &Term) -> Result<Expr> {
        let mut args = Vec::new();
        let op = match &term.form {
            Form::Bind(Binder::Pi, name) => {
                let (kind, set) = (self.scope.fresh(), &term.args[0]);
                args.push(match set.form {
                    Form::Operator(O::Any) => node(Op::Operator(O::Any), vec![], set.span),
                    _ => self.set(set, kind)?,
                });
                self.locals.push((name.text.clone(), kind));
                args.push(self.program(&term.args[1])?);
                self.locals.pop();
                Op::Bind(Binder::Pi, self.locals.len(), name.text.as_str().into())
            }
            Form::Operator(
                operator @ (O::Sequence
                | O::Choice
                | O::Test
                | O::Branch
                | O::Gamble
                | O::While
                | O::Repeat),
            ) => {
                let head = usize::from(!matches!(operator, O::Sequence | O::Choice));
                let wanted = if *operator == O::Repeat { Type::Number } else { Type::Bool };
                args = self.arguments(&term.args[..head], &[wanted])?;
                for part in &term.args[head..] {
                    args.push(self.program(part)?);
                }
                Op::Operator(*operator)
            }
            _ => {
                let entry = self.deed(term)?;
                args = self.arguments(&term.args, &entry.parameters)?;
                match entry.meaning {
                    Meaning::Action(action) => Op::Act(action),
                    Meaning::Proc(procedure) => Op::Proc(procedure),
                    _ => Op::Operator(O::Sequence),
                }
            }
        };
        let mut program = node(op, args, term.span);
        // Procedures may be recursive, so what a program reads is not worked out here.
        (program.reads.fluents, program.reads.belief, program.reads.past) = (true, true, true);
        Ok(program)
    }
}

impl Theory {
    /// The first action parameter, or procedure parameter with a set, that `variable` is passed to.
    pub fn source_of<'a>(
        &'a self,
        variable: usize,
        program: &'a Expr,
        seen: &mut Vec<(usize, usize)>,
    ) -> Option<&'a super::Parameter> {
        let places =
            || (0..program.args.len()).filter(|place| program.args[*place].is_local(variable));
        match program.op {
            Op::Act(action) => places().map(|place| &self.actions[action].parameters[place]).next(),
            Op::Proc(procedure) => places().find_map(|place| {
                let called = &self.procs[procedure];
                if called.parameters[place].set.is_some() {
                    return Some(&called.parameters[place]);
                }
                let fresh = seen.len() < 50 && !seen.contains(&(procedure, place));
                seen.push((procedure, place));
                fresh.then(|| self.source_of(place, &called.body, seen))?
            }),
            Op::Bind(Binder::Pi, ..)
            | Op::Operator(
                O::Sequence | O::Choice | O::Branch | O::Gamble | O::While | O::Repeat,
            ) => program.args.iter().find_map(|part| self.source_of(variable, part, seen)),
            _ => None,
        }
    }

    /// Requires that every `pi` variable in `expr` has values to take.
    pub(super) fn check_pi(&self, expr: &Expr) -> Result<()> {
        if let Op::Bind(Binder::Pi, variable, name) = &expr.op
            && expr.args[0].is(O::Any)
        {
            let (span, remedy) =
                (expr.args[0].span, format!("Give it a set: 'pi {name} in 0..9: …'."));
            match self.source_of(*variable, &expr.args[1], &mut vec![]) {
                None => {
                    return Err(Kind::Model.at(
                        span,
                        &format!(
                            "'{name}' is never passed to an action, so it has no values to take"
                        ),
                        &remedy,
                    ));
                }
                Some(source) if source.set.is_none() => {
                    let cause = format!(
                        "'{name}' takes its values from the parameter '{}', which has no set",
                        source.name
                    );
                    return Err(Kind::Model.at(span, &cause, &remedy).beside(source.span));
                }
                Some(_) => {}
            }
        }
        expr.args.iter().try_for_each(|arg| self.check_pi(arg))
    }
}
