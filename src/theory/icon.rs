//! The pictures that a scenario can name.

use borsh::{BorshDeserialize, BorshSerialize};

/// A built-in picture.
#[derive(Clone, Copy, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum Icon {
    Vase,
    Jar,
    Glass,
    Shards,
    Ball,
    Lamp,
    Bomb,
    Book,
    Shelf,
    Light,
    Dark,
    Sun,
    Rain,
    Car,
    Goat,
    Tiger,
}

impl Icon {
    /// Every icon, with the name that follows `picture` in a scenario.
    pub const ALL: [(&str, Icon); 16] = [
        ("vase", Icon::Vase),
        ("jar", Icon::Jar),
        ("glass", Icon::Glass),
        ("shards", Icon::Shards),
        ("ball", Icon::Ball),
        ("lamp", Icon::Lamp),
        ("bomb", Icon::Bomb),
        ("book", Icon::Book),
        ("shelf", Icon::Shelf),
        ("light", Icon::Light),
        ("dark", Icon::Dark),
        ("sun", Icon::Sun),
        ("rain", Icon::Rain),
        ("car", Icon::Car),
        ("goat", Icon::Goat),
        ("tiger", Icon::Tiger),
    ];
}

/// The picture that stands for one value of a fluent.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum FactIcon {
    Drawn(Icon),
    /// An emoji, or a letter or two.
    Text(String),
}
