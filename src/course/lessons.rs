//! The scenarios in `static/lessons`, in teaching order.

/// A built-in scenario.
pub struct Lesson {
    /// The number that a link may use in place of the name, such as `8` or `8b`.
    pub number: &'static str,
    /// The name that links and the `lesson` attribute use.
    pub name: &'static str,
    pub title: &'static str,
    pub group: &'static str,
    pub source: &'static str,
}

/// Every lesson, in teaching order.
pub static LESSONS: &[Lesson] = include!(concat!(env!("OUT_DIR"), "/lessons.rs"));

impl Lesson {
    /// Finds a lesson by name or number. The error suggests a similar name, or lists them all.
    pub fn find(wanted: &str) -> Result<&'static Lesson, String> {
        let wanted = wanted.trim();
        let found = LESSONS
            .iter()
            .find(|lesson| lesson.name.eq_ignore_ascii_case(wanted) || lesson.number == wanted);

        found.ok_or_else(|| {
            let names: Vec<&str> = LESSONS.iter().map(|lesson| lesson.name).collect();
            let remedy = match crate::syntax::suggestion(wanted, &names) {
                Some(near) => format!("Did you mean “{near}”?"),
                None => format!("The lessons are: {}.", names.join(", ")),
            };
            format!(
                "There is no lesson called “{}”. {remedy}",
                wanted.chars().take(60).collect::<String>()
            )
        })
    }

    /// The question that the lesson sets out to answer, from its `question` line.
    pub(crate) fn question(&self) -> &'static str {
        let line = self.source.lines().find_map(|line| line.trim().strip_prefix("question "));
        line.unwrap_or_default().trim_matches('"')
    }

    /// Whether this is a practice set, which is opened with new numbers each time.
    pub(crate) fn is_practice(&self) -> bool {
        self.name.starts_with("practice-")
    }

    /// Roughly how long the lesson takes: 40 seconds for each step, and a minute for each quiz.
    pub(crate) fn minutes(&self) -> usize {
        let count = |keyword| self.source.lines().filter(|line| line.starts_with(keyword)).count();
        count("note ") * 2 / 3 + count("quiz ")
    }

    /// The fingerprints of the lesson in earlier releases. Its quizzes then were the first of those
    /// that it has now, with the same answers.
    pub(crate) fn earlier_fingerprints(&self) -> impl Iterator<Item = &'static str> {
        let lines = include_str!("../../static/released-lessons.txt").lines();
        let records = lines.filter_map(|line| line.split_once(' '));
        records.filter(|(name, _)| *name == self.name).map(|(_, fingerprint)| fingerprint)
    }

    /// The lesson that has exactly this text.
    pub fn with_source(source: &str) -> Option<&'static Lesson> {
        LESSONS.iter().find(|lesson| lesson.source == source)
    }
}
