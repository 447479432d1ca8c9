//! Checks pasted weights against the cells or the errors that they are for.

use crate::files::sheet::Sheet;
use crate::number::Number;
use itertools::Itertools;

const MAX_WEIGHTS: usize = 5000;
/// The limit on the size of a number in the form, which is about 60 digits.
pub const MAX_BITS: usize = 200;

/// Cells or errors, each with its weight.
pub type WeightTable = Vec<(Number, Number)>;

/// What a table of weights may give weights to.
pub enum WeightTableDomain {
    /// The cells of the initial K, in order.
    Cells(Vec<Number>),
    /// The multiples of `cell` that are at most `bound` in size.
    Errors { cell: Number, bound: Number },
}

impl WeightTableDomain {
    /// Pairs each of the sheet's weights with its cell or error, or says why they do not fit.
    /// Errors of weight 0 are left out.
    pub fn weigh(&self, Sheet { keys, values }: &Sheet) -> Result<WeightTable, String> {
        let keys = keys.clone().map_or_else(|| self.implied_keys(values.len()), Ok)?;
        if values.len() > MAX_WEIGHTS
            || keys.iter().chain(values).any(|number| number.bits() >= MAX_BITS)
        {
            return Err(format!("This is over the limit of {MAX_WEIGHTS} weights of 60 digits."));
        } else if !keys.iter().all_unique() {
            return Err("The first row or column names one value twice. Give each once.".into());
        } else if values.iter().any(Number::is_negative) {
            return Err("A weight cannot be negative.".into());
        } else if !values.iter().any(Number::is_positive) {
            return Err("At least one weight must be above 0.".into());
        }

        let mut table: WeightTable = keys.into_iter().zip(values.iter().cloned()).collect();
        table.retain(|(_, weight)| {
            weight.is_positive() || matches!(self, WeightTableDomain::Cells(_))
        });
        table.iter().try_for_each(|(key, _)| self.check_key(key))?;
        Ok(table)
    }

    /// The keys of a bare list of `count` weights: the cells in order, or errors centred on 0.
    fn implied_keys(&self, count: usize) -> Result<Vec<Number>, String> {
        match self {
            WeightTableDomain::Cells(cells) if count == cells.len() => Ok(cells.clone()),
            WeightTableDomain::Cells(cells) => Err(format!(
                "There are {count} weights for {} possible cells. Give one for each, or none to \
                 make them equal.",
                cells.len()
            )),
            WeightTableDomain::Errors { .. } if count.is_multiple_of(2) => Err(format!(
                "{count} weights have no middle one for an error of 0. Give an odd number, or two \
                 columns: error and weight."
            )),
            WeightTableDomain::Errors { cell, .. } => {
                let reach = count as i64 / 2;
                Ok((-reach..=reach).map(|cells| cell * &Number::from(cells)).collect())
            }
        }
    }

    /// Fails unless `key` may have a weight.
    fn check_key(&self, key: &Number) -> Result<(), String> {
        match self {
            WeightTableDomain::Cells(cells) if cells.binary_search(key).is_err() => Err(format!(
                "Cell {} has a weight, but is not among the possible cells. Add it there.",
                key.plain()
            )),
            WeightTableDomain::Errors { cell, bound }
                if key.abs() > *bound || !key.modulo(cell).is_zero() =>
            {
                let error = key.plain();
                let bound = bound.plain();
                Err(format!(
                    "An error of {error} has weight, but errors are whole cells within the bound \
                     of {bound}. Raise the bound, or change the table."
                ))
            }
            _ => Ok(()),
        }
    }
}
