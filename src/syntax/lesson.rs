//! Quizzes, cues for the stage, and plain words.
//!
//! ```text
//! quiz  = ["next"] prose (["point"] expression ["{" (wrong | help)* "}"] | "{" (option | help)* "}")
//! wrong = "wrong" expression prose
//! option = ("right" | "wrong") prose [prose]
//! help  = ("hint" | "working") prose
//! cue   = "stage" ("bars" | "worlds" | "histories" | "over" "time" | "axioms" | "map"
//!                  | ("program" | "drive") program | "particles" ["(" expression "," expression ")"])
//!       | "reveal" ("why" | "ask"),+ | "axiom" axiom,+
//!       | "noise" text name "in" set ":" expression ["called" text,+]
//! words = ("agent" | "moment") text | axiom text
//!       | ["not"] application ["=" operand] prose ["picture" (name | text)]
//!       | application (("button" | "seen" | "did") prose)+
//! ```

use super::cursor::Parser;
use super::diagnostic::{Kind, Result};
use super::lexer::Lexeme;
use super::teaching::{
    FoldablePanel, OptionTerm, PictureTerm, QuizGoalTerm, QuizTerm, StageView, ViewDirectiveTerm,
    WordingKind, WordsLine,
};

const VIEWS: [(&str, StageView); 9] = [
    ("bars", StageView::Bars),
    ("worlds", StageView::Worlds),
    ("histories", StageView::Histories),
    ("over", StageView::OverTime),
    ("axioms", StageView::Axioms),
    ("program", StageView::Program),
    ("map", StageView::Map),
    ("particles", StageView::Particles),
    ("drive", StageView::Game),
];

impl Parser {
    pub fn quiz(&mut self) -> Result<QuizTerm> {
        let (start, next, prompt) = (self.peek().span, self.take("next"), self.prose()?);
        let goal = if self.sees("{") && self.ahead(2).lexeme == Lexeme::Text {
            QuizGoalTerm::Choose(vec![])
        } else if self.take_keyword("point") {
            QuizGoalTerm::Point(self.expression()?, vec![])
        } else {
            QuizGoalTerm::Value(self.expression()?, vec![])
        };
        let mut quiz = QuizTerm { next, prompt, goal, hint: vec![], working: vec![] };
        if self.take("{") {
            while !self.take("}") {
                self.quiz_line(&mut quiz)?;
            }
        }
        match &quiz.goal {
            QuizGoalTerm::Choose(options) if options.iter().all(|option| !option.is_right) => {
                let remedy = "Start the right one with 'right', and the others with 'wrong'.";
                Err(Kind::Syntax.at(self.since(start), "This quiz has no right option", remedy))
            }
            _ => Ok(quiz),
        }
    }

    fn quiz_line(&mut self, quiz: &mut QuizTerm) -> Result<()> {
        match &mut quiz.goal {
            _ if self.take("hint") => quiz.hint = self.prose()?,
            _ if self.take("working") => quiz.working = self.prose()?,
            QuizGoalTerm::Choose(options) if self.sees("right") || self.sees("wrong") => {
                let (is_right, text) = (self.advance().spells("right"), self.prose()?);
                let feedback = if self.sees_text() { self.prose()? } else { vec![] };
                options.push(OptionTerm { is_right, text, feedback });
            }
            QuizGoalTerm::Value(_, mistakes) | QuizGoalTerm::Point(_, mistakes)
                if self.take("wrong") =>
            {
                mistakes.push((self.expression()?, self.prose()?));
            }
            _ => {
                return Err(
                    self.misspelt("a line of the quiz or '}'", &["wrong", "hint", "working"])
                );
            }
        }
        Ok(())
    }

    pub fn cue(&mut self) -> Result<Option<ViewDirectiveTerm>> {
        Ok(Some(if self.take("stage") {
            self.stage()?
        } else if self.take("reveal") {
            ViewDirectiveTerm::Reveal(self.several(Parser::foldable)?)
        } else if self.take("axiom") {
            ViewDirectiveTerm::Axioms(self.several(Parser::axiom_name)?)
        } else if self.take("noise") {
            self.noise_chart()?
        } else {
            return Ok(None);
        }))
    }

    fn several<T>(&mut self, item: fn(&mut Parser) -> Result<T>) -> Result<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.take(",") {
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn stage(&mut self) -> Result<ViewDirectiveTerm> {
        let Some((_, view)) = VIEWS.into_iter().find(|(word, _)| self.take(word)) else {
            let views = VIEWS
                .map(|(word, view)| if view == StageView::OverTime { "over time" } else { word });
            return Err(self.misspelt("a view", &views));
        };
        if view == StageView::OverTime {
            self.expect("time", "stage over time")?;
        }
        if view == StageView::Particles && self.take("(") {
            const EXAMPLE: &str = "stage particles(20, 1), for 20 particles and the seed 1";
            let count = self.expression()?;
            self.expect(",", EXAMPLE)?;
            let seed = self.expression()?;
            self.expect(")", EXAMPLE)?;
            return Ok(ViewDirectiveTerm::Particles { count, seed });
        }
        let has_program = matches!(view, StageView::Program | StageView::Game);
        Ok(ViewDirectiveTerm::Stage(view, has_program.then(|| self.program()).transpose()?))
    }

    fn foldable(&mut self) -> Result<FoldablePanel> {
        let panels = [("why", FoldablePanel::Why), ("ask", FoldablePanel::Ask)];
        let found = panels.into_iter().find(|(word, _)| self.take(word));
        found.map(|(_, panel)| panel).ok_or_else(|| self.misspelt("a panel", &["why", "ask"]))
    }

    fn noise_chart(&mut self) -> Result<ViewDirectiveTerm> {
        const EXAMPLE: &str = "noise \"The sensor\" error in -1..1: odds(error)";
        let (heading, variable) = (self.text()?, self.name(EXAMPLE)?);
        self.expect("in", EXAMPLE)?;
        let errors = self.operand()?;
        self.expect(":", EXAMPLE)?;
        let height = self.expression()?;
        let labels = if self.take("called") { self.several(Parser::text)? } else { vec![] };
        Ok(ViewDirectiveTerm::Noise { heading, variable, errors, height, labels })
    }

    /// An action's line gives one for each of its voices.
    pub fn words_lines(&mut self) -> Result<Vec<WordsLine>> {
        let is_before = |parser: &Parser, lexeme| parser.ahead(1).lexeme == lexeme;
        let names_axiom =
            ["poss", "oi", "likelihood", "effect"].iter().any(|word| self.sees_keyword(word));
        Ok(vec![if is_before(self, Lexeme::Text) && self.take_keyword("agent") {
            WordsLine::Agent(self.text()?)
        } else if is_before(self, Lexeme::Text) && self.take_keyword("moment") {
            WordsLine::Moment(self.text()?)
        } else if names_axiom && is_before(self, Lexeme::Word) {
            WordsLine::Axiom(self.axiom_name()?, self.text()?)
        } else {
            return self.label();
        }])
    }

    fn label(&mut self) -> Result<Vec<WordsLine>> {
        let (is_negated, subject) = (self.take("not"), self.application()?);
        let mut lines = Vec::new();
        while !is_negated && let Some(voice) = self.voice() {
            lines.push(WordsLine::Action(subject.clone(), voice, self.prose()?));
        }
        if lines.is_empty() {
            let value = (!is_negated && self.take("=")).then(|| self.operand()).transpose()?;
            let text = self.prose()?;
            let picture = self.take_keyword("picture").then(|| self.picture()).transpose()?;
            lines.push(WordsLine::Value { subject, is_negated, value, text, picture });
        }
        Ok(lines)
    }

    fn voice(&mut self) -> Option<WordingKind> {
        let voices = [
            ("button", WordingKind::Button),
            ("seen", WordingKind::Seen),
            ("did", WordingKind::Did),
        ];
        let has_text = self.ahead(1).lexeme == Lexeme::Text;
        voices.into_iter().find(|(word, _)| has_text && self.take(word)).map(|(_, voice)| voice)
    }

    fn picture(&mut self) -> Result<PictureTerm> {
        if self.sees_text() {
            return self.text().map(PictureTerm::Text);
        }
        self.name("picture vase").map(PictureTerm::Named)
    }
}
