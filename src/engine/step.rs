//! One step of a run: `do δ`.

use super::execute::{Executions, Purpose};
use super::meter::MAX_ACTIONS;
use super::moves::too_many_actions;
use super::worlds::Merger;
use super::{Class, Engine, Pattern, State};
use crate::number::Number;
use crate::syntax::{Binder, Diagnostic, Kind, Operator as O, Result, Span};
use crate::theory::{Expr, Op, Theory, Value};
use itertools::Itertools;
use std::rc::Rc;

/// One primitive action of a step.
#[derive(Clone, Debug)]
pub struct Deed {
    pub observed: Class,
    /// What the world may have done. An argument is open where that is not settled.
    pub done: Vec<Pattern>,
}

pub enum Stepped {
    Done(State, Vec<Deed>),
    /// The agent could observe any of these. The error says so.
    Undecided(Vec<String>, Box<Diagnostic>),
}

impl Deed {
    /// A series of observations, as `observing` names it.
    pub fn show_all<'a>(deeds: impl IntoIterator<Item = &'a Deed>, theory: &Theory) -> String {
        let shown: Vec<String> = deeds.into_iter().map(|deed| deed.observed.show(theory)).collect();
        if shown.is_empty() { "nothing".into() } else { shown.join("; ") }
    }
}

impl Engine {
    /// Runs `program`. If the agent could observe different things, `observing` says which it did.
    pub fn step(
        &mut self,
        program: &Expr,
        observing: Option<&str>,
        state: &State,
    ) -> Result<Stepped> {
        self.begin(program.span);
        if state.dice.is_some() && observing.is_some() {
            return Err(Kind::Model.at(
                program.span,
                "After a seed, nature picks what the agent observes",
                "Remove 'observing', or name the reading in the action itself.",
            ));
        }
        if state.dice.is_some() {
            return self.simulate(program, state);
        }
        let mut plan = Vec::new();
        if observing.is_none() && !self.general_only && self.flatten(program, &[], &mut plan)? {
            return self.follow_plan(plan, state);
        }
        let mut starts = Vec::new();
        self.each_world(&state.candidates, Some(&state.belief), 0, &mut |engine, at, index| {
            starts.push((at.to_point(), state.candidates.weight(index)));
            engine.spend(20 + at.row.len()).map(|()| true)
        })?;
        let executions = self.execute(program, &[], starts, Purpose::Step)?;
        if executions.ends.is_empty() {
            return Err(self.explain(executions.obstacle, state));
        }
        self.conclude(&executions, observing, state)
    }

    /// Lists the actions of a program that makes the same choices in every situation, each with the
    /// one class that the agent observes. Returns `false` for any other program.
    fn flatten(
        &mut self,
        program: &Expr,
        variables: &[Value],
        plan: &mut Vec<(Deed, Span)>,
    ) -> Result<bool> {
        // Deep recursion is left to the general way, which needs no stack.
        if self.depth > 200 {
            return Ok(false);
        }
        self.spend(20)?;
        self.depth += 1;
        let is_flat = self.flatten_parts(program, variables, plan);
        self.depth -= 1;
        is_flat
    }

    fn flatten_parts(
        &mut self,
        program: &Expr,
        variables: &[Value],
        plan: &mut Vec<(Deed, Span)>,
    ) -> Result<bool> {
        let (theory, nowhere) = (self.theory.clone(), self.nowhere());
        let is_open = |variable: usize| variables[variable].is_open();
        let is_known = |arg: &Expr| arg.reads.nothing() && !arg.mentions(&is_open);
        // Each open variable must be passed on whole, to exactly one parameter.
        let passes_each_once = || {
            (0..variables.len()).filter(|variable| is_open(*variable)).all(|variable| {
                program.args.iter().filter(|arg| arg.is_local(variable)).count() == 1
            }) && program.args.iter().all(|arg| matches!(arg.op, Op::Local(_)) || is_known(arg))
        };
        match program.op {
            Op::Bind(Binder::Pi, ..) if program.args[0].is(O::Any) => {
                self.flatten(&program.args[1], &[variables, &[Value::Open]].concat(), plan)
            }
            Op::Proc(procedure)
                if passes_each_once()
                    && theory.procs[procedure]
                        .parameters
                        .iter()
                        .all(|parameter| parameter.set.is_none()) =>
            {
                let args = self.within(variables, &nowhere.at(), |engine, at| {
                    engine.eval_all(&program.args, at)
                })?;
                self.flatten(&theory.procs[procedure].body, &args, plan)
            }
            Op::Act(action) if passes_each_once() => {
                let done = Pattern {
                    action,
                    args: self.within(variables, &nowhere.at(), |engine, at| {
                        engine.eval_all(&program.args, at)
                    })?,
                };
                let Some(observed) = self.fixed_class(&done)? else { return Ok(false) };
                plan.push((Deed { observed, done: vec![done] }, program.span));
                if plan.len() > MAX_ACTIONS {
                    Err(too_many_actions(self.statement))
                } else {
                    Ok(true)
                }
            }
            Op::Operator(O::Sequence) => {
                let uses = |part: &Expr, variable: usize| part.mentions(&|other| other == variable);
                if (0..variables.len()).any(|variable| {
                    is_open(variable)
                        && program.args.iter().filter(|part| uses(part, variable)).count() != 1
                }) {
                    return Ok(false);
                }
                for part in &program.args {
                    // A variable that belongs to another part is no choice for this one.
                    let own = |(variable, value): (usize, &Value)| {
                        if uses(part, variable) { value.clone() } else { Value::Bool(false) }
                    };
                    if !self.flatten(
                        part,
                        &variables.iter().enumerate().map(own).collect::<Vec<_>>(),
                        plan,
                    )? {
                        return Ok(false);
                    }
                }
                Ok(true)
            }
            Op::Operator(O::Repeat)
                if is_known(&program.args[0]) && !variables.contains(&Value::Open) =>
            {
                for _ in 0..self.within(variables, &nowhere.at(), |engine, at| {
                    engine.rounds(&program.args[0], at)
                })? {
                    if !self.flatten(&program.args[1], variables, plan)? {
                        return Ok(false);
                    }
                }
                Ok(true)
            }
            _ => Ok(false),
        }
    }

    /// Moves all candidates at once, as K moves. Where they are all of K, they cost nothing.
    fn follow_plan(&mut self, plan: Vec<(Deed, Span)>, start: &State) -> Result<Stepped> {
        let mut state = start.clone();
        for (deed, span) in &plan {
            let done = Class(deed.done.clone());
            let is_all_of_k = done == deed.observed
                && Rc::ptr_eq(&state.candidates, &state.belief.worlds)
                && state.belief.introspective;
            let candidates = if is_all_of_k {
                None
            } else {
                Some(Rc::new(self.progress(&state.candidates, &done, Some(&state.belief))?))
            };
            let belief = self.update(&state.belief, &deed.observed)?;
            let candidates = candidates.unwrap_or_else(|| belief.worlds.clone());
            if candidates.is_empty() {
                return Err(self.explain_for_all(&deed.done[0], *span, &state));
            }
            state = State { belief, candidates, dice: None };
        }
        Ok(Stepped::Done(state, plan.into_iter().map(|(deed, _)| deed).collect()))
    }

    /// Groups the executions by the K they end in.
    fn conclude(
        &mut self,
        executions: &Executions,
        observing: Option<&str>,
        state: &State,
    ) -> Result<Stepped> {
        let theory = self.theory.clone();
        let lasts = executions
            .ends
            .iter()
            .map(|end| end.last)
            .collect::<Vec<_>>()
            .iter()
            .cloned()
            .sorted()
            .dedup()
            .collect_vec();
        let paths: Vec<Vec<&Deed>> =
            lasts.iter().map(|last| executions.deeds_until(*last)).collect();
        self.spend(paths.iter().map(|path| 30 * path.len()).sum())?;
        let observed: Vec<Vec<&Class>> =
            paths.iter().map(|path| path.iter().map(|deed| &deed.observed).collect()).collect();
        let mut groups: Vec<Vec<usize>> = Vec::new();
        'paths: for path in
            (0..paths.len()).sorted_by(|&a, &b| observed[a].cmp(&observed[b])).collect_vec()
        {
            // Comparing with the first few is enough to tell one K from many.
            for group in groups.iter_mut().take(64) {
                if self.same_histories(&state.belief, &observed[group[0]], &observed[path])? {
                    group.push(path);
                    continue 'paths;
                }
            }
            groups.push(vec![path]);
        }
        let choices: Vec<String> = groups
            .iter()
            .map(|group| Deed::show_all(paths[group[0]].iter().copied(), &theory))
            .collect();
        let chosen = match observing {
            Some(wanted) => choices.iter().position(|choice| choice == wanted),
            None => (groups.len() == 1).then_some(0),
        };
        let Some(group) = chosen.map(|chosen| &groups[chosen]) else {
            let error = self.undecided(
                &groups.iter().map(|group| &observed[group[0]][..]).collect::<Vec<_>>(),
                &choices,
            );
            return Ok(Stepped::Undecided(choices, error));
        };
        let mut ends = executions
            .ends
            .iter()
            .filter(|end| group.iter().any(|path| lasts[*path] == end.last))
            .peekable();
        let belief = ends
            .peek()
            .and_then(|end| end.point.belief.clone())
            .unwrap_or_else(|| state.belief.clone());
        let mut candidates = Merger::new(belief.worlds.layout.clone());
        ends.try_for_each(|end| {
            candidates.add(
                &end.point.row,
                end.weight.clone(),
                None,
                &mut self.meter,
                self.statement,
            )
        })?;
        let state =
            State { belief, candidates: Rc::new(candidates.finish(Number::ONE)), dice: None };
        Ok(Stepped::Done(state, paths[group[0]].iter().copied().cloned().collect()))
    }

    fn undecided(&self, observed: &[&[&Class]], choices: &[String]) -> Box<Diagnostic> {
        let single = |path: &&[&Class]| {
            if let [Class(patterns)] = path
                && let [one] = &patterns[..]
            {
                Some(one.clone())
            } else {
                None
            }
        };
        let singles: Option<Vec<Pattern>> = observed.iter().map(single).collect();
        let readings = singles
            .filter(|all| {
                all.iter().all(|one| {
                    one.action == all[0].action
                        && self.theory.actions[one.action].effects.is_empty()
                })
            })
            .and_then(|all| {
                let mut differing = (0..all[0].args.len())
                    .filter(|place| all.iter().any(|one| one.args[*place] != all[0].args[*place]));
                let place = differing.next().filter(|_| differing.next().is_none())?;
                Some(
                    self.theory.show_all(
                        &all.iter().map(|one| one.args[place].clone()).collect::<Vec<_>>(),
                    ),
                )
            });
        let (cause, remedy) = match readings {
            Some(readings) => (
                format!("The agent could read {readings}"),
                "Name the reading, or give a seed so that nature picks one.".into(),
            ),
            None => {
                let more = if choices.len() > 8 {
                    format!(", and {} more", choices.len() - 8)
                } else {
                    String::new()
                };
                let listed: Vec<String> = choices
                    .iter()
                    .take(8)
                    .map(|choice| format!("“{}”", choice.chars().take(120).collect::<String>()))
                    .collect();
                (
                    format!("The agent could observe {}{more}", listed.join(", ")),
                    String::from(
                        "Choose one with 'observing \"…\"' after the program, or give a seed so that nature picks.",
                    ),
                )
            }
        };
        Kind::Undecided.at(self.statement, &cause, &remedy)
    }
}
