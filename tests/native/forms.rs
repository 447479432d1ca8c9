//! The Model panel's scenarios.

use super::{holds, shown};
use noisy_corridor::{Field, Form, Profile, run};
use proptest::prelude::*;
use proptest::sample::select;

fn source(changes: &[(Field, &str)]) -> String {
    let mut form = Form::default();
    changes.iter().for_each(|(field, text)| form.set(*field, text));
    form.source().unwrap()
}

#[test]
fn the_first_form_is_the_papers_corridor() {
    let script = include_str!("../scenarios/paper/corridor.bhl").split_once("\ndo ").unwrap().1;
    assert_eq!(run(&format!("{}do {script}", source(&[]))).status(), 0);
}

#[test]
fn overshoot_is_overshoot_in_both_directions() {
    let source = source(&[
        (Field::Known, "10"),
        (Field::Prior, ""),
        (Field::Table(Profile::Move), "10% 70% 20%"),
    ]);
    holds(&format!(
        "{source}expect after(noisy_advance(2), bel(position = 13) = 0.2) and after(noisy_advance(-2), bel(position = 7) = 0.2)"
    ));
}

#[test]
fn a_wall_clamps_once_after_the_noise() {
    // From 14, asking for 3 goes 2, 3 or 4. Clamping before the noise would leave weight on 14.
    let source = source(&[(Field::Ends, "walls"), (Field::Known, "14"), (Field::Prior, "")]);
    holds(&format!(
        "{source}expect after(noisy_advance(3), know(position = 15)) and after(noisy_advance(1), bel(position = 15) = 3/4)"
    ));
}

#[test]
fn a_ring_wraps_moves_and_readings() {
    let source = source(&[(Field::Ends, "ring"), (Field::Known, "6-15"), (Field::Prior, "")]);
    assert_eq!(
        shown(&format!(
            "{source}do noisy_sense_position(6) show values(position) do exact_advance(-1) show bel(position = 15)"
        )),
        ["6, 7, 8, 14, 15", "1/2"]
    );
}

#[test]
fn a_flaw_names_its_field() {
    let cases = [
        (Field::Cell, "0"),
        (Field::Last, "3"),
        (Field::Known, "2 to 9"),
        (Field::Prior, "1 2"),
        (Field::Prior, "0 0 0 0 0"),
        (Field::Table(Profile::Move), "1 1 1 1 1"),
        (Field::MoveBound, "½"),
    ];
    for (field, text) in cases {
        let mut form = Form::default();
        form.set(field, text);
        assert_eq!(form.source().unwrap_err().0, field, "{text}");
    }
}

fn texts(field: Field) -> &'static [&'static str] {
    match field {
        Field::First => &["6", "-2", "0"],
        Field::Last => &["15", "40", "12,0"],
        Field::Cell => &["1", "0,5", "1/3", "2"],
        Field::Ends => &["open", "walls", "ring"],
        Field::Doors | Field::Slippery => &["", "8", "8, 10 to 12", "6..10"],
        Field::Known => &["8 to 12", "10", "8, 10, 12"],
        Field::Prior => &["", "", "1 2 0 2 1", "cell\tweight\n10\t25%"],
        Field::MoveBound | Field::SensorBound => &["2", "2", "4", "0"],
        Field::Shape(_) => &["table", "uniform", "gaussian"],
        Field::Table(_) => &["1 2 1", "1", "0,1;0,7;0,2", "-2\t1\n0\t3"],
        Field::Sigma(_) | Field::DoorAccuracy => &["0.5", "1/3", "1e-3", "100%"],
        Field::Bias(_) => &["0", "-1/3", "2,5"],
    }
}

proptest! {
    #![proptest_config(super::seeded(600))]

    #[test]
    fn the_forms_scenario_always_runs(
        choices in Field::all().map(|field| select(texts(field))).collect::<Vec<_>>(),
        stray in proptest::option::weighted(0.3, (any::<prop::sample::Index>(), "[-0-9 ,./e%\"#{]{0,5}")),
    ) {
        let mut form = Form::default();
        let fields: Vec<Field> = Field::all().collect();
        fields.iter().zip(choices).for_each(|(field, text)| form.set(*field, text));
        if let Some((field, text)) = stray {
            form.set(*field.get(&fields), &text);
        }
        match form.source() {
            Ok(source) => {
                let report = run(&format!("{source}do noisy_advance(cell) do exact_advance(-cell) expect abs(bel(true) - 1) < 1e-9"));
                prop_assert_eq!((report.status(), &report.warnings[..]), (0, &[][..]), "{}{:?}", source, report.error);
            }
            Err((_, message)) => prop_assert!(message.ends_with('.')),
        }
    }
}
