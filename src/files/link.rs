//! Work as a fragment of a URL.
//!
//! Version 1 is `v1=` and then base64url, without padding, of a zlib stream of UTF-8 text.
//! The text is a series of records, `KEY LENGTH:VALUE` and a line feed, with the length in bytes.
//! Unknown keys are skipped, so a later release can add some without a new version.

use super::form::{Field, Form};
use super::work::{Branch, Work};
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

/// The most bytes that a link may inflate to.
const MAX_LINK: usize = 3_000_000;
/// How hard to compress, from 0 to 10. More would hardly shorten a link.
const COMPRESSION_LEVEL: u8 = 6;
const DAMAGED: &str = "This link is cut short or damaged, as mail programs sometimes leave long \
                       ones. Ask for the whole link, or for the .bhl file.";
const TOO_NEW: &str =
    "This link was made by a newer Noisy Corridor. Open it there, or ask for the .bhl file.";

impl Work {
    /// Packs the work into a URL fragment, without the `#`.
    pub fn to_link(&self) -> String {
        let mut text = String::new();
        let mut record =
            |key: &str, value: &str| text.push_str(&format!("{key} {}:{value}\n", value.len()));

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

        let packed = compress_to_vec_zlib(text.as_bytes(), COMPRESSION_LEVEL);
        format!("v1={}", URL_SAFE_NO_PAD.encode(packed))
    }

    /// Whether a fragment looks like packed work, of this version or another.
    pub fn is_link(fragment: &str) -> bool {
        let mut start = fragment.trim_start_matches('#').chars();
        start.next() == Some('v') && start.next().is_some_and(|c| c.is_ascii_digit())
    }

    /// Reads a link's fragment. An instructor may have added `?seed=ID` at its end.
    pub fn from_link(fragment: &str) -> Result<Work, String> {
        let (packed, query) = fragment.split_once(['?', '&']).unwrap_or((fragment, ""));
        let work = Work::from_packed(packed)?;
        let seed = form_urlencoded::parse(query.as_bytes()).find(|(name, _)| name == "seed");
        let seed = seed.and_then(|(_, seed)| Work::seed_if_given(&seed));
        Ok(Work { seed: seed.or(work.seed), ..work })
    }

    /// Unpacks a fragment that has no query after it.
    fn from_packed(fragment: &str) -> Result<Work, String> {
        // Mail programs wrap long lines, escape the `=`, and take in the punctuation after a link.
        let mut fragment = fragment.trim_start_matches('#').replace("%3D", "=").replace("%3d", "=");
        for blank in ["%20", "%0A", "%0D", " ", "\n", "\r"] {
            fragment = fragment.replace(blank, "");
        }

        let (version, body) = fragment.split_once('=').ok_or(DAMAGED)?;
        if version != "v1" {
            return Err(TOO_NEW.into());
        }

        let body = body.trim_end_matches(['.', ',', ')', '>', '=', ';']);
        let packed = URL_SAFE_NO_PAD.decode(body).map_err(|_| DAMAGED)?;
        let inflated = decompress_to_vec_zlib_with_limit(&packed, MAX_LINK);
        let bytes = inflated.map_err(|error| match error.status {
            TINFLStatus::HasMoreOutput => format!(
                "This link unpacks to more than the limit of {MAX_LINK} bytes. Ask for the .bhl \
                 file."
            ),
            _ => DAMAGED.into(),
        })?;
        std::str::from_utf8(&bytes).ok().and_then(Work::from_records).ok_or(DAMAGED.into())
    }

    /// Parses the records of an unpacked link, or returns `None` if they are malformed.
    pub fn from_records(mut text: &str) -> Option<Work> {
        let mut work = Work::default();
        while !text.is_empty() {
            let (key, rest) = text.split_once(' ')?;
            let (length, rest) = rest.split_once(':')?;
            let (value, rest) = rest.split_at_checked(length.parse().ok()?)?;
            text = rest.strip_prefix('\n')?;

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
