//! Parses quizzes, view directives, doors, and the lines of a `words` block.
//!
//! ```text
//! quiz      = ["next"] prose ["point"] expression ["{" (wrong | help)* "}"]
//!           | ["next"] prose "{" (option | help)* "}"
//! wrong     = "wrong" expression prose
//! option    = ("right" ["if" expression] | "wrong") prose [prose]
//! help      = ("hint" | "working") prose
//! directive = "stage" view | "reveal" ("why" | "ask"),+ | "axiom" axiom,+
//!           | "noise" text name "in" set ":" expression ["called" text,+]
//! view      = "bars" ["at" update] | "worlds" | "histories" | "over" "time" | "axioms" | "map"
//!           | "doors" | ("program" | "drive") program
//!           | "particles" ["(" expression "," expression ")"]
//! update    = "rule" "out" | "multiply" | "rescale" | "cut" | "slide" | "add" "up"
//! door      = text expression "picture" picture ["else" picture] ["opened" "by" application,+]
//! picture   = name | text
//! words     = ("agent" | "moment") text | axiom text
//!           | ["not"] application ["=" operand] prose ["picture" picture]
//!           | application (("button" | "seen" | "did") prose)+
//! ```

use super::diagnostic::{Kind, Result};
use super::lexer::Lexeme;
use super::parser::Parser;
use super::teaching::{
    ActionPhraseKind, ParsedDoor, ParsedIcon, ParsedQuiz, ParsedQuizGoal, ParsedQuizOption,
    ParsedViewDirective, ParsedWrongAnswer, RevealablePanel, StageView, UpdateStage,
    WordsBlockLine,
};

/// The word after `stage` that names each view.
const VIEWS: [(&str, StageView); 10] = [
    ("bars", StageView::Bars),
    ("worlds", StageView::Worlds),
    ("histories", StageView::Histories),
    ("over", StageView::OverTime),
    ("axioms", StageView::Axioms),
    ("program", StageView::Program),
    ("map", StageView::Map),
    ("particles", StageView::Particles),
    ("drive", StageView::Game),
    ("doors", StageView::Doors),
];

/// The words after `stage bars at` that name each stage of an update.
const UPDATE_STAGES: [(&str, UpdateStage); 6] = [
    ("rule out", UpdateStage::RuleOut),
    ("multiply", UpdateStage::Multiply),
    ("rescale", UpdateStage::Rescale),
    ("cut", UpdateStage::Cut),
    ("slide", UpdateStage::Slide),
    ("add up", UpdateStage::AddUp),
];

impl Parser {
    pub fn quiz(&mut self) -> Result<ParsedQuiz> {
        let start = self.peek().span;
        let next = self.take("next");
        let prompt = self.prose()?;
        let starts_an_option = self.ahead(2).lexeme == Lexeme::Text
            || (self.ahead(1).spells("right") && self.ahead(2).spells("if"));
        let goal = if self.sees("{") && starts_an_option {
            ParsedQuizGoal::Choose(vec![])
        } else if self.take_keyword("point") {
            ParsedQuizGoal::Point(self.expression()?, vec![])
        } else {
            ParsedQuizGoal::Value(self.expression()?, vec![])
        };

        let mut quiz = ParsedQuiz { next, prompt, goal, hint: vec![], working: vec![] };
        if self.take("{") {
            while !self.take("}") {
                self.quiz_line(&mut quiz)?;
            }
        }

        match &quiz.goal {
            ParsedQuizGoal::Choose(options) if options.iter().all(|option| !option.is_right) => {
                let remedy = "Start the right one with 'right', and the others with 'wrong'.";
                Err(Kind::Syntax.at(self.since(start), "This quiz has no right option", remedy))
            }
            _ => Ok(quiz),
        }
    }

    /// Parses one line between a quiz's braces, and adds it to `quiz`.
    fn quiz_line(&mut self, quiz: &mut ParsedQuiz) -> Result<()> {
        match &mut quiz.goal {
            _ if self.take("hint") => quiz.hint = self.prose()?,
            _ if self.take("working") => quiz.working = self.prose()?,
            ParsedQuizGoal::Choose(options) if self.sees("right") || self.sees("wrong") => {
                let is_right = self.advance().spells("right");
                let condition =
                    (is_right && self.take("if")).then(|| self.expression()).transpose()?;
                let text = self.prose()?;
                let feedback = if self.sees_text() { self.prose()? } else { vec![] };
                options.push(ParsedQuizOption { is_right, condition, text, feedback });
            }
            ParsedQuizGoal::Value(_, wrong_answers) | ParsedQuizGoal::Point(_, wrong_answers)
                if self.take("wrong") =>
            {
                let answer = self.expression()?;
                let feedback = self.prose()?;
                wrong_answers.push(ParsedWrongAnswer { answer, feedback });
            }
            _ => {
                return Err(
                    self.misspelt("a line of the quiz or '}'", &["wrong", "hint", "working"])
                );
            }
        }
        Ok(())
    }

    /// Parses a view directive, if one comes next.
    pub fn view_directive(&mut self) -> Result<Option<ParsedViewDirective>> {
        Ok(Some(if self.take("stage") {
            self.stage()?
        } else if self.take("reveal") {
            ParsedViewDirective::Reveal(self.comma_separated(Parser::revealable_panel)?)
        } else if self.take("axiom") {
            ParsedViewDirective::Axioms(self.comma_separated(Parser::axiom_name)?)
        } else if self.take("noise") {
            self.noise_chart()?
        } else {
            return Ok(None);
        }))
    }

    /// Parses one or more items with commas between them.
    fn comma_separated<T>(&mut self, item: fn(&mut Parser) -> Result<T>) -> Result<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.take(",") {
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn stage(&mut self) -> Result<ParsedViewDirective> {
        let Some((_, view)) = VIEWS.into_iter().find(|(word, _)| self.take(word)) else {
            let views = VIEWS
                .map(|(word, view)| if view == StageView::OverTime { "over time" } else { word });
            return Err(self.misspelt("a view", &views));
        };
        if view == StageView::OverTime {
            self.expect("time", "stage over time")?;
        }

        if view == StageView::Bars && self.take("at") {
            return self.update_stage().map(ParsedViewDirective::BarsAt);
        }

        if view == StageView::Particles && self.take("(") {
            const EXAMPLE: &str = "stage particles(20, 1), for 20 particles and the seed 1";
            let count = self.expression()?;
            self.expect(",", EXAMPLE)?;
            let seed = self.expression()?;
            self.expect(")", EXAMPLE)?;
            return Ok(ParsedViewDirective::Particles { count, seed });
        }

        let has_program = matches!(view, StageView::Program | StageView::Game);
        let program = has_program.then(|| self.program()).transpose()?;
        Ok(ParsedViewDirective::Stage(view, program))
    }

    fn update_stage(&mut self) -> Result<UpdateStage> {
        for (name, stage) in UPDATE_STAGES {
            let mut words = name.split(' ');
            if words.next().is_some_and(|first| self.take(first)) {
                for word in words {
                    self.expect(word, &format!("stage bars at {name}"))?;
                }
                return Ok(stage);
            }
        }
        Err(self.misspelt("a stage of the update", &UPDATE_STAGES.map(|(name, _)| name)))
    }

    fn revealable_panel(&mut self) -> Result<RevealablePanel> {
        let panels = [("why", RevealablePanel::Why), ("ask", RevealablePanel::Ask)];
        let found = panels.into_iter().find(|(word, _)| self.take(word));
        found.map(|(_, panel)| panel).ok_or_else(|| self.misspelt("a panel", &["why", "ask"]))
    }

    fn noise_chart(&mut self) -> Result<ParsedViewDirective> {
        const EXAMPLE: &str = "noise \"The sensor\" error in -1..1: odds(error)";
        let heading = self.text()?;
        let variable = self.name(EXAMPLE)?;
        self.expect("in", EXAMPLE)?;
        let errors = self.operand()?;
        self.expect(":", EXAMPLE)?;
        let height = self.expression()?;
        let labels = if self.take("called") { self.comma_separated(Parser::text)? } else { vec![] };
        Ok(ParsedViewDirective::Noise { heading, variable, errors, height, labels })
    }

    /// Parses what follows `door` in a `view` block.
    pub fn door(&mut self) -> Result<ParsedDoor> {
        const EXAMPLE: &str =
            "door \"left\" tiger = left picture tiger else treasure opened by open(left)";
        let name = self.text()?;
        let claim = self.expression()?;
        self.expect("picture", EXAMPLE)?;
        let picture = self.picture()?;
        let other_picture = self.take("else").then(|| self.picture()).transpose()?;

        let mut openers = Vec::new();
        if self.take("opened") {
            self.expect("by", EXAMPLE)?;
            openers = self.comma_separated(Parser::application)?;
        }
        Ok(ParsedDoor { name, claim, picture, other_picture, openers })
    }

    /// Parses one line of a `words` block. A line about an action gives one [`WordsBlockLine`] for
    /// each kind of wording in it.
    pub fn words_lines(&mut self) -> Result<Vec<WordsBlockLine>> {
        let is_before = |parser: &Parser, lexeme| parser.ahead(1).lexeme == lexeme;
        let names_axiom =
            ["poss", "oi", "likelihood", "effect"].iter().any(|word| self.sees_keyword(word));

        let line = if is_before(self, Lexeme::Text) && self.take_keyword("agent") {
            WordsBlockLine::Agent(self.text()?)
        } else if is_before(self, Lexeme::Text) && self.take_keyword("moment") {
            WordsBlockLine::Moment(self.text()?)
        } else if names_axiom && is_before(self, Lexeme::Word) {
            WordsBlockLine::Axiom(self.axiom_name()?, self.text()?)
        } else {
            return self.subject_lines();
        };
        Ok(vec![line])
    }

    /// Parses a line that gives words to an action, or to a fluent, a constant or a member.
    fn subject_lines(&mut self) -> Result<Vec<WordsBlockLine>> {
        let is_negated = self.take("not");
        let subject = self.application()?;
        let mut lines = Vec::new();
        while !is_negated && let Some(kind) = self.wording_kind() {
            lines.push(WordsBlockLine::Action(subject.clone(), kind, self.prose()?));
        }

        if lines.is_empty() {
            let value = (!is_negated && self.take("=")).then(|| self.operand()).transpose()?;
            let text = self.prose()?;
            let picture = self.take_keyword("picture").then(|| self.picture()).transpose()?;
            lines.push(WordsBlockLine::Value { subject, is_negated, value, text, picture });
        }
        Ok(lines)
    }

    /// Takes `button`, `seen` or `did`, if one comes next and a text follows it.
    fn wording_kind(&mut self) -> Option<ActionPhraseKind> {
        let kinds = [
            ("button", ActionPhraseKind::Button),
            ("seen", ActionPhraseKind::Seen),
            ("did", ActionPhraseKind::Did),
        ];
        let has_text = self.ahead(1).lexeme == Lexeme::Text;
        kinds.into_iter().find(|(word, _)| has_text && self.take(word)).map(|(_, kind)| kind)
    }

    fn picture(&mut self) -> Result<ParsedIcon> {
        if self.sees_text() {
            return self.text().map(ParsedIcon::Text);
        }
        self.name("picture vase").map(ParsedIcon::Named)
    }
}
