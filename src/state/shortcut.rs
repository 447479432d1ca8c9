//! The keyboard shortcuts, and the keys that give them.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum KeyboardShortcut {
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
    /// While presenting, shows the answer to the first quiz that is still open.
    RevealAnswer,
    /// While presenting, shows or hides Why.
    Why,
    /// A key that the browser must not act on.
    Swallowed,
}

impl KeyboardShortcut {
    pub const HELP: &str = "N next, B back, arrows move, E exact or noisy, S sense, U undo, Y redo, R reset, P present";

    /// Returns the shortcut for a key with no modifier, by the key's name in the browser.
    pub fn plain(key: &str) -> Option<KeyboardShortcut> {
        Some(match key {
            "n" | "N" | "y" | "Y" | "PageDown" => KeyboardShortcut::Next,
            "b" | "B" | "PageUp" => KeyboardShortcut::Back,
            "u" | "U" => KeyboardShortcut::Undo,
            "r" | "R" => KeyboardShortcut::Reset,
            "s" | "S" => KeyboardShortcut::Sense,
            "e" | "E" => KeyboardShortcut::OtherMove,
            "p" | "P" => KeyboardShortcut::Present,
            "ArrowLeft" => KeyboardShortcut::Left,
            "ArrowRight" => KeyboardShortcut::Right,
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
    pub fn of_clicker(key: &str) -> Option<KeyboardShortcut> {
        Some(match key {
            "PageDown" | "ArrowRight" | "ArrowDown" | " " | "Enter" | "n" | "N" => {
                KeyboardShortcut::Next
            }
            "PageUp" | "ArrowLeft" | "ArrowUp" | "Backspace" => KeyboardShortcut::Back,
            "b" | "B" | "." => KeyboardShortcut::Blank,
            "Escape" | "p" | "P" => KeyboardShortcut::Present,
            "a" | "A" => KeyboardShortcut::RevealAnswer,
            "w" | "W" => KeyboardShortcut::Why,
            "F5" => KeyboardShortcut::Swallowed,
            _ => return None,
        })
    }

    /// Returns the shortcut for a key pressed with Control or Command.
    pub fn with_control(key: &str, has_shift: bool) -> Option<KeyboardShortcut> {
        match key {
            "z" | "Z" if !has_shift => Some(KeyboardShortcut::Undo),
            "z" | "Z" | "y" | "Y" => Some(KeyboardShortcut::Next),
            _ => None,
        }
    }
}
