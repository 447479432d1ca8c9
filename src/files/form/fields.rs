//! The Model panel's fields, kept as they were typed.

use borsh::{BorshDeserialize, BorshSerialize};

/// The noise of one kind of action.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Profile {
    Move,
    Slip,
    Sensor,
}

/// One field of the form.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Field {
    First,
    Last,
    Cell,
    /// `open`, `walls` or `ring`.
    Ends,
    Doors,
    DoorAccuracy,
    Known,
    Prior,
    MoveBound,
    SensorBound,
    Slippery,
    /// `table`, `uniform` or `gaussian`.
    Shape(Profile),
    Table(Profile),
    Sigma(Profile),
    Bias(Profile),
}

/// The field at fault, and what is wrong with it.
pub type FieldError = (Field, String);

/// Each field with its key in links and its first value: the paper's corridor.
const FIELDS: [(Field, &str, &str); 23] = [
    (Field::First, "first", "6"),
    (Field::Last, "last", "15"),
    (Field::Cell, "cell", "1"),
    (Field::Ends, "ends", "open"),
    (Field::Doors, "doors", ""),
    (Field::DoorAccuracy, "door-accuracy", "3/4"),
    (Field::Known, "known", "8 to 12"),
    (Field::Prior, "prior", "1/8 1/8 1/2 1/8 1/8"),
    (Field::MoveBound, "b", "1"),
    (Field::SensorBound, "c", "2"),
    (Field::Slippery, "slippery", ""),
    (Field::Shape(Profile::Move), "move-shape", "table"),
    (Field::Table(Profile::Move), "move-table", "1/4 1/2 1/4"),
    (Field::Sigma(Profile::Move), "move-sigma", "0.5"),
    (Field::Bias(Profile::Move), "move-bias", "0"),
    (Field::Shape(Profile::Slip), "slip-shape", "gaussian"),
    (Field::Table(Profile::Slip), "slip-table", "1/4 1/4 1/2"),
    (Field::Sigma(Profile::Slip), "slip-sigma", "2.4"),
    (Field::Bias(Profile::Slip), "slip-bias", "0"),
    (Field::Shape(Profile::Sensor), "sensor-shape", "table"),
    (Field::Table(Profile::Sensor), "sensor-table", "1/4 1/2 1/4"),
    (Field::Sigma(Profile::Sensor), "sensor-sigma", "1"),
    (Field::Bias(Profile::Sensor), "sensor-bias", "0"),
];

impl Field {
    pub fn all() -> impl Iterator<Item = Field> {
        FIELDS.iter().map(|(field, ..)| *field)
    }

    fn place(self) -> usize {
        FIELDS.iter().position(|(field, ..)| *field == self).expect("every field is listed")
    }

    /// Its name in links.
    pub fn key(self) -> &'static str {
        FIELDS[self.place()].1
    }
}

/// The text in each field.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Form(Vec<String>);

impl Default for Form {
    fn default() -> Form {
        Form(FIELDS.iter().map(|(.., first)| first.to_string()).collect())
    }
}

impl Form {
    pub fn get(&self, field: Field) -> &str {
        &self.0[field.place()]
    }

    pub fn set(&mut self, field: Field, text: &str) {
        self.0[field.place()] = text.into();
    }
}
