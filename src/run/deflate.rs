//! Writes a zlib stream with the fixed Huffman code (RFC 1950 and 1951).
//!
//! `miniz_oxide` reads links, but its compressor would take the page past its download budget.
//! This one makes links about a fifth longer.

const WINDOW: usize = 32_768;

#[derive(Default)]
struct Bits {
    bytes: Vec<u8>,
    used: usize,
}

impl Bits {
    /// A number, least significant bit first.
    fn number(&mut self, value: usize, bits: u32) {
        for place in 0..bits {
            self.bytes.resize(self.used / 8 + 1, 0);
            self.bytes[self.used / 8] |= ((value >> place & 1) as u8) << (self.used % 8);
            self.used += 1;
        }
    }

    /// A Huffman code, most significant bit first.
    fn code(&mut self, code: usize, bits: u32) {
        self.number(code.reverse_bits() >> (usize::BITS - bits), bits);
    }

    fn symbol(&mut self, symbol: usize) {
        match symbol {
            ..144 => self.code(0x30 + symbol, 8),
            144..256 => self.code(0x100 + symbol, 9),
            256..280 => self.code(symbol - 256, 7),
            _ => self.code(0xc0 + symbol - 280, 8),
        }
    }

    /// Lengths come four codes to a doubling and distances two, each with its spare bits after it.
    fn copy(&mut self, length: usize, distance: usize) {
        let (length, distance) = (length - 3, distance - 1);
        let spare = (length | 4).ilog2() - 2;
        self.symbol(257 + 4 * spare as usize + (length >> spare));
        self.number(length, spare);
        let spare = (distance | 2).ilog2() - 1;
        self.code(2 * spare as usize + (distance >> spare), 5);
        self.number(distance, spare);
    }
}

pub(super) fn zlib(text: &[u8]) -> Vec<u8> {
    let mut bits = Bits::default();
    // The zlib header, then the start of the last block, which has fixed codes.
    bits.number(0b011 << 16 | 0x0178, 19);
    // The latest place of each hash of three bytes, and for each place the one before. Both count from 1.
    let (mut latest, mut earlier) = (vec![0; 4096], vec![0; text.len()]);
    let mut written = 0;
    for at in 0..text.len() {
        let hash =
            text[at..].iter().take(3).fold(0, |hash, byte| (hash * 67 + usize::from(*byte)) % 4096);
        earlier[at] = std::mem::replace(&mut latest[hash], at + 1);
        if at < written {
            continue;
        }
        let places = std::iter::successors(earlier[at].checked_sub(1), |place| {
            earlier[*place].checked_sub(1)
        });
        let common = |place: usize| {
            text[place..].iter().zip(&text[at..]).take(257).take_while(|(a, b)| a == b).count()
        };
        match places
            .take(16)
            .take_while(|place| at - place <= WINDOW)
            .map(|place| (common(place), place))
            .max()
        {
            Some((length @ 3.., place)) => {
                bits.copy(length, at - place);
                written = at + length;
            }
            _ => bits.symbol(text[at].into()),
        }
    }
    bits.symbol(256);
    bits.bytes.extend_from_slice(&miniz_oxide::mz_adler32_oxide(1, text).to_be_bytes());
    bits.bytes
}
