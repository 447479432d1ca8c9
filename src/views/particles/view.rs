//! When Particles is offered, how it is built, and how it shows itself.

use super::model::{
    ExactBeliefBackground, ParticleSettings, ParticlesView, STAGES, particles_view,
};
use super::on_bars::particles_on_bars;
use super::on_map::particles_on_map;
use crate::drawing::{Colour, Drawing, Point};
use crate::run::bins::{Bins, MapSquareBins};
use crate::syntax::Result;
use crate::views::inputs::ViewInputs;
use crate::views::map;
use crate::views::shared::{
    DrawOptions, DrawableView, ExportCaptionParagraph, ScriptedParticleSettings, Table, under_text,
};

const DEFAULT_COUNT: usize = 50;
const DEFAULT_SEED: u64 = 1;
/// In a file, the picture is never lower than this, however much text stands above it.
const LEAST_HEIGHT: f64 = 300.0;

/// Particles are drawn from K's states, so there must be some, and no Gaussian fluents.
pub fn applies(inputs: &ViewInputs) -> bool {
    let theory = &inputs.context.model().theory;
    theory.gaussians.is_empty() && !theory.fluents.is_empty()
}

/// Builds the view, over the map if there are `squares` and otherwise over the bars.
///
/// `chosen` is what the student has set. It lasts until the script sets the particles anew.
pub fn build(
    inputs: &ViewInputs,
    chosen: Option<ParticleSettings>,
    squares: Option<&MapSquareBins>,
) -> Result<ParticlesView> {
    let ViewInputs { context, step, .. } = inputs;
    let scripted = scripted_settings(inputs)?;
    let settings =
        chosen.filter(|chosen| chosen.scripted_at == scripted.scripted_at).unwrap_or(scripted);

    let view = match squares {
        Some(squares) => {
            let background = ExactBeliefBackground::Map(map::build(inputs, squares)?);
            particles_view(context, *step, settings, background, &Bins::Squares(squares.clone()))?
        }
        None => {
            let background = ExactBeliefBackground::bars(&inputs.chart);
            particles_view(context, *step, settings, background, &inputs.bins)?
        }
    };
    let has_left_script = scripted.scripted_at.is_some() && scripted != settings;
    Ok(ParticlesView { scripted: has_left_script.then_some(scripted), ..view })
}

/// The settings that the script last gave, or else the defaults.
fn scripted_settings(inputs: &ViewInputs) -> Result<ParticleSettings> {
    let Some(ScriptedParticleSettings { step, count, seed }) = inputs.directives.particles else {
        return Ok(ParticleSettings {
            count: DEFAULT_COUNT,
            seed: DEFAULT_SEED,
            scripted_at: None,
        });
    };
    let (count, seed) = inputs.context.engine().sampling(count, seed)?;
    Ok(ParticleSettings { count, seed, scripted_at: Some(step) })
}

impl ParticlesView {
    /// The picture part of the way through the animation. `stage` runs from 0 to [`STAGES`].
    pub fn picture_at(&self, stage: f64, size: Point, options: DrawOptions) -> Drawing {
        match &self.background {
            ExactBeliefBackground::Bars { chart, .. } => {
                particles_on_bars(chart, self, stage, size, options)
            }
            ExactBeliefBackground::Map(map) => particles_on_map(map, self, stage, size, options),
        }
    }
}

impl DrawableView for ParticlesView {
    fn tables(&self, _shows_actual: bool) -> Vec<Table> {
        vec![self.table()]
    }

    fn picture(&self, size: Point, options: DrawOptions) -> Drawing {
        self.picture_at(STAGES.into(), size, options)
    }

    fn picture_for_file(&self, size: Point, options: DrawOptions) -> Drawing {
        let mut lines = vec![ExportCaptionParagraph::plain(Colour::Text, &self.summary)];
        lines.extend(
            self.background
                .key()
                .iter()
                .map(|text| ExportCaptionParagraph::plain(Colour::Text, text)),
        );
        under_text(&lines, size, |(width, height)| {
            self.picture((width, height.max(LEAST_HEIGHT)), options)
        })
    }

    fn spoken_remark(&self) -> Option<String> {
        Some(self.summary.clone())
    }
}
