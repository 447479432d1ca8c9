//! The keyboard shortcuts, and the keys that give them.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shortcut {
    Next,
    Back,
    Undo,
    Reset,
    Left,
    Right,
    /// An arrow or a digit, which a button has taken.
    Button(char),
    Sense,
    /// Between exact and noisy moves.
    OtherMove,
    /// Into the presenting mode, or out of it.
    Present,
    /// Blacks out the screen, or brings it back.
    Blank,
    /// A key that the browser must not act on.
    Swallowed,
}

impl Shortcut {
    pub const HELP: &str = "N next, B back, arrows move, E exact or noisy, S sense, U undo, Y redo, R reset, P present";

    /// Returns the shortcut for a key with no modifier, by the key's name in the browser.
    pub fn plain(key: &str) -> Option<Shortcut> {
        Some(match key {
            "n" | "N" | "y" | "Y" | "PageDown" => Shortcut::Next,
            "b" | "B" | "PageUp" => Shortcut::Back,
            "u" | "U" => Shortcut::Undo,
            "r" | "R" => Shortcut::Reset,
            "s" | "S" => Shortcut::Sense,
            "e" | "E" => Shortcut::OtherMove,
            "p" | "P" => Shortcut::Present,
            "ArrowLeft" => Shortcut::Left,
            "ArrowRight" => Shortcut::Right,
            _ => return None,
        })
    }

    /// Returns the arrow or digit by which a button can claim this key.
    pub fn sign(key: &str) -> Option<char> {
        match key {
            "ArrowLeft" => Some('←'),
            "ArrowUp" => Some('↑'),
            "ArrowDown" => Some('↓'),
            "ArrowRight" => Some('→'),
            _ => key.parse().ok().filter(char::is_ascii_digit),
        }
    }

    /// Returns the shortcut for a key while presenting. Clickers send these keys, including F5,
    /// which would reload the page.
    pub fn of_clicker(key: &str) -> Option<Shortcut> {
        Some(match key {
            "PageDown" | "ArrowRight" | "ArrowDown" | " " | "Enter" | "n" | "N" => Shortcut::Next,
            "PageUp" | "ArrowLeft" | "ArrowUp" | "Backspace" => Shortcut::Back,
            "b" | "B" | "." => Shortcut::Blank,
            "Escape" | "p" | "P" => Shortcut::Present,
            "F5" => Shortcut::Swallowed,
            _ => return None,
        })
    }

    /// Returns the shortcut for a key pressed with Control or Command.
    pub fn with_control(key: &str, has_shift: bool) -> Option<Shortcut> {
        match key {
            "z" | "Z" if !has_shift => Some(Shortcut::Undo),
            "z" | "Z" | "y" | "Y" => Some(Shortcut::Next),
            _ => None,
        }
    }
}
