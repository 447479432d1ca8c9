//! The quizzes of a step.

use super::dispatch::use_dispatch;
use super::widgets::{Button, TextField};
use crate::course::Quiz;
use crate::screen::Screen;
use crate::state::{Entry, PageAction, PageState};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct QuizzesProps {
    /// Each with the text in its field.
    quizzes: Vec<(Quiz, String)>,
    score: (usize, usize),
}

impl QuizzesProps {
    pub fn new(state: &PageState, screen: &Screen) -> QuizzesProps {
        let typed = |quiz: &Quiz| {
            state.entries.get(Entry::Quiz(quiz.number)).unwrap_or(&quiz.response).to_owned()
        };
        let quizzes = screen.quizzes.iter().map(|quiz| (quiz.clone(), typed(quiz))).collect();
        QuizzesProps { quizzes, score: screen.score }
    }
}

#[component]
pub fn Quizzes(QuizzesProps { quizzes, score: (right, total) }: &QuizzesProps) -> Html {
    html! {
        <section class="card exercise">
            <div class="bar">
                <h2>{ "Your turn" }</h2>
                <span class="hint">{ format!("{right} of {total} right") }</span>
            </div>
            for (quiz, typed) in quizzes {
                <QuizItem quiz={quiz.clone()} typed={typed.clone()} />
            }
        </section>
    }
}

#[derive(PartialEq, Properties)]
struct QuizItemProps {
    quiz: Quiz,
    typed: AttrValue,
}

#[component]
fn QuizItem(QuizItemProps { quiz, typed }: &QuizItemProps) -> Html {
    let dispatch = use_dispatch();
    let answer = |response: &str| PageAction::Answer(quiz.number, response.into());
    html! {
        <div class="quiz" role="group" aria-label={quiz.prompt.clone()}>
            <p>{ &quiz.prompt }</p>
            <div class="row">
                if quiz.choices.is_empty() {
                    <TextField
                        class="grow"
                        label="Your answer"
                        placeholder={quiz.hint.clone()}
                        value={typed}
                        on_input={dispatch.typing(Entry::Quiz(quiz.number))}
                        on_enter={dispatch.on(answer(typed))}
                    />
                    <Button text="Check" action={answer(typed)} />
                }
                for choice in &quiz.choices {
                    <Button text={choice.clone()} action={answer(choice)} is_pressed={quiz.response == *choice} />
                }
            </div>
            <p class="feedback" role="status" data-right={(quiz.is_right == Some(true)).to_string()}>
                { &quiz.feedback }
            </p>
        </div>
    }
}
