//! Reads sets of numbers as people type them: `8..12`, `1, 4 to 6` or `9-12`.
//!
//! A *stretch* is one item of such a set: a range with both ends included, or a single number.

use crate::number::Number;

/// The most numbers in a typed set.
const MOST_MEMBERS: usize = 100_000;
/// The word that replaces `..`, `to` or a dash between the two ends of a stretch.
const TO: &str = "~";

/// Splits `text` into words, with [`TO`] between the two ends of each stretch.
fn words(text: &str) -> Vec<String> {
    let mut plain = text.to_ascii_lowercase().replace(['{', '}', '[', ']'], " ");
    plain = plain.replace(" and ", " ").replace("...", "..");
    for joint in ["..", "…", " to ", " - ", " – "] {
        plain = plain.replace(joint, &format!(" {TO} "));
    }

    // A dash straight after a digit joins two ends. Elsewhere it is a minus.
    let mut spaced = String::new();
    for c in plain.chars() {
        if matches!(c, '-' | '–') && spaced.ends_with(|last: char| last.is_ascii_digit()) {
            spaced += &format!(" {TO} ");
        } else {
            spaced.push(c);
        }
    }

    let has_decimal_commas = spaced.contains(';');
    let separates = |c: char| c.is_whitespace() || c == ';' || (c == ',' && !has_decimal_commas);
    spaced.split(separates).filter(|word| !word.is_empty()).map(String::from).collect()
}

/// Parses `text` into the first and last number of each stretch. An error is a message for whoever
/// typed it.
pub fn stretches(text: &str) -> Result<Vec<(Number, Number)>, String> {
    let mut words = words(text).into_iter().peekable();
    let mut stretches = Vec::new();
    while let Some(word) = words.next() {
        let first = Number::from_field(&word)?;
        let last = match words.next_if_eq(TO) {
            Some(_) => Number::from_field(&words.next().unwrap_or_default())?,
            None => first.clone(),
        };
        if last < first {
            let first = first.plain();
            let last = last.plain();
            return Err(format!("{first} to {last} runs backwards. Put the smaller number first."));
        }
        stretches.push((first, last));
    }
    Ok(stretches)
}

/// Lists the numbers met by going along each stretch from its first in steps of `step`, sorted and
/// without repeats.
pub fn members(stretches: &[(Number, Number)], step: &Number) -> Result<Vec<Number>, String> {
    let all = stretches.iter().flat_map(|(first, last)| {
        std::iter::successors(Some(first.clone()), |at| Some(at + step))
            .take_while(move |at| at <= last)
    });
    let mut members: Vec<Number> = all.take(MOST_MEMBERS + 1).collect();
    if members.len() > MOST_MEMBERS {
        return Err(format!("This is over the limit of {MOST_MEMBERS} cells. Use fewer."));
    }

    members.sort();
    members.dedup();
    Ok(members)
}
