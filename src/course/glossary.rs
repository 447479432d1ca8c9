//! The terms of the paper, and the answers to common questions about them.

use std::ops::Range;
use std::sync::LazyLock;

pub struct GlossaryEntry {
    /// The ways to write the term. The first is its name.
    pub forms: Vec<&'static str>,
    pub meaning: String,
}

pub static GLOSSARY: LazyLock<Vec<GlossaryEntry>> =
    LazyLock::new(|| entries(include_str!("../../static/glossary.txt")));

/// Questions that students often ask. An entry's forms are ways to put its question.
pub static COMMON_QUESTIONS: LazyLock<Vec<GlossaryEntry>> =
    LazyLock::new(|| entries(include_str!("../../static/common-questions.txt")));

/// Reads a file of entries. Unindented lines list an entry's forms, and the indented lines below
/// them give its meaning.
fn entries(file: &'static str) -> Vec<GlossaryEntry> {
    let mut all: Vec<GlossaryEntry> = Vec::new();
    for line in file.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        match (line.strip_prefix(' '), all.last_mut()) {
            (Some(more), Some(last)) => {
                last.meaning = format!("{} {}", last.meaning, more.trim()).trim().into()
            }
            (None, Some(last)) if last.meaning.is_empty() => last.forms.extend(line.split("; ")),
            _ => all
                .push(GlossaryEntry { forms: line.split("; ").collect(), meaning: String::new() }),
        }
    }
    all
}

/// The length of `form`, if `text` starts with it as a whole word or words. A form that starts with
/// a small letter matches in any case.
fn match_length(text: &str, form: &str) -> Option<usize> {
    let (start, rest) = text.split_at_checked(form.len())?;
    let is_same =
        start == form || (form.starts_with(char::is_lowercase) && start.eq_ignore_ascii_case(form));
    (is_same && !rest.starts_with(|next: char| next.is_alphanumeric() || next == '_'))
        .then_some(form.len())
}

/// Finds the glossary's terms in `text`, each as a byte range and an index into [`GLOSSARY`]. Where
/// several forms match, the longest wins.
pub fn terms_in(text: &str) -> Vec<(Range<usize>, usize)> {
    let mut all = Vec::new();
    let mut previous = ' ';
    let mut matched_until = 0;

    for (at, first) in text.char_indices() {
        let starts_word = at >= matched_until
            && first.is_alphabetic()
            && !previous.is_alphanumeric()
            && !"_-".contains(previous);
        previous = first;
        if !starts_word {
            continue;
        }

        let forms = GLOSSARY
            .iter()
            .enumerate()
            .flat_map(|(term, entry)| entry.forms.iter().map(move |form| (form, term)));
        let matches =
            forms.filter_map(|(form, term)| Some((match_length(&text[at..], form)?, term)));
        if let Some((length, term)) = matches.max() {
            all.push((at..at + length, term));
            matched_until = at + length;
        }
    }
    all
}
