//! The Model panel's fields, kept as they were typed.

use borsh::{BorshDeserialize, BorshSerialize};

/// Which distribution of errors a field describes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Profile {
    Move,
    /// A move that starts on a slippery cell.
    Slip,
    Sensor,
}

/// One field of the form.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Field {
    /// The corridor's first cell.
    First,
    /// The corridor's last cell.
    Last,
    /// The size of a cell.
    Cell,
    /// `open`, `walls` or `ring`.
    Ends,
    /// The cells that have a door.
    Doors,
    /// The chance that the door sensor is right.
    DoorAccuracy,
    /// The cells that the agent thinks possible at the start.
    Known,
    /// The initial weights of the possible cells.
    Prior,
    /// The largest error of a move.
    MoveBound,
    /// The largest error of a reading.
    SensorBound,
    /// The cells on which a move has the [`Profile::Slip`] noise.
    Slippery,
    /// `table`, `uniform` or `gaussian`.
    Shape(Profile),
    Table(Profile),
    Sigma(Profile),
    Bias(Profile),
}

/// The field at fault, and what is wrong with it.
pub type FieldError = (Field, String);

struct FieldSpec {
    field: Field,
    /// The field's name in links.
    key: &'static str,
    default: &'static str,
}

const fn spec(field: Field, key: &'static str, default: &'static str) -> FieldSpec {
    FieldSpec { field, key, default }
}

/// Every field, in the order in which a [`Form`] stores them. The defaults give the paper's
/// corridor.
const FIELDS: [FieldSpec; 23] = [
    spec(Field::First, "first", "6"),
    spec(Field::Last, "last", "15"),
    spec(Field::Cell, "cell", "1"),
    spec(Field::Ends, "ends", "open"),
    spec(Field::Doors, "doors", ""),
    spec(Field::DoorAccuracy, "door-accuracy", "3/4"),
    spec(Field::Known, "known", "8 to 12"),
    spec(Field::Prior, "prior", "1/8 1/8 1/2 1/8 1/8"),
    spec(Field::MoveBound, "b", "1"),
    spec(Field::SensorBound, "c", "2"),
    spec(Field::Slippery, "slippery", ""),
    spec(Field::Shape(Profile::Move), "move-shape", "table"),
    spec(Field::Table(Profile::Move), "move-table", "1/4 1/2 1/4"),
    spec(Field::Sigma(Profile::Move), "move-sigma", "0.5"),
    spec(Field::Bias(Profile::Move), "move-bias", "0"),
    spec(Field::Shape(Profile::Slip), "slip-shape", "gaussian"),
    spec(Field::Table(Profile::Slip), "slip-table", "1/4 1/4 1/2"),
    spec(Field::Sigma(Profile::Slip), "slip-sigma", "2.4"),
    spec(Field::Bias(Profile::Slip), "slip-bias", "0"),
    spec(Field::Shape(Profile::Sensor), "sensor-shape", "table"),
    spec(Field::Table(Profile::Sensor), "sensor-table", "1/4 1/2 1/4"),
    spec(Field::Sigma(Profile::Sensor), "sensor-sigma", "1"),
    spec(Field::Bias(Profile::Sensor), "sensor-bias", "0"),
];

impl Field {
    pub fn all() -> impl Iterator<Item = Field> {
        FIELDS.iter().map(|spec| spec.field)
    }

    fn index(self) -> usize {
        FIELDS.iter().position(|spec| spec.field == self).expect("every field is listed")
    }

    /// The field's name in links.
    pub fn key(self) -> &'static str {
        FIELDS[self.index()].key
    }
}

/// The text in each field.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Form(Vec<String>);

impl Default for Form {
    fn default() -> Form {
        Form(FIELDS.iter().map(|spec| spec.default.to_string()).collect())
    }
}

impl Form {
    pub fn get(&self, field: Field) -> &str {
        &self.0[field.index()]
    }

    pub fn set(&mut self, field: Field, text: &str) {
        self.0[field.index()] = text.into();
    }
}
