//! Explains the Bel of a column, a card or a square.

use super::wording::{Reason, Wording, capitalised};
use crate::engine::{UpdateTrace, WeightedStates};
use crate::number::Number;
use crate::run::bins::{AxisFluent, Bins, shown_share};
use crate::views::bars::likelihoods;
use crate::views::panels::{IncomingWeight, inflows};
use itertools::Itertools;
use std::cmp::Reverse;

/// The most pieces of a move that are written out.
const MOST_PIECES: usize = 5;
/// The most worlds that one sentence names as sources, since a world's name is long.
const MOST_NAMED_WORLDS: usize = 1;

/// An update of the belief, and what the agent observed of it, in words.
pub struct ObservedUpdate<'a> {
    pub trace: &'a UpdateTrace,
    pub saw: String,
}

/// Explains one bin at one moment.
pub struct BinExplainer<'a> {
    pub wording: Wording<'a>,
    pub axis: AxisFluent,
    pub bin: usize,
}

impl BinExplainer<'_> {
    /// Explains the bin before any action, when `worlds` hold the prior.
    pub fn at_start(&self, worlds: &WeightedStates) -> Reason {
        let wording = self.wording;
        let name = self.name();
        let Some(weight) = wording.bins.tally(wording.model, worlds).swap_remove(self.bin) else {
            return Reason::without_sum(format!(
                "{name} is not in K. The {} knows from the start that it is impossible.",
                wording.model.theory.words.agent()
            ));
        };
        if weight.is_zero() {
            return Reason::without_sum(format!(
                "{name} is in K, so it is possible. But it starts with weight 0, so it gets no belief."
            ));
        }

        let total = worlds.total() * &worlds.unit;
        let prior = wording.number(&(&weight * &worlds.unit));
        if wording.is_one(&total) {
            return Reason::without_sum(format!(
                "{name} starts with weight {prior}. The weights add up to 1, so that is its Bel."
            ));
        }
        Reason {
            text: format!("{name} starts with weight {prior}.{}", wording.total(&total)),
            sum: Some(wording.sum(&prior, &total, &shown_share(worlds, &weight))),
        }
    }

    /// Explains the bin after a step that did no action.
    pub fn unchanged(&self, worlds: &WeightedStates) -> Reason {
        let name = self.name();
        Reason::without_sum(match self.bel(worlds) {
            Some(bel) => {
                let bel = self.wording.number(&bel);
                format!("{name} keeps its Bel of {bel}, because this step did no action.")
            }
            None => format!("{name} was not in K before this step, and the step did no action."),
        })
    }

    /// Whether K has a state in the bin.
    pub fn is_in(&self, worlds: &WeightedStates) -> bool {
        self.bel(worlds).is_some()
    }

    /// Explains what an update did to the bin.
    pub fn after(&self, update: &ObservedUpdate) -> Reason {
        let trace = update.trace;
        let Some(bel) = self.bel(&trace.after.worlds) else { return self.outside(update) };
        match trace.total.as_ref().filter(|total| total.is_positive()) {
            None => Reason::without_sum(format!(
                "{} is in K. But every situation in K has weight 0, so Bel is undefined.",
                self.name()
            )),
            Some(total) if self.is_move(trace) => self.moved(trace, total, &bel),
            Some(total) => self.weighed(update, total, &bel),
        }
    }

    /// Names the bin at the start of a sentence. A world's own name would be long.
    fn name(&self) -> String {
        match self.wording.bins {
            Bins::Cards(_) => "This world".into(),
            Bins::Columns(_) | Bins::Squares(_) => capitalised(&self.wording.name(self.bin)),
        }
    }

    fn bel(&self, worlds: &WeightedStates) -> Option<Number> {
        self.wording.bins.beliefs(self.wording.model, worlds).swap_remove(self.bin)
    }

    fn is_move(&self, trace: &UpdateTrace) -> bool {
        match self.wording.bins {
            Bins::Squares(squares) => squares.is_move(self.wording.model, &trace.class),
            Bins::Columns(_) | Bins::Cards(_) => {
                self.axis.is_move(self.wording.model, &trace.class)
            }
        }
    }

    /// The likelihoods of the listed transitions that start in the bin.
    fn departures<'t>(&self, trace: &'t UpdateTrace) -> Vec<&'t Number> {
        let Wording { model, bins, .. } = self.wording;
        (trace.transitions.iter().flatten())
            .filter(|each| bins.of(model, &trace.before.worlds, each.from) == Some(self.bin))
            .map(|each| &each.likelihood)
            .collect()
    }

    /// Says why the bin is not in K after an update.
    fn outside(&self, ObservedUpdate { trace, saw }: &ObservedUpdate) -> Reason {
        let name = self.name();
        let is_move = self.is_move(trace);
        let has_moved_on =
            is_move && (trace.transitions.is_none() || !self.departures(trace).is_empty());
        Reason::without_sum(match self.bel(&trace.before.worlds) {
            Some(_) if has_moved_on => {
                format!("{name} has left K. After “{saw}”, no situation of K ends there.")
            }
            Some(_) => format!(
                "{name} is ruled out. “{}” could not have happened there, so it leaves K.",
                capitalised(saw)
            ),
            None if is_move => {
                format!("{name} is not in K. After “{saw}”, no situation of K ends there.")
            }
            None => format!("{name} was not in K before, and a reading never adds anything to K."),
        })
    }

    /// Explains an update that leaves each state in its bin: Bel before, times ℓ, over the total.
    fn weighed(&self, update: &ObservedUpdate, total: &Number, bel: &Number) -> Reason {
        let wording = self.wording;
        let trace = update.trace;
        let name = self.name();
        let saw = capitalised(&update.saw);
        let before = self.bel(&trace.before.worlds).unwrap_or(Number::ZERO);
        let likelihood = likelihoods(wording.model, wording.bins, trace).swap_remove(self.bin);

        let stays = format!("{name} stays in K, because “{}” is possible there.", update.saw);
        let text = match &likelihood {
            Some(likelihood) if before.is_positive() && likelihood.is_positive() => format!(
                "{name} had {}. “{saw}” has likelihood {} there{}.{}",
                wording.number(&before),
                wording.number(likelihood),
                if self.is_mixed(trace) { ", on average" } else { "" },
                wording.total(total)
            ),
            _ if before.is_zero() => {
                format!("{stays} But its Bel was 0, and no reading raises a 0.")
            }
            _ => format!("{stays} But the likelihood there is 0, so no belief is left."),
        };

        let divisor = if bel.is_zero() { &Number::ONE } else { total };
        let sum = likelihood
            .map(|likelihood| wording.sum(&wording.product(&[&before, &likelihood]), divisor, bel));
        Reason { text, sum }
    }

    /// Whether the bin's likelihood is a mean over states whose likelihoods differ.
    fn is_mixed(&self, trace: &UpdateTrace) -> bool {
        self.wording.bins.as_columns().is_some_and(|columns| columns.is_coarse())
            || !self.departures(trace).into_iter().all_equal()
    }

    /// Explains a move by the pieces that arrive in the bin.
    fn moved(&self, trace: &UpdateTrace, total: &Number, bel: &Number) -> Reason {
        let wording = self.wording;
        let name = self.name();
        let mut pieces = inflows(wording.model, wording.bins, trace).swap_remove(self.bin);
        if bel.is_positive() {
            pieces.retain(|piece| piece.weight.is_positive() && piece.likelihood.is_positive());
        }

        let had = |piece: &IncomingWeight| shown_share(&trace.before.worlds, &piece.weight);
        let text = match &pieces[..] {
            _ if bel.is_zero() => format!(
                "{name} is in K, because a situation leads there. But every way there has weight 0."
            ),
            [] => format!(
                "{name} gets more pieces of belief than can be listed. Together they weigh {}.",
                wording.number(&(bel * total))
            ),
            [only] => format!(
                "{name} gets its belief from {}, which had {}. That outcome has likelihood {}.",
                self.source(only.from),
                wording.number(&had(only)),
                wording.number(only.likelihood)
            ),
            _ => format!(
                "{name} gets {} pieces of belief{}. Each piece is the Bel that it came from, times \
                 the likelihood of its outcome.",
                pieces.len(),
                self.sources(&pieces)
            ),
        };

        let divisor = if bel.is_zero() { &Number::ONE } else { total };
        let is_cut_short = pieces.len() > MOST_PIECES;
        if is_cut_short {
            pieces.sort_by_cached_key(|piece| Reverse(&piece.weight * piece.likelihood));
            pieces.truncate(MOST_PIECES - 2);
        }
        let terms = pieces.iter().map(|piece| wording.product(&[&had(piece), piece.likelihood]));
        let terms = terms.chain(is_cut_short.then(|| "…".into())).join(" +\u{a0}");
        let weight = match pieces.len() {
            0 if wording.is_one(divisor) => None,
            0 => Some(wording.number(&(bel * total))),
            2.. if !wording.is_one(divisor) => Some(format!("({terms})")),
            _ => Some(terms),
        };
        Reason {
            text: text + &wording.total(divisor),
            sum: weight.map(|weight| wording.sum(&weight, divisor, bel)),
        }
    }

    fn source(&self, from: Option<usize>) -> String {
        match from {
            Some(from) if from == self.bin => "itself".into(),
            Some(from) => self.wording.name(from),
            None => "outside the picture".into(),
        }
    }

    /// Names where the pieces come from, as in ", from cell 9 and cell 10", if that is short.
    fn sources(&self, pieces: &[IncomingWeight]) -> String {
        let sources: Vec<Option<usize>> = pieces.iter().map(|piece| piece.from).dedup().collect();
        let others = sources.iter().filter(|from| **from != Some(self.bin)).count();
        let is_long = pieces.len() > MOST_PIECES
            || (matches!(self.wording.bins, Bins::Cards(_)) && others > MOST_NAMED_WORLDS);
        let names: Vec<String> = sources.into_iter().map(|from| self.source(from)).collect();
        match &names[..] {
            [only] => format!(", from {only}"),
            [first @ .., last] if !is_long => format!(", from {} and {last}", first.join(", ")),
            _ => String::new(),
        }
    }
}
