//! A step in a few sentences, for a screen reader.

use super::panels::{RichText, RichTextPart};
use super::shared::{BeliefChart, KStatus};
use super::view_model::ViewModel;
use itertools::Itertools;
use roxmltree::{Document, Node};

/// With more columns than this in a tie, they are counted and not named.
const MOST_NAMED: usize = 4;

/// What a screen reader says when the step changes: the step's heading, the belief, the notes and
/// the quizzes' questions.
pub fn announcement(view_model: &ViewModel) -> String {
    let view = view_model.staged();
    let game_status = || view_model.game.as_ref().map(|game| game.status.clone());

    let mut sentences = vec![format!("Step {}: {}.", view_model.step, view_model.heading)];
    // A curve has no cells to count.
    let chart = || spoken_chart(&view_model.chart).filter(|_| !view_model.is_gaussian());
    sentences.extend(view.spoken_belief().or_else(chart));
    sentences.extend(view.spoken_remark().or_else(game_status));
    sentences.extend(view_model.alert.clone());
    // A game's rules stay in view, but are read out only as it starts.
    let dealt = view_model.game.as_ref().and_then(|game| game.dealt.as_ref());
    if dealt.is_none_or(|dealt| dealt.step == view_model.step) {
        sentences.extend(view_model.notes.iter().map(|note| spoken_text(&note.text)));
    }
    for quiz in &view_model.quizzes {
        sentences.push(format!("Your turn: {}", spoken_text(&quiz.prompt)));
    }
    sentences.join(" ")
}

/// What the chart believes most, and how many of its columns are in K.
fn spoken_chart(chart: &BeliefChart) -> Option<String> {
    let highest = chart.likeliest()?;
    let tied: Vec<String> = chart
        .columns
        .iter()
        .filter(|column| column.text == highest.text)
        .map(|column| column.name())
        .collect();
    let belief = match tied.len() {
        1 => format!("Most believed: {}, at {}.", highest.name(), highest.text),
        ..=MOST_NAMED => format!("Tied at {} each: {}.", highest.text, tied.join("; ")),
        count => format!("{count} are tied at {} each.", highest.text),
    };

    let count = |status| chart.columns.iter().filter(|column| column.standing == status).count();
    let weightless = count(KStatus::Weightless);
    let ruled_out = count(KStatus::RuledOut);
    let in_k = count(KStatus::Possible) + weightless;
    Some(format!(
        "{belief} {in_k} in K, {weightless} of them with Bel 0; {ruled_out} just ruled out."
    ))
}

/// Rich text without its markup, and with its formulas in words.
fn spoken_text(text: &RichText) -> String {
    let spoken_part = |part: &RichTextPart| match part {
        RichTextPart::Words(words) | RichTextPart::Term(words, _) => words.clone(),
        RichTextPart::Styled(_, inner) | RichTextPart::Pointer(inner, _) => spoken_text(inner),
        RichTextPart::Mathematics(mathml) => Document::parse(mathml)
            .map(|formula| spoken_formula(formula.root_element()))
            .unwrap_or_default(),
        RichTextPart::Break(kind) => kind.separator(),
    };
    text.iter().map(spoken_part).collect()
}

/// An element of MathML as it would be read aloud, such as "1 over 2".
fn spoken_formula(element: Node) -> String {
    let parts: Vec<String> =
        element.children().filter(Node::is_element).map(spoken_formula).collect();
    match (element.tag_name().name(), &parts[..]) {
        ("annotation", _) => String::new(),
        (_, []) => element.text().unwrap_or_default().trim().into(),
        ("mfrac", [top, bottom]) => format!("{top} over {bottom}"),
        ("msup", [base, mark]) if mark.contains('′') => format!("{base}{mark}"),
        ("msup", [base, power]) => format!("{base} to the power {power}"),
        ("msub" | "munder", [base, index]) => format!("{base} sub {index}"),
        ("msubsup", [base, index, power]) => format!("{base} sub {index} to the power {power}"),
        ("munderover", [sign, from, to]) => format!("{sign} from {from} to {to}"),
        ("msqrt", _) => format!("the square root of {}", parts.join(" ")),
        _ => parts.iter().filter(|part| !part.is_empty()).join(" "),
    }
}
