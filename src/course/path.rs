//! The path through the course: the core, and then side trips in any order.

use super::lessons::{LESSONS, Lesson};
use super::progress::ProgressByLesson;

/// The core or a side trip: the lessons that share a `group`.
#[derive(Clone, Copy)]
pub struct CoursePart {
    pub title: &'static str,
    pub lessons: &'static [Lesson],
    pub practice: Option<&'static Lesson>,
}

impl CoursePart {
    /// Every part, with the core first.
    pub fn all() -> impl Iterator<Item = CoursePart> {
        LESSONS.chunk_by(|one, next| one.group == next.group).map(|group| {
            let practice = group.last().filter(|last| last.is_practice());
            let lessons = &group[..group.len() - usize::from(practice.is_some())];
            CoursePart { title: group[0].group, lessons, practice }
        })
    }

    pub fn core() -> CoursePart {
        CoursePart::all().next().expect("there are lessons")
    }

    /// The part that a lesson or a practice set belongs to.
    pub fn of(lesson: &Lesson) -> CoursePart {
        CoursePart::all().find(|part| part.title == lesson.group).expect("each group is a part")
    }

    /// The lesson after `lesson`, unless this part ends there.
    pub fn lesson_after(&self, lesson: &Lesson) -> Option<&'static Lesson> {
        self.lessons.iter().skip_while(|other| other.name != lesson.name).nth(1)
    }

    /// The first of this part's lessons that is not done.
    pub fn first_undone(&self, progress: &ProgressByLesson) -> Option<&'static Lesson> {
        self.lessons.iter().find(|lesson| !is_done(lesson, progress))
    }
}

/// Whether the student has tried all of a lesson's quizzes.
pub fn is_done(lesson: &Lesson, progress: &ProgressByLesson) -> bool {
    progress.get(lesson.name).is_some_and(|record| record.is_done)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::course::read_progress;

    #[test]
    fn the_course_is_a_core_of_eight_and_four_trips_each_with_its_practice() {
        let sizes: Vec<_> = CoursePart::all().map(|part| part.lessons.len()).collect();
        assert_eq!(sizes, [8, 6, 5, 6, 4]);
        assert!(CoursePart::all().all(|part| part.practice.is_some()));
    }

    #[test]
    fn a_part_does_not_lead_on_into_its_practice_or_another_part() {
        let core = CoursePart::core();
        let after = |name| core.lesson_after(Lesson::find(name).unwrap()).map(|next| next.name);
        assert_eq!([after("corridor"), after("recap")], [Some("dock"), None]);
    }

    #[test]
    fn the_way_on_is_the_first_lesson_that_is_not_done() {
        let progress = read_progress(
            r#"{"corridor": {"isDone": true}, "dock": {"right": 1}, "noise": {"isDone": true}}"#,
        );
        assert_eq!(CoursePart::core().first_undone(&progress).unwrap().name, "dock");
    }
}
