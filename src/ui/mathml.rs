//! MathML as elements. It is never set as raw HTML, which a host with Trusted Types would refuse.

use roxmltree::{Document, Node};
use yew::Html;
use yew::virtual_dom::VTag;

pub fn mathml(source: &str) -> Html {
    Document::parse(source).map_or_else(|_| source.into(), |tree| element(tree.root_element()))
}

fn element(node: Node) -> Html {
    if !node.is_element() {
        return node.text().unwrap_or_default().into();
    }
    let mut tag = VTag::new(node.tag_name().name().to_owned());
    for attribute in node.attributes() {
        tag.attributes.get_mut_index_map().insert(
            attribute.name().to_owned().into(),
            yew::virtual_dom::AttributeOrProperty::Attribute(attribute.value().to_owned().into()),
        );
    }
    tag.add_children(node.children().map(element));
    tag.into()
}
