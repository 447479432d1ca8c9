//! The form's fields, each with its label and any flaw.

use crate::files::{Field, Form};
use crate::state::{EditAction, FilePurpose, FormFlaw};
use crate::ui::dispatch::Dispatch;
use crate::ui::widgets::{FilePicker, Select, SelectOption, TextArea, TextField};
use yew::prelude::*;

const MOST_ROWS: usize = 5;

pub struct FormFieldRenderer<'a> {
    pub form: &'a Form,
    pub flaw: Option<&'a FormFlaw>,
    pub dispatch: Dispatch,
}

impl FormFieldRenderer<'_> {
    pub fn is_filled(&self, field: Field) -> bool {
        !self.form.get(field).trim().is_empty()
    }

    pub fn line(&self, label: &str, field: Field) -> Html {
        let input = html! {
            <TextField
                name={field.key()}
                value={self.value(field)}
                is_invalid={self.flaw_of(field).is_some()}
                on_input={self.edit(field)}
            />
        };
        self.labelled(label, field, input)
    }

    /// A field that takes a row, a column or a file.
    pub fn sheet(&self, label: &str, field: Field) -> Html {
        let area = html! {
            <TextArea
                name={field.key()}
                value={self.value(field)}
                rows={self.form.get(field).split('\n').count().min(MOST_ROWS)}
                file_use={FilePurpose::Field(field)}
                is_invalid={self.flaw_of(field).is_some()}
                on_input={self.edit(field)}
            />
        };
        html! {
            <>
                <div class="fields">
                    { self.labelled(label, field, area) }
                    <FilePicker text="Open CSV" file_use={FilePurpose::Field(field)} />
                </div>
                <p class="hint" role="status">{ self.form.how_read(field) }</p>
            </>
        }
    }

    /// Each choice is a value and its text.
    pub fn choice(&self, label: &str, field: Field, choices: &[(&str, &str)]) -> Html {
        let choices: Vec<SelectOption> =
            choices.iter().map(|&(value, text)| SelectOption::new(value, text)).collect();
        html! {
            <label>
                { label }
                <Select name={field.key()} {choices} chosen={self.value(field)} on_change={self.edit(field)} />
            </label>
        }
    }

    fn labelled(&self, label: &str, field: Field, input: Html) -> Html {
        html! {
            <div class="field">
                <label>{ label }{ input }</label>
                <p class="flaw" role="status">{ self.flaw_of(field) }</p>
            </div>
        }
    }

    fn value(&self, field: Field) -> String {
        self.form.get(field).to_owned()
    }

    fn flaw_of(&self, field: Field) -> Option<&str> {
        self.flaw.filter(|flaw| flaw.field == field).map(|flaw| flaw.message.as_str())
    }

    fn edit(&self, field: Field) -> Callback<String> {
        self.dispatch.with(move |text| EditAction::Field(field, text))
    }
}
