//! The steps of a run, with checkpoints in place of a copy of every state.

use crate::engine::{Answer, Deed, Engine, Memory, State, Stepped, Trace, Watcher};
use crate::syntax::{Command, Diagnostic, Kind, Result, Span};
use crate::theory::{Expr, Script, Theory};
use std::rc::Rc;

/// States are thinned out once they hold more than this between them.
const STATE_BYTES: usize = 48 << 20;

/// The statements of one step: a `do` and what follows it. Step 0 has no `do`.
pub(super) type Statements = Rc<[(Command<Expr>, Span)]>;

/// Cuts a script before each `do`.
pub(super) fn split(script: Script) -> Vec<Statements> {
    let (mut steps, mut step) = (Vec::new(), Vec::new());
    for statement in script {
        if matches!(statement.0, Command::Do { .. }) {
            steps.push(std::mem::take(&mut step).into());
        }
        step.push(statement);
    }
    steps.push(step.into());
    steps
}

pub(super) fn expressions(steps: &[Statements]) -> Vec<&Expr> {
    steps
        .iter()
        .flat_map(|step| step.iter())
        .flat_map(|statement| statement.0.expressions())
        .collect()
}

/// Passes an interruption on, and keeps any other error as the result.
pub(super) fn caught<T>(result: Result<T>) -> Result<Result<T>> {
    match result {
        Err(error) if error.kind == Kind::Interrupted => Err(error),
        other => Ok(other),
    }
}

#[derive(Default)]
pub(super) struct Frame {
    pub statements: Statements,
    /// Absent between checkpoints.
    state: Option<State>,
    bytes: usize,
    pub deeds: Vec<Deed>,
    /// Why the step could not be taken. The state is then the one before it.
    pub failure: Option<Box<Diagnostic>>,
    /// What the agent could observe, if that is why it failed.
    pub choices: Vec<String>,
    /// The answer to each `show`, `expect` and `quiz`, by its place among the statements.
    pub answers: Vec<(usize, Result<Answer>)>,
}

pub(super) struct Timeline {
    pub engine: Engine,
    pub frames: Vec<Frame>,
    /// What the scenario itself needs remembered. Nature's draws depend on nothing more.
    essential: Memory,
    start: Option<State>,
    bytes: usize,
    /// Every state at a multiple of this is kept.
    stride: usize,
}

impl Timeline {
    /// A run that can answer `script` and the `extra` expressions. It has no frames yet.
    pub fn new(
        theory: &Rc<Theory>,
        script: &[Statements],
        extra: &[&Expr],
        variant: Option<u64>,
        watcher: Option<Watcher>,
    ) -> Result<Timeline> {
        let mut engine = Engine::new(theory.clone(), variant, watcher)?;
        let mut roots = expressions(script);
        roots.extend(theory.procs.iter().map(|procedure| &procedure.body));
        let essential = engine.memory_for(&roots);
        roots.extend(extra);
        engine.memory = engine.memory_for(&roots);
        Ok(Timeline { engine, frames: Vec::new(), essential, start: None, bytes: 0, stride: 1 })
    }

    /// Drops the frames from `step` on.
    pub fn truncate(&mut self, step: usize) {
        self.frames.truncate(step);
        self.bytes = self.frames.iter().map(|frame| frame.bytes).sum();
    }

    /// Takes one more step. A step that fails is kept as a frame that changes nothing.
    pub fn push(&mut self, statements: Statements) -> Result<State> {
        let before = self.state_before(self.frames.len())?;
        let mut frame = Frame { statements, ..Frame::default() };
        let state = match caught(self.play(&mut frame, &before, true))? {
            Ok(state) => state,
            Err(failure) => {
                frame.failure = Some(failure);
                before
            }
        };
        self.frames.push(frame);
        self.keep(self.frames.len() - 1, &state);
        Ok(state)
    }

    fn play(&mut self, frame: &mut Frame, before: &State, is_first_time: bool) -> Result<State> {
        let mut state = before.clone();
        for (place, (command, span)) in frame.statements.iter().enumerate() {
            match command {
                Command::Do { program, observing } => {
                    match self.engine.step(program, observing.as_deref(), &state)? {
                        Stepped::Done(next, deeds) => (state, frame.deeds) = (next, deeds),
                        Stepped::Undecided(choices, error) => {
                            frame.choices = choices;
                            return Err(error);
                        }
                    }
                }
                Command::Seed(expr) => {
                    let seed = match self.engine.answer(expr, &state)? {
                        Answer::Value(value) => value.number().to_integer(),
                        _ => None,
                    };
                    let seed = seed.ok_or_else(|| {
                        Kind::Model.at(
                            expr.span,
                            "A seed must be one whole number of at most 18 digits",
                            "Write it like this: seed 42",
                        )
                    })?;
                    state = self.engine.seed(seed as u64, &state, &self.essential, *span)?;
                }
                Command::Show(expr)
                | Command::Expect(expr)
                | Command::Quiz { answer: expr, next: false, .. }
                    if is_first_time =>
                {
                    frame.answers.push((place, caught(self.engine.answer(expr, &state))?));
                }
                _ => {}
            }
        }
        Ok(state)
    }

    fn state_before(&mut self, step: usize) -> Result<State> {
        match (step.checked_sub(1), &self.start) {
            (Some(previous), _) => self.state(previous),
            (None, Some(start)) => Ok(start.clone()),
            (None, None) => self.engine.initial().inspect(|start| self.start = Some(start.clone())),
        }
    }

    /// The state after `step`, replayed from the checkpoint before it if need be.
    pub fn state(&mut self, step: usize) -> Result<State> {
        let kept = self.frames[..=step].iter().rposition(|frame| frame.state.is_some());
        let mut state = kept
            .and_then(|kept| self.frames[kept].state.clone())
            .map_or_else(|| self.state_before(0), Ok)?;
        for next in kept.map_or(0, |kept| kept + 1)..=step {
            if self.frames[next].failure.is_none() {
                let statements = self.frames[next].statements.clone();
                let mut frame = Frame { statements, ..Frame::default() };
                state = self.play(&mut frame, &state, false)?;
            }
            self.keep(next, &state);
        }
        Ok(state)
    }

    fn keep(&mut self, step: usize, state: &State) {
        let shares_k = Rc::ptr_eq(&state.candidates, &state.belief.worlds);
        let bytes =
            state.belief.worlds.bytes() + if shares_k { 0 } else { state.candidates.bytes() };
        (self.frames[step].state, self.frames[step].bytes) = (Some(state.clone()), bytes);
        self.bytes += bytes;
        if self.bytes <= STATE_BYTES {
            return;
        }
        // The neighbours of the step in view go last, so that Back and Next stay quick.
        let near = (STATE_BYTES / 8 / bytes).max(1);
        loop {
            for (other, frame) in self.frames.iter_mut().enumerate() {
                if other.abs_diff(step) > near && (other % self.stride != 0 || other == 0) {
                    self.bytes -= std::mem::take(&mut frame.bytes);
                    frame.state = None;
                }
            }
            if self.bytes <= STATE_BYTES * 3 / 4 || self.stride > self.frames.len() {
                return;
            }
            self.stride *= 2;
        }
    }

    /// The place of the program that a step runs.
    pub fn span(&self, step: usize) -> Span {
        let mut programs =
            self.frames[step].statements.iter().filter_map(|statement| match &statement.0 {
                Command::Do { program, .. } => Some(program.span),
                _ => None,
            });
        programs.next_back().unwrap_or_default()
    }

    /// The traces of the last `most` primitive actions of a step.
    pub fn traces(&mut self, step: usize, most: usize) -> Result<Vec<Trace>> {
        if step == 0 || self.frames[step].failure.is_some() {
            return Ok(vec![]);
        }
        let (mut belief, last, span) =
            (self.state(step - 1)?.belief, self.state(step)?.belief, self.span(step));
        let (deeds, mut traces) = (&self.frames[step].deeds, Vec::new());
        for (place, deed) in deeds.iter().enumerate() {
            if place + most < deeds.len() {
                belief = self.engine.observe(&belief, &deed.observed, span)?;
            } else {
                let trace = self.engine.trace(
                    &belief,
                    &deed.observed,
                    (place + 1 == deeds.len()).then_some(&last),
                    span,
                )?;
                belief = trace.after.clone();
                traces.push(trace);
            }
        }
        Ok(traces)
    }

    /// Adds a warning if a step's first action has uneven totals, unless its clause has one already.
    pub fn warn(&mut self, step: usize, warnings: &mut Vec<Diagnostic>) -> Result<()> {
        let Some(deed) =
            self.frames[step].deeds.first().cloned().filter(|_| step > 0 && step < 200)
        else {
            return Ok(());
        };
        let (before, span) = (self.state(step - 1)?, self.span(step));
        if let Ok(Some(warning)) =
            caught(self.engine.uneven_totals(&before.belief, &deed.observed, span))?
            && warnings.iter().all(|known| known.span != warning.span)
        {
            warnings.push(*warning);
        }
        Ok(())
    }
}
