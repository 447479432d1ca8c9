//! What the command prints for each lesson, and what the session gives the page at each step.
//!
//! These are recordings of our own output. They show that a change left the lessons alone; that
//! the numbers are right is for each lesson's `expect`s and the other tests.

use super::command::command;
use super::lesson;
use noisy_corridor::{Chart, Export, LESSONS, Lesson, Request, Screen, Session, Tab, Table, View};
use std::fmt::{Debug, Write};

#[derive(Default)]
struct Recording(String);

impl Recording {
    fn line(&mut self, name: &str, value: impl Debug) {
        writeln!(self.0, "{name}: {value:?}").unwrap();
    }

    fn each(&mut self, name: &str, values: impl IntoIterator<Item = impl Debug>) {
        for value in values {
            self.line(name, value);
        }
    }

    fn tables(&mut self, tables: &[Table]) {
        for Table { caption, head, rows, total, remark } in tables {
            self.line("table", (caption, remark));
            let rows = [head].into_iter().chain(rows).chain([total]);
            self.each("  row", rows.map(|row| row.join(" | ")));
        }
    }

    fn chart(&mut self, chart: &Chart) {
        let bars: Vec<String> = (chart.columns.iter())
            .map(|bar| format!("{} {} {}", bar.label, bar.standing.words(), bar.text))
            .collect();
        self.line("bars", bars.join("; "));
        self.line("marks", (&chart.reading, chart.robot, chart.is_settled, chart.top));
        self.each("bell", &chart.bell);
        self.each("ellipse", &chart.ellipses);
    }

    fn step(&mut self, screen: &Screen) {
        writeln!(self.0, "\n# S{}: {}", screen.step, screen.heading).unwrap();
        self.each("next", &screen.next);
        self.each("note", &screen.notes);
        self.each("answer", screen.shown.iter().chain(&screen.asked));
        self.each("quiz", &screen.quizzes);
        self.chart(&screen.chart);
        for aside in &screen.asides {
            self.line("aside", &aside.title);
            self.chart(&aside.chart);
        }
        self.tables(&screen.why);
    }
}

fn record_session(each: &Lesson) -> String {
    let mut session = Session::default();
    let mut recording = Recording::default();
    let first = session.respond(&lesson(each.name, 0)).unwrap().screen;
    recording.each("control", &first.controls);
    recording.each("knob", first.knobs.iter().map(|knob| (&knob.name, &knob.choices)));
    for step in 0..=first.last {
        let mut on = |tab| {
            let view = View { tab, ..View::default() };
            session.respond(&Request { view, ..lesson(each.name, step) }).unwrap().screen
        };
        recording.step(&on(Tab::Numbers));
        let situations = on(Tab::Situations).situations.unwrap();
        recording.line("situations", (situations.summary, situations.removals));
        recording.tables(&situations.tables);
        let axioms = on(Tab::Axioms).axioms.into_iter().filter(|axiom| step == 0 || axiom.used);
        recording.each("axiom", axioms.map(|axiom| axiom.formula));
    }
    let latex = Request { export: Some(Export::Latex), ..lesson(each.name, first.last) };
    recording.0 + "\n" + &session.respond(&latex).unwrap().exported.unwrap()
}

#[test]
fn every_lesson_answers_as_recorded() {
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path("../recorded");
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    let _scope = settings.bind_to_scope();
    for each in LESSONS {
        let account = command(&["run", "-"], each.source).1;
        let json = command(&["run", "-", "--json"], each.source).1;
        insta::assert_snapshot!(format!("{}-command", each.name), account + &json);
        insta::assert_snapshot!(format!("{}-session", each.name), record_session(each));
    }
}
