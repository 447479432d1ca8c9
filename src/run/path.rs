//! One scenario, and the path through it that is in view.

use super::choices::DefaultPlan;
use super::script::{ELSEWHERE, Script, StepStatements, parts};
use super::timeline::{Timeline, caught};
use crate::engine::{EngineOptions, Watcher};
use crate::syntax::{Diagnostic, Kind, Result, Span};
use crate::theory::ChildNode;
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

/// The most steps in a timeline.
const MAX_STEPS: usize = 100_000;

/// Some of the script's steps, and then the student's own.
#[derive(Clone, Copy)]
pub struct StepPath<'a> {
    /// The last step that is the script's.
    pub fork: usize,
    /// Each is a piece of script.
    pub own: &'a [String],
}

impl<'a> StepPath<'a> {
    pub fn last(self) -> usize {
        self.fork + self.own.len()
    }

    /// The text of a step, unless it is the script's.
    fn text(self, step: usize) -> Option<&'a str> {
        step.checked_sub(self.fork + 1).map(|place| self.own[place].as_str())
    }
}

pub struct Run {
    pub script: Script,
    pub seed: Option<u64>,
    pub timeline: Timeline,
    pub warnings: Vec<Diagnostic>,
    usual_plan: OnceCell<Option<DefaultPlan>>,
    /// For each step of the timeline, its text if it is the student's own.
    own: Vec<Option<String>>,
    /// All of the run's timelines report to this one.
    watcher: Rc<RefCell<Watcher>>,
}

fn setup(seed: Option<u64>, watcher: &Rc<RefCell<Watcher>>) -> EngineOptions {
    let watcher = watcher.clone();
    EngineOptions {
        seed,
        watcher: Some(Box::new(move |work| watcher.borrow_mut()(work))),
        general_only: false,
    }
}

impl Run {
    /// It has no steps yet.
    pub fn new(source: &str, seed: Option<u64>, watcher: Rc<RefCell<Watcher>>) -> Result<Run> {
        let script = Script::compile(source)?;
        let timeline = Timeline::new(&script, &[], false, setup(seed, &watcher))?;
        Ok(Run {
            warnings: script.lints.clone(),
            script,
            seed,
            timeline,
            usual_plan: OnceCell::new(),
            own: vec![],
            watcher,
        })
    }

    /// It is kept, so that the engine can keep what it has worked out of it.
    pub fn usual_plan(&self) -> Option<&DefaultPlan> {
        self.usual_plan
            .get_or_init(|| DefaultPlan::new(&self.script, &self.timeline.engine))
            .as_ref()
    }

    /// How many steps have been taken, counting step 0.
    pub fn len(&self) -> usize {
        self.own.len()
    }

    /// The text of a step, if the student took it freely.
    pub fn own_text(&self, step: usize) -> Option<&str> {
        self.own[step].as_deref()
    }

    /// An empty timeline that can answer the steps so far, and the `extra` parts as well.
    pub(super) fn fresh_timeline(&self, extra: &[ChildNode], counts: bool) -> Result<Timeline> {
        let mut all = parts(self.timeline.steps.iter().map(|step| &step.statements));
        all.extend(extra);
        Timeline::new(&self.script, &all, counts, setup(self.seed, &self.watcher))
    }

    /// Drops the steps that are not on the path.
    pub fn rewind_to(&mut self, path: StepPath) -> Result<()> {
        if path.last() > MAX_STEPS {
            let cause = format!("The run is over the limit of {MAX_STEPS} steps");
            return Err(Kind::Limit.at(Span::default(), &cause, "Group steps with 'repeat'."));
        }
        let known = (0..=path.last()).zip(&self.own);
        let shared = known.take_while(|(step, own)| own.as_deref() == path.text(*step)).count();
        self.own.truncate(shared);
        self.timeline.truncate(shared);
        Ok(())
    }

    /// Takes the rest of the script's steps. It has taken none of the student's.
    pub fn follow_script(&mut self) -> Result<()> {
        let path = StepPath { fork: self.script.last(), own: &[] };
        while self.len() <= path.last() {
            self.extend_along(path)?;
        }
        Ok(())
    }

    /// Takes the next step of the path. If that needs more to be remembered, the run starts over
    /// instead.
    pub fn extend_along(&mut self, path: StepPath) -> Result<()> {
        let (number, text) = (self.len(), path.text(self.len()));
        let statements: Result<StepStatements> = match text {
            Some(text) => self.script.compiler.script(text, ELSEWHERE).map(Rc::from),
            None => Ok(self.script.steps[number].clone()),
        };
        if let (Some(_), Ok(statements)) = (text, &statements) {
            let parts = parts([statements]);
            if !self.timeline.memory().covers(&self.timeline.engine.memory_for(&parts)) {
                self.timeline = self.fresh_timeline(&parts, false)?;
                self.own.clear();
                return Ok(());
            }
        }
        let states = self.timeline.push(statements)?.belief.worlds.len();
        self.timeline.warn(&mut self.warnings);
        self.own.push(text.map(str::to_owned));
        // Whoever follows the path looks at each step, and many small steps add up.
        let checking = text.map_or(0, |_| self.script.source.len() / 4);
        caught(self.timeline.engine.charge(200 + checking + states / 4)).map(drop)
    }
}
