//! Checks a `door` line of a `view` block.

use super::checker::Checker;
use super::wording::fact_icon;
use crate::syntax::{Kind, NameWithArguments, ParsedDoor, ParsedTermKind, Result};
use crate::theory::door::{DoorHint, DoorOpener};
use crate::theory::value::Value;

const MOST_DOORS: usize = 8;

impl Checker<'_> {
    /// Checks a door that comes after `earlier` others.
    pub(super) fn door(&mut self, door: &ParsedDoor, earlier: usize) -> Result<DoorHint> {
        let span = door.claim.span;
        if earlier == MOST_DOORS {
            let cause = format!("There is room for only {MOST_DOORS} doors");
            return Err(Kind::Limit.at(span, &cause, "Use fewer."));
        }

        let claim = self.claim(&door.claim)?;
        if claim.reads.past || claim.reads.belief {
            let cause = "What is behind a door can depend only on the present values of fluents";
            return Err(Kind::Type.at(span, cause, "Give a claim such as tiger = left."));
        }

        let other_icon = door.other_picture.as_ref().map(|picture| fact_icon(picture, span));
        let openers = door.openers.iter().map(|opener| self.door_opener(opener));
        Ok(DoorHint {
            name: door.name.clone(),
            claim,
            icon: fact_icon(&door.picture, span)?,
            other_icon: other_icon.transpose()?,
            openers: openers.collect::<Result<_>>()?,
        })
    }

    /// Checks an action whose arguments are each a literal or `_`.
    fn door_opener(&mut self, opener: &NameWithArguments) -> Result<DoorOpener> {
        let action = self.primitive_action(&opener.name)?;
        let types = self.called(opener)?.parameters;

        let mut args = Vec::new();
        for (term, ty) in opener.args.iter().zip(types) {
            let is_any = matches!(*term.kind, ParsedTermKind::Wildcard);
            args.push(if is_any { Value::Open } else { self.literal(term, ty)? });
        }
        Ok(DoorOpener { action, args })
    }
}
