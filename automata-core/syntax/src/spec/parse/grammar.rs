//! `grammar { S -> 'a' S | T; T -> eps; }`

use super::Parser;
use super::cursor::Cursor;
use crate::spec::ast::{Expr, ExprKind};
use crate::spec::diagnostic::{Diagnostic, Reported};
use crate::spec::source::Place;
use dfagen_theory::Grammar;
use dfagen_theory::grammar::{Part, Rule, VariableId};
use dfagen_theory::id::{Map, Numbering};

impl Parser {
    pub(super) fn grammar(
        &mut self,
        input: &mut Cursor,
        place: Place,
    ) -> Result<ExprKind, Reported> {
        // A variable may be used before its rule, so all the left sides are read first.
        let mut names: Numbering<VariableId, String> = Numbering::new();
        let mut ahead = input.clone();
        let mut variables = Map::new();
        while !ahead.is_empty() {
            if let Some(name) = ahead.word().filter(|_| ahead.second().is_at("->")) {
                let name = name.trim_start_matches("r#");
                variables.insert(name.to_string(), names.id(name.into()));
            }
            ahead.bump();
        }
        if input.is_empty() {
            let help = "the first rule is the start, as in `S -> 'a' S | eps;`";
            return Err(
                self.report(Diagnostic::semantic(place, "this grammar has no rules").help(help))
            );
        }

        let outer = std::mem::replace(&mut self.scope.variables, variables);
        let mut grammar = Grammar {
            names: names.values,
            start: VariableId(0),
            rules: Vec::new(),
        };
        let mut places = Vec::new();
        let outcome = self.block(input, &mut |parser, input| {
            parser.grammar_rule(input, &mut grammar.rules, &mut places)
        });
        self.scope.variables = outer;
        outcome.map(|()| ExprKind::Grammar(grammar, places))
    }

    /// The variable that the next token names, if it does.
    fn variable(&self, input: &Cursor) -> Option<VariableId> {
        let name = input.word().filter(|_| !input.second().is_at("::"))?;
        self.scope
            .variables
            .get(name.trim_start_matches("r#"))
            .copied()
    }

    fn grammar_rule(
        &mut self,
        input: &mut Cursor,
        rules: &mut Vec<Rule<Expr>>,
        places: &mut Vec<Place>,
    ) -> Result<(), Diagnostic> {
        let Some(left) = self.variable(input).filter(|_| input.second().is_at("->")) else {
            let help = "a rule is one variable, an arrow and choices: `S -> 'a' S | eps;`";
            return Err(input.expected("a rule").help(help));
        };
        if let Some(word) = input
            .word()
            .filter(|word| super::atom::CONSTANTS.contains(word))
        {
            let message = format!("`{word}` is built in");
            return Err(Diagnostic::name(input.place(), message).help("choose another name"));
        }
        input.bump();
        input.expect("->")?;
        loop {
            let start = input.place();
            rules.push(Rule {
                left,
                right: self.right_side_of_rule(input)?,
            });
            places.push(start.to(input.previous()));
            if !input.eat("|") {
                return Ok(());
            }
        }
    }

    fn right_side_of_rule(&mut self, input: &mut Cursor) -> Result<Vec<Part<Expr>>, Diagnostic> {
        let mut parts = Vec::new();
        loop {
            // A variable under an operator is part of a pattern, which counts as one terminal here.
            let after = input.second();
            let is_repeated = after.is_at("*") || after.is_at("+") || after.is_at("?");
            if let Some(variable) = self.variable(input).filter(|_| !is_repeated) {
                input.bump();
                parts.push(Part::Variable(variable));
            } else if !input.eat_word("eps") {
                parts.push(Part::Terminal(self.unary(input)?));
            }
            let is_variable = self.variable(input).is_some() && !input.second().is_at("->");
            if !is_variable && !self.continues_sequence(input) {
                return Ok(parts);
            }
        }
    }
}
