//! Coverage-guided fuzzing of all that reads a user's bytes. The first byte says what they are.
#![no_main]

use noisy_corridor::{Kind, Request, Session, Sheet, Tab, View, Work, decode};

/// Parses, checks and runs, with little enough work allowed to keep the fuzzer quick.
fn show(work: Work, tab: Tab) {
    let mut session = Session::default();
    session.watch(Box::new(|_| false));
    let source = work.source.clone();
    if let Err(error) = session.respond(&Request {
        work,
        view: View { tab, ..View::default() },
        ..Request::default()
    }) {
        // Work may be stopped in a question or a step that is no part of the text.
        assert!(
            error.kind == Kind::Interrupted || source.get(error.span.range()).is_some(),
            "{error:?}"
        );
    }
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((kind, bytes)) = data.split_first() else { return };
    let Ok(text) = decode(bytes) else { return };
    match kind % 8 {
        0 => drop(Work::from_link(&text)),
        // The inside of a link, which its checksum would otherwise keep the fuzzer from reaching.
        1 => {
            let Some(work) = Work::from_records(&text) else { return };
            assert_eq!(Work::from_link(&work.to_link()).as_ref(), Ok(&work));
            drop(work.form.as_ref().map(|form| form.source()));
            show(work, Tab::Numbers);
        }
        2 => drop((Sheet::read(&text), Sheet::stretches(&text))),
        _ => show(
            Work { step: usize::from(kind / 64), ..Work::new(&text) },
            [Tab::Numbers, Tab::Situations, Tab::Axioms, Tab::Figure][usize::from(kind % 4)],
        ),
    }
});
