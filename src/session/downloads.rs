//! The files that are made of a document.

use super::document::Document;
use super::messages::Export;
use super::query::ExportFormat;
use crate::course::SHOWN;
use crate::drawing::svg_file;
use crate::files::{Work, model_text, scenario};
use crate::run::bins::is_a_map;
use crate::run::{caught, to_json};
use crate::session::export::{Worksheet, csv, latex, tables_as_csv, tables_as_latex};
use crate::syntax::{Result, StageView};
use crate::views::bars::{DrawOptions, SLIDE, figure, slide};
use crate::views::map::map_figure;
use crate::views::panels::figure as figure_panels;
use crate::views::shared::ViewOptions;
use crate::views::{StageContent, ViewSelection, whole_view};
use std::collections::BTreeMap;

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
                let screen = self.screen(work, view)?;
                let tables =
                    self.stage(&screen, work, view, focus)?.tables(&screen.chart, shows_robot);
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
        let screen = self.screen(work, view)?;
        let staging = self.stage(&screen, work, view, focus)?;
        let look =
            DrawOptions { shows_robot, marks: Some(&staging.marks), ..DrawOptions::default() };
        let title = format!("{} · S{}: {}", screen.title, screen.step, screen.heading);
        let chart = (staging.depiction == StageContent::Chart).then_some(&screen.chart);
        Ok(svg_file(&slide(
            title.trim_start_matches([' ', '·']),
            whole_view(&staging, &screen.chart, SLIDE, look),
            chart,
        )))
    }

    pub fn export(&mut self, export: &Export, work: &Work, view: &ViewOptions) -> Result<String> {
        match export {
            Export::Scenario => {
                self.file(ExportFormat::Scenario, work, view, ViewSelection::default())
            }
            Export::Csv => self.file(ExportFormat::Csv, work, view, ViewSelection::default()),
            Export::Latex => self.file(ExportFormat::Latex, work, view, ViewSelection::default()),
            Export::Answer(question) => Ok(match caught(self.answer(question, work.step))? {
                Ok(answer) => to_json(&answer),
                Err(error) => to_json(&BTreeMap::from([("error", error.sentences())])),
            }),
        }
    }

    fn worksheet(&mut self, is_key: bool, work: &Work, view: &ViewOptions) -> Result<String> {
        let view = ViewOptions {
            axis: view.axis.clone(),
            split: Some(String::new()),
            decimals: view.decimals,
            ..ViewOptions::default()
        };
        let quizzes = if is_key { self.screen(work, &view)?.score.1 } else { 0 };
        let mut work = Work { responses: vec![SHOWN.into(); quizzes], ..work.clone() };
        let main_view =
            if is_a_map(self.scene().model()) { StageView::Map } else { StageView::Bars };
        let mut steps = Vec::new();
        for step in 0..=self.scene().last().min(LONGEST_WORKSHEET) {
            work.step = step;
            let screen = self.screen(&work, &view)?;
            let staging = self.stage(
                &screen,
                &work,
                &view,
                ViewSelection { view: Some((main_view, step)), sampling: None },
            )?;
            steps.push((screen, staging));
        }
        let model = model_text(self.scene().run)?;
        Ok(Worksheet { is_key, seed: work.seed, model, steps }.html())
    }
}
