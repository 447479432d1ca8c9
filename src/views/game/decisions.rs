//! A plan's choices in words, and which of them each step of a run has made.

use crate::engine::{BoundPlan, ChoiceValues};
use crate::run::words::one_line;
use crate::syntax::{Result, WordingKind};
use crate::theory::{ChildNode, Expr, Program, ProgramKind, Value, call};
use crate::views::shared::{RunContext, spoken};

/// With no horizon given, it is the longest at which a plan has no more ways to go than this.
const MOST_WAYS: usize = 3000;
const LONGEST_USUAL: usize = 8;

pub struct DecisionFinder<'a> {
    pub scene: &'a RunContext<'a>,
    pub planning: BoundPlan,
    /// For each choice, what a button would call it, and the program that makes it.
    pub labels: Vec<String>,
    pub programs: Vec<String>,
}

/// A step that made one of the choices.
pub struct Decision {
    pub step: usize,
    pub choice: usize,
}

/// The decisions since a plan began.
#[derive(Default)]
pub struct DecisionHistory {
    pub made: Vec<Decision>,
    /// The last step that was none of its choices, after which it began afresh.
    pub strayed: Option<usize>,
}

impl<'a> DecisionFinder<'a> {
    /// None unless the program is a plan.
    pub fn new(scene: &'a RunContext<'a>, program: &Program) -> Result<Option<DecisionFinder<'a>>> {
        let Some(planning) = scene.engine().planning(program)? else { return Ok(None) };
        let (script, BoundPlan { plan, variables, names, .. }) = (&scene.run.script, &planning);
        // Outside its procedure, a choice has to be given the parameters that it uses.
        let written = |choice: &Program| {
            let given = |place: &usize| {
                format!("pi {} in {{{}}}: ", names[*place], script.theory.show(&variables[*place]))
            };
            choice
                .free
                .iter()
                .map(given)
                .chain([one_line(choice.span.text(&script.source))])
                .collect()
        };
        let programs = plan.choices.iter().map(written).collect();
        Ok(Some(DecisionFinder::with(scene, planning, programs)))
    }

    /// Over all that the scenario's actions let the agent choose.
    pub fn usual(scene: &'a RunContext<'a>) -> Result<Option<DecisionFinder<'a>>> {
        let Some(usual) = scene.run.usual_plan() else { return Ok(None) };
        let mut planning =
            BoundPlan { plan: usual.plan.clone(), variables: vec![], names: vec![], horizon: 1 };
        let (belief, mut ways) = (scene.timeline().snapshot(0)?.belief, 0);
        for choice in 0..usual.texts.len() {
            ways += scene
                .engine()
                .foresee(&planning, choice, &belief)?
                .map_or(1, |own| own.sequels.len());
        }
        planning.horizon = (MOST_WAYS.ilog(ways.max(2)) as usize).clamp(1, LONGEST_USUAL);
        Ok(Some(DecisionFinder::with(scene, planning, usual.texts.clone())))
    }

    fn with(
        scene: &'a RunContext<'a>,
        planning: BoundPlan,
        programs: Vec<String>,
    ) -> DecisionFinder<'a> {
        let labelled = |(choice, text): (&Program, &String)| {
            label(scene, choice, &planning.variables).unwrap_or_else(|| text.clone())
        };
        let labels = planning.plan.choices.iter().zip(&programs).map(labelled).collect();
        DecisionFinder { scene, planning, labels, programs }
    }

    /// How the choices stand at a step, after so many decisions.
    pub fn appraise(&self, step: usize, made: usize) -> Result<ChoiceValues> {
        let belief = self.scene.timeline().snapshot(step)?.belief;
        self.scene.engine().appraise(
            &self.planning,
            self.planning.horizon.saturating_sub(made),
            &belief,
        )
    }

    /// A step that does no action, and is no choice, is passed over.
    pub fn course(&self, start: usize, last: usize) -> Result<DecisionHistory> {
        let mut course = DecisionHistory::default();
        for step in start + 1..=last {
            let taken = &self.scene.timeline().steps[step];
            match self.choice_at(step)?.filter(|_| course.made.len() < self.planning.horizon) {
                _ if taken.failure.is_some() => {}
                Some(choice) => course.made.push(Decision { step, choice }),
                None if taken.occurrences.is_empty() => {}
                None => course = DecisionHistory { made: vec![], strayed: Some(step) },
            }
        }
        Ok(course)
    }

    /// The one that has the step's text, or else the first that could have given what was observed.
    fn choice_at(&self, step: usize) -> Result<Option<usize>> {
        let (run, taken) = (self.scene.run, &self.scene.timeline().steps[step]);
        let text = run
            .own_text(step)
            .map_or(taken.span().text(&run.script.source), |own| own.trim_start_matches("do "));
        let (named, belief) = (
            self.programs.iter().position(|own| *own == one_line(text)),
            run.timeline.snapshot(step - 1)?.belief,
        );
        let observed = || taken.occurrences.iter().map(|each| &each.observed);
        for choice in named
            .into_iter()
            .chain((0..self.programs.len()).filter(|_| !taken.occurrences.is_empty()))
        {
            let foresight = self.scene.engine().foresee(&self.planning, choice, &belief)?;
            if foresight.is_some_and(|own| {
                own.sequels.iter().any(|sequel| sequel.observed.iter().eq(observed()))
            }) {
                return Ok(Some(choice));
            }
        }
        Ok(None)
    }
}

/// That of the one action or procedure that a choice does, tests aside.
fn label(scene: &RunContext, choice: &Program, variables: &[Value]) -> Option<String> {
    let theory = &scene.model().theory;
    let (name, args) = match &*choice.kind {
        ProgramKind::Act { action, args } => (&theory.actions[*action].name, args),
        ProgramKind::Call { procedure, args } => (&theory.procedures[*procedure].name, args),
        ProgramKind::Pi(pi) => return label(scene, &pi.body, variables),
        ProgramKind::Sequence(parts) => {
            let mut deeds = parts.iter().filter(|part| !matches!(*part.kind, ProgramKind::Test(_)));
            return label(scene, deeds.next().filter(|_| deeds.next().is_none())?, variables);
        }
        _ => return None,
    };
    let value = |arg: &Expr| {
        let is_given = arg.reads.nothing()
            && !ChildNode::Expr(arg).mentions(|variable| variable >= variables.len());
        is_given
            .then(|| scene.engine().constant_at(arg, variables).ok())
            .flatten()
            .unwrap_or(Value::Open)
    };
    let values: Vec<Value> = args.iter().map(value).collect();
    let given: Vec<String> =
        values.iter().filter(|value| !value.is_open()).map(|value| theory.spoken(value)).collect();
    theory
        .spoken_action(name, &values, WordingKind::Button)
        .filter(|words| !words.is_empty())
        .or_else(|| Some(call(&spoken(name, None), &given)))
}
