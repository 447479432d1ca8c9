//! TeX as MathML.

use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};
use roxmltree::{Document, Node};

/// The converter recurses at each command and brace, and would overflow the stack.
const MOST_COMMANDS: usize = 100;

/// Well-formed MathML that holds nothing else. The error says why there is none.
pub fn typeset(tex: &str) -> Result<String, String> {
    if tex.matches(['\\', '{', '^', '_']).count() > MOST_COMMANDS {
        return Err("This formula is too long. Split it in two.".into());
    }
    let converter =
        LatexToMathML::new(MathCoreConfig::default()).expect("it has no macros to misread");
    let converted = converter.convert_with_local_state(tex, MathDisplay::Inline);
    let mathml = converted.map_err(|error| error.to_string())?.mathml;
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
