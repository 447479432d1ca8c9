//! What keys mean.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shortcut {
    Next,
    Back,
    Undo,
    Reset,
    Left,
    Right,
    Sense,
    /// Between exact and noisy moves.
    OtherMove,
}

impl Shortcut {
    pub const HELP: &str =
        "N next, B back, ← → advance, E exact or noisy, S sense, U undo, Y redo, R reset";

    /// A key on its own, by its name in the browser.
    pub fn plain(key: &str) -> Option<Shortcut> {
        Some(match key {
            "n" | "N" | "y" | "Y" | "PageDown" => Shortcut::Next,
            "b" | "B" | "PageUp" => Shortcut::Back,
            "u" | "U" => Shortcut::Undo,
            "r" | "R" => Shortcut::Reset,
            "s" | "S" => Shortcut::Sense,
            "e" | "E" => Shortcut::OtherMove,
            "ArrowLeft" => Shortcut::Left,
            "ArrowRight" => Shortcut::Right,
            _ => return None,
        })
    }

    /// A key with Control or Command.
    pub fn with_control(key: &str, has_shift: bool) -> Option<Shortcut> {
        match key {
            "z" | "Z" if !has_shift => Some(Shortcut::Undo),
            "z" | "Z" | "y" | "Y" => Some(Shortcut::Next),
            _ => None,
        }
    }
}
