//! Export and Share.

use super::Action;
use super::action::{Download, Switch};
use super::markup::{Tag, Ui, escape, file_picker, tag, text};
use super::state::Dialog;
use yew::virtual_dom::ListenerKind;

pub fn view(ui: &Ui) -> Tag {
    let content = ui.state.dialog.map(|dialog| {
        let (title, body) = if dialog == Dialog::Export {
            ("Export", export(ui))
        } else {
            ("Share or embed", share(ui))
        };
        tag("div")
            .child(
                tag("div.bar")
                    .child(text("h2", title).attr("id", "dialog-title"))
                    .child(ui.plain("Close", Action::ShowDialog(None))),
            )
            .child(body)
            .child(
                text("p.feedback", ui.state.notice.as_deref().unwrap_or("")).attr("role", "status"),
            )
    });
    ui.on(
        tag("dialog").attr("aria-labelledby", "dialog-title"),
        ListenerKind::onclose,
        Action::ShowDialog(None),
    )
    .maybe(content)
}

fn part(heading: &str, hint: &str) -> Tag {
    tag("div.part")
        .attr("role", "group")
        .label(heading)
        .child(text("h3", heading))
        .child(text("p.hint", hint))
}

fn export(ui: &Ui) -> Tag {
    let save = |label, download| ui.plain(label, Action::Download(download));
    let pictures = |whole| {
        tag("div.row")
            .child(save("SVG", Download::Picture { whole, png: false }))
            .child(save("PNG", Download::Picture { whole, png: true }))
    };
    tag("div")
        .child(part("This chart", "The step in view.").child(pictures(false)))
        .child(
            part("The whole figure", "The steps up to this one, as small multiples.")
                .child(pictures(true)),
        )
        .child(
            part("The numbers", "K and Bel at each step up to this one.").child(
                tag("div.row")
                    .child(save("CSV", Download::Csv))
                    .child(save("LaTeX table", Download::Latex)),
            ),
        )
        .child(
            part("The scenario", "Its text, with your own steps and questions.").child(
                tag("div.row")
                    .child(save("Save .bhl", Download::Scenario))
                    .child(file_picker("Open .bhl", "")),
            ),
        )
}

fn share(ui: &Ui) -> Tag {
    let (state, work, base) = (ui.state, ui.state.shared(), &ui.state.options.base);
    let (query, fragment) = work.short_link().map_or_else(
        || (String::new(), format!("#{}", work.to_link())),
        |query| (query, String::new()),
    );
    let address =
        |query: &str| format!("{base}{}{query}{fragment}", if query.is_empty() { "" } else { "?" });
    let plain = address(&query);
    let query = if state.is_slide_sized { format!("{query}&layout=compact") } else { query };
    let query = query.trim_start_matches('&');
    let height = if state.is_slide_sized { 500 } else { 800 };
    let frame = format!(
        "<iframe src=\"{}\" title=\"Noisy Corridor\" width=\"100%\" height=\"{height}\" style=\"border: 0\"></iframe>",
        escape(&address(query))
    );
    let options = query
        .split('&')
        .filter_map(|option| option.split_once('='))
        .chain(fragment.strip_prefix('#').map(|link| ("state", link)));
    let attributes: String = options.map(|(name, value)| format!(" {name}=\"{value}\"")).collect();
    let folder = escape(&base[..base.rfind('/').map_or(0, |slash| slash + 1)]);
    let element = format!(
        "<script src=\"{folder}noisy-corridor.js\" defer></script>\n<noisy-corridor{attributes}></noisy-corridor>"
    );
    let copyable = |heading: &str, hint: &str, snippet: &str| {
        let area =
            tag("textarea").attr("readonly", "").attr("rows", "3").label(heading).value(snippet);
        part(heading, hint)
            .child(tag("div.row").child(area).child(ui.plain("Copy", Action::Copy(snippet.into()))))
    };
    let is_local = !base.starts_with("http")
        || ["//localhost", "//127."].iter().any(|host| base.contains(host));
    tag("div")
        .maybe(is_local.then(|| text("p.alert", "This copy is not on a public site, so its address works only for you. To give it to others, save the single file below.")))
        .child(copyable("Link", "It holds the scenario, the steps, the seed and the questions.", &plain))
        .child(ui.switch("Embed in the compact layout, which fits a slide", Switch::SlideSized, state.is_slide_sized))
        .child(copyable("Element", "For a page where you can add a script.", &element))
        .child(copyable("Iframe", "For Canvas, Moodle and other course systems.", &frame))
        .child(part("Single file", "It works from disk or as an upload, with no network.").child(ui.plain("Save as one HTML file", Action::Download(Download::Offline))))
}
