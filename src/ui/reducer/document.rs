//! Opening, editing and saving the scenario itself.

use super::*;

impl State {
    /// Keeps the text as a draft until it has run.
    pub(super) fn edit(&mut self, text: String) -> Reduced {
        self.work.draft = Some(text.clone());
        let mut request = self.request();
        (request.work.source, request.view.prediction) = (text, None);
        ask(request, Purpose::Show)
    }

    /// Replaces the scenario with the Model panel's, and replays the steps in it.
    pub(super) fn write_form(&mut self, may_overwrite: bool) -> Reduced {
        let source = self.form().source();
        self.flaw = source.clone().err();
        let is_precious =
            !self.is_generated && (self.lesson().is_none() || self.work.draft.is_some());
        self.wants_overwrite = source.is_ok() && is_precious && !may_overwrite;
        // The scenario stays, and what was typed is kept with it.
        let (Ok(source), false) = (source, self.wants_overwrite) else {
            return self.changed(&|_, _| {});
        };
        let mut request = self.request();
        request.work.source.clone_from(&source);
        request.view = View { tab: self.view.tab, decimals: self.view.decimals, ..View::default() };
        if self.is_generated {
            self.work.draft = Some(source);
            return ask(request, Purpose::Show);
        }
        // This is a new document, so the old one stays among the earlier work.
        let (mut steps, mut questions) = (Vec::new(), Vec::new());
        if let Some(screen) = self.screen.as_ref().filter(|_| self.fits_form()) {
            steps.extend(
                screen
                    .scripted_steps
                    .iter()
                    .chain(self.work.branch.iter().flat_map(|branch| &branch.steps))
                    .cloned(),
            );
            questions.extend(screen.asked.iter().map(|asked| asked.question.clone()));
        }
        let (branch, questions) = (Some(Branch { fork: 0, steps }), Some(questions));
        request.work = Work { branch, questions, draft: None, responses: vec![], ..request.work };
        ask(request, Purpose::Open)
    }

    pub(super) fn open_file(&mut self, name: &str, bytes: &[u8], target: &str) -> Reduced {
        let text = decode(bytes)
            .map_err(|error| format!("{name} cannot be opened. {}", error.sentences()))?;
        let is_sheet =
            [".csv", ".tsv"].iter().any(|ending| name.to_ascii_lowercase().ends_with(ending));
        match Field::all().find(|field| field.key() == target) {
            Some(field) => self.type_in(Input::Form(field), text),
            None if is_sheet || target == "readings" => {
                self.set_typed(Input::Readings, Some(text));
                self.apply(Action::TakeReadings)
            }
            None if text.trim().is_empty() => {
                Err(format!("{name} is empty. Choose a scenario file, which ends in .bhl."))
            }
            None => self
                .apply(Action::Open(Box::new(Work { seed: self.work.seed, ..Work::new(&text) }))),
        }
    }

    pub(super) fn download(&self, download: Download) -> Reduced {
        let mut request = self.request();
        match download {
            // Text that does not run is saved as it stands.
            Download::Scenario if self.work.draft.is_some() => {
                return Ok(Some(self.file("bhl", self.text().into())));
            }
            Download::Offline => {
                return Ok(Some(Effect::Tell(
                    "offline",
                    vec![self.file_name("html"), self.shared().to_link()],
                )));
            }
            Download::Scenario => request.export = Some(Export::Scenario),
            Download::Csv => request.export = Some(Export::Csv),
            Download::Latex => request.export = Some(Export::Latex),
            Download::Picture { whole, .. } => {
                request.view.tab = if whole { Tab::Figure } else { Tab::Axioms }
            }
        }
        ask(request, Purpose::Download(download))
    }

    pub(super) fn deliver(&self, download: Download, reply: Reply) -> Effect {
        let text = reply.exported.unwrap_or_default();
        match download {
            Download::Picture { whole, png } => self.file(
                if png { "png" } else { "svg" },
                crate::ui::chart::picture(&reply.screen, whole, !self.hides_robot),
            ),
            // The mark tells a spreadsheet that the file is UTF-8.
            Download::Csv => self.file("csv", format!("\u{feff}{text}")),
            Download::Latex => self.file("tex", text),
            _ => self.file("bhl", text),
        }
    }

    pub(super) fn file_name(&self, extension: &str) -> String {
        let title = self.screen.as_ref().map_or("", |screen| &screen.title).to_ascii_lowercase();
        let words: Vec<&str> = title
            .split(|c: char| !c.is_alphanumeric())
            .filter(|word| !word.is_empty() && word.len() < 30)
            .take(6)
            .collect();
        format!(
            "{}.{extension}",
            if words.is_empty() { "scenario".into() } else { words.join("-") }
        )
    }

    pub(super) fn file(&self, extension: &str, text: String) -> Effect {
        Effect::Tell("download", vec![self.file_name(extension), text])
    }

    /// The work as others should get it: without this student's answers.
    pub fn shared(&self) -> Work {
        Work { responses: vec![], ..self.work.clone() }
    }
}

impl Action {
    /// Opens a `lesson` by name, a `link`, or else scenario text. No name means the first lesson.
    pub fn open(kind: &str, text: &str, step: Option<usize>, seed: Option<&str>) -> Vec<Action> {
        let opened = match kind {
            "link" => Work::from_link(text),
            "lesson" if text.is_empty() => Ok(Work::new(LESSONS[0].source)),
            "lesson" => Lesson::find(text).map(|lesson| Work::new(lesson.source)),
            _ => Ok(Work::new(text)),
        };
        let (mut work, notice) = match opened {
            Ok(work) => (Work { step: step.unwrap_or(work.step), ..work }, None),
            Err(notice) => (
                Work::new(LESSONS[0].source),
                Some(Action::Set("notice".into(), notice + " The first lesson is shown instead.")),
            ),
        };
        work.seed = seed.filter(|seed| !seed.is_empty()).map(Work::seed_from).or(work.seed);
        [Action::Open(Box::new(work))].into_iter().chain(notice).collect()
    }
}
