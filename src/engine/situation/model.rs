//! A theory, with what it takes to store its situations and to read them back.

use super::belief::{Belief, Situation};
use super::codes::{ValueCode, ValueInterner};
use super::layout::RowLayout;
use super::memory::MemoryNeeds;
use super::slots::Slots;
use super::worlds::{StateStorage, WeightedStates};
use crate::number::Number;
use crate::syntax::{Diagnostic, Span};
use crate::theory::{Sort, Theory, Value};
use std::cell::{OnceCell, Ref, RefCell};
use std::rc::Rc;

const MOST_WARNINGS: usize = 20;

#[derive(Default)]
pub struct Model {
    pub theory: Rc<Theory>,
    pub slots: Slots,
    /// What states remember.
    pub memory: MemoryNeeds,
    pub(in crate::engine) codes: ValueInterner,
    /// By the number of its definition, the value of each constant once it is known.
    pub(in crate::engine) constants: Vec<OnceCell<Value>>,
    /// What has come to light while it ran, one for each place in the text.
    warnings: RefCell<Vec<Diagnostic>>,
    /// The layout of [`Model::nowhere`].
    blank: Rc<RowLayout>,
}

/// One state of a set, ready to be read.
pub struct StateRef<'a> {
    pub index: usize,
    worlds: &'a WeightedStates,
    belief: Option<&'a Rc<Belief>>,
    /// A line stores no rows, so its one code is made here.
    cell: [ValueCode; 1],
}

impl StateRef<'_> {
    pub fn row(&self) -> &[ValueCode] {
        let width = self.worlds.layout.width();
        match &self.worlds.states {
            StateStorage::Table(rows) => &rows[self.index * width..][..width],
            StateStorage::Line(_) => &self.cell,
        }
    }

    pub fn weight(&self) -> Number {
        self.worlds.weight(self.index)
    }

    pub fn at(&self) -> Situation<'_> {
        Situation { row: self.row(), layout: &self.worlds.layout, belief: self.belief }
    }
}

impl Model {
    /// It has no slots yet, and remembers nothing.
    pub fn new(theory: Rc<Theory>) -> Model {
        let constants = vec![OnceCell::new(); theory.definitions.len()];
        Model { theory, constants, ..Model::default() }
    }

    /// The columns of the same histories at another time.
    pub fn layout_at(&self, layout: &RowLayout, time: usize) -> Rc<RowLayout> {
        Rc::new(RowLayout::new(&layout.recalled, &self.slots, time))
    }

    pub fn layout_after(&self, layout: &RowLayout) -> Rc<RowLayout> {
        self.layout_at(layout, layout.time + 1)
    }

    pub fn warnings(&self) -> Ref<'_, Vec<Diagnostic>> {
        self.warnings.borrow()
    }

    /// Whether a warning about this place would be news.
    pub(in crate::engine) fn would_warn(&self, span: Span) -> bool {
        self.warnings().len() < MOST_WARNINGS
            && self.warnings().iter().all(|known| known.span != span)
    }

    pub(in crate::engine) fn warn(&self, warning: Diagnostic) {
        if self.would_warn(warning.span) {
            self.warnings.borrow_mut().push(warning);
        }
    }

    /// A place to read expressions that mention no fluent.
    pub fn nowhere(&self) -> Situation<'_> {
        Situation { row: &[], layout: &self.blank, belief: None }
    }

    /// A state of `worlds`, as a situation that sees `belief`.
    pub fn member<'a>(
        &self,
        worlds: &'a WeightedStates,
        index: usize,
        belief: Option<&'a Rc<Belief>>,
    ) -> StateRef<'a> {
        let cell = match &worlds.states {
            StateStorage::Table(_) => 0,
            StateStorage::Line(lattice) => self.codes.encode(&Value::Number(lattice.value(index))),
        };
        StateRef { index, worlds, belief, cell: [cell] }
    }

    /// One column of one state.
    pub fn value(&self, worlds: &WeightedStates, index: usize, column: usize) -> Value {
        match &worlds.states {
            StateStorage::Table(rows) => {
                self.codes.decode(rows[index * worlds.layout.width() + column])
            }
            StateStorage::Line(lattice) => Value::Number(lattice.value(index)),
        }
    }

    pub fn slot_name(&self, slot: usize) -> String {
        self.slots.name(slot, &self.theory)
    }

    pub fn is_numeric(&self, slot: usize) -> bool {
        self.theory.fluents[self.slots.fluent(slot)].sort == Sort::Number
    }

    /// The first few fluent values, for a message.
    pub fn describe(&self, row: &[ValueCode]) -> String {
        const SHOWN: usize = 6;
        let equation = |slot: usize| {
            let value = self.theory.show(&self.codes.decode(row[slot]));
            format!("{} = {value}", self.slot_name(slot))
        };
        let mut parts: Vec<String> = (0..self.slots.len().min(SHOWN)).map(equation).collect();
        if self.slots.len() > SHOWN {
            parts.push("…".into());
        }
        if parts.is_empty() { "there are no fluents".into() } else { parts.join(", ") }
    }
}
