//! Counts a class's wrong answers to one question.

use crate::course::WrongAnswer;
use crate::run::words::clipped;
use borsh::{BorshDeserialize, BorshSerialize};
use indexmap::IndexMap;
use itertools::Itertools;
use std::cmp::Reverse;

/// How many mistakes are listed for a question, and how many answers for a mistake.
const MOST_LISTED: usize = 3;
const MAX_ANSWER_CHARS: usize = 80;

/// A way in which some students went wrong, on any of their tries.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct CommonMistake {
    pub students: usize,
    /// The commonest answers that it led to. They differ if the students had different numbers.
    pub answers: Vec<String>,
    /// The feedback that names the mistake. It is empty if the mistake was not recognised.
    pub name: String,
}

/// The commonest mistakes, given each student's wrong answers. Answers with the same named mistake
/// are counted together, and any others only if they are the same.
pub fn common_mistakes<'a>(class: impl Iterator<Item = &'a [WrongAnswer]>) -> Vec<CommonMistake> {
    let group_of = |wrong: &'a WrongAnswer| {
        if wrong.mistake.is_empty() { &wrong.text } else { &wrong.mistake }
    };
    let once_a_student =
        class.flat_map(|answers| answers.iter().unique_by(move |wrong| group_of(wrong)));

    let summary = |group: Vec<&'a WrongAnswer>| CommonMistake {
        students: group.len(),
        name: group[0].mistake.clone(),
        answers: largest_groups(group, |wrong| &wrong.text)
            .map(|same| clipped(&same[0].text, MAX_ANSWER_CHARS))
            .collect(),
    };
    largest_groups(once_a_student, group_of).map(summary).collect()
}

/// Groups answers by a key, and gives the largest groups. A tie goes to the group that came first.
fn largest_groups<'a>(
    answers: impl IntoIterator<Item = &'a WrongAnswer>,
    key: impl Fn(&'a WrongAnswer) -> &'a String,
) -> impl Iterator<Item = Vec<&'a WrongAnswer>> {
    let mut groups: IndexMap<&String, Vec<&WrongAnswer>> = IndexMap::new();
    for answer in answers {
        groups.entry(key(answer)).or_default().push(answer);
    }
    groups.into_values().sorted_by_key(|group| Reverse(group.len())).take(MOST_LISTED)
}

impl CommonMistake {
    /// Such as: 3 answered “1/2”. A 4 is not over 4.
    pub fn sentences(&self) -> String {
        let answers = self.answers.iter().map(|answer| format!("“{answer}”")).join(" or ");
        format!("{} answered {answers}. {}", self.students, self.name).trim_end().into()
    }
}
