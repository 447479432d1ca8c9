//! How a component sends actions to the store.

use crate::state::{
    AskCardAction, AssignmentAction, DownloadKind, EditAction, HomeworkAction, MarkingAction,
    NavigateAction, OpenAction, PageAction, PageSettingChange, PredictAction, TakeStepAction,
    UnsubmittedInputId, ViewAction,
};
use yew::html::IntoPropValue;
use yew::prelude::*;

#[derive(Clone, Default, PartialEq)]
pub struct Dispatch(Callback<PageAction>);

impl Dispatch {
    pub fn new(send: impl Fn(PageAction) + 'static) -> Dispatch {
        Dispatch(send.into())
    }

    pub fn send(&self, action: impl Into<PageAction>) {
        self.0.emit(action.into());
    }

    /// Returns a callback that sends `action`, whatever the event.
    pub fn on<E>(&self, action: impl Into<PageAction>) -> Callback<E> {
        let action = action.into();
        self.0.reform(move |_| action.clone())
    }

    /// Returns a callback that sends the action that `make` builds from its value.
    pub fn with<T, A: Into<PageAction>>(&self, make: impl Fn(T) -> A + 'static) -> Callback<T> {
        self.0.reform(move |value| make(value).into())
    }

    /// Like `with`, for a field whose values are numbers. Any other value is ignored.
    pub fn with_number<A: Into<PageAction>>(
        &self,
        make: impl Fn(usize) -> A + 'static,
    ) -> Callback<String> {
        let dispatch = self.clone();
        Callback::from(move |value: String| {
            if let Ok(number) = value.parse() {
                dispatch.send(make(number));
            }
        })
    }

    /// Returns a callback that stores the text typed in `field`.
    pub fn typing(&self, field: UnsubmittedInputId) -> Callback<String> {
        self.with(move |text| PageAction::Type(field, text))
    }
}

#[hook]
pub fn use_dispatch() -> Dispatch {
    use_context().unwrap_or_default()
}

/// Lets a component's `action` be given without the name of its family.
macro_rules! accept_as_action {
    ($($family:ty),*) => {$(
        impl IntoPropValue<PageAction> for $family {
            fn into_prop_value(self) -> PageAction {
                self.into()
            }
        }
    )*};
}

accept_as_action!(
    TakeStepAction,
    DownloadKind,
    EditAction,
    PredictAction,
    AskCardAction,
    NavigateAction,
    OpenAction,
    PageSettingChange,
    ViewAction,
    AssignmentAction,
    HomeworkAction,
    MarkingAction
);
