//! Cuts text into words that can be compared, whatever their case or ending.

use crate::number::Number;

/// Words that say little about what is being asked.
const FILLERS: &str = "a an the is are was were be been being am it its that this these those of to in on \
    at do does did what how which there here i me we you my now still robot agent has have had for \
    about with will would get got so just please tell and by as from then than even though but ever \
    any currently meaning exactly right away s";

/// Words that are compared as the first of their group.
const SYNONYMS: &[&str] = &[
    "bel belief beliefs believe believes believed believing think thinks",
    "know knows known knowing knowledge knew",
    "chance chances probability probabilities probable odds",
    "differ differs difference differences different versus vs",
    "not never no cannot",
    "read reads reading readings measurement measurements",
    "broken break breaks broke",
    "0 zero",
    "high higher highest tall taller tallest",
];

/// No number in a question is longer than this.
const LONGEST_NUMBER: usize = 12;

#[derive(Clone, Debug, PartialEq)]
pub struct Word {
    /// The word in small letters, without its ending.
    pub stem: String,
    pub is_filler: bool,
    pub is_number: bool,
}

impl Word {
    fn new(written: &str) -> Word {
        let is_in = |group: &&&str| group.split(' ').any(|word| word == written);
        let word = SYNONYMS
            .iter()
            .find(is_in)
            .and_then(|group| group.split(' ').next())
            .unwrap_or(written);
        let is_number = word.len() <= LONGEST_NUMBER
            && !word.contains(char::is_alphabetic)
            && Number::from_field(word).is_ok();
        Word {
            stem: if is_number { word } else { stem(word) }.into(),
            is_filler: FILLERS.split(' ').any(|filler| filler == written),
            is_number,
        }
    }

    /// Whether a student who typed this word may have meant `other`. It allows for a short ending
    /// and for a slip of one letter.
    pub fn resembles(&self, other: &Word) -> bool {
        let (typed, meant) = (self.stem.as_str(), other.stem.as_str());
        let shorter = typed.len().min(meant.len());
        let extra = typed.len().abs_diff(meant.len());
        if typed == meant || self.is_number || other.is_number || shorter < 4 || extra > 2 {
            return typed == meant;
        }
        typed.starts_with(meant)
            || meant.starts_with(typed)
            || (shorter >= 5 && strsim::osa_distance(typed, meant) <= 1)
    }
}

fn stem(word: &str) -> &str {
    let without = |ending: &&str| word.strip_suffix(ending).filter(|rest| rest.len() >= 3);
    let is_plural = !word.ends_with("ss");
    let endings = ["ing", "ed", "es", "e", "s"];
    endings.iter().filter(|ending| is_plural || **ending != "s").find_map(without).unwrap_or(word)
}

/// The words of a text. A number keeps its sign, point or slash, and "S3" is "s" and "3".
pub fn words(text: &str) -> Vec<Word> {
    let text = text.to_lowercase().replace('’', "'").replace('−', "-");
    let text = text.replace("can't", "cannot").replace("won't", "will not");
    let characters: Vec<char> = text.replace("n't", " not").replace("'s", "").chars().collect();

    let mut spaced = String::new();
    for (place, &character) in characters.iter().enumerate() {
        let before = place.checked_sub(1).map_or(' ', |before| characters[before]);
        let is_before_digit = characters.get(place + 1).is_some_and(char::is_ascii_digit);
        let is_kept = match character {
            '-' => is_before_digit && !before.is_alphanumeric(),
            '.' | '/' => is_before_digit && before.is_ascii_digit(),
            _ => character.is_alphanumeric() || SIGNS.contains(character),
        };
        let starts_word = SIGNS.contains(character)
            || SIGNS.contains(before)
            || (character.is_ascii_digit() && before.is_alphabetic());
        if character == '-' && is_before_digit && before.is_ascii_digit() {
            spaced.push_str(" to");
        } else if starts_word {
            spaced.push(' ');
        }
        spaced.push(if is_kept { character } else { ' ' });
    }
    let mut written: Vec<&str> = spaced.split_whitespace().collect();
    // "What does it mean?" does not ask for an average.
    if let ["what", "does" | "do", .., last @ "mean"] = &mut written[..] {
        *last = "meaning";
    }
    written.into_iter().map(Word::new).collect()
}

/// The signs that a student may ask the meaning of. Each is a word by itself.
const SIGNS: &str = "≡⊃∧∨¬∃∀′″✕≈";

#[cfg(test)]
mod tests {
    use super::*;

    fn stems(text: &str) -> String {
        words(text).into_iter().map(|word| word.stem).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn numbers_keep_their_signs_and_points_but_not_a_dash_or_a_full_stop() {
        assert_eq!(stems("−2, 2.5, 1/8, 9-11, S3, 10."), "-2 2.5 1/8 9 to 11 s 3 10");
    }

    #[test]
    fn endings_and_contractions_are_dropped() {
        assert_eq!(
            stems("Listening listens; moved, move; Poss isn't"),
            "listen listen mov mov poss is not"
        );
    }
}
