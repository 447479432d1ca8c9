//! Which views a step has, which of them is on the stage, and what it shows.

use super::view_model::Screen;
use crate::files::Work;
use crate::run::bins::{Bins, SquareBins, is_a_map, map_slots};
use crate::run::dealt_by;
use crate::syntax::{Kind, Result, Span, StageView};
use crate::theory::{Program, ProgramKind};
use crate::views::game::{DecisionFinder, GameReview, GameView, game, reckoning};
use crate::views::histories::HistoriesView;
use crate::views::map::{MapView, floor_map};
use crate::views::over_time::OverTimeView;
use crate::views::particles::{ParticleSettings, ParticlesBackground, ParticlesView, cloud};
use crate::views::program::{ProgramView, plan_tree, prospects};
use crate::views::shared::{ActiveDirectives, RunContext, ViewOptions};
use crate::views::worlds::WorldsView;
use borsh::{BorshDeserialize, BorshSerialize};

const USUAL_PARTICLES: usize = 50;

/// What the student has chosen to see.
#[derive(Clone, Copy, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct ViewSelection {
    /// With the step at which they switched to it.
    pub view: Option<(StageView, usize)>,
    pub sampling: Option<ParticleSettings>,
}

/// What is in the big panel.
#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum StageContent {
    /// The screen's own chart: bars, a curve, or a grid of cards.
    #[default]
    Chart,
    Worlds(WorldsView),
    Histories(Box<HistoriesView>),
    OverTime(OverTimeView),
    /// All of the staging's axioms.
    Axioms,
    Program(ProgramView),
    Map(Box<MapView>),
    Particles(Box<ParticlesView>),
    Reckoning(Box<GameReview>),
    /// Why the view cannot be shown.
    Unavailable(String),
}

/// What a staging is made from.
pub struct ViewInputs<'a> {
    pub scene: &'a RunContext<'a>,
    pub screen: &'a Screen,
    pub work: &'a Work,
    pub view: &'a ViewOptions,
    pub focus: ViewSelection,
}

impl<'a> ViewInputs<'a> {
    /// Those that have something to show. The first is the one that has the screen's chart.
    pub(super) fn views(&self, cues: &ActiveDirectives<'a>) -> Result<Vec<StageView>> {
        let theory = &self.scene.model().theory;
        let main = if self.screen.chart.is_drawn() { StageView::Bars } else { StageView::Worlds };
        let others = [
            (StageView::Map, map_slots(self.scene.engine())?.is_some()),
            (StageView::Histories, !self.screen.is_gaussian()),
            (StageView::OverTime, true),
            (StageView::Axioms, true),
            (StageView::Program, self.program(cues).is_some()),
            (StageView::Particles, theory.gaussians.is_empty() && !theory.fluents.is_empty()),
            (StageView::Game, theory.payoffs().next().is_some()),
        ];
        Ok([main]
            .into_iter()
            .chain(others.into_iter().filter(|(_, has)| *has).map(|(view, _)| view))
            .collect())
    }

    /// A lesson chooses anew at each of its own steps. Otherwise the student's choice lasts.
    pub(super) fn chosen(&self, cues: &ActiveDirectives, views: &[StageView]) -> StageView {
        let step = self.screen.step;
        let lasts = |at: usize| {
            at == step || cues.view.is_none() || self.scene.run.own_text(step).is_some()
        };
        let usual = if self.dealt().is_some() { Some(StageView::Game) } else { cues.view };
        let wanted = self.focus.view.filter(|(_, at)| lasts(*at)).map(|(view, _)| view).or(usual);
        let wanted = wanted.or(is_a_map(self.scene.model()).then_some(StageView::Map));
        // A guess is drawn on the chart.
        wanted
            .filter(|view| views.contains(view) && self.view.prediction.is_none())
            .unwrap_or(views[0])
    }

    /// The one that the lesson follows; or else that of the script's next step, if it has any
    /// choice; or else the scenario's plan.
    fn program(&self, cues: &ActiveDirectives<'a>) -> Option<(usize, &'a Program)> {
        let (step, theory) = (self.screen.step, &self.scene.model().theory);
        let next = self
            .scene
            .timeline()
            .steps
            .get(step + 1)
            .filter(|_| self.scene.run.own_text(step + 1).is_none());
        let decides = |program: &&Program| {
            theory.programs_in(program).any(|kind| {
                matches!(
                    kind,
                    ProgramKind::If { .. }
                        | ProgramKind::While { .. }
                        | ProgramKind::Gamble { .. }
                        | ProgramKind::Plan(_)
                )
            })
        };
        let next =
            next.and_then(|next| next.program()).filter(decides).map(|program| (step, program));
        cues.program.or(next).or(cues.game).or_else(|| self.declared_plan().map(|plan| (0, plan)))
    }

    /// The first procedure that is a plan, and has no parameters.
    fn declared_plan(&self) -> Option<&'a Program> {
        let bare =
            self.scene.model().theory.procedures.iter().filter(|own| own.parameters.is_empty());
        bare.map(|own| &own.body)
            .find(|body| matches!(self.scene.engine().planning(body), Ok(Some(_))))
    }

    pub(super) fn program_view(&self, cues: &ActiveDirectives<'a>) -> Result<StageContent> {
        let (scene, step, decimals) = (self.scene, self.screen.step, self.view.decimals);
        let Some((start, program)) = self.program(cues) else { return Ok(StageContent::Chart) };
        Ok(StageContent::Program(match DecisionFinder::new(scene, program)? {
            // The chart says why there is no Bel.
            Some(_) if !scene.timeline().snapshot(step)?.belief.worlds.has_bel() => {
                return Ok(StageContent::Chart);
            }
            Some(decider) => plan_tree(&decider, start, step, decimals)?,
            None => prospects(scene, program, start, step, decimals)?,
        }))
    }

    pub(super) fn map_view(&self, squares: Option<&SquareBins>) -> Result<StageContent> {
        let map = squares
            .map(|squares| floor_map(self.scene, self.screen.step, squares, self.view.decimals));
        Ok(map.transpose()?.map_or(StageContent::Chart, |map| StageContent::Map(Box::new(map))))
    }

    pub(super) fn particles_view(
        &self,
        cues: &ActiveDirectives,
        bins: &Bins,
        squares: Option<&SquareBins>,
    ) -> Result<StageContent> {
        let written =
            cues.particles.map(|(_, count, seed)| self.scene.engine().sampling(count, seed));
        let ((count, seed), cue) = (
            written.transpose()?.unwrap_or((USUAL_PARTICLES, 1)),
            cues.particles.map(|(step, ..)| step),
        );
        let written = ParticleSettings { count, seed, cue };
        let sampling = self.focus.sampling.filter(|own| own.cue == cue).unwrap_or(written);
        let scene = self.scene;
        let step = self.screen.step;
        let cloud = match squares {
            Some(squares) => {
                let ground =
                    ParticlesBackground::Map(floor_map(scene, step, squares, self.view.decimals)?);
                cloud(scene, step, sampling, ground, &Bins::Squares(squares.clone()))?
            }
            None => {
                cloud(scene, step, sampling, ParticlesBackground::bars(&self.screen.chart), bins)?
            }
        };
        let written = Some(written).filter(|written| cue.is_some() && *written != sampling);
        Ok(StageContent::Particles(Box::new(ParticlesView { written, ..cloud })))
    }

    /// The step at which the student dealt a game, if they have and it is on the way to this one.
    fn dealt(&self) -> Option<usize> {
        let first = self.work.branch.as_ref()?.fork + 1;
        (first <= self.screen.step && self.scene.run.own_text(first).and_then(dealt_by).is_some())
            .then_some(first)
    }

    /// The game, if Drive is on the stage or one has been dealt; and in Drive, how it went.
    pub(super) fn game(
        &self,
        view: StageView,
        cues: &ActiveDirectives<'a>,
    ) -> Result<Option<(GameView, Option<GameReview>)>> {
        let (scene, step) = (self.scene, self.screen.step);
        if view != StageView::Game && self.dealt().is_none() {
            return Ok(None);
        }
        let plans = cues
            .game
            .or(cues.program.filter(|(start, _)| *start == 0))
            .map(|(_, program)| program)
            .into_iter()
            .chain(self.declared_plan());
        let named =
            plans.map(|program| DecisionFinder::new(scene, program)).find_map(Result::transpose);
        let decider =
            named.or_else(|| DecisionFinder::usual(scene).transpose()).unwrap_or_else(|| {
                let remedy = "Name the choices, as in 'proc best = plan 5 { look, go }'.";
                Err(Kind::Model.at(
                    Span::default(),
                    "There is nothing here for the agent to choose",
                    remedy,
                ))
            })?;
        let start = cues.game.map_or(0, |(start, _)| start);
        let first = self.dealt().or(cues.game.map(|_| start));
        let course = first.map(|first| decider.course(first, step)).transpose()?;
        let game = game(&decider, start, step, course.as_ref())?;
        let ended = course.filter(|_| game.is_over && view == StageView::Game);
        Ok(Some((game, ended.map(|course| reckoning(&decider, step, &course)).transpose()?)))
    }
}
