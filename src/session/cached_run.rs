//! Keeps the run of one scenario and seed between requests, and adds steps to it.

use super::messages::{Refusal, Request};
use crate::course::AnswerKey;
use crate::engine::{ObservedAction, Watcher};
use crate::files::{Branch, Work};
use crate::run::bins::AxisFluent;
use crate::run::words::FullPrecisionAnswer;
use crate::run::{ExecutedStep, ScenarioRun, StepSequence};
use crate::syntax::Result;
use crate::theory::{AstNodeRef, Theory};
use crate::views::shared::{RunContext, StepSummaryCache, ViewOptions, observation_in_words};
use crate::views::{ReplayTimelineCaches, StageSelection, ViewInputs, ViewModel};
use itertools::Itertools;
use std::cell::RefCell;
use std::rc::Rc;

/// The most observations that are offered to choose among.
const MOST_CHOICES: usize = 24;

/// The run of one scenario with one seed, and all that is cached about it.
pub struct CachedRun {
    run: ScenarioRun,
    replays: ReplayTimelineCaches,
    axis: AxisFluent,
    filmstrip: StepSummaryCache,
    /// The quizzes' answers. It is `None` until the script has been run through to find them.
    answer_key: Option<AnswerKey>,
}

/// What came of a request.
pub struct WorkAfterRequest {
    /// The work with the request's steps, or without them if they were refused.
    pub work: Work,
    /// The request's options, less the prediction of a step that was refused.
    pub options: ViewOptions,
    pub refusal: Option<Refusal>,
    /// The branch that the steps cut short.
    pub left: Option<Branch>,
}

/// What came of trying to add steps.
enum AddStepsResult {
    /// The work with the new steps, and the branch that they cut short.
    Taken(Work, Option<Branch>),
    Refused(Refusal),
}

impl CachedRun {
    pub fn new(work: &Work, watcher: Rc<RefCell<Watcher>>) -> Result<CachedRun> {
        let run = ScenarioRun::new(&work.source, work.seed, watcher)?;
        let answer_key = (!AnswerKey::is_needed(&run.script)).then(AnswerKey::default);
        Ok(CachedRun {
            run,
            replays: ReplayTimelineCaches::default(),
            axis: AxisFluent::default(),
            filmstrip: StepSummaryCache::default(),
            answer_key,
        })
    }

    /// Whether `work` has this cached run's scenario and seed.
    pub fn is_for(&self, work: &Work) -> bool {
        self.run.script.source == work.source && self.run.seed == work.seed
    }

    pub(super) fn context(&self) -> RunContext<'_> {
        RunContext { run: &self.run, axis: self.axis, filmstrip: &self.filmstrip }
    }

    /// Makes the run follow `work`, along the axis that `options` choose. Returns the work with its
    /// step numbers clamped to the run.
    pub fn turn_to(&mut self, work: &Work, options: &ViewOptions) -> Result<Work> {
        let axis = AxisFluent::choose(&self.run.timeline.engine, options.axis.as_deref())?;
        if axis != self.axis {
            self.axis = axis;
            self.filmstrip = StepSummaryCache::default();
        }

        if self.answer_key.is_none() {
            self.follow(Work::default())?;
            self.answer_key = Some(AnswerKey::work_out(&self.run)?);
        }
        self.follow(work.clone())
    }

    /// Brings the run into line with the work, redoing only the steps that differ.
    fn follow(&mut self, mut work: Work) -> Result<Work> {
        let scripted = self.run.script.last();
        let path = match &mut work.branch {
            Some(branch) => {
                branch.fork = branch.fork.min(scripted);
                StepSequence { fork: branch.fork, student_steps: &branch.steps }
            }
            None => StepSequence { fork: scripted, student_steps: &[] },
        };

        self.run.rewind_to(path)?;
        // Each step is summarised while its state is at hand.
        self.filmstrip.catch_up(&self.run, self.axis)?;
        while self.run.len() <= path.last() {
            self.run.extend_along(path)?;
            self.filmstrip.catch_up(&self.run, self.axis)?;
        }

        work.step = work.step.min(path.last());
        Ok(work)
    }

    /// Turns to the request's work, and tries to add its steps.
    pub fn apply(&mut self, request: &Request) -> Result<WorkAfterRequest> {
        let work = self.turn_to(&request.work, &request.view)?;
        let options = request.view.clone();
        Ok(match self.attempt(&work, request)? {
            AddStepsResult::Taken(work, left) => {
                WorkAfterRequest { work, options, refusal: None, left }
            }
            AddStepsResult::Refused(refusal) => WorkAfterRequest {
                work: self.follow(work)?,
                options: ViewOptions { prediction: None, ..options },
                refusal: Some(refusal),
                left: None,
            },
        })
    }

    /// What the views of the work's step are built from. The cached run must be turned to the work.
    pub fn view_inputs<'a>(
        &'a mut self,
        work: &'a Work,
        options: &'a ViewOptions,
    ) -> Result<(ViewInputs<'a>, &'a mut ReplayTimelineCaches)> {
        let context = RunContext { run: &self.run, axis: self.axis, filmstrip: &self.filmstrip };
        let inputs =
            ViewInputs::new(context, self.answer_key.get_or_insert_default(), work, options)?;
        Ok((inputs, &mut self.replays))
    }

    /// Builds the view model of the work's step. The cached run must be turned to the work.
    pub fn view_model(
        &mut self,
        work: &Work,
        options: &ViewOptions,
        selection: StageSelection,
    ) -> Result<ViewModel> {
        let (inputs, replays) = self.view_inputs(work, options)?;
        ViewModel::new(&inputs, selection, replays)
    }

    /// How many quizzes the script has. The cached run must have been turned to some work.
    pub(super) fn quiz_count(&self) -> usize {
        self.answer_key
            .as_ref()
            .map_or(0, |answer_key| answer_key.statuses(&[], &self.run.script.theory).len())
    }

    /// Adds the request's steps to `work`. A single step that fails is refused.
    fn attempt(&mut self, work: &Work, request: &Request) -> Result<AddStepsResult> {
        let mut tried = work.clone();
        let mut steps = request.attempt.clone();
        let Some(first) = steps.first_mut() else { return Ok(AddStepsResult::Taken(tried, None)) };

        if let Some(seed) = request.nature
            && self.run.timeline.snapshot(work.step)?.rng.is_none()
        {
            *first = format!("seed {seed} {first}");
        }

        let left = tried.act(&steps);
        let mut tried = self.follow(tried)?;
        if let [only] = &steps[..]
            && let Some(refusal) =
                refusal(only, &self.run.timeline.steps[tried.step], &self.run.script.theory)
        {
            return Ok(AddStepsResult::Refused(refusal));
        }

        if request.hold {
            tried.step = work.step;
        }
        Ok(AddStepsResult::Taken(tried, left))
    }

    /// Answers a question, given as source text, at `step`.
    pub fn answer(&mut self, question: &str, step: usize) -> Result<FullPrecisionAnswer> {
        let question = self.run.script.question(question)?;
        let timeline = self.replays.ask.timeline_for(
            &self.run,
            &[AstNodeRef::Expr(&question.expr)],
            false,
            step,
        )?;
        let answer = timeline.engine.answer(&question, &timeline.snapshot(step)?)?;
        Ok(FullPrecisionAnswer::new(&answer, question.presentation, &self.run.script.theory))
    }
}

/// Explains why `step` failed, if it did. `text` is the step's source.
fn refusal(text: &str, step: &ExecutedStep, theory: &Theory) -> Option<Refusal> {
    let failure = step.failure.as_ref()?;
    let (message, offered) = match step.choices.len() {
        0 => (failure.sentences(), &[][..]),
        1..=MOST_CHOICES => {
            let message = "The agent could observe different things. Play nature and choose, or let nature pick.";
            (message.into(), &step.choices[..])
        }
        count => {
            let message = format!(
                "The agent could observe {count} different things, too many to list. Take a smaller step, \
                 or let nature pick."
            );
            (message, &[][..])
        }
    };

    let choice = |path: &Vec<ObservedAction>| {
        let name = ObservedAction::show_all(path, theory);
        let label = if theory.words.actions.is_empty() || path.is_empty() {
            name.clone()
        } else {
            path.iter().map(|each| observation_in_words(theory, &each.observed)).join("; ")
        };
        (label, format!("{text} observing \"{name}\""))
    };
    Some(Refusal {
        message,
        is_open: !step.choices.is_empty(),
        choices: offered.iter().map(choice).collect(),
    })
}
