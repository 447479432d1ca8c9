//! Links, and the files and links of format version 1, which every later release must open.

use super::{bars, reply};
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use noisy_corridor::{Branch, Field, Form, Request, Work, run};
use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;

fn works() -> impl Strategy<Value = Work> {
    let text = || "(?s).{0,40}";
    let form = vec(text(), 23).prop_map(|texts| {
        let mut form = Form::default();
        Field::all().zip(texts).for_each(|(field, text)| form.set(field, &text));
        form
    });
    let branch = (0..99usize, vec(text(), 0..4)).prop_map(|(fork, steps)| Branch { fork, steps });
    (
        text(),
        option::of(text()),
        option::of(form),
        option::of(branch),
        0..99999usize,
        any::<Option<u64>>(),
        option::of(vec(text(), 0..3)),
        vec(text(), 0..3),
    )
        .prop_map(|(source, draft, form, branch, step, seed, questions, responses)| Work {
            source,
            draft,
            form,
            branch,
            step,
            seed,
            questions,
            responses,
        })
}

proptest! {
    #![proptest_config(super::seeded(200))]

    #[test]
    fn a_link_round_trips(work in works()) {
        let link = work.to_link();
        prop_assert!(link.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"=-_".contains(&byte)));
        prop_assert_eq!(Work::from_link(&link), Ok(work));
    }

    #[test]
    fn a_link_cut_short_says_so(work in works(), cut: prop::sample::Index) {
        let link = work.to_link();
        prop_assert!(Work::from_link(&link[..cut.index(link.len() - 1)]).unwrap_err().contains("cut short"));
    }
}

#[test]
fn long_and_repetitive_work_round_trips_and_shrinks() {
    let all: String = noisy_corridor::LESSONS.iter().map(|lesson| lesson.source).collect();
    for source in [all.repeat(2), "a".repeat(100_000)] {
        let work = Work::new(&source);
        assert!(work.to_link().len() < source.len() * 6 / 10);
        assert_eq!(Work::from_link(&work.to_link()), Ok(work));
    }
}

#[test]
fn a_link_survives_a_mail_program() {
    let work = Work::new("show 1");
    let link = work.to_link();
    assert_eq!(
        Work::from_link(&format!("#{}%0A {}).", &link[..9].replace('=', "%3D"), &link[9..])),
        Ok(work)
    );
}

#[test]
fn a_link_that_inflates_without_end_is_refused() {
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(&vec![b' '; 20_000_000], 1);
    assert!(
        Work::from_link(&format!("v1={}", URL_SAFE_NO_PAD.encode(packed)))
            .unwrap_err()
            .contains("limit of 3000000 bytes")
    );
    assert!(Work::from_link("v2=abc").unwrap_err().contains("newer"));
}

/// The link was packed by Python's zlib, from the description in docs/formats.md.
#[test]
fn a_version_1_link_opens_whole() {
    let work = Work::from_link(include_str!("../fixtures/v1/link.txt")).unwrap();
    assert_eq!(
        (work.seed, &work.responses[..], work.draft.as_deref()),
        (Some(7), &["4/9".to_owned()][..], Some("fluent"))
    );
    assert_eq!(work.form.as_ref().unwrap().get(Field::Ends), "ring");
    let reply = reply(&Request { work, ..Request::default() });
    assert_eq!(bars(&reply), "9:0 10:4/9 11:4/9 12:1/9");
    assert_eq!(
        (reply.screen.last, reply.screen.score, reply.screen.asked[0].answer.as_str()),
        (3, (1, 1), "5/9 ≈ 0.556")
    );
}

#[test]
fn version_1_files_run() {
    for source in [
        include_str!("../fixtures/v1/saved.bhl"),
        include_str!("../fixtures/v1/every-statement.bhl"),
    ] {
        assert_eq!(run(source).status(), 0);
    }
}

#[test]
fn a_seed_may_be_added_at_the_end_of_a_link() {
    let work = Work { seed: Some(1), ..Work::new("show 1") };
    for (added, seed) in
        [("?seed=17", 17), ("&seed=Zo%C3%AB%20Ng", Work::seed_from("Zoë Ng")), ("?utm=x", 1)]
    {
        let opened = Work::from_link(&format!("#{}{added}", work.to_link()));
        assert_eq!(opened, Ok(Work { seed: Some(seed), ..work.clone() }), "{added}");
    }
}
