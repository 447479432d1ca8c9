//! A theory's axioms in the paper's notation.

use super::{
    Action, Effect, Epistemic, Expr, Function, Op, Parameter, Theory, Value, builtin, call,
};
use crate::syntax::{Binder, Operator as O};
use borsh::{BorshDeserialize, BorshSerialize};

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Axiom {
    pub heading: String,
    /// Lines after the first continue it.
    pub formula: String,
    /// Whether one of the given actions needs it.
    pub used: bool,
}

/// Writes expressions, with the names of the variables in scope.
struct Writer<'a> {
    theory: &'a Theory,
    names: Vec<String>,
}

/// Precedence at which nothing needs brackets.
const LOOSE: u8 = 0;
const CONJUNCT: u8 = 3;

impl Theory {
    /// Poss, Oi and ℓ for each action, and the successor-state axioms derived from the effects.
    pub fn axioms(&self, done: &[usize]) -> Vec<Axiom> {
        let mut axioms = Vec::new();
        let mut add = |heading: &str, formula: String, used: bool| {
            axioms.push(Axiom { heading: heading.into(), formula, used })
        };
        for heading in ["Poss", "Oi", "ℓ"] {
            for (index, action) in self.actions.iter().enumerate() {
                let mut writer = Writer::new(self, &action.parameters);
                let term = call(&action.name, &writer.names);
                let formula = match heading {
                    "Poss" => format!("Poss({term}, s) ≡ {}", writer.poss(action)),
                    "Oi" => format!("Oi({term}, a′, s) ≡ {}", writer.oi(index, &term)),
                    _ => format!(
                        "ℓ({term}, s) = {}",
                        action
                            .likelihood
                            .as_ref()
                            .map_or("1".into(), |expr| writer.write(expr, LOOSE))
                    ),
                };
                add(heading, formula, done.contains(&index));
            }
        }
        for fluent in 0..self.fluents.len() {
            let touches = |action: &usize| {
                self.actions[*action]
                    .effects
                    .iter()
                    .any(|effect| effect.target.op == Op::Fluent(fluent))
            };
            add("Successor states", self.successor_state(fluent), done.iter().any(touches));
        }
        let stepped = !done.is_empty();
        let k = "Poss(a, s) ⊃ K(s″, do(a, s)) ≡\n∃a′, s′. s″ = do(a′, s′) ∧ K(s′, s) ∧ Oi(a, a′, s) ∧ Poss(a′, s′)";
        add("K and p", k.into(), stepped);
        add("K and p", "p(do(a′, s′), do(a, s)) =\nif K(do(a′, s′), do(a, s)) then p(s′, s) × ℓ(a′, s′) else 0".into(), stepped);
        let mut called = vec![false; self.defs.len()];
        self.walk(
            done.iter().flat_map(|action| self.actions[*action].clauses()).collect(),
            &mut |expr| {
                if let Op::Def(def) = expr.op {
                    called[def] = true;
                }
            },
        );
        for (def, used) in self.defs.iter().zip(called) {
            let mut writer = Writer::new(self, &def.parameters);
            let mut args = writer.names.clone();
            args.extend((!def.body.reads.nothing()).then(|| "s".into()));
            add(
                "Abbreviations",
                format!("{} ≐ {}", call(&def.name, &args), writer.write(&def.body, LOOSE)),
                used,
            );
        }
        axioms
    }

    fn successor_state(&self, fluent: usize) -> String {
        let own = &self.fluents[fluent];
        let variables: Vec<String> = (1..=own.domains.len())
            .map(|n| if n == 1 { "u".into() } else { format!("u{n}") })
            .collect();
        let at = |situation: &str| call(&own.name, &[&variables[..], &[situation.into()]].concat());
        let mut cases = Vec::new();
        for action in &self.actions {
            for effect in
                action.effects.iter().filter(|effect| effect.target.op == Op::Fluent(fluent))
            {
                cases.push((
                    Writer::new(self, &action.parameters).case(action, effect, &variables),
                    &effect.value.op,
                ));
            }
        }
        let when = |truth: bool| {
            cases
                .iter()
                .filter(move |case| *case.1 == Op::Value(Value::Bool(truth)))
                .map(|case| format!("({})", case.0.0))
        };
        let (made, unmade): (Vec<_>, Vec<_>) = (when(true).collect(), when(false).collect());
        let head = format!("Poss(a, s) ⊃ {}", at("do(a, s)"));
        if self.fluent_type(fluent) == super::Type::Bool && made.len() + unmade.len() == cases.len()
        {
            let kept: String = unmade.iter().map(|case| format!(" ∧ ¬{case}")).collect();
            let made: String = made.iter().map(|case| format!("{case}\n∨ ")).collect();
            return format!("{head} ≡\n{made}{}{kept}", at("s"));
        }
        let cases: String = cases
            .iter()
            .map(|((when, value), _)| format!("if {when} then {value}\nelse "))
            .collect();
        format!("{head} =\n{cases}{}", at("s"))
    }
}

fn exists(variables: &[String], body: &str) -> String {
    if variables.is_empty() { body.into() } else { format!("∃{}. {body}", variables.join(", ")) }
}

impl<'a> Writer<'a> {
    fn new(theory: &'a Theory, parameters: &[Parameter]) -> Self {
        Writer {
            theory,
            names: parameters.iter().map(|parameter| parameter.name.clone()).collect(),
        }
    }

    fn memberships(&mut self, parameters: &[Parameter]) -> Vec<String> {
        let member = |parameter: &Parameter| {
            Some(format!("{} ∈ {}", parameter.name, self.write(parameter.set.as_ref()?, 5)))
        };
        parameters.iter().filter_map(member).collect()
    }

    fn poss(&mut self, action: &Action) -> String {
        let mut parts = self.memberships(&action.parameters);
        parts.extend(action.poss.iter().map(|poss| self.write(poss, CONJUNCT)));
        if parts.is_empty() { "true".into() } else { parts.join(" ∧ ") }
    }

    fn oi(&mut self, index: usize, term: &str) -> String {
        let action = &self.theory.actions[index];
        let mut cases = Vec::new();
        let mut covers_itself = false;
        for oi in &action.oi {
            let other = &self.theory.actions[oi.action];
            let (mut open, mut args) = (Vec::new(), Vec::new());
            for (place, pattern) in oi.patterns.iter().enumerate() {
                let captured = oi.captures.iter().find(|capture| capture.0 == place);
                let name = captured
                    .map_or(format!("{}′", other.parameters[place].name), |capture| {
                        capture.1.clone()
                    });
                open.extend(pattern.is_none().then(|| name.clone()));
                args.push(pattern.as_ref().map_or(name, |pattern| self.write(pattern, LOOSE)));
            }
            let same = |(place, pattern): (usize, &Option<Expr>)| {
                pattern.as_ref().is_none_or(|pattern| pattern.is_local(place))
            };
            covers_itself |=
                oi.action == index && oi.when.is_none() && oi.patterns.iter().enumerate().all(same);
            self.names.extend(oi.captures.iter().map(|capture| capture.1.clone()));
            let when = oi
                .when
                .as_ref()
                .map_or(String::new(), |when| format!(" ∧ {}", self.write(when, CONJUNCT)));
            self.names.truncate(action.parameters.len());
            cases.push(exists(&open, &format!("a′ = {}{when}", call(&other.name, &args))));
        }
        if !covers_itself {
            cases.insert(0, format!("a′ = {term}"));
        }
        cases.join("\n∨ ")
    }

    /// When an effect applies to the fluent at `variables`, and the value it then gives.
    fn case(&mut self, action: &Action, effect: &Effect, variables: &[String]) -> (String, String) {
        self.names.extend(effect.each.iter().map(|variable| variable.name.clone()));
        let mut bound = self.names.clone();
        let mut equations = Vec::new();
        for (arg, variable) in effect.target.args.iter().zip(variables) {
            match arg.op {
                Op::Local(local) if bound.contains(&self.names[local]) => {
                    bound.retain(|name| *name != self.names[local]);
                    self.names[local].clone_from(variable);
                }
                _ => equations.push((variable, arg)),
            }
        }
        let mut parts =
            vec![format!("a = {}", call(&action.name, &self.names[..action.parameters.len()]))];
        parts.extend(
            equations
                .into_iter()
                .map(|(variable, arg)| format!("{variable} = {}", self.write(arg, 5))),
        );
        for (place, variable) in effect.each.iter().enumerate() {
            let name = self.names[action.parameters.len() + place].clone();
            parts.extend(
                variable.set.as_ref().map(|set| format!("{name} ∈ {}", self.write(set, 5))),
            );
        }
        parts.extend(effect.when.as_ref().map(|when| self.write(when, CONJUNCT)));
        (exists(&bound, &parts.join(" ∧ ")), self.write(&effect.value, 1))
    }

    /// Brackets the expression if it binds less tightly than `context`.
    fn write(&mut self, expr: &Expr, context: u8) -> String {
        const TIGHT: u8 = 9;
        let theory = self.theory;
        let infix = |operator| {
            let signs = [
                (O::Implies, " ⊃ ", 1),
                (O::Or, " ∨ ", 2),
                (O::And, " ∧ ", 3),
                (O::Equal, " = ", 4),
                (O::Unequal, " ≠ ", 4),
                (O::Less, " < ", 4),
                (O::AtMost, " ≤ ", 4),
                (O::Greater, " > ", 4),
                (O::AtLeast, " ≥ ", 4),
                (O::In, " ∈ ", 4),
                (O::Add, " + ", 6),
                (O::Subtract, " − ", 6),
                (O::Multiply, " × ", 7),
                (O::Divide, "/", 7),
                (O::Modulo, " mod ", 7),
            ];
            signs.into_iter().find(|sign| sign.0 == operator)
        };
        let (text, level) = match &expr.op {
            Op::Operator(operator) if let Some((_, sign, level)) = infix(*operator) => {
                let left = self.write(&expr.args[0], level + u8::from(matches!(level, 1 | 4)));
                ([left, self.write(&expr.args[1], level + 1)].join(sign), level)
            }
            Op::Operator(O::Not) => (format!("¬{}", self.write(&expr.args[0], 8)), 8),
            Op::Operator(O::Negate) => (format!("−{}", self.write(&expr.args[0], 8)), 8),
            Op::Bind(binder, _, name) => {
                let set = if expr.args[0].is(O::Any) {
                    String::new()
                } else {
                    format!(" ∈ {}", self.write(&expr.args[0], 5))
                };
                self.names.push(name.to_string());
                let body = self.write(&expr.args[1], LOOSE);
                self.names.pop();
                let sign = match binder {
                    Binder::Exists => "∃",
                    Binder::Forall => "∀",
                    Binder::Sum => "Σ",
                    Binder::Pi => "π",
                };
                (format!("{sign}{name}{set}. {body}"), LOOSE)
            }
            op => {
                let mut args: Vec<String> =
                    expr.args.iter().map(|arg| self.write(arg, LOOSE)).collect();
                let situated = matches!(op, Op::Fluent(_) | Op::Epistemic(..))
                    || matches!(op, Op::Def(def) if !theory.defs[*def].body.reads.nothing());
                args.extend(situated.then(|| "s".into()));
                let text = self.plain(op, &args);
                (
                    text,
                    if matches!(
                        op,
                        Op::Operator(
                            O::If | O::Match | O::Choice | O::Branch | O::Gamble | O::While
                        )
                    ) {
                        LOOSE
                    } else {
                        TIGHT
                    },
                )
            }
        };
        if level < context { format!("({text})") } else { text }
    }

    /// The forms whose parts need no brackets.
    fn plain(&self, op: &Op, args: &[String]) -> String {
        let theory = self.theory;
        match op {
            Op::Value(value) => theory.show(value),
            Op::Local(variable) => self.names.get(*variable).cloned().unwrap_or_default(),
            Op::Fluent(fluent) => call(&theory.fluents[*fluent].name, args),
            Op::Gaussian(fluent) => theory.gaussian_names()[*fluent].into(),
            Op::Def(def) => call(&theory.defs[*def].name, args),
            Op::Act(action) => call(&theory.actions[*action].name, args),
            Op::Proc(procedure) => call(&theory.procs[*procedure].name, args),
            Op::Function(Function::Abs) => format!("|{}|", args[0]),
            Op::Function(Function::Normal) => {
                call("Normal", &args[..if args[2] == "1" { 2 } else { 3 }])
            }
            Op::Epistemic(Epistemic::Know, _) => call("Know", args),
            Op::Epistemic(Epistemic::Bel, _) => call("Bel", args),
            Op::Operator(O::If | O::Branch) => {
                format!("if {} then {} else {}", args[0], args[1], args[2])
            }
            Op::Operator(O::Match) => {
                let arm = |arm: &[String]| {
                    if arm[0] == "_" {
                        arm[1].clone()
                    } else {
                        format!("if {} = {} then {}", args[0], arm[0], arm[1])
                    }
                };
                args[1..].chunks(2).map(arm).collect::<Vec<_>>().join(" else ")
            }
            Op::Operator(O::Any) => "_".into(),
            Op::Operator(O::List) => format!("{{{}}}", args.join(", ")),
            Op::Operator(O::Range) if args[2] == "1" => format!("{{{}, …, {}}}", args[0], args[1]),
            Op::Operator(O::Range) => format!("{{{}, …, {} by {}}}", args[0], args[1], args[2]),
            Op::Operator(O::Brackets) => format!("[{}]", args.join(", ")),
            Op::Operator(O::Sequence) => format!("[{}]", args.join("; ")),
            Op::Operator(O::Choice) => args.join(" | "),
            Op::Operator(O::Test) => format!("({})?", args[0]),
            Op::Operator(O::While) => call("while", args),
            Op::Operator(O::Repeat) => call("repeat", args),
            Op::Operator(_) => call("gamble", args),
            _ => call(builtin::spelling(op), args),
        }
    }
}
