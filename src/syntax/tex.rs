//! TeX as MathML.

use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};
use roxmltree::{Document, Node};

/// The converter recurses at each command and brace, and would overflow the stack.
const MOST_COMMANDS: usize = 100;

/// The converter styles text with HTML, which cannot stand inside the page's MathML. Each pair of
/// its tags becomes a class of the `mtext` around it, which `static/style/math.css` draws.
const TEXT_STYLES: [(&str, &str, &str); 10] = [
    ("<b><i>", "</i></b>", "bold italic"),
    ("<b>", "</b>", "bold"),
    ("<i>", "</i>", "italic"),
    ("<em>", "</em>", "italic"),
    ("<code>", "</code>", "monospace"),
    ("<s>", "</s>", "struck"),
    ("<u>", "</u>", "underlined"),
    (r#"<span style="font-variant-caps: small-caps">"#, "</span>", "small-caps"),
    (r#"<span class="math-core-sans-serif-font">"#, "</span>", "sans-serif"),
    (r#"<span class="math-core-serif-font">"#, "</span>", "serif"),
];

/// Where a formula stands: `$in the line$`, or `$$on a line of its own$$`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum MathLayout {
    Inline,
    Block,
}

impl MathLayout {
    /// What is written before and after the formula.
    pub fn delimiter(self) -> &'static str {
        match self {
            MathLayout::Inline => "$",
            MathLayout::Block => "$$",
        }
    }
}

/// Converts TeX to well-formed MathML that holds nothing else. The error says why it cannot.
pub fn typeset(tex: &str, layout: MathLayout) -> Result<String, String> {
    if tex.matches(['\\', '{', '^', '_']).count() > MOST_COMMANDS {
        return Err("This formula is too long. Split it in two.".into());
    }

    let converter =
        LatexToMathML::new(MathCoreConfig::default()).expect("it has no macros to misread");
    let display = match layout {
        MathLayout::Inline => MathDisplay::Inline,
        MathLayout::Block => MathDisplay::Block,
    };
    let converted = converter.convert_with_local_state(tex, display);
    let mut mathml = converted.map_err(|error| error.to_string())?.mathml;
    for (open, close, class) in TEXT_STYLES {
        mathml = mathml.replace(&format!(">{open}"), &format!(r#" class="{class}">"#));
        mathml = mathml.replace(close, "");
    }

    let is_mathml = |node: Node| {
        !node.is_element()
            || (node.tag_name().name().starts_with('m') && !node.has_attribute("href"))
    };
    if Document::parse(&mathml).is_ok_and(|tree| tree.descendants().all(is_mathml)) {
        Ok(mathml)
    } else {
        Err("A note cannot show this formula. Leave out any link or odd character.".into())
    }
}
