//! Names the files that the page saves.

/// The first few words of a text, as part of a file's name.
fn slug(text: &str) -> String {
    let words =
        text.split(|c: char| !c.is_alphanumeric()).filter(|word| (1..30).contains(&word.len()));
    words.take(6).collect::<Vec<_>>().join("-").to_ascii_lowercase()
}

/// `detail` is whatever tells this file from others with the same title. It may be empty.
pub fn file_name(title: &str, detail: &str, extension: &str) -> String {
    let title = Some(slug(title)).filter(|title| !title.is_empty()).unwrap_or("scenario".into());
    match slug(detail) {
        detail if detail.is_empty() => format!("{title}.{extension}"),
        detail => format!("{title}-{detail}.{extension}"),
    }
}
