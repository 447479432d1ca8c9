//! Whether pasted weights fit the cells or the errors that they are for.

use crate::files::sheet::Sheet;
use crate::number::Number;
use itertools::Itertools;

const MOST_WEIGHTS: usize = 5000;
/// About 60 digits.
pub const MOST_BITS: usize = 200;

/// Cells or errors, each with its weight.
pub type WeightTable = Vec<(Number, Number)>;

pub enum WeightKeys {
    /// The cells of the initial K, in order.
    Cells(Vec<Number>),
    Errors {
        cell: Number,
        bound: Number,
    },
}

impl WeightKeys {
    /// Of errors, only those that have any weight.
    pub fn weigh(&self, Sheet { keys, values }: &Sheet) -> Result<WeightTable, String> {
        let keys = keys.clone().map_or_else(|| self.of_a_list(values.len()), Ok)?;
        if values.len() > MOST_WEIGHTS
            || keys.iter().chain(values).any(|number| number.bits() >= MOST_BITS)
        {
            return Err(format!("This is over the limit of {MOST_WEIGHTS} weights of 60 digits."));
        } else if !keys.iter().all_unique() {
            return Err("The first row or column names one value twice. Give each once.".into());
        } else if values.iter().any(Number::is_negative) {
            return Err("A weight cannot be negative.".into());
        } else if !values.iter().any(Number::is_positive) {
            return Err("At least one weight must be above 0.".into());
        }
        let mut weighted: WeightTable = keys.into_iter().zip(values.iter().cloned()).collect();
        weighted.retain(|(_, weight)| weight.is_positive() || matches!(self, WeightKeys::Cells(_)));
        weighted.iter().try_for_each(|(key, _)| self.require(key))?;
        Ok(weighted)
    }

    /// What a bare list of so many weights refers to.
    fn of_a_list(&self, count: usize) -> Result<Vec<Number>, String> {
        match self {
            WeightKeys::Cells(cells) if count == cells.len() => Ok(cells.clone()),
            WeightKeys::Cells(cells) => Err(format!(
                "There are {count} weights for {} possible cells. Give one for each, or none to make them equal.",
                cells.len()
            )),
            WeightKeys::Errors { .. } if count.is_multiple_of(2) => Err(format!(
                "{count} weights have no middle one for an error of 0. Give an odd number, or two columns: error and weight."
            )),
            WeightKeys::Errors { cell, .. } => {
                let reach = count as i64 / 2;
                Ok((-reach..=reach).map(|cells| cell * &Number::from(cells)).collect())
            }
        }
    }

    fn require(&self, key: &Number) -> Result<(), String> {
        match self {
            WeightKeys::Cells(cells) if cells.binary_search(key).is_err() => Err(format!(
                "Cell {} has a weight, but is not among the possible cells. Add it there.",
                key.plain()
            )),
            WeightKeys::Errors { cell, bound }
                if key.abs() > *bound || !key.modulo(cell).is_zero() =>
            {
                let (error, bound) = (key.plain(), bound.plain());
                Err(format!(
                    "An error of {error} has weight, but errors are whole cells within the bound of {bound}. Raise the bound, or change the table."
                ))
            }
            _ => Ok(()),
        }
    }
}
