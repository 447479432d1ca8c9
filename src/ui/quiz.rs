//! The quizzes of a step. A wrong answer gets feedback, then a hint, and the working on request.

use super::dispatch::use_dispatch;
use super::prose::Paragraphs;
use super::widgets::{Button, Select, SelectOption, TextField};
use crate::course::{AnswerChoice, AnswerInput, Grade, MarkedQuiz};
use crate::state::{Dialog, DraftField, PageAction, PageState, Setting};
use crate::views::QuizScore;
use crate::views::panels::RichText;
use yew::prelude::*;

/// More places than this to point at are offered in a list, and not as buttons.
const MOST_BUTTONS: usize = 10;

#[derive(PartialEq, Properties)]
pub struct QuizzesProps {
    items: Vec<QuizItemProps>,
    score: QuizScore,
    can_hand_in: bool,
}

impl QuizzesProps {
    pub fn new(state: &PageState) -> QuizzesProps {
        let view_model = &state.view_model;
        let item = |quiz: &MarkedQuiz<RichText>| QuizItemProps {
            typed: state
                .drafts
                .get(DraftField::Quiz(quiz.number))
                .unwrap_or(&quiz.response)
                .to_owned()
                .into(),
            wants_hint: state.selections.hinted.contains(&quiz.number),
            lit: state.highlight_index(),
            quiz: quiz.clone(),
        };
        QuizzesProps {
            items: view_model.quizzes.iter().map(item).collect(),
            score: view_model.score,
            can_hand_in: state.can_hand_in(),
        }
    }
}

#[component]
pub fn Quizzes(
    QuizzesProps { items, score: QuizScore { right, total }, can_hand_in }: &QuizzesProps,
) -> Html {
    html! {
        <section class="card exercise">
            <div class="bar">
                <h2>{ "Your turn" }</h2>
                <div class="row hint">
                    <span>{ format!("{right} of {total} right") }</span>
                    if *can_hand_in {
                        <Button class="link" text="Hand in" action={PageAction::ShowDialog(Some(Dialog::HandIn))} />
                    }
                </div>
            </div>
            for item in items {
                <QuizItem key={item.quiz.number} ..item.clone() />
            }
        </section>
    }
}

#[derive(Clone, PartialEq, Properties)]
struct QuizItemProps {
    quiz: MarkedQuiz<RichText>,
    typed: AttrValue,
    wants_hint: bool,
    lit: Option<usize>,
}

#[component]
fn QuizItem(QuizItemProps { quiz, typed, wants_hint, lit }: &QuizItemProps) -> Html {
    let number = quiz.number;
    let grade = quiz.grade;
    let lit = *lit;
    let is_hinted = *wants_hint || grade == Grade::Wrong;
    let tone = match grade {
        Grade::Right => "right",
        Grade::Shown => "shown",
        Grade::Open | Grade::Recognised | Grade::Wrong => "wrong",
    };

    html! {
        <div class="quiz" role="group" aria-labelledby={format!("prompt-{number}")}>
            <div id={format!("prompt-{number}")}><Paragraphs text={quiz.prompt.clone()} {lit} /></div>
            if grade != Grade::Shown {
                <Answering quiz={quiz.clone()} typed={typed.clone()} />
            }
            <div class="response" role="status" data-tone={tone}>
                <Paragraphs text={quiz.feedback.clone()} {lit} />
                if is_hinted && !grade.is_final() {
                    <Paragraphs text={quiz.hint.clone()} {lit} />
                }
                <Paragraphs text={quiz.working.clone()} {lit} />
                if grade == Grade::Shown {
                    <p class="hint">{ "An answer that was shown does not score." }</p>
                }
            </div>
            if !grade.is_final() && !is_hinted && !quiz.hint.is_empty() {
                <Button class="link" text="Give me a hint" action={Setting::Hint(number)} />
            } else if !grade.is_final() && (is_hinted || grade == Grade::Recognised) {
                <Button class="link" text="Show me how, for no score" action={PageAction::GiveUp(number)} />
            }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct AnsweringProps {
    quiz: MarkedQuiz<RichText>,
    typed: AttrValue,
}

#[component]
fn Answering(AnsweringProps { quiz, typed }: &AnsweringProps) -> Html {
    let dispatch = use_dispatch();
    let number = quiz.number;
    let answer = move |response: &str| PageAction::Answer(number, response.into());
    let buttons = |choices: &[AnswerChoice]| {
        let are_long = choices.iter().any(|choice| choice.text.len() > 16);
        html! {
            <div class={classes!("row", are_long.then_some("stacked"))}>
                for AnswerChoice { text, response } in choices {
                    <Button text={text.clone()} action={answer(response)} is_pressed={quiz.response == *response} />
                }
            </div>
        }
    };
    match &quiz.input {
        AnswerInput::Typing(placeholder) => html! {
            <div class="row">
                <TextField
                    class="grow"
                    label="Your answer"
                    placeholder={placeholder.clone()}
                    value={typed}
                    on_input={dispatch.typing(DraftField::Quiz(number))}
                    on_enter={dispatch.on(answer(typed))}
                />
                <Button text="Check" action={answer(typed)} />
            </div>
        },
        AnswerInput::Choosing(choices) => buttons(choices),
        AnswerInput::Pointing(choices)
            if choices.len() <= MOST_BUTTONS
                && choices.iter().all(|choice| choice.text.len() <= 4) =>
        {
            html! {
                <div><p class="hint">{ "Click it in the picture, or here:" }</p>{ buttons(choices) }</div>
            }
        }
        AnswerInput::Pointing(choices) | AnswerInput::PointingOnMap(choices) => {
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
