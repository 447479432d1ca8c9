//! The constants that a scenario lets its reader change.

use crate::syntax::{Result, Span};
use crate::theory::AdjustableDef;
use crate::views::shared::RunContext;
use borsh::{BorshDeserialize, BorshSerialize};

const MOST_CHOICES: usize = 100;

/// A constant that the reader may change.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct AdjustableConstant {
    pub name: String,
    pub value: String,
    pub choices: Vec<String>,
    /// Where the constant's value is written in the scenario.
    pub span: Span,
}

pub fn adjustable_constants(context: &RunContext) -> Result<Vec<AdjustableConstant>> {
    let engine = context.engine();
    let theory = &context.model().theory;
    let mut constants = Vec::new();
    for AdjustableDef { def, choices } in &theory.adjustable {
        let choices = engine.constant_set(choices, MOST_CHOICES)?;
        constants.push(AdjustableConstant {
            name: def.name.clone(),
            value: theory.show(&engine.constant(&def.body)?),
            choices: choices.iter().map(|choice| theory.show(&choice)).collect(),
            span: def.body.span,
        });
    }
    Ok(constants)
}
