//! What holds of the lessons as a whole.

use super::exercises::plain;
use super::*;
use crate::course::{CoursePart, GLOSSARY, LESSONS, QuizInputMode, QuizStatus, is_done, terms_in};
use crate::run::{Options, run_with};
use crate::syntax::{Lexeme, tokens};
use crate::views::panels::RichTextPart;
use std::collections::BTreeSet;

/// A lesson's texts in the order in which they are met, without what is in their holes and
/// pointers. A heading may name what its own note defines.
fn texts(source: &str) -> Vec<String> {
    let all = tokens(source, 0);
    let after = |word: &'static str| {
        all.array_windows()
            .filter(move |[keyword, _]| keyword.text == word)
            .map(|[_, text]| text.text.clone())
    };
    let script =
        all.iter().position(|token| token.lexeme == Lexeme::Word && token.text == "stage").unwrap();
    let mut said: Vec<_> =
        all[script..].array_windows().filter(|[_, text]| text.lexeme == Lexeme::Text).collect();
    for place in (0..said.len()).rev() {
        if said[place][0].text == "note" {
            said.swap(place, place + 1);
        }
    }
    let outside = |text: String, open, close| {
        let pieces = text.split(open).enumerate();
        pieces
            .map(|(place, piece): (_, &str)| {
                if place == 0 {
                    piece
                } else {
                    piece.split_once(close).map_or("", |(_, rest)| rest)
                }
            })
            .collect::<String>()
    };
    let all =
        after("question").chain(said.iter().map(|[_, text]| text.text.clone())).chain(after("try"));
    all.map(|text| outside(outside(crate::run::words::one_line(&text), "{", '}'), "(@", ')'))
        .collect()
}

/// Adds the terms that a part of the course defines to `defined`, and lists each use of a term that
/// comes before its definition.
fn early_uses(part: CoursePart, defined: &mut BTreeSet<usize>) -> Vec<String> {
    let mut early = Vec::new();
    for lesson in part.lessons.iter().chain(part.practice) {
        for text in texts(lesson.source) {
            // A term is defined where it is in bold. Its own sentence may lead up to that.
            for sentence in text.split(". ") {
                let bold = sentence.split("**").skip(1).step_by(2);
                defined.extend(bold.flat_map(terms_in).map(|(_, term)| term));
                let undefined =
                    terms_in(sentence).into_iter().filter(|(_, term)| !defined.contains(term));
                early.extend(undefined.map(|(place, _)| {
                    format!("{}: {} in “{sentence}”", lesson.name, &sentence[place])
                }));
            }
        }
    }
    early
}

#[test]
fn no_term_is_used_before_the_core_or_its_own_side_trip_defines_it() {
    let mut in_core = BTreeSet::new();
    let mut early = early_uses(CoursePart::core(), &mut in_core);
    let mut anywhere = BTreeSet::new();
    for trip in CoursePart::all().skip(1) {
        let mut defined = in_core.clone();
        early.extend(early_uses(trip, &mut defined));
        anywhere.extend(defined);
    }
    assert_eq!(early, [""; 0]);
    let missing = (0..GLOSSARY.len()).filter(|term| !anywhere.contains(term));
    assert_eq!(missing.map(|term| GLOSSARY[term].forms[0]).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn a_lesson_is_done_when_its_quizzes_have_been_tried_and_not_when_its_end_is_reached() {
    let is_done = |tester: &Tester| is_done(&LESSONS[0], &tester.state.settings.progress);
    let mut tester = Tester::at(8);
    assert_eq!(tester.view_model().untried_quiz_steps, [1, 5, 7]);
    assert!(!is_done(&tester));

    tester.send(PageAction::Answer(0, "1/2".into())).send(PageAction::GiveUp(1));
    assert!(!is_done(&tester));
    tester.send(PageAction::Answer(2, "yes".into()));
    assert!(is_done(&tester) && tester.score() == (0, 3));
}

#[test]
fn a_practice_set_keeps_its_seed_to_itself() {
    let mut tester = Tester::at(0);
    tester.send(EditAction::Seed("7".into()).into());
    for seed in [41, 42] {
        tester.send(OpenAction::Practice { name: "practice-core", seed }.into());
        assert_eq!(tester.state.work.seed, Some(seed));
    }
    assert_eq!(tester.pick("safe").state.work.seed, Some(7));
}

#[test]
fn a_practice_set_has_many_versions_and_its_claims_hold_in_each() {
    for set in CoursePart::all().filter_map(|part| part.practice) {
        let mut versions = BTreeSet::new();
        for seed in 0..40 {
            let report = run_with(set.source, Options { seed: Some(seed), ..Options::default() });
            assert_eq!(
                (report.status(), &report.warnings[..]),
                (0, &[][..]),
                "{} {seed}",
                set.name
            );
            versions.insert(report.quizzes.into_iter().map(|quiz| quiz.value).collect::<Vec<_>>());
        }
        assert!(versions.len() >= 15, "{}: {}", set.name, versions.len());
    }
}

#[test]
fn every_lesson_has_three_exercises_that_can_be_got_right_and_each_has_a_hint() {
    for lesson in LESSONS {
        let mut tester = Tester::lesson(lesson.name, 0);
        let key = crate::run::run(lesson.source).quizzes;
        for step in 0..=tester.view_model().last {
            for quiz in
                tester.send(NavigateAction::To(step).into()).state.view_model.quizzes.clone()
            {
                assert!(!quiz.hint.is_empty(), "{} S{step}", lesson.name);
                let responses = match quiz.input {
                    QuizInputMode::Typing(_) => vec![key[quiz.number].value.clone()],
                    QuizInputMode::Choosing(choices)
                    | QuizInputMode::Pointing(choices)
                    | QuizInputMode::PointingOnMap(choices) => {
                        choices.into_iter().map(|choice| choice.response).collect()
                    }
                };
                let is_right = |response: &String| {
                    let quizzes = &tester
                        .send(PageAction::Answer(quiz.number, response.clone()))
                        .state
                        .view_model
                        .quizzes;
                    quizzes
                        .iter()
                        .any(|own| own.number == quiz.number && own.grade == QuizStatus::Right)
                };
                assert!(responses.iter().any(is_right), "{} S{step}", lesson.name);
            }
        }
        assert!(key.len() >= 3 && tester.score() == (key.len(), key.len()), "{}", lesson.name);
    }
}

#[test]
fn every_pointer_lights_something_in_the_view_that_its_step_shows() {
    let mut dark = Vec::new();
    for lesson in LESSONS {
        let mut tester = Tester::lesson(lesson.name, 0);
        for step in 0..=tester.view_model().last {
            let view_model = tester.send(NavigateAction::To(step).into()).state.view_model.clone();
            let quizzes = view_model.quizzes.iter().flat_map(|quiz| [&quiz.prompt, &quiz.hint]);
            for snippet in view_model
                .notes
                .iter()
                .map(|note| &note.text)
                .chain(quizzes)
                .flatten()
                .flat_map(RichTextPart::parts)
            {
                let RichTextPart::Pointer(words, highlight) = snippet else { continue };
                let highlight = &view_model.highlights[*highlight];
                let is_seen = match view_model.view {
                    _ if highlight.axiom.is_some() => view_model
                        .axioms
                        .cards
                        .iter()
                        .any(|axiom| Some(axiom.topic) == highlight.axiom),
                    StageView::Histories => !highlight.nodes.is_empty(),
                    StageView::OverTime => highlight.moment.is_some(),
                    view => highlight.views.contains(&view) && !highlight.columns.is_empty(),
                };
                dark.extend(
                    (!is_seen).then(|| format!("{} S{step}: {}", lesson.name, plain(words))),
                );
            }
        }
    }
    assert_eq!(dark, [""; 0]);
}

#[test]
fn every_lesson_ends_on_what_was_learnt() {
    for lesson in LESSONS {
        let tester = Tester::lesson(lesson.name, usize::MAX);
        let crate::views::panels::LessonNote { heading, text, .. } =
            &tester.state.view_model.notes[0];
        assert!(heading.starts_with("What you have") && !plain(text).is_empty(), "{}", lesson.name);
    }
}
