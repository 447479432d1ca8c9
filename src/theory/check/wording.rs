//! Checks the lines of a `words` block.

use super::checker::{Checker, check_arity};
use super::names::ValueSymbol;
use super::types::Type;
use crate::syntax::{
    Diagnostic, Kind, NameWithArguments, ParsedIcon, ParsedProseFragment, ParsedTerm,
    ParsedTermKind, Result, Span, WordsBlockLine, suggestion,
};
use crate::theory::icon::{BuiltinFactIcon, FactIcon};
use crate::theory::tree::ExprKind;
use crate::theory::value::{Sort, Value};
use crate::theory::wording::{
    ActionPhrase, AxiomPhrase, FluentValuePhrase, PhraseTemplate, PhraseTemplatePart,
    ScenarioPhrases,
};

/// A picture that is a text has at most this many characters. One emoji may take several.
const LONGEST_PICTURE: usize = 8;

impl Checker<'_> {
    /// Checks one line of a `words` block, and adds it to `words`.
    pub(super) fn words_line(
        &mut self,
        line: &WordsBlockLine,
        words: &mut ScenarioPhrases,
    ) -> Result<()> {
        match line {
            WordsBlockLine::Agent(agent) => words.agent = Some(agent.clone()),
            WordsBlockLine::Moment(moment) => words.moment = Some(moment.clone()),
            WordsBlockLine::Axiom(name, text) => {
                words.axioms.push(AxiomPhrase { axiom: self.axiom_id(name)?, text: text.clone() })
            }
            WordsBlockLine::Action(subject, kind, text) => {
                let types = self.called(subject)?.parameters;
                let template = self.template(subject.args.iter().zip(types).collect(), text)?;
                words.actions.push(ActionPhrase {
                    name: subject.name.text.clone(),
                    kind: *kind,
                    template,
                });
            }
            WordsBlockLine::Value { subject, is_negated, value, text, picture } => {
                match self.fact(subject, *is_negated, value.as_ref(), text)? {
                    Some((fluent, template)) => {
                        let icon = picture
                            .as_ref()
                            .map(|picture| fact_icon(picture, subject.span))
                            .transpose()?;
                        words.facts.push(FluentValuePhrase { fluent, template, icon });
                    }
                    None if picture.is_some() => return Err(needs_a_value(subject.span)),
                    None => {
                        let label = self.template(vec![], text)?.fill(&[], |_| String::new());
                        words.names.insert(subject.name.text.clone(), label);
                    }
                }
            }
        }
        Ok(())
    }

    /// Checks the words for one value of a fluent, and returns the fluent with the template.
    /// Returns `None` if the line only labels a name.
    fn fact(
        &mut self,
        subject: &NameWithArguments,
        is_negated: bool,
        value: Option<&ParsedTerm>,
        text: &[ParsedProseFragment],
    ) -> Result<Option<(usize, PhraseTemplate)>> {
        let Some(signature) = self.names.values.find(&subject.name.text).cloned() else {
            let mut error = self.unknown_value(&subject.name, &[]);
            if self.names.programs.find(&subject.name.text).is_some() {
                error.remedy = "Put 'button', 'seen' or 'did' before an action's words.".into();
            }
            return Err(error);
        };

        let is_claim = is_negated || self.names.types.sort(signature.result) == Sort::Bool;
        let fluent = match signature.meaning {
            ValueSymbol::Fluent(fluent) if is_claim || value.is_some() => fluent,
            _ if is_negated || value.is_some() || !subject.args.is_empty() => {
                return Err(needs_a_value(subject.span));
            }
            _ => return Ok(None),
        };

        check_arity(subject, signature.parameters.len())?;
        let terms = subject.args.iter().zip(signature.parameters);
        let pattern = terms.chain(value.zip(Some(signature.result))).collect();
        let mut template = self.template(pattern, text)?;
        if value.is_none() {
            self.names.types.unify(signature.result, Type::Bool, subject.span)?;
            template.pattern.push(Some(Value::Bool(!is_negated)));
        }
        Ok(Some((fluent, template)))
    }

    /// Makes a template of a pattern and its text. Each term of the pattern is a literal, `_`, or a
    /// new name that the text may mention.
    fn template(
        &mut self,
        terms: Vec<(&ParsedTerm, Type)>,
        text: &[ParsedProseFragment],
    ) -> Result<PhraseTemplate> {
        let names: Vec<Option<&str>> =
            terms.iter().map(|(term, _)| self.bound_name(term)).collect();
        let mut pattern = Vec::new();
        for ((term, ty), name) in terms.iter().zip(&names) {
            let fits_anything = name.is_some() || matches!(*term.kind, ParsedTermKind::Wildcard);
            pattern.push((!fits_anything).then(|| self.literal(term, *ty)).transpose()?);
        }
        Ok(PhraseTemplate { pattern, text: self.template_parts(text, &names)? })
    }

    /// Turns prose into the parts of a template, and drops its markup. `names` holds the name that
    /// the pattern binds in each position, if any.
    fn template_parts(
        &self,
        text: &[ParsedProseFragment],
        names: &[Option<&str>],
    ) -> Result<Vec<PhraseTemplatePart>> {
        let mut all = Vec::new();
        for fragment in text {
            match fragment {
                ParsedProseFragment::Hole(term) => {
                    let place = self
                        .bound_name(term)
                        .and_then(|wanted| names.iter().position(|name| *name == Some(wanted)));
                    all.push(place.map(PhraseTemplatePart::Value).ok_or_else(|| {
                        let cause = "Plain words can mention only the names on their left";
                        let remedy = "Write it like this: broken(x) \"the {x} is broken\"";
                        Kind::Name.at(term.span, cause, remedy)
                    })?);
                }
                ParsedProseFragment::Words(words) => {
                    all.push(PhraseTemplatePart::Words(words.clone()))
                }
                ParsedProseFragment::Styled(_, inner)
                | ParsedProseFragment::Mathematics(_, inner) => {
                    all.extend(self.template_parts(inner, names)?)
                }
                ParsedProseFragment::Break(_) | ParsedProseFragment::Pointer(..) => {
                    all.push(PhraseTemplatePart::Words(" ".into()))
                }
            }
        }
        Ok(all)
    }

    /// The name that `term` would bind in a pattern. It must be a bare name other than a member,
    /// `true` or `false`.
    fn bound_name<'t>(&self, term: &'t ParsedTerm) -> Option<&'t str> {
        let ParsedTermKind::Apply(NameWithArguments { name, args, .. }) = &*term.kind else {
            return None;
        };
        let is_member = (self.names.values.find(&name.text))
            .is_some_and(|known| matches!(known.meaning, ValueSymbol::Member(_)));
        let is_truth = ["true", "false"].iter().any(|truth| name.text.eq_ignore_ascii_case(truth));
        (args.is_empty() && !is_member && !is_truth).then_some(&name.text)
    }

    /// Checks a term that must be a literal: a number, a member, `true` or `false`.
    pub(super) fn literal(&mut self, term: &ParsedTerm, ty: Type) -> Result<Value> {
        match &*self.value(term, ty)?.kind {
            ExprKind::Value(value) => Ok(value.clone()),
            ExprKind::Negate(inner)
                if let ExprKind::Value(Value::Number(number)) = &*inner.kind =>
            {
                Ok(Value::Number(-number))
            }
            _ => {
                let remedy = "Write a number, a member, true or false; or _, which fits any.";
                Err(Kind::Type.at(term.span, "Only a plain value can stand here", remedy))
            }
        }
    }
}

fn needs_a_value(span: Span) -> Box<Diagnostic> {
    let cause = "This needs a fluent with its value";
    Kind::Type.at(span, cause, "Write it like this: colour(x) = red \"a red {x}\" picture ball")
}

/// Checks what follows `picture`. `line` is where a text that is too long is reported.
pub(super) fn fact_icon(picture: &ParsedIcon, line: Span) -> Result<FactIcon> {
    let name = match picture {
        ParsedIcon::Text(text) if text.chars().count() > LONGEST_PICTURE => {
            let cause = "This picture is too long to draw";
            return Err(Kind::Type.at(line, cause, "Give one emoji, or a letter or two."));
        }
        ParsedIcon::Text(text) => return Ok(FactIcon::Text(text.clone())),
        ParsedIcon::Named(name) => name,
    };

    let found =
        BuiltinFactIcon::ALL.into_iter().find(|(known, _)| known.eq_ignore_ascii_case(&name.text));
    found.map(|(_, icon)| FactIcon::Drawn(icon)).ok_or_else(|| {
        let names = BuiltinFactIcon::ALL.map(|(name, _)| name);
        let remedy = match suggestion(&name.text, &names) {
            Some(near) => format!("Did you mean '{near}'?"),
            None => format!("Put an emoji in quotes, or use one of: {}.", names.join(", ")),
        };
        Kind::Name.at(name.span, &format!("There is no picture '{}'", name.text), &remedy)
    })
}
