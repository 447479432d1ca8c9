//! What a program can do next.
//!
//! A program in progress is a *set* of things left to do. Two ways of writing the same series of
//! actions therefore make one execution, as they make one situation in the paper.

use super::agenda::{Continuation, ContinuationTable, ProgramFrame};
use super::obstacle::{BlockReason, BlockedExecution};
use super::scope::{Scope, UnboundVariable, ValueSpacing};
use crate::engine::belief::{BeliefUpdater, WeightedQuery};
use crate::engine::eval::{Evaluator, is_possible};
use crate::engine::meter::{MAX_ACTIONS, too_many_rounds};
use crate::engine::program::dice::SeededRng;
use crate::engine::situation::{ActionPattern, Situation};
use crate::number::Number;
use crate::syntax::{Diagnostic, Kind, Result, Span};
use crate::theory::{Action, Expr, Pi, Program, ProgramKind, Set, Value};
use rustc_hash::FxHashSet;
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Move {
    /// With the likelihood of its Gaussian readings, unless those were chosen unevenly.
    Act(ActionPattern, Option<Number>),
    /// How the agent's own coin falls in a `gamble`, and the chance of that.
    Toss { is_heads: bool, chance: Number },
}

#[derive(Default)]
pub struct NextMoves {
    pub may_end: bool,
    /// Each move, with what may be left to do after it.
    pub next: BTreeMap<Move, BTreeSet<Continuation>>,
    /// Whether nature drew a reading to find them.
    pub was_drawn: bool,
    /// In a look ahead, the values that parameters offer to the hole.
    pub(super) values: Vec<Value>,
}

/// Steps through one program.
pub struct Interpreter<'a, 't> {
    pub updater: &'a BeliefUpdater<'t>,
    pub program: &'t Program,
    pub(super) agenda: ContinuationTable<'t>,
    pub(super) has_readings: bool,

    /// Nature's, to draw a Gaussian reading that has no set.
    pub dice: Option<&'a RefCell<SeededRng>>,
    /// Whether the program consults K, once a look ahead has found out.
    pub(super) needs_k: Option<bool>,
    /// Where each action that was tried stands in the text, if that is wanted.
    pub places: Option<Vec<Span>>,
    /// The most telling thing that has stopped an execution.
    pub obstacle: Option<BlockedExecution>,
}

/// The search for the next moves from one situation.
#[derive(Default)]
pub(super) struct MoveSearch<'t> {
    waiting: Vec<ProgramFrame<'t>>,
    /// Loops and calls already entered with no action since.
    entered: FxHashSet<Continuation>,
    /// In a look ahead, the hole whose values are wanted.
    pub sought: Option<UnboundVariable>,
    pub found: NextMoves,
}

impl<'t> MoveSearch<'t> {
    fn start(&mut self, program: &'t Program, scope: Scope, rest: Continuation) {
        self.waiting.push(ProgramFrame { program, scope, progress: 0, rest });
    }

    fn resume(&mut self, agenda: &ContinuationTable<'t>, rest: Continuation) {
        match agenda.get(rest) {
            Some(task) => self.waiting.push(task.clone()),
            None => self.found.may_end = true,
        }
    }

    pub fn offer(&mut self, next: Move, rest: Continuation) {
        self.found.next.entry(next).or_default().insert(rest);
    }
}

pub fn needs_a_set(span: Span) -> Box<Diagnostic> {
    let cause = "This needs the value of a 'pi' variable, and no parameter's set gives it one";
    Kind::Model.at(span, cause, "Give the variable a set of its own, as in 'pi y in 0..9: …'.")
}

/// How often a `repeat` goes round.
pub fn rounds(
    eval: &Evaluator,
    count: &Expr,
    at: &Situation,
    variables: &[Value],
) -> Result<usize> {
    let number = eval.number(count, at, variables)?;
    if !number.is_integer() || number.is_negative() {
        let cause = format!("Nothing can be repeated {} times", number.brief(20));
        return Err(Kind::Model.at(count.span, &cause, "Give a whole number, 0 or more."));
    }
    if number > Number::from(MAX_ACTIONS) {
        return Err(too_many_rounds(count.span));
    }
    Ok(number.to_f64() as usize)
}

/// What a `for` goes through.
pub fn turns(
    eval: &Evaluator,
    list: &Set,
    at: &Situation,
    variables: &[Value],
) -> Result<Vec<Value>> {
    let members = eval.series(list, at, variables)?;
    if members.len() > MAX_ACTIONS {
        return Err(too_many_rounds(list.span));
    }
    eval.meter.spend(2 * members.len())?;
    Ok(members.iter().collect())
}

/// A hole that the task must read before it can go on. To pass one on whole is not to read it.
fn hole_read(ProgramFrame { program, scope, .. }: &ProgramFrame) -> Option<UnboundVariable> {
    match &*program.kind {
        ProgramKind::Act { args, .. } | ProgramKind::Call { args, .. } => {
            args.iter().filter(|arg| !arg.is_any_variable()).find_map(|arg| scope.needed_by(arg))
        }
        ProgramKind::Pi(pi) => scope.needed_by(pi.parameter.set.as_ref()?),
        ProgramKind::Test(head)
        | ProgramKind::If { condition: head, .. }
        | ProgramKind::Gamble { claim: head, .. }
        | ProgramKind::While { condition: head, .. }
        | ProgramKind::Repeat { count: head, .. } => scope.needed_by(head),
        ProgramKind::For { list, .. } => scope.needed_by(list),
        ProgramKind::Plan(_) => scope.needed_by(*program),
        ProgramKind::Sequence(_) | ProgramKind::Choice(_) => None,
    }
}

impl<'a, 't> Interpreter<'a, 't> {
    pub fn new(updater: &'a BeliefUpdater<'t>, program: &'t Program) -> Self {
        let has_readings = updater.eval.theory().actions.iter().any(Action::observes);
        Interpreter {
            updater,
            program,
            agenda: ContinuationTable::default(),
            has_readings,
            dice: None,
            needs_k: None,
            places: None,
            obstacle: None,
        }
    }

    /// The whole program, as the one thing left to do.
    pub fn begin(&mut self, variables: &[Value]) -> Result<BTreeSet<Continuation>> {
        let task = ProgramFrame {
            program: self.program,
            scope: Scope::new(variables),
            progress: 0,
            rest: Continuation::Done,
        };
        Ok([self.agenda.add(task)?].into())
    }

    pub fn moves(&mut self, rests: &BTreeSet<Continuation>, at: &Situation) -> Result<NextMoves> {
        self.search(rests, at, None)
    }

    /// A look ahead for the `sought` hole ends where that goes out of scope.
    pub(super) fn search(
        &mut self,
        rests: &BTreeSet<Continuation>,
        at: &Situation,
        sought: Option<UnboundVariable>,
    ) -> Result<NextMoves> {
        let mut search = MoveSearch { sought, ..MoveSearch::default() };
        for rest in rests {
            search.resume(&self.agenda, *rest);
        }
        while let Some(task) = search.waiting.pop() {
            self.updater.eval.meter.spend(25)?;
            match (hole_read(&task), sought) {
                (_, Some(sought)) if self.agenda.newest_in(&task) < sought => {
                    search.found.may_end = true
                }
                (None, _) => self.unfold(&task, at, &mut search)?,
                (Some(_), Some(_)) => self.unfold_blindly(&task, at, &mut search)?,
                (Some(hole), None) => self.choose(&task, hole, at, &mut search)?,
            }
        }
        Ok(search.found)
    }

    pub(super) fn block(&mut self, blocked: BlockReason, span: Span, at: &Situation) {
        BlockedExecution::note(&mut self.obstacle, blocked, span, at);
    }

    /// The task's own number, if this is the first time round with no action in between.
    fn enter(
        &mut self,
        task: &ProgramFrame<'t>,
        at: &Situation,
        search: &mut MoveSearch,
    ) -> Result<Option<Continuation>> {
        let own = self.agenda.add(task.clone())?;
        if search.entered.insert(own) {
            return Ok(Some(own));
        }
        self.block(BlockReason::Loop, task.program.span, at);
        Ok(None)
    }

    /// Tries the task again with each value that the hole may come to have.
    fn choose(
        &mut self,
        task: &ProgramFrame<'t>,
        hole: UnboundVariable,
        at: &Situation,
        search: &mut MoveSearch<'t>,
    ) -> Result<()> {
        let values = self.look_ahead(task, hole, at)?;
        if values.is_empty() {
            self.block(BlockReason::Test, task.program.span, at);
        }
        for value in values {
            let rest = self.agenda.fill(task.rest, hole, &value, self.updater.eval.meter)?;
            search.waiting.push(ProgramFrame {
                scope: task.scope.filled(hole, &value),
                rest,
                ..*task
            });
        }
        Ok(())
    }

    /// Goes every way that the task could go, whatever the values of the holes that it reads.
    fn unfold_blindly(
        &mut self,
        task: &ProgramFrame<'t>,
        at: &Situation,
        search: &mut MoveSearch<'t>,
    ) -> Result<()> {
        let ProgramFrame { program, scope, rest, .. } = task.clone();
        match &*program.kind {
            ProgramKind::Test(_) => search.resume(&self.agenda, rest),
            ProgramKind::If { then, otherwise, .. }
            | ProgramKind::Gamble { then, otherwise, .. } => {
                search.start(then, scope.clone(), rest);
                search.start(otherwise, scope, rest);
            }
            ProgramKind::While { body, .. } | ProgramKind::Repeat { body, .. } => {
                search.resume(&self.agenda, rest);
                if let Some(again) = self.enter(task, at, search)? {
                    search.start(body, scope, again);
                }
            }
            ProgramKind::For { variable, body, .. } => {
                search.resume(&self.agenda, rest);
                if let Some(again) = self.enter(task, at, search)? {
                    let hole = self.agenda.newest_in(task).next();
                    search.start(body, scope.with_hole(*variable, hole), again);
                }
            }
            ProgramKind::Pi(pi) => self.leave_open(pi, task, search),
            ProgramKind::Plan(_) => return Err(needs_a_set(program.span)),
            _ => self.unfold(task, at, search)?,
        }
        Ok(())
    }

    fn leave_open(&self, pi: &'t Pi, task: &ProgramFrame<'t>, search: &mut MoveSearch<'t>) {
        let hole = self.agenda.newest_in(task).next();
        let spacing = self.has_readings.then_some(ValueSpacing::Awaited);
        search.start(
            &pi.body,
            task.scope.with_hole(pi.variable, hole).spaced(pi.variable, spacing),
            task.rest,
        );
    }

    fn unfold(
        &mut self,
        task: &ProgramFrame<'t>,
        at: &Situation,
        search: &mut MoveSearch<'t>,
    ) -> Result<()> {
        let (eval, ProgramFrame { program, scope, rest, .. }) = (self.updater.eval, task.clone());
        let variables = &task.scope.values;
        match &*program.kind {
            ProgramKind::Act { action, args } => self.act(*action, args, task, at, search)?,
            ProgramKind::Call { procedure, args } => {
                self.call(*procedure, args, task, at, search)?
            }
            ProgramKind::Pi(pi) if let Some(set) = &pi.parameter.set => {
                let members = eval.members(set, at, variables)?;
                if members.is_empty() {
                    self.block(BlockReason::Test, program.span, at);
                }
                eval.meter.spend(10 * members.len())?;
                let spacing = self.has_readings.then(|| ValueSpacing::of(&members));
                for value in members.iter() {
                    search.start(
                        &pi.body,
                        scope.with(pi.variable, value).spaced(pi.variable, spacing.clone()),
                        rest,
                    );
                }
            }
            ProgramKind::Pi(pi) => self.leave_open(pi, task, search),
            ProgramKind::Sequence(parts) => match &parts[task.progress..] {
                [] => search.resume(&self.agenda, rest),
                [last] => search.start(last, scope, rest),
                [next, ..] => {
                    let later = ProgramFrame { progress: task.progress + 1, ..task.clone() };
                    search.start(next, scope, self.agenda.add(later)?);
                }
            },
            ProgramKind::Choice(parts) => {
                for part in parts {
                    search.start(part, scope.clone(), rest);
                }
            }
            ProgramKind::Test(claim) if eval.truth(claim, at, variables)? => {
                search.resume(&self.agenda, rest)
            }
            ProgramKind::Test(_) => self.block(BlockReason::Test, program.span, at),
            ProgramKind::If { condition, then, otherwise } => {
                search.start(
                    if eval.truth(condition, at, variables)? { then } else { otherwise },
                    scope,
                    rest,
                );
            }
            ProgramKind::Gamble { claim, then, otherwise } => {
                let (belief, span) = (at.own_belief(program.span)?, program.span);
                let heads =
                    WeightedQuery { eval, belief, given: None, variables, span }.bel(claim)?;
                for (is_heads, program, chance) in
                    [(false, otherwise, &Number::ONE - &heads), (true, then, heads)]
                {
                    if chance.is_positive() {
                        let next = self.agenda.add(ProgramFrame {
                            program,
                            progress: 0,
                            ..task.clone()
                        })?;
                        search.offer(Move::Toss { is_heads, chance }, next);
                    }
                }
            }
            ProgramKind::While { condition, body } => {
                if !eval.truth(condition, at, variables)? {
                    search.resume(&self.agenda, rest);
                } else if condition.is_constant() {
                    // It has no execution that ends, so there is no need to run it to the limit.
                    self.block(BlockReason::Loop, program.span, at);
                } else if let Some(again) = self.enter(task, at, search)? {
                    search.start(body, scope, again);
                }
            }
            ProgramKind::For { variable, list, body, .. } => {
                // Between rounds, the variable's own place keeps the whole list.
                let list = match task.progress {
                    0 => Value::list(turns(eval, list, at, variables)?),
                    _ => variables[*variable].clone(),
                };
                let Some(member) = list.as_list().and_then(|list| list.get(task.progress)).cloned()
                else {
                    search.resume(&self.agenda, rest);
                    return Ok(());
                };
                let later = ProgramFrame {
                    scope: scope.with(*variable, list),
                    progress: task.progress + 1,
                    ..*task
                };
                let again = self.agenda.add(later)?;
                if search.entered.insert(again) {
                    search.start(body, scope.with(*variable, member), again);
                }
            }
            ProgramKind::Repeat { count, body } => {
                let left = self.rounds_left(count, task, at)?;
                self.go_round((left > 0).then_some(body), left, task, search)?;
            }
            ProgramKind::Plan(plan) => {
                let (left, belief) =
                    (self.rounds_left(&plan.horizon, task, at)?, at.own_belief(program.span)?);
                let best = eval.oracle.decide(eval, plan, left, belief, variables)?;
                self.go_round(best.map(|choice| &plan.choices[choice]), left, task, search)?;
            }
        }
        Ok(())
    }

    fn rounds_left(&self, count: &Expr, task: &ProgramFrame, at: &Situation) -> Result<usize> {
        let all = || rounds(self.updater.eval, count, at, &task.scope.values);
        task.progress.checked_sub(1).map_or_else(all, Ok)
    }

    /// Starts one of the `left` rounds of a task, or with no body goes past it.
    fn go_round(
        &mut self,
        body: Option<&'t Program>,
        left: usize,
        task: &ProgramFrame<'t>,
        search: &mut MoveSearch<'t>,
    ) -> Result<()> {
        let Some(body) = body else {
            search.resume(&self.agenda, task.rest);
            return Ok(());
        };
        let again = self.agenda.add(ProgramFrame { progress: left, ..task.clone() })?;
        if search.entered.insert(again) {
            search.start(body, task.scope.clone(), again);
        }
        Ok(())
    }

    fn act(
        &mut self,
        action: usize,
        args: &[Expr],
        task: &ProgramFrame<'t>,
        at: &Situation,
        search: &mut MoveSearch<'t>,
    ) -> Result<()> {
        let (eval, span) = (self.updater.eval, task.program.span);
        for (passed, rest) in
            self.pass(args, &eval.theory().actions[action].parameters, task, at, search)?
        {
            let done = ActionPattern::new(action, &passed.values);
            if let Some(places) = self.places.as_mut().filter(|places| !places.contains(&span)) {
                places.push(span);
            }
            if eval.theory().actions[action].observes() {
                self.read(done, &passed, rest, span, at, search)?;
            } else if done.is_open() {
                return Err(needs_a_set(span));
            } else if is_possible(eval, &done, at)? {
                search.offer(Move::Act(done, Some(Number::ONE)), rest);
            } else {
                self.block(BlockReason::Action(done), span, at);
            }
        }
        Ok(())
    }

    fn call(
        &mut self,
        procedure: usize,
        args: &[Expr],
        task: &ProgramFrame<'t>,
        at: &Situation,
        search: &mut MoveSearch<'t>,
    ) -> Result<()> {
        let eval = self.updater.eval;
        let called = &eval.theory().procedures[procedure];
        if self.enter(task, at, search)?.is_none() {
            return Ok(());
        }
        'ways: for (passed, rest) in self.pass(args, &called.parameters, task, at, search)? {
            for (parameter, arg) in called.parameters.iter().zip(passed.values.iter()) {
                let Some(set) = &parameter.set else { continue };
                if passed.needed_by(set).is_some() {
                    return Err(needs_a_set(task.program.span));
                }
                if !eval.contains(set, arg, at, &passed.values)? {
                    self.block(BlockReason::Test, set.span, at);
                    continue 'ways;
                }
            }
            search.start(&called.body, passed, rest);
        }
        Ok(())
    }
}
