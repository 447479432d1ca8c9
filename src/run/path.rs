//! An interactive run: one scenario, and a timeline that follows the student's path through it.

use super::default_plan::DefaultPlan;
use super::script::{CompiledScript, StepStatements, TYPED_TEXT_OFFSET, parts};
use super::timeline::{Timeline, caught};
use crate::engine::{EngineOptions, Watcher};
use crate::syntax::{Diagnostic, Kind, Result, Span};
use crate::theory::AstNodeRef;
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

/// The most steps in a timeline.
const MAX_STEPS: usize = 100_000;

/// A sequence of steps: the first steps of the script, and then the student's own.
#[derive(Clone, Copy)]
pub struct StepSequence<'a> {
    /// The number of the last step that comes from the script.
    pub fork: usize,
    /// The student's steps, each as script text such as `do sense(11)`.
    pub student_steps: &'a [String],
}

impl<'a> StepSequence<'a> {
    /// The number of the path's last step.
    pub fn last(self) -> usize {
        self.fork + self.student_steps.len()
    }

    /// The text of one of the student's steps, or `None` for a step of the script.
    fn text(self, step: usize) -> Option<&'a str> {
        step.checked_sub(self.fork + 1).map(|place| self.student_steps[place].as_str())
    }
}

/// A compiled scenario and the steps taken in it so far.
pub struct ScenarioRun {
    pub script: CompiledScript,
    pub seed: Option<u64>,
    pub timeline: Timeline,
    pub warnings: Vec<Diagnostic>,
    default_plan: OnceCell<Option<DefaultPlan>>,
    /// For each step of the timeline, the text that the student gave, or `None` for a step of the
    /// script.
    step_texts: Vec<Option<String>>,
    /// The watcher that all of the run's timelines share.
    watcher: Rc<RefCell<Watcher>>,
}

fn engine_options(seed: Option<u64>, watcher: &Rc<RefCell<Watcher>>) -> EngineOptions {
    let watcher = watcher.clone();
    EngineOptions {
        seed,
        watcher: Some(Box::new(move |work| watcher.borrow_mut()(work))),
        general_only: false,
    }
}

impl ScenarioRun {
    /// Compiles `source` into a run that has taken no steps, not even step 0.
    pub fn new(
        source: &str,
        seed: Option<u64>,
        watcher: Rc<RefCell<Watcher>>,
    ) -> Result<ScenarioRun> {
        let script = CompiledScript::compile(source)?;
        let timeline = Timeline::new(&script, &[], false, engine_options(seed, &watcher))?;
        Ok(ScenarioRun {
            warnings: script.lints.clone(),
            script,
            seed,
            timeline,
            default_plan: OnceCell::new(),
            step_texts: vec![],
            watcher,
        })
    }

    /// The plan to use when the scenario declares none. It is built only once, so that the engine
    /// can reuse the results that it has cached for the plan.
    pub fn default_plan(&self) -> Option<&DefaultPlan> {
        self.default_plan
            .get_or_init(|| DefaultPlan::new(&self.script, &self.timeline.engine))
            .as_ref()
    }

    /// How many steps have been taken, counting step 0.
    pub fn len(&self) -> usize {
        self.step_texts.len()
    }

    /// The text of one of the student's steps, or `None` for a step of the script.
    pub fn own_text(&self, step: usize) -> Option<&str> {
        self.step_texts[step].as_deref()
    }

    /// Makes an empty timeline that remembers enough for the steps so far and for the `extra`
    /// parts. With `counts`, it also counts histories.
    pub(super) fn fresh_timeline(&self, extra: &[AstNodeRef], counts: bool) -> Result<Timeline> {
        let mut all = parts(self.timeline.steps.iter().map(|step| &step.statements));
        all.extend(extra);
        Timeline::new(&self.script, &all, counts, engine_options(self.seed, &self.watcher))
    }

    /// Drops the steps that are not on the path.
    pub fn rewind_to(&mut self, path: StepSequence) -> Result<()> {
        if path.last() > MAX_STEPS {
            let cause = format!("The run is over the limit of {MAX_STEPS} steps");
            return Err(Kind::Limit.at(Span::default(), &cause, "Group steps with 'repeat'."));
        }

        let taken = (0..=path.last()).zip(&self.step_texts);
        let shared = taken.take_while(|(step, text)| text.as_deref() == path.text(*step)).count();
        self.step_texts.truncate(shared);
        self.timeline.truncate(shared);
        Ok(())
    }

    /// Takes the rest of the script's steps. The run must have taken none of the student's.
    pub fn follow_script(&mut self) -> Result<()> {
        let path = StepSequence { fork: self.script.last(), student_steps: &[] };
        while self.len() <= path.last() {
            self.extend_along(path)?;
        }
        Ok(())
    }

    /// Takes the next step of the path. If the step needs more of the past than the timeline
    /// remembers, the run instead restarts with an empty timeline that remembers enough.
    pub fn extend_along(&mut self, path: StepSequence) -> Result<()> {
        let number = self.len();
        let text = path.text(number);
        let statements: Result<StepStatements> = match text {
            Some(text) => self.script.compiler.script(text, TYPED_TEXT_OFFSET).map(Rc::from),
            None => Ok(self.script.steps[number].clone()),
        };

        if let (Some(_), Ok(statements)) = (text, &statements) {
            let parts = parts([statements]);
            if !self.timeline.memory().covers(&self.timeline.engine.memory_for(&parts)) {
                self.timeline = self.fresh_timeline(&parts, false)?;
                self.step_texts.clear();
                return Ok(());
            }
        }

        let states = self.timeline.push(statements)?.belief.worlds.len();
        self.timeline.warn(&mut self.warnings);
        self.step_texts.push(text.map(str::to_owned));

        // Charge for work outside the engine too: the caller looks at each step, and many
        // small steps add up.
        let compile_cost = text.map_or(0, |_| self.script.source.len() / 4);
        caught(self.timeline.engine.charge(200 + compile_cost + states / 4)).map(drop)
    }
}
