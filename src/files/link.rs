//! Work as a fragment of a URL. `records.rs` has the packing.

use super::form::{Field, Form};
use super::records::{self, DAMAGED, RecordWriter};
use super::work::{Branch, Work};

impl Work {
    /// Packs the work into a URL fragment, without the `#`.
    pub fn to_link(&self) -> String {
        let mut writer = RecordWriter::default();
        let mut record = |key: &str, value: &str| writer.add(key, value);

        record("source", &self.source);
        record("at", &self.step.to_string());
        if let Some(draft) = &self.draft {
            record("draft", draft);
        }
        if let Some(seed) = self.seed {
            record("seed", &seed.to_string());
        }
        if let Some(branch) = &self.branch {
            record("fork", &branch.fork.to_string());
            branch.steps.iter().for_each(|step| record("step", step));
        }
        if let Some(questions) = &self.questions {
            record("questions", "");
            questions.iter().for_each(|question| record("ask", question));
        }
        self.responses.iter().for_each(|response| record("response", response));
        if let Some(form) = &self.form {
            Field::all()
                .for_each(|field| record(&format!("form.{}", field.key()), form.get(field)));
        }
        writer.pack()
    }

    /// Whether a fragment looks like packed work, of this version or another.
    pub fn is_link(fragment: &str) -> bool {
        let mut start = fragment.trim_start_matches('#').chars();
        start.next() == Some('v') && start.next().is_some_and(|c| c.is_ascii_digit())
    }

    /// Reads a link's fragment. An instructor may have added `?seed=ID` at its end.
    pub fn from_link(fragment: &str) -> Result<Work, String> {
        let work = Work::from_records(&records::unpack(fragment)?).ok_or(DAMAGED)?;
        let query = fragment.split_once(['?', '&']).map_or("", |(_, query)| query);
        let seed = form_urlencoded::parse(query.as_bytes()).find(|(name, _)| name == "seed");
        let seed = seed.and_then(|(_, seed)| Work::seed_if_given(&seed));
        Ok(Work { seed: seed.or(work.seed), ..work })
    }

    /// Parses the records of an unpacked link, or returns `None` if they are malformed.
    pub fn from_records(text: &str) -> Option<Work> {
        let mut work = Work::default();
        for (key, value) in records::parse(text)? {
            let count = || {
                value
                    .parse::<u32>()
                    .ok()
                    .filter(|count| *count < 1 << 30)
                    .map(|count| count as usize)
            };
            match key {
                "source" => work.source = value.into(),
                "draft" => work.draft = Some(value.into()),
                "at" => work.step = count()?,
                "seed" => work.seed = Some(value.parse().ok()?),
                "fork" => work.branch = Some(Branch { fork: count()?, steps: vec![] }),
                "step" => work.branch.as_mut()?.steps.push(value.into()),
                "questions" => work.questions = Some(vec![]),
                "ask" => work.questions.as_mut()?.push(value.into()),
                "response" => work.responses.push(value.into()),
                _ => {
                    if let Some(field) =
                        Field::all().find(|field| key.strip_prefix("form.") == Some(field.key()))
                    {
                        work.form.get_or_insert_with(Form::default).set(field, value);
                    }
                }
            }
        }
        Some(work)
    }
}
