//! Compares people's names, which are typed in many ways.

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// The words of a name in lower case, without accents or punctuation.
fn words(name: &str) -> Vec<String> {
    let plain: String =
        name.nfkd().filter(|c| !is_combining_mark(*c) && !"'’.".contains(*c)).collect();
    let plain = plain.to_lowercase();
    plain
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(String::from)
        .collect()
}

/// A text that is the same for "Zoë Ng", "zoe ng" and "Ng, Zoë".
pub fn name_key(name: &str) -> String {
    words(name).into_iter().sorted().join(" ")
}

/// A text that puts names in alphabetical order, as they were typed.
pub fn sort_key(name: &str) -> String {
    words(name).join(" ")
}

/// A text that is the same for "S1001" and "s1001". It is also the same for "007" and "7", since a
/// spreadsheet drops leading zeros.
pub fn id_key(id: &str) -> String {
    let id = id.trim().to_lowercase();
    id.parse::<u128>().map_or(id, |number| number.to_string())
}
