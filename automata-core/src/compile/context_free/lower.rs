//! Lowering an expression that is not regular: all of it becomes one grammar, and each regular part
//! the rules of its DFA.

use crate::compile::{Compiler, InputSymbols};
use dfagen_syntax::spec::ast::{self, Automaton, Expr, ExprKind, ExprNode};
use dfagen_syntax::spec::{Diagnostic, Diagnostics, Place, Reported};
use dfagen_theory::context_free::{Cfg, Part, VariableRole};
use dfagen_theory::grammar::{self, VariableId};
use dfagen_theory::id::{IdVec, Numbering, distinct};
use dfagen_theory::pushdown::{Pda, Pushdown};
use dfagen_theory::{Grammar, Limits, MinimalDfa, Pattern, StateId, TooLarge};
use std::rc::Rc;

impl Compiler<'_> {
    /// `expr` as one grammar.
    pub fn grammar(&mut self, expr: &Expr, symbols: &InputSymbols) -> Result<Cfg, Reported> {
        GrammarBuilder::new(symbols, self.config.limits, self.diagnostics).whole(expr)
    }

    /// `automaton` with sets of symbols in the place of its patterns.
    pub fn pushdown(
        &mut self,
        automaton: &Pushdown<Expr>,
        symbols: &InputSymbols,
    ) -> Result<Pda, Reported> {
        GrammarBuilder::new(symbols, self.config.limits, self.diagnostics).pushdown(automaton)
    }
}

struct GrammarBuilder<'a> {
    symbols: &'a InputSymbols,
    limits: Limits,
    diagnostics: &'a mut Diagnostics,
    grammar: Cfg,
    exprs: Numbering<usize, *const ExprNode>,
    /// For each of those, its parts once it is lowered.
    known: Vec<Option<Result<Vec<Part>, Reported>>>,
    /// The variables of the `grammar { }` that is being lowered.
    scope: IdVec<VariableId, VariableId>,
    /// The variable whose rule is being lowered. New variables are named after it.
    name: String,
}

impl<'a> GrammarBuilder<'a> {
    fn new(symbols: &'a InputSymbols, limits: Limits, diagnostics: &'a mut Diagnostics) -> Self {
        let grammar = Cfg::new(symbols.domain());
        Self {
            symbols,
            limits,
            diagnostics,
            grammar,
            exprs: Numbering::new(),
            known: Vec::new(),
            scope: IdVec::new(),
            name: "S".into(),
        }
    }

    fn whole(mut self, expr: &Expr) -> Result<Cfg, Reported> {
        // Even a regular grammar keeps its rules here.
        let parts = match &ast::resolved(expr).kind {
            ExprKind::Grammar(grammar, _) => self.rules(grammar)?,
            _ => self.lower(expr)?,
        };
        self.grammar.start = match parts[..] {
            [Part::Variable(only)] => only,
            _ => self.choice(vec![parts]),
        };
        Ok(self.grammar.with_rules(self.grammar.rules.clone()))
    }

    fn refuse<T>(&mut self, place: Place, message: &str, help: &str) -> Result<T, Reported> {
        Err(self
            .diagnostics
            .report(Diagnostic::semantic(place, message).help(help)))
    }

    fn bounded<T>(&mut self, place: Place, result: Result<T, TooLarge>) -> Result<T, Reported> {
        result.map_err(|error| self.diagnostics.report(Diagnostic::too_large(place, error)))
    }

    /// A new variable with these right sides.
    fn choice(&mut self, sides: Vec<Vec<Part>>) -> VariableId {
        let variable = self.grammar.add_variable(&self.name, VariableRole::Helper);
        sides
            .into_iter()
            .for_each(|side| self.grammar.add_rule(variable, side));
        variable
    }

    fn lower(&mut self, expr: &Expr) -> Result<Vec<Part>, Reported> {
        const LONGEST_SHARED: usize = 64;
        let expr = ast::resolved(expr);
        let index = self.exprs.id(Rc::as_ptr(expr));
        self.known.resize(self.exprs.values.len(), None);
        if let Some(known) = &self.known[index] {
            return known.clone();
        }
        // A long part is named, since `let`s that use each other twice would double it each time.
        let parts = self.lower_new(expr).map(|parts| {
            if parts.len() > LONGEST_SHARED {
                vec![Part::Variable(self.choice(vec![parts]))]
            } else {
                parts
            }
        });
        self.known[index] = Some(parts.clone());
        parts
    }

    /// Goes on after an error, to report the others too.
    fn lower_all(&mut self, exprs: &[&Expr]) -> Result<Vec<Vec<Part>>, Reported> {
        exprs
            .iter()
            .map(|expr| self.lower(expr))
            .collect::<Vec<_>>()
            .into_iter()
            .collect()
    }

    fn lower_new(&mut self, expr: &Expr) -> Result<Vec<Part>, Reported> {
        let variable = match &expr.kind {
            _ if expr.is_regular => {
                let pattern = self.pattern(expr)?;
                return self.regular(&pattern, expr.place);
            }
            ExprKind::Grammar(grammar, _) => return self.rules(grammar),
            ExprKind::Variable(variable) => self.scope[*variable],
            ExprKind::Sequence(_) => return Ok(self.lower_all(&expr.kind.children())?.concat()),
            ExprKind::Union(_) => {
                let sides = self.lower_all(&expr.kind.children())?;
                self.choice(sides)
            }
            ExprKind::Repeat { inner, min, max } => {
                return self.repeat(inner, *min, *max, expr.place);
            }
            ExprKind::Contains(inner) => {
                let anything = self.regular(&Pattern::any().star(), expr.place)?;
                return Ok([anything.clone(), self.lower(inner)?, anything].concat());
            }
            ExprKind::Reverse(inner) => {
                let reversed = self.apart(inner)?.reverse();
                self.grammar.embed(&reversed)
            }
            ExprKind::Boolean { all, none } => self.intersection(all, none, expr.place)?,
            ExprKind::Automaton(automaton) => self.automaton(automaton)?,
            ExprKind::Pushdown(automaton) => {
                let grammar = self
                    .pushdown(automaton)?
                    .to_grammar(self.symbols.domain(), self.limits);
                let grammar = self.bounded(expr.place, grammar)?;
                self.grammar.embed(&grammar)
            }
            ExprKind::Until(_) => {
                let message = "`until` takes a complement, and that of a context-free \
                    language need not be context-free";
                return self.refuse(expr.place, message, "give it a regular pattern");
            }
            _ => {
                return Err(self
                    .diagnostics
                    .report(Diagnostic::misplaced_turing(expr.place)));
            }
        };
        Ok(vec![Part::Variable(variable)])
    }

    fn pattern(&mut self, expr: &Expr) -> Result<Pattern, Reported> {
        let pattern = self.symbols.lowering(self.diagnostics).lower(expr)?;
        if pattern.has_assertions() {
            let message = "a part of a context-free language cannot hold an anchor or a \
                    word boundary";
            return self.refuse(
                expr.place,
                message,
                "leave it out: the grammar says what may stand beside this part",
            );
        }
        Ok(pattern)
    }

    fn dfa(&mut self, pattern: &Pattern, place: Place) -> Result<MinimalDfa, Reported> {
        self.bounded(place, pattern.to_dfa(self.symbols.domain(), self.limits))
    }

    fn regular(&mut self, pattern: &Pattern, place: Place) -> Result<Vec<Part>, Reported> {
        if let Some(word) = pattern.as_word() {
            return Ok(word.into_iter().map(Part::Terminal).collect());
        }
        let dfa = self.dfa(pattern, place)?;
        Ok(self.grammar.embed_regular(&dfa, &self.name))
    }

    fn rules(&mut self, grammar: &Grammar<Expr>) -> Result<Vec<Part>, Reported> {
        let scope = grammar
            .names
            .iter()
            .map(|name| self.grammar.add_variable(name, VariableRole::Node))
            .collect();
        let outer = (std::mem::replace(&mut self.scope, scope), self.name.clone());
        let mut outcome = Ok(vec![Part::Variable(self.scope[grammar.start])]);
        for rule in &grammar.rules {
            self.name.clone_from(&grammar.names[rule.left]);
            let mut right = Vec::new();
            for part in &rule.right {
                match part {
                    grammar::Part::Variable(variable) => {
                        right.push(Part::Variable(self.scope[*variable]));
                    }
                    grammar::Part::Terminal(expr) => match self.lower(expr) {
                        Ok(parts) => right.extend(parts),
                        Err(reported) => outcome = Err(reported),
                    },
                }
            }
            self.grammar.add_rule(self.scope[rule.left], right);
        }
        (self.scope, self.name) = outer;
        outcome
    }

    fn repeat(
        &mut self,
        inner: &Expr,
        min: u32,
        max: Option<u32>,
        place: Place,
    ) -> Result<Vec<Part>, Reported> {
        let once = self.lower(inner)?;
        let size = (once.len() + 2).saturating_mul(max.unwrap_or(min) as usize);
        self.bounded(
            place,
            self.limits
                .check_grammar(size.saturating_add(self.grammar.rules.len())),
        )?;
        let before = |rest: Option<VariableId>| {
            once.iter()
                .cloned()
                .chain(rest.map(Part::Variable))
                .collect()
        };
        let rest = if let Some(max) = max {
            (min..max).fold(None, |rest, _| {
                Some(self.choice(vec![before(rest), Vec::new()]))
            })
        } else {
            let itself = self.choice(Vec::new());
            self.grammar.add_rule(itself, before(Some(itself)));
            self.grammar.add_rule(itself, Vec::new());
            Some(itself)
        };
        Ok((0..min)
            .flat_map(|_| once.clone())
            .chain(rest.map(Part::Variable))
            .collect())
    }

    /// The grammar of `expr` alone, for an operation that rebuilds it.
    fn apart(&mut self, expr: &Expr) -> Result<Cfg, Reported> {
        let own = ast::parts(expr, |kind| !matches!(kind, ExprKind::Grammar(..)));
        if let Some(variable) = own
            .into_iter()
            .find(|part| matches!(part.kind, ExprKind::Variable(_)))
        {
            let message = "a variable cannot be reversed or intersected inside its own grammar";
            return self.refuse(
                variable.place,
                message,
                "make that part a grammar of its own, in a `let`",
            );
        }
        let parts = self.lower(expr)?;
        let start = match parts[..] {
            [Part::Variable(only)] => only,
            _ => self.choice(vec![parts]),
        };
        Ok(Cfg {
            start,
            ..self.grammar.clone()
        }
        .remove_useless())
    }

    fn intersection(
        &mut self,
        all: &[Expr],
        none: &[Expr],
        place: Place,
    ) -> Result<VariableId, Reported> {
        if let Some(excluded) = none.iter().find(|expr| !expr.is_regular) {
            let message = "the complement of a context-free language need not be context-free";
            return self.refuse(
                excluded.place,
                message,
                "only a regular pattern can follow `!` or `-`; negate the \
                    function's result in Rust",
            );
        }
        let (regular, others): (Vec<_>, Vec<_>) = all.iter().partition(|expr| expr.is_regular);
        let [only] = others[..] else {
            let message = "the intersection of two context-free languages need not be \
                    context-free";
            return self.refuse(
                place,
                message,
                "only one side of `&` may be more than regular; declare two \
                    functions, and call both",
            );
        };
        let grammar = self.apart(only)?;
        let all = regular
            .into_iter()
            .map(|expr| self.pattern(expr))
            .collect::<Result<_, _>>()?;
        let none = none
            .iter()
            .map(|expr| self.pattern(expr))
            .collect::<Result<_, _>>()?;
        let dfa = self.dfa(&Pattern::boolean(all, none), place)?;
        let product = self.bounded(place, grammar.intersection(&dfa, self.limits))?;
        Ok(self.grammar.embed(&product))
    }

    fn automaton(&mut self, automaton: &Automaton) -> Result<VariableId, Reported> {
        let labels = self.lower_all(
            &automaton
                .edges
                .iter()
                .map(|edge| &edge.1)
                .collect::<Vec<_>>(),
        )?;
        let states: IdVec<StateId, _> = automaton
            .names
            .iter()
            .map(|name| self.grammar.add_variable(name, VariableRole::Helper))
            .collect();
        for (&(from, _, to), mut label) in automaton.edges.iter().zip(labels) {
            label.push(Part::Variable(states[to]));
            self.grammar.add_rule(states[from], label);
        }
        automaton
            .accepting
            .iter()
            .for_each(|&state| self.grammar.add_rule(states[state], Vec::new()));
        Ok(self.choice(
            automaton
                .starts
                .iter()
                .map(|&state| vec![Part::Variable(states[state])])
                .collect(),
        ))
    }

    fn pushdown(&mut self, automaton: &Pushdown<Expr>) -> Result<Pda, Reported> {
        let mut pda = automaton.with_moves(Vec::new());
        for next in &automaton.moves {
            let pattern = self.pattern(&next.read)?;
            match pattern.as_word() {
                Some(word) => pda.moves.push(next.reading(word)),
                None => pda.add_moves(next, &self.dfa(&pattern, next.read.place)?),
            }
        }
        pda.moves = distinct(pda.moves);
        Ok(pda)
    }
}
