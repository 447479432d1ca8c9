//! What the script has said of the stage, up to a step.

use crate::run::Script;
use crate::syntax::{FoldablePanel, StageView};
use crate::theory::{AxiomId, Expr, NoiseDirective, Program, StatementKind, ViewDirective};

#[derive(Default)]
pub struct ActiveDirectives<'a> {
    /// None if the script never chooses one.
    pub view: Option<StageView>,
    /// The program that the run follows, and the step at which it began to.
    pub program: Option<(usize, &'a Program)>,
    /// The same for the plan that Drive plays against.
    pub game: Option<(usize, &'a Program)>,
    /// The step that last chose the particles, how many, and their seed.
    pub particles: Option<(usize, &'a Expr, &'a Expr)>,
    /// The panels that are still to be introduced.
    pub folded: Vec<FoldablePanel>,
    /// The axioms that the step is about.
    pub axioms: Vec<AxiomId>,
    /// All of the script's, and the place of the one that was introduced last.
    pub noises: Vec<&'a NoiseDirective>,
    pub noise: Option<usize>,
}

impl<'a> ActiveDirectives<'a> {
    /// `reached` is the last of the script's steps on the way to `step`.
    pub fn at(script: &'a Script, reached: usize, step: usize) -> ActiveDirectives<'a> {
        let (mut cues, mut revealed, mut has_reveal) =
            (ActiveDirectives::default(), Vec::new(), false);
        for (own, statement) in script.until(usize::MAX) {
            let StatementKind::Cue(cue) = &statement.kind else { continue };
            let is_past = own <= reached;
            match cue {
                ViewDirective::Stage(view, program) if is_past => {
                    cues.view = Some(*view);
                    // To name the same one again does not start it anew.
                    let text = |program: &Program| program.span.text(&script.source);
                    let followed =
                        if *view == StageView::Game { &mut cues.game } else { &mut cues.program };
                    if let Some(program) = program
                        && followed.is_none_or(|(_, known)| text(known) != text(program))
                    {
                        *followed = Some((own, program));
                    }
                }
                ViewDirective::Particles { count, seed } if is_past => {
                    (cues.view, cues.particles) =
                        (Some(StageView::Particles), Some((own, count, seed)));
                }
                ViewDirective::Stage(..) | ViewDirective::Particles { .. } => {
                    cues.view = cues.view.or(Some(StageView::default()))
                }
                ViewDirective::Reveal(panels) => {
                    has_reveal = true;
                    revealed.extend(panels.iter().filter(|_| is_past).copied());
                }
                ViewDirective::Axioms(topics) => {
                    cues.axioms.extend(topics.iter().filter(|_| own == step && is_past))
                }
                ViewDirective::Noise(noise) => {
                    // To give one again brings it back to the front.
                    let known = cues.noises.iter().position(|known| known.heading == noise.heading);
                    let place = known.unwrap_or(cues.noises.len());
                    cues.noises.extend(known.is_none().then_some(noise));
                    cues.noise = is_past.then_some(place).or(cues.noise);
                }
            }
        }
        let unrevealed = [FoldablePanel::Why, FoldablePanel::Ask]
            .into_iter()
            .filter(|panel| has_reveal && !revealed.contains(panel));
        cues.folded = unrevealed
            .chain(
                (cues.noise.is_none() && !cues.noises.is_empty()).then_some(FoldablePanel::Noise),
            )
            .collect();
        cues
    }
}
