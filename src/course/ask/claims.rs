//! Writes the claims and the moments that a typed question may be about.

use super::keywords::Keywords;
use super::vocabulary::{Fact, Quantity, QuantityKind, Vocabulary};
use super::words::{Word, words};
use crate::number::Number;
use itertools::Itertools;

/// Only this many typed numbers, and this many mentioned facts, are combined.
const MOST_COMBINED: usize = 3;
/// The most facts that "both" or "any" joins.
const MOST_JOINED: usize = 4;

/// Something that may be true or false, in words and as a formula.
#[derive(Clone)]
pub struct Claim {
    pub words: String,
    pub formula: String,
    pub keywords: Keywords,
    /// The quantity that it compares, if it is a comparison.
    pub quantity: Option<String>,
}

/// An earlier moment that the student has named.
pub struct Moment {
    /// Such as "on day 3" or "at the start".
    pub phrase: String,
    /// How many actions had been done by then.
    pub time: usize,
    pub keywords: Keywords,
}

/// Splits the typed numbers into one that names a moment, if any does, and those that are values.
pub fn moment_and_values<'a>(
    typed: &'a [Word],
    vocabulary: &Vocabulary,
) -> (Option<Moment>, Vec<&'a str>) {
    let mut moment = None;
    let mut values = Vec::new();
    for (place, word) in typed.iter().enumerate().filter(|(_, word)| word.is_number) {
        let before = place.checked_sub(1).map(|before| &typed[before]);
        let is_after = |nouns: &str| {
            before.is_some_and(|before| words(nouns).iter().any(|noun| noun.stem == before.stem))
        };
        let number = word.stem.parse::<usize>().ok();
        match &vocabulary.moment {
            Some(noun) if is_after(noun) => {
                moment = number.and_then(|time| numbered_moment(vocabulary, noun, time))
            }
            _ if is_after("step s") => {
                moment = number.and_then(|step| end_of_step(vocabulary, step))
            }
            _ => values.push(word.stem.as_str()),
        }
    }
    let values = values.into_iter().unique().take(MOST_COMBINED).collect();
    (moment.or_else(|| unnumbered_moment(typed, vocabulary)), values)
}

fn numbered_moment(vocabulary: &Vocabulary, noun: &str, time: usize) -> Option<Moment> {
    let has_come = time <= *vocabulary.actions_by_step.last()?;
    has_come.then(|| Moment {
        phrase: format!("on {noun} {time}"),
        time,
        keywords: Keywords::default(),
    })
}

fn end_of_step(vocabulary: &Vocabulary, step: usize) -> Option<Moment> {
    let time = *vocabulary.actions_by_step.get(step)?;
    Some(Moment {
        phrase: format!("at step {step}"),
        time,
        keywords: Keywords::default().optional("s after"),
    })
}

/// The start, or the step before this one, if the student speaks of either.
fn unnumbered_moment(typed: &[Word], vocabulary: &Vocabulary) -> Option<Moment> {
    let previous = vocabulary.actions_by_step.len().checked_sub(2)?;
    let start = Keywords::default().one_of("start begin began beginning initially originally", 1);
    let earlier = Keywords::default().one_of("before previous previously yesterday earlier ago", 1);
    if start.penalty(typed) == 0 {
        return Some(Moment { phrase: "at the start".into(), time: 0, keywords: start });
    }
    let moment = end_of_step(vocabulary, previous).filter(|_| earlier.penalty(typed) == 0)?;
    Some(Moment { keywords: earlier, ..moment })
}

/// The words that name a quantity. Those of the only quantity may be left out.
pub fn quantity_keywords(quantity: &Quantity, vocabulary: &Vocabulary) -> Keywords {
    let place =
        if quantity.is_place { "where position cell location place square tile bar" } else { "" };
    let is_obvious = quantity.is_place || vocabulary.quantities.len() == 1;
    let names = format!("{} {} {place}", quantity.noun, quantity.formula);
    Keywords::default().one_of(&names, if is_obvious { 0 } else { 4 })
}

/// The scenario's facts, and the comparisons of its quantities with the typed `values`.
pub fn simple_claims(values: &[&str], vocabulary: &Vocabulary) -> Vec<Claim> {
    let mut all: Vec<Claim> = vocabulary.facts.iter().map(stated).collect();
    for quantity in &vocabulary.quantities {
        let named = quantity_keywords(quantity, vocabulary);
        let about = comparisons(quantity, values).into_iter();
        all.extend(about.map(|claim| Claim { keywords: claim.keywords.and(&named), ..claim }));
    }
    all
}

/// The `simple` claims, and those that "and", "or" and "not" make of them.
pub fn all_claims(simple: &[Claim], typed: &[Word], vocabulary: &Vocabulary) -> Vec<Claim> {
    let mut all = simple.to_vec();
    let mentioned = mentioned(simple, typed);
    all.extend(mentioned.iter().tuple_combinations().flat_map(|(one, other)| {
        [joined(&[one, other], "and", "and both"), joined(&[one, other], "or", "or either")]
    }));
    all.extend(families(&vocabulary.facts));

    if typed.iter().any(|word| word.stem == "not") {
        let negations: Vec<Claim> =
            all.iter().map(|claim| negated(claim, &vocabulary.facts)).collect();
        all.extend(negations);
    }
    all
}

/// The first few claims all of whose words the student has typed, in the order of typing. No two
/// compare the same quantity.
pub fn mentioned(claims: &[Claim], typed: &[Word]) -> Vec<Claim> {
    let first_mention = |claim: &&Claim| {
        let own = words(&claim.words);
        typed.iter().position(|word| !word.is_filler && own.iter().any(|own| word.resembles(own)))
    };
    claims
        .iter()
        .filter(|claim| claim.keywords.penalty(typed) == 0)
        .unique_by(|claim| claim.quantity.as_ref().unwrap_or(&claim.formula))
        .take(MOST_COMBINED)
        .sorted_by_key(first_mention)
        .cloned()
        .collect()
}

fn stated(fact: &Fact) -> Claim {
    let keywords = Keywords::default().each_of(&fact.words, 3);
    Claim { words: fact.words.clone(), formula: fact.formula.clone(), keywords, quantity: None }
}

/// The claims that compare a quantity with the typed numbers.
fn comparisons(quantity: &Quantity, numbers: &[&str]) -> Vec<Claim> {
    let Quantity { noun, formula, kind, is_whole, .. } = quantity;
    // A student who types a fraction is more likely to be quoting a Bel than naming a cell.
    let is_value = |number: &&str| !(number.contains('/') || *is_whole && number.contains('.'));
    let values = &numbers.iter().copied().filter(is_value).collect::<Vec<_>>()[..];
    let claim = |words: String, comparison: String, cues: &str| {
        let keywords = Keywords::default().one_of(cues, if cues.is_empty() { 0 } else { 14 });
        Claim {
            words: format!("{noun} {words}"),
            formula: comparison,
            keywords,
            quantity: Some(formula.clone()),
        }
    };
    let mut all = Vec::new();
    match (kind, values) {
        (QuantityKind::Square, [x, y, ..]) => {
            return vec![claim(format!("({x}, {y})"), format!("{formula} = [{x}, {y}]"), "")];
        }
        (QuantityKind::Square | QuantityKind::Member, _) => return all,
        (_, [one, other, ..]) => {
            let value = |text: &str| Number::from_field(text).ok();
            let (low, high) = if value(one) <= value(other) { (one, other) } else { (other, one) };
            let mut between =
                claim(format!("{low} to {high}"), format!("{formula} in [{low}, {high}]"), "");
            between.keywords =
                between.keywords.one_of("between to through range", 24).optional("and from");
            all.push(between);
        }
        _ => {}
    }

    for value in values {
        if *kind == QuantityKind::Number {
            all.push(claim(value.to_string(), format!("{formula} = {value}"), ""));
        }
        all.extend([
            claim(
                format!("over {value}"),
                format!("{formula} > {value}"),
                "over above past beyond greater more higher",
            ),
            claim(
                format!("under {value}"),
                format!("{formula} < {value}"),
                "under below less lower smaller left",
            ),
            claim(format!("at least {value}"), format!("{formula} >= {value}"), "least"),
            claim(format!("at most {value}"), format!("{formula} <= {value}"), "most"),
        ]);
    }
    if *kind == QuantityKind::Number && values.len() > 1 {
        let members = values.join(", ");
        all.push(claim(values.join(" or "), format!("{formula} in {{{members}}}"), "or either"));
    }
    all
}

/// Joins claims with "and" or with "or". The student should have typed one of the `cues`.
fn joined(claims: &[&Claim], connective: &str, cues: &str) -> Claim {
    let separator = format!(" {connective} ");
    let keywords = Keywords::default().one_of(cues, 9);
    Claim {
        words: claims.iter().map(|claim| &claim.words).join(&separator),
        formula: claims.iter().map(|claim| &claim.formula).join(&separator),
        keywords: claims.iter().fold(keywords, |all, claim| all.and(&claim.keywords)),
        quantity: None,
    }
}

/// For each family of facts, the claim that all of them hold, and the claim that one of them does.
fn families(facts: &[Fact]) -> Vec<Claim> {
    let mut all = Vec::new();
    for family in facts.iter().map(|fact| &fact.family).unique() {
        let members = facts.iter().filter(|fact| fact.family == *family);
        // "Both broken" names neither of the things, so their words are not required.
        let unnamed = |fact: &Fact| Claim { keywords: Keywords::default(), ..stated(fact) };
        let members: Vec<Claim> = members.map(unnamed).collect();
        if (2..=MOST_JOINED).contains(&members.len()) {
            let members: Vec<&Claim> = members.iter().collect();
            all.push(joined(&members, "and", "both all everything"));
            all.push(joined(&members, "or", "either anything something"));
        }
    }
    all
}

fn negated(claim: &Claim, facts: &[Fact]) -> Claim {
    let fact = facts.iter().find(|fact| fact.formula == claim.formula);
    let is_joined = claim.formula.contains(" and ") || claim.formula.contains(" or ");
    let words = match fact.and_then(|fact| fact.opposite.clone()) {
        Some(opposite) => opposite,
        None if is_joined => format!("not ({})", claim.words),
        None => format!("not {}", claim.words),
    };
    let keywords = claim.keywords.clone().optional("not").optional(&claim.words);
    Claim { words, formula: format!("not ({})", claim.formula), keywords, ..claim.clone() }
}
