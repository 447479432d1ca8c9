//! Parses the form's fields, and says which one is at fault if that fails.

use super::fields::{Field, FieldError, Form, Profile};
use super::weights::{MAX_BITS, WeightTable, WeightTableDomain};
use crate::files::sheet::{ParsedPastedNumbers, Sheet};
use crate::number::Number;
use crate::syntax::{members, stretches};

const MAX_CELLS: i64 = 1_000_000;
const MAX_STRETCHES: usize = 200;

pub struct CorridorExtent {
    pub first: Number,
    pub last: Number,
    /// The size of a cell.
    pub cell: Number,
}

#[derive(Clone, Copy, PartialEq)]
pub enum CorridorBoundaryKind {
    Open,
    Walls,
    Ring,
}

pub enum NoiseDistribution {
    Table(WeightTable),
    Uniform,
    Gaussian { sigma: Number, bias: Number },
}

/// Fails with the message `otherwise`, blaming `field`, unless `holds`.
pub fn require(holds: bool, field: Field, otherwise: &str) -> Result<(), FieldError> {
    if holds { Ok(()) } else { Err((field, otherwise.into())) }
}

impl CorridorExtent {
    /// How many cells the last is from the first.
    pub fn length(&self) -> Number {
        &(&self.last - &self.first) / &self.cell
    }

    /// Fails, blaming `field`, unless `place` is a cell of the corridor.
    fn require_cell(&self, place: &Number, field: Field) -> Result<(), FieldError> {
        let CorridorExtent { first, last, cell } = self;
        if (first..=last).contains(&place) && (place - first).modulo(cell).is_zero() {
            return Ok(());
        }
        let [place, first, last, cell] = [place, first, last, cell].map(Number::plain);
        let range = format!("from {first} to {last} in steps of {cell}");
        Err((field, format!("{place} is not a cell of the corridor, which runs {range}.")))
    }
}

impl Form {
    pub(super) fn number(&self, field: Field) -> Result<Number, FieldError> {
        let number = Number::from_field(self.get(field)).map_err(|error| (field, error))?;
        require(number.bits() < MAX_BITS, field, "This number is too long. Use a shorter one.")?;
        Ok(number)
    }

    pub(super) fn corridor(&self) -> Result<CorridorExtent, FieldError> {
        let first = self.number(Field::First)?;
        let last = self.number(Field::Last)?;
        let cell = self.number(Field::Cell)?;
        require(cell.is_positive(), Field::Cell, "The cell size must be above 0.")?;
        require(last > first, Field::Last, "The last cell must come after the first.")?;

        let corridor = CorridorExtent { first, last, cell };
        let uneven = "The last cell must be a whole number of cells from the first.";
        require(corridor.length().is_integer(), Field::Last, uneven)?;
        let too_long =
            format!("This is over the limit of {MAX_CELLS} cells. Use fewer, or wider ones.");
        require(corridor.length() <= Number::from(MAX_CELLS), Field::Last, &too_long)?;
        Ok(corridor)
    }

    pub(super) fn ends(&self) -> CorridorBoundaryKind {
        match self.get(Field::Ends) {
            "walls" => CorridorBoundaryKind::Walls,
            "ring" => CorridorBoundaryKind::Ring,
            _ => CorridorBoundaryKind::Open,
        }
    }

    /// Parses a field as stretches, whose ends must be cells of the corridor.
    pub(super) fn stretches(&self, field: Field) -> Result<Vec<(Number, Number)>, FieldError> {
        let all = stretches(self.get(field)).map_err(|error| (field, error))?;
        let too_many =
            format!("This is over the limit of {MAX_STRETCHES} stretches. Join some with “to”.");
        require(all.len() <= MAX_STRETCHES, field, &too_many)?;

        let corridor = self.corridor()?;
        for end in all.iter().flat_map(|(first, last)| [first, last]) {
            corridor.require_cell(end, field)?;
        }
        Ok(all)
    }

    /// The cells of the initial K.
    pub(super) fn known(&self) -> Result<Vec<Number>, FieldError> {
        members(&self.stretches(Field::Known)?, &self.corridor()?.cell)
            .map_err(|error| (Field::Prior, error))
    }

    /// The largest error that a profile allows. Both kinds of move share one bound.
    pub(super) fn bound(&self, profile: Profile) -> Result<Number, FieldError> {
        let field = if profile == Profile::Sensor { Field::SensorBound } else { Field::MoveBound };
        let bound = self.number(field)?;
        let is_whole = !bound.is_negative() && bound.modulo(&self.corridor()?.cell).is_zero();
        require(is_whole, field, "A bound must be a whole number of cells, 0 or more.")?;
        Ok(bound)
    }

    /// Parses the prior's field or a table of noise. Returns how the text was interpreted, and the
    /// weights that it gives.
    fn interpret_weights(
        &self,
        field: Field,
    ) -> Result<(ParsedPastedNumbers, WeightTable), FieldError> {
        let (key, keys) = match field {
            Field::Table(profile) => (
                "error",
                WeightTableDomain::Errors {
                    cell: self.corridor()?.cell,
                    bound: self.bound(profile)?,
                },
            ),
            _ => ("cell", WeightTableDomain::Cells(self.known()?)),
        };

        let fit = |sheet: &Sheet| keys.weigh(sheet).map(drop);
        let blame = |error| (field, error);
        let interpretation =
            ParsedPastedNumbers::weights(self.get(field), key, fit).map_err(blame)?;
        let table = keys.weigh(&interpretation.sheet).map_err(blame)?;
        Ok((interpretation, table))
    }

    /// Says in words how a field of weights was interpreted. Returns `None` if the text is a plain
    /// list on one line, or cannot be read.
    pub(crate) fn how_read(&self, field: Field) -> Option<String> {
        let is_plain =
            self.get(field).trim().chars().all(|c| c.is_ascii_digit() || " ./".contains(c));
        if is_plain {
            return None;
        }

        let (interpretation, _) = self.interpret_weights(field).ok()?;
        Some(interpretation.words("weight"))
    }

    /// The cells of the initial K with their weights. The table is empty if the field is blank,
    /// which means equal weights.
    pub(super) fn prior(&self) -> Result<WeightTable, FieldError> {
        if self.get(Field::Prior).trim().is_empty() {
            return Ok(vec![]);
        }
        Ok(self.interpret_weights(Field::Prior)?.1)
    }

    pub(super) fn noise(&self, profile: Profile) -> Result<NoiseDistribution, FieldError> {
        self.bound(profile)?;
        match self.get(Field::Shape(profile)) {
            "uniform" => Ok(NoiseDistribution::Uniform),
            "gaussian" => {
                let sigma = self.number(Field::Sigma(profile))?;
                require(sigma.is_positive(), Field::Sigma(profile), "σ must be above 0.")?;
                Ok(NoiseDistribution::Gaussian { sigma, bias: self.number(Field::Bias(profile))? })
            }
            _ => Ok(NoiseDistribution::Table(self.interpret_weights(Field::Table(profile))?.1)),
        }
    }
}
