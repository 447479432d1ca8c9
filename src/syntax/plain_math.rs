//! Writes a formula as one line of plain text, for places that cannot show MathML.

use super::tex::{MathDisplayMode, typeset};
use itertools::Itertools;
use roxmltree::{Document, Node};
use unicode_normalization::UnicodeNormalization;

const DIGITS: &str = "0123456789+−";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉₊₋";
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
/// The operators that have a space on each side, unless they start a row.
const INFIX: &str = "=≠<>≤≥≈∝≡∈∉⊂⊆⊃+−×∧∨∩∪→⇒⇔∣";

/// Turns `\frac{a+1}{2} \le \sigma^2` into `(a + 1)/2 ≤ σ²`. TeX that is faulty stays as it is.
pub fn plain_math(tex: &str) -> String {
    let mathml = typeset(tex, MathDisplayMode::Inline).unwrap_or_default();
    match Document::parse(&mathml) {
        Ok(document) => text_of(document.root_element()).split_whitespace().join(" "),
        Err(_) => tex.into(),
    }
}

fn text_of(node: Node) -> String {
    let children: Vec<String> = node.children().filter(Node::is_element).map(text_of).collect();
    let own_text = node.text().unwrap_or_default();
    match (node.tag_name().name(), &children[..]) {
        // Styled letters, such as a bold x, are characters of their own, which many fonts lack.
        ("mi", _) if own_text.chars().any(|letter| letter > '\u{ffff}') => {
            own_text.nfkc().collect()
        }
        ("mo", _) if own_text == "," => ", ".into(),
        ("mo", _) if INFIX.contains(own_text) && node.prev_sibling_element().is_some() => {
            format!(" {own_text} ")
        }
        ("mspace", _) => " ".into(),
        ("mfrac", [top, bottom]) => format!("{}/{}", grouped(top), grouped(bottom)),
        ("msqrt", _) => format!("√{}", grouped(&children.concat())),
        ("mroot", [base, index]) => format!("{}^(1/{})", grouped(base), grouped(index)),
        ("mover", [base, accent]) if accent.chars().count() == 1 => format!("{base}{accent}"),
        ("msub" | "munder", [base, below]) => format!("{base}{}", script('_', SUBSCRIPTS, below)),
        ("msup" | "mover", [base, above]) => format!("{base}{}", script('^', SUPERSCRIPTS, above)),
        ("msubsup" | "munderover", [base, below, above]) => {
            format!("{base}{}{}", script('_', SUBSCRIPTS, below), script('^', SUPERSCRIPTS, above))
        }
        ("mtr", _) => children.join(" "),
        ("mtable", _) => children.join("; "),
        (_, []) => own_text.chars().filter(|c| !is_invisible(*c)).collect(),
        _ => children.concat(),
    }
}

/// Whether a character only marks a function's application or a product, or selects a glyph.
fn is_invisible(character: char) -> bool {
    matches!(character, '\u{2061}'..='\u{2064}' | '\u{fe00}')
}

/// Puts brackets around anything but one number or one symbol.
fn grouped(text: &str) -> String {
    let is_number = text.chars().all(|c| c.is_ascii_digit() || c == '.');
    if is_number || text.chars().count() == 1 { text.into() } else { format!("({text})") }
}

/// Writes a subscript or a superscript in `small` digits if it can, and otherwise after `mark`.
fn script(mark: char, small: &str, text: &str) -> String {
    if text.chars().all(|c| "′″".contains(c)) {
        return text.into();
    }
    let shrink = |digit| small.chars().nth(DIGITS.chars().position(|known| known == digit)?);
    let shrunk: Option<String> = text.chars().map(shrink).collect();
    shrunk.unwrap_or_else(|| format!("{mark}{}", grouped(text)))
}

#[cfg(test)]
mod tests {
    use super::plain_math;

    #[test]
    fn formulas_read_as_they_would_be_typed() {
        for (tex, plain) in [
            (r"\frac{a+1}{2} \le \sigma^2", "(a + 1)/2 ≤ σ²"),
            (r"\frac{1}{2a}", "1/(2a)"),
            (r"P(x_1 \mid z_t)", "P(x₁ ∣ z_t)"),
            (r"K(s', s)", "K(s′, s)"),
            (r"-\sqrt{2\pi}", "−√(2π)"),
            (r"\text{odds of } \mathbf{x}", "odds of x"),
            (r"\nonsense{1}", r"\nonsense{1}"),
        ] {
            assert_eq!(plain_math(tex), plain);
        }
    }
}
