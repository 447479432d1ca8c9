//! The text that gives work to others: a link, an element and an iframe.

use super::work::Work;
use html_escape::encode_double_quoted_attribute as quoted;
use itertools::Itertools;
use serde::Deserialize;

/// Where this copy can be reached. One from npm, or a file on disk, has no address.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
pub struct HostUrls {
    /// A page that opens links.
    pub page: Option<String>,
    pub script: Option<String>,
}

impl HostUrls {
    /// Those of a whole site, as the build makes it.
    pub fn of_site(page: &str) -> HostUrls {
        let folder = &page[..page.rfind('/').map_or(0, |slash| slash + 1)];
        HostUrls { page: Some(page.into()), script: Some(format!("{folder}noisy-corridor.js")) }
    }

    /// Whether they work only on this machine.
    pub fn are_private(&self) -> bool {
        let is_local = |address: &String| {
            !address.starts_with("http")
                || ["//localhost", "//127.", "//[::1]"].iter().any(|host| address.contains(host))
        };
        self.page.iter().chain(&self.script).any(is_local)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct EmbedSnippets {
    pub link: Option<String>,
    /// With its script, if that has an address.
    pub element: String,
    pub iframe: Option<String>,
}

impl EmbedSnippets {
    /// The link is never compact.
    pub fn new(work: &Work, addresses: &HostUrls, is_compact: bool) -> EmbedSnippets {
        let short = work.short_link();
        let state = short.is_none().then(|| work.to_link());
        let address = |options: &[&str]| {
            let query =
                if options.is_empty() { String::new() } else { format!("?{}", options.join("&")) };
            let fragment = state.as_ref().map_or(String::new(), |state| format!("#{state}"));
            Some(format!("{}{query}{fragment}", addresses.page.as_ref()?))
        };
        let mut options: Vec<&str> = short.iter().flat_map(|query| query.split('&')).collect();
        let link = address(&options);
        options.extend(is_compact.then_some("layout=compact"));

        let named = options.iter().filter_map(|option| option.split_once('='));
        let named = named.chain(state.as_deref().map(|state| ("state", state)));
        let attributes = named.map(|(name, value)| format!(r#" {name}="{value}""#)).join("");
        let script = addresses.script.as_ref().map_or(String::new(), |script| {
            format!("<script src=\"{}\" defer></script>\n", quoted(script))
        });

        let height = if is_compact { 500 } else { 800 };
        let size = format!(
            r#"width="100%" height="{height}" style="border: 0" allow="clipboard-write; fullscreen""#
        );
        let iframe = |source: String| {
            format!(r#"<iframe src="{}" title="Noisy Corridor" {size}></iframe>"#, quoted(&source))
        };
        EmbedSnippets {
            link,
            element: format!("{script}<noisy-corridor{attributes}></noisy-corridor>"),
            iframe: address(&options).map(iframe),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{EmbedSnippets, HostUrls, Work};
    use crate::course::LESSONS;

    const SITE: &str = "https://example.edu/ai/";

    #[test]
    fn a_plain_lesson_is_given_by_name() {
        let snippets = EmbedSnippets::new(
            &Work { step: 3, ..Work::new(LESSONS[0].source) },
            &HostUrls::of_site(SITE),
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
        assert!(!HostUrls::of_site(SITE).are_private());
    }

    #[test]
    fn other_work_is_given_whole() {
        let work = Work::new("fluent p starts in 1..2");
        let snippets = EmbedSnippets::new(&work, &HostUrls::of_site(SITE), false);
        assert_eq!(
            Work::from_link(snippets.link.unwrap().split_once("/#").unwrap().1),
            Ok(work.clone())
        );
        assert!(
            snippets.element.contains(&format!(r#"<noisy-corridor state="{}">"#, work.to_link()))
        );
        assert!(HostUrls::of_site("http://localhost:8080/").are_private());
    }

    #[test]
    fn a_copy_with_no_address_offers_none() {
        let snippets =
            EmbedSnippets::new(&Work::new(LESSONS[0].source), &HostUrls::default(), false);
        let element = r#"<noisy-corridor lesson="corridor" step="0"></noisy-corridor>"#.into();
        assert_eq!(snippets, EmbedSnippets { link: None, element, iframe: None });
    }
}
