//! The colours of a picture, by what they mean.

/// A colour's role. Its value depends on the theme.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Colour {
    Text,
    Muted,
    Line,
    Faint,
    /// The background.
    Paper,
    /// The highlight behind what is pointed at.
    Tint,
    Know,
    Hatch,
    Reading,
    Guess,
    Floor,
    Bel,
    /// Paler kin of `Bel` and `Guess`, for the pieces of neighbouring bars.
    Sky,
    Lilac,
    Door,
    /// A door of the scenery, and its frame.
    Wood,
    WoodEdge,
    /// A door that has just been opened. The style sheet swings it into place.
    SwingingWood,
    Green,
    Pink,
    Grey,
}

/// A colour's class in the style sheet, and the values that the style sheet gives it.
struct ThemedColour {
    class: &'static str,
    light: u32,
    dark: u32,
}

impl Colour {
    /// The colour of one part of a split bar, counting from the bottom. The colours repeat.
    pub fn of_part(part: usize) -> Colour {
        const PARTS: [Colour; 6] =
            [Colour::Bel, Colour::Door, Colour::Guess, Colour::Green, Colour::Pink, Colour::Grey];
        PARTS[part % PARTS.len()]
    }

    fn swatch(self) -> ThemedColour {
        let (class, light, dark) = match self {
            Colour::Text => ("ink-text", 0x1b2430, 0xe8ecf2),
            Colour::Muted => ("ink-muted", 0x566173, 0xa5b0c0),
            Colour::Line => ("ink-line", 0xe0dfda, 0x39424f),
            Colour::Faint => ("ink-faint", 0xf2f1ed, 0x232a34),
            Colour::Paper => ("ink-paper", 0xffffff, 0x1a2029),
            Colour::Tint => ("ink-tint", 0xfff4e5, 0x372a19),
            Colour::Know => ("ink-know", 0x0f766e, 0x4cc9b8),
            Colour::Hatch => ("ink-hatch", 0x8fd3ca, 0x23665f),
            Colour::Reading => ("ink-reading", 0xb84a00, 0xffa561),
            Colour::Guess => ("ink-guess", 0x8a3ab9, 0xd6a2f5),
            Colour::Floor => ("ink-floor", 0xc3cad6, 0x4b5665),
            Colour::Bel => ("ink-bel", 0x2563a8, 0x72aef0),
            Colour::Sky => ("ink-sky", 0x84b3ea, 0x35629a),
            Colour::Lilac => ("ink-lilac", 0xcfa9e8, 0x75509a),
            Colour::Door => ("ink-door", 0xd08a14, 0xf0c060),
            Colour::Wood => ("ink-wood", 0xc98a4b, 0xb9803f),
            Colour::WoodEdge => ("ink-wood-edge", 0x7d4e1c, 0x80562a),
            Colour::SwingingWood => ("ink-wood swinging", 0xc98a4b, 0xb9803f),
            Colour::Green => ("ink-green", 0x4d8b31, 0x96d178),
            Colour::Pink => ("ink-pink", 0xb8336a, 0xf58fb8),
            Colour::Grey => ("ink-grey", 0x6b7686, 0xa5b0c0),
        };
        ThemedColour { class, light, dark }
    }

    /// The colour's class in the style sheet.
    pub fn class(self) -> &'static str {
        self.swatch().class
    }

    /// The colour's value in the light or the dark theme, as `0xRRGGBB`.
    pub fn rgb(self, is_dark: bool) -> u32 {
        let ThemedColour { light, dark, .. } = self.swatch();
        if is_dark { dark } else { light }
    }
}
