//! Names resolved and types checked; Poss, effects, Oi and ℓ ready to evaluate.

mod action;
mod builtin;
mod check;
mod declare;
mod expr;
mod notation;
mod program;
mod scope;
mod script;
mod value;

pub use expr::{Epistemic, Expr, Function, Op, Reads};
pub use notation::Axiom;
pub use scope::Type;
pub use script::{Script, compile};
pub use value::Value;

use crate::syntax::Span;

/// An action theory: everything in a scenario above its script.
#[derive(Debug, Default)]
pub struct Theory {
    pub title: String,
    pub members: Vec<String>,
    /// Every `def` and `const`.
    pub defs: Vec<Abbreviation>,
    pub fluents: Vec<Fluent>,
    pub initially: Vec<Expr>,
    pub priors: Vec<Expr>,
    pub actual: Vec<Expr>,
    pub actions: Vec<Action>,
    pub procs: Vec<Abbreviation>,
    pub gaussians: Vec<Gaussian>,
    /// Constants that a reader may change, or that a seed draws.
    pub knobs: Vec<Knob>,
    /// The lines of the `lesson` block.
    pub about: Vec<(String, String)>,
    /// The lines of the `view` block.
    pub hints: Vec<(String, Option<Expr>)>,
    scope: scope::Scope,
}

#[derive(Debug)]
pub struct Abbreviation {
    pub name: String,
    pub parameters: Vec<Parameter>,
    pub body: Expr,
}

#[derive(Debug)]
pub struct Parameter {
    pub name: String,
    pub set: Option<Expr>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Fluent {
    pub name: String,
    pub domains: Vec<Expr>,
    pub starts: Expr,
    pub span: Span,
}

/// A primitive, deterministic action.
#[derive(Debug, Default)]
pub struct Action {
    pub name: String,
    pub span: Span,
    pub parameters: Vec<Parameter>,
    pub poss: Vec<Expr>,
    pub effects: Vec<Effect>,
    pub likelihood: Option<Expr>,
    pub oi: Vec<Oi>,
    /// What the action does to the Gaussian fluents, in order.
    pub linear: Vec<Linear>,
}

#[derive(Debug)]
pub struct Effect {
    /// An [`Op::Fluent`].
    pub target: Expr,
    pub value: Expr,
    /// The `for` variables, numbered after the action's parameters.
    pub each: Vec<Parameter>,
    pub when: Option<Expr>,
}

/// Actions that the agent cannot tell from this one.
#[derive(Debug)]
pub struct Oi {
    pub action: usize,
    /// `None` matches anything.
    pub patterns: Vec<Option<Expr>>,
    /// The place and name of each `?z`. They are numbered after the action's parameters.
    pub captures: Vec<(usize, String)>,
    pub when: Option<Expr>,
}

/// A `drift` or an `observe` clause.
#[derive(Debug)]
pub struct Linear {
    pub observes: bool,
    /// A Gaussian fluent and its new value, or a reading and what it measures.
    pub pairs: Vec<(Expr, Expr)>,
    /// The covariance of the noise, row by row; empty for none.
    pub noise: Vec<Expr>,
    pub span: Span,
}

/// Real-valued fluents whose prior is jointly Normal.
#[derive(Debug)]
pub struct Gaussian {
    pub names: Vec<String>,
    pub mean: Vec<Expr>,
    /// Row by row.
    pub covariance: Vec<Expr>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Knob {
    pub def: usize,
    pub set: Expr,
    pub random: bool,
}

impl Action {
    /// The expressions that decide whether it is possible, its likelihood and its effects.
    pub fn clauses(&self) -> Vec<&Expr> {
        let mut all: Vec<&Expr> = self.poss.iter().chain(&self.likelihood).collect();
        all.extend(self.parameters.iter().filter_map(|parameter| parameter.set.as_ref()));
        for effect in &self.effects {
            all.extend(effect.target.args.iter().chain([&effect.value]).chain(&effect.when));
            all.extend(effect.each.iter().filter_map(|variable| variable.set.as_ref()));
        }
        all
    }

    /// The expressions that decide what the agent observes of it.
    pub fn oi_clauses(&self) -> Vec<&Expr> {
        self.oi.iter().flat_map(|oi| oi.patterns.iter().flatten().chain(&oi.when)).collect()
    }
}

impl Theory {
    /// A value as the language writes it.
    pub fn show(&self, value: &Value) -> String {
        match value {
            Value::Bool(truth) => truth.to_string(),
            Value::Member(member) => self.members[*member as usize].clone(),
            Value::Number(number) => number.plain(),
            Value::Open => "_".into(),
        }
    }

    /// `name(a, b)`, or the bare name.
    pub fn show_call(&self, name: &str, args: &[Value]) -> String {
        let args: Vec<String> = args.iter().map(|arg| self.show(arg)).collect();
        call(name, &args)
    }

    /// Distinct values in words, with runs of numbers shortened.
    pub fn show_all(&self, values: &[Value]) -> String {
        if matches!(values.first(), Some(Value::Number(_))) {
            return crate::number::ranges(
                &values.iter().map(|value| value.number().clone()).collect::<Vec<_>>(),
            );
        }
        values.iter().map(|value| self.show(value)).collect::<Vec<_>>().join(", ")
    }

    pub fn gaussian_names(&self) -> Vec<&str> {
        self.gaussians.iter().flat_map(|group| &group.names).map(String::as_str).collect()
    }

    /// Whether the agent cannot see this parameter of this action.
    pub fn is_hidden(&self, action: usize, place: usize) -> bool {
        self.actions[action].oi.iter().any(|oi| oi.action == action && oi.patterns[place].is_none())
    }

    /// Visits `roots` and everything they call, each body once.
    pub fn walk<'a>(&'a self, mut roots: Vec<&'a Expr>, visit: &mut dyn FnMut(&'a Expr)) {
        let (defs, procs) = (self.defs.len(), self.procs.len());
        let mut seen = vec![false; defs + procs + self.actions.len()];
        let mut first = |at: usize| !std::mem::replace(&mut seen[at], true);
        while let Some(expr) = roots.pop() {
            visit(expr);
            roots.extend(&expr.args);
            match expr.op {
                Op::Def(def) if first(def) => roots.push(&self.defs[def].body),
                Op::Proc(procedure) if first(defs + procedure) => {
                    roots.push(&self.procs[procedure].body)
                }
                Op::Act(action) if first(defs + procs + action) => {
                    roots.extend(self.actions[action].clauses())
                }
                _ => {}
            }
        }
    }
}

/// `name(a, b)`, or the bare name.
pub fn call(name: &str, args: &[String]) -> String {
    if args.is_empty() { name.into() } else { format!("{name}({})", args.join(", ")) }
}
