//! The oracle's parser. It trusts the spec to be well formed, and knows no files.

use super::expr::{Expr, Shape};
use super::lexer::{Action, Conversion, Guard, Lexer, Mode, Rule};
use super::{Form, Model, Question};
use dfagen_core::automata::Domain;
use proc_macro2::{TokenStream, TokenTree};
use std::collections::{HashMap, VecDeque};
use syn::Lit;

const DEFAULT_DEPTH: usize = 64;

struct Tokens(VecDeque<TokenTree>);

impl Tokens {
    fn new(stream: TokenStream) -> Self {
        Self(stream.into_iter().collect())
    }

    fn is_at(&self, text: &str) -> bool {
        self.0
            .front()
            .is_some_and(|token| !matches!(token, TokenTree::Group(_)) && token.to_string() == text)
    }

    fn is_at_arrow(&self) -> bool {
        self.is_at("=") && self.0[1].to_string() == ">"
    }

    fn eat(&mut self, text: &str) -> bool {
        self.is_at(text) && self.0.pop_front().is_some()
    }

    fn word(&mut self) -> String {
        self.0.pop_front().unwrap().to_string()
    }

    fn skip_past(&mut self, text: &str) {
        while self.word() != text {}
    }

    fn group(&mut self) -> Self {
        let Some(TokenTree::Group(group)) = self.0.pop_front() else {
            panic!("the oracle expected brackets")
        };
        Self::new(group.stream())
    }

    /// The text of the attributes, without space.
    fn attributes(&mut self) -> String {
        std::iter::from_fn(|| self.eat("#").then(|| self.word().replace(' ', ""))).collect()
    }

    /// Exact text: its bytes, and a regex for it.
    fn exact(&mut self) -> (Vec<u8>, String) {
        let text = |text: String| (text.clone().into_bytes(), regex_syntax::escape(&text));
        let bytes = |bytes: Vec<u8>| {
            let escapes: Vec<_> = bytes.iter().map(|byte| format!(r"\x{byte:02X}")).collect();
            (bytes, format!("(?-u:{})", escapes.concat()))
        };
        match syn::parse_str(&self.word()).unwrap() {
            Lit::Str(literal) => text(literal.value()),
            Lit::Char(literal) => text(literal.value().into()),
            Lit::ByteStr(literal) => bytes(literal.value()),
            Lit::Byte(literal) => bytes(vec![literal.value()]),
            _ => panic!("the oracle expected text"),
        }
    }
}

struct Parser {
    domain: Domain,
    lets: HashMap<String, Expr>,
    /// The regex flags that the attributes of the present rule stand for.
    flags: &'static str,
}

pub(super) fn model(spec: &str) -> Model {
    let domain = if spec.contains("(&[u8])") {
        Domain::Bytes
    } else {
        Domain::Text
    };
    let has_word_boundary = [r"\b", r"\B", r"\<", r"\>"]
        .iter()
        .any(|boundary| spec.contains(boundary));
    let mut parser = Parser {
        domain,
        lets: HashMap::new(),
        flags: "",
    };
    let input = &mut Tokens::new(spec.parse().unwrap());
    while input.eat("let") {
        let name = input.word();
        input.skip_past("=");
        let value = parser.union(input);
        parser.lets.insert(name, value);
        input.skip_past(";");
    }
    let attributes = input.attributes();
    input.eat("pub");
    input.eat("const");
    let keyword = input.word();
    let name = input.word();
    input.group();
    if keyword == "lexer" {
        let depth = attributes
            .split_once("depth=")
            .map(|(_, rest)| rest.split([',', ')']).next().unwrap());
        let depth = depth.map_or(DEFAULT_DEPTH, |depth| depth.parse().unwrap());
        let mut lexer = Lexer {
            kinds: Vec::new(),
            modes: Vec::new(),
            depth,
            has_long_errors: attributes.contains("reached"),
            has_state: false,
            valued_kinds: Vec::new(),
            hook_conversions: Vec::new(),
        };
        parser.mode(&mut input.group(), "main".into(), &mut lexer);
        lexer.kinds.push("Error".into());
        return Model {
            name,
            domain,
            form: Form::Lexer(lexer),
            question: Question::Tokens,
            has_word_boundary,
        };
    }
    input.skip_past("=");
    let form = match () {
        // That `=` was the one in `Item = Range<usize>`.
        () if input.eat("Range") => {
            input.skip_past("find_iter");
            Form::FindIter(parser.union(&mut input.group()))
        }
        () if input.eat("prefix") => Form::Prefix(parser.union(&mut input.group())),
        () if input.eat("find") => Form::Find(parser.union(&mut input.group())),
        () if input.eat("match") => Form::Match(parser.arms(&mut input.group())),
        () if keyword == "struct" => Form::Stream(parser.union(input)),
        () => Form::Whole(parser.union(input)),
    };
    Model {
        name,
        domain,
        form,
        question: Question::Tokens,
        has_word_boundary,
    }
}

impl Parser {
    fn regex(&self, text: &str) -> Expr {
        Expr::regex(format!("{}{text}", self.flags))
    }

    fn any(&self) -> Expr {
        Expr::regex(if self.domain == Domain::Text {
            "(?s:.)"
        } else {
            "(?s-u:.)"
        })
    }

    fn anything(&self) -> Expr {
        Expr::new(Shape::Repeat(self.any(), 0, None))
    }

    fn union(&self, input: &mut Tokens) -> Expr {
        let mut choices = vec![self.boolean(input)];
        while input.eat("|") {
            choices.push(self.boolean(input));
        }
        Expr::new(Shape::Union(choices))
    }

    fn boolean(&self, input: &mut Tokens) -> Expr {
        let mut expr = self.sequence(input);
        while input.is_at("&") || input.is_at("-") {
            let operator = input.word();
            let right = self.sequence(input);
            expr = Expr::new(Shape::Both(
                expr,
                if operator == "&" {
                    right
                } else {
                    Expr::new(Shape::Not(right))
                },
            ));
        }
        expr
    }

    fn sequence(&self, input: &mut Tokens) -> Expr {
        let mut parts = Vec::new();
        while !input.0.is_empty()
            && !["|", "&", "-", ";", ",", "=", "if"]
                .iter()
                .any(|end| input.is_at(end))
        {
            parts.push(self.unary(input));
        }
        Expr::new(Shape::Sequence(parts))
    }

    fn unary(&self, input: &mut Tokens) -> Expr {
        if input.eat("!") {
            return Expr::new(Shape::Not(self.unary(input)));
        }
        let mut expr = self.atom(input);
        let quantifiers = [("*", 0, None), ("+", 1, None), ("?", 0, Some(1))];
        while let Some((_, min, max)) = quantifiers
            .into_iter()
            .find(|quantifier| input.eat(quantifier.0))
        {
            expr = Expr::new(Shape::Repeat(expr, min, max));
        }
        expr
    }

    fn atom(&self, input: &mut Tokens) -> Expr {
        match &input.0[0] {
            TokenTree::Group(_) => return self.union(&mut input.group()),
            TokenTree::Literal(literal) if literal.to_string().ends_with('\'') => {
                return self.regex(&input.exact().1);
            }
            TokenTree::Literal(_) => return self.regex(str::from_utf8(&input.exact().0).unwrap()),
            _ => {}
        }
        match input.word().as_str() {
            "eps" => Expr::regex(""),
            "never" => Expr::regex("[a&&b]"),
            "any" => self.any(),
            "lit" => self.regex(&input.group().exact().1),
            "until" => Expr::new(Shape::Until(self.union(&mut input.group()))),
            "reverse" => Expr::new(Shape::Reverse(self.union(&mut input.group()))),
            "contains" => Expr::new(Shape::Sequence(vec![
                self.anything(),
                self.union(&mut input.group()),
                self.anything(),
            ])),
            "repeat" => {
                let arguments = &mut input.group();
                let inner = self.union(arguments);
                let counts: String = arguments
                    .0
                    .iter()
                    .skip(1)
                    .map(ToString::to_string)
                    .collect();
                let (min, max) = counts.split_once("..").unwrap_or((&counts, &counts));
                Expr::new(Shape::Repeat(
                    inner,
                    min.parse().unwrap(),
                    max.trim_start_matches('=').parse().ok(),
                ))
            }
            "automaton" => self.automaton(&mut input.group()),
            name => self
                .lets
                .get(name)
                .unwrap_or_else(|| panic!("the oracle does not know `{name}`"))
                .clone(),
        }
    }

    fn automaton(&self, input: &mut Tokens) -> Expr {
        let mut names = Vec::new();
        let mut list = |input: &mut Tokens| {
            let mut states = vec![number(&mut names, input.word())];
            while input.eat(",") {
                states.push(number(&mut names, input.word()));
            }
            states
        };
        let mut starts = Vec::new();
        let mut accepting = Vec::new();
        let mut edges = Vec::new();
        while !input.0.is_empty() {
            if input.eat("start") {
                starts.extend(list(input));
            } else if input.eat("accept") {
                accepting.extend(list(input));
            } else if input.eat("state") {
                list(input);
            } else {
                let sources = list(input);
                input.skip_past(">");
                let targets = list(input);
                let label = if input.eat(":") {
                    self.union(input)
                } else {
                    Expr::regex("")
                };
                for from in sources {
                    edges.extend(targets.iter().map(|&to| (from, label.clone(), to)));
                }
            }
            input.eat(";");
        }
        Expr::new(Shape::Automaton {
            states: names.len(),
            starts,
            accepting,
            edges,
        })
    }

    fn arms(&self, input: &mut Tokens) -> Vec<(Expr, usize)> {
        let mut arms = Vec::new();
        while !input.0.is_empty() {
            let expr = if input.eat("_") {
                self.anything()
            } else {
                self.union(input)
            };
            input.skip_past(">");
            arms.push((expr, input.word().parse().unwrap()));
            input.eat(",");
        }
        arms
    }

    fn mode(&mut self, input: &mut Tokens, name: String, lexer: &mut Lexer) {
        let index = lexer.modes.len();
        lexer.modes.push(Mode {
            name,
            rules: Vec::new(),
        });
        while !input.0.is_empty() {
            let attributes = input.attributes();
            self.flags = if attributes.contains("ignore_ascii_case") {
                assert!(input.is_at("literal"), "the flags would change classes too");
                "(?i-u)"
            } else if attributes.contains("ignore_case") {
                "(?i)"
            } else {
                ""
            };
            input.eat("pub");
            let keyword = input.word();
            if keyword == "mode" {
                let name = input.word();
                self.mode(&mut input.group(), name, lexer);
                continue;
            }
            if keyword == "state" {
                lexer.has_state = true;
                input.skip_past(";");
                continue;
            }
            while !input.eat(";") {
                let kind = (keyword != "skip").then(|| kind(input, lexer));
                if kind.is_none() || (!input.is_at_arrow() && input.eat("=")) {
                    let rule = self.rule(input, &keyword, kind);
                    let conversion = kind.map(|kind| (kind, rule.conversion));
                    lexer.hook_conversions.extend(conversion);
                    lexer.modes[index].rules.push(rule);
                } else if let Some(kind) = kind.filter(|_| input.is_at_arrow()) {
                    lexer.hook_conversions.insert(0, (kind, actions(input).1));
                }
                input.eat(",");
            }
        }
    }

    fn rule(&self, input: &mut Tokens, keyword: &str, kind: Option<usize>) -> Rule {
        let literal = (keyword == "literal").then(|| input.exact());
        let expr = literal
            .as_ref()
            .map_or_else(|| self.union(input), |literal| self.regex(&literal.1));
        let mut guards = Vec::new();
        while input.eat("if") || (input.eat("&") && input.eat("&")) {
            guards.push(Guard {
                must_match: !input.eat("!"),
                looks_back: input.word() == "prev",
                expr: self.union(&mut input.group()),
            });
        }
        let (actions, conversion) = actions(input);
        Rule {
            kind,
            expr,
            literal: literal.map(|literal| literal.0[0]),
            guards,
            actions,
            conversion,
        }
    }
}

/// The name of a kind, and the type after it, which must be `u16`.
fn kind(input: &mut Tokens, lexer: &mut Lexer) -> usize {
    let kind = number(&mut lexer.kinds, input.word());
    if matches!(input.0[0], TokenTree::Group(_)) {
        assert_eq!(input.group().word(), "u16");
        lexer.valued_kinds.push(kind);
    }
    kind
}

/// What stands after a `=>`, if there is one.
fn actions(input: &mut Tokens) -> (Vec<Action>, Conversion) {
    const WORDS: [&str; 6] = ["pop", "push", "goto", "with", "value", "try_value"];
    let (mut actions, mut conversion) = (Vec::new(), Conversion::FromStr);
    if !(input.eat("=") && input.eat(">")) {
        return (actions, conversion);
    }
    while WORDS.iter().any(|word| input.is_at(word)) {
        match input.word().as_str() {
            "pop" => actions.push(Action::Pop),
            "push" => actions.push(Action::Push(input.group().word())),
            "goto" => actions.push(Action::Goto(input.group().word())),
            "with" => actions.push(Action::With(input.group().word())),
            _ => conversion = constant(&mut input.group()),
        }
        input.eat(",");
    }
    (actions, conversion)
}

/// A closure such as `|_| 7`, or one such as `|_| "7".parse()`, which may fail.
fn constant(closure: &mut Tokens) -> Conversion {
    closure.skip_past("_");
    closure.skip_past("|");
    Conversion::Constant(closure.word().trim_matches('"').parse().ok())
}

/// The index of `name`, which is added if it is new.
fn number(names: &mut Vec<String>, name: String) -> usize {
    names
        .iter()
        .position(|old| *old == name)
        .unwrap_or_else(|| {
            names.push(name);
            names.len() - 1
        })
}
