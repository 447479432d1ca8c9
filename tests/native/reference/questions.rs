//! Questions, each with the reference's answer.

use super::program::Program;
use super::theory::{Situation, Theory};
use dashu_ratio::RBig;

/// The answer is none if it has no Bel to come from.
pub type Answered = (String, Option<String>);

fn truth(question: impl Into<String>, truth: bool) -> Answered {
    (question.into(), Some(truth.to_string()))
}

fn number(question: impl Into<String>, number: Option<RBig>) -> Answered {
    (question.into(), number.map(|number| number.to_string()))
}

/// `s` has at least one action.
pub fn questions(theory: &Theory, s: &Situation, program: &Program) -> Vec<Answered> {
    [present(theory, s), past(theory, s), future(theory, s, program)].concat()
}

fn present(theory: &Theory, s: &Situation) -> Vec<Answered> {
    let x = |s: &Situation| theory.fluents(s).0;
    let total = |s: &Situation| theory.k(s).iter().fold(RBig::ZERO, |total, (_, p)| total + p);
    let first_total = total(&s.at(0));
    vec![
        number("situations", Some(theory.k(s).len().into())),
        number("x", Some(x(s).into())),
        ("bel(x = 1)".into(), theory.bel(s, |other| x(other) == 1)),
        truth("know(x != 2 or f)", theory.know(s, |other| theory.fluents(other) != (2, 0))),
        truth(
            "know(possible(x = 0))",
            theory.know(s, |other| !theory.know(other, |third| x(third) != 0)),
        ),
        number("evidence", (first_total > RBig::ZERO).then(|| total(s) / first_total)),
    ]
}

fn past(theory: &Theory, s: &Situation) -> Vec<Answered> {
    let x = |s: &Situation| theory.fluents(s).0;
    let now = s.1.len();
    let may_be_0 = |s: &Situation| !theory.know(s, |other| x(other) != 0);
    let smoothed = |time: usize| theory.mean(s, |other| x(&other.at(time)).into());
    let mut all = vec![
        number("at(0, x) + 3 * prev(x)", Some((s.0.0 + 3 * x(&s.at(now - 1))).into())),
        ("bel(prev(x) = x)".into(), theory.bel(s, |other| x(&other.at(now - 1)) == x(other))),
        ("bel(at(0, x) < at(1, x))".into(), theory.bel(s, |other| other.0.0 < x(&other.at(1)))),
        (
            format!("bel(exists t in 0..{now}: at(t, x) = 2)"),
            theory.bel(s, |other| (0..=now).any(|time| x(&other.at(time)) == 2)),
        ),
        truth("possible(at(0, x) = 2)", !theory.know(s, |other| other.0.0 != 2)),
        number(
            format!("sum t in 0..{now}: mean(at(t, x))"),
            (0..=now).try_fold(RBig::ZERO, |sum, time| Some(sum + smoothed(time)?)),
        ),
        ("prev(bel(at(0, f)))".into(), theory.bel(&s.at(now - 1), |other| other.0.1 == 1)),
        truth("prev(possible(x = 0))", may_be_0(&s.at(now - 1))),
        truth("at(1, possible(x = 0))", may_be_0(&s.at(1))),
        truth("know(prev(possible(x = 0)))", theory.know(s, |other| may_be_0(&other.at(now - 1)))),
    ];
    let k = theory.k(s);
    let most = k.iter().map(|(_, p)| p).max().filter(|most| **most > RBig::ZERO);
    if let [(only, _)] = k.iter().filter(|(_, p)| Some(p) == most).collect::<Vec<_>>()[..] {
        let path: Vec<usize> = (0..=now).map(|time| x(&only.at(time))).collect();
        all.push(("likeliest(x)".into(), Some(format!("{path:?}"))));
    }
    all
}

fn future(theory: &Theory, s: &Situation, program: &Program) -> Vec<Answered> {
    let x = |s: &Situation| theory.fluents(s).0;
    let now = s.1.len();
    let text = program.text();
    let after = |s: &Situation, claim: &dyn Fn(&Situation) -> bool| {
        program.results(theory, s).keys().all(claim)
    };
    let expected = |worth: &dyn Fn(&Situation) -> usize| {
        theory.mean(s, |other| {
            program
                .results(theory, other)
                .iter()
                .fold(RBig::ZERO, |sum, (end, p)| sum + p * RBig::from(worth(end)))
        })
    };
    let before = |s: &Situation| s.at(s.1.len() - 1);
    vec![
        truth(
            format!("after({text}, know(x != 0))"),
            after(s, &|end| theory.know(end, |other| x(other) != 0)),
        ),
        truth(
            format!("after({text}, possible(prev(x) = at(1, x)))"),
            after(s, &|end| !theory.know(end, |other| x(&before(other)) != x(&other.at(1)))),
        ),
        truth(
            format!("after({text}, prev(know(x != 1)))"),
            after(s, &|end| theory.know(&before(end), |other| x(other) != 1)),
        ),
        truth(
            format!("prev(after({text}, x != at(0, x)))"),
            after(&before(s), &|end| x(end) != end.0.0),
        ),
        truth(
            format!("possible(after({text}, prev(x) != 1))"),
            !theory.know(s, |other| !after(other, &|end| x(&before(end)) != 1)),
        ),
        number(format!("chance({text}, x = 1)"), expected(&|end| usize::from(x(end) == 1))),
        number(format!("expected({text}, x + at(0, x))"), expected(&|end| x(end) + end.0.0)),
        number(format!("duration({text})"), expected(&|end| end.1.len() - now)),
    ]
}
