//! Puts an assignment's size and rules into words.

use crate::files::{Assignment, Tally};

/// Such as "1 point" or "3 points".
pub fn counted(count: impl ToString, noun: &str) -> String {
    match count.to_string() {
        one if one == "1" => format!("1 {noun}"),
        many => format!("{many} {noun}s"),
    }
}

/// Such as "3 of 8 points".
pub fn points_so_far(tally: Tally) -> String {
    format!("{} of {}", tally.points, counted(tally.out_of, "point"))
}

/// Such as "3 parts, 8 questions, 10 points".
pub fn summary(assignment: &Assignment) -> String {
    let parts = counted(assignment.parts.len(), "part");
    let questions = counted(assignment.questions().count(), "question");
    if assignment.has_marks {
        format!("{parts}, {questions}, {}", counted(assignment.points(), "point"))
    } else {
        format!("{parts}, {questions}")
    }
}
