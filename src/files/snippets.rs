//! The text that gives work to others: a link, an element and an iframe.

use super::work::Work;
use html_escape::encode_double_quoted_attribute as quoted;
use itertools::Itertools;

#[derive(Clone, Debug, PartialEq)]
pub struct Snippets {
    pub link: String,
    pub element: String,
    pub iframe: String,
    /// Whether the site's address is of no use to anyone else.
    pub is_private: bool,
}

impl Snippets {
    /// `base` is the address of the site. The link is never compact.
    pub fn new(work: &Work, base: &str, is_compact: bool) -> Snippets {
        let short = work.short_link();
        let state = short.is_none().then(|| work.to_link());
        let address = |options: &[&str]| {
            let query =
                if options.is_empty() { String::new() } else { format!("?{}", options.join("&")) };
            let fragment = state.as_ref().map_or(String::new(), |state| format!("#{state}"));
            format!("{base}{query}{fragment}")
        };
        let mut options: Vec<&str> = short.iter().flat_map(|query| query.split('&')).collect();
        let link = address(&options);
        options.extend(is_compact.then_some("layout=compact"));

        let named = options.iter().filter_map(|option| option.split_once('='));
        let named = named.chain(state.as_deref().map(|state| ("state", state)));
        let attributes = named.map(|(name, value)| format!(r#" {name}="{value}""#)).join("");
        let folder = quoted(&base[..base.rfind('/').map_or(0, |slash| slash + 1)]);
        let script = format!(r#"<script src="{folder}noisy-corridor.js" defer></script>"#);

        let (source, height) = (address(&options), if is_compact { 500 } else { 800 });
        let size =
            format!(r#"width="100%" height="{height}" style="border: 0" allow="clipboard-write""#);
        Snippets {
            link,
            element: format!("{script}\n<noisy-corridor{attributes}></noisy-corridor>"),
            iframe: format!(
                r#"<iframe src="{}" title="Noisy Corridor" {size}></iframe>"#,
                quoted(&source)
            ),
            is_private: !base.starts_with("http")
                || base.contains("//localhost")
                || base.contains("//127."),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Snippets, Work};
    use crate::course::LESSONS;

    const SITE: &str = "https://example.edu/ai/";

    #[test]
    fn a_plain_lesson_is_given_by_name() {
        let snippets = Snippets::new(&Work { step: 3, ..Work::new(LESSONS[0].source) }, SITE, true);
        assert_eq!(snippets.link, "https://example.edu/ai/?lesson=corridor&step=3");
        assert!(
            snippets
                .element
                .contains(r#"<noisy-corridor lesson="corridor" step="3" layout="compact">"#)
        );
        assert!(snippets.iframe.contains("?lesson=corridor&amp;step=3&amp;layout=compact\""));
        assert!(!snippets.is_private);
    }

    #[test]
    fn other_work_is_given_whole() {
        let work = Work::new("fluent p starts in 1..2");
        let snippets = Snippets::new(&work, SITE, false);
        assert_eq!(Work::from_link(snippets.link.split_once("/#").unwrap().1), Ok(work.clone()));
        assert!(
            snippets.element.contains(&format!(r#"<noisy-corridor state="{}">"#, work.to_link()))
        );
        assert!(Snippets::new(&work, "file:///notes/offline.html", false).is_private);
    }
}
