//! Converts the TeX in a note to MathML.

use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};
use roxmltree::{Document, Node};

/// The most commands, braces, subscripts and superscripts in one formula. The converter recurses at
/// each, and would overflow the stack.
const MOST_COMMANDS: usize = 100;

/// A pair of HTML tags that the converter puts around text, and the class that replaces them.
struct HtmlTagReplacement {
    open: &'static str,
    close: &'static str,
    class: &'static str,
}

/// The converter styles text with HTML, which cannot stand inside the page's MathML. Each pair of
/// its tags becomes a class of the `mtext` around it, which `static/style/math.css` draws.
const TEXT_STYLES: [HtmlTagReplacement; 10] = [
    HtmlTagReplacement { open: "<b><i>", close: "</i></b>", class: "bold italic" },
    HtmlTagReplacement { open: "<b>", close: "</b>", class: "bold" },
    HtmlTagReplacement { open: "<i>", close: "</i>", class: "italic" },
    HtmlTagReplacement { open: "<em>", close: "</em>", class: "italic" },
    HtmlTagReplacement { open: "<code>", close: "</code>", class: "monospace" },
    HtmlTagReplacement { open: "<s>", close: "</s>", class: "struck" },
    HtmlTagReplacement { open: "<u>", close: "</u>", class: "underlined" },
    HtmlTagReplacement {
        open: r#"<span style="font-variant-caps: small-caps">"#,
        close: "</span>",
        class: "small-caps",
    },
    HtmlTagReplacement {
        open: r#"<span class="math-core-sans-serif-font">"#,
        close: "</span>",
        class: "sans-serif",
    },
    HtmlTagReplacement {
        open: r#"<span class="math-core-serif-font">"#,
        close: "</span>",
        class: "serif",
    },
];

/// Where a formula stands: `$in the line$`, or `$$on a line of its own$$`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum MathDisplayMode {
    Inline,
    Block,
}

impl MathDisplayMode {
    /// The dollar signs that are written before and after the formula.
    pub fn delimiter(self) -> &'static str {
        match self {
            MathDisplayMode::Inline => "$",
            MathDisplayMode::Block => "$$",
        }
    }
}

/// Converts TeX to well-formed MathML with no HTML and no links in it. An error is a message for
/// the formula's author.
pub fn typeset(tex: &str, layout: MathDisplayMode) -> Result<String, String> {
    if tex.matches(['\\', '{', '^', '_']).count() > MOST_COMMANDS {
        return Err("This formula is too long. Split it in two.".into());
    }

    let converter =
        LatexToMathML::new(MathCoreConfig::default()).expect("it has no macros to misread");
    let display = match layout {
        MathDisplayMode::Inline => MathDisplay::Inline,
        MathDisplayMode::Block => MathDisplay::Block,
    };
    let converted = converter.convert_with_local_state(tex, display);
    let mut mathml = converted.map_err(|error| error.to_string())?.mathml;
    for HtmlTagReplacement { open, close, class } in TEXT_STYLES {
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
