//! The four explanations of a step: numbers, situations, axioms, and the run as a figure.

use super::action::Input;
use super::markup::{Tag, Ui, table, tag, text};
use super::{Action, chart};
use crate::theory::Axiom;
use crate::{Screen, Situations, Tab};

const TABS: [(Tab, &str); 4] = [
    (Tab::Numbers, "Numbers"),
    (Tab::Situations, "Situations"),
    (Tab::Axioms, "Axioms"),
    (Tab::Figure, "Figure"),
];

fn meaning(heading: &str) -> &'static str {
    match heading {
        "Poss" => "When an action can happen. Poss alone removes situations from K.",
        "Oi" => {
            "Observationally indistinguishable: the actions a′ that the agent cannot tell from the one that happened."
        }
        "ℓ" => {
            "How likely an action is, among those that the agent cannot tell apart. It changes weights, never K."
        }
        "Successor states" => "Derived from the effects: what each fluent is after any action a.",
        "K and p" => {
            "The same in every scenario. K is the situations that the agent considers possible, p their weights, and Bel the share of p where a claim holds."
        }
        _ => "",
    }
}

pub fn view(ui: &Ui, screen: &Screen) -> Tag {
    let shown = ui.state.view.tab;
    let mut tabs = TABS.iter().map(|(tab, label)| {
        ui.button("button.tab", label, Action::ShowTab(*tab)).state("aria-pressed", shown == *tab)
    });
    let body = match (shown, &screen.situations) {
        (Tab::Situations, Some(situations)) => histories(ui, screen, situations),
        (Tab::Axioms, _) => tag("div.axioms")
            .all(&mut screen.axioms.chunk_by(|a, b| a.heading == b.heading).map(axioms)),
        (Tab::Figure, _) => {
            tag("div.figure").markup(chart::figure(&screen.figure, 2, ui.state.is_dark()))
        }
        _ => {
            let terms = match screen.step {
                _ if screen.fluents.is_empty() => {
                    "K is every value of the Gaussian fluents. Bel is the Gaussian with these means and covariances."
                }
                0 => {
                    "K holds every situation that the agent considers possible. Bel is each one's share of the weight."
                }
                _ => {
                    "Poss says if the action could happen there, and ℓ how likely it was. Bel is each weight divided by the total."
                }
            };
            tag("div")
                .all(&mut screen.why.iter().map(|each| table(each, "The arithmetic of this step")))
                .child(text("p.hint", terms))
        }
    };
    tag("section.card why")
        .child(tag("div.bar").child(text("h2", "Why")).child(tag("div.tabs").all(&mut tabs)))
        .child(body)
}

fn axioms(group: &[Axiom]) -> Tag {
    let axiom = |axiom: &Axiom| {
        text("p.formula", &axiom.formula)
            .state("data-used", axiom.used)
            .maybe(axiom.used.then(|| text("span.used", "used now")))
    };
    tag("div")
        .child(text("h3", &group[0].heading))
        .child(text("p.hint", meaning(&group[0].heading)))
        .all(&mut group.iter().map(axiom))
}

fn histories(ui: &Ui, screen: &Screen, situations: &Situations) -> Tag {
    let in_k =
        screen.chart.columns.iter().enumerate().filter(|(_, column)| column.standing.is_in_k());
    let mut choices = [(String::new(), "nothing".into())]
        .into_iter()
        .chain(in_k.map(|(place, column)| (place.to_string(), column.label.clone())));
    let picked = ui.state.view.picked.map_or(String::new(), |picked| picked.to_string());
    let key = "Each path from left to right is a history. A box gives Bel, and in brackets its histories; a line gives ℓ. Hatched: Bel = 0. ✕: ruled out by Poss. ★: the actual one.";
    tag("div.situations")
        .child(text("p", &situations.summary))
        .child(text("label", "Light up what leads to").child(ui.select(
            Input::Picked,
            &picked,
            &mut choices,
        )))
        .child(tag("div.figure").markup(chart::diagram(
            situations,
            !ui.state.hides_robot,
            ui.state.is_dark(),
        )))
        .child(text("p.hint", key))
        .all(&mut situations.removals.iter().map(|removal| text("p.hint", &format!("✕ {removal}"))))
        .all(&mut situations.tables.iter().map(|each| table(each, &each.caption)))
}
