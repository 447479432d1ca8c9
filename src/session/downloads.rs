//! Makes the files that the page offers for download.

use super::cached_run::CachedRun;
use super::query::{ExportFormat, WorksheetOptions};
use crate::course::SHOWN;
use crate::drawing::svg_file;
use crate::engine::Watcher;
use crate::files::{Assignment, Work, model_text, scenario};
use crate::run::bins::is_a_map;
use crate::session::export::{
    Worksheet, WorksheetPart, csv, latex, tables_as_csv, tables_as_latex,
};
use crate::syntax::{Result, StageView};
use crate::views::bars::{SLIDE, figure, slide};
use crate::views::map::map_figure;
use crate::views::panels::figure as figure_panels;
use crate::views::shared::{DrawOptions, ViewOptions};
use crate::views::{StageContent, StageSelection, ViewChosenAtStep};
use std::cell::RefCell;
use std::rc::Rc;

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
            ExportFormat::Worksheet(sheet) => {
                let part = self.worksheet_part(sheet, work, options)?;
                let title = part.steps[0].title.clone();
                Ok(Worksheet { title, is_key: sheet.is_key, seed: work.seed, parts: vec![part] }
                    .html())
            }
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

    /// Works out the path's steps for a worksheet.
    fn worksheet_part(
        &mut self,
        sheet: WorksheetOptions,
        work: &Work,
        options: &ViewOptions,
    ) -> Result<WorksheetPart> {
        let options = ViewOptions {
            axis: options.axis.clone(),
            split: Some(String::new()),
            decimals: options.decimals,
            ..ViewOptions::default()
        };
        let quizzes = if sheet.is_key { self.quiz_count() } else { 0 };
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

        let model = sheet.has_model.then(|| model_text(self.context().run)).transpose()?;
        Ok(WorksheetPart { model, steps })
    }
}

/// Makes one printable HTML page of all the parts of an assignment.
pub fn assignment_worksheet(
    assignment: &Assignment,
    seed: Option<u64>,
    sheet: WorksheetOptions,
    watcher: &Rc<RefCell<Watcher>>,
) -> Result<String> {
    let options = ViewOptions::default();
    let mut parts = Vec::new();
    for part in &assignment.parts {
        let work = Work { seed, ..Work::new(&part.source) };
        let mut cached_run = CachedRun::new(&work, watcher.clone())?;
        cached_run.turn_to(&work, &options)?;
        parts.push(cached_run.worksheet_part(sheet, &work, &options)?);
    }
    Ok(Worksheet { title: assignment.title.clone(), is_key: sheet.is_key, seed, parts }.html())
}
