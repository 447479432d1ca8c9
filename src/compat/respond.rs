//! `Session::respond`, the released way to step through a scenario from Rust.

use super::screen::Screen;
use crate::files::{Branch, Work};
use crate::run::{caught, to_json};
use crate::session::{CachedRun, Export, ExportFormat, Refusal, Request, Session};
use crate::syntax::Result;
use crate::views::StageSelection;
use crate::views::shared::ViewOptions;
use borsh::{BorshDeserialize, BorshSerialize};
use std::collections::BTreeMap;

/// The work as it now stands, and what it looks like.
#[derive(Clone, Debug, BorshSerialize, BorshDeserialize)]
pub struct Reply {
    pub work: Work,
    pub screen: Screen,
    pub refusal: Option<Refusal>,
    /// The branch that the attempt cut short.
    pub left: Option<Branch>,
    pub exported: Option<String>,
}

impl Session {
    /// Takes the request's steps, and describes the step that is then in view.
    ///
    /// An error means that the scenario cannot start, or that the watcher stopped the work.
    pub fn respond(&mut self, request: &Request) -> Result<Reply> {
        self.with_cached_run(&request.work, |cached_run| {
            let applied = cached_run.apply(request)?;
            let (inputs, replays) = cached_run.view_inputs(&applied.work, &applied.options)?;
            let screen = Screen::new(&inputs, &mut replays.ask)?;
            let exported = request
                .export
                .as_ref()
                .map(|wanted| export(cached_run, wanted, &applied.work, &request.view))
                .transpose()?;
            Ok(Reply {
                work: applied.work,
                screen,
                refusal: applied.refusal,
                left: applied.left,
                exported,
            })
        })
    }
}

fn export(
    cached_run: &mut CachedRun,
    export: &Export,
    work: &Work,
    options: &ViewOptions,
) -> Result<String> {
    let format = match export {
        Export::Scenario => ExportFormat::Scenario,
        Export::Csv => ExportFormat::Csv,
        Export::Latex => ExportFormat::Latex,
        Export::Answer(question) => {
            return Ok(match caught(cached_run.answer(question, work.step))? {
                Ok(answer) => to_json(&answer),
                Err(error) => to_json(&BTreeMap::from([("error", error.sentences())])),
            });
        }
    };
    cached_run.file(format, work, options, StageSelection::default())
}
