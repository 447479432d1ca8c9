//! The snippets that share a piece of work: a link, a custom element and an iframe.

use super::assignment::Assignment;
use super::work::Work;
use html_escape::encode_double_quoted_attribute as quoted;
use itertools::Itertools;
use serde::Deserialize;

/// The URLs at which this copy of the app is served. A copy from npm may have none.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
pub struct AppUrls {
    /// A page that opens links.
    pub page: Option<String>,
    /// The script that defines the `<noisy-corridor>` element.
    pub script: Option<String>,
}

impl AppUrls {
    /// The URLs of a site as the build lays it out, with the script beside `page`.
    pub fn of_site(page: &str) -> AppUrls {
        let folder = &page[..page.rfind('/').map_or(0, |slash| slash + 1)];
        AppUrls { page: Some(page.into()), script: Some(format!("{folder}noisy-corridor.js")) }
    }

    /// Whether either URL works only on this machine.
    pub fn are_private(&self) -> bool {
        let is_local = |address: &String| {
            !address.starts_with("http")
                || ["//localhost", "//127.", "//[::1]"].iter().any(|host| address.contains(host))
        };
        self.page.iter().chain(&self.script).any(is_local)
    }
}

/// The ways to share one piece of work. The link and the iframe need the URL of a page.
#[derive(Clone, Debug, PartialEq)]
pub struct EmbedSnippets {
    pub link: Option<String>,
    /// The `<noisy-corridor>` element, after a script tag if the script has a URL.
    pub element: String,
    pub iframe: Option<String>,
}

impl EmbedSnippets {
    /// Writes the snippets. `is_compact` selects the compact layout for the element and the iframe,
    /// but not for the link.
    pub fn new(work: &Work, urls: &AppUrls, is_compact: bool) -> EmbedSnippets {
        let short_query = work.short_link();
        let state = short_query.is_none().then(|| work.to_link());
        EmbedSnippets::write(short_query, state, urls, is_compact, "")
    }

    /// The snippets for an assignment. Its element keeps the student's answers in the browser.
    pub fn of_assignment(assignment: &Assignment, urls: &AppUrls) -> EmbedSnippets {
        EmbedSnippets::write(None, Some(assignment.to_link()), urls, false, " remember")
    }

    /// `short_query` or else `state` says what to open. `flags` are further attributes of the element.
    fn write(
        short_query: Option<String>,
        state: Option<String>,
        urls: &AppUrls,
        is_compact: bool,
        flags: &str,
    ) -> EmbedSnippets {
        let address = |options: &[&str]| {
            let query =
                if options.is_empty() { String::new() } else { format!("?{}", options.join("&")) };
            let fragment = state.as_ref().map_or(String::new(), |state| format!("#{state}"));
            Some(format!("{}{query}{fragment}", urls.page.as_ref()?))
        };

        let mut options: Vec<&str> =
            short_query.iter().flat_map(|query| query.split('&')).collect();
        let link = address(&options);
        options.extend(is_compact.then_some("layout=compact"));

        let named = options.iter().filter_map(|option| option.split_once('='));
        let named = named.chain(state.as_deref().map(|state| ("state", state)));
        let attributes = named.map(|(name, value)| format!(r#" {name}="{value}""#)).join("");
        let script = urls.script.as_ref().map_or(String::new(), |script| {
            format!("<script src=\"{}\" defer></script>\n", quoted(script))
        });

        let height = if is_compact { 500 } else { 800 };
        let fixed_attributes = r#"style="border: 0" allow="clipboard-write; fullscreen""#;
        let frame_attributes = format!(r#"width="100%" height="{height}" {fixed_attributes}"#);
        let iframe = |source: String| {
            format!(
                r#"<iframe src="{}" title="Noisy Corridor" {frame_attributes}></iframe>"#,
                quoted(&source)
            )
        };
        EmbedSnippets {
            link,
            element: format!("{script}<noisy-corridor{flags}{attributes}></noisy-corridor>"),
            iframe: address(&options).map(iframe),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{AppUrls, EmbedSnippets, Work};
    use crate::course::LESSONS;

    const SITE: &str = "https://example.edu/ai/";

    #[test]
    fn a_plain_lesson_is_given_by_name() {
        let snippets = EmbedSnippets::new(
            &Work { step: 3, ..Work::new(LESSONS[0].source) },
            &AppUrls::of_site(SITE),
            true,
        );
        assert_eq!(snippets.link.unwrap(), "https://example.edu/ai/?lesson=corridor&step=3");
        assert!(
            snippets
                .element
                .contains(r#"<noisy-corridor lesson="corridor" step="3" layout="compact">"#)
        );
        assert!(
            snippets.iframe.unwrap().contains("?lesson=corridor&amp;step=3&amp;layout=compact\"")
        );
        assert!(!AppUrls::of_site(SITE).are_private());
    }

    #[test]
    fn other_work_is_given_whole() {
        let work = Work::new("fluent p starts in 1..2");
        let snippets = EmbedSnippets::new(&work, &AppUrls::of_site(SITE), false);
        assert_eq!(
            Work::from_link(snippets.link.unwrap().split_once("/#").unwrap().1),
            Ok(work.clone())
        );
        assert!(
            snippets.element.contains(&format!(r#"<noisy-corridor state="{}">"#, work.to_link()))
        );
        assert!(AppUrls::of_site("http://localhost:8080/").are_private());
    }

    #[test]
    fn a_copy_with_no_address_offers_none() {
        let snippets =
            EmbedSnippets::new(&Work::new(LESSONS[0].source), &AppUrls::default(), false);
        let element = r#"<noisy-corridor lesson="corridor" step="0"></noisy-corridor>"#.into();
        assert_eq!(snippets, EmbedSnippets { link: None, element, iframe: None });
    }
}
