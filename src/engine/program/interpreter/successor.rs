//! Follows one move from one situation: where the move leads, and how likely it is.
//!
//! Every search that weighs a program's executions takes its moves through [`follow_move`]. The
//! searches differ in what they do around that call:
//!
//! | Search | Updates K | Multiplies |
//! |---|---|---|
//! | `execute.rs` | after the move, and merges beliefs | (weight · ℓ) · chance, metered |
//! | `loops/graph.rs` | after the move, unless it is dropped | ℓ · chance, not metered |
//! | `nature/simulate.rs` | only for the move that is drawn | ℓ · chance, not metered |
//! | `preview.rs` | before the move, once per observation | (weight · ℓ) · chance, metered |
//! | `plan/outcomes.rs` | before the move, once per observation | weight · (ℓ · chance), metered |
//!
//! Those orders decide how approximate weights round, how much work is charged and which of two
//! errors is reported, so they are left to each search.

use super::moves::ProgramMove;
use crate::engine::eval::{Evaluator, perform};
use crate::engine::situation::{OwnedSituation, Situation};
use crate::number::Number;
use crate::syntax::{Diagnostic, Kind, Result, Span};

/// The result of one move. The move's weight is `likelihood` times `chance`.
pub struct WeightedSuccessorSituation {
    /// The situation after the move. After an action it has no K, which is the caller's to update.
    /// A toss leaves the situation as it was, K included.
    pub situation: OwnedSituation,
    /// ℓ of the action, or 1 for a toss.
    pub likelihood: Number,
    /// The probability of what the move leaves to chance: the side of a toss, or the Gaussian
    /// readings of an action. It is 1 for any other action.
    ///
    /// Readings that were chosen from an unevenly spaced set have no probability. The error is kept
    /// here, because it matters only to a caller that needs the number.
    pub chance: Result<Number>,
}

/// Makes the move `chosen` in the situation `from`, and returns the next situation with the two
/// factors of the move's weight.
///
/// The interpreter must have offered the move in `from`, since Poss is not checked again. `span` is
/// where to report a reading that has no probability.
pub fn follow_move(
    eval: &Evaluator,
    chosen: &ProgramMove,
    from: &Situation,
    span: Span,
) -> Result<WeightedSuccessorSituation> {
    match chosen {
        ProgramMove::Act(action, reading_mass) => {
            let (likelihood, situation) = perform(eval, action, from)?;
            let chance = reading_mass.clone().ok_or_else(|| unevenly_spaced_reading(span));
            Ok(WeightedSuccessorSituation { situation, likelihood, chance })
        }
        ProgramMove::Toss { chance, .. } => Ok(WeightedSuccessorSituation {
            situation: from.owned(),
            likelihood: Number::ONE,
            chance: Ok(chance.clone()),
        }),
    }
}

fn unevenly_spaced_reading(span: Span) -> Box<Diagnostic> {
    let cause = "This chooses a Gaussian reading, but not from an evenly spaced set, so the \
                 reading has no likelihood";
    let remedy = "Pass it on just as 'pi' chose it, as in 'pi z in -5..5 step 0.1: sense(z)'.";
    Kind::Model.at(span, cause, remedy)
}
