//! JSON on one line, with a space after each comma and colon.

use serde::Serialize;
use serde_json::Serializer;
use serde_json::ser::Formatter;
use std::io::{self, Write};

struct SpacedJsonFormatter;

impl Formatter for SpacedJsonFormatter {
    fn begin_array_value<W: Write + ?Sized>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        if first { Ok(()) } else { out.write_all(b", ") }
    }

    fn begin_object_key<W: Write + ?Sized>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.begin_array_value(out, first)
    }

    fn begin_object_value<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(b": ")
    }
}

/// Serialises `value` on one line. Panics unless it is plain data whose map keys are all text.
pub fn to_json(value: &impl Serialize) -> String {
    let mut serializer = Serializer::with_formatter(Vec::new(), SpacedJsonFormatter);
    value.serialize(&mut serializer).expect("plain data can be written to memory");
    String::from_utf8(serializer.into_inner()).expect("JSON is UTF-8")
}
