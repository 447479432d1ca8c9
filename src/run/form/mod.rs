//! The Model panel's fields, kept as they were typed.

mod write;

use super::Sheet;
use crate::number::{Number, Wide, cell_mass};
use borsh::{BorshDeserialize, BorshSerialize};
use itertools::Itertools;

/// The noise of one kind of action.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Profile {
    Move,
    Slip,
    Sensor,
}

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
pub type Flaw = (Field, String);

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
        FIELDS.iter().map(|field| field.0)
    }

    fn place(self) -> usize {
        FIELDS.iter().position(|field| field.0 == self).unwrap_or(0)
    }

    pub fn key(self) -> &'static str {
        FIELDS[self.place()].1
    }
}

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Form(Vec<String>);

impl Default for Form {
    fn default() -> Form {
        Form(FIELDS.iter().map(|field| field.2.into()).collect())
    }
}

enum Noise {
    /// Errors and their weights.
    Table(Vec<(Number, Number)>),
    Uniform,
    Gaussian {
        sigma: Number,
        bias: Number,
    },
}

fn require(holds: bool, field: Field, otherwise: &str) -> Result<(), Flaw> {
    if holds { Ok(()) } else { Err((field, otherwise.into())) }
}

impl Form {
    pub fn get(&self, field: Field) -> &str {
        &self.0[field.place()]
    }

    pub fn set(&mut self, field: Field, text: &str) {
        self.0[field.place()] = text.into();
    }

    fn number(&self, field: Field) -> Result<Number, Flaw> {
        let number = Number::from_field(self.get(field)).map_err(|error| (field, error))?;
        require(number.bits() < 200, field, "This number is too long. Use a shorter one.")?;
        Ok(number)
    }

    /// First cell, last cell and cell size.
    fn extent(&self) -> Result<[Number; 3], Flaw> {
        let [first, last, cell] =
            [self.number(Field::First)?, self.number(Field::Last)?, self.number(Field::Cell)?];
        require(cell.is_positive(), Field::Cell, "The cell size must be above 0.")?;
        require(last > first, Field::Last, "The last cell must come after the first.")?;
        require(
            (&last - &first).modulo(&cell).is_zero(),
            Field::Last,
            "The last cell must be a whole number of cells from the first.",
        )?;
        require(
            &(&last - &first) / &cell <= Number::from(1_000_000i64),
            Field::Last,
            "This is over the limit of 1000000 cells. Use fewer, or wider ones.",
        )?;
        Ok([first, last, cell])
    }

    /// Stretches of cells, which lie in the corridor.
    fn stretches(&self, field: Field) -> Result<Vec<(Number, Number)>, Flaw> {
        let stretches = Sheet::stretches(self.get(field)).map_err(|error| (field, error))?;
        require(
            stretches.len() <= 200,
            field,
            "This is over the limit of 200 stretches. Join some with “to”.",
        )?;
        stretches
            .iter()
            .flat_map(|(first, last)| [first, last])
            .try_for_each(|end| self.check_cell(end, field))?;
        Ok(stretches)
    }

    fn check_cell(&self, place: &Number, field: Field) -> Result<(), Flaw> {
        let [first, last, cell] = self.extent()?;
        let problem = format!(
            "{} is not a cell of the corridor, which runs from {} to {} in steps of {}.",
            place.plain(),
            first.plain(),
            last.plain(),
            cell.plain()
        );
        require(
            first <= *place && *place <= last && (place - &first).modulo(&cell).is_zero(),
            field,
            &problem,
        )
    }

    fn bound(&self, profile: Profile) -> Result<Number, Flaw> {
        let field = if profile == Profile::Sensor { Field::SensorBound } else { Field::MoveBound };
        let (bound, cell) = (self.number(field)?, self.extent()?[2].clone());
        require(
            !bound.is_negative() && bound.modulo(&cell).is_zero(),
            field,
            "A bound must be a whole number of cells, 0 or more.",
        )?;
        Ok(bound)
    }

    /// Weights from a list or a table. `keys` says what a bare list of that length refers to.
    fn weights(
        &self,
        field: Field,
        keys: &dyn Fn(usize) -> Result<Vec<Number>, String>,
    ) -> Result<Vec<(Number, Number)>, Flaw> {
        let Sheet { keys: given, values } =
            Sheet::read(self.get(field)).map_err(|error| (field, error))?;
        let keys = given.map_or_else(|| keys(values.len()), Ok).map_err(|error| (field, error))?;
        require(
            values.len() <= 5000 && keys.iter().chain(&values).all(|number| number.bits() < 200),
            field,
            "This is over the limit of 5000 weights of 60 digits.",
        )?;
        require(
            keys.iter().cloned().sorted().dedup().collect_vec().len() == keys.len(),
            field,
            "The first row or column names one value twice. Give each once.",
        )?;
        require(!values.iter().any(Number::is_negative), field, "A weight cannot be negative.")?;
        require(
            values.iter().any(Number::is_positive),
            field,
            "At least one weight must be above 0.",
        )?;
        Ok(keys.into_iter().zip(values).collect())
    }

    /// The cells of the initial K with their weights, or none if all are alike.
    fn prior(&self) -> Result<Vec<(Number, Number)>, Flaw> {
        if self.get(Field::Prior).trim().is_empty() {
            return Ok(vec![]);
        }
        let cells = Sheet::members(&self.stretches(Field::Known)?, &self.extent()?[2])
            .map_err(|error| (Field::Prior, error))?;
        let mismatch = |count| {
            format!(
                "There are {count} weights for {} possible cells. Give one for each, or none to make them equal.",
                cells.len()
            )
        };
        let prior = self.weights(Field::Prior, &|count| {
            if count == cells.len() { Ok(cells.clone()) } else { Err(mismatch(count)) }
        })?;
        match prior.iter().find(|(cell, _)| cells.binary_search(cell).is_err()) {
            Some((cell, _)) => Err((
                Field::Prior,
                format!(
                    "Cell {} has a weight, but is not among the possible cells. Add it there.",
                    cell.plain()
                ),
            )),
            None => Ok(prior),
        }
    }

    fn noise(&self, profile: Profile) -> Result<Noise, Flaw> {
        let (bound, cell) = (self.bound(profile)?, self.extent()?[2].clone());
        match self.get(Field::Shape(profile)) {
            "uniform" => Ok(Noise::Uniform),
            "gaussian" => {
                let sigma = self.number(Field::Sigma(profile))?;
                require(sigma.is_positive(), Field::Sigma(profile), "σ must be above 0.")?;
                Ok(Noise::Gaussian { sigma, bias: self.number(Field::Bias(profile))? })
            }
            _ => {
                let centred = |count: usize| match count % 2 {
                    1 => Ok((0..count)
                        .map(|place| &cell * &Number::from(place as i64 - count as i64 / 2))
                        .collect()),
                    _ => Err(format!(
                        "{count} weights have no middle one for an error of 0. Give an odd number, or two columns: error and weight."
                    )),
                };
                let mut table = self.weights(Field::Table(profile), &centred)?;
                table.retain(|(_, weight)| weight.is_positive());
                for (error, _) in &table {
                    let problem = format!(
                        "An error of {} has weight, but errors are whole cells within the bound of {}. Raise the bound, or change the table.",
                        error.plain(),
                        bound.plain()
                    );
                    require(
                        error.abs() <= bound && error.modulo(&cell).is_zero(),
                        Field::Table(profile),
                        &problem,
                    )?;
                }
                Ok(Noise::Table(table))
            }
        }
    }

    /// For the preview: each error within the bound, up to 20 cells either way, and its weight.
    pub fn preview(&self, profile: Profile) -> Option<Vec<(String, f64)>> {
        let (noise, cell) = (self.noise(profile).ok()?, self.extent().ok()?[2].clone());
        let reach = (&self.bound(profile).ok()? / &cell).to_f64().min(20.0) as i64;
        let weight = |error: &Number| match &noise {
            Noise::Uniform => Wide::from(1.0),
            Noise::Gaussian { sigma, bias } => {
                cell_mass((error - bias).wide(), sigma.wide(), cell.wide())
            }
            Noise::Table(table) => table
                .iter()
                .find(|entry| entry.0 == *error)
                .map_or(Wide::ZERO, |entry| entry.1.wide()),
        };
        Some(
            (-reach..=reach)
                .map(|cells| &cell * &Number::from(cells))
                .map(|error| (error.plain(), weight(&error).to_f64()))
                .collect(),
        )
    }

    /// For drawing the prior: each cell of a short corridor, with its share if it is possible.
    pub fn prior_bars(&self) -> Option<Vec<(String, Option<Number>)>> {
        let [first, last, cell] = self
            .extent()
            .ok()
            .filter(|[first, last, cell]| &(last - first) / cell < Number::from(48i64))?;
        let known = Sheet::members(&self.stretches(Field::Known).ok()?, &cell).ok()?;
        let prior = self.prior().ok()?;
        let weight = |place: &Number| match prior.iter().find(|entry| entry.0 == *place) {
            _ if prior.is_empty() => Number::ratio(1, known.len() as i64),
            found => found.map_or(Number::ZERO, |entry| entry.1.clone()),
        };
        Some(
            Sheet::members(&[(first, last)], &cell)
                .ok()?
                .iter()
                .map(|place| (place.plain(), known.contains(place).then(|| weight(place))))
                .collect(),
        )
    }

    /// Writes drawn bars back as the possible cells and their weights.
    pub fn set_prior_bars(&mut self, bars: &[(String, Option<Number>)]) {
        let runs =
            bars.chunk_by(|a, b| a.1.is_some() == b.1.is_some()).filter(|run| run[0].1.is_some());
        let stretch = |run: &[(String, _)]| {
            if run.len() == 1 {
                run[0].0.clone()
            } else {
                format!("{} to {}", run[0].0, run[run.len() - 1].0)
            }
        };
        self.set(Field::Known, &runs.map(stretch).collect::<Vec<_>>().join(", "));
        self.set(
            Field::Prior,
            &bars
                .iter()
                .filter_map(|bar| bar.1.as_ref().map(Number::plain))
                .collect::<Vec<_>>()
                .join(" "),
        );
    }
}
