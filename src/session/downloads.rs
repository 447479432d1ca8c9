//! The files that are made of a document.

use super::document::Document;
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
use crate::views::{ChosenView, StageContent, ViewSelection};

/// The last step on a worksheet.
const LONGEST_WORKSHEET: usize = 40;

impl Document {
    /// The document has been turned to the work.
    pub fn file(
        &mut self,
        format: ExportFormat,
        work: &Work,
        view: &ViewOptions,
        focus: ViewSelection,
    ) -> Result<String> {
        let (scene, step) = (self.scene(), work.step);
        match format {
            ExportFormat::Scenario => Ok(scenario(scene.run, work)),
            ExportFormat::Csv => csv(&scene, step),
            ExportFormat::Latex => latex(&scene, step),
            ExportFormat::Chart { shows_robot } => {
                self.view_picture(shows_robot, work, view, focus)
            }
            ExportFormat::ViewCsv { shows_robot } | ExportFormat::ViewLatex { shows_robot } => {
                let tables = self.view_model(work, view, focus)?.staged().tables(shows_robot);
                Ok(if matches!(format, ExportFormat::ViewCsv { .. }) {
                    tables_as_csv(&tables)
                } else {
                    tables_as_latex(&tables)
                })
            }
            ExportFormat::Worksheet { is_key } => self.worksheet(is_key, work, view),
            ExportFormat::Figure if let thumbs @ [_, ..] = &scene.film.map_thumbs(step)[..] => {
                Ok(svg_file(&map_figure(thumbs, step, (step + 1).min(3))))
            }
            ExportFormat::Figure => {
                let panels = figure_panels(&scene, step, view)?;
                Ok(svg_file(&figure(&panels, panels.len().clamp(1, 3))))
            }
        }
    }

    fn view_picture(
        &mut self,
        shows_robot: bool,
        work: &Work,
        view: &ViewOptions,
        focus: ViewSelection,
    ) -> Result<String> {
        let model = self.view_model(work, view, focus)?;
        let marks = Some(&model.bar_annotations);
        let options = DrawOptions { shows_robot, marks, ..DrawOptions::default() };
        let picture = model.staged().picture_for_file(SLIDE, options);

        let title = format!("{} · S{}: {}", model.title, model.step, model.heading);
        let chart = (model.content == StageContent::Chart).then_some(&model.chart);
        Ok(svg_file(&slide(title.trim_start_matches([' ', '·']), picture, chart)))
    }

    fn worksheet(&mut self, is_key: bool, work: &Work, view: &ViewOptions) -> Result<String> {
        let view = ViewOptions {
            axis: view.axis.clone(),
            split: Some(String::new()),
            decimals: view.decimals,
            ..ViewOptions::default()
        };
        let quizzes = if is_key { self.quiz_count() } else { 0 };
        let mut work = Work { responses: vec![SHOWN.into(); quizzes], ..work.clone() };
        let main_view =
            if is_a_map(self.scene().model()) { StageView::Map } else { StageView::Bars };
        let mut steps = Vec::new();
        for step in 0..=self.scene().last().min(LONGEST_WORKSHEET) {
            work.step = step;
            let chosen = ChosenView { view: main_view, step };
            let selection = ViewSelection { view: Some(chosen), particles: None };
            steps.push(self.view_model(&work, &view, selection)?);
        }
        let model = model_text(self.scene().run)?;
        Ok(Worksheet { is_key, seed: work.seed, model, steps }.html())
    }
}
