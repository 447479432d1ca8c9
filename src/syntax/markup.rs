//! Finds where the marks of emphasis, code, links and mathematics begin and end in prose. A
//! character that could as well be arithmetic, a price or part of a name is not taken as a mark.

use super::teaching::{BlockKind, InlineMarkup};
use super::tex::MathDisplayMode;

/// The most bytes between a mark and the one that closes it. A mark that is not closed so soon is
/// plain text.
const MAX_MARKED_BYTES: usize = 2000;

/// The number of bytes before the bracket that closes one opened just before `text`.
pub fn until_closed(text: &str, [open, close]: [u8; 2]) -> Option<usize> {
    let mut depth = 1;
    text.bytes().position(|byte| {
        depth += i32::from(byte == open) - i32::from(byte == close);
        depth == 0
    })
}

/// The length of the white space at the start of a text, if that holds a blank line.
fn blank_line(text: &str) -> Option<usize> {
    let rest = text.strip_prefix('\n')?.trim_start_matches([' ', '\t']).strip_prefix('\n')?;
    Some(text.len() - rest.trim_start().len())
}

/// The block that starts with `text`, and the length in bytes of the white space and the marker
/// before its words. `before` is what precedes `text`, and `current` is the block that it ends in.
///
/// A wrapped line may well start with a minus sign or a number. So a list starts only at the start
/// of a text, after a blank line, or after a line that ends in a colon.
pub fn block_start(before: &str, text: &str, current: BlockKind) -> Option<(BlockKind, usize)> {
    if !before.is_empty() && !text.starts_with('\n') {
        return None;
    }
    let paragraph = blank_line(text).map(|length| (BlockKind::Paragraph, length));
    let may_be_an_item = paragraph.is_some()
        || current != BlockKind::Paragraph
        || before.is_empty()
        || before.trim_end_matches(' ').ends_with(':');

    let line = text.trim_start_matches(['\n', ' ', '\t']);
    let item = list_marker(line).filter(|_| may_be_an_item);
    item.map(|(kind, length)| (kind, text.len() - line.len() + length)).or(paragraph)
}

/// The kind of item that a line starting with `- ` or `12. ` is, and the length of that marker.
fn list_marker(line: &str) -> Option<(BlockKind, usize)> {
    if line.starts_with("- ") {
        return Some((BlockKind::Bulleted, 2));
    }
    let digits = line.bytes().take(2).take_while(u8::is_ascii_digit).count();
    let number = line[..digits].parse().ok().filter(|_| line[digits..].starts_with(". "))?;
    Some((BlockKind::Numbered(number), digits + 2))
}

/// The length in bytes of the first character of `text`, with the next one if the first is `\`.
pub fn first_character_length(text: &str) -> usize {
    text.chars().take(if text.starts_with('\\') { 2 } else { 1 }).map(char::len_utf8).sum()
}

/// The run of stars, underscores, backticks or dollar signs that `text` starts with, if any.
pub fn run_of_marks(text: &str) -> &str {
    let mark = text.chars().next().filter(|first| "*_`$".contains(*first));
    &text[..mark.map_or(0, |mark| text.len() - text.trim_start_matches(mark).len())]
}

/// Splits `text`, which starts with `mark`, at the closing mark. Returns what lies between the two
/// marks and what follows them. Holes and link targets are skipped, and a blank line ends the
/// search.
fn between<'a>(text: &'a str, mark: &str) -> Option<(&'a str, &'a str)> {
    let text = &text[mark.len()..];
    let mut at = 0;
    let near = &text[..text.floor_char_boundary(MAX_MARKED_BYTES)];
    while at < near.len() && blank_line(&near[at..]).is_none() {
        let rest = &near[at..];
        let run = run_of_marks(&near[at..]);
        if run == mark {
            let inside = &text[..at];
            let may_have_spaces = mark == "$$";
            return (may_have_spaces || inside == inside.trim())
                .then(|| (inside, &text[at + mark.len()..]));
        }
        at += if let Some(hole) = rest.strip_prefix('{') {
            until_closed(hole, *b"{}")? + 2
        } else if let Some(target) = rest.strip_prefix("](") {
            until_closed(target, *b"()")? + 3
        } else {
            first_character_length(rest).max(run.len())
        };
    }
    None
}

/// Whether `after` starts with a letter, a digit or a hole, and so continues the word before it.
fn continues_word(after: &str) -> bool {
    after.starts_with(|next: char| next.is_alphanumeric() || next == '{')
}

/// The style that a text starts with, and the words in it. `before` is what precedes the text.
pub fn styled<'a>(before: &str, text: &'a str) -> Option<(InlineMarkup, &'a str)> {
    let mark = run_of_marks(text);
    let starts_a_word =
        !before.ends_with(|last: char| last.is_alphanumeric() || ")]}".contains(last));
    let style = match mark {
        "`" => InlineMarkup::Code,
        "**" if starts_a_word || text[2..].starts_with(char::is_alphabetic) => InlineMarkup::Strong,
        "*" | "_" if starts_a_word => InlineMarkup::Emphasis,
        _ => return None,
    };

    let (inside, after) = between(text, mark)?;
    let is_a_word = !continues_word(after)
        && !inside.starts_with([')', ']', ','])
        && inside.contains(char::is_alphanumeric);
    (style != InlineMarkup::Emphasis || is_a_word).then_some((style, inside))
}

/// The TeX between `$` and `$`, or between `$$` and `$$`, if the text starts with such.
pub fn mathematics(text: &str) -> Option<(MathDisplayMode, &str)> {
    match run_of_marks(text) {
        "$$" => Some((MathDisplayMode::Block, between(text, "$$")?.0)),
        "$" => {
            let (inside, after) = between(text, "$")?;
            let is_a_price = after.starts_with(|next: char| next.is_ascii_digit() || next == '{');
            (!is_a_price).then_some((MathDisplayMode::Inline, inside))
        }
        _ => None,
    }
}

/// Whether a brace that follows this TeX opens one of its arguments, rather than a question.
pub fn takes_argument(tex: &str) -> bool {
    tex.ends_with(|last: char| last.is_ascii_alphabetic() || "}]^_".contains(last))
}

/// The web address in the `](address)` that `text` starts with, if it starts with one.
pub fn address(text: &str) -> Option<&str> {
    let rest = text.strip_prefix("](")?;
    let near = &rest[..rest.floor_char_boundary(MAX_MARKED_BYTES)];
    let address = &rest[..until_closed(near, *b"()")?];
    let is_plain = !address.contains(|c: char| c.is_whitespace() || c.is_control());
    (is_plain && ["http://", "https://"].iter().any(|scheme| address.starts_with(scheme)))
        .then_some(address)
}
