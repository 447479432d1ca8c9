//! A theory as tables, with K and p by the axioms.

use dashu_ratio::RBig;
use proptest::collection::vec;
use proptest::prelude::*;
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;

/// `a0(u, v)` or `a1(u, v)`, with u in 0..1 and v in 0..2.
pub type Action = (usize, usize, usize);

/// The starting x in 0..2 and f in 0..1, and the actions since.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Situation(pub (usize, usize), pub Vec<Action>);

#[derive(Clone, Debug)]
pub enum Oi {
    Itself,
    HidesV,
    HidesVWhenF,
    /// Both actions, with the same u.
    HidesAction,
    /// Any relation at all, by v, v′ and f.
    Table(Vec<bool>),
}

/// Tables are indexed by action, u, v, x and f.
#[derive(Clone, Debug)]
pub struct Theory {
    /// `None` is outside K.
    prior: Vec<Option<u32>>,
    poss: Vec<bool>,
    likelihood: Vec<u32>,
    next: Vec<(usize, usize)>,
    /// Whether ℓ is doubled in histories that began with x = 0.
    remembers: bool,
    /// Whether v is at most 1 where x = 0.
    narrows: bool,
    pub oi: [Oi; 2],
    /// Whether a gamble has been met where there is no Bel.
    pub was_undefined: Cell<bool>,
    /// K in each situation where it has been worked out.
    known: RefCell<BTreeMap<Situation, Weighted>>,
}

pub type Weighted = Rc<[(Situation, RBig)]>;

pub fn actions() -> impl Iterator<Item = Action> {
    (0..12).map(|n| (n / 6, n / 3 % 2, n % 3))
}

impl Situation {
    pub fn after(&self, action: Action) -> Situation {
        Situation(self.0, [&self.1[..], &[action]].concat())
    }

    pub fn at(&self, time: usize) -> Situation {
        Situation(self.0, self.1[..time].to_vec())
    }
}

impl Theory {
    pub fn entry((name, u, v): Action, (x, f): (usize, usize)) -> usize {
        name * 36 + u * 18 + v * 6 + x * 2 + f
    }

    pub fn fluents(&self, s: &Situation) -> (usize, usize) {
        s.1.iter().fold(s.0, |state, action| self.next[Theory::entry(*action, state)])
    }

    pub fn poss(&self, a: Action, s: &Situation) -> bool {
        self.poss[Theory::entry(a, self.fluents(s))]
            && !(self.narrows && self.fluents(s).0 == 0 && a.2 == 2)
    }

    pub fn likelihood(&self, a: Action, s: &Situation) -> RBig {
        RBig::from(
            self.likelihood[Theory::entry(a, self.fluents(s))]
                * if self.remembers && s.0.0 == 0 { 2 } else { 1 },
        ) / RBig::from(5)
    }

    pub fn oi(&self, a: Action, other: Action, s: &Situation) -> bool {
        let same_command = (a.0, a.1) == (other.0, other.1);
        let f = self.fluents(s).1;
        a == other
            || match &self.oi[a.0] {
                Oi::Itself => false,
                Oi::HidesV => same_command,
                Oi::HidesVWhenF => same_command && f == 1,
                Oi::HidesAction => a.1 == other.1,
                Oi::Table(table) => same_command && table[a.2 * 6 + other.2 * 2 + f],
            }
    }

    /// K(s) with p(·, s).
    pub fn k(&self, s: &Situation) -> Weighted {
        let known = self.known.borrow().get(s).cloned();
        let k = known.unwrap_or_else(|| self.k_by_the_axioms(s).into());
        self.known.borrow_mut().insert(s.clone(), k.clone());
        k
    }

    pub fn k_by_the_axioms(&self, s: &Situation) -> Vec<(Situation, RBig)> {
        let Some((a, _)) = s.1.split_last() else {
            return (0..6)
                .filter_map(|n| {
                    Some((Situation((n / 2, n % 2), vec![]), RBig::from(self.prior[n]?)))
                })
                .collect();
        };
        let before = s.at(s.1.len() - 1);
        let mut k = Vec::new();
        for (other, p) in self.k(&before).iter() {
            for alternative in actions().filter(|alternative| {
                self.oi(*a, *alternative, &before) && self.poss(*alternative, other)
            }) {
                k.push((other.after(alternative), p * self.likelihood(alternative, other)));
            }
        }
        k
    }

    pub fn know(&self, s: &Situation, claim: impl Fn(&Situation) -> bool) -> bool {
        self.k(s).iter().all(|(other, _)| claim(other))
    }

    pub fn mean(&self, s: &Situation, of: impl Fn(&Situation) -> RBig) -> Option<RBig> {
        let (sum, total) =
            self.k(s).iter().fold((RBig::ZERO, RBig::ZERO), |(sum, total), (other, p)| {
                (sum + p * of(other), total + p)
            });
        (total != RBig::ZERO).then(|| sum / total)
    }

    pub fn bel(&self, s: &Situation, claim: impl Fn(&Situation) -> bool) -> Option<String> {
        self.mean(s, |other| RBig::from(u8::from(claim(other)))).map(|bel| bel.to_string())
    }

    pub fn text(&self) -> String {
        let table = |index: &str, entries: Vec<String>| {
            format!(
                "match {index} {{ {} }}",
                entries
                    .iter()
                    .enumerate()
                    .map(|(n, entry)| format!("{n}: {entry}"))
                    .collect::<Vec<_>>()
                    .join(", ")
            )
        };
        let mut text = format!(
            "fluent x starts in 0..2\nfluent f starts in bool\nfluent n starts 0\ndef bit = if f then 1 else 0\ninitially {}\nprior {}\n",
            table(
                "2*x + bit",
                self.prior.iter().map(|weight| weight.is_some().to_string()).collect()
            ),
            table(
                "2*x + bit",
                self.prior.iter().map(|weight| weight.unwrap_or(0).to_string()).collect()
            ),
        );
        for name in 0..2 {
            let own = |entry: &dyn Fn(usize) -> String| {
                table("18*u + 6*v + 2*x + bit", (36 * name..36 * name + 36).map(entry).collect())
            };
            let oi = match &self.oi[name] {
                Oi::Itself => String::new(),
                Oi::HidesV => format!("oi a{name}(u, _)"),
                Oi::HidesVWhenF => format!("oi a{name}(u, _) when f"),
                Oi::HidesAction => "oi a0(u, _) oi a1(u, _)".into(),
                Oi::Table(entries) => format!(
                    "oi a{name}(u, ?z) when {}",
                    table("6*v + 2*z + bit", entries.iter().map(bool::to_string).collect())
                ),
            };
            text += &format!(
                "action a{name}(u in 0..1, v in 0..{}) {{\n effect n := n + 1\n poss {}\n likelihood {} / 5 {}\n effect x := {}\n effect f := {}\n {oi} }}\n",
                if self.narrows { "min(2, x + 1)" } else { "2" },
                own(&|n| self.poss[n].to_string()),
                own(&|n| self.likelihood[n].to_string()),
                if self.remembers { "* if at(0, x) = 0 then 2 else 1" } else { "" },
                own(&|n| self.next[n].0.to_string()),
                own(&|n| (self.next[n].1 == 1).to_string()),
            );
        }
        text + "proc through(name, u, v) = if name = 0 { a0(u, v) } else { a1(u, v) }\n"
    }
}

pub fn theories() -> impl Strategy<Value = Theory> {
    let oi = || prop_oneof![1 => Just(Oi::Itself), 3 => Just(Oi::HidesV), 1 => Just(Oi::HidesVWhenF), 2 => Just(Oi::HidesAction), 1 => vec(any::<bool>(), 18).prop_map(Oi::Table)];
    let prior = vec(proptest::option::weighted(0.8, 0..4u32), 6)
        .prop_filter("K is not empty", |prior| prior.iter().any(Option::is_some));
    (
        prior,
        vec(prop::bool::weighted(0.75), 72),
        vec(0..4u32, 72),
        vec((0..3usize, 0..2usize), 72),
        any::<[bool; 2]>(),
        [oi(), oi()],
    )
        .prop_map(|(prior, poss, likelihood, next, [remembers, narrows], oi)| Theory {
            prior,
            poss,
            likelihood,
            next,
            remembers,
            oi,
            narrows,
            was_undefined: Cell::default(),
            known: RefCell::default(),
        })
}
