//! The colours of a picture, by what they mean.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ink {
    Text,
    Muted,
    Line,
    Faint,
    Paper,
    /// Behind what is pointed at.
    Tint,
    Know,
    Hatch,
    Reading,
    Guess,
    Floor,
    Bel,
    Door,
    Green,
    Pink,
    Grey,
}

impl Ink {
    /// For the parts of a split bar, from the bottom.
    pub fn of_part(part: usize) -> Ink {
        const PARTS: [Ink; 6] = [Ink::Bel, Ink::Door, Ink::Guess, Ink::Green, Ink::Pink, Ink::Grey];
        PARTS[part % PARTS.len()]
    }

    /// Its class in the style sheet, and its colour there in the light theme and in the dark.
    fn entry(self) -> (&'static str, u32, u32) {
        match self {
            Ink::Text => ("ink-text", 0x1b2430, 0xe8ecf2),
            Ink::Muted => ("ink-muted", 0x566173, 0xa5b0c0),
            Ink::Line => ("ink-line", 0xd9dee6, 0x39424f),
            Ink::Faint => ("ink-faint", 0xf0f2f6, 0x232a34),
            Ink::Paper => ("ink-paper", 0xffffff, 0x1a2029),
            Ink::Tint => ("ink-tint", 0xfff4e5, 0x372a19),
            Ink::Know => ("ink-know", 0x0f766e, 0x4cc9b8),
            Ink::Hatch => ("ink-hatch", 0x8fd3ca, 0x23665f),
            Ink::Reading => ("ink-reading", 0xb84a00, 0xffa561),
            Ink::Guess => ("ink-guess", 0x8a3ab9, 0xd6a2f5),
            Ink::Floor => ("ink-floor", 0xc3cad6, 0x4b5665),
            Ink::Bel => ("ink-bel", 0x2563a8, 0x72aef0),
            Ink::Door => ("ink-door", 0xd08a14, 0xf0c060),
            Ink::Green => ("ink-green", 0x4d8b31, 0x96d178),
            Ink::Pink => ("ink-pink", 0xb8336a, 0xf58fb8),
            Ink::Grey => ("ink-grey", 0x6b7686, 0xa5b0c0),
        }
    }

    pub fn class(self) -> &'static str {
        self.entry().0
    }

    /// As `0xRRGGBB`.
    pub fn rgb(self, is_dark: bool) -> u32 {
        let (_, light, dark) = self.entry();
        if is_dark { dark } else { light }
    }
}
