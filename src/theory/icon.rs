//! The pictures that a scenario can name.

use borsh::{BorshDeserialize, BorshSerialize};

/// A built-in picture.
#[derive(Clone, Copy, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum BuiltinFactIcon {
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
    Treasure,
}

impl BuiltinFactIcon {
    /// Every icon, with the name that follows `picture` in a scenario.
    pub const ALL: [(&str, BuiltinFactIcon); 17] = [
        ("vase", BuiltinFactIcon::Vase),
        ("jar", BuiltinFactIcon::Jar),
        ("glass", BuiltinFactIcon::Glass),
        ("shards", BuiltinFactIcon::Shards),
        ("ball", BuiltinFactIcon::Ball),
        ("lamp", BuiltinFactIcon::Lamp),
        ("bomb", BuiltinFactIcon::Bomb),
        ("book", BuiltinFactIcon::Book),
        ("shelf", BuiltinFactIcon::Shelf),
        ("light", BuiltinFactIcon::Light),
        ("dark", BuiltinFactIcon::Dark),
        ("sun", BuiltinFactIcon::Sun),
        ("rain", BuiltinFactIcon::Rain),
        ("car", BuiltinFactIcon::Car),
        ("goat", BuiltinFactIcon::Goat),
        ("tiger", BuiltinFactIcon::Tiger),
        ("treasure", BuiltinFactIcon::Treasure),
    ];
}

/// The picture that stands for one value of a fluent.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum FactIcon {
    Drawn(BuiltinFactIcon),
    /// An emoji, or a letter or two.
    Text(String),
}

impl FactIcon {
    /// The icon's name in a scenario, or else its text.
    pub fn name(&self) -> &str {
        match self {
            FactIcon::Text(text) => text,
            FactIcon::Drawn(icon) => {
                let mut all = BuiltinFactIcon::ALL.into_iter();
                all.find(|(_, other)| other == icon).map_or("", |(name, _)| name)
            }
        }
    }
}
