//! The files that are made of a document.

use super::document::Document;
use super::messages::Export;
use super::query::Format;
use crate::bins::is_a_map;
use crate::course::SHOWN;
use crate::files::Work;
use crate::picture::{Look, SLIDE, Worksheet, figure, map_figure, slide, svg_file, whole_view};
use crate::run::{caught, to_json};
use crate::screen::{self, Depiction, Focus, View};
use crate::syntax::{Result, StageView};
use std::collections::BTreeMap;

/// The last step on a worksheet.
const LONGEST_WORKSHEET: usize = 40;

impl Document {
    /// The document has been turned to the work.
    pub fn file(
        &mut self,
        format: Format,
        work: &Work,
        view: &View,
        focus: Focus,
    ) -> Result<String> {
        let (scene, step) = (self.scene(), work.step);
        match format {
            Format::Scenario => Ok(screen::scenario(scene.run, work)),
            Format::Csv => screen::csv(&scene, step),
            Format::Latex => screen::latex(&scene, step),
            Format::Chart { shows_robot } => self.view_picture(shows_robot, work, view, focus),
            Format::ViewCsv { shows_robot } | Format::ViewLatex { shows_robot } => {
                let screen = self.screen(work, view)?;
                let tables =
                    self.stage(&screen, work, view, focus)?.tables(&screen.chart, shows_robot);
                Ok(if matches!(format, Format::ViewCsv { .. }) {
                    screen::tables_as_csv(&tables)
                } else {
                    screen::tables_as_latex(&tables)
                })
            }
            Format::Worksheet { is_key } => self.worksheet(is_key, work, view),
            Format::Figure if let thumbs @ [_, ..] = &scene.film.map_thumbs(step)[..] => {
                Ok(svg_file(&map_figure(thumbs, step, (step + 1).min(3))))
            }
            Format::Figure => {
                let panels = screen::figure(&scene, step, view)?;
                Ok(svg_file(&figure(&panels, panels.len().clamp(1, 3))))
            }
        }
    }

    fn view_picture(
        &mut self,
        shows_robot: bool,
        work: &Work,
        view: &View,
        focus: Focus,
    ) -> Result<String> {
        let screen = self.screen(work, view)?;
        let staging = self.stage(&screen, work, view, focus)?;
        let look = Look { shows_robot, marks: Some(&staging.marks), ..Look::default() };
        let title = format!("{} · S{}: {}", screen.title, screen.step, screen.heading);
        let chart = (staging.depiction == Depiction::Chart).then_some(&screen.chart);
        Ok(svg_file(&slide(
            title.trim_start_matches([' ', '·']),
            whole_view(&staging, &screen.chart, SLIDE, look),
            chart,
        )))
    }

    pub fn export(&mut self, export: &Export, work: &Work, view: &View) -> Result<String> {
        match export {
            Export::Scenario => self.file(Format::Scenario, work, view, Focus::default()),
            Export::Csv => self.file(Format::Csv, work, view, Focus::default()),
            Export::Latex => self.file(Format::Latex, work, view, Focus::default()),
            Export::Answer(question) => Ok(match caught(self.answer(question, work.step))? {
                Ok(answer) => to_json(&answer),
                Err(error) => to_json(&BTreeMap::from([("error", error.sentences())])),
            }),
        }
    }

    fn worksheet(&mut self, is_key: bool, work: &Work, view: &View) -> Result<String> {
        let view = View {
            axis: view.axis.clone(),
            split: Some(String::new()),
            decimals: view.decimals,
            ..View::default()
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
                Focus { view: Some((main_view, step)), sampling: None },
            )?;
            steps.push((screen, staging));
        }
        let model = screen::model_text(self.scene().run)?;
        Ok(Worksheet { is_key, seed: work.seed, model, steps }.html())
    }
}
