//! The interpreter itself, which unfolds a program until it reaches the next moves.
//!
//! [`Interpreter::search`] keeps a stack of frames. It unfolds each by one construct, until every
//! frame has offered a move, reached the end of the program or been blocked.

use super::continuation::{Continuation, ContinuationFrame, ContinuationInterner};
use super::obstacle::{BlockReason, BlockedExecution};
use super::scope::{PiDomainSpacing, Scope, UnboundVariableId};
use crate::engine::belief::{BeliefUpdater, ExpectationQuery};
use crate::engine::eval::{Evaluator, is_possible};
use crate::engine::meter::{MAX_ACTIONS, too_many_rounds};
use crate::engine::program::rng::SeededRng;
use crate::engine::situation::{ActionPattern, Situation};
use crate::number::Number;
use crate::syntax::{Diagnostic, Kind, Result, Span};
use crate::theory::{Action, Expr, Pi, Program, ProgramKind, SetExpr, Value};
use rustc_hash::FxHashSet;
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

/// One thing that a program can do next.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ProgramMove {
    /// A primitive action, with the probability of its Gaussian readings. That is 1 if there are
    /// none, and `None` if one was chosen from an unevenly spaced set.
    Act(ActionPattern, Option<Number>),
    /// One side of the agent's own coin in a `gamble`, with the chance of that side.
    Toss { is_heads: bool, chance: Number },
}

/// All that a program can do next in one situation.
#[derive(Default)]
pub struct NextProgramMoves {
    /// Whether the program may end here, with no further move.
    pub may_end: bool,
    /// Each move, with what may be left to do after it.
    pub next: BTreeMap<ProgramMove, BTreeSet<Continuation>>,
    /// Whether nature drew a Gaussian reading while these moves were found.
    pub was_drawn: bool,
    /// In a look-ahead, the values that parameters offer to the variable that is sought.
    pub(super) values: Vec<Value>,
}

/// Finds the next moves of one program, in any situation.
pub struct Interpreter<'a, 't> {
    pub updater: &'a BeliefUpdater<'t>,
    pub program: &'t Program,
    pub(super) table: ContinuationInterner<'t>,
    /// Whether any action of the theory has a Gaussian reading.
    pub(super) has_readings: bool,

    /// Nature's generator, which draws a Gaussian reading that has no set. Only a simulation has
    /// it.
    pub rng: Option<&'a RefCell<SeededRng>>,
    /// Whether the program consults K. The first look-ahead works it out.
    pub(super) needs_k: Option<bool>,
    /// Where each action that was tried stands in the text. These are recorded only while this is
    /// `Some`.
    pub tried_actions: Option<Vec<Span>>,
    /// The most telling thing that has stopped an execution.
    pub obstacle: Option<BlockedExecution>,
}

/// The search for the next moves from one situation.
#[derive(Default)]
pub(super) struct MoveSearch<'t> {
    waiting: Vec<ContinuationFrame<'t>>,
    /// The loops and calls that this search has entered. To enter one again would be to go round
    /// with no move in between.
    entered: FxHashSet<Continuation>,
    /// In a look-ahead, the variable whose values are wanted.
    pub sought: Option<UnboundVariableId>,
    pub found: NextProgramMoves,
}

impl<'t> MoveSearch<'t> {
    /// Queues `program` to be run from its beginning, followed by `rest`.
    fn start(&mut self, program: &'t Program, scope: Scope, rest: Continuation) {
        self.waiting.push(ContinuationFrame { program, scope, progress: 0, rest });
    }

    /// Queues the frame that `rest` stands for, or notes that the program may end.
    fn resume(&mut self, table: &ContinuationInterner<'t>, rest: Continuation) {
        match table.get(rest) {
            Some(frame) => self.waiting.push(frame.clone()),
            None => self.found.may_end = true,
        }
    }

    /// Records `next` as a possible move, after which `rest` is left to do.
    pub fn offer(&mut self, next: ProgramMove, rest: Continuation) {
        self.found.next.entry(next).or_default().insert(rest);
    }
}

/// Returns the error for a `pi` variable whose values cannot be found.
pub fn needs_a_set(span: Span) -> Box<Diagnostic> {
    let cause = "This needs the value of a 'pi' variable, and no parameter's set gives it one";
    Kind::Model.at(span, cause, "Give the variable a set of its own, as in 'pi y in 0..9: …'.")
}

/// Evaluates the count of a `repeat` or the horizon of a `plan`, which must be a whole number from
/// 0 to [`MAX_ACTIONS`].
pub fn round_count(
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

/// Returns the values that a `for` goes through, in order.
pub fn for_values(
    eval: &Evaluator,
    list: &SetExpr,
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

/// Returns an unbound variable whose value the frame needs before it can be unfolded. To pass a
/// variable on as a whole argument does not need its value.
fn unbound_read_by(
    ContinuationFrame { program, scope, .. }: &ContinuationFrame,
) -> Option<UnboundVariableId> {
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
            table: ContinuationInterner::default(),
            has_readings,
            rng: None,
            needs_k: None,
            tried_actions: None,
            obstacle: None,
        }
    }

    /// Returns the continuations before the first move: just the whole program.
    pub fn begin(&mut self, variables: &[Value]) -> Result<BTreeSet<Continuation>> {
        let frame = ContinuationFrame {
            program: self.program,
            scope: Scope::new(variables),
            progress: 0,
            rest: Continuation::Done,
        };
        Ok([self.table.add(frame)?].into())
    }

    /// Returns all the moves that any of `continuations` can make next in the situation `at`.
    pub fn moves(
        &mut self,
        continuations: &BTreeSet<Continuation>,
        at: &Situation,
    ) -> Result<NextProgramMoves> {
        self.search(continuations, at, None)
    }

    /// Finds the next moves. If a variable is `sought`, this is part of a look-ahead, and a branch
    /// ends where that variable goes out of scope.
    pub(super) fn search(
        &mut self,
        continuations: &BTreeSet<Continuation>,
        at: &Situation,
        sought: Option<UnboundVariableId>,
    ) -> Result<NextProgramMoves> {
        let mut search = MoveSearch { sought, ..MoveSearch::default() };
        for rest in continuations {
            search.resume(&self.table, *rest);
        }

        while let Some(frame) = search.waiting.pop() {
            self.updater.eval.meter.spend(25)?;
            match (unbound_read_by(&frame), sought) {
                (_, Some(sought)) if self.table.newest_unbound_in(&frame) < sought => {
                    search.found.may_end = true
                }
                (None, _) => self.unfold(&frame, at, &mut search)?,
                (Some(_), Some(_)) => self.unfold_every_branch(&frame, at, &mut search)?,
                (Some(unbound), None) => {
                    self.bind_by_look_ahead(&frame, unbound, at, &mut search)?
                }
            }
        }
        Ok(search.found)
    }

    /// Records that an execution was stopped at `span`.
    pub(super) fn block(&mut self, reason: BlockReason, span: Span, at: &Situation) {
        BlockedExecution::record(&mut self.obstacle, reason, span, at);
    }

    /// Enters a loop or a call, and returns its frame as a continuation. If this search has already
    /// entered the frame, it blocks the execution as an endless loop and returns `None`.
    fn enter(
        &mut self,
        frame: &ContinuationFrame<'t>,
        at: &Situation,
        search: &mut MoveSearch,
    ) -> Result<Option<Continuation>> {
        let continuation = self.table.add(frame.clone())?;
        if search.entered.insert(continuation) {
            return Ok(Some(continuation));
        }
        self.block(BlockReason::Loop, frame.program.span, at);
        Ok(None)
    }

    /// Queues `frame` again with each value that a look-ahead finds for `unbound`.
    fn bind_by_look_ahead(
        &mut self,
        frame: &ContinuationFrame<'t>,
        unbound: UnboundVariableId,
        at: &Situation,
        search: &mut MoveSearch<'t>,
    ) -> Result<()> {
        let values = self.look_ahead(frame, unbound, at)?;
        if values.is_empty() {
            self.block(BlockReason::Test, frame.program.span, at);
        }
        for value in values {
            let rest = self.table.bind(frame.rest, unbound, &value, self.updater.eval.meter)?;
            search.waiting.push(ContinuationFrame {
                scope: frame.scope.bound(unbound, &value),
                rest,
                ..*frame
            });
        }
        Ok(())
    }

    /// In a look-ahead, unfolds a frame that reads an unbound variable, by taking every branch that
    /// any value could lead to.
    fn unfold_every_branch(
        &mut self,
        frame: &ContinuationFrame<'t>,
        at: &Situation,
        search: &mut MoveSearch<'t>,
    ) -> Result<()> {
        let ContinuationFrame { program, scope, rest, .. } = frame.clone();
        match &*program.kind {
            ProgramKind::Test(_) => search.resume(&self.table, rest),
            ProgramKind::If { then, otherwise, .. }
            | ProgramKind::Gamble { then, otherwise, .. } => {
                search.start(then, scope.clone(), rest);
                search.start(otherwise, scope, rest);
            }
            ProgramKind::While { body, .. } | ProgramKind::Repeat { body, .. } => {
                search.resume(&self.table, rest);
                if let Some(again) = self.enter(frame, at, search)? {
                    search.start(body, scope, again);
                }
            }
            ProgramKind::For { variable, body, .. } => {
                search.resume(&self.table, rest);
                if let Some(again) = self.enter(frame, at, search)? {
                    let unbound = self.table.newest_unbound_in(frame).next();
                    search.start(body, scope.with_unbound(*variable, unbound), again);
                }
            }
            ProgramKind::Pi(pi) => self.start_with_unbound(pi, frame, search),
            ProgramKind::Plan(_) => return Err(needs_a_set(program.span)),
            _ => self.unfold(frame, at, search)?,
        }
        Ok(())
    }

    /// Queues the body of a `pi`, with its variable unbound.
    fn start_with_unbound(
        &self,
        pi: &'t Pi,
        frame: &ContinuationFrame<'t>,
        search: &mut MoveSearch<'t>,
    ) {
        let unbound = self.table.newest_unbound_in(frame).next();
        let spacing = self.has_readings.then_some(PiDomainSpacing::Unknown);
        let scope =
            frame.scope.with_unbound(pi.variable, unbound).with_spacing(pi.variable, spacing);
        search.start(&pi.body, scope, frame.rest);
    }

    /// Runs the outermost construct of `frame`. That offers moves, queues further frames or blocks
    /// the execution.
    fn unfold(
        &mut self,
        frame: &ContinuationFrame<'t>,
        at: &Situation,
        search: &mut MoveSearch<'t>,
    ) -> Result<()> {
        let eval = self.updater.eval;
        let ContinuationFrame { program, scope, rest, .. } = frame.clone();
        let variables = &frame.scope.values;

        match &*program.kind {
            ProgramKind::Act { action, args } => {
                self.offer_action(*action, args, frame, at, search)?
            }
            ProgramKind::Call { procedure, args } => {
                self.start_call(*procedure, args, frame, at, search)?
            }
            ProgramKind::Pi(pi) if let Some(set) = &pi.parameter.set => {
                let members = eval.members(set, at, variables)?;
                if members.is_empty() {
                    self.block(BlockReason::Test, program.span, at);
                }
                eval.meter.spend(10 * members.len())?;
                let spacing = self.has_readings.then(|| PiDomainSpacing::of(&members));
                for value in members.iter() {
                    let inner =
                        scope.with(pi.variable, value).with_spacing(pi.variable, spacing.clone());
                    search.start(&pi.body, inner, rest);
                }
            }
            ProgramKind::Pi(pi) => self.start_with_unbound(pi, frame, search),
            ProgramKind::Sequence(parts) => match &parts[frame.progress..] {
                [] => search.resume(&self.table, rest),
                [last] => search.start(last, scope, rest),
                [next, ..] => {
                    let later = ContinuationFrame { progress: frame.progress + 1, ..frame.clone() };
                    search.start(next, scope, self.table.add(later)?);
                }
            },
            ProgramKind::Choice(parts) => {
                for part in parts {
                    search.start(part, scope.clone(), rest);
                }
            }
            ProgramKind::Test(claim) if eval.truth(claim, at, variables)? => {
                search.resume(&self.table, rest)
            }
            ProgramKind::Test(_) => self.block(BlockReason::Test, program.span, at),
            ProgramKind::If { condition, then, otherwise } => {
                let branch = if eval.truth(condition, at, variables)? { then } else { otherwise };
                search.start(branch, scope, rest);
            }
            ProgramKind::Gamble { claim, then, otherwise } => {
                let span = program.span;
                let belief = at.require_belief(span)?;
                let heads =
                    ExpectationQuery { eval, belief, given: None, variables, span }.bel(claim)?;
                let tails = &Number::ONE - &heads;

                for (is_heads, program, chance) in [(false, otherwise, tails), (true, then, heads)]
                {
                    if chance.is_positive() {
                        let branch = ContinuationFrame { program, progress: 0, ..frame.clone() };
                        let next = self.table.add(branch)?;
                        search.offer(ProgramMove::Toss { is_heads, chance }, next);
                    }
                }
            }
            ProgramKind::While { condition, body } => {
                if !eval.truth(condition, at, variables)? {
                    search.resume(&self.table, rest);
                } else if condition.is_constant() {
                    // This loop never ends, so there is no need to run it to the limit.
                    self.block(BlockReason::Loop, program.span, at);
                } else if let Some(again) = self.enter(frame, at, search)? {
                    search.start(body, scope, again);
                }
            }
            ProgramKind::For { variable, list, body, .. } => {
                // Between rounds, the loop's variable holds the whole list.
                let list = match frame.progress {
                    0 => Value::list(for_values(eval, list, at, variables)?),
                    _ => variables[*variable].clone(),
                };
                let Some(member) =
                    list.as_list().and_then(|list| list.get(frame.progress)).cloned()
                else {
                    search.resume(&self.table, rest);
                    return Ok(());
                };

                let later = ContinuationFrame {
                    scope: scope.with(*variable, list),
                    progress: frame.progress + 1,
                    ..*frame
                };
                let again = self.table.add(later)?;
                if search.entered.insert(again) {
                    search.start(body, scope.with(*variable, member), again);
                }
            }
            ProgramKind::Repeat { count, body } => {
                let left = self.rounds_left(count, frame, at)?;
                self.start_round((left > 0).then_some(body), left, frame, search)?;
            }
            ProgramKind::Plan(plan) => {
                let left = self.rounds_left(&plan.horizon, frame, at)?;
                let belief = at.require_belief(program.span)?;
                let best = eval.oracle.decide(eval, plan, left, belief, variables)?;
                self.start_round(best.map(|choice| &plan.choices[choice]), left, frame, search)?;
            }
        }
        Ok(())
    }

    /// Returns how many rounds of a `repeat` or a `plan` are left. `count` is evaluated only before
    /// the first round.
    fn rounds_left(
        &self,
        count: &Expr,
        frame: &ContinuationFrame,
        at: &Situation,
    ) -> Result<usize> {
        match frame.progress {
            0 => round_count(self.updater.eval, count, at, &frame.scope.values),
            progress => Ok(progress - 1),
        }
    }

    /// Queues `body` as the first of the `left` rounds of `frame`. With no body, the loop is over,
    /// and what follows it is queued.
    fn start_round(
        &mut self,
        body: Option<&'t Program>,
        left: usize,
        frame: &ContinuationFrame<'t>,
        search: &mut MoveSearch<'t>,
    ) -> Result<()> {
        let Some(body) = body else {
            search.resume(&self.table, frame.rest);
            return Ok(());
        };
        let again = self.table.add(ContinuationFrame { progress: left, ..frame.clone() })?;
        if search.entered.insert(again) {
            search.start(body, frame.scope.clone(), again);
        }
        Ok(())
    }

    /// Offers `action` with each way to pass its arguments that makes it possible.
    fn offer_action(
        &mut self,
        action: usize,
        args: &[Expr],
        frame: &ContinuationFrame<'t>,
        at: &Situation,
        search: &mut MoveSearch<'t>,
    ) -> Result<()> {
        let eval = self.updater.eval;
        let span = frame.program.span;
        let parameters = &eval.theory().actions[action].parameters;

        for (passed, rest) in self.pass_arguments(args, parameters, frame, at, search)? {
            let done = ActionPattern::new(action, &passed.values);
            if let Some(tried) = &mut self.tried_actions
                && !tried.contains(&span)
            {
                tried.push(span);
            }

            if eval.theory().actions[action].observes() {
                self.offer_reading(done, &passed, rest, span, at, search)?;
            } else if done.is_open() {
                return Err(needs_a_set(span));
            } else if is_possible(eval, &done, at)? {
                search.offer(ProgramMove::Act(done, Some(Number::ONE)), rest);
            } else {
                self.block(BlockReason::Action(done), span, at);
            }
        }
        Ok(())
    }

    /// Queues the body of `procedure` with each way to pass arguments that lie in its parameters'
    /// sets.
    fn start_call(
        &mut self,
        procedure: usize,
        args: &[Expr],
        frame: &ContinuationFrame<'t>,
        at: &Situation,
        search: &mut MoveSearch<'t>,
    ) -> Result<()> {
        let eval = self.updater.eval;
        let called = &eval.theory().procedures[procedure];
        if self.enter(frame, at, search)?.is_none() {
            return Ok(());
        }

        'ways: for (passed, rest) in
            self.pass_arguments(args, &called.parameters, frame, at, search)?
        {
            for (parameter, arg) in called.parameters.iter().zip(passed.values.iter()) {
                let Some(set) = &parameter.set else { continue };
                if passed.needed_by(set).is_some() {
                    return Err(needs_a_set(frame.program.span));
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
