//! The terms of the paper, from `static/glossary.txt`.

use itertools::Itertools;
use std::ops::Range;
use std::sync::LazyLock;

pub struct GlossaryEntry {
    /// The ways to write it. The first is its name.
    pub forms: Vec<&'static str>,
    pub meaning: String,
}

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

/// The length of `form`, if the text starts with it as a whole word or words. A form in small
/// letters may start with a capital.
fn starts_with(text: &str, form: &str) -> Option<usize> {
    let (start, rest) = text.split_at_checked(form.len())?;
    let is_same =
        start == form || (form.starts_with(char::is_lowercase) && start.eq_ignore_ascii_case(form));
    (is_same && !rest.starts_with(|next: char| next.is_alphanumeric() || next == '_'))
        .then_some(form.len())
}

/// Each term in a text: where it stands, and its place in the glossary. The longest form wins.
pub fn terms_in(text: &str) -> Vec<(Range<usize>, usize)> {
    let (mut all, mut before, mut done) = (Vec::new(), ' ', 0);
    for (at, first) in text.char_indices() {
        let starts_word = at >= done
            && first.is_alphabetic()
            && !before.is_alphanumeric()
            && !"_-".contains(before);
        before = first;
        if !starts_word {
            continue;
        }
        let forms = GLOSSARY
            .iter()
            .enumerate()
            .flat_map(|(term, gloss)| gloss.forms.iter().map(move |form| (form, term)));
        if let Some((length, term)) =
            forms.filter_map(|(form, term)| Some((starts_with(&text[at..], form)?, term))).max()
        {
            all.push((at..at + length, term));
            done = at + length;
        }
    }
    all
}

/// The term whose meaning a question asks for, as "What is a situation?" does.
pub fn term_asked_for(question: &str) -> Option<usize> {
    const OPENINGS: [&str; 4] = ["what", "what's", "define", "explain"];
    const FILLERS: [&str; 8] = ["is", "are", "does", "do", "a", "an", "mean", "for"];
    let question = question.trim().trim_end_matches(['?', '.']).to_lowercase();
    let mut words = question.split_whitespace();
    words.next().filter(|first| OPENINGS.contains(first))?;
    let term = words.filter(|word| !FILLERS.contains(word)).join(" ");
    GLOSSARY.iter().position(|gloss| gloss.forms.iter().any(|form| form.to_lowercase() == term))
}
