//! Writes out the questions that Ask can answer. Of two that score alike, the earlier is offered.

use super::claims::{
    Claim, Moment, all_claims, mentioned, moment_and_values, quantity_keywords, simple_claims,
};
use super::keywords::Keywords;
use super::vocabulary::{AnswerSource, OfferedQuestion, Quantity, QuantityKind, Vocabulary};
use super::words::Word;
use crate::course::glossary::{COMMON_QUESTIONS, GLOSSARY, GlossaryEntry};
use crate::theory::EpistemicOperator;
use itertools::Itertools;

const BEL_WORDS: &str = "bel likely chance sure confident percent p";
const WHY_WORDS: &str = "why explain reason come get calculate";

pub struct Candidate {
    pub question: OfferedQuestion,
    pub keywords: Keywords,
}

/// The questions to offer before anything has been typed.
pub fn starters(vocabulary: &Vocabulary) -> Vec<OfferedQuestion> {
    let value =
        vocabulary.quantities.first().map(|quantity| most_likely(quantity, vocabulary, None));
    let fact = vocabulary.facts.first().map(|fact| {
        let label = claim_question(EpistemicOperator::Bel, &fact.words, &vocabulary.agent);
        OfferedQuestion::formula(label, format!("bel({})", fact.formula))
    });
    let common = COMMON_QUESTIONS.first().map(|entry| explained(entry.forms[0].into(), entry));
    [value, fact, common].into_iter().flatten().collect()
}

pub fn candidates(typed: &[Word], vocabulary: &Vocabulary) -> Vec<Candidate> {
    let (moment, values) = moment_and_values(typed, vocabulary);
    let simple = simple_claims(&values, vocabulary);

    let mut all = Vec::new();
    for claim in &all_claims(&simple, typed, vocabulary) {
        all.extend(about_claim(claim, vocabulary));
        all.extend(moment.iter().flat_map(|moment| about_the_past(claim, moment, vocabulary)));
    }
    all.extend(conditionals(&mentioned(&simple, typed)));
    for quantity in &vocabulary.quantities {
        all.extend(about_quantity(quantity, vocabulary, None));
        all.extend(
            moment.iter().flat_map(|moment| about_quantity(quantity, vocabulary, Some(moment))),
        );
    }
    all.extend(about_the_step(vocabulary));
    all.extend(about_choices(&vocabulary.choices));
    all.extend(about_the_course());
    all
}

/// Asks in plain words whether a claim is believed, known or possible.
pub fn claim_question(operator: EpistemicOperator, claim: &str, agent: &str) -> String {
    match operator {
        EpistemicOperator::Bel => format!("How likely is “{claim}”?"),
        EpistemicOperator::Know => format!("Does the {agent} know “{claim}”?"),
        EpistemicOperator::Possible => format!("Is “{claim}” possible?"),
    }
}

fn candidate(label: String, formula: String, keywords: Keywords) -> Candidate {
    Candidate { question: OfferedQuestion::formula(label, formula), keywords }
}

/// Each way to ask about a claim: the operator, its name in the language, and its keywords.
fn operators() -> [(EpistemicOperator, &'static str, Keywords); 3] {
    [
        (
            EpistemicOperator::Bel,
            "bel",
            Keywords::default().optional(BEL_WORDS).optional("in at was did"),
        ),
        (
            EpistemicOperator::Know,
            "know",
            Keywords::default().one_of("know certain definitely", 3).optional("in at"),
        ),
        (
            EpistemicOperator::Possible,
            "possible",
            Keywords::default()
                .one_of("possible possibly could can might impossible rule k", 3)
                .optional("in at out"),
        ),
    ]
}

fn about_claim(
    Claim { words, formula, keywords, .. }: &Claim,
    vocabulary: &Vocabulary,
) -> Vec<Candidate> {
    let ask = |(operator, name, cues): (_, _, Keywords)| {
        let label = claim_question(operator, words, &vocabulary.agent);
        candidate(label, format!("{name}({formula})"), cues.and(keywords))
    };
    let mut all = Vec::from(operators().map(ask));
    // A Gaussian fluent has no actual value.
    let has_gaussians =
        vocabulary.quantities.iter().any(|each| each.kind == QuantityKind::Gaussian);
    if !vocabulary.is_secret && !has_gaussians {
        let cues = keywords.clone().one_of("really actually true truly fact", 20).optional("in at");
        all.push(candidate(format!("Is “{words}” really true?"), formula.clone(), cues));
    }
    all
}

/// What the agent now makes of a claim about an earlier moment, and what it made of it then.
fn about_the_past(claim: &Claim, moment: &Moment, vocabulary: &Vocabulary) -> Vec<Candidate> {
    let Moment { phrase, time, .. } = moment;
    let Claim { words, formula, .. } = claim;
    let keywords = claim.keywords.clone().and(&moment.keywords);

    let ask = |(operator, name, cues): (_, _, Keywords)| {
        let label = claim_question(operator, &format!("{words} {phrase}"), &vocabulary.agent);
        candidate(label, format!("{name}(at({time}, {formula}))"), cues.and(&keywords))
    };
    let mut all = Vec::from(operators().map(ask));
    all.push(candidate(
        format!("Back {phrase}, how likely did “{words}” seem?"),
        format!("at({time}, bel({formula}))"),
        keywords
            .optional(BEL_WORDS)
            .optional("was what in at")
            .one_of("bel seem thought back then", 4),
    ));
    all
}

/// Bel of each claim, given each other claim.
fn conditionals(claims: &[Claim]) -> impl Iterator<Item = Candidate> {
    claims.iter().permutations(2).map(|pair| {
        let (claim, given) = (pair[0], pair[1]);
        candidate(
            format!("How likely is “{}”, given “{}”?", claim.words, given.words),
            format!("bel({} | {})", claim.formula, given.formula),
            claim
                .keywords
                .clone()
                .and(&given.keywords)
                .optional(BEL_WORDS)
                .one_of("given if suppose assuming", 12),
        )
    })
}

/// A quantity now or at an earlier moment: what follows its name in a question, and its formula.
fn timed(quantity: &Quantity, moment: Option<&Moment>) -> (String, String) {
    match moment {
        Some(Moment { phrase, time, .. }) => {
            (format!(" {phrase}"), format!("at({time}, {})", quantity.formula))
        }
        None => (String::new(), quantity.formula.clone()),
    }
}

fn most_likely(
    quantity: &Quantity,
    vocabulary: &Vocabulary,
    moment: Option<&Moment>,
) -> OfferedQuestion {
    let (when, formula) = timed(quantity, moment);
    let label = match (quantity.is_place, moment) {
        (true, None) => format!("Where is the {} most likely to be?", vocabulary.agent),
        (true, Some(_)) => {
            format!("Where is the {} most likely to have been{when}?", vocabulary.agent)
        }
        (false, _) => format!("What is the most likely value of “{}”{when}?", quantity.noun),
    };
    let function = if quantity.kind == QuantityKind::Gaussian { "mean" } else { "most_likely" };
    OfferedQuestion::formula(label, format!("{function}({formula})"))
}

fn about_quantity(
    quantity: &Quantity,
    vocabulary: &Vocabulary,
    moment: Option<&Moment>,
) -> Vec<Candidate> {
    let Quantity { noun, kind, is_place, .. } = quantity;
    let (when, formula) = timed(quantity, moment);
    let mut named = quantity_keywords(quantity, vocabulary).optional("now what which");
    if let Some(moment) = moment {
        named = named.and(&moment.keywords).optional("was did");
    }
    let ask = |label: String, formula: String, cues: &str, optional: &str| {
        candidate(label, formula, named.clone().one_of(cues, 7).optional(optional))
    };

    let likeliest =
        named.clone().one_of("most where which likeliest highest tallest peak guess", 4);
    let mut all = Vec::new();
    if matches!(kind, QuantityKind::Number | QuantityKind::Gaussian) {
        let variance = format!("variance({formula})");
        all.extend([
            ask(
                format!("What is the mean of “{noun}”{when}?"),
                format!("mean({formula})"),
                "mean average expected estimate centre",
                "bel",
            ),
            ask(
                format!("What is the variance of “{noun}”{when}?"),
                variance.clone(),
                "variance spread uncertain uncertainty unsure",
                "bel much out",
            ),
            ask(
                format!("What is the standard deviation of “{noun}”{when}?"),
                format!("sqrt({variance})"),
                "deviation sd sigma",
                "bel",
            ),
        ]);
    }
    all.push(Candidate {
        question: most_likely(quantity, vocabulary, moment),
        keywords: likeliest.optional(BEL_WORDS).optional("probably best"),
    });
    if *kind != QuantityKind::Gaussian {
        all.extend([
            ask(
                format!("Which values of “{noun}”{when} are possible?"),
                format!("values({formula})"),
                "possible could might can k know",
                "in many left",
            ),
            ask(
                format!("How likely is each value of “{noun}”{when}?"),
                format!("distribution({formula})"),
                "each every all distribution",
                BEL_WORDS,
            ),
        ]);
    }
    if moment.is_none() && !vocabulary.is_secret && *kind != QuantityKind::Gaussian {
        let label = if *is_place {
            format!("Where is the {} really?", vocabulary.agent)
        } else {
            format!("What is the true value of “{noun}”?")
        };
        all.push(ask(label, formula, "really actually actual real true truly", ""));
    }
    all
}

/// The questions that the step's own picture, script and noise charts raise.
fn about_the_step(vocabulary: &Vocabulary) -> Vec<Candidate> {
    const COLUMN_WORDS: &str = "bel chance likely possible impossible ruled out hatched crossed high low tall \
        bar tile k not 0 change rise fall drop go up down leave stay weight so more less where from how";
    const NOISE_WORDS: &str =
        "accurate reliable noise noisy error wrong off likelihood likely chance good big";

    let mut all = Vec::new();
    if vocabulary.quantities.iter().any(|each| each.kind != QuantityKind::Gaussian)
        || !vocabulary.facts.is_empty()
    {
        let keywords =
            Keywords::default().one_of("situation history path", 8).one_of("many number count", 5);
        all.push(candidate(
            "How many situations are there in K?".into(),
            "situations".into(),
            keywords,
        ));
    }
    all.extend(vocabulary.scripted.iter().map(|question| Candidate {
        question: question.clone(),
        keywords: Keywords::default().each_of(&question.label, 2),
    }));
    all.extend(vocabulary.columns.iter().map(|column| {
        let is_cell = !column.name.contains(char::is_alphabetic);
        let named = match is_cell {
            true if column.is_likeliest => {
                Keywords::default().one_of(&column.name, 4).optional(&column.bel)
            }
            true => Keywords::default().one_of(&format!("{} {}", column.name, column.bel), 16),
            false => Keywords::default().each_of(&column.name, 2).optional(&column.bel),
        };
        Candidate {
            question: column.question.clone(),
            keywords: named.one_of(WHY_WORDS, 20).optional(COLUMN_WORDS),
        }
    }));
    all.extend(vocabulary.noises.iter().map(|question| Candidate {
        question: question.clone(),
        keywords: Keywords::default().each_of(&question.label, 3).optional(NOISE_WORDS),
    }));
    all
}

fn about_choices(choices: &[String]) -> Vec<Candidate> {
    const CHOICE_WORDS: &str = "why better best worse good bad worth value choice choose should first instead expected utility not";
    if choices.is_empty() {
        return vec![];
    }

    let best = Candidate {
        question: OfferedQuestion {
            label: "What is the best choice now, and why?".into(),
            source: AnswerSource::Choice(None),
        },
        keywords: Keywords::default()
            .one_of("best should choice optimal next", 8)
            .optional("do action move thing plan"),
    };
    let each = choices.iter().enumerate().map(|(index, choice)| Candidate {
        question: OfferedQuestion {
            label: format!("What is “{choice}” worth beside the other choices, and why?"),
            source: AnswerSource::Choice(Some(index)),
        },
        keywords: Keywords::default().one_of(choice, 12).each_of(choice, 2).one_of(CHOICE_WORDS, 6),
    });
    [best].into_iter().chain(each).collect()
}

fn explained(label: String, entry: &GlossaryEntry) -> OfferedQuestion {
    OfferedQuestion { label, source: AnswerSource::Text(entry.meaning.clone()) }
}

/// The glossary's terms and the common questions, with a candidate for each way to write one.
fn about_the_course() -> Vec<Candidate> {
    let mut all = Vec::new();
    for entry in GLOSSARY.iter() {
        let question = explained(format!("What does “{}” mean?", entry.forms[0]), entry);
        all.extend(entry.forms.iter().map(|form| {
            Candidate {
                question: question.clone(),
                keywords: Keywords::default()
                    .one_of(form, 20)
                    .each_of(form, 6)
                    .optional("is a define definition explain stand for"),
            }
        }));
    }
    for entry in COMMON_QUESTIONS.iter() {
        let question = explained(entry.forms[0].into(), entry);
        all.extend(entry.forms.iter().map(|form| Candidate {
            question: question.clone(),
            keywords: Keywords::default().each_of(form, 5).optional(form),
        }));
    }
    all
}
