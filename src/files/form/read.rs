//! What the form's fields mean, or what is wrong with them.

use super::fields::{Field, Flaw, Form, Profile};
use crate::files::sheet::Sheet;
use crate::number::Number;
use crate::syntax::{members, stretches};
use itertools::Itertools;

const MOST_CELLS: i64 = 1_000_000;
const MOST_STRETCHES: usize = 200;
const MOST_WEIGHTS: usize = 5000;
/// About 60 digits.
const MOST_BITS: usize = 200;

pub struct Corridor {
    pub first: Number,
    pub last: Number,
    /// The size of a cell.
    pub cell: Number,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Ends {
    Open,
    Walls,
    Ring,
}

/// Cells or errors, each with its weight.
pub type Weighted = Vec<(Number, Number)>;

pub enum Noise {
    Table(Weighted),
    Uniform,
    Gaussian { sigma: Number, bias: Number },
}

pub fn require(holds: bool, field: Field, otherwise: &str) -> Result<(), Flaw> {
    if holds { Ok(()) } else { Err((field, otherwise.into())) }
}

impl Corridor {
    /// How many cells the last is from the first.
    pub fn length(&self) -> Number {
        &(&self.last - &self.first) / &self.cell
    }

    fn require_cell(&self, place: &Number, field: Field) -> Result<(), Flaw> {
        let Corridor { first, last, cell } = self;
        if (first..=last).contains(&place) && (place - first).modulo(cell).is_zero() {
            return Ok(());
        }
        let [place, first, last, cell] = [place, first, last, cell].map(Number::plain);
        let range = format!("from {first} to {last} in steps of {cell}");
        Err((field, format!("{place} is not a cell of the corridor, which runs {range}.")))
    }
}

impl Form {
    pub(super) fn number(&self, field: Field) -> Result<Number, Flaw> {
        let number = Number::from_field(self.get(field)).map_err(|error| (field, error))?;
        require(number.bits() < MOST_BITS, field, "This number is too long. Use a shorter one.")?;
        Ok(number)
    }

    pub(super) fn corridor(&self) -> Result<Corridor, Flaw> {
        let (first, last) = (self.number(Field::First)?, self.number(Field::Last)?);
        let cell = self.number(Field::Cell)?;
        require(cell.is_positive(), Field::Cell, "The cell size must be above 0.")?;
        require(last > first, Field::Last, "The last cell must come after the first.")?;
        let corridor = Corridor { first, last, cell };
        let uneven = "The last cell must be a whole number of cells from the first.";
        require(corridor.length().is_integer(), Field::Last, uneven)?;
        let too_long =
            format!("This is over the limit of {MOST_CELLS} cells. Use fewer, or wider ones.");
        require(corridor.length() <= Number::from(MOST_CELLS), Field::Last, &too_long)?;
        Ok(corridor)
    }

    pub(super) fn ends(&self) -> Ends {
        match self.get(Field::Ends) {
            "walls" => Ends::Walls,
            "ring" => Ends::Ring,
            _ => Ends::Open,
        }
    }

    /// Stretches of cells, which lie in the corridor.
    pub(super) fn stretches(&self, field: Field) -> Result<Vec<(Number, Number)>, Flaw> {
        let all = stretches(self.get(field)).map_err(|error| (field, error))?;
        let too_many =
            format!("This is over the limit of {MOST_STRETCHES} stretches. Join some with “to”.");
        require(all.len() <= MOST_STRETCHES, field, &too_many)?;
        let corridor = self.corridor()?;
        for end in all.iter().flat_map(|(first, last)| [first, last]) {
            corridor.require_cell(end, field)?;
        }
        Ok(all)
    }

    /// The cells of the initial K.
    pub(super) fn known(&self) -> Result<Vec<Number>, Flaw> {
        members(&self.stretches(Field::Known)?, &self.corridor()?.cell)
            .map_err(|error| (Field::Prior, error))
    }

    /// The largest error.
    pub(super) fn bound(&self, profile: Profile) -> Result<Number, Flaw> {
        let field = if profile == Profile::Sensor { Field::SensorBound } else { Field::MoveBound };
        let bound = self.number(field)?;
        let is_whole = !bound.is_negative() && bound.modulo(&self.corridor()?.cell).is_zero();
        require(is_whole, field, "A bound must be a whole number of cells, 0 or more.")?;
        Ok(bound)
    }

    /// Weights from a list or a table. `keys` says what a bare list of that length refers to.
    fn weights(
        &self,
        field: Field,
        keys: impl Fn(usize) -> Result<Vec<Number>, String>,
    ) -> Result<Weighted, Flaw> {
        let Sheet { keys: given, values } =
            Sheet::read(self.get(field)).map_err(|error| (field, error))?;
        let keys = given.map_or_else(|| keys(values.len()), Ok).map_err(|error| (field, error))?;
        let is_small = values.len() <= MOST_WEIGHTS
            && keys.iter().chain(&values).all(|number| number.bits() < MOST_BITS);
        require(
            is_small,
            field,
            &format!("This is over the limit of {MOST_WEIGHTS} weights of 60 digits."),
        )?;
        let repeated = "The first row or column names one value twice. Give each once.";
        require(keys.iter().all_unique(), field, repeated)?;
        require(!values.iter().any(Number::is_negative), field, "A weight cannot be negative.")?;
        require(
            values.iter().any(Number::is_positive),
            field,
            "At least one weight must be above 0.",
        )?;
        Ok(keys.into_iter().zip(values).collect())
    }

    /// The cells of the initial K with their weights, or none if all are alike.
    pub(super) fn prior(&self) -> Result<Weighted, Flaw> {
        if self.get(Field::Prior).trim().is_empty() {
            return Ok(vec![]);
        }
        let cells = self.known()?;
        let prior = self.weights(Field::Prior, |count| {
            if count == cells.len() {
                return Ok(cells.clone());
            }
            Err(format!(
                "There are {count} weights for {} possible cells. Give one for each, or none to make \
                 them equal.",
                cells.len()
            ))
        })?;
        if let Some((cell, _)) = prior.iter().find(|(cell, _)| cells.binary_search(cell).is_err()) {
            let cell = cell.plain();
            let flaw = format!(
                "Cell {cell} has a weight, but is not among the possible cells. Add it there."
            );
            return Err((Field::Prior, flaw));
        }
        Ok(prior)
    }

    pub(super) fn noise(&self, profile: Profile) -> Result<Noise, Flaw> {
        let bound = self.bound(profile)?;
        match self.get(Field::Shape(profile)) {
            "uniform" => Ok(Noise::Uniform),
            "gaussian" => {
                let sigma = self.number(Field::Sigma(profile))?;
                require(sigma.is_positive(), Field::Sigma(profile), "σ must be above 0.")?;
                Ok(Noise::Gaussian { sigma, bias: self.number(Field::Bias(profile))? })
            }
            _ => self.noise_table(Field::Table(profile), &bound).map(Noise::Table),
        }
    }

    /// The errors that have any weight.
    fn noise_table(&self, field: Field, bound: &Number) -> Result<Weighted, Flaw> {
        let cell = self.corridor()?.cell;
        let mut table = self.weights(field, |count| {
            if count % 2 == 0 {
                return Err(format!(
                    "{count} weights have no middle one for an error of 0. Give an odd number, or two \
                     columns: error and weight."
                ));
            }
            let reach = count as i64 / 2;
            Ok((-reach..=reach).map(|cells| &cell * &Number::from(cells)).collect())
        })?;
        table.retain(|(_, weight)| weight.is_positive());
        match table.iter().find(|(error, _)| error.abs() > *bound || !error.modulo(&cell).is_zero())
        {
            None => Ok(table),
            Some((error, _)) => {
                let (error, bound) = (error.plain(), bound.plain());
                let flaw = format!(
                    "An error of {error} has weight, but errors are whole cells within the bound of \
                     {bound}. Raise the bound, or change the table."
                );
                Err((field, flaw))
            }
        }
    }
}
