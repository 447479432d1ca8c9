//! The [`Engine`], through which the rest of the crate uses this folder. Each method that evaluates
//! anything is one statement, with its own allowance of work.

use super::belief::{
    self, Answer, BeliefUpdater, FastPathCounts, OiClass, UpdateCaches, UpdateTrace,
};
use super::eval::{Evaluator, SetMembers};
use super::gaussian::{LinearReading, latest_readings};
use super::meter::{MAX_SLOTS, Watcher, WorkMeter, limit};
use super::plan::PlannerCache;
use super::program::{self, ProgramPreview, RunState, StepResult};
use super::reasoner::CachingBeliefOracle;
use super::situation::{Belief, HistoryNeeds, Model, WeightedStates};
use crate::number::Number;
use crate::syntax::{Result, Span};
use crate::theory::{
    AnswerFormat, AstNodeRef, EpistemicExpr, EpistemicExprKind, EpistemicOperator, Expr, ExprKind,
    FluentTerm, Program, SetExpr, Theory, TopLevelQuestion, Value,
};
use std::cell::Cell;
use std::rc::Rc;

/// How an engine is to run.
#[derive(Default)]
pub struct EngineOptions {
    /// The seed from which the constants that are declared `random` are drawn.
    pub seed: Option<u64>,
    pub watcher: Option<Watcher>,
    /// Whether to leave the fast paths unused, in order to test them against the general one.
    pub general_only: bool,
}

/// Runs one theory. States from one engine mean nothing to another.
pub struct Engine {
    model: Model,
    meter: WorkMeter,
    caches: UpdateCaches,
    pub(super) planners: PlannerCache,
    has_fast_paths: bool,
}

impl Engine {
    /// Makes an engine for `theory`, which draws its random constants and gives each fluent its
    /// slots. The engine remembers nothing of the past unless [`Engine::remembering`] is called.
    pub fn new(theory: Rc<Theory>, options: EngineOptions) -> Result<Engine> {
        let mut engine = Engine {
            model: Model::new(theory.clone()),
            meter: WorkMeter::new(options.watcher),
            caches: UpdateCaches::default(),
            planners: PlannerCache::default(),
            has_fast_paths: !options.general_only,
        };
        engine.evaluate(Span::default(), |eval| program::draw_constants(eval, options.seed))?;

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
                let what = "With their arguments, the fluents are";
                let remedy = "Use smaller argument sets.";
                return Err(limit(fluent.span, what, MAX_SLOTS, "values", remedy));
            }
        }
        Ok(engine)
    }

    /// Sets what the engine's states keep of the past. Call this before the engine makes any state.
    pub fn remembering(mut self, memory: HistoryNeeds) -> Engine {
        self.model.memory = memory;
        self
    }

    pub fn model(&self) -> &Model {
        &self.model
    }

    /// Runs `work` as one statement, with a fresh allowance. Errors that belong to no one
    /// expression are reported at `span`.
    pub(super) fn statement<T>(&self, span: Span, work: impl FnOnce(&BeliefUpdater) -> T) -> T {
        self.meter.begin(span);
        let reasoner = CachingBeliefOracle::new(&self.caches, &self.planners, self.has_fast_paths);
        let eval = Evaluator {
            model: &self.model,
            meter: &self.meter,
            oracle: &reasoner,
            has_approximated: &Cell::new(false),
            slots_read: None,
        };
        work(&reasoner.updater(&eval))
    }

    /// Does the same as [`Engine::statement`], for work that needs only an evaluator.
    pub(super) fn evaluate<T>(&self, span: Span, work: impl FnOnce(&Evaluator) -> T) -> T {
        self.statement(span, |updater| work(updater.eval))
    }

    /// Counts work that was done outside the engine, so that the watcher can stop that too.
    pub fn charge(&self, work: usize) -> Result<()> {
        self.evaluate(Span::default(), |eval| eval.meter.spend(work))
    }

    /// Works out what a run must remember for the theory's actions and for the questions and
    /// programs in `roots`.
    pub fn memory_for(&self, roots: &[AstNodeRef]) -> HistoryNeeds {
        self.evaluate(Span::default(), |eval| belief::memory_for(eval, roots.iter().copied()))
    }

    /// Returns the state of a run before its first step: K(S0), and the candidates for S0.
    pub fn start(&self) -> Result<RunState> {
        let span = self.model.theory.fluents.last().map_or(Span::default(), |fluent| fluent.span);
        self.statement(span, |updater| {
            let belief = belief::initial(updater)?;
            let candidates = belief::candidates(updater.eval, &belief)?;
            Ok(RunState::new(belief, candidates))
        })
    }

    /// Takes the step `do program` from `now`. If the agent could observe different things,
    /// `observing` says which it did.
    pub fn step(
        &self,
        program: &Program,
        observing: Option<&str>,
        now: &RunState,
    ) -> Result<StepResult> {
        self.statement(program.span, |updater| {
            program::step(
                &BeliefUpdater { checks_totals: true, ..*updater },
                program,
                observing,
                now,
            )
        })
    }

    /// Starts to simulate nature, by drawing the actual situation. The draw depends only on what
    /// `essential` remembers, however much more this engine does.
    pub fn seed(
        &self,
        seed: u64,
        now: &RunState,
        essential: &HistoryNeeds,
        span: Span,
    ) -> Result<RunState> {
        self.evaluate(span, |eval| program::start_simulation(eval, seed, now, essential))
    }

    /// Returns the agent's belief after it observes `class` in `belief`.
    pub fn observe(&self, belief: &Rc<Belief>, class: &OiClass, span: Span) -> Result<Rc<Belief>> {
        self.statement(span, |updater| updater.update(belief, class))
    }

    /// Answers `question` over all the candidates of `now`.
    pub fn answer(&self, question: &TopLevelQuestion, now: &RunState) -> Result<Answer> {
        self.evaluate(question.span, |eval| belief::answer(eval, question, now.groups()))
    }

    /// Finds a state of K that shows why a `know` fails or a `possible` holds. Returns a set of
    /// states and the index of the witness in it, or `None` for any other question or result.
    pub fn witness(
        &self,
        question: &TopLevelQuestion,
        belief: &Rc<Belief>,
    ) -> Result<Option<(Rc<WeightedStates>, usize)>> {
        let AnswerFormat::Plain = question.presentation else { return Ok(None) };
        let ExprKind::Epistemic(modal @ EpistemicExpr { question: asked, closed_form: None, .. }) =
            &*question.expr.kind
        else {
            return Ok(None);
        };
        let (claim, wanted) = match asked {
            EpistemicExprKind::Claim(EpistemicOperator::Know, claim) => (claim, false),
            EpistemicExprKind::Claim(EpistemicOperator::Possible, claim) => (claim, true),
            _ => return Ok(None),
        };

        self.statement(question.span, |updater| {
            let belief = belief::smoothed(updater, belief, modal, &[], true)?;
            let index = belief::find(updater.eval, claim, wanted, &belief, &[])?;
            Ok(index.map(|index| (belief.worlds.clone(), index)))
        })
    }

    /// Evaluates `expr` in the first situation of K. Returns `None` if K is empty.
    pub fn sample(&self, expr: &Expr, belief: &Rc<Belief>) -> Result<Option<Value>> {
        self.evaluate(expr.span, |eval| {
            eval.each_of_k(belief)
                .next()
                .map(|state| eval.value(expr, &state?.at(), &[]))
                .transpose()
        })
    }

    /// Evaluates an expression that reads nothing of any situation.
    pub fn constant(&self, expr: &Expr) -> Result<Value> {
        self.evaluate(expr.span, |eval| eval.fixed(expr, &[]))
    }

    /// Evaluates an expression that reads nothing of any situation, with these values for its
    /// variables.
    pub fn constant_at(&self, expr: &Expr, variables: &[Value]) -> Result<Value> {
        self.evaluate(expr.span, |eval| eval.fixed(expr, variables))
    }

    /// Returns the members of a set that reads nothing of any situation. It is an error if there
    /// are more than `most`.
    pub fn constant_set(&self, set: &SetExpr, most: usize) -> Result<SetMembers> {
        self.evaluate(set.span, |eval| eval.fixed_members(set, most))
    }

    /// Returns the slot that a fluent with constant arguments names.
    pub fn constant_slot(&self, term: &FluentTerm) -> Result<usize> {
        self.evaluate(term.span, |eval| eval.slot(term, &self.model.empty_situation(), &[]))
    }

    /// Works out in detail how observing `class` took the agent from `before` to `after`.
    pub fn trace(
        &self,
        before: &Rc<Belief>,
        class: &OiClass,
        after: &Rc<Belief>,
        span: Span,
    ) -> Result<UpdateTrace> {
        self.evaluate(span, |eval| belief::trace(eval, before, class, after))
    }

    /// Lists the readings of Gaussian fluents that the traced actions took after their last drift.
    pub fn latest_gaussian_readings(&self, traces: &[UpdateTrace]) -> Result<Vec<LinearReading>> {
        let actions: Vec<_> = traces.iter().filter_map(|trace| trace.class.0.first()).collect();
        self.evaluate(Span::default(), |eval| latest_readings(eval, &actions))
    }

    /// Returns, for the K before each trace, each state's weight given all that the traces
    /// observed.
    pub fn smoothed(&self, traces: &[&UpdateTrace]) -> Result<Option<Vec<Vec<Number>>>> {
        self.evaluate(Span::default(), |eval| belief::smoothed_weights(eval, traces))
    }

    /// Previews how `program` may go on, given that it began in `start` and has since given the
    /// observations in `observed`. Returns `None` if it cannot have given them.
    pub fn preview(
        &self,
        program: &Program,
        start: &Rc<Belief>,
        observed: &[&OiClass],
    ) -> Result<Option<ProgramPreview>> {
        self.statement(program.span, |updater| program::preview(updater, program, start, observed))
    }

    /// Returns the indices of the states of K in which `claim` holds.
    pub fn states_where(&self, claim: &Expr, belief: &Rc<Belief>) -> Result<Vec<usize>> {
        self.evaluate(claim.span, |eval| belief::states_where(eval, claim, belief))
    }

    /// Whether Poss would have allowed what was observed, had `slot` had this value.
    pub fn would_allow(&self, trace: &UpdateTrace, slot: usize, value: &Value) -> Result<bool> {
        self.evaluate(Span::default(), |eval| belief::would_allow(eval, trace, slot, value))
    }

    /// Describes the part of the precondition that removed the state at `index`.
    pub fn why_removed(&self, trace: &UpdateTrace, index: usize) -> String {
        self.evaluate(Span::default(), |eval| belief::why_removed(eval, trace, index))
    }

    /// Returns how often each fast path has been taken.
    pub fn fast_path_counts(&self) -> FastPathCounts {
        self.caches.fast_path_counts.get()
    }
}
