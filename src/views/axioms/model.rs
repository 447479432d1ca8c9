//! The Axioms view: each axiom with a sentence of English, and with this step's values put in.

use crate::engine::{
    ActionPattern, Engine, Model, ObservedAction, Transition, UpdateTrace, WeightedStates,
};
use crate::run::bins::{equation, shown_share};
use crate::run::words;
use crate::theory::{
    AxiomId, ChildNode, ExprKind, Fluent, Theory, call, effect_on, formula, likelihood_of, poss_of,
};
use crate::views::shared::{Table, row};
use borsh::{BorshDeserialize, BorshSerialize};
use itertools::Itertools;

const MOST_FACTS: usize = 3;
const MOST_ALTERNATIVES: usize = 5;
const MOST_IN_GRID: usize = 12;

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct AxiomCard {
    pub topic: AxiomId,
    pub title: String,
    /// Lines after the first continue it.
    pub formula: String,
    pub sentence: String,
    /// In place of a formula.
    pub grid: Option<Table>,
    /// Each is a few words, and a formula with values in it.
    pub instances: Vec<(String, String)>,
    /// Whether the step is about it.
    pub is_featured: bool,
}

impl AxiomCard {
    /// `last` is the step's last action, if it has one.
    pub fn new(
        engine: &Engine,
        topic: AxiomId,
        last: Option<(&UpdateTrace, &ObservedAction)>,
        is_featured: bool,
    ) -> AxiomCard {
        let theory = &engine.model().theory;
        let own = theory.words.axioms.iter().find(|(own, _)| *own == topic);

        let instances = last.and_then(|(trace, occurrence)| {
            AxiomInstantiator { engine, trace, occurrence }.of(topic)
        });
        AxiomCard {
            topic,
            title: title(theory, topic),
            formula: formula(theory, topic),
            sentence: own.map_or_else(|| english(theory, topic), |(_, sentence)| sentence.clone()),
            instances: instances.unwrap_or_default(),
            grid: (topic == AxiomId::Frame).then(|| frame(theory)),
            is_featured,
        }
    }

    pub fn table(all: &[AxiomCard]) -> Table {
        let line = |card: &AxiomCard| {
            let instances = card
                .instances
                .iter()
                .map(|(words, formula)| format!("{words} {formula}"))
                .join(" ");
            vec![
                card.title.clone(),
                card.formula.replace('\n', " "),
                card.sentence.clone(),
                instances,
            ]
        };
        let head = row(["axiom", "formula", "in English", "at this step"]);
        Table {
            caption: "The axioms".into(),
            head,
            rows: all.iter().map(line).collect(),
            ..Table::default()
        }
    }
}

fn frame(theory: &Theory) -> Table {
    let actions = || theory.actions.iter().take(MOST_IN_GRID);
    let line = |(number, fluent): (usize, &Fluent)| {
        row([fluent.name.as_str()].into_iter().chain(
            actions().map(|action| if action.changes(number) { "changes it" } else { "no" }),
        ))
    };
    let head = row(["fluent"].into_iter().chain(actions().map(|action| action.name.as_str())));
    Table {
        head,
        rows: theory.fluents.iter().enumerate().take(MOST_IN_GRID).map(line).collect(),
        ..Table::default()
    }
}

/// Whether it says no more than the default: always possible, fully seen, or ℓ = 1.
pub fn is_trivial(theory: &Theory, topic: AxiomId) -> bool {
    match topic {
        AxiomId::Poss(action) => {
            let action = &theory.actions[action];
            action.poss.is_empty() && action.parameters.iter().all(|each| each.set.is_none())
        }
        AxiomId::Oi(action) => theory.actions[action].oi.is_empty(),
        AxiomId::Likelihood(action) => theory.actions[action].likelihood.is_none(),
        AxiomId::Effect(_)
        | AxiomId::K
        | AxiomId::P
        | AxiomId::Abbreviation(_)
        | AxiomId::Frame => false,
    }
}

fn title(theory: &Theory, topic: AxiomId) -> String {
    let name = |action: usize| &theory.actions[action].name;
    let successor = |of: &str| format!("The successor-state axiom for {of}");
    match topic {
        AxiomId::Poss(action) => format!("Poss: when {} can happen", name(action)),
        AxiomId::Oi(action) => format!("Oi: what feels the same as {}", name(action)),
        AxiomId::Likelihood(action) => format!("ℓ: how likely {} is", name(action)),
        AxiomId::Effect(fluent) => successor(&theory.fluents[fluent].name),
        AxiomId::K => successor("K"),
        AxiomId::P => successor("the weight p"),
        AxiomId::Frame => "Which action changes which fluent".into(),
        AxiomId::Abbreviation(_) => "An abbreviation".into(),
    }
}

/// What the axiom's shape shows of its meaning.
fn english(theory: &Theory, topic: AxiomId) -> String {
    let (agent, is_trivial) = (theory.words.agent(), is_trivial(theory, topic));
    let sentence = match topic {
        AxiomId::Poss(_) if is_trivial => {
            "It can always happen, so it never rules a situation out."
        }
        AxiomId::Poss(_) => "It can happen where the right-hand side is true, and nowhere else.",
        AxiomId::Oi(_) if is_trivial => {
            &format!("Nothing else does: the {agent} observes it exactly.")
        }
        AxiomId::Oi(_) => {
            &format!("The {agent} cannot tell it from any action a′ that fits the right-hand side.")
        }
        AxiomId::Likelihood(_) if is_trivial => {
            "Wherever it can happen, it leaves the weight as it was."
        }
        AxiomId::Likelihood(_) => {
            "Where it happens, the situation's weight is multiplied by this number."
        }
        AxiomId::Effect(fluent) => {
            let changers = theory.actions.iter().filter(|action| action.changes(fluent));
            match changers.map(|action| &action.name).join(", ").as_str() {
                "" => "No action changes it: after any action a, it is what it was before.",
                changers => &format!(
                    "Only these change it: {changers}. After any other action a, it is what it \
                     was before."
                ),
            }
        }
        AxiomId::K => &format!(
            "Take each situation s′ of K, and each action a′ that the {agent} cannot tell from \
             what happened. If a′ can happen in s′, the result is in the new K."
        ),
        AxiomId::P => {
            "A situation's weight is that of the one before it, times the likelihood of its last \
             action."
        }
        AxiomId::Frame => {
            "Each “no” would need an axiom of its own. A successor-state axiom covers a whole row."
        }
        AxiomId::Abbreviation(_) => "The left-hand side is short for the right.",
    };
    sentence.into()
}

/// Puts the values of one action into the axioms.
struct AxiomInstantiator<'a> {
    engine: &'a Engine,
    trace: &'a UpdateTrace,
    occurrence: &'a ObservedAction,
}

impl AxiomInstantiator<'_> {
    fn model(&self) -> &Model {
        self.engine.model()
    }

    fn before(&self) -> &WeightedStates {
        &self.trace.before.worlds
    }

    /// Among those that pass the test: one with weight that the world may have taken, and the heaviest such.
    fn example(&self, test: impl Fn(&Transition) -> bool) -> Option<&Transition> {
        let rank = |way: &&Transition| {
            let is_done = self.occurrence.done.iter().any(|done| done.covers(&way.action));
            let weight = &self.before().weight(way.from) * &way.likelihood;
            (weight.is_positive(), is_done, weight)
        };
        self.trace.transitions.as_ref()?.iter().rev().filter(|way| test(way)).max_by_key(rank)
    }

    /// "Where position = 10:", over the fluents that the action reads.
    fn place(&self, action: usize, state: usize) -> String {
        let (model, theory) = (self.model(), &self.model().theory);
        let read: Vec<usize> = (theory
            .reachable(theory.actions[action].clauses())
            .filter_map(ChildNode::as_expr))
        .filter_map(|kind| if let ExprKind::Fluent(term) = kind { Some(term.fluent) } else { None })
        .collect();
        let slots = (0..model.slots.len()).filter(|slot| read.contains(&model.slots.fluent(*slot)));
        let facts = slots
            .take(MOST_FACTS)
            .map(|slot| equation(model, slot, &model.value(self.before(), state, slot)))
            .join(", ");
        if facts.is_empty() { "Here:".into() } else { format!("Where {facts}:") }
    }

    fn term(&self, action: &ActionPattern) -> String {
        action.show(&self.model().theory).replace('-', "−")
    }

    fn of(&self, topic: AxiomId) -> Option<Vec<(String, String)>> {
        let theory = &self.model().theory;
        let way = match topic {
            AxiomId::Poss(own) | AxiomId::Oi(own) | AxiomId::Likelihood(own) => {
                self.example(|way| way.action.action == own)?
            }
            AxiomId::Effect(fluent) => return Some(vec![self.successor(fluent)?]),
            AxiomId::K | AxiomId::P => self.example(|_| true)?,
            AxiomId::Abbreviation(_) | AxiomId::Frame => return None,
        };
        let (ActionPattern { action, args }, term, ways) =
            (&way.action, self.term(&way.action), self.trace.transitions.as_ref()?);
        let (place, likelihood) =
            (self.place(*action, way.from), words::number(&way.likelihood, false));
        let alternatives = || {
            let all: Vec<String> = ways
                .iter()
                .filter(|other| other.from == way.from)
                .map(|other| self.term(&other.action))
                .collect();
            all.iter()
                .take(MOST_ALTERNATIVES)
                .chain((all.len() > MOST_ALTERNATIVES).then_some(&"…".into()))
                .join(", ")
        };
        let removed =
            self.before().indices().find(|state| ways.iter().all(|way| way.from != *state));
        let removal = removed.map(|state| {
            let (place, reason) =
                (self.place(*action, state), self.engine.why_removed(self.trace, state));
            (format!("{}, it cannot happen: {reason}.", place.trim_end_matches(':')), String::new())
        });
        let instance = match topic {
            AxiomId::Poss(_) => (
                place,
                format!(
                    "Poss({term}, s) ≡ {}",
                    poss_of(theory, *action, args).map_or("true".into(), |own| own + " ≡ true")
                ),
            ),
            AxiomId::Oi(_) => ("Here a′ is any of:".into(), alternatives()),
            AxiomId::Likelihood(_) => {
                let working = likelihood_of(theory, *action, args).filter(|own| *own != likelihood);
                (
                    place,
                    format!(
                        "ℓ({term}, s) = {}",
                        working.into_iter().chain([likelihood]).join(" = ")
                    ),
                )
            }
            AxiomId::K => (
                format!("{}, K gets do(a′, s′) for a′ among:", place.trim_end_matches(':')),
                alternatives(),
            ),
            _ => {
                let old = shown_share(self.before(), &self.before().weight(way.from));
                let [old, new] =
                    [&old, &(&old * &way.likelihood)].map(|weight| words::number(weight, false));
                (place, format!("p(do({term}, s′), do(a, s)) = {old} × {likelihood} = {new}"))
            }
        };
        Some(
            [instance]
                .into_iter()
                .chain(removal.filter(|_| matches!(topic, AxiomId::Poss(_) | AxiomId::K)))
                .collect(),
        )
    }

    /// A value that the action changes, or else one that it leaves.
    fn successor(&self, fluent: usize) -> Option<(String, String)> {
        let (model, theory, after) = (self.model(), &self.model().theory, &self.trace.after.worlds);
        let values = |way: &Transition, slot| {
            (model.value(self.before(), way.from, slot), model.value(after, way.to, slot))
        };
        let changed = |way: &Transition| {
            model.slots.of(fluent).find(|slot| values(way, *slot).0 != values(way, *slot).1)
        };
        let way = self.example(|way| changed(way).is_some()).or_else(|| self.example(|_| true))?;
        let slot = changed(way).or(model.slots.of(fluent).next())?;
        let at = |situation: String| {
            call(
                &theory.fluents[fluent].name,
                &[theory.show_each(&model.slots.args(slot)), vec![situation]].concat(),
            )
        };
        let ((old, new), ActionPattern { action, args }) = (values(way, slot), &way.action);
        let working = if old == new {
            Some(at("s".into()))
        } else {
            effect_on(theory, fluent, *action, args)
        };
        let sides = [
            Some(at(format!("do({}, s)", self.term(&way.action)))),
            working,
            Some(theory.show(&new)),
        ];
        Some((
            format!("Where {} before:", equation(model, slot, &old)),
            sides.into_iter().flatten().dedup().join(" = "),
        ))
    }
}
