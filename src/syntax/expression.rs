//! Parses expressions, by precedence climbing.
//!
//! ```text
//! expression  = binary, loosest first:
//!               implies (to the right) | or | and | not | = != < <= > >= in, not in
//!               | .. [step] | + - | * / mod | unary -
//! power       = primary ("[" expression "]")* ["^" unary]
//! primary     = number | application | "_" | "?" name
//!             | "(" expression ")" | "{" expression,* "}" | "[" expression,* "]"
//!             | "if" expression "then" expression "else" expression
//!             | ("exists" | "forall" | "sum" | "product" | "max" | "min" | "argmax")
//!               bindings expression
//!             | "match" expression "{" (expression ":" expression),* "}"
//! application = name ["(" argument,* ")"]
//!             | ("after" | "chance" | "duration" | "expected") "(" program ["," expression,*] ")"
//!             | "worth" "(" program,+ ")"
//! argument    = expression ["|" expression]
//! bindings    = (name ["in" operand]),+ ":"
//! ```

use super::diagnostic::{Kind, Result};
use super::lexer::Lexeme;
use super::limits::MAX_NESTING;
use super::operator::{AggregateOperator, ArithmeticOperator, ComparisonOperator, Connective};
use super::parser::{Parser, RESERVED};
use super::term::{
    BinaryOperator, MatchArm, Name, NameWithArguments, ParsedTerm, ParsedTermKind, VariableBinder,
};
use crate::number::Number;

// The precedence levels. A higher level binds more tightly.
const LOOSEST: u8 = 0;
const OR: u8 = 1;
const AND: u8 = 2;
const NOT: u8 = 3;
const COMPARISON: u8 = 4;
const RANGE: u8 = 5;
const SUM: u8 = 6;
const PRODUCT: u8 = 7;
const UNARY: u8 = 8;

/// How an infix operator is written, and how tightly it binds.
struct InfixSyntax {
    text: &'static str,
    operator: BinaryOperator,
    level: u8,
}

const INFIXES: [InfixSyntax; 16] = [
    InfixSyntax {
        text: "implies",
        operator: BinaryOperator::Connective(Connective::Implies),
        level: LOOSEST,
    },
    InfixSyntax { text: "or", operator: BinaryOperator::Connective(Connective::Or), level: OR },
    InfixSyntax { text: "and", operator: BinaryOperator::Connective(Connective::And), level: AND },
    InfixSyntax {
        text: "=",
        operator: BinaryOperator::Comparison(ComparisonOperator::Equal),
        level: COMPARISON,
    },
    InfixSyntax {
        text: "!=",
        operator: BinaryOperator::Comparison(ComparisonOperator::Unequal),
        level: COMPARISON,
    },
    InfixSyntax {
        text: "<",
        operator: BinaryOperator::Comparison(ComparisonOperator::Less),
        level: COMPARISON,
    },
    InfixSyntax {
        text: "<=",
        operator: BinaryOperator::Comparison(ComparisonOperator::AtMost),
        level: COMPARISON,
    },
    InfixSyntax {
        text: ">",
        operator: BinaryOperator::Comparison(ComparisonOperator::Greater),
        level: COMPARISON,
    },
    InfixSyntax {
        text: ">=",
        operator: BinaryOperator::Comparison(ComparisonOperator::AtLeast),
        level: COMPARISON,
    },
    InfixSyntax { text: "in", operator: BinaryOperator::In, level: COMPARISON },
    InfixSyntax { text: "∉", operator: BinaryOperator::In, level: COMPARISON },
    InfixSyntax {
        text: "+",
        operator: BinaryOperator::Arithmetic(ArithmeticOperator::Add),
        level: SUM,
    },
    InfixSyntax {
        text: "-",
        operator: BinaryOperator::Arithmetic(ArithmeticOperator::Subtract),
        level: SUM,
    },
    InfixSyntax {
        text: "*",
        operator: BinaryOperator::Arithmetic(ArithmeticOperator::Multiply),
        level: PRODUCT,
    },
    InfixSyntax {
        text: "/",
        operator: BinaryOperator::Arithmetic(ArithmeticOperator::Divide),
        level: PRODUCT,
    },
    InfixSyntax {
        text: "mod",
        operator: BinaryOperator::Arithmetic(ArithmeticOperator::Modulo),
        level: PRODUCT,
    },
];

const QUANTIFIERS: [(&str, AggregateOperator); 7] = [
    ("exists", AggregateOperator::Exists),
    ("forall", AggregateOperator::Forall),
    ("sum", AggregateOperator::Sum),
    ("product", AggregateOperator::Product),
    ("max", AggregateOperator::Max),
    ("min", AggregateOperator::Min),
    ("argmax", AggregateOperator::ArgMax),
];

impl Parser {
    pub fn expression(&mut self) -> Result<ParsedTerm> {
        self.nested(|parser| parser.binary(LOOSEST))
    }

    /// Parses an expression that stops before any comparison or connective outside brackets.
    pub fn operand(&mut self) -> Result<ParsedTerm> {
        self.nested(|parser| parser.binary(RANGE))
    }

    /// Parses operands joined by infix operators of level `loosest` or tighter.
    fn binary(&mut self, loosest: u8) -> Result<ParsedTerm> {
        let start = self.peek().span;
        let mut left = self.unary()?;
        let mut has_compared = false;
        loop {
            if RANGE >= loosest && self.take("..") {
                let last = self.binary(RANGE + 1)?;
                let step = self.take("step").then(|| self.binary(RANGE + 1)).transpose()?;
                left = self.term(ParsedTermKind::Range { first: left, last, step }, start)?;
                continue;
            }

            let is_not_in = COMPARISON >= loosest && self.sees_at(1, "in") && self.take("not");
            let is_negated = is_not_in || self.sees("∉");
            let Some(&InfixSyntax { operator, level, .. }) =
                INFIXES.iter().find(|infix| infix.level >= loosest && self.sees(infix.text))
            else {
                return Ok(left);
            };

            let sign = self.advance().span;
            if level == COMPARISON && has_compared {
                let remedy = "Write 'a < x and x < b', or 'x in [a, b]'.";
                return Err(Kind::Syntax.at(sign, "Comparisons cannot be chained", remedy));
            }
            has_compared |= level == COMPARISON;

            let right = match operator {
                BinaryOperator::Connective(Connective::Implies) => self.expression()?,
                _ => self.binary(level + 1)?,
            };
            left = self.term(ParsedTermKind::Infix { operator, left, right }, start)?;
            if is_negated {
                left = self.term(ParsedTermKind::Not(left), start)?;
            }
        }
    }

    fn unary(&mut self) -> Result<ParsedTerm> {
        let start = self.peek().span;
        let kind = if self.take_keyword("not") {
            ParsedTermKind::Not(self.nested(|parser| parser.binary(NOT))?)
        } else if self.take("-") {
            ParsedTermKind::Negate(self.nested(|parser| parser.binary(UNARY))?)
        } else if self.take("+") {
            return self.nested(|parser| parser.binary(UNARY));
        } else {
            return self.power();
        };
        self.term(kind, start)
    }

    /// Parses a primary with any indices and exponent after it.
    fn power(&mut self) -> Result<ParsedTerm> {
        let start = self.peek().span;
        let mut base = self.primary()?;
        while self.sees("[") {
            let opening = self.advance().span;
            let index = self.expression()?;
            if self.sees(",") {
                let remedy = "Give each its own brackets, as in table[row][column].";
                return Err(Kind::Syntax.at(self.peek().span, "Only one index fits here", remedy));
            }
            self.close("]", opening)?;
            base = self.term(ParsedTermKind::Index { list: base, index }, start)?;
        }

        if !self.take("^") {
            return Ok(base);
        }
        let operator = BinaryOperator::Arithmetic(ArithmeticOperator::Power);
        let right = self.nested(Parser::unary)?;
        self.term(ParsedTermKind::Infix { operator, left: base, right }, start)
    }

    fn primary(&mut self) -> Result<ParsedTerm> {
        let start = self.peek().span;
        if let Some(&(_, quantifier)) = QUANTIFIERS.iter().find(|(word, _)| self.sees(word))
            && self.ahead(1).lexeme == Lexeme::Word
            && !RESERVED.contains(&self.ahead(1).text.as_str())
            && self.sees_binding_next()
        {
            return self.quantified(quantifier);
        }

        if self.take("(") {
            let inner = self.expression()?;
            // `(2,2)` is likelier a pair than a decimal, but `(1 - 0,5)` is not.
            if self.sees(",")
                && (matches!(*inner.kind, ParsedTermKind::Number(_)) || !self.sees_decimal_comma())
            {
                let cause = "Round brackets hold one value: the language has no pairs";
                let remedy = "Close the bracket, or give each part a fluent of its own and \
                              write a formula, such as (x = 2 and y = 2) or (x = 3 and y = 1).";
                return Err(Kind::Syntax.at(start.to(self.peek().span), cause, remedy));
            }
            self.close(")", start)?;
            return Ok(ParsedTerm { span: self.since(start), ..inner });
        }

        let kind = if self.peek().lexeme == Lexeme::Number {
            ParsedTermKind::Number(self.number()?)
        } else if self.take("?") {
            ParsedTermKind::Capture(self.name("oi advance(x, ?z) when z < x")?)
        } else if self.take("{") {
            ParsedTermKind::Braces(self.list("}", Parser::expression)?)
        } else if self.take("[") {
            ParsedTermKind::Brackets(self.list("]", Parser::expression)?)
        } else if self.take("_") {
            ParsedTermKind::Wildcard
        } else if self.take_keyword("if") {
            self.conditional()?
        } else if self.take_keyword("match") {
            self.match_expression()?
        } else if ["after", "chance", "duration", "expected", "worth"]
            .iter()
            .any(|word| self.sees_keyword(word))
        {
            ParsedTermKind::Apply(self.application_to_program()?)
        } else if self.peek().lexeme == Lexeme::Word {
            ParsedTermKind::Apply(self.application()?)
        } else {
            let remedy = "Put a number, a name or a bracketed expression here.";
            return Err(self.unexpected("a value", remedy));
        };
        self.term(kind, start)
    }

    fn number(&mut self) -> Result<Number> {
        let token = self.advance();
        Number::from_decimal(&token.text).ok_or_else(|| {
            let cause = "This number is over the limit of 1000 digits";
            Kind::Limit.at(token.span, cause, "Use a shorter one.")
        })
    }

    fn conditional(&mut self) -> Result<ParsedTermKind> {
        const EXAMPLE: &str = "if x > 0 then 1 else 0";
        let condition = self.expression()?;
        self.expect("then", EXAMPLE)?;
        let then = self.expression()?;
        self.expect("else", EXAMPLE)?;
        Ok(ParsedTermKind::If { condition, then, otherwise: self.expression()? })
    }

    fn match_expression(&mut self) -> Result<ParsedTermKind> {
        const EXAMPLE: &str = "match x { 0: 1/2, 1: 1/4, _: 0 }";
        let subject = self.expression()?;
        self.expect("{", EXAMPLE)?;
        let arms = self.list("}", |parser| {
            let pattern = parser.expression()?;
            parser.expect(":", EXAMPLE)?;
            Ok(MatchArm { pattern, result: parser.expression()? })
        })?;
        Ok(ParsedTermKind::Match { subject, arms })
    }

    pub fn application(&mut self) -> Result<NameWithArguments> {
        let name = if self.sees("true") || self.sees("false") {
            let token = self.advance();
            Name { text: token.text, span: token.span }
        } else {
            self.name("advance(1)")?
        };
        let args = if self.take("(") { self.list(")", Parser::argument)? } else { vec![] };
        Ok(NameWithArguments { span: self.since(name.span), name, args })
    }

    /// Parses one argument, which may have a condition after `|`.
    fn argument(&mut self) -> Result<ParsedTerm> {
        let subject = self.expression()?;
        if !self.take("|") {
            return Ok(subject);
        }

        let start = subject.span;
        let condition = self.expression()?;
        if self.sees(",") {
            let remedy = "Join conditions with 'and', as in bel(a | b and c).";
            return Err(Kind::Syntax.at(
                self.peek().span,
                "Only one condition may follow '|'",
                remedy,
            ));
        }
        self.term(ParsedTermKind::Given { subject, condition }, start)
    }

    /// Parses a call of `after`, `chance`, `duration`, `expected` or `worth`. The first argument is
    /// a program, and so is every argument of `worth`.
    fn application_to_program(&mut self) -> Result<NameWithArguments> {
        const EXAMPLE: &str = "after(advance(1), know(position > 0))";
        let name = self.name(EXAMPLE)?;
        let mut args = Vec::new();
        if self.take("(") {
            args.push(self.program_as_term()?);
            if !self.sees(")") {
                self.expect(",", EXAMPLE)?;
            }
            let is_worth = name.text.eq_ignore_ascii_case("worth");
            let later_argument =
                if is_worth { Parser::program_as_term } else { Parser::expression };
            args.extend(self.list(")", later_argument)?);
        }
        Ok(NameWithArguments { span: self.since(name.span), name, args })
    }

    fn program_as_term(&mut self) -> Result<ParsedTerm> {
        let program = self.program()?;
        let start = program.span;
        self.term(ParsedTermKind::Program(program), start)
    }

    pub fn binding(&mut self) -> Result<VariableBinder> {
        let name = self.name("x in 0..9")?;
        let set = self.take("in").then(|| self.operand()).transpose()?;
        Ok(VariableBinder { name, set })
    }

    /// Whether the token two ahead could follow a bound variable, as the `in` of `sum x
    /// in` does.
    pub fn sees_binding_next(&self) -> bool {
        ["in", ",", ":"].iter().any(|next| self.sees_at(2, next))
    }

    /// Parses the variables of a quantifier or a `pi`, and the colon after them.
    pub fn bindings(&mut self, example: &str) -> Result<Vec<VariableBinder>> {
        let mut variables = vec![self.binding()?];
        while variables.len() < MAX_NESTING && self.take(",") {
            variables.push(self.binding()?);
        }
        self.expect(":", example)?;
        Ok(variables)
    }

    /// Parses a quantifier over one or more variables into one nested term for each variable.
    fn quantified(&mut self, quantifier: AggregateOperator) -> Result<ParsedTerm> {
        let keyword = self.advance();
        let example = format!("{} x in 0..9: …", keyword.text);
        let size_before = self.tree_size();
        let variables = self.bindings(&example)?;
        let sharing = variables.iter().filter(|variable| variable.set.is_none()).count();
        self.count_copy(sharing * (self.tree_size() - size_before), keyword.span)?;

        let mut body = self.expression()?;
        // In `exists x, y in SET` both range over SET.
        let mut shared = None;
        for VariableBinder { name, set } in variables.into_iter().rev() {
            shared = set.or(shared);
            let Some(set) = shared.clone() else {
                let cause = format!("'{}' needs a set to range over", name.text);
                let remedy = format!("Write it like this: {example}");
                return Err(Kind::Syntax.at(name.span, &cause, &remedy));
            };
            let kind = ParsedTermKind::Quantified { quantifier, variable: name, set, body };
            body = self.term(kind, keyword.span)?;
        }
        Ok(body)
    }
}
