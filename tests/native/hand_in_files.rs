//! A hand-in, in the files that students and course systems put it into.

use super::hand_ins::{File, SAVED, columns, file, hand_in, marked, zipped};

const VERSION_1: &str = include_str!("../fixtures/v1/hand-in.json");
const SCENARIO: &str = include_str!("../fixtures/v1/hand-in.bhl");

fn each_line(text: &str, change: impl Fn(&str) -> String) -> String {
    text.lines().map(change).collect()
}

/// Word cuts a paragraph into runs wherever it likes.
fn docx(text: &str) -> Vec<u8> {
    let run =
        |characters: &[char]| format!("<w:r><w:t>{}</w:t></w:r>", String::from_iter(characters));
    let body = each_line(text, |line| {
        format!(
            "<w:p>{}</w:p>",
            Vec::from_iter(line.chars()).chunks(7).map(run).collect::<String>()
        )
    });
    zipped(&[
        file("[Content_Types].xml", "<Types/>"),
        file("word/document.xml", format!("<w:document>{body}</w:document>")),
    ])
}

fn trips(text: &str) -> Vec<File> {
    let utf16 = |bytes: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{text}").encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let escaped = text.replace('"', "&quot;").replace(' ', "&nbsp;");
    vec![
        file(
            "greeting.txt",
            format!("Dear Dr Smith,\r\n\r\n{}\r\nBest wishes {{Z}}", text.replace('\n', "\r\n")),
        ),
        file("fence.md", format!("# Homework\n\n```json\n{text}```\n")),
        file("reply.eml", each_line(text, |line| format!("> {line}\n"))),
        file("bom.txt", format!("\u{feff}{text}")),
        file("notepad.txt", utf16(u16::to_le_bytes)),
        file("big-endian.txt", utf16(u16::to_be_bytes)),
        file("windows.txt", text.chars().map(|character| character as u8).collect::<Vec<u8>>()),
        file("one-line.txt", text.replace('\n', " ")),
        file(
            "onlinetext.html",
            format!(
                "<!DOCTYPE html><body>{}</body>",
                each_line(&escaped, |line| format!("<p dir=\"ltr\">{line}<br></p>"))
            ),
        ),
        file("word.docx", docx(&text.replace("\"", "”"))),
        file(
            "writer.odt",
            zipped(&[file(
                "content.xml",
                each_line(text, |line| format!("<text:p>{line}</text:p>")),
            )]),
        ),
        file("own.zip", zipped(&[file("__MACOSX/._a.txt", "x"), file("a.txt", text)])),
        file(
            "textedit.rtf",
            format!(
                "{{\\rtf1\\ansi {}}}",
                text.replace('{', "\\{")
                    .replace('}', "\\}")
                    .replace('ë', "\\'eb")
                    .replace('\n', "\\par\n")
            ),
        ),
    ]
}

#[test]
fn a_hand_in_survives_each_trip() {
    for trip in trips(SAVED) {
        assert_eq!(
            columns(&marked([trip.clone()]), &["name", "points"]),
            ["Zoë Ng 4"],
            "{}",
            trip.0
        );
    }
}

#[test]
fn so_does_one_of_version_1() {
    for trip in trips(VERSION_1) {
        let book = noisy_corridor::mark(SCENARIO, [trip.clone()]).unwrap();
        assert_eq!(
            columns(&book, &["name", "right"]),
            ["Zoë Ng 1"],
            "{}: {:?}",
            trip.0,
            book.summary()
        );
    }
}

#[test]
fn a_changed_or_cut_code_is_listed_with_its_owner_and_never_marked() {
    let code = SAVED.find("ANSWERS\n").unwrap() + 30;
    for damaged in [SAVED[..code].to_owned(), format!("{}x{}", &SAVED[..code], &SAVED[code..])] {
        let summary = marked([file("a.txt", damaged)]).summary().join("\n");
        assert!(
            summary.contains("a.txt: It is damaged")
                && summary.contains("It seems to be from Zoë Ng."),
            "{summary}"
        );
    }
}

#[test]
fn each_hosts_zip_is_marked_as_it_comes_and_names_whose_file_cannot_be_read() {
    let moodle = [
        file("Zoë Ng_101_assignsubmission_file/week-6.docx", docx(SAVED)),
        file(
            "Ben Ali_102_assignsubmission_onlinetext/onlinetext.html",
            format!("<p>{}</p>", hand_in("Ben Ali", "s2", "0")),
        ),
        file("Cy Roe_103_assignsubmission_file/photo.png", [0x89, b'P', 0, 0]),
    ];
    let canvas = [
        file("ngzoe_11_900_week-6.txt", SAVED),
        file("aliben_LATE_12_901_answers.txt", hand_in("Ben Ali", "s2", "0")),
        file("roecy_13_902_scan.pdf", "%PDF-1.7"),
    ];
    for (files, owner) in [(moodle, "Cy Roe"), (canvas, "roecy")] {
        let book = marked([file("class.zip", zipped(&files))]);
        assert_eq!(columns(&book, &["name", "points"]), ["Ben Ali 1", "Zoë Ng 4"]);
        assert!(
            book.summary()
                .iter()
                .any(|line| line.ends_with(&format!("It seems to be from {owner}."))),
            "{:?}",
            book.summary()
        );
    }
}

#[test]
fn a_zip_that_unpacks_past_the_limit_is_refused_whole() {
    let megabyte = vec![0; 1_000_000];
    let mut zip = zipped(&[file("a.txt", SAVED), file("b.txt", megabyte)]);
    let mut claim = |size: u32| {
        // The size of the last file, as the zip's directory states it.
        let entry = zip.windows(4).rposition(|bytes| bytes == b"PK\x01\x02").unwrap();
        zip[entry + 24..entry + 28].copy_from_slice(&size.to_le_bytes());
        marked([file("class.zip", zip.clone())]).summary().join("\n")
    };
    assert!(
        claim(2_000_000_000).contains("class.zip: It unpacks to more than the limit of 100 MB")
    );
    let understated = claim(10);
    assert!(
        understated.contains("Marked 1 of 2")
            && understated.contains("b.txt: It cannot be unpacked"),
        "{understated}"
    );
}

#[test]
fn a_zip_that_is_cut_short_is_named() {
    let zip = zipped(&[file("a.txt", SAVED)]);
    assert!(
        marked([file("class.zip", &zip[..100])])
            .summary()
            .join("\n")
            .contains("class.zip: It cannot be unpacked")
    );
}
