//! Writes an axiom's card: its formula, a sentence of English, and its instances at this step.

use crate::engine::{
    ActionPattern, Engine, Model, ObservedAction, Transition, UpdateTrace, WeightedStates,
};
use crate::run::bins::{equation, shown_share};
use crate::run::words;
use crate::theory::{
    AstNodeRef, AxiomId, ExprKind, Fluent, Theory, call, effect_on, formula, likelihood_of, poss_of,
};
use crate::views::shared::{Table, row};
use borsh::{BorshDeserialize, BorshSerialize};
use itertools::Itertools;

/// An instance names at most this many facts of the state that it is about.
const MOST_FACTS: usize = 3;
/// An instance lists at most this many actions that the agent cannot tell apart.
const MOST_ALTERNATIVES: usize = 5;
/// The frame table has at most this many fluents, and this many actions.
const MOST_IN_GRID: usize = 12;

/// An axiom applied to one state and one action.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct AxiomInstance {
    /// A few words that introduce the formula.
    pub words: String,
    /// The formula with values in it. It is empty if the words say it all.
    pub formula: String,
}

/// One axiom, as the page shows it.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct AxiomCard {
    pub topic: AxiomId,
    pub title: String,
    /// The axiom as a formula, which may run over several lines.
    pub formula: String,
    pub sentence: String,
    /// The table that the frame card shows in place of a formula.
    pub grid: Option<Table>,
    /// The axiom at this step.
    pub instances: Vec<AxiomInstance>,
    /// Whether the step is about this axiom.
    pub is_featured: bool,
}

impl AxiomCard {
    /// Writes the card of the axiom `topic`. Its instances come from `last`, the step's last
    /// action, if that is given.
    pub fn new(
        engine: &Engine,
        topic: AxiomId,
        last: Option<(&UpdateTrace, &ObservedAction)>,
        is_featured: bool,
    ) -> AxiomCard {
        let theory = &engine.model().theory;
        let scripted = theory.words.axioms.iter().find(|phrase| phrase.axiom == topic);

        let instances = last.and_then(|(trace, occurrence)| {
            AxiomInstantiator { engine, trace, occurrence }.instances(topic)
        });
        AxiomCard {
            topic,
            title: title(theory, topic),
            formula: formula(theory, topic),
            sentence: scripted
                .map_or_else(|| default_sentence(theory, topic), |phrase| phrase.text.clone()),
            instances: instances.unwrap_or_default(),
            grid: (topic == AxiomId::Frame).then(|| frame_table(theory)),
            is_featured,
        }
    }

    pub fn table(all: &[AxiomCard]) -> Table {
        let line = |card: &AxiomCard| {
            let instances = card
                .instances
                .iter()
                .map(|AxiomInstance { words, formula }| format!("{words} {formula}"))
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

/// Builds the table of which action changes which fluent.
fn frame_table(theory: &Theory) -> Table {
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

/// Whether an axiom says no more than the default: always possible, fully seen, or ℓ = 1.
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
    let successor_title = |of: &str| format!("The successor-state axiom for {of}");
    match topic {
        AxiomId::Poss(action) => format!("Poss: when {} can happen", name(action)),
        AxiomId::Oi(action) => format!("Oi: what feels the same as {}", name(action)),
        AxiomId::Likelihood(action) => format!("ℓ: how likely {} is", name(action)),
        AxiomId::Effect(fluent) => successor_title(&theory.fluents[fluent].name),
        AxiomId::K => successor_title("K"),
        AxiomId::P => successor_title("the weight p"),
        AxiomId::Frame => "Which action changes which fluent".into(),
        AxiomId::Abbreviation(_) => "An abbreviation".into(),
    }
}

/// Writes the sentence for an axiom that the scenario has no words of its own for.
fn default_sentence(theory: &Theory, topic: AxiomId) -> String {
    let agent = theory.words.agent();
    let is_trivial = is_trivial(theory, topic);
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
            match changers.map(|action| &action.name).join(" or ").as_str() {
                "" => "No action changes it: after any action a, it is what it was before.",
                changers => &format!(
                    "Nothing but {changers} changes it. After any other action a, it is what it was \
                     before."
                ),
            }
        }
        AxiomId::K => &format!(
            "Take each situation s′ of K, and each action a′ that the {agent} cannot tell from \
             what happened. If a′ can happen in s′, the result is in the new K. The opening \
             Poss says only that the real action a can happen."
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

    /// Picks a transition that passes `test` to serve as the example. It prefers one with weight,
    /// then one that the world may have taken, and then the heaviest.
    fn example(&self, test: impl Fn(&Transition) -> bool) -> Option<&Transition> {
        let rank = |transition: &&Transition| {
            let is_done = self.occurrence.done.iter().any(|done| done.covers(&transition.action));
            let weight = &self.before().weight(transition.from) * &transition.likelihood;
            (weight.is_positive(), is_done, weight)
        };
        self.trace
            .transitions
            .as_ref()?
            .iter()
            .rev()
            .filter(|transition| test(transition))
            .max_by_key(rank)
    }

    /// Describes a state by the fluents that the action reads, as in "Where position = 10:".
    fn state_description(&self, action: usize, state: usize) -> String {
        let model = self.model();
        let theory = &self.model().theory;
        let read: Vec<usize> = (theory
            .reachable(theory.actions[action].clauses())
            .filter_map(AstNodeRef::as_expr))
        .filter_map(|kind| if let ExprKind::Fluent(term) = kind { Some(term.fluent) } else { None })
        .collect();
        let slots = (0..model.slots.len()).filter(|slot| read.contains(&model.slots.fluent(*slot)));
        let facts = slots
            .take(MOST_FACTS)
            .map(|slot| equation(model, slot, &model.value(self.before(), state, slot)))
            .join(", ");
        if facts.is_empty() { "Here:".into() } else { format!("Where {facts}:") }
    }

    /// Writes an action as a term, with proper minus signs.
    fn term(&self, action: &ActionPattern) -> String {
        action.show(&self.model().theory).replace('-', "−")
    }

    /// Writes the instances of an axiom, or returns `None` if the action gives no example of it.
    fn instances(&self, topic: AxiomId) -> Option<Vec<AxiomInstance>> {
        let theory = &self.model().theory;
        let transition = match topic {
            AxiomId::Poss(action) | AxiomId::Oi(action) | AxiomId::Likelihood(action) => {
                self.example(|transition| transition.action.action == action)?
            }
            AxiomId::Effect(fluent) => return Some(vec![self.successor_instance(fluent)?]),
            AxiomId::K | AxiomId::P => self.example(|_| true)?,
            AxiomId::Abbreviation(_) | AxiomId::Frame => return None,
        };

        let ActionPattern { action, args } = &transition.action;
        let term = self.term(&transition.action);
        let transitions = self.trace.transitions.as_ref()?;
        let state_description = self.state_description(*action, transition.from);
        let likelihood = words::number(&transition.likelihood, false);
        let alternatives = || {
            let all: Vec<String> = transitions
                .iter()
                .filter(|other| other.from == transition.from)
                .map(|other| self.term(&other.action))
                .collect();
            all.iter()
                .take(MOST_ALTERNATIVES)
                .chain((all.len() > MOST_ALTERNATIVES).then_some(&"…".into()))
                .join(", ")
        };

        let removed = self
            .before()
            .indices()
            .find(|state| transitions.iter().all(|transition| transition.from != *state));
        let removal = removed.map(|state| {
            let state_description = self.state_description(*action, state);
            let reason = self.engine.why_removed(self.trace, state);
            let state_description = state_description.trim_end_matches(':');
            let words = format!("{state_description}, it cannot happen: {reason}.");
            AxiomInstance { words, formula: String::new() }
        });
        let (words, formula) = match topic {
            AxiomId::Poss(_) => (
                state_description,
                format!(
                    "Poss({term}, s) ≡ {}",
                    poss_of(theory, *action, args)
                        .map_or("true".into(), |condition| condition + " ≡ true")
                ),
            ),
            AxiomId::Oi(_) => {
                ("Of the actions that can happen here, a′ may be:".into(), alternatives())
            }
            AxiomId::Likelihood(_) => {
                let working =
                    likelihood_of(theory, *action, args).filter(|working| *working != likelihood);
                (
                    state_description,
                    format!(
                        "ℓ({term}, s) = {}",
                        working.into_iter().chain([likelihood]).join(" = ")
                    ),
                )
            }
            AxiomId::K => (
                format!(
                    "{}, K gets do(a′, s′) for a′ among:",
                    state_description.trim_end_matches(':')
                ),
                alternatives(),
            ),
            _ => {
                let old = shown_share(self.before(), &self.before().weight(transition.from));
                let [old, new] = [&old, &(&old * &transition.likelihood)]
                    .map(|weight| words::number(weight, false));
                (
                    state_description,
                    format!("p(do({term}, s′), do(a, s)) = {old} × {likelihood} = {new}"),
                )
            }
        };

        Some(
            [AxiomInstance { words, formula }]
                .into_iter()
                .chain(removal.filter(|_| matches!(topic, AxiomId::Poss(_) | AxiomId::K)))
                .collect(),
        )
    }

    /// Writes an instance of a fluent's successor-state axiom: for a value that the action changes,
    /// or else for one that it leaves.
    fn successor_instance(&self, fluent: usize) -> Option<AxiomInstance> {
        let model = self.model();
        let theory = &self.model().theory;
        let after = &self.trace.after.worlds;
        let values = |transition: &Transition, slot| {
            (
                model.value(self.before(), transition.from, slot),
                model.value(after, transition.to, slot),
            )
        };
        let changed = |transition: &Transition| {
            model
                .slots
                .of(fluent)
                .find(|slot| values(transition, *slot).0 != values(transition, *slot).1)
        };

        let transition = self
            .example(|transition| changed(transition).is_some())
            .or_else(|| self.example(|_| true))?;
        let slot = changed(transition).or(model.slots.of(fluent).next())?;
        let at = |situation: String| {
            call(
                &theory.fluents[fluent].name,
                &[theory.show_each(&model.slots.args(slot)), vec![situation]].concat(),
            )
        };

        let (old, new) = values(transition, slot);
        let ActionPattern { action, args } = &transition.action;
        let working = if old == new {
            Some(at("s".into()))
        } else {
            effect_on(theory, fluent, *action, args)
        };
        let sides = [
            Some(at(format!("do({}, s)", self.term(&transition.action)))),
            working,
            Some(theory.show(&new)),
        ];
        Some(AxiomInstance {
            words: format!("Where {} before:", equation(model, slot, &old)),
            formula: sides.into_iter().flatten().dedup().join(" = "),
        })
    }
}
