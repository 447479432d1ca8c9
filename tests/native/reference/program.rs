//! Random programs, with Do by listing every execution.

use super::theory::{Action, Situation, Theory};
use dashu_ratio::RBig;
use proptest::prelude::*;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Debug)]
pub enum Program {
    Ground(Action),
    /// With the variable of the nearest `pi` for v, and perhaps by way of a procedure.
    WithV(usize, usize, bool),
    /// The same, after a test that v is not 1.
    TestingV(usize, usize),
    Pi(Box<Program>),
    Either(Box<Program>, Box<Program>),
    Then(Box<Program>, Box<Program>),
    IfF(Box<Program>, Box<Program>),
    TestX,
    IfKnown(Box<Program>, Box<Program>),
    Gamble(Box<Program>, Box<Program>),
    /// While x is not 1, and the history has under three actions.
    While(Box<Program>),
}

/// The agent's own tosses, each with the number of actions before it, its side and its chance.
pub type Tosses = Vec<(usize, bool, RBig)>;
pub type Execution = (Situation, Tosses);

impl Program {
    /// Every execution that goes on from one. Two ways to write it make it no more than one.
    pub fn executions(&self, theory: &Theory, from: &Execution, v: usize) -> BTreeSet<Execution> {
        let (s, tosses) = from;
        let (x, f) = theory.fluents(s);
        let run = |program: &Program| program.executions(theory, from, v);
        match self {
            Program::Ground(a) => {
                theory.poss(*a, s).then(|| (s.after(*a), tosses.clone())).into_iter().collect()
            }
            Program::TestingV(..) if v == 1 => BTreeSet::new(),
            Program::WithV(name, u, _) | Program::TestingV(name, u) => {
                run(&Program::Ground((*name, *u, v)))
            }
            Program::Pi(body) => (0..3).flat_map(|v| body.executions(theory, from, v)).collect(),
            Program::Either(one, other) => &run(one) | &run(other),
            Program::Then(first, second) => {
                run(first).iter().flat_map(|next| second.executions(theory, next, v)).collect()
            }
            Program::IfF(then, otherwise) => run(if f == 1 { then } else { otherwise }),
            Program::TestX => (x != 0).then(|| from.clone()).into_iter().collect(),
            Program::IfKnown(then, otherwise) => {
                run(if theory.know(s, |other| theory.fluents(other).0 != 2) {
                    then
                } else {
                    otherwise
                })
            }
            Program::Gamble(then, otherwise) => {
                let heads = theory.mean(s, |other| theory.fluents(other).1.into());
                theory.was_undefined.update(|was| was || heads.is_none());
                let heads = heads.unwrap_or_default();
                let sides = [(false, otherwise, RBig::ONE - &heads), (true, then, heads)];
                let sides = sides.into_iter().filter(|(.., chance)| *chance > RBig::ZERO);
                let tossed = |side, chance| {
                    (s.clone(), [&tosses[..], &[(s.1.len(), side, chance)]].concat())
                };
                sides
                    .flat_map(|(side, next, chance)| {
                        next.executions(theory, &tossed(side, chance), v)
                    })
                    .collect()
            }
            Program::While(body) if x != 1 && s.1.len() < 3 => {
                run(body).iter().flat_map(|next| self.executions(theory, next, v)).collect()
            }
            Program::While(_) => BTreeSet::from([from.clone()]),
        }
    }

    /// Every s⁺ with Do(program, s, s⁺), with the total likelihood of getting there.
    pub fn results(&self, theory: &Theory, s: &Situation) -> BTreeMap<Situation, RBig> {
        let mut results = BTreeMap::new();
        for (end, tosses) in self.executions(theory, &(s.clone(), vec![]), 0) {
            let actions =
                (s.1.len()..end.1.len()).map(|time| theory.likelihood(end.1[time], &end.at(time)));
            let factors = actions.chain(tosses.into_iter().map(|(.., chance)| chance));
            *results.entry(end.clone()).or_default() +=
                factors.fold(RBig::ONE, |product, factor| product * factor);
        }
        results
    }

    pub fn text(&self) -> String {
        let branches = |head: &str, then: &Program, otherwise: &Program| {
            format!("{head} {{ {} }} else {{ {} }}", then.text(), otherwise.text())
        };
        match self {
            Program::Ground((name, u, v)) => format!("a{name}({u}, {v})"),
            Program::WithV(name, u, false) => format!("a{name}({u}, v)"),
            Program::WithV(name, u, true) => format!("through({name}, {u}, v)"),
            Program::TestingV(name, u) => format!("(test v != 1; a{name}({u}, v))"),
            Program::Pi(body) => format!("(pi v: {})", body.text()),
            Program::Either(one, other) => format!("({} | {})", one.text(), other.text()),
            Program::Then(first, second) => format!("({}; {})", first.text(), second.text()),
            Program::IfF(then, otherwise) => branches("if f", then, otherwise),
            Program::TestX => "(test x != 0)".into(),
            Program::IfKnown(then, otherwise) => branches("if know(x != 2)", then, otherwise),
            Program::Gamble(then, otherwise) => branches("gamble f", then, otherwise),
            Program::While(body) => format!("while x != 1 and n < 3 {{ {} }}", body.text()),
        }
    }
}

fn with_v() -> impl Strategy<Value = Program> {
    prop_oneof![
        4 => (0..2usize, 0..2usize, prop::bool::weighted(0.3)).prop_map(|(name, u, is_called)| Program::WithV(name, u, is_called)),
        1 => (0..2usize, 0..2usize).prop_map(|(name, u)| Program::TestingV(name, u)),
    ]
}

/// It does one action.
fn simple() -> impl Strategy<Value = Program> {
    prop_oneof![
        (0..2usize, 0..2usize, 0..3usize).prop_map(Program::Ground),
        with_v().prop_map(|body| Program::Pi(body.into())),
    ]
}

fn joined(
    one: impl Strategy<Value = Program>,
    other: impl Strategy<Value = Program>,
) -> impl Strategy<Value = Program> {
    let ways = [Program::Either, Program::Then, Program::IfF, Program::IfKnown, Program::Gamble];
    (0..ways.len(), one, other, any::<bool>()).prop_map(move |(way, one, other, is_turned)| {
        if is_turned {
            ways[way](other.into(), one.into())
        } else {
            ways[way](one.into(), other.into())
        }
    })
}

pub fn programs() -> impl Strategy<Value = Program> {
    let any = || prop_oneof![4 => simple(), 1 => Just(Program::TestX)];
    let under_pi = prop_oneof![
        3 => joined(with_v(), any()),
        1 => joined(with_v(), with_v()),
        1 => with_v().prop_map(|body| Program::While(body.into())),
    ];
    prop_oneof![
        6 => simple(),
        3 => joined(simple(), any()),
        3 => under_pi.prop_map(|body| Program::Pi(body.into())),
        1 => simple().prop_map(|body| Program::While(body.into())),
    ]
}
