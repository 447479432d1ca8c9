//! Everything that the page shows at one step, as plain data. The page computes nothing itself.

mod chart;
mod film;
mod situations;
mod why;
pub(super) mod words;

pub use chart::{Bell, Chart, Column, Ellipse, Reading, Standing};
pub(super) use film::Summary;
pub use film::{Panel, Thumb};
pub use situations::{Edge, Node, Situations};
pub use why::Table;

use super::session::{ELSEWHERE, Run};
use super::timeline::caught;
use super::{Control, Quiz, Role, Tab, Verdict, View, Work, controls};
use crate::engine::{Answer, State};
use crate::syntax::{Command, Diagnostic, Kind, Operator, Result, Span};
use crate::theory::{Axiom, Expr, Value};
use borsh::{BorshDeserialize, BorshSerialize};
use itertools::Itertools;

/// The most questions in Ask.
pub const QUESTIONS: usize = 30;

#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Asked {
    pub question: String,
    pub answer: String,
    /// For a claim, whether it holds.
    pub truth: Option<bool>,
    pub failed: bool,
}

/// A constant that the reader may change.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Knob {
    pub name: String,
    pub value: String,
    pub choices: Vec<String>,
    /// Where its value stands in the scenario.
    pub span: Span,
}

#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Screen {
    pub title: String,
    /// The lines of the `lesson` block.
    pub about: Vec<(String, String)>,
    pub step: usize,
    /// The last step of the path, and of the scenario's script.
    pub last: usize,
    pub scripted: usize,
    pub heading: String,
    /// The label of the step after this one.
    pub next: Option<String>,
    /// Headings and paragraphs.
    pub notes: Vec<(String, String)>,
    /// The answers to this step's `show` statements.
    pub shown: Vec<Asked>,
    /// Why this step failed, or why there is no Bel.
    pub alert: Option<String>,
    /// Errors, failed expectations and warnings, for the editor.
    pub problems: Vec<Diagnostic>,
    pub chart: Chart,
    /// The fluents, each with whether it can lie along the axis.
    pub fluents: Vec<(String, bool)>,
    pub asides: Vec<Panel>,
    pub film: Vec<Thumb>,
    pub controls: Vec<Control>,
    pub is_simulated: bool,
    pub knobs: Vec<Knob>,
    pub asked: Vec<Asked>,
    pub why: Vec<Table>,
    pub situations: Option<Situations>,
    pub axioms: Vec<Axiom>,
    pub figure: Vec<Panel>,
    pub quizzes: Vec<Quiz>,
    /// Right answers, and quizzes in all.
    pub score: (usize, usize),
    pub verdict: Option<Verdict>,
    /// The steps of the path that come from the script, each as a piece of script; none if it is very long.
    pub scripted_steps: Vec<String>,
}

impl Run {
    pub(in crate::run) fn screen(&mut self, work: &Work, view: &View) -> Result<Screen> {
        let (step, last, theory) = (work.step, self.path.len() - 1, self.theory.clone());
        let state = self.main.state(step)?;
        let traces = self.main.traces(step, 3)?;
        let (most, steps) = match view
            .prediction
            .as_ref()
            .filter(|prediction| (1..=last).contains(&prediction.step))
        {
            Some(prediction) => (super::exercise::COLUMNS, [prediction.step, prediction.step - 1]),
            None => (chart::COLUMNS, [step, step.saturating_sub(1)]),
        };
        let bins = self.bins(view, most, &steps)?;
        let mut screen = Screen {
            title: theory.title.clone(),
            about: theory.about.clone(),
            step,
            last,
            scripted: self.script.len() - 1,
            heading: self.path[step].1.heading.clone(),
            next: self.path.get(step + 1).map(|next| next.1.label.clone()),
            alert: self.alert(step, &state),
            problems: self.problems(),
            chart: self.chart(step, &state, &bins, traces.last(), view)?,
            fluents: self
                .slot_names()
                .into_iter()
                .enumerate()
                .map(|(slot, name)| (name, self.is_numeric(slot)))
                .collect(),
            film: self.film(step),
            controls: controls::all(&theory, self.axis_fluent()),
            is_simulated: state.dice.is_some(),
            knobs: self.knobs()?,
            asked: self.ask(work, view)?,
            scripted_steps: (1..=last)
                .filter(|_| self.script.len() <= 1000)
                .take_while(|step| self.path[*step].0.is_none())
                .map(|step| self.step_text(step))
                .collect(),
            ..Screen::default()
        };
        self.suggest_readings(&mut screen.controls, &state);
        self.narrate(&state, view, &mut screen)?;
        (screen.quizzes, screen.score) = self.quizzes(work, &state)?;
        if let Some(prediction) =
            view.prediction.as_ref().filter(|prediction| prediction.step == step && step > 0)
        {
            screen.verdict = Some(self.judge(prediction, &bins)?);
        }
        match view.tab {
            Tab::Numbers => screen.why = self.why(step, &state, &traces, view)?,
            Tab::Situations => screen.situations = Some(self.situations(step, &bins, view)?),
            Tab::Axioms => {
                let classes = self.main.frames[step]
                    .deeds
                    .iter()
                    .take(1000)
                    .flat_map(|deed| &deed.observed.0);
                screen.axioms = theory.axioms(
                    &classes
                        .map(|pattern| pattern.action)
                        .collect::<Vec<_>>()
                        .iter()
                        .cloned()
                        .sorted()
                        .dedup()
                        .collect_vec(),
                );
            }
            Tab::Figure => screen.figure = self.figure(step, view)?,
        }
        Ok(screen)
    }

    /// The statements of one of the script's steps that change the run.
    fn step_text(&self, step: usize) -> String {
        let acts = self.script[step]
            .iter()
            .filter(|statement| matches!(statement.0, Command::Do { .. } | Command::Seed(_)));
        acts.map(|statement| statement.1.text(&self.source)).collect::<Vec<_>>().join("\n")
    }

    /// Gives each sensor that has only one right reading a reading that is possible.
    fn suggest_readings(&mut self, controls: &mut [Control], state: &State) {
        let theory = self.theory.clone();
        for control in controls.iter_mut().filter(|control| control.role == Role::Sense) {
            let set = theory
                .actions
                .iter()
                .find(|action| action.name == control.name)
                .and_then(|action| action.parameters[0].set.as_ref());
            let only = set.filter(|set| {
                set.is(Operator::List) && set.args.len() == 1 && !control.arguments[0].hidden
            });
            control.suggestion = only
                .and_then(|set| self.main.engine.sample(&set.args[0], &state.belief))
                .map(|value| theory.show(&value));
        }
    }

    fn alert(&self, step: usize, state: &State) -> Option<String> {
        if let Some(failure) = &self.main.frames[step].failure {
            return Some(format!(
                "This step cannot be taken, so it changes nothing. {}",
                failure.sentences()
            ));
        }
        state.belief.worlds.total().is_zero().then(|| {
            "There is no Bel. What was observed was possible, so K stands. But every situation left in K has weight 0, \
             and weights that sum to 0 cannot be divided by their sum. Go back a step to get belief again."
                .into()
        })
    }

    fn problems(&self) -> Vec<Diagnostic> {
        let mut problems = Vec::new();
        for frame in &self.main.frames {
            problems.extend(frame.failure.as_deref().filter(|_| problems.len() < 20).cloned());
            for (place, answer) in
                frame.answers.iter().take(20usize.saturating_sub(problems.len()) * 100)
            {
                match (&frame.statements[*place].0, answer) {
                    (_, Err(error)) => problems.push((**error).clone()),
                    (Command::Expect(expr), Ok(answer))
                        if *answer != Answer::Value(Value::Bool(true)) =>
                    {
                        problems.push(*Kind::Warning.at(
                            expr.span,
                            "This expectation does not hold",
                            "Correct it, or the theory. Put its parts in Ask to see their values.",
                        ));
                    }
                    _ => {}
                }
            }
        }
        problems.extend(self.warnings.iter().cloned());
        problems.retain(|problem| (problem.span.start as usize) < ELSEWHERE);
        problems.truncate(40);
        problems
    }

    fn knobs(&mut self) -> Result<Vec<Knob>> {
        let (theory, mut knobs) = (self.theory.clone(), Vec::new());
        for knob in theory.knobs.iter().filter(|knob| !knob.random) {
            let (def, engine) = (&theory.defs[knob.def], &mut self.main.engine);
            let choices = engine
                .constant_set(&knob.set, 100)?
                .iter()
                .map(|choice| theory.show(choice))
                .collect();
            knobs.push(Knob {
                name: def.name.clone(),
                value: theory.show(&engine.constant(&def.body)?),
                choices,
                span: def.body.span,
            });
        }
        Ok(knobs)
    }

    /// Fills in the notes, the `show` answers and the asides of the step in view.
    fn narrate(&mut self, state: &State, view: &View, screen: &mut Screen) -> Result<()> {
        let statements = self.main.frames[screen.step].statements.clone();
        let has_failed = self.main.frames[screen.step].failure.is_some();
        for (place, (command, _)) in statements.iter().enumerate().filter(|_| !has_failed).take(200)
        {
            match command {
                Command::Note { heading, body } => {
                    let text = caught(words::fill(body, &mut self.main.engine, state))?;
                    screen
                        .notes
                        .push((heading.clone(), text.unwrap_or_else(|error| error.sentences())));
                }
                Command::Show(expr) => {
                    let answers = self.main.frames[screen.step]
                        .answers
                        .iter()
                        .filter(|answer| answer.0 == place);
                    screen.shown.extend(answers.map(|answer| {
                        words::asked(
                            expr.span.text(&self.source),
                            Some(expr),
                            &answer.1,
                            &self.theory,
                            view.decimals,
                        )
                    }));
                }
                Command::WhatIf { from, program } => screen.asides.push(self.aside(
                    from.unwrap_or(screen.step).min(screen.step),
                    program,
                    view,
                )?),
                _ => {}
            }
        }
        Ok(())
    }

    fn ask(&mut self, work: &Work, view: &View) -> Result<Vec<Asked>> {
        let reached = work.branch.as_ref().map_or(work.step, |branch| branch.fork.min(work.step));
        let (theory, mut all) = (self.theory.clone(), Vec::new());
        let texts = work.questions.clone().unwrap_or_else(|| self.asked(reached));
        let questions: Vec<Result<Expr>> =
            texts.iter().take(QUESTIONS).map(|text| theory.question(text, ELSEWHERE)).collect();
        let together: Vec<&Expr> = questions.iter().flatten().collect();
        // One replay serves them all, unless it passes a limit. Then each stands or falls alone.
        let is_shared = caught(self.timeline_for(&together, false, work.step))?.is_ok();
        for (text, question) in texts.iter().zip(&questions) {
            if !is_shared {
                self.forget_side();
            }
            let mut witness = None;
            let answer = caught(question.as_ref().map_err(Clone::clone).and_then(|question| {
                let timeline = self.timeline_for(&[question], false, work.step)?;
                let state = timeline.state(work.step)?;
                let answer = timeline.engine.answer(question, &state)?;
                let found = timeline.engine.witness(question, &state)?;
                witness = found.map(|index| {
                    words::witness(&timeline.engine, &state.belief.worlds, index, question)
                });
                Ok(answer)
            }))?;
            let mut asked =
                words::asked(text, question.as_ref().ok(), &answer, &theory, view.decimals);
            asked.answer += &witness.unwrap_or_default();
            all.push(asked);
        }
        Ok(all)
    }
}
