//! Collects the script's directives about the stage that are in force at a step.

use crate::run::CompiledScript;
use crate::syntax::{RevealablePanel, StageView, UpdateStage};
use crate::theory::{AxiomId, Expr, NoiseChartDirective, Program, StatementKind, ViewDirective};

/// A program or a plan that the run follows.
#[derive(Clone, Copy)]
pub struct FollowedProgram<'a> {
    /// The step at which the run began to follow the program.
    pub start: usize,
    pub program: &'a Program,
}

/// The script's choice of how many particles to draw, and from which seed.
#[derive(Clone, Copy)]
pub struct ScriptedParticleSettings<'a> {
    /// The step that made the choice.
    pub step: usize,
    pub count: &'a Expr,
    pub seed: &'a Expr,
}

/// What the script has chosen to show, as of one step.
#[derive(Default)]
pub struct ActiveViewDirectives<'a> {
    /// The view that the script has put on the stage. It is `None` if the script never chooses one.
    pub view: Option<StageView>,
    /// The program that the script has named for a view other than the game.
    pub program: Option<FollowedProgram<'a>>,
    /// The plan that the script has named for the game.
    pub game: Option<FollowedProgram<'a>>,
    /// The script's latest choice of particles.
    pub particles: Option<ScriptedParticleSettings<'a>>,
    /// The stage that this step's update is held on.
    pub update_stage: Option<UpdateStage>,
    /// The panels that the script has brought into the lesson.
    pub revealed: Vec<RevealablePanel>,
    /// The axioms that the step is about.
    pub axioms: Vec<AxiomId>,
    /// All of the script's noise charts, including those of later steps.
    pub noises: Vec<&'a NoiseChartDirective>,
    /// The index in `noises` of the chart that was introduced last.
    pub noise: Option<usize>,
    /// Whether that chart's line is in this very step.
    pub is_about_noise: bool,
}

impl<'a> ActiveViewDirectives<'a> {
    /// Collects the directives in force at `step`. `reached` is the last of the script's steps on
    /// the way there.
    pub fn at(script: &'a CompiledScript, reached: usize, step: usize) -> ActiveViewDirectives<'a> {
        let mut active = ActiveViewDirectives::default();

        for (statement_step, statement) in script.until(usize::MAX) {
            let StatementKind::ViewDirective(directive) = &statement.kind else { continue };
            let is_past = statement_step <= reached;
            match directive {
                ViewDirective::Stage(view, program) if is_past => {
                    active.view = Some(*view);
                    // Naming the same program again does not restart it.
                    let text = |program: &Program| program.span.text(&script.source);
                    let followed = if *view == StageView::Game {
                        &mut active.game
                    } else {
                        &mut active.program
                    };
                    if let Some(program) = program
                        && followed.is_none_or(|existing| text(existing.program) != text(program))
                    {
                        *followed = Some(FollowedProgram { start: statement_step, program });
                    }
                }
                ViewDirective::Particles { count, seed } if is_past => {
                    active.view = Some(StageView::Particles);
                    active.particles =
                        Some(ScriptedParticleSettings { step: statement_step, count, seed });
                }
                ViewDirective::BarsAt(stage) if is_past => {
                    active.view = Some(StageView::Bars);
                    active.update_stage = (statement_step == step).then_some(*stage);
                }
                ViewDirective::Stage(..)
                | ViewDirective::Particles { .. }
                | ViewDirective::BarsAt(_) => {
                    active.view = active.view.or(Some(StageView::default()))
                }
                ViewDirective::Reveal(panels) => {
                    active.revealed.extend(panels.iter().filter(|_| is_past).copied());
                }
                ViewDirective::Axioms(axiom_ids) => active
                    .axioms
                    .extend(axiom_ids.iter().filter(|_| statement_step == step && is_past)),
                ViewDirective::Noise(noise) => {
                    // Repeating a heading brings its chart back to the front.
                    let existing =
                        active.noises.iter().position(|existing| existing.heading == noise.heading);
                    let place = existing.unwrap_or(active.noises.len());
                    active.noises.extend(existing.is_none().then_some(noise));
                    active.noise = is_past.then_some(place).or(active.noise);
                    active.is_about_noise |= is_past && statement_step == step;
                }
            }
        }
        active
    }
}
