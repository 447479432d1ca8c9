//! The run as a file: a scenario, a spreadsheet or a LaTeX table.

use super::Work;
use super::bins::{Bins, Extent};
use super::report::{in_full, quoted};
use super::session::{ELSEWHERE, Run};
use super::timeline::caught;
use crate::number::Number;
use crate::syntax::{Kind, Result, Span};
use borsh::{BorshDeserialize, BorshSerialize};

const CSV_ROWS: usize = 1_100_000;
/// A LaTeX table ends at the step in view, and has at most this many steps and rows.
const LATEX_STEPS: usize = 10;
const LATEX_ROWS: usize = 40;

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum Export {
    Scenario,
    Csv,
    Latex,
    /// The answer to one question, as JSON, for a host page.
    Answer(String),
}

/// A quoted cell that no spreadsheet takes for a formula.
fn csv_text(text: &str) -> String {
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    format!("\"{guard}{}\"", text.replace(['"'], "\"\""))
}

fn latex_text(text: &str) -> String {
    let escaped = |c: char| match c {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".into(),
        '~' | '^' => format!("\\{c}{{}}"),
        '<' | '>' | '|' => format!("${c}$"),
        // A row may not start with a bracket or a star: `\\` would take it as its own.
        '[' | '*' => format!("{{{c}}}"),
        '−' => "$-$".into(),
        '≈' => "$\\approx$".into(),
        '…' => "\\dots{}".into(),
        _ if c.is_control() => " ".into(),
        _ => c.into(),
    };
    text.chars().map(escaped).collect()
}

impl Run {
    pub(super) fn export(&mut self, export: &Export, work: &Work) -> Result<String> {
        match export {
            Export::Scenario => Ok(self.scenario(work)),
            Export::Csv => self.csv(work.step),
            Export::Latex => self.latex(work.step),
            Export::Answer(question) => Ok(match caught(self.answer(question, work.step))? {
                Ok((value, exact)) => {
                    format!("{{\"value\": {}, \"exact\": {exact}}}", quoted(&value))
                }
                Err(error) => format!("{{\"error\": {}}}", quoted(&error.sentences())),
            }),
        }
    }

    fn answer(&mut self, question: &str, step: usize) -> Result<(String, bool)> {
        let question = self.theory.question(question, ELSEWHERE)?;
        let timeline = self.timeline_for(&[&question], false, step)?;
        let state = timeline.state(step)?;
        Ok(in_full(&question, &timeline.engine.answer(&question, &state)?, &timeline.engine.theory))
    }

    /// The text, with the student's own steps and questions. What they replace stays as comments.
    fn scenario(&self, work: &Work) -> String {
        let comment =
            |text: &str| text.split('\n').map(|line| format!("# {line}\n")).collect::<String>();
        let mut text = self.source.clone();
        if let Some(branch) = &work.branch {
            let unused = self
                .script
                .get(branch.fork + 1)
                .map(|step| text.split_off(step[0].1.start as usize));
            text += "\n";
            for (step, frame) in branch.steps.iter().zip(&self.main.frames[branch.fork + 1..]) {
                text += &if frame.failure.is_some() {
                    comment(&format!("cannot be taken: {step}"))
                } else {
                    format!("{step}\n")
                };
            }
            text.extend(unused.map(|unused| {
                format!(
                    "\n# The rest of the script, which these steps replace:\n{}",
                    comment(unused.trim_end())
                )
            }));
        }
        let own = self.asked(work.branch.as_ref().map_or(usize::MAX - 1, |branch| branch.fork));
        for question in work.questions.iter().flatten().filter(|question| !own.contains(question)) {
            text += &if self.theory.question(question, 0).is_ok() {
                format!("\nask {question}\n")
            } else {
                format!("\n{}", comment(question))
            };
        }
        text
    }

    /// One row for each step and each cell in K. A fraction has two columns, or it would be read as a date.
    fn csv(&mut self, last: usize) -> Result<String> {
        let name = self
            .axis
            .map_or("world".into(), |slot| self.main.engine.slots.name(slot, &self.theory));
        let mut text = format!("step,action,{},bel,numerator,denominator\r\n", csv_text(&name));
        let mut rows = 0;
        for step in 0..=last {
            let worlds = self.main.state(step)?.belief.worlds.clone();
            let engine = &self.main.engine;
            rows += worlds.len();
            if rows > CSV_ROWS {
                return Err(Kind::Limit.at(
                    Span::default(),
                    &format!("The table would be over the limit of {CSV_ROWS} rows"),
                    "Export from an earlier step.",
                ));
            }
            let extent =
                self.axis.and_then(|slot| Some((slot, Extent::of(engine, &worlds, slot)?)));
            let bins = extent.map_or_else(
                || Bins::cards(engine, &[&worlds], Some(CSV_ROWS)),
                |(slot, extent)| Bins::along(slot, &extent, 2 * CSV_ROWS),
            );
            let action = csv_text(&self.path[step].1.label);
            for (bin, weight) in bins.tally(engine, &worlds).into_iter().enumerate() {
                let Some(weight) = weight else { continue };
                let place = match bins.ends(bin) {
                    Some((low, high)) if low == high => Some(low.plain())
                        .filter(|plain| !plain.contains(['/']))
                        .unwrap_or_else(|| low.decimal(12)),
                    _ => csv_text(&bins.describe(engine, bin)),
                };
                let bel = worlds.share(&weight);
                let fraction = bel.as_ref().filter(|bel| bel.is_exact()).map(|bel| {
                    if bel.is_integer() {
                        format!("{bel},1")
                    } else {
                        bel.to_string().replace(['/'], ",")
                    }
                });
                text += &format!(
                    "{step},{action},{place},{},{}\r\n",
                    bel.map_or(String::new(), |bel| bel.decimal(12)),
                    fraction.as_deref().unwrap_or(",")
                );
            }
        }
        Ok(text)
    }

    fn latex(&mut self, last: usize) -> Result<String> {
        let steps: Vec<usize> = ((last + 1).saturating_sub(LATEX_STEPS)..=last).collect();
        let bins = self.bins(&super::View::default(), LATEX_ROWS, &steps)?;
        let mut columns = Vec::new();
        for step in &steps {
            let worlds = self.main.state(*step)?.belief.worlds.clone();
            columns.push((worlds.total().is_zero(), bins.beliefs(&self.main.engine, &worlds)));
        }
        let cell = |has_no_bel: bool, bel: &Option<Number>| match bel
            .as_ref()
            .map(|bel| super::screen::words::number(bel, false))
        {
            None => "--".into(),
            Some(_) if has_no_bel => "undefined".into(),
            Some(text) => text.split_once('/').map_or_else(
                || latex_text(&text),
                |(top, bottom)| format!("$\\frac{{{top}}}{{{bottom}}}$"),
            ),
        };
        let row = |first: &str, cells: Vec<String>| {
            format!("{} & {} \\\\\n", latex_text(first), cells.join(" & "))
        };
        let name = self
            .axis
            .map_or("world".into(), |slot| self.main.engine.slots.name(slot, &self.theory));
        let mut text = format!(
            "% Bel at each step. A dash is outside K; 0 is in K with no weight.\n\\begin{{tabular}}{{l{}}}\n",
            "c".repeat(steps.len())
        );
        text += &format!(
            "\\multicolumn{{{}}}{{l}}{{{}}} \\\\\n\\hline\n",
            steps.len() + 1,
            latex_text(&self.theory.title)
        );
        text += &row(&name, steps.iter().map(|step| format!("$S_{{{step}}}$")).collect());
        text += &row("", steps.iter().map(|step| latex_text(&self.path[*step].1.label)).collect());
        text += "\\hline\n";
        for bin in
            (0..bins.len()).filter(|bin| columns.iter().any(|column| column.1[*bin].is_some()))
        {
            text += &row(
                &bins.label(&self.main.engine, bin),
                columns.iter().map(|column| cell(column.0, &column.1[bin])).collect(),
            );
        }
        Ok(text + "\\hline\n\\end{tabular}\n")
    }
}
