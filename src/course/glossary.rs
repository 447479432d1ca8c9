//! The terms of the paper, from `static/glossary.txt`.

use itertools::Itertools;
use std::ops::Range;
use std::sync::LazyLock;

pub struct GlossaryEntry {
    /// The ways to write the term. The first is its name.
    pub forms: Vec<&'static str>,
    pub meaning: String,
}

/// Every entry. In the file, an unindented line lists a term's forms, and the indented lines below
/// it give the meaning.
pub static GLOSSARY: LazyLock<Vec<GlossaryEntry>> = LazyLock::new(|| {
    let mut all: Vec<GlossaryEntry> = Vec::new();
    for line in include_str!("../../static/glossary.txt").lines() {
        match (line.strip_prefix(' '), all.last_mut()) {
            (Some(more), Some(last)) => {
                last.meaning = format!("{} {}", last.meaning, more.trim()).trim().into()
            }
            _ if line.is_empty() || line.starts_with('#') => {}
            _ => all
                .push(GlossaryEntry { forms: line.split("; ").collect(), meaning: String::new() }),
        }
    }
    all
});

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

/// The index of the term that a question such as "What is a situation?" asks to have explained.
pub fn term_asked_for(question: &str) -> Option<usize> {
    const OPENINGS: [&str; 4] = ["what", "what's", "define", "explain"];
    const FILLERS: [&str; 8] = ["is", "are", "does", "do", "a", "an", "mean", "for"];

    let question = question.trim().trim_end_matches(['?', '.']).to_lowercase();
    let mut words = question.split_whitespace();
    words.next().filter(|first| OPENINGS.contains(first))?;
    let term = words.filter(|word| !FILLERS.contains(word)).join(" ");
    GLOSSARY.iter().position(|entry| entry.forms.iter().any(|form| form.to_lowercase() == term))
}
