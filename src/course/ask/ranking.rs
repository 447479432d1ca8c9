//! Finds the candidates whose words are nearest to what the student has typed.
//!
//! A candidate gains points for each typed word that it has. It loses points for each of its
//! *requirements* that the student has not mentioned. So "broken" finds "vase broken", and only
//! "both broken" prefers "vase broken and glass broken".

use super::candidates::{Candidate, candidates, starters};
use super::vocabulary::{OfferedQuestion, Vocabulary};
use super::words::{Word, words};
use itertools::Itertools;
use std::cmp::Reverse;

const MOST_OFFERS: usize = 4;
/// Only this many of the typed words are read.
const MOST_WORDS: usize = 40;
const POINTS_FOR_A_WORD: i32 = 10;
const POINTS_FOR_A_FILLER: i32 = 2;

struct RankedQuestion {
    question: OfferedQuestion,
    points: i32,
    /// Whether the candidate has every typed word that is not a filler.
    has_every_word: bool,
}

impl Candidate {
    /// Scores the candidate. There is no score if it has only fillers in common with `typed`.
    fn rank(self, typed: &[Word], is_unfinished: bool) -> Option<RankedQuestion> {
        let label = words(&self.question.label);
        let own = || self.keywords.words().chain(&label);
        let mut points = -self.keywords.penalty(typed);
        let mut found = 0;
        let mut missed = 0;

        for (place, word) in typed.iter().enumerate() {
            let may_grow = is_unfinished && place + 1 == typed.len() && !word.is_number;
            let is_start_of =
                |own: &Word| may_grow && word.stem.len() >= 3 && own.stem.starts_with(&word.stem);
            let is_repeat = typed[..place].contains(word);
            let is_found = own().any(|own| word.resembles(own) || is_start_of(own));
            match (is_found, word.is_filler) {
                _ if is_repeat => {}
                (true, true) => points += POINTS_FOR_A_FILLER,
                (false, true) => {}
                (true, false) => {
                    points += POINTS_FOR_A_WORD;
                    found += 1;
                }
                (false, false) => missed += 1,
            }
        }
        (found > 0 && points > 0).then_some(RankedQuestion {
            question: self.question,
            points,
            has_every_word: missed == 0,
        })
    }
}

fn ranked(text: &str, vocabulary: &Vocabulary) -> Vec<RankedQuestion> {
    let agent = words(&vocabulary.agent);
    let mut typed = words(text);
    typed.truncate(MOST_WORDS);
    for word in &mut typed {
        word.is_filler |= agent.contains(word);
    }

    let is_unfinished = text.ends_with(char::is_alphabetic);
    let is_as_typed =
        |ranked: &RankedQuestion| ranked.question.label.eq_ignore_ascii_case(text.trim());
    candidates(&typed, vocabulary)
        .into_iter()
        .filter_map(|candidate| candidate.rank(&typed, is_unfinished))
        .sorted_by_key(|ranked| Reverse((is_as_typed(ranked), ranked.points)))
        .unique_by(|ranked| ranked.question.source.clone())
        .take(MOST_OFFERS)
        .collect()
}

/// How well the first offer fits what the student has typed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fit {
    /// It leaves out none of the student's words.
    Same,
    Near,
    /// No question is near, so the offers are only a few to start from.
    None,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Offers {
    /// The nearest comes first.
    pub questions: Vec<OfferedQuestion>,
    pub fit: Fit,
}

/// The few questions that are nearest to `text`.
pub fn offers(text: &str, vocabulary: &Vocabulary) -> Offers {
    let ranked = if text.is_empty() { vec![] } else { ranked(text, vocabulary) };
    let Some(first) = ranked.first() else {
        return Offers { questions: starters(vocabulary), fit: Fit::None };
    };
    Offers {
        fit: if first.has_every_word { Fit::Same } else { Fit::Near },
        questions: ranked.into_iter().map(|ranked| ranked.question).collect(),
    }
}
