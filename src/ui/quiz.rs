//! The quizzes of a step. A wrong answer gets feedback, then a hint, and the working on request.

use super::dispatch::use_dispatch;
use super::homework::counted;
use super::prose::RichTextParagraphs;
use super::widgets::{Button, Select, SelectOption, TextField};
use crate::course::{DisplayedAnswerOption, MarkedQuiz, QuizInputMode, QuizStatus};
use crate::files::AttemptStatus;
use crate::state::{
    DialogKind, PageAction, PageSettingChange, PageState, QuestionRules, UnsubmittedInputId,
};
use crate::views::QuizScore;
use crate::views::panels::RichText;
use yew::prelude::*;

/// More places than this to point at are offered in a list, and not as buttons.
const MOST_BUTTONS: usize = 10;

#[derive(PartialEq, Properties)]
pub struct QuizListProps {
    items: Vec<QuizItemProps>,
    /// The score, once it is worth showing.
    score: Option<QuizScore>,
    can_hand_in: bool,
}

impl QuizListProps {
    pub fn new(state: &PageState) -> QuizListProps {
        let view_model = &state.view_model;
        let item = |quiz: &MarkedQuiz<RichText>| QuizItemProps {
            typed: state
                .drafts
                .get(UnsubmittedInputId::Quiz(quiz.number))
                .unwrap_or(&quiz.response)
                .to_owned()
                .into(),
            wants_hint: state.selections.hinted.contains(&quiz.number),
            lit: state.highlight_index(),
            is_presented: state.settings.is_presenting,
            rules: state.question_rules(quiz),
            quiz: quiz.clone(),
        };
        let has_answered = view_model.quizzes.iter().any(|quiz| !quiz.response.is_empty());
        QuizListProps {
            items: view_model.quizzes.iter().map(item).collect(),
            // Homework has its total in the header.
            score: (state.is_lab() || state.is_at_end_of_script() || has_answered)
                .then_some(view_model.score)
                .filter(|_| state.homework().is_none()),
            can_hand_in: state.can_hand_in(),
        }
    }
}

#[component]
pub fn QuizList(QuizListProps { items, score, can_hand_in }: &QuizListProps) -> Html {
    html! {
        <section class="exercise">
            <div class="bar">
                <h2>{ "Your turn" }</h2>
                if let Some(score) = score {
                    { score_row(*score, *can_hand_in) }
                }
            </div>
            for item in items {
                <QuizItem key={item.quiz.number} ..item.clone() />
            }
        </section>
    }
}

/// Renders how many quizzes are right, and the way to hand them in.
pub fn score_row(QuizScore { right, total }: QuizScore, can_hand_in: bool) -> Html {
    html! {
        <div class="row hint tally">
            <span>{ format!("{right} of {total} right") }</span>
            if can_hand_in {
                <Button class="link" text="Hand in" action={PageAction::ShowDialog(Some(DialogKind::HandIn))} />
            }
        </div>
    }
}

#[derive(Clone, PartialEq, Properties)]
struct QuizItemProps {
    quiz: MarkedQuiz<RichText>,
    typed: AttrValue,
    wants_hint: bool,
    lit: Option<usize>,
    is_presented: bool,
    /// In homework with marks.
    rules: Option<QuestionRules>,
}

#[component]
fn QuizItem(
    QuizItemProps { quiz, typed, wants_hint, lit, is_presented, rules }: &QuizItemProps,
) -> Html {
    let number = quiz.number;
    let grade = quiz.grade;
    let lit = *lit;
    let is_hinted = *wants_hint || grade == QuizStatus::Wrong;
    let is_closed = rules.is_some_and(|rules| rules.status != AttemptStatus::Open);
    // Homework holds the student at an open question, so there must always be a way past it.
    let can_give_up = is_hinted || grade == QuizStatus::Recognised || rules.is_some();
    let tone = match grade {
        QuizStatus::Right => "right",
        QuizStatus::Shown => "shown",
        QuizStatus::Open | QuizStatus::Recognised | QuizStatus::Wrong => "wrong",
    };

    html! {
        <div class="quiz" role="group" aria-labelledby={format!("prompt-{number}")}>
            <div id={format!("prompt-{number}")}><RichTextParagraphs text={quiz.prompt.clone()} {lit} /></div>
            if grade != QuizStatus::Shown {
                <QuizAnswerInput quiz={quiz.clone()} typed={typed.clone()} {is_closed} />
            }
            <div class="response" role="status" data-tone={tone}>
                <RichTextParagraphs text={quiz.feedback.clone()} {lit} />
                if is_hinted && !grade.is_final() {
                    <RichTextParagraphs text={quiz.hint.clone()} {lit} />
                }
                <RichTextParagraphs text={quiz.working.clone()} {lit} />
                if grade == QuizStatus::Shown && !is_presented {
                    <p class="hint">{ "An answer that was shown does not score." }</p>
                }
            </div>
            if let Some(rules) = rules.filter(|_| grade != QuizStatus::Shown) {
                <p class="hint" role="status">{ rules_in_words(rules) }</p>
            }
            if !grade.is_final() && *is_presented {
                <Button class="link" text="Reveal the answer" hint="Key A" action={PageAction::GiveUp(number)} />
            } else if !grade.is_final() && !is_hinted && !is_closed && !quiz.hint.is_empty() {
                <Button class="link" text="Give me a hint" action={PageSettingChange::Hint(number)} />
            } else if !grade.is_final() && can_give_up {
                <Button class="link" text="Show me how, for no score" action={PageAction::GiveUp(number)} />
            }
        </div>
    }
}

fn rules_in_words(QuestionRules { points, tries_left, status }: QuestionRules) -> String {
    let points = counted(points, "point");
    match (status, tries_left) {
        (AttemptStatus::Right, _) => format!("You get {points}."),
        (AttemptStatus::OutOfTries | AttemptStatus::Shown, _) => "You have no tries left.".into(),
        (AttemptStatus::Open, None) => format!("Worth {points}."),
        (AttemptStatus::Open, Some(1)) => format!("Worth {points}. You have 1 try left."),
        (AttemptStatus::Open, Some(tries)) => {
            format!("Worth {points}. You have {tries} tries left.")
        }
    }
}

#[derive(PartialEq, Properties)]
struct QuizAnswerInputProps {
    quiz: MarkedQuiz<RichText>,
    typed: AttrValue,
    /// Whether homework takes no more answers. The controls stay, so that the focus does.
    is_closed: bool,
}

#[component]
fn QuizAnswerInput(QuizAnswerInputProps { quiz, typed, is_closed }: &QuizAnswerInputProps) -> Html {
    let dispatch = use_dispatch();
    let number = quiz.number;
    let answer = move |response: &str| PageAction::Answer(number, response.into());
    let buttons = |choices: &[DisplayedAnswerOption]| {
        let are_long = choices.iter().any(|choice| choice.text.len() > 16);
        html! {
            <div class={classes!("row", are_long.then_some("stacked"))}>
                for DisplayedAnswerOption { text, response } in choices {
                    <Button text={text.clone()} action={answer(response)} is_pressed={quiz.response == *response} is_disabled={*is_closed} />
                }
            </div>
        }
    };
    match &quiz.input {
        QuizInputMode::Typing(placeholder) => html! {
            <div class="row">
                <TextField
                    class="grow"
                    label="Your answer"
                    placeholder={placeholder.clone()}
                    value={typed}
                    is_read_only={*is_closed}
                    on_input={dispatch.typing(UnsubmittedInputId::Quiz(number))}
                    on_enter={dispatch.on(answer(typed))}
                />
                <Button class="primary" text="Check" action={answer(typed)} is_disabled={*is_closed} />
            </div>
        },
        QuizInputMode::Choosing(choices) => buttons(choices),
        QuizInputMode::Pointing(choices)
            if choices.len() <= MOST_BUTTONS
                && choices.iter().all(|choice| choice.text.len() <= 4) =>
        {
            html! {
                <div><p class="hint">{ "Click it in the picture, or here:" }</p>{ buttons(choices) }</div>
            }
        }
        QuizInputMode::Pointing(choices) | QuizInputMode::PointingOnMap(choices) => {
            let listed =
                choices.iter().map(|choice| SelectOption::new(&choice.response, &choice.text));
            let choices: Vec<SelectOption> =
                [SelectOption::new("", "…")].into_iter().chain(listed).collect();
            let on_change = dispatch.with(move |response: String| answer(&response));
            html! {
                <label class="pointing">
                    <span class="hint">{ "Click it in the picture, or choose:" }</span>
                    <Select {choices} chosen={quiz.response.clone()} {on_change} />
                </label>
            }
        }
    }
}
