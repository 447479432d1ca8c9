//! A naive reference that keeps whole histories and follows the two successor-state axioms to the
//! letter, against the engine on random theories.

use dashu_ratio::RBig;
use noisy_corridor::{Kind, run};
use proptest::collection::vec;
use proptest::prelude::*;
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

/// `a0(u, v)` or `a1(u, v)`, with u in 0..1 and v in 0..2.
type Action = (usize, usize, usize);

/// The starting x in 0..2 and f in 0..1, and the actions since.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Situation((usize, usize), Vec<Action>);

#[derive(Clone, Debug)]
enum Oi {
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
struct Theory {
    /// `None` is outside K.
    prior: Vec<Option<u32>>,
    poss: Vec<bool>,
    likelihood: Vec<u32>,
    next: Vec<(usize, usize)>,
    /// Whether ℓ is doubled in histories that began with x = 0.
    remembers: bool,
    oi: [Oi; 2],
    /// K in each situation where it has been worked out.
    known: RefCell<BTreeMap<Situation, Weighted>>,
}

type Weighted = Rc<[(Situation, RBig)]>;

#[derive(Clone, Debug)]
enum Program {
    Ground(Action),
    AnyV(usize, usize),
    Either(Box<Program>, Box<Program>),
    Then(Box<Program>, Box<Program>),
    IfF(Box<Program>, Box<Program>),
}

fn actions() -> impl Iterator<Item = Action> {
    (0..12).map(|n| (n / 6, n / 3 % 2, n % 3))
}

impl Situation {
    fn after(&self, action: Action) -> Situation {
        Situation(self.0, [&self.1[..], &[action]].concat())
    }

    fn at(&self, time: usize) -> Situation {
        Situation(self.0, self.1[..time].to_vec())
    }
}

impl Theory {
    fn entry((name, u, v): Action, (x, f): (usize, usize)) -> usize {
        name * 36 + u * 18 + v * 6 + x * 2 + f
    }

    fn fluents(&self, s: &Situation) -> (usize, usize) {
        s.1.iter().fold(s.0, |state, action| self.next[Theory::entry(*action, state)])
    }

    fn poss(&self, a: Action, s: &Situation) -> bool {
        self.poss[Theory::entry(a, self.fluents(s))]
    }

    fn likelihood(&self, a: Action, s: &Situation) -> RBig {
        RBig::from(
            self.likelihood[Theory::entry(a, self.fluents(s))]
                * if self.remembers && s.0.0 == 0 { 2 } else { 1 },
        ) / RBig::from(5)
    }

    fn oi(&self, a: Action, other: Action, s: &Situation) -> bool {
        let (same_command, f) = ((a.0, a.1) == (other.0, other.1), self.fluents(s).1);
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
    fn k(&self, s: &Situation) -> Weighted {
        let known = self.known.borrow().get(s).cloned();
        let k = known.unwrap_or_else(|| self.k_by_the_axioms(s).into());
        self.known.borrow_mut().insert(s.clone(), k.clone());
        k
    }

    fn k_by_the_axioms(&self, s: &Situation) -> Vec<(Situation, RBig)> {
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

    fn know(&self, s: &Situation, claim: impl Fn(&Situation) -> bool) -> bool {
        self.k(s).iter().all(|(other, _)| claim(other))
    }

    fn mean(&self, s: &Situation, of: impl Fn(&Situation) -> RBig) -> Option<RBig> {
        let (sum, total) =
            self.k(s).iter().fold((RBig::ZERO, RBig::ZERO), |(sum, total), (other, p)| {
                (sum + p * of(other), total + p)
            });
        (total != RBig::ZERO).then(|| sum / total)
    }

    fn bel(&self, s: &Situation, claim: impl Fn(&Situation) -> bool) -> Option<String> {
        self.mean(s, |other| RBig::from(u8::from(claim(other)))).map(|bel| bel.to_string())
    }

    /// Every s⁺ with Do(program, s, s⁺).
    fn results(&self, program: &Program, s: &Situation) -> BTreeSet<Situation> {
        match program {
            Program::Ground(a) => self.poss(*a, s).then(|| s.after(*a)).into_iter().collect(),
            Program::AnyV(name, u) => {
                (0..3).flat_map(|v| self.results(&Program::Ground((*name, *u, v)), s)).collect()
            }
            Program::Either(one, other) => &self.results(one, s) | &self.results(other, s),
            Program::Then(first, second) => {
                self.results(first, s).iter().flat_map(|s| self.results(second, s)).collect()
            }
            Program::IfF(then, otherwise) => {
                self.results(if self.fluents(s).1 == 1 { then } else { otherwise }, s)
            }
        }
    }

    /// Each question with its answer in `s`; none if it has no Bel to be answered from.
    fn questions(&self, s: &Situation, program: &Program) -> Vec<(String, Option<String>)> {
        let (x, now) = (|s: &Situation| self.fluents(s).0, s.1.len());
        let chance = |other: &Situation| {
            let ends = self.results(program, other).into_iter().filter(|end| x(end) == 1);
            ends.fold(RBig::ZERO, |sum, end| {
                sum + (now..end.1.len()).fold(RBig::ONE, |product, time| {
                    product * self.likelihood(end.1[time], &end.at(time))
                })
            })
        };
        let text = |truth: bool| Some(truth.to_string());
        vec![
            ("situations".into(), Some(self.k(s).len().to_string())),
            ("x".into(), Some(x(s).to_string())),
            ("bel(x = 1)".into(), self.bel(s, |other| x(other) == 1)),
            ("know(x != 2 or f)".into(), text(self.know(s, |other| self.fluents(other) != (2, 0)))),
            ("bel(prev(x) = x)".into(), self.bel(s, |other| x(&other.at(now - 1)) == x(other))),
            ("bel(at(0, x) < at(1, x))".into(), self.bel(s, |other| other.0.0 < x(&other.at(1)))),
            (
                format!("bel(exists t in 0..{now}: at(t, x) = 2)"),
                self.bel(s, |other| (0..=now).any(|time| x(&other.at(time)) == 2)),
            ),
            ("prev(bel(at(0, f)))".into(), self.bel(&s.at(now - 1), |other| other.0.1 == 1)),
            (
                "know(possible(x = 0))".into(),
                text(self.know(s, |other| !self.know(other, |third| x(third) != 0))),
            ),
            (
                "know(prev(possible(x = 0)))".into(),
                text(self.know(s, |other| !self.know(&other.at(now - 1), |third| x(third) != 0))),
            ),
            (
                format!("after({}, know(x != 0))", program.text()),
                text(
                    self.results(program, s)
                        .iter()
                        .all(|end| self.know(end, |other| x(other) != 0)),
                ),
            ),
            (
                format!("chance({}, x = 1)", program.text()),
                self.mean(s, chance).map(|chance| chance.to_string()),
            ),
        ]
    }

    fn text(&self) -> String {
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
            "fluent x starts in 0..2\nfluent f starts in bool\ndef bit = if f then 1 else 0\ninitially {}\nprior {}\n",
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
                "action a{name}(u in 0..1, v in 0..2) {{\n poss {}\n likelihood {} / 5 {}\n effect x := {}\n effect f := {}\n {oi} }}\n",
                own(&|n| self.poss[n].to_string()),
                own(&|n| self.likelihood[n].to_string()),
                if self.remembers { "* if at(0, x) = 0 then 2 else 1" } else { "" },
                own(&|n| self.next[n].0.to_string()),
                own(&|n| (self.next[n].1 == 1).to_string()),
            );
        }
        text
    }
}

impl Program {
    fn text(&self) -> String {
        match self {
            Program::Ground((name, u, v)) => format!("a{name}({u}, {v})"),
            Program::AnyV(name, u) => format!("(pi v: a{name}({u}, v))"),
            Program::Either(one, other) => format!("({} | {})", one.text(), other.text()),
            Program::Then(first, second) => format!("({}; {})", first.text(), second.text()),
            Program::IfF(then, otherwise) => {
                format!("if f {{ {} }} else {{ {} }}", then.text(), otherwise.text())
            }
        }
    }
}

fn theories() -> impl Strategy<Value = Theory> {
    let oi = || prop_oneof![1 => Just(Oi::Itself), 3 => Just(Oi::HidesV), 1 => Just(Oi::HidesVWhenF), 2 => Just(Oi::HidesAction), 1 => vec(any::<bool>(), 18).prop_map(Oi::Table)];
    let prior = vec(proptest::option::weighted(0.8, 0..4u32), 6)
        .prop_filter("K is not empty", |prior| prior.iter().any(Option::is_some));
    (
        prior,
        vec(prop::bool::weighted(0.75), 72),
        vec(0..4u32, 72),
        vec((0..3usize, 0..2usize), 72),
        any::<bool>(),
        [oi(), oi()],
    )
        .prop_map(|(prior, poss, likelihood, next, remembers, oi)| Theory {
            prior,
            poss,
            likelihood,
            next,
            remembers,
            oi,
            known: RefCell::default(),
        })
}

fn programs() -> impl Strategy<Value = Program> {
    let leaf = || {
        prop_oneof![
            (0..2usize, 0..2usize, 0..3usize).prop_map(Program::Ground),
            (0..2usize, 0..2usize).prop_map(|(name, u)| Program::AnyV(name, u))
        ]
        .prop_map(Box::new)
    };
    prop_oneof![
        6 => leaf().prop_map(|leaf| *leaf),
        1 => (leaf(), leaf()).prop_map(|(one, other)| Program::Either(one, other)),
        1 => (leaf(), leaf()).prop_map(|(first, second)| Program::Then(first, second)),
        1 => (leaf(), leaf()).prop_map(|(then, otherwise)| Program::IfF(then, otherwise)),
    ]
}

proptest! {
    #![proptest_config(super::seeded(400))]

    #[test]
    fn the_engine_agrees_with_the_axioms(theory in theories(), steps in vec(programs(), 1..4), asked in programs(), settled: bool) {
        let mut source = theory.text();
        let mut candidates: BTreeSet<Situation> = theory.k(&Situation((0, 0), vec![])).iter().map(|(s, _)| s.clone()).collect();
        if settled {
            let (x, f) = candidates.first().unwrap().0;
            source += &format!("actual x = {x} and bit = {f}\n");
            candidates.retain(|s| s.0 == (x, f));
        }
        let is_equivalence = matches!(theory.oi, [Oi::Itself | Oi::HidesV, Oi::Itself | Oi::HidesV] | [Oi::HidesAction, Oi::HidesAction]);
        for step in &steps {
            let next: BTreeSet<Situation> = candidates.iter().flat_map(|s| theory.results(step, s)).collect();
            if next.len() > 60 || next.iter().any(|s| s.1.len() > 3) {
                break;
            }
            let ks: BTreeSet<BTreeSet<Situation>> = next.iter().map(|s| theory.k(s).iter().map(|(other, _)| other.clone()).collect()).collect();
            let tried = format!("{source}do {}\n", step.text());
            let expected = match ks.len() { 0 => Some(Kind::Impossible), 1 => None, _ => Some(Kind::Undecided) };
            prop_assert_eq!(run(&tried).error.map(|error| error.kind), expected, "{}", tried);
            if expected.is_some() {
                continue;
            }
            (source, candidates) = (tried, next);
            let answers: Vec<_> = candidates.iter().map(|s| theory.questions(s, &asked)).collect();
            for (place, (question, first)) in answers[0].iter().enumerate() {
                let report = run(&format!("{source}show {question}"));
                let is_agreed = answers.iter().all(|answers| answers[place].1 == *first);
                match (&report.error, first) {
                    (Some(error), _) if error.cause.contains("not an equivalence") => prop_assert!(!is_equivalence && question.starts_with("know(p")),
                    (Some(error), None) => prop_assert_eq!(error.kind, Kind::NoBelief),
                    (_, first) => {
                        let expected = if is_agreed { first.as_deref() } else { Some("undetermined") };
                        prop_assert_eq!(report.results.first().map(|result| result.value.as_str()), expected, "{}show {}\n{:?}", source, question, report.error);
                    }
                }
            }
        }
    }
}
