//! Makes the files that the page offers for download.

use super::cached_run::CachedRun;
use super::query::ExportFormat;
use crate::course::SHOWN;
use crate::drawing::svg_file;
use crate::files::{Work, model_text, scenario};
use crate::run::bins::is_a_map;
use crate::session::export::{Worksheet, csv, latex, tables_as_csv, tables_as_latex};
use crate::syntax::{Result, StageView};
use crate::views::bars::{SLIDE, figure, slide};
use crate::views::map::map_figure;
use crate::views::panels::figure as figure_panels;
use crate::views::shared::{DrawOptions, ViewOptions};
use crate::views::{StageContent, StageSelection, ViewChosenAtStep};

/// The last step on a worksheet.
const LONGEST_WORKSHEET: usize = 40;

impl CachedRun {
    /// Makes the text of a file in `format`. The cached run must be turned to `work`.
    pub fn file(
        &mut self,
        format: ExportFormat,
        work: &Work,
        options: &ViewOptions,
        selection: StageSelection,
    ) -> Result<String> {
        let context = self.context();
        let step = work.step;
        match format {
            ExportFormat::Scenario => Ok(scenario(context.run, work)),
            ExportFormat::Csv => csv(&context, step),
            ExportFormat::Latex => latex(&context, step),
            ExportFormat::Chart { shows_robot } => {
                self.view_picture(shows_robot, work, options, selection)
            }
            ExportFormat::ViewCsv { shows_robot } | ExportFormat::ViewLatex { shows_robot } => {
                let tables =
                    self.view_model(work, options, selection)?.staged().tables(shows_robot);
                Ok(if matches!(format, ExportFormat::ViewCsv { .. }) {
                    tables_as_csv(&tables)
                } else {
                    tables_as_latex(&tables)
                })
            }
            ExportFormat::Worksheet { is_key } => self.worksheet(is_key, work, options),
            ExportFormat::Figure
                if let thumbnails @ [_, ..] = &context.filmstrip.map_thumbnails(step)[..] =>
            {
                Ok(svg_file(&map_figure(thumbnails, step, (step + 1).min(3))))
            }
            ExportFormat::Figure => {
                let panels = figure_panels(&context, step, options)?;
                Ok(svg_file(&figure(&panels, panels.len().clamp(1, 3))))
            }
        }
    }

    /// Draws the view on the stage as an SVG slide.
    fn view_picture(
        &mut self,
        shows_robot: bool,
        work: &Work,
        options: &ViewOptions,
        selection: StageSelection,
    ) -> Result<String> {
        let model = self.view_model(work, options, selection)?;
        let annotations = Some(&model.bar_annotations);
        let draw_options = DrawOptions { shows_robot, annotations, ..DrawOptions::default() };
        let picture = model.staged().picture_for_file(SLIDE, draw_options);

        let title = format!("{} · S{}: {}", model.title, model.step, model.heading);
        let chart = (model.content == StageContent::Chart).then_some(&model.chart);
        Ok(svg_file(&slide(title.trim_start_matches([' ', '·']), picture, chart)))
    }

    /// Makes a printable HTML page of the path's steps, with the answers if `is_key`.
    fn worksheet(&mut self, is_key: bool, work: &Work, options: &ViewOptions) -> Result<String> {
        let options = ViewOptions {
            axis: options.axis.clone(),
            split: Some(String::new()),
            decimals: options.decimals,
            ..ViewOptions::default()
        };
        let quizzes = if is_key { self.quiz_count() } else { 0 };
        let mut work = Work { responses: vec![SHOWN.into(); quizzes], ..work.clone() };
        let main_view =
            if is_a_map(self.context().model()) { StageView::Map } else { StageView::Bars };

        let mut steps = Vec::new();
        for step in 0..=self.context().last().min(LONGEST_WORKSHEET) {
            work.step = step;
            let chosen = ViewChosenAtStep { view: main_view, step };
            let selection = StageSelection { view: Some(chosen), ..StageSelection::default() };
            steps.push(self.view_model(&work, &options, selection)?);
        }

        let model = model_text(self.context().run)?;
        Ok(Worksheet { is_key, seed: work.seed, model, steps }.html())
    }
}
