//! Answers the page's requests, keeping the run from one to the next.
//! Requests and replies are plain data, so long work can go to a worker.

use super::lints::lints;
use super::screen::{Screen, Summary};
use super::timeline::{Statements, Timeline, caught, expressions, split};
use super::{Branch, Export, Prediction, Work};
use crate::engine::Watcher;
use crate::syntax::{Command, Diagnostic, Kind, Result, Span};
use crate::theory::{Expr, Theory, compile};
use borsh::{BorshDeserialize, BorshSerialize};
use std::cell::RefCell;
use std::rc::Rc;

/// Spans from here on lie in a step or a question, not in the scenario's text.
pub(super) const ELSEWHERE: usize = 1 << 28;
/// The most observations that are offered to choose among.
const MAX_CHOICES: usize = 24;
/// The most steps in a timeline.
const MAX_STEPS: usize = 100_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum Tab {
    #[default]
    Numbers,
    Situations,
    Axioms,
    Figure,
}

/// How the work is being looked at.
#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct View {
    pub tab: Tab,
    /// The fluent along the axis. None is the scenario's choice, and a name that is no numeric fluent means cards.
    pub axis: Option<String>,
    /// The fluent that splits the bars. None is the scenario's choice.
    pub split: Option<String>,
    /// The first and last cell in view.
    pub zoom: Option<(String, String)>,
    /// The column whose histories are lit.
    pub picked: Option<usize>,
    pub decimals: bool,
    pub prediction: Option<Prediction>,
}

#[derive(Clone, Debug, Default, BorshSerialize, BorshDeserialize)]
pub struct Request {
    pub work: Work,
    pub view: View,
    /// Steps to add after the one in view. A single one is refused if it fails.
    pub attempt: Vec<String>,
    /// Seeds nature before the attempt, unless it is simulated already.
    pub nature: Option<u64>,
    /// Stays on the step in view, so that the attempt can be predicted.
    pub hold: bool,
    pub export: Option<Export>,
}

/// Why an attempt left the run as it was.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Refusal {
    pub message: String,
    /// Whether the trouble is only that the agent could observe different things.
    pub is_open: bool,
    /// If those are few: each of them, and the step that chooses it.
    pub choices: Vec<(String, String)>,
}

#[derive(Clone, Debug, BorshSerialize, BorshDeserialize)]
pub struct Reply {
    pub work: Work,
    pub screen: Screen,
    pub refusal: Option<Refusal>,
    /// The branch that the attempt cut short.
    pub left: Option<Branch>,
    pub exported: Option<String>,
}

type SharedWatcher = Rc<RefCell<Option<Watcher>>>;

#[derive(Default)]
pub struct Session {
    run: Option<Run>,
    /// A scenario that has not yet given a screen. The last good one stays until it does.
    trial: Option<Run>,
    watcher: SharedWatcher,
}

/// One scenario, and the path through it that is in view.
pub(super) struct Run {
    pub source: String,
    pub seed: Option<u64>,
    pub theory: Rc<Theory>,
    pub script: Vec<Statements>,
    pub main: Timeline,
    /// For each frame: its text if it was taken freely, and what the filmstrip shows of it.
    pub path: Vec<(Option<String>, Summary)>,
    /// The same path remembering more, for questions that `main` cannot answer.
    side: Option<Timeline>,
    pub axis: Option<usize>,
    pub warnings: Vec<Diagnostic>,
    /// The script's quizzes, once it has been run through.
    pub keys: Option<Vec<super::exercise::Key>>,
    watcher: SharedWatcher,
}

impl Session {
    /// The watcher is told of the work done, and can stop it. What was finished is kept.
    pub fn watch(&mut self, watcher: Watcher) {
        self.watcher.replace(Some(watcher));
    }

    /// An error means that the scenario cannot start, or that the watcher stopped the work.
    pub fn respond(&mut self, request: &Request) -> Result<Reply> {
        let is_same =
            |run: &Run| run.source == request.work.source && run.seed == request.work.seed;
        if let Some(run) = self.run.as_mut().filter(|run| is_same(run)) {
            return run.respond(request);
        }
        let mut trial = self
            .trial
            .take()
            .filter(is_same)
            .map_or_else(|| Run::new(&request.work, self.watcher.clone()), Ok)?;
        let reply = trial.respond(request);
        *(if reply.is_ok() { &mut self.run } else { &mut self.trial }) = Some(trial);
        reply
    }
}

fn relay(shared: &SharedWatcher) -> Option<Watcher> {
    let shared = shared.clone();
    Some(Box::new(move |work| shared.borrow_mut().as_mut().is_none_or(|watcher| watcher(work))))
}

impl Run {
    fn new(work: &Work, watcher: SharedWatcher) -> Result<Run> {
        let (theory, script) = compile(&work.source)?;
        let (theory, script) = (Rc::new(theory), split(script));
        let main = Timeline::new(&theory, &script, &[], work.seed, relay(&watcher))?;
        let warnings = lints(&theory, &script);
        Ok(Run {
            source: work.source.clone(),
            seed: work.seed,
            theory,
            script,
            main,
            path: vec![],
            side: None,
            axis: None,
            warnings,
            keys: None,
            watcher,
        })
    }

    fn respond(&mut self, request: &Request) -> Result<Reply> {
        self.choose_axis(&request.view)?;
        if self.keys.is_none() {
            let has_quiz = self
                .script
                .iter()
                .flat_map(|step| step.iter())
                .any(|statement| matches!(statement.0, Command::Quiz { .. }));
            if has_quiz {
                self.follow(&mut Work::default())?;
            }
            self.keys = Some(self.work_out_keys()?);
        }
        let mut work = request.work.clone();
        self.follow(&mut work)?;
        let (mut refusal, mut left) = (None, None);
        if !request.attempt.is_empty() {
            let mut steps = request.attempt.clone();
            if let Some(seed) = request
                .nature
                .filter(|_| self.main.state(work.step).is_ok_and(|state| state.dice.is_none()))
            {
                steps[0] = format!("seed {seed} {}", steps[0]);
            }
            let mut tried = work.clone();
            left = tried.act(&steps);
            self.follow(&mut tried)?;
            let frame = &self.main.frames[tried.step];
            if let (Some(failure), [step]) = (&frame.failure, &steps[..]) {
                let choices: Vec<_> = frame
                    .choices
                    .iter()
                    .filter(|_| frame.choices.len() <= MAX_CHOICES)
                    .map(|choice| (choice.clone(), format!("{step} observing \"{choice}\"")))
                    .collect();
                let message = match frame.choices.len() {
                    0 => failure.sentences(),
                    1..=MAX_CHOICES => "The agent could observe different things. Play nature and choose, or let nature pick.".into(),
                    many => format!("The agent could observe {many} different things, too many to list. Take a smaller step, or let nature pick."),
                };
                (refusal, left) =
                    (Some(Refusal { message, is_open: !frame.choices.is_empty(), choices }), None);
                self.follow(&mut work)?;
            } else {
                work = Work { step: if request.hold { work.step } else { tried.step }, ..tried };
            }
        }
        let mut view = request.view.clone();
        view.prediction = view.prediction.filter(|_| refusal.is_none());
        let screen = self.screen(&work, &view)?;
        let exported =
            request.export.as_ref().map(|export| self.export(export, &work)).transpose()?;
        Ok(Reply { work, screen, refusal, left, exported })
    }

    /// Brings the timeline into line with `work`, redoing only the steps that differ.
    fn follow(&mut self, work: &mut Work) -> Result<()> {
        let scripted = self.script.len() - 1;
        if let Some(branch) = &mut work.branch {
            branch.fork = branch.fork.min(scripted);
        }
        let (fork, own) = work
            .branch
            .as_ref()
            .map_or((scripted, &[][..]), |branch| (branch.fork, &branch.steps[..]));
        let last = fork + own.len();
        if last > MAX_STEPS {
            return Err(Kind::Limit.at(
                Span::default(),
                &format!("The run is over the limit of {MAX_STEPS} steps"),
                "Group steps with 'repeat'.",
            ));
        }
        let text = |step: usize| step.checked_sub(fork + 1).map(|place| &own[place]);
        let same = (0..=last)
            .zip(&self.path)
            .take_while(|(step, known)| known.0.as_ref() == text(*step))
            .count();
        if same < self.main.frames.len() {
            self.path.truncate(same);
            self.main.truncate(same);
        }
        while self.path.len() <= last {
            let step = self.path.len();
            let parsed = text(step).map_or_else(
                || Ok(self.script[step].clone()),
                |text| self.theory.script(text, ELSEWHERE).map(Rc::from),
            );
            let statements = parsed.clone().unwrap_or_default();
            let needed = text(step).map(|_| {
                self.main.engine.memory_for(&expressions(std::slice::from_ref(&statements)))
            });
            if needed.is_some_and(|needed| !self.main.engine.memory.covers(&needed)) {
                let all: Vec<Statements> = self
                    .main
                    .frames
                    .iter()
                    .map(|frame| frame.statements.clone())
                    .chain([statements])
                    .collect();
                self.main = Timeline::new(
                    &self.theory,
                    &self.script,
                    &expressions(&all),
                    self.seed,
                    relay(&self.watcher),
                )?;
                self.path.clear();
                continue;
            }
            let state = self.main.push(statements)?;
            self.main.frames[step].failure = parsed.err().or(self.main.frames[step].failure.take());
            self.main.warn(step, &mut self.warnings)?;
            let summary = self.summarise(step, text(step), &state);
            self.path.push((text(step).cloned(), summary));
            drop(caught(
                self.main.engine.meter.spend(200 + state.belief.worlds.len() / 4, Span::default()),
            )?);
        }
        work.step = work.step.min(last);
        Ok(())
    }

    /// A timeline up to `step` that can answer these questions, and counts histories if asked.
    pub fn timeline_for(
        &mut self,
        questions: &[&Expr],
        counts: bool,
        step: usize,
    ) -> Result<&mut Timeline> {
        let mut needed = self.main.engine.memory_for(questions);
        needed.counts |= counts;
        if self.main.engine.memory.covers(&needed) {
            return Ok(&mut self.main);
        }
        let path: Vec<Statements> =
            self.main.frames[..=step].iter().map(|frame| frame.statements.clone()).collect();
        let side = match self.side.take().filter(|side| {
            side.engine.memory.covers(&needed)
                && side.engine.memory.covers(&self.main.engine.memory)
        }) {
            Some(side) => side,
            None => {
                let all: Vec<Statements> =
                    self.main.frames.iter().map(|frame| frame.statements.clone()).collect();
                let mut side = Timeline::new(
                    &self.theory,
                    &self.script,
                    &[&expressions(&all)[..], questions].concat(),
                    self.seed,
                    relay(&self.watcher),
                )?;
                side.engine.memory.counts |= counts;
                side
            }
        };
        let side = self.side.insert(side);
        let same = side
            .frames
            .iter()
            .zip(&path)
            .take_while(|(frame, statements)| Rc::ptr_eq(&frame.statements, statements))
            .count();
        if same <= step {
            side.truncate(same);
        }
        for (step, statements) in path.into_iter().enumerate() {
            if step == side.frames.len() {
                side.push(statements)?;
            }
            // Remembering more can pass a limit that the run itself keeps within.
            if let (Some(failure), None) =
                (&side.frames[step].failure, &self.main.frames[step].failure)
            {
                return Err(failure.clone());
            }
        }
        Ok(side)
    }

    /// Drops the side timeline, so that one costly question does not weigh on the next.
    pub fn forget_side(&mut self) {
        self.side = None;
    }

    /// The scenario's own `ask` questions, up to and including a step.
    pub fn asked(&self, step: usize) -> Vec<String> {
        let statements = self.script.iter().take(step + 1).flat_map(|step| step.iter());
        statements
            .filter_map(|statement| {
                if let Command::Ask(expr) = &statement.0 {
                    Some(super::screen::words::one_line(expr.span.text(&self.source)))
                } else {
                    None
                }
            })
            .collect()
    }
}
