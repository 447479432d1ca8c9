//! The list of views: which ones a step offers, which one is on the stage, and what it shows.

use super::axioms::AxiomsView;
use super::bars;
use super::game::{self, GameReview};
use super::histories::{self, HistoriesView, HistoryTreeWithEngine};
use super::inputs::ViewInputs;
use super::map::{self, MapView};
use super::over_time::{self, OverTimeView};
use super::particles::{self, ParticleSettings, ParticlesView};
use super::program::{self, ProgramView};
use super::scenery::{self, DoorsView};
use super::shared::{
    BeliefChart, DrawOptions, DrawableView, ExplanationSubject, ExportCaptionParagraph, Table,
    under_text,
};
use super::worlds::{self, WorldsView};
use crate::drawing::{Colour, Drawing, Point};
use crate::run::ReplayTimelineCache;
use crate::run::bins::{MapSquareBins, is_a_map};
use crate::syntax::{Result, StageView};
use borsh::{BorshDeserialize, BorshSerialize};

/// What the student has chosen to see on the stage.
#[derive(Clone, Copy, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct StageSelection {
    pub view: Option<ViewChosenAtStep>,
    pub particles: Option<ParticleSettings>,
    /// What the student has asked about, at the step in view.
    pub explained: Option<ExplanationSubject>,
}

/// A view that the student switched to, and the step at which they did.
#[derive(Clone, Copy, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct ViewChosenAtStep {
    pub view: StageView,
    pub step: usize,
}

/// The data of the view that is on the stage.
#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum StageContent {
    /// The view model's main chart: bars, a curve, or a grid of cards.
    #[default]
    Chart,
    Worlds(WorldsView),
    Histories(Box<HistoriesView>),
    OverTime(OverTimeView),
    /// The view model's axioms.
    Axioms,
    Program(Box<ProgramView>),
    Doors(DoorsView),
    Map(Box<MapView>),
    Particles(Box<ParticlesView>),
    GameReview(Box<GameReview>),
    Unavailable(UnavailableView),
}

impl StageContent {
    /// The content as a [`DrawableView`]. The chart and the axioms are held by the view model, because the
    /// page also shows them beside other views.
    pub(super) fn as_view<'a>(
        &'a self,
        chart: &'a BeliefChart,
        axioms: &'a AxiomsView,
    ) -> &'a dyn DrawableView {
        match self {
            StageContent::Chart => chart,
            StageContent::Worlds(view) => view,
            StageContent::Histories(view) => &**view,
            StageContent::OverTime(view) => view,
            StageContent::Axioms => axioms,
            StageContent::Program(view) => &**view,
            StageContent::Doors(view) => view,
            StageContent::Map(view) => &**view,
            StageContent::Particles(view) => &**view,
            StageContent::GameReview(view) => &**view,
            StageContent::Unavailable(view) => view,
        }
    }
}

/// The views that have something to show at this step. The first is the one with the main chart.
pub(super) fn offered_views(inputs: &ViewInputs) -> Result<Vec<StageView>> {
    let views = [
        (StageView::Bars, bars::applies(inputs)),
        (StageView::Worlds, !bars::applies(inputs)),
        (StageView::Doors, scenery::has_doors(inputs)),
        (StageView::Map, map::applies(inputs)?),
        (StageView::Histories, histories::applies(inputs)),
        (StageView::OverTime, true),
        (StageView::Axioms, true),
        (StageView::Program, program::applies(inputs)),
        (StageView::Particles, particles::applies(inputs)),
        (StageView::Game, game::applies(inputs)),
    ];
    Ok(views.into_iter().filter_map(|(view, applies)| applies.then_some(view)).collect())
}

/// Picks the view for the stage from those `offered`.
///
/// The student's choice lasts, except that a lesson which sets the stage does so anew at each of
/// its own steps.
pub(super) fn view_on_stage(
    inputs: &ViewInputs,
    selection: StageSelection,
    offered: &[StageView],
) -> StageView {
    // A prediction is drawn on the main chart.
    if inputs.options.prediction.is_some() {
        return offered[0];
    }

    let scripted = inputs.directives.view;
    let is_own_step = inputs.context.run.own_text(inputs.step).is_some();
    let chosen = selection
        .view
        .filter(|chosen| chosen.step == inputs.step || scripted.is_none() || is_own_step)
        .map(|chosen| chosen.view);
    chosen
        .or(inputs.dealt_step().map(|_| StageView::Game))
        .or(scripted)
        .or(scenery::has_doors(inputs).then_some(StageView::Doors))
        .or(is_a_map(inputs.context.model()).then_some(StageView::Map))
        .filter(|view| offered.contains(view))
        .unwrap_or(offered[0])
}

/// A view's content and, for Histories, the tree behind it.
#[derive(Default)]
pub(super) struct ViewWithHistoryTree<'r> {
    pub content: StageContent,
    /// For Histories: the tree behind it.
    pub history_tree: Option<HistoryTreeWithEngine<'r>>,
}

/// Builds one view. `squares` are given if it is to be drawn on a map.
///
/// While a game is being played the stage shows the doors, the map or the main chart. Its review, once it is
/// over, comes from [`game::build`].
pub(super) fn build_view<'r>(
    view: StageView,
    inputs: &'r ViewInputs,
    selection: StageSelection,
    squares: Option<&MapSquareBins>,
    replay: &'r mut ReplayTimelineCache,
) -> Result<ViewWithHistoryTree<'r>> {
    let mut history_tree = None;
    let content = match view {
        StageView::Bars => StageContent::Chart,
        StageView::Worlds => worlds::build(inputs)?.map(StageContent::Worlds).unwrap_or_default(),
        StageView::Histories => {
            let (view, tree) = histories::build(inputs, replay)?;
            history_tree = Some(tree);
            StageContent::Histories(Box::new(view))
        }
        StageView::OverTime => StageContent::OverTime(over_time::build(inputs, replay)?),
        StageView::Axioms => StageContent::Axioms,
        StageView::Program => {
            program::build(inputs)?.map(Box::new).map(StageContent::Program).unwrap_or_default()
        }
        StageView::Doors => StageContent::Doors(scenery::build_doors(inputs)?),
        StageView::Game if scenery::has_doors(inputs) => {
            StageContent::Doors(scenery::build_doors(inputs)?)
        }
        StageView::Map | StageView::Game => match squares {
            Some(squares) => StageContent::Map(Box::new(map::build(inputs, squares)?)),
            None => StageContent::Chart,
        },
        StageView::Particles => {
            let view = particles::build(inputs, selection.particles, squares)?;
            StageContent::Particles(Box::new(view))
        }
    };
    Ok(ViewWithHistoryTree { content, history_tree })
}

/// Stands in for a view that could not be built.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct UnavailableView {
    pub reason: String,
}

impl DrawableView for UnavailableView {
    fn tables(&self, _shows_actual: bool) -> Vec<Table> {
        vec![]
    }

    fn picture(&self, size: Point, _options: DrawOptions) -> Drawing {
        Drawing::new(size)
    }

    fn picture_for_file(&self, size: Point, _options: DrawOptions) -> Drawing {
        under_text(&[ExportCaptionParagraph::plain(Colour::Text, &self.reason)], size, Drawing::new)
    }
}
