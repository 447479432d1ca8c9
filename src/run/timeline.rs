//! The steps taken in a run, and the state after each.

use super::checkpoints::CheckpointCache;
use super::script::{CompiledScript, StepStatements, parts};
use crate::engine::{
    Answer, Engine, EngineOptions, HistoryNeeds, ObservedAction, RunState, StepResult, UpdateTrace,
};
use crate::syntax::{Diagnostic, Kind, Result, Span};
use crate::theory::{
    AstNodeRef, CheckedQuiz, CheckedQuizKind, Procedure, Program, StatementKind, TopLevelQuestion,
    Value,
};
use std::cell::{OnceCell, RefCell};
use std::collections::{BTreeMap, BTreeSet};

/// Separates an interruption from other errors. An interruption is the outer error, for `?` to pass
/// on. Any other error stays in the inner result, for the caller to store or show.
pub fn caught<T>(result: Result<T>) -> Result<Result<T>> {
    match result {
        Err(error) if error.kind == Kind::Interrupted => Err(error),
        other => Ok(other),
    }
}

/// One step, and what came of it.
#[derive(Default)]
pub struct ExecutedStep {
    pub statements: StepStatements,
    /// What the agent observed of each primitive action of the step, in order.
    pub occurrences: Vec<ObservedAction>,
    /// Why the step could not be taken. The state is then the one before it.
    pub failure: Option<Box<Diagnostic>>,
    /// The observations to choose among, if the step failed because it was left open which one the
    /// agent makes.
    pub choices: Vec<Vec<ObservedAction>>,
    /// The answer to each `show`, `expect` and `quiz`, by its place among the statements.
    pub answers: BTreeMap<usize, Result<Answer>>,
}

impl ExecutedStep {
    /// The program of the step's last `do`, if it has one.
    pub fn program(&self) -> Option<&Program> {
        self.statements.iter().rev().find_map(|statement| match &statement.kind {
            StatementKind::Do { program, .. } => Some(program),
            _ => None,
        })
    }

    /// The source span of the step's program.
    pub fn span(&self) -> Span {
        self.program().map_or(Span::default(), |program| program.span)
    }

    /// The indices of the actions that the agent thinks may have happened in the step, sorted.
    pub fn actions(&self) -> Vec<usize> {
        let patterns = self.occurrences.iter().flat_map(|occurrence| &occurrence.observed.0);
        patterns.map(|pattern| pattern.action).collect::<BTreeSet<_>>().into_iter().collect()
    }
}

/// An engine and the steps that it has taken. The state after a step is read from a checkpoint or
/// recomputed from an earlier one.
pub struct Timeline {
    pub engine: Engine,
    pub steps: Vec<ExecutedStep>,
    /// What the scenario itself needs remembered. Nature's draws depend only on this, so
    /// remembering more for a question does not change them.
    scenario_memory: HistoryNeeds,
    start: OnceCell<RunState>,
    checkpoints: RefCell<CheckpointCache>,
}

impl Timeline {
    /// Makes an empty timeline that remembers enough for the script and for the `extra` parts. With
    /// `counts`, it also counts histories.
    pub fn new(
        script: &CompiledScript,
        extra: &[AstNodeRef],
        counts: bool,
        options: EngineOptions,
    ) -> Result<Timeline> {
        let engine = Engine::new(script.theory.clone(), options)?;

        let mut roots = parts(&script.steps);
        roots.extend(script.theory.procedures.iter().flat_map(Procedure::parts));
        let scenario_memory = engine.memory_for(&roots);

        let mut memory = scenario_memory.clone();
        memory.include(&engine.memory_for(extra));
        memory.counts |= counts;

        Ok(Timeline {
            engine: engine.remembering(memory),
            steps: Vec::new(),
            scenario_memory,
            start: OnceCell::new(),
            checkpoints: RefCell::new(CheckpointCache::new()),
        })
    }

    pub fn memory(&self) -> &HistoryNeeds {
        &self.engine.model().memory
    }

    /// Drops `step` and all later steps.
    pub fn truncate(&mut self, step: usize) {
        self.steps.truncate(step);
        self.checkpoints.get_mut().truncate(step);
    }

    /// Takes one more step and returns the state after it. A step that fails, or whose text did not
    /// compile, is recorded with its error and leaves the state unchanged.
    pub fn push(&mut self, statements: Result<StepStatements>) -> Result<RunState> {
        let number = self.steps.len();
        let before =
            number.checked_sub(1).map_or_else(|| self.start(), |last| self.snapshot(last))?;

        let mut step = ExecutedStep::default();
        let executed = statements.and_then(|statements| {
            step.statements = statements;
            self.execute(&mut step, &before, true)
        });
        let after = caught(executed)?.unwrap_or_else(|failure| {
            step.failure = Some(failure);
            before
        });

        self.steps.push(step);
        self.checkpoints.get_mut().keep(number, &after, self.steps.len());
        Ok(after)
    }

    /// Executes a step's statements from the state `before`, records the results in `step`, and
    /// returns the new state. Questions are evaluated only if `wants_answers`.
    fn execute(
        &self,
        step: &mut ExecutedStep,
        before: &RunState,
        wants_answers: bool,
    ) -> Result<RunState> {
        let mut now = before.clone();
        for (place, statement) in step.statements.iter().enumerate() {
            match &statement.kind {
                StatementKind::Do { program, observing } => {
                    match self.engine.step(program, observing.as_deref(), &now)? {
                        StepResult::Done(next, observed) => {
                            now = next;
                            step.occurrences = observed;
                        }
                        StepResult::Undecided(choices, error) => {
                            step.choices = choices;
                            return Err(error);
                        }
                    }
                }
                StatementKind::Seed(question) => {
                    let seed = self.seed(question, &now)?;
                    now = self.engine.seed(seed, &now, &self.scenario_memory, statement.span)?;
                }
                StatementKind::Show(question)
                | StatementKind::Expect(question)
                | StatementKind::Quiz(CheckedQuiz {
                    next: false,
                    goal: CheckedQuizKind::Value(question, _),
                    ..
                }) if wants_answers => {
                    step.answers.insert(place, caught(self.engine.answer(question, &now))?);
                }
                _ => {}
            }
        }
        Ok(now)
    }

    /// Evaluates the argument of a `seed` statement.
    fn seed(&self, question: &TopLevelQuestion, now: &RunState) -> Result<u64> {
        if let Answer::Value(Value::Number(number)) = self.engine.answer(question, now)?
            && let Some(seed) = number.to_integer()
        {
            return Ok(seed.cast_unsigned());
        }
        let cause = "A seed must be one whole number of at most 18 digits";
        Err(Kind::Model.at(question.span, cause, "Write it like this: seed 42"))
    }

    /// The state before step 0.
    fn start(&self) -> Result<RunState> {
        if let Some(start) = self.start.get() {
            return Ok(start.clone());
        }
        let start = self.engine.start()?;
        Ok(self.start.get_or_init(|| start).clone())
    }

    /// The state after a step, replayed from the nearest earlier checkpoint if it is not stored.
    pub fn snapshot(&self, step: usize) -> Result<RunState> {
        let latest = self.checkpoints.borrow().latest(step);
        let (first, mut now) = match latest {
            Some((kept, snapshot)) => (kept + 1, snapshot),
            None => (0, self.start()?),
        };

        for number in first..=step {
            let ExecutedStep { statements, failure, .. } = &self.steps[number];
            if failure.is_none() {
                let mut replayed =
                    ExecutedStep { statements: statements.clone(), ..ExecutedStep::default() };
                now = self.execute(&mut replayed, &now, false)?;
            }
            self.checkpoints.borrow_mut().keep(number, &now, self.steps.len());
        }
        Ok(now)
    }

    /// Traces the belief update for each of the last `most` primitive actions of step `number`.
    /// Step 0 and failed steps have no traces.
    pub fn traces(&self, number: usize, most: usize) -> Result<Vec<UpdateTrace>> {
        let step = &self.steps[number];
        if number == 0 || step.failure.is_some() {
            return Ok(vec![]);
        }

        let mut before = self.snapshot(number - 1)?.belief;
        let last = self.snapshot(number)?.belief;
        let mut traces = Vec::new();
        for (place, ObservedAction { observed, .. }) in step.occurrences.iter().enumerate() {
            let still_to_come = step.occurrences.len() - 1 - place;
            let after = match still_to_come {
                0 => last.clone(),
                _ => self.engine.observe(&before, observed, step.span())?,
            };
            if still_to_come < most {
                traces.push(self.engine.trace(&before, observed, &after, step.span())?);
            }
            before = after;
        }
        Ok(traces)
    }

    /// Adds the engine's warnings to `warnings`, keeping at most one for each source span.
    pub fn warn(&self, warnings: &mut Vec<Diagnostic>) {
        for warning in self.engine.model().warnings().iter() {
            if warnings.iter().all(|known| known.span != warning.span) {
                warnings.push(warning.clone());
            }
        }
    }
}
