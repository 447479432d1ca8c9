//! Gets the words out of the kinds of file that a hand-in is pasted into.

use crate::syntax::decode;
use html_escape::decode_html_entities;

/// The tags that end a line in HTML, in Word's XML and in OpenDocument's, without any prefix.
const LINE_TAGS: [&str; 4] = ["p", "br", "div", "line-break"];

/// The text of a plain, HTML or RTF file, or `None` if it is none of those.
pub fn plain_text(name: &str, bytes: &[u8]) -> Option<String> {
    if bytes.starts_with(b"{\\rtf") {
        return Some(without_rtf(&String::from_utf8_lossy(bytes)));
    }
    let text = decode(bytes).ok()?;
    let is_html = [".html", ".htm"].iter().any(|ending| name.to_lowercase().ends_with(ending))
        || (text.trim_start().starts_with('<') && text.contains("</"));
    Some(if is_html { without_tags(&text) } else { text })
}

/// The text of HTML or XML. It need not be well formed.
pub fn without_tags(markup: &str) -> String {
    let mut pieces = markup.split('<');
    let mut text = String::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        let (tag, words) = piece.split_once('>').unwrap_or(("", piece));
        let name = tag.split([' ', '/']).find(|name| !name.is_empty()).unwrap_or_default();
        let local_name = name.rsplit(':').next().unwrap_or_default();
        if LINE_TAGS.iter().any(|line_tag| line_tag.eq_ignore_ascii_case(local_name)) {
            text.push('\n');
        }
        text += words;
    }
    decode_html_entities(&text).replace('\u{a0}', " ")
}

/// The text of RTF, without its control words. The names of fonts and the like stay in.
fn without_rtf(rtf: &str) -> String {
    let mut text = String::new();
    let mut characters = rtf.chars().peekable();
    while let Some(character) = characters.next() {
        match character {
            '{' | '}' | '\r' | '\n' => {}
            '\\' if characters.next_if_eq(&'\'').is_some() => {
                let hex: String = characters.by_ref().take(2).collect();
                text.extend(u8::from_str_radix(&hex, 16).map(char::from));
            }
            '\\' if characters.peek().is_some_and(char::is_ascii_alphabetic) => {
                let word: String =
                    std::iter::from_fn(|| characters.next_if(char::is_ascii_alphabetic)).collect();
                while characters.next_if(|next| next.is_ascii_digit() || *next == '-').is_some() {}
                characters.next_if_eq(&' ');
                if word == "par" || word == "line" {
                    text.push('\n');
                }
            }
            '\\' => text.extend(characters.next()),
            _ => text.push(character),
        }
    }
    text
}
