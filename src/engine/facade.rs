//! The engine as the rest of the crate sees it. Each method is one statement, with its own
//! allowance of work.

use super::belief::{
    self, Answer, BeliefUpdater, FastPathCounts, OiClass, UpdateCaches, UpdateTrace,
};
use super::eval::{Evaluator, SetMembers};
use super::meter::{MAX_SLOTS, Watcher, WorkMeter, limit};
use super::plan::PlannerCache;
use super::program::{self, ProgramPreview, RunState, StepResult};
use super::reasoner::Reasoner;
use super::situation::{Belief, MemoryNeeds, Model, WeightedStates};
use crate::number::Number;
use crate::syntax::{Result, Span};
use crate::theory::{
    AnswerFormat, ChildNode, EpistemicExpr, EpistemicKind, EpistemicOperator, Expr, ExprKind,
    FluentTerm, Program, Question, Set, Theory, Value,
};
use std::cell::Cell;
use std::rc::Rc;

/// How an engine is to run.
#[derive(Default)]
pub struct EngineOptions {
    /// Draws the constants that are declared `random`.
    pub seed: Option<u64>,
    pub watcher: Option<Watcher>,
    /// Leaves the fast paths unused, to test them against the general one.
    pub general_only: bool,
}

/// Runs one theory. States from one engine mean nothing to another.
pub struct Engine {
    model: Model,
    meter: WorkMeter,
    learnt: UpdateCaches,
    pub(super) planners: PlannerCache,
    has_fast_paths: bool,
}

impl Engine {
    /// It remembers nothing of the past, until it is told what to.
    pub fn new(theory: Rc<Theory>, setup: EngineOptions) -> Result<Engine> {
        let mut engine = Engine {
            model: Model::new(theory.clone()),
            meter: WorkMeter::new(setup.watcher),
            learnt: UpdateCaches::default(),
            planners: PlannerCache::default(),
            has_fast_paths: !setup.general_only,
        };
        engine.evaluate(Span::default(), |eval| program::draw_constants(eval, setup.seed))?;
        for fluent in &theory.fluents {
            let sorted = |eval: &Evaluator, domain| {
                let mut values: Vec<Value> =
                    eval.fixed_members(domain, MAX_SLOTS)?.iter().collect();
                values.sort();
                Ok(values)
            };
            let domains = engine.evaluate(fluent.span, |eval| {
                fluent.domains.iter().map(|domain| sorted(eval, domain)).collect::<Result<_>>()
            })?;
            engine.model.slots.add(domains);
            if engine.model.slots.len() > MAX_SLOTS {
                let (what, remedy) =
                    ("With their arguments, the fluents are", "Use smaller argument sets.");
                return Err(limit(fluent.span, what, MAX_SLOTS, "values", remedy));
            }
        }
        Ok(engine)
    }

    /// It must not have made any state yet.
    pub fn remembering(mut self, memory: MemoryNeeds) -> Engine {
        self.model.memory = memory;
        self
    }

    pub fn model(&self) -> &Model {
        &self.model
    }

    pub(super) fn statement<T>(&self, span: Span, work: impl FnOnce(&BeliefUpdater) -> T) -> T {
        self.meter.begin(span);
        let reasoner = Reasoner::new(&self.learnt, &self.planners, self.has_fast_paths);
        let eval = Evaluator {
            model: &self.model,
            meter: &self.meter,
            oracle: &reasoner,
            has_approximated: &Cell::new(false),
            slots_read: None,
        };
        work(&reasoner.updater(&eval))
    }

    pub(super) fn evaluate<T>(&self, span: Span, work: impl FnOnce(&Evaluator) -> T) -> T {
        self.statement(span, |updater| work(updater.eval))
    }

    /// Counts work that was done outside the engine, so that the watcher can stop that too.
    pub fn charge(&self, work: usize) -> Result<()> {
        self.evaluate(Span::default(), |eval| eval.meter.spend(work))
    }

    /// What must be remembered for the theory's actions, and for these parts.
    pub fn memory_for(&self, roots: &[ChildNode]) -> MemoryNeeds {
        self.evaluate(Span::default(), |eval| belief::memory_for(eval, roots.iter().copied()))
    }

    pub fn start(&self) -> Result<RunState> {
        let span = self.model.theory.fluents.last().map_or(Span::default(), |fluent| fluent.span);
        self.statement(span, |updater| {
            let belief = belief::initial(updater)?;
            let candidates = belief::candidates(updater.eval, &belief)?;
            Ok(RunState::new(belief, candidates))
        })
    }

    /// If the agent could observe different things, `observing` says which it did.
    pub fn step(
        &self,
        program: &Program,
        observing: Option<&str>,
        now: &RunState,
    ) -> Result<StepResult> {
        self.statement(program.span, |updater| {
            program::step(&BeliefUpdater { is_audited: true, ..*updater }, program, observing, now)
        })
    }

    /// Starts to simulate nature. Its draws depend on no more than the `essential` memory.
    pub fn seed(
        &self,
        seed: u64,
        now: &RunState,
        essential: &MemoryNeeds,
        span: Span,
    ) -> Result<RunState> {
        self.evaluate(span, |eval| program::seed(eval, seed, now, essential))
    }

    /// The agent's state after observing `class`.
    pub fn observe(&self, belief: &Rc<Belief>, class: &OiClass, span: Span) -> Result<Rc<Belief>> {
        self.statement(span, |updater| updater.update(belief, class))
    }

    pub fn answer(&self, question: &Question, now: &RunState) -> Result<Answer> {
        self.evaluate(question.span, |eval| belief::answer(eval, question, now.groups()))
    }

    /// For a `know` that fails or a `possible` that holds, the state of K that shows it.
    pub fn witness(
        &self,
        question: &Question,
        belief: &Rc<Belief>,
    ) -> Result<Option<(Rc<WeightedStates>, usize)>> {
        let (
            AnswerFormat::Plain,
            ExprKind::Modal(modal @ EpistemicExpr { question: asked, closed_form: None, .. }),
        ) = (question.presentation, &*question.expr.kind)
        else {
            return Ok(None);
        };
        let (claim, wanted) = match asked {
            EpistemicKind::Claim(EpistemicOperator::Know, claim) => (claim, false),
            EpistemicKind::Claim(EpistemicOperator::Possible, claim) => (claim, true),
            _ => return Ok(None),
        };
        self.statement(question.span, |updater| {
            let belief = belief::smoothed(updater, belief, modal, &[], true)?;
            let index = belief::find(updater.eval, claim, wanted, &belief, &[])?;
            Ok(index.map(|index| (belief.worlds.clone(), index)))
        })
    }

    /// The value of `expr` in one situation of K.
    pub fn sample(&self, expr: &Expr, belief: &Rc<Belief>) -> Result<Option<Value>> {
        self.evaluate(expr.span, |eval| {
            eval.each_of_k(belief)
                .next()
                .map(|state| eval.value(expr, &state?.at(), &[]))
                .transpose()
        })
    }

    /// The value of an expression that reads nothing.
    pub fn constant(&self, expr: &Expr) -> Result<Value> {
        self.evaluate(expr.span, |eval| eval.fixed(expr, &[]))
    }

    /// The same, where it has variables.
    pub fn constant_at(&self, expr: &Expr, variables: &[Value]) -> Result<Value> {
        self.evaluate(expr.span, |eval| eval.fixed(expr, variables))
    }

    /// The members of a set that reads nothing, if there are at most `most`.
    pub fn constant_set(&self, set: &Set, most: usize) -> Result<SetMembers> {
        self.evaluate(set.span, |eval| eval.fixed_members(set, most))
    }

    /// The slot that a fluent with constant arguments names.
    pub fn constant_slot(&self, term: &FluentTerm) -> Result<usize> {
        self.evaluate(term.span, |eval| eval.slot(term, &self.model.nowhere(), &[]))
    }

    /// How observing `class` took the agent from one state to the other.
    pub fn trace(
        &self,
        before: &Rc<Belief>,
        class: &OiClass,
        after: &Rc<Belief>,
        span: Span,
    ) -> Result<UpdateTrace> {
        self.evaluate(span, |eval| belief::trace(eval, before, class, after))
    }

    /// For the K before each trace, each state's weight given all that the traces observed.
    pub fn in_hindsight(&self, traces: &[&UpdateTrace]) -> Result<Option<Vec<Vec<Number>>>> {
        self.evaluate(Span::default(), |eval| belief::in_hindsight(eval, traces))
    }

    /// How a program that began at `start` may go on, unless it cannot have given these observations.
    pub fn outlook(
        &self,
        program: &Program,
        start: &Rc<Belief>,
        observed: &[&OiClass],
    ) -> Result<Option<ProgramPreview>> {
        self.statement(program.span, |updater| program::outlook(updater, program, start, observed))
    }

    pub fn states_where(&self, claim: &Expr, belief: &Rc<Belief>) -> Result<Vec<usize>> {
        self.evaluate(claim.span, |eval| belief::states_where(eval, claim, belief))
    }

    /// Whether Poss would have allowed what was observed, had `slot` had this value.
    pub fn would_allow(&self, trace: &UpdateTrace, slot: usize, value: &Value) -> Result<bool> {
        self.evaluate(Span::default(), |eval| belief::would_allow(eval, trace, slot, value))
    }

    /// The part of the precondition that removed a state, in words.
    pub fn why_removed(&self, trace: &UpdateTrace, index: usize) -> String {
        self.evaluate(Span::default(), |eval| belief::why_removed(eval, trace, index))
    }

    pub fn shortcuts(&self) -> FastPathCounts {
        self.learnt.shortcuts.get()
    }
}
